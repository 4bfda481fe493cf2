//! Every built-in name. The compiler, the checker, completion and the reports all read this table.

use super::Count::{AtLeast, Either, Exactly};
use super::Type::{Any, Number, Pair, String, Symbol};
use super::{Action, Builtin, Class, Count, Form, Operator, Relation, Type, functions};
use crate::language::Dialect::{self, Full, Project2, Project3, Project4};

const fn row(
    name: &'static str,
    since: Dialect,
    count: Count,
    types: &'static [Type],
    action: Action,
    usage: &'static str,
    help: &'static str,
) -> Builtin {
    Builtin { name, since, count, types, usage, help, action }
}

#[rustfmt::skip]
pub(super) static TABLE: [Builtin; 55] = [
    row("quote", Project2, Exactly(1), &[], Action::Form(Form::Quote),
        "(quote x)", "gives x without evaluating it"),
    row("if", Project2, Either(2, 3), &[], Action::Form(Form::If),
        "(if test a b)", "evaluates a, or b if the test is nil; b may be left out"),
    row("cond", Project2, AtLeast(1), &[], Action::Form(Form::Cond),
        "(cond (test expression…)… (else expression…))", "evaluates the first clause whose test is not nil; the else clause may be left out"),
    row("and", Project2, AtLeast(2), &[], Action::Form(Form::And),
        "(and a b…)", "gives nil at the first nil, or else the last value"),
    row("or", Project2, AtLeast(2), &[], Action::Form(Form::Or),
        "(or a b…)", "gives the first value that is not nil"),
    row("begin", Project2, AtLeast(1), &[], Action::Form(Form::Begin),
        "(begin expression…)", "evaluates in order and gives the last value"),
    row("define", Project2, AtLeast(2), &[], Action::Form(Form::Define),
        "(define name expression)", "binds a global, or in the full language a local at the start of a body"),
    row("clean-environment", Project2, Exactly(0), &[], Action::Form(Form::CleanEnvironment),
        "(clean-environment)", "forgets all globals"),
    row("exit", Project2, Exactly(0), &[], Action::Form(Form::Exit),
        "(exit)", "ends the session"),
    row("lambda", Project3, AtLeast(2), &[], Action::Form(Form::Lambda),
        "(lambda (parameter…) body…)", "makes a procedure"),
    row("let", Project3, AtLeast(2), &[], Action::Form(Form::Let),
        "(let ((name expression)…) body…)", "binds locals for its body"),
    row("set!", Project4, Exactly(2), &[], Action::Form(Form::Set),
        "(set! name expression)", "assigns a variable and gives the value"),
    row("cons", Project2, Exactly(2), &[], Action::Cons,
        "(cons a b)", "makes a pair"),
    row("list", Project2, AtLeast(0), &[], Action::List,
        "(list item…)", "makes a list"),
    row("car", Project2, Exactly(1), &[Pair], Action::Car,
        "(car pair)", "gives the first part of a pair"),
    row("cdr", Project2, Exactly(1), &[Pair], Action::Cdr,
        "(cdr pair)", "gives the second part of a pair"),
    row("atom?", Project2, Exactly(1), &[], Action::Test(Class::Atom),
        "(atom? x)", "tests for anything but a pair"),
    row("pair?", Project2, Exactly(1), &[], Action::Test(Class::Pair),
        "(pair? x)", "tests for a pair"),
    row("list?", Project2, Exactly(1), &[], Action::Pure(functions::is_list),
        "(list? x)", "tests for a proper list, nil included"),
    row("null?", Project2, Exactly(1), &[], Action::Test(Class::Nil),
        "(null? x)", "tests for nil"),
    row("not", Project2, Exactly(1), &[], Action::Test(Class::Nil),
        "(not x)", "gives #t for nil, and nil for all else"),
    row("integer?", Project2, Exactly(1), &[], Action::Test(Class::Integer),
        "(integer? x)", "tests for an integer"),
    row("real?", Project2, Exactly(1), &[], Action::Test(Class::Number),
        "(real? x)", "tests for a number"),
    row("number?", Project2, Exactly(1), &[], Action::Test(Class::Number),
        "(number? x)", "tests for a number"),
    row("string?", Project2, Exactly(1), &[], Action::Test(Class::String),
        "(string? x)", "tests for a string"),
    row("boolean?", Project2, Exactly(1), &[], Action::Test(Class::Boolean),
        "(boolean? x)", "tests for #t or nil"),
    row("symbol?", Project2, Exactly(1), &[], Action::Test(Class::Symbol),
        "(symbol? x)", "tests for a symbol"),
    row("+", Project2, AtLeast(2), &[Number], Action::Arithmetic(Operator::Add),
        "(+ number number…)", "adds"),
    row("-", Project2, AtLeast(2), &[Number], Action::Arithmetic(Operator::Subtract),
        "(- number number…)", "subtracts from the first"),
    row("*", Project2, AtLeast(2), &[Number], Action::Arithmetic(Operator::Multiply),
        "(* number number…)", "multiplies"),
    row("/", Project2, AtLeast(2), &[Number], Action::Arithmetic(Operator::Divide),
        "(/ number number…)", "divides the first; two integers round toward zero"),
    row(">", Project2, AtLeast(2), &[Number], Action::Compare(Relation::Greater),
        "(> number number…)", "tests that each number is greater than the next"),
    row(">=", Project2, AtLeast(2), &[Number], Action::Compare(Relation::GreaterOrEqual),
        "(>= number number…)", "tests that no number is less than the next"),
    row("<", Project2, AtLeast(2), &[Number], Action::Compare(Relation::Less),
        "(< number number…)", "tests that each number is less than the next"),
    row("<=", Project2, AtLeast(2), &[Number], Action::Compare(Relation::LessOrEqual),
        "(<= number number…)", "tests that no number is greater than the next"),
    row("=", Project2, AtLeast(2), &[Number], Action::Compare(Relation::Equal),
        "(= number number…)", "tests that the numbers are equal"),
    row("string-append", Project2, AtLeast(2), &[String], Action::Pure(functions::string_append),
        "(string-append string string…)", "joins strings"),
    row("string>?", Project2, AtLeast(2), &[String], Action::CompareStrings(Relation::Greater),
        "(string>? string string…)", "tests that each string comes after the next, in byte order"),
    row("string<?", Project2, AtLeast(2), &[String], Action::CompareStrings(Relation::Less),
        "(string<? string string…)", "tests that each string comes before the next, in byte order"),
    row("string=?", Project2, AtLeast(2), &[String], Action::CompareStrings(Relation::Equal),
        "(string=? string string…)", "tests that the strings have the same text"),
    row("eqv?", Project2, Exactly(2), &[], Action::Eqv,
        "(eqv? a b)", "tests for the same object, or equal numbers of one kind"),
    row("equal?", Project2, Exactly(2), &[], Action::Equal,
        "(equal? a b)", "tests for the same structure and text"),
    row("verbose", Project3, Exactly(1), &[], Action::Effect(functions::set_verbose),
        "(verbose setting)", "turns the messages of define and clean-environment on or off"),
    row("verbose?", Project3, Exactly(0), &[], Action::Pure(functions::is_verbose),
        "(verbose?)", "gives the verbose setting"),
    row("create-error-object", Project4, Exactly(1), &[String], Action::Pure(functions::create_error_object),
        "(create-error-object string)", "makes an error object, which acts as a string"),
    row("error-object?", Project4, Exactly(1), &[], Action::Test(Class::ErrorObject),
        "(error-object? x)", "tests for an error object"),
    row("read", Project4, Exactly(0), &[], Action::Effect(functions::read),
        "(read)", "gives the next S-expression of the input, or an error object"),
    row("write", Project4, Exactly(1), &[], Action::Effect(functions::write),
        "(write x)", "prints any value and gives it"),
    row("display-string", Project4, Exactly(1), &[String], Action::Effect(functions::display_string),
        "(display-string string)", "prints a string without quotes and gives it"),
    row("newline", Project4, Exactly(0), &[], Action::Effect(functions::newline),
        "(newline)", "ends the line and gives nil"),
    row("symbol->string", Project4, Exactly(1), &[Symbol], Action::Pure(functions::to_string),
        "(symbol->string symbol)", "gives a symbol's name"),
    row("number->string", Project4, Exactly(1), &[Number], Action::Pure(functions::to_string),
        "(number->string number)", "gives a number as it would print"),
    row("eval", Project4, Exactly(1), &[], Action::Eval,
        "(eval x)", "evaluates the value of x as a top-level form"),
    row("set-car!", Full, Exactly(2), &[Pair, Any], Action::Effect(functions::set_car),
        "(set-car! pair x)", "changes the first part of a pair and gives x"),
    row("set-cdr!", Full, Exactly(2), &[Pair, Any], Action::Effect(functions::set_cdr),
        "(set-cdr! pair x)", "changes the second part of a pair and gives x"),
];

#[cfg(test)]
mod tests {
    use super::TABLE;

    #[test]
    fn the_manual_lists_every_row() {
        let manual = include_str!("../../docs/builtins.md");
        let listed: Vec<_> = manual.lines().filter(|line| line.starts_with("| `")).collect();
        let rows = TABLE.iter().map(|row| {
            format!("| `{}` | {} | {} |", row.usage, row.since.flag().unwrap_or("full"), row.help)
        });
        assert_eq!(listed, rows.collect::<Vec<_>>());
    }
}
