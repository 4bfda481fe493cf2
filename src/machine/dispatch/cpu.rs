//! The machine's registers, and the moves that instructions are made of.

use std::hint::unreachable_unchecked;
use std::sync::atomic;

use crate::builtins::Relation;
use crate::compiler::{Branch, Instruction, Need, Offset, Op, Place, Reg};
use crate::heap::{Closure, Value};
use crate::machine::Fuel;

/// The two pointers that stay in the processor's registers, and the counters.
pub(super) struct Cpu<'a> {
    pub pc: *const Instruction,
    pub frame: *mut Value,
    pub fuel: &'a mut Fuel,
}

impl Cpu<'_> {
    /// The instruction `ahead` places after the current one.
    #[inline(always)]
    pub fn op<'a>(&self, ahead: usize) -> &'a Op {
        // SAFETY: `pc` is in live code, and callers look ahead only at an instruction's operands.
        unsafe { &(*self.pc.add(ahead)).op }
    }

    #[inline(always)]
    pub fn get(&self, reg: Reg) -> Value {
        // SAFETY: the register is within the frame, and the frame within the stack.
        unsafe { *self.frame.add(reg.index()) }
    }

    #[inline(always)]
    pub fn set(&mut self, reg: Reg, value: Value) {
        // SAFETY: as for `get`.
        unsafe { *self.frame.add(reg.index()) = value }
    }

    /// Stores an instruction's result and goes on to the next.
    #[inline(always)]
    pub fn put(&mut self, dst: Reg, value: Value) {
        self.set(dst, value);
        self.skip(1);
    }

    #[inline(always)]
    pub fn skip(&mut self, ops: usize) {
        self.pc = self.pc.wrapping_add(ops);
    }

    #[inline(always)]
    pub fn jump(&mut self, to: Offset) {
        self.pc = self.pc.wrapping_byte_offset(to.0 as isize);
    }

    #[inline(always)]
    pub fn branch(&mut self, branch: Branch, outcome: bool) {
        if outcome == branch.when {
            self.jump(branch.to);
            // Keeps this a jump. A conditional move would make the next instruction wait for the test.
            atomic::compiler_fence(atomic::Ordering::Acquire);
        } else {
            self.skip(1);
        }
    }

    #[inline(always)]
    pub fn compare(&mut self, a: Reg, b: Value, relation: Relation, branch: Branch) -> Option<()> {
        relation.quick(self.get(a), b).map(|outcome| self.branch(branch, outcome))
    }

    #[inline(always)]
    pub fn captured(&self, index: u32) -> Value {
        // SAFETY: a frame holds the closure that it runs, whose code names only its own captures.
        unsafe {
            *self
                .get(Reg::CLOSURE)
                .as_closure()
                .unwrap_unchecked()
                .captures()
                .get_unchecked(index as usize)
        }
    }

    #[inline(always)]
    pub fn capture(&self, ahead: usize) -> Value {
        match *self.op(ahead) {
            Op::Capture { place: Place::Register(reg) } => self.get(reg),
            Op::Capture { place: Place::Captured(index) } => self.captured(index),
            // SAFETY: `Closure` is followed by one `Capture` for each capture of its code.
            _ => unsafe { unreachable_unchecked() },
        }
    }

    #[inline(always)]
    pub fn call(&mut self, head: Value, frame: Reg, count: u32) -> Option<()> {
        let closure = callee(head, count)?;
        self.push_frame(head, frame)?;
        self.enter(closure);
        Some(())
    }

    #[inline(always)]
    pub fn tail_call(&mut self, head: Value, count: u32, moves: u32) -> Option<()> {
        let closure = callee(head, count)?;
        self.reuse_frame(moves)?;
        self.set(Reg::CLOSURE, head);
        self.enter(closure);
        Some(())
    }

    #[inline(always)]
    pub fn call_last(&mut self, frame: Reg, count: u32) -> Option<()> {
        let closure = callee(self.get(frame.then(Reg::CLOSURE)), count)?;
        let source = self.frame.wrapping_add(frame.index());
        if self.need() == Need::LastValue {
            self.fuel.loops = self.fuel.loops.checked_sub(1)?;
            // The parent is two registers that only wait to check the value. Take its place.
            let running = self.get(Reg::CLOSURE);
            self.frame = self.frame.wrapping_sub(Reg::ARGUMENTS.index());
            self.set(Reg::CLOSURE, running);
        } else {
            self.fuel.calls = self.fuel.calls.checked_sub(1)?;
        }
        self.link(closure.value(), Reg::ARGUMENTS);
        for argument in 0..count as usize {
            let reg = Reg::ARGUMENTS.plus(argument);
            // SAFETY: this argument was computed in the old frame, at or above where it goes.
            self.set(reg, unsafe { source.add(reg.index()).read_volatile() });
        }
        self.enter(closure);
        Some(())
    }

    #[inline(always)]
    pub fn enter(&mut self, closure: Closure) {
        self.pc = std::ptr::with_exposed_provenance(closure.code().signature().entry);
    }

    /// The one check of a call: `calls` stands for the stack, the depth limit and the clock.
    #[inline(always)]
    pub fn push_frame(&mut self, closure: Value, frame: Reg) -> Option<()> {
        self.fuel.calls = self.fuel.calls.checked_sub(1)?;
        self.link(closure, frame);
        Some(())
    }

    #[inline(always)]
    fn link(&mut self, closure: Value, frame: Reg) {
        self.frame = self.frame.wrapping_add(frame.index());
        self.set(Reg::RETURN, Value::foreign(self.pc.wrapping_add(1).addr()));
        self.set(Reg::CLOSURE, closure);
    }

    #[inline(always)]
    pub fn reuse_frame(&mut self, moves: u32) -> Option<()> {
        self.fuel.loops = self.fuel.loops.checked_sub(1)?;
        let (mut op, last) = (self.pc, self.pc.wrapping_add(moves as usize));
        loop {
            op = op.wrapping_add(1);
            // SAFETY: a tail call is followed by that many of these, and by at least one.
            unsafe {
                let Op::MoveTwo { dst, src, dst2, src2 } = (*op).op else {
                    unreachable_unchecked()
                };
                self.set(dst, self.get(src));
                self.set(dst2, self.get(src2));
            }
            if op == last {
                return Some(());
            }
        }
    }

    #[inline(always)]
    fn caller(&self) -> (*const Instruction, Reg, Need) {
        // SAFETY: this is the current frame.
        unsafe { resumption(self.get(Reg::RETURN)) }
    }

    #[inline(always)]
    pub fn need(&self) -> Need {
        self.caller().2
    }

    /// Goes on after a call that needed no frame, as if one at `frame` had returned `result`.
    #[inline(always)]
    pub fn resume(&mut self, frame: Reg, result: Value) {
        self.set(frame, result);
        self.skip(2);
    }

    #[inline(always)]
    pub fn pop_frame(&mut self, result: Value) {
        let (resume, frame, _) = self.caller();
        self.pc = resume;
        self.put(Reg::RETURN, result);
        self.frame = self.frame.wrapping_sub(frame.index());
        self.fuel.spare_depth += 1;
    }
}

/// Where a frame returns to, and the operands of the [`Op::Resume`] there.
///
/// # Safety
///
/// `link` must be the first register of a frame that has not returned.
#[inline(always)]
pub(super) unsafe fn resumption(link: Value) -> (*const Instruction, Reg, Need) {
    let resume: *const Instruction = std::ptr::with_exposed_provenance(link.as_foreign());
    // SAFETY: that register is the address of a `Resume`, in code that the parent frame keeps alive.
    unsafe {
        let Op::Resume { frame, need } = (*resume).op else { unreachable_unchecked() };
        (resume, frame, need)
    }
}

/// `head`, if it is a closure that takes `count` arguments.
#[inline(always)]
pub(in crate::machine) fn callee(head: Value, count: u32) -> Option<Closure> {
    let closure = head.as_closure()?;
    if closure.code().signature().arity != count {
        std::hint::cold_path();
        return None;
    }
    Some(closure)
}
