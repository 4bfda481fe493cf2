//! The report of each error of evaluation.

use super::{Code, Report, counted, format, syntax, unbound, usage};
use crate::builtins::{Builtin, Count, Form, Type};
use crate::error::{Callee, Cause, Details, Error, ErrorKind, Gap, Role, Shown, Sort};
use crate::language::Dialect;
use crate::source::Span;

impl Report {
    /// The report, as far as it needs no source.
    pub fn of(error: &Error) -> Self {
        let Details { kind, span, dialect, .. } = error.details();
        let span = *span;
        let report = match kind {
            ErrorKind::Syntax(error) => syntax::report(error),
            ErrorKind::Unbound(unbound) => unbound::report(unbound, span, *dialect),
            ErrorKind::Format { form, flaw, part, .. } => {
                format::report(form, *flaw, *part, span, *dialect)
            }
            ErrorKind::Limit { limit, .. } => Self::limit(*limit, span),
            ErrorKind::NonList(code) => {
                Self::new(Code::NonList, text!("error-only-proper-list-can"))
                    .label(span, say!("error-does-not-end-in", code))
                    .help(text!("error-remove-dot-make-call"))
            }
            ErrorKind::NotProcedure { value, call } => non_function(value, span, *call),
            ErrorKind::Level(form) => level(form, span, *dialect),
            ErrorKind::Count { callee, given } => count(callee, *given, span),
            ErrorKind::Type { primitive, expected, value, call } => {
                wrong_type(primitive, *expected, value, span, *call)
            }
            ErrorKind::NoValue { role, gap, .. } => no_value(*role, *gap, span),
            ErrorKind::DivisionByZero { divisor } => Self::division_by_zero(*divisor, span),
        };
        report.rule(error.rule())
    }

    pub(super) fn non_function(described: &str, head: Span, call: Span) -> Self {
        Self::new(Code::NonFunction, text!("error-only-procedure-can-called"))
            .label(head, say!("error-this", described))
            .label((call != head).then(|| call.first_byte()), text!("error-this-makes-call"))
            .help(text!("error-parentheses-always-mean-call"))
    }

    pub fn division_by_zero(divisor: Option<Span>, call: Span) -> Self {
        let report = Self::new(Code::DivisionByZero, text!("error-division-by-zero"));
        match divisor {
            Some(divisor) => report.label(divisor, text!("error-this-zero")),
            None => report.label(call, text!("error-one-divisors-zero")),
        }
        .help(text!("error-every-argument-after-first"))
    }
}

fn described(value: &Shown) -> String {
    match value.sort {
        Sort::Nil => "nil".into(),
        Sort::True => "#t".into(),
        Sort::Number => say!("error-number", value),
        Sort::String => say!("error-string", value),
        Sort::Symbol => say!("error-symbol", value),
        Sort::Pair => say!("error-pair", value),
        Sort::Procedure => value.to_string(),
    }
}

fn non_function(value: &Shown, head: Span, call: Span) -> Report {
    let report = Report::non_function(&described(value), head, call);
    match value.sort {
        Sort::Symbol => report.help(text!("error-symbol-not-procedure-names")),
        _ => report,
    }
}

fn level(form: &Builtin, span: Span, dialect: Dialect) -> Report {
    if form.form() == Some(Form::Define) && dialect.rules().inner_definitions {
        return Report::new(Code::Level, text!("error-define-allowed-only-at"))
            .label(span, text!("error-this-inside-another-form"))
            .help(text!("error-in-procedure-or-let"));
    }
    let help = match form.form() {
        Some(Form::Define) => text!("error-move-out-top-level").into(),
        _ => say!("error-write-by-itself-outside", usage = form.usage),
    };
    Report::new(Code::Level, say!("error-allowed-only-at-top", name = form.name))
        .label(span, text!("error-this-inside-another-form"))
        .help(help)
}

