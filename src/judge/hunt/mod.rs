//! Finds an interpreter's bugs: by a test of each problem, a probe of each rule, a sweep of small
//! inputs, a long session, and then random sessions.

mod history;
mod order;
mod problems;
mod search;
#[cfg(test)]
mod tests;

use std::io;

use super::cost;
use super::exam::{Subject, Syllabus};
use super::finding::{Finding, verify};
use super::grade::{Judgement, Score, scores};
use super::input::Maker;
use super::locate::{Inspector, Lack, inspect};
use super::pipeline::Pipeline;
use super::run::{Halt, Runner, Runs, Stage, is_finished};
use super::thresholds::Work;
use super::{Failure, Problem, Problems};
use crate::language::feature::Name;
use crate::language::{Dialect, RuleSet};
pub(crate) use history::{Changes, Earlier, History, Symptom};
pub(crate) use problems::Tests;
use search::Search;

pub(crate) struct Plan {
    pub dialect: Dialect,
    pub seed: u64,
    pub skipped: RuleSet,
    /// The problem whose hidden test fails.
    pub problem: Option<Problem>,
    /// How many random sessions to run, if not until they show nothing new.
    pub sessions: Option<usize>,
    pub extent: Extent,
    /// How many findings get their places.
    pub located: usize,
    pub tests: Tests,
}

impl Plan {
    fn wants(&self, finding: &Finding) -> bool {
        finding.rule.is_none_or(|rule| !self.skipped.contains(rule))
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Extent {
    FirstFinding,
    EveryFinding,
}

/// Why the search ended.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Stop {
    /// The program fails the simplest input.
    #[default]
    Blocked,
    FirstFinding,
    /// The budget was used up, or the user interrupted.
    Stopped,
    /// So much went wrong that the most work was done.
    OutOfWork,
    Sessions,
    /// Many random sessions showed nothing new.
    Quiet,
}

#[derive(Default)]
pub(crate) struct Hunt {
    pub tests: Tests,
    /// What came of each test.
    pub judgements: Vec<Judgement>,
    /// In the order in which to mend them.
    pub findings: Vec<Finding>,
    /// Differences on unsettled rules, which are no faults.
    pub unsettled: Vec<Finding>,
    pub rules: RuleCoverage,
    /// The small inputs, and the random sessions.
    pub inputs: usize,
    pub sessions: usize,
    /// The failures that were not examined, and those that did not show again.
    pub unexamined: usize,
    pub unrepeatable: usize,
    pub stop: Stop,
    /// The project whose answers the interpreter gives, if it is another.
    pub other_project: Option<Dialect>,
    /// The first problem that fails, and the names that it needs and the program lacks.
    pub next: Option<(Problem, Vec<Name>)>,
    pub lack: Option<Lack>,
    /// Since the earlier hunt, if there was one.
    pub changes: Option<Changes>,
}

/// What became of the project's settled rules. One is not reached if a fault was in the way, or the
/// hunt ended first.
#[derive(Default)]
pub(crate) struct RuleCoverage {
    pub held: RuleSet,
    pub broken: RuleSet,
    pub not_reached: RuleSet,
    pub skipped: RuleSet,
}

impl RuleCoverage {
    pub(super) fn new(
        dialect: Dialect,
        held: RuleSet,
        skipped: RuleSet,
        findings: &[Finding],
    ) -> Self {
        let settled = RuleSet::of_dialect(dialect) - RuleSet::unsettled();
        let broken = findings.iter().filter_map(|finding| finding.rule).collect();
        let skipped = (skipped & settled) - broken;
        let held = (held & settled) - broken - skipped;
        Self { held, broken, skipped, not_reached: settled - held - broken - skipped }
    }
}

impl Hunt {
    /// Whether it tried all that a hunt tries.
    pub fn is_complete(&self) -> bool {
        matches!(self.stop, Stop::Sessions | Stop::Quiet)
    }

    pub fn scores(&self) -> Vec<Score> {
        scores(&self.tests.cases, &self.judgements)
    }

