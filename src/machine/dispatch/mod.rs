//! The fast path: runs instructions until one needs more than [`Cpu::step`] does. [`super::slow`]
//! then looks at that same instruction and does the rest: big numbers, collection, output, errors.
//!
//! Registers and instructions are read without bounds checks. That rests on three promises. The
//! compiler names no register past a frame's size, and ends every path with a return. The stack has
//! room for one more frame of the largest size than [`Fuel::calls`](super::Fuel) allows. And running code is
//! kept alive by the closure in its frame.
#![allow(unsafe_code)]

mod cpu;
mod step;
#[cfg(threaded)]
mod threaded;

pub(super) use cpu::callee;

use super::Machine;
use super::shortcuts::Shortcuts;
use crate::compiler::Op;
use crate::heap::{Sweep, Value};
use cpu::{Cpu, resumption};

impl Machine<'_> {
    /// Runs up to an instruction that needs the slow path, and gives that instruction.
    #[inline]
    pub(super) fn dispatch(&mut self) -> Op {
        let pc = std::ptr::with_exposed_provenance(self.state.pc);
        let frame = self.stack.as_mut_ptr().wrapping_add(self.state.base);
        // SAFETY: the machine stopped at an instruction of live code.
        unsafe { *self.run(pc, frame) }
    }

    /// The dispatch loop, for builds in which `threaded` cannot rely on the optimiser.
    #[cfg(not(threaded))]
    fn run(&mut self, pc: *const Op, frame: *mut Value) -> *const Op {
        let (mut cpu, heap) =
            (Cpu { pc, frame, fuel: &mut self.state.fuel }, &mut self.runtime.heap);
        while cpu.step(heap).or_else(|| cpu.recover(heap, &self.shortcuts)).is_some() {}
        let Cpu { pc, frame, .. } = cpu;
        self.pause(pc, frame)
    }

    #[inline(always)]
    fn pause(&mut self, pc: *const Op, frame: *mut Value) -> *const Op {
        self.state.pc = pc.addr();
        self.state.base = (frame.addr() - self.stack.as_ptr().addr()) / size_of::<Value>();
        pc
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
        // stack and in the shortcuts. A register below `live` may be stale, but it was either a root
        // of the last collection or written since, because each collection drops all the others.
        unsafe { self.runtime.heap.collect(&self.stack, sweep) }
    }
}
