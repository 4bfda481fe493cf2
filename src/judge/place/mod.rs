//! Points at the lines of a student's source that a finding is likely to be about.
//!
//! A front end that has the source supplies a [`Lens`]. Nothing here changes a verdict.

mod memory;
mod spectrum;

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

pub(crate) use memory::unset_memory;

use super::cause::{Cause, Finding, Lab, Subject, Trial};
use super::{Attempt, Outcome, Verdict};
use crate::language::Order;
use spectrum::Spectrum;

/// The most places of one finding.
pub(crate) const PLACES: usize = 3;
/// The passing trials are sampled in so many sessions of so many, to tell common lines from rare ones.
const SAMPLES: usize = 12;
const SAMPLE_SIZE: usize = 250;
/// The most failing inputs of one finding whose lines are compared.
const FAILING: usize = 2;

/// One file of the student's source.
pub(crate) struct Listing {
    pub name: String,
    pub text: String,
}

/// The index of a listing, and a line of it from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Line(pub usize, pub usize);

/// Each line that has code, with how often it ran, and the first line of each function.
#[derive(Default)]
pub(crate) struct Coverage {
    pub counts: BTreeMap<Line, u64>,
    pub functions: BTreeMap<Line, String>,
    /// The jumps that were taken, numbered within their lines, if the tool tells them.
    pub branches: BTreeSet<(Line, usize)>,
}

#[derive(Clone)]
pub(crate) struct Spot {
    pub file: Arc<Listing>,
    pub line: usize,
    pub function: Option<String>,
}

#[derive(Clone)]
pub(crate) struct Hint {
    pub clue: Clue,
    /// The best is first.
    pub spots: Vec<Spot>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Clue {
    /// The failing input runs these lines, and its twin does not.
    OnlyFailing,
    /// The twin goes on from here to code that the failing input never runs.
    Parting,
    /// The wrong words stand here.
    Words,
    Crash(Mishap),
    Loop,
    /// Memory that is read before it is set comes from here.
    Allocation,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Mishap {
    NullPointer,
    FreedMemory,
    OutOfBounds,
    Recursion,
    DivisionByZero,
    /// With its type and message.
    Exception(String),
    Unknown,
}

/// What fresh memory holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Fill {
    Zeros,
    Junk,
    /// What it held before, in the same build as with junk.
    Untouched,
}

/// Why some findings have no places.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Lack {
    Tool(&'static str),
    /// The compiler refused to instrument the program.
    Instruments,
    Time,
}

/// The student's program under instruments. What it cannot tell, or has no time for, is `None`.
pub(crate) trait Lens {
    fn listings(&self) -> &[Arc<Listing>];

    /// Runs each input to its end.
    fn cover(&self, inputs: &[&str]) -> Vec<Option<(Attempt, Coverage)>>;

    /// Runs an input that hangs, for a short while.
    fn interrupt(&self, input: &str) -> Option<Coverage>;

    /// Where an input crashes the program.
    fn autopsy(&self, input: &str) -> Option<Hint>;

    /// A closer look at a crash whose cause the autopsy did not tell. Its build may take a while.
    fn sanitize(&self, input: &str) -> Option<Hint>;

    fn filled(&self, fill: Fill) -> Option<Box<dyn Subject + '_>>;

    /// The allocation whose contents decide the answers to `input`.
    fn allocation(&self, input: &str) -> Option<Spot>;

    fn lack(&self) -> Option<Lack>;
}

impl Coverage {
    fn ran(&self, line: Line) -> bool {
        self.counts.get(&line).is_some_and(|&count| count > 0)
    }

    fn function(&self, line: Line) -> Option<&String> {
        self.functions.range(Line(line.0, 0)..=line).next_back().map(|(_, name)| name)
    }

