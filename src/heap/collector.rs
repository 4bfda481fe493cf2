//! The collector: tracing, generational, and not moving.
//!
//! A mark stays set after a collection, and a marked object counts as old. A young collection
//! traces from the roots only as far as the first old objects, so it costs what survives, not
//! what is there. An old object can come to point at a young one only by assignment, and
//! [`Heap::store`] remembers those slots. A full collection clears the marks first.

use std::cell::Cell;

use super::object::{
    Binding, BindingData, Code, CodeData, LocatedPairData, ObjectKind, SymbolData, TableData, Text,
};
use super::space::{self, CELL};
use super::{Heap, Symbol, Value, Variable, text_size};
use crate::language::{Allowance, Limit, Meter, Watch};

/// Allocation between two young collections: small enough to stay in the processor's cache.
const NURSERY: usize = 512 << 10;
/// A session opens with definitions, so an earlier first collection would free next to nothing.
const FIRST_NURSERY: usize = 1 << 20;
/// The least growth of the old generation between two full collections.
const MIN_GROWTH: usize = 2 << 20;

/// A symbol's share of the table, which may be less than half full.
pub(super) const SYMBOL_ENTRY: usize = 3 * size_of::<Symbol>();

/// How much of the heap a collection looks at.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sweep {
    AsNeeded,
    Full,
}

/// When to collect. All sizes are in bytes.
pub(super) struct Policy {
    allowance: Allowance,
    nursery: usize,
    /// What has survived a collection, whether or not it has died since.
    old: usize,
    /// The size of the old generation that calls for a full collection.
    full_at: usize,
    /// What counts toward the limit outside the heap: the machine's stack.
    outside: usize,
    collections: usize,
}

impl Policy {
    pub fn new(limit: usize) -> Self {
        let nursery = FIRST_NURSERY.min(limit / 8);
        let (allowance, full_at) = (Allowance::new(limit), MIN_GROWTH.min(limit));
        Self { allowance, nursery, old: 0, full_at, outside: 0, collections: 0 }
    }
}

impl Heap {
    /// From now on a collection is due after every allocation.
    pub fn stress(&mut self) {
        self.space.stress = Some(Default::default());
    }

    #[inline]
    pub fn is_due(&self) -> bool {
        let nursery = if self.space.stress.is_some() { 1 } else { self.policy.nursery };
        self.space.spent() + self.young_bytes + 8 * self.remembered.len() >= nursery
    }

    /// An upper bound on the bytes in use; exact right after a full collection.
    pub fn used(&self) -> usize {
        self.policy.old + self.space.spent() + self.young_bytes + self.policy.outside
    }

    /// Whether `bytes` more can be had without a collection.
    pub fn admit(&mut self, bytes: usize) -> Result<(), Limit> {
        let used = self.used();
        self.policy.allowance.admit(used, bytes)
    }

    /// The limit that the heap is far past, if it is.
    pub fn overdraft(&self) -> Option<Limit> {
        self.policy.allowance.overdraft(self.used())
    }

