//! Finds answers that depend on what fresh memory happens to hold.

use std::io;
use std::sync::Arc;

use super::{Clue, Fill, Hint, Inspector};
use crate::judge::finding::{Cause, Finding};
use crate::judge::run::{Patience, Run, Runs, Step, is_finished};
use crate::judge::{Ending, Failure, Input, Verdict};
use crate::language::RuleSet;

/// The most passing inputs that are tried again, and the most that are then confirmed by themselves.
const SAMPLE: usize = 900;
const CONFIRMED: usize = 6;
const CRASHES: usize = 3;
/// The most tests that are tried again.
const TESTS: usize = 4;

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

/// Adds to `shown` the failures of `inputs` that show with only one of the fills.
///
/// Both fills hide a fault that needs what freed memory held, so junk is also compared with no fill.
fn compare(fills: &mut [Runs; 3], inputs: &[Arc<Input>], shown: &mut Vec<Failure>) -> Step<()> {
    let [zeros, junk, untouched] = fills.each_mut().map(|runs| runs.alone(inputs, Patience::Brief));
    for ((zeros, junk), untouched) in zeros?.iter().zip(&junk?).zip(&untouched?) {
        shown.extend(difference(zeros, junk).or_else(|| difference(junk, untouched)));
    }
    Ok(())
}

/// The same for a sample of the inputs that passed in `runs`.
fn compare_sample(fills: &mut [Runs; 3], runs: &Runs, shown: &mut Vec<Failure>) -> Step<()> {
    let passing = runs.log().iter().filter(|run| run.input.can_share() && run.is_sound());
    let passing: Vec<_> = passing.map(|run| run.input.clone()).collect();
    let sample: Vec<_> =
        passing.iter().step_by(passing.len().div_ceil(SAMPLE).max(1)).cloned().collect();
    let [zeros, junk] = [fills[0].shared(&sample, CRASHES)?, fills[1].shared(&sample, CRASHES)?];
    let suspects = zeros
        .iter()
        .zip(&junk)
        .filter_map(|(one, other)| difference(one.as_ref()?, other.as_ref()?));
    let mut suspects: Vec<_> = suspects.map(|failure| failure.input().clone()).collect();
    suspects.sort_by_key(|input| input.text.len());
    suspects.truncate(CONFIRMED);
    compare(fills, &suspects, shown)
}

/// If unset memory changes an answer, that finding goes first, in the place of those that it explains.
///
/// It tries the inputs of `findings`, a few of `tests`, and a sample of what passed in `runs`.
pub(super) fn find_unset_memory(
    findings: &mut Vec<Finding>,
    tests: &[String],
    runs: &Runs,
    inspector: &dyn Inspector,
) -> io::Result<()> {
    let [Some(mut zeros), Some(mut junk), Some(mut untouched)] =
        [Fill::Zeros, Fill::Junk, Fill::Untouched].map(|fill| inspector.filled(fill))
    else {
        return Ok(());
    };
    let mut fills = [runs.like(&mut *zeros), runs.like(&mut *junk), runs.like(&mut *untouched)];
    // Waiting out each hang three times would take too long.
    let ends = |finding: &&Finding| !matches!(finding.verdict(), Verdict::Timeout | Verdict::Flood);
    let own = findings
        .iter()
        .filter(ends)
        .filter_map(Finding::failure)
        .map(|failure| failure.input().clone());
    let tests = tests
        .iter()
        .step_by(tests.len().div_ceil(TESTS).max(1))
        .map(|text| runs.maker.test(text, None));
    let inputs: Vec<_> =
        own.chain(tests.filter(|test| test.is_fair(RuleSet::default())).map(Arc::new)).collect();
    let mut shown = Vec::new();
    is_finished(
        compare(&mut fills, &inputs, &mut shown)
            .and_then(|()| compare_sample(&mut fills, runs, &mut shown)),
    )?;
    let Some(failure) = shown.iter().min_by_key(|one| one.input().text.len()).cloned() else {
        return Ok(());
    };

    let spot = inspector.allocation(&failure.input().text);
    let mut memory = Finding {
        cause: Cause::Memory,
        names: Vec::new(),
        hint: spot.map(|spot| Hint { clue: Clue::Allocation, spots: vec![spot] }),
        ..Finding::bare(failure, None)
    };
    let is_explained = |failure: &Failure| {
        let mut again = fills.iter().filter_map(|runs| runs.of(failure.input()));
        shown.iter().any(|one| one.input().text == failure.input().text)
            && again.any(|run| failure.is_absent_from(&run))
    };
    for explained in findings.extract_if(.., |finding| finding.failure().is_some_and(is_explained))
    {
        memory.seen.cases.extend(explained.seen.cases);
        memory.seen.problems |= explained.seen.problems;
        memory.seen.wrong += explained.seen.wrong;
    }
    memory.seen.cases.sort_unstable();
    memory.seen.cases.dedup();
    findings.insert(0, memory);
    Ok(())
}
