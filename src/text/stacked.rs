//! The expected lines above the actual ones, with the first difference spelled out.

use super::rows::{ROOM, rows};
use crate::judge::Mismatch;
use crate::report::{Color, visible};
use crate::source::readable;

/// The most characters of a line that are shown, unless it must fit on the screen.
pub(crate) const LONGEST: usize = 120;

/// The lines of a mismatch as they are shown.
pub(crate) struct Stacked {
    pub expected: Vec<String>,
    pub actual: Vec<String>,
    /// The index of the line that differs. Both lists have it.
    pub wrong: usize,
    /// Which character differs first, if both outputs have that line.
    pub difference: Option<String>,
}

impl Stacked {
    /// A line with more than `room` characters is cut so that its first difference shows.
    pub fn new(Mismatch { expected, actual, wrong, line, .. }: &Mismatch, room: usize) -> Self {
        let [expected, actual] = [expected, actual].map(|lines| {
            Vec::from_iter(lines.iter().map(|line| Vec::from_iter(readable(line).chars())))
        });
        let pair = expected.get(*wrong).zip(actual.get(*wrong));
        let common = pair.map_or(0, |(a, b)| a.iter().zip(b).take_while(|(a, b)| a == b).count());
        let differing = pair.map(|(wanted, got)| [wanted.get(common), got.get(common)]);
        let is_spacing =
            matches!(differing, Some([Some(a), Some(b)]) if a.is_whitespace() || b.is_whitespace());
        let shown = |lines: &[Vec<char>]| {
            let line = |(index, line): (usize, &Vec<char>)| match index == *wrong {
                true => exposed(line, common, is_spacing, room),
                false => exposed(line, 0, false, room),
            };
            let mut shown: Vec<_> = lines.iter().enumerate().map(line).collect();
            shown.resize(shown.len().max(wrong + 1), text!("columns-nothing-more").into());
            shown
        };
        let difference = differing.map(|pair| match pair {
            [None, None] => text!("columns-two-lines-look-alike").into(),
            [wanted, got] => {
                let (column, wanted, got) = (common + 1, named(wanted), named(got));
                say!("columns-at-column-expected-got", line, column, wanted, got)
            }
        });
        Self { expected: shown(&expected), actual: shown(&actual), wrong: *wrong, difference }
    }

    /// Only the line that differs.
    pub(super) fn of_one_line(mismatch: &Mismatch) -> [String; 2] {
        let Self { mut expected, mut actual, wrong, .. } = Self::new(mismatch, ROOM);
        [expected.swap_remove(wrong), actual.swap_remove(wrong)]
    }

    pub(super) fn text(&self, color: Color) -> String {
        let marked = |style, lines: &[String]| {
            let line = |(index, line): (usize, &String)| match index == self.wrong {
                true => format!("≠ {}", color.paint(style, line)),
                false => format!("  {line}"),
            };
            Vec::from_iter(lines.iter().enumerate().map(line))
        };
        rows(text!("row-expected"), &marked("32", &self.expected))
            + &rows(text!("row-yours"), &marked("31", &self.actual))
            + &rows("", self.difference.as_slice())
    }
}

/// A line that differs from `common` on. If it differs in its spacing, spaces show from there.
fn exposed(line: &[char], common: usize, is_spacing: bool, room: usize) -> String {
    if line.is_empty() {
        return text!("columns-empty-line").into();
    }
    let start = if line.len() > room {
        common.saturating_sub(room / 2).min(line.len() + 1 - room)
    } else {
        0
    };
    let shown = line.iter().enumerate().skip(start).map(|(index, &character)| match character {
        ' ' if is_spacing && index >= common => '·',
        '\t' => '→',
        _ => character,
    });
    let shown: String = (start > 0).then_some('…').into_iter().chain(shown).collect();
    super::cause::clipped(&visible(shown.trim_end_matches('\n')), room)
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
