//! The interpreter under test, as child processes.

use std::io;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use rayon::prelude::*;

use super::child::{Company, Limits};
use super::group;
use super::hangs::HangDetector;
use super::program::Program;
use crate::judge::run::{Job, Patience, Runner, Stage};
use crate::judge::{Attempt, Ending};

/// Most runs are over sooner than this, and are never measured.
const INTERVAL: Duration = Duration::from_millis(20);

#[derive(Clone, Copy)]
pub(crate) struct Budget {
    /// When all runs must end.
    pub deadline: Option<Instant>,
    /// The most time and memory for one run.
    pub timeout: Duration,
    pub memory: usize,
}

pub(crate) struct Processes<'a> {
    program: &'a Program,
    budget: Budget,
    hangs: Mutex<HangDetector>,
    on_stage: Option<&'a (dyn Fn(Stage) + Sync)>,
    company: Company,
}

impl Budget {
    pub fn is_over(&self) -> bool {
        group::must_stop() || self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }
}

impl<'a> Processes<'a> {
    pub fn new(program: &'a Program, budget: Budget) -> Self {
        Self { program, budget, hangs: Mutex::default(), on_stage: None, company: Company::Shared }
    }

    /// The same, whose runs each wait until no other child of ours is running.
    pub fn alone(self) -> Self {
        Self { company: Company::Alone, ..self }
    }

    /// The same, which tells `on_stage` what it is doing.
    pub fn reporting(self, on_stage: &'a (dyn Fn(Stage) + Sync)) -> Self {
        Self { on_stage: Some(on_stage), ..self }
    }

    fn hangs(&self) -> MutexGuard<'_, HangDetector> {
        self.hangs.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The attempt, unless the budget is over before its end.
    pub fn attempt(&self, job: &Job, patience: Patience) -> io::Result<Option<Attempt>> {
        if self.budget.is_over() {
            return Ok(None);
        }
        let (start, Budget { deadline, timeout, memory, .. }) = (Instant::now(), self.budget);
        let silence = || self.hangs().longest_silence(job).filter(|_| patience == Patience::Brief);
        let time = deadline.map_or(timeout, |deadline| timeout.min(deadline - start));
        let limits = Limits {
            time,
            memory,
            silence: &silence,
            interval: INTERVAL,
            company: self.company,
            workspace: None,
        };
        let attempt = self.program.run(job.input, job.expected, limits)?;
        match attempt.ending {
            // On Windows, Ctrl-C reaches the program too, and that is no crash of its own.
            _ if group::must_stop() => return Ok(None),
            Ending::TimedOut(_) if self.budget.is_over() => return Ok(None),
            _ if attempt.ending.is_endless() => self.hangs().note_hang(),
            Ending::Finished => self.hangs().note_end(job, start.elapsed()),
            Ending::Crashed(_) => self.hangs().note_crash(job, start.elapsed()),
            _ => {}
        }
        Ok(Some(attempt))
    }
}

impl Runner for Processes<'_> {
    fn run(&mut self, jobs: &[Job], patience: Patience) -> io::Result<Vec<Option<Attempt>>> {
        jobs.par_iter().with_max_len(1).map(|job| self.attempt(job, patience)).collect()
    }

    fn report(&mut self, stage: Stage) {
        self.on_stage.inspect(|on_stage| on_stage(stage));
    }
}
