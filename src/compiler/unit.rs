//! One form after analysis: its special forms recognised and its names resolved.
//!
//! The parts live in flat vectors and refer to each other by index. A unit is emptied as soon as its
//! instructions are emitted, and no collection runs while there is one.

use std::ops::{Index, IndexMut};

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::mistake::Mistake;
use super::{Node, SMALL_FORM, Title};
use crate::builtins::Builtin;
use crate::error::{Callee, Cause, Name, Namesake, Unbound};
use crate::heap::{Symbol, Value};

/// Most lists in code are short, and `eval` would spend its time allocating them.
pub(super) type Few<T> = SmallVec<[T; 4]>;

/// What an expression and a capture come to cost, with their instructions and side tables.
const BYTES_PER_EXPR: usize = 300;
const BYTES_PER_CAPTURE: usize = 150;

macro_rules! indices {
    ($($id:ident: $field:ident[$item:ty];)*) => {$(
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub(crate) struct $id(pub(super) u32);

        impl Index<$id> for Unit {
            type Output = $item;

            fn index(&self, id: $id) -> &$item {
                &self.$field[id.0 as usize]
            }
        }

        impl IndexMut<$id> for Unit {
            fn index_mut(&mut self, id: $id) -> &mut $item {
                &mut self.$field[id.0 as usize]
            }
        }
    )*};
}

indices! {
    ExprId: exprs[Expr];
    LocalId: locals[Local];
    ProcedureId: procedures[Procedure];
}

#[derive(Default)]
pub(crate) struct Unit {
    /// Children come before their parents, and siblings in the order that they were written.
    pub exprs: Vec<Expr>,
    pub(super) locals: Vec<Local>,
    /// The first is the form itself.
    pub(super) procedures: Vec<Procedure>,
    /// Where each local is among the captures of each procedure that has it.
    pub(super) captures: FxHashMap<(ProcedureId, LocalId), u32>,
    /// The nameless parameter of late code that has locals around it.
    pub(super) environment: Option<LocalId>,
}

pub(crate) struct Expr {
    pub kind: ExprKind,
    pub code: Node,
    /// The innermost local in scope, visible or not.
    pub(super) scope: Option<LocalId>,
    /// Evaluating it ends, and changes nothing. It may still fail.
    pub(super) pure: bool,
    /// It has no code of its own: it is a body, or the `lambda` that a `define` implies.
    pub(super) implicit: bool,
}

/// Whether `define`, `exit` and `clean-environment` may stand here.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Level {
    Top,
    Inner,
}

pub(crate) enum ExprKind {
    Constant(Value),
    Local(LocalId),
    /// A local that its own body uses before its inner `define` has run.
    Premature(LocalId),
    /// `uncaptured` is a local of the same name that the dialect hides from this `lambda`.
    Global {
        name: Symbol,
        uncaptured: Option<LocalId>,
    },
    /// A name that is looked for in the environment, and then among the globals.
    Free(Symbol),
    /// `if` or `cond`: tests with their consequents.
    Choice {
        clauses: SmallVec<[(ExprId, ExprId); 2]>,
        otherwise: Option<ExprId>,
        cause: Cause,
    },
    And(Few<ExprId>),
    Or(Few<ExprId>),
    Sequence(Few<ExprId>),
    Let {
        bindings: SmallVec<[(LocalId, ExprId); 2]>,
        body: ExprId,
    },
    /// The locals of a body's inner `define`s, which start without a value.
    Declare {
        locals: Few<LocalId>,
        body: ExprId,
    },
    Lambda {
        procedure: ProcedureId,
        body: ExprId,
    },
    SetLocal(LocalId, ExprId),
    SetGlobal(Symbol, ExprId),
    SetFree(Symbol, ExprId),
    Define(Symbol, ExprId),
    CleanEnvironment,
    Exit,
    Primitive(&'static Builtin, Few<ExprId>),
    /// A call of `eval`, or one whose head is known only at run time.
    Call {
        head: ExprId,
        arguments: Few<ExprId>,
        level: Level,
    },
    /// Code that is compiled when evaluation reaches it.
    Late,
    Mistake(Mistake),
}

pub(crate) struct Local {
    pub name: Node,
    pub(super) outer: Option<LocalId>,
    pub(super) owner: ProcedureId,
    pub(super) start: Start,
    pub(super) assignment: Assignment,
    pub(super) captured: bool,
}

/// How a local gets its first value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Start {
    Bound,
    /// From an inner `define` that analysis has not passed yet.
    Pending,
    Defined,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Assignment {
    Never,
    /// Only if some call turns out to be a special form.
    Possible,
    /// A `set!` names it.
    Written,
}

impl Local {
    pub fn symbol(&self) -> Symbol {
        self.name.symbol().expect("only the environment has no name, and it is in no scope")
    }

