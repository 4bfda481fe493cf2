//! The dispatch loop: the common case of every common instruction, and nothing else.
//!
//! An instruction either completes here or changes nothing and leaves the loop, which is what each
//! `?` does. [`super::slow`] then looks at the same instruction and does the rest: big numbers,
//! collection, output, errors.
//!
//! Registers and instructions are read without bounds checks. That rests on three promises. The
//! compiler names no register past a frame's size, and ends every path with a return. The stack has
//! room for one more frame of the largest size than [`State::calls`] allows. And running code is
//! kept alive by the closure in its frame.
#![allow(unsafe_code)]

use std::cmp::Ordering;
use std::convert::Infallible;
use std::hint::unreachable_unchecked;

use super::shortcuts::Shortcuts;
use super::{Machine, State};
use crate::builtins::quick_eqv;
use crate::compiler::{Branch, Need, Offset, Op, Place, Reg};
use crate::heap::{Closure, Heap, Sweep, Value};

impl Machine<'_> {
    /// Runs up to an instruction that needs the slow path, and gives that instruction.
    #[inline(never)]
    pub(super) fn dispatch(&mut self) -> Op {
        let State { pc, base, calls, spare_depth, loops } = self.state;
        let stack = self.stack.as_mut_ptr();
        let (pc, frame) = (std::ptr::with_exposed_provenance(pc), stack.wrapping_add(base));
        let mut cpu = Cpu { pc, frame, calls, spare_depth, loops };
        while cpu.run(&mut self.runtime.heap).is_none() && cpu.take_known_detour(&self.shortcuts) {}
        let Cpu { pc, frame, calls, spare_depth, loops } = cpu;
        let base = (frame.addr() - stack.addr()) / size_of::<Value>();
        self.state = State { pc: pc.addr(), base, calls, spare_depth, loops };
        *cpu.op(0)
    }

    /// Each frame that waits for a call to return, innermost first: its base, and where it resumes.
    pub(super) fn callers(&self) -> impl Iterator<Item = (usize, usize)> {
        let mut base = self.state.base;
        std::iter::from_fn(move || {
            // SAFETY: `base` starts at the current frame and follows the frames down.
            let (resume, frame, ..) = unsafe { resumption(self.stack[base]) };
            (resume.addr() != self.exit_address()).then(|| {
                base -= frame.index();
                (base, resume.addr())
            })
        })
    }

    /// Collects with the first `live` registers as roots, and drops the other registers.
    pub(super) fn collect_below(&mut self, live: usize, sweep: Sweep) -> bool {
        self.stack.truncate(live);
        self.shortcuts = Shortcuts::default();
        // SAFETY: between instructions and between forms, the machine holds values only on its
        // stack and in the shortcuts. A register below `live` may be stale, but it was either a root of the last
        // collection or written since, because each collection drops all the others.
        unsafe { self.runtime.heap.collect(&self.stack, sweep) }
    }
}

/// [`State`] with pointers for indices, small enough to stay in the processor's registers.
struct Cpu {
    pc: *const Op,
    frame: *mut Value,
    calls: usize,
    spare_depth: usize,
    loops: usize,
}

