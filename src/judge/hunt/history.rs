//! What an earlier hunt found, what has become of that, and the numbers that findings keep.

use std::sync::Arc;

use crate::judge::compare::DifferenceKind;
use crate::judge::confirm::varies;
use crate::judge::finding::{Cause, Finding};
use crate::judge::grade::Score;
use crate::judge::input::Maker;
use crate::judge::locate::{Inspector, Lack};
use crate::judge::run::{Patience, Run, Runs, Step};
use crate::judge::thresholds::MANY_RERUNS;
use crate::judge::{Failure, Input, Problems, memory};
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

/// The earlier findings, and what their inputs do now.
pub(super) struct Rechecks<'a> {
    history: Option<&'a History>,
    states: Vec<(&'a Earlier, State)>,
    /// Those of the present findings.
    numbers: Vec<usize>,
}

enum State {
    Fixed,
    /// With the failure, if the usual build shows it in each run.
    Fails(Option<Failure>),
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
    /// The causes that one run of the usual build cannot show.
    const CAUSES: [(Cause, &str); 3] = [
        (Cause::UnsetMemory, "memory"),
        (Cause::MisusedMemory, "misuse"),
        (Cause::Varies, "varies"),
    ];

    pub fn of(finding: &Finding) -> Self {
        let own = Self::CAUSES.into_iter().find(|&(cause, _)| cause == finding.cause);
        own.map_or_else(|| Self::of_kind(finding.kind()), |(_, name)| Self(name.into()))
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
    fn cause(&self) -> Option<Cause> {
        let Symptom(own) = self.symptom.as_ref()?;
        Symptom::CAUSES.into_iter().find(|(_, name)| name == own).map(|(cause, _)| cause)
    }

    fn input(&self, maker: &Maker) -> Option<Arc<Input>> {
        let ((_, rest), maker) = (self.input.split_once('\n')?, maker.numbered_as(&self.input));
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
            Some(failure) => State::Fails(Some(failure)),
            None if run.is_sound() => State::Fixed,
            None => State::Unknown,
        }
    }

    /// The same for one of [`Symptom::CAUSES`].
    fn state_of_cause(
        &self,
        run: &Arc<Run>,
        runs: &mut Runs,
        inspector: Option<&dyn Inspector>,
    ) -> Step<State> {
        let check = memory::CHECKS.into_iter().find(|&(cause, _)| Some(cause) == self.cause());
        let fails = match check.zip(inspector.filter(|own| own.checks_memory())) {
            _ if self.was_fixed => return Ok(State::Unknown),
            Some(((_, check), inspector)) => {
                check(std::slice::from_ref(&run.input), runs, inspector)?.is_some()
            }
            None if check.is_some() => return Ok(State::Unknown),
            // A fault of chance needs many tries before it counts as gone.
            None => varies(run, MANY_RERUNS, runs)?,
        };
        let is_sure = inspector
            .is_none_or(|own| matches!(own.lack(), None | Some(Lack::Sanitizer)))
            && run.is_sound();
        Ok(if fails {
            State::Fails(None)
        } else if is_sure {
            State::Fixed
        } else {
            State::Unknown
        })
    }
}

impl<'a> Rechecks<'a> {
    pub fn new(history: Option<&'a History>) -> Self {
        let earlier = history.iter().flat_map(|history| &history.findings);
        Self {
            history,
            states: earlier.map(|one| (one, State::Unknown)).collect(),
            numbers: Vec::new(),
        }
    }

    /// Runs the input of each earlier finding by itself.
    pub fn run(&mut self, runs: &mut Runs, inspector: Option<&dyn Inspector>) -> Step<()> {
        let inputs: Vec<_> = self.states.iter().map(|(one, _)| one.input(&runs.maker)).collect();
        runs.alone(&Vec::from_iter(inputs.iter().flatten().cloned()), Patience::Brief)?;
        for (index, input) in inputs.into_iter().enumerate() {
            let Some(run) = input.and_then(|input| runs.of(&input)) else { continue };
            let known: Vec<_> =
                self.states[..index].iter().filter_map(|(_, state)| state.failure()).collect();
            let earlier = self.states[index].0;
            self.states[index].1 = match earlier.cause() {
                Some(_) => earlier.state_of_cause(&run, runs, inspector)?,
                None => earlier.state(&run, &known),
            };
        }
        Ok(())
    }

    /// The failures of the earlier findings that `findings` lacks. A difference on an unsettled rule may
    /// have been saved too, and is none.
    pub fn unlisted(&self, findings: &[Finding]) -> Vec<Failure> {
        let is_listed =
            |earlier: &Earlier| findings.iter().any(|one| one.number == Some(earlier.number));
        let failures = self
            .states
            .iter()
            .filter(|(one, _)| !is_listed(one))
            .filter_map(|(_, state)| state.failure());
        failures.filter(|failure| failure.input().is_fair(RuleSet::unsettled())).cloned().collect()
    }

    /// Gives `finding` the number of the earlier one that has its input, or else a new one.
    pub fn number(&mut self, finding: &mut Finding) {
        let is_same = |(earlier, state): &&(&Earlier, State)| {
            let has_input = earlier.input == finding.failure.input().text
                || state
                    .failure()
                    .is_some_and(|own| own.input().text == finding.failure.input().text);
            earlier.symptom.as_ref().is_none_or(|symptom| *symptom == Symptom::of(finding))
                && (has_input || matches!(state, State::Fails(None)))
                && !self.numbers.contains(&earlier.number)
        };
        let last = self.numbers.iter().copied().fold(self.last_number(), usize::max);
        let number =
            self.states.iter().find(is_same).map_or(last + 1, |(earlier, _)| earlier.number);
        self.numbers.push(number);
        finding.number = Some(number);
    }

    fn last_number(&self) -> usize {
        self.history.map_or(0, |history| history.last_number)
    }

    pub fn changes(&self, scores: &[Score]) -> Option<Changes> {
        let mut changes = Changes {
            now_passing: Score::passing(scores) & self.history?.failed,
            now_failing: Score::failing(scores) & self.history?.passed,
            new: self
                .numbers
                .iter()
                .copied()
                .filter(|&number| number > self.last_number())
                .collect(),
            ..Changes::default()
        };
        for (earlier, state) in &self.states {
            let fails = matches!(state, State::Fails(_)) || self.numbers.contains(&earlier.number);
            let list = match (earlier.was_fixed, state) {
                (true, _) if fails => &mut changes.returned,
                (true, _) => continue,
                (false, _) if fails => &mut changes.left,
                (false, State::Fixed) => &mut changes.fixed,
                (false, _) => &mut changes.unchecked,
            };
            list.push(earlier.number);
        }
        Some(changes)
    }
}

impl State {
    fn failure(&self) -> Option<&Failure> {
        if let Self::Fails(failure) = self { failure.as_ref() } else { None }
    }
}
