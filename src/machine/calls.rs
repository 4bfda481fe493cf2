//! Calls that the dispatch loop could not make.

use super::dispatch::callee;
use super::frames::Point;
use super::{Flow, Machine};
use crate::builtins::Builtin;
use crate::compiler::{self, CallSite, Chunk};
use crate::heap::{BuiltinId, Sweep, Value};
use crate::language::Limit;

/// The most calls, and the most tail calls, between two looks at the clock.
pub(super) const POLL_INTERVAL: usize = 4096;

impl Machine<'_> {
    pub(super) fn call(&mut self, head: Value, count: u32) -> Flow {
        if callee(head, count).is_none() {
            let here = self.here();
            return self.divert(here, here.call(), head);
        }
        // The head is fine, so one of the two counters ran out.
        let deepens = self.state.fuel.loops > 0;
        if deepens && self.state.fuel.calls + self.state.fuel.spare_depth == 0 {
            return self.raise_limit(Limit::Depth(self.runtime.limits.depth));
        }
        self.state.fuel.loops = POLL_INTERVAL;
        self.grow_stack()
    }

    /// Deals with a head that is not the closure that `call` was compiled for.
    pub(super) fn divert(&mut self, here: Point, call: CallSite, head: Value) -> Flow {
        match head.as_builtin() {
            Some(builtin) => self.take_detour(here, call, builtin),
            None => Err(self.stop(self.head_error(here, call, head))),
        }
    }

    /// Any arguments that were evaluated already were pure, so the detour may start afresh.
    fn take_detour(&mut self, here: Point, call: CallSite, builtin: BuiltinId) -> Flow {
        let detours = &Chunk::of(&here.owner).detours;
        let key = (here.chunk().address(call.end), builtin);
        if let Some(code) = detours.borrow().by_call.get(&key) {
            let entry = code.signature().entry;
            self.shortcuts.add_detour(self.state.pc, Value::builtin(builtin), entry);
            self.state.pc = entry;
            return Ok(());
        }
        if self.runtime.heap.is_due() && !self.try_collect(Sweep::AsNeeded) {
            return self.give_up(here, call, Limit::Memory(self.runtime.limits.memory));
        }
        let compiled = match compiler::compile_detour(
            here.chunk(),
            call,
            Builtin::of(builtin),
            &mut self.runtime,
        ) {
            Ok(compiled) => compiled,
            Err(limit) => return self.give_up(here, call, limit),
        };
        self.runtime.heap.retain(here.owner, compiled.code.value());
        self.state.pc = compiled.code.signature().entry;
        let mut detours = detours.borrow_mut();
        detours.by_call.insert(key, compiled.code);
        detours.by_address.insert(self.state.pc, compiled.code);
        self.frame_sizes.add_detour(&compiled);
        self.make_room();
        Ok(())
    }

    fn give_up(&mut self, here: Point, call: CallSite, limit: Limit) -> Flow {
        let error = self.limit_error(limit, here.chunk().unit[call.expr].code);
        Err(self.stop(error))
    }
}
