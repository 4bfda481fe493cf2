//! The numbers between the parts of a session, whose answers show how far a program got.

use std::ops::Range;

/// No test has so many digits in a line or a column, and few have in a value.
const DIGITS: usize = 4;

/// Each long number that is the only one on its line of `output`, with that line.
///
/// A program may print a number in its own way, or in an error, and it still shows the place.
pub(super) fn numbers(output: &[u8]) -> impl Iterator<Item = (usize, Range<usize>)> {
    let mut end = 0;
    output.split_inclusive(|&byte| byte == b'\n').filter_map(move |line| {
        end += line.len();
        let mut runs = line.split(|byte| !byte.is_ascii_digit()).filter(|run| run.len() >= DIGITS);
        let number = str::from_utf8(runs.next()?).ok()?.parse().ok()?;
        runs.all(|other| other.iter().all(|&digit| digit == b'0'))
            .then_some((number, end - line.len()..end))
    })
}

/// A text with a marker after each part, counting from `first`, and where each part is in it.
pub(super) fn joined<'a>(
    first: usize,
    parts: impl Iterator<Item = &'a str>,
) -> (String, Vec<Range<usize>>) {
    let (mut text, mut ranges) = (String::new(), Vec::new());
    for (marker, part) in (first..).zip(parts) {
        ranges.push(text.len()..text.len() + part.len());
        text += &format!("{part}{marker}\n");
    }
    (text, ranges)
}
