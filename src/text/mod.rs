//! Lays out the results of `explain`, `grade`, `hunt` and `show` as text.

pub(crate) mod cause;
pub(crate) mod changes;
pub(crate) mod class;
pub(crate) mod csv;
pub(crate) mod exam;
pub(crate) mod explain;
pub(crate) mod finding;
pub(crate) mod grade;
pub(crate) mod hunt;
pub(crate) mod marks;
pub(crate) mod place;
pub(crate) mod recipe;
pub(crate) mod rows;
pub(crate) mod screen;
pub(crate) mod show;
pub(crate) mod stacked;
pub(crate) mod svg;

use crate::judge::{Attempt, Crash, Ending, Mismatch, Place};
use crate::language::{Dialect, Evidence, Rule, RuleSet};
use crate::report::{Code, Color, Renderer, Report, visible, wrapping};
use crate::source::{Source, readable};
use stacked::{LONGEST, Stacked};

/// A new console window on Windows may be only 80 columns wide.
const WIDTH: usize = 79;
/// The most rules that are listed as what an unexplained answer depends on.
const SUSPECTS: usize = 6;
const LIFELESS_LINES: usize = 4;

/// `text` in lines, of which the first starts with `lead` and the others line up under its end.
pub(crate) fn paragraph(lead: &str, text: &str) -> String {
    let indent = " ".repeat(textwrap::core::display_width(lead));
    let options = wrapping(WIDTH).initial_indent(lead).subsequent_indent(&indent);
    textwrap::fill(text, options.break_words(false)) + "\n"
}

/// `text` and spaces after it, up to `width` columns.
fn padded(text: &str, width: usize) -> String {
    format!("{text}{}", " ".repeat(width.saturating_sub(textwrap::core::display_width(text))))
}

/// A paragraph after its title. Those of one list start in the same column.
fn field(indent: usize, title: &str, text: &str) -> String {
    paragraph(&format!("{:indent$}{} ", "", padded(title, if indent == 0 { 9 } else { 7 })), text)
}

/// `word` as one argument of a command that we suggest. Double quotes work in every shell, but do not
/// protect every character, so a word with one of those gives way to `placeholder`.
pub(crate) fn quoted_argument(word: &str, placeholder: &str) -> String {
    let is_plain = |one: char| {
        one.is_alphanumeric() || "-_./:=".contains(one) || (one == '\\' && cfg!(windows))
    };
    match () {
        () if word.chars().all(is_plain) => word.into(),
        () if word.contains(|one: char| "\"$`%!".contains(one) || one.is_control()) => {
            placeholder.into()
        }
        () => format!("\"{word}\""),
    }
}

fn indented(text: &str) -> String {
    text.lines()
        .map(|line| {
            format!("    {}", visible(&line.replace('\t', "    "))).trim_end().to_owned() + "\n"
        })
        .collect()
}

fn listed(rules: impl Iterator<Item = Rule>) -> String {
    rules.map(Rule::id).collect::<Vec<_>>().join(", ")
}

/// How sure it is that the grader has `rule`.
pub(crate) fn sureness(rule: Rule) -> &'static str {
    match rule.evidence() {
        Evidence::Recorded => text!("evidence-recorded"),
        Evidence::Handout if rule.is_disputed() => {
            text!("evidence-disputed")
        }
        Evidence::Handout => text!("evidence-handout"),
        Evidence::Unsettled => text!("evidence-unsettled"),
    }
}

/// What an answer depends on, if the list is short.
pub(crate) fn suspects(suspects: RuleSet) -> String {
    if !(1..=SUSPECTS).contains(&suspects.len()) {
        return String::new();
    }
    say!("finding-answer-depends-on-but", rules = listed(suspects.iter()))
}

/// All that a program did that never got to an answer.
pub(crate) fn lifeless(attempt: &Attempt) -> String {
    let output = readable(&attempt.output);
    let lines = output.lines().take(LIFELESS_LINES);
    let stdout: String = lines
        .map(|line| format!("  stdout: {}\n", cause::clipped(&visible(line), WIDTH - 10)))
        .collect();
    let how = match attempt.ending {
        Ending::Finished => {
            format!("{}\n{}", text!("finding-program-ended-at-once"), stderr(attempt))
        }
        _ => ending(attempt),
    };
    how + &stdout
}

