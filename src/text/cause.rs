//! What `hunt` and `grade` say of one cause.

use unicode_width::UnicodeWidthChar;

use super::{field, indented, paragraph, sureness};
use crate::judge::Verdict;
use crate::judge::cause::{Cause, Change, Finding, Shrinking, Trial};
use crate::judge::known::Problems;
use crate::language::Rule;
use crate::report::{Color, counted, visible};
use crate::tools::study::Name;

/// The most lines of an input that are shown, and the most columns of a part of it in a sentence.
const SHOWN_LINES: usize = 24;
const QUOTED: usize = 24;

/// `text`, with `…` for what does not fit in `width` columns.
pub(crate) fn clipped(text: &str, width: usize) -> String {
    if textwrap::core::display_width(text) <= width {
        return text.into();
    }
    let mut used = 0;
    let fits = |next: &char| {
        used += next.width().unwrap_or(0);
        used < width
    };
    text.chars().take_while(fits).chain(['…']).collect()
}

/// `text` on one line, in backquotes.
fn quoted(text: &str, width: usize) -> String {
    let lines: Vec<_> = text.lines().map(|line| line.trim_matches(' ')).collect();
    format!("`{}`", clipped(&visible(&lines.join(" ")), width))
}

/// The few words that tell one finding from another.
pub(crate) fn title(
    rule: Option<Rule>,
    cause: &Cause,
    only_with: &[Name],
    verdict: Verdict,
) -> String {
    let outcome = match verdict {
        Verdict::Crash => text!("cause-crash"),
        Verdict::Timeout | Verdict::Flood => text!("cause-hang"),
        _ => text!("cause-wrong-answer"),
    };
    let what = match (cause, rule) {
        (Cause::Wording([wanted, got]), _) => {
            let slip =
                say!("cause-wording", wanted = quoted(wanted, QUOTED), got = quoted(got, QUOTED));
            rule.map_or(slip.clone(), |rule| format!("{} ({slip})", rule.id()))
        }
        (Cause::NameAsProcedure, _) => text!("cause-name-as-procedure").into(),
        (Cause::UnknownName, _) => text!("cause-unknown-name").into(),
        (Cause::Leftover, _) => text!("cause-leftover").into(),
        (Cause::Memory, _) => text!("cause-memory").into(),
        (Cause::NoStart, _) => text!("cause-no-start").into(),
        (Cause::NoAnswer, _) => text!("cause-no-answer").into(),
        (_, Some(rule)) if verdict == Verdict::Wrong => rule.id().into(),
        (_, Some(rule)) => format!("{} ({outcome})", rule.id()),
        (_, None) => outcome.into(),
    };
    let names = |names: &[Name]| {
        names.iter().map(|name| format!("`{}`", name.0)).collect::<Vec<_>>().join(", ")
    };
    let condition = match cause {
        _ if !only_with.is_empty() => say!("cause-only-with", what = names(only_with)),
        Cause::Difference(Change::Before) => text!("cause-only-after").into(),
        Cause::Difference(Change::Layout) => text!("cause-only-laid-out").into(),
        Cause::Difference(Change::Ending) => text!("cause-only-at-end").into(),
        Cause::Difference(Change::Primitive(name)) => say!("cause-with", what = names(&[*name])),
        Cause::Difference(Change::Argument(text)) => {
            say!("cause-with", what = quoted(text, QUOTED))
        }
        Cause::Difference(Change::Count) => text!("cause-with-count").into(),
        Cause::Difference(Change::Place) => text!("cause-only-nested").into(),
        Cause::Difference(Change::Printing) => text!("cause-only-computed").into(),
        _ => return what,
    };
    say!("cause-condition", what, condition)
}

fn title_of(finding: &Finding) -> String {
    title(finding.rule, &finding.cause, &finding.only_with, finding.verdict())
}

