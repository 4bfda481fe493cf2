//! One input that fails, and what is known of its cause.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::compare::DifferenceKind;
use super::explain::{Explanation, Prerequisite, Twin, only_with, rule};
use super::failure::{Candidate, Failure, Test};
use super::hint::Hint;
use super::input::outline::Change;
use super::run::{Patience, Run, Runs, Step};
use super::{Ending, Problems, Verdict};
use crate::language::Rule;
use crate::language::feature::Name;

/// More names than this are not what a fault is about.
const FEW_NAMES: usize = 4;
/// The most twins that are run by themselves, to find one that passes there too.
const TWINS: usize = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cause {
    /// Its rule and its difference say all that is known.
    Answer,
    /// The form is right on its own, so earlier forms left state or memory behind.
    Leftover,
    /// Any session of that length goes wrong.
    Amount,
    /// It is right with another test number.
    TestNumber,
    /// It runs out of time in the middle of much work.
    Slow,
    /// The same input gets different answers.
    Varies,
    /// The answer changes with what fresh memory holds.
    UnsetMemory,
    /// A build that checks each use of memory stops.
    MisusedMemory,
    /// The program ends before its first prompt.
    NoStart,
    /// It ends at its first prompt.
    NoReading,
    /// It runs on without an answer.
    NoAnswer,
    /// It answers atoms, and each token of a list as if that were one.
    NoLists,
}

pub(crate) struct Finding {
    /// In a hunt it stays the same from run to run.
    pub number: Option<usize>,
    pub failure: Failure,
    pub rule: Option<Rule>,
    pub cause: Cause,
    /// The names that are missing, or the built-ins with which it shows.
    pub names: Vec<Name>,
    /// There is none if the program could not be run. The failure is then that of a test.
    pub experiment: Option<Explanation>,
    pub twin: Option<Twin>,
    /// The wrong answers of tests that shrank to it, or that have its difference in plain sight.
    pub claims: Vec<(Test, Failure)>,
    /// The name of a test whose first wrong answer it claims.
    pub first_test: Option<String>,
    /// Whether it fails no test, and its input has something that no known test has.
    pub is_beyond_course: bool,
    /// Where in the student's source to look.
    pub hint: Option<Hint>,
}

impl Cause {
    /// Whether it is told by what the input has.
    pub fn is_of_input(self) -> bool {
        matches!(self, Self::Answer | Self::Leftover | Self::TestNumber)
    }

    /// Whether the program gives no answer at all.
    pub fn is_lifeless(self) -> bool {
        matches!(self, Self::NoStart | Self::NoReading | Self::NoAnswer)
    }
}

impl Finding {
    /// `probes` are the runs of the rulebook's probes.
    pub(super) fn new(explanation: Explanation, probes: &[Arc<Run>]) -> Self {
        let mut finding = Self::bare(explanation.failure.clone(), rule(&explanation, probes));
        finding.cause = match explanation.prerequisite {
            Prerequisite::Little => Cause::Answer,
            Prerequisite::Leftover => Cause::Leftover,
            Prerequisite::Amount => Cause::Amount,
            Prerequisite::TestNumber => Cause::TestNumber,
        };
        if !finding.kind().is_plain() {
            finding.names = only_with(&explanation);
            finding.names.sort_unstable();
            finding.names.dedup();
            finding.names.truncate(if finding.names.len() > FEW_NAMES { 0 } else { FEW_NAMES });
        }
        Self { experiment: Some(explanation), ..finding }
    }

    /// A failure as it is, without shrinking or twins.
    pub fn bare(failure: Failure, rule: Option<Rule>) -> Self {
        Self {
            number: None,
            rule,
            cause: Cause::Answer,
            names: failure.kind().name().into_iter().collect(),
            experiment: Some(Explanation::bare(failure.clone())),
            failure,
            twin: None,
            claims: Vec::new(),
            first_test: None,
            is_beyond_course: false,
            hint: None,
        }
    }

    pub(super) fn with_cause(failure: Failure, cause: Cause) -> Self {
        Self { cause, names: Vec::new(), ..Self::bare(failure, None) }
    }

    pub fn kind(&self) -> &DifferenceKind {
        self.failure.kind()
    }

    pub fn ending(&self) -> &Ending {
        &self.failure.run.attempt.ending
    }

    pub fn verdict(&self) -> Verdict {
        self.ending().failure()
    }

    /// Whether `earlier` has the same input, or the same difference and rule.
    pub(super) fn repeats(&self, earlier: &Self) -> bool {
        let is_alike = self.kind().is_like(earlier.kind()) && self.verdict() == earlier.verdict();
        let has_same_input = self.failure.input().text == earlier.failure.input().text;
        let has_same_rule =
            self.rule == earlier.rule && (self.rule.is_some() || self.names == earlier.names);
        match (self.cause, earlier.cause) {
            (Cause::Answer, Cause::Answer) => {
                is_alike && (has_same_input || has_same_rule || self.kind().is_plain())
            }
            (_, Cause::Varies) if is_alike => true,
            (own, theirs) => own == theirs || (is_alike && has_same_input),
        }
    }

