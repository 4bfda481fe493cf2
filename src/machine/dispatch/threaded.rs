//! The dispatch loop as threaded code: each instruction ends by jumping straight to the next.
//!
//! As one big loop, its speed swings by a third with unrelated edits, according to whether the
//! optimiser copies the dispatch into each arm. So [`Cpu::step_of`] is compiled once for each kind of
//! instruction, which leaves only that kind's arm, and each copy ends in a call to the next. To save
//! half of those jumps, there is also a handler for each pair of common instructions.
//!
//! Those handlers guess that they have the usual case, such as integers, which keeps them short. If
//! the guess is ever wrong, that instruction gets a handler that makes none, and keeps it.
//!
//! Stable Rust does not promise that such a call is a jump, and some builds do not make it one. So
//! every call, return and jump looks at the stack pointer, and goes back to the loop if the handlers
//! have piled up. The compiler puts a jump into any long run without one. The optimiser decides how
//! fast the handlers are, but no build lets them take much more than [`STACK_ALLOWANCE`].

use std::arch::asm;

use super::cpu::Guess;
use super::{Cpu, Position};
use crate::compiler::{Instruction, Op, OpKind};
use crate::heap::Value;
use crate::machine::Machine;

const STACK_ALLOWANCE: usize = 16 << 10;

type Handler = fn(*const Instruction, *mut Value, &mut Machine) -> Position;

/// What a handler knows of an instruction: its kind, and its [`Op::flag`]. It is a number because a
/// generic constant can be nothing else.
type Variant = u8;

const FLAG: Variant = 0x80;

fn variant(op: &Op) -> Variant {
    op.kind() as u8 | if op.flag() { FLAG } else { 0 }
}

/// Defines `single` for all the kinds that are listed, and `pair` for each of `first` followed by
/// one of `first` or of `last`. The kinds after a comma have a flag. A kind that is not listed is
/// left to the loop.
macro_rules! handlers {
    (
        first: $($first:ident)*, $($first_flagged:ident)*;
        last: $($last:ident)*, $($last_flagged:ident)*;
        alone: $($alone:ident)*, $($alone_flagged:ident)*;
    ) => {
        fn single(variant: Variant) -> Handler {
            let found = choose!(variant, $($first)* $($last)* $($alone)*,
                $($first_flagged)* $($last_flagged)* $($alone_flagged)*, one);
            found.unwrap_or(stop)
        }

        fn pair(first: Variant, second: Variant) -> Option<Handler> {
            fn after<const FIRST: Variant>(second: Variant) -> Option<Handler> {
                choose!(second, $($first)* $($last)*, $($first_flagged)* $($last_flagged)*, two FIRST)
            }
            let after: Option<fn(Variant) -> _> = choose!(first, $($first)*, $($first_flagged)*, after);
            after?(second)
        }
    };
}

/// The instance of a generic function for `$variant`, if that is listed.
macro_rules! choose {
    ($variant:ident, $($kind:ident)*, $($flagged:ident)*, $($function:ident)+) => {
        choose!($variant [$($function)+] $({ OpKind::$kind as u8 })*
            $({ OpKind::$flagged as u8 } { OpKind::$flagged as u8 | FLAG })*)
    };
    ($variant:ident $function:tt $($listed:tt)*) => {
        match $variant {
            $(_ if $variant == $listed => Some(choose!($function $listed) as _),)*
            _ => None,
        }
    };
    ([$function:ident $($first:ident)?] $last:tt) => { $function::<$($first,)? $last> };
}

handlers! {
    first: Move MoveTwo Constant Captured UnboxCaptured Closure AddInt Add Subtract Multiply Car Cdr
        Cons CheckNumber CalleeGlobal,
        IfNil IfPair IfLess IfLessInt IfNumberEqual IfNumberEqualInt IfSame;
    last: Call CallGlobal CallSelf Return ReturnConstant Jump,
        TailCall TailCallGlobal TailCallSelf;
    alone: Global SetGlobal Free Box Unbox SetBox Divide AddConstant SubtractConstant
        MultiplyConstant DivideConstant List Check Callee CallLast ReturnNothing,
        IfNumber IfSymbol IfClass IfLessOrEqual IfLessOrEqualInt IfGreaterInt IfGreaterOrEqualInt
        IfStrings IfEqv IfEqual;
}

