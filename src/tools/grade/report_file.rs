//! The grader's report of a failed test, as students save it.
//!
//! Each part stands between `>>` and `<<`, but both also occur inside the text. What marks a part
//! is the phrase before its `>>`.

use encoding_rs::{BIG5, UTF_8};
use memchr::memmem;

const INPUT: &str = "Input為>>";
const EXPECTED: &str = "正確的輸出應該是>>";
const ACTUAL: &str = "你的程式的輸出是>>";

pub(crate) struct GraderReport {
    pub input: Vec<u8>,
    pub expected: Option<Vec<u8>>,
    /// What the student's interpreter wrote.
    pub actual: Option<Vec<u8>>,
}

/// The parts of `text`, in the bytes that they came in, if it is a report.
pub(crate) fn parse_report(text: &[u8]) -> Option<GraderReport> {
    // Text that is copied from a web page has no-break spaces where the grader had spaces.
    let copied = str::from_utf8(text).map(|text| text.replace('\u{a0}', " "));
    let text = copied.as_ref().map_or(text, String::as_bytes);
    [UTF_8, BIG5].into_iter().find_map(|encoding| {
        let [input, expected, actual] =
            [INPUT, EXPECTED, ACTUAL].map(|phrase| encoding.encode(phrase).0);
        let rest = &text[memmem::find(text, &input)? + input.len()..];
        let (rest, actual) = split(rest, &actual);
        let (input, expected) = split(rest, &expected);
        Some(GraderReport {
            input: closed(input),
            expected: expected.map(closed),
            actual: actual.map(closed),
        })
    })
}

/// Splits at the `phrase` that follows a closed part.
fn split<'a>(text: &'a [u8], phrase: &[u8]) -> (&'a [u8], Option<&'a [u8]>) {
    let start = memmem::find_iter(text, phrase)
        .find(|&start| text[..start].trim_ascii_end().ends_with(b"<<"));
    start.map_or((text, None), |start| (&text[..start], Some(&text[start + phrase.len()..])))
}

/// A part up to its `<<`. A student may have saved more of the page after it, or less than all.
fn closed(part: &[u8]) -> Vec<u8> {
    const FAREWELL: &[u8] = b"OurScheme!<<";
    let after_farewell =
        || memmem::rfind(part, FAREWELL).map(|start| &part[..start + FAREWELL.len() - 2]);
    part.trim_ascii_end().strip_suffix(b"<<").or_else(after_farewell).unwrap_or(part).to_vec()
}
