//! The report on one program: its problems, its findings, and its source with their places.

use std::sync::Arc;

use maud::{Markup, html};

use super::{document, sentence};
use crate::judge::finding::Finding;
use crate::judge::grade::{Case, Grading, Hidden, Score, scores};
use crate::judge::hint::{Hint, Listing, Spot};
use crate::judge::hunt::Hunt;
use crate::judge::{Mismatch, Recipe, Unbuilt};
use crate::report::visible;
use crate::text::rows::{self, Room};
use crate::text::screen::Layout;
use crate::text::stacked::{LONGEST, Stacked};
use crate::text::{self, cause, place};

#[derive(Default)]
pub(crate) struct Report<'a> {
    pub remarks: Vec<String>,
    pub unbuilt: Option<&'a Unbuilt>,
    pub scores: Vec<Score>,
    /// Those that failed, or have a remark.
    pub tests: Vec<Test<'a>>,
    pub findings: Vec<&'a Finding>,
}

pub(crate) struct Test<'a> {
    pub name: String,
    pub verdict: &'static str,
    pub has_failed: bool,
    pub remarks: Vec<String>,
    /// The numbers of those through which it failed.
    pub findings: Vec<usize>,
    /// Its first wrong answer and the lines of that form, if those are to be shown.
    pub mismatch: Option<(&'a Mismatch, Vec<String>)>,
}

impl<'a> Report<'a> {
    pub fn of_hunt(hunt: &'a Hunt, layout: &Layout) -> Self {
        let mut remarks = Vec::from_iter(text::hunt::incomplete(hunt));
        remarks.extend(text::hunt::verdicts(hunt, layout.plan, None));
        remarks.extend(
            hunt.findings.first().iter().flat_map(|_| text::hunt::overview(hunt, layout.plan)),
        );
        remarks.extend(text::hunt::all_clear(hunt));
        remarks.extend(text::hunt::next_step(hunt).into_iter().chain([place::lack(hunt.lack)]));
        remarks.extend(text::recipe::sentences(layout.recipe));
        Self {
            remarks,
            scores: hunt.scores(),
            findings: layout.unsettled.select(hunt).collect(),
            ..Self::default()
        }
    }

    pub fn of_unbuilt(reason: &'a Unbuilt, recipe: &Recipe) -> Self {
        Self { remarks: text::recipe::sentences(recipe), unbuilt: Some(reason), ..Self::default() }
    }

    pub fn of_grading(cases: &[Case], grading: &'a Grading) -> Self {
        let test = |(index, case)| Test::of(case, index, grading);
        let mut remarks =
            [vec![text::grade::counts(grading)], text::recipe::sentences(&grading.recipe)].concat();
        remarks.extend(
            text::grade::other_project(grading).into_iter().chain([place::lack(grading.lack)]),
        );
        Self {
            remarks,
            unbuilt: grading.unbuilt.as_ref(),
            scores: scores(cases, &grading.judgements),
            tests: cases
                .iter()
                .enumerate()
                .map(test)
                .filter(|test| test.has_failed || !test.remarks.is_empty())
                .collect(),
            findings: grading.findings.iter().collect(),
        }
    }

    /// The report that the student gets. `all` has the results of all `cases`, and `open` of those that
    /// are not `hidden`. From `all` it takes only verdicts and rules, since the rest could quote a hidden case.
    pub fn for_student(
        cases: &[Case],
        all: &'a Grading,
        open: Option<&'a Grading>,
        hidden: &Hidden,
    ) -> Self {
        let (findings, mut shown) = (open.map_or(&[][..], |open| &open.findings), 0..);
        let test = |(index, case): (usize, &Case)| {
            // The assistant's folders are no business of the student.
            let name = case.file_name().into();
            let verdict = all.judgements[index].verdict;
            let has_failed = verdict.is_failure();
            if let Some(own) = (!hidden.has(case)).then(|| shown.next()).flatten() {
                return Test {
                    name,
                    verdict: verdict.name(),
                    has_failed,
                    remarks: Vec::new(),
                    findings: numbers(findings, own),
                    mismatch: None,
                };
            }
            let rules = all.rules_to_check(index);
            let checks = rules
                .iter()
                .map(|rule| say!("html-check-rule", id = rule.id(), statement = rule.statement()));
            let advice = if rules.is_empty() {
                text!("html-hidden-without-rule")
            } else {
                text!("html-hidden")
            };
            let remarks = [advice.into()].into_iter().chain(checks).collect();
            Test {
                name,
                verdict: "fail",
                has_failed,
                remarks,
                findings: Vec::new(),
                mismatch: None,
            }
        };
        let mut remarks =
            [vec![text::grade::counts(all)], text::recipe::sentences(&all.recipe)].concat();
        remarks.extend(open.and_then(text::grade::other_project));
        remarks.extend(open.map(|open| place::lack(open.lack)));
        remarks.extend(
            (all.unbuilt.is_none() && all.counts()[1] > 0)
                .then(|| text!("html-hunt-yourself").into()),
        );
        Self {
            remarks,
            unbuilt: all.unbuilt.as_ref(),
            // The mark stands above it, with the points of each problem.
            scores: Vec::new(),
            tests: cases
                .iter()
                .enumerate()
                .map(test)
                .filter(|test| test.has_failed && all.unbuilt.is_none())
                .collect(),
            findings: findings.iter().collect(),
        }
    }

