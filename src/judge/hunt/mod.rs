//! Finds an interpreter's bugs: by a probe of each rule, a sweep of small trials, a long session, and
//! then random sessions. The causes are left to [`Investigation`].

mod corpus;
mod focus;
mod generate;
mod layout;
mod long;
mod practice;

use std::cmp::Reverse;
use std::io;
use std::sync::Arc;

pub(crate) use corpus::probes;
pub(crate) use focus::Focus;
pub(crate) use practice::{Practice, Round, Stamp, Stray};

use super::cause::{
    Bench, Finding, Investigation, Lab, Load, Patience, Run, Scope, Specimen, Stage, Subject, Time,
    Trial, greet, wrong_farewell,
};
use super::known::{Problem, Problems};
use super::place::{Lack, Lens, locate, unset_memory};
use super::{Outcome, SURFACE, count_differences, other_project};
use crate::language::{Dialect, Evidence, Order, Rule, RuleSet, Sequel};
use crate::session::Config;
use crate::tools::study::{Study, Turn};
use generate::Generator;

/// Small trials, and random sessions, between two looks at their results.
const TRIALS: usize = 1200;
const SESSIONS: usize = 8;
/// Once there is something to mend, so many more sessions without news end the hunt.
const QUIET_SESSIONS: usize = 150;

pub(crate) struct Plan {
    pub dialect: Dialect,
    pub seed: u64,
    pub skipped: RuleSet,
    pub problem: Option<Problem>,
    /// The most random sessions.
    pub sessions: usize,
    pub extent: Extent,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Extent {
    FirstFinding,
    EveryFinding,
}

/// Why the search ended.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Stop {
    /// The program's answers could not be judged.
    #[default]
    Blocked,
    FirstFinding,
    /// The time was up before the trials that every hunt runs were done.
    Unfinished,
    TimeUp,
    Sessions,
    /// Many random sessions showed nothing new.
    Quiet,
}

#[derive(Default)]
pub(crate) struct Hunt {
    /// In the order in which to mend them.
    pub findings: Vec<Finding>,
    /// Differences on unsettled rules, which are no faults.
    pub unsettled: Vec<Finding>,
    /// Of the project's settled rules. One is not reached if time ran out, or a fault was in the way.
    pub held: RuleSet,
    pub broken: RuleSet,
    pub not_reached: RuleSet,
    pub skipped: RuleSet,
    /// The small trials, and the random sessions.
    pub trials: usize,
    pub sessions: usize,
    /// The failures that there was no time to examine.
    pub unexamined: usize,
    pub stop: Stop,
    /// The problems that have a known test.
    pub tested: Problems,
    pub focus: Option<Focus>,
    /// The project whose answers the interpreter gives, if it is another.
    pub other_project: Option<Dialect>,
    pub lack: Option<Lack>,
}

impl Hunt {
    /// The problems whose known tests would fail.
    pub fn problems(&self) -> Problems {
        self.findings.iter().fold(Problems::NONE, |all, finding| all | finding.problems)
    }

    /// Gives each settled rule its one outcome.
    fn concluded(mut self, dialect: Dialect) -> Self {
        let settled = RuleSet::of_dialect(dialect) - RuleSet::unsettled();
        self.broken = self.findings.iter().filter_map(|finding| finding.rule).collect();
        self.skipped = (self.skipped & settled) - self.broken;
        self.held = (self.held & settled) - self.broken - self.skipped;
        self.not_reached = settled - self.held - self.broken - self.skipped;
        self
    }
}

pub(crate) fn hunt(
    plan: &Plan,
    subject: &mut dyn Subject,
    lens: Option<&dyn Lens>,
) -> io::Result<Hunt> {
    let lab = Lab::new(subject, Bench::new(plan.dialect, Load::Light));
    let mut case = Investigation::new(lab, plan.skipped);
    let focus = plan.problem.map(|problem| Focus::new(problem, plan.dialect, &case.known));
    let greeting = greet(&mut case.lab, case.known.tested)?;
    let mut hunt = Hunt {
        held: greeting.held,
        skipped: plan.skipped,
        tested: case.known.tested,
        focus,
        ..Hunt::default()
    };
    hunt.findings = greeting.findings;
    hunt.findings.retain(|finding| finding.rule.is_none_or(|rule| !plan.skipped.contains(rule)));
    let mut hunter = Hunter { plan, case, hunt };
    if greeting.is_usable {
        hunter.hunt.stop = hunter.search()?;
    }
    hunter.conclude(lens)
}

struct Hunter<'a> {
    plan: &'a Plan,
    case: Investigation<'a>,
    hunt: Hunt,
}

/// Whether `run` shows that `rule` holds.
fn upholds(run: &Run, rule: Rule) -> bool {
    let own = run.sheet.answers.iter().filter(|mark| mark.rules.contains(rule));
    let is_clear = |mark: &&super::Mark| {
        !matches!(mark.outcome, Outcome::Unjudged)
            && mark.symptoms().iter().all(|symptom| !symptom.suspects.contains(rule))
    };
    own.clone().next().is_some() && own.clone().all(|mark| is_clear(&mark))
}

