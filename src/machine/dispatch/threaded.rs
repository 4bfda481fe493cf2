//! The dispatch loop as threaded code: each instruction ends by jumping straight to the next.
//!
//! As one big loop, its speed swings by a third with unrelated edits, according to whether the
//! optimiser copies the dispatch into each arm. So [`Cpu::step_of`] is compiled once for each kind of
//! instruction, which leaves only that kind's arm, and each copy ends in a call to the next. To save
//! half of those jumps, there is also a handler for each of the commonest pairs.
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

/// Defines `single` for the kinds that are listed. Those after the comma have a flag. A kind that is not
/// listed is left to the loop.
macro_rules! singles {
    ($($plain:ident)*, $($flagged:ident)*) => {
        singles!($({ OpKind::$plain as u8 })* $({ OpKind::$flagged as u8 } { OpKind::$flagged as u8 | FLAG })*);
    };
    ($($listed:block)*) => {
        fn single(variant: Variant) -> Handler {
            match variant {
                $(_ if variant == $listed => one::<$listed>,)*
                _ => stop,
            }
        }
    };
}

/// Defines `pair` for the pairs of variants that are listed.
macro_rules! pairs {
    ($($first:ident $(| $flag:ident)? + $second:ident $(| $next_flag:ident)?,)*) => {
        pairs!($({ OpKind::$first as u8 $(| $flag)? } { OpKind::$second as u8 $(| $next_flag)? })*);
    };
    ($($first:block $second:block)*) => {
        fn pair(first: Variant, second: Variant) -> Option<Handler> {
            match u16::from_be_bytes([first, second]) {
                $(both if both == const { u16::from_be_bytes([$first, $second]) } => Some(two::<$first, $second>),)*
                _ => None,
            }
        }
    };
}

singles! {
    Move MoveTwo Constant Global SetGlobal Free Captured Box Unbox UnboxCaptured SetBox Closure Add
    Subtract Multiply Divide AddInt AddConstant SubtractConstant MultiplyConstant DivideConstant Car
    Cdr Cons List CheckNumber Check Jump Callee CalleeGlobal Call CallGlobal CallSelf CallLast Return
    ReturnConstant ReturnNothing,
    IfNil IfPair IfNumber IfSymbol IfClass IfLess IfLessOrEqual IfNumberEqual IfLessInt
    IfLessOrEqualInt IfGreaterInt IfGreaterOrEqualInt IfNumberEqualInt IfStrings IfSame IfEqv IfEqual
    TailCall TailCallGlobal TailCallSelf
}

// Each costs time to build. These are the short ones that make up at least 1 in 200 of the steps of
// some benchmark, example or test of the course.
pairs! {
    Add + AddInt, Add + Constant, Add + IfNumberEqual|FLAG, Add + Return, Add + TailCall,
    AddInt + CallGlobal, AddInt + CallSelf, AddInt + CalleeGlobal, AddInt + Cdr,
    AddInt + IfNumberEqual|FLAG, AddInt + Move, AddInt + MoveTwo, AddInt + Return,
    AddInt + Subtract, AddInt + TailCallGlobal, AddInt + TailCallSelf, AddInt + TailCallSelf|FLAG,
    CalleeGlobal + AddInt, CalleeGlobal + CalleeGlobal, CalleeGlobal + Captured, CalleeGlobal + Cdr,
    CalleeGlobal + CheckNumber, CalleeGlobal + Constant, CalleeGlobal + Move, Captured + Add,
    Captured + AddInt, Captured + CallGlobal, Captured + Car, Captured + IfLess, Captured + Move,
    Car + Call, Car + CallGlobal, Car + CallSelf, Car + CalleeGlobal, Car + Car, Car + Cdr,
    Car + Closure, Car + IfLess, Car + IfNumberEqual|FLAG, Car + IfSame|FLAG, Car + Move,
    Car + Return, Cdr + CallSelf, Cdr + Car, Cdr + Cdr, Cdr + Cons, Cdr + Constant,
    Cdr + IfNil|FLAG, Cdr + IfPair, Cdr + Move, Cdr + TailCall, Cdr + TailCall|FLAG,
    Cdr + TailCallSelf, CheckNumber + AddInt, CheckNumber + Cdr, CheckNumber + Constant,
    CheckNumber + IfLess|FLAG, CheckNumber + Move, CheckNumber + MoveTwo, Closure + Cons,
    Closure + Return, Closure + TailCall, Cons + Cons, Cons + Move, Cons + Return, Cons + TailCall,
    Constant + AddInt, Constant + CallGlobal, Constant + CheckNumber, Constant + Cons,
    Constant + Constant, Constant + IfLess|FLAG, Constant + IfLessInt, Constant + Move,
    Constant + MoveTwo, IfLess + CalleeGlobal, IfLess + Car, IfLess + ReturnConstant,
    IfLess|FLAG + AddInt, IfLess|FLAG + IfLess|FLAG, IfLess|FLAG + IfNumberEqualInt|FLAG,
    IfLess|FLAG + Move, IfLess|FLAG + MoveTwo, IfLessInt|FLAG + AddInt,
    IfLessInt|FLAG + IfNumberEqualInt|FLAG, IfNil + IfPair|FLAG, IfNil|FLAG + Car, IfNil|FLAG + Cdr,
    IfNil|FLAG + IfNil|FLAG, IfNil|FLAG + IfPair, IfNil|FLAG + Move, IfNumberEqual + ReturnConstant,
    IfNumberEqual|FLAG + Add, IfNumberEqual|FLAG + AddInt, IfNumberEqual|FLAG + IfLess|FLAG,
    IfNumberEqual|FLAG + IfNumberEqual|FLAG, IfNumberEqual|FLAG + Subtract,
    IfNumberEqualInt|FLAG + AddInt, IfNumberEqualInt|FLAG + Car,
    IfNumberEqualInt|FLAG + CheckNumber, IfNumberEqualInt|FLAG + IfNumberEqualInt,
    IfNumberEqualInt|FLAG + IfNumberEqualInt|FLAG, IfNumberEqualInt|FLAG + Subtract, IfPair + Car,
    IfPair + Move, IfPair + TailCallGlobal, IfPair|FLAG + IfNil, IfSame + CalleeGlobal,
    IfSame + Return, IfSame|FLAG + IfSame, IfSame|FLAG + IfSame|FLAG, Move + AddInt, Move + Call,
    Move + CallGlobal, Move + CallSelf, Move + CalleeGlobal, Move + Car, Move + Cdr,
    Move + Constant, MoveTwo + AddInt, MoveTwo + CallSelf, Multiply + Add, Multiply + IfNumberEqual,
    Multiply + Multiply, Multiply + Return, Multiply + Subtract, Subtract + Add,
    Subtract + CheckNumber, Subtract + IfNumberEqual|FLAG, Subtract + Return, UnboxCaptured + Call,
    UnboxCaptured + CalleeGlobal, UnboxCaptured + Return,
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
