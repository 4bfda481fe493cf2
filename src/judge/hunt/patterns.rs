//! The table of patterns in `patterns.txt`, which says there how it is written.

use rustc_hash::FxHashMap;

use crate::language::Dialect;

/// The patterns of each kind that `dialect` has, in the order of the file.
pub(super) fn patterns(dialect: Dialect) -> FxHashMap<&'static str, Vec<&'static str>> {
    let mut kinds: FxHashMap<_, Vec<_>> = FxHashMap::default();
    let mut current = None;
    for line in include_str!("patterns.txt").lines().filter(|line| !line.starts_with("//")) {
        if let Some(pattern) = line.strip_prefix("    ") {
            if let Some(name) = current {
                kinds.entry(name).or_default().push(pattern);
            }
        } else if let Some((name, project)) = line.split_once(" from ") {
            let since = Dialect::PROJECTS.into_iter().find(|since| since.flag() == Some(project));
            current = dialect
                .includes(since.expect("`patterns.txt` names only projects"))
                .then_some(name);
        }
    }
    kinds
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
            let kinds = patterns(dialect);
            for mut pattern in kinds.values().flatten().copied() {
                while let Some((_, name, rest)) = split(pattern) {
                    assert!(kinds.contains_key(name), "{dialect} has no kind `{name}`");
                    pattern = rest;
                }
            }
        }
    }
}
