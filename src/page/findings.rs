//! The findings of the judge, as the cards of "Find my bug".

use std::sync::Arc;

use serde::Serialize;
use tsify::Tsify;

use super::Project;
use crate::judge::finding::Finding;
use crate::judge::grade::{Case, Grading};
use crate::judge::{DifferenceKind, Place, Problem, offline};
use crate::language::Rule;
use crate::source::readable_start;
use crate::text;

/// The most bytes of an input or of a line of output that a card shows.
const SHOWN: usize = 4000;

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Verdict {
    passed: bool,
    /// The project whose answers the program gives, if it is another.
    other_project: Option<Project>,
    notes: Vec<String>,
    /// In the order in which to fix them.
    cards: Vec<Card>,
}

#[derive(Serialize, Tsify)]
pub struct Card {
    rule: Option<&'static str>,
    title: String,
    remarks: Vec<String>,
    /// The test that shows it, if there are several.
    test: Option<String>,
    input: Option<Excerpt>,
    difference: Option<Difference>,
}

/// A form, after those that it depends on.
#[derive(Serialize, Tsify)]
pub struct Excerpt {
    /// That of the form, in the input.
    line: usize,
    text: String,
}

#[derive(Serialize, Tsify)]
pub struct Difference {
    /// The first that differs, in the right output.
    line: usize,
    /// A few lines of each output, and the index of that one among them.
    expected: Vec<String>,
    actual: Vec<String>,
    wrong: usize,
}

/// A terminal's paragraphs, each on one line.
fn unwrapped(paragraphs: Vec<String>) -> Vec<String> {
    let join = |joined: String, line: &str| {
        let is_spaced = joined.ends_with(|last: char| last.is_ascii()) && !line.is_empty();
        joined + if is_spaced { " " } else { "" } + line
    };
    let lines = paragraphs.iter().map(|text| text.lines().map(str::trim).fold(String::new(), join));
    lines.filter(|line| !line.is_empty()).collect()
}

impl Card {
    /// `finding` is about one of `cases`.
    fn new(finding: &Finding, cases: &[Case]) -> Self {
        let (failure, input, mismatch) =
            (&finding.failure, finding.failure.input(), &finding.failure.mismatch);
        let claim = finding.claims.iter().find(|(_, own)| Arc::ptr_eq(&own.mismatch, mismatch));
        let case = &cases[claim.map_or(0, |(test, _)| test.case)];
        let test = (case.name.ends_with(".in")).then(|| case.name.clone());
        if failure.difference.is_breakdown() && mismatch.place == Place::Unknown {
            let (title, remarks) =
                (text!("page-lost-buffer").into(), vec![text!("page-lost-buffer-check").into()]);
            return Self { rule: None, title, remarks, test, input: None, difference: None };
        }
        let form = if let Place::Form { form, .. } = mismatch.place { Some(form) } else { None };
        let excerpt = form.and_then(|form| case.source().locate(form.start)).map(|start| {
            let text = input.excerpt(&offline::context(failure));
            // The form is at the end.
            let cut = text.ceil_char_boundary(text.len().saturating_sub(SHOWN));
            let text = format!("{}{}", if cut > 0 { "… " } else { "" }, text[cut..].trim_end());
            Excerpt { line: start.line, text }
        });
        let lines = |lines: &[Vec<u8>]| {
            Vec::from_iter(
                lines.iter().map(|line| readable_start(line.trim_ascii_end(), SHOWN).into()),
            )
        };
        // The next answer stands in the place of a missing one, and it is not wrong.
        let actual = if *failure.kind() == DifferenceKind::Missing {
            Vec::new()
        } else {
            lines(&mismatch.actual)
        };
        let difference = Difference {
            line: mismatch.line,
            expected: lines(&mismatch.expected),
            actual,
            wrong: mismatch.wrong,
        };
        let advice = text::cause::advice(finding).unwrap_or_default().into();
        Self {
            rule: finding.rule.map(Rule::id),
            title: text::finding::headline(finding),
            remarks: unwrapped(vec![
                text::grade::early_end(finding, cases),
                advice,
                text::grade::doubt(finding),
            ]),
            test,
            input: excerpt,
            difference: Some(difference),
        }
    }
}

impl Verdict {
    /// Nothing could be judged, for this reason.
    pub(super) fn none(reason: String) -> Self {
        Self { passed: false, other_project: None, notes: vec![reason], cards: Vec::new() }
    }

    /// The same, which is no pass if some tests were not judged.
    pub(super) fn of_part(self, is_whole: bool) -> Self {
        Self { passed: self.passed && is_whole, ..self }
    }

    /// The grader stops at `problem`.
    pub(super) fn new(
        cases: &[Case],
        grading: &Grading,
        problem: Option<Problem>,
        notes: Vec<String>,
    ) -> Self {
        let findings = offline::findings(cases, grading, problem);
        Self {
            passed: grading.counts()[1] == 0,
            other_project: grading.other_project.map(Project::from),
            notes: unwrapped(notes),
            cards: findings.iter().map(|finding| Card::new(finding, cases)).collect(),
        }
    }
}
