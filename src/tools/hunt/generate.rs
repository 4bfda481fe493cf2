//! Random sessions from the patterns of `rules.txt`.

use fastrand::Rng;
use rustc_hash::FxHashMap;

use super::{TEST_NUMBER, Trial, layout, rules};
use crate::language::Dialect;

/// Below this depth a rule takes its first pattern, which is the simplest.
const MAX_DEPTH: usize = 5;

pub(crate) struct Generator {
    dialect: Dialect,
    random: Rng,
    rules: FxHashMap<&'static str, Vec<&'static str>>,
    /// Patterns are dealt like cards, so that a few sessions use them all.
    decks: FxHashMap<&'static str, Vec<&'static str>>,
}

impl Generator {
    pub fn new(dialect: Dialect, seed: u64) -> Self {
        Self {
            dialect,
            random: Rng::with_seed(seed),
            rules: rules::rules(dialect),
            decks: FxHashMap::default(),
        }
    }

    pub fn trial(&mut self) -> Trial {
        let evaluates = self.dialect.rules().evaluates;
        let mut pieces = vec![TEST_NUMBER.to_owned()];
        if evaluates {
            pieces.push(self.piece("prelude"));
        }
        for _ in 0..self.random.usize(20..60) {
            let rule = match self.random.u8(0..10) {
                _ if !evaluates => "reading",
                0 => "reading",
                1..4 => "mistake",
                _ => "working",
            };
            pieces.push(self.piece(rule));
        }
        pieces.push(self.expand("ending", 0));
        // The audit refuses a syntax error near a tab, so most sessions do without them.
        if self.random.u8(0..5) > 0 {
            pieces.iter_mut().for_each(|piece| *piece = piece.replace('\t', " "));
        }
        loop {
            let offset = match Trial::new(pieces.concat(), self.dialect) {
                Ok(trial) => return trial,
                Err(offset) => offset,
            };
            let ends = pieces.iter().scan(0, |end, piece| {
                *end += piece.len();
                Some(*end)
            });
            let unfair = ends.take_while(|&end| end <= offset).count();
            pieces.remove(unfair.clamp(1, pieces.len() - 1));
        }
    }

    fn piece(&mut self, rule: &'static str) -> String {
        let text = self.expand(rule, 0);
        layout::vary(&text, self.dialect.rules().edition, &mut self.random)
    }

    fn expand(&mut self, rule: &'static str, depth: usize) -> String {
        let mut pattern = self.pattern(rule, depth);
        let literal = |text: &str| {
            text.replace('¶', "\n").replace('→', "\t").replace('␣', " ").replace('∅', "")
        };
        let mut text = String::new();
        while let Some((before, inner, rest)) = rules::split(pattern) {
            text += &literal(before);
            let deeper = depth + self.random.usize(1..=2);
            text += &self.expand(inner, deeper);
            pattern = rest;
        }
        text + &literal(pattern)
    }

    fn pattern(&mut self, rule: &'static str, depth: usize) -> &'static str {
        let patterns = &self.rules[rule];
        let is_leaf = patterns.iter().all(|pattern| rules::split(pattern).is_none());
        if depth >= MAX_DEPTH && !is_leaf {
            return patterns[0];
        }
        let deck = self.decks.entry(rule).or_default();
        if deck.is_empty() {
            deck.clone_from(patterns);
            self.random.shuffle(deck);
        }
        deck.pop().unwrap_or(patterns[0])
    }
}
