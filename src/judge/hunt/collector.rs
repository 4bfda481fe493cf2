//! Takes the findings of a hunt as they come: it numbers them, passes them on, and says when to stop.

use std::io;

use super::history::{History, Rechecks};
use super::trend::Trend;
use super::{Hunt, Listener, Plan, RuleCoverage, Stop};
use crate::judge::Verdict;
use crate::judge::exam::{Subject, Syllabus};
use crate::judge::finding::Finding;
use crate::judge::grade::{Judgement, causes};
use crate::judge::run::Halt;
use crate::language::RuleSet;

/// Why a hunt ends before its last step.
pub(super) enum End {
    Stop(Stop),
    Io(io::Error),
}

pub(super) type Flow<T> = Result<T, End>;

impl From<Stop> for End {
    fn from(stop: Stop) -> Self {
        Self::Stop(stop)
    }
}

impl From<Halt> for End {
    fn from(halt: Halt) -> Self {
        match halt {
            Halt::Stopped => Stop::Stopped.into(),
            Halt::OutOfWork => Stop::OutOfWork.into(),
            Halt::Io(error) => Self::Io(error),
        }
    }
}

pub(super) struct Collector<'a> {
    plan: &'a Plan,
    listener: Listener<'a>,
    pub syllabus: Syllabus,
    pub rechecks: Rechecks<'a>,
    /// All but its findings.
    pub hunt: Hunt,
    /// The rules whose probes were all tried, and show them.
    pub held: RuleSet,
    /// That of the findings which it has passed on.
    count: usize,
}

impl<'a> Collector<'a> {
    pub fn new(plan: &'a Plan, history: Option<&'a History>, listener: Listener<'a>) -> Self {
        let judgements =
            plan.tests.cases.iter().map(|_| Judgement::bare(Verdict::Skipped)).collect();
        let hunt = Hunt { tests: plan.tests.clone(), judgements, ..Hunt::default() };
        let (syllabus, rechecks) = (Syllabus::of(plan.dialect), Rechecks::new(history));
        Self { plan, listener, syllabus, rechecks, hunt, held: RuleSet::default(), count: 0 }
    }

    fn tell(&mut self, finding: Option<&Finding>) {
        self.hunt.changes = self.rechecks.changes(&self.hunt.scores());
        (self.listener)(&self.hunt, finding);
    }

    pub fn tests_are_judged(&mut self) {
        self.tell(None);
    }

    /// A trend stands above the findings, so it is that of the list which gives the first.
    pub fn note_trend(&mut self, trend: impl FnOnce() -> Option<Trend>) {
        if self.count == 0 {
            self.hunt.trend = trend();
        }
    }

    pub fn add(&mut self, finding: Option<&mut Finding>) -> Flow<()> {
        let Some(finding) = finding.filter(|one| self.plan.wants(one)) else { return Ok(()) };
        self.rechecks.number(finding);
        let first = finding.claims.iter().find(|(test, _)| test.is_first_fault);
        finding.first_test =
            first.map(|(test, _)| self.plan.tests.cases[test.case].file_name().into());
        finding.is_beyond_course = finding.claims.is_empty()
            && !finding.is_of_memory()
            && self.syllabus.is_exceeded_by(finding.failure.input());
        self.tell(Some(finding));
        self.count += 1;
        match () {
            () if finding.ends_long_sessions() => Err(Stop::ShortLived.into()),
            () if self.count == self.plan.extent.findings() => Err(Stop::Enough.into()),
            () => Ok(()),
        }
    }

    pub fn add_unsettled(&mut self, mut finding: Finding) {
        if self.hunt.unsettled.iter().all(|other| other.rule != finding.rule) {
            self.rechecks.number(&mut finding);
            self.hunt.unsettled.push(finding);
        }
    }

    /// `findings` are all that were made, those of skipped rules too.
    pub fn finish(mut self, mut findings: Vec<Finding>) -> Hunt {
        // A test that fails must not end in silence.
        if findings.is_empty() {
            findings = causes::guesses(&self.plan.tests.cases, &self.hunt.judgements);
            findings.truncate(self.plan.extent.findings());
            findings.iter_mut().for_each(|finding| self.rechecks.number(finding));
        }
        findings.retain(|finding| self.plan.wants(finding));
        let missing = findings.iter().filter(|finding| finding.is_about_missing_names());
        let next = self.hunt.failed_problems().first().map(|problem| {
            let names = missing.flat_map(|finding| finding.names.iter().copied());
            let is_needed =
                |&name: &_| self.syllabus.row(Subject::Builtin(name)).problems.contains(problem);
            (problem, names.filter(is_needed).collect())
        });
        let rules = RuleCoverage::new(self.plan.dialect, self.held, self.plan.skipped, &findings);
        Hunt {
            changes: self.rechecks.changes(&self.hunt.scores()),
            next,
            rules,
            findings,
            ..self.hunt
        }
    }
}