    /// Whether `failure` has its cause in plain sight.
    pub(super) fn is_seen_in(&self, failure: &Failure) -> bool {
        match self.cause {
            Cause::Slow => {
                Failure { turn: failure.input().turns.saturating_sub(1), ..failure.clone() }
                    .is_of_much_work()
            }
            Cause::Answer | Cause::Varies => {
                self.kind().is_plain() && self.kind().is_like(failure.kind())
            }
            _ => false,
        }
    }

    /// Whether `failure` may well have its cause.
    pub(super) fn could_explain(&self, failure: &Failure) -> bool {
        let is_suspect = |rule| failure.difference.suspects.contains(rule);
        self.cause.is_lifeless()
            || self.cause == Cause::NoLists
            || self.is_seen_in(failure)
            || (self.kind().is_like(failure.kind()) && self.rule.is_none_or(is_suspect))
    }

    pub(super) fn claim(&mut self, Candidate { failure, test }: Candidate) {
        let name = failure.kind().name().filter(|_| self.kind().is_like(failure.kind()));
        if let Some((name, Err(index))) = name.map(|name| (name, self.names.binary_search(&name))) {
            self.names.insert(index, name);
        }
        self.claims.extend(test.map(|test| (test, failure)));
    }

    /// The indices of the tests that it claims.
    pub fn cases(&self) -> BTreeSet<usize> {
        self.claims.iter().map(|(test, _)| test.case).collect()
    }

    pub fn problems(&self) -> Problems {
        self.claims.iter().filter_map(|(test, _)| test.problem).collect()
    }

    /// How many answers it claims.
    pub fn wrong_answers(&self) -> usize {
        let answers = self.claims.iter().map(|(test, failure)| (test.case, failure.mismatch.line));
        BTreeSet::from_iter(answers).len()
    }

    /// The plainest of its claims.
    pub fn example(&self) -> Option<&(Test, Failure)> {
        self.claims.iter().min_by_key(|(_, failure)| failure.difference.suspects.len())
    }

    /// Whether a program passed the course though it had such a bug.
    pub fn is_tolerated(&self) -> bool {
        self.cause == Cause::Answer && self.experiment.is_some() && self.failure.is_tolerated()
    }

    /// Whether its cause comes from counting wrong answers alone.
    pub fn is_guess(&self) -> bool {
        self.experiment.is_none() && !self.kind().is_plain()
    }

    pub fn is_of_memory(&self) -> bool {
        matches!(self.cause, Cause::UnsetMemory | Cause::MisusedMemory)
    }

    pub fn is_about_missing_names(&self) -> bool {
        matches!(self.kind(), DifferenceKind::UnknownName(_))
    }

    /// Whether its `names` are the few built-ins with which it shows.
    pub fn needs_its_names(&self) -> bool {
        (1..=FEW_NAMES).contains(&self.names.len()) && !self.is_about_missing_names()
    }

    /// Whether no long session can be tried until it is fixed.
    pub fn ends_long_sessions(&self) -> bool {
        self.cause == Cause::Slow || (self.cause == Cause::Amount && !self.failure.run.is_whole())
    }

    /// Whether any input would show it.
    pub fn is_of_every_session(&self) -> bool {
        let is_of_frame = *self.kind() == DifferenceKind::Status
            || self.rule.is_some_and(Rule::is_of_every_session);
        self.cause.is_lifeless() || (is_of_frame && self.twin.is_none())
    }

    /// Chooses the twin that tells most, and that passes in a process of its own too.
    pub(super) fn find_twin(&mut self, runs: &mut Runs) -> Step<()> {
        let Some(Explanation { failure, twins, .. }) = &self.experiment else { return Ok(()) };
        let own = &failure.input().features;
        let mut twins = twins.clone();
        twins.retain(|twin| twin.run.is_right());
        twins.sort_by_cached_key(|Twin { change, run }| {
            let (other, last) = (&run.input.features, &run.input.ours.turns[run.input.turns - 1]);
            let is_telling = match change {
                Change::Before => self.rule.is_none() && failure.follows_unused_form(),
                Change::Layout | Change::Ending => self.rule.is_none(),
                Change::Number => true,
                Change::Primitive(name) => self.names.contains(name),
                _ => false,
            };
            let isolates = self.rule.is_none_or(|rule| !last.rules.contains(rule));
            let distance = own.beyond(other).count() + other.beyond(own).count();
            // One that ends in another error goes another way too soon to tell much.
            let strays = last.error.is_some_and(|error| error.rule != failure.error());
            (!is_telling, strays, !isolates, *change == Change::Printing, distance)
        });
        for Twin { change, run } in twins.into_iter().take(TWINS) {
            let run = runs.one(&run.input, Patience::Brief)?;
            if run.is_right() && failure.is_absent_from(&run) {
                self.twin = Some(Twin { change, run });
                break;
            }
        }
        Ok(())
    }
}
