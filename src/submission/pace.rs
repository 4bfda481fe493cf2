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
/// The time of a job with fewer units says little about the rate.
const FEW_UNITS: u32 = 5000;

#[derive(Default)]
pub(super) struct Pace {
    /// The shortest run, and the longest time for a unit beyond that.
    start_up: Option<Duration>,
    rate: Duration,
    has_hung: bool,
}

/// To read a byte is one unit, and to evaluate an expression takes about three times as long.
fn units(job: &Job) -> u32 {
    (job.input.len() + 3 * job.steps).try_into().unwrap_or(u32::MAX)
}

impl Pace {
    pub fn note_end(&mut self, job: &Job, time: Duration) {
        let start_up = *self.start_up.insert(self.start_up.map_or(time, |known| known.min(time)));
        self.rate = self.rate.max((time - start_up) / units(job).max(FEW_UNITS));
    }

    pub fn note_hang(&mut self) {
        self.has_hung = true;
    }

    /// A program that has never hung gets all the time that the user allows.
    pub fn longest_silence(&self, job: &Job) -> Option<Duration> {
        let usual = self.start_up.unwrap_or(SLOW_START) + self.rate.max(USUAL_RATE) * units(job);
        self.has_hung.then(|| LEAST + MARGIN * usual)
    }
}

#[cfg(test)]
mod tests {
    use super::{Duration, Job, Pace};

    fn job(steps: usize) -> Job<'static> {
        Job { input: b"", expected: 0, steps }
    }

    #[test]
    fn only_a_program_that_has_hung_is_cut_short_and_a_slow_one_later() {
        let mut pace = Pace::default();
        pace.note_end(&job(0), Duration::from_millis(5));
        assert_eq!(pace.longest_silence(&job(10_000)), None);
        pace.note_hang();
        assert_eq!(pace.longest_silence(&job(10_000)), Some(Duration::from_millis(170)));
        pace.note_end(&job(10_000), Duration::from_millis(305));
        assert_eq!(pace.longest_silence(&job(10_000)), Some(Duration::from_millis(1250)));
    }
}