pub(in crate::machine) fn linker(op: &Op, next: Option<&Op>) -> usize {
    let first = variant(op);
    address(next.and_then(|next| pair(first, variant(next))).unwrap_or_else(|| single(first)))
}

fn address(handler: Handler) -> usize {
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
    let mut address = pc.expose_provenance();
    // SAFETY: `pc` is in live code and is no operand, so its handler came from this module. The empty
    // assembly keeps the optimiser from finding that by the old `pc`, which costs an instruction.
    let (pc, handler) = unsafe {
        asm!("/* {} */", inout(reg) address, options(pure, nomem, nostack, preserves_flags));
        let pc: *const Instruction = std::ptr::with_exposed_provenance(address);
        let handler = std::ptr::with_exposed_provenance((*pc).handler.get());
        (pc, std::mem::transmute::<*const (), Handler>(handler))
    };
    handler(pc, frame, machine)
}

/// Completes the instruction at `pc`, which is a `VARIANT`, and goes on. `then` runs the instruction
/// right after it.
#[inline(always)]
fn step<const VARIANT: Variant>(
    (pc, frame): Position,
    machine: &mut Machine,
    guess: Guess,
    then: impl FnOnce(*const Instruction, *mut Value, &mut Machine) -> Position,
) -> Position {
    let kind = const { OpKind::ALL[(VARIANT & !FLAG) as usize] };
    let flag = Some(VARIANT & FLAG != 0);
    let mut cpu = Cpu { guess, flag, ..Cpu::new((pc, frame), &mut machine.state.fuel) };
    // SAFETY: `linker` chose the running handler by the variant of this instruction.
    unsafe { std::hint::assert_unchecked(cpu.op(0).kind() == kind) };
    if kind.always_jumps() && stack_pointer() < machine.state.lowest_stack_pointer {
        return stop(pc, frame, machine);
    }
    match cpu.step_of(kind, &mut machine.runtime.heap) {
        Some(()) if cpu.jumped => next(cpu.pc, cpu.frame, machine),
        Some(()) => then(cpu.pc, cpu.frame, machine),
        None if cpu.guess == Guess::Wrong => stop_guessing::<VARIANT>(pc, frame, machine),
        None => stop(pc, frame, machine),
    }
}

#[inline(always)]
fn one<const VARIANT: Variant>(
    pc: *const Instruction,
    frame: *mut Value,
    machine: &mut Machine,
) -> Position {
    step::<VARIANT>((pc, frame), machine, Guess::Allowed, next)
}

fn two<const FIRST: Variant, const SECOND: Variant>(
    pc: *const Instruction,
    frame: *mut Value,
    machine: &mut Machine,
) -> Position {
    step::<FIRST>((pc, frame), machine, Guess::Allowed, one::<SECOND>)
}

#[cold]
#[inline(never)]
fn stop_guessing<const VARIANT: Variant>(
    pc: *const Instruction,
    frame: *mut Value,
    machine: &mut Machine,
) -> Position {
    // SAFETY: `pc` is in live code.
    unsafe { (*pc).handler.set(address(general::<VARIANT>)) };
    general::<VARIANT>(pc, frame, machine)
}

#[inline(never)]
fn general<const VARIANT: Variant>(
    pc: *const Instruction,
    frame: *mut Value,
    machine: &mut Machine,
) -> Position {
    step::<VARIANT>((pc, frame), machine, Guess::Forbidden, next)
}

/// Out of line, so that every way out of a handler is a last call.
#[cold]
#[inline(never)]
fn stop(pc: *const Instruction, frame: *mut Value, _: &mut Machine) -> Position {
    std::hint::black_box(());
    (pc, frame)
}
