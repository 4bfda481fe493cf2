//! The verdict on one case, and what is wrong in it.

use std::sync::Arc;
use std::time::Duration;

use super::{Case, Note, Origin};
use crate::judge::compare::{KnownNames, Marks, Mismatch, Outcome, Place, Prompting};
use crate::judge::failure::Failure;
use crate::judge::input::Input;
use crate::judge::run::{Attempt, Run};
use crate::judge::{Ending, Verdict};
use crate::language::Dialect;
use crate::oracle::{Study, Turn};

#[derive(Clone)]
pub(crate) struct Judgement {
    pub verdict: Verdict,
    /// Where the expected output came from; none if there is none.
    pub origin: Option<Origin>,
    pub notes: Vec<Note>,
    /// The dialect by which its answers are explained, if that had to be found.
    pub(super) dialect: Option<Dialect>,
    pub mistakes: Option<Mistakes>,
    pub processor_time: Duration,
    /// Our session on it, if it passed and that is needed as evidence.
    pub(super) passed: Option<Arc<Study>>,
}

#[derive(Clone)]
pub(crate) struct Mistakes {
    /// Its marks are about the case as it was given, and its input is that case in UTF-8.
    pub run: Arc<Run>,
    /// The first line that differs.
    pub first: Option<Mismatch>,
    pub failures: Vec<Failure>,
    ours: Arc<Study>,
    expected: Vec<u8>,
}

impl Judgement {
    pub fn bare(verdict: Verdict) -> Self {
        Self {
            verdict,
            origin: None,
            notes: Vec::new(),
            dialect: None,
            mistakes: None,
            processor_time: Duration::ZERO,
            passed: None,
        }
    }

    /// Our turns whose answers the program has too.
    pub fn right_turns(&self) -> impl Iterator<Item = &Turn> {
        let own = self.mistakes.iter().flat_map(|mistakes| {
            mistakes.run.marks.right_turns().map(|turn| &mistakes.ours.turns[turn])
        });
        self.passed.iter().flat_map(|ours| &ours.turns).chain(own)
    }
}

impl Mistakes {
    /// `ours` is our session on `case`, and `culprit` the turn at which `attempt` is known to break down.
    pub(super) fn new(
        case: &Case,
        input: Arc<Input>,
        ours: Arc<Study>,
        expected: &[u8],
        attempt: Attempt,
        culprit: Option<usize>,
    ) -> Self {
        let known = &mut KnownNames::default();
        let marks = Marks::new(
            &case.source(),
            &ours,
            expected,
            &attempt,
            culprit,
            Prompting::Unknown,
            known,
        );
        let run = Arc::new(Run { input, attempt, marks, session: None });
        let failures = run.marks.all().flat_map(|mark| Failure::of_mark(&run, mark)).collect();
        Self { run, first: None, failures, ours, expected: expected.into() }
    }

    pub(super) fn with_first(self, first: Option<Mismatch>) -> Self {
        Self { first, ..self }
    }

    /// Whether its forms mean in an experiment of `dialect` what they mean here.
    pub fn is_examinable(&self, dialect: Dialect) -> bool {
        let input = &self.run.input;
        let has_our_answers = self.run.marks.answers.iter().all(|mark| mark.turn.is_some());
        input.dialect == dialect
            && input.ours.ending == Ending::Finished
            && input.ours.turns.len() == self.ours.turns.len()
            && has_our_answers
    }

    /// Whether it broke down, and its output does not tell at which form.
    pub fn has_lost_output(&self) -> bool {
        let marks = &self.run.marks;
        let mismatch = marks.broke_off.and_then(|index| marks.answers[index].mismatch());
        mismatch.is_some_and(|own| {
            !matches!(own.place, Place::Form { .. }) || own.actual == own.expected
        })
    }

    /// Marks it again, now that it is known to break down at `turn`, after this `output`.
    pub fn break_off_at(&mut self, turn: usize, output: Vec<u8>, case: &Case) {
        let Run { input, attempt, .. } = &*self.run;
        // A program that floods has shown more than a shorter run can.
        let output =
            if attempt.output.len() > output.len() { attempt.output.clone() } else { output };
        let attempt = Attempt { output, ..attempt.clone() };
        let again =
            Self::new(case, input.clone(), self.ours.clone(), &self.expected, attempt, Some(turn));
        let first = again.run.marks.all().find_map(|mark| mark.mismatch()).cloned();
        *self = Self { first, ..again };
    }

    /// How many answers are wrong, how many were judged, and how many there should be.
    pub fn counts(&self) -> [usize; 3] {
        let answers = &self.run.marks.answers;
        let count =
            |keep: fn(&Outcome) -> bool| answers.iter().filter(|mark| keep(&mark.outcome)).count();
        [
            count(|outcome| matches!(outcome, Outcome::Wrong { .. })),
            count(|outcome| !matches!(outcome, Outcome::Unjudged)),
            answers.len(),
        ]
    }
}
