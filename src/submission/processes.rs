//! The interpreter under test, as child processes.

use std::io;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use super::child::Limits;
use super::pace::Pace;
use super::program::Program;
use super::{Progress, family, parallel};
use crate::judge::run::{Job, Patience, Runner, Stage};
use crate::judge::{Attempt, Ending};
use crate::text;

#[derive(Clone, Copy)]
pub(crate) struct Budget {
    /// When all runs must end.
    pub deadline: Option<Instant>,
    /// The most time and memory for one run.
    pub timeout: Duration,
    pub memory: usize,
    /// How many run at once.
    pub jobs: usize,
}

pub(crate) struct Processes<'a> {
    program: &'a Program,
    budget: Budget,
    pace: Mutex<Pace>,
    progress: Option<&'a Progress>,
}

impl Budget {
    pub(super) fn is_over(&self) -> bool {
        family::must_stop() || self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }
}

impl<'a> Processes<'a> {
    pub fn new(program: &'a Program, budget: Budget) -> Self {
        let (pace, progress) = Default::default();
        Self { program, budget, pace, progress }
    }

    /// The same, which says on a terminal what it is doing.
    pub fn with_progress(self, progress: &'a Progress) -> Self {
        Self { progress: Some(progress), ..self }
    }

    fn pace(&self) -> MutexGuard<'_, Pace> {
        self.pace.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The attempt, unless the budget is over before its end.
    pub fn attempt(&self, job: &Job, patience: Patience) -> io::Result<Option<Attempt>> {
        if self.budget.is_over() {
            return Ok(None);
        }
        let (start, Budget { deadline, timeout, memory, .. }) = (Instant::now(), self.budget);
        let silence = || self.pace().longest_silence(job).filter(|_| patience == Patience::Brief);
        let time = deadline.map_or(timeout, |deadline| timeout.min(deadline - start));
        let limits = Limits { time, memory, silence: &silence };
        let attempt = self.program.run(job.input, job.expected, limits)?;
        match attempt.ending {
            // On Windows, Ctrl-C reaches the program too, and that is no crash of its own.
            _ if family::must_stop() => return Ok(None),
            Ending::TimedOut(_) if self.budget.is_over() => return Ok(None),
            _ if attempt.ending.is_endless() => self.pace().note_hang(),
            Ending::Finished => self.pace().note_end(job, start.elapsed()),
            Ending::Crashed(_) => self.pace().note_crash(job, start.elapsed()),
            _ => {}
        }
        Ok(Some(attempt))
    }
}

impl Runner for Processes<'_> {
    fn run(&mut self, jobs: &[Job], patience: Patience) -> io::Result<Vec<Option<Attempt>>> {
        parallel::map(jobs, self.budget.jobs, |job| self.attempt(job, patience))
            .into_iter()
            .collect()
    }

    fn report(&mut self, stage: Stage) {
        self.progress.iter().for_each(|progress| progress.show(&text::hunt::progress(stage)));
    }
}
