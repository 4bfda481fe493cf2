//! The rules that a student's interpreter breaks, from text that the student pastes.

use serde_json::{Value, json};
use wasm_bindgen::prelude::wasm_bindgen;

use super::{config, dialect};
use crate::judge::cause::Cause;
use crate::judge::grade::{Case, Grader, Grading};
use crate::judge::hunt::Practice;
use crate::judge::{Comparison, Mismatch, Place, Verdict};
use crate::language::{Dialect, Rule};
use crate::source::{Encoding, Source, decode_all, readable_start};
use crate::text;

/// The most bytes of a form or of a line of output that a finding shows.
const SHOWN: usize = 1000;

/// A terminal's lines as one paragraph.
fn unwrapped(text: &str) -> String {
    text.lines().map(str::trim).fold(String::new(), |joined, line| {
        let is_spaced = joined.ends_with(|last: char| last.is_ascii()) && !line.is_empty();
        joined + if is_spaced { " " } else { "" } + line
    })
}

fn finding(
    rule: Option<Rule>,
    title: &str,
    remarks: &[String],
    mismatch: &Mismatch,
    source: &Source,
) -> Value {
    let form = match mismatch.place {
        Place::Form { form, .. } => source
            .locate(form.start)
            .map(|start| (start.line, readable_start(source.text(form), SHOWN))),
        _ => None,
    };
    let lines = |lines: &[Vec<u8>]| {
        lines
            .iter()
            .map(|line| readable_start(line.trim_ascii_end(), SHOWN).into_owned())
            .collect::<Vec<_>>()
    };
    json!({
        "rule": rule.map(Rule::id),
        "title": title,
        "remarks": remarks.iter().map(|remark| unwrapped(remark)).filter(|remark| !remark.is_empty()).collect::<Value>(),
        "input": form.map(|(line, text)| json!({ "line": line, "text": text })),
        "expected": lines(&mismatch.expected),
        "actual": lines(&mismatch.actual),
        "wrong": mismatch.wrong,
    })
}

fn advice(cause: &Cause) -> String {
    text::cause::advice(cause).unwrap_or_default().into()
}

fn verdict(
    passed: bool,
    notes: impl IntoIterator<Item = String>,
    findings: impl Iterator<Item = Value>,
) -> String {
    let notes = notes.into_iter().map(|note| unwrapped(&note)).filter(|note| !note.is_empty());
    json!({ "passed": passed, "notes": notes.collect::<Value>(), "findings": findings.collect::<Value>() }).to_string()
}

fn grade(case: Case, project: Option<Dialect>) -> String {
    let grader = Grader { config: config(""), project, comparison: Comparison::AsGrader };
    let cases = [case];
    let graded = grader
        .judge(&cases[0], None)
        .and_then(|judgement| grader.summarize(&cases, vec![judgement], None, None));
    let grading = match graded {
        Ok(grading) => grading,
        Err(error) => return verdict(false, [error.to_string()], std::iter::empty()),
    };
    let Grading { judgements, findings, other_project, .. } = &grading;
    let (judgement, source) = (&judgements[0], cases[0].source());
    let findings = findings.iter().map(|found| {
        let ending = judgement
            .failure
            .as_ref()
            .filter(|_| found.example.ends_the_run)
            .map(|failure| text::ending(&failure.attempt));
        finding(
            found.rule,
            &text::grade::title(found, &grading),
            &[ending.unwrap_or_default(), advice(&found.cause), text::grade::doubt(found)],
            &found.example.mismatch,
            &source,
        )
    });
    let mut notes = text::grade::remarks(judgement);
    notes.push(text::other_project(*other_project));
    verdict(judgement.verdict == Verdict::Pass, notes, findings)
}

/// Judges the output in a grader's report. Null if `text` is no report, or one without that output.
#[wasm_bindgen(js_name = gradeReport)]
pub fn grade_report(text: &str) -> String {
    let case =
        Case::of_report("report".into(), text.as_bytes(), &config("")).filter(Case::has_output);
    case.map_or(Value::Null.to_string(), |case| grade(case, None))
}

/// Judges a program's `output` for `input` by our own answers.
#[wasm_bindgen(js_name = gradeOutput)]
pub fn grade_output(project: &str, input: &str, output: &str) -> String {
    let case =
        Case::new("input".into(), input.as_bytes(), None, &config(project), Comparison::AsGrader);
    grade(case.answered(&decode_all(output.as_bytes(), Encoding::Utf8)), Some(dialect(project)))
}

fn practice(project: &str, skipped: &[String]) -> Practice {
    Practice::new(dialect(project), skipped.iter().filter_map(|id| Rule::named(id)).collect())
}

/// An input that goes through the project's rules, but for the `skipped` ones.
#[wasm_bindgen(js_name = practiceInput)]
pub fn practice_input(project: &str, skipped: Vec<String>) -> String {
    json!(practice(project, &skipped).input()).to_string()
}

/// Judges a program's `output` for the practice input.
#[wasm_bindgen(js_name = gradePractice)]
pub fn grade_practice(project: &str, skipped: Vec<String>, output: &str) -> String {
    let hunt = practice(project, &skipped).mark(&decode_all(output.as_bytes(), Encoding::Utf8));
    let findings = hunt.findings.iter().map(|found| {
        let specimen = &found.specimen;
        let ending = specimen.symptom.is_breakdown().then(|| text::ending(&specimen.run.attempt));
        let verdict = if ending.is_some() { found.verdict() } else { Verdict::Wrong };
        let title = text::cause::title(found.rule, &found.cause, &found.only_with, verdict);
        let is_guess = found.cause == Cause::Rule && specimen.symptom.is_deep();
        let title = if is_guess { say!("cause-probably", title) } else { title };
        let remarks = [ending.unwrap_or_default(), advice(&found.cause)];
        finding(found.rule, &title, &remarks, &specimen.mismatch, &specimen.trial().source(""))
    });
    let notes = [
        text::other_project(hunt.other_project),
        text::hunt::tally(&hunt),
        text::hunt::unreached(&hunt),
    ];
    verdict(hunt.findings.is_empty(), notes, findings)
}
