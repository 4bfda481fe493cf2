//! Random sessions from the patterns of `patterns.txt`.

use fastrand::Rng;
use rustc_hash::FxHashMap;

use super::layout;
use super::patterns::{self, literal};
use crate::judge::cause::{Bench, Trial};
use crate::language::Sequel;
use crate::tools::study::Turn;

/// Below this depth a kind takes its first pattern, which is the simplest.
const MAX_DEPTH: usize = 5;

pub(super) struct Generator {
    bench: Bench,
    random: Rng,
    kinds: FxHashMap<&'static str, Vec<&'static str>>,
    /// Patterns are dealt like cards, so that a few sessions use them all.
    decks: FxHashMap<&'static str, Vec<&'static str>>,
}

impl Generator {
    pub fn new(bench: Bench, seed: u64) -> Self {
        Self {
            bench,
            random: Rng::with_seed(seed),
            kinds: patterns::patterns(include_str!("patterns.txt"), bench.dialect),
            decks: FxHashMap::default(),
        }
    }

    /// A session with no answer that is `unwanted`. It has the bench's ending if its own ending is.
    pub fn trial(&mut self, unwanted: impl Fn(&Turn) -> bool) -> Trial {
        let evaluates = self.bench.dialect.rules().evaluates;
        let mut pieces = Vec::new();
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
            let trial = self.bench.trial(&pieces.concat(), Sequel::None);
            let ends: Vec<_> = (pieces.iter())
                .scan(trial.text.start, |end, piece| {
                    *end += piece.len();
                    Some(*end)
                })
                .collect();
            let last = pieces.len() - 1;
            let culprits = trial.turns().filter(|&(turn, heavy)| heavy || unwanted(turn));
            let mut culprits: Vec<_> = culprits
                .map(|(turn, _)| ends.partition_point(|&end| end <= turn.form.start).min(last))
                .collect();
            culprits.dedup();
            if culprits.pop_if(|piece| *piece == last).is_some()
                && pieces[last] != self.bench.ending
            {
                pieces[last] = self.bench.ending.into();
            } else if culprits.is_empty() {
                return trial;
            }
            culprits.into_iter().rev().for_each(|piece| drop(pieces.remove(piece)));
        }
    }

    fn piece(&mut self, kind: &'static str) -> String {
        let text = self.expand(kind, 0);
        layout::vary(&text, self.bench.dialect.rules().edition, &mut self.random)
    }

    fn expand(&mut self, kind: &'static str, depth: usize) -> String {
        let mut pattern = self.pattern(kind, depth);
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
