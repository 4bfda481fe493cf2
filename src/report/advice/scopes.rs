//! A name that is unbound here, though the same form has a local of that name.

use super::Advice;
use super::part::Part;
use crate::error::Unbound;
use crate::language::{Dialect, Rule};

/// `path` leads from the top-level form to the name, or to the `eval` that was given it.
pub(super) fn unbound(unbound: &Unbound, path: &[&Part], dialect: Dialect) -> Option<Advice> {
    let (name, here) = (unbound.name.to_string(), path.last()?.span);
    let local = |form: &Part| {
        form.locals().into_iter().find(|local| local.word == name).map(|local| local.span)
    };
    let around = path.iter().rev().find_map(|form| Some((form, local(form)?)));
    let Some((form, local)) = around else {
        let (form, local) =
            path[0].code().into_iter().find_map(|form| Some((form, local(form)?)))?;
        let help = format!("a local exists only inside the parentheses of its `{}`", form.head());
        return Some(
            Advice::new(help)
                .at(local, format!("this `{name}` is out of scope there"))
                .by(Rule::LocalEnds),
        );
    };
    if form.head() == "let" && form.items[1].span.contains(here) {
        let is_own = form.items[1]
            .items
            .iter()
            .any(|binding| binding.span.contains(local) && binding.span.contains(here));
        let instead = if is_own {
            "for a procedure that calls itself, use `define`"
        } else {
            "nest one `let` in another"
        };
        let advice = Advice::new(format!(
            "a binding of a `let` sees neither its siblings nor itself; {instead}"
        ));
        return Some(
            advice
                .at(local, format!("this `{name}` is bound only in the body"))
                .by(Rule::LetValuesOutside),
        );
    }
    let evaluates = path.iter().any(|part| part.head() == "eval" && form.span.contains(part.span));
    (evaluates && dialect == Dialect::Full).then(|| {
        Advice::new("in the full language `eval` sees only globals; put the value into the code, as in `(list '+ x 1)`")
            .at(local, format!("`eval` does not see this local `{name}`"))
    })
}
