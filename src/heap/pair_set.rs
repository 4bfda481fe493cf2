//! A set of pairs that takes one bit for each, so that a walk over all the data needs little memory.

use rustc_hash::FxHashMap;

use super::Pair;
use super::space::CELL;

const WORDS: usize = 8;
const CELLS: usize = 64 * WORDS;

#[derive(Default)]
pub(crate) struct PairSet(FxHashMap<usize, [u64; WORDS]>);

impl PairSet {
    /// Adds `pair`, and says whether it is new.
    pub fn insert(&mut self, pair: Pair) -> bool {
        let (word, bit) = self.bit(pair);
        std::mem::replace(word, *word | bit) & bit == 0
    }

    pub fn remove(&mut self, pair: Pair) {
        let (word, bit) = self.bit(pair);
        *word &= !bit;
    }

    fn bit(&mut self, pair: Pair) -> (&mut u64, u64) {
        let cell = pair.0.addr() / CELL;
        (&mut self.0.entry(cell / CELLS).or_default()[cell % CELLS / 64], 1 << (cell % 64))
    }
}
