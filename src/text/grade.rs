//! What `grade` says.

use super::cause::title;
use super::rows::{Room, rows};
use super::{ending, field, finding, mismatch, padded, paragraph, place, recipe, suspects};
use crate::judge::finding::Finding;
use crate::judge::grade::{Case, Grading, Judgement, Mistakes, Note, Origin, Score, scores};
use crate::judge::{DifferenceKind, Verdict};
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
        Note::CutShort => text!("grade-cut-short").into(),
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
    let Some(Mistakes { run, first, .. }) = &judgement.mistakes else {
        let skipped = format!("{}\n", text!("grade-nothing-to-compare"));
        let is_unsaid =
            judgement.verdict == Verdict::Skipped && !judgement.notes.contains(&Note::NoOutput);
        return if is_unsaid { skipped } else { String::new() };
    };
    let at_the_end = run.marks.broke_off.and_then(|index| run.marks.answers[index].mismatch());
    let shown = at_the_end.or(first.as_ref()).map(|wrong| mismatch(wrong, &case.source(), color));
    let notes: String = notes(judgement).iter().map(|note| paragraph("", note)).collect();
    ending(&run.attempt) + &shown.unwrap_or_default() + &notes
}

/// Where the expected outputs came from, and which files were no part of any case.
pub(super) fn sources(
    cases: &[Case],
    origins: impl Iterator<Item = Option<Origin>>,
    left_out: &[String],
) -> String {
    let mut kinds: Vec<(String, usize)> = Vec::new();
    for (case, own) in cases.iter().zip(origins) {
        let kind = match &own {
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
    for (index, (case, judgement)) in cases.iter().zip(&grading.judgements).enumerate() {
        let causes = causes(index, &grading.findings);
        text += &case_lines(case, judgement, color);
        text += &if causes.is_empty() { explanation(case, judgement, color) } else { causes };
    }
    if !grading.findings.is_empty() {
        text += "\n";
    }
    text.extend(other_project(grading).map(|sentence| paragraph("", &sentence) + "\n"));
    for shown in grading.findings.iter().take(SHOWN_FINDINGS) {
        text += &in_full(shown, cases, grading, color);
    }
    if let Some(rest) = grading.findings.get(SHOWN_FINDINGS..).filter(|rest| !rest.is_empty()) {
        text += &format!("{}\n", text!("grade-fix-these-first-then"));
        for (number, finding) in (SHOWN_FINDINGS + 1..).zip(rest) {
            text += &paragraph(&format!("{number:3}. "), &title(finding));
        }
    }
    text += &place::lack(grading.lack);
    text + &problems(&scores(cases, &grading.judgements))
        + &sources(cases, grading.judgements.iter().map(|one| one.origin.clone()), left_out)
        + &format!("{}\n", counts(grading))
}

pub(crate) fn other_project(grading: &Grading) -> Option<String> {
    grading.other_project.map(|other| super::other_project(other, grading.project))
}

pub(crate) fn counts(grading: &Grading) -> String {
    let [passed, failed, skipped] = grading.counts();
    let skipped = if skipped > 0 { say!("grade-skipped", skipped) } else { String::new() };
    say!("grade-passed-failed", passed, failed, skipped)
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
    let counts = judgement.mistakes.as_ref().map(Mistakes::counts).map(|[wrong, judged, all]| {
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
    let remarks = if judgement.mistakes.is_none() && is_plain {
        notes(judgement)
    } else {
        remarks(judgement)
    };
    if !remarks.is_empty() {
        text += &paragraph("        ", &remarks.join(" "));
    }

    text
}

/// The title of the finding through which the case at `index` failed, or the numbers of several.
fn causes(index: usize, findings: &[Finding]) -> String {
    let own: Vec<_> = findings.iter().filter(|finding| finding.cases().contains(&index)).collect();
    let numbers: Vec<_> = own.iter().filter_map(|one| Some(one.number?.to_string())).collect();
    match own[..] {
        [] => String::new(),
        [only] => paragraph("        ", &format!("{} {}", finding::number(only), title(only))),
        _ => paragraph("        ", &say!("grade-findings", numbers = numbers.join(", "))),
    }
}

fn in_full(shown: &Finding, cases: &[Case], grading: &Grading, color: Color) -> String {
    let mut text = finding::heading(shown, color) + &finding::fields(shown);
    if !shown.claims.is_empty() {
        let seen = format!("{} {}", seen(shown, grading), doubt(shown));
        text += &field(3, text!("field-seen"), seen.trim_end());
    }
    if !finding::has_answers(shown) {
        text += &finding::experiment(shown, color);
    } else {
        let (example, source) = Grading::example(shown, cases);
        text += &(early_end(shown, cases) + &mismatch(&example.mismatch, &source, color));
        let is_shrunk = shown.failure.input().text != example.input().text;
        text.extend(
            (is_shrunk && shown.experiment.is_some())
                .then(|| rows(text!("row-shrunk"), &super::rows::input(shown, Room::FULL))),
        );
        text += &finding::twin(shown);
    }
    text + &place::excerpts(shown.hint.as_ref(), color) + "\n"
}

/// How the run of its example ends, if it ends there.
pub(crate) fn early_end(finding: &Finding, cases: &[Case]) -> String {
    let (example, _) = Grading::example(finding, cases);
    let ends = matches!(example.kind(), DifferenceKind::Breakdown | DifferenceKind::Status);
    if ends { ending(&example.run.attempt) } else { String::new() }
}

/// Why the cause of a finding is not certain, if it is not.
pub(crate) fn doubt(finding: &Finding) -> String {
    match finding.rule {
        _ if !finding.is_guess() => String::new(),
        Some(_) => text!("cause-is-a-guess").into(),
        None => suspects(finding.failure.difference.notable_suspects()),
    }
}

/// The evidence for a finding.
fn seen(finding: &Finding, grading: &Grading) -> String {
    let (wrong, right) = (finding.wrong_answers(), grading.right_answers(finding));
    let among = counted(finding.cases().len(), "case");
    match finding.rule {
        Some(rule) if rule.is_of_every_session() => say!("grade-seen-in", among),
        Some(_) if finding.is_guess() => {
            say!("grade-wrong-right-answers-depend", wrong, right, among)
        }
        _ => say!("grade-seen-answers", answers = counted(wrong, "wrong answer"), among),
    }
}