    /// The problems of which a test failed.
    pub fn failed_problems(&self) -> Problems {
        Score::failing(&self.scores())
    }
}

/// Is shown what is known so far, whenever that has grown.
pub(crate) type Preview<'a> = &'a mut dyn FnMut(&Hunt);

pub(crate) fn hunt(
    plan: &Plan,
    history: Option<&History>,
    runner: &mut dyn Runner,
    inspector: Option<&dyn Inspector>,
    preview: Preview,
) -> io::Result<Hunt> {
    let pipeline = Pipeline::new(Runs::new(runner, Maker::new(plan.dialect), Work::HUNT));
    let mut search = Search::new(plan, history, pipeline);
    search.hunt.stop = match search.run(inspector, preview) {
        Ok(stop) => stop,
        Err(Halt::Stopped) => Stop::Stopped,
        Err(Halt::OutOfWork) => Stop::OutOfWork,
        Err(Halt::Io(error)) => return Err(error),
    };
    let (mut findings, syllabus) = (measured(&mut search), Syllabus::of(plan.dialect));
    let Search { mut pipeline, mut hunt, mut held, mut rechecks, .. } = search;
    for failure in pipeline.pending.iter().filter(|failure| pipeline.groups.find(failure).is_none())
    {
        hunt.unexamined += 1;
        held = held - failure.difference.suspects;
    }
    hunt.unrepeatable = pipeline.unrepeatable;
    findings.retain(|finding| plan.wants(finding));
    if plan.extent == Extent::FirstFinding {
        findings.sort_by_key(|finding| finding.experiment.is_none());
        findings.truncate(1);
    }
    for finding in findings.iter_mut().filter(|finding| finding.seen.cases.is_empty()) {
        finding.is_beyond_course =
            finding.failure().is_some_and(|failure| syllabus.is_exceeded_by(failure.input()));
    }
    order::order(&mut findings, plan.problem, &syllabus);

    if !is_finished(verify(&mut findings, &mut pipeline.runs))? && hunt.is_complete() {
        hunt.stop = Stop::Stopped;
    }
    if let Some(inspector) = inspector {
        pipeline.runs.report(Stage::Locating);
        inspect(&mut findings, plan.located, &[], &pipeline.runs, inspector)?;
        hunt.lack = inspector.lack();
        if hunt.lack.is_none() && hunt.is_complete() {
            history::note_memory_check(&mut rechecks, &findings);
        }
    }

    history::keep_numbers(&mut findings, &rechecks, |_| None);
    history::keep_numbers(&mut hunt.unsettled, &rechecks, |_| None);
    let new = findings.iter_mut().chain(&mut hunt.unsettled).filter(|one| one.number.is_none());
    let numbers = history.map_or(0, |history| history.last_number) + 1..;
    new.zip(numbers).for_each(|(finding, number)| finding.number = Some(number));
    hunt.changes =
        history.map(|history| Changes::new(history, &rechecks, &findings, &hunt.scores()));
    let first_failed = hunt.failed_problems().iter().next();
    hunt.next = first_failed.map(|problem| (problem, missing_for(problem, &findings, &syllabus)));
    Ok(Hunt {
        rules: RuleCoverage::new(plan.dialect, held, plan.skipped, &findings),
        findings,
        ..hunt
    })
}

/// The findings of `search`, with what they cost and the numbers that they had before.
fn measured(Search { pipeline, hunt, obstacle, rechecks, .. }: &mut Search) -> Vec<Finding> {
    let is_blocked = obstacle.is_some();
    let mut findings = obstacle.take().map_or_else(|| pipeline.findings(), |only| vec![only]);
    let owner =
        |failure: &Failure| if is_blocked { Some(0) } else { pipeline.groups.find(failure) };
    cost::measure(&mut findings, &hunt.tests.cases, &hunt.judgements, owner);
    history::keep_numbers(&mut findings, rechecks, owner);
    findings
}

fn missing_for(problem: Problem, findings: &[Finding], syllabus: &Syllabus) -> Vec<Name> {
    let missing = findings.iter().filter(|finding| finding.is_about_missing_names());
    let is_needed = |&name: &Name| syllabus.row(Subject::Builtin(name)).problems.contains(problem);
    missing.flat_map(|finding| finding.names.iter().copied()).filter(is_needed).collect()
}
