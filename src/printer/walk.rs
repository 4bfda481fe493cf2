//! The pieces of a value in printing order, without recursion, and finite even for cyclic data.

use crate::heap::{Heap, Pair, PairSet, Value};
use crate::language::{Limit, Meter};

#[derive(Clone, Copy)]
pub(super) enum Piece {
    Open,
    Close,
    Dot,
    Atom(Value),
    Cycle,
}

pub(super) struct Walk {
    next: Option<Value>,
    /// What is left of each open list.
    rests: Vec<Value>,
    /// For cyclic data only: each pair is shown once, which keeps the text linear in their number.
    shown: Option<PairSet>,
}

impl Walk {
    pub fn new(value: Value, heap: &Heap, meter: &mut Meter) -> Result<Self, Limit> {
        let cyclic = heap.may_have_cycles() && is_cyclic(value, meter)?;
        Ok(Self { shown: cyclic.then(PairSet::default), ..Self::unchecked(value) })
    }

    /// The memory that the walk needs.
    pub fn bytes(&self) -> usize {
        self.rests.capacity() * size_of::<Value>()
    }

    /// For a caller that stops early: on cyclic data this walk never ends.
    pub fn unchecked(value: Value) -> Self {
        Self { next: Some(value), rests: Vec::new(), shown: None }
    }

    fn first_visit(&mut self, pair: Pair) -> bool {
        self.shown.as_mut().is_none_or(|shown| shown.insert(pair))
    }

    #[inline]
    fn enter(&mut self, value: Value) -> Piece {
        match value.as_pair() {
            None => Piece::Atom(value),
            Some(pair) if self.first_visit(pair) => {
                self.next = Some(pair.car());
                self.rests.push(pair.cdr());
                Piece::Open
            }
            Some(_) => Piece::Cycle,
        }
    }
}

impl Iterator for Walk {
    type Item = Piece;

    #[inline]
    fn next(&mut self) -> Option<Piece> {
        if let Some(value) = self.next.take() {
            return Some(self.enter(value));
        }
        let rest = self.rests.pop()?;
        Some(match rest.as_pair() {
            None if rest.is_nil() => Piece::Close,
            Some(pair) if self.first_visit(pair) => {
                self.rests.push(pair.cdr());
                self.enter(pair.car())
            }
            _ => {
                self.next = Some(rest);
                self.rests.push(Value::NIL);
                Piece::Dot
            }
        })
    }
}

/// A depth-first search for a pair that leads back to itself. Mere sharing is no cycle.
/// It follows the cdrs of a list in place, so only nesting takes memory.
fn is_cyclic(value: Value, meter: &mut Meter) -> Result<bool, Limit> {
    let (mut seen, mut on_path) = (PairSet::default(), PairSet::default());
    // The start of each open list, and what is left of it.
    let mut lists = vec![(value, value)];
    while let Some((start, rest)) = lists.pop() {
        meter.step(lists.capacity() * size_of::<(Value, Value)>())?;
        if let Some(pair) = rest.as_pair() {
            if !on_path.insert(pair) {
                return Ok(true);
            }
            if seen.insert(pair) {
                lists.extend([(start, pair.cdr()), (pair.car(), pair.car())]);
                continue;
            }
            on_path.remove(pair);
        }
        start.pairs().take_while(|pair| pair.value() != rest).for_each(|pair| on_path.remove(pair));
    }
    Ok(false)
}
