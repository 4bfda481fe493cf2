//! Expected and actual lines in two columns, with the first difference spelled out.

use std::fmt::Write;

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::padded;
use crate::report::{Color, visible};
use crate::source::readable;

/// Two of these and the margins fit in the width of a report.
const COLUMN: usize = 34;
/// The characters of a long line that are shown before its first difference, and in all.
const LEAD: usize = 2 * COLUMN;
const LONGEST: usize = 3 * COLUMN;

/// `wrong` is the index of the first pair of lines that differ; the first pair is line `number`.
pub(super) fn side_by_side(
    expected: &[Vec<u8>],
    actual: &[Vec<u8>],
    number: usize,
    wrong: usize,
    color: Color,
) -> String {
    let chars = |lines: &[Vec<u8>], row: usize| {
        lines.get(row).map(|line| readable(line).chars().collect::<Vec<_>>())
    };
    let [wanted, got] = [expected, actual].map(|lines| chars(lines, wrong).unwrap_or_default());
    let common = wanted.iter().zip(&got).take_while(|(a, b)| a == b).count();

    let spacing = [&wanted, &got]
        .iter()
        .any(|line| line.get(common).is_some_and(|character| character.is_whitespace()));

    let mut table = format!(
        "{:8}{} │ {}\n",
        "",
        padded(text!("column-expected"), COLUMN),
        text!("column-actual")
    );
    for row in 0..expected.len().max(actual.len()) {
        let [left, right] = [expected, actual].map(|lines| match chars(lines, row) {
            Some(line) if row == wrong => fold(&exposed(&line, common, spacing)),
            Some(line) => {
                fold(&visible(line.iter().take(LONGEST).collect::<String>().trim_end_matches('\n')))
            }
            None if row == lines.len() => vec![text!("columns-nothing-more").to_owned()],
            None => Vec::new(),
        });
        for part in 0..left.len().max(right.len()) {
            let [left, right] =
                [&left, &right].map(|parts| parts.get(part).map_or("", String::as_str));
            let padding = " ".repeat(COLUMN.saturating_sub(left.width()));
            let [left, right] = [("32", left), ("31", right)].map(|(style, text)| {
                if row == wrong { color.paint(style, text) } else { text.to_owned() }
            });
            let mark = if row == wrong { '≠' } else { '│' };
            let number = if part == 0 { (number + row).to_string() } else { String::new() };
            let _ = writeln!(
                table,
                "{}",
                format!("{number:>6}  {left}{padding} {mark} {right}").trim_end()
            );
        }
    }
    if wrong < expected.len().min(actual.len()) {
        let difference = match [wanted.get(common), got.get(common)] {
            [None, None] => text!("columns-two-lines-look-alike").into(),
            [wanted, got] => {
                let (column, wanted, got) = (common + 1, named(wanted), named(got));
                say!("columns-at-column-expected-got", column, wanted, got)
            }
        };
        let _ = writeln!(table, "        {difference}");
    }
    table
}

/// A line that differs from `common` on. If it differs in its `spacing`, spaces show from there.
fn exposed(line: &[char], common: usize, spacing: bool) -> String {
    if line.is_empty() {
        return text!("columns-empty-line").into();
    }
    let start = common.saturating_sub(LEAD);
    let shown =
        line.iter().enumerate().skip(start).take(LONGEST).map(
            |(index, &character)| match character {
                ' ' if spacing && index >= common => '·',
                _ => character,
            },
        );
    let ellipsis = |cut: bool| if cut { "…" } else { "" };
    format!(
        "{}{}{}",
        ellipsis(start > 0),
        visible(&shown.collect::<String>()),
        ellipsis(line.len() > start + LONGEST)
    )
}

fn fold(line: &str) -> Vec<String> {
    let (mut parts, mut part) = (Vec::new(), String::new());
    for character in line.chars() {
        if part.width() + character.width().unwrap_or(0) > COLUMN {
            parts.push(std::mem::take(&mut part));
        }
        part.push(character);
    }
    parts.push(part);
    parts
}

fn named(character: Option<&char>) -> String {
    match character {
        None => text!("columns-end-of-line").into(),
        Some(' ') => text!("columns-space").into(),
        Some('\t') => text!("columns-tab").into(),
        Some('\r') => text!("columns-carriage-return").into(),
        Some('\n') => text!("columns-new-line").into(),
        Some(plain) if plain.is_ascii_graphic() => format!("`{plain}`"),
        Some(&other) => format!("`{}` (U+{:04X})", visible(&other.to_string()), u32::from(other)),
    }
}
