//! The dispatch loop as threaded code: each instruction ends by jumping straight to the next.
//!
//! As one big loop, its speed swings by a third with unrelated edits, according to whether the
//! optimiser copies the dispatch into each arm. So [`Cpu::step`] is compiled once for each kind of
//! instruction, which leaves only that kind's arm, and each copy ends in a call to the next. The jump
//! costs about as much as the work, so there is also a handler for each pair of common instructions.
//!
//! Those handlers guess that they have the usual case, such as integers, which keeps them short. If
//! the guess is ever wrong, that instruction gets a handler that tries floats, and then any case.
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

/// What a handler knows of an instruction: its kind, and whether it is a test that jumps on true.
/// It is a number because a generic constant can be nothing else.
type Variant = u8;

const ON_TRUE: Variant = 0x80;

fn variant(op: &Op) -> Variant {
    let on_true = { *op }.branch_mut().is_some_and(|branch| branch.when);
    op.kind() as u8 | if on_true { ON_TRUE } else { 0 }
}

/// Defines `single` for all the kinds that are listed, and `pair` for each of `first` followed by
/// one of `first` or of `last`. Any other kind gets the handler `stop`.
macro_rules! handlers {
    (
        first: $($first:ident)*, $($test:ident)*;
        last: $($last:ident)*;
        alone: $($alone:ident)*, $($lone_test:ident)*;
    ) => {
        fn single(variant: Variant) -> Handler {
            let found = choose!(variant, $($first)* $($last)* $($alone)*, $($test)* $($lone_test)*, one);
            found.unwrap_or(stop)
        }

        fn pair(first: Variant, second: Variant) -> Option<Handler> {
            fn after<const FIRST: Variant>(second: Variant) -> Option<Handler> {
                choose!(second, $($first)* $($last)*, $($test)*, two FIRST)
            }
            let after: Option<fn(Variant) -> _> = choose!(first, $($first)*, $($test)*, after);
            after?(second)
        }
    };
}

/// The instance of a generic function for `$variant`, if that is listed.
macro_rules! choose {
    ($variant:ident, $($kind:ident)*, $($test:ident)*, $($function:ident)+) => {
        choose!($variant [$($function)+] $({ OpKind::$kind as u8 })*
            $({ OpKind::$test as u8 } { OpKind::$test as u8 | ON_TRUE })*)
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
    last: Call CallGlobal CallSelf TailCall TailCallGlobal TailCallSelf Return ReturnConstant Jump;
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
    // SAFETY: `pc` is in live code, all of whose handlers came from this module. The empty assembly
    // keeps the optimiser from finding the handler by the old `pc`, which costs an instruction.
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
    let kind = const { OpKind::ALL[(VARIANT & !ON_TRUE) as usize] };
    let when = Some(VARIANT & ON_TRUE != 0);
    let mut cpu = Cpu { guess, when, ..Cpu::new((pc, frame), &mut machine.state.fuel) };
    // SAFETY: `linker` chose the running handler by the variant of this instruction.
    unsafe { std::hint::assert_unchecked(cpu.op(0).kind() == kind) };
    if kind.always_jumps() && stack_pointer() < machine.state.lowest_stack_pointer {
        return stop(pc, frame, machine);
    }
    match cpu.step_of(kind, &mut machine.runtime.heap) {
        Some(()) if cpu.jumped => next(cpu.pc, cpu.frame, machine),
        Some(()) => then(cpu.pc, cpu.frame, machine),
        None if cpu.guess != Guess::Wrong => stop(pc, frame, machine),
        None if guess == Guess::Integers => guess_again::<VARIANT>(pc, frame, machine),
        None => general::<VARIANT>(pc, frame, machine),
    }
}

#[inline(always)]
fn one<const VARIANT: Variant>(
    pc: *const Instruction,
    frame: *mut Value,
    machine: &mut Machine,
) -> Position {
    step::<VARIANT>((pc, frame), machine, Guess::Integers, next)
}

fn two<const FIRST: Variant, const SECOND: Variant>(
    pc: *const Instruction,
    frame: *mut Value,
    machine: &mut Machine,
) -> Position {
    step::<FIRST>((pc, frame), machine, Guess::Integers, one::<SECOND>)
}

#[cold]
#[inline(never)]
fn guess_again<const VARIANT: Variant>(
    pc: *const Instruction,
    frame: *mut Value,
    machine: &mut Machine,
) -> Position {
    // SAFETY: `pc` is in live code.
    unsafe { (*pc).handler.set(address(floats::<VARIANT>)) };
    floats::<VARIANT>(pc, frame, machine)
}

#[inline(always)]
fn floats<const VARIANT: Variant>(
    pc: *const Instruction,
    frame: *mut Value,
    machine: &mut Machine,
) -> Position {
    step::<VARIANT>((pc, frame), machine, Guess::Floats, next)
}

#[inline(never)]
fn general<const VARIANT: Variant>(
    pc: *const Instruction,
    frame: *mut Value,
    machine: &mut Machine,
) -> Position {
    step::<VARIANT>((pc, frame), machine, Guess::Nothing, next)
}

/// Out of line, so that every way out of a handler is a last call.
#[cold]
#[inline(never)]
fn stop(pc: *const Instruction, frame: *mut Value, _: &mut Machine) -> Position {
    std::hint::black_box(());
    (pc, frame)
}
