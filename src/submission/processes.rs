//! The interpreter under test, as child processes.

use std::io;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use super::child::Limits;
use super::program::Program;
use super::{Progress, family, parallel};
use crate::judge::run::{Job, Patience, Runner, Stage};
use crate::judge::{Attempt, Ending};
use crate::text;

/// Once a program has hung, a brief run may use so much processor time without output: a fixed part, a
/// part for each byte of input, and a few times the length of its first run.
const SILENCE: Duration = Duration::from_millis(150);
const SILENCE_PER_BYTE: Duration = Duration::from_micros(10);
const FIRST_RUNS: u32 = 5;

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

/// Where a program runs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Folder {
    Current,
    /// A new one for each run, as the programs of a class get.
    Own,
}

pub(crate) struct Processes<'a> {
    program: &'a Program,
    budget: Budget,
    folder: Folder,
    first_run: OnceLock<Duration>,
    has_hung: AtomicBool,
    progress: Option<Progress>,
}

impl Budget {
    pub(super) fn is_over(&self) -> bool {
        family::is_interrupted() || self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }
}

impl<'a> Processes<'a> {
    pub fn new(program: &'a Program, budget: Budget) -> Self {
        let (first_run, has_hung, progress) = Default::default();
        Self { program, budget, folder: Folder::Current, first_run, has_hung, progress }
    }

    pub fn in_folder(self, folder: Folder) -> Self {
        Self { folder, ..self }
    }

    /// The same, which says on a terminal what it is doing.
    pub fn with_progress(self) -> Self {
        Self { progress: Some(Progress::default()), ..self }
    }

    /// The attempt, unless the budget is over before its end.
    pub fn attempt(&self, job: &Job, patience: Patience) -> io::Result<Option<Attempt>> {
        if self.budget.is_over() {
            return Ok(None);
        }
        let (start, Budget { deadline, timeout, memory, .. }) = (Instant::now(), self.budget);
        let silence = || {
            let start_up = FIRST_RUNS * self.first_run.get().copied().unwrap_or_default();
            let most = SILENCE + SILENCE_PER_BYTE.mul_f64(job.input.len() as f64) + start_up;
            (patience == Patience::Brief && self.has_hung.load(Ordering::Relaxed)).then_some(most)
        };
        let time = deadline.map_or(timeout, |deadline| timeout.min(deadline - start));
        let limits = Limits { time, memory, silence: &silence };
        let attempt = match self.folder {
            Folder::Current => self.program.run(job.input, job.expected, limits)?,
            Folder::Own => self.program.run_confined(job.input, job.expected, limits)?,
        };
        match attempt.ending {
            // On Windows, Ctrl-C reaches the program too, and that is no crash of its own.
            _ if family::is_interrupted() => return Ok(None),
            Ending::TimedOut(_) if self.budget.is_over() => return Ok(None),
            Ending::TimedOut(_) => self.has_hung.store(true, Ordering::Relaxed),
            _ => _ = self.first_run.set(start.elapsed()),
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
