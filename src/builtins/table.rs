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
        "(quote x)", "builtin-quote"),
    row("if", Project2, Either(2, 3), &[], Action::Form(Form::If),
        "(if test a b)", "builtin-if"),
    row("cond", Project2, AtLeast(1), &[], Action::Form(Form::Cond),
        "(cond (test expression…)… (else expression…))", "builtin-cond"),
    row("and", Project2, AtLeast(2), &[], Action::Form(Form::And),
        "(and a b…)", "builtin-and"),
    row("or", Project2, AtLeast(2), &[], Action::Form(Form::Or),
        "(or a b…)", "builtin-or"),
    row("begin", Project2, AtLeast(1), &[], Action::Form(Form::Begin),
        "(begin expression…)", "builtin-begin"),
    row("define", Project2, AtLeast(2), &[], Action::Form(Form::Define),
        "(define name expression)", "builtin-define"),
    row("clean-environment", Project2, Exactly(0), &[], Action::Form(Form::CleanEnvironment),
        "(clean-environment)", "builtin-clean-environment"),
    row("exit", Project2, Exactly(0), &[], Action::Form(Form::Exit),
        "(exit)", "builtin-exit"),
    row("lambda", Project3, AtLeast(2), &[], Action::Form(Form::Lambda),
        "(lambda (parameter…) body…)", "builtin-lambda"),
    row("let", Project3, AtLeast(2), &[], Action::Form(Form::Let),
        "(let ((name expression)…) body…)", "builtin-let"),
    row("set!", Project4, Exactly(2), &[], Action::Form(Form::Set),
        "(set! name expression)", "builtin-set"),
    row("cons", Project2, Exactly(2), &[], Action::Cons,
        "(cons a b)", "builtin-cons"),
    row("list", Project2, AtLeast(0), &[], Action::List,
        "(list item…)", "builtin-list"),
    row("car", Project2, Exactly(1), &[Pair], Action::Car,
        "(car pair)", "builtin-car"),
    row("cdr", Project2, Exactly(1), &[Pair], Action::Cdr,
        "(cdr pair)", "builtin-cdr"),
    row("atom?", Project2, Exactly(1), &[], Action::Test(Class::Atom),
        "(atom? x)", "builtin-is-atom"),
    row("pair?", Project2, Exactly(1), &[], Action::Test(Class::Pair),
        "(pair? x)", "builtin-is-pair"),
    row("list?", Project2, Exactly(1), &[], Action::Pure(functions::is_list),
        "(list? x)", "builtin-is-list"),
    row("null?", Project2, Exactly(1), &[], Action::Test(Class::Nil),
        "(null? x)", "builtin-is-null"),
    row("not", Project2, Exactly(1), &[], Action::Test(Class::Nil),
        "(not x)", "builtin-not"),
    row("integer?", Project2, Exactly(1), &[], Action::Test(Class::Integer),
        "(integer? x)", "builtin-is-integer"),
    row("real?", Project2, Exactly(1), &[], Action::Test(Class::Number),
        "(real? x)", "builtin-is-real"),
    row("number?", Project2, Exactly(1), &[], Action::Test(Class::Number),
        "(number? x)", "builtin-is-number"),
    row("string?", Project2, Exactly(1), &[], Action::Test(Class::String),
        "(string? x)", "builtin-is-string"),
    row("boolean?", Project2, Exactly(1), &[], Action::Test(Class::Boolean),
        "(boolean? x)", "builtin-is-boolean"),
    row("symbol?", Project2, Exactly(1), &[], Action::Test(Class::Symbol),
        "(symbol? x)", "builtin-is-symbol"),
    row("+", Project2, AtLeast(2), &[Number], Action::Arithmetic(Operator::Add),
        "(+ number number…)", "builtin-add"),
    row("-", Project2, AtLeast(2), &[Number], Action::Arithmetic(Operator::Subtract),
        "(- number number…)", "builtin-subtract"),
    row("*", Project2, AtLeast(2), &[Number], Action::Arithmetic(Operator::Multiply),
        "(* number number…)", "builtin-multiply"),
    row("/", Project2, AtLeast(2), &[Number], Action::Arithmetic(Operator::Divide),
        "(/ number number…)", "builtin-divide"),
    row(">", Project2, AtLeast(2), &[Number], Action::Compare(Relation::Greater),
        "(> number number…)", "builtin-greater"),
    row(">=", Project2, AtLeast(2), &[Number], Action::Compare(Relation::GreaterOrEqual),
        "(>= number number…)", "builtin-at-least"),
    row("<", Project2, AtLeast(2), &[Number], Action::Compare(Relation::Less),
        "(< number number…)", "builtin-less"),
    row("<=", Project2, AtLeast(2), &[Number], Action::Compare(Relation::LessOrEqual),
        "(<= number number…)", "builtin-at-most"),
    row("=", Project2, AtLeast(2), &[Number], Action::Compare(Relation::Equal),
        "(= number number…)", "builtin-same"),
    row("string-append", Project2, AtLeast(2), &[String], Action::Pure(functions::string_append),
        "(string-append string string…)", "builtin-string-append"),
    row("string>?", Project2, AtLeast(2), &[String], Action::CompareStrings(Relation::Greater),
        "(string>? string string…)", "builtin-string-greater"),
    row("string<?", Project2, AtLeast(2), &[String], Action::CompareStrings(Relation::Less),
        "(string<? string string…)", "builtin-string-less"),
    row("string=?", Project2, AtLeast(2), &[String], Action::CompareStrings(Relation::Equal),
        "(string=? string string…)", "builtin-string-same"),
    row("eqv?", Project2, Exactly(2), &[], Action::Eqv,
        "(eqv? a b)", "builtin-is-eqv"),
    row("equal?", Project2, Exactly(2), &[], Action::Equal,
        "(equal? a b)", "builtin-is-equal"),
    row("verbose", Project3, Exactly(1), &[], Action::Effect(functions::set_verbose),
        "(verbose setting)", "builtin-verbose"),
    row("verbose?", Project3, Exactly(0), &[], Action::Pure(functions::is_verbose),
        "(verbose?)", "builtin-is-verbose"),
    row("create-error-object", Project4, Exactly(1), &[String], Action::Pure(functions::create_error_object),
        "(create-error-object string)", "builtin-create-error-object"),
    row("error-object?", Project4, Exactly(1), &[], Action::Test(Class::ErrorObject),
        "(error-object? x)", "builtin-is-error-object"),
    row("read", Project4, Exactly(0), &[], Action::Effect(functions::read),
        "(read)", "builtin-read"),
    row("write", Project4, Exactly(1), &[], Action::Effect(functions::write),
        "(write x)", "builtin-write"),
    row("display-string", Project4, Exactly(1), &[String], Action::Effect(functions::display_string),
        "(display-string string)", "builtin-display-string"),
    row("newline", Project4, Exactly(0), &[], Action::Effect(functions::newline),
        "(newline)", "builtin-newline"),
    row("symbol->string", Project4, Exactly(1), &[Symbol], Action::Pure(functions::to_string),
        "(symbol->string symbol)", "builtin-symbol-to-string"),
    row("number->string", Project4, Exactly(1), &[Number], Action::Pure(functions::to_string),
        "(number->string number)", "builtin-number-to-string"),
    row("eval", Project4, Exactly(1), &[], Action::Eval,
        "(eval x)", "builtin-eval"),
    row("set-car!", Full, Exactly(2), &[Pair, Any], Action::Effect(functions::set_car),
        "(set-car! pair x)", "builtin-set-car"),
    row("set-cdr!", Full, Exactly(2), &[Pair, Any], Action::Effect(functions::set_cdr),
        "(set-cdr! pair x)", "builtin-set-cdr"),
];

#[cfg(test)]
mod tests {
    use super::TABLE;

    #[test]
    fn the_manual_lists_every_row() {
        let manual = include_str!("../../docs/builtins.md");
        let listed: Vec<_> = manual.lines().filter(|line| line.starts_with("| `")).collect();
        let rows = TABLE.iter().map(|row| {
            format!("| `{}` | {} | {} |", row.usage, row.since.flag().unwrap_or("full"), row.help())
        });
        assert_eq!(listed, rows.collect::<Vec<_>>());
    }
}
