//! One finding: in about six lines, or with all its details.

use super::cause::{self, advice, title};
use super::rows::{self, Room, lead, rows};
use super::stacked::{LONGEST, Stacked};
use super::{ending, field, how_it_ended, lifeless, paragraph, place};
use crate::judge::DifferenceKind;
use crate::judge::finding::{Cause, Finding};
use crate::language::Rule;
use crate::report::{Color, visible};

/// Its title, and which tests showed it.
pub(crate) fn headline(finding: &Finding) -> String {
    let problems = Some(finding.problems()).filter(|problems| !problems.is_empty());
    let first = finding.first_test.as_ref().filter(|_| finding.problems().len() <= 1);
    let first =
        first.map(|name| say!("cause-first-wrong", name = visible(name.trim_end_matches(".in"))));
    let tolerated = (finding.claims.is_empty() && finding.is_tolerated())
        .then(|| text!("cause-tolerated").into());
    let beyond = finding.is_beyond_course.then(|| text!("cause-beyond-course").into());
    let remark = first.or(problems.map(cause::cost)).or(tolerated).or(beyond);
    [say!("hunt-title", title = title(finding))]
        .into_iter()
        .chain(remark)
        .collect::<Vec<_>>()
        .join(" ")
}

pub(super) fn number(finding: &Finding) -> String {
    finding.number.map_or("•".into(), |number| format!("{number}."))
}

pub(super) fn heading(finding: &Finding, color: Color) -> String {
    let lines = paragraph(&format!("{} ", number(finding)), &headline(finding));
    color.paint("1", lines.trim_end()) + "\n"
}

/// The build that stops at a misuse of memory is not the student's, so its output means nothing to them.
pub(crate) fn has_answers(finding: &Finding) -> bool {
    !finding.cause.is_lifeless() && finding.cause != Cause::MisusedMemory
}

pub(crate) fn ends_early(finding: &Finding) -> bool {
    has_answers(finding)
        && matches!(finding.kind(), DifferenceKind::Breakdown | DifferenceKind::Status)
}

/// The later places, and then the remark, are left out if they would take it past `room` lines.
pub(super) fn brief(finding: &Finding, room: usize, color: Color) -> String {
    let mut text =
        heading(finding, color) + &rows(text!("row-input"), &rows::input(finding, Room::BRIEF));
    if finding.cause.is_lifeless() {
        text += &super::indented(&lifeless(&finding.failure.run.attempt));
    }
    text.extend(has_answers(finding).then(|| first_wrong_line(finding, color)));
    let places = place::lines(finding.hint.as_ref());
    let remark = advice(finding)
        .or(finding.rule.map(Rule::statement))
        .map(|remark| paragraph("   ", remark));
    let needed = text.lines().count() + places.len().min(1);
    text.extend(remark.filter(|remark| needed + remark.lines().count() <= room));
    let count = room.saturating_sub(text.lines().count()).max(1);
    text + &String::from_iter(places.into_iter().take(count))
}

fn first_wrong_line(finding: &Finding, color: Color) -> String {
    let mismatch = &finding.failure.mismatch;
    let [wanted, got] = Stacked::of_one_line(mismatch);
    let end = how_it_ended(finding.ending()).filter(|_| ends_early(finding));
    let is_answered =
        mismatch.actual.get(mismatch.wrong).is_some_and(|got| got.trim_ascii() != b">");
    let mut text = String::new();
    if (wanted != got || end.is_none()) && finding.cause != Cause::Slow {
        text += &rows(text!("row-expected"), &[color.paint("32", &wanted)]);
    }
    if end.is_none() || (is_answered && wanted != got) {
        text += &rows(text!("row-yours"), &[color.paint("31", &got)]);
        text.extend(end.map(|end| paragraph(&lead(""), &end)));
    } else {
        text.extend(end.map(|end| paragraph(&lead(text!("row-yours")), &end)));
    }
    text
}

pub(super) fn fields(finding: &Finding) -> String {
    cause::fields(finding).iter().map(|(title, text)| field(3, title, text)).collect()
}

/// The input of its experiment, both answers to that, and the twin.
pub(super) fn experiment(finding: &Finding, color: Color) -> String {
    let failure = &finding.failure;
    if finding.cause.is_lifeless() {
        return super::indented(&lifeless(&failure.run.attempt));
    }
    let mut text = rows(text!("row-input"), &rows::input(finding, Room::FULL));
    if has_answers(finding) && failure.mismatch.expected != failure.mismatch.actual {
        text += &Stacked::new(&failure.mismatch, LONGEST).text(color);
    }
    if ends_early(finding) {
        text += &super::indented(&ending(&failure.run.attempt));
    }
    text + &twin(finding)
}

pub(super) fn twin(finding: &Finding) -> String {
    let remark = cause::twin(finding).map(|remark| paragraph("   ", &remark));
    remark.unwrap_or_default() + &rows(text!("row-twin"), &rows::twin(finding))
}

pub(crate) fn in_full(finding: &Finding, color: Color) -> String {
    heading(finding, color)
        + &fields(finding)
        + &experiment(finding, color)
        + &place::excerpts(finding.hint.as_ref(), color)
}

/// A finding that an earlier release saved.
pub(crate) fn without_details(number: usize, input: &str, expected: &str) -> String {
    let lines = |text: &str| Vec::from_iter(text.lines().map(visible));
    paragraph("", &say!("hunt-saved-without-details", number))
        + &rows(text!("row-input"), &lines(input))
        + &rows(text!("row-expected"), &lines(expected))
}
