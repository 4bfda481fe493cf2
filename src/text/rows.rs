//! The inputs of a finding as labelled rows, with marks for what could not be seen.

use super::cause::clipped;
use super::{WIDTH, padded};
use crate::judge::finding::{Cause, Finding};
use crate::judge::{Input, Mismatch, Place};
use crate::report::{counted, visible};
use crate::source::{Source, readable};

/// The columns before an input or an answer.
const INDENT: usize = 5;
const LABEL: usize = 10;
pub(super) const ROOM: usize = WIDTH - INDENT - LABEL;

/// How much of an input is shown. The lines are its last, since the failure is at its end.
#[derive(Clone, Copy)]
pub(crate) struct Room {
    lines: usize,
    columns: usize,
}

impl Room {
    pub const BRIEF: Self = Self { lines: 3, columns: ROOM };
    pub const FULL: Self = Self { lines: 24, columns: 400 };
}

pub(super) fn lead(label: &str) -> String {
    format!("{:INDENT$}{}", "", padded(label, LABEL))
}

pub(super) fn rows(label: &str, lines: &[String]) -> String {
    let labels = std::iter::once(label).chain(std::iter::repeat(""));
    labels.zip(lines).map(|(label, line)| format!("{}{line}\n", lead(label))).collect()
}

/// `line` with a mark for each tab, and for each blank but a single one between words.
fn marked(line: &str) -> String {
    let is_text = |at: Option<usize>| {
        at.and_then(|at| line.as_bytes().get(at)).is_some_and(|&byte| byte != b' ')
    };
    let mark = |(at, character): (usize, char)| match character {
        ' ' if !is_text(at.checked_sub(1)) || !is_text(Some(at + 1)) => '·',
        '\t' => '→',
        _ => character,
    };
    match line {
        "" => text!("columns-empty-line").into(),
        _ => visible(&String::from_iter(line.char_indices().map(mark))),
    }
}

/// `text`, which is a part of `input` and ends with the form of `turn`.
fn lines(input: &Input, text: &str, turn: usize, room: Room) -> Vec<String> {
    let mut lines: Vec<_> = text.lines().map(|line| clipped(&marked(line), room.columns)).collect();
    if let Some(hidden @ 1..) = lines.len().checked_sub(room.lines) {
        lines.splice(..=hidden, [say!("row-lines-before", lines = counted(hidden + 1, "line"))]);
    }
    let has_exit = input.text.trim_end().ends_with("(exit)");
    if input.body.end == input.text.len() && turn + 1 >= input.turns && !has_exit {
        let has_line_end = text.is_empty() || text.ends_with('\n');
        lines.push(if has_line_end { text!("row-end") } else { text!("row-end-in-line") }.into());
    }
    lines
}

/// The first lines of the form in `source` that `mismatch` answers, if it answers one.
pub(crate) fn form(mismatch: &Mismatch, source: &Source) -> Vec<String> {
    let Place::Form { form, .. } = mismatch.place else { return Vec::new() };
    let line = |line| clipped(&visible(line), Room::FULL.columns);
    readable(source.text(form)).lines().take(Room::FULL.lines).map(line).collect()
}

/// What follows the test number in the input of `finding`. Without an experiment it is only the form,
/// with those that it depends on.
pub(crate) fn input(finding: &Finding, room: Room) -> Vec<String> {
    let (failure, input) = (&finding.failure, finding.failure.input());
    match finding.experiment {
        _ if finding.is_of_every_session() => Vec::new(),
        _ if matches!(finding.cause, Cause::Amount | Cause::Slow) => {
            vec![say!("row-any-forms", forms = counted(input.forms(), "form"))]
        }
        Some(_) if input.is_small() => lines(input, input.body(), input.turns, room),
        Some(_) => {
            let text = &input.text[input.body.start..input.extent(failure.turn).end];
            lines(input, text, failure.turn, room)
        }
        None => lines(
            input,
            input.excerpt(&failure.needed_turns()).trim_end_matches(' '),
            failure.turn,
            room,
        ),
    }
}

pub(crate) fn twin(finding: &Finding) -> Vec<String> {
    let twin = finding.twin.as_ref().map(|twin| &twin.run.input);
    twin.map(|input| lines(input, input.body(), input.turns, Room::FULL)).unwrap_or_default()
}
