//! The ways in which a special form can be malformed.

use crate::builtins::Builtin;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Flaw {
    /// `define` or `set!` with nothing after it.
    NoName,
    /// `define` or `set!` with a name and nothing else.
    NoExpression,
    /// `define` or `set!` with more than one expression.
    ExtraExpression,
    NoParameters,
    NoBindings,
    NoBody,
    NoClauses,
    /// What is to be bound is no symbol.
    NotSymbol,
    /// What is to be bound is the name of this built-in.
    Reserved(&'static Builtin, Binding),
    ParametersNotList,
    BindingsNotList,
    BindingNotList,
    /// A binding with this many items.
    BindingLength(usize),
    ClauseNotList,
    ClauseWithoutBody,
    /// `(define (f …) …)` in a dialect without user procedures.
    NoProcedures,
}

/// What a form is to make of a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Binding {
    Global,
    Local,
}
