//! Changes one thing at a time in a small failing input, to see what the failure needs.

mod conditions;
mod observations;
mod rule;
#[cfg(test)]
mod tests;
mod variants;

use std::sync::Arc;

use rustc_hash::FxHashSet;

pub(super) use conditions::Conditions;
pub(super) use observations::{Examples, Needs, Observations};
pub(super) use rule::{only_with, rule};

use super::failure::Failure;
use super::input::Input;
use super::input::outline::{Change, Edit, edited};
use super::run::{Patience, Run, Runs, Step};
use super::shrink::{Shrunk, smaller};
use super::thresholds::{BREAKDOWNS, CANDIDATES, FEW_BYTES, FEW_FORMS};
use crate::language::Sequel;

/// A failure, and what came of the inputs that are one edit away from it.
#[derive(Clone)]
pub(crate) struct Explanation {
    pub failure: Failure,
    /// What it was shrunk from.
    pub original: Failure,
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
}

impl Explanation {
    /// A failure that was not varied.
    pub fn bare(failure: Failure) -> Self {
        Self {
            original: failure.clone(),
            failure,
            is_minimal: true,
            failing: Vec::new(),
            twins: Vec::new(),
            prerequisite: Prerequisite::Little,
        }
    }

    /// Whether a twin meets `conditions`, so that they are not enough to fail.
    pub fn passes_with(&self, conditions: &Conditions) -> bool {
        self.twins
            .iter()
            .any(|twin| conditions.is_within(&Conditions::of(&twin.run.input.features)))
    }
}

pub(super) fn explain(shrunk: Vec<Shrunk>, runs: &mut Runs) -> Step<Vec<Explanation>> {
    let neighbours: Vec<_> = shrunk.iter().map(|one| neighbours(&one.failure, runs)).collect();
    let inputs = |neighbours: &[(Change, Arc<Input>)]| {
        Vec::from_iter(neighbours.iter().map(|(_, input)| input.clone()))
    };
    let (breaking, others): (Vec<_>, Vec<_>) =
        shrunk.iter().zip(&neighbours).partition(|(one, _)| one.failure.difference.is_breakdown());
    for (_, own) in breaking {
        runs.shared(&inputs(own), BREAKDOWNS)?;
    }
    runs.shared(
        &others.into_iter().flat_map(|(_, own)| inputs(own)).collect::<Vec<_>>(),
        usize::MAX,
    )?;

    let mut explanations = Vec::new();
    for (Shrunk { failure, original, is_minimal }, neighbours) in shrunk.into_iter().zip(neighbours)
    {
        let prerequisite = prerequisite(&failure, runs)?;
        let mut one =
            Explanation { original, is_minimal, prerequisite, ..Explanation::bare(failure) };
        for (change, input) in neighbours {
            let Some(run) = runs.of(&input) else { continue };
            if let Some(again) = one.failure.alike_in(&run) {
                one.failing.push((change, again));
            } else if one.failure.is_absent_from(&run) {
                one.twins.push(Twin { change, run });
            }
        }
        explanations.push(one);
    }
    Ok(explanations)
}

/// The inputs that differ from that of `failure` in one thing, and still have its form.
fn neighbours(failure: &Failure, runs: &Runs) -> Vec<(Change, Arc<Input>)> {
    let own = failure.input();
    let form = own.ours.turns[failure.turn].form;
    let keeps_form = |edit: &Edit| match edit.change {
        Change::Before => edited(own, std::slice::from_ref(edit))
            .0
            .contains(&own.text[form.start.min(own.text.len())..form.end().min(own.text.len())]),
        Change::Layout | Change::Ending | Change::Printing => true,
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
        let (body, sequel) = edited(own, std::slice::from_ref(&edit));
        let input =
            seen.insert((body.clone(), sequel)).then(|| runs.maker.edit(own, &body, sequel))??;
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
    // As many answers, and as much data, with nothing in them that could leave a trace.
    let quote = if input.dialect.rules().evaluates { "'" } else { "" };
    let filler = format!("{quote}({})\n", "1 ".repeat(input.body.len() / input.turns))
        .repeat(2 * input.turns);
    let padded = runs.maker.input(&(filler + "1\n"), Sequel::Any);
    let run = runs.alone(&[padded.into()], Patience::Brief)?.remove(0);
    // If the first of them is wrong already, that is another fault.
    let fails = Failure::all(&run).iter().any(|other| other.difference.is_deep() && other.turn > 0);
    Ok(if fails { Prerequisite::Amount } else { Prerequisite::Leftover })
}