    fn hint(&self, clue: Clue, lines: Vec<Line>, lens: &dyn Lens) -> Option<Hint> {
        let spot = |line: Line| Spot {
            file: lens.listings()[line.0].clone(),
            line: line.1,
            function: self.function(line).cloned(),
        };
        let spots: Vec<_> = lines.into_iter().take(PLACES).map(spot).collect();
        (!spots.is_empty()).then_some(Hint { clue, spots })
    }
}

/// Gives each of `findings` its places, in order, for as long as there is time.
pub(crate) fn locate(findings: &mut [&mut Finding], lab: &Lab, lens: &dyn Lens) {
    for finding in findings.iter_mut().filter(|finding| finding.hint.is_none()) {
        let input = &finding.specimen.trial().input;
        finding.hint = match finding.verdict() {
            Verdict::Crash => lens.autopsy(input),
            Verdict::Timeout | Verdict::Flood => lens.interrupt(input).and_then(|coverage| {
                coverage.hint(Clue::Loop, spectrum::loops(&coverage, lens.listings()), lens)
            }),
            _ => None,
        };
    }
    let is_open = |finding: &&mut &mut Finding| {
        finding.hint.is_none()
            && finding.verdict() == Verdict::Wrong
            && finding.cause != Cause::Memory
    };
    let mut open: Vec<_> = findings.iter_mut().filter(is_open).collect();
    let sessions = if open.is_empty() { Vec::new() } else { samples(lab) };
    let usual = lens.cover(&sessions.iter().map(|session| &**session).collect::<Vec<_>>());
    let usual: Vec<_> = usual.into_iter().flatten().map(|(_, coverage)| coverage).collect();
    for finding in &mut open {
        finding.hint = compare(finding, &usual, lab, lens);
    }
    for finding in findings.iter_mut().filter(|finding| finding.verdict() == Verdict::Crash) {
        if finding.hint.as_ref().is_none_or(|hint| hint.clue == Clue::Crash(Mishap::Unknown)) {
            finding.hint = lens.sanitize(&finding.specimen.trial().input).or(finding.hint.take());
        }
    }
}

/// Sessions of trials that passed. Neighbours in the archive are alike, so each has its own topics.
fn samples(lab: &Lab) -> Vec<Arc<str>> {
    let runs = lab.archive.runs().iter().filter(|run| {
        run.trial.can_share()
            && run.sheet.answers.iter().all(|mark| matches!(mark.outcome, Outcome::Right))
    });
    let trials: Vec<_> = runs.map(|run| run.trial.clone()).collect();
    let sample = |part: &[Arc<Trial>]| {
        lab.session(part.iter().step_by(part.len().div_ceil(SAMPLE_SIZE)).cloned().collect())
    };
    trials.chunks(trials.len().div_ceil(SAMPLES).max(1)).map(sample).collect()
}

fn compare(finding: &Finding, usual: &[Coverage], lab: &Lab, lens: &dyn Lens) -> Option<Hint> {
    let Finding { specimen, twin, kin, .. } = finding;
    let sharing: Vec<_> = kin.passing.iter().filter(|trial| trial.can_share()).cloned().collect();
    let twins = (sharing.len() > 1).then(|| lab.session(sharing));
    let twin = twin.as_ref().map(|twin| &*twin.run.trial.input);
    // The variant that is least like it shares the fewest lines that do not matter.
    let mut others: Vec<_> =
        kin.failing.iter().filter(|other| other.input != specimen.trial().input).collect();
    others.order_by(|other| {
        std::cmp::Reverse(specimen.trial().features.beyond(&other.features).count())
    });
    let failing =
        [specimen.trial()].into_iter().chain(others).take(FAILING).map(|trial| &*trial.input);
    let passing: Vec<_> = twin.into_iter().chain(twins.as_deref()).collect();
    let mut runs = lens.cover(&passing.iter().copied().chain(failing).collect::<Vec<_>>());
    let failing: Vec<_> = runs.split_off(passing.len()).into_iter().collect::<Option<_>>()?;
    let passing: Vec<_> = runs.into_iter().map(|run| Some(run?.1)).collect::<Option<_>>()?;
    let (attempts, failing): (Vec<_>, Vec<_>) = failing.into_iter().unzip();
    // Lines tell nothing of a fault that does not show under instruments.
    (attempts[0].output == specimen.run.attempt.output).then_some(())?;
    let spectrum =
        Spectrum { listings: lens.listings(), failing: &failing, twins: &passing, usual };
    let (clue, lines) = spectrum.suspects(finding);
    failing[0].hint(clue, lines, lens)
}
