//! From an address in a frame back to the source, and the chain of calls in progress.

use super::Machine;
use crate::compiler::{CallId, CallSite, Chunk, Node, Reg, Site};
use crate::error::{Step, Trace};
use crate::heap::{Closure, Code};

/// The most call sites that a trace lists.
const TRACE_STEPS: usize = 8;

/// An instruction of some code.
#[derive(Clone, Copy)]
pub(super) struct Point {
    pub code: Code,
    pub address: usize,
}

impl Point {
    pub fn chunk(&self) -> &Chunk {
        Chunk::of(&self.code)
    }

    pub fn site(self) -> Site {
        self.chunk().site(self.address)
    }

    /// The expression that the instruction belongs to.
    pub fn node(self) -> Node {
        self.chunk().node(self.site().code)
    }

    pub fn call_id(self) -> CallId {
        self.site().call.expect("every instruction of a call says so")
    }

    pub fn call(self) -> CallSite {
        self.chunk()[self.call_id()]
    }

    /// The instruction that makes a call of the same code.
    pub fn at_call(self, call: CallId) -> Self {
        let chunk = self.chunk();
        Self { address: chunk.address(chunk[call].op as usize), ..self }
    }

    fn step(self) -> Step {
        let procedure = Chunk::title(self.code).map(|title| (title.name(), title.header));
        Step { procedure, span: self.node().span(), times: 1 }
    }
}

impl Machine<'_> {
    pub(super) fn here(&self) -> Point {
        self.point(self.state.base, self.state.pc)
    }

    /// The call that the current frame returns to; none for the top-level form.
    pub(super) fn caller(&self) -> Option<Point> {
        self.callers().next().map(|(base, address)| self.point(base, address))
    }

    pub(super) fn closure(&self, base: usize) -> Closure {
        let closure = self.roots.stack[base + Reg::CLOSURE.index()].as_closure();
        closure.expect("a frame holds its closure")
    }

    pub(super) fn point(&self, base: usize, address: usize) -> Point {
        Point { code: self.closure(base).code(), address }
    }

    pub(super) fn trace(&self) -> Trace {
        let mut trace =
            Trace { steps: vec![self.here().step()], omitted: 0, top: Some(self.state.form) };
        let mut addresses = vec![self.state.pc];
        for (base, address) in self.callers() {
            match addresses.iter().position(|&seen| seen == address) {
                Some(index) => trace.steps[index].times += 1,
                None if addresses.len() == TRACE_STEPS => trace.omitted += 1,
                None => {
                    addresses.push(address);
                    trace.steps.push(self.point(base, address).step());
                }
            }
        }
        // A call that fails is a different instruction from the same call in progress.
        if let [failed, waiting, ..] = &mut trace.steps[..]
            && failed.span == waiting.span
        {
            waiting.times += 1;
            trace.steps.remove(0);
        }
        trace
    }
}
