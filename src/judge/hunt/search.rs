//! The steps of a hunt, in their fixed order. A step runs only while there is room for its findings.

use std::sync::Arc;
use std::thread;

use super::collector::{Collector, Flow};
use super::trend::Trend;
use super::{Extent, Plan, Stop, problems};
use crate::judge::compare::{Mark, Outcome, SURFACE, count_differences};
use crate::judge::exam::corners;
use crate::judge::failure::{Candidate, Failure};
use crate::judge::finding::{Cause, Finding};
use crate::judge::grade::{Case, causes};
use crate::judge::greeting::{Greeting, greet};
use crate::judge::input::random::Generator;
use crate::judge::input::{Input, corpus, long};
use crate::judge::locate::Inspector;
use crate::judge::pipeline::Pipeline;
use crate::judge::run::{Patience, Run, Runs, Stage};
use crate::judge::shrink::{Shrunk, Size};
use crate::judge::thresholds::{
    BREAKDOWNS, HANG_WEIGHT, HANGS, MANY_BREAKDOWNS, MUCH_WORK, QUIET_SESSIONS, ROUND, SHARED,
};
use crate::judge::{load, memory, other_project, priority};
use crate::language::{Evidence, Rule, RuleSet, Sequel};
use crate::oracle::{Quantity, Study, Turn};
use crate::session::Config;

pub(super) struct Search<'a, 'b> {
    plan: &'a Plan,
    runs: Runs<'a>,
    inspector: Option<&'a dyn Inspector>,
    pipeline: &'a mut Pipeline<'b>,
    collector: &'a mut Collector<'b>,
    /// The failures that are picked last: those that are not about the chosen problem, and the minor
    /// ones.
    postponed: [Vec<Candidate>; 2],
}

/// Whether `run` shows that `rule` holds.
fn upholds(run: &Run, rule: Rule) -> bool {
    let own = run.marks.answers.iter().filter(|mark| mark.rules.contains(rule));
    let is_clear = |mark: &Mark| {
        !matches!(mark.outcome, Outcome::Unjudged)
            && mark.differences().iter().all(|difference| !difference.suspects.contains(rule))
    };
    own.clone().next().is_some() && { own }.all(is_clear)
}

impl<'a, 'b> Search<'a, 'b> {
    pub fn new(
        plan: &'a Plan,
        runs: Runs<'a>,
        inspector: Option<&'a dyn Inspector>,
        pipeline: &'a mut Pipeline<'b>,
        collector: &'a mut Collector<'b>,
    ) -> Self {
        Self { plan, runs, inspector, pipeline, collector, postponed: Default::default() }
    }

    pub fn run(&mut self) -> Flow<Stop> {
        let frame = self.tests()?;
        // Inputs are slow to make, so those of a later step are made during an earlier one.
        let (maker, seed) = (self.runs.maker, self.plan.seed);
        let small = thread::spawn(move || corpus::inputs(&maker));
        for finding in frame {
            self.collector.add(self.pipeline.add(finding, &mut self.runs)?)?;
        }
        self.take_findings()?;
        self.memory_in_tests()?;
        self.earlier_findings()?;
        self.probes()?;
        let corners = thread::spawn(move || corners(&maker, seed));
        self.sweep(&small.join().expect("the small inputs can be made"))?;
        self.survey(&corners.join().expect("the corners can be written"))?;
        self.loads()?;
        self.memory_in_passed_inputs()?;
        let stop = self.random_sessions()?;
        std::mem::take(&mut self.postponed).into_iter().try_for_each(|list| self.pick(list))?;
        self.unclaimed_tests()?;
        self.choices()?;
        Ok(stop)
    }

    /// Judges the tests, and offers their failures. It gives what is wrong in every session.
    fn tests(&mut self) -> Flow<Vec<Finding>> {
        let (cases, runs) = (&self.plan.tests.cases, &mut self.runs);
        let greeting = greet(runs)?;
        if let Greeting::Usable { held, .. } = greeting {
            self.collector.held = held;
            self.collector.rechecks.run(runs, self.inspector)?;
        }
        let hunt = &mut self.collector.hunt;
        hunt.untried_problems = problems::judge(self.plan, &mut hunt.judgements, runs)?;
        let (frame, exit) = match greeting {
            Greeting::Usable { frame, exit, .. } => (frame, exit),
            Greeting::Blocked(finding) => {
                self.pipeline.offer(causes::candidates(cases, &hunt.judgements, None));
                // It ends as blocked, even if that one finding was all that was wanted.
                let _ = self.collector.add(Some(self.pipeline.obstruct(*finding, runs)?));
                return Err(Stop::Blocked.into());
            }
        };
        let finished =
            self.pipeline.probe(runs)?.iter().filter(|run| run.marks.broke_off.is_none());
        hunt.other_project = other_project(self.plan.dialect, |dialect| {
            let ours =
                |run: &Run| Study::plain(&Config::new(dialect), run.input.text.as_bytes()).output;
            finished.clone().map(|run| count_differences(&ours(run), &run.attempt.output)).sum()
        });
        let mut candidates = causes::candidates(cases, &hunt.judgements, Some(self.plan.dialect));
        candidates.extend(exit.map(Candidate::from));
        self.collector.tests_are_judged();

        self.offer(candidates);
        Ok(frame)
    }

