//! The tokens and the tree of one expression.

use std::io;

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::{JsError, wasm_bindgen};

use super::places::{Offsets, Place, Range};
use super::{Project, config, dialect, reply};
use crate::session::{Config, TestNumber};
use crate::source::abridged;
use crate::text::svg::svg;
use crate::tools::show::tokens::{self, Tokens};
use crate::tools::show::tree::{Expression, trees};

/// The most tokens that are listed before the last one, and the most characters of each.
const TOKENS: usize = 500;
const CHARACTERS: usize = 80;

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Inside {
    range: Range,
    /// Where the expressions before and after it start.
    previous: Option<u32>,
    next: Option<u32>,
    counted_from: Place,
    /// The last one is always among them, since an error is about that.
    tokens: Vec<Token>,
    /// How many are left out before it.
    more_tokens: usize,
    error: Option<String>,
    dropped: Option<String>,
    /// Whether it is an `(exit)` with text after it, which is never read.
    hides_rest: bool,
    /// An SVG document.
    tree: Option<String>,
}

#[derive(Serialize, Tsify)]
pub struct Token {
    range: Range,
    /// As the grader counts.
    place: Place,
    kind: &'static str,
    text: String,
}

/// The reads of `input`, just before the one at `cursor`; its index; and where each starts.
pub(super) fn reads_at<'a>(
    config: &Config,
    input: &'a [u8],
    offsets: &Offsets,
    cursor: u32,
) -> io::Result<(Tokens<'a>, usize, Vec<u32>)> {
    let (mut reads, mut starts) = (Tokens::new(config, input)?, Vec::new());
    while let Some(read) = reads.next_read()? {
        starts.push(offsets.at(read.span.start));
    }
    let index = starts.partition_point(|&start| start <= cursor).saturating_sub(1);
    let mut reads = Tokens::new(config, input)?;
    (0..index).try_for_each(|_| reads.next_read().map(drop))?;
    Ok((reads, index, starts))
}

/// Shows the expression at `cursor`, or else the one before it.
#[wasm_bindgen]
pub fn inside(
    project: Ts<Project>,
    text: &str,
    cursor: u32,
) -> Result<Option<Ts<Inside>>, JsError> {
    let (config, offsets) = (config(dialect(&project)?), Offsets::new(text));
    let input = text.trim_start_matches('\u{feff}').as_bytes();
    let (mut reads, index, starts) = reads_at(&config, input, &offsets, cursor)?;
    let is_last = index + 1 == starts.len();
    let Some(read) = reads.next_read()? else { return Ok(None) };

    let token = |token: tokens::Token| Token {
        range: offsets.range(token.span),
        place: Place { line: token.counted.line, column: token.counted.column },
        kind: token.name(),
        text: abridged(token.text.as_bytes(), CHARACTERS).into(),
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
    let start_of = |index: Option<usize>| starts.get(index?).copied();
    let mut shown = Inside {
        range: offsets.range(read.span),
        previous: start_of(index.checked_sub(1)),
        next: start_of(Some(index + 1)),
        counted_from: Place { line: read.counted_from.line, column: read.counted_from.column },
        tokens: read
            .tokens()
            .take(TOKENS)
            .chain(read.tokens().skip(TOKENS).last())
            .map(token)
            .collect(),
        more_tokens: read.tokens().len().saturating_sub(TOKENS + 1),
        error: read.error.clone(),
        dropped: read.dropped.clone(),
        hides_rest: false,
        tree: is_whole.then(|| String::from_utf8_lossy(&picture).into()),
    };
    shown.hides_rest = is_last && reads.unread.is_some();
    reply(shown).map(Some)
}
