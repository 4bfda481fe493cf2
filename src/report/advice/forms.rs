//! Special forms that are malformed for a reason that their shape shows.

use super::Advice;
use super::names::TYPES;
use super::part::{Part, PartKind};
use crate::builtins::Builtin;
use crate::error::Flaw;
use crate::syntax::Atom;

/// `part` is where `form` has its `flaw`.
pub(super) fn malformed(flaw: Flaw, form: &Part, part: &Part) -> Option<Advice> {
    let is_list = |part: &Part| part.kind == PartKind::List || part.word == "()";
    Some(match (flaw, form.items.get(1..)?) {
        (Flaw::NotSymbol, _) if part.kind == PartKind::Atom(Atom::True) => {
            Advice::new(text!("forms-choose-another-name"))
                .at(part.span, say!("forms-true-cannot-name", name = part.word))
        }
        (Flaw::NotSymbol, _) if part.kind == PartKind::Atom(Atom::String) => {
            Advice::new(text!("forms-write-name-without-double"))
        }
        (Flaw::Reserved(..), _) if part.kind == PartKind::Quoted => {
            Advice::new(text!("forms-write-name-without-quote"))
        }
        (Flaw::BindingsNotList, [name, bindings, _, ..])
            if name.is_symbol() && is_list(bindings) =>
        {
            Advice::new(text!("forms-there-no-named-let"))
        }
        (Flaw::BindingLength(3) | Flaw::ExtraExpression, _) if has_equals(form, part) => {
            Advice::new(text!("forms-no-stands-between-name"))
        }
        (Flaw::ExtraExpression, [kind, ..]) if TYPES.contains(&&*kind.word) => {
            Advice::new(text!("forms-name-has-no-declared"))
                .at(kind.span, text!("forms-this-taken-name"))
        }
        (Flaw::ExtraExpression, [name, parameters, ..])
            if form.head() == "define"
                && is_list(parameters)
                && parameters.items.iter().all(is_plain_name) =>
        {
            Advice::new(say!("forms-procedure-s-name-goes", name = name.word))
        }
        (Flaw::BindingNotList, [bindings, ..]) if bindings.items.len() == 2 => {
            Advice::new(text!("forms-even-one-binding-needs"))
        }
        (Flaw::ClauseNotList, _) if part.word == "else" => {
            Advice::new(text!("forms-else-goes-inside-last"))
        }
        (Flaw::ClauseNotList | Flaw::ClauseWithoutBody, [first, ..])
            if Builtin::named(first.head()).is_some() =>
        {
            Advice::new(text!("forms-clause-needs-parentheses-around"))
                .at(first.span, text!("forms-this-taken-whole-clause"))
        }
        _ => return None,
    })
}

fn is_plain_name(part: &Part) -> bool {
    part.is_symbol() && Builtin::named(&part.word).is_none()
}

/// Whether `=` follows the name in the binding `part`, or else in `form` itself.
fn has_equals(form: &Part, part: &Part) -> bool {
    let sign = if form.head() == "let" { part.items.get(1) } else { form.items.get(2) };
    sign.is_some_and(|sign| sign.word == "=")
}
