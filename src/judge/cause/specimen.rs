//! One thing that is wrong with one answer of a run.

use std::sync::Arc;

use super::trial::{Run, Trial};
use crate::judge::known::{Known, Problems};
use crate::judge::{Mark, Mismatch, Outcome, Signature, Symptom};
use crate::language::Rule;
use crate::tools::study::Features;

#[derive(Clone)]
pub(crate) struct Specimen {
    pub run: Arc<Run>,
    pub turn: usize,
    pub symptom: Symptom,
    pub mismatch: Mismatch,
    /// Those of the turn, and of the definitions that it uses.
    pub features: Features,
}

/// How much two wrong answers must have in common to count as the same.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Likeness {
    /// Both are wrong beyond the surface. A smaller input often gets another wrong answer.
    Loose,
    Strict,
}

impl Specimen {
    /// All that is wrong with the answers to the text of `run`.
    pub fn all(run: &Arc<Run>) -> Vec<Self> {
        let trial = &run.trial;
        let mut found = Vec::new();
        for mark in &run.sheet.answers {
            let is_breakdown = mark.symptoms().iter().any(Symptom::is_breakdown);
            if !is_breakdown && mark.turn.is_none_or(|turn| turn >= trial.own) {
                continue;
            }
            found.extend(Self::of_mark(run, mark));
            // The later forms of a small trial usually build on the earlier ones.
            if trial.is_small()
                && !run.broke_down()
                && found.iter().any(|one| one.symptom.is_deep())
            {
                break;
            }
        }
        found
    }

    pub fn of_mark(run: &Arc<Run>, mark: &Mark) -> Vec<Self> {
        let (Outcome::Wrong { symptoms, mismatch }, trial) = (&mark.outcome, &run.trial) else {
            return Vec::new();
        };
        let turn = mark.turn.unwrap_or_default().min(trial.own.saturating_sub(1));
        let specimen = |symptom: &Symptom| {
            // Output that was still in a buffer is lost, so any form could be the cause.
            let features = match symptom.is_breakdown() && trial.is_small() {
                true => trial.features.clone(),
                false => trial.ours.features(trial.ours.slice(turn).into_iter()),
            };
            let (symptom, mismatch) = (symptom.clone(), (**mismatch).clone());
            Self { run: run.clone(), turn, symptom, mismatch, features }
        };
        symptoms.iter().map(specimen).collect()
    }

    pub fn trial(&self) -> &Arc<Trial> {
        &self.run.trial
    }

    /// The problems whose known test has an input like the one that this fault needs.
    pub fn problems(&self, known: &Known) -> Problems {
        match self.symptom.signature {
            // The forms before it have no part in a wrong word or margin.
            Signature::Wording(_) | Signature::Margin => known.having_together(&self.features),
            Signature::Unprompted => known.having_prompt_like(&self.trial().ours, self.turn),
            _ if self.trial().is_small() => known.having_together(&self.trial().features),
            // In a long session, the cause may be in any earlier form.
            _ => Problems::NONE,
        }
    }

    /// Whether it is a wrong answer in a long trial that has gone wrong before it.
    pub(super) fn is_aftermath(&self) -> bool {
        let is_earlier = |mark: &&Mark| mark.turn.is_some_and(|turn| turn < self.turn);
        let mut earlier = self.run.sheet.answers.iter().filter(is_earlier).flat_map(Mark::symptoms);
        !self.trial().is_small() && !self.symptom.is_breakdown() && earlier.any(Symptom::is_deep)
    }

    /// The rule of the error that is the right answer.
    pub(super) fn error(&self) -> Option<Rule> {
        self.trial().ours.turns[self.turn].error?.rule
    }

    /// The same fault in another run. Of a long session only the last answer counts.
    pub(super) fn again_in(&self, run: &Arc<Run>, likeness: Likeness) -> Option<Self> {
        let is_same = |other: &Self| {
            let is_last = run.trial.is_small() || other.turn + 1 == run.trial.own;
            let is_same_turn = run.trial.input == self.trial().input && other.turn == self.turn;
            (is_last || is_same_turn || other.symptom.is_breakdown())
                && self.is_like(other, likeness)
        };
        Self::all(run).into_iter().find(is_same)
    }

    pub(super) fn is_like(&self, other: &Self, likeness: Likeness) -> bool {
        let [own, theirs] = [&self.symptom, &other.symptom];
        // A long session has many wrong answers, which say nothing of its crash.
        let may_differ = likeness == Likeness::Loose
            && own.is_deep()
            && own.signature.name().is_none()
            && (self.trial().is_small() || !own.is_breakdown());
        match own.signature {
            _ if may_differ => theirs.is_deep(),
            Signature::Breakdown => theirs.is_breakdown(),
            Signature::Spelling => own.shares_cause_with(theirs),
            _ => own.signature.is_like(&theirs.signature),
        }
    }

    /// Whether `run` is free of this fault, and of any that could hide it.
    pub fn is_absent_from(&self, run: &Run) -> bool {
        let is_clear = |mark: &Mark| {
            let is_own = |symptom: &Symptom| {
                let is_spelling = symptom.signature == Signature::Spelling;
                symptom.signature.is_like(&self.symptom.signature)
                    || (is_spelling
                        && (symptom.suspects & self.symptom.suspects).contains(Rule::PrintFloat))
            };
            !matches!(mark.outcome, Outcome::Unjudged)
                && !mark.symptoms().iter().any(|symptom| symptom.is_deep() || is_own(symptom))
        };
        let mut own = run
            .sheet
            .answers
            .iter()
            .filter(|mark| mark.turn.is_some_and(|turn| turn < run.trial.own));
        !run.broke_down() && own.all(is_clear)
    }
}