impl Hunter<'_> {
    fn search(&mut self) -> io::Result<Stop> {
        let (unsettled, probes): (Vec<_>, Vec<_>) = corpus::probes(&self.case.lab.bench)
            .into_iter()
            .partition(|(rule, _)| rule.evidence() == Evidence::Unsettled);
        self.probe(probes)?;
        self.review_farewell();
        let is_whole = self.sweep()?;
        self.examine()?;
        if self.is_done() {
            return Ok(Stop::FirstFinding);
        }
        self.compare_choices(unsettled)?;
        let mut random = fastrand::Rng::with_seed(self.plan.seed);
        let text = long::text(self.plan.dialect, self.case.lab.archive.runs(), &mut random);
        let long = Bench { load: Load::Heavy, ..self.case.lab.bench }.trial(&text, Sequel::Any);
        let Some(run) = self
            .case
            .lab
            .alone(&[long.into()], Patience::Full)?
            .pop()
            .flatten()
            .filter(|_| is_whole)
        else {
            return Ok(Stop::Unfinished);
        };
        self.case.observe(&run);
        self.examine()?;
        self.roam()
    }

    fn time(&self) -> Time {
        self.case.lab.subject.time()
    }

    fn is_done(&self) -> bool {
        self.plan.extent == Extent::FirstFinding && self.hunt.findings.len() + self.case.count() > 0
    }

    fn examine(&mut self) -> io::Result<()> {
        match self.plan.extent {
            _ if self.is_done() => Ok(()),
            Extent::FirstFinding => self.case.examine(Scope::First),
            Extent::EveryFinding => self.case.examine(Scope::All),
        }
    }

    fn is_wanted(&self, trial: &Trial) -> bool {
        self.hunt.focus.is_none_or(|focus| focus.admits(&trial.features, &self.case.known))
    }

    /// Runs `trials`, and examines each crash as it comes, so that no later trial runs into it.
    fn survey(&mut self, mut trials: Vec<Arc<Trial>>) -> io::Result<Vec<Arc<Run>>> {
        let mut runs = Vec::new();
        while !self.is_done() && self.time() == Time::Plenty {
            trials.retain(|trial| !self.case.would_break(trial));
            if trials.is_empty() {
                break;
            }
            let tolerance = self.case.lab.tolerance();
            let results = self.case.lab.screen(&trials, tolerance)?;
            let mut judged = results.iter().map(Option::is_some);
            trials.retain(|_| judged.next() == Some(false));
            for run in results.into_iter().flatten() {
                self.case.observe(&run);
                runs.push(run);
            }
            match self.plan.extent {
                Extent::FirstFinding => self.examine()?,
                Extent::EveryFinding if !trials.is_empty() => {
                    self.case.examine(Scope::Breakdowns)?
                }
                Extent::EveryFinding => {}
            }
        }
        self.hunt.trials += runs.len();
        Ok(runs)
    }

    fn probe(&mut self, mut probes: Vec<(Rule, Arc<Trial>)>) -> io::Result<()> {
        let rules =
            |probes: &[(Rule, _)]| probes.iter().map(|&(rule, _)| rule).collect::<RuleSet>();
        let all = rules(&probes);
        probes.retain(|(rule, trial)| !self.plan.skipped.contains(*rule) && self.is_wanted(trial));
        self.hunt.skipped |= all - rules(&probes);
        let runs = self.survey(probes.iter().map(|(_, trial)| trial.clone()).collect())?;
        for (rule, trial) in probes {
            let is_upheld =
                runs.iter().any(|run| run.trial.input == trial.input && upholds(run, rule));
            self.hunt.held.note(rule, is_upheld);
        }
        self.hunt.other_project = other_project(self.plan.dialect, |dialect| {
            let answers = |run: &Run| Study::plain(&Config::new(dialect), run.trial.bytes()).output;
            let finished = runs.iter().filter(|run| !run.broke_down());
            finished.map(|run| count_differences(&answers(run), &run.attempt.output)).sum()
        });
        Ok(())
    }

    /// Says whether there was time for all of it.
    fn sweep(&mut self) -> io::Result<bool> {
        // The trials of another project would all fail, and tell nothing more.
        let texts = if self.hunt.other_project.is_some() {
            Vec::new()
        } else {
            corpus::texts(self.plan.dialect)
        };
        for (number, chunk) in texts.chunks(TRIALS).enumerate() {
            if self.is_done() || self.time() != Time::Plenty {
                return Ok(false);
            }
            self.case
                .lab
                .subject
                .report(Stage::Surveying { done: number * TRIALS, all: texts.len() });
            let trials = chunk.iter().filter_map(|text| corpus::trial(&self.case.lab.bench, text));
            self.survey(trials.filter(|trial| self.is_wanted(trial)).collect())?;
        }
        Ok(true)
    }

    /// Notes where the program makes another choice on a rule that nothing settles.
    fn compare_choices(&mut self, mut probes: Vec<(Rule, Arc<Trial>)>) -> io::Result<()> {
        probes.retain(|(rule, trial)| !self.plan.skipped.contains(*rule) && self.is_wanted(trial));
        let trials: Vec<_> = probes.iter().map(|(_, trial)| trial.clone()).collect();
        let tolerance = self.case.lab.tolerance();
        for ((rule, _), run) in probes.into_iter().zip(self.case.lab.screen(&trials, tolerance)?) {
            let specimens = run.iter().flat_map(Specimen::all);
            let mut news = specimens.filter(|one| !self.case.is_explained(one));
            if let Some(specimen) = news.next()
                && self.hunt.unsettled.iter().all(|known| known.rule != Some(rule))
            {
                self.hunt.unsettled.push(Finding::plain(specimen, Some(rule), Problems::NONE));
            }
        }
        Ok(())
    }

    fn roam(&mut self) -> io::Result<Stop> {
        let mut generator = Generator::new(self.case.lab.bench, self.plan.seed);
        let mut last_news = 0;
        loop {
            let (sessions, findings) =
                (self.hunt.sessions, self.hunt.findings.len() + self.case.count());
            match () {
                () if self.is_done() => return Ok(Stop::FirstFinding),
                () if self.time() != Time::Plenty => return Ok(Stop::TimeUp),
                () if sessions >= self.plan.sessions => return Ok(Stop::Sessions),
                () if findings > 0 && sessions >= last_news + QUIET_SESSIONS => {
                    return Ok(Stop::Quiet);
                }
                () => self.case.lab.subject.report(Stage::Roaming { sessions, findings }),
            }
            let known = &self.case.known;
            let doubtful = RuleSet::unsettled() | (self.plan.skipped - SURFACE);
            let is_unwanted = |turn: &Turn| {
                !(turn.rules & doubtful).is_empty()
                    || self.case.is_spoilt(&turn.features)
                    || self.hunt.focus.is_some_and(|focus| !focus.admits(&turn.features, known))
            };
            let count = SESSIONS.min(self.plan.sessions - sessions);
            let trials: Vec<_> = (0..count).map(|_| generator.trial(is_unwanted).into()).collect();
            for run in self.case.lab.alone(&trials, Patience::Brief)?.into_iter().flatten() {
                self.hunt.sessions += 1;
                self.case.observe(&run);
            }
            self.examine()?;
            if self.hunt.findings.len() + self.case.count() > findings {
                last_news = self.hunt.sessions;
            }
        }
    }

    /// Brings the finding on the farewell up to date with the runs so far.
    fn review_farewell(&mut self) {
        let farewell = wrong_farewell(&self.case.lab.archive, &self.case.known)
            .filter(|_| !self.plan.skipped.contains(Rule::Farewell));
        let findings = &mut self.hunt.findings;
        match (findings.iter_mut().find(|one| one.rule == Some(Rule::Farewell)), farewell) {
            // A crash on the way out is the graver fault, and costs every problem.
            (Some(first), _) if first.specimen.symptom.is_breakdown() => {}
            (Some(first), Some(farewell)) => first.problems = farewell.problems,
            (_, farewell) => findings.extend(farewell),
        }
    }

    fn conclude(mut self, lens: Option<&dyn Lens>) -> io::Result<Hunt> {
        self.review_farewell();
        let Self { plan, case, mut hunt } = self;
        hunt.findings.extend(case.findings());
        hunt.findings.order_by(|finding| {
            let nearness = hunt.focus.map(|focus| {
                let is_lost = finding.problems.contains(focus.problem);
                (
                    !is_lost,
                    if is_lost {
                        0
                    } else {
                        focus.distance(&finding.specimen.features, &case.known)
                    },
                )
            });
            let rank = finding.rule.map(Rule::rank);
            (
                nearness,
                Reverse(finding.problems.len()),
                rank.is_none(),
                rank,
                finding.specimen.trial().input.len(),
            )
        });
        let failing: Vec<_> = hunt.findings.iter().collect();
        if let Some(lens) = lens
            && let Some((memory, explained)) = unset_memory(&failing, &[], &case.lab, lens)?
        {
            let mut explained = explained.into_iter();
            hunt.findings.retain(|_| explained.next() == Some(false));
            hunt.findings.insert(0, memory);
        }
        if plan.extent == Extent::FirstFinding {
            hunt.findings.truncate(1);
        } else {
            hunt.unexamined = case.unexamined();
        }
        if let Some(lens) = lens {
            locate(&mut Vec::from_iter(&mut hunt.findings), &case.lab, lens);
            hunt.lack = lens.lack();
        }
        Ok(hunt.concluded(plan.dialect))
    }
}
