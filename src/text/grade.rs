//! What `grade` says.

use super::cause::{self, heading, inputs};
use super::{
    ending, field, lifeless, mismatch, other_project, padded, paragraph, place, recipe, suspects,
};
use crate::judge::cause::Cause;
use crate::judge::grade::{
    Basis, Case, Failure, Finding, Grading, Judgement, Note, Origin, Score, scores,
};
use crate::judge::{Attempt, Verdict};
use crate::language::Dialect;
use crate::report::{Color, counted, visible};

/// The most findings that are shown with an example.
const SHOWN_FINDINGS: usize = 10;
const PROBLEMS_IN_A_ROW: usize = 16;

pub(crate) fn origin(origin: &Origin) -> String {
    match origin {
        Origin::File(name) => visible(name),
        Origin::Report => text!("grade-report").into(),
        Origin::Ours(dialect) => say!("grade-our-own-answers", dialect),
    }
}

fn flag(dialect: Dialect) -> String {
    dialect
        .flag()
        .map_or(text!("unbound-without-project").into(), |project| say!("unbound-project", project))
}

pub(crate) fn note(note: Note) -> String {
    match note {
        Note::Preamble(lines) => {
            say!("grade-left-out-before-test", lines = counted(lines, "line"))
        }
        Note::Converted(from, to) => {
            say!("grade-expected-output-was-converted", name = from.name(), other_name = to.name())
        }
        Note::Inferred(dialect) => {
            say!("grade-project-inferred", dialect)
        }
        Note::GuessedFromOutput(dialect) => say!("grade-project-guessed", dialect),
        Note::OtherProject(dialect) => {
            say!("grade-expected-output-our-interpreter", dialect, flag = flag(dialect))
        }
        Note::NoOutput => text!("grade-no-output").into(),
        Note::WeDisagree(dialect) => say!("grade-expected-output-differs-from", dialect),
    }
}

/// The notes of a case, each once.
pub(crate) fn notes(judgement: &Judgement) -> Vec<String> {
    let mut notes = judgement.notes.clone();
    notes.dedup();
    notes.into_iter().map(note).collect()
}

/// Why one case did not pass: how the run ended, and its first wrong line.
pub(crate) fn explanation(case: &Case, judgement: &Judgement, color: Color) -> String {
    let Some(Failure { attempt, first, sheet }) = &judgement.failure else {
        let skipped = format!("{}\n", text!("grade-nothing-to-compare"));
        let is_unsaid =
            judgement.verdict == Verdict::Skipped && !judgement.notes.contains(&Note::NoOutput);
        return if is_unsaid { skipped } else { String::new() };
    };
    let at_the_end = sheet.broke_off.and_then(|index| sheet.answers[index].mismatch());
    let shown = at_the_end.or(first.as_ref()).map(|wrong| mismatch(wrong, &case.source(), color));
    let notes: String = notes(judgement).iter().map(|note| paragraph("", note)).collect();
    ending(attempt) + &shown.unwrap_or_default() + &notes
}

/// Where the expected outputs came from, and which files were no part of any case.
pub(super) fn sources<'a>(
    cases: &[Case],
    judgements: impl Iterator<Item = &'a Judgement>,
    left_out: &[String],
) -> String {
    let mut kinds: Vec<(String, usize)> = Vec::new();
    for (case, judgement) in cases.iter().zip(judgements) {
        let kind = match &judgement.origin {
            Some(Origin::File(name)) if is_beside(case, name) => {
                text!("grade-out-file-beside-input").into()
            }
            Some(Origin::File(name)) if *name == case.name => text!("grade-same-file").into(),
            Some(Origin::File(_)) => text!("grade-answer-file-another-name").into(),
            Some(other) => origin(other),
            None => continue,
        };
        match kinds.iter_mut().find(|(known, _)| *known == kind) {
            Some((_, count)) => *count += 1,
            None => kinds.push((kind, 1)),
        }
    }
    let kinds: Vec<_> = kinds
        .into_iter()
        .map(|(kind, count)| format!("{kind} ({})", counted(count, "case")))
        .collect();
    let mut text = String::new();
    if !kinds.is_empty() {
        text += &paragraph("", &say!("grade-expected-output", kinds = kinds.join("; ")));
    }
    if !left_out.is_empty() {
        text += &paragraph("", &say!("grade-left-out-no-part", named = recipe::named(left_out)));
    }
    text
}

