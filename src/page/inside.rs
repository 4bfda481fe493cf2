//! The tokens, the tree and the steps of one expression.

use std::io;

use serde_json::{Value, json};
use wasm_bindgen::prelude::wasm_bindgen;

use super::{Offsets, config, stepper};
use crate::json::merged;
use crate::session::{Config, TestNumber};
use crate::text::svg::svg;
use crate::tools::show::rewrite::rewrite;
use crate::tools::show::tokens::{Token, Tokens};
use crate::tools::show::tree::{Expression, trees};

const TOKENS: usize = 500;

/// Shows the expression at `cursor`, or else the one before it. Null if there is none.
#[wasm_bindgen]
pub fn inside(project: &str, text: &str, cursor: u32) -> String {
    look(&config(project), text, cursor).expect("reading from memory cannot fail").to_string()
}

fn look(config: &Config, text: &str, cursor: u32) -> io::Result<Value> {
    let (offsets, input) = (Offsets::new(text), text.trim_start_matches('\u{feff}').as_bytes());
    let (mut reads, mut starts) = (Tokens::new(config, input)?, Vec::new());
    while let Some(read) = reads.next_read()? {
        starts.push(offsets.at(read.span.start));
    }
    let index = starts.partition_point(|&start| start <= cursor).saturating_sub(1);
    let mut reads = Tokens::new(config, input)?;
    (0..index).try_for_each(|_| reads.next_read().map(drop))?;
    let Some(read) = reads.next_read()? else { return Ok(Value::Null) };
    let token = |token: Token| {
        let counted = token.counted;
        let text: String = token.text.chars().take(80).collect();
        merged(
            offsets.range(token.span),
            json!({ "kind": token.name(), "text": text, "line": counted.line, "column": counted.column }),
        )
    };
    let code = input.get(read.span.start..read.span.end()).unwrap_or_default();
    let (alone, mut picture) = (config.clone().test_number(TestNumber::Read), Vec::new());
    let place = read.tokens().next().map(|first| first.in_file).unwrap_or_default();
    let is_whole = read.error.is_none();
    if is_whole {
        svg(
            &|show| trees(&alone, code, &mut |tree| show(Expression { place, ..tree })),
            &mut picture,
        )?;
    }
    let start_of = |index: Option<usize>| starts.get(index?);
    let trace = if is_whole && config.dialect.rules().evaluates {
        rewrite(config, input, read.span)
    } else {
        None
    };
    let shown = json!({
        "previous": start_of(index.checked_sub(1)),
        "next": start_of(Some(index + 1)),
        "countedFrom": { "line": read.counted_from.line, "column": read.counted_from.column },
        "tokens": read.tokens().take(TOKENS).map(token).collect::<Value>(),
        "moreTokens": read.tokens().len().saturating_sub(TOKENS),
        "error": read.error,
        "dropped": read.dropped,
        "tree": is_whole.then(|| String::from_utf8_lossy(&picture)),
        "trace": trace.map(|trace| stepper::trace(&trace, &offsets)),
    });
    Ok(merged(offsets.range(read.span), shown))
}
