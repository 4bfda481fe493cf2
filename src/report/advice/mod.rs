//! Advice that needs the code around an error: the habit or the typo that is its real cause.
//!
//! Each piece is given only when the code leaves little doubt. No advice is better than wrong advice.

mod calls;
mod forms;
pub(super) mod names;
mod order;
mod part;
mod position;
mod scopes;
mod slips;

pub(crate) use names::{is_foreign_form, spoils_its_line};
pub(crate) use part::defined_name;
pub(crate) use slips::slips;

use super::Report;
use crate::error::{Details, Error, ErrorKind};
use crate::language::{Dialect, Rule};
use crate::source::{Source, Span};
use part::Part;

struct Advice {
    help: String,
    label: Option<(Span, String)>,
    /// A rule that says more than that of the error.
    rule: Option<Rule>,
}

impl Advice {
    fn new(help: impl Into<String>) -> Self {
        Self { help: help.into(), label: None, rule: None }
    }

    fn at(self, span: Span, label: impl Into<String>) -> Self {
        Self { label: Some((span, label.into())), ..self }
    }

    fn by(self, rule: Rule) -> Self {
        Self { rule: Some(rule), ..self }
    }
}

impl Report {
    /// The report of `error`, whose code is in `source`.
    pub fn in_source(error: &Error, source: &Source) -> Self {
        let report = Self::of(error);
        if let ErrorKind::Syntax(error) = &error.details().kind {
            return position::explain(report, error, source);
        }
        order::explain(report.advised(advice(error.details(), source)), error, source)
    }

    /// The report of a call whose `head` is known to give only `sort`.
    pub fn never_a_procedure(
        sort: &str,
        head: Span,
        call: Span,
        source: &Source,
        dialect: Dialect,
    ) -> Self {
        let form = Part::form_around(call, source, dialect);
        let advice = form.and_then(|form| calls::non_function(form.path_to(call).last()?, source));
        Self::non_function(sort, head, call).rule(Rule::NonFunction).advised(advice)
    }

    fn advised(self, advice: Option<Advice>) -> Self {
        let Some(Advice { help, label, rule }) = advice else { return self };
        let mut report = Self { rule: rule.or(self.rule), ..self.help(help) };
        let Some((span, text)) = label else { return report };
        match report.labels.iter_mut().find(|label| label.span.start == span.start) {
            Some(label) => label.text = text,
            None => return report.label(span, text),
        }
        report
    }
}

fn advice(Details { kind, span, dialect, .. }: &Details, source: &Source) -> Option<Advice> {
    let form = Part::form_around(*span, source, *dialect)?;
    let path = form.path_to(*span);
    let (here, outer) = path.split_last().filter(|(here, _)| here.span == *span)?;
    match kind {
        ErrorKind::Unbound(unbound) if unbound.namesake.is_none() => {
            scopes::unbound(unbound, &path, *dialect)
                .or_else(|| calls::unbound(unbound, here, outer, source, *dialect))
        }
        ErrorKind::NotProcedure { call, .. } => outer
            .last()
            .filter(|part| part.span == *call)
            .and_then(|call| calls::non_function(call, source)),
        ErrorKind::Count { callee, .. } => {
            punctuation(&here.items).or_else(|| calls::count(callee, here))
        }
        ErrorKind::Type { .. } => calls::wrong_type(here, outer.last()?),
        ErrorKind::Format { flaw, part, .. } => {
            let near = here.items.iter().flat_map(|item| {
                [item]
                    .into_iter()
                    .chain(item.items.iter().filter(|_| item.kind == part::PartKind::List))
            });
            punctuation(near).or_else(|| forms::malformed(*flaw, here, here.path_to(*part).last()?))
        }
        _ => None,
    }
}

/// The first of `parts` that is a symbol only because a character in it is no punctuation here.
fn punctuation<'a>(parts: impl IntoIterator<Item = &'a Part>) -> Option<Advice> {
    parts.into_iter().filter(|part| part.is_symbol()).find_map(|part| {
        Some(
            Advice::new(names::punctuation(&part.word)?)
                .at(part.span, text!("advice-this-read-symbol"))
                .by(Rule::Separators),
        )
    })
}
