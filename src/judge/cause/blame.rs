//! Names the rule that is about what an experiment's failure needs.

use super::archive::Archive;
use super::experiment::{Experiment, HARMLESS, Shrinking, Twin};
use super::finding::Footing;
use super::outline::Change;
use super::specimen::Specimen;
use crate::judge::{BASIC, Outcome, SURFACE, Signature, Symptom};
use crate::language::{Rule, RuleSet};
use crate::tools::study::{Feature, Features, Site, Writing};

/// A rule is named only if at least this share of the answers that depend on it are wrong in this way.
const MOSTLY: f64 = 0.5;
/// This share is enough for the only rule that no twin depends on.
const OFTEN: f64 = 0.2;

/// `essence` is what all the failing variants share.
pub(super) fn rule(
    experiment: &Experiment,
    essence: &Features,
    archive: &Archive,
) -> Option<(Rule, Footing)> {
    let specimen = &experiment.specimen;
    if specimen.symptom.is_deep() && !specimen.trial().is_small() {
        return None;
    }
    if let Some(rule) = shown(experiment, essence, archive) {
        let is_mere_error = Some(rule) == specimen.error() && held(experiment).is_some();
        return Some((rule, if is_mere_error { Footing::Form } else { Footing::Twins }));
    }
    if !specimen.symptom.is_deep() || specimen.symptom.signature.name().is_some() {
        return None;
    }
    let share = |rule| share(rule, specimen, archive);
    let own = (subjects(experiment) & essence.rules()).iter();
    Some((own.max_by(|&a, &b| share(a).total_cmp(&share(b)))?, Footing::Form))
}

/// Of the answers that depend on `rule`, how many are wrong as `specimen` is, and how many are not.
fn record(rule: Rule, specimen: &Specimen, archive: &Archive) -> [usize; 2] {
    let own = &specimen.symptom;
    let runs = archive.having(Feature::Rule(rule)).iter().map(|&index| &archive.runs()[index]);
    let marks = runs.flat_map(|run| &run.sheet.answers).filter(|mark| mark.rules.contains(rule));
    marks.fold([0, 0], |[wrong, right], mark| {
        let has = |test: &dyn Fn(&Symptom) -> bool| mark.symptoms().iter().any(test);
        match () {
            () if has(&|other| other.signature.is_like(&own.signature)) => [wrong + 1, right],
            () if matches!(mark.outcome, Outcome::Unjudged) || has(&|other| other.is_deep()) => {
                [wrong, right]
            }
            () => [wrong, right + 1],
        }
    })
}

/// The share of the answers that depend on `rule` that are wrong as `specimen` is.
///
/// The extra one makes a rule with more evidence win over another that is as often wrong.
pub(super) fn share(rule: Rule, specimen: &Specimen, archive: &Archive) -> f64 {
    let [wrong, right] = record(rule, specimen, archive);
    wrong as f64 / (wrong + right + 1) as f64
}

fn lacks(twin: &Twin, rule: Rule) -> bool {
    let trial = &twin.run.trial;
    !trial.ours.turns[trial.own - 1].rules.contains(rule)
}

/// The rule that the twins single out, if there is one.
fn shown(experiment: &Experiment, essence: &Features, archive: &Archive) -> Option<Rule> {
    let Experiment { specimen, twins, .. } = experiment;
    let symptom = &specimen.symptom;
    let needed = essence.rules();
    let candidates = match symptom.signature {
        Signature::NameAsProcedure(_) | Signature::UnknownName(_) => return None,
        Signature::Wording(_) | Signature::Margin | Signature::Unprompted => {
            return symptom.suspects.only();
        }
        // A value that is printed rightly in another layout was misread.
        Signature::Spelling if twins.iter().any(|twin| twin.change == Change::Layout) => {
            return None;
        }
        // If nearly every line number is wrong, the fault is not in where the count starts again.
        Signature::Line if matches!(record(Rule::ErrorColumn, specimen, archive), [wrong, right] if wrong > 9 * right.max(1)) =>
        {
            return Some(Rule::LineCount);
        }
        Signature::Line | Signature::Spelling if symptom.suspects.len() == 1 => {
            return symptom.suspects.only();
        }
        Signature::Breakdown => needed - SURFACE,
        _ => needed & symptom.suspects,
    };
    let decisive = candidates
        .iter()
        .filter(|&rule| !symptom.is_deep() || twins.iter().any(|twin| lacks(twin, rule)));
    let is_position = matches!(symptom.signature, Signature::Line | Signature::Column);
    let shares = decisive.map(|rule| (share(rule, specimen, archive), rule));
    let likeliest = shares.max_by(|a, b| a.0.total_cmp(&b.0));
    let likeliest = likeliest.filter(|&(share, _)| share >= MOSTLY || is_position);
    likeliest.map(|(_, rule)| rule).or_else(|| {
        let only =
            ((candidates & symptom.notable_suspects()) - held(experiment)? - HARMLESS).only();
        only.filter(|&rule| share(rule, specimen, archive) >= OFTEN)
    })
}

/// The rules of the twins that have the same kind of answer, if there are any.
fn held(experiment: &Experiment) -> Option<RuleSet> {
    let Experiment { specimen, twins, .. } = experiment;
    let turns = twins.iter().map(|twin| &twin.run.trial.ours.turns[twin.run.trial.own - 1]);
    let alike = turns.filter(|turn| turn.error.and_then(|error| error.rule) == specimen.error());
    alike.map(|turn| turn.rules).reduce(|all, more| all | more)
}

/// The rules of a failure that is one plain form, where nothing else could be at fault.
fn subjects(experiment: &Experiment) -> RuleSet {
    let Experiment { specimen, twins, shrinking, .. } = experiment;
    let is_nested = |feature| match feature {
        Feature::Holds(site, writing) => {
            site != Site::Top && matches!(writing, Writing::Call | Writing::Builtin(_))
        }
        _ => false,
    };
    let trial = specimen.trial();
    let is_only_form = trial.own == 1
        || (trial.own == 2 && trial.text().starts_with(|first: char| first.is_ascii_digit()));
    let is_flat = is_only_form && !specimen.features.iter().any(is_nested);
    let has_same_error =
        matches!(&specimen.symptom.signature, Signature::Content([Some(a), Some(b)]) if a == b);
    let is_about_layout = twins.iter().any(|twin| twin.change == Change::Layout);
    match specimen.error().filter(|&error| !BASIC.contains(error)) {
        _ if *shrinking == Shrinking::OutOfTime || twins.is_empty() || is_about_layout => {
            RuleSet::default()
        }
        Some(error) if is_flat || has_same_error => error.into(),
        None if is_flat => specimen.symptom.notable_suspects() - SURFACE,
        _ => RuleSet::default(),
    }
}
