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
                Self::new(Code::NonList, "only a proper list can be evaluated")
                    .label(span, format!("`{code}` does not end in nil"))
                    .help(
                        "remove the dot to make it a call, or put `'` before it to keep it as data",
                    )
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
        Self::new(Code::NonFunction, "only a procedure can be called")
            .label(head, format!("this is {described}"))
            .label((call != head).then(|| call.first_byte()), "this `(` makes it a call")
            .help("parentheses always mean a call, and the first item is what is called")
    }

    pub fn division_by_zero(divisor: Option<Span>, call: Span) -> Self {
        let report = Self::new(Code::DivisionByZero, "division by zero");
        match divisor {
            Some(divisor) => report.label(divisor, "this is zero"),
            None => report.label(call, "one of the divisors is zero"),
        }
        .help("every argument of `/` after the first must be other than 0 and 0.0")
    }
}

fn described(value: &Shown) -> String {
    match value.sort {
        Sort::Nil => "nil".into(),
        Sort::True => "#t".into(),
        Sort::Number => format!("the number {value}"),
        Sort::String => format!("the string {value}"),
        Sort::Symbol => format!("the symbol `{value}`"),
        Sort::Pair => format!("the pair {value}"),
        Sort::Procedure => value.to_string(),
    }
}

fn non_function(value: &Shown, head: Span, call: Span) -> Report {
    let report = Report::non_function(&described(value), head, call);
    match value.sort {
        Sort::Symbol => report.help(
            "a symbol is not the procedure that it names; remove the quote where it was made",
        ),
        _ => report,
    }
}

fn level(form: &Builtin, span: Span, dialect: Dialect) -> Report {
    if form.form() == Some(Form::Define) && dialect.rules().inner_definitions {
        return Report::new(Code::Level, "`define` is allowed only at the top level, or at the start of a body")
            .label(span, "this is inside another form")
            .help("in a procedure or a `let`, write `define` by its own name, before all the body's other expressions");
    }
    let help = match form.form() {
        Some(Form::Define) => {
            "move it out to the top level; for a local name use `let`, from Project 3 on".into()
        }
        _ => format!("write `{}` by itself, outside all other parentheses", form.usage),
    };
    Report::new(Code::Level, format!("`{}` is allowed only at the top level", form.name))
        .label(span, "this is inside another form")
        .help(help)
}

fn count(callee: &Callee, given: usize, call: Span) -> Report {
    let expected = match callee.count() {
        Count::Exactly(count) => counted(count, "argument"),
        Count::AtLeast(least) => format!("at least {}", counted(least, "argument")),
        Count::Either(one, other) => format!("{one} or {other} arguments"),
    };
    let report = Report::new(
        Code::ArgumentCount,
        format!("`{}` takes {expected}, but is given {given}", callee.name()),
    )
    .label(call, format!("called with {}", counted(given, "argument")));
    match callee {
        Callee::Builtin(builtin) => report.help(match (builtin.name, given) {
            ("-", 1) => "`-` cannot negate: subtract from zero, as in `(- 0 5)`".into(),
            ("cons", 3..) => "`cons` makes one pair; `list` takes any number of items".into(),
            ("if", 4..) => "each branch is one expression; join several with `begin`, or use `cond` for more tests".into(),
            ("write" | "display-string", 2..) => format!("call `{}` once for each thing to print", builtin.name),
            _ => usage(builtin),
        }),
        Callee::Procedure { name, parameters, definition } => {
            let listed: String =
                parameters.iter().take(8).map(|parameter| format!(" {parameter}")).collect();
            let more = if parameters.len() > 8 { " …" } else { "" };
            report
                .label(
                    *definition,
                    format!("defined with {}", counted(parameters.len(), "parameter")),
                )
                .help(format!("give one argument for each parameter: `({name}{listed}{more})`"))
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
        Type::Any => "a value",
        Type::Pair => "a pair",
        Type::Number => "a number",
        Type::String => "a string",
        Type::Symbol => "a symbol",
    };
    let advice = match (primitive.name, value.sort) {
        ("car" | "cdr", Sort::Nil) => {
            "the empty list has no parts; test with `null?` or `pair?` first".into()
        }
        ("car" | "cdr", Sort::String) => {
            "a string is not a list of characters, and has no parts".into()
        }
        ("+", Sort::String) => "`+` adds numbers; `string-append` joins strings".into(),
        (name @ ("=" | "<" | ">"), Sort::String) => {
            format!("`{name}` compares numbers; `string{name}?` compares strings")
        }
        ("=", Sort::Nil) => "`=` compares numbers; `null?` tests for the empty list".into(),
        ("=", Sort::Symbol | Sort::Pair | Sort::True) => {
            "`=` compares numbers; `equal?` compares anything".into()
        }
        ("display-string", _) => {
            "`display-string` prints only strings; `write` prints any value".into()
        }
        ("string-append", Sort::Number) => {
            "convert it first with `number->string`, from Project 4 on".into()
        }
        ("string-append", Sort::Symbol) => {
            "convert it first with `symbol->string`, from Project 4 on".into()
        }
        (_, Sort::Procedure) => {
            "to use a procedure's result, call it: put it in parentheses with its arguments".into()
        }
        (_, Sort::Nil | Sort::True) if expected == Type::Number => {
            "nil and #t are not 0 and 1".into()
        }
        _ => usage(primitive),
    };
    // Code that was built at run time has only the place of its `eval`.
    let subject = if call == argument { "the code built here gives it" } else { "this is" };
    Report::new(Code::ArgumentType, format!("`{}` needs {wanted}", primitive.name))
        .label(argument, format!("{subject} {}", described(value)))
        .label((call != argument).then_some(call), format!("expects {wanted}"))
        .help(advice)
}

fn no_value(role: Role, gap: Gap, span: Span) -> Report {
    let place = match role {
        Role::Argument => "an argument",
        Role::Test => "a test",
        Role::Condition => "an operand of `and` or `or`",
        Role::Binding => "what is bound to a name",
        Role::Head => "the head of a call",
        Role::TopLevel => "a top-level form",
    };
    let (why, help) = match gap.cause {
        Cause::If => (
            "this `if` has a nil test and no else branch",
            "add the branch for a nil test: `(if test a b)`",
        ),
        Cause::Cond => (
            "no test of this `cond` was true",
            "add a last clause for the other cases: `(else expression)`",
        ),
        Cause::Definition => {
            ("this never gives a value", "put the `eval` in a `begin`, with a value after it")
        }
    };
    let report =
        Report::new(Code::NoValue, format!("{place} must have a value, and this has none"))
            .help(help);
    if gap.span == span {
        report.label(span, why)
    } else {
        report.label(span, "a value is needed here").label(gap.span, why)
    }
}
