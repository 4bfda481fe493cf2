//! Calls that are written as they would be in C.

use super::Advice;
use super::names::{OPERATORS, TYPES};
use super::part::{Kind, Part};
use crate::builtins::Builtin;
use crate::error::{Callee, Unbound};
use crate::language::Dialect;
use crate::report::unbound::advice as by_name;
use crate::source::Source;
use crate::syntax::Atom;

const NO_ELSE: &str = "`if` has no `else` word: write `(if test a b)`";
const OPERATOR_FIRST: &str = "the operator comes first, inside the parentheses";

fn is_operator(part: &Part) -> bool {
    ["+", "-", "*", "/", "<", ">", "<=", ">=", "=", "==", "!=", "%", "&&", "||", "and", "or"]
        .contains(&&*part.word)
}

/// An operator that stands between two of `items`.
fn infix(items: &[Part]) -> Option<Advice> {
    let [left, operator, right] =
        items.array_windows().find(|[_, middle, _]| is_operator(middle))?;
    let short = |part: &Part| {
        if (1..=20).contains(&part.word.len()) { part.word.clone() } else { "…".into() }
    };
    let help = match Builtin::named(&operator.word) {
        Some(builtin) => {
            format!("{OPERATOR_FIRST}: `({} {} {})`", builtin.name, short(left), short(right))
        }
        None => format!("{OPERATOR_FIRST}, and OurScheme has no `{}`", operator.word),
    };
    Some(Advice::new(help).at(operator.span, "this is not applied here"))
}

fn name_inside(name: &str) -> Advice {
    Advice::new(format!("the name goes inside the parentheses of a call: `({name} …)`"))
}

/// The symbol that ends right before `call`, as in `f(3)`.
fn name_before(call: &Part, source: &Source) -> Option<String> {
    let from = source.locate_before(call.span.start, 40)?.offset;
    let before = source.text(source.span(from, call.span.start));
    let word = before.rsplit(|byte| b" \t\n()'\";".contains(byte)).next()?;
    let word = str::from_utf8(word).ok().filter(|word| word.starts_with(char::is_alphabetic))?;
    // In `(f(3))` the name is inside already.
    (!before[..before.len() - word.len()].ends_with(b"(")).then(|| word.into())
}

pub(super) fn non_function(call: &Part, source: &Source) -> Option<Advice> {
    let (head, operands) = call.items.split_first()?;
    let is_number = matches!(head.kind, Kind::Atom(Atom::Integer | Atom::Float));
    if let Some(name) = name_before(call, source) {
        return Some(name_inside(&name));
    }
    if operands.first().is_some_and(is_operator) && operands.len() > 1 {
        return infix(&call.items);
    }
    let is_constant = |part: &Part| matches!(part.kind, Kind::Atom(atom) if atom != Atom::Symbol);
    Some(match (head.kind, operands) {
        (_, [_, ..]) if is_number && head.word.starts_with(['+', '-']) => {
            let (sign, digits) = head.word.split_at(1);
            Advice::new(format!(
                "a space is missing: `{}` is a number, and `({sign} {digits} …)` is a call",
                head.word
            ))
        }
        (_, []) => Advice::new(
            "parentheses always mean a call, so they cannot group; remove this extra pair",
        )
        .at(call.span.first_byte(), "these extra parentheses call the value"),
        (Kind::List, _) if operands.iter().all(|operand| operand.kind == Kind::List) => {
            Advice::new(
                "parentheses make no block; to evaluate several expressions in order, write `(begin …)`",
            )
        }
        _ if call.items.iter().all(is_constant) => {
            Advice::new("a list of data needs a quote, as in `'(1 2)`, or `list` before its items")
        }
        _ => return None,
    })
}

