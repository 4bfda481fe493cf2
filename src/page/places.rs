//! Places in the editor's text, and the reports that point at them.

use serde::Serialize;
use tsify::Tsify;

use crate::language::Rule;
use crate::report::{self, Severity};
use crate::source::{Source, Span};

/// A part of the editor's text.
#[derive(Clone, Copy, Serialize, Tsify)]
pub struct Range {
    from: u32,
    to: u32,
}

#[derive(Serialize, Tsify)]
pub struct Place {
    pub line: usize,
    pub column: usize,
}

#[derive(Serialize, Tsify)]
pub struct Label {
    range: Range,
    place: Place,
    text: String,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Report {
    is_error: bool,
    headline: String,
    labels: Vec<Label>,
    help: Option<String>,
    note: Option<String>,
    /// The rule of the error, and then the rule by which an argument was never evaluated.
    rules: Vec<String>,
}

/// For each byte offset of a text, its offset in UTF-16, by which JavaScript counts.
pub(super) struct Offsets(Vec<u32>);

impl Offsets {
    pub fn new(text: &str) -> Self {
        // The interpreter never sees a byte-order mark, so its offsets start after one.
        let body = text.strip_prefix('\u{feff}').unwrap_or(text);
        let (mut table, mut units) =
            (Vec::with_capacity(text.len() + 1), u32::from(body.len() < text.len()));
        for character in body.chars() {
            table.extend(std::iter::repeat_n(units, character.len_utf8()));
            units += character.len_utf16() as u32;
        }
        table.push(units);
        Self(table)
    }

    pub fn at(&self, offset: usize) -> u32 {
        self.0[offset.min(self.0.len() - 1)]
    }

    pub fn range(&self, span: Span) -> Range {
        Range { from: self.at(span.start), to: self.at(span.end()) }
    }

    pub fn report(&self, report: &report::Report, source: &Source) -> Report {
        let labels = report.labels.iter().filter_map(|label| {
            let at = source.locate(label.span.start)?;
            let place = Place { line: at.line, column: at.column };
            Some(Label { range: self.range(label.span), place, text: label.text.clone() })
        });
        Report {
            is_error: report.severity == Severity::Error,
            headline: report.headline.clone(),
            labels: labels.collect(),
            help: report.help.clone(),
            note: report.note.clone().or(report.order.map(|rule| rule.statement().into())),
            rules: report
                .rule
                .into_iter()
                .chain(report.order)
                .map(Rule::id)
                .map(String::from)
                .collect(),
        }
    }
}
