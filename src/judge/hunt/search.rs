//! The steps of a hunt, in their fixed order.

use std::sync::Arc;

use super::history::{Changes, History, Recheck};
use super::{Extent, Hunt, Plan, Preview, Stop, history, problems};
use crate::judge::compare::{DifferenceKind, Mark, Outcome, SURFACE, count_differences};
use crate::judge::exam::{LAST, Strictness, Syllabus, Test, exam};
use crate::judge::explain::Conditions;
use crate::judge::failure::Failure;
use crate::judge::finding::Finding;
use crate::judge::grade::Judgement;
use crate::judge::greeting::{Greeting, greet};
use crate::judge::input::random::Generator;
use crate::judge::input::{Input, corpus, long};
use crate::judge::locate::Inspector;
use crate::judge::pipeline::{Pipeline, Scope};
use crate::judge::run::{Patience, Run, Stage, Step};
use crate::judge::thresholds::{BREAKDOWNS, QUIET_SESSIONS, ROUND, SHARED};
use crate::judge::{Verdict, cost, load, other_project};
use crate::language::{Evidence, Rule, RuleSet, Sequel};
use crate::oracle::{Quantity, Study, Turn};
use crate::session::Config;

pub(super) struct Search<'a> {
    plan: &'a Plan,
    history: Option<&'a History>,
    pub rechecks: Vec<Recheck>,
    pub pipeline: Pipeline<'a>,
    pub hunt: Hunt,
    /// The rules whose probes were all tried, and show them.
    pub held: RuleSet,
    /// The finding that stands in the way of all others, if there is one.
    pub obstacle: Option<Finding>,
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

impl<'a> Search<'a> {
    pub fn new(plan: &'a Plan, history: Option<&'a History>, pipeline: Pipeline<'a>) -> Self {
        let judgements =
            plan.tests.cases.iter().map(|_| Judgement::bare(Verdict::Skipped)).collect();
        let hunt = Hunt { tests: plan.tests.clone(), judgements, ..Hunt::default() };
        let rechecks =
            history.iter().flat_map(|history| &history.findings).map(Recheck::untried).collect();
        Self { plan, history, rechecks, pipeline, hunt, held: RuleSet::default(), obstacle: None }
    }

    pub fn run(&mut self, inspector: Option<&dyn Inspector>, preview: Preview) -> Step<Stop> {
        match greet(&mut self.pipeline)? {
            Greeting::Usable(held) => {
                self.held = held;
                history::recheck(&mut self.rechecks, &mut self.pipeline.runs)?;
            }
            Greeting::Blocked(finding) => self.obstacle = Some(*finding),
        }
        problems::judge(
            &self.plan.tests.cases,
            &mut self.hunt.judgements,
            &mut self.pipeline.runs,
        )?;
        if self.obstacle.is_some() {
            return Ok(Stop::Blocked);
        }
        self.show(preview);
        self.hunt
            .judgements
            .iter()
            .for_each(|judgement| self.pipeline.learn_from(judgement.right_turns()));

        self.breakdown()?;
        self.probes()?;
        self.pipeline.examine(Scope::One)?;
        self.show(preview);
        // The builds with instruments would have delayed the first finding.
        inspector.inspect(|inspector| inspector.prepare());

        let steps: [fn(&mut Self) -> Step<()>; 6] = [
            Self::sweep,
            Self::tests,
            Self::choices,
            Self::corners,
            Self::long_session,
            Self::loads,
        ];
        for step in steps {
            if self.has_enough()? {
                return Ok(Stop::FirstFinding);
            }
            step(self)?;
            self.show(preview);
        }
        self.random_sessions()
    }

    fn show(&mut self, preview: Preview) {
        let mut findings = self.pipeline.findings_so_far();
        history::keep_numbers(&mut findings, &self.rechecks, |one| self.pipeline.groups.find(one));
        findings.retain(|finding| self.plan.wants(finding));
        let changes =
            |history| Changes::new(history, &self.rechecks, &findings, &self.hunt.scores());
        self.hunt.changes = self.history.map(changes);
        self.hunt.findings = findings;
        preview(&self.hunt);
    }

