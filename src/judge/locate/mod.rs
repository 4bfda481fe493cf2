//! Points at the lines of a student's source that a finding is likely to be about.
//!
//! A front end that has the source supplies an [`Inspector`]. Nothing here changes the verdict of a test.

mod spectrum;
mod usual;

use std::cell::OnceCell;
use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::explain::{Explanation, Twin, only_with};
use super::hint::{Clue, Hint, Listing, Role, Spot};
use super::run::{Run, Runner, Runs};
use super::{Attempt, Ending};
use crate::language::feature::Feature;
use crate::oracle::Turn;
use spectrum::Spectrum;
use usual::{Usual, samples};

/// The most places of one finding.
pub(crate) const PLACES: usize = 3;
/// The most failing inputs of one finding whose lines are compared.
const FAILING: usize = 2;

/// The index of a listing, and a line of it from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Line(pub usize, pub usize);

/// Each line that has code, with how often it ran, and the first line of each function.
#[derive(Default)]
pub(crate) struct Coverage {
    pub counts: BTreeMap<Line, u64>,
    pub functions: BTreeMap<Line, String>,
    /// The jumps that were taken, each with a number that tells it from the others of its line.
    pub branches: BTreeSet<(Line, usize)>,
}

/// What fresh memory holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Fill {
    Zeros,
    Junk,
    /// What it held before, in the same build as with junk.
    Untouched,
}

/// Why some findings have no places, or memory was not checked in full.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Lack {
    Tool(&'static str),
    /// The compiler refused to instrument the program.
    Instruments,
    /// It refused every way to check the use of memory.
    Checks,
    /// Guard pages stood in for AddressSanitizer.
    Sanitizer,
    /// An input did not run to its end under those checks.
    Unfinished,
    Time,
}

/// The student's program under instruments. What it cannot tell, or has no time for, is `None`.
pub(crate) trait Inspector {
    fn listings(&self) -> &[Arc<Listing>];

    /// Whether the program is in a language that leaves memory to it.
    fn checks_memory(&self) -> bool;

    /// Starts all the builds for that at once.
    fn prepare_memory_checks(&self);

    /// Runs each input to its end.
    fn cover(&self, inputs: &[&str]) -> Vec<Option<(Attempt, Coverage)>>;

    /// Runs an input that hangs, for a short while.
    fn interrupt(&self, input: &str) -> Option<Coverage>;

    /// Where an input crashes the program.
    fn crash_site(&self, input: &str) -> Option<Hint>;

    /// The build that crashes at a misuse of memory.
    fn checked(&self) -> Option<Box<dyn Runner + '_>>;

    /// Where and why an input crashes that build.
    fn misuse(&self, input: &str) -> Option<Hint>;

    fn filled(&self, fill: Fill) -> Option<Box<dyn Runner + '_>>;

    /// The allocation whose contents decide the answers to `input`.
    fn allocation(&self, input: &str) -> Option<Spot>;

    /// It keeps the first.
    fn note(&self, lack: Lack);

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

    fn entered(&self) -> BTreeSet<&String> {
        self.lines().filter_map(|line| self.function(line)).collect()
    }

    fn hint(&self, clue: Clue, lines: Vec<Line>, inspector: &dyn Inspector) -> Option<Hint> {
        let spot = |line: Line| Spot {
            file: inspector.listings()[line.0].clone(),
            line: line.1,
            function: self.function(line).cloned(),
            role: Role::Suspect,
        };
        let spots: Vec<_> = lines.into_iter().take(PLACES).map(spot).collect();
        (!spots.is_empty()).then_some(Hint { clue, spots })
    }
}

pub(super) struct Locator<'a> {
    inspector: &'a dyn Inspector,
    usual: OnceCell<Usual>,
}

impl<'a> Locator<'a> {
    pub fn new(inspector: &'a dyn Inspector) -> Self {
        Self { inspector, usual: OnceCell::new() }
    }