    fn offer(&mut self, candidates: Vec<Candidate>) {
        self.collector.note_trend(|| Trend::of(&candidates));
        let (problem, syllabus) = (self.plan.problem, &self.collector.syllabus);
        let [now, other, minor] =
            priority::lists(candidates, problem, syllabus, |one| one.test.is_some());
        self.postponed[0].extend(other);
        self.postponed[1].extend(minor);
        self.pipeline.offer(now);
    }

    fn take_findings(&mut self) -> Flow<()> {
        while let Some(finding) = self.pipeline.next(&mut self.runs)? {
            self.collector.add(Some(finding))?;
        }
        Ok(())
    }

    fn pick(&mut self, candidates: Vec<Candidate>) -> Flow<()> {
        self.pipeline.offer(candidates);
        self.take_findings()
    }

    /// Runs `inputs`, and picks from their failures.
    fn survey(&mut self, inputs: &[Arc<Input>]) -> Flow<()> {
        let breakdowns = MANY_BREAKDOWNS.min(HANG_WEIGHT * HANGS.saturating_sub(self.runs.hangs()));
        let mut runs: Vec<_> =
            self.runs.shared(inputs, breakdowns)?.into_iter().flatten().collect();
        self.collector.hunt.inputs += runs.iter().filter(|run| run.input.is_small()).count();
        self.collector.hunt.untried_inputs += inputs.len() - runs.len();
        runs.sort_by_cached_key(|run| (!run.is_right()).then(|| Size::of(&run.input)));
        let has_breakdown = runs.iter().any(|run| run.marks.broke_off.is_some());
        if let Some(body) = self.runs.take_suspect_session().filter(|_| !has_breakdown) {
            runs.push(self.runs.text(&body, Patience::Brief)?);
        }
        self.offer(runs.iter().flat_map(Failure::all).map(Candidate::from).collect());
        self.take_findings()
    }

    fn memory_in_tests(&mut self) -> Flow<()> {
        let (tests, judgements) = (&self.plan.tests, &self.collector.hunt.judgements);
        // The checks make a program several times slower, and the practice tests of a problem are alike.
        let is_wanted = |case: &Case| {
            case.problem().is_none_or(|own| tests.own.contains(own)) || case.name.ends_with("-1.in")
        };
        let cases = tests.cases.iter().zip(judgements).filter(|(case, _)| is_wanted(case));
        self.memory(causes::unbroken(cases, self.runs.maker))
    }

    fn memory_in_passed_inputs(&mut self) -> Flow<()> {
        let is_light = |run: &&Arc<Run>| run.is_sound() && run.input.ours.steps <= MUCH_WORK;
        let passed = self.runs.log().iter().filter(is_light);
        self.memory(passed.map(|run| run.input.clone()).collect())
    }

    /// The checks take two more builds. A screen leaves them for a later hunt if it has a form that is
    /// wrong by itself, since that can be fixed without them.
    fn memory(&mut self, inputs: Vec<Arc<Input>>) -> Flow<()> {
        let Some(inspector) = self.inspector.filter(|own| own.checks_memory()) else {
            return Ok(());
        };
        let is_plain =
            |finding: &Finding| finding.cause == Cause::Answer && self.plan.wants(finding);
        if self.plan.extent != Extent::Full && self.pipeline.findings().iter().any(is_plain) {
            self.collector.hunt.unchecked_inputs += inputs.len();
            return Ok(());
        }
        inspector.prepare_memory_checks();
        for (cause, check) in memory::CHECKS {
            self.runs.report(Stage::Memory);
            if !self.pipeline.has_found(cause)
                && let Some(finding) = check(&inputs, &self.runs, inspector)?
            {
                self.collector.add(self.pipeline.add(finding, &mut self.runs)?)?;
            }
        }
        Ok(())
    }

    /// Each finding that is left from the last hunt is listed, though it may repeat another.
    fn earlier_findings(&mut self) -> Flow<()> {
        for failure in self.collector.rechecks.unlisted(self.pipeline.findings()) {
            let finding = self.pipeline.explained(Shrunk::already(failure), &mut self.runs)?;
            self.collector.add(Some(self.pipeline.keep(finding, &mut self.runs)?))?;
        }
        Ok(())
    }

