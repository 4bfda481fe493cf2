//! One cause of wrong answers, as it is reported.

use std::sync::Arc;

use super::compare::{Answers, Difference, DifferenceKind};
use super::explain::{Explanation, Prerequisite, Twin, only_with, rule};
use super::failure::Failure;
use super::grade::Case;
use super::group::Group;
use super::input::outline::Change;
use super::locate::Hint;
use super::run::{Patience, Run, Runs, Step};
use super::shrink::Size;
use super::{Ending, Input, Problems, Verdict};
use crate::language::feature::Name;
use crate::language::{Rule, Tolerated};
use crate::source::Source;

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
    /// The answer changes with what fresh memory holds.
    Memory,
    /// The program ends before its first prompt.
    NoStart,
    /// It runs on without an answer.
    NoAnswer,
    /// It answers atoms, and each token of a list as if that were one.
    NoLists,
}

pub(crate) struct Finding {
    /// In a hunt it stays the same from run to run.
    pub number: Option<usize>,
    pub rule: Option<Rule>,
    pub cause: Cause,
    /// The names that are missing, or the built-ins with which it shows if those are few.
    pub names: Vec<Name>,
    pub difference: Difference,
    /// How the run that shows it ends.
    pub ending: Ending,
    /// There is none if the program could not be run, or there was no time.
    pub experiment: Option<Explanation>,
    pub twin: Option<Twin>,
    /// Other small inputs that fail by themselves, and seem to have the same cause. They may still need
    /// a fix of their own, where a mistake was copied.
    pub others: Vec<Arc<Input>>,
    pub seen: Seen,
    /// Whether a program passed the course though it had such a bug.
    pub is_tolerated: bool,
    /// Whether it fails no test, and its input has something that no known test has.
    pub is_beyond_course: bool,
    /// Where in the student's source to look.
    pub hint: Option<Hint>,
}

/// The wrong answers of the tests that have its cause.
#[derive(Default)]
pub(crate) struct Seen {
    /// The indices of those tests, and how many of them have no other fault.
    pub cases: Vec<usize>,
    pub sole_fault: usize,
    pub problems: Problems,
    pub wrong: usize,
    /// The right answers that depend on its rule.
    pub right: usize,
    /// The plainest wrong answer, and the index of its test.
    pub example: Option<(usize, Failure)>,
    /// The same for the first one.
    pub first: Option<(usize, Failure)>,
}

impl Finding {
    pub fn unexplained(difference: Difference, ending: Ending, rule: Option<Rule>) -> Self {
        let names = difference.kind.name().into_iter().collect();
        let (experiment, twin, seen, hint) = Default::default();
        Self {
            number: None,
            rule,
            cause: Cause::Answer,
            names,
            difference,
            ending,
            experiment,
            twin,
            others: Vec::new(),
            seen,
            is_tolerated: false,
            is_beyond_course: false,
            hint,
        }
    }

    /// A failure as it is, without shrinking or twins.
    pub fn bare(failure: Failure, rule: Option<Rule>) -> Self {
        let finding =
            Self::unexplained(failure.difference.clone(), failure.run.attempt.ending.clone(), rule);
        Self { experiment: Some(Explanation::bare(failure)), ..finding }
    }

    pub(super) fn of_silence(failure: Failure) -> Self {
        let output = &failure.run.attempt.output;
        let has_started =
            !Answers::of(output, None).answers.is_empty() || output.starts_with(b"Welcome");
        let ending = &failure.run.attempt.ending;
        let has_ended =
            matches!(ending, Ending::Finished | Ending::Crashed(_)) && !ending.is_endless();
        let cause = if has_ended && !has_started { Cause::NoStart } else { Cause::NoAnswer };
        Self { cause, ..Self::bare(failure, None) }
    }

