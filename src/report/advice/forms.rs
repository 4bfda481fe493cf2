//! Special forms that are malformed for a reason that their shape shows.

use super::Advice;
use super::names::TYPES;
use super::part::{Kind, Part};
use crate::builtins::Builtin;
use crate::error::Flaw;
use crate::syntax::Atom;

/// `part` is where `form` has its `flaw`.
pub(super) fn malformed(flaw: Flaw, form: &Part, part: &Part) -> Option<Advice> {
    let is_list = |part: &Part| part.kind == Kind::List || part.word == "()";
    Some(match (flaw, form.items.get(1..)?) {
        (Flaw::NotSymbol, _) if part.kind == Kind::Atom(Atom::True) => {
            Advice::new("choose another name")
                .at(part.span, format!("`{}` is true, so it cannot be a name", part.word))
        }
        (Flaw::NotSymbol, _) if part.kind == Kind::Atom(Atom::String) => {
            Advice::new("write the name without double quotes")
        }
        (Flaw::Reserved(_), _) if part.kind == Kind::Quoted => {
            Advice::new("write the name without a quote: `'x` is `(quote x)`")
        }
        (Flaw::BindingsNotList, [name, bindings, _, ..])
            if name.is_symbol() && is_list(bindings) =>
        {
            Advice::new(
                "there is no named `let` in OurScheme; `define` a procedure that calls itself",
            )
        }
        (Flaw::BindingLength(3) | Flaw::ExtraExpression, _) if has_equals(form, part) => {
            Advice::new("no `=` stands between a name and its value")
        }
        (Flaw::ExtraExpression, [kind, ..]) if TYPES.contains(&&*kind.word) => {
            Advice::new("a name has no declared type").at(kind.span, "this is taken as the name")
        }
        (Flaw::ExtraExpression, [name, parameters, ..])
            if form.head() == "define"
                && is_list(parameters)
                && parameters.items.iter().all(is_plain_name) =>
        {
            Advice::new(format!(
                "a procedure's name goes inside the parentheses: `(define ({} parameter…) body…)`",
                name.word
            ))
        }
        (Flaw::BindingNotList, [bindings, ..]) if bindings.items.len() == 2 => {
            Advice::new("even one binding needs two pairs of parentheses, as in `(let ((x 1)) x)`")
        }
        (Flaw::ClauseNotList, _) if part.word == "else" => {
            Advice::new("`else` goes inside the last clause: `(else expression)`")
        }
        (Flaw::ClauseNotList | Flaw::ClauseWithoutBody, [first, ..])
            if Builtin::named(first.head()).is_some() =>
        {
            Advice::new(
                "a clause needs parentheses around its test and its expression: `((> a b) a)`",
            )
            .at(first.span, "this is taken as a whole clause")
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