impl Cpu {
    #[inline(always)]
    #[rustfmt::skip]
    fn run(&mut self, heap: &mut Heap) -> Option<Infallible> {
        loop {
            match *self.op(0) {
                Op::Move { dst, src } => self.put(dst, self.get(src)),
                Op::MoveTwo { dst, src, dst2, src2 } => {
                    self.set(dst, self.get(src));
                    self.put(dst2, self.get(src2));
                }
                Op::Constant { dst, value } => self.put(dst, value),
                Op::Global { dst, name } => self.put(dst, bound(name.global())?),
                Op::SetGlobal { name, src } => {
                    bound(name.global()).filter(|_| !heap.is_saturated())?;
                    heap.redefine(name, self.get(src));
                    self.skip(1);
                }
                Op::Captured { dst, index } => self.put(dst, self.captured(index)),
                Op::Box { reg } => self.put(reg, room(heap, 2)?.variable(self.get(reg)).value()),
                Op::Unbox { dst, variable } => self.put(dst, self.get(variable).as_variable()?.get()),
                Op::SetBox { variable, src } => {
                    let variable = self.get(variable).as_variable().filter(|_| !heap.is_saturated())?;
                    heap.assign(variable, self.get(src));
                    self.skip(1);
                }
                Op::Closure { dst, code } => {
                    let count = code.signature().captures as usize;
                    let closure = room(heap, 1 + count)?.closure(code, |index| self.capture(1 + index));
                    self.set(dst, closure.value());
                    self.skip(1 + count);
                }

                Op::Add { dst, a, b } => self.put(dst, self.get(a).quick_add(self.get(b))?),
                Op::Subtract { dst, a, b } => self.put(dst, self.get(a).quick_subtract(self.get(b))?),
                Op::Multiply { dst, a, b } => self.put(dst, self.get(a).quick_multiply(self.get(b))?),
                Op::Divide { dst, a, b } => self.put(dst, self.get(a).quick_divide(self.get(b))?),
                Op::AddInt { dst, a, b } => self.put(dst, self.get(a).quick_add(b.value())?),
                Op::AddConstant { dst, a, b } => self.put(dst, self.get(a).quick_add(b)?),
                Op::SubtractConstant { dst, a, b } => self.put(dst, self.get(a).quick_subtract(b)?),
                Op::MultiplyConstant { dst, a, b } => self.put(dst, self.get(a).quick_multiply(b)?),
                Op::DivideConstant { dst, a, b } => self.put(dst, self.get(a).quick_divide(b)?),
                Op::Car { dst, pair } => self.put(dst, self.get(pair).as_pair()?.car()),
                Op::Cdr { dst, pair } => self.put(dst, self.get(pair).as_pair()?.cdr()),
                Op::Cons { dst, car, cdr } => self.put(dst, room(heap, 2)?.cons(self.get(car), self.get(cdr)).value()),
                Op::List { dst, first, count } => {
                    let heap = room(heap, 2 * count as usize)?;
                    let items = (0..count as usize).map(|index| self.get(first.plus(index)));
                    self.put(dst, items.rfold(Value::NIL, |rest, item| heap.cons(item, rest).value()));
                }
                Op::CheckNumber { src } => self.get(src).is_number().then(|| self.skip(1))?,
                Op::Check { src, expected } => expected.admits(self.get(src)).then(|| self.skip(1))?,

                Op::Jump { to } => self.jump(to),
                Op::IfNil { src, branch } => self.branch(branch, self.get(src).is_nil()),
                Op::IfPair { src, branch } => self.branch(branch, self.get(src).as_pair().is_some()),
                Op::IfNumber { src, branch } => self.branch(branch, self.get(src).is_number()),
                Op::IfSymbol { src, branch } => self.branch(branch, self.get(src).as_symbol().is_some()),
                Op::IfClass { src, class, branch } => self.branch(branch, class.contains(self.get(src))),
                Op::IfLess { a, b, branch } => self.compare(a, self.get(b), Ordering::is_lt, branch)?,
                Op::IfLessOrEqual { a, b, branch } => self.compare(a, self.get(b), Ordering::is_le, branch)?,
                Op::IfNumberEqual { a, b, branch } => self.compare(a, self.get(b), Ordering::is_eq, branch)?,
                Op::IfLessInt { a, b, branch } => self.compare(a, b.value(), Ordering::is_lt, branch)?,
                Op::IfLessOrEqualInt { a, b, branch } => self.compare(a, b.value(), Ordering::is_le, branch)?,
                Op::IfGreaterInt { a, b, branch } => self.compare(a, b.value(), Ordering::is_gt, branch)?,
                Op::IfGreaterOrEqualInt { a, b, branch } => self.compare(a, b.value(), Ordering::is_ge, branch)?,
                Op::IfNumberEqualInt { a, b, branch } => self.compare(a, b.value(), Ordering::is_eq, branch)?,
                Op::IfStrings { relation, a, b, branch } => {
                    self.branch(branch, relation.holds(self.get(a).as_text()?.quick_compare(self.get(b).as_text()?)?));
                }
                Op::IfSame { a, b, branch } => self.branch(branch, self.get(a) == b),
                Op::IfEqv { a, b, branch } | Op::IfEqual { a, b, branch } => {
                    self.branch(branch, quick_eqv(self.get(a), self.get(b))?);
                }

                Op::Callee { dst, src, count } => self.put(dst, callee(self.get(src), count)?.value()),
                Op::CalleeGlobal { dst, name, count } => self.put(dst, callee(name.global(), count)?.value()),
                Op::Call { callee, frame, count } => self.call(self.get(callee), frame, count)?,
                Op::CallGlobal { name, frame, count } => self.call(name.global(), frame, count)?,
                Op::CallSelf { name, frame, entry, .. } if name.global() == self.get(Reg::CLOSURE) => {
                    self.push_frame(name.global(), frame)?;
                    self.jump(entry);
                }
                Op::CallSelf { name, frame, count, .. } => self.call(name.global(), frame, count)?,
                Op::CallLast { frame, count } => self.call_last(frame, count)?,
                Op::TailCall { callee, count, moves } => self.tail_call(self.get(callee), count, moves)?,
                Op::TailCallGlobal { name, count, moves } => self.tail_call(name.global(), count, moves)?,
                Op::TailCallSelf { name, moves, entry, .. } if name.global() == self.get(Reg::CLOSURE) => {
                    self.reuse_frame(moves)?;
                    self.jump(entry);
                }
                Op::TailCallSelf { name, count, moves, .. } => self.tail_call(name.global(), count, moves)?,
                Op::Return { src } => self.pop_frame(self.get(src)),
                Op::ReturnConstant { value } => self.pop_frame(value),
                Op::ReturnNothing => (self.need() == Need::Nothing).then(|| self.pop_frame(Value::NIL))?,
                Op::Rejoin { address } => self.pc = std::ptr::with_exposed_provenance(address),

                Op::Apply { .. } | Op::Compile { .. } | Op::Define { .. } | Op::CleanEnvironment | Op::Exit
                | Op::Raise | Op::Halt | Op::Resume { .. } | Op::Capture(_) => return None,
            }
        }
    }

