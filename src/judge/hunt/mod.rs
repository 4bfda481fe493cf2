//! Finds every rule that an interpreter breaks: first by a probe of each rule, then by random
//! sessions. Each finding is shrunk to a few lines.

mod generate;
mod layout;
mod patterns;
mod practice;
mod probes;
mod shrink;
mod subject;
mod trial;

use std::io;

pub(crate) use practice::Practice;
pub(crate) use subject::{Job, Patience, Stage, Subject, Time};
pub(crate) use trial::{Run, Trial};

use super::{
    Ending, Mark, Probed, SURFACE, Symptom, Verdict, count_differences, locate_crash, other_project,
};
use crate::language::{Dialect, Evidence, Rule, RuleSet};
use crate::session::Config;
use crate::tools::study::Study;
use generate::Generator;
use probes::Survey;
use shrink::Effort;
use subject::Runner;

const TEST_NUMBER: &str = "1\n";
const EXIT: &str = "(exit)\n";

/// Once there is something to mend, so many more sessions without news end the hunt.
const QUIET_SESSIONS: usize = 150;
/// Findings that fit no rule cannot be told apart for sure, so only a few are sought.
const MAX_UNEXPLAINED: usize = 2;

pub(crate) struct Plan {
    pub dialect: Dialect,
    pub seed: u64,
    pub skipped: RuleSet,
    /// The most random sessions.
    pub sessions: usize,
    pub extent: Extent,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Extent {
    FirstFinding,
    EveryFinding,
}

pub(crate) struct Finding {
    /// None if no rule fits.
    pub rule: Option<Rule>,
    pub run: Run,
    /// The wrong answer in that run, and what is wrong with it.
    pub mark: Mark,
    pub symptom: Symptom,
    pub shrinking: Shrinking,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Shrinking {
    Done,
    OutOfTime,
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
    /// The random sessions, and their forms.
    pub sessions: usize,
    pub forms: usize,
    /// The project whose answers the interpreter gives, if it is another.
    pub other_project: Option<Dialect>,
}

impl Finding {
    pub fn verdict(&self) -> Verdict {
        self.run.attempt.ending.failure()
    }

    /// The first symptom of `run` that is `wanted`.
    fn in_run(run: &Run, wanted: impl Fn(&Symptom) -> bool) -> Option<Self> {
        let mut marks = run.sheet.marks();
        let (mark, symptom) = marks.find_map(|mark| {
            Some((mark, mark.symptoms().iter().find(|symptom| wanted(symptom))?))
        })?;
        let (run, mark, symptom) = (run.clone(), mark.clone(), symptom.clone());
        Some(Self { rule: symptom.obvious_cause(), run, mark, symptom, shrinking: Shrinking::Done })
    }

    fn is_unsettled(&self) -> bool {
        self.rule.is_some_and(|rule| rule.evidence() == Evidence::Unsettled)
    }

