//! The one error type. It owns all that it tells, so it outlives the heap that it came from.

mod flaw;
mod line;
mod rule;
mod shown;

pub(crate) use flaw::{Binding, Flaw};
pub(crate) use rule::syntax_rule;
pub(crate) use shown::{Name, Shown, Sort};

use crate::builtins::{Builtin, Count, Type};
use crate::language::{Dialect, Limit};
use crate::source::{Span, readable};
use crate::syntax::{Problem, SyntaxError};

/// An error in an OurScheme program.
///
/// Its `Display` is the line that the course prescribes, such as `ERROR (unbound symbol) : x`.
/// As a [`miette::Diagnostic`] it has a stable code, labelled spans and help.
#[derive(Debug)]
pub struct Error(Box<Details>);

impl std::fmt::Display for Error {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&readable(&self.line()))
    }
}

impl std::error::Error for Error {}

#[derive(Debug)]
pub(crate) struct Details {
    pub kind: ErrorKind,
    /// The code at fault.
    pub span: Span,
    pub dialect: Dialect,
    /// The calls in progress, innermost first.
    pub trace: Trace,
}

#[derive(Debug)]
pub(crate) enum ErrorKind {
    Syntax(Box<SyntaxError>),
    Unbound(Unbound),
    NonList(Shown),
    /// The head of a call is no procedure.
    NotProcedure {
        value: Shown,
        call: Span,
    },
    /// A form that is allowed only at top level stands elsewhere.
    Level(&'static Builtin),
    Format {
        form: &'static Builtin,
        code: Shown,
        flaw: Flaw,
        part: Span,
        /// The first operand, if it is a list: for `define`, the header of a procedure.
        header: Option<Span>,
    },
    Count {
        callee: Callee,
        given: usize,
    },
    Type {
        primitive: &'static Builtin,
        expected: Type,
        value: Shown,
        call: Span,
    },
    /// The code at the error's span gave no value, because of `gap`.
    NoValue {
        role: Role,
        code: Shown,
        gap: Gap,
    },
    DivisionByZero {
        divisor: Option<Span>,
    },
    Limit {
        limit: Limit,
        name: Name,
    },
}

/// What is known of a name that is not bound.
#[derive(Debug)]
pub(crate) struct Unbound {
    pub name: Name,
    pub namesake: Option<Namesake>,
    /// Names that are bound there: the nearest locals, and for a report some globals.
    pub in_scope: Vec<Name>,
}

/// Another binding of the unbound name, and the code that it has to do with.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Namesake {
    /// A local outside a `lambda` that captures nothing.
    Uncaptured(Span),
    /// A local whose inner `define` has not run yet.
    Undefined(Span),
    /// A global whose `define` ended in an error.
    Failed(Span),
    /// A global that this form removed with `clean-environment`.
    Cleaned(Span),
    /// A global that this later form defines.
    Later(Span),
}

impl Unbound {
    /// The most locals that an error offers as close names.
    pub const NEAREST_LOCALS: usize = 64;
}

#[derive(Clone, Debug)]
pub(crate) enum Callee {
    Builtin(&'static Builtin),
    Procedure { name: Name, parameters: Vec<Name>, definition: Span },
}

impl Callee {
    pub fn count(&self) -> Count {
        match self {
            Self::Builtin(builtin) => builtin.count,
            Self::Procedure { parameters, .. } => Count::Exactly(parameters.len()),
        }
    }

    pub fn name(&self) -> Name {
        match self {
            Self::Builtin(builtin) => builtin.name.into(),
            Self::Procedure { name, .. } => name.clone(),
        }
    }
}

/// A position that needs a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Argument,
    Test,
    Condition,
    Binding,
    Head,
    TopLevel,
}

/// The form that gave no value.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Gap {
    pub cause: Cause,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cause {
    If,
    Cond,
    /// `define` or `clean-environment`.
    Definition,
}

/// The calls that led to an error. A call site is listed once, however often it recurs.
#[derive(Debug, Default)]
pub(crate) struct Trace {
    pub steps: Vec<Step>,
    /// Calls in progress at sites that are not listed.
    pub omitted: usize,
    /// The top-level form.
    pub top: Option<Span>,
}

#[derive(Debug)]
pub(crate) struct Step {
    /// The procedure that is running there, and its definition; none for code given to `eval`.
    pub procedure: Option<(Name, Span)>,
    pub span: Span,
    pub times: usize,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, span: Span, dialect: Dialect) -> Self {
        Self(Box::new(Details { kind, span, dialect, trace: Trace::default() }))
    }

    pub(crate) fn syntax(error: Box<SyntaxError>, dialect: Dialect) -> Self {
        let span = error.span;
        Self::new(ErrorKind::Syntax(error), span, dialect)
    }

    pub(crate) fn details(&self) -> &Details {
        &self.0
    }

    pub(crate) fn details_mut(&mut self) -> &mut Details {
        &mut self.0
    }

    pub(crate) fn is_end_of_input(&self) -> bool {
        matches!(&self.0.kind, ErrorKind::Syntax(error) if matches!(error.problem, Problem::EndOfInput(_)))
    }

    /// Whether the input simply ran out between two data.
    pub(crate) fn is_clean_end(&self) -> bool {
        matches!(&self.0.kind, ErrorKind::Syntax(error) if matches!(error.problem, Problem::EndOfInput(None)))
    }

    pub(crate) fn limit(&self) -> Option<Limit> {
        match &self.0.kind {
            ErrorKind::Syntax(error) => error.limit(),
            ErrorKind::Limit { limit, .. } => Some(*limit),
            _ => None,
        }
    }
}