    /// Goes on in a detour, if this is a call that lately took one for the same head.
    #[inline(always)]
    fn take_known_detour(&mut self, shortcuts: &Shortcuts) -> bool {
        let head = match *self.op(0) {
            Op::Callee { src: callee, .. }
            | Op::Call { callee, .. }
            | Op::TailCall { callee, .. } => self.get(callee),
            Op::CalleeGlobal { name, .. }
            | Op::CallGlobal { name, .. }
            | Op::TailCallGlobal { name, .. } => name.global(),
            _ => return false,
        };
        let entry = shortcuts.detour(self.pc.addr(), head);
        entry.inspect(|&entry| self.pc = std::ptr::with_exposed_provenance(entry)).is_some()
    }

    /// The instruction `ahead` places after the current one.
    #[inline(always)]
    fn op<'a>(&self, ahead: usize) -> &'a Op {
        // SAFETY: `pc` is in live code, and callers look ahead only at an instruction's operands.
        unsafe { &*self.pc.add(ahead) }
    }

    #[inline(always)]
    fn get(&self, reg: Reg) -> Value {
        // SAFETY: the register is within the frame, and the frame within the stack.
        unsafe { *self.frame.add(reg.index()) }
    }

    #[inline(always)]
    fn set(&mut self, reg: Reg, value: Value) {
        // SAFETY: as for `get`.
        unsafe { *self.frame.add(reg.index()) = value }
    }

    /// Stores an instruction's result and goes on to the next.
    #[inline(always)]
    fn put(&mut self, dst: Reg, value: Value) {
        self.set(dst, value);
        self.skip(1);
    }

    #[inline(always)]
    fn skip(&mut self, ops: usize) {
        self.pc = self.pc.wrapping_add(ops);
    }

    #[inline(always)]
    fn jump(&mut self, to: Offset) {
        self.pc = self.pc.wrapping_byte_offset(to.0 as isize);
    }

    #[inline(always)]
    fn branch(&mut self, branch: Branch, outcome: bool) {
        if outcome {
            self.jump(branch.yes);
            // Keeps this a jump. A conditional move would make the next instruction wait for the test.
            std::sync::atomic::compiler_fence(std::sync::atomic::Ordering::Acquire);
        } else {
            self.jump(branch.no);
        }
    }

    #[inline(always)]
    fn compare(
        &mut self,
        a: Reg,
        b: Value,
        holds: impl Fn(Ordering) -> bool,
        branch: Branch,
    ) -> Option<()> {
        self.get(a).quick_compare(b, holds).map(|outcome| self.branch(branch, outcome))
    }

