//! The interpreter under test, as a hunt sees it. A front end supplies the processes and the clock.

use std::io;

use super::{Run, Trial};
use crate::judge::Attempt;
use crate::language::Rule;

pub(crate) trait Subject {
    /// Runs all `jobs`, several at once if it can. A job gets no attempt if the budget runs out.
    fn run(&mut self, jobs: &[Job], patience: Patience) -> io::Result<Vec<Option<Attempt>>>;

    /// How many jobs take no longer than one.
    fn width(&self) -> usize;

    fn time(&self) -> Time;

    fn report(&mut self, stage: Stage);
}

pub(crate) struct Job<'a> {
    pub input: &'a [u8],
    /// The length of the right output.
    pub expected: usize,
}

/// How long to wait for a run.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Patience {
    /// A few times as long as other runs took. Waiting out every hang would use up the budget.
    Brief,
    Full,
}

/// How much of the budget is left.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Time {
    Plenty,
    /// Only enough to finish what has been found.
    Short,
    Out,
}

#[derive(Clone, Copy)]
pub(crate) enum Stage {
    Starting,
    Probing { done: usize, all: usize },
    Roaming { sessions: usize, findings: usize },
    Shrinking(Option<Rule>),
}

pub(super) struct Runner<'a> {
    pub subject: &'a mut dyn Subject,
}

impl<'a> Runner<'a> {
    pub fn new(subject: &'a mut dyn Subject) -> Self {
        Self { subject }
    }

    pub fn run(&mut self, trials: Vec<Trial>, patience: Patience) -> io::Result<Vec<Option<Run>>> {
        let job = |trial| Job { input: Trial::bytes(trial), expected: trial.ours.output.len() };
        let attempts = self.subject.run(&trials.iter().map(job).collect::<Vec<_>>(), patience)?;
        let run =
            |(trial, attempt): (Trial, Option<Attempt>)| Some(Run::new(trial, attempt?, None));
        Ok(trials.into_iter().zip(attempts).map(run).collect())
    }

    pub fn run_one(&mut self, trial: Trial, patience: Patience) -> io::Result<Option<Run>> {
        Ok(self.run(vec![trial], patience)?.pop().flatten())
    }

    pub fn attempt(&mut self, input: &[u8], expected: usize) -> io::Result<Option<Attempt>> {
        Ok(self.subject.run(&[Job { input, expected }], Patience::Brief)?.pop().flatten())
    }
}
