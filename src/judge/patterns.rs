//! Tables of patterns, from which texts are drawn.
//!
//! A line `name from P` starts the patterns that a kind of text has from project P on; they are
//! indented. In a pattern, `$name` is any pattern of that kind, and `$nameA` is one that stays the same
//! throughout the text. A kind's first pattern must lead to no recursion. `¶` is a new line, `→` a tab,
//! `␣` a space and `∅` nothing. A backquote is a `'` that only a project that evaluates needs.

use fastrand::Rng;
use rustc_hash::FxHashMap;

use crate::language::Dialect;

/// Below this depth a kind takes its first pattern, which is the simplest.
const MAX_DEPTH: usize = 5;

pub(super) struct Patterns {
    dialect: Dialect,
    kinds: FxHashMap<&'static str, Vec<&'static str>>,
    /// The patterns of each kind that have not been drawn since it last ran out, so that all get a turn.
    undrawn: FxHashMap<&'static str, Vec<&'static str>>,
}

/// A `$name` or a `$nameA` in a pattern, and what stands on each side of it.
struct Hole<'a> {
    before: &'a str,
    kind: &'a str,
    label: Option<char>,
    rest: &'a str,
}

type Labelled = FxHashMap<(&'static str, char), String>;

impl<'a> Hole<'a> {
    fn first(pattern: &'a str) -> Option<Self> {
        let (before, rest) = pattern.split_once('$')?;
        let length = rest.find(|next: char| !next.is_ascii_lowercase()).unwrap_or(rest.len());
        let (kind, rest) = rest.split_at(length);
        let label = rest.chars().next().filter(char::is_ascii_uppercase);
        Some(Self { before, kind, label, rest: &rest[usize::from(label.is_some())..] })
    }
}

impl Patterns {
    pub fn new(table: &'static str, dialect: Dialect) -> Self {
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
        Self { dialect, kinds, undrawn: FxHashMap::default() }
    }

    pub fn add(&mut self, kind: &'static str, patterns: Vec<&'static str>) {
        self.kinds.insert(kind, patterns);
    }

    /// `pattern` with a random choice for each hole.
    pub fn draw(&mut self, pattern: &'static str, random: &mut Rng) -> String {
        let text = self.filled(pattern, 0, &mut Labelled::default(), random);
        self.literal(&text)
    }

    /// The same for each line of `pattern`, with the labels of them all in common.
    pub fn draw_lines(&mut self, pattern: &'static str, random: &mut Rng) -> Vec<String> {
        let text = self.filled(pattern, 0, &mut Labelled::default(), random);
        text.lines().map(|line| self.literal(line)).collect()
    }

    /// `pattern` with every choice for each hole.
    pub fn every_choice(&self, pattern: &str) -> Vec<String> {
        let Some(Hole { before, kind, rest, .. }) = Hole::first(pattern) else {
            return vec![self.literal(pattern)];
        };
        let (before, rests) = (self.literal(before), self.every_choice(rest));
        let mut texts = Vec::new();
        for choice in self.kinds[kind].iter().flat_map(|choice| self.every_choice(choice)) {
            texts.extend(rests.iter().map(|rest| format!("{before}{choice}{rest}")));
        }
        texts
    }

    fn filled(
        &mut self,
        mut pattern: &'static str,
        depth: usize,
        labelled: &mut Labelled,
        random: &mut Rng,
    ) -> String {
        let mut text = String::new();
        while let Some(Hole { before, kind, label, rest }) = Hole::first(pattern) {
            let key = label.map(|label| (kind, label));
            let choice = key.and_then(|key| labelled.get(&key).cloned()).unwrap_or_else(|| {
                let inner = self.next_pattern(kind, depth, random);
                self.filled(inner, depth + 1 + below(2, random), labelled, random)
            });
            text.extend([before, &choice]);
            labelled.extend(key.map(|key| (key, choice)));
            pattern = rest;
        }
        text + pattern
    }

    fn next_pattern(&mut self, kind: &'static str, depth: usize, random: &mut Rng) -> &'static str {
        let patterns = &self.kinds[kind];
        if depth >= MAX_DEPTH && patterns.iter().any(|pattern| pattern.contains('$')) {
            return patterns[0];
        }
        let undrawn = self.undrawn.entry(kind).or_default();
        if undrawn.is_empty() {
            undrawn.clone_from(patterns);
            (1..undrawn.len()).for_each(|last| undrawn.swap(last, below(last + 1, random)));
        }
        undrawn.pop().unwrap_or(patterns[0])
    }

    /// `text` with its signs replaced.
    pub fn literal(&self, text: &str) -> String {
        let evaluates = self.dialect.rules().evaluates;
        let character = |sign| match sign {
            '¶' => Some('\n'),
            '→' => Some('\t'),
            '␣' => Some(' '),
            '∅' => None,
            '`' => evaluates.then_some('\''),
            other => Some(other),
        };
        text.chars().filter_map(character).collect()
    }
}

/// A number below `limit`. `Rng::usize` draws others on the page, where a `usize` has 32 bits.
pub(super) fn below(limit: usize, random: &mut Rng) -> usize {
    random.u64(..limit as u64) as usize
}

pub(super) fn project(flag: &str) -> Dialect {
    let mut projects = Dialect::PROJECTS.into_iter();
    projects.find(|project| project.flag() == Some(flag)).expect("the tables name only projects")
}

#[cfg(test)]
mod tests {
    use super::{Dialect, Hole, Patterns, Rng};

    const TABLE: &str = "item from 1\n    a\n    b\nitem from 2\n    `c\n";

    #[test]
    fn a_labelled_hole_repeats_and_the_others_take_turns() {
        let mut patterns = Patterns::new(TABLE, Dialect::Project1);
        let text = patterns.draw("$itemA $item $itemA", &mut Rng::with_seed(1));
        assert!(["a b a", "b a b"].contains(&&*text), "{text}");
    }

    #[test]
    fn every_choice_follows_the_project() {
        let choices = |dialect| Patterns::new(TABLE, dialect).every_choice("`($item)¶");
        assert_eq!(choices(Dialect::Project1), ["(a)\n", "(b)\n"]);
        assert_eq!(choices(Dialect::Project2), ["'(a)\n", "'(b)\n", "'('c)\n"]);
    }

    #[test]
    fn a_pattern_uses_only_kinds_that_its_project_has() {
        for dialect in Dialect::PROJECTS {
            let Patterns { kinds, .. } = Patterns::new(include_str!("input/patterns.txt"), dialect);
            for mut pattern in kinds.values().flatten().copied() {
                while let Some(Hole { kind, rest, .. }) = Hole::first(pattern) {
                    assert!(kinds.contains_key(kind), "{dialect} has no kind `{kind}`");
                    pattern = rest;
                }
            }
        }
    }
}
