//! What `hunt` and `grade` say of one cause.

use unicode_width::UnicodeWidthChar;

use super::sureness;
use crate::judge::finding::{Cause, Finding};
use crate::judge::hint::{Clue, Mishap};
use crate::judge::{Change, Crash, DifferenceKind, Ending, Problems, Verdict};
use crate::language::feature::Name;
use crate::language::{Evidence, Rule};
use crate::report::visible;

/// The most columns of a part of an input in a sentence.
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
pub(super) fn symptom(finding: &Finding) -> String {
    match finding.kind() {
        DifferenceKind::Content(_) | DifferenceKind::Margin | DifferenceKind::Frame(_)
            if finding.experiment.is_none() && finding.failure.mismatch.lacks_line() =>
        {
            text!("cause-line-missing").into()
        }
        DifferenceKind::Wording([wanted, got])
            if wanted.replace(' ', "") == got.replace(' ', "") =>
        {
            text!("cause-white-space").into()
        }
        DifferenceKind::Wording([wanted, got]) => {
            say!("cause-wording", wanted = quoted(wanted, QUOTED), got = quoted(got, QUOTED))
        }
        DifferenceKind::UnknownName(_) => {
            say!("cause-unknown-names", names = names(&finding.names))
        }
        DifferenceKind::Content([Some(wanted), None]) => {
            say!("cause-error-missing", wanted = error(wanted))
        }
        DifferenceKind::Content([None, Some(got)]) => say!("cause-error-undue", got = error(got)),
        DifferenceKind::Content([Some(wanted), Some(got)]) if error(wanted) != error(got) => {
            say!("cause-other-error", wanted = error(wanted), got = error(got))
        }
        DifferenceKind::Content([Some(wanted), _]) => {
            say!("cause-error-details", wanted = error(wanted))
        }
        DifferenceKind::Content([None, None]) => text!("cause-wrong-value").into(),
        DifferenceKind::Frame(_) => text!("cause-frame").into(),
        DifferenceKind::Status => text!("cause-status").into(),
        DifferenceKind::NameAsProcedure(_) => text!("cause-name-as-procedure").into(),
        DifferenceKind::Line => text!("cause-line").into(),
        DifferenceKind::Column => text!("cause-column").into(),
        DifferenceKind::Spelling(_) => text!("cause-spelling").into(),
        DifferenceKind::Margin | DifferenceKind::Spacing => text!("cause-white-space").into(),
        DifferenceKind::Unprompted => text!("cause-unprompted").into(),
        DifferenceKind::Layout => text!("cause-layout").into(),
        DifferenceKind::Missing => text!("cause-missing").into(),
        DifferenceKind::Extra => text!("cause-extra").into(),
        DifferenceKind::Breakdown => outcome(finding.ending()).into(),
    }
}

/// What the failure needs besides its form, if that is known.
fn condition(finding: &Finding) -> Option<String> {
    Some(match (finding.cause, finding.twin.as_ref().map(|twin| &twin.change)) {
        (Cause::Leftover, _) => text!("cause-leftover").into(),
        (Cause::Amount, _) => text!("cause-amount").into(),
        (Cause::TestNumber, _) => {
            say!("cause-test-number", number = finding.failure.input().number)
        }
        _ if finding.needs_its_names() => say!("cause-only-with", what = names(&finding.names)),
        _ if finding.rule.is_some() || finding.kind().is_plain() => return None,
        (_, Some(Change::Before)) if finding.failure.follows_unused_form() => {
            text!("cause-only-after").into()
        }
        (_, Some(Change::Layout)) => text!("cause-only-laid-out").into(),
        (_, Some(Change::Ending)) => text!("cause-only-at-end").into(),
        _ => return None,
    })
}

