//! The findings of `grade`: by experiment if the program can be run, and else by a guess.

use std::cmp::Reverse;
use std::io;

use super::{Case, Judgement};
use crate::judge::finding::{Cause, Finding, verify};
use crate::judge::greeting::{Greeting, greet};
use crate::judge::input::corpus;
use crate::judge::locate::{Inspector, inspect};
use crate::judge::pipeline::Pipeline;
use crate::judge::run::{Step, is_finished};
use crate::judge::thresholds::BREAKDOWNS;
use crate::judge::{Verdict, cost};
use crate::language::Rule;

pub(super) fn findings(
    cases: &[Case],
    judgements: &mut [Judgement],
    pipeline: Option<&mut Pipeline>,
    inspector: Option<(&dyn Inspector, usize)>,
) -> io::Result<Vec<Finding>> {
    let mut findings = unnumbered(cases, judgements, pipeline, inspector)?;
    findings.iter_mut().zip(1..).for_each(|(finding, number)| finding.number = Some(number));
    Ok(findings)
}

fn unnumbered(
    cases: &[Case],
    judgements: &mut [Judgement],
    pipeline: Option<&mut Pipeline>,
    inspector: Option<(&dyn Inspector, usize)>,
) -> io::Result<Vec<Finding>> {
    let mut findings = Vec::new();
    let Some(pipeline) = pipeline else {
        cost::measure(&mut findings, cases, judgements, |_| None);
        findings.sort_by_key(rank);
        return Ok(findings);
    };
    let mut obstacle = None;
    is_finished(experiment(cases, judgements, pipeline, &mut obstacle))?;
    if let Some(finding) = obstacle {
        findings.push(finding);
        cost::measure(&mut findings, cases, judgements, |_| Some(0));
    } else {
        findings = pipeline.findings();
        cost::measure(&mut findings, cases, judgements, |failure| pipeline.groups.find(failure));
        findings.retain(|finding| finding.seen.wrong > 0);
    }
    findings.sort_by_key(rank);
    is_finished(verify(&mut findings, &mut pipeline.runs))?;
    if let Some((inspector, located)) = inspector {
        let texts: Vec<_> = cases.iter().map(Case::text).collect();
        inspect(&mut findings, located, &texts, &pipeline.runs, inspector)?;
    }
    Ok(findings)
}

fn rank(finding: &Finding) -> impl Ord + use<> {
    let is_unknown = finding.rule.is_none() && finding.is_guess();
    let rank = finding.rule.map(Rule::rank);
    (is_unknown, Reverse(finding.seen.cases.len()), rank.is_none(), rank)
}

fn experiment(
    cases: &[Case],
    judgements: &mut [Judgement],
    pipeline: &mut Pipeline,
    obstacle: &mut Option<Finding>,
) -> Step<()> {
    if let Greeting::Blocked(finding) = greet(pipeline)? {
        // A program that answered a case is not dead, whatever it makes of our input.
        let has_answered = |one: &Judgement| {
            one.verdict == Verdict::Pass
                || (finding.cause != Cause::Answer && one.right_turns().next().is_some())
        };
        let is_alive = judgements.iter().any(has_answered);
        *obstacle = (!is_alive).then_some(*finding);
        return Ok(());
    }
    judgements.iter().for_each(|judgement| pipeline.learn_from(judgement.right_turns()));
    cost::examine_breakdown(cases, judgements, pipeline)?;
    // The probes say which rules hold. What else is wrong in them is for a hunt to report.
    if pipeline.probes.is_empty() {
        let probes = corpus::probes(&pipeline.runs.maker).into_iter().map(|(_, input)| input);
        let probes: Vec<_> = probes
            .filter(|input| input.can_share() && !pipeline.groups.would_break(input))
            .collect();
        pipeline.probes =
            pipeline.runs.shared(&probes, BREAKDOWNS)?.into_iter().flatten().collect();
    }
    cost::examine(cases, judgements, pipeline)
}
