//! The inputs that every hunt runs, whatever its seed.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::{Input, Maker, nested};
use crate::builtins::{Builtin, Count, Type};
use crate::judge::patterns::{self, Patterns};
use crate::language::{Dialect, Rule, RuleSet, Sequel};

/// Each probe that tests its rule and no other doubtful one, the first of each rule before the second of any.
pub(crate) fn probes(maker: &Maker) -> Vec<(Rule, Arc<Input>)> {
    let mut probes = Vec::new();
    for rule in RuleSet::of_dialect(maker.dialect).iter().filter(|rule| !rule.is_of_every_session())
    {
        let inputs = rule.probes(maker.dialect).map(|probe| match rule {
            Rule::LineAfterTestNumber => maker.input(&probe.text, probe.sequel),
            _ => maker.in_mid_session(&probe.text, probe.sequel),
        });
        let mut unwanted = RuleSet::doubtful() - Rule::Closures.into();
        // An inner definition is of little use without a closure.
        unwanted.note(Rule::Closures, rule != Rule::InnerDefine);
        let is_fair = |input: &Input| {
            input.ours.rules().contains(rule) && input.is_fair(unwanted - rule.into())
        };
        probes.extend(
            inputs
                .filter(is_fair)
                .enumerate()
                .map(|(number, input)| (number > 0, rule, input.into())),
        );
    }
    probes.sort_by_key(|&(is_later, ..)| is_later);
    probes.into_iter().map(|(_, rule, input)| (rule, input)).collect()
}

/// Those of all fair [`texts`].
pub(in crate::judge) fn inputs(maker: &Maker) -> Vec<Arc<Input>> {
    texts(maker.dialect).iter().filter_map(|text| input(maker, text)).collect()
}

/// The input of a text of [`texts`], unless it is unfair.
pub(in crate::judge) fn input(maker: &Maker, text: &str) -> Option<Arc<Input>> {
    let input = maker.in_mid_session(text, Sequel::Any);
    (input.is_fair(RuleSet::doubtful()) && input.can_share()).then(|| input.into())
}

/// The programs, the large data, the sweep and the nested errors.
pub(in crate::judge) fn texts(dialect: Dialect) -> Vec<String> {
    let mut kinds = Patterns::new(include_str!("sweep.txt"), dialect);
    let builtins = Builtin::all(dialect).map(|(_, builtin)| builtin);
    let names = |keep: &dyn Fn(&Builtin) -> bool| {
        builtins.clone().filter(|one| keep(one)).map(|one| one.name).collect()
    };
    let takes = |count, kind| {
        move |one: &Builtin| {
            one.form().is_none()
                && one.count == count
                && (count == Count::Exactly(1) || one.type_of(0) == kind)
        }
    };
    let named = [
        ("builtin", names(&|_| true)),
        ("primitive", names(&|one| one.form().is_none())),
        ("unary", names(&takes(Count::Exactly(1), Type::Any))),
        ("binary", names(&takes(Count::Exactly(2), Type::Any))),
        ("numeric", names(&takes(Count::AtLeast(2), Type::Number))),
        ("textual", names(&takes(Count::AtLeast(2), Type::String))),
    ];
    named.into_iter().for_each(|(kind, names)| kinds.add(kind, names));
    let written = programs(dialect).chain(large_data()).map(|text| kinds.literal(&text));
    let texts = written.chain(kinds.every_choice("$input")).chain(nested::texts(dialect));
    let mut seen = FxHashSet::default();
    texts.filter(|text| seen.insert(text.clone())).collect()
}

fn programs(dialect: Dialect) -> impl Iterator<Item = String> {
    let mut is_wanted = false;
    let blocks = include_str!("programs.txt").split("\n\n").filter(move |block| {
        let since = block.strip_prefix("project ").map(patterns::project);
        is_wanted = since.map_or(is_wanted, |since| dialect.includes(since));
        is_wanted && since.is_none()
    });
    blocks.map(String::from)
}

/// Data that is too large for a buffer of a size that people choose.
fn large_data() -> [String; 5] {
    [
        format!("`({})", "12 ab ".repeat(40).trim_end()),
        format!("\"{}\"", "long text ".repeat(28)),
        format!("`{}", "long-name".repeat(8)),
        format!("`{}2{}", "(".repeat(24), ")".repeat(24)),
        format!("; {}\n2", "long comment ".repeat(24)),
    ]
}

#[cfg(test)]
mod tests {
    use super::{Builtin, Dialect, Maker, Rule, RuleSet, input, probes, programs, texts};

    #[test]
    fn every_rule_has_a_fair_probe_in_each_of_its_dialects() {
        for dialect in Dialect::PROJECTS {
            let probed: RuleSet =
                probes(&Maker::new(dialect)).iter().map(|&(rule, _)| rule).collect();
            let unprobed = RuleSet::of_dialect(dialect) - probed;
            assert!(unprobed.iter().all(Rule::is_of_every_session), "{dialect}: {unprobed:?}");
        }
    }

    #[test]
    fn every_probe_is_used_and_every_example_shows_its_rule() {
        let used = Dialect::ALL.map(|dialect| (dialect, probes(&Maker::new(dialect))));
        let mut unused = Vec::new();
        for rule in Rule::all().filter(|rule| !rule.is_of_every_session()) {
            let is_used = |index: usize| {
                let mut fitting =
                    used.iter().filter(|(dialect, _)| index > 0 || *dialect == rule.example().0);
                fitting.any(|(dialect, used)| {
                    let text = rule.probes(*dialect).nth(index).unwrap().text;
                    used.iter()
                        .any(|(probed, input)| *probed == rule && input.body().ends_with(&text))
                })
            };
            let probes = rule.probes(Dialect::Full).enumerate();
            unused.extend(
                probes
                    .filter(|&(index, _)| !is_used(index))
                    .map(|(_, probe)| (rule.id(), probe.text)),
            );
        }
        assert_eq!(unused, []);
    }

    #[test]
    fn every_builtin_is_tried_bare_and_quoted_and_with_each_count() {
        let maker = Maker::new(Dialect::Project4);
        let texts = texts(maker.dialect);
        for (_, builtin) in Builtin::all(maker.dialect).filter(|(_, one)| one.form().is_none()) {
            let counts = (0..=3).filter(|&count| !builtin.count.allows(count));
            let calls = counts.map(|count| format!("({}{})", builtin.name, " 7".repeat(count)));
            for text in calls.chain([builtin.name.into(), format!("'{}", builtin.name)]) {
                assert!(texts.contains(&text) && input(&maker, &text).is_some(), "{text}");
            }
        }
    }

    #[test]
    fn every_program_is_fair() {
        let maker = Maker::new(Dialect::Project4);
        let unfair: Vec<_> =
            programs(maker.dialect).filter(|text| input(&maker, text).is_none()).collect();
        assert!(programs(maker.dialect).count() > 20 && unfair.is_empty(), "{unfair:#?}");
    }
}
