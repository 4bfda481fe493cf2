//! Finds answers that depend on what fresh memory happens to hold.

use std::io;
use std::sync::Arc;

use super::{Clue, Fill, Hint, Lens};
use crate::judge::cause::{Cause, Finding, Lab, Patience, Run, Specimen, Trial};
use crate::judge::known::Problems;
use crate::judge::{Ending, Outcome, Verdict};
use crate::language::Order;

/// The most passing trials that are tried again, and the most that are then confirmed by themselves.
const SAMPLE: usize = 900;
const CONFIRMED: usize = 6;
const CRASHES: usize = 3;

/// A fault in one of two runs of a trial, whose answer is right in the other.
fn difference(runs: [&Option<Arc<Run>>; 2]) -> Option<Specimen> {
    let [one, other] = [runs[0].as_ref()?, runs[1].as_ref()?];
    let is_in_time = |run: &Run| !matches!(run.attempt.ending, Ending::TimedOut(_));
    let fault = |wrong: &Arc<Run>, right: &Run| {
        let is_right = |turn| {
            let mut marks = right.sheet.answers.iter().filter(|mark| mark.turn == Some(turn));
            !right.broke_down() && marks.any(|mark| matches!(mark.outcome, Outcome::Right))
        };
        Specimen::all(wrong).into_iter().find(|one| is_right(one.turn))
    };
    fault(other, one).or_else(|| fault(one, other)).filter(|_| is_in_time(one) && is_in_time(other))
}

/// The faults of `trials` that show with only one of the fills.
///
/// Both fills hide a fault that needs what freed memory held, so junk is also compared with no fill.
fn differences(labs: &mut [Lab; 3], trials: &[Arc<Trial>]) -> io::Result<Vec<Specimen>> {
    let [zeros, junk, untouched] = labs.each_mut().map(|lab| lab.alone(trials, Patience::Brief));
    let (zeros, junk, untouched) = (zeros?, junk?, untouched?);
    let shown = |index: usize| {
        difference([&zeros[index], &junk[index]])
            .or_else(|| difference([&junk[index], &untouched[index]]))
    };
    Ok((0..trials.len()).filter_map(shown).collect())
}

/// The finding, if there is one, and for each of `failing` whether it explains that.
///
/// It tries the `failing` inputs, the `more` trials, and a sample of those in the archive of `lab`.
pub(crate) fn unset_memory(
    failing: &[&Finding],
    more: &[Arc<Trial>],
    lab: &Lab,
    lens: &dyn Lens,
) -> io::Result<Option<(Finding, Vec<bool>)>> {
    let [Some(mut zeros), Some(mut junk), Some(mut untouched)] =
        [Fill::Zeros, Fill::Junk, Fill::Untouched].map(|fill| lens.filled(fill))
    else {
        return Ok(None);
    };
    let mut labs = [lab.like(&mut *zeros), lab.like(&mut *junk), lab.like(&mut *untouched)];
    // Waiting out a hang each time would use up the budget.
    let ends =
        |finding: &&&Finding| !matches!(finding.verdict(), Verdict::Timeout | Verdict::Flood);
    let own = failing.iter().filter(ends).map(|finding| finding.specimen.trial().clone());
    let mut shown = differences(&mut labs, &own.chain(more.iter().cloned()).collect::<Vec<_>>())?;
    let inputs: Vec<_> = shown.iter().map(|one| one.trial().input.clone()).collect();

    let runs =
        lab.archive.runs().iter().filter(|run| run.trial.can_share() && run.has_no_deep_fault());
    let passing: Vec<_> = runs.map(|run| run.trial.clone()).collect();
    let sample: Vec<_> =
        passing.iter().step_by(passing.len().div_ceil(SAMPLE).max(1)).cloned().collect();
    let screened = [labs[0].screen(&sample, CRASHES)?, labs[1].screen(&sample, CRASHES)?];
    let suspects = screened[0].iter().zip(&screened[1]).filter_map(|(a, b)| difference([a, b]));
    let mut suspects: Vec<_> = suspects.map(|specimen| specimen.trial().clone()).collect();
    suspects.order_by(|trial| trial.input.len());
    suspects.truncate(CONFIRMED);
    shown.extend(differences(&mut labs, &suspects)?);

    let Some(specimen) = shown.iter().min_by_key(|one| one.trial().input.len()).cloned() else {
        return Ok(None);
    };
    let is_explained = |finding: &&Finding| {
        let trial = finding.specimen.trial();
        let mut again = labs.iter().filter_map(|lab| lab.archive.of(trial));
        inputs.contains(&trial.input) && again.any(|run| finding.specimen.is_absent_from(&run))
    };
    let explained: Vec<_> = failing.iter().map(is_explained).collect();
    let costs = failing.iter().zip(&explained).filter(|(_, is_own)| **is_own);
    let problems = costs.fold(Problems::NONE, |all, (finding, _)| all | finding.problems);
    let spot = lens.allocation(&specimen.trial().input);
    let finding = Finding {
        cause: Cause::Memory,
        only_with: Vec::new(),
        hint: spot.map(|spot| Hint { clue: Clue::Allocation, spots: vec![spot] }),
        ..Finding::plain(specimen, None, problems)
    };
    Ok(Some((finding, explained)))
}
