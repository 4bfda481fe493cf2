//! The tokens, the tree and the steps of one expression.

use std::io;

use serde_json::{Value, json};
use wasm_bindgen::prelude::wasm_bindgen;

use super::{Offsets, config, stepper};
use crate::json::merged;
use crate::session::{Config, TestNumber};
use crate::text::svg::svg;
use crate::tools::show::rewrite::rewrite;
use crate::tools::show::tokens::{Token, tokens};
use crate::tools::show::tree::trees;

const TOKENS: usize = 500;

/// Shows the expression at `cursor`, or else the one before it. Null if there is none.
#[wasm_bindgen]
pub fn inside(project: &str, text: &str, cursor: u32) -> String {
    look(&config(project), text, cursor).expect("reading from memory cannot fail").to_string()
}

fn look(config: &Config, text: &str, cursor: u32) -> io::Result<Value> {
    let (offsets, input) = (Offsets::new(text), text.trim_start_matches('\u{feff}').as_bytes());
    let reads = tokens(config, input)?.reads;
    let index =
        reads.partition_point(|read| offsets.at(read.span.start) <= cursor).saturating_sub(1);
    let Some(read) = reads.get(index) else { return Ok(Value::Null) };
    let token = |token: &Token| {
        let counted = token.counted;
        let text: String = token.text.chars().take(80).collect();
        merged(
            offsets.range(token.span),
            json!({ "kind": token.name(), "text": text, "line": counted.line, "column": counted.column }),
        )
    };
    let code = input.get(read.span.start..read.span.end()).unwrap_or_default();
    let mut tree = trees(&config.clone().test_number(TestNumber::Read), code)?;
    tree.iter_mut().for_each(|tree| tree.place = read.tokens[0].in_file);
    let start_of = |index: Option<usize>| Some(offsets.at(reads.get(index?)?.span.start));
    let is_whole = read.error.is_none();
    let trace = if is_whole && config.dialect.rules().evaluates {
        rewrite(config, input, read.span)
    } else {
        None
    };
    let shown = json!({
        "previous": start_of(index.checked_sub(1)),
        "next": start_of(Some(index + 1)),
        "countedFrom": { "line": read.counted_from.line, "column": read.counted_from.column },
        "tokens": read.tokens.iter().take(TOKENS).map(token).collect::<Value>(),
        "moreTokens": read.tokens.len().saturating_sub(TOKENS),
        "error": read.error,
        "dropped": read.dropped,
        "tree": is_whole.then(|| svg(&tree)),
        "trace": trace.map(|trace| stepper::trace(&trace, &offsets)),
    });
    Ok(merged(offsets.range(read.span), shown))
}
