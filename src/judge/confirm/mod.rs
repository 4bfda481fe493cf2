//! Tries a failure again in a process of its own, and finds the form at which a session broke down.

#[cfg(test)]
mod tests;

use std::sync::Arc;

use super::Ending;
use super::compare::{Answers, DifferenceKind};
use super::failure::Failure;
use super::input::Input;
use super::run::{Attempt, Halt, Job, Patience, Run, Runs, Step};
use crate::language::{RuleSet, Sequel};

pub(super) enum Confirmed {
    /// It fails by itself: as it was, or with only the definitions that it uses.
    Alone(Failure),
    /// It needs the rest of its session.
    InContext,
}

/// The form of `failure` in a long input, with the definitions that it uses.
pub(super) fn excerpt(failure: &Failure, runs: &Runs) -> Option<Arc<Input>> {
    let (input, turn, mut turns) = (failure.input(), failure.turn, failure.needed_turns());
    // An answer too many stands between two forms, and either may have given it.
    if *failure.kind() == DifferenceKind::Extra && turn + 1 < input.turns {
        turns.extend(input.ours.slice(turn + 1));
    }
    turns.sort_unstable();
    turns.dedup();
    let sequel = if turns.last() == Some(&(input.turns - 1)) { input.sequel } else { Sequel::Any };
    let excerpt = runs.maker.in_mid_session(&input.excerpt(&turns), sequel);
    excerpt.is_fair(RuleSet::default()).then(|| excerpt.into())
}

/// What `failure` is in a run of the same forms: a difference of its kind, or else any deep one.
pub(super) fn repeated(failure: &Failure, run: &Arc<Run>) -> Option<Failure> {
    let deep =
        || failure.again_in(run, DifferenceKind::is_deep).filter(|_| failure.difference.is_deep());
    failure.alike_in(run).or_else(deep)
}

pub(super) fn confirm(failures: &[Failure], runs: &mut Runs) -> Step<Vec<Confirmed>> {
    let input = |failure: &Failure| {
        if failure.input().is_small() {
            Some(failure.input().clone())
        } else {
            excerpt(failure, runs)
        }
    };
    let inputs: Vec<_> = failures.iter().map(input).collect();
    runs.alone(&inputs.iter().flatten().cloned().collect::<Vec<_>>(), Patience::Brief)?;
    let confirmed = |(failure, input): (&Failure, Option<Arc<Input>>)| {
        let again = input.and_then(|input| repeated(failure, &runs.of(&input)?));
        again.map_or(Confirmed::InContext, Confirmed::Alone)
    };
    Ok(failures.iter().zip(inputs).map(confirmed).collect())
}

/// The search for the turn at which a session broke down, by running ever other starts of it. The
/// output does not tell, since its end may have been lost in a buffer.
pub(super) struct Bisection<'a> {
    input: &'a Input,
    /// So many turns are known to run, with this output, and `bad` turns to break down.
    good: Option<(usize, Vec<u8>)>,
    bad: usize,
    /// The turns to try first.
    suspects: Vec<usize>,
}

impl<'a> Bisection<'a> {
    /// `is_suspect` says whether a known fault would explain a breakdown at a turn.
    pub fn new(input: &'a Input, attempt: &Attempt, is_suspect: impl Fn(usize) -> bool) -> Self {
        let bad = input.ours.turns.len();
        // A program that flushes its output has broken down at the first answer that is missing.
        let answered = Answers::of(&attempt.output, None).answers.len().clamp(1, bad) - 1;
        let known = (answered..bad).find(|&turn| is_suspect(turn));
        Self { input, good: None, bad, suspects: known.into_iter().chain([answered]).collect() }
    }

    /// How many turns to try next.
    fn next(&self) -> Option<usize> {
        let open = self.good.as_ref().map_or(0, |(good, _)| good + 1)..self.bad;
        let mut guesses = self.suspects.iter().flat_map(|&turn| [turn, turn + 1]);
        guesses
            .find(|count| open.contains(count))
            .or((!open.is_empty()).then_some(open.start.midpoint(open.end)))
    }

    fn start(&self, count: usize, ending: &str) -> String {
        let end = count
            .checked_sub(1)
            .map_or(self.input.body.start, |last| self.input.ours.turns[last].end());
        format!("{}\n{ending}", &self.input.text[..end.min(self.input.text.len())])
    }

    /// The turn at fault, and the output of those before it.
    pub fn result(self) -> Option<(usize, Vec<u8>)> {
        let (turn, mut output) = self.good.filter(|(good, _)| good + 1 == self.bad)?;
        let last = Answers::of(&output, None).answers.last().map(|last| last.offset + ">".len());
        output.truncate(last.unwrap_or(output.len()));
        Some((turn, output))
    }
}

/// Carries out all `searches` side by side.
pub(super) fn bisect(searches: &mut [Bisection], runs: &mut Runs) -> Step<()> {
    loop {
        let open = searches.iter_mut().filter_map(|search| Some((search.next()?, search)));
        let open: Vec<_> = open
            .map(|(count, search)| (search.start(count, runs.maker.ending), count, search))
            .collect();
        if open.is_empty() {
            return Ok(());
        }
        let jobs = open
            .iter()
            .map(|(text, _, search)| Job { input: text.as_bytes(), ..search.input.job() });
        let attempts = runs.attempts(&jobs.collect::<Vec<_>>(), Patience::Brief)?;
        for ((_, count, search), attempt) in open.into_iter().zip(attempts) {
            let attempt = attempt.ok_or(Halt::Stopped)?;
            let is_whole = !Answers::of(&attempt.output, None).farewell.text.is_empty();
            if attempt.ending == Ending::Finished || (is_whole && !runs.habits.exits_well) {
                search.good = Some((count, attempt.output));
            } else {
                search.bad = count;
            }
        }
    }
}
