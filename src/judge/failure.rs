//! One thing that is wrong with one answer of a run.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::compare::{Difference, DifferenceKind, Mark, Mismatch, Outcome};
use super::input::Input;
use super::run::Run;
use super::thresholds::MUCH_WORK;
use super::{Ending, Problem};
use crate::language::feature::{Feature, Features, Name};
use crate::language::{Rule, Tolerated};
use crate::oracle::Quantity;

#[derive(Clone)]
pub(crate) struct Failure {
    pub run: Arc<Run>,
    pub turn: usize,
    pub difference: Difference,
    pub mismatch: Arc<Mismatch>,
}

/// A failure that could become a finding.
pub(super) struct Candidate {
    pub failure: Failure,
    pub test: Option<Test>,
}

/// The test in which a failure stands.
#[derive(Clone, Copy)]
pub(crate) struct Test {
    /// Its index.
    pub case: usize,
    pub problem: Option<Problem>,
    /// Whether all is right before the failure.
    pub is_first_fault: bool,
}

impl From<Failure> for Candidate {
    fn from(failure: Failure) -> Self {
        Self { failure, test: None }
    }
}

impl Failure {
    /// All that is wrong with the answers to the body of `run`, and with the text around them.
    pub fn all(run: &Arc<Run>) -> Vec<Self> {
        let mut found: Vec<_> =
            run.marks.frame.iter().flat_map(|mark| Self::of_mark(run, mark)).collect();
        for (index, mark) in run.marks.answers.iter().enumerate() {
            let is_own = mark.turn.is_some_and(|turn| turn < run.input.turns);
            // The later forms of a small input usually build on the earlier ones.
            let is_moot =
                run.input.is_small() && found.last().is_some_and(|last| last.difference.is_deep());
            if (is_own && !is_moot) || run.marks.broke_off == Some(index) {
                found.extend(Self::of_mark(run, mark));
            }
        }
        found
    }

    /// The first of them that goes beyond the surface.
    pub fn first_deep(run: &Arc<Run>) -> Option<Self> {
        Self::all(run).into_iter().find(|one| one.difference.is_deep())
    }

    pub fn of_mark(run: &Arc<Run>, mark: &Mark) -> Vec<Self> {
        let Outcome::Wrong { differences, mismatch } = &mark.outcome else { return Vec::new() };
        let last = run.input.turns.saturating_sub(1);
        let failure = |difference: &Difference| Self {
            run: run.clone(),
            turn: mark.turn.unwrap_or(last).min(last),
            difference: difference.clone(),
            mismatch: mismatch.clone(),
        };
        differences.iter().map(failure).collect()
    }

    pub fn input(&self) -> &Arc<Input> {
        &self.run.input
    }

    pub fn kind(&self) -> &DifferenceKind {
        &self.difference.kind
    }

    /// The text of its form.
    pub fn form(&self) -> &str {
        self.input().ours.turns[self.turn].text(&self.input().text)
    }

    /// The rule of the error that is the right answer.
    pub fn error(&self) -> Option<Rule> {
        self.input().ours.turns[self.turn].error?.rule
    }

    /// What could have a part in it: in a small input all, and in a session the definitions that it uses.
    pub fn features(&self) -> Features {
        let (input, ours) = (self.input(), &self.input().ours);
        if input.is_small() {
            input.features.clone()
        } else {
            ours.features(ours.slice(self.turn).into_iter())
        }
    }

    /// Its turn, and the earlier ones on which the right answer depends, in order.
    pub fn needed_turns(&self) -> Vec<usize> {
        let (ours, rules) = (&self.input().ours, self.input().ours.turns[self.turn].rules);
        let has_any = |wanted: [Rule; 2]| wanted.into_iter().any(|rule| rules.contains(rule));
        // A position also depends on where the previous form ended.
        let previous =
            self.turn.checked_sub(1).filter(|_| has_any([Rule::ErrorColumn, Rule::SeveralOnALine]));
        let sets_verbose =
            |&turn: &usize| ours.turns[turn].features.contains(Feature::Mentions(Name("verbose")));
        let setting = has_any([Rule::VerboseOff, Rule::VerboseSetting])
            .then(|| (0..self.turn).rfind(sets_verbose));
        let own = [Some(self.turn), previous, setting.flatten()].into_iter().flatten();
        Vec::from_iter(own.flat_map(|turn| ours.slice(turn)).collect::<BTreeSet<_>>())
    }

    /// Whether a form before it is none of the definitions that it uses.
    pub fn follows_unused_form(&self) -> bool {
        self.input().ours.slice(self.turn).len() <= self.turn
    }

    pub fn is_hang(&self) -> bool {
        self.difference.is_breakdown() && self.run.attempt.ending.is_endless()
    }

    /// Whether it ran out of time after so much work that the program may only be slow.
    pub fn is_of_much_work(&self) -> bool {
        let turns = &self.input().ours.turns[..=self.turn];
        self.difference.is_breakdown()
            && matches!(self.run.attempt.ending, Ending::TimedOut(_))
            && turns.iter().map(|turn| turn.amounts[Quantity::Steps]).sum::<usize>() > MUCH_WORK
    }

    /// Whether a program passed the course though it failed on such a form.
    pub fn is_tolerated(&self) -> bool {
        Tolerated::covers(&self.input().ours.turns[self.turn].features, self.input().dialect)
    }

    /// A failure of `run` for which `is_like` holds. In a long input only the answer that is examined
    /// counts, since the others are wrong for reasons of their own.
    pub fn again_in(
        &self,
        run: &Arc<Run>,
        is_like: impl Fn(&DifferenceKind) -> bool,
    ) -> Option<Self> {
        let is_examined = |other: &Self| {
            let is_own = match run.input.text == self.input().text {
                true => other.turn == self.turn,
                false => other.turn + 1 == run.input.turns || other.form() == self.form(),
            };
            run.input.is_small() || is_own || other.difference.is_breakdown()
        };
        Self::all(run).into_iter().find(|other| is_like(other.kind()) && is_examined(other))
    }

    /// A failure of the same kind in `run`.
    pub fn alike_in(&self, run: &Arc<Run>) -> Option<Self> {
        self.again_in(run, |kind| kind.is_like(self.kind()))
    }

    /// Whether `run` is free of this kind of difference, and of any that could hide it.
    pub fn is_absent_from(&self, run: &Run) -> bool {
        let marks = run.marks.frame.iter().chain(run.own_marks());
        run.is_sound()
            && !marks.flat_map(Mark::differences).any(|other| other.kind.is_like(self.kind()))
    }
}
