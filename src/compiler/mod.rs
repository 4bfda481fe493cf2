//! From data to instructions: [`tree`] copies the code, `analyze` resolves, and `emit` generates.
//!
//! The language was specified for a tree walker, and two of its rules shape this compiler. An error
//! is raised only when evaluation reaches it, so a malformed form compiles to an instruction that
//! raises. And `eval` and the special forms are values, so any call may turn out to need the locals
//! around it by name. The machine then makes an environment of those locals, and has the code
//! compiled as a procedure that takes the environment. That is called late code here.

mod analyze;
mod bodies;
mod chunk;
mod emit;
mod expose;
mod forms;
mod mistake;
mod op;
mod scope;
mod tree;
mod unit;

pub(crate) use chunk::{
    CallId, CallSite, Check, Chunk, Demand, Head, MistakeId, Site, Slot, SlotId, Storage, Want,
};
pub(crate) use op::{
    Accepts, Branch, Displacement, Instruction, Linker, Need, Offset, Op, OpKind, Place, Position,
    Reg,
};
pub(crate) use tree::{Node, NodeId, Shape, builtin_of, is_quotation};
pub(crate) use unit::{Expr, ExprId, ExprKind, Level, LocalId, Unit};

use crate::builtins::Builtin;
use crate::heap::load::Located;
use crate::heap::{Code, Row, Symbol};
use crate::source::Span;

/// Compiles forms one after another. It keeps only their emptied vectors, because most forms are so
/// small that allocating those would be much of the work.
#[derive(Default)]
pub(crate) struct Compiler {
    rows: Vec<Row<tree::Entry>>,
    unit: Unit,
    scope: scope::Scope,
    buffers: Vec<emit::Buffers>,
}

/// A form with more parts than this leaves no vectors behind.
const SMALL_FORM: usize = 2048;

/// What to compile. The result is a procedure, whose one parameter is the environment if it has one.
#[derive(Clone, Copy)]
pub(crate) struct Request {
    pub subject: Subject,
    pub level: Level,
    pub outer: Outer,
}

#[derive(Clone, Copy)]
pub(crate) enum Subject {
    /// A top-level form, or what was given to `eval`.
    Datum(Located),
    /// A part of code that was compiled earlier.
    Part {
        node: Node,
        /// What the part's head has turned out to be.
        head: Option<&'static Builtin>,
        /// The procedure that the part is in, for reports.
        title: Option<Title>,
    },
}

/// Where the code finds a name that it does not bind itself.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Outer {
    Globals,
    /// In an environment first, and then among the globals.
    Environment,
}

/// A procedure as reports show it.
#[derive(Clone, Copy)]
pub(crate) struct Title {
    /// None for a `lambda`.
    pub name: Option<Symbol>,
    pub header: Span,
}

impl Request {
    pub fn top_level(form: Located) -> Self {
        Self { subject: Subject::Datum(form), level: Level::Top, outer: Outer::Globals }
    }
}

pub(crate) struct Compiled {
    pub code: Code,
    /// The registers that the code itself needs, and the most that a procedure in it needs.
    pub own_frame: usize,
    pub inner_frame: usize,
}

/// Few enough parts that any jump fits its instruction.
const MAX_PARTS: usize = 1 << 24;
