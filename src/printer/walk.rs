//! The pieces of a value in printing order, without recursion, and finite even for cyclic data.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::heap::{Heap, Pair, Value};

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
    shown: Option<FxHashSet<Pair>>,
}

impl Walk {
    pub fn new(value: Value, heap: &Heap) -> Self {
        let cyclic = heap.may_have_cycles() && is_cyclic(value);
        Self { shown: cyclic.then(FxHashSet::default), ..Self::unchecked(value) }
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
fn is_cyclic(value: Value) -> bool {
    #[derive(Clone, Copy)]
    enum Visit {
        Enter,
        Leave,
    }
    let mut last_visit: FxHashMap<Pair, Visit> = FxHashMap::default();
    let mut pending: Vec<_> =
        value.as_pair().map(|pair| (pair, Visit::Enter)).into_iter().collect();
    while let Some((pair, visit)) = pending.pop() {
        match (visit, last_visit.get(&pair)) {
            (Visit::Enter, Some(Visit::Enter)) => return true,
            (Visit::Enter, Some(Visit::Leave)) => continue,
            (Visit::Enter, None) => {
                pending.push((pair, Visit::Leave));
                let children = [pair.cdr(), pair.car()].into_iter().filter_map(Value::as_pair);
                pending.extend(children.map(|child| (child, Visit::Enter)));
            }
            (Visit::Leave, _) => {}
        }
        last_visit.insert(pair, visit);
    }
    false
}
