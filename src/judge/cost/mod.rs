//! Which tests fail through which finding. Every test that fails gets one.

#[cfg(test)]
mod tests;

use std::collections::BTreeSet;

use super::compare::DifferenceKind;
use super::confirm::{Bisection, bisect};
use super::explain::Conditions;
use super::failure::Failure;
use super::finding::{Finding, Seen};
use super::grade::{Case, Judgement, Mistakes};
use super::group::guess::{Guess, Guesser};
use super::pipeline::Pipeline;
use super::run::Step;

/// The failures of one finding, each with the index of its case.
type Share<'a> = Vec<(usize, &'a Failure)>;

/// The failed tests whose forms `pipeline` can try again.
fn examinable<'a>(
    judgements: &'a mut [Judgement],
    pipeline: &Pipeline,
) -> Vec<(usize, &'a mut Mistakes)> {
    let failed = judgements
        .iter_mut()
        .enumerate()
        .filter_map(|(case, one)| Some((case, one.mistakes.as_mut()?)));
    failed.filter(|(_, mistakes)| mistakes.is_examinable(pipeline.runs.maker.dialect)).collect()
}

/// Finds the form at which each of `broken` broke down, and marks it again with what came before.
fn locate(
    broken: Vec<(usize, &mut Mistakes)>,
    cases: &[Case],
    pipeline: &mut Pipeline,
) -> Step<()> {
    let runs: Vec<_> = broken.iter().map(|(_, mistakes)| mistakes.run.clone()).collect();
    let mut searches = Vec::new();
    for run in &runs {
        let conditions = |turn: usize| Conditions::of(&run.input.ours.turns[turn].features);
        let is_suspect = |turn| {
            pipeline.groups.is_sure(|| conditions(turn), |kind| *kind == DifferenceKind::Breakdown)
        };
        searches.push(Bisection::new(&run.input, &run.attempt, is_suspect));
    }
    let step = bisect(&mut searches, &mut pipeline.runs);
    for ((case, mistakes), search) in broken.into_iter().zip(searches) {
        search
            .result()
            .into_iter()
            .for_each(|(turn, output)| mistakes.break_off_at(turn, output, &cases[case]));
    }
    step
}

/// Examines the shortest test that broke down. If any long session does, no input should share one.
pub(super) fn examine_breakdown(
    cases: &[Case],
    judgements: &mut [Judgement],
    pipeline: &mut Pipeline,
) -> Step<()> {
    let broken = examinable(judgements, pipeline)
        .into_iter()
        .filter(|(_, mistakes)| mistakes.needs_locating());
    let Some((case, mistakes)) = broken.min_by_key(|(_, mistakes)| mistakes.run.input.text.len())
    else {
        return Ok(());
    };
    locate(vec![(case, &mut *mistakes)], cases, pipeline)?;
    let breakdown = mistakes.failures.iter().filter(|failure| failure.difference.is_breakdown());
    pipeline.examine_sessions(&[breakdown.cloned().collect()])
}

/// Examines all that is wrong in the tests.
pub(super) fn examine(
    cases: &[Case],
    judgements: &mut [Judgement],
    pipeline: &mut Pipeline,
) -> Step<()> {
    let mut broken = examinable(judgements, pipeline);
    broken.retain(|(_, mistakes)| {
        mistakes.needs_locating() && !pipeline.groups.is_too_long(&mistakes.run.input)
    });
    locate(broken, cases, pipeline)?;
    let failed = examinable(judgements, pipeline).into_iter();
    pipeline.examine_sessions(
        &failed.map(|(_, mistakes)| mistakes.failures.clone()).collect::<Vec<_>>(),
    )
}

/// Says what each of `findings` costs, where `owner` gives the index of a failure's. Adds guesses for
/// the failures without one, but not if they may only follow from an earlier one that has.
pub(super) fn measure(
    findings: &mut Vec<Finding>,
    cases: &[Case],
    judgements: &[Judgement],
    owner: impl Fn(&Failure) -> Option<usize>,
) {
    let (mut shares, mut guesser) = (vec![Share::new(); findings.len()], Guesser::default());
    for (case, judgement) in judgements.iter().enumerate() {
        judgement.right_turns().for_each(|turn| guesser.count_right(turn.rules));
        let mut has_gone_wrong = false;
        for failure in judgement.mistakes.iter().flat_map(|mistakes| &mistakes.failures) {
            match owner(failure) {
                Some(index) => {
                    shares[index].push((case, failure));
                    has_gone_wrong |= failure.difference.is_deep();
                }
                // A program that takes a wrong branch may write a new line, which looks like a wrong margin.
                None if has_gone_wrong
                    && (!failure.kind().is_plain()
                        || *failure.kind() == DifferenceKind::Margin) => {}
                None => guesser.add(failure.difference.clone(), failure.error(), (case, failure)),
            }
        }
    }
    for Guess { rule, failures } in guesser.guesses() {
        let share: Share = failures.into_iter().map(|(_, origin)| origin).collect();
        let (_, first) = share[0];
        let mut finding =
            Finding::unexplained(first.difference.clone(), first.run.attempt.ending.clone(), rule);
        finding.name(share.iter().filter_map(|(_, failure)| failure.kind().name()).collect());
        findings.push(finding);
        shares.push(share);
    }

    let failed: Vec<BTreeSet<_>> =
        shares.iter().map(|share| share.iter().map(|&(case, _)| case).collect()).collect();
    let faults = |case: &usize| failed.iter().filter(|cases| cases.contains(case)).count();
    for ((finding, share), own) in findings.iter_mut().zip(&shares).zip(&failed) {
        let answers: BTreeSet<_> =
            share.iter().map(|(case, failure)| (case, failure.mismatch.line)).collect();
        let plainest = share.iter().min_by_key(|(_, failure)| failure.difference.suspects.len());
        finding.seen = Seen {
            cases: own.iter().copied().collect(),
            sole_fault: own.iter().filter(|case| faults(case) == 1).count(),
            problems: own.iter().filter_map(|&case| cases[case].problem()).collect(),
            wrong: answers.len(),
            right: finding.rule.map_or(0, |rule| guesser.right(rule)),
            first: share
                .iter()
                .min_by_key(|(case, failure)| (case, failure.mismatch.line))
                .map(|(case, failure)| (*case, (*failure).clone())),
            example: plainest.map(|(case, failure)| (*case, (*failure).clone())),
        };
    }
}