fn is_beside(case: &Case, answer_file: &str) -> bool {
    case.name.strip_suffix(".in").is_some_and(|stem| Some(stem) == answer_file.strip_suffix(".out"))
}

pub(crate) fn text(cases: &[Case], grading: &Grading, left_out: &[String], color: Color) -> String {
    let mut text = grading.unbuilt.as_ref().map(recipe::unbuilt).unwrap_or_default();
    text += &recipe::text(&grading.recipe);
    for (case, judgement) in cases.iter().zip(&grading.judgements) {
        text += &case_lines(case, judgement, color);
    }
    if !grading.findings.is_empty() {
        text += "\n";
    }
    text += &other_project(grading.other_project);
    for (index, shown) in grading.findings.iter().enumerate().take(SHOWN_FINDINGS) {
        text += &finding(index + 1, shown, cases, grading, color);
    }
    if let Some(rest) = grading.findings.get(SHOWN_FINDINGS..).filter(|rest| !rest.is_empty()) {
        text += &format!("{}\n", text!("grade-mend-these-first-then"));
        for (number, finding) in (SHOWN_FINDINGS + 1..).zip(rest) {
            text += &paragraph(&format!("{number:3}. "), &title(finding, grading));
        }
    }
    text += &place::lack(grading.lack);
    let [passed, failed, skipped] = grading.counts();
    let skipped = if skipped > 0 { say!("grade-skipped", skipped) } else { String::new() };
    text + &problems(&scores(cases, &grading.judgements))
        + &sources(cases, grading.judgements.iter(), left_out)
        + &format!("{}\n", say!("grade-passed-failed", passed, failed, skipped))
}

/// A column for each problem, with how many of its tests pass.
fn problems(scores: &[Score]) -> String {
    if scores.is_empty() {
        return String::new();
    }
    let titles = [text!("grade-row-problem"), text!("grade-row-passed")];
    let width = titles.map(textwrap::core::display_width).into_iter().max().unwrap_or_default();
    let row = |title, part: &[Score], cell: fn(&Score) -> String| {
        let cells: String = part.iter().map(|score| format!(" {:>3}", cell(score))).collect();
        format!("{}{cells}\n", padded(title, width))
    };
    let table = |part| {
        row(titles[0], part, |score| score.problem.0.to_string())
            + &row(titles[1], part, |score| format!("{}/{}", score.passed, score.tests))
    };
    let passed = scores.iter().filter(|score| score.is_pass()).count();
    let tables: String = scores.chunks(PROBLEMS_IN_A_ROW).map(table).collect();
    format!("\n{tables}{}\n\n", say!("grade-problems-pass", passed, all = scores.len()))
}

/// How many answers are wrong, what they were compared with, and the notes.
pub(crate) fn remarks(judgement: &Judgement) -> Vec<String> {
    let counts = judgement.failure.as_ref().map(Failure::counts).map(|[wrong, judged, all]| {
        let unjudged = if judged < all {
            say!("grade-could-not-judged", judged = all - judged)
        } else {
            String::new()
        };
        say!("grade-wrong", wrong, answers = counted(all, "answer"), unjudged)
    });
    let source = judgement
        .origin
        .as_ref()
        .map(|known| say!("grade-expected-output-from", known = origin(known)));
    counts.into_iter().chain(source).chain(notes(judgement)).collect()
}

