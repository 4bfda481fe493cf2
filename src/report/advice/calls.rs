//! Calls that are written as they would be in C.

use super::Advice;
use super::names::{OPERATORS, TYPES};
use super::part::{Part, PartKind};
use crate::builtins::Builtin;
use crate::error::{Callee, Unbound};
use crate::language::Dialect;
use crate::report::unbound::advice as by_name;
use crate::source::Source;
use crate::syntax::Atom;

fn no_such_word(word: &str) -> Advice {
    Advice::new(say!("calls-if-has-no-word", word))
}

fn is_operator(part: &Part) -> bool {
    ["+", "-", "*", "/", "<", ">", "<=", ">=", "=", "==", "!=", "%", "&&", "||", "and", "or"]
        .contains(&&*part.word)
}

/// An operator that stands between two of `items`.
pub(super) fn infix(items: &[Part]) -> Option<Advice> {
    let [left, operator, right] =
        items.array_windows().find(|[_, middle, _]| is_operator(middle))?;
    let short = |part: &Part| {
        if (1..=20).contains(&part.word.len()) { part.word.clone() } else { "…".into() }
    };
    let is_text = [left, right].iter().any(|part| part.kind == PartKind::Atom(Atom::String));
    let for_text = match &*operator.word {
        "+" => "string-append",
        "<" => "string<?",
        ">" => "string>?",
        "=" | "==" => "string=?",
        _ if is_text => return None,
        _ => "",
    };
    let help = match Builtin::named(if is_text { for_text } else { &operator.word }) {
        Some(builtin) => {
            say!(
                "calls-operator-comes-first-inside",
                name = builtin.name,
                left = short(left),
                right = short(right)
            )
        }
        None => say!("calls-operator-comes-first-inside-parentheses", name = operator.word),
    };
    Some(Advice::new(help).at(operator.span, text!("calls-this-not-applied-here")))
}

fn name_inside(name: &str) -> Advice {
    Advice::new(say!("calls-name-goes-inside-parentheses", name))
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
    let is_number = matches!(head.kind, PartKind::Atom(Atom::Integer | Atom::Float));
    if let Some(name) = name_before(call, source) {
        return Some(name_inside(&name));
    }
    if operands.first().is_some_and(is_operator) && operands.len() > 1 {
        return infix(&call.items);
    }
    let is_constant =
        |part: &Part| matches!(part.kind, PartKind::Atom(atom) if atom != Atom::Symbol);
    Some(match (head.kind, operands) {
        (_, [_, ..]) if is_number && head.word.starts_with(['+', '-']) => {
            let (sign, digits) = head.word.split_at(1);
            Advice::new(say!("calls-space-missing-number-call", name = head.word, sign, digits))
        }
        (_, []) => Advice::new(text!("calls-parentheses-always-mean-call"))
            .at(call.span.first_byte(), text!("calls-these-extra-parentheses-call")),
        (PartKind::List, _) if operands.iter().all(|operand| operand.kind == PartKind::List) => {
            Advice::new(text!("calls-parentheses-make-no-block"))
        }
        _ if call.items.iter().all(is_constant) => {
            Advice::new(text!("calls-list-data-needs-quote"))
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
                no_such_word(&word.word).at(word.span, text!("calls-this-counts-argument"))
            };
            let unwrapped = |test: &Part| {
                Advice::new(say!("calls-test-needs-parentheses-own", name = test.word))
                    .at(test.span, text!("calls-only-this-test"))
            };
            word.map(keyword).or(bare_test.map(unwrapped)).or_else(|| infix(operands))
        }
        Callee::Procedure { parameters, .. }
            if parameters.iter().any(|name| TYPES.contains(&&*name.to_string())) =>
        {
            Some(Advice::new(text!("calls-parameter-has-no-type")))
        }
        _ => infix(operands).or_else(|| {
            let [name, _] = operands.array_windows().find(|[name, list]| {
                name.is_symbol() && list.kind == PartKind::List && name.touches(list)
            })?;
            Some(name_inside(&name.word).at(name.span, text!("calls-this-argument-by-itself")))
        }),
    }
}

pub(super) fn wrong_type(argument: &Part, call: &Part) -> Option<Advice> {
    let next = call.items.iter().find(|next| argument.touches(next) && next.kind == PartKind::List);
    match argument.kind {
        PartKind::Atom(Atom::Symbol) if next.is_some() => Some(name_inside(&argument.word)),
        PartKind::Atom(Atom::Symbol) if is_operator(argument) => infix(call.items.get(1..)?),
        PartKind::Atom(Atom::True) if argument.word == "t" => {
            Some(Advice::new(text!("calls-t-constant-true-never")))
        }
        PartKind::Quoted if argument.items[0].is_symbol() && call.head() != "=" => Some(
            Advice::new(say!("calls-quote-stops-evaluation-value", name = argument.items[0].word)),
        ),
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
    let list = outer.last().filter(|list| list.kind == PartKind::List);
    let is_head = list.is_some_and(|list| list.items[0].span == name.span);
    if name.word == "else" {
        return match outer.iter().rev().nth(usize::from(is_head)).map_or("", |form| form.head()) {
            "if" => Some(no_such_word("else")),
            "cond" => Some(Advice::new(text!("calls-else-special-only-test"))),
            _ => None,
        };
    }
    if is_head && name.word == "null" {
        return Some(Advice::new(text!("calls-did-you-mean-null")));
    }
    let operand = name.word.trim_start_matches(|first| OPERATORS.contains(first));
    let operator = Builtin::named(&name.word[..name.word.len() - operand.len()]);
    if let Some(operator) = operator.filter(|_| is_head && operand.ends_with(char::is_alphanumeric))
    {
        return Some(Advice::new(say!("calls-space-missing-write", name = operator.name, operand)));
    }
    if !name.is_symbol() || by_name(unbound, dialect).is_some() {
        return None;
    }
    if !is_head && source.char_at(name.span.end()) == b"(" {
        return Some(name_inside(&name.word));
    }
    match list.map(|list| &list.items[..]) {
        Some([_, equals, _]) if is_head && equals.word == "=" => {
            Some(Advice::new(say!("calls-define-binds-name-compares", name = name.word)))
        }
        Some(items @ [_, operator, _, ..]) if is_head && is_operator(operator) => infix(items),
        None if source.text_from(name.span.end()).trim_ascii_start().starts_with(b"= ") => {
            Some(Advice::new(say!("calls-there-no-assignment-write", name = name.word)))
        }
        _ => is_head.then(|| Advice::new(say!("calls-define-or-quote", name = &unbound.name))),
    }
}