    /// The smallest explanation speaks for all of `group`.
    pub(super) fn of_group(group: &Group, probes: &[Arc<Run>]) -> Self {
        // A fault that shows in many ways is not about the rule of one of them.
        let is_common = |&rule: &Rule| {
            let having = |one: &&Explanation| one.failure.input().ours.rules().contains(rule);
            2 * group.explanations.iter().filter(having).count() >= group.explanations.len()
        };
        let named = group.explanations.iter().map(|one| {
            (one, rule(one, probes).filter(|rule| one.failure.kind().is_plain() || is_common(rule)))
        });
        let rank = |(one, rule): &(&Explanation, Option<Rule>)| {
            (
                !one.is_minimal,
                one.prerequisite != Prerequisite::Amount,
                // A session that ends early lacks its farewell, but that is the least of it.
                one.prerequisite == Prerequisite::Amount && one.failure.kind().is_plain(),
                rule.is_none(),
                Size::of(one.failure.input()),
            )
        };
        let (head, rule) = named.min_by_key(rank).expect("a group starts with an explanation");
        let alike = || group.failures().filter(|other| other.kind().is_like(head.failure.kind()));
        let names = match head.failure.kind() {
            kind if kind.is_plain() => alike().filter_map(|other| other.kind().name()).collect(),
            _ if group.explanations.iter().any(|one| only_with(one).is_empty()) => Vec::new(),
            _ => group.explanations.iter().flat_map(only_with).collect(),
        };
        // A wrong word or number that several rules share is the fault of none of them.
        let is_own = |&rule: &Rule| match head.failure.kind() {
            kind if kind.is_plain() => {
                alike().all(|other| other.kind().rule(other.difference.suspects) == Some(rule))
            }
            DifferenceKind::Line => alike().all(|other| other.difference.suspects.contains(rule)),
            _ => true,
        };
        let rule = rule.filter(is_own);
        let is_tolerated = |one: &Explanation| {
            let input = one.failure.input();
            Tolerated::covers(&input.ours.turns[one.failure.turn].features, input.dialect)
        };
        let cause = match head.prerequisite {
            Prerequisite::Little => Cause::Answer,
            Prerequisite::Leftover => Cause::Leftover,
            Prerequisite::Amount => Cause::Amount,
        };
        let is_tolerated = group.explanations.iter().all(is_tolerated);
        let mut finding = Self { cause, is_tolerated, ..Self::bare(head.failure.clone(), rule) };
        finding.experiment = Some(head.clone());
        finding.name(names);
        let others = group
            .explanations
            .iter()
            .filter(|one| one.is_minimal && one.prerequisite == Prerequisite::Little);
        finding.others = others.map(|one| one.failure.input().clone()).collect();
        finding.others.retain(|input| input.is_small() && input.text != head.failure.input().text);
        finding.others.sort_by_cached_key(|input| (Size::of(input), input.text.clone()));
        finding.others.dedup_by(|one, other| one.text == other.text);
        finding
    }

    /// Sets its names to these, without repeats.
    pub(super) fn name(&mut self, names: Vec<Name>) {
        self.names = names;
        self.names.sort_unstable();
        self.names.dedup();
        if self.names.len() > FEW_NAMES && !self.is_about_missing_names() {
            self.names.clear();
        }
    }

    pub fn verdict(&self) -> Verdict {
        self.ending.failure()
    }

    pub fn failure(&self) -> Option<&Failure> {
        self.experiment.as_ref().map(|experiment| &experiment.failure)
    }

    /// The failure that shows it: that of its experiment, or else the plainest in a test.
    pub fn shown(&self) -> &Failure {
        let in_a_test = self.seen.example.as_ref().map(|(_, failure)| failure);
        self.failure().or(in_a_test).expect("a finding comes from an experiment or from a test")
    }

    /// The same, but from one of `cases` if it can be, and the source that its mismatch is about.
    pub fn example(&self, cases: &[Case]) -> (&Failure, Source) {
        match &self.seen.example {
            Some((case, failure)) => (failure, cases[*case].source()),
            None => (self.shown(), self.shown().input().source("input")),
        }
    }

