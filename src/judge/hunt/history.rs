//! What an earlier hunt found, what has become of that, and the numbers that findings keep.

use std::sync::Arc;

use crate::judge::compare::DifferenceKind;
use crate::judge::finding::{Cause, Finding};
use crate::judge::grade::Score;
use crate::judge::input::Maker;
use crate::judge::run::{Patience, Run, Runs, Step};
use crate::judge::{Failure, Input, Problems};
use crate::language::{RuleSet, Sequel};

#[derive(Clone, Default)]
pub(crate) struct History {
    /// In the order of their numbers.
    pub findings: Vec<Earlier>,
    /// No new finding gets a number up to this one.
    pub last_number: usize,
    pub passed: Problems,
    pub failed: Problems,
}

#[derive(Clone)]
pub(crate) struct Earlier {
    pub number: usize,
    pub input: String,
    /// Earlier releases did not keep it.
    pub symptom: Option<Symptom>,
    pub was_fixed: bool,
}

/// The way in which an input failed. The input may go on to fail in another way once this is fixed,
/// as every input does while the banner is wrong. It is stored, so these names never change.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Symptom(pub String);

/// An earlier finding, and what its input does now.
pub(super) struct Recheck {
    earlier: Earlier,
    state: State,
}

enum State {
    Fixed,
    Fails(Failure),
    /// It was not run, or another fault hides the answer.
    Unknown,
}

/// The findings by their numbers, and the problems whose verdict has changed.
#[derive(Default)]
pub(crate) struct Changes {
    pub fixed: Vec<usize>,
    pub left: Vec<usize>,
    /// They had been fixed.
    pub returned: Vec<usize>,
    pub unchecked: Vec<usize>,
    pub new: Vec<usize>,
    pub now_passing: Problems,
    pub now_failing: Problems,
}

impl Symptom {
    const MEMORY: &str = "memory";

    pub fn of(finding: &Finding) -> Self {
        match finding.cause {
            Cause::Memory => Self(Self::MEMORY.into()),
            _ => Self::of_kind(&finding.difference.kind),
        }
    }

    fn of_kind(kind: &DifferenceKind) -> Self {
        let name = match kind.family() {
            DifferenceKind::Frame(rule) | DifferenceKind::Spelling(rule) => rule.id(),
            DifferenceKind::Status => "status",
            DifferenceKind::Wording(_) => "wording",
            DifferenceKind::NameAsProcedure(_) => "procedure",
            DifferenceKind::Line => "line",
            DifferenceKind::Column => "column",
            DifferenceKind::Layout => "layout",
            _ => "answer",
        };
        Self(name.into())
    }
}

impl Earlier {
    /// Only a build with instruments can tell whether such a finding is fixed.
    fn is_of_memory(&self) -> bool {
        self.symptom.as_ref().is_some_and(|symptom| symptom.0 == Symptom::MEMORY)
    }

    fn input(&self, maker: &Maker) -> Option<Arc<Input>> {
        let (_, rest) = self.input.split_once('\n').filter(|_| !self.is_of_memory())?;
        let body = rest.strip_suffix(maker.ending).filter(|_| !maker.ending.is_empty());
        let inputs = body.map(|body| (body, Sequel::Any)).into_iter().chain([(rest, Sequel::None)]);
        let mut inputs = inputs.map(|(body, sequel)| maker.input(body, sequel));
        inputs.find(|input| input.is_fair(RuleSet::default())).map(Arc::new)
    }

    /// `known` are the failures of the findings before it.
    fn state(&self, run: &Arc<Run>, known: &[&Failure]) -> State {
        let is_own = |failure: &Failure| match &self.symptom {
            Some(symptom) => Symptom::of_kind(failure.kind()) == *symptom,
            None => {
                !failure.kind().is_plain() || known.iter().all(|one| one.kind() != failure.kind())
            }
        };
        match Failure::all(run).into_iter().rfind(is_own) {
            Some(failure) => State::Fails(failure),
            None if run.is_sound() => State::Fixed,
            None => State::Unknown,
        }
    }
}

impl Recheck {
    pub fn untried(earlier: &Earlier) -> Self {
        Self { earlier: earlier.clone(), state: State::Unknown }
    }

    pub fn failure(&self) -> Option<&Failure> {
        if let State::Fails(failure) = &self.state { Some(failure) } else { None }
    }

    fn is_shown_by(&self, finding: &Finding) -> bool {
        let Earlier { input, symptom, .. } = &self.earlier;
        symptom.as_ref().is_none_or(|symptom| *symptom == Symptom::of(finding))
            && (self.earlier.is_of_memory() || *input == finding.shown().input().text)
    }
}

/// Runs the input of each earlier finding by itself.
pub(super) fn recheck(rechecks: &mut [Recheck], runs: &mut Runs) -> Step<()> {
    let inputs: Vec<_> = rechecks.iter().map(|one| one.earlier.input(&runs.maker)).collect();
    runs.alone(&Vec::from_iter(inputs.iter().flatten().cloned()), Patience::Brief)?;
    for (index, input) in inputs.into_iter().enumerate() {
        let Some(run) = input.and_then(|input| runs.of(&input)) else { continue };
        let known: Vec<_> = rechecks[..index].iter().filter_map(Recheck::failure).collect();
        rechecks[index].state = rechecks[index].earlier.state(&run, &known);
    }
    Ok(())
}

/// Notes that unset memory was looked for, and that `findings` has all that was found.
pub(super) fn note_memory_check(rechecks: &mut [Recheck], findings: &[Finding]) {
    for one in rechecks.iter_mut().filter(|one| one.earlier.is_of_memory()) {
        let again = findings.iter().find(|finding| finding.cause == Cause::Memory);
        one.state = again.map_or(State::Fixed, |finding| State::Fails(finding.shown().clone()));
    }
}

/// Gives findings the numbers of earlier ones: first those that have the same input, and then those
/// to which `owner` assigns the failure of an earlier input.
pub(super) fn keep_numbers(
    findings: &mut [Finding],
    rechecks: &[Recheck],
    owner: impl Fn(&Failure) -> Option<usize>,
) {
    let by_input =
        rechecks.iter().map(|one| (one, findings.iter().position(|other| one.is_shown_by(other))));
    let by_cause = rechecks.iter().map(|one| (one, one.failure().and_then(&owner)));
    for (one, index) in by_input.chain(by_cause).collect::<Vec<_>>() {
        let number = Some(one.earlier.number);
        if let Some(index) = index.filter(|_| findings.iter().all(|other| other.number != number)) {
            findings[index].number = findings[index].number.or(number);
        }
    }
}

impl Changes {
    pub(super) fn new(
        history: &History,
        rechecks: &[Recheck],
        findings: &[Finding],
        scores: &[Score],
    ) -> Self {
        let mut changes = Self {
            now_passing: Score::passing(scores) & history.failed,
            now_failing: Score::failing(scores) & history.passed,
            ..Self::default()
        };
        let numbers = || findings.iter().filter_map(|finding| finding.number);
        for Recheck { earlier, state } in rechecks {
            let fails =
                matches!(state, State::Fails(_)) || numbers().any(|own| own == earlier.number);
            let list = match (earlier.was_fixed, state) {
                (true, _) if fails => &mut changes.returned,
                (true, _) => continue,
                (false, _) if fails => &mut changes.left,
                (false, State::Fixed) => &mut changes.fixed,
                (false, _) => &mut changes.unchecked,
            };
            list.push(earlier.number);
        }
        changes.new = numbers().filter(|&number| number > history.last_number).collect();
        changes
    }
}
