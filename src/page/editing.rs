//! What the editor shows as the user types.

use serde_json::{Value, json};
use wasm_bindgen::prelude::wasm_bindgen;

use super::{Offsets, config};
use crate::builtins::Builtin;
use crate::language::Dialect;
use crate::syntax::{Atom, TokenKind, tokenize};
use crate::tools::check;

/// The most findings that the editor marks.
const FINDINGS: usize = 200;

fn style(kind: TokenKind, text: &str, dialect: Dialect) -> Option<&'static str> {
    Some(match kind {
        TokenKind::Atom(Atom::String) => "string",
        TokenKind::OpenString => "broken",
        TokenKind::Atom(Atom::Symbol) => {
            let builtin = Builtin::named(text).filter(|builtin| dialect.includes(builtin.since))?;
            if builtin.form().is_some() { "form" } else { "primitive" }
        }
        TokenKind::Atom(_) => "constant",
        _ => return None,
    })
}

/// The colours of `text`, and its pairs of parentheses.
#[wasm_bindgen]
pub fn paint(project: &str, text: &str) -> String {
    let text = &text.replace('\u{feff}', "\u{fffd}");
    let (dialect, offsets) = (super::dialect(project), Offsets::new(text));
    let (mut styles, mut pairs, mut open, mut done) = (Vec::new(), Vec::new(), Vec::new(), 0);
    let tokens = tokenize(text, dialect.rules().edition)
        .into_iter()
        .map(|token| (token.kind, token.span.start, token.span.end()));
    for (kind, start, end) in tokens.chain([(TokenKind::End, text.len(), text.len())]) {
        let mut add =
            |start, end, style| styles.push(json!([offsets.at(start), offsets.at(end), style]));
        // What lies between tokens is blanks and comments.
        if let Some(comment) = text.get(done..start).and_then(|gap| gap.find(';')) {
            add(done + comment, start, "comment");
        }
        if let Some(style) = text.get(start..end).and_then(|token| style(kind, token, dialect)) {
            add(start, end, style);
        }
        match kind {
            TokenKind::Open => open.push(start),
            TokenKind::Close => {
                pairs.extend(open.pop().map(|open| [offsets.at(open), offsets.at(start)]))
            }
            _ => {}
        }
        done = end;
    }
    json!({ "styles": styles, "pairs": pairs }).to_string()
}

/// The reports of `ourscheme check`.
#[wasm_bindgen]
pub fn check(project: &str, text: &str) -> String {
    let offsets = Offsets::new(text);
    let reports = check::check(&config(project), text.as_bytes(), |source, reports| {
        reports
            .iter()
            .take(FINDINGS)
            .map(|report| offsets.report(report, source))
            .collect::<Value>()
    });
    reports.expect("reading from memory cannot fail").to_string()
}