    /// Whether its cause comes from counting wrong answers alone.
    pub fn is_guess(&self) -> bool {
        self.experiment.is_none() && !self.difference.kind.is_plain()
    }

    pub fn is_about_missing_names(&self) -> bool {
        matches!(self.difference.kind, DifferenceKind::UnknownName(_))
    }

    /// Whether any input would show it.
    pub fn is_of_every_session(&self) -> bool {
        let is_of_frame = self.difference.kind == DifferenceKind::Status
            || self.rule.is_some_and(Rule::is_of_every_session);
        matches!(self.cause, Cause::NoStart | Cause::NoAnswer)
            || (is_of_frame && self.twin.is_none())
    }

    /// Lets `failure` stand for that of its experiment.
    fn show_by(&mut self, failure: Failure) {
        self.ending = failure.run.attempt.ending.clone();
        if let Some(experiment) = &mut self.experiment {
            experiment.is_minimal &= experiment.failure.input().text == failure.input().text;
            experiment.failure = failure;
        }
    }

    /// Its twins, from the one that tells most: nearest, and with an answer of the same kind.
    fn best_twins(&self) -> Vec<Twin> {
        let Some(Explanation { failure, twins, .. }) = &self.experiment else { return Vec::new() };
        let own = &failure.input().features;
        let mut twins = twins.clone();
        twins.retain(|twin| twin.run.is_right());
        twins.sort_by_cached_key(|Twin { change, run }| {
            let (other, last) = (&run.input.features, &run.input.ours.turns[run.input.turns - 1]);
            let is_telling = match change {
                Change::Before => self.rule.is_none() && failure.follows_unused_form(),
                Change::Layout | Change::Ending => self.rule.is_none(),
                Change::Primitive(name) => self.names.contains(name),
                _ => false,
            };
            let isolates = self.rule.is_none_or(|rule| !last.rules.contains(rule));
            (
                !is_telling,
                !isolates,
                *change == Change::Printing,
                own.beyond(other).count() + other.beyond(own).count(),
            )
        });
        twins.truncate(TWINS);
        twins
    }
}

/// Runs by itself what the findings will show and has not been yet: each twin, and each hang for the
/// whole time limit.
pub(super) fn verify(findings: &mut Vec<Finding>, runs: &mut Runs) -> Step<()> {
    let twins: Vec<_> = findings.iter().map(Finding::best_twins).collect();
    runs.alone(
        &twins.iter().flatten().map(|twin| twin.run.input.clone()).collect::<Vec<_>>(),
        Patience::Brief,
    )?;
    for (finding, twins) in findings.iter_mut().zip(twins) {
        let alone = twins
            .into_iter()
            .filter_map(|twin| Some(Twin { run: runs.of(&twin.run.input)?, ..twin }));
        finding.twin = { alone }.find(|twin| twin.run.is_right());
    }

    // A run that was cut short may only have been slow. Then the input before shrinking is tried.
    let is_hang =
        |one: &Finding| one.experiment.is_some() && matches!(one.ending, Ending::TimedOut(_));
    let mut doubtful: Vec<_> =
        (0..findings.len()).filter(|&index| is_hang(&findings[index])).collect();
    for attempt in
        [|one: &Explanation| one.failure.clone(), |one: &Explanation| one.original.clone()]
    {
        let failures = doubtful.iter().filter_map(|&index| findings[index].experiment.as_ref());
        let failures: Vec<_> = failures.map(attempt).collect();
        let inputs: Vec<_> = failures.iter().map(|failure| failure.input().clone()).collect();
        let mut results = failures.iter().zip(runs.alone(&inputs, Patience::Full)?);
        doubtful.retain(|&index| {
            let again = results.next().and_then(|(failure, run)| failure.alike_in(&run));
            again.map(|again| findings[index].show_by(again)).is_none()
        });
    }
    // What fails a test stays, since that verdict needs a finding.
    for index in doubtful.into_iter().rev() {
        if findings[index].seen.cases.is_empty() {
            findings.remove(index);
        }
    }
    Ok(())
}