/// The title and the form that shows it, in at most `width` columns.
pub(crate) fn summary(finding: &Finding, width: usize) -> String {
    let (title, trial) = (title_of(finding), finding.specimen.trial());
    let is_of_every_session = finding.rule.is_some_and(Rule::is_of_every_session)
        || matches!(finding.cause, Cause::NoStart | Cause::NoAnswer);
    let room = width.saturating_sub(textwrap::core::display_width(&title) + 4);
    if is_of_every_session || room < 4 {
        return clipped(&title, width);
    }
    let is_plain = finding.specimen.symptom.is_deep() && matches!(finding.cause, Cause::Rule);
    let text = if trial.is_small() {
        // A datum before a syntax error is usually there only so that the trial can share a session.
        trial.text().strip_prefix("1\n").filter(|_| is_plain).unwrap_or(trial.text())
    } else {
        &trial.input[trial.extent(finding.specimen.turn)]
    };
    format!("{title}: {}", quoted(text, room))
}

/// What to look at, for a cause that is no rule.
pub(crate) fn advice(cause: &Cause) -> Option<&'static str> {
    Some(match cause {
        Cause::Wording(_) => text!("cause-wording-check"),
        Cause::NameAsProcedure => text!("cause-name-as-procedure-check"),
        Cause::UnknownName => text!("cause-unknown-name-check"),
        Cause::Leftover => text!("cause-leftover-check"),
        Cause::Memory => text!("cause-memory-check"),
        Cause::NoStart => text!("cause-no-start-check"),
        Cause::NoAnswer => text!("cause-no-answer-check"),
        Cause::Difference(_) => text!("cause-difference-check"),
        Cause::Rule | Cause::Unknown => return None,
    })
}

/// The start of a finding: its title, its rule with how sure that is, and what to check.
pub(super) fn heading(
    number: usize,
    title: &str,
    rule: Option<Rule>,
    cause: &Cause,
    color: Color,
) -> String {
    let lines = paragraph(&format!("{number}. "), title);
    let mut text = color.paint("1", lines.trim_end()) + "\n";
    if let Some(rule) = rule {
        text +=
            &field(3, text!("field-rule"), &format!("{} ({})", rule.statement(), sureness(rule)));
    }
    text.extend(
        advice(cause).or(rule.map(Rule::check)).map(|check| field(3, text!("field-check"), check)),
    );
    text.extend(
        rule.and_then(Rule::dispute).map(|dispute| field(3, text!("field-others"), dispute)),
    );
    text
}

pub(super) fn heading_of(number: usize, finding: &Finding, color: Color) -> String {
    heading(number, &title_of(finding), finding.rule, &finding.cause, color)
}

pub(crate) fn cost(problems: Problems) -> String {
    match problems.len() {
        0 => text!("cause-costs-hidden").into(),
        1 => say!("cause-costs-one", problems),
        _ => say!("cause-costs-many", problems),
    }
}

fn input(trial: &Trial) -> String {
    let lines: Vec<_> = trial.input.lines().collect();
    let mut text = match lines.len().checked_sub(SHOWN_LINES) {
        Some(hidden @ 2..) => {
            let gap = say!("cause-lines-not-shown", lines = counted(hidden, "line"));
            indented(&[&[lines[0], &gap], &lines[hidden + 1..]].concat().join("\n"))
        }
        _ => indented(&trial.input),
    };
    if !trial.input.ends_with('\n') {
        text += &format!("{}\n", text!("hunt-no-line-end"));
    }
    text
}

/// The failing input, and its twin.
pub(super) fn inputs(finding: &Finding) -> String {
    let trial = finding.specimen.trial();
    let forms = counted(trial.forms(), "form");
    let lead = match finding.shrinking {
        Shrinking::Done => say!("hunt-shrunk-after-test-number", forms),
        Shrinking::OutOfTime => say!("hunt-shrunk-when-time-ran", forms),
    };
    let twin = finding.twin.as_ref().map(|twin| {
        let difference = match &twin.change {
            Change::Before => text!("twin-before").into(),
            Change::Layout => text!("twin-layout").into(),
            Change::Ending => text!("twin-ending").into(),
            Change::Primitive(name) => say!("twin-other", what = quoted(name.0, QUOTED)),
            Change::Argument(text) => say!("twin-other", what = quoted(text, QUOTED)),
            Change::Count => text!("twin-count").into(),
            Change::Place => text!("twin-place").into(),
            Change::Printing => text!("twin-printing").into(),
        };
        format!("{}\n\n{}\n", say!("twin-is-right", difference), input(&twin.run.trial))
    });
    format!("\n{lead}\n\n{}\n{}", input(trial), twin.unwrap_or_default())
}
