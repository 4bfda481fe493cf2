//! Tries a failure again in a process of its own, and finds the form at which a session broke down.

#[cfg(test)]
mod tests;

use std::sync::Arc;

use super::Ending;
use super::compare::{Answers, DifferenceKind, Place};
use super::failure::Failure;
use super::input::{Input, Maker};
use super::run::{Attempt, Halt, Job, Patience, Run, Runs, Step};
use super::thresholds::RERUNS;
use crate::language::{RuleSet, Sequel};

pub(super) enum Confirmed {
    /// It fails by itself: as it was, or with only the definitions that it uses.
    Alone(Failure),
    /// It needs the rest of its session.
    InContext(Failure),
    /// The same, and this answer went wrong before it. After that the program may be in any state.
    Follows(Failure),
    /// Its session does not always get the same answers.
    Varies,
    Never,
}

/// The form of `failure` in a long input, with the definitions that it uses.
pub(super) fn excerpt(failure: &Failure, maker: Maker) -> Option<Arc<Input>> {
    let (input, turn, mut turns) = (failure.input(), failure.turn, failure.needed_turns());
    if input.is_small() {
        return Some(input.clone());
    }
    // An answer too many stands between two forms, and either may have given it.
    if *failure.kind() == DifferenceKind::Extra && turn + 1 < input.turns {
        turns.extend(input.ours.slice(turn + 1));
    }
    turns.sort_unstable();
    turns.dedup();
    let sequel = if turns.last() == Some(&(input.turns - 1)) { input.sequel } else { Sequel::Any };
    let excerpt =
        Maker { number: input.number, ..maker }.in_mid_session(&input.excerpt(&turns), sequel);
    excerpt.is_fair(RuleSet::default()).then(|| excerpt.into())
}

/// What `failure` is in a run of the same forms: a difference of its kind, or else any deep one.
fn repeated(failure: &Failure, run: &Arc<Run>) -> Option<Failure> {
    let deep =
        || failure.again_in(run, DifferenceKind::is_deep).filter(|_| failure.difference.is_deep());
    failure.alike_in(run).or_else(deep)
}

pub(super) fn confirm(failure: &Failure, runs: &mut Runs) -> Step<Confirmed> {
    if let Some(input) = excerpt(failure, runs.maker)
        && let Some(again) = repeated(failure, &runs.one(&input, Patience::Brief)?)
    {
        return Ok(Confirmed::Alone(again));
    }
    let run = match &failure.run.session {
        Some((body, end)) => runs.text(&body[..*end], Patience::Brief)?,
        None => runs.one(failure.input(), Patience::Brief)?,
    };
    let again = repeated(failure, &run);
    let is_earlier = |other: &Failure| {
        let follows = |again: &Failure| other.turn < again.turn && !again.difference.is_breakdown();
        again.as_ref().is_some_and(follows)
    };
    if let Some(first) = Failure::first_deep(&run).filter(is_earlier) {
        return Ok(Confirmed::Follows(first));
    }
    Ok(match again {
        _ if varies(&run, RERUNS, runs)? => Confirmed::Varies,
        Some(again) => Confirmed::InContext(again),
        None => Confirmed::Never,
    })
}

/// Whether the input of `run` gets other answers when it is run so many more `times`.
pub(super) fn varies(run: &Run, times: usize, runs: &mut Runs) -> Step<bool> {
    if run.attempt.ending != Ending::Finished {
        return Ok(false);
    }
    let again =
        runs.attempts(&Vec::from_iter((0..times).map(|_| run.input.job())), Patience::Brief)?;
    let differs =
        |own: &Attempt| own.ending == Ending::Finished && own.output != run.attempt.output;
    Ok(again.iter().flatten().any(differs))
}

/// `failure`, at the form that caused it if that was lost with the output. A timeout is followed only
/// until the work is much, since each step of that search takes as long.
pub(super) fn located(failure: Failure, runs: &mut Runs) -> Step<Failure> {
    if !failure.difference.is_breakdown() || failure.mismatch.place != Place::Unknown {
        return Ok(failure);
    }
    let at = |turn| Failure { turn, ..failure.clone() };
    let enough = (0..failure.input().turns).find(|&turn| at(turn).is_of_much_work());
    let turn = bisect(&failure.run, enough, runs)?.map_or(failure.turn, |(turn, _)| turn);
    Ok(at(turn.min(failure.input().turns.saturating_sub(1))))
}

/// The turn at which `run` broke down, and the output of those before it. It runs ever other starts of the
/// input, since the end of the output may have been lost in a buffer. It ends once `enough` turns run.
pub(super) fn bisect(
    run: &Run,
    enough: Option<usize>,
    runs: &mut Runs,
) -> Step<Option<(usize, Vec<u8>)>> {
    let input = &run.input;
    // So many turns are known to break down, and those of `good` to run.
    let (mut bad, mut good) = (input.ours.turns.len(), None::<(usize, Vec<u8>)>);
    // A program that flushes its output has broken down at the first answer that is missing.
    let answered = Answers::of(&run.attempt.output, None).answers.len().clamp(1, bad) - 1;
    loop {
        let open = good.as_ref().map_or(0, |(good, _)| good + 1)..bad;
        if open.is_empty() || enough.is_some_and(|enough| enough < open.start) {
            break;
        }
        let guess =
            enough.into_iter().chain([answered, answered + 1]).find(|count| open.contains(count));
        let count = guess.unwrap_or(open.start.midpoint(open.end));
        let end =
            count.checked_sub(1).map_or(input.body.start, |last| input.ours.turns[last].end());
        let text = format!("{}\n{}", &input.text[..end.min(input.text.len())], runs.maker.ending);
        let job = Job { input: text.as_bytes(), ..input.job() };
        let attempt = runs.attempts(&[job], Patience::Brief)?.remove(0).ok_or(Halt::Stopped)?;
        let is_whole = !Answers::of(&attempt.output, None).farewell.text.is_empty();
        if attempt.ending == Ending::Finished || (is_whole && !runs.habits.exits_well) {
            good = Some((count, attempt.output));
        } else {
            bad = count;
        }
    }
    Ok(good.map(|(turn, mut output)| {
        let last = Answers::of(&output, None).answers.last().map(|last| last.offset + ">".len());
        output.truncate(last.unwrap_or(output.len()));
        (turn, output)
    }))
}
