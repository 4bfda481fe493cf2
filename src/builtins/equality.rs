//! `eqv?` and `equal?`.

use rustc_hash::FxHashMap;

use crate::heap::{Heap, Pair, Value, View};
use crate::language::{Limit, Watch};

/// What both `eqv?` and `equal?` answer, when the two words alone settle it.
#[inline(always)]
pub(crate) fn quick_eqv(a: Value, b: Value) -> Option<bool> {
    let by_identity = |value: Value| {
        value.as_symbol().is_some() || !(value.is_on_heap() || value.as_small_float().is_some())
    };
    (by_identity(a) || by_identity(b)).then_some(a == b)
}

pub(super) fn eqv(a: Value, b: Value) -> bool {
    match (a.view(), b.view()) {
        (View::Float(a), View::Float(b)) => a == b,
        (View::Big(a), View::Big(b)) => a.number() == b.number(),
        _ => a == b,
    }
}

/// Ends on any data. Comparing trees takes fewer steps than the heap has pairs; past that number
/// the data is shared or cyclic, and pairs that were compared once are taken to be equal.
pub(super) fn equal(a: Value, b: Value, heap: &Heap, watch: &Watch) -> Result<bool, Limit> {
    let mut meter = heap.meter(watch);
    let mut plain_steps = heap.used() / 16;
    let mut classes = Classes::default();
    let mut pending = Vec::new();
    let mut next = Some((a, b));
    while let Some((a, b)) = next.take().or_else(|| pending.pop()) {
        // A table that grows has its old and its new slots for a while.
        meter
            .step((pending.capacity() + 3 * classes.0.capacity()) * size_of::<(Value, Value)>())?;
        let (Some(a), Some(b)) = (a.as_pair(), b.as_pair()) else {
            if equal_atoms(a, b) {
                continue;
            }
            return Ok(false);
        };
        plain_steps = plain_steps.saturating_sub(1);
        if a == b || (plain_steps == 0 && !classes.unite(a, b)) {
            continue;
        }
        if a.car().as_pair().is_some() {
            pending.push((a.cdr(), b.cdr()));
            next = Some((a.car(), b.car()));
        } else if equal_atoms(a.car(), b.car()) {
            next = Some((a.cdr(), b.cdr()));
        } else {
            return Ok(false);
        }
    }
    Ok(true)
}

#[inline]
fn equal_atoms(a: Value, b: Value) -> bool {
    quick_eqv(a, b).unwrap_or_else(|| match a.as_text().zip(b.as_text()) {
        Some((a, b)) => a.bytes() == b.bytes(),
        None => eqv(a, b),
    })
}

/// Union-find over pairs.
#[derive(Default)]
struct Classes(FxHashMap<Pair, Pair>);

impl Classes {
    /// Joins the classes of `a` and `b`, and says whether they were apart.
    fn unite(&mut self, a: Pair, b: Pair) -> bool {
        let (a, b) = (self.root(a), self.root(b));
        if a != b {
            self.0.insert(a, b);
        }
        a != b
    }

    fn root(&mut self, mut pair: Pair) -> Pair {
        while let Some(&parent) = self.0.get(&pair) {
            let grandparent = self.0.get(&parent).copied().unwrap_or(parent);
            self.0.insert(pair, grandparent);
            pair = grandparent;
        }
        pair
    }
}