pub(super) fn count(callee: &Callee, call: &Part) -> Option<Advice> {
    let operands = call.items.get(1..)?;
    match callee {
        Callee::Builtin(builtin) if builtin.name == "if" => {
            let word = operands.iter().find(|part| ["else", "then"].contains(&&*part.word));
            let bare_test = operands.first().filter(|test| Builtin::named(&test.word).is_some());
            let keyword = |word: &Part| {
                Advice::new(NO_ELSE.replace("else", &word.word))
                    .at(word.span, "this counts as an argument")
            };
            let unwrapped = |test: &Part| {
                Advice::new(format!(
                    "the test needs parentheses of its own: `(if ({} …) a b)`",
                    test.word
                ))
                .at(test.span, "only this is the test")
            };
            word.map(keyword).or(bare_test.map(unwrapped)).or_else(|| infix(operands))
        }
        Callee::Procedure { parameters, .. }
            if parameters.iter().any(|name| TYPES.contains(&&*name.to_string())) =>
        {
            Some(Advice::new("a parameter has no type: each word in the header is one parameter"))
        }
        _ => infix(operands).or_else(|| {
            let [name, _] = operands.array_windows().find(|[name, list]| {
                name.is_symbol() && list.kind == Kind::List && name.touches(list)
            })?;
            Some(name_inside(&name.word).at(name.span, "this is an argument by itself"))
        }),
    }
}

pub(super) fn wrong_type(argument: &Part, call: &Part) -> Option<Advice> {
    let next = call.items.iter().find(|next| argument.touches(next) && next.kind == Kind::List);
    match argument.kind {
        Kind::Atom(Atom::Symbol) if next.is_some() => Some(name_inside(&argument.word)),
        Kind::Atom(Atom::Symbol) if is_operator(argument) => infix(call.items.get(1..)?),
        Kind::Atom(Atom::True) if argument.word == "t" => {
            Some(Advice::new("`t` is the constant true, and never a variable"))
        }
        Kind::Quoted if argument.items[0].is_symbol() && call.head() != "=" => {
            Some(Advice::new(format!(
                "a quote stops evaluation; for the value of `{}`, leave it out",
                argument.items[0].word
            )))
        }
        _ => None,
    }
}

/// `outer` are the parts around `name`, outermost first.
pub(super) fn unbound(
    unbound: &Unbound,
    name: &Part,
    outer: &[&Part],
    source: &Source,
    dialect: Dialect,
) -> Option<Advice> {
    let list = outer.last().filter(|list| list.kind == Kind::List);
    let is_head = list.is_some_and(|list| list.items[0].span == name.span);
    if name.word == "else" {
        return match outer.iter().rev().nth(usize::from(is_head)).map_or("", |form| form.head()) {
            "if" => Some(Advice::new(NO_ELSE)),
            "cond" => Some(Advice::new(
                "`else` is special only as the test of the last clause; move that clause to the end",
            )),
            _ => None,
        };
    }
    if is_head && name.word == "null" {
        return Some(Advice::new("did you mean `null?`? It tests for the empty list"));
    }
    let operand = name.word.trim_start_matches(|first| OPERATORS.contains(first));
    let operator = Builtin::named(&name.word[..name.word.len() - operand.len()]);
    if let Some(operator) = operator.filter(|_| is_head && operand.ends_with(char::is_alphanumeric))
    {
        return Some(Advice::new(format!(
            "a space is missing: write `({} {operand} …)`",
            operator.name
        )));
    }
    if !name.is_symbol() || by_name(unbound, dialect).is_some() {
        return None;
    }
    if !is_head && source.char_at(name.span.end()) == b"(" {
        return Some(name_inside(&name.word));
    }
    match list.map(|list| &list.items[..]) {
        Some([_, equals, _]) if is_head && equals.word == "=" => Some(Advice::new(format!(
            "`(define {0} …)` binds a name, and `(= {0} …)` compares",
            name.word
        ))),
        Some(items @ [_, operator, _, ..]) if is_head && is_operator(operator) => infix(items),
        None if source.text_from(name.span.end()).trim_ascii_start().starts_with(b"= ") => {
            Some(Advice::new(format!(
                "there is no assignment with `=`: write `(define {} …)`",
                name.word
            )))
        }
        _ => None,
    }
}