    /// Whether it is about how the run ended, and not about an answer.
    pub fn is_breakdown(&self) -> bool {
        self.symptom.is_breakdown()
    }
}

pub(crate) fn hunt(plan: &Plan, subject: &mut dyn Subject) -> io::Result<Hunt> {
    let runner = Runner::new(subject);
    let mut hunter = Hunter { plan, runner, ending: EXIT, hunt: Hunt::default() };
    if hunter.greet()? {
        hunter.probe()?;
        hunter.roam()?;
    }
    Ok(hunter.hunt.concluded(plan.dialect, plan.skipped))
}

impl Hunt {
    /// Ranks the findings, and gives each settled rule its one outcome.
    fn concluded(mut self, dialect: Dialect, skipped: RuleSet) -> Self {
        self.findings.sort_by_key(|finding| (finding.rule.is_none(), finding.rule.map(Rule::rank)));
        let settled = RuleSet::of_dialect(dialect) - RuleSet::unsettled();
        self.skipped = skipped & settled;
        self.broken = self.findings.iter().filter_map(|finding| finding.rule).collect();
        self.held = (self.held & settled) - self.broken - self.skipped;
        self.not_reached = settled - self.held - self.broken - self.skipped;
        self
    }
}

/// Runs only the probes of `rules`.
pub(crate) fn probe(
    dialect: Dialect,
    rules: RuleSet,
    subject: &mut dyn Subject,
) -> io::Result<Probed> {
    let mut survey = Survey::new(dialect, rules, RuleSet::default(), EXIT);
    survey.run(&mut Runner::new(subject))?;
    let broken: RuleSet = survey.findings().iter().filter_map(|finding| finding.rule).collect();
    let held = survey.held() - broken;
    // A program that fails most probes shows nothing about any one rule.
    Ok(if 3 * held.len() < rules.len() { Probed::default() } else { Probed { held, broken } })
}

struct Hunter<'a> {
    plan: &'a Plan,
    runner: Runner<'a>,
    /// An end of the input that the interpreter survives.
    ending: &'static str,
    hunt: Hunt,
}

impl Hunter<'_> {
    /// Tries the least session with each ending, and says whether there is a point in going on.
    fn greet(&mut self) -> io::Result<bool> {
        self.runner.subject.report(Stage::Starting);
        let least = |ending| Trial::new(format!("{TEST_NUMBER}2\n{ending}"), self.plan.dialect);
        let mut runs = Vec::new();
        for ending in [EXIT, ""] {
            let Some(run) = self.runner.run_one(least(ending), Patience::Full)? else { break };
            if run.attempt.ending == Ending::Finished {
                self.ending = ending;
                return Ok(true);
            }
            runs.push(run);
        }
        // A status other than 0 after a whole session does not stand in the way.
        let answered = |run: &Run| {
            matches!(run.attempt.ending, Ending::Crashed(_)) && run.sheet.broke_off > Some(0)
        };
        if runs.first().is_some_and(answered) {
            return Ok(true);
        }
        let finding = runs.first().and_then(|run| Finding::in_run(run, Symptom::is_breakdown));
        let blame = |finding: Finding| Finding {
            rule: finding.rule.filter(|_| finding.run.sheet.broke_off > Some(0)),
            ..finding
        };
        self.hunt.findings.extend(finding.map(blame));
        Ok(false)
    }

    fn probe(&mut self) -> io::Result<()> {
        let Plan { dialect, skipped, .. } = *self.plan;
        let mut survey =
            Survey::new(dialect, RuleSet::of_dialect(dialect) - skipped, skipped, self.ending);
        survey.run(&mut self.runner)?;
        self.hunt.held = survey.held();
        self.hunt.other_project = other_project(self.plan.dialect, |dialect| {
            let answers = |run: &Run| Study::plain(&Config::new(dialect), run.trial.bytes()).output;
            let finished = survey.batches().filter(|run| run.attempt.ending == Ending::Finished);
            finished.map(|run| count_differences(&answers(run), &run.attempt.output)).sum()
        });
        let findings = survey.findings();
        let broken: RuleSet = findings.iter().filter_map(|finding| finding.rule).collect();
        for finding in findings {
            if self.is_done() {
                break;
            }
            // A probe is small already, but a crash may have nothing to do with its rule.
            let effort = if finding.is_breakdown() || finding.rule.is_none() {
                Effort::Parts
            } else {
                Effort::Forms
            };
            let others = broken - finding.rule.into_iter().collect();
            self.keep(finding, effort, others)?;
        }
        Ok(())
    }

