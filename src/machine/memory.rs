//! Room on the stack, collections, and the memory limit.

use super::calls::POLL_INTERVAL;
use super::roots::Roots;
use super::{Counter, Flow, Machine};
use crate::compiler::Compiled;
use crate::heap::{Sweep, Value};
use crate::language::Limit;

/// Registers kept ready above the current frame. Each collection clears them, so not too many.
const HEADROOM: usize = 4096;

/// The largest frame that a call could need.
#[derive(Default)]
pub(super) struct FrameSizes {
    procedures: usize,
    /// Of the current top-level form and what it gave to `eval`; these end with it.
    forms: usize,
}

impl FrameSizes {
    pub fn start_form(&mut self) {
        self.forms = 0;
    }

    /// Code that runs once, as a part of the current top-level form.
    pub fn add_form(&mut self, compiled: &Compiled) {
        self.procedures = self.procedures.max(compiled.inner_frame);
        self.forms = self.forms.max(compiled.own_frame);
    }

    /// Code that a later form may run again.
    pub fn add_lasting(&mut self, compiled: &Compiled) {
        self.procedures = self.procedures.max(compiled.own_frame).max(compiled.inner_frame);
    }

    fn largest(&self) -> usize {
        self.procedures.max(self.forms)
    }
}

impl Machine<'_> {
    /// Extends the stack, and allows as many calls as are sure to fit. See [`super::dispatch`].
    pub(super) fn reserve_stack(&mut self) -> Result<(), Limit> {
        let (state, stack) = (&mut self.state, &mut self.roots.stack);
        let frame = state.frame_sizes.largest();
        let length = state.base + 2 * frame + (64 * frame).clamp(HEADROOM, 16 * HEADROOM);
        if stack.capacity() < length {
            let more = length + length / 4 - stack.len();
            stack.try_reserve_exact(more).map_err(|_| Limit::SystemMemory)?;
        }
        if stack.len() < length {
            stack.resize(length, Value::ZERO);
        }
        let depth = state.fuel.calls.left() + state.fuel.spare_depth;
        let calls = ((stack.len() - state.base) / frame - 1).min(depth).min(POLL_INTERVAL);
        (state.fuel.calls, state.fuel.spare_depth) = (Counter::new(calls), depth - calls);
        Ok(())
    }

    pub(super) fn grow_stack(&mut self) -> Result<(), Limit> {
        if self.state.base > HEADROOM {
            self.runtime.heap.set_outside_bytes(self.roots.bytes(self.state.base));
            let grows = self.roots.stack.len() < self.state.base + HEADROOM;
            if grows && self.runtime.heap.admit(0).is_err() {
                return self.try_collect(Sweep::Full);
            }
        }
        self.reserve_stack()
    }

    pub(super) fn collect(&mut self, sweep: Sweep) -> Flow {
        self.try_collect(sweep).or_else(|limit| self.raise_limit(limit))
    }

    /// Makes room for a primitive that needs `bytes`, which then runs again.
    pub(super) fn find_memory(&mut self, bytes: usize) -> Flow {
        let found = self.try_collect(Sweep::Full).and_then(|()| self.runtime.heap.admit(bytes));
        found.or_else(|limit| self.raise_limit(limit))
    }

    pub(super) fn try_collect(&mut self, sweep: Sweep) -> Result<(), Limit> {
        let live = self.state.base + self.here().site().free.index();
        let was_long = size_of_val(self.roots.stack.as_slice()) > self.runtime.limits.memory / 8;
        let collected = self.collect_below(live, sweep);
        if was_long {
            self.roots.stack.shrink_to(2 * live + 2 * HEADROOM);
        }
        self.reserve_stack().and(collected)
    }

    /// Like [`Self::tidy`], but it also returns free memory to the system.
    pub fn shrink(&mut self) {
        self.state.overgrown = true;
        self.tidy();
    }

    /// Between two forms: gives back what the last one used. No value survives this but the globals.
    pub fn tidy(&mut self) {
        let overgrown = std::mem::take(&mut self.state.overgrown);
        if overgrown || self.roots.stack.capacity() > 1 << 20 {
            self.roots = Roots::default();
        }
        self.roots.shared.clear();
        self.runtime.heap.set_outside_bytes(0);
        // After an overdraft only a full collection shows whether the last form has cleared it.
        let full = overgrown || self.state.overdraft.is_some();
        if full || self.runtime.heap.is_due() {
            let collected = self.collect_below(0, if full { Sweep::Full } else { Sweep::AsNeeded });
            self.state.overdraft = collected.err().and_then(|_| self.runtime.heap.overdraft());
        }
    }
}
