//! Changes one thing at a time in a small failing input, to see what the failure needs.

mod rule;
#[cfg(test)]
mod tests;
mod variants;

use std::sync::Arc;

use rustc_hash::FxHashSet;

pub(super) use rule::{only_with, rule};

use super::confirm::bisect;
use super::failure::Failure;
use super::input::Input;
use super::input::outline::{Change, Edit, edited, tokens};
use super::run::{Patience, Run, Runs, Step};
use super::shrink::{Shrunk, smaller};
use super::thresholds::{BREAKDOWNS, CANDIDATES, FEW_BYTES, FEW_FORMS};

/// A failure, and what came of the inputs that are one edit away from it.
#[derive(Clone)]
pub(crate) struct Explanation {
    pub failure: Failure,
    pub is_minimal: bool,
    /// Those that fail in the same way.
    pub failing: Vec<(Change, Failure)>,
    pub twins: Vec<Twin>,
    pub prerequisite: Prerequisite,
}

/// An input that passes, and differs from a failing one in one thing.
#[derive(Clone)]
pub(crate) struct Twin {
    pub change: Change,
    pub run: Arc<Run>,
}

/// What a failure needs besides its own form and the definitions that it uses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Prerequisite {
    Little,
    /// Many forms before it, which should make no difference.
    Leftover,
    /// Only that the session is long: it also fails after forms that mean nothing.
    Amount,
    /// Its test number: it passes with the usual one.
    TestNumber,
}

impl Explanation {
    /// A failure that was not varied.
    pub fn bare(failure: Failure) -> Self {
        Self {
            failure,
            is_minimal: true,
            failing: Vec::new(),
            twins: Vec::new(),
            prerequisite: Prerequisite::Little,
        }
    }
}

pub(super) fn explain(
    Shrunk { failure, is_minimal }: Shrunk,
    runs: &mut Runs,
) -> Step<Explanation> {
    let prerequisite = prerequisite(&failure, runs)?;
    let neighbours = match prerequisite {
        Prerequisite::Amount => Vec::new(),
        _ => neighbours(&failure, runs),
    };
    let inputs: Vec<_> = neighbours.iter().map(|(_, input)| input.clone()).collect();
    let mut one = Explanation { is_minimal, prerequisite, ..Explanation::bare(failure) };
    for ((change, _), run) in neighbours.into_iter().zip(runs.shared(&inputs, BREAKDOWNS)?) {
        let Some(run) = run else { continue };
        if let Some(again) = one.failure.alike_in(&run) {
            one.failing.push((change, again));
        } else if one.failure.is_absent_from(&run) {
            if change == Change::Number {
                one.prerequisite = Prerequisite::TestNumber;
            }
            one.twins.push(Twin { change, run });
        }
    }
    Ok(one)
}

/// The inputs that differ from that of `failure` in one thing, and still have its form.
fn neighbours(failure: &Failure, runs: &Runs) -> Vec<(Change, Arc<Input>)> {
    let own = failure.input();
    let form = own.ours.turns[failure.turn].form;
    let keeps_form = |edit: &Edit| match edit.change {
        Change::Before => edited(own, std::slice::from_ref(edit))
            .body
            .contains(&own.text[form.start.min(own.text.len())..form.end().min(own.text.len())]),
        Change::Layout | Change::Ending | Change::Number | Change::Printing => true,
        // An atom in the place of a whole call, or nothing at all, is another test altogether.
        _ => {
            edit.range.start > form.start
                || edit.range.end < form.end()
                || !own.text[edit.range.clone()].starts_with('(') && !edit.text.is_empty()
                || edit.text.contains('(')
        }
    };
    let is_small = own.is_small() && own.body.len() <= 2 * FEW_BYTES;
    let variants = if is_small { variants::edits(failure) } else { Vec::new() };
    let edits = smaller(failure).take(if is_small { CANDIDATES } else { 1 }).chain(variants);
    let (mut seen, mut singles) = (FxHashSet::default(), 0..BREAKDOWNS);
    let neighbour = |edit: Edit| {
        let edited = edited(own, std::slice::from_ref(&edit));
        let input = seen.insert(edited.clone()).then(|| runs.maker.edit(own, &edited))??;
        let is_new = input.text != own.text && (input.can_share() || singles.next().is_some());
        is_new.then_some((edit.change, input))
    };
    edits.filter(keeps_form).filter_map(neighbour).collect()
}

fn prerequisite(failure: &Failure, runs: &mut Runs) -> Step<Prerequisite> {
    let input = failure.input();
    let own = input.ours.slice(failure.turn);
    let body = input.excerpt(&own);
    if input.turns < own.len() + FEW_FORMS && input.body.len() <= body.len() + FEW_BYTES {
        return Ok(Prerequisite::Little);
    }
    let is_amount = in_any_long_session(failure, runs)?.is_some();
    Ok(if is_amount { Prerequisite::Amount } else { Prerequisite::Leftover })
}

/// The least session of plain lists that goes wrong, if one with as many answers and as much data as
/// that of `failure` does. They have nothing in them that could leave a trace.
pub(super) fn in_any_long_session(failure: &Failure, runs: &mut Runs) -> Step<Option<Failure>> {
    let input = failure.input();
    let quote = if input.dialect.rules().evaluates { "'" } else { "" };
    let items = 1 << (tokens(input).len() / input.turns).saturating_sub(2).max(1).ilog2();
    let form = format!("{quote}({})\n", "1 ".repeat(items).trim_end());
    let run = runs.text(&form.repeat(2 * (failure.turn + 1)), Patience::Brief)?;
    let turn = match Failure::first_deep(&run) {
        Some(_) if run.attempt.may_have_lost_output() => {
            bisect(&run, None, runs)?.map(|(turn, _)| turn)
        }
        other => other.map(|failure| failure.turn),
    };
    // If the first of them is wrong already, that is another fault.
    let Some(turn @ 1..) = turn else { return Ok(None) };
    Ok(Failure::first_deep(&runs.text(&form.repeat(turn + 1), Patience::Brief)?))
}