    pub fn inspector(&self) -> &'a dyn Inspector {
        self.inspector
    }

    /// `twin` is the nearest of those of `explanation`.
    pub fn locate(
        &self,
        explanation: &Explanation,
        twin: Option<&Twin>,
        runs: &Runs,
    ) -> Option<Hint> {
        let (Run { input, attempt, .. }, inspector) = (&*explanation.failure.run, self.inspector);
        match attempt.ending {
            Ending::Finished => self.compare(explanation, twin, runs),
            Ending::Crashed(_) if !attempt.ending.is_endless() => inspector.crash_site(&input.text),
            _ => inspector.interrupt(&input.text).and_then(|coverage| {
                coverage.hint(
                    Clue::Loop,
                    spectrum::loops(&coverage, inspector.listings()),
                    inspector,
                )
            }),
        }
    }

    fn cover(&self, sessions: &[String]) -> Vec<Coverage> {
        let covered = self.inspector.cover(&Vec::from_iter(sessions.iter().map(String::as_str)));
        covered.into_iter().flatten().map(|(_, coverage)| coverage).collect()
    }

    fn compare(&self, experiment: &Explanation, twin: Option<&Twin>, runs: &Runs) -> Option<Hint> {
        let inspector = self.inspector;
        let Explanation { failure, failing, twins, .. } = experiment;
        let sharing: Vec<_> = twins
            .iter()
            .map(|twin| twin.run.input.clone())
            .filter(|input| input.can_share())
            .collect();
        let twins = (sharing.len() > 1).then(|| runs.session(&sharing));
        let twin = twin.map(|twin| &*twin.run.input.text);
        // The variant that is least like it shares the fewest lines that do not matter.
        let mut others: Vec<_> = failing.iter().map(|(_, other)| other.input()).collect();
        others.sort_by_cached_key(|other| {
            Reverse(failure.input().features.beyond(&other.features).count())
        });
        let failing =
            [failure.input()].into_iter().chain(others).take(FAILING).map(|input| &*input.text);
        let passing: Vec<_> = twin.into_iter().chain(twins.as_deref()).collect();
        let mut covered =
            inspector.cover(&passing.iter().copied().chain(failing).collect::<Vec<_>>());
        let failing: Vec<_> =
            covered.split_off(passing.len()).into_iter().collect::<Option<_>>()?;
        let passing: Vec<_> = covered.into_iter().map(|run| Some(run?.1)).collect::<Option<_>>()?;
        let (attempts, failing): (Vec<_>, Vec<_>) = failing.into_iter().unzip();
        // Lines tell nothing of a fault that does not show under instruments.
        (attempts[0].output == failure.run.attempt.output).then_some(())?;
        let has_same_error = |turns: &[Turn]| {
            let mut errors = turns.iter().filter_map(|turn| turn.error).peekable();
            errors.peek().is_some() && errors.all(|error| error.rule == failure.error())
        };
        // An error that should come from further in is not this form's to throw.
        let is_own = failure.input().ours.turns[failure.turn].error_path.len() <= 1;
        let alike =
            failure.error().filter(|_| is_own).and_then(|_| samples(runs, 1, has_same_error).pop());
        let same_error = alike.and_then(|session| self.cover(&[session]).pop());
        let owner = usual::unchecked_form(failure);
        let lacks_form = |turns: &[Turn]| {
            !turns.iter().flat_map(|turn| turn.features.iter()).any(|own| matches!(own, Feature::Takes(own, _) | Feature::Raises(_, own) if Some(own) == owner))
        };
        let other_forms = owner.and_then(|_| self.cover(&samples(runs, 1, lacks_form)).pop());
        let spectrum = Spectrum {
            other_forms: other_forms.as_ref(),
            builtin: only_with(experiment).first().copied(),
            listings: inspector.listings(),
            failing: &failing,
            twins: &passing,
            same_error: same_error.as_ref(),
            usual: self.usual.get_or_init(|| Usual::new(runs, |sessions| self.cover(sessions))),
        };
        let (clue, lines) = spectrum.suspects(failure);
        failing[0].hint(clue, lines, inspector)
    }
}
