//! The machine's registers, and the moves that instructions are made of.

use std::hint::unreachable_unchecked;
use std::sync::atomic;

use super::Position;
use crate::builtins::{Operator, Relation};
use crate::compiler::{Branch, Displacement, Instruction, Need, Offset, Op, Reg};
use crate::heap::{Closure, Value};
use crate::machine::Fuel;

/// The two pointers that stay in the processor's registers, and the counters.
pub(super) struct Cpu<'a> {
    pub pc: *const Instruction,
    pub frame: *mut Value,
    pub fuel: &'a mut Fuel,
    pub guess: Guess,
    /// The instruction's [`Op::flag`], if the handler knows it without reading it.
    pub flag: Option<bool>,
    /// Whether a test has jumped. The optimiser knows this where it could not know `pc`.
    pub jumped: bool,
}

/// Whether a step may guess that it has the usual case, such as integers, and leave out the others.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Guess {
    Forbidden,
    #[cfg_attr(not(threaded), allow(dead_code))]
    Allowed,
    /// The step has failed because its guess was wrong.
    Wrong,
}

impl<'a> Cpu<'a> {
    #[inline(always)]
    pub fn new((pc, frame): Position, fuel: &'a mut Fuel) -> Self {
        Self { pc, frame, fuel, guess: Guess::Forbidden, flag: None, jumped: false }
    }

    /// Fails if this step is only for the usual case, and `usual` says that this is not it.
    #[inline(always)]
    pub fn expect(&mut self, usual: bool) -> Option<()> {
        if !usual && self.guess == Guess::Allowed {
            self.guess = Guess::Wrong;
            return None;
        }
        Some(())
    }

    /// The instruction `ahead` places after the current one.
    #[inline(always)]
    pub fn op<'b>(&self, ahead: usize) -> &'b Op {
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
        if outcome == self.flag.unwrap_or(branch.when) {
            self.jump(branch.to);
            self.jumped = true;
            // Keeps this a jump. A conditional move would make the next instruction wait for the test.
            atomic::compiler_fence(atomic::Ordering::Acquire);
        } else {
            self.skip(1);
        }
    }

    #[inline(always)]
    pub fn compare(&mut self, a: Reg, b: Value, relation: Relation, branch: Branch) -> Option<()> {
        self.expect(self.get(a).both_small_ints(b))?;
        relation.quick(self.get(a), b).map(|outcome| self.branch(branch, outcome))
    }

