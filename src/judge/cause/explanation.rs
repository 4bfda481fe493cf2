//! What an experiment shows: the part of its input that matters, its twin, and what it costs.

use super::archive::Archive;
use super::blame;
use super::experiment::{Experiment, Shrinking, Twin};
use super::finding::{Cause, Footing, Kin};
use super::outline::{Change, defined_names, differ_in_one_part, nodes};
use super::specimen::Specimen;
use super::trial::Trial;
use super::trigger::Trigger;
use crate::judge::known::{Known, Problems};
use crate::judge::{BASIC, SURFACE, Signature, Symptom};
use crate::language::{Evidence, Rule, RuleSet};
use crate::tools::study::{Feature, Features, Name, Site};

/// If this share of the answers that depend on a rule are wrong, any test that depends on it fails.
const ALWAYS: f64 = 0.95;
/// A leftover that needs a larger input than this depends on memory, and not on any one form.
const FEW_FORMS: usize = 3;
const FEW_BYTES: usize = 120;

/// A form depends on these through what stands before it, and not through what it means.
const OF_COMPANY: RuleSet = RuleSet::of(&[
    Rule::Redefinition,
    Rule::Comments,
    Rule::SeveralOnALine,
    Rule::LineSurvivesError,
]);

/// An experiment that is over.
pub(super) struct Explanation {
    pub specimen: Specimen,
    pub cause: Cause,
    pub rule: Option<Rule>,
    pub footing: Footing,
    pub twin: Option<Twin>,
    /// The built-ins with which it fails, if it passes with others.
    pub only_with: Vec<Name>,
    pub shrinking: Shrinking,
    pub trigger: Trigger,
    /// With its own input among the failing ones.
    pub kin: Kin,
    pub problems: Problems,
}

impl Explanation {
    pub fn new(experiment: Experiment, archive: &Archive, known: &Known) -> Self {
        let Experiment { specimen, failing, twins, .. } = &experiment;
        let variants = || failing.iter().map(|(_, variant)| variant);
        let essence =
            variants().fold(specimen.features.clone(), |all, one| all.shared_with(&one.features));
        let trigger = Trigger::new(specimen, &essence, archive);
        let leftover = twins.iter().find(|twin| is_same_form_alone(specimen, twin));
        let blamed =
            leftover.is_none().then(|| blame::rule(&experiment, &essence, archive)).flatten();
        let (rule, footing) = blamed.map_or((None, Footing::Form), |(rule, why)| (Some(rule), why));
        let trial = specimen.trial();
        let is_by_chance = leftover.is_some()
            && (trial.own > FEW_FORMS || trial.text.len() > FEW_BYTES)
            && experiment.shrinking == Shrinking::Done;
        let problems = match rule {
            // Nothing tells what matters before it, so any test with such a form is at risk.
            _ if is_by_chance => {
                known.having_all(specimen.features.rules().iter().map(Feature::Rule))
            }
            Some(rule)
                if rule.evidence() == Evidence::Recorded
                    && blame::share(rule, specimen, archive) >= ALWAYS =>
            {
                known.having(Feature::Rule(rule))
            }
            _ if trial.is_small() => {
                let wholes: Vec<_> = variants().map(|variant| &variant.trial().features).collect();
                known.catching(&trial.features, &wholes) & known.having_together(&trigger.features)
            }
            _ => Problems::NONE,
        };
        let twin = leftover.or_else(|| best_twin(&experiment, rule)).cloned();
        let cause = match (Cause::of(&specimen.symptom, rule), &twin) {
            _ if leftover.is_some() => Cause::Leftover,
            (Cause::Unknown, Some(twin)) => Cause::Difference(twin.change.clone()),
            (cause, _) => cause,
        };
        Self {
            cause,
            rule,
            footing,
            twin,
            only_with: if leftover.is_some() { Vec::new() } else { only_with(&experiment) },
            trigger,
            kin: Kin {
                failing: variants().chain([specimen]).map(|one| one.trial().clone()).collect(),
                passing: twins.iter().map(|twin| twin.run.trial.clone()).collect(),
            },
            problems,
            shrinking: experiment.shrinking,
            specimen: experiment.specimen,
        }
    }

    pub fn explains(&self, other: &Specimen) -> bool {
        self.foretells(&other.features, &other.symptom)
    }

    /// Whether `features` have all that makes this one fail, and `symptom` is what one would then expect.
    pub fn foretells(&self, features: &Features, symptom: &Symptom) -> bool {
        let own = &self.specimen.symptom;
        let is_expected = (own.signature.is_like(&symptom.signature)
            && own.signature != Signature::Spelling)
            || (self.is_sure() && own.is_deep() && symptom.is_deep());
        self.cause != Cause::Leftover
            && (own.shares_cause_with(symptom) || (is_expected && self.trigger.fires(features)))
    }

