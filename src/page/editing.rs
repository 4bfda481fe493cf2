//! What the editor shows as the user types.

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::wasm_bindgen;

use super::places::{Offsets, Report};
use super::{Project, Reply, config, dialect, reply};
use crate::report::{Highlight, parentheses};
use crate::syntax::{TokenKind, tokenize};
use crate::tools::check;

/// The most findings that the editor marks.
const FINDINGS: usize = 200;

#[derive(Serialize, Tsify)]
pub struct Paint {
    /// Where each starts and ends, and its name.
    styles: Vec<(u32, u32, &'static str)>,
    pairs: Vec<[u32; 2]>,
}

#[derive(Serialize, Tsify)]
pub struct Reports(Vec<Report>);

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
pub fn paint(project: Ts<Project>, text: &str) -> Reply<Paint> {
    let text = &text.replace('\u{feff}', "\u{fffd}");
    let (dialect, offsets) = (dialect(&project)?, Offsets::new(text));
    let tokens = tokenize(text, dialect.rules().edition);
    let pairs: Vec<_> = parentheses(&tokens).map(|pair| pair.map(|at| offsets.at(at))).collect();
    let (mut styles, mut done) = (Vec::new(), 0);
    let tokens = tokens.iter().map(|token| (token.kind, token.span.start, token.span.end()));
    for (kind, start, end) in tokens.chain([(TokenKind::End, text.len(), text.len())]) {
        let mut add = |start, end, style| styles.push((offsets.at(start), offsets.at(end), style));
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
    reply(Paint { styles, pairs })
}

/// The reports of `ourscheme check`.
#[wasm_bindgen]
pub fn check(project: Ts<Project>, text: &str) -> Reply<Reports> {
    let offsets = Offsets::new(text);
    let mut reports = Vec::new();
    check::check(&config(dialect(&project)?), text.as_bytes(), &mut |source, report| {
        reports.extend((reports.len() < FINDINGS).then(|| offsets.report(report, source)));
        Ok(())
    })?;
    reply(Reports(reports))
}
