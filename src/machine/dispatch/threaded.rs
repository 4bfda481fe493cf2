//! The dispatch loop as threaded code: each instruction ends by jumping straight to the next.
//!
//! As one big loop, its speed swings by a third with unrelated edits, according to whether the
//! optimiser copies the dispatch into each arm. So [`Cpu::step`] is compiled once for each kind of
//! instruction, which leaves only that kind's arm, and each copy ends in a call to the next.
//!
//! Stable Rust does not promise that such a call is a jump. An optimised build makes it one as long
//! as the handler passes no local's address to a real call. `build.rs` picks this module only for
//! such builds, and `.ci/run` takes every handler through a long loop on a small stack.

use super::Cpu;
use crate::compiler::{Op, Place};
use crate::heap::Value;
use crate::machine::Machine;

type Handler = fn(*const Op, *mut Value, &mut Machine) -> *const Op;

macro_rules! handlers {
    ($($tens:literal)*) => {
        [$(
            handle::<{ $tens }>, handle::<{ $tens + 1 }>, handle::<{ $tens + 2 }>, handle::<{ $tens + 3 }>,
            handle::<{ $tens + 4 }>, handle::<{ $tens + 5 }>, handle::<{ $tens + 6 }>, handle::<{ $tens + 7 }>,
            handle::<{ $tens + 8 }>, handle::<{ $tens + 9 }>,
        )*]
    };
}

static HANDLERS: [Handler; 70] = handlers!(0 10 20 30 40 50 60);

const _: () = assert!(
    (tag(&Op::Capture(Place::Captured(0))) as usize) < HANDLERS.len(),
    "the last `Op` needs a handler"
);

#[inline(always)]
const fn tag(op: &Op) -> u8 {
    // SAFETY: `Op` is `repr(u8)`, so its first byte is its discriminant.
    unsafe { *std::ptr::from_ref(op).cast() }
}

impl Machine<'_> {
    #[inline(always)]
    pub(super) fn run(&mut self, pc: *const Op, frame: *mut Value) -> *const Op {
        // SAFETY: `pc` is in live code, and the assertion above gives every discriminant a handler.
        let handler = unsafe { HANDLERS.get_unchecked(usize::from(tag(&*pc))) };
        handler(pc, frame, self)
    }
}

fn handle<const TAG: u8>(pc: *const Op, frame: *mut Value, machine: &mut Machine) -> *const Op {
    let mut cpu = Cpu { pc, frame, fuel: &mut machine.state.fuel };
    // SAFETY: `run` chose this handler by the instruction's discriminant.
    unsafe { std::hint::assert_unchecked(tag(cpu.op(0)) == TAG) };
    match (cpu.step(&mut machine.runtime.heap), cpu) {
        (Some(()), Cpu { pc, frame, .. }) => machine.run(pc, frame),
        (None, _) => stumble(pc, frame, machine),
    }
}

#[cold]
#[inline(never)]
fn stumble(pc: *const Op, frame: *mut Value, machine: &mut Machine) -> *const Op {
    let mut cpu = Cpu { pc, frame, fuel: &mut machine.state.fuel };
    match (cpu.recover(&mut machine.runtime.heap, &machine.shortcuts), cpu.pc) {
        (Some(()), pc) => machine.run(pc, frame),
        (None, _) => machine.pause(pc, frame),
    }
}
