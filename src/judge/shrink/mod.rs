//! Makes a failing input smaller, for as long as it fails in the same way.

mod edits;
#[cfg(test)]
mod tests;
mod values;

use std::sync::Arc;

use rustc_hash::FxHashSet;

pub(super) use edits::{Size, smaller};

use super::compare::{BASIC, DifferenceKind, SURFACE};
use super::failure::Failure;
use super::input::Input;
use super::input::outline::{Change, Edit, Edited, edited};
use super::run::{Patience, Run, Runs, Step};
use super::thresholds::{CANDIDATES, MUCH_WORK, SHRINKING_ROUNDS, SLOW_ROUND};
use crate::language::{Rule, RuleSet};

/// A smaller input may depend on these, though the larger one does not. Any other new rule could
/// lead from one fault into another.
const HARMLESS: RuleSet = RuleSet::of(&[
    Rule::DottedPairs,
    Rule::LambdaForm,
    Rule::ComputedHead,
    Rule::Separators,
    Rule::PrintProcedure,
]);

/// These put a value into other text, where a mistake in printing it cannot be told from a wrong value.
const SPELLING_OUT: RuleSet = RuleSet::of(&[Rule::WriteOutput, Rule::Conversions]);

pub(crate) struct Shrunk {
    /// It has been run by itself.
    pub failure: Failure,
    /// Whether no smaller candidate is left.
    pub is_minimal: bool,
}

/// Whether candidates may share a session. To find a hang in a shared one would take several more.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Sessions {
    Shared,
    Own,
}

struct Shrinker {
    failure: Failure,
    /// Those that have been tried, and whether as a part of the input then.
    tried: FxHashSet<(Edited, bool)>,
    /// The edits of the last round that each worked, put together.
    combined: Vec<Edited>,
}

struct Candidate {
    edit: Option<Edit>,
    edited: Edited,
    input: Arc<Input>,
}

impl Shrunk {
    /// A failure that is known to be as small as it gets.
    pub fn already(failure: Failure) -> Self {
        Self { failure, is_minimal: true }
    }
}

/// `failure`, which shows in a process of its own, as small as it gets.
pub(super) fn shrink(failure: Failure, runs: &mut Runs) -> Step<Shrunk> {
    let sessions = if failure.is_hang() { Sessions::Own } else { Sessions::Shared };
    let shrunk = shrink_in(failure.clone(), sessions, runs)?;
    match shrunk.failure.alike_in(&runs.one(shrunk.failure.input(), Patience::Brief)?) {
        Some(failure) => Ok(Shrunk { failure, ..shrunk }),
        // A candidate failed through what stood before it in its session.
        None => shrink_in(failure, Sessions::Own, runs),
    }
}

/// A round is one session, with one candidate or with many. It ends at its first crash.
fn shrink_in(failure: Failure, mut sessions: Sessions, runs: &mut Runs) -> Step<Shrunk> {
    let (tried, combined) = Default::default();
    let (mut shrinker, mut rounds) = (Shrinker { failure, tried, combined }, 0);
    while rounds < SHRINKING_ROUNDS {
        let (candidates, hangs) = (shrinker.candidates(sessions, runs), runs.hangs());
        let inputs: Vec<_> = candidates.iter().map(|one| one.input.clone()).collect();
        match sessions {
            _ if inputs.is_empty() => return Ok(Shrunk::already(shrinker.failure)),
            Sessions::Shared => drop(runs.shared(&inputs, 1)?),
            Sessions::Own => drop(runs.alone(&inputs, Patience::Brief)?),
        }
        let has_hung = runs.hangs() > hangs;
        if has_hung {
            sessions = Sessions::Own;
        }
        rounds += if has_hung || inputs[0].ours.steps > MUCH_WORK { SLOW_ROUND } else { 1 };
        shrinker.advance(candidates, runs);
    }
    Ok(Shrunk { failure: shrinker.failure, is_minimal: false })
}

