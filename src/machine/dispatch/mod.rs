//! The fast path: runs instructions until one needs more than [`Cpu::step`] does. [`super::slow`]
//! then looks at that same instruction and does the rest: big numbers, collection, output, errors.
//!
//! Registers and instructions are read without bounds checks. That rests on three promises. The
//! compiler names no register past a frame's size, and ends every path with a return. The stack has
//! room for one more frame of the largest size than [`Fuel::calls`](super::Fuel) allows. And running code is
//! kept alive by the closure in its frame.
#![allow(unsafe_code)]

mod cpu;
mod recover;
mod step;
#[cfg(threaded)]
mod threaded;

pub(super) use cpu::callee;
#[cfg(threaded)]
pub(super) use threaded::linker;

use super::Machine;
use super::calls::Arguments;
use crate::compiler::{CallSite, Instruction, Op, Reg, Want};
use crate::heap::{Sweep, Value};
use crate::language::Limit;
use cpu::{Cpu, entry, resumption};

/// The plain loop needs no handlers.
#[cfg(not(threaded))]
pub(super) fn linker(_: &Op, _: Option<&Op>) -> usize {
    0
}

/// The next instruction, and the current frame.
type Position = (*const Instruction, *mut Value);

impl Machine<'_> {
    /// Runs up to an instruction that needs the slow path, and gives that instruction.
    #[inline]
    pub(super) fn dispatch(&mut self) -> Op {
        let mut position = self.position();
        loop {
            let (pc, frame) = self.run(position);
            let mut cpu = Cpu::new((pc, frame), &mut self.state.fuel);
            let (heap, observed) = (&mut self.runtime.heap, self.runtime.observed);
            if cpu.recover(heap, observed).or_else(|| cpu.step(heap)).is_none() {
                let op = *cpu.op(0);
                self.pause((pc, frame));
                return op;
            }
            position = (cpu.pc, cpu.frame);
        }
    }

    /// Runs instructions until one cannot complete here.
    #[cfg(not(threaded))]
    fn run(&mut self, (pc, frame): Position) -> Position {
        let mut cpu = Cpu::new((pc, frame), &mut self.state.fuel);
        while cpu.step(&mut self.runtime.heap).is_some() {}
        (cpu.pc, cpu.frame)
    }

    #[inline(always)]
    fn position(&mut self) -> Position {
        let pc = std::ptr::with_exposed_provenance(self.state.pc);
        (pc, self.roots.stack.as_mut_ptr().wrapping_add(self.state.base))
    }

    #[inline(always)]
    fn pause(&mut self, (pc, frame): Position) {
        self.state.pc = pc.addr();
        self.state.base = (frame.addr() - self.roots.stack.as_ptr().addr()) / size_of::<Value>();
    }

    /// Makes `call`, whose instruction is at `address`, on a closure and its arguments. The stack
    /// must have room for their frame. Gives `None` if that is one call too many.
    pub(super) fn enter(&mut self, call: CallSite, address: usize, values: &[Value]) -> Option<()> {
        let count = values.len() as u32 - 1;
        let closure = callee(values[0], count).expect("the caller has checked the count");
        let frame = if let Want::Tail = call.want { Reg::RETURN } else { call.frame };
        let start = self.state.base + frame.then(Reg::CLOSURE).index();
        self.roots.stack[start..][..values.len()].copy_from_slice(values);

        let (pc, frame) = (std::ptr::with_exposed_provenance(address), self.position().1);
        let mut cpu = Cpu::new((pc, frame), &mut self.state.fuel);
        match call.want {
            Want::Tail => cpu.pc = entry(closure),
            Want::Last(_) => cpu.call_last(call.frame, count)?,
            Want::Value(..) | Want::Effect => cpu.call(values[0], call.frame, count)?,
        }
        let position = (cpu.pc, cpu.frame);
        self.pause(position);
        Some(())
    }

    /// The arguments of `call`, which is the current instruction.
    pub(super) fn arguments(&mut self, call: CallSite) -> Arguments {
        let cpu = Cpu::new(self.position(), &mut self.state.fuel);
        let argument = |index| match cpu.op(0).moves() {
            Some(moves) => cpu.tail_argument(index, moves),
            None => cpu.get(call.frame.then(Reg::ARGUMENTS).plus(index)),
        };
        (0..call.count as usize).map(argument).collect()
    }

    /// Ends `call`, the current instruction, as if a procedure had returned `result` to it.
    pub(super) fn complete(&mut self, call: CallSite, result: Value) {
        let (pc, frame) = self.position();
        let mut cpu = Cpu::new((pc, frame), &mut self.state.fuel);
        match call.want {
            Want::Tail | Want::Last(_) => cpu.pop_frame(result),
            Want::Value(..) | Want::Effect => cpu.resume(call.frame, result),
        }
        let position = (cpu.pc, cpu.frame);
        self.pause(position);
    }

    /// Each frame that waits for a call to return, innermost first: its base, and its `Resume`.
    pub(super) fn callers(&self) -> impl Iterator<Item = (usize, usize)> {
        let mut base = self.state.base;
        std::iter::from_fn(move || {
            // SAFETY: `base` starts at the current frame and follows the frames down.
            let (next, frame, ..) = unsafe { resumption(self.roots.stack[base]) };
            (next.addr() != self.exit_address()).then(|| {
                base -= frame.registers();
                (base, next.wrapping_sub(1).addr())
            })
        })
    }

    /// Collects with the first `live` registers as roots, and drops the other registers.
    pub(super) fn collect_below(&mut self, live: usize, sweep: Sweep) -> Result<(), Limit> {
        self.roots.trim(live);
        self.runtime.heap.set_outside_bytes(self.roots.bytes(live));
        // SAFETY: between instructions and between forms, the machine has values only in its roots.
        // A register below `live` may be stale, but it was either a root of the last collection or
        // written since, because each collection drops all the others.
        unsafe { self.runtime.heap.collect(self.roots.all(), sweep) }
    }
}
