//! Sums up the judgements of one program, with the causes of its wrong answers.

use std::io;

use super::{Case, Grader, Grading, Judgement, SAMPLE, causes};
use crate::judge::compare::count_differences;
use crate::judge::input::Maker;
use crate::judge::locate::Inspector;
use crate::judge::run::{Runner, Runs};
use crate::judge::{Ending, Recipe, Work, other_project};
use crate::language::Dialect;

/// A summary repeats no run of an earlier one.
pub(crate) struct Summarizer<'a> {
    grader: &'a Grader,
    /// It becomes `runs` as soon as an experiment is needed.
    runner: Option<(&'a mut dyn Runner, Work)>,
    runs: Option<Runs<'a>>,
    inspector: Option<&'a dyn Inspector>,
}

impl<'a> Summarizer<'a> {
    /// Without a runner, each cause is a guess.
    pub fn new(grader: &'a Grader) -> Self {
        Self { grader, runner: None, runs: None, inspector: None }
    }

    /// All its summaries together may do so much `work`.
    pub fn with_runner(self, runner: &'a mut dyn Runner, work: Work) -> Self {
        Self { runner: Some((runner, work)), ..self }
    }

    /// Its findings get places, and memory is checked.
    pub fn with_inspector(self, inspector: Option<&'a impl Inspector>) -> Self {
        Self { inspector: inspector.map(|own| own as &dyn Inspector), ..self }
    }

    pub fn summarize(
        &mut self,
        cases: &[Case],
        mut judgements: Vec<Judgement>,
    ) -> io::Result<Grading> {
        let (grader, inspector) = (self.grader, self.inspector);
        let failed = judgements
            .iter()
            .find_map(|judgement| judgement.mistakes.as_ref().and(judgement.dialect));
        // Under instruments, even a program that passes may show a fault.
        let checks_memory = inspector.is_some_and(Inspector::checks_memory);
        let mut findings = Vec::new();
        if let Some(dialect) = failed.or_else(|| grader.project_of(cases).filter(|_| checks_memory))
        {
            cases
                .iter()
                .zip(&mut judgements)
                .for_each(|(case, one)| grader.keep_as_evidence(case, one));
            if let Some((runner, work)) = self.runner.take() {
                self.runs = Some(Runs::new(runner, Maker::new(dialect), work));
            }
            if let Some(runs) = &mut self.runs {
                findings = causes::experiments(cases, &mut judgements, runs, inspector)?;
            }
            if findings.iter().all(|finding| finding.claims.is_empty()) {
                findings.extend(causes::guesses(cases, &judgements));
            }
            findings.iter_mut().zip(1..).for_each(|(one, number)| one.number = Some(number));
        }
        let wrong = |dialect| self.wrong_in(dialect, cases, &judgements);
        Ok(Grading {
            project: failed,
            other_project: failed.and_then(|tested| other_project(tested, wrong)),
            judgements,
            findings,
            unbuilt: None,
            recipe: Recipe::default(),
            lack: inspector.and_then(Inspector::lack),
        })
    }

    /// How many answers to the first few failed cases are wrong by the rules of `dialect`.
    fn wrong_in(&self, dialect: Dialect, cases: &[Case], judgements: &[Judgement]) -> usize {
        let runs = cases
            .iter()
            .zip(judgements)
            .filter_map(|(case, one)| Some((case, &one.mistakes.as_ref()?.run.attempt)));
        runs.filter(|(_, attempt)| attempt.ending == Ending::Finished)
            .take(SAMPLE)
            .map(|(case, attempt)| {
                count_differences(&case.plain(&self.grader.config, dialect).output, &attempt.output)
            })
            .sum()
    }
}
