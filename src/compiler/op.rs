//! The instruction set of a register machine.
//!
//! A frame is a run of registers: the return address, the running closure, the arguments, and then
//! locals and temporaries. A callee's frame starts at the caller's first free register, so arguments
//! are computed right where the callee wants them. Constants and globals are in the instructions
//! themselves, which the collector allows because it never moves an object.

use super::Place;
use crate::builtins::{Builtin, Class, Type};
use crate::heap::{Code, Symbol, Value};

/// A register of the current frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Reg(pub u32);

impl Reg {
    pub const RETURN: Self = Self(0);
    pub const CLOSURE: Self = Self(1);
    pub const ARGUMENTS: Self = Self(2);

    pub fn index(self) -> usize {
        self.0 as usize
    }

    pub fn plus(self, count: usize) -> Self {
        Self(self.0 + count as u32)
    }

    /// The register `inner` of a frame that starts at this one.
    #[inline(always)]
    pub fn then(self, inner: Self) -> Self {
        Self(self.0 + inner.0)
    }
}

/// A distance in bytes from the instruction that holds it.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Offset(pub i32);

/// A conditional jump, taken if the instruction's test comes out as `when`.
#[derive(Clone, Copy, Debug)]
#[repr(C, packed)]
pub(crate) struct Branch {
    pub when: bool,
    pub to: Offset,
}

/// What a call site does about a callee that gives no value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Need {
    Nothing,
    Value,
    /// A value, and then the frame only returns it; see [`Op::CallLast`].
    LastValue,
}

#[derive(Clone, Copy, Debug)]
#[rustfmt::skip]
pub(crate) enum Op {
    Move { dst: Reg, src: Reg },
    MoveTwo { dst: Reg, src: Reg, dst2: Reg, src2: Reg },
    Constant { dst: Reg, value: Value },
    Global { dst: Reg, name: Symbol },
    SetGlobal { name: Symbol, src: Reg },
    Captured { dst: Reg, index: u32 },
    /// Puts a register's value in a new box, and the box in the register.
    Box { reg: Reg },
    Unbox { dst: Reg, variable: Reg },
    SetBox { variable: Reg, src: Reg },
    /// Followed by an [`Op::Capture`] for each captured variable.
    Closure { dst: Reg, code: Code },

    Add { dst: Reg, a: Reg, b: Reg },
    Subtract { dst: Reg, a: Reg, b: Reg },
    Multiply { dst: Reg, a: Reg, b: Reg },
    Divide { dst: Reg, a: Reg, b: Reg },
    AddConstant { dst: Reg, a: Reg, b: Value },
    SubtractConstant { dst: Reg, a: Reg, b: Value },
    MultiplyConstant { dst: Reg, a: Reg, b: Value },
    DivideConstant { dst: Reg, a: Reg, b: Value },
    Car { dst: Reg, pair: Reg },
    Cdr { dst: Reg, pair: Reg },
    Cons { dst: Reg, car: Reg, cdr: Reg },
    /// Any other primitive, on `count` registers from `first`.
    Apply { dst: Reg, first: Reg, count: u32, primitive: &'static Builtin },
    /// Checks an argument now, because the next one has effects.
    Check { src: Reg, expected: Type },

    Jump { to: Offset },
    IfNil { src: Reg, branch: Branch },
    IfPair { src: Reg, branch: Branch },
    IfClass { src: Reg, class: Class, branch: Branch },
    IfLess { a: Reg, b: Reg, branch: Branch },
    IfLessOrEqual { a: Reg, b: Reg, branch: Branch },
    IfNumberEqual { a: Reg, b: Reg, branch: Branch },
    IfLessConstant { a: Reg, b: Value, branch: Branch },
    IfLessOrEqualConstant { a: Reg, b: Value, branch: Branch },
    IfGreaterConstant { a: Reg, b: Value, branch: Branch },
    IfGreaterOrEqualConstant { a: Reg, b: Value, branch: Branch },
    IfNumberEqualConstant { a: Reg, b: Value, branch: Branch },
    /// `eqv?` or `equal?` with a constant that equals only itself.
    IfSame { a: Reg, b: Value, branch: Branch },
    IfEqv { a: Reg, b: Reg, branch: Branch },
    IfEqual { a: Reg, b: Reg, branch: Branch },

    /// Checks a call's head now, because an argument has effects, and keeps it in `dst`.
    Callee { dst: Reg, src: Reg, count: u32 },
    CalleeGlobal { dst: Reg, name: Symbol, count: u32 },
    /// The calls that return are followed by an [`Op::Resume`].
    Call { callee: Reg, frame: Reg, count: u32 },
    CallGlobal { name: Symbol, frame: Reg, count: u32 },
    /// A call to a global that probably holds the running closure.
    CallSelf { name: Symbol, frame: Reg, count: u32, entry: Offset },
    /// A call that ends an `and` or `or` in tail position. It must check that a value comes back,
    /// yet take no space: so the frame shrinks to two registers, and replaces its parent if that
    /// is such a frame too. Only the innermost check could ever fail.
    CallLast { frame: Reg, count: u32 },
    /// The tail calls are followed by `moves` of [`Op::Move`], which put the arguments in place.
    TailCall { callee: Reg, count: u32, moves: u32 },
    TailCallGlobal { name: Symbol, count: u32, moves: u32 },
    TailCallSelf { name: Symbol, count: u32, moves: u32, entry: Offset },
    Return { src: Reg },
    ReturnConstant { value: Value },
    ReturnNothing,
    /// Ends a detour, at the address where the call that it replaced would have gone on.
    Rejoin { address: usize },

    /// Replaces a datum by a closure that evaluates it.
    Compile { reg: Reg },
    Define { name: Symbol, src: Reg },
    CleanEnvironment,
    Exit,
    Raise,
    /// Where the top-level form returns to.
    Halt,

    /// Never run: what a return address points to.
    Resume { frame: Reg, dst: Reg, need: Need },
    /// Never run: an operand of [`Op::Closure`].
    Capture(Place),
}

const _: () = assert!(size_of::<Op>() <= 24);

impl Op {
    pub(super) fn set_target(&mut self, offset: Offset) {
        match self {
            Self::Jump { to }
            | Self::CallSelf { entry: to, .. }
            | Self::TailCallSelf { entry: to, .. } => *to = offset,
            Self::IfNil { branch, .. }
            | Self::IfPair { branch, .. }
            | Self::IfClass { branch, .. }
            | Self::IfLess { branch, .. }
            | Self::IfLessOrEqual { branch, .. }
            | Self::IfNumberEqual { branch, .. }
            | Self::IfLessConstant { branch, .. }
            | Self::IfLessOrEqualConstant { branch, .. }
            | Self::IfGreaterConstant { branch, .. }
            | Self::IfGreaterOrEqualConstant { branch, .. }
            | Self::IfNumberEqualConstant { branch, .. }
            | Self::IfSame { branch, .. }
            | Self::IfEqv { branch, .. }
            | Self::IfEqual { branch, .. } => branch.to = offset,
            _ => unreachable!("{self:?} does not jump"),
        }
    }
}