    /// Whether an input with `features` would run into this fault, and so show nothing else.
    pub fn spoils(&self, features: &Features) -> bool {
        self.is_sure() && self.specimen.symptom.is_deep() && self.trigger.fires(features)
    }

    /// Whether both go wrong with an inner form that is right by itself, and that leads to an error in
    /// the same place.
    pub fn is_in_same_place_as(&self, other: &Self) -> bool {
        let both = [self, other];
        let is_inner = |feature| matches!(feature, Feature::RaisesAt(_, site) if site != Site::Top);
        let raises_inside = |one: &&Self| one.specimen.features.iter().any(is_inner);
        let error = self.specimen.error().filter(|&error| !BASIC.contains(error));
        let have_same_error = error.is_some() && error == other.specimen.error();
        both.iter().all(|one| one.shrinking == Shrinking::Done && one.specimen.symptom.is_deep())
            && (both.iter().all(raises_inside) || have_same_error)
            && differ_in_one_part(self.specimen.trial(), other.specimen.trial())
    }

    fn is_sure(&self) -> bool {
        self.trigger.is_sure && self.cause != Cause::Leftover
    }
}

/// Whether `twin` is the failing form without forms before it that should make no difference.
fn is_same_form_alone(specimen: &Specimen, twin: &Twin) -> bool {
    let (own, other) = (specimen.trial(), &twin.run.trial);
    let last = |trial: &Trial, turn: usize| {
        let (form, rules) = (trial.ours.turns[turn].form, trial.ours.turns[turn].rules);
        (trial.input.get(form.start..form.end()).map(str::to_owned), rules - OF_COMPANY)
    };
    let is_misread = matches!(specimen.symptom.signature, Signature::Line | Signature::Column);
    twin.change == Change::Before
        && specimen.symptom.signature != Signature::Unprompted
        && own.sequel == other.sequel
        && !(own.is_small() && defines_more(own, other))
        && !(is_misread && own.own <= 2)
        && other.own <= specimen.turn
        && last(own, specimen.turn) == last(other, other.own - 1)
}

/// Whether `trial` defines a name of `twin` more often than that does.
fn defines_more(trial: &Trial, twin: &Trial) -> bool {
    let (own, fewer) = (defined_names(trial), defined_names(twin));
    let count = |names: &[&str], name: &&str| names.iter().filter(|&other| other == name).count();
    let is_used = |name: &str| nodes(twin).iter().any(|node| node.text(twin) == name);
    own.iter().any(|name| count(&own, name) > count(&fewer, name) && is_used(name))
}

/// The twin that tells most: one whose answer is of the same kind, and that is nearest to the failure.
fn best_twin(experiment: &Experiment, rule: Option<Rule>) -> Option<&Twin> {
    let own = &experiment.specimen.trial().features;
    let only_with = only_with(experiment);
    experiment.twins.iter().min_by_key(|twin| {
        let trial = &twin.run.trial;
        let distance = own.beyond(&trial.features).count() + trial.features.beyond(own).count();
        let is_telling = match &twin.change {
            Change::Layout | Change::Ending => rule.is_none(),
            Change::Primitive(name) => only_with.first() == Some(name),
            _ => false,
        };
        let error = trial.ours.turns[trial.own - 1].error.and_then(|error| error.rule);
        let is_alike = error == experiment.specimen.error()
            || (error.is_none() && rule == experiment.specimen.error());
        let failures =
            experiment.failing.iter().filter(|(change, _)| *change == twin.change).count();
        (
            twin.run.sheet.answers.iter().any(|mark| !mark.symptoms().is_empty()),
            !is_telling,
            twin.change == Change::Printing,
            !is_alike,
            rule.map_or(failures, |_| 0),
            distance,
        )
    })
}

/// The built-ins with which the failure shows, if more of their kind pass where they fail.
fn only_with(experiment: &Experiment) -> Vec<Name> {
    let own = &experiment.specimen.trial().features;
    let passes = |name: Name| {
        // A built-in that asks other things of the interpreter shows nothing by passing.
        let is_comparable =
            |twin: &&Twin| twin.run.trial.features.rules() - SURFACE == own.rules() - SURFACE;
        experiment
            .twins
            .iter()
            .filter(|twin| twin.change == Change::Primitive(name))
            .filter(is_comparable)
            .count()
    };
    let failures = |name: Name| {
        let same =
            experiment.failing.iter().filter(move |(change, _)| *change == Change::Primitive(name));
        same.flat_map(|(_, variant)| variant.trial().features.beyond(own))
            .filter_map(Feature::mention)
    };
    let narrowest = own
        .iter()
        .filter_map(Feature::mention)
        .filter(|&name| passes(name) > failures(name).count())
        .min_by_key(|&name| failures(name).count());
    narrowest.into_iter().flat_map(|name| [name].into_iter().chain(failures(name))).collect()
}
