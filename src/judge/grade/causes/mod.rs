//! From the wrong answers of tests to findings: by experiment if the program can be run, and else by a guess.

#[cfg(test)]
mod tests;

use std::cmp::Reverse;
use std::io;
use std::sync::Arc;

use super::{Case, Judgement};
use crate::judge::confirm::bisect;
use crate::judge::failure::{Candidate, Test};
use crate::judge::finding::{Cause, Finding};
use crate::judge::greeting::{Greeting, greet};
use crate::judge::guess::{Guess, Guesser};
use crate::judge::input::{Input, Maker};
use crate::judge::locate::Inspector;
use crate::judge::pipeline::Pipeline;
use crate::judge::run::{Runs, Step, is_finished};
use crate::judge::{Verdict, memory};
use crate::language::{Dialect, Rule, RuleSet};
use crate::session::Config;

/// The wrong answers of the tests, in order. With a `dialect`, only of those that experiments can repeat.
pub(in crate::judge) fn candidates(
    cases: &[Case],
    judgements: &[Judgement],
    dialect: Option<Dialect>,
) -> Vec<Candidate> {
    let mut all = Vec::new();
    for (index, (case, judgement)) in cases.iter().zip(judgements).enumerate() {
        let mistakes = judgement
            .mistakes
            .iter()
            .filter(|own| dialect.is_none_or(|dialect| own.is_examinable(dialect)));
        let mut failures: Vec<_> = mistakes.flat_map(|own| own.failures.clone()).collect();
        failures.sort_by_key(|failure| failure.mismatch.line);
        let test = Test { case: index, problem: case.problem(), is_first_fault: true };
        let candidate = |(place, failure)| Candidate {
            failure,
            test: Some(Test { is_first_fault: place == 0, ..test }),
        };
        all.extend(failures.into_iter().enumerate().map(candidate));
    }
    all.sort_by_key(|one| one.test.map(|test| (test.problem.is_none(), test.problem)));
    all
}

/// Finds the form at which each test broke down, where its output does not tell.
fn find_breakdowns(cases: &[Case], judgements: &mut [Judgement], runs: &mut Runs) -> Step<()> {
    let dialect = runs.maker.dialect;
    let failed =
        cases.iter().zip(judgements).filter_map(|(case, one)| Some((case, one.mistakes.as_mut()?)));
    for (case, mistakes) in
        failed.filter(|(_, own)| own.has_lost_output() && own.is_examinable(dialect))
    {
        if let Some((turn, output)) = bisect(&mistakes.run, None, runs)? {
            mistakes.break_off_at(turn, output, case);
        }
    }
    Ok(())
}

/// The inputs of the tests that the program ran to their end.
pub(in crate::judge) fn unbroken<'a>(
    tests: impl Iterator<Item = (&'a Case, &'a Judgement)>,
    maker: Maker,
) -> Vec<Arc<Input>> {
    let ended = tests.filter(|(_, one)| matches!(one.verdict, Verdict::Pass | Verdict::Wrong));
    let inputs =
        ended.map(|(case, _)| case.for_experiments(&Config::new(maker.dialect), maker.dialect));
    inputs.filter(|input| input.is_fair(RuleSet::default())).collect()
}

/// Whether it is the first wrong answer of a test, and none of `findings` claims that answer.
pub(in crate::judge) fn is_unclaimed(candidate: &Candidate, findings: &[Finding]) -> bool {
    let firsts = findings.iter().flat_map(|one| &one.claims).filter(|(own, _)| own.is_first_fault);
    let is_claimed = |test: Test| firsts.clone().any(|(own, _)| own.case == test.case);
    candidate.test.is_some_and(|test| test.is_first_fault && !is_claimed(test))
}

/// The findings that counting gives, the costliest first.
pub(in crate::judge) fn guesses(cases: &[Case], judgements: &[Judgement]) -> Vec<Finding> {
    let mut guesser = Guesser::default();
    judgements
        .iter()
        .flat_map(Judgement::right_turns)
        .for_each(|turn| guesser.count_right(turn.rules));
    for one in candidates(cases, judgements, None) {
        guesser.add(one.failure.difference.clone(), one.failure.error(), one);
    }
    let finding = |Guess { rule, failures }: Guess<Candidate>| {
        let mut finding =
            Finding { experiment: None, ..Finding::bare(failures[0].1.failure.clone(), rule) };
        failures.into_iter().for_each(|(_, candidate)| finding.claim(candidate));
        finding
    };
    let mut findings: Vec<_> = guesser.guesses().into_iter().map(finding).collect();
    findings.sort_by_cached_key(|finding| {
        let rank = finding.rule.map(Rule::rank);
        (rank.is_none() && finding.is_guess(), Reverse(finding.cases().len()), rank.is_none(), rank)
    });
    findings
}

pub(super) fn experiments(
    cases: &[Case],
    judgements: &mut [Judgement],
    runs: &mut Runs,
    inspector: Option<&dyn Inspector>,
) -> io::Result<Vec<Finding>> {
    let mut pipeline = Pipeline::new(inspector);
    let mut is_blocked = false;
    is_finished(
        pick(cases, judgements, &mut pipeline, runs).map(|is_usable| is_blocked = !is_usable),
    )?;
    if !is_blocked {
        // A test may have been examined before, and then needs no more work.
        for candidate in candidates(cases, judgements, Some(runs.maker.dialect)) {
            if is_unclaimed(&candidate, pipeline.findings()) {
                is_finished(pipeline.examine(candidate, runs).map(drop))?;
            }
        }
    }
    if let Some(inspector) = inspector.filter(|_| !is_blocked) {
        inspector.prepare_memory_checks();
        let inputs = unbroken(cases.iter().zip(&*judgements), runs.maker);
        for (_, check) in memory::CHECKS {
            let found = check(&inputs, runs, inspector);
            is_finished(
                found.and_then(|one| one.map_or(Ok(()), |one| pipeline.add(one, runs).map(drop))),
            )?;
        }
    }
    let mut findings = pipeline.into_findings();
    findings.retain(|finding| !finding.claims.is_empty() || finding.is_of_memory());
    Ok(findings)
}

/// Goes to the end of the picker's list, and says whether the program answers our own inputs.
fn pick(
    cases: &[Case],
    judgements: &mut [Judgement],
    pipeline: &mut Pipeline,
    runs: &mut Runs,
) -> Step<bool> {
    let frame = match greet(runs)? {
        Greeting::Usable { frame, .. } => frame,
        Greeting::Blocked(finding) => {
            // A program that answered a case is not dead, whatever it makes of our input.
            let has_answered = |one: &Judgement| {
                one.verdict == Verdict::Pass
                    || (finding.cause != Cause::Answer && one.right_turns().next().is_some())
            };
            if !judgements.iter().any(has_answered) {
                pipeline.offer(candidates(cases, judgements, None));
                pipeline.obstruct(*finding, runs)?;
            }
            return Ok(false);
        }
    };
    pipeline.probe(runs)?;
    find_breakdowns(cases, judgements, runs)?;
    pipeline.offer(candidates(cases, judgements, Some(runs.maker.dialect)));
    frame.into_iter().try_for_each(|finding| pipeline.add(finding, runs).map(drop))?;
    while pipeline.next(runs)?.is_some() {}
    Ok(true)
}
