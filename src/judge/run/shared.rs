//! Many small inputs in one session, whose output is cut up again at the markers between them.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{Attempt, Habits, Job, markers};
use crate::judge::input::{Input, USUAL_NUMBER};
use crate::language::feature::{Feature, Name};

/// No input of ours has such a value, and a `float` still holds it.
const FIRST_MARKER: usize = 910_000;

pub(super) struct Session {
    pub body: Arc<str>,
    pub text: String,
    pub members: Vec<Member>,
}

pub(super) struct Member {
    pub input: Arc<Input>,
    /// Where it ends in the body.
    pub end: usize,
    /// The marker after it.
    marker: usize,
}

/// `inputs` one after another, with all that keeps them apart.
#[cfg(any(feature = "page", test))]
pub(in crate::judge) fn shared_body(inputs: &[Arc<Input>]) -> Arc<str> {
    Session::new(inputs, "", Habits::USUAL).body
}

impl Session {
    pub fn new(inputs: &[Arc<Input>], ending: &str, habits: Habits) -> Self {
        let (mut parts, mut places) = (vec![""], Vec::new());
        for input in inputs {
            places.push(parts.len());
            parts.push(input.body());
            // A form that we refuse may take effect in the program under test.
            let mentions = |name| input.features.contains(Feature::Mentions(Name(name)));
            parts.extend(mentions("verbose").then_some("(verbose #t)\n"));
            let defines = mentions("define") || mentions("set!");
            parts.extend((defines && habits.can_clean).then_some("(clean-environment)\n"));
        }
        let (body, ranges) = markers::joined(FIRST_MARKER, parts.into_iter());
        let member = |(input, place): (&Arc<Input>, usize)| Member {
            input: input.clone(),
            end: ranges[place].end,
            marker: FIRST_MARKER + place,
        };
        Self {
            text: format!("{USUAL_NUMBER}\n{body}{ending}"),
            body: body.into(),
            members: inputs.iter().zip(places).map(member).collect(),
        }
    }

    pub fn job(&self) -> Job<'_> {
        let jobs = || self.members.iter().map(|member| member.input.job());
        Job {
            input: self.text.as_bytes(),
            expected: jobs().map(|job| job.expected).sum(),
            steps: jobs().map(|job| job.steps).sum(),
        }
    }

    /// For each member whose markers are both in `output`, what its own session would have written.
    pub fn attempts(&self, output: &[u8]) -> Vec<Option<Attempt>> {
        let mut lines = FxHashMap::default();
        for (marker, line) in markers::numbers(output) {
            lines.entry(marker).or_insert(line);
        }
        let attempt = |Member { input, marker, .. }: &Member| {
            let answers = lines.get(&(marker - 1))?.end..lines.get(marker)?.start;
            let ours = &input.ours;
            let (banner, ending) = (ours.turns[0].prompt - 1, ours.turns[input.turns].prompt);
            // If the input loses the next prompt, it does so in its own session too.
            let lost = if output[answers.end] == b'>' { 0 } else { "> ".len() };
            let parts =
                [&ours.output[..banner], output.get(answers)?, &ours.output[ending + lost..]];
            Some(Attempt::finished(parts.concat()))
        };
        self.members.iter().map(attempt).collect()
    }
}
