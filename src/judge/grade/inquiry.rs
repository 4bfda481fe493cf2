//! Finds out which of the many rules of a long case is broken, by a few extra runs with their probes.

use std::io;

use super::Program;
use crate::judge::hunt::{Job, Patience, Stage, Subject, Time};
use crate::judge::{Attempt, Ending};

/// The most extra runs, and how many of them are kept for probes that failed among others.
const RUNS: usize = 24;
const RESERVE: usize = 8;

pub(super) struct Inquiry<'a> {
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

    fn width(&self) -> usize {
        1
    }

    fn time(&self) -> Time {
        match self.runs_left {
            0 => Time::Out,
            1..=RESERVE => Time::Short,
            _ => Time::Plenty,
        }
    }

    fn report(&mut self, _: Stage) {}
}