fn stderr(attempt: &Attempt) -> String {
    let line = |line: &str| format!("  stderr: {}\n", visible(&line.replace('\t', "    ")));
    attempt.complaints.lines().map(line).collect()
}

/// How a run ended, if it did not finish.
fn how_it_ended(ending: &Ending) -> Option<String> {
    Some(match ending {
        Ending::Finished => return None,
        Ending::Crashed(Crash::Status(how)) => say!("finding-program-ended", how),
        Ending::Crashed(Crash::Processes(count)) => say!("finding-program-forked", count),
        Ending::Crashed(Crash::Files(bytes)) => {
            say!("finding-program-wrote-files", megabytes = bytes >> 20)
        }
        Ending::Crashed(Crash::Reported) => text!("finding-grader-reports-run-time").into(),
        Ending::Crashed(Crash::Memory(bytes)) => {
            say!("finding-program-used-memory", megabytes = bytes >> 20)
        }
        Ending::TimedOut(time) => {
            say!("finding-program-was-still-running", time = format!("{time:.0?}"))
        }
        Ending::Unfinished => text!("finding-output-stops-before-end").into(),
        Ending::Flooded(bytes) => say!("finding-program-was-stopped-after", bytes),
    })
}

/// The same, with what it wrote to stderr.
pub(crate) fn ending(attempt: &Attempt) -> String {
    let how = how_it_ended(&attempt.ending);
    how.map(|how| format!("{how}\n{}", stderr(attempt))).unwrap_or_default()
}

/// The input behind a wrong line, and the two outputs.
fn mismatch(mismatch: &Mismatch, source: &Source, color: Color) -> String {
    let Mismatch { line, expected, actual, place, .. } = mismatch;
    let report =
        |what: &str| Report::new(Code::WrongAnswer, say!("finding-line-output-wrong", line, what));
    let report = match *place {
        Place::Banner => report(text!("finding-before-first-prompt")),
        Place::TestNumber => report(text!("finding-test-number-got-answer")),
        Place::Prompt => report(text!("finding-around-prompt")),
        Place::Farewell => report(text!("finding-in-farewell")),
        Place::Status => return String::new(),
        Place::Form { form, data, .. } if expected == actual => {
            Report::new(Code::WrongAnswer, text!("finding-answers-right-but-program"))
                .label(form, text!("finding-after-this"))
                .label(data, text!("finding-reads-input-up-here"))
        }
        Place::Form { form, data, .. } if actual.is_empty() => {
            Report::new(Code::WrongAnswer, say!("finding-line-output-missing", line))
                .label(form, text!("finding-this-gets-no-answer"))
                .label(data, text!("finding-reads-input-up-here"))
        }
        Place::Form { form, data, .. } => report("")
            .label(form, text!("finding-wrong-answer-this"))
            .label(data, text!("finding-reads-input-up-here")),
        Place::End(last) => report(text!("finding-at-end-input"))
            .label(last, text!("finding-input-ends-after-this")),
        Place::Unknown if actual.is_empty() => {
            let report = Report::new(Code::WrongAnswer, text!("finding-no-answer-arrived-form"));
            return Renderer::new(source, color)
                .report(&report.help(text!("finding-flush-output-after-each")));
        }
        Place::Unknown => report(""),
    };
    let table = (expected != actual).then(|| Stacked::new(mismatch, LONGEST).text(color));
    Renderer::new(source, color).report(&report) + &table.unwrap_or_default()
}

/// That a program answers as one for `dialect`, and not for the project that was `tested`.
pub(crate) fn other_project(dialect: Dialect, tested: Option<Dialect>) -> String {
    // The tests of Project 1 cannot tell the later projects apart.
    match tested.filter(|tested| dialect.rules().evaluates && !tested.rules().evaluates) {
        Some(_) => text!("finding-evaluates").into(),
        None => say!("finding-other-project", dialect),
    }
}
