//! One finding: in about six lines, or with all its details.

use super::cause::{self, advice, title};
use super::rows::{self, Room, lead, rows};
use super::stacked::{LONGEST, Stacked};
use super::{ending, field, how_it_ended, lifeless, paragraph, place};
use crate::judge::DifferenceKind;
use crate::judge::finding::{Cause, Finding};
use crate::language::Rule;
use crate::report::{Color, visible};

/// Its title, and what it costs.
pub(crate) fn headline(finding: &Finding) -> String {
    let problems = Some(finding.seen.problems).filter(|problems| !problems.is_empty());
    let tolerated = finding.is_tolerated.then(|| text!("cause-tolerated").into());
    let beyond = finding.is_beyond_course.then(|| text!("cause-beyond-course").into());
    let sentences = [say!("hunt-title", title = title(finding))].into_iter();
    sentences
        .chain(problems.map(cause::cost).or(tolerated).or(beyond))
        .collect::<Vec<_>>()
        .join(" ")
}

/// A finding has no number until its hunt has ended.
pub(super) fn number(finding: &Finding) -> String {
    finding.number.map_or("•".into(), |number| format!("{number}."))
}

pub(super) fn heading(finding: &Finding, color: Color) -> String {
    let lines = paragraph(&format!("{} ", number(finding)), &headline(finding));
    color.paint("1", lines.trim_end()) + "\n"
}

pub(crate) fn is_lifeless(finding: &Finding) -> bool {
    matches!(finding.cause, Cause::NoStart | Cause::NoAnswer)
}

pub(crate) fn ends_early(finding: &Finding) -> bool {
    matches!(finding.shown().kind(), DifferenceKind::Breakdown | DifferenceKind::Status)
}

pub(super) fn brief(finding: &Finding, color: Color) -> String {
    let mut text = heading(finding, color);
    if is_lifeless(finding) {
        text += &lifeless(&finding.shown().run.attempt);
    } else {
        text += &rows(text!("row-input"), &rows::input(finding, Room::BRIEF));
        text += &first_wrong_line(finding, color);
    }
    let remark = advice(finding).or(finding.rule.map(Rule::statement));
    text.extend(remark.map(|remark| paragraph("   ", remark)));
    text + &place::lines(finding.hint.as_ref())
}

fn first_wrong_line(finding: &Finding, color: Color) -> String {
    let mismatch = &finding.shown().mismatch;
    let [wanted, got] = Stacked::of_one_line(mismatch);
    let end = how_it_ended(&finding.ending).filter(|_| ends_early(finding));
    let is_answered =
        mismatch.actual.get(mismatch.wrong).is_some_and(|got| got.trim_ascii() != b">");
    let mut text = String::new();
    if wanted != got || end.is_none() {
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
    let failure = finding.shown();
    if is_lifeless(finding) {
        return lifeless(&failure.run.attempt);
    }
    let mut text = rows(text!("row-input"), &rows::input(finding, Room::FULL));
    if failure.mismatch.expected != failure.mismatch.actual {
        text += &Stacked::new(&failure.mismatch, LONGEST).text(color);
    }
    if ends_early(finding) {
        text += &super::indented(&ending(&failure.run.attempt));
    }
    text + &rows(text!("row-others"), &rows::others(finding)) + &twin(finding)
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
