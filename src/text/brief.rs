//! A finding in about six lines: what is wrong, its input, both answers, and where to look.

use super::cause::{advice, clipped, cost, title};
use super::{WIDTH, padded, paragraph, place};
use crate::judge::finding::{Cause, Finding};
use crate::judge::{Ending, Failure, Kind, Mismatch};
use crate::language::Rule;
use crate::report::{Color, counted, visible};
use crate::source::readable;

/// The columns before an input or an answer.
const INDENT: usize = 5;
const LABEL: usize = 10;
const ROOM: usize = WIDTH - INDENT - LABEL;
/// The most lines of an input. They are its last, since the failure is at its end.
const INPUT_LINES: usize = 3;

pub(super) fn finding(number: usize, finding: &Finding, color: Color) -> String {
    let problems = Some(finding.seen.problems).filter(|problems| !problems.is_empty());
    let sentence = say!("hunt-title", title = title(finding));
    let cost = problems.map(cost).or(finding.is_tolerated.then(|| text!("cause-tolerated").into()));
    let heading =
        paragraph(&format!("{number}. "), &[sentence, cost.unwrap_or_default()].join(" "));
    let mut text = color.paint("1", heading.trim_end()) + "\n";

    let failure = finding.shown();
    if matches!(finding.cause, Cause::NoStart | Cause::NoAnswer) {
        text += &super::lifeless(&failure.run.attempt);
    } else {
        text += &rows(text!("row-input"), &input(finding));
        text += &answers(failure, &finding.ending, color);
    }
    let remark = advice(finding).or(finding.rule.map(Rule::statement));
    text.extend(remark.map(|remark| paragraph("   ", remark)));
    text + &place::lines(finding.hint.as_ref())
}

fn rows(label: &str, lines: &[String]) -> String {
    let labels = std::iter::once(label).chain(std::iter::repeat(""));
    let row = |(label, line)| format!("{:INDENT$}{}{line}\n", "", padded(label, LABEL));
    labels.zip(lines).map(row).collect()
}

/// `line` with a mark for each tab and for the blanks at its ends, which could not be seen.
fn marked(line: &str) -> String {
    let (inner, start) = (line.trim_matches(' '), line.len() - line.trim_start_matches(' ').len());
    let end = line.len() - start - inner.len();
    let line = ["·".repeat(start), visible(&inner.replace('\t', "→")), "·".repeat(end)].concat();
    if line.is_empty() { text!("columns-empty-line").into() } else { clipped(&line, ROOM) }
}

fn input(finding: &Finding) -> Vec<String> {
    if finding.is_of_every_session() {
        return Vec::new();
    }
    let failure = finding.shown();
    let input = failure.input();
    if finding.cause == Cause::Amount {
        return vec![say!("row-any-forms", forms = counted(input.forms(), "form"))];
    }
    let text = match finding.experiment {
        Some(_) => input.body(),
        None => &input.text[input.extent(failure.turn)],
    };
    let mut lines: Vec<_> = text.lines().map(marked).collect();
    if let Some(hidden @ 1..) = lines.len().checked_sub(INPUT_LINES) {
        lines.splice(..=hidden, [say!("row-lines-before", lines = counted(hidden + 1, "line"))]);
    }
    if input.body.end == input.text.len() && failure.turn + 1 == input.turns {
        let has_line_end = text.is_empty() || text.ends_with('\n');
        lines.push(if has_line_end { text!("row-end") } else { text!("row-end-in-line") }.into());
    }
    lines
}

/// The first wrong line of the answer, under the right one.
fn answers(failure: &Failure, ending: &Ending, color: Color) -> String {
    let Mismatch { expected, actual, wrong, .. } = &*failure.mismatch;
    let line = |lines: &[Vec<u8>]| lines.get(*wrong).map(|line| readable(line).into_owned());
    let [wanted, got] = [line(expected), line(actual)];
    let common = wanted.iter().zip(&got).flat_map(|(a, b)| a.chars().zip(b.chars()));
    // The start of a long line gives way to its first difference.
    let skipped = common.take_while(|(a, b)| a == b).count().saturating_sub(ROOM * 3 / 4);
    let shown = |line: &String| {
        let start = (skipped > 0).then_some('…');
        let line: String = start.into_iter().chain(line.chars().skip(skipped)).collect();
        let is_spacing = matches!(failure.kind(), Kind::Layout | Kind::Margin | Kind::Spacing);
        marked(&if is_spacing { line.replace(' ', "·") } else { line })
    };
    let or_nothing =
        |line: &Option<String>| line.as_ref().map_or(text!("columns-nothing-more").into(), shown);
    let end = super::how_it_ended(ending).map(|how| clipped(&format!("({how})"), ROOM));
    let end = end.filter(|_| matches!(failure.kind(), Kind::Breakdown | Kind::Status));
    if wanted == got
        && let Some(end) = end
    {
        return rows(text!("row-yours"), &[end]);
    }
    let is_unanswered = end.is_some() && got.as_ref().is_none_or(|got| got.trim_end() == ">");
    let yours = (!is_unanswered).then(|| color.paint("31", &or_nothing(&got)));
    rows(text!("row-expected"), &[color.paint("32", &or_nothing(&wanted))])
        + &rows(text!("row-yours"), &Vec::from_iter(yours.into_iter().chain(end)))
}
