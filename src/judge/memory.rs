//! Finds memory that is read before it is set, and memory that is misused. PAL fails a program for
//! either, and neither need change an answer on the student's computer.

use std::sync::Arc;

use super::confirm::{Confirmed, confirm, excerpt};
use super::finding::{Cause, Finding};
use super::hint::{Clue, Hint, Mishap};
use super::locate::{Fill, Inspector, Lack};
use super::run::{Patience, Run, Runs, Step};
use super::shrink::shrink;
use super::thresholds::{BREAKDOWNS, MUCH_WORK};
use super::{Crash, Ending, Failure, Input};

/// The most small inputs and long ones that are tried with each fill.
const SMALL_INPUTS: usize = 900;
const LONG_INPUTS: usize = 4;
/// The most inputs that are then looked at more closely.
const SUSPECTS: usize = 4;

/// A failure in one of two runs of an input, whose answer is right in the other.
fn difference(one: &Arc<Run>, other: &Arc<Run>) -> Option<Failure> {
    let is_in_time = |run: &Run| !matches!(run.attempt.ending, Ending::TimedOut(_));
    let fault = |wrong: &Arc<Run>, right: &Run| {
        let is_right = |turn| {
            right.marks.broke_off.is_none() && right.marks.right_turns().any(|own| own == turn)
        };
        let failures = wrong.marks.answers.iter().flat_map(|mark| Failure::of_mark(wrong, mark));
        { failures }.find(|failure| is_right(failure.turn))
    };
    fault(other, one).or_else(|| fault(one, other)).filter(|_| is_in_time(one) && is_in_time(other))
}

/// Both fills hide a fault that needs what freed memory held, so junk is also compared with no fill.
fn with_one_fill(fills: &[Runs; 3], input: &Input) -> Option<Failure> {
    let [zeros, junk, untouched] = fills.each_ref().map(|runs| runs.of(input));
    let junk = junk?;
    difference(&zeros?, &junk).or_else(|| difference(&junk, &untouched?))
}

fn sample(inputs: Vec<Arc<Input>>, most: usize) -> impl Iterator<Item = Arc<Input>> {
    let step = inputs.len().div_ceil(most).max(1);
    inputs.into_iter().step_by(step)
}

/// Whether `failure` is gone once fresh memory holds zeros. That takes no build of its own.
pub(super) fn is_cured_by_zeros(
    failure: &Failure,
    runs: &Runs,
    inspector: &dyn Inspector,
) -> Step<bool> {
    let zeros = inspector.filled(Fill::Zeros).filter(|_| !failure.run.attempt.ending.is_endless());
    let Some(mut zeros) = zeros else { return Ok(false) };
    let again = runs.like(&mut *zeros).one(failure.input(), Patience::Brief)?;
    Ok(failure.alike_in(&again).is_none())
}

/// The least of `inputs` whose answer depends on what fresh memory holds.
pub(super) fn unset(
    inputs: &[Arc<Input>],
    runs: &Runs,
    inspector: &dyn Inspector,
) -> Step<Option<Finding>> {
    let [Some(mut zeros), Some(mut junk), Some(mut untouched)] =
        [Fill::Zeros, Fill::Junk, Fill::Untouched].map(|fill| inspector.filled(fill))
    else {
        return Ok(None);
    };
    let mut fills = [runs.like(&mut *zeros), runs.like(&mut *junk), runs.like(&mut *untouched)];
    let (small, mut long): (_, Vec<_>) =
        inputs.iter().cloned().partition(|input| input.can_share());
    long.retain(|input| inputs.len() == 1 || input.ours.steps <= MUCH_WORK);
    let inputs: Vec<_> = sample(long, LONG_INPUTS).chain(sample(small, SMALL_INPUTS)).collect();
    fills.iter_mut().try_for_each(|runs| runs.shared(&inputs, BREAKDOWNS).map(drop))?;

    let failures = inputs.iter().filter_map(|input| with_one_fill(&fills, input));
    let mut suspects: Vec<_> =
        failures.map(|one| [excerpt(&one, runs.maker), Some(one.input().clone())]).collect();
    suspects.sort_by_key(|[_, whole]| whole.as_ref().map(|input| input.text.len()));
    for input in suspects.iter().take(SUSPECTS).flatten().flatten() {
        fills.iter_mut().try_for_each(|runs| runs.one(input, Patience::Brief).map(drop))?;
        if let Some(failure) = with_one_fill(&fills, input) {
            let spot = inspector.allocation(&input.text);
            let hint = spot.map(|spot| Hint { clue: Clue::Allocation, spots: vec![spot] });
            return Ok(Some(Finding { hint, ..Finding::with_cause(failure, Cause::UnsetMemory) }));
        }
    }
    Ok(None)
}

/// The first misuse of memory in `inputs`, on which the usual build does not crash.
fn misuse(inputs: &[Arc<Input>], runs: &Runs, inspector: &dyn Inspector) -> Step<Option<Finding>> {
    let Some(mut checked) = inspector.checked() else { return Ok(None) };
    let mut runs = runs.like(&mut *checked);
    let is_stop =
        |failure: &Failure| matches!(failure.run.attempt.ending, Ending::Crashed(Crash::Status(_)));
    let tried = runs.shared(inputs, SUSPECTS)?;
    let stops = tried.iter().flatten().filter_map(|run| {
        Failure::all(run).into_iter().rfind(|one| one.difference.is_breakdown()).filter(is_stop)
    });
    // The checks need more stack, and may stop for other reasons too.
    let report = |failure: &Failure| {
        let hint = inspector.misuse(&failure.input().text)?;
        let Clue::Crash(mishap @ (Mishap::FreedMemory | Mishap::OutOfBounds)) = hint.clue else {
            return None;
        };
        Some(Hint { clue: Clue::Misuse(mishap), ..hint })
    };
    let Some((hint, failure)) = stops.take(SUSPECTS).find_map(|one| Some((report(&one)?, one)))
    else {
        if tried.iter().any(|run| run.as_ref().is_none_or(|run| run.marks.broke_off.is_some())) {
            inspector.note(Lack::Unfinished);
        }
        return Ok(None);
    };
    let smallest = match confirm(&failure, &mut runs)? {
        Confirmed::Alone(again) | Confirmed::InContext(again) => {
            Some(shrink(again, &mut runs)?.failure)
        }
        _ => None,
    };
    let (hint, failure) =
        smallest.and_then(|one| Some((report(&one)?, one))).unwrap_or((hint, failure));
    Ok(Some(Finding { hint: Some(hint), ..Finding::with_cause(failure, Cause::MisusedMemory) }))
}

/// Each looks for one kind of fault.
pub(super) const CHECKS: [(Cause, Check); 2] =
    [(Cause::MisusedMemory, misuse), (Cause::UnsetMemory, unset)];
pub(super) type Check = fn(&[Arc<Input>], &Runs, &dyn Inspector) -> Step<Option<Finding>>;