fn count(callee: &Callee, given: usize, call: Span) -> Report {
    let expected = match callee.count() {
        Count::Exactly(count) => counted(count, "argument"),
        Count::AtLeast(least) => say!("error-at-least", arguments = counted(least, "argument")),
        Count::Either(one, other) => say!("error-or-arguments", one, other),
    };
    let report = Report::new(
        Code::ArgumentCount,
        say!("error-takes-but-given", name = callee.name(), expected, given),
    )
    .label(call, say!("error-called", arguments = counted(given, "argument")));
    match callee {
        Callee::Builtin(builtin) => report.help(match (builtin.name, given) {
            ("-", 1) => text!("error-cannot-negate-subtract-from").into(),
            ("cons", 3..) => text!("error-cons-makes-one-pair").into(),
            ("if", 4..) => text!("error-each-branch-one-expression").into(),
            ("write" | "display-string", 2..) => {
                say!("error-call-once-each-thing", name = builtin.name)
            }
            _ => usage(builtin),
        }),
        Callee::Procedure { name, parameters, definition } => {
            let listed: String =
                parameters.iter().take(8).map(|parameter| format!(" {parameter}")).collect();
            let more = if parameters.len() > 8 { " …" } else { "" };
            report
                .label(
                    *definition,
                    say!("error-defined", parameters = counted(parameters.len(), "parameter")),
                )
                .help(say!("error-give-one-argument-each", name, listed, more))
        }
    }
}

fn wrong_type(
    primitive: &Builtin,
    expected: Type,
    value: &Shown,
    argument: Span,
    call: Span,
) -> Report {
    let wanted = match expected {
        Type::Any => text!("error-value"),
        Type::Pair => text!("error-a-pair"),
        Type::Number => text!("error-a-number"),
        Type::String => text!("error-a-string"),
        Type::Symbol => text!("error-a-symbol"),
    };
    let advice = match (primitive.name, value.sort) {
        ("car" | "cdr", Sort::Nil) => text!("error-empty-list-has-no").into(),
        ("car" | "cdr", Sort::String) => text!("error-string-not-list-characters").into(),
        ("+", Sort::String) => text!("error-adds-numbers-string-append").into(),
        (name @ ("=" | "<" | ">"), Sort::String) => {
            say!("error-compares-numbers-string-compares", name)
        }
        ("=", Sort::Nil) => text!("error-compares-numbers-null-tests").into(),
        ("=", Sort::Symbol | Sort::Pair | Sort::True) => {
            text!("error-compares-numbers-equal-compares").into()
        }
        ("display-string", _) => text!("error-display-string-prints-only").into(),
        ("string-append", Sort::Number) => text!("error-convert-first-number-string").into(),
        ("string-append", Sort::Symbol) => text!("error-convert-first-symbol-string").into(),
        (_, Sort::Procedure) => text!("error-use-procedure-s-result").into(),
        (_, Sort::Nil | Sort::True) if expected == Type::Number => text!("error-nil-t-not").into(),
        _ => usage(primitive),
    };
    // Code that was built at run time has only the place of its `eval`.
    let subject = if call == argument {
        text!("error-code-built-here-gives")
    } else {
        text!("error-this-is")
    };
    Report::new(Code::ArgumentType, say!("error-needs", name = primitive.name, wanted))
        .label(argument, format!("{subject} {}", described(value)))
        .label((call != argument).then_some(call), say!("error-expects", wanted))
        .help(advice)
}

fn no_value(role: Role, gap: Gap, span: Span) -> Report {
    let place = match role {
        Role::Argument => text!("error-argument"),
        Role::Test => text!("error-test"),
        Role::Condition => text!("error-operand-or-or"),
        Role::Binding => text!("error-what-bound-name"),
        Role::Head => text!("error-head-call"),
        Role::TopLevel => text!("error-top-level-form"),
    };
    let (why, help) = match gap.cause {
        Cause::If => (text!("error-this-if-has-nil"), text!("error-add-branch-nil-test")),
        Cause::Cond => (text!("error-no-test-this-cond"), text!("error-add-last-clause-other")),
        Cause::Definition => {
            (text!("error-this-never-gives-value"), text!("error-put-eval-in-begin"))
        }
    };
    let report = Report::new(Code::NoValue, say!("error-must-have-value-this", place)).help(help);
    if gap.span == span {
        report.label(span, why)
    } else {
        report.label(span, text!("error-value-needed-here")).label(gap.span, why)
    }
}
