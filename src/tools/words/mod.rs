//! Every sentence of `explain`, `grade`, `hunt` and `show` that is not in the rulebook, and their layout.

pub(crate) mod class;
pub(crate) mod explain;
pub(crate) mod grade;
pub(crate) mod hunt;
pub(crate) mod show;
mod side_by_side;

use super::judge::{Attempt, Crash, Ending, Mismatch, Place, Unbuilt};
use crate::language::{Dialect, Evidence, Rule, RuleSet};
use crate::report::{Code, Color, Renderer, Report, visible, wrapping};
use crate::source::Source;
use side_by_side::side_by_side;

/// A new console window on Windows may be only 80 columns wide.
const WIDTH: usize = 79;
/// The most rules that are listed as what an unexplained answer depends on.
const SUSPECTS: usize = 6;

/// `text` in lines, of which the first starts with `lead` and the others line up under its end.
fn paragraph(lead: &str, text: &str) -> String {
    let indent = " ".repeat(textwrap::core::display_width(lead));
    let options = wrapping(WIDTH).initial_indent(lead).subsequent_indent(&indent);
    textwrap::fill(text, options.break_words(false)) + "\n"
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
        Evidence::Recorded => "recorded: runs of the grader show this rule",
        Evidence::Handout if rule.is_disputed() => {
            "from a handout, but disputed: the hidden tests may not check it"
        }
        Evidence::Handout => "from a handout: no known run of the grader shows it",
        Evidence::Unsettled => "unsettled: this is our choice, and the grader may differ",
    }
}

/// What an answer depends on, if no `rule` fits and the list is short.
pub(crate) fn suspects(rule: Option<Rule>, suspects: RuleSet) -> String {
    if rule.is_some() || !(1..=SUSPECTS).contains(&suspects.len()) {
        return String::new();
    }
    let rules = listed(suspects.iter());
    format!("The answer depends on {rules}, but nothing shows which of them is broken, if any.")
}

/// The start of a finding: its rule, how sure that is, and what to check. `suspects` are the rules
/// that its answer depends on, for when no rule fits.
fn heading(number: usize, rule: Option<Rule>, suspects: RuleSet, color: Color) -> String {
    let Some(rule) = rule else {
        let title = color.paint("1", &format!("{number}. No rule fits this"));
        let suspects = self::suspects(None, suspects);
        return format!(
            "{title}\n{}",
            if suspects.is_empty() { suspects } else { paragraph("   ", &suspects) }
        );
    };
    let row = rule.row();
    let title = color.paint("1", &format!("{number}. {}", row.id));
    let dispute = row.dispute.map(|dispute| paragraph("   Others: ", dispute)).unwrap_or_default();
    format!(
        "{title} ({})\n{}{}{dispute}",
        sureness(rule),
        paragraph("   Rule:  ", row.statement),
        paragraph("   Check: ", row.check)
    )
}

/// How a run ended, if it did not finish.
pub(crate) fn ending(attempt: &Attempt) -> String {
    let how = match &attempt.ending {
        Ending::Finished => return String::new(),
        Ending::Crashed(Crash::Status(how)) => format!("The program ended with {how}."),
        Ending::Crashed(Crash::Reported) => "The grader reports a run-time error.".into(),
        Ending::TimedOut(time) => {
            format!("The program was still running after {time:.0?}; `--timeout` allows more.")
        }
        Ending::Unfinished => "The output stops before the end of the session.".into(),
        Ending::Flooded(bytes) => {
            format!("The program was stopped after writing more than {bytes} bytes.")
        }
    };
    let complaints = attempt
        .complaints
        .lines()
        .map(|line| format!("  stderr: {}\n", visible(&line.replace('\t', "    "))));
    format!("{how}\n{}", complaints.collect::<String>())
}

/// The input behind a wrong line, and the two outputs side by side.
fn mismatch(mismatch: &Mismatch, source: &Source, color: Color) -> String {
    let Mismatch { line, expected, actual, wrong, place } = mismatch;
    let report = |what: &str| {
        Report::new(Code::WrongAnswer, format!("line {line} of the output is wrong{what}"))
    };
    let report = match *place {
        Place::Banner => report(", before the first prompt"),
        Place::TestNumber => report(": the test number got an answer"),
        Place::Prompt => report(", around a prompt"),
        Place::Farewell => report(", in the farewell"),
        Place::Form { form, data, .. } if expected == actual => Report::new(
            Code::WrongAnswer,
            "the answers are right, but the program does not end well",
        )
        .label(form, "after this")
        .label(data, "it reads the input up to here"),
        Place::Form { form, data, .. } if actual.is_empty() => {
            Report::new(Code::WrongAnswer, format!("line {line} of the output is missing"))
                .label(form, "this gets no answer")
                .label(data, "it reads the input up to here")
        }
        Place::Form { form, data, .. } => report("")
            .label(form, "the wrong answer is to this")
            .label(data, "it reads the input up to here"),
        Place::End(last) => report(", at the end of the input")
            .label(last, "the input ends after this, without `(exit)`"),
        Place::Unknown if actual.is_empty() => {
            let report = Report::new(
                Code::WrongAnswer,
                "no answer arrived, so the form at fault is not known",
            );
            return Renderer::new(source, color)
                .report(&report.help("flush the output after each answer, and try again"));
        }
        Place::Unknown => report(""),
    };
    let table =
        (expected != actual).then(|| side_by_side(expected, actual, line - wrong, *wrong, color));
    Renderer::new(source, color).report(&report) + &table.unwrap_or_default()
}

pub(crate) fn other_project(dialect: Option<Dialect>) -> String {
    let hint = |dialect| {
        let text = format!(
            "The program answers as one for {dialect} does. Check `--project`, or test the program that you wrote for this project."
        );
        paragraph("", &text) + "\n"
    };
    dialect.map(hint).unwrap_or_default()
}

pub(crate) fn unbuilt(reason: &Unbuilt) -> String {
    match reason {
        Unbuilt::CompileError(complaints) => {
            format!("The program does not compile:\n{}", indented(complaints))
        }
        Unbuilt::NoCompiler(tried) => format!(
            "No compiler was found. Install one of these, or add its folder to PATH: {}.\n",
            tried.join(", ")
        ),
        Unbuilt::NoProgram => {
            "There is no C++, C, Java or Python source, and no single program to run.\n".into()
        }
        Unbuilt::CannotStart(why) => {
            format!("The program could not be started: {}.\n", visible(why))
        }
    }
}
