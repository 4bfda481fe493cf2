//! What the editor shows as the user types.

use serde_json::{Value, json};
use wasm_bindgen::prelude::wasm_bindgen;

use super::{Offsets, config};
use crate::report::{Highlight, parentheses};
use crate::syntax::{TokenKind, tokenize};
use crate::tools::check;

/// The most findings that the editor marks.
const FINDINGS: usize = 200;

fn style(highlight: Highlight) -> &'static str {
    match highlight {
        Highlight::String => "string",
        Highlight::OpenString => "broken",
        Highlight::Form => "form",
        Highlight::Primitive => "primitive",
        Highlight::Constant => "constant",
    }
}

/// The colours of `text`, and its pairs of parentheses.
#[wasm_bindgen]
pub fn paint(project: &str, text: &str) -> String {
    let text = &text.replace('\u{feff}', "\u{fffd}");
    let (dialect, offsets) = (super::dialect(project), Offsets::new(text));
    let tokens = tokenize(text, dialect.rules().edition);
    let pairs: Vec<_> = parentheses(&tokens).map(|pair| pair.map(|at| offsets.at(at))).collect();
    let (mut styles, mut done) = (Vec::new(), 0);
    let tokens = tokens.iter().map(|token| (token.kind, token.span.start, token.span.end()));
    for (kind, start, end) in tokens.chain([(TokenKind::End, text.len(), text.len())]) {
        let mut add =
            |start, end, style| styles.push(json!([offsets.at(start), offsets.at(end), style]));
        // What lies between tokens is blanks and comments.
        if let Some(comment) = text.get(done..start).and_then(|gap| gap.find(';')) {
            add(done + comment, start, "comment");
        }
        if let Some(found) =
            text.get(start..end).and_then(|text| Highlight::of(kind, text, dialect))
        {
            add(start, end, style(found));
        }
        done = end;
    }
    json!({ "styles": styles, "pairs": pairs }).to_string()
}

/// The reports of `ourscheme check`.
#[wasm_bindgen]
pub fn check(project: &str, text: &str) -> String {
    let offsets = Offsets::new(text);
    let mut reports = Vec::new();
    let checked = check::check(&config(project), text.as_bytes(), &mut |source, report| {
        reports.extend((reports.len() < FINDINGS).then(|| offsets.report(report, source)));
        Ok(())
    });
    checked.map(|()| Value::from(reports).to_string()).expect("reading from memory cannot fail")
}
