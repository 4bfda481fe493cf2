//! Points at the lines of a student's source that a finding is likely to be about.
//!
//! A front end that has the source supplies an [`Inspector`]. Nothing here changes the verdict of a test.

mod memory;
mod spectrum;

use std::cell::LazyCell;
use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};
use std::io;
use std::sync::Arc;

use super::explain::Explanation;
use super::finding::{Cause, Finding};
use super::run::{Runner, Runs};
use super::{Attempt, Crash, Ending, Input, Verdict};
use crate::oracle::Turn;
use spectrum::{Spectrum, Usual};

/// The most places of one finding.
pub(crate) const PLACES: usize = 3;
/// The passing inputs are sampled in so many sessions without errors and with them, each of so many
/// inputs, to tell common lines from rare ones.
const PLAIN_SAMPLES: usize = 8;
const ERROR_SAMPLES: usize = 4;
const SAMPLE_SIZE: usize = 250;
/// The most failing inputs of one finding whose lines are compared.
const FAILING: usize = 2;

/// One file of the student's source.
pub(crate) struct Listing {
    pub name: String,
    /// By which an editor in the current folder finds it.
    pub path: String,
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
    /// The wrong error is thrown here, or the right one is for other inputs.
    Throw,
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
pub(crate) trait Inspector {
    fn listings(&self) -> &[Arc<Listing>];

    /// Starts in the background the builds that the other methods wait for.
    fn prepare(&self);

    /// Runs each input to its end.
    fn cover(&self, inputs: &[&str]) -> Vec<Option<(Attempt, Coverage)>>;

    /// Runs an input that hangs, for a short while.
    fn interrupt(&self, input: &str) -> Option<Coverage>;

    /// Where an input crashes the program.
    fn crash_site(&self, input: &str) -> Option<Hint>;

    /// A closer look at a crash whose cause the crash_site did not tell. Its build may take a while.
    fn sanitize(&self, input: &str) -> Option<Hint>;

    fn filled(&self, fill: Fill) -> Option<Box<dyn Runner + '_>>;

    /// The allocation whose contents decide the answers to `input`.
    fn allocation(&self, input: &str) -> Option<Spot>;

    fn lack(&self) -> Option<Lack>;
}

impl Coverage {
    fn ran(&self, line: Line) -> bool {
        self.counts.get(&line).is_some_and(|&count| count > 0)
    }

    /// The lines that ran.
    fn lines(&self) -> impl Iterator<Item = Line> {
        self.counts.keys().copied().filter(|&line| self.ran(line))
    }

    fn function(&self, line: Line) -> Option<&String> {
        self.functions.range(Line(line.0, 0)..=line).next_back().map(|(_, name)| name)
    }

