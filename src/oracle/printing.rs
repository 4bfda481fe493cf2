//! The rules and features that show in the text of an answer.

use crate::builtins::Builtin;
use crate::language::feature::{Feature, Name};
use crate::language::{Rule, RuleSet};

pub(super) fn features(answer: &[u8]) -> Vec<Feature> {
    let answer = String::from_utf8_lossy(answer);
    let (value, feature): (_, fn(Name) -> Feature) = match answer.split_once(") : ") {
        Some((_, value)) => (value, Feature::Cites),
        None => (answer.get(1..).unwrap_or_default(), Feature::Prints),
    };
    let names = value.split_ascii_whitespace().filter_map(Builtin::named);
    let is_value = !value.contains('"') && !value.contains(" at Line ");
    names.filter(|_| is_value).map(|name| feature(Name::of(name))).collect()
}

pub(super) fn rules(answer: &[u8]) -> RuleSet {
    let answer = String::from_utf8_lossy(answer);
    let mut rules = RuleSet::default();
    let (mut lists, mut dots) = (0, 0);
    for word in answer.split_ascii_whitespace() {
        rules.note(Rule::PrintNil, word == "nil");
        rules.note(Rule::PrintTrue, word == "#t");
        rules.note(Rule::PrintProcedure, word.ends_with("#<procedure"));
        let decimals = word.rsplit_once('.').map(|(_, decimals)| decimals.len());
        rules.note(Rule::PrintFloat, decimals == Some(3) && word.parse::<f64>().is_ok());
        lists += usize::from(word.ends_with('('));
        dots += usize::from(word == ".");
    }
    let is_list = lists > 0 && answer.contains("\n)");
    rules.note(Rule::PrintList, is_list);
    rules.note(Rule::PrintNestedList, is_list && lists > 1);
    rules.note(Rule::DottedPairs, is_list && dots > 0);
    rules.note(Rule::ErrorValueLayout, is_list && answer.contains(") : ( "));
    rules
}
