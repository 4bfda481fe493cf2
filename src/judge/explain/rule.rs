//! Names the rule and the built-ins that an explanation isolates.

use std::sync::Arc;

use super::{Explanation, Prerequisite, Twin};
use crate::judge::compare::{BASIC, DifferenceKind, SURFACE};
use crate::judge::input::outline::Change;
use crate::judge::run::Run;
use crate::judge::thresholds::MOSTLY;
use crate::language::feature::{Feature, Name, Site, Writing};
use crate::language::{Rule, RuleSet};

fn rules(twin: &Twin) -> RuleSet {
    let input = &twin.run.input;
    input.ours.turns[input.turns - 1].rules
}

/// `probes` are the runs of the rulebook's probes. With the neighbours of the failure they are all
/// that is asked, so that `hunt` and `grade` name the same rule.
pub(in crate::judge) fn rule(explanation: &Explanation, probes: &[Arc<Run>]) -> Option<Rule> {
    let Explanation { failure, failing, twins, .. } = explanation;
    // How a value is printed does not depend on the layout of the input, so it was misread.
    let is_misread = matches!(
        failure.kind().family(),
        DifferenceKind::Layout | DifferenceKind::Spelling(_) | DifferenceKind::Frame(Rule::Prompt)
    ) && twins.iter().any(|twin| twin.change == Change::Layout);
    if explanation.prerequisite != Prerequisite::Little || is_misread {
        return None;
    }
    // A wrong word or number that several rules share is the fault of none of them.
    let alike = probes.iter().filter_map(|run| failure.alike_in(run));
    let shared =
        alike.fold(failure.difference.suspects, |rules, other| rules & other.difference.suspects);
    if failure.kind().is_plain() {
        // The probes have no endings to compare with.
        let is_untold =
            matches!(failure.kind(), DifferenceKind::Wording(_)) && !failure.input().can_share();
        return failure.kind().rule(shared).filter(|_| !is_untold);
    }
    let neighbours =
        failing.iter().map(|(_, other)| &other.run).chain(twins.iter().map(|twin| &twin.run));
    let neighbours: Vec<_> = neighbours.cloned().collect();
    let share = |rule: Rule, runs: &[Arc<Run>]| {
        let having = runs
            .iter()
            .chain([&failure.run])
            .filter(|run| run.input.features.rules().contains(rule));
        let (wrong, right) = having.fold((0, 0), |(wrong, right), run| {
            (
                wrong + usize::from(failure.alike_in(run).is_some()),
                right + usize::from(failure.is_absent_from(run)),
            )
        });
        // Of two rules that are as often wrong, the one with more evidence wins.
        wrong as f64 / (0.5 + (wrong + right) as f64)
    };
    let likeliest = |candidates: RuleSet| {
        let shares = candidates.iter().map(|rule| {
            let [near, far] = [share(rule, &neighbours), share(rule, probes)];
            (rule, near.min(far), near + far)
        });
        shares.max_by(|a, b| a.2.total_cmp(&b.2)).map(|(rule, least, _)| (rule, least))
    };

    let suspects = match failure.kind() {
        DifferenceKind::Breakdown => failure.input().ours.turns[failure.turn].rules - SURFACE,
        DifferenceKind::Line => shared,
        _ => failure.difference.suspects,
    };
    if !failure.difference.is_deep() {
        return likeliest(suspects).map(|(rule, _)| rule);
    }
    let isolated: RuleSet = suspects
        .iter()
        .filter(|&rule| twins.iter().any(|twin| !rules(twin).contains(rule)))
        .collect();
    let shown = likeliest(isolated).filter(|&(_, share)| share >= MOSTLY);
    shown.or_else(|| likeliest(isolated & own_rules(explanation))).map(|(rule, _)| rule)
}

/// The rules of a failure that is one plain form, where nothing else could be at fault.
fn own_rules(Explanation { failure, twins, is_minimal, .. }: &Explanation) -> RuleSet {
    let is_nested = |feature| matches!(feature, Feature::Holds(site, Writing::Call | Writing::Builtin(_)) if site != Site::Top);
    let input = failure.input();
    let is_only_form = input.turns == 1
        || (input.turns == 2 && input.body().starts_with(|first: char| first.is_ascii_digit()));
    // Only a form gives no value, so that one is no second suspect.
    let lacking =
        input.features.iter().filter(|feature| matches!(feature, Feature::Lacks(_))).count();
    let is_flat =
        is_only_form && input.features.iter().filter(|&one| is_nested(one)).count() <= lacking;
    match failure.error().filter(|&error| !BASIC.contains(error)) {
        _ if !is_minimal || twins.iter().any(|twin| twin.change == Change::Layout) => {
            RuleSet::default()
        }
        Some(error) if is_flat || failure.kind().is_of_detail() => error.into(),
        None if is_flat => failure.difference.notable_suspects(),
        _ => RuleSet::default(),
    }
}

/// The built-ins with which the failure shows, if more of their kind pass where they fail.
pub(in crate::judge) fn only_with(
    Explanation { failure, failing, twins, .. }: &Explanation,
) -> Vec<Name> {
    let own = &failure.input().features;
    // A built-in that asks other things of the interpreter shows nothing by passing.
    let is_comparable =
        |twin: &&Twin| twin.run.input.features.rules() - SURFACE == own.rules() - SURFACE;
    let passes = |name| {
        twins
            .iter()
            .filter(|twin| twin.change == Change::Primitive(name))
            .filter(is_comparable)
            .count()
    };
    let failures = |name| {
        let same = failing.iter().filter(move |(change, _)| *change == Change::Primitive(name));
        same.flat_map(|(_, other)| other.input().features.beyond(own)).filter_map(Feature::mention)
    };
    let names = own
        .iter()
        .filter_map(Feature::mention)
        .filter(|&name| passes(name) > failures(name).count());
    let narrowest = names.min_by_key(|&name| failures(name).count());
    narrowest.into_iter().flat_map(|name| [name].into_iter().chain(failures(name))).collect()
}