    /// A meter for a job beside the heap. Some of what is in use may be garbage, so the job may
    /// always have an eighth of the limit.
    pub fn meter<'a>(&self, watch: &'a Watch) -> Meter<'a> {
        let allowance = self.policy.allowance;
        Meter::new(watch, allowance, self.used().min(allowance.limit() / 8 * 7))
    }

    pub fn set_outside_bytes(&mut self, bytes: usize) {
        self.policy.outside = bytes;
    }

    /// Whether an assignment can do without allocating.
    #[inline(always)]
    pub fn can_remember(&self) -> bool {
        self.remembered.len() != self.remembered.capacity()
    }

    /// Makes [`Self::can_remember`] true, unless it is true already or a collection is due.
    #[inline(never)]
    pub fn grow_remembered_set(&mut self) -> Option<()> {
        (!self.can_remember() && !self.is_due()).then(|| self.remembered.reserve(64))
    }

    /// Writes to a slot of `owner`, with the barrier that young collections rely on.
    #[inline(always)]
    pub(super) fn store(&mut self, owner: Value, slot: &Cell<Value>, value: Value) {
        // If the slot held a young value, it is remembered already.
        let previous = slot.replace(value);
        if is_young(value) && !is_young(previous) && !is_young(owner) {
            std::hint::cold_path();
            self.remembered.push(slot);
        }
    }

    /// Frees what `roots` and the globals do not reach, and fails if the rest is too much.
    ///
    /// # Safety
    ///
    /// No value or handle of this heap may be used afterwards unless it is reachable from `roots`
    /// or from a global, and all of `roots` must be valid.
    pub unsafe fn collect(
        &mut self,
        roots: impl Iterator<Item = Value> + Clone,
        sweep: Sweep,
    ) -> Result<(), Limit> {
        let limit = self.policy.allowance.limit();
        self.policy.collections += 1;
        let stressed = self.space.stress.is_some() && self.policy.collections.is_multiple_of(4);
        if sweep == Sweep::AsNeeded && !stressed {
            self.collect_young(roots.clone());
            let Policy { allowance, nursery, old, outside, full_at, .. } = &mut self.policy;
            // Every collection scans the roots, so the more there are, the rarer it must be. And the
            // larger the old generation, the more it costs to let short-lived data into it.
            *nursery = NURSERY.max(*outside).max(*old / 16).min(limit / 8);
            if old < full_at && allowance.secure(*old + *outside, *nursery).is_ok() {
                return Ok(());
            }
        }
        self.collect_all(roots);

        let Policy { old, outside, nursery, .. } = self.policy;
        let used = old + outside;
        // Near the limit, some slack keeps full collections from following each other.
        let slack = limit / if used <= limit { 16 } else { 1024 };
        let room = limit.saturating_sub(used).max(slack);
        self.policy.full_at = old + (old / 2).max(MIN_GROWTH).min(room);
        self.policy.nursery = nursery.min(NURSERY.max(used));
        self.space.reopen(self.policy.full_at + self.policy.nursery);
        // Freed cells are of no use to a string or the stack, so the system must be asked anew.
        self.policy.allowance = Allowance::new(limit);
        self.policy.allowance.secure(used, self.policy.nursery + used / 16)?;
        self.policy.allowance.admit(used, 0)
    }

    fn collect_young(&mut self, roots: impl Iterator<Item = Value>) {
        let first_young = self.owned.partition_point(|owned| !is_young(owned.owner));
        let mut marker = Marker::default();
        marker.trace_all(roots);
        marker.trace_all(self.pinned.drain(..));
        // SAFETY: the slots are in old objects, which no collection has freed since they were noted.
        marker.trace_all(self.remembered.drain(..).map(|slot| unsafe { (*slot).get() }));

        let dead = self.owned.extract_if(first_young.., |owned| is_young(owned.owner));
        let freed: usize = dead.map(|owned| owned.bytes).sum();
        self.policy.old += marker.cells * CELL + std::mem::take(&mut self.young_bytes) - freed;
        self.space.rewind();
    }

    fn collect_all(&mut self, roots: impl Iterator<Item = Value>) {
        self.space.clear_marks();
        self.pinned = Vec::new();
        self.remembered = Vec::new();
        let mut marker = Marker::default();
        marker.trace_all(roots);
        marker.trace_all(
            self.globals.iter().chain(self.reserved.values()).map(|symbol| symbol.value()),
        );

        self.owned.retain(|owned| !is_young(owned.owner));
        self.symbols.retain(|symbol| !is_young(symbol.0.value()));
        // A table that once was huge would slow every later pruning.
        self.symbols.shrink_to(2 * self.symbols.len() + 8192);
        self.owned.shrink_to(2 * self.owned.len() + 8192);

        self.young_bytes = 0;
        self.policy.old = marker.cells * CELL
            + self.owned.iter().map(|owned| owned.bytes).sum::<usize>()
            + self.symbols.len() * SYMBOL_ENTRY;
    }
}

/// Whether `value` is an unmarked object: young between collections, and dead after marking.
#[inline(always)]
fn is_young(value: Value) -> bool {
    value.address().is_some_and(|address| !space::is_marked(address))
}

/// Marks an object of `bytes`, and gives the number of its cells.
#[inline(always)]
fn mark_cells(address: usize, bytes: usize) -> usize {
    let cells = bytes.div_ceil(CELL);
    for cell in 0..cells {
        space::mark_cell(address + cell * CELL);
    }
    cells
}

#[derive(Default)]
struct Marker {
    pending: Vec<Value>,
    cells: usize,
}