    /// Whether only one finding is wanted, and there is one.
    fn has_enough(&mut self) -> Step<bool> {
        while self.plan.extent == Extent::FirstFinding {
            let findings = self.pipeline.findings();
            if findings.iter().any(|finding| self.plan.wants(finding)) {
                return Ok(true);
            }
            self.pipeline.examine(Scope::One)?;
            if self.pipeline.groups.0.len() <= findings.len() {
                break;
            }
        }
        Ok(false)
    }

    fn breakdown(&mut self) -> Step<()> {
        cost::examine_breakdown(
            &self.plan.tests.cases,
            &mut self.hunt.judgements,
            &mut self.pipeline,
        )
    }

    /// The failures of the earlier findings. A difference on an unsettled rule may have been saved too.
    fn earlier_failures(&self) -> impl Iterator<Item = Failure> {
        let failures = self.rechecks.iter().filter_map(Recheck::failure);
        failures.filter(|failure| failure.input().is_fair(RuleSet::unsettled())).cloned()
    }

    fn survey(&mut self, inputs: Vec<Arc<Input>>) -> Step<Vec<Arc<Run>>> {
        let runs = self.pipeline.survey(inputs)?;
        self.hunt.inputs += runs.len();
        Ok(runs)
    }

    fn probes_where(&self, is_wanted: impl Fn(Evidence) -> bool) -> Vec<(Rule, Arc<Input>)> {
        let mut probes = corpus::probes(&self.pipeline.runs.maker);
        probes.retain(|&(rule, _)| is_wanted(rule.evidence()) && !self.plan.skipped.contains(rule));
        probes
    }

    fn probes(&mut self) -> Step<()> {
        let probes = self.probes_where(|evidence| evidence != Evidence::Unsettled);
        let runs = self.survey(probes.iter().map(|(_, input)| input.clone()).collect())?;
        let is_upheld = |(rule, input): &&(Rule, Arc<Input>)| {
            self.pipeline.runs.of(input).is_some_and(|run| upholds(&run, *rule))
        };
        let (upheld, others): (Vec<_>, Vec<_>) = probes.iter().partition(is_upheld);
        let rules = |probes: Vec<&(Rule, _)>| {
            probes.into_iter().map(|&(rule, _)| rule).collect::<RuleSet>()
        };
        self.held |= rules(upheld) - rules(others);

        let finished = runs.iter().filter(|run| run.marks.broke_off.is_none());
        self.hunt.other_project = other_project(self.plan.dialect, |dialect| {
            let ours =
                |run: &Run| Study::plain(&Config::new(dialect), run.input.text.as_bytes()).output;
            finished.clone().map(|run| count_differences(&ours(run), &run.attempt.output)).sum()
        });
        self.pipeline.probes = runs;
        let earlier: Vec<_> =
            self.earlier_failures().filter(|one| one.input().is_small()).collect();
        self.pipeline.pending.extend(earlier);
        Ok(())
    }

    fn sweep(&mut self) -> Step<()> {
        let texts = corpus::texts(self.plan.dialect);
        for (number, part) in texts.chunks(ROUND * SHARED).enumerate() {
            self.pipeline
                .runs
                .report(Stage::SmallInputs { done: number * ROUND * SHARED, all: texts.len() });
            self.survey(
                part.iter()
                    .filter_map(|text| corpus::input(&self.pipeline.runs.maker, text))
                    .collect(),
            )?;
            if self.has_enough()? {
                return Ok(());
            }
        }
        self.pipeline.examine(Scope::All)
    }

    fn tests(&mut self) -> Step<()> {
        cost::examine(&self.plan.tests.cases, &mut self.hunt.judgements, &mut self.pipeline)?;
        let earlier = self.earlier_failures().filter(|one| !one.input().is_small());
        let sessions: Vec<_> = earlier.map(|failure| vec![failure]).collect();
        self.pipeline.examine_sessions(&sessions)
    }