    fn probes_where(&self, is_wanted: impl Fn(Evidence) -> bool) -> (Vec<Rule>, Vec<Arc<Input>>) {
        let probes = corpus::probes(&self.runs.maker).into_iter();
        probes
            .filter(|&(rule, _)| is_wanted(rule.evidence()) && !self.plan.skipped.contains(rule))
            .unzip()
    }

    fn probes(&mut self) -> Flow<()> {
        let (rules, inputs) = self.probes_where(|evidence| evidence != Evidence::Unsettled);
        let flow = self.survey(&inputs);
        let mut failed = RuleSet::default();
        for (&rule, input) in rules.iter().zip(&inputs) {
            failed.note(rule, !self.runs.of(input).is_some_and(|run| upholds(&run, rule)));
        }
        self.collector.held |= RuleSet::from_iter(rules) - failed;
        flow
    }

    fn sweep(&mut self, inputs: &[Arc<Input>]) -> Flow<()> {
        for (number, part) in inputs.chunks(ROUND * SHARED).enumerate() {
            self.runs
                .report(Stage::SmallInputs { done: number * ROUND * SHARED, all: inputs.len() });
            self.survey(part)?;
        }
        Ok(())
    }

    /// A long session, twice the most of each quantity that a known test has, and many special forms.
    fn loads(&mut self) -> Flow<()> {
        let (maker, syllabus) = (self.runs.maker, &self.collector.syllabus);
        let mut random = fastrand::Rng::with_seed(self.plan.seed);
        let long = long::text(maker.dialect, self.runs.log(), &mut random);
        let load = |own| load::text(maker.dialect, own, 2 * syllabus.largest(own), &mut random);
        let bodies = [long].into_iter().chain(Quantity::ALL.into_iter().filter_map(load));
        let bodies = bodies.chain(load::many_forms(maker.dialect));
        let loads = Vec::from_iter(bodies.map(|body| maker.input(&body, Sequel::Any).into()));
        self.survey(&loads)
    }

    fn random_sessions(&mut self) -> Flow<Stop> {
        let mut generator = Generator::new(self.runs.maker, self.plan.seed);
        let mut last_news = 0;
        loop {
            let (done, findings) = (self.collector.hunt.sessions, self.pipeline.findings());
            let left =
                self.plan.sessions.unwrap_or(last_news + QUIET_SESSIONS).saturating_sub(done);
            if left == 0 {
                return Ok(if self.plan.sessions.is_some() { Stop::Sessions } else { Stop::Quiet });
            }
            let broken: RuleSet = findings.iter().filter_map(|finding| finding.rule).collect();
            let (known, unwanted) =
                (findings.len(), RuleSet::unsettled() | ((self.plan.skipped | broken) - SURFACE));
            self.runs.report(Stage::Sessions { done });
            let is_unwanted = |turn: &Turn| !(turn.rules & unwanted).is_empty();
            let inputs: Vec<_> = (0..left.min(QUIET_SESSIONS))
                .map(|_| generator.input(is_unwanted).into())
                .collect();
            self.collector.hunt.sessions += inputs.len();
            self.survey(&inputs)?;
            if self.pipeline.findings().len() > known {
                last_news = self.collector.hunt.sessions;
            }
        }
    }

    /// At the end of the list, each failed test has a finding.
    fn unclaimed_tests(&mut self) -> Flow<()> {
        let (cases, judgements) = (&self.plan.tests.cases, &self.collector.hunt.judgements);
        for one in causes::candidates(cases, judgements, Some(self.plan.dialect)) {
            let is_wanted = self.plan.extent == Extent::Full && !one.failure.is_hang();
            if is_wanted && causes::is_unclaimed(&one, self.pipeline.findings()) {
                self.collector.add(self.pipeline.examine(one, &mut self.runs)?)?;
            }
        }
        Ok(())
    }

    /// Notes where the program makes another choice on a rule that nothing settles.
    fn choices(&mut self) -> Flow<()> {
        let (rules, inputs) = self.probes_where(|evidence| evidence == Evidence::Unsettled);
        let is_news =
            |one: &Failure| !self.pipeline.findings().iter().any(|own| own.could_explain(one));
        for (rule, run) in rules.into_iter().zip(self.runs.shared(&inputs, BREAKDOWNS)?) {
            let news = run.iter().flat_map(Failure::all).find(is_news);
            news.into_iter()
                .for_each(|one| self.collector.add_unsettled(Finding::bare(one, Some(rule))));
        }
        Ok(())
    }
}
