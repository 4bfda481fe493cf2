//! Code that raises no error, and plainly does not mean what its author thinks.

use memchr::memmem;

use super::calls::infix;
use super::part::{Part, PartKind};
use crate::language::{Dialect, Rule};
use crate::report::{Code, Report, Severity};
use crate::source::{Source, Span};
use crate::syntax::Atom;

/// The warnings about the top-level `form`.
pub(crate) fn slips(form: Span, source: &Source, dialect: Dialect) -> Vec<Report> {
    // Few forms are worth reading again.
    let text = source.locate(form.start).map_or(&[][..], |_| source.text(form));
    let has_infix =
        || text.array_windows().any(|&[a, b, c]| a == b' ' && b"+-*/<>=".contains(&b) && c == b' ');
    let is_suspect =
        dialect.rules().evaluates && (has_infix() || memmem::find(text, b"r '(").is_some());
    let form = is_suspect.then(|| Part::form_around(form, source, dialect)).flatten();
    let lists = form.iter().flat_map(Part::code);
    let reports = lists.filter_map(|list| infix_body(list).or_else(|| float_for_pair(list)));
    reports.map(|report| report.severity(Severity::Warning)).collect()
}

/// `(define (square x) x * x)`
fn infix_body(form: &Part) -> Option<Report> {
    let has_list = form.items.get(1).is_some_and(|second| !second.is_symbol());
    let has_body = has_list && ["define", "lambda", "let"].contains(&form.head());
    let advice = infix(form.items.get(2..).filter(|_| has_body)?)?;
    let report = Report::new(Code::MissingParentheses, text!("slips-body-is-no-call"));
    Some(report.rule(Rule::LambdaForm).advised(Some(advice)))
}

/// `(cdr '(1.2))`
fn float_for_pair(call: &Part) -> Option<Report> {
    let [_, quoted] = &call.items[..] else { return None };
    let is_selection = ["car", "cdr"].contains(&call.head()) && quoted.kind == PartKind::Quoted;
    let list = quoted.items.first().filter(|list| is_selection && list.kind == PartKind::List)?;
    let [float] = &list.items[..] else { return None };
    let (car, cdr) =
        float.word.split_once('.').filter(|_| float.kind == PartKind::Atom(Atom::Float))?;
    (car.ends_with(|last: char| last.is_ascii_digit()) && !cdr.is_empty()).then(|| {
        Report::new(Code::FloatForPair, say!("slips-float-is-no-pair", float = float.word))
            .label(float.span, text!("slips-only-item"))
            .help(say!("slips-dot-needs-spaces", car, cdr))
            .rule(Rule::DottedPairs)
    })
}
