//! The dispatch loop as threaded code: each instruction ends by jumping straight to the next.
//!
//! As one big loop, its speed swings by a third with unrelated edits, according to whether the
//! optimiser copies the dispatch into each arm. So [`Cpu::step`] is compiled once for each kind of
//! instruction, which leaves only that kind's arm, and each copy ends in a call to the next. The jump
//! costs about as much as the work, so there is also a handler for each pair of common instructions.
//!
//! Stable Rust does not promise that such a call is a jump, and some builds do not make it one. So
//! every call, return and jump looks at the stack pointer, and goes back to the loop if the handlers
//! have piled up. The compiler puts a jump into any long run without one. The optimiser decides how
//! fast the handlers are, but no build lets them take much more than [`STACK_ALLOWANCE`].

use std::arch::asm;

use super::{Cpu, Position};
use crate::compiler::{Instruction, OpKind};
use crate::heap::Value;
use crate::machine::Machine;

const STACK_ALLOWANCE: usize = 16 << 10;

type Handler = fn(*const Instruction, *mut Value, &mut Machine) -> Position;

macro_rules! singles {
    ($($tens:literal)*) => {
        [$(
            one::<{ $tens }>, one::<{ $tens + 1 }>, one::<{ $tens + 2 }>, one::<{ $tens + 3 }>,
            one::<{ $tens + 4 }>, one::<{ $tens + 5 }>, one::<{ $tens + 6 }>, one::<{ $tens + 7 }>,
            one::<{ $tens + 8 }>, one::<{ $tens + 9 }>,
        )*]
    };
}

static SINGLES: [Handler; 80] = singles!(0 10 20 30 40 50 60 70);

const _: () = assert!((OpKind::Capture as usize) < SINGLES.len(), "the last `Op` needs a handler");

/// Defines `pair`, for each of `first` followed by one of `first` or of `last`.
macro_rules! pairs {
    (first: $($first:ident)*; last: $($last:ident)*;) => {
        pairs!($($first)* => [$($first)* $($last)*]);
    };
    ($($first:ident)* => $seconds:tt) => {
        fn pair(first: OpKind, second: OpKind) -> Option<Handler> {
            match first {
                $(OpKind::$first => pairs!(second after $first is $seconds),)*
                _ => None,
            }
        }
    };
    ($kind:ident after $first:ident is [$($second:ident)*]) => {
        match $kind {
            $(OpKind::$second => Some(two::<{ OpKind::$first as u8 }, { OpKind::$second as u8 }>),)*
            _ => None,
        }
    };
}

pairs! {
    first: Move MoveTwo Constant Captured AddInt Add Subtract Multiply Car Cdr Cons
        IfNil IfPair IfLess IfLessInt IfNumberEqual IfNumberEqualInt IfSame;
    last: Call CallGlobal CallSelf TailCall TailCallGlobal TailCallSelf Return ReturnConstant;
}

pub(in crate::machine) fn linker(kind: OpKind, next: Option<OpKind>) -> usize {
    let handler = next.and_then(|next| pair(kind, next)).unwrap_or(SINGLES[kind as usize]);
    (handler as *const ()).expose_provenance()
}

#[inline(always)]
fn stack_pointer() -> usize {
    let pointer;
    // SAFETY: this only reads a register. `build.rs` picks this module for these two targets.
    unsafe {
        #[cfg(target_arch = "x86_64")]
        asm!("mov {}, rsp", out(reg) pointer, options(nomem, nostack, preserves_flags));
        #[cfg(target_arch = "aarch64")]
        asm!("mov {}, sp", out(reg) pointer, options(nomem, nostack, preserves_flags));
    }
    pointer
}

impl Machine<'_> {
    /// Runs instructions until one cannot complete here, or until the native stack has grown.
    #[inline(always)]
    pub(super) fn run(&mut self, (pc, frame): Position) -> Position {
        self.state.lowest_stack_pointer = stack_pointer().saturating_sub(STACK_ALLOWANCE);
        next(pc, frame, self)
    }
}

#[inline(always)]
fn next(pc: *const Instruction, frame: *mut Value, machine: &mut Machine) -> Position {
    // SAFETY: `pc` is in live code, all of whose handlers came from `linker`.
    let handler = unsafe {
        std::mem::transmute::<*const (), Handler>(std::ptr::with_exposed_provenance((*pc).handler))
    };
    handler(pc, frame, machine)
}

/// Completes the instruction at `pc`, whose kind is `KIND`, and gives the position after it.
#[inline(always)]
fn step<const KIND: u8>(
    pc: *const Instruction,
    frame: *mut Value,
    machine: &mut Machine,
) -> Option<Position> {
    let mut cpu = Cpu { pc, frame, fuel: &mut machine.state.fuel };
    // SAFETY: `linker` chose the running handler by the kind of this instruction.
    unsafe { std::hint::assert_unchecked(cpu.op(0).kind() as u8 == KIND) };
    if cpu.op(0).kind().always_jumps() && stack_pointer() < machine.state.lowest_stack_pointer {
        return None;
    }
    cpu.step(&mut machine.runtime.heap).map(|()| (cpu.pc, cpu.frame))
}

fn one<const KIND: u8>(
    pc: *const Instruction,
    frame: *mut Value,
    machine: &mut Machine,
) -> Position {
    match step::<KIND>(pc, frame, machine) {
        Some((pc, frame)) => next(pc, frame, machine),
        None => stop(pc, frame),
    }
}

fn two<const FIRST: u8, const SECOND: u8>(
    pc: *const Instruction,
    frame: *mut Value,
    machine: &mut Machine,
) -> Position {
    match step::<FIRST>(pc, frame, machine) {
        Some((second, frame)) if second == pc.wrapping_add(1) => {
            match step::<SECOND>(second, frame, machine) {
                Some((pc, frame)) => next(pc, frame, machine),
                None => stop(second, frame),
            }
        }
        Some((pc, frame)) => next(pc, frame, machine),
        None => stop(pc, frame),
    }
}

/// Out of line, so that every way out of a handler is a last call.
#[cold]
#[inline(never)]
fn stop(pc: *const Instruction, frame: *mut Value) -> Position {
    std::hint::black_box(());
    (pc, frame)
}
