//! Random sessions from the patterns of `patterns.txt`.

use fastrand::Rng;
use rustc_hash::FxHashMap;

use super::{TEST_NUMBER, Trial, layout, patterns};
use crate::language::{Dialect, RuleSet};

/// Below this depth a kind takes its first pattern, which is the simplest.
const MAX_DEPTH: usize = 5;

pub(super) struct Generator {
    dialect: Dialect,
    random: Rng,
    kinds: FxHashMap<&'static str, Vec<&'static str>>,
    /// Patterns are dealt like cards, so that a few sessions use them all.
    decks: FxHashMap<&'static str, Vec<&'static str>>,
}

impl Generator {
    pub fn new(dialect: Dialect, seed: u64) -> Self {
        Self {
            dialect,
            random: Rng::with_seed(seed),
            kinds: patterns::patterns(dialect),
            decks: FxHashMap::default(),
        }
    }

    /// A session with no answer that is `unwanted`. It ends in `ending` if its own ending is.
    pub fn trial(&mut self, unwanted: impl Fn(RuleSet) -> bool, ending: &str) -> Trial {
        let evaluates = self.dialect.rules().evaluates;
        let mut pieces = vec![TEST_NUMBER.to_owned()];
        if evaluates {
            pieces.push(self.piece("prelude"));
        }
        for _ in 0..self.random.usize(20..60) {
            let kind = match self.random.u8(0..10) {
                _ if !evaluates => "reading",
                0 => "reading",
                1..4 => "mistake",
                _ => "working",
            };
            pieces.push(self.piece(kind));
        }
        pieces.push(self.expand("ending", 0));
        // The column of an error after a tab is unsettled, so most sessions do without them.
        if self.random.u8(0..5) > 0 {
            pieces.iter_mut().for_each(|piece| *piece = piece.replace('\t', " "));
        }
        loop {
            let trial = Trial::new(pieces.concat(), self.dialect);
            let ends: Vec<_> = (pieces.iter())
                .scan(0, |end, piece| {
                    *end += piece.len();
                    Some(*end)
                })
                .collect();
            let last = pieces.len() - 1;
            let culprits = trial.turns().filter(|&(turn, heavy)| heavy || unwanted(turn.rules));
            let mut culprits: Vec<_> = culprits
                .map(|(turn, _)| ends.partition_point(|&end| end <= turn.form.start).clamp(1, last))
                .collect();
            culprits.dedup();
            if culprits.pop_if(|piece| *piece == last).is_some() && pieces[last] != ending {
                pieces[last] = ending.into();
            } else if culprits.is_empty() {
                return trial;
            }
            culprits.into_iter().rev().for_each(|piece| drop(pieces.remove(piece)));
        }
    }

    fn piece(&mut self, kind: &'static str) -> String {
        let text = self.expand(kind, 0);
        layout::vary(&text, self.dialect.rules().edition, &mut self.random)
    }

    fn expand(&mut self, kind: &'static str, depth: usize) -> String {
        let mut pattern = self.pattern(kind, depth);
        let literal = |text: &str| {
            text.replace('¶', "\n").replace('→', "\t").replace('␣', " ").replace('∅', "")
        };
        let mut text = String::new();
        while let Some((before, inner, rest)) = patterns::split(pattern) {
            text += &literal(before);
            let deeper = depth + self.random.usize(1..=2);
            text += &self.expand(inner, deeper);
            pattern = rest;
        }
        text + &literal(pattern)
    }

    fn pattern(&mut self, kind: &'static str, depth: usize) -> &'static str {
        let patterns = &self.kinds[kind];
        let is_leaf = patterns.iter().all(|pattern| patterns::split(pattern).is_none());
        if depth >= MAX_DEPTH && !is_leaf {
            return patterns[0];
        }
        let deck = self.decks.entry(kind).or_default();
        if deck.is_empty() {
            deck.clone_from(patterns);
            self.random.shuffle(deck);
        }
        deck.pop().unwrap_or(patterns[0])
    }
}
