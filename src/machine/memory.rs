//! Room on the stack, collections, and the memory limit.

use super::calls::POLL_INTERVAL;
use super::{Flow, Machine};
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

    pub fn add_detour(&mut self, compiled: &Compiled) {
        self.procedures = self.procedures.max(compiled.own_frame).max(compiled.inner_frame);
    }

    fn largest(&self) -> usize {
        self.procedures.max(self.forms)
    }
}

impl Machine<'_> {
    /// Notes the frames of a compiled form, and gives a closure that runs it.
    pub(super) fn adopt(&mut self, compiled: &Compiled) -> Value {
        let sizes = &mut self.frame_sizes;
        sizes.procedures = sizes.procedures.max(compiled.inner_frame);
        sizes.forms = sizes.forms.max(compiled.own_frame);
        self.runtime.heap.closure(compiled.code).value()
    }

    /// Extends the stack, and allows as many calls as are sure to fit. See [`super::dispatch`].
    pub(super) fn make_room(&mut self) {
        let frame = self.frame_sizes.largest();
        let state = &mut self.state;
        let length = state.base + 2 * frame + (64 * frame).clamp(HEADROOM, 16 * HEADROOM);
        if self.stack.len() < length {
            self.stack.resize(length, Value::ZERO);
        }
        let depth = state.fuel.calls + state.fuel.spare_depth;
        state.fuel.calls =
            ((self.stack.len() - state.base) / frame - 1).min(depth).min(POLL_INTERVAL);
        state.fuel.spare_depth = depth - state.fuel.calls;
    }

    pub(super) fn grow_stack(&mut self) -> Flow {
        let before = self.stack.len();
        self.make_room();
        if self.stack.len() > before {
            self.runtime.heap.set_outside_bytes(size_of_val(&self.stack[..self.state.base]));
            if self.state.base > HEADROOM && self.runtime.heap.available() == 0 {
                return self.collect(Sweep::Full);
            }
        }
        Ok(())
    }

    pub(super) fn collect(&mut self, sweep: Sweep) -> Flow {
        if self.try_collect(sweep) { Ok(()) } else { self.out_of_memory() }
    }

    /// Makes room for a primitive that needs `bytes`, which then runs again.
    pub(super) fn find_memory(&mut self, bytes: usize) -> Flow {
        if self.try_collect(Sweep::Full) && bytes <= self.runtime.heap.available() {
            Ok(())
        } else {
            self.out_of_memory()
        }
    }

    fn out_of_memory(&mut self) -> Flow {
        self.raise_limit(Limit::Memory(self.runtime.limits.memory))
    }

    pub(super) fn try_collect(&mut self, sweep: Sweep) -> bool {
        let live = self.state.base + self.here().site().free.index();
        self.runtime.heap.set_outside_bytes(size_of_val(&self.stack[..live]));
        let was_long = size_of_val(self.stack.as_slice()) > self.runtime.limits.memory / 8;
        let within_limit = self.collect_below(live, sweep);
        if was_long {
            self.stack.shrink_to(2 * live + 2 * HEADROOM);
        }
        self.make_room();
        within_limit
    }

    /// Between two forms: gives back what the last one used. No value survives this but the globals.
    pub fn tidy(&mut self) {
        let overgrown = std::mem::take(&mut self.overgrown);
        if overgrown || self.stack.capacity() > 1 << 20 {
            self.stack = Vec::new();
        }
        self.runtime.heap.set_outside_bytes(0);
        if overgrown || self.runtime.heap.is_due() {
            self.collect_below(0, if overgrown { Sweep::Full } else { Sweep::AsNeeded });
        }
    }
}
