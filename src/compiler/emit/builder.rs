//! A chunk in the making: its instructions, labels, registers and the checks that it owes.

use std::rc::Rc;

use crate::builtins::Type;
use crate::compiler::chunk::{self, CallId, CallSite, Check, Guard, GuardId, Note, Site};
use crate::compiler::unit::Few;
use crate::compiler::{Chunk, ExprId, Offset, Op, ProcedureId, Reg, Unit};

/// A place ahead, and the jumps that wait for it.
#[derive(Default)]
pub(super) struct Label(Few<usize>);

/// What an expression finds when it starts, and leaves as it found.
#[derive(Clone, Copy)]
pub(super) struct State {
    expr: ExprId,
    free: Reg,
    guard: Option<GuardId>,
}

pub(super) struct Builder {
    ops: Vec<Op>,
    sites: Vec<Site>,
    guards: Vec<Guard>,
    calls: Vec<CallSite>,
    state: State,
    highest_free: Reg,
    /// The latest instruction that something jumps to, which must not be merged into the one before.
    last_target: usize,
}

impl Builder {
    pub fn new(free: Reg, expr: ExprId) -> Self {
        Self {
            ops: Vec::with_capacity(16),
            sites: Vec::with_capacity(16),
            guards: Vec::new(),
            calls: Vec::new(),
            state: State { expr, free, guard: None },
            highest_free: free,
            last_target: 0,
        }
    }

    pub fn into_chunk(self, unit: Rc<Unit>, procedure: ProcedureId) -> Chunk {
        let Self { mut ops, mut sites, mut guards, mut calls, .. } = self;
        // A top-level form is soon garbage, but a procedure may stay.
        if procedure != ProcedureId::TOP {
            ops.shrink_to_fit();
            sites.shrink_to_fit();
            guards.shrink_to_fit();
            calls.shrink_to_fit();
        }
        Chunk { ops, sites, guards, calls, unit, procedure, detours: Default::default() }
    }

    /// A result is written to the first free register before that is taken, so it counts.
    pub fn frame_size(&self) -> usize {
        self.highest_free.index() + 1
    }

    pub fn enter(&mut self, expr: ExprId) -> State {
        let outer = self.state;
        self.state.expr = expr;
        outer
    }

    pub fn state(&self) -> State {
        self.state
    }

    pub fn leave(&mut self, outer: State) {
        self.state = outer;
    }

    pub fn free(&self) -> Reg {
        self.state.free
    }

    pub fn take_register(&mut self) -> Reg {
        let reg = self.state.free;
        self.take_registers_before(reg.plus(1));
        reg
    }

    pub fn take_registers_before(&mut self, free: Reg) {
        self.state.free = self.state.free.max(free);
        self.highest_free = self.highest_free.max(free);
    }

    pub fn push(&mut self, op: Op) {
        self.push_noted(op, Note::None);
    }

    pub fn push_noted(&mut self, op: Op, note: Note) {
        let State { expr, free, guard } = self.state;
        self.ops.push(op);
        self.sites.push(Site { expr, free, guard, note });
    }

    pub fn copy(&mut self, dst: Reg, src: Reg) {
        let mergeable = self.last_target < self.ops.len();
        match self.ops.last_mut() {
            Some(last @ &mut Op::Move { dst: first_dst, src: first_src }) if mergeable => {
                *last = Op::MoveTwo { dst: first_dst, src: first_src, dst2: dst, src2: src };
            }
            _ => self.push(Op::Move { dst, src }),
        }
    }

    pub fn jump(&mut self, op: Op, label: &mut Label) {
        label.0.push(self.ops.len());
        self.push(op);
    }

    pub fn land(&mut self, label: Label) {
        self.last_target = self.ops.len();
        label.0.into_iter().for_each(|jump| self.aim(jump, self.last_target));
    }

    /// Makes the latest instruction jump to the first.
    pub fn aim_at_entry(&mut self) {
        self.aim(self.ops.len() - 1, 0);
    }

    fn aim(&mut self, jump: usize, target: usize) {
        let bytes = (target as isize - jump as isize) * size_of::<Op>() as isize;
        self.ops[jump]
            .set_target(Offset(bytes.try_into().expect("analysis bounds the size of a unit")));
    }

    pub fn begin_call(&mut self, call: CallSite) -> CallId {
        self.calls.push(call);
        CallId(self.calls.len() as u32 - 1)
    }

    pub fn end_call(&mut self, id: CallId) {
        self.last_target = self.ops.len();
        self.calls[id.0 as usize].end = self.ops.len();
    }

    /// Puts off `check` until the instruction that uses the value, which makes it anyway.
    pub fn owe(&mut self, check: Check) {
        let earlier = self.state.guard.replace(GuardId(self.guards.len() as u32));
        self.guards.push(Guard { check, earlier });
    }

    /// Makes the checks that are owed, because what follows has effects.
    pub fn settle_guards(&mut self) {
        for check in chunk::owed(&self.guards, self.state.guard) {
            match check {
                Check::Type { src, expected: Type::Number, .. } => {
                    self.push(Op::CheckNumber { src })
                }
                Check::Type { src, expected, .. } => self.push(Op::Check { src, expected }),
                Check::Callee(_) => unreachable!("a head is put off only before pure arguments"),
            }
        }
        self.state.guard = None;
    }
}
