//! The dispatch loop as threaded code: each instruction ends by jumping straight to the next.
//!
//! As one big loop, its speed swings by a third with unrelated edits, according to whether the
//! optimiser copies the dispatch into each arm. So [`Cpu::step`] is compiled once for each kind of
//! instruction, which leaves only that kind's arm, and each copy ends in a call to the next.
//!
//! Stable Rust does not promise that such a call is a jump, and some builds do not make it one. So
//! the handlers count down a budget, and return when it is spent. The optimiser decides how fast
//! they are, but no build can have more than [`BUDGET`] of them on the native stack.

use super::{Cpu, Position};
use crate::compiler::{Op, Place};
use crate::heap::Value;
use crate::machine::Machine;

const BUDGET: usize = 512;

type Handler = fn(*const Op, *mut Value, &mut Machine, usize) -> Position;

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
    /// Runs instructions until one cannot complete here, or until the budget is spent.
    #[inline(always)]
    pub(super) fn run(&mut self, (pc, frame): Position) -> Position {
        next(pc, frame, self, BUDGET)
    }
}

#[inline(always)]
fn next(pc: *const Op, frame: *mut Value, machine: &mut Machine, budget: usize) -> Position {
    // SAFETY: `pc` is in live code, and the assertion above gives every discriminant a handler.
    let handler = unsafe { HANDLERS.get_unchecked(usize::from(tag(&*pc))) };
    handler(pc, frame, machine, budget)
}

fn handle<const TAG: u8>(
    pc: *const Op,
    frame: *mut Value,
    machine: &mut Machine,
    budget: usize,
) -> Position {
    let mut cpu = Cpu { pc, frame, fuel: &mut machine.state.fuel };
    // SAFETY: `next` chose this handler by the instruction's discriminant.
    unsafe { std::hint::assert_unchecked(tag(cpu.op(0)) == TAG) };
    let budget = budget.wrapping_sub(1);
    if budget == 0 || cpu.step(&mut machine.runtime.heap).is_none() {
        return stop(pc, frame);
    }
    next(cpu.pc, cpu.frame, machine, budget)
}

/// Out of line, so that every way out of a handler is a last call.
#[cold]
#[inline(never)]
fn stop(pc: *const Op, frame: *mut Value) -> Position {
    std::hint::black_box(());
    (pc, frame)
}