    /// The report for the assistant on the `hidden` cases that fail, if any does.
    pub fn for_appeal(cases: &[Case], all: &'a Grading, hidden: &Hidden) -> Option<Self> {
        let test = |(index, case): (usize, &Case)| {
            let mistakes = all.judgements[index].mistakes.as_ref().filter(|_| hidden.has(case))?;
            let with_form = |own| (own, rows::form(own, &case.source()));
            Some(Test {
                mismatch: mistakes.first.as_ref().map(with_form),
                ..Test::of(case, index, all)
            })
        };
        let tests: Vec<_> = cases.iter().enumerate().filter_map(test).collect();
        let is_linked = |finding: &&Finding| {
            finding.number.is_some_and(|own| tests.iter().any(|test| test.findings.contains(&own)))
        };
        let findings = all.findings.iter().filter(is_linked).collect();
        let remarks = vec![text!("html-appeal").into()];
        (!tests.is_empty()).then(|| Self { remarks, tests, findings, ..Self::default() })
    }

    /// `listings` are the files of the program called `name`.
    pub fn page(&self, name: &str, listings: &[Arc<Listing>]) -> String {
        document(&say!("html-title", name), &self.body(listings))
    }

    pub fn body(&self, listings: &[Arc<Listing>]) -> Markup {
        html! {
            @for remark in self.remarks.iter().filter(|remark| !remark.is_empty()) { p { (sentence(remark)) } }
            @if let Some(reason) = self.unbuilt { pre.fail { (text::recipe::unbuilt(reason)) } }
            @if !self.scores.is_empty() {
                h2 { (text!("html-problems")) }
                ol.problems { @for score in &self.scores { (problem(score)) } }
            }
            @if !self.tests.is_empty() {
                h2 { (text!("html-tests")) }
                div.wide { table { @for one in &self.tests { (test(one)) } } }
            }
            @if !self.findings.is_empty() { h2 { (text!("html-findings")) } }
            @for one in &self.findings { (finding(one, listings)) }
            @if !listings.is_empty() { h2 { (text!("html-source")) } }
            @for (index, listing) in listings.iter().enumerate() { (source(index, listing, &self.findings)) }
        }
    }
}

impl Test<'_> {
    /// `case` is at `index` in `grading`.
    fn of(case: &Case, index: usize, grading: &Grading) -> Self {
        let judgement = &grading.judgements[index];
        Self {
            name: case.name.clone(),
            verdict: judgement.verdict.name(),
            has_failed: judgement.verdict.is_failure(),
            remarks: text::grade::notes(judgement),
            findings: numbers(&grading.findings, index),
            mismatch: None,
        }
    }
}

/// Those of the findings through which the case at `index` failed.
fn numbers(findings: &[Finding], index: usize) -> Vec<usize> {
    let own = findings.iter().filter(|finding| finding.cases().contains(&index));
    own.filter_map(|finding| finding.number).collect()
}

/// The class, the sign and the word for how a problem went.
fn mark(score: &Score) -> (&'static str, char, &'static str) {
    match score.failed {
        _ if score.is_pass() => ("pass", '✓', text!("html-passes")),
        0 => ("skip", '?', text!("html-not-run")),
        _ => ("fail", '✗', text!("html-fails")),
    }
}