    fn hint(&self, clue: Clue, lines: Vec<Line>, inspector: &dyn Inspector) -> Option<Hint> {
        let spot = |line: Line| Spot {
            file: inspector.listings()[line.0].clone(),
            line: line.1,
            function: self.function(line).cloned(),
        };
        let spots: Vec<_> = lines.into_iter().take(PLACES).map(spot).collect();
        (!spots.is_empty()).then_some(Hint { clue, spots })
    }
}

/// Looks for unset memory, also in `tests`, and then gives the first `count` findings their places.
pub(super) fn inspect(
    findings: &mut Vec<Finding>,
    count: usize,
    tests: &[String],
    runs: &Runs,
    inspector: &dyn Inspector,
) -> io::Result<()> {
    // Of a program that gives no answer, only a crash is quick to try again.
    let is_silent = |finding: &Finding| {
        matches!(finding.cause, Cause::NoStart | Cause::NoAnswer)
            && finding.verdict() != Verdict::Crash
    };
    if !findings.iter().any(is_silent) {
        memory::find_unset_memory(findings, tests, runs, inspector)?;
    }
    let usual = LazyCell::new(|| {
        let covered = |sessions: Vec<String>| {
            let covered = inspector.cover(&sessions.iter().map(String::as_str).collect::<Vec<_>>());
            covered.into_iter().flatten().map(|(_, coverage)| coverage).collect()
        };
        Usual {
            plain: covered(samples(runs, PLAIN_SAMPLES, |turn| turn.error.is_none())),
            errors: covered(samples(runs, ERROR_SAMPLES, |turn| turn.error.is_some())),
        }
    });
    for finding in findings.iter_mut().take(count).filter(|finding| finding.cause != Cause::Memory)
    {
        let Some(experiment) = &finding.experiment else { continue };
        let input = &experiment.failure.input().text;
        finding.hint = match finding.verdict() {
            Verdict::Crash if !matches!(finding.ending, Ending::Crashed(Crash::Memory(_))) => {
                inspector.crash_site(input)
            }
            Verdict::Wrong => compare(finding, experiment, &usual, runs, inspector),
            _ => inspector.interrupt(input).and_then(|coverage| {
                coverage.hint(
                    Clue::Loop,
                    spectrum::loops(&coverage, inspector.listings()),
                    inspector,
                )
            }),
        };
    }
    // The build for this was started by the first crash that needed it.
    for finding in findings
        .iter_mut()
        .take(count)
        .filter(|finding| matches!(finding.ending, Ending::Crashed(Crash::Status(_))))
    {
        let is_unknown =
            finding.hint.as_ref().is_none_or(|hint| hint.clue == Clue::Crash(Mishap::Unknown));
        if let Some(failure) = finding.failure().filter(|_| is_unknown) {
            finding.hint = inspector.sanitize(&failure.input().text).or(finding.hint.take());
        }
    }
    Ok(())
}

/// So many sessions of inputs that passed, and whose answers are all wanted. Neighbours in the log are
/// alike, so each has its own topics.
fn samples(runs: &Runs, count: usize, is_wanted: impl Fn(&Turn) -> bool) -> Vec<String> {
    let passed = runs.log().iter().filter(|run| run.input.can_share() && run.is_right());
    let passed =
        passed.filter(|run| run.input.ours.turns[..run.input.turns].iter().all(&is_wanted));
    let inputs: Vec<_> = passed.map(|run| run.input.clone()).collect();
    let sample = |part: &[Arc<Input>]| {
        runs.session(&Vec::from_iter(
            part.iter().step_by(part.len().div_ceil(SAMPLE_SIZE)).cloned(),
        ))
    };
    inputs.chunks(inputs.len().div_ceil(count).max(1)).map(sample).collect()
}

fn compare(
    finding: &Finding,
    experiment: &Explanation,
    usual: &Usual,
    runs: &Runs,
    inspector: &dyn Inspector,
) -> Option<Hint> {
    let Explanation { failure, failing, twins, .. } = experiment;
    let sharing: Vec<_> =
        twins.iter().map(|twin| twin.run.input.clone()).filter(|input| input.can_share()).collect();
    let twins = (sharing.len() > 1).then(|| runs.session(&sharing));
    let twin = finding.twin.as_ref().map(|twin| &*twin.run.input.text);
    // The variant that is least like it shares the fewest lines that do not matter.
    let mut others: Vec<_> = failing.iter().map(|(_, other)| other.input()).collect();
    others.sort_by_cached_key(|other| {
        Reverse(failure.input().features.beyond(&other.features).count())
    });
    let failing =
        [failure.input()].into_iter().chain(others).take(FAILING).map(|input| &*input.text);
    let passing: Vec<_> = twin.into_iter().chain(twins.as_deref()).collect();
    let mut covered = inspector.cover(&passing.iter().copied().chain(failing).collect::<Vec<_>>());
    let failing: Vec<_> = covered.split_off(passing.len()).into_iter().collect::<Option<_>>()?;
    let passing: Vec<_> = covered.into_iter().map(|run| Some(run?.1)).collect::<Option<_>>()?;
    let (attempts, failing): (Vec<_>, Vec<_>) = failing.into_iter().unzip();
    // Lines tell nothing of a fault that does not show under instruments.
    (attempts[0].output == failure.run.attempt.output).then_some(())?;
    let has_same_error =
        |turn: &Turn| turn.error.is_some_and(|error| error.rule == failure.error());
    let alike = failure.error().and_then(|_| samples(runs, 1, has_same_error).pop());
    let same_error = alike.and_then(|session| Some(inspector.cover(&[&session]).pop()??.1));
    let spectrum = Spectrum {
        listings: inspector.listings(),
        failing: &failing,
        twins: &passing,
        same_error: same_error.as_ref(),
        usual,
    };
    let (clue, lines) = spectrum.suspects(failure);
    failing[0].hint(clue, lines, inspector)
}
