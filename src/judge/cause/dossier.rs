//! All that is known of one cause.

use super::explanation::Explanation;
use super::finding::{Footing, few_names};
use super::{Cause, Finding, Lead, Shrinking, Specimen, Trial};
use crate::judge::Symptom;
use crate::judge::known::Problems;
use crate::language::Rule;
use crate::tools::study::Features;

/// The experiments that have one cause, and the other failures that they explain.
#[derive(Default)]
pub(crate) struct Dossier {
    pub(super) explanations: Vec<Explanation>,
    pub(super) witnesses: Vec<Specimen>,
    /// The problems whose known test has an input like that of a witness.
    witnessed: Problems,
}

impl Dossier {
    pub(super) fn explains(&self, specimen: &Specimen) -> bool {
        self.explanations.iter().any(|one| one.explains(specimen))
    }

    pub(super) fn add(&mut self, lead: Lead) {
        self.witnessed |= lead.problems;
        self.witnesses.push(lead.specimen);
    }

    pub(super) fn absorb(&mut self, other: Self) {
        self.explanations.extend(other.explanations);
        self.witnesses.extend(other.witnesses);
        self.witnessed |= other.witnessed;
    }

    /// Whether `new` has the same cause.
    pub(super) fn covers(&self, new: &Explanation) -> bool {
        self.explanations.iter().any(|old| {
            let is_rule = |one: &Explanation| one.cause == Cause::Rule;
            let shares_input = || {
                old.kin
                    .failing
                    .iter()
                    .any(|one| new.kin.failing.iter().any(|other| one.input == other.input))
            };
            match (old.cause == Cause::Leftover, new.cause == Cause::Leftover) {
                (false, false) => {
                    (is_rule(old) && is_rule(new) && old.rule == new.rule)
                        || old.explains(&new.specimen)
                        || new.explains(&old.specimen)
                        || old.is_in_same_place_as(new)
                        || (old.specimen.symptom.signature == new.specimen.symptom.signature
                            && shares_input())
                }
                (one, other) => one && other,
            }
        })
    }

    /// Whether each has a firm cause of its own. One input may show both, and that joins nothing.
    pub(super) fn contradicts(&self, other: &Self) -> bool {
        let firm = |dossier: &Self| {
            let is_firm = |one: &&Explanation| {
                one.footing == Footing::Twins || one.cause == Cause::UnknownName
            };
            dossier.explanations.iter().find(is_firm).map(|one| one.rule)
        };
        firm(self).zip(firm(other)).is_some_and(|(own, theirs)| own != theirs)
    }

    /// Whether it explains why `trial` failed with `symptom`.
    pub fn has_witness(&self, trial: &Trial, symptom: &Symptom) -> bool {
        let mut own = self.witnesses.iter().filter(|one| one.trial().input == trial.input);
        own.any(|one| {
            one.symptom.signature == symptom.signature
                || (one.symptom.is_deep() && symptom.is_deep())
        })
    }

    /// Whether it explains an answer that was not tried again.
    pub fn foretells(&self, features: &Features, symptom: &Symptom) -> bool {
        self.explanations.iter().any(|one| one.foretells(features, symptom))
    }

    pub fn problems(&self) -> Problems {
        self.explanations.iter().fold(self.witnessed, |all, one| all | one.problems)
    }

    /// The experiment with the firmest cause speaks for all, and of those the costliest.
    pub fn finding(&self) -> Finding {
        let rank = |one: &&Explanation| {
            (
                one.shrinking != Shrinking::Done,
                one.cause != Cause::UnknownName,
                one.footing,
                std::cmp::Reverse(one.problems.len()),
                one.specimen.trial().input.len(),
            )
        };
        let head = self
            .explanations
            .iter()
            .min_by_key(rank)
            .expect("a dossier starts with an explanation");
        let symptoms = || {
            self.explanations
                .iter()
                .map(|one| &one.specimen)
                .chain(&self.witnesses)
                .map(|one| &one.symptom)
        };
        let alike =
            || symptoms().filter(|symptom| symptom.shares_cause_with(&head.specimen.symptom));
        let only_with: Vec<_> = match head.cause {
            Cause::NameAsProcedure | Cause::UnknownName => {
                alike().filter_map(|symptom| symptom.signature.name()).collect()
            }
            Cause::Wording(_) => Vec::new(),
            _ if self.explanations.iter().any(|one| one.only_with.is_empty()) => Vec::new(),
            _ => self.explanations.iter().flat_map(|one| one.only_with.clone()).collect(),
        };
        // A wrong word that several errors share is the fault of none of their rules.
        let is_own = |&rule: &Rule| alike().all(|symptom| symptom.suspects.contains(rule));
        Finding {
            rule: head.rule.filter(is_own),
            footing: head.footing,
            cause: head.cause.clone(),
            only_with: few_names(only_with),
            specimen: head.specimen.clone(),
            twin: head.twin.clone(),
            shrinking: head.shrinking,
            problems: self.problems(),
            kin: head.kin.clone(),
            hint: None,
        }
    }
}
