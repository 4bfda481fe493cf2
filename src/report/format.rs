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
        Flaw::NoName => text!("format-has-no-name-no").into(),
        Flaw::NoExpression => text!("format-has-name-but-no").into(),
        Flaw::ExtraExpression => text!("format-only-one-expression-may").into(),
        Flaw::NoParameters => text!("format-has-no-parameter-list").into(),
        Flaw::NoBindings => text!("format-has-no-list-bindings").into(),
        Flaw::NoBody => text!("format-has-no-body").into(),
        Flaw::NoClauses => text!("format-has-no-clauses").into(),
        Flaw::NotSymbol => text!("format-this-not-symbol-cannot").into(),
        Flaw::Reserved(builtin, _) => {
            let what = if builtin.form().is_some() {
                text!("format-special-form")
            } else {
                text!("format-primitive")
            };
            let purpose = match form.form() {
                Some(Form::Lambda) => text!("format-parameter"),
                Some(Form::Set) => text!("format-assigned"),
                _ => text!("format-bound"),
            };
            say!("format-cannot", name = builtin.name, what, purpose)
        }
        Flaw::ParametersNotList => text!("format-parameters-must-proper-list").into(),
        Flaw::BindingsNotList => text!("format-this-must-list-bindings").into(),
        Flaw::BindingNotList => text!("format-each-binding-needs-parentheses").into(),
        Flaw::BindingLength(items) => {
            say!("format-this-binding-has-not", items = counted(items, "item"))
        }
        Flaw::ClauseNotList => text!("format-each-clause-must-proper").into(),
        Flaw::ClauseWithoutBody => text!("format-clause-needs-test-at").into(),
        Flaw::NoProcedures => say!("format-has-no-user-procedures", dialect),
    };
    let shape = match form.form() {
        Some(Form::Define) if dialect.rules().procedures => {
            say!("format-or-define-name-parameter", usage = form.usage)
        }
        _ => format!("`{}`", form.usage),
    };
    let help = match flaw {
        Flaw::Reserved(..) => say!("format-choose-another-name-shape", shape),
        Flaw::NoProcedures => say!("format-shape-procedures-come-project", shape),
        _ => say!("format-shape", shape),
    };
    Report::new(Code::Format, say!("format-this-malformed", name))
        .label(part, why)
        .label((part != whole).then_some(whole), say!("format-in-this", name))
        .help(help)
}
