//! The code of one procedure, and the side table that only slow paths read.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::unit::allocated;
use super::{ExprId, Op, ProcedureId, Reg, Unit};
use crate::builtins::{Builtin, Type};
use crate::error::Role;
use crate::heap::load::Located;
use crate::heap::{BuiltinId, Code, Symbol};

pub(crate) struct Chunk {
    pub ops: Vec<Op>,
    /// One for each instruction.
    pub sites: Vec<Site>,
    pub guards: Vec<Guard>,
    pub calls: Vec<CallSite>,
    pub unit: Rc<Unit>,
    pub procedure: ProcedureId,
    pub detours: RefCell<Detours>,
}

/// Code that runs in this procedure's frame in place of a call whose head was a built-in.
#[derive(Default)]
pub(crate) struct Detours {
    /// By the address of the instruction after the call.
    pub by_call: FxHashMap<(usize, BuiltinId), Code>,
    pub by_address: BTreeMap<usize, Code>,
}

#[derive(Clone, Copy)]
pub(crate) struct Site {
    pub expr: ExprId,
    /// The registers from here on hold nothing that is needed.
    pub free: Reg,
    /// The latest check that is still owed.
    pub guard: Option<GuardId>,
    pub note: Note,
}

#[derive(Clone, Copy)]
pub(crate) enum Note {
    None,
    Call(CallId),
    /// The instruction raises because this position got no value.
    Missing(Demand),
}

#[derive(Clone, Copy)]
pub(crate) struct GuardId(pub(super) u32);

#[derive(Clone, Copy)]
pub(crate) struct CallId(pub(super) u32);

/// A check that the language orders before the next argument, and that the code has put off.
///
/// While the arguments are pure, nobody can tell, unless one of them fails. So whatever fails, the
/// machine first makes the checks that are owed, oldest first, and the first of those to fail wins.
pub(crate) struct Guard {
    pub check: Check,
    pub earlier: Option<GuardId>,
}

#[derive(Clone, Copy)]
pub(crate) enum Check {
    Type { src: Reg, expected: Type, primitive: &'static Builtin, call: ExprId, argument: ExprId },
    Callee(CallId),
}

/// All that it takes to compile a call again, differently.
#[derive(Clone, Copy)]
pub(crate) struct CallSite {
    pub expr: ExprId,
    pub head: Head,
    pub count: usize,
    pub want: Want,
    /// The first free register before the call.
    pub free: Reg,
    /// The index of the instruction after the call.
    pub end: usize,
}

#[derive(Clone, Copy)]
pub(crate) enum Head {
    Register(Reg),
    Global(Symbol, ExprId),
}

/// What an expression's context wants of it.
#[derive(Clone, Copy)]
pub(crate) enum Want {
    Effect,
    Value(Reg, Demand),
    /// Return its value, or that it has none.
    Tail,
    /// Return its value, which it must have: the end of an `and` or `or` in tail position.
    Last(Demand),
}

/// A position that needs a value, and the code in it.
#[derive(Clone, Copy)]
pub(crate) struct Demand {
    pub role: Role,
    pub code: Located,
}

impl Chunk {
    pub fn of(code: &Code) -> &Self {
        code.payload().downcast_ref().expect("the compiler makes all code")
    }

    /// Its size, without its unit.
    pub(super) fn bytes(&self) -> usize {
        size_of::<Self>()
            + allocated(&self.ops)
            + allocated(&self.sites)
            + allocated(&self.guards)
            + allocated(&self.calls)
    }

    pub fn address(&self, index: usize) -> usize {
        self.ops.as_ptr().wrapping_add(index).expose_provenance()
    }

    /// The index of the instruction at `address`, if it is in this chunk.
    pub fn index(&self, address: usize) -> Option<usize> {
        let index = address.checked_sub(self.address(0))? / size_of::<Op>();
        (index < self.ops.len()).then_some(index)
    }

    pub fn call(&self, id: CallId) -> CallSite {
        self.calls[id.0 as usize]
    }

    /// The checks that are owed at `site`, oldest first.
    pub fn owed(&self, site: Site) -> Vec<Check> {
        owed(&self.guards, site.guard)
    }
}

pub(super) fn owed(guards: &[Guard], latest: Option<GuardId>) -> Vec<Check> {
    let guard = |id: GuardId| &guards[id.0 as usize];
    let chain = std::iter::successors(latest.map(guard), |later| later.earlier.map(guard));
    let mut checks: Vec<_> = chain.map(|guard| guard.check).collect();
    checks.reverse();
    checks
}