impl Shrinker {
    /// Whether `edit` leaves only a part of the form, or only its value.
    fn is_part(&self, edit: Option<&Edit>) -> bool {
        let form = self.failure.input().ours.turns[self.failure.turn].form;
        edit.is_some_and(|edit| match edit.change {
            Change::Place => edit.range == (form.start..form.end()),
            _ => edit.change == Change::Printing,
        })
    }

    /// The boldest of the smaller inputs that have not been tried yet, as many as can share a session.
    fn candidates(&mut self, sessions: Sessions, runs: &Runs) -> Vec<Candidate> {
        let own = self.failure.input().clone();
        let (size, allowed) = (Size::of(&own), own.ours.rules() | BASIC | SURFACE | HARMLESS);
        let is_useful = |input: &Arc<Input>| {
            let brings_rules = own.is_small() && !(input.features.rules() - allowed).is_empty();
            !brings_rules && (input.can_share() || !own.can_share()) && Size::of(input) < size
        };
        let edits = smaller(&self.failure)
            .map(|edit| (edited(&own, std::slice::from_ref(&edit)), Some(edit)));
        let combined = std::mem::take(&mut self.combined).into_iter().map(|own| (own, None));
        let mut candidates = Vec::<Candidate>::new();
        for (edited, edit) in combined.chain(edits) {
            let key = (edited.clone(), self.is_part(edit.as_ref()));
            if self.tried.contains(&key) || candidates.iter().any(|other| other.edited == edited) {
                continue;
            }
            let Some(input) = runs.maker.edit(&own, &edited).filter(is_useful) else {
                self.tried.insert(key);
                continue;
            };
            // A long input is slow to study, even in a shared session.
            let shares =
                sessions == Sessions::Shared && input.can_share() && input.body.len() < edits::LONG;
            if shares || candidates.is_empty() {
                candidates.push(Candidate { edit, edited, input });
            }
            if !shares || candidates.len() == CANDIDATES {
                break;
            }
        }
        candidates
    }

    /// The failure in `run` that stands for this one.
    fn again(&self, edit: Option<&Edit>, run: &Arc<Run>) -> Option<Failure> {
        // A part that is wrong by itself explains the whole, however that comes out.
        let spells_out = !(self.failure.difference.suspects & SPELLING_OUT).is_empty();
        let explains = |kind: &DifferenceKind| {
            kind.is_deep()
                || (spells_out
                    && matches!(kind, DifferenceKind::Spelling(_) | DifferenceKind::Layout))
        };
        let part = || {
            self.failure
                .again_in(run, explains)
                .filter(|_| self.is_part(edit) && self.failure.difference.is_deep())
        };
        // An undue error may come to stand for a value, but not for another error.
        let is_same = |kind: &DifferenceKind| match kind {
            DifferenceKind::Content([Some(_), _]) => kind == self.failure.kind(),
            _ => kind.is_like(self.failure.kind()),
        };
        self.failure.again_in(run, is_same).or_else(part)
    }

    /// Goes on from the smallest of `candidates` that fails.
    fn advance(&mut self, candidates: Vec<Candidate>, runs: &Runs) {
        let mut failing = Vec::new();
        for Candidate { edit, edited, input } in candidates {
            let Some(run) = runs.of(&input) else { continue };
            self.tried.insert((edited, self.is_part(edit.as_ref())));
            failing.extend(self.again(edit.as_ref(), &run).map(|failure| (edit, failure)));
        }
        failing.sort_by_cached_key(|(_, failure)| Size::of(failure.input()));
        let mut together: Vec<Edit> = Vec::new();
        for edit in failing.iter().filter_map(|(edit, _)| edit.as_ref()) {
            together
                .extend((!together.iter().any(|other| other.overlaps(edit))).then(|| edit.clone()));
        }
        let counts = [together.len(), together.len() / 2].into_iter().filter(|&count| count > 1);
        self.combined =
            counts.map(|count| edited(self.failure.input(), &together[..count])).collect();
        if let Some((_, smallest)) = failing.into_iter().next() {
            self.failure = smallest;
        }
    }
}
