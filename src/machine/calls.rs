//! Calls that the dispatch loop could not make.

use smallvec::SmallVec;

use super::dispatch::callee;
use super::frames::Point;
use super::{Counter, Flow, Machine};
use crate::builtins::{Action, Builtin};
use crate::compiler::{Accepts, Reg};
use crate::heap::{Sweep, Value};
use crate::language::Limit;

/// The most calls, and the most tail calls, between two looks at the clock.
pub(super) const POLL_INTERVAL: usize = 4096;

pub(super) type Arguments = SmallVec<[Value; 8]>;

impl Machine<'_> {
    /// An instruction that makes a call.
    pub(super) fn call(&mut self, head: Value, count: u32) -> Flow {
        if callee(head, count).is_some() {
            return self.refuel();
        }
        let here = self.here();
        let Some(primitive) = self.primitive(here, head)? else { return Ok(()) };
        let arguments = self.arguments(here.call());
        self.check_arguments(here, primitive, &arguments)?;
        match primitive.action {
            Action::Eval => self.eval(here, arguments[0]),
            _ if self.runtime.heap.is_due() => self.collect(Sweep::AsNeeded),
            action => match action.apply(&mut self.runtime, &arguments) {
                Ok(result) => {
                    self.observer
                        .inspect(|observer| observer.applied(primitive, &arguments, result));
                    self.tell_giving(Some(result));
                    self.complete(here.call(), result);
                    Ok(())
                }
                Err(failure) => self.fail(failure),
            },
        }
    }

    /// An instruction that checks a head, and has found it wrong or not what the code is ready for.
    pub(super) fn check_head(
        &mut self,
        head: Value,
        accepts: Accepts,
        kept: Reg,
        ready: u32,
    ) -> Flow {
        let call = self.here().at_call(self.here().call_id());
        let Some(primitive) = self.primitive(call, head)? else { return Ok(()) };
        if accepts == Accepts::Closures {
            return self.run_late(call, Some(primitive));
        }
        let first = self.state.base + kept.index() + 1;
        self.check_arguments(call, primitive, &self.roots.stack[first..][..ready as usize])
    }

    /// `head`, if it is a primitive that takes the count of `call`. For a special form this starts
    /// late code instead; any arguments so far were pure, so it does no harm to evaluate them again.
    pub(super) fn primitive(&mut self, call: Point, head: Value) -> Flow<Option<&'static Builtin>> {
        match head.as_builtin().map(Builtin::of) {
            Some(form) if form.form().is_some() => self.run_late(call, Some(form)).map(|()| None),
            Some(primitive) if primitive.count.allows(call.call().count as usize) => {
                Ok(Some(primitive))
            }
            _ => Err(self.stop(self.head_error(call, head))),
        }
    }

    fn check_arguments(
        &self,
        call: Point,
        primitive: &'static Builtin,
        arguments: &[Value],
    ) -> Flow {
        let mut arguments = arguments.iter().enumerate();
        arguments
            .try_for_each(|(index, &value)| self.check_type(primitive, call.node(), index, value))
    }

    /// The head is fine, so one of the two counters has run out.
    fn refuel(&mut self) -> Flow {
        let fuel = &mut self.state.fuel;
        let deepens = std::mem::replace(&mut fuel.loops, Counter::new(POLL_INTERVAL)).left() > 0;
        let result = if deepens && fuel.calls.left() + fuel.spare_depth == 0 {
            Err(Limit::Depth(self.runtime.limits.depth))
        } else {
            self.grow_stack()
        };
        result.or_else(|limit| self.raise_limit(limit))
    }

    /// Does what the dispatch loop would stop for, before a call that the slow path makes itself.
    pub(super) fn prepare_for_call(&mut self) -> Result<(), Limit> {
        self.state.fuel.loops = Counter::new(POLL_INTERVAL);
        if self.runtime.heap.is_due() {
            self.try_collect(Sweep::AsNeeded)
        } else {
            self.grow_stack()
        }
    }
}
