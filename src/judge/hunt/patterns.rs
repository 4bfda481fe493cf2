//! A table of patterns. `patterns.txt` says how one is written.

use rustc_hash::FxHashMap;

use crate::language::Dialect;

/// The patterns of each kind that `dialect` has, in the order of `table`.
pub(super) fn patterns(
    table: &'static str,
    dialect: Dialect,
) -> FxHashMap<&'static str, Vec<&'static str>> {
    let mut kinds: FxHashMap<_, Vec<_>> = FxHashMap::default();
    let mut current = None;
    for line in table.lines().filter(|line| !line.starts_with("//")) {
        if let Some(pattern) = line.strip_prefix("    ") {
            if let Some(name) = current {
                kinds.entry(name).or_default().push(pattern);
            }
        } else if let Some((name, since)) = line.split_once(" from ") {
            current = dialect.includes(project(since)).then_some(name);
        }
    }
    kinds
}

pub(super) fn project(flag: &str) -> Dialect {
    let mut projects = Dialect::PROJECTS.into_iter();
    projects.find(|project| project.flag() == Some(flag)).expect("the tables name only projects")
}

/// A part of a pattern that has no `$kind`, with its signs for white space replaced.
pub(super) fn literal(text: &str) -> String {
    text.replace('¶', "\n").replace('→', "\t").replace('␣', " ").replace('∅', "")
}

/// The text before the first `$kind` of `pattern`, that kind's name, and the rest.
pub(super) fn split(pattern: &str) -> Option<(&str, &str, &str)> {
    let (before, rest) = pattern.split_once('$')?;
    let (name, rest) =
        rest.split_at(rest.find(|c: char| !c.is_ascii_lowercase()).unwrap_or(rest.len()));
    Some((before, name, rest))
}

#[cfg(test)]
mod tests {
    use super::{Dialect, patterns, split};

    #[test]
    fn a_pattern_uses_only_kinds_that_its_project_has() {
        for dialect in Dialect::PROJECTS {
            let kinds = patterns(include_str!("patterns.txt"), dialect);
            for mut pattern in kinds.values().flatten().copied() {
                while let Some((_, name, rest)) = split(pattern) {
                    assert!(kinds.contains_key(name), "{dialect} has no kind `{name}`");
                    pattern = rest;
                }
            }
        }
    }
}
