//! The functions that the web page calls. Each gives JSON, in the shapes of `web/src/protocol.ts`.
//!
//! The page has no rule of its own, so even the colours of tokens come from here.

mod editing;
mod finding;
mod inside;
mod practice;
mod run;
mod stepper;

use std::time::Duration;

use serde_json::{Value, json};
use wasm_bindgen::prelude::wasm_bindgen;

use crate::json;
use crate::judge::grade::gbk_report;
use crate::language::{Dialect, Rule};
use crate::messages::Locale;
use crate::report::{Report, Severity};
use crate::session::{Config, Mode};
use crate::source::{Encoding, Source, Span, decode_all};
use crate::text;
use crate::tools::explain;

/// A browser's stack is small and cannot grow, and its tab may be ended if it takes much memory.
const MAX_NESTING: usize = 400;
const MAX_DEPTH: usize = 2_000_000;
const MAX_MEMORY: usize = 256 << 20;
const MAX_TIME: Duration = Duration::from_secs(20);

/// Any name but that of a project is the full language.
fn dialect(project: &str) -> Dialect {
    Dialect::PROJECTS
        .into_iter()
        .find(|dialect| dialect.flag() == Some(project))
        .unwrap_or_default()
}

fn project(dialect: Dialect) -> &'static str {
    dialect.flag().unwrap_or("full")
}

fn config(project: &str) -> Config {
    let config =
        Config::new(dialect(project)).mode(Mode::Friendly).encoding(Encoding::Utf8).name("editor");
    config.max_nesting(MAX_NESTING).max_depth(MAX_DEPTH).max_memory(MAX_MEMORY).timeout(MAX_TIME)
}

/// For each byte offset of a text, its offset in UTF-16, by which JavaScript counts.
struct Offsets(Vec<u32>);

impl Offsets {
    fn new(text: &str) -> Self {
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

    fn at(&self, offset: usize) -> u32 {
        self.0[offset.min(self.0.len() - 1)]
    }

    fn range(&self, span: Span) -> Value {
        json!({ "from": self.at(span.start), "to": self.at(span.end()) })
    }

    fn report(&self, report: &Report, source: &Source) -> Value {
        let labels = report.labels.iter().filter_map(|label| {
            let place = source.locate(label.span.start)?;
            Some(json::merged(
                self.range(label.span),
                json!({ "line": place.line, "column": place.column, "text": label.text }),
            ))
        });
        json!({
            "severity": if report.severity == Severity::Error { "error" } else { "warning" },
            "headline": report.headline,
            "labels": labels.collect::<Value>(),
            "help": report.help,
            "note": report.note,
            "rule": report.rule.map(Rule::id),
        })
    }
}

/// The text of a file in any encoding that the command line takes.
#[wasm_bindgen]
pub fn decode(bytes: &[u8]) -> String {
    let text = decode_all(bytes, Encoding::Auto);
    json!(gbk_report(&text).unwrap_or_else(|| Source::whole("", &text, Encoding::Auto).unicode()))
        .to_string()
}

/// Chooses the language of all later sentences.
#[wasm_bindgen]
pub fn speak(tag: &str) {
    Locale::of_tag(tag).unwrap_or(Locale::English).choose();
}

/// The ids of the rules that have to do with `query`.
#[wasm_bindgen]
pub fn search(query: &str) -> String {
    explain::search(query).into_iter().map(Rule::id).collect::<Value>().to_string()
}

/// The rulebook.
#[wasm_bindgen]
pub fn rules() -> String {
    let rule =
        |rule: Rule| json::merged(json::rule(rule), json!({ "sureness": text::sureness(rule) }));
    Rule::all().map(rule).collect::<Value>().to_string()
}
