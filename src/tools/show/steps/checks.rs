//! The checks that the how-to-write handout makes of an expression.
//!
//! The compiler makes most of them before a program runs, so the machine does not report them. But
//! they have a fixed order, and evaluation goes on only after each one has passed.

use crate::builtins::{Builtin, Form, Type};
use crate::error::{Error, ErrorKind};

/// In the order in which they are made.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Check {
    Bound,
    ProperList,
    Procedure,
    Level,
    Format,
    Count,
    /// An expression has a value where one is needed.
    HasValue,
    Type,
    Divisor,
}

impl Check {
    /// Never changes, in any release or translation.
    pub fn id(self) -> &'static str {
        match self {
            Self::Bound => "bound",
            Self::ProperList => "list",
            Self::Procedure => "procedure",
            Self::Level => "level",
            Self::Format => "format",
            Self::Count => "count",
            Self::HasValue => "value",
            Self::Type => "type",
            Self::Divisor => "divisor",
        }
    }

    pub fn failed_by(error: &Error) -> Option<Self> {
        Some(match error.details().kind {
            ErrorKind::Syntax(_) | ErrorKind::Limit { .. } => return None,
            ErrorKind::Unbound(_) => Self::Bound,
            ErrorKind::NonList(_) => Self::ProperList,
            ErrorKind::NotProcedure { .. } => Self::Procedure,
            ErrorKind::Level(_) => Self::Level,
            ErrorKind::Format { .. } => Self::Format,
            ErrorKind::Count { .. } => Self::Count,
            ErrorKind::NoValue { .. } => Self::HasValue,
            ErrorKind::Type { .. } => Self::Type,
            ErrorKind::DivisionByZero { .. } => Self::Divisor,
        })
    }

    /// Those of a call, once its head is known to be `builtin` or else another procedure.
    pub(super) fn of_call(builtin: Option<&Builtin>) -> impl Iterator<Item = Self> + use<> {
        let form = builtin.and_then(Builtin::form);
        let level = form.is_some_and(Form::is_top_level_only).then_some(Self::Level);
        let shape = if form.is_some_and(Form::has_format) { Self::Format } else { Self::Count };
        [Some(Self::Procedure), level, Some(shape)].into_iter().flatten()
    }

    pub(super) fn of_argument(builtin: Option<&Builtin>, index: usize) -> Option<Self> {
        builtin.filter(|builtin| builtin.type_of(index) != Type::Any).map(|_| Self::Type)
    }
}
