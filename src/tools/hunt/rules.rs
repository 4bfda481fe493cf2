//! The table of patterns in `rules.txt`, which says there how it is written.

use rustc_hash::FxHashMap;

use crate::language::Dialect;

/// The patterns of each rule that `dialect` has, in the order of the file.
pub(super) fn rules(dialect: Dialect) -> FxHashMap<&'static str, Vec<&'static str>> {
    let mut rules: FxHashMap<_, Vec<_>> = FxHashMap::default();
    let mut current = None;
    for line in include_str!("rules.txt").lines().filter(|line| !line.starts_with("//")) {
        if let Some(pattern) = line.strip_prefix("    ") {
            if let Some(name) = current {
                rules.entry(name).or_default().push(pattern);
            }
        } else if let Some((name, project)) = line.split_once(" from ") {
            let since = Dialect::PROJECTS.into_iter().find(|since| since.flag() == Some(project));
            current =
                dialect.includes(since.expect("`rules.txt` names only projects")).then_some(name);
        }
    }
    rules
}

/// The text before the first `$rule` of `pattern`, that rule's name, and the rest.
pub(super) fn split(pattern: &str) -> Option<(&str, &str, &str)> {
    let (before, rest) = pattern.split_once('$')?;
    let (name, rest) =
        rest.split_at(rest.find(|c: char| !c.is_ascii_lowercase()).unwrap_or(rest.len()));
    Some((before, name, rest))
}

#[cfg(test)]
mod tests {
    use super::{Dialect, rules, split};

    #[test]
    fn a_pattern_uses_only_rules_that_its_project_has() {
        for dialect in Dialect::PROJECTS {
            let rules = rules(dialect);
            for mut pattern in rules.values().flatten().copied() {
                while let Some((_, name, rest)) = split(pattern) {
                    assert!(rules.contains_key(name), "{dialect} has no rule `{name}`");
                    pattern = rest;
                }
            }
        }
    }
}
