//! The instruction set of a register machine.
//!
//! A frame is a run of registers: the return address, the running closure, the arguments, and then
//! locals and temporaries. A callee's frame starts at the caller's first free register, so arguments
//! are computed right where the callee wants them. Constants and globals are in the instructions
//! themselves, which the collector allows because it never moves an object.

use std::cell::Cell;

use super::chunk::{Demand, MistakeId};
use crate::builtins::{Builtin, Class, Relation, Type};
use crate::error::Cause;
use crate::heap::{Code, Held, SmallInt, Symbol, Value};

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

    /// Which argument goes in this register, which is not one of the first two.
    pub fn argument(self) -> usize {
        self.index() - Self::ARGUMENTS.index()
    }

    /// The register `inner` of a frame that starts at this one.
    #[inline(always)]
    pub fn then(self, inner: Self) -> Self {
        Self(self.0 + inner.0)
    }
}

/// A register as its distance in bytes from the start of the frame, which saves a return a shift.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Displacement(pub usize);

impl Displacement {
    pub fn of(reg: Reg) -> Self {
        Self(reg.index() * size_of::<Value>())
    }

    pub fn registers(self) -> usize {
        self.0 / size_of::<Value>()
    }
}

/// Where a procedure finds a local.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Place {
    Register(Reg),
    Captured(u32),
}

/// What becomes of an expression's value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Position {
    /// The expression around it uses the value.
    Operand,
    Unused,
    /// It is the value of the expression around it, or of the call that this is the body of.
    Last,
}

/// What the code after the check of a call's head is ready for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Accepts {
    /// It does not stop to check the types of the arguments, so a primitive needs late code.
    Closures,
    Procedures,
}

/// A distance in bytes from the instruction that holds it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Offset(pub i32);

/// A test jumps if it comes out as `when`, so no instruction needs a negated twin.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Branch {
    pub when: bool,
    pub to: Offset,
}

impl Offset {
    pub const NEXT: Self = Self(size_of::<Instruction>() as i32);
    /// Stands for a label that has not been placed yet.
    pub(super) const PENDING: Self = Self(i32::MIN);
}

impl Branch {
    pub fn way(self, outcome: bool) -> Offset {
        if outcome == self.when { self.to } else { Offset::NEXT }
    }
}

pub(crate) struct Instruction {
    pub op: Op,
    /// The address of the machine's own code for it, which the machine may replace. The operand of
    /// a call never runs, and keeps here where that call went last.
    pub handler: Cell<usize>,
}

/// Gives the handler of an instruction, which may depend on the one after it.
pub(crate) type Linker = fn(&Op, Option<&Op>) -> usize;

/// What a call site does about a callee that gives no value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Need {
    Nothing,
    Value,
    /// A value, and then the frame only returns it; see [`Op::CallLast`].
    LastValue,
}