impl Marker {
    fn trace_all(&mut self, roots: impl Iterator<Item = Value>) {
        roots.filter(|root| root.is_on_heap()).for_each(|root| {
            let mut next = Some(root);
            while let Some(value) = next {
                let rest = self.trace_pairs(value);
                next = self.visit(rest).or_else(|| self.pending.pop());
            }
        });
    }

    /// Marks a run of pairs, which is most of any heap, and gives the first other value.
    #[inline(always)]
    fn trace_pairs(&mut self, mut value: Value) -> Value {
        let mut cells = 0;
        while let Some(pair) = value.as_pair() {
            let address = pair.0.addr();
            value = Value::NIL;
            if space::mark_cell(address) {
                cells += 1;
                if space::is_located(address) {
                    cells += mark_cells(address, size_of::<LocatedPairData>()) - 1;
                }
                // Going down the car first keeps `pending` short for long lists.
                value = pair.cdr();
                if pair.car().is_on_heap() {
                    self.postpone(std::mem::replace(&mut value, pair.car()));
                }
            }
            if !value.is_on_heap() {
                value = self.pending.pop().unwrap_or(value);
            }
        }
        self.cells += cells;
        value
    }

    /// Marks one object that is no pair, and gives the child to visit next.
    #[inline(always)]
    fn visit(&mut self, value: Value) -> Option<Value> {
        let address = value.address().filter(|&address| !space::is_marked(address))?;
        let (bytes, child) = if let Some(closure) = value.as_closure() {
            closure.captures().iter().for_each(|&captured| self.postpone(captured));
            (8 + size_of_val(closure.captures()), Some(closure.code().value()))
        } else {
            let (kind, object) = value.object()?;
            self.visit_object(kind, object)
        };
        self.cells += mark_cells(address, bytes);
        child
    }

    fn visit_object(
        &mut self,
        kind: ObjectKind,
        object: *mut ObjectKind,
    ) -> (usize, Option<Value>) {
        match kind {
            ObjectKind::Symbol => {
                let symbol = Symbol(object.cast());
                self.postpone(symbol.global());
                (size_of::<SymbolData>(), Some(symbol.data().name.value()))
            }
            ObjectKind::Code => {
                let code = Code(object.cast());
                code.signature().name.inspect(|name| self.postpone(name.value()));
                (size_of::<CodeData>(), Some(code.data().payload.pool.get()))
            }
            ObjectKind::Table => {
                // SAFETY: the kind says that this live object is a table.
                let table = unsafe { &*object.cast::<TableData>() };
                table.values().for_each(|value| self.postpone(value));
                (size_of::<TableData>(), None)
            }
            ObjectKind::Binding => {
                let BindingData { kind: _, serial: _, name, variable, outer } =
                    *Binding(object.cast()).data();
                self.postpone(name.value());
                self.postpone(outer);
                (size_of::<BindingData>(), Some(variable.value()))
            }
            ObjectKind::Text => (text_size(Text(object.cast()).data().inline_length), None),
            ObjectKind::Variable => (CELL, Some(Variable(object.cast()).get())),
            ObjectKind::BigInt | ObjectKind::Float => (CELL, None),
        }
    }

    #[inline(always)]
    fn postpone(&mut self, value: Value) {
        if value.is_on_heap() {
            if self.pending.len() == self.pending.capacity() {
                // Doubling could take more than the allowance keeps free for this list.
                self.pending.reserve_exact(self.pending.len() / 8 + 64);
            }
            self.pending.push(value);
        }
    }
}

#[cfg(all(test, debug_assertions, target_endian = "little"))]
mod tests {
    use super::{Heap, Sweep, Value};

    /// Reads a pair that was a root for `survived` collections, after it has died.
    fn use_after_free(survived: usize) {
        let mut heap = Heap::new(1 << 20);
        heap.stress();
        let pair = heap.cons(Value::TRUE, Value::NIL);
        for round in 0..survived + 4 {
            let roots = (round < survived).then_some(pair.value());
            // SAFETY: the stress mode keeps a dead cell mapped, and checks it before any use.
            unsafe { heap.collect(roots.into_iter(), Sweep::AsNeeded) }.unwrap();
            heap.cons(Value::NIL, Value::NIL);
        }
        pair.car();
    }

    #[test]
    #[should_panic = "used after it was freed"]
    fn stress_exposes_a_stale_young_object() {
        use_after_free(0);
    }

    #[test]
    #[should_panic = "used after it was freed"]
    fn stress_exposes_a_stale_old_object() {
        use_after_free(6);
    }
}
