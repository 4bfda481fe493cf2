//! One top-level form after analysis: its forms recognised and its names resolved.
//!
//! The parts live in flat vectors and refer to each other by index. Compiled code keeps its unit,
//! which is where an error finds its spans, its code and the names in scope.

use std::cell::Cell;
use std::ops::Index;

use smallvec::SmallVec;

use super::Reg;
use crate::builtins::{Builtin, Runtime};
use crate::error::{Callee, Cause, Error, ErrorKind, Flaw, Shown, Unbound};
use crate::heap::load::Located;
use crate::heap::{Symbol, Value};
use crate::source::Span;

/// Most lists in code are short, and `eval` would spend its time allocating them.
pub(super) type Few<T> = SmallVec<[T; 4]>;

macro_rules! indices {
    ($($id:ident: $field:ident[$item:ty];)*) => {$(
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub(crate) struct $id(pub(super) u32);

        impl Index<$id> for Unit {
            type Output = $item;

            fn index(&self, id: $id) -> &$item {
                &self.$field[id.0 as usize]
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
    /// The first is the top-level form itself.
    pub(super) procedures: Vec<Procedure>,
}

pub(crate) struct Expr {
    pub kind: Kind,
    pub code: Located,
    /// The innermost local in scope, visible or not.
    pub(super) scope: Option<LocalId>,
    /// Evaluating it ends, and changes nothing. It may still fail.
    pub(super) pure: bool,
}

/// Whether `define`, `exit` and `clean-environment` may stand here.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Level {
    Top,
    Inner,
}

pub(crate) enum Kind {
    Constant(Value),
    Local(LocalId),
    /// `uncaptured` is a local of the same name that the dialect hides from this `lambda`.
    Global {
        name: Symbol,
        uncaptured: Option<LocalId>,
    },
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
    Lambda {
        procedure: ProcedureId,
        body: ExprId,
    },
    SetLocal(LocalId, ExprId),
    SetGlobal(Symbol, ExprId),
    Define(Symbol, ExprId),
    CleanEnvironment,
    Exit,
    Primitive(&'static Builtin, Few<ExprId>),
    /// A call whose head is known only at run time.
    Call {
        head: ExprId,
        arguments: Few<ExprId>,
        level: Level,
    },
    /// An error that is raised if evaluation gets here.
    Mistake(Mistake),
}

pub(crate) enum Mistake {
    NonList,
    Level(&'static Builtin),
    Count(&'static Builtin, usize),
    Format {
        form: &'static Builtin,
        flaw: Flaw,
        part: Span,
    },
    /// An alias of a form needs this local in a way that the code around it did not provide for.
    Alias {
        form: Symbol,
        local: Symbol,
    },
}

pub(crate) struct Local {
    pub name: Symbol,
    pub span: Span,
    pub(super) outer: Option<LocalId>,
    pub(super) owner: ProcedureId,
    /// `set!` assigns it, so it lives in a box.
    pub(super) boxed: bool,
    /// Where its owner finds it. Set when code is emitted, unless the local was inherited.
    pub(super) place: Cell<Option<Place>>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Place {
    Register(Reg),
    Captured(u32),
}

pub(crate) struct Procedure {
    pub name: Symbol,
    /// The header: what a report shows as the definition.
    pub span: Span,
    pub parameters: Few<LocalId>,
    pub(super) parent: Option<ProcedureId>,
    pub(super) captures: Few<LocalId>,
    /// The global that it is being defined as. A call to that is probably a call to itself.
    pub(super) global: Option<Symbol>,
}

impl ProcedureId {
    pub const TOP: Self = Self(0);
}

/// The most locals that an error offers as close names.
const NEAREST_LOCALS: usize = 64;

impl Unit {
    pub(super) fn bytes(&self) -> usize {
        size_of::<Self>()
            + allocated(&self.exprs)
            + allocated(&self.locals)
            + allocated(&self.procedures)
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

    pub fn callee(&self, procedure: ProcedureId) -> Callee {
        let Procedure { name, span, parameters, .. } = &self[procedure];
        let parameters = parameters.iter().map(|&local| self[local].name.into()).collect();
        Callee::Procedure { name: (*name).into(), parameters, definition: *span }
    }

    /// The error of `expr`, which is a mistake or else a global that is not bound.
    pub fn error(&self, expr: ExprId, runtime: &Runtime) -> Error {
        let Expr { kind, code, .. } = &self[expr];
        let shown = || Shown::new(code.value, runtime);
        let kind = match *kind {
            Kind::Global { name, uncaptured } => ErrorKind::Unbound(Unbound {
                name: name.into(),
                uncaptured: uncaptured.map(|local| self[local].span),
                in_scope: self
                    .scope(expr)
                    .take(NEAREST_LOCALS)
                    .map(|local| self[local].name.into())
                    .collect(),
            }),
            Kind::Mistake(Mistake::NonList) => ErrorKind::NonList(shown()),
            Kind::Mistake(Mistake::Level(form)) => ErrorKind::Level(form),
            Kind::Mistake(Mistake::Count(builtin, given)) => {
                ErrorKind::Count { callee: Callee::Builtin(builtin), given }
            }
            Kind::Mistake(Mistake::Format { form, flaw, part }) => {
                ErrorKind::Format { form, code: shown(), flaw, part }
            }
            Kind::Mistake(Mistake::Alias { form, local }) => {
                ErrorKind::Alias { name: form.into(), local: local.into() }
            }
            _ => unreachable!("no other expression fails by itself"),
        };
        Error::new(kind, code.span, runtime.dialect)
    }
}

/// The bytes that `items` took from the allocator.
pub(super) fn allocated<T>(items: &Vec<T>) -> usize {
    16 + items.capacity() * size_of::<T>()
}
