//! The interpreter under test, with a few runs to spare for finding causes.

use std::io;

use super::Program;
use crate::judge::cause::{Job, Patience, Subject, Time};
use crate::judge::{Attempt, Ending};

/// The most extra runs for one submission of a class.
const RUNS: usize = 24;

pub(crate) struct Inquiry<'a> {
    program: Program<'a>,
    runs_left: usize,
}

impl<'a> Inquiry<'a> {
    pub fn new(program: Program<'a>) -> Self {
        Self { program, runs_left: RUNS }
    }

    fn attempt(&mut self, job: &Job) -> io::Result<Option<Attempt>> {
        let Some(runs_left) = self.runs_left.checked_sub(1) else { return Ok(None) };
        let attempt = (self.program)(job.input, job.expected)?;
        // One wait for the time limit is enough.
        self.runs_left = if let Ending::TimedOut(_) = attempt.ending { 0 } else { runs_left };
        Ok(Some(attempt))
    }
}

impl Subject for Inquiry<'_> {
    fn run(&mut self, jobs: &[Job], _: Patience) -> io::Result<Vec<Option<Attempt>>> {
        jobs.iter().map(|job| self.attempt(job)).collect()
    }

    fn time(&self) -> Time {
        if self.runs_left == 0 { Time::Out } else { Time::Plenty }
    }

    fn runs_left(&self) -> usize {
        self.runs_left
    }
}
