//! The grader's report of a failed test, as students save it.
//!
//! Each part stands between `>>` and `<<`, but both also occur inside the text. What marks a part
//! is the phrase before its `>>`.

use encoding_rs::{BIG5, GBK, UTF_8};
use memchr::memmem;

use crate::judge::{Attempt, Crash, Ending};

const INPUT: &str = "Input為>>";
const EXPECTED: &str = "正確的輸出應該是>>";
const ACTUAL: &str = "你的程式的輸出是>>";
/// What stands before the output of a program that crashed. The cause is the last line after it.
const CRASH: &[u8] = b"(There was a run-time error :";

/// All that the grader says of a hidden test ends with this.
const HIDDEN: &str = "不給看測試數據";

pub(super) struct GraderReport {
    pub input: Vec<u8>,
    pub expected: Option<Vec<u8>>,
    /// What the student's interpreter did.
    pub actual: Option<Attempt>,
    /// Whether its last part has no end.
    pub is_cut: bool,
}

/// The text of a report that was saved in GBK, which is no encoding of any other input.
pub(crate) fn gbk_report(text: &[u8]) -> Option<String> {
    memmem::find(text, &GBK.encode(EXPECTED).0).map(|_| GBK.decode(text).0.into_owned())
}

/// Whether `text` says only that a hidden test failed.
pub(crate) fn is_of_hidden_test(text: &[u8]) -> bool {
    [UTF_8, BIG5, GBK]
        .into_iter()
        .any(|encoding| memmem::find(text, &encoding.encode(HIDDEN).0).is_some())
}

/// The parts of `text`, if it is a report. UTF-8 and Big5 keep their bytes, and GBK becomes UTF-8.
pub(super) fn parse_report(text: &[u8]) -> Option<GraderReport> {
    let decoded = gbk_report(text).or_else(|| str::from_utf8(text).ok().map(Into::into));
    // Text that is copied from a web page has no-break spaces where the grader had spaces.
    let copied = decoded.map(|text| text.replace('\u{a0}', " "));
    let text = copied.as_ref().map_or(text, String::as_bytes);
    [UTF_8, BIG5].into_iter().find_map(|encoding| {
        let [opening, expected, actual] =
            [INPUT, EXPECTED, ACTUAL].map(|phrase| encoding.encode(phrase).0);
        let start = memmem::find(text, &opening).map(|start| start + opening.len());
        let (rest, actual) = split(&text[start.unwrap_or(0)..], &actual);
        let (input, expected) = split(rest, &expected);
        let last = actual.or(expected).unwrap_or(input).trim_ascii();
        // A student may leave out the last `<<`. After a crash, more of the page may follow it.
        let is_cut = closed(last) == last
            && !last.ends_with(b"using OurScheme!")
            && !(last.starts_with(CRASH) && memmem::find(last, b")<<").is_some());
        // Some students start to copy only after the opening words.
        (start.is_some() || expected.is_some()).then(|| GraderReport {
            input: closed(input.strip_prefix(b">>").filter(|_| start.is_none()).unwrap_or(input)),
            expected: expected.map(closed),
            actual: actual.map(closed).map(attempt),
            is_cut,
        })
    })
}

fn attempt(part: Vec<u8>) -> Attempt {
    let Some(rest) = part.trim_ascii_start().strip_prefix(CRASH) else {
        return Attempt::finished(part);
    };
    let rest = rest.trim_ascii().strip_suffix(b")").unwrap_or(rest);
    let (output, cause) = rest.split_at(memchr::memrchr(b'\n', rest).map_or(0, |end| end + 1));
    let complaints = String::from_utf8_lossy(cause).into_owned();
    Attempt {
        ending: Ending::Crashed(Crash::Reported),
        complaints,
        ..Attempt::finished(output.to_vec())
    }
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
