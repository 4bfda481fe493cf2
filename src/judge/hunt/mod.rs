//! Finds an interpreter's bugs: by the tests of each problem, then by checks of memory, a probe of each
//! rule, a sweep of small inputs, long sessions and random ones.

mod collector;
mod history;
mod problems;
mod search;
#[cfg(test)]
mod tests;
mod trend;

use std::io;

use super::finding::Finding;
use super::grade::{Judgement, Score, scores};
use super::input::Maker;
use super::locate::{Inspector, Lack};
use super::pipeline::Pipeline;
use super::run::{Runner, Runs};
use super::thresholds::Work;
use super::{Problem, Problems};
use crate::language::feature::Name;
use crate::language::{Dialect, RuleSet};
use collector::{Collector, End};
pub(crate) use history::{Changes, Earlier, History, Symptom};
pub(crate) use problems::Tests;
use search::Search;
pub(crate) use trend::{Trend, Way};

pub(crate) struct Plan {
    pub dialect: Dialect,
    pub seed: u64,
    pub skipped: RuleSet,
    /// The problem at which the grader stops.
    pub problem: Option<Problem>,
    /// How many random sessions to run, if not until they show nothing new.
    pub sessions: Option<usize>,
    pub extent: Extent,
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
    Screen,
    Full,
}

impl Extent {
    /// The most findings.
    pub fn findings(self) -> usize {
        match self {
            Self::FirstFinding => 1,
            Self::Screen => 3,
            Self::Full => usize::MAX,
        }
    }
}

/// Why the search ended.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Stop {
    /// The program fails the simplest input.
    #[default]
    Blocked,
    /// It finishes no long session.
    ShortLived,
    /// It has as many findings as were wanted.
    Enough,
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
    /// In the order in which to fix them.
    pub findings: Vec<Finding>,
    /// Differences on unsettled rules, which are no faults.
    pub unsettled: Vec<Finding>,
    pub trend: Option<Trend>,
    pub rules: RuleCoverage,
    /// What was left out after too many crashes and hangs.
    pub untried_problems: Problems,
    pub untried_inputs: usize,
    /// The inputs that only a full hunt would run under the checks of memory.
    pub unchecked_inputs: usize,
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
    /// Whether its language needs checks of memory. Without its source that is not known.
    pub checks_memory: Option<bool>,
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
    fn new(dialect: Dialect, held: RuleSet, skipped: RuleSet, findings: &[Finding]) -> Self {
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
            && self.untried_problems.is_empty()
            && self.untried_inputs + self.unchecked_inputs == 0
    }

    /// Whether a full hunt would try more.
    pub fn has_more(&self) -> bool {
        self.stop == Stop::Enough || self.unchecked_inputs > 0
    }

    pub fn scores(&self) -> Vec<Score> {
        scores(&self.tests.cases, &self.judgements)
    }

    /// The problems of which a test failed.
    pub fn failed_problems(&self) -> Problems {
        Score::failing(&self.scores())
    }
}

/// Is told once the tests are judged, and then of each finding as soon as it has its places.
pub(crate) type Listener<'a> = &'a mut dyn FnMut(&Hunt, Option<&Finding>);

pub(crate) fn hunt<'a>(
    plan: &'a Plan,
    history: Option<&'a History>,
    runner: &mut dyn Runner,
    inspector: Option<&'a dyn Inspector>,
    listener: Listener<'a>,
) -> io::Result<Hunt> {
    let (mut pipeline, mut collector) =
        (Pipeline::new(inspector), Collector::new(plan, history, listener));
    let runs = Runs::new(runner, Maker::new(plan.dialect), Work::HUNT);
    let stop = match Search::new(plan, runs, inspector, &mut pipeline, &mut collector).run() {
        Ok(stop) | Err(End::Stop(stop)) => stop,
        Err(End::Io(error)) => return Err(error),
    };
    let [unexamined, unrepeatable] = pipeline.left_out();
    let (lack, checks_memory) =
        (inspector.and_then(Inspector::lack), inspector.map(Inspector::checks_memory));
    Ok(Hunt {
        stop,
        unexamined,
        unrepeatable,
        lack,
        checks_memory,
        ..collector.finish(pipeline.into_findings())
    })
}
