//! One cause of wrong answers, as it is reported.

use std::sync::Arc;

use super::experiment::{Shrinking, Twin};
use super::outline::Change;
use super::specimen::Specimen;
use super::trial::Trial;
use crate::judge::known::Problems;
use crate::judge::place::Hint;
use crate::judge::{Signature, Symptom, Verdict};
use crate::language::{Order, Rule};
use crate::tools::study::{Feature, Name};

const FEW_NAMES: usize = 4;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Cause {
    /// The finding's rule says it.
    Rule,
    /// A message has the second words for the first.
    Wording([String; 2]),
    NameAsProcedure,
    UnknownName,
    /// The form is right on its own, so earlier forms left state or memory behind.
    Leftover,
    /// The answer changes with what fresh memory holds.
    Memory,
    /// No rule is about it, but the twin differs in this.
    Difference(Change),
    /// The program ends before its first prompt.
    NoStart,
    /// It runs on without an answer.
    NoAnswer,
    Unknown,
}

/// Why a finding has its rule.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Footing {
    /// The inputs that pass differ from it in what the rule is about.
    Twins,
    /// It is the rule of the form, if there is any.
    Form,
}

pub(crate) struct Finding {
    pub rule: Option<Rule>,
    pub footing: Footing,
    pub cause: Cause,
    /// The built-ins with which it shows, if those are few.
    pub only_with: Vec<Name>,
    pub specimen: Specimen,
    pub twin: Option<Twin>,
    pub shrinking: Shrinking,
    /// The problems whose known test would catch it.
    pub problems: Problems,
    pub kin: Kin,
    /// Where in the student's source to look.
    pub hint: Option<Hint>,
}

/// The inputs that differ from a finding's in one thing.
#[derive(Clone, Default)]
pub(crate) struct Kin {
    pub failing: Vec<Arc<Trial>>,
    pub passing: Vec<Arc<Trial>>,
}

impl Cause {
    /// The cause that a symptom shows with no experiment, or else `rule`.
    pub fn of(symptom: &Symptom, rule: Option<Rule>) -> Self {
        match &symptom.signature {
            Signature::Wording(slip) => Self::Wording(slip.clone()),
            Signature::NameAsProcedure(_) => Self::NameAsProcedure,
            Signature::UnknownName(_) => Self::UnknownName,
            _ => rule.map_or(Self::Unknown, |_| Self::Rule),
        }
    }
}

impl Finding {
    /// A finding that needs no experiment, or for which there was no time.
    pub fn plain(specimen: Specimen, rule: Option<Rule>, problems: Problems) -> Self {
        let cause = Cause::of(&specimen.symptom, rule);
        let only_with = specimen.symptom.signature.name().into_iter().collect();
        let (footing, shrinking) = (Footing::Form, Shrinking::Done);
        let (twin, kin, hint) = Default::default();
        Self { rule, footing, cause, only_with, specimen, twin, shrinking, problems, kin, hint }
    }

    /// Whether both break one rule, or are about the same built-ins, or else look alike.
    pub(super) fn repeats(&self, other: &Self) -> bool {
        let is_covered = |wide: &Self, narrow: &Self| {
            let subjects = if narrow.only_with.is_empty() {
                narrow.sole_name()
            } else {
                narrow.only_with.clone()
            };
            wide.rule.is_none()
                && wide.cause != Cause::NameAsProcedure
                && subjects.iter().any(|name| wide.only_with.contains(name))
        };
        (self.rule.is_some() && self.rule == other.rule)
            || (!self.only_with.is_empty() && self.only_with == other.only_with)
            || is_covered(self, other)
            || is_covered(other, self)
            || self.follows_from(other)
            || other.follows_from(self)
            || self.looks_like(other)
            || (self.lacks_a_value() && other.lacks_a_value() && self.has_error_of(other))
    }

    /// A program that raises its error where no value arises breaks each rule about where one is needed.
    fn lacks_a_value(&self) -> bool {
        self.specimen.features.iter().any(|feature| matches!(feature, Feature::Lacks(_)))
    }

    /// Whether both give the same wrong error.
    fn has_error_of(&self, other: &Self) -> bool {
        match [self, other].map(|one| &one.specimen.symptom.signature) {
            [Signature::Content([_, Some(got)]), Signature::Content([_, Some(too)])] => got == too,
            _ => false,
        }
    }

    /// Whether it has no firm rule, and cannot be shrunk free of the one that `other` breaks.
    fn follows_from(&self, other: &Self) -> bool {
        let is_deep =
            |one: &Self| one.specimen.symptom.is_deep() && one.shrinking == Shrinking::Done;
        let needed = self.specimen.features.rules() & self.specimen.symptom.notable_suspects();
        let has_builtin = |name: &Name| self.specimen.features.contains(Feature::Mentions(*name));
        let share_a_name = self.only_with.iter().any(|name| other.only_with.contains(name));
        ((self.footing, other.footing) == (Footing::Form, Footing::Twins) || share_a_name)
            && matches!(self.cause, Cause::Rule | Cause::Difference(_))
            && is_deep(self)
            && is_deep(other)
            && other.rule.is_some_and(|rule| needed.contains(rule))
            && (other.only_with.is_empty() || other.only_with.iter().any(has_builtin))
    }

    /// The built-in of its input, if there is only one.
    fn sole_name(&self) -> Vec<Name> {
        let names: Vec<_> = self.specimen.features.iter().filter_map(Feature::mention).collect();
        if names.len() == 1 { names } else { Vec::new() }
    }

    /// Whether neither has a cause, and both have the same wrong error, inner call or odd layout.
    fn looks_like(&self, other: &Self) -> bool {
        let (Cause::Difference(change), Cause::Difference(theirs)) = (&self.cause, &other.cause)
        else {
            return false;
        };
        let have_same_error = self.has_error_of(other);
        let [own, other] = [&self.specimen, &other.specimen];
        let is_odd_layout = |feature| matches!(feature, Feature::Gap(_) | Feature::Touches(..));
        have_same_error
            || match change {
                _ if change != theirs => false,
                Change::Argument(text) => text.starts_with('('),
                Change::Layout => {
                    own.features.shared_with(&other.features).iter().any(is_odd_layout)
                }
                _ => false,
            }
    }

    pub fn verdict(&self) -> Verdict {
        self.specimen.run.attempt.ending.failure()
    }
}

/// `names` without repeats, or none if they are too many to be what a fault is about.
pub(crate) fn few_names(names: impl IntoIterator<Item = Name>) -> Vec<Name> {
    let mut names: Vec<_> = names.into_iter().collect();
    names.order();
    names.dedup();
    if names.len() > FEW_NAMES { Vec::new() } else { names }
}
