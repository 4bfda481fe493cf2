//! The report of a malformed special form.

use super::{Code, Report, counted};
use crate::builtins::{Builtin, Form};
use crate::error::Flaw;
use crate::language::Dialect;
use crate::source::Span;

pub(super) fn report(
    form: &Builtin,
    flaw: Flaw,
    part: Span,
    whole: Span,
    dialect: Dialect,
) -> Report {
    let name = form.name;
    let why = match flaw {
        Flaw::NoName => "it has no name and no expression".into(),
        Flaw::NoExpression => "it has a name, but no expression".into(),
        Flaw::ExtraExpression => "only one expression may follow the name".into(),
        Flaw::NoParameters => "it has no parameter list and no body".into(),
        Flaw::NoBindings => "it has no list of bindings and no body".into(),
        Flaw::NoBody => "it has no body".into(),
        Flaw::NoClauses => "it has no clauses".into(),
        Flaw::NotSymbol => "this is not a symbol, so it cannot be a name".into(),
        Flaw::Reserved(builtin) => {
            let what = if builtin.form().is_some() { "a special form" } else { "a primitive" };
            let use_ = match form.form() {
                Some(Form::Lambda) => "be a parameter",
                Some(Form::Set) => "be assigned",
                _ => "be bound",
            };
            format!("`{}` is {what} and cannot {use_}", builtin.name)
        }
        Flaw::ParametersNotList => {
            "the parameters must be a proper list; there are no rest parameters".into()
        }
        Flaw::BindingsNotList => "this must be a list of bindings".into(),
        Flaw::BindingNotList => "each binding needs parentheses of its own".into(),
        Flaw::BindingLength(items) => format!("this binding has {}, not 2", counted(items, "item")),
        Flaw::ClauseNotList => "each clause must be a proper list".into(),
        Flaw::ClauseWithoutBody => "a clause needs a test and at least one expression".into(),
        Flaw::NoProcedures => format!("{dialect} has no user procedures"),
    };
    let shape = match form.form() {
        Some(Form::Define) if dialect.rules().procedures => {
            format!("`{}` or `(define (name parameter…) body…)`", form.usage)
        }
        _ => format!("`{}`", form.usage),
    };
    let help = match flaw {
        Flaw::Reserved(_) => format!("choose another name; the shape is {shape}"),
        Flaw::NoProcedures => format!("the shape is {shape}; procedures come with `--project 3`"),
        _ => format!("the shape is {shape}"),
    };
    Report::new(Code::Format, format!("this `{name}` is malformed"))
        .label(part, why)
        .label((part != whole).then_some(whole), format!("in this `{name}`"))
        .help(help)
}
