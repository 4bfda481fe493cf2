//! What `hunt` and `grade` say of one cause.

use unicode_width::UnicodeWidthChar;

use super::{field, indented, paragraph, sureness};
use crate::judge::finding::{Cause, Finding};
use crate::judge::{Change, Crash, Ending, Input, Kind, Problems};
use crate::language::Rule;
use crate::language::feature::Name;
use crate::report::{Color, counted, visible};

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

pub(super) fn names(names: &[Name]) -> String {
    names.iter().map(|name| format!("`{}`", name.0)).collect::<Vec<_>>().join(", ")
}

/// How a run that did not pass ended, in a word.
pub(super) fn outcome(ending: &Ending) -> &'static str {
    match ending {
        Ending::Finished => text!("cause-wrong-answer"),
        Ending::Crashed(Crash::Memory(_)) => text!("cause-out-of-memory"),
        Ending::Crashed(_) => text!("cause-crash"),
        Ending::TimedOut(_) => text!("cause-hang"),
        Ending::Flooded(_) => text!("cause-flood"),
        Ending::Unfinished => text!("cause-crash-or-hang"),
    }
}

/// The name of an error, from the fixed part of its line.
fn error(pattern: &str) -> String {
    let name = pattern.split_once(" :").map_or(pattern, |(name, _)| name);
    quoted(&name.replace("(_ ", "(… "), 2 * QUOTED)
}

/// What is wrong with the answer.
fn symptom(finding: &Finding) -> String {
    match &finding.difference.kind {
        Kind::Wording([wanted, got]) => {
            say!("cause-wording", wanted = quoted(wanted, QUOTED), got = quoted(got, QUOTED))
        }
        Kind::UnknownName(_) => say!("cause-unknown-names", names = names(&finding.names)),
        Kind::Content([Some(wanted), None]) => say!("cause-error-missing", wanted = error(wanted)),
        Kind::Content([None, Some(got)]) => say!("cause-error-undue", got = error(got)),
        Kind::Content([Some(wanted), Some(got)]) if error(wanted) != error(got) => {
            say!("cause-other-error", wanted = error(wanted), got = error(got))
        }
        Kind::Content([Some(wanted), _]) => say!("cause-error-details", wanted = error(wanted)),
        Kind::Content([None, None]) => text!("cause-wrong-value").into(),
        Kind::Frame(_) => text!("cause-frame").into(),
        Kind::Status => text!("cause-status").into(),
        Kind::NameAsProcedure(_) => text!("cause-name-as-procedure").into(),
        Kind::Line => text!("cause-line").into(),
        Kind::Column => text!("cause-column").into(),
        Kind::Spelling(_) => text!("cause-spelling").into(),
        Kind::Margin | Kind::Spacing => text!("cause-white-space").into(),
        Kind::Unprompted => text!("cause-unprompted").into(),
        Kind::Layout => text!("cause-layout").into(),
        Kind::Missing => text!("cause-missing").into(),
        Kind::Extra => text!("cause-extra").into(),
        Kind::Breakdown => outcome(&finding.ending).into(),
    }
}

/// What the failure needs besides its form, if that is known.
fn condition(finding: &Finding) -> Option<String> {
    let is_named = !finding.names.is_empty() && !finding.is_about_missing_names();
    Some(match (finding.cause, finding.twin.as_ref().map(|twin| &twin.change)) {
        (Cause::Leftover, _) => text!("cause-leftover").into(),
        (Cause::Amount, _) => text!("cause-amount").into(),
        _ if is_named => say!("cause-only-with", what = names(&finding.names)),
        _ if finding.rule.is_some() || finding.difference.kind.is_plain() => return None,
        (_, Some(Change::Before)) => text!("cause-only-after").into(),
        (_, Some(Change::Layout)) => text!("cause-only-laid-out").into(),
        (_, Some(Change::Ending)) => text!("cause-only-at-end").into(),
        _ => return None,
    })
}

/// The few words that tell one finding from another: its rule, and what is wrong.
pub(crate) fn title(finding: &Finding) -> String {
    let what = match finding.cause {
        Cause::Memory => return text!("cause-memory").into(),
        Cause::NoStart => return text!("cause-no-start").into(),
        Cause::NoAnswer => return text!("cause-no-answer").into(),
        Cause::NoLists => return text!("cause-no-lists").into(),
        Cause::Answer | Cause::Leftover | Cause::Amount => symptom(finding),
    };
    let what = match condition(finding) {
        Some(condition) => say!("cause-condition", what, condition),
        None => what,
    };
    match (finding.rule, finding.is_guess()) {
        (Some(rule), false) => format!("{}: {what}", rule.id()),
        (Some(rule), true) => say!("cause-probably", title = format!("{}: {what}", rule.id())),
        (None, false) => what,
        (None, true) => say!("cause-not-known", title = what),
    }
}

