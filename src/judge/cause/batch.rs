//! Many small trials in one session.
//!
//! A program may take most of a second to start, and a hunt has thousands of trials. So they share
//! sessions, with a number between them by which the output is cut up again.

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::trial::{TEST_NUMBER, Trial};
use crate::judge::Attempt;
use crate::tools::study::{Feature, Name};

const FIRST_MARKER: usize = 910_000;

/// Whether `(clean-environment)` can be used to part two trials.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Cleaning {
    Works,
    Fails,
}

pub(super) struct Batch {
    pub input: Arc<str>,
    /// About the length of the right output.
    pub expected: usize,
    pub seats: Vec<Seat>,
}

pub(super) struct Seat {
    pub trial: Arc<Trial>,
    /// Where its text ends in the input.
    pub end: usize,
    /// The marker before it. The next one follows it.
    marker: usize,
}

impl Batch {
    pub fn new(trials: Vec<Arc<Trial>>, ending: &str, cleaning: Cleaning) -> Self {
        let mut marker = FIRST_MARKER;
        let mut input = format!("{TEST_NUMBER}{marker}\n");
        let (mut seats, mut expected) = (Vec::new(), 0);
        for trial in trials {
            input += trial.text();
            expected += trial.ours.output.len();
            // A form that we refuse may take effect in the program under test.
            let mentions = |name| trial.features.contains(Feature::Mentions(Name(name)));
            let quiet = mentions("verbose").then_some("(verbose #t)\n");
            let defines = (mentions("define") || mentions("set!")) && cleaning == Cleaning::Works;
            seats.push(Seat { trial, end: input.len(), marker });
            let resets = quiet.into_iter().chain(defines.then_some("(clean-environment)\n"));
            for text in [""].into_iter().chain(resets) {
                marker += 1;
                input += &format!("{text}{marker}\n");
            }
        }
        Self { input: (input + ending).into(), expected, seats }
    }

    /// For each seat whose markers are both in `output`, what its own session would have written.
    pub fn attempts(&self, output: &[u8]) -> Vec<Option<Attempt>> {
        let mut markers: FxHashMap<usize, Range<usize>> = FxHashMap::default();
        let mut offset = 0;
        for line in output.split_inclusive(|&byte| byte == b'\n') {
            let digits = line.strip_prefix(b">").unwrap_or(line).trim_ascii();
            if let Some(marker) = str::from_utf8(digits).ok().and_then(|text| text.parse().ok()) {
                markers.entry(marker).or_insert(offset..offset + line.len());
            }
            offset += line.len();
        }
        let attempt = |seat: &Seat| {
            let answers = markers.get(&seat.marker)?.end..markers.get(&(seat.marker + 1))?.start;
            let ours = &seat.trial.ours;
            let (banner, ending) = (ours.turns[0].prompt - 1, ours.turns[seat.trial.own].prompt);
            // If the trial loses the next prompt, it does so in its own session too.
            let lost = if output[answers.end] == b'>' { 0 } else { "> ".len() };
            let parts =
                [&ours.output[..banner], output.get(answers)?, &ours.output[ending + lost..]];
            Some(Attempt::finished(parts.concat()))
        };
        self.seats.iter().map(attempt).collect()
    }
}
