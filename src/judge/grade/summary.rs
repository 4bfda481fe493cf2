//! Sums up the judgements of one program, with its wrong answers grouped by their cause.

use std::io;

use super::{Case, Grader, Grading, Judgement, SAMPLE, causes};
use crate::judge::compare::count_differences;
use crate::judge::input::Maker;
use crate::judge::locate::{Fill, Inspector};
use crate::judge::pipeline::Pipeline;
use crate::judge::run::{Runner, Runs};
use crate::judge::{Ending, Recipe, Work, other_project};
use crate::language::Dialect;

/// A summary goes on from what the earlier ones have learnt, so it may show parts of their cases.
pub(crate) struct Summarizer<'a> {
    grader: &'a Grader,
    /// It becomes the pipeline as soon as an experiment is needed.
    runner: Option<(&'a mut dyn Runner, Work)>,
    pipeline: Option<Pipeline<'a>>,
    inspector: Option<(&'a dyn Inspector, usize)>,
}

impl<'a> Summarizer<'a> {
    /// Without a runner, each cause is a guess.
    pub fn new(grader: &'a Grader) -> Self {
        Self { grader, runner: None, pipeline: None, inspector: None }
    }

    /// All its summaries together may do so much `work`.
    pub fn with_runner(self, runner: &'a mut dyn Runner, work: Work) -> Self {
        Self { runner: Some((runner, work)), ..self }
    }

    /// The first `located` findings get their places.
    pub fn with_inspector(self, inspector: Option<&'a impl Inspector>, located: usize) -> Self {
        Self { inspector: inspector.map(|own| (own as &dyn Inspector, located)), ..self }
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
        let can_fill =
            || inspector.is_some_and(|(inspector, _)| inspector.filled(Fill::Zeros).is_some());
        let mut findings = Vec::new();
        if let Some(dialect) = failed.or_else(|| grader.project_of(cases).filter(|_| can_fill())) {
            cases
                .iter()
                .zip(&mut judgements)
                .for_each(|(case, one)| grader.keep_as_evidence(case, one));
            if let Some((runner, work)) = self.runner.take() {
                self.pipeline = Some(Pipeline::new(Runs::new(runner, Maker::new(dialect), work)));
            }
            findings = causes::findings(cases, &mut judgements, self.pipeline.as_mut(), inspector)?;
        }
        let wrong = |dialect| self.wrong_in(dialect, cases, &judgements);
        Ok(Grading {
            other_project: failed.and_then(|tested| other_project(tested, wrong)),
            judgements,
            findings,
            unbuilt: None,
            recipe: Recipe::default(),
            lack: inspector.and_then(|(inspector, _)| inspector.lack()),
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