    #[inline(always)]
    fn captured(&self, index: u32) -> Value {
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
    fn capture(&self, ahead: usize) -> Value {
        match *self.op(ahead) {
            Op::Capture(Place::Register(reg)) => self.get(reg),
            Op::Capture(Place::Captured(index)) => self.captured(index),
            // SAFETY: `Closure` is followed by one `Capture` for each capture of its code.
            _ => unsafe { unreachable_unchecked() },
        }
    }

    #[inline(always)]
    fn call(&mut self, head: Value, frame: Reg, count: u32) -> Option<()> {
        let closure = callee(head, count)?;
        self.push_frame(head, frame)?;
        self.enter(closure);
        Some(())
    }

    #[inline(always)]
    fn tail_call(&mut self, head: Value, count: u32, moves: u32) -> Option<()> {
        let closure = callee(head, count)?;
        self.reuse_frame(moves)?;
        self.set(Reg::CLOSURE, head);
        self.enter(closure);
        Some(())
    }

    #[inline(always)]
    fn call_last(&mut self, frame: Reg, count: u32) -> Option<()> {
        let closure = callee(self.get(frame.then(Reg::CLOSURE)), count)?;
        let source = self.frame.wrapping_add(frame.index());
        if self.need() == Need::LastValue {
            self.loops = self.loops.checked_sub(1)?;
            // The parent is two registers that only wait to check the value. Take its place.
            let running = self.get(Reg::CLOSURE);
            self.frame = self.frame.wrapping_sub(Reg::ARGUMENTS.index());
            self.set(Reg::CLOSURE, running);
        } else {
            self.calls = self.calls.checked_sub(1)?;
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
    fn enter(&mut self, closure: Closure) {
        self.pc = std::ptr::with_exposed_provenance(closure.code().signature().entry);
    }

    /// The one check of a call: `calls` stands for the stack, the depth limit and the clock.
    #[inline(always)]
    fn push_frame(&mut self, closure: Value, frame: Reg) -> Option<()> {
        self.calls = self.calls.checked_sub(1)?;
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
    fn reuse_frame(&mut self, moves: u32) -> Option<()> {
        self.loops = self.loops.checked_sub(1)?;
        let mut ahead = 1;
        loop {
            // SAFETY: a tail call is followed by that many of these, and by at least one.
            let Op::MoveTwo { dst, src, dst2, src2 } = *self.op(ahead) else {
                unsafe { unreachable_unchecked() }
            };
            self.set(dst, self.get(src));
            self.set(dst2, self.get(src2));
            if ahead == moves as usize {
                return Some(());
            }
            ahead += 1;
        }
    }

    #[inline(always)]
    fn caller(&self) -> (*const Op, Reg, Need) {
        // SAFETY: this is the current frame.
        unsafe { resumption(self.get(Reg::RETURN)) }
    }

    #[inline(always)]
    fn need(&self) -> Need {
        self.caller().2
    }

    #[inline(always)]
    fn pop_frame(&mut self, result: Value) {
        let (resume, frame, _) = self.caller();
        self.pc = resume;
        self.put(Reg::RETURN, result);
        self.frame = self.frame.wrapping_sub(frame.index());
        self.spare_depth += 1;
    }
}

/// Where a frame returns to, and the operands of the [`Op::Resume`] there.
///
/// # Safety
///
/// `link` must be the first register of a frame that has not returned.
#[inline(always)]
unsafe fn resumption(link: Value) -> (*const Op, Reg, Need) {
    let resume = std::ptr::with_exposed_provenance(link.as_foreign());
    // SAFETY: that register is the address of a `Resume`, in code that the parent frame keeps alive.
    unsafe {
        let Op::Resume { frame, need } = *resume else { unreachable_unchecked() };
        (resume, frame, need)
    }
}

#[inline(always)]
fn bound(value: Value) -> Option<Value> {
    (value != Value::UNBOUND).then_some(value)
}

/// `head`, if it is a closure that takes `count` arguments.
#[inline(always)]
pub(super) fn callee(head: Value, count: u32) -> Option<Closure> {
    head.as_closure().filter(|closure| closure.code().signature().arity == count)
}

#[inline(always)]
fn room(heap: &mut Heap, words: usize) -> Option<&mut Heap> {
    heap.has_room(words).then_some(heap)
}