fn problem(score: &Score) -> Markup {
    let ((class, sign, verdict), problem) = (mark(score), score.problem.0);
    html! { li class=(class) title=(say!("html-problem", problem, verdict)) { b { (problem) } (sign) } }
}

fn link(number: usize) -> Markup {
    html! { a href={ "#finding-" (number) } { (say!("html-finding", number)) } " " }
}

fn test(test: &Test) -> Markup {
    html! {
        tr {
            td.name { (visible(&test.name)) }
            td.fail[test.has_failed] { (test.verdict) }
            td {
                @for &number in &test.findings { (link(number)) }
                @for remark in &test.remarks { div { (sentence(remark)) } }
                @if let Some((mismatch, form)) = &test.mismatch {
                    dl { (row(text!("row-input"), form, None)) (answers(mismatch)) }
                }
            }
        }
    }
}

/// The line at `wrong` is marked.
fn row(label: &str, lines: &[String], wrong: Option<(usize, &str)>) -> Markup {
    html! {
        @if !lines.is_empty() {
            dt { (label) }
            dd { pre {
                @for (index, line) in lines.iter().enumerate() {
                    span class=[wrong.filter(|own| own.0 == index).map(|own| own.1)] { (line) "\n" }
                }
            } }
        }
    }
}

fn answers(mismatch: &Mismatch) -> Markup {
    let Stacked { expected, actual, wrong, difference } = Stacked::new(mismatch, 4 * LONGEST);
    html! {
        @if expected != actual {
            (row(text!("row-expected"), &expected, Some((wrong, "pass"))))
            (row(text!("row-yours"), &actual, Some((wrong, "fail"))))
            @if let Some(difference) = difference { dd { (sentence(&difference)) } }
        }
    }
}

fn finding(finding: &Finding, listings: &[Arc<Listing>]) -> Markup {
    let (failure, number) = (&finding.failure, finding.number.unwrap_or_default());
    let is_lifeless = finding.cause.is_lifeless();
    html! {
        section id={ "finding-" (number) } {
            h3 { (number) ". " (sentence(&text::finding::headline(finding))) }
            dl {
                @for (title, text) in cause::fields(finding) { dt { (title) } dd { (sentence(text)) } }
                @if !is_lifeless { (row(text!("row-input"), &rows::input(finding, Room::FULL), None)) }
                @if text::finding::has_answers(finding) { (answers(&failure.mismatch)) }
                @if is_lifeless {
                    dd { pre { (text::lifeless(&failure.run.attempt)) } }
                } @else if text::finding::ends_early(finding) {
                    dd { pre { (text::ending(&failure.run.attempt)) } }
                }
                @if let Some(remark) = cause::twin(finding) { dd { (sentence(&remark)) } }
                (row(text!("row-twin"), &rows::twin(finding), None))
            }
            @if finding.is_guess() { p { (sentence(&text::grade::doubt(finding))) } }
            @if let Some(hint) = &finding.hint { (places(hint, listings)) }
        }
    }
}

fn places(Hint { clue, spots }: &Hint, listings: &[Arc<Listing>]) -> Markup {
    let file = |spot: &Spot| {
        listings.iter().position(|own| own.name == spot.file.name).unwrap_or_default()
    };
    html! {
        p { (sentence(&place::headline(clue))) }
        ol {
            @for spot in spots {
                li {
                    a href={ "#line-" (file(spot)) "-" (spot.line) } { (visible(&spot.file.name)) ":" (spot.line) }
                    " " (sentence(&place::function(spot)))
                }
            }
        }
    }
}

fn source(index: usize, listing: &Arc<Listing>, findings: &[&Finding]) -> Markup {
    let numbers_at = |line: usize| {
        let is_here = move |spot: &Spot| spot.line == line && spot.file.name == listing.name;
        let here =
            findings.iter().filter(|one| one.hint.iter().flat_map(|hint| &hint.spots).any(is_here));
        here.filter_map(|one| one.number).collect::<Vec<_>>()
    };
    html! {
        h3 { (visible(&listing.name)) }
        pre.source {
            @for (line, code) in (1..).zip(listing.text.lines()) {
                @let (numbers, code) = (numbers_at(line), visible(&code.replace('\t', "    ")));
                @if numbers.is_empty() {
                    span { (code) "\n" }
                } @else {
                    mark id={ "line-" (index) "-" (line) } {
                        (code) "  " @for number in numbers { (link(number)) } "\n"
                    }
                }
            }
        }
    }
}
