//! The JSON of `check`. Its fields are stable.

use serde_json::{Value, json};

use crate::language::Rule;
use crate::report::{Report, Severity};
use crate::source::{Source, Span};

pub(crate) fn diagnostic(report: &Report, source: &Source) -> Value {
    let place = |span: Option<Span>| {
        let start = span.and_then(|span| source.locate(span.start));
        let end = span.and_then(|span| source.locate(span.end()));
        let [start, end] = [start, end]
            .map(|position| position.map(|position| (position.line, position.column)).unzip());
        [("line", start.0), ("column", start.1), ("end_line", end.0), ("end_column", end.1)]
            .map(|(key, number)| (key, json!(number)))
    };
    let labels = report.labels.iter().map(|label| {
        Value::from_iter(
            [("message", json!(label.text))].into_iter().chain(place(Some(label.span))),
        )
    });
    let head = [
        ("file", json!(source.name())),
        ("severity", json!(if report.severity == Severity::Error { "error" } else { "warning" })),
        ("code", json!(report.code.to_string())),
        ("message", json!(report.headline)),
    ];
    let tail = [
        ("labels", labels.collect()),
        ("help", json!(report.help)),
        ("rule", json!(report.rule.map(Rule::id))),
    ];
    head.into_iter()
        .chain(place(report.labels.first().map(|label| label.span)))
        .chain(tail)
        .collect()
}