    #[inline(always)]
    pub fn calculate(&mut self, dst: Reg, a: Reg, b: Value, operator: Operator) -> Option<()> {
        self.expect(self.get(a).both_small_ints(b))?;
        operator.quick(self.get(a), b).map(|result| self.put(dst, result))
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
    pub fn call(&mut self, head: Value, frame: Reg, count: u32) -> Option<()> {
        let entry = entry(callee(head, count)?);
        self.push_frame(head, frame)?;
        self.enter(entry);
        Some(())
    }

    #[inline(always)]
    pub fn call_self(&mut self, head: Value, frame: Reg, count: u32, entry: Offset) -> Option<()> {
        if head != self.get(Reg::CLOSURE) {
            return self.expect(false).and_then(|()| self.call(head, frame, count));
        }
        self.push_frame(head, frame).map(|()| self.jump(entry))
    }

    #[inline(always)]
    pub fn tail_call(&mut self, head: Value, count: u32, moves: u32) -> Option<()> {
        let entry = entry(callee(head, count)?);
        self.reuse_frame(moves)?;
        self.set(Reg::CLOSURE, head);
        self.enter(entry);
        Some(())
    }

    #[inline(always)]
    pub fn repeat(&mut self, head: Value, count: u32, moves: u32, entry: Offset) -> Option<()> {
        if head != self.get(Reg::CLOSURE) {
            return self.expect(false).and_then(|()| self.tail_call(head, count, moves));
        }
        self.reuse_frame(moves).map(|()| self.jump(entry))
    }

    #[inline(always)]
    pub fn call_last(&mut self, frame: Reg, count: u32) -> Option<()> {
        let closure = callee(self.get(frame.then(Reg::CLOSURE)), count)?;
        let source = self.frame.wrapping_add(frame.index());
        if self.need() == Need::LastValue {
            self.fuel.loops.take()?;
            // The parent is two registers that only wait to check the value. Take its place.
            let running = self.get(Reg::CLOSURE);
            self.frame = self.frame.wrapping_sub(Reg::ARGUMENTS.index());
            self.set(Reg::CLOSURE, running);
        } else {
            self.fuel.calls.take()?;
        }
        self.link(closure.value(), Reg::ARGUMENTS);
        for argument in 0..count as usize {
            let reg = Reg::ARGUMENTS.plus(argument);
            // SAFETY: this argument was computed in the old frame, at or above where it goes.
            self.set(reg, unsafe { source.add(reg.index()).read_volatile() });
        }
        self.enter(entry(closure));
        Some(())
    }

    /// Ends a call at `entry`, which took four loads in a row to find. A call mostly goes where it
    /// went before, so this goes on with that address, and the processor checks it on the side.
    #[inline(always)]
    fn enter(&mut self, entry: *const Instruction) {
        // SAFETY: a call is followed by an operand in the same live code. That never runs, so it
        // has no other use for its handler. The volatile read keeps the optimiser from using `entry`.
        unsafe {
            let latest = &(*self.pc.add(1)).handler;
            if latest.get() != entry.addr() {
                std::hint::cold_path();
                latest.set(entry.expose_provenance());
            }
            self.pc = std::ptr::with_exposed_provenance(latest.as_ptr().read_volatile());
        }
    }

    /// The one check of a call: `calls` stands for the stack, the depth limit and the clock.
    #[inline(always)]
    pub fn push_frame(&mut self, closure: Value, frame: Reg) -> Option<()> {
        self.fuel.calls.take()?;
        self.link(closure, frame);
        Some(())
    }

    #[inline(always)]
    fn link(&mut self, closure: Value, frame: Reg) {
        self.frame = self.frame.wrapping_add(frame.index());
        self.set(Reg::RETURN, Value::foreign(self.pc.wrapping_add(2).addr()));
        self.set(Reg::CLOSURE, closure);
    }

    #[inline(always)]
    fn reuse_frame(&mut self, moves: u32) -> Option<()> {
        let is_long = self.flag.unwrap_or(moves > 1);
        self.expect(!is_long || moves <= 3)?;
        self.fuel.loops.take()?;
        self.move_two(1);
        if is_long {
            self.move_two(2);
            (2..moves as usize).for_each(|done| self.move_two(done + 1));
        }
        Some(())
    }

    #[inline(always)]
    fn move_two(&mut self, ahead: usize) {
        self.moves(ahead).into_iter().for_each(|(dst, src)| self.set(dst, self.get(src)));
    }

    /// The two moves that stand `ahead` places after the current tail call.
    #[inline(always)]
    fn moves(&self, ahead: usize) -> [(Reg, Reg); 2] {
        let Op::MoveTwo { dst, src, dst2, src2 } = *self.op(ahead) else {
            // SAFETY: a tail call is followed by as many of these as it says, and by at least one.
            unsafe { unreachable_unchecked() }
        };
        [(dst, src), (dst2, src2)]
    }

    /// An argument of the current tail call, which has yet to make its `moves`.
    #[inline(always)]
    pub fn tail_argument(&self, index: usize, moves: u32) -> Value {
        let reg = Reg::ARGUMENTS.plus(index);
        // The moves are in the order of their arguments, so no later pair can have this one.
        let last = (moves as usize).min(index / 2 + 1);
        let mut moves = (1..=last).rev().flat_map(|ahead| self.moves(ahead));
        self.get(moves.find(|&(dst, _)| dst == reg).map_or(reg, |(_, src)| src))
    }

    #[inline(always)]
    fn caller(&self) -> (*const Instruction, Displacement, Need) {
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
        let (next, frame, _) = self.caller();
        self.set(Reg::RETURN, result);
        (self.pc, self.frame) = (next, self.frame.wrapping_byte_sub(frame.0));
        self.fuel.spare_depth += 1;
    }
}

/// Where a frame returns to, and the operands of the [`Op::Resume`] before that.
///
/// # Safety
///
/// `link` must be the first register of a frame that has not returned.
#[inline(always)]
pub(super) unsafe fn resumption(link: Value) -> (*const Instruction, Displacement, Need) {
    let next: *const Instruction = std::ptr::with_exposed_provenance(link.as_foreign());
    // SAFETY: that address is just past a `Resume`, in code that the parent frame keeps alive.
    unsafe {
        let Op::Resume { frame, need } = (*next.sub(1)).op else { unreachable_unchecked() };
        (next, frame, need)
    }
}

#[inline(always)]
pub(super) fn entry(closure: Closure) -> *const Instruction {
    std::ptr::with_exposed_provenance(closure.code().signature().entry)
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
