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
        let help = say!("scopes-local-exists-only-inside", form = form.head());
        return Some(
            Advice::new(help)
                .at(local, say!("scopes-this-out-scope-there", name))
                .by(Rule::LocalEnds),
        );
    };
    if form.head() == "let" && form.items[1].span.contains(here) {
        let is_own = form.items[1]
            .items
            .iter()
            .any(|binding| binding.span.contains(local) && binding.span.contains(here));
        let instead = if is_own {
            text!("scopes-procedure-calls-itself-use")
        } else {
            text!("scopes-nest-one-let-in")
        };
        let advice = Advice::new(say!("scopes-binding-let-sees-neither", instead));
        return Some(
            advice.at(local, say!("scopes-this-bound-only-in", name)).by(Rule::LetValuesOutside),
        );
    }
    let evaluates = path.iter().any(|part| part.head() == "eval" && form.span.contains(part.span));
    (evaluates && dialect == Dialect::Full).then(|| {
        Advice::new(text!("scopes-in-full-language-eval"))
            .at(local, say!("scopes-eval-does-not-see", name))
    })
}