    fn roam(&mut self) -> io::Result<()> {
        let mut generator = Generator::new(self.plan.dialect, self.plan.seed);
        let mut last_news = 0;
        while self.hunt.sessions < self.plan.sessions
            && self.runner.subject.time() == Time::Plenty
            && !self.is_done()
            && (self.hunt.findings.is_empty() || self.hunt.sessions < last_news + QUIET_SESSIONS)
        {
            self.runner.subject.report(Stage::Roaming {
                sessions: self.hunt.sessions,
                findings: self.hunt.findings.len(),
            });
            // The count does not depend on the machine, so that a seed repeats on any.
            let count = probes::ROUND.min(self.plan.sessions - self.hunt.sessions);
            let trials: Vec<_> = (0..count)
                .map(|_| generator.trial(|rules| self.is_known(rules - SURFACE), self.ending))
                .collect();
            for run in self.runner.run(trials, Patience::Brief)?.into_iter().flatten() {
                self.hunt.sessions += 1;
                self.hunt.forms += run.trial.forms().len();
                // After one wrong answer the rest may be wrong for the same reason.
                let is_news = |symptom: &Symptom| !self.is_known(symptom.suspects);
                let first = Finding::in_run(&run, |symptom| is_news(symptom) || symptom.is_deep());
                if let Some(finding) =
                    first.filter(|finding| is_news(&finding.symptom) && !self.is_done())
                {
                    let before = self.hunt.findings.len();
                    self.keep(
                        Finding { rule: None, ..finding },
                        Effort::Parts,
                        self.known_rules(),
                    )?;
                    last_news = if self.hunt.findings.len() > before {
                        self.hunt.sessions
                    } else {
                        last_news
                    };
                }
            }
        }
        Ok(())
    }

    fn is_done(&self) -> bool {
        let findings = &self.hunt.findings;
        let unexplained = findings.iter().filter(|finding| finding.rule.is_none()).count();
        (self.plan.extent == Extent::FirstFinding && !findings.is_empty())
            || unexplained == MAX_UNEXPLAINED
    }

    /// The rules on which a difference is no news.
    fn known_rules(&self) -> RuleSet {
        let broken: RuleSet =
            self.hunt.findings.iter().filter_map(|finding| finding.rule).collect();
        broken | self.plan.skipped | RuleSet::unsettled()
    }

    /// Whether a difference in an answer that depends on `rules` is no news.
    fn is_known(&self, rules: RuleSet) -> bool {
        let mut unexplained = self.hunt.findings.iter().filter(|finding| finding.rule.is_none());
        !(rules & self.known_rules()).is_empty()
            || unexplained.any(|finding| (finding.symptom.notable_suspects() - rules).is_empty())
    }

    /// Shrinks `finding` without straying into `others`, and keeps it if it is real and new.
    fn keep(&mut self, finding: Finding, effort: Effort, others: RuleSet) -> io::Result<()> {
        self.runner.subject.report(Stage::Shrinking(finding.rule));
        let unwanted = (others | self.plan.skipped | RuleSet::unsettled())
            - SURFACE
            - finding.run.trial.ours.rules();
        let mut finding = match finding.is_unsettled() {
            true => finding,
            false => shrink::shrink(finding, effort, unwanted, others, &mut self.runner)?,
        };
        let is_twin = |other: &Finding| {
            (other.rule.is_some() && other.rule == finding.rule)
                || (other.run.trial.input == finding.run.trial.input
                    && other.symptom == finding.symptom)
        };
        if self.hunt.findings.iter().chain(&self.hunt.unsettled).any(is_twin) {
            return Ok(());
        }
        if finding.is_breakdown() && !self.examine_breakdown(&mut finding)? {
            return Ok(());
        }
        if finding.is_unsettled() { &mut self.hunt.unsettled } else { &mut self.hunt.findings }
            .push(finding);
        Ok(())
    }

    /// Gives a slow run its full time, or finds the form behind a crash. Says whether it is real.
    fn examine_breakdown(&mut self, finding: &mut Finding) -> io::Result<bool> {
        let Run { trial, mut attempt, .. } = finding.run.clone();
        let run = match attempt.ending {
            Ending::TimedOut(_) => self.runner.run_one(trial, Patience::Full)?,
            _ => {
                let run = |input: &[u8]| self.runner.attempt(input, trial.ours.output.len());
                let culprit = locate_crash(&trial.source(""), &trial.ours, &mut attempt, run)?;
                // The finding shows what the program really wrote.
                Some(Run {
                    attempt: finding.run.attempt.clone(),
                    ..Run::new(trial, attempt, culprit)
                })
            }
        };
        let Some(run) = run else { return Ok(true) };
        let Some(again) = Finding::in_run(&run, Symptom::is_breakdown) else { return Ok(false) };
        let rule = finding.rule.or(again.rule);
        *finding = Finding { rule, shrinking: finding.shrinking, ..again };
        Ok(true)
    }
}
