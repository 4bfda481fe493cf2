//! The interpreter under test, as a child process under a budget of time.

use std::io;
use std::time::{Duration, Instant};

use super::parallel;
use super::program::Program;
use crate::judge::cause::{Job, Patience, Stage, Subject, Time};
use crate::judge::{Attempt, Ending};
use crate::text;

/// A run may take so many times as long as others of its size, and this much more.
const SLACK: u32 = 4;
const MARGIN: Duration = Duration::from_millis(200);
/// It has hung if it takes so many times as long again.
const HUNG: u32 = 5;

#[derive(Clone, Copy)]
pub(crate) struct Budget {
    pub whole: Duration,
    /// The most time for one session.
    pub timeout: Duration,
    /// How many sessions run at once.
    pub jobs: usize,
}

pub(crate) struct Child<'a> {
    program: &'a Program,
    budget: Budget,
    start: Instant,
    runs: u32,
    /// The longest time of a run that ended by itself, for each power of two of the input's length.
    slowest: [Option<Duration>; usize::BITS as usize],
    progress: super::Progress,
}

fn size_class(job: &Job) -> usize {
    job.input.len().max(1).ilog2() as usize
}

impl<'a> Child<'a> {
    pub fn new(program: &'a Program, budget: Budget) -> Self {
        let progress = super::Progress::default();
        Self { program, budget, start: Instant::now(), runs: 0, slowest: [None; _], progress }
    }

    fn time_left(&self) -> Duration {
        self.budget.whole.saturating_sub(self.start.elapsed())
    }

    /// A time limit that fits the program's speed. An input of a new size gets more in proportion.
    fn wait(&self, job: &Job, patience: Patience) -> Duration {
        let known = self.slowest.iter().enumerate().take(size_class(job) + 3);
        let known = known.filter_map(|(class, time)| Some((class, (*time)?)));
        let Some((largest, _)) = known.clone().next_back() else { return self.budget.timeout };
        let usual = known.map(|(_, time)| time).max().unwrap_or_default();
        let growth = 1 << size_class(job).saturating_sub(largest).min(16);
        let brief = (SLACK * usual + MARGIN).saturating_mul(growth);
        self.budget.timeout.min(if patience == Patience::Full { HUNG * brief } else { brief })
    }

    /// The attempt, unless the budget cuts it short, and the time that it took.
    fn attempt(&self, job: &Job, wait: Duration) -> io::Result<Option<(Attempt, Duration)>> {
        let (start, allowed) = (Instant::now(), wait.min(self.time_left()));
        if allowed.is_zero() {
            return Ok(None);
        }
        let attempt = self.program.run(job.input, job.expected, allowed)?;
        // A program that ends nothing in half the budget has hung, as far as can be told.
        let has_hung =
            self.runs == 0 && allowed > (self.budget.whole / 2).max(Duration::from_secs(1));
        let is_cut = allowed < wait && matches!(attempt.ending, Ending::TimedOut(_)) && !has_hung;
        Ok((!is_cut).then(|| (attempt, start.elapsed())))
    }
}

impl Subject for Child<'_> {
    fn run(&mut self, jobs: &[Job], patience: Patience) -> io::Result<Vec<Option<Attempt>>> {
        let results = parallel::map(jobs, self.budget.jobs, |job| {
            self.attempt(job, self.wait(job, patience))
        });
        let mut attempts = Vec::new();
        for (job, result) in jobs.iter().zip(results) {
            let (attempt, time) = result?.unzip();
            if attempt
                .as_ref()
                .is_some_and(|attempt| !matches!(attempt.ending, Ending::TimedOut(_)))
            {
                self.slowest[size_class(job)] = self.slowest[size_class(job)].max(time);
            }
            self.runs += 1;
            attempts.push(attempt);
        }
        Ok(attempts)
    }

    fn time(&self) -> Time {
        match self.time_left() {
            left if left <= self.slowest.iter().flatten().next().copied().unwrap_or_default() => {
                Time::Out
            }
            left if left < self.budget.whole / 4 => Time::Short,
            _ => Time::Plenty,
        }
    }

    fn runs_left(&self) -> usize {
        let pace = self.start.elapsed().as_secs_f64() / f64::from(self.runs.max(1));
        (self.time_left().as_secs_f64() / pace) as usize
    }

    fn report(&mut self, stage: Stage) {
        self.progress.show(&text::hunt::progress(stage));
    }
}