/// The few words that tell one finding from another: its rule, and what is wrong.
pub(crate) fn title(finding: &Finding) -> String {
    let what = match finding.cause {
        Cause::UnsetMemory => return text!("cause-memory").into(),
        Cause::MisusedMemory => match finding.hint.as_ref().map(|hint| &hint.clue) {
            Some(Clue::Misuse(Mishap::FreedMemory)) => return text!("mishap-freed").into(),
            _ => return text!("mishap-bounds").into(),
        },
        Cause::Varies => return text!("cause-varies").into(),
        Cause::Slow => return text!("cause-slow").into(),
        Cause::NoReading => return text!("cause-no-reading").into(),
        Cause::NoStart => return text!("cause-no-start").into(),
        Cause::NoAnswer if finding.verdict() == Verdict::Crash => {
            return say!("cause-before-any-answer", what = outcome(finding.ending()));
        }
        Cause::NoAnswer => return text!("cause-no-answer").into(),
        Cause::NoLists => return text!("cause-no-lists").into(),
        Cause::Answer | Cause::Leftover | Cause::Amount | Cause::TestNumber => symptom(finding),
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
    if room < 4 || finding.experiment.is_none() || finding.is_of_every_session() {
        return clipped(&title, width);
    }
    let (failure, input) = (&finding.failure, finding.failure.input());
    let text =
        if input.is_small() { input.body() } else { &input.text[input.extent(failure.turn)] };
    format!("{title}: {}", quoted(text, room))
}

/// What to look at, if that is not what its rule says.
pub(crate) fn advice(finding: &Finding) -> Option<&'static str> {
    Some(match (finding.cause, finding.kind()) {
        (Cause::Leftover, _) => text!("cause-leftover-check"),
        (Cause::Amount, _) => text!("cause-amount-check"),
        (Cause::TestNumber, _) => text!("cause-test-number-check"),
        (Cause::UnsetMemory, _) => text!("cause-memory-check"),
        (Cause::MisusedMemory, _) => text!("cause-misuse-check"),
        (Cause::Varies, _) => text!("cause-varies-check"),
        (Cause::Slow, _) => text!("cause-slow-check"),
        (Cause::NoReading, _) => text!("cause-no-reading-check"),
        (Cause::NoStart, _) => text!("cause-no-start-check"),
        (Cause::NoAnswer, _) => text!("cause-no-answer-check"),
        (Cause::NoLists, _) => text!("cause-no-lists-check"),
        (_, DifferenceKind::Wording(_)) => text!("cause-wording-check"),
        (_, DifferenceKind::Status) => text!("cause-status-check"),
        (_, DifferenceKind::NameAsProcedure(_)) => text!("cause-name-as-procedure-check"),
        _ if finding.rule.is_some() => return None,
        (_, DifferenceKind::UnknownName(_)) => text!("cause-unknown-name-check"),
        _ => return None,
    })
}

/// Its rule, what to check, and how sure the rule is unless runs of the grader show it.
pub(crate) fn fields(finding: &Finding) -> Vec<(&'static str, &'static str)> {
    let by_twin = finding.twin.as_ref().map(|_| text!("cause-difference-check"));
    let doubtful = finding.rule.filter(|rule| rule.evidence() != Evidence::Recorded);
    let fields = [
        (text!("field-rule"), finding.rule.map(Rule::statement)),
        (text!("field-check"), advice(finding).or(finding.rule.map(Rule::check)).or(by_twin)),
        (text!("field-basis"), doubtful.map(sureness)),
        (text!("field-others"), finding.rule.and_then(Rule::dispute)),
    ];
    fields.into_iter().filter_map(|(title, text)| Some((title, text?))).collect()
}

/// The problems whose tests failed through a finding.
pub(super) fn cost(problems: Problems) -> String {
    match problems.len() {
        1 => say!("cause-costs-one", problems),
        _ => say!("cause-costs-many", problems),
    }
}

/// The sentence that says how its twin differs.
pub(crate) fn twin(finding: &Finding) -> Option<String> {
    let difference = match &finding.twin.as_ref()?.change {
        Change::Before => text!("twin-before").into(),
        Change::Layout => text!("twin-layout").into(),
        Change::Ending => text!("twin-ending").into(),
        Change::Number => text!("twin-number").into(),
        Change::Primitive(name) => say!("twin-other", what = quoted(name.0, QUOTED)),
        Change::Argument(text) => say!("twin-other", what = quoted(text, QUOTED)),
        Change::Count => text!("twin-count").into(),
        Change::Place => text!("twin-place").into(),
        Change::Printing => text!("twin-printing").into(),
    };
    Some(say!("twin-is-right", difference))
}
