//! The rules that a student's interpreter breaks, from text that the student pastes.

use serde_json::{Value, json};
use wasm_bindgen::prelude::wasm_bindgen;

use super::{config, dialect, project};
use crate::judge::finding::Finding;
use crate::judge::grade::{Case, Grader, Grading, is_of_hidden_test};
use crate::judge::{Comparison, Mismatch, Place, Verdict};
use crate::language::{Dialect, Rule};
use crate::source::{Encoding, Source, decode_all, readable, readable_start};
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

/// One finding. `input` is the code that shows it, if that is more than the form of its mismatch.
pub(super) struct Card<'a> {
    pub rule: Option<Rule>,
    pub title: String,
    pub remarks: Vec<String>,
    pub mismatch: &'a Mismatch,
    pub source: Source,
    pub input: Option<String>,
}

fn card(Card { rule, title, remarks, mismatch, source, input }: Card) -> Value {
    let form = match mismatch.place {
        Place::Form { form, .. } => source.locate(form.start).map(|start| {
            let line = input.is_none().then_some(start.line);
            (line, input.unwrap_or_else(|| readable_start(source.text(form), SHOWN).into_owned()))
        }),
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

pub(super) fn advice(finding: &Finding) -> String {
    text::cause::advice(finding).unwrap_or_default().into()
}

pub(super) fn verdict(
    passed: bool,
    notes: Vec<String>,
    cards: Vec<Card>,
    other_project: Option<Dialect>,
) -> Value {
    let notes = notes.iter().map(|note| unwrapped(note)).filter(|note| !note.is_empty());
    json!({
        "kind": "verdict",
        "passed": passed,
        "otherProject": other_project.map(project),
        "notes": notes.collect::<Value>(),
        "findings": cards.into_iter().map(card).collect::<Value>(),
    })
}

fn grade(case: Case, project: Option<Dialect>) -> String {
    let grader = Grader { config: config(""), project, comparison: Comparison::AsGrader };
    let cases = [case];
    let graded = grader
        .judge(&cases[0], None)
        .and_then(|judgement| grader.summarize(&cases, vec![judgement], None, None));
    let grading = match graded {
        Ok(grading) => grading,
        Err(error) => {
            return verdict(false, vec![error.to_string()], Vec::new(), None).to_string();
        }
    };
    let Grading { judgements, findings, other_project, .. } = &grading;
    let judgement = &judgements[0];
    let cards = findings.iter().map(|found| {
        let (example, source) = found.example(&cases);
        Card {
            rule: found.rule,
            title: text::cause::title(found),
            remarks: vec![
                text::grade::early_end(found, &cases),
                advice(found),
                text::grade::doubt(found),
            ],
            mismatch: &example.mismatch,
            source,
            input: None,
        }
    });
    let passed = judgement.verdict == Verdict::Pass;
    verdict(passed, text::grade::remarks(judgement), cards.collect(), *other_project).to_string()
}

/// Judges the output in a grader's report, or else `output`.
#[wasm_bindgen(js_name = gradeReport)]
pub fn grade_report(text: &str, output: &str) -> String {
    match Case::of_report("report".into(), text.as_bytes(), &config("")) {
        Some(case) if case.has_output() => return grade(case, None),
        Some(case) if output.trim().is_empty() => {
            json!({ "kind": "no-output", "input": readable(&case.numbered()) })
        }
        Some(case) => {
            return grade(case.answered(&decode_all(output.as_bytes(), Encoding::Utf8)), None);
        }
        None if is_of_hidden_test(text.as_bytes()) => json!({ "kind": "hidden" }),
        None => json!({ "kind": "no-report" }),
    }
    .to_string()
}

/// Judges a program's `output` for `input` by our own answers.
#[wasm_bindgen(js_name = gradeOutput)]
pub fn grade_output(project: &str, input: &str, output: &str) -> String {
    let case =
        Case::new("input".into(), input.as_bytes(), None, &config(project), Comparison::AsGrader);
    grade(case.answered(&decode_all(output.as_bytes(), Encoding::Utf8)), Some(dialect(project)))
}
