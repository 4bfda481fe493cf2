//! Random sessions from the patterns of `patterns.txt`.

use fastrand::Rng;

use super::{Input, Maker, layout};
use crate::judge::patterns::Patterns;
use crate::language::Sequel;
use crate::oracle::Turn;

pub(in crate::judge) struct Generator {
    maker: Maker,
    random: Rng,
    patterns: Patterns,
}

impl Generator {
    pub fn new(maker: Maker, seed: u64) -> Self {
        Self {
            maker,
            random: Rng::with_seed(seed),
            patterns: Patterns::new(include_str!("patterns.txt"), maker.dialect),
        }
    }

    /// A session with no answer that is `unwanted`. It has the maker's ending if its own ending is.
    pub fn input(&mut self, unwanted: impl Fn(&Turn) -> bool) -> Input {
        let evaluates = self.maker.dialect.rules().evaluates;
        let mut pieces = Vec::new();
        if evaluates {
            pieces.push(self.piece("$prelude"));
        }
        for _ in 0..self.random.usize(20..60) {
            let kind = match self.random.u8(0..10) {
                _ if !evaluates => "$reading",
                0 => "$reading",
                1..4 => "$mistake",
                _ => "$working",
            };
            pieces.push(self.piece(kind));
        }
        pieces.push(self.patterns.draw("$ending", &mut self.random));
        // The column of an error after a tab is unsettled, so most sessions do without them.
        if self.random.u8(0..5) > 0 {
            pieces.iter_mut().for_each(|piece| *piece = piece.replace('\t', " "));
        }
        loop {
            let input = self.maker.input(&pieces.concat(), Sequel::None);
            let ends: Vec<_> = (pieces.iter())
                .scan(input.body.start, |end, piece| {
                    *end += piece.len();
                    Some(*end)
                })
                .collect();
            let last = pieces.len() - 1;
            let culprits = input.weighed_turns().filter(|&(turn, heavy)| heavy || unwanted(turn));
            let mut culprits: Vec<_> = culprits
                .map(|(turn, _)| ends.partition_point(|&end| end <= turn.form.start).min(last))
                .collect();
            culprits.dedup();
            if culprits.pop_if(|piece| *piece == last).is_some()
                && pieces[last] != self.maker.ending
            {
                pieces[last] = self.maker.ending.into();
            } else if culprits.is_empty() {
                return input;
            }
            culprits.into_iter().rev().for_each(|piece| drop(pieces.remove(piece)));
        }
    }

    fn piece(&mut self, kind: &'static str) -> String {
        let text = self.patterns.draw(kind, &mut self.random);
        layout::vary(&text, self.maker.dialect.rules().edition, &mut self.random)
    }
}