/// The title and the form that shows it, in at most `width` columns.
pub(crate) fn summary(finding: &Finding, width: usize) -> String {
    let title = title(finding);
    let room = width.saturating_sub(textwrap::core::display_width(&title) + 4);
    let failure = finding.failure().filter(|_| room >= 4 && !finding.is_of_every_session());
    let Some(failure) = failure else { return clipped(&title, width) };
    let input = failure.input();
    let text =
        if input.is_small() { input.body() } else { &input.text[input.extent(failure.turn)] };
    format!("{title}: {}", quoted(text, room))
}

/// What to look at, if that is not what its rule says.
pub(crate) fn advice(finding: &Finding) -> Option<&'static str> {
    Some(match (finding.cause, &finding.difference.kind) {
        (Cause::Leftover, _) => text!("cause-leftover-check"),
        (Cause::Amount, _) => text!("cause-amount-check"),
        (Cause::Memory, _) => text!("cause-memory-check"),
        (Cause::NoStart, _) => text!("cause-no-start-check"),
        (Cause::NoAnswer, _) => text!("cause-no-answer-check"),
        (Cause::NoLists, _) => text!("cause-no-lists-check"),
        (_, Kind::Wording(_)) => text!("cause-wording-check"),
        (_, Kind::Status) => text!("cause-status-check"),
        (_, Kind::NameAsProcedure(_)) => text!("cause-name-as-procedure-check"),
        _ if finding.rule.is_some() => return None,
        (_, Kind::UnknownName(_)) => text!("cause-unknown-name-check"),
        _ => return None,
    })
}

/// The start of a finding: its title, its rule with how sure that is, and what to check.
pub(super) fn heading(number: usize, finding: &Finding, color: Color) -> String {
    let lines = paragraph(&format!("{number}. "), &title(finding));
    let mut text = color.paint("1", lines.trim_end()) + "\n";
    if let Some(rule) = finding.rule {
        text +=
            &field(3, text!("field-rule"), &format!("{} ({})", rule.statement(), sureness(rule)));
    }
    let by_twin = finding.twin.as_ref().map(|_| text!("cause-difference-check"));
    let check = advice(finding).or(finding.rule.map(Rule::check)).or(by_twin);
    text.extend(check.map(|check| field(3, text!("field-check"), check)));
    let dispute = finding.rule.and_then(Rule::dispute);
    text.extend(dispute.map(|dispute| field(3, text!("field-others"), dispute)));
    text
}

/// The problems whose tests failed through a finding.
pub(crate) fn cost(problems: Problems) -> String {
    match problems.len() {
        0 => text!("cause-costs-none").into(),
        1 => say!("cause-costs-one", problems),
        _ => say!("cause-costs-many", problems),
    }
}

fn input(input: &Input) -> String {
    let lines: Vec<_> = input.text.lines().collect();
    let mut text = match lines.len().checked_sub(SHOWN_LINES) {
        Some(hidden @ 2..) => {
            let gap = say!("cause-lines-not-shown", lines = counted(hidden, "line"));
            indented(&[&[lines[0], &gap], &lines[hidden + 1..]].concat().join("\n"))
        }
        _ => indented(&input.text),
    };
    if !input.text.ends_with('\n') {
        text += &format!("{}\n", text!("hunt-no-line-end"));
    }
    text
}

/// The failing input, and its twin. A finding without an experiment has neither.
pub(super) fn inputs(finding: &Finding) -> String {
    let Some(experiment) = &finding.experiment else { return String::new() };
    let own = experiment.failure.input();
    let forms = counted(own.forms(), "form");
    let lead = match experiment.is_minimal {
        true => say!("hunt-shrunk-after-test-number", forms),
        false => say!("hunt-shrunk-in-part", forms),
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
        format!("{}\n\n{}\n", say!("twin-is-right", difference), input(&twin.run.input))
    });
    format!("\n{lead}\n\n{}\n{}", input(own), twin.unwrap_or_default())
}
