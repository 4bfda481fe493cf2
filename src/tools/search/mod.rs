//! Finds the rules about some words or an error line, in either language.

#[cfg(test)]
mod tests;

use std::cmp::Reverse;

use super::explain::Example;
use crate::language::Rule;
use crate::messages;

/// Each term of `words.txt`, with the ids of its rules.
fn terms() -> impl Iterator<Item = (&'static str, &'static str)> {
    let rows = include_str!("words.txt").lines().filter_map(|line| line.split_once(" = "));
    rows.flat_map(|(terms, ids)| terms.split(" | ").map(move |term| (term, ids)))
}

/// All that is said of `rule`, in lower case.
fn text_of(rule: Rule) -> String {
    let ids = ["", ".check"].map(|part| format!("rule-{}{part}", rule.id()));
    let ids =
        ids.iter().map(String::as_str).chain(rule.is_disputed().then_some("evidence-disputed"));
    let output = Example::of(rule).output;
    let own = [rule.id(), rule.topic(), rule.evidence().name(), &output];
    let parts = ids.flat_map(messages::in_each_language).map(|one| one as &str).chain(own);
    Vec::from_iter(parts).join("\n").to_lowercase()
}

/// For each term in `word` that has `rule`: its length, since a longer one says more, and the rule's place in it.
fn ranks(rule: Rule, word: &str) -> impl Iterator<Item = (Reverse<usize>, usize)> {
    let place = move |(term, ids): (&str, &str)| {
        Some((Reverse(term.len()), ids.split(' ').position(|id| id == rule.id())?))
    };
    terms().filter(move |(term, _)| word.contains(term)).filter_map(place)
}

/// The rules that have all the words of `query`, the main ones first. If none has them all, they are those with the most.
pub(crate) fn search(query: &str) -> Vec<Rule> {
    let query = query.to_lowercase();
    // The rest of an error line has the user's own names and positions.
    let phrase = terms().map(|(term, _)| term).find(|term| term.is_ascii() && query.contains(term));
    let words = phrase.map_or_else(|| query.split_whitespace().collect(), |phrase| vec![phrase]);
    let fit = |rule: Rule| {
        let text = text_of(rule);
        let found =
            words.iter().filter(|word| text.contains(**word) || ranks(rule, word).count() > 0);
        let ranks: Vec<_> = words.iter().flat_map(|word| ranks(rule, word)).collect();
        let in_id = words.iter().filter(|word| rule.id().contains(**word)).count();
        let order = (Reverse(ranks.len() + in_id), ranks.is_empty(), ranks.into_iter().min());
        (rule, found.count(), order)
    };
    let mut fits: Vec<_> = Rule::all().map(fit).collect();
    let most = fits.iter().map(|&(_, count, _)| count).max().filter(|most| 2 * most > words.len());
    fits.retain(|&(_, count, _)| Some(count) == most);
    fits.sort_by_key(|&(.., order)| order);
    fits.into_iter().map(|(rule, ..)| rule).collect()
}
