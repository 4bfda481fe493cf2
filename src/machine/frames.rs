//! From an address in a frame back to the source, and the chain of calls in progress.

use super::Machine;
use crate::compiler::{CallSite, Chunk, Note, Op, ProcedureId, Reg, Site};
use crate::error::{Step, Trace};
use crate::heap::Code;
use crate::heap::load::Located;

/// The most call sites that a trace lists.
const TRACE_STEPS: usize = 8;

/// An instruction in a frame.
#[derive(Clone, Copy)]
pub(super) struct Point {
    /// The code of the frame's closure.
    pub owner: Code,
    /// The code that the instruction is in: the owner, or one of its detours.
    code: Code,
    index: usize,
}

impl Point {
    pub fn chunk(&self) -> &Chunk {
        Chunk::of(&self.code)
    }

    pub fn site(self) -> Site {
        self.chunk().sites[self.index]
    }

    /// The expression that the instruction belongs to.
    pub fn code(self) -> Located {
        self.chunk().unit[self.site().expr].code
    }

    pub fn next_op(self) -> Op {
        self.chunk().ops[self.index + 1]
    }

    pub fn call(self) -> CallSite {
        match self.site().note {
            Note::Call(call) => self.chunk().call(call),
            _ => unreachable!("every instruction of a call is noted"),
        }
    }

    fn step(self) -> Step {
        let chunk = Chunk::of(&self.owner);
        let procedure = &chunk.unit[chunk.procedure];
        let procedure =
            (chunk.procedure != ProcedureId::TOP).then(|| (procedure.name.into(), procedure.span));
        Step { procedure, span: self.code().span, times: 1 }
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

    fn point(&self, base: usize, address: usize) -> Point {
        let closure = self.stack[base + Reg::CLOSURE.index()].as_closure();
        let owner = closure.expect("a frame holds its closure").code();
        let within =
            |code: Code| Some(Point { owner, code, index: Chunk::of(&code).index(address)? });
        let detour = || {
            within(*Chunk::of(&owner).detours.borrow().by_address.range(..=address).next_back()?.1)
        };
        within(owner).or_else(detour).expect("a frame runs its closure's code or a detour of it")
    }

    pub(super) fn trace(&self) -> Trace {
        let mut trace =
            Trace { steps: vec![self.here().step()], omitted: 0, top: Some(self.form.span) };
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