    /// Notes where the program makes another choice on a rule that nothing settles.
    fn choices(&mut self) -> Step<()> {
        let probes = self.probes_where(|evidence| evidence == Evidence::Unsettled);
        let inputs: Vec<_> = probes.iter().map(|(_, input)| input.clone()).collect();
        let runs = self.pipeline.runs.shared(&inputs, BREAKDOWNS)?;
        for ((rule, _), run) in probes.into_iter().zip(runs) {
            let news = run
                .iter()
                .flat_map(Failure::all)
                .find(|one| self.pipeline.groups.find(one).is_none());
            let is_noted = self.hunt.unsettled.iter().any(|finding| finding.rule == Some(rule));
            self.hunt
                .unsettled
                .extend(news.filter(|_| !is_noted).map(|one| Finding::bare(one, Some(rule))));
        }
        Ok(())
    }

    fn sessions(&mut self, inputs: &[Arc<Input>]) -> Step<()> {
        let runs = self.pipeline.runs.alone(inputs, Patience::Brief)?;
        self.pipeline.examine_sessions(&runs.iter().map(Failure::all).collect::<Vec<_>>())
    }

    /// Runs the tests in which a thorough exam goes beyond the course.
    fn corners(&mut self) -> Step<()> {
        let (maker, tests) = (
            self.pipeline.runs.maker,
            exam(self.plan.dialect, self.plan.seed, Strictness::Thorough),
        );
        let last = tests.into_iter().filter(|test| test.number == LAST);
        let input = |test: Test| maker.test(&test.input, Some(test.ours.into())).into();
        self.sessions(&last.map(input).collect::<Vec<_>>())
    }

    /// Tries twice the most of each quantity that a known test has.
    fn loads(&mut self) -> Step<()> {
        let (maker, mut random) =
            (self.pipeline.runs.maker, fastrand::Rng::with_seed(self.plan.seed));
        let syllabus = Syllabus::of(maker.dialect);
        let input = |quantity| {
            let body =
                load::text(maker.dialect, quantity, 2 * syllabus.largest(quantity), &mut random)?;
            Some(maker.input(&body, Sequel::Any).into())
        };
        self.sessions(&Quantity::ALL.into_iter().filter_map(input).collect::<Vec<_>>())
    }

    fn long_session(&mut self) -> Step<()> {
        let (runs, mut random) = (&self.pipeline.runs, fastrand::Rng::with_seed(self.plan.seed));
        let body = long::text(self.plan.dialect, runs.log(), &mut random);
        self.sessions(&[runs.maker.input(&body, Sequel::Any).into()])
    }

    fn random_sessions(&mut self) -> Step<Stop> {
        let mut generator = Generator::new(self.pipeline.runs.maker, self.plan.seed);
        let mut last_news = 0;
        loop {
            if self.has_enough()? {
                return Ok(Stop::FirstFinding);
            }
            let (done, findings) = (self.hunt.sessions, self.pipeline.groups.0.len());
            let left =
                self.plan.sessions.unwrap_or(last_news + QUIET_SESSIONS).saturating_sub(done);
            if left == 0 {
                return Ok(if self.plan.sessions.is_some() { Stop::Sessions } else { Stop::Quiet });
            }
            self.pipeline.runs.report(Stage::Sessions { done, findings });
            let doubtful = RuleSet::unsettled() | (self.plan.skipped - SURFACE);
            let is_unwanted = |turn: &Turn| {
                !(turn.rules & doubtful).is_empty()
                    || self
                        .pipeline
                        .groups
                        .is_sure(|| Conditions::of(&turn.features), DifferenceKind::is_deep)
            };
            let inputs: Vec<_> = (0..left.min(QUIET_SESSIONS))
                .map(|_| generator.input(is_unwanted).into())
                .collect();
            self.sessions(&inputs)?;
            self.hunt.sessions += inputs.len();
            if self.pipeline.groups.0.len() > findings {
                last_news = self.hunt.sessions;
            }
        }
    }
}