    pub fn is_never_assigned(&self) -> bool {
        self.assignment == Assignment::Never
    }

    /// Late code can assign a register, but not the copies that closures have taken of it.
    pub(super) fn is_boxed(&self) -> bool {
        match self.assignment {
            _ if self.start != Start::Bound => true,
            Assignment::Never => false,
            Assignment::Possible => self.captured,
            Assignment::Written => true,
        }
    }
}

pub(crate) struct Procedure {
    /// None for a top-level form, and for what was given to `eval`.
    pub(super) title: Option<Title>,
    pub parameters: Few<LocalId>,
    pub(super) parent: Option<ProcedureId>,
    pub(super) captures: Few<LocalId>,
    /// The global that it is being defined as. A call to that is probably a call to itself.
    pub(super) global: Option<Symbol>,
}

impl Default for ProcedureId {
    fn default() -> Self {
        Self::TOP
    }
}

impl ProcedureId {
    pub const TOP: Self = Self(0);
}

impl Title {
    pub fn name(self) -> Name {
        self.name.map_or("lambda".into(), Name::from)
    }

    pub(super) fn callee(self, parameters: impl Iterator<Item = Symbol>) -> Callee {
        let parameters = parameters.map(Name::from).collect();
        Callee::Procedure { name: self.name(), parameters, definition: self.header }
    }
}

impl Unit {
    /// The memory that compiling it takes.
    pub(super) fn bytes(&self) -> usize {
        (self.exprs.len() + self.locals.len()) * BYTES_PER_EXPR
            + self.captures.len() * BYTES_PER_CAPTURE
    }

    pub(super) fn is_small(&self) -> bool {
        self.exprs.len() + self.locals.len() + self.captures.len() <= SMALL_FORM
    }

    pub(super) fn clear(&mut self) {
        let Self { exprs, locals, procedures, captures, environment } = self;
        exprs.clear();
        locals.clear();
        procedures.clear();
        captures.clear();
        *environment = None;
    }

    pub fn root(&self) -> ExprId {
        ExprId(self.exprs.len() as u32 - 1)
    }

    pub fn ids(&self) -> impl DoubleEndedIterator<Item = ExprId> + use<> {
        (0..self.exprs.len() as u32).map(ExprId)
    }

    /// All that is in `parent` after its child `first`.
    pub fn between(&self, first: ExprId, parent: ExprId) -> impl Iterator<Item = ExprId> + use<> {
        (first.0 + 1..parent.0).map(ExprId)
    }

    /// The locals around `expr`, innermost first.
    pub fn scope(&self, expr: ExprId) -> impl Iterator<Item = LocalId> {
        std::iter::successors(self[expr].scope, |&local| self[local].outer)
    }

    pub fn callee(&self, procedure: ProcedureId) -> Option<Callee> {
        let Procedure { title, parameters, .. } = &self[procedure];
        Some((*title)?.callee(parameters.iter().map(|&local| self[local].symbol())))
    }

    /// What an error would tell of `expr`, which is the name `name`.
    pub fn unbound(&self, expr: ExprId, name: Symbol, namesake: Option<Namesake>) -> Unbound {
        let locals = self.scope(expr).take(Unbound::NEAREST_LOCALS);
        let in_scope = locals.map(|local| self[local].symbol().into()).collect();
        Unbound { name: name.into(), namesake, in_scope }
    }

    /// Whether running it can only keep or lessen the data that the globals hold.
    pub fn adds_no_data(&self) -> bool {
        match self[self.root()].kind {
            ExprKind::Define(name, value) | ExprKind::SetGlobal(name, value) => {
                name.global() != Value::UNBOUND
                    && matches!(self[value].kind, ExprKind::Constant(value) if !value.is_on_heap())
            }
            ExprKind::CleanEnvironment | ExprKind::Exit => true,
            _ => self[self.root()].pure,
        }
    }
}
