//! The findings of the judge, as the cards of "Find my bug".

use serde::Serialize;
use tsify::Tsify;

use super::Project;
use crate::judge::finding::Finding;
use crate::judge::grade::{Case, Grading};
use crate::judge::{DifferenceKind, Failure, Place, Test};
use crate::language::{Dialect, Rule};
use crate::source::readable_start;
use crate::text;

/// The most bytes of an input or of a line of output that a card shows.
const SHOWN: usize = 1000;

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Verdict {
    passed: bool,
    /// The project whose answers the program gives, if it is another.
    other_project: Option<Project>,
    notes: Vec<String>,
    /// The one with the first difference comes first.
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
    pub(super) fn new(
        failure: &Failure,
        rule: Option<Rule>,
        title: String,
        remarks: Vec<String>,
    ) -> Self {
        let (input, mismatch) = (failure.input(), &failure.mismatch);
        if failure.difference.is_breakdown() && mismatch.place == Place::Unknown {
            let (title, remarks) =
                (text!("page-lost-buffer").into(), vec![text!("page-lost-buffer-check").into()]);
            return Self { rule: None, title, remarks, test: None, input: None, difference: None };
        }
        let excerpt = matches!(mismatch.place, Place::Form { .. }).then(|| {
            let start = input.ours.turns[failure.turn].form.start.min(input.text.len());
            let text = input.excerpt(&failure.needed_turns());
            // The form is at the end.
            let cut = text.ceil_char_boundary(text.len().saturating_sub(SHOWN));
            let text = format!("{}{}", if cut > 0 { "… " } else { "" }, text[cut..].trim_end());
            Excerpt { line: input.text[..start].matches('\n').count() + 1, text }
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
        Self {
            rule: rule.map(Rule::id),
            title,
            remarks: unwrapped(remarks),
            test: None,
            input: excerpt,
            difference: Some(difference),
        }
    }
}

pub(super) fn advice(finding: &Finding) -> String {
    text::cause::advice(finding).unwrap_or_default().into()
}

impl Verdict {
    pub(super) fn new(
        passed: bool,
        notes: Vec<String>,
        cards: Vec<Card>,
        other_project: Option<Dialect>,
    ) -> Self {
        Self {
            passed,
            other_project: other_project.map(Project::from),
            notes: unwrapped(notes),
            cards,
        }
    }

    /// The same, which is no pass if some tests were not judged.
    pub(super) fn of_part(self, is_whole: bool) -> Self {
        Self { passed: self.passed && is_whole, ..self }
    }

    pub(super) fn of_grading(cases: &[Case], grading: &Grading, notes: Vec<String>) -> Self {
        let place = |(test, failure): &(Test, Failure)| (test.case, failure.mismatch.line);
        let firsts = grading
            .findings
            .iter()
            .filter_map(|one| Some((one, one.claims.iter().min_by_key(|own| place(own))?)));
        let mut firsts: Vec<_> = firsts.collect();
        firsts.sort_by_key(|(_, first)| place(first));
        let card = |(finding, (Test { case, .. }, failure)): (&Finding, &(Test, Failure))| {
            let remarks = vec![
                text::grade::early_end(finding, cases),
                advice(finding),
                text::grade::doubt(finding),
            ];
            let card = Card::new(failure, finding.rule, text::finding::headline(finding), remarks);
            Card { test: cases[*case].problem().map(|_| cases[*case].name.clone()), ..card }
        };
        Self::new(
            grading.counts()[1] == 0,
            notes,
            firsts.into_iter().map(card).collect(),
            grading.other_project,
        )
    }
}