fn case_lines(case: &Case, judgement: &Judgement, color: Color) -> String {
    let verdict = color.paint(
        if judgement.verdict.is_failure() { "1;31" } else { "32" },
        &format!("{:7}", judgement.verdict.name()),
    );
    let mut text = format!("{verdict} {}\n", visible(&case.name));
    let is_plain = match &judgement.origin {
        Some(Origin::File(name)) => is_beside(case, name),
        _ => true,
    };
    let remarks =
        if judgement.failure.is_none() && is_plain { notes(judgement) } else { remarks(judgement) };
    if !remarks.is_empty() {
        text += &paragraph("        ", &remarks.join(" "));
    }
    // A difference that only `--exact` sees belongs to no finding.
    let is_covered =
        |failure: &Failure| failure.sheet.marks().any(|mark| mark.mismatch().is_some());
    if !judgement.failure.as_ref().is_some_and(is_covered) {
        text += &explanation(case, judgement, color);
    }
    text
}

fn finding(
    number: usize,
    finding: &Finding,
    cases: &[Case],
    grading: &Grading,
    color: Color,
) -> String {
    let Finding { rule, cause, example, problems, .. } = finding;
    let mut text = heading(number, &title(finding, grading), *rule, cause, color);
    if finding.wrong > 0 {
        let seen = format!("{} {}", seen(finding), doubt(finding));
        text += &field(3, text!("field-seen"), seen.trim_end());
    }
    if !problems.is_empty() {
        text += &field(3, text!("field-cost"), &cause::cost(*problems));
    }
    let hint = match &finding.basis {
        Basis::Experiment(found) if matches!(cause, Cause::NoStart | Cause::NoAnswer) => {
            let hint = place::hint(found.hint.as_ref(), color);
            return text + &lifeless(&found.specimen.run.attempt) + &hint + "\n";
        }
        Basis::Experiment(found) => {
            text += &inputs(found);
            place::hint(found.hint.as_ref(), color)
        }
        Basis::Sight | Basis::Guess => String::new(),
    };
    text.extend(early_end(finding, grading).map(ending));
    text + &mismatch(&example.mismatch, &finding.source(cases), color) + &hint + "\n"
}

/// The run of its example, if that ends there.
fn early_end<'a>(finding: &'a Finding, grading: &'a Grading) -> Option<&'a Attempt> {
    let attempt = match (finding.example.case, &finding.basis) {
        (None, Basis::Experiment(found)) => &found.specimen.run.attempt,
        (case, _) => &grading.judgements[case?].failure.as_ref()?.attempt,
    };
    finding.example.ends_the_run.then_some(attempt)
}

pub(crate) fn title(finding: &Finding, grading: &Grading) -> String {
    let Finding { rule, cause, only_with, basis, .. } = finding;
    let verdict =
        early_end(finding, grading).map_or(Verdict::Wrong, |attempt| attempt.ending.failure());
    let title = cause::title(*rule, cause, only_with, verdict);
    match basis {
        Basis::Guess if rule.is_some() => say!("cause-probably", title),
        Basis::Guess => say!("cause-not-known", title),
        Basis::Experiment(_) | Basis::Sight => title,
    }
}

/// Why the cause of a finding is not certain, if it is not.
pub(crate) fn doubt(finding: &Finding) -> String {
    match (&finding.basis, finding.rule) {
        (Basis::Guess, Some(_)) => text!("cause-is-a-guess").into(),
        (Basis::Guess, None) => suspects(finding.example.suspects),
        _ => String::new(),
    }
}

/// The evidence for a finding.
pub(crate) fn seen(finding: &Finding) -> String {
    let Finding { rule, wrong, right, sole_fault, .. } = *finding;
    let among = counted(finding.cases.len(), "case");
    let seen = match rule {
        Some(rule) if rule.is_of_every_session() => say!("grade-seen-in", among),
        Some(_) => say!("grade-wrong-right-answers-depend", wrong, right, among),
        None => say!("grade-seen-answers", answers = counted(wrong, "wrong answer"), among),
    };
    if sole_fault == 0 || finding.cases.len() == 1 {
        return seen;
    }
    say!("grade-only-fault-found-in", seen, cases = counted(sole_fault, "case"))
}
