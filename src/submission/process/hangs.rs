//! How fast a program has been, and so how long it may compute without output before it counts as hung.

use std::time::Duration;

use crate::judge::run::Job;

/// The clocks of processor time tick only every 10 or 16 ms.
const LEAST: Duration = Duration::from_millis(30);
/// A run may take so many times as long as the earlier ones suggest.
const MARGIN: u32 = 4;
/// The time for one unit of a job, unless the program has been slower.
const USUAL_RATE: Duration = Duration::from_micros(1);
/// The time to start a program that has never reached its end.
const SLOW_START: Duration = Duration::from_millis(250);

#[derive(Default)]
pub(crate) struct HangDetector {
    /// The shortest run.
    start_up: Option<Duration>,
    /// The time of all finished runs beyond that, and their units.
    work: (Duration, u32),
    has_hung: bool,
}

/// To read a byte is one unit, and to evaluate an expression takes about three times as long.
fn units(job: &Job) -> u32 {
    (job.input.len() + 3 * job.steps).try_into().unwrap_or(u32::MAX)
}

impl HangDetector {
    pub fn note_end(&mut self, job: &Job, time: Duration) {
        let start_up = *self.start_up.insert(self.start_up.map_or(time, |known| known.min(time)));
        self.work = (self.work.0 + (time - start_up), self.work.1.saturating_add(units(job)));
    }

    pub fn note_hang(&mut self) {
        self.has_hung = true;
    }

    /// A loop that runs through memory crashes in the end, but is as slow to wait for as a hang.
    pub fn note_crash(&mut self, job: &Job, time: Duration) {
        self.has_hung |= time > self.allowance(job);
    }

    /// A program that has never hung gets all the time that the user allows.
    pub fn longest_silence(&self, job: &Job) -> Option<Duration> {
        self.has_hung.then(|| self.allowance(job))
    }

    fn allowance(&self, job: &Job) -> Duration {
        let rate = (self.work.0 / self.work.1.max(1)).max(USUAL_RATE);
        LEAST + MARGIN * (self.start_up.unwrap_or(SLOW_START) + rate * units(job))
    }
}

#[cfg(test)]
mod tests {
    use super::{Duration, HangDetector, Job};

    fn job(steps: usize) -> Job<'static> {
        Job { input: b"", expected: 0, steps }
    }

    #[test]
    fn only_a_program_that_has_hung_is_cut_short_and_a_slow_one_later() {
        let mut hangs = HangDetector::default();
        hangs.note_end(&job(0), Duration::from_millis(5));
        assert_eq!(hangs.longest_silence(&job(10_000)), None);
        hangs.note_hang();
        assert_eq!(hangs.longest_silence(&job(10_000)), Some(Duration::from_millis(170)));
        hangs.note_end(&job(10_000), Duration::from_millis(305));
        assert_eq!(hangs.longest_silence(&job(10_000)), Some(Duration::from_millis(1250)));
    }
}