macro_rules! operations {
    ($($(#[$doc:meta])* $name:ident $({ $($fields:tt)* })?,)*) => {
        #[derive(Clone, Copy, Debug)]
        #[repr(u8)]
        pub(crate) enum Op {
            $($(#[$doc])* $name $({ $($fields)* })?,)*
        }

        /// An [`Op`] without its operands.
        #[derive(Clone, Copy, PartialEq, Eq)]
        #[repr(u8)]
        pub(crate) enum OpKind {
            $($name,)*
        }

        impl OpKind {
            #[cfg(threaded)]
            pub const ALL: &[Self] = &[$(Self::$name),*];
        }

        impl Op {
            #[inline(always)]
            pub fn kind(&self) -> OpKind {
                match self {
                    $(Self::$name { .. } => OpKind::$name,)*
                }
            }
        }
    };
}

operations! {
    Move { dst: Reg, src: Reg },
    MoveTwo { dst: Reg, src: Reg, dst2: Reg, src2: Reg },
    Constant { dst: Reg, value: Held<Value> },
    Global { dst: Reg, name: Held<Symbol> },
    SetGlobal { src: Reg, name: Held<Symbol> },
    /// Finds a name in an environment, or else among the globals.
    Free { dst: Reg, environment: Reg, name: Held<Symbol> },
    SetFree { src: Reg, environment: Reg, name: Held<Symbol> },
    Captured { dst: Reg, index: u32 },
    /// Puts a register's value in a new box, and the box in the register.
    Box { reg: Reg },
    Unbox { dst: Reg, variable: Reg },
    UnboxCaptured { dst: Reg, index: u32 },
    SetBox { variable: Reg, src: Reg },
    /// The values to capture are in the registers from `first`.
    Closure { dst: Reg, first: Reg, code: Held<Code> },

    Add { dst: Reg, a: Reg, b: Reg },
    Subtract { dst: Reg, a: Reg, b: Reg },
    Multiply { dst: Reg, a: Reg, b: Reg },
    Divide { dst: Reg, a: Reg, b: Reg },
    AddInt { dst: Reg, a: Reg, b: SmallInt },
    AddConstant { dst: Reg, a: Reg, b: Held<Value> },
    SubtractConstant { dst: Reg, a: Reg, b: Held<Value> },
    MultiplyConstant { dst: Reg, a: Reg, b: Held<Value> },
    DivideConstant { dst: Reg, a: Reg, b: Held<Value> },
    Car { dst: Reg, pair: Reg },
    Cdr { dst: Reg, pair: Reg },
    Cons { dst: Reg, car: Reg, cdr: Reg },
    List { dst: Reg, first: Reg, count: u32 },
    /// Any other primitive, on `count` registers from `first`.
    Apply { dst: Reg, first: Reg, count: u32, primitive: &'static Builtin },
    /// Checks an argument now, because the next one has effects.
    Check { src: Reg, expected: Type },
    CheckNumber { dst: Reg, src: Reg },

    Jump { to: Offset },
    IfNil { src: Reg, branch: Branch },
    IfPair { src: Reg, branch: Branch },
    IfNumber { src: Reg, branch: Branch },
    IfSymbol { src: Reg, branch: Branch },
    IfClass { src: Reg, class: Class, branch: Branch },
    IfLess { a: Reg, b: Reg, branch: Branch },
    IfLessOrEqual { a: Reg, b: Reg, branch: Branch },
    IfNumberEqual { a: Reg, b: Reg, branch: Branch },
    IfLessInt { a: Reg, b: SmallInt, branch: Branch },
    IfLessOrEqualInt { a: Reg, b: SmallInt, branch: Branch },
    IfGreaterInt { a: Reg, b: SmallInt, branch: Branch },
    IfGreaterOrEqualInt { a: Reg, b: SmallInt, branch: Branch },
    IfNumberEqualInt { a: Reg, b: SmallInt, branch: Branch },
    IfStrings { relation: Relation, a: Reg, b: Reg, branch: Branch },
    /// `eqv?` or `equal?` with a constant that equals only itself.
    IfSame { a: Reg, b: Held<Value>, branch: Branch },
    IfEqv { a: Reg, b: Reg, branch: Branch },
    IfEqual { a: Reg, b: Reg, branch: Branch },

    /// Checks a call's head now, because the next argument has effects, and keeps it in `dst`. The
    /// first `ready` arguments are in the registers after that, for a primitive to check.
    Callee { dst: Reg, src: Reg, count: u32, ready: u32 },
    CalleeGlobal { accepts: Accepts, dst: Reg, count: u32, ready: u32, name: Held<Symbol> },
    /// The calls that return are followed by an [`Op::Resume`].
    Call { callee: Reg, frame: Reg, count: u32 },
    CallGlobal { frame: Reg, count: u32, name: Held<Symbol> },
    /// A call to a global that probably holds the running closure.
    CallSelf { frame: Reg, count: u32, entry: Offset, name: Held<Symbol> },
    /// A call that ends an `and` or `or` in tail position. It must check that a value comes back,
    /// yet take no space: so the frame shrinks to two registers, and replaces its parent if that
    /// is such a frame too. Only the innermost check could ever fail.
    CallLast { frame: Reg, count: u32 },
    /// The tail calls are followed by `moves` (one or more) of [`Op::MoveTwo`], which put the arguments in place.
    TailCall { callee: Reg, count: u32, moves: u32 },
    TailCallGlobal { count: u32, moves: u32, name: Held<Symbol> },
    TailCallSelf { count: u32, moves: u32, entry: Offset, name: Held<Symbol> },
    Return { src: Reg },
    ReturnConstant { value: Held<Value> },
    ReturnNothing { cause: Cause },

    /// Only in code for an observer: its expression starts, has a value, or has none.
    Entering { position: Position },
    Giving { src: Reg },
    GivingNothing,

    /// Compiles its expression now, and calls that.
    Late,
    Define { src: Reg, name: Held<Symbol> },
    CleanEnvironment,
    Exit,
    Raise { mistake: MistakeId },
    /// Raises because a position that needs a value got none.
    RaiseMissing { cause: Cause, demand: Demand },
    /// Where the top-level form returns to.
    Halt,

    /// Never run: a return address points just past it. The result replaces that address, in the
    /// callee's first register.
    Resume { need: Need, frame: Displacement },
}

const _: () = assert!(size_of::<Op>() <= 24);

impl OpKind {
    /// The most instructions that can run in a row without one that [always jumps](Self::always_jumps).
    pub(super) const LONGEST_RUN: usize = 64;

    #[inline(always)]
    pub fn always_jumps(self) -> bool {
        use OpKind::*;
        let calls = matches!(self, Call | CallGlobal | CallSelf | CallLast);
        let tail_calls = matches!(self, TailCall | TailCallGlobal | TailCallSelf);
        calls || tail_calls || matches!(self, Jump | Return | ReturnConstant | ReturnNothing)
    }
}

impl Op {
    /// What else a handler is chosen by: that a test jumps on true, or that a tail call has more
    /// than one pair of moves.
    #[cfg_attr(not(threaded), allow(dead_code))]
    pub fn flag(mut self) -> bool {
        self.moves()
            .map_or_else(|| self.branch_mut().is_some_and(|branch| branch.when), |moves| moves > 1)
    }

    /// How many pairs of moves follow it, if it is a tail call.
    pub fn moves(&self) -> Option<u32> {
        match *self {
            Self::TailCall { moves, .. }
            | Self::TailCallGlobal { moves, .. }
            | Self::TailCallSelf { moves, .. } => Some(moves),
            _ => None,
        }
    }

    fn branch_mut(&mut self) -> Option<&mut Branch> {
        match self {
            Self::IfNil { branch, .. }
            | Self::IfPair { branch, .. }
            | Self::IfNumber { branch, .. }
            | Self::IfSymbol { branch, .. }
            | Self::IfStrings { branch, .. }
            | Self::IfClass { branch, .. }
            | Self::IfLess { branch, .. }
            | Self::IfLessOrEqual { branch, .. }
            | Self::IfNumberEqual { branch, .. }
            | Self::IfLessInt { branch, .. }
            | Self::IfLessOrEqualInt { branch, .. }
            | Self::IfGreaterInt { branch, .. }
            | Self::IfGreaterOrEqualInt { branch, .. }
            | Self::IfNumberEqualInt { branch, .. }
            | Self::IfSame { branch, .. }
            | Self::IfEqv { branch, .. }
            | Self::IfEqual { branch, .. } => Some(branch),
            _ => None,
        }
    }

    pub(super) fn set_target(&mut self, offset: Offset) {
        match self {
            Self::Jump { to }
            | Self::CallSelf { entry: to, .. }
            | Self::TailCallSelf { entry: to, .. } => *to = offset,
            _ => self.branch_mut().expect("any other jump is a test").to = offset,
        }
    }
}
