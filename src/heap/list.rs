//! Walking along a list that may be improper or cyclic.

use super::{Heap, Pair, Value};

/// The pairs along a chain of cdrs. On a cyclic chain it ends within two laps.
#[derive(Clone)]
pub(crate) struct Pairs {
    rest: Value,
    /// Brent's method: a pair seen earlier, replaced at every power of two.
    landmark: Option<Pair>,
    steps: usize,
}

impl Iterator for Pairs {
    type Item = Pair;

    #[inline]
    fn next(&mut self) -> Option<Pair> {
        let pair = self.rest.as_pair().filter(|&pair| Some(pair) != self.landmark)?;
        self.steps += 1;
        if self.steps.is_power_of_two() {
            self.landmark = Some(pair);
        }
        self.rest = pair.cdr();
        Some(pair)
    }
}

impl Value {
    pub fn pairs(self) -> Pairs {
        Pairs { rest: self, landmark: None, steps: 0 }
    }

    /// Whether this is a proper list: nil, or pairs that lead to nil.
    #[inline]
    pub fn is_list(mut self) -> bool {
        // Most lists end before it is worth looking for a cycle.
        for _ in 0..8 {
            let Some(pair) = self.as_pair() else { return self.is_nil() };
            self = pair.cdr();
        }
        let mut pairs = self.pairs();
        pairs.by_ref().for_each(drop);
        pairs.rest.is_nil()
    }
}

impl Heap {
    pub fn list(&mut self, items: &[Value]) -> Value {
        items.iter().rfold(Value::NIL, |rest, &item| self.cons(item, rest).value())
    }
}
