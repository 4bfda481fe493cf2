//! What `grade --class` says.

use std::cmp::Reverse;

use unicode_width::UnicodeWidthStr;

use super::changes::ranges;
use super::{WIDTH, cause, grade, marks, padded, paragraph, quoted_argument, recipe};
use crate::judge::finding::Cause;
use crate::judge::grade::{
    Absence, Book, Case, Class, Concern, Doubt, Grader, Grading, Hidden, MarkChange, Numbering,
    Row, Standing, Submission,
};
use crate::judge::{Attempt, Ending, Verdict};
use crate::report::{counted, visible, wrapping};

/// The most rules that are listed as most often broken.
pub(crate) const SHOWN_RULES: usize = 10;

fn letter(verdict: Verdict) -> char {
    match verdict {
        Verdict::Pass => '.',
        Verdict::Wrong => 'W',
        Verdict::Crash => 'C',
        Verdict::Timeout => 'T',
        Verdict::Flood => 'F',
        Verdict::Skipped | Verdict::CompileError | Verdict::NoCompiler | Verdict::NoProgram => '-',
    }
}

/// Why a submission passes nothing, if that is so. It quotes only the results of `shown`.
pub(crate) fn reason(all: &Grading, shown: &Grading) -> Option<String> {
    let [0, _, _] = all.counts() else { return None };
    if let Some(reason) = &all.unbuilt {
        return Some(recipe::unbuilt_briefly(reason));
    }
    let Some(attempt) = first_failed(shown) else {
        let what = cause::outcome(&first_failed(all)?.ending);
        return Some(say!("class-fails-every-case", what));
    };
    let costliest = shown.findings.iter().min_by_key(|finding| Reverse(finding.cases().len()));
    let what = costliest.map_or(cause::outcome(&attempt.ending).into(), cause::title);
    // Python ends a trace with its cause, and Java starts one with it.
    let mut lines = attempt.complaints.lines().filter(|line| !line.starts_with([' ', '\t']));
    let last = lines.next_back().filter(|_| attempt.ending != Ending::Finished);
    let last = last.map(|line| format!(" ({})", visible(line))).unwrap_or_default();
    let reason = say!("class-fails-every-case", what = what + &last);
    let is_of_memory = costliest.is_some_and(|finding| finding.cause == Cause::UnsetMemory);
    Some(match all.recipe.compiler.as_ref().filter(|_| is_of_memory) {
        Some(compiler) => say!("class-depends-on-compiler", reason, compiler = visible(compiler)),
        None => reason,
    })
}

fn first_failed(grading: &Grading) -> Option<&Attempt> {
    Some(&grading.judgements.iter().find_map(|one| one.mistakes.as_ref())?.run.attempt)
}

pub(crate) fn text(cases: &[Case], class: &Class, sources: &str) -> String {
    let mut text = incomplete(class).map(|sentence| paragraph("", &sentence)).unwrap_or_default();
    for (index, case) in cases.iter().enumerate() {
        text += &format!("{:4}  {}\n", index + 1, visible(&case.name));
    }
    let names: Vec<_> =
        class.submissions.iter().map(|submission| visible(&submission.name)).collect();
    let (title, passed) = (text!("class-submission"), text!("class-passed"));
    let width = names.iter().map(|name| name.width()).max().unwrap_or(0).max(title.width());
    // The cases stand in groups of ten, under the number of each group's first.
    let ruler: String =
        (0..cases.len()).step_by(10).map(|first| format!("{:<11}", first + 1)).collect();
    text += &format!("\n{}  {}  {}\n", padded(title, width), padded(passed, 6), ruler.trim_end());
    for (name, submission) in names.iter().zip(&class.submissions) {
        let groups = submission
            .verdicts
            .chunks(10)
            .map(|group| String::from_iter(group.iter().copied().map(letter)));
        let row = submission
            .unbuilt()
            .map_or_else(|| Vec::from_iter(groups).join(" "), |verdict| verdict.name().into());
        let mark = if submission.notes.is_empty() { ' ' } else { '*' };
        let passed =
            if submission.is_unjudged { "?".into() } else { submission.passed().to_string() };
        text += &format!("{}  {passed:>6}{mark} {row}\n", padded(name, width));
    }
    text += &format!("\n{}\n\n", text!("class-legend"));
    for (name, Submission { files, notes, reason, .. }) in names.iter().zip(&class.submissions) {
        let said = recipe::files(files).into_iter().chain(notes.clone()).chain(reason.clone());
        let said = format!("{name}: {}", said.collect::<Vec<_>>().join(" "));
        text +=
            &(textwrap::fill(&said, wrapping(WIDTH).subsequent_indent("    ").break_words(false))
                + "\n");
    }
    let broken = class.broken_rules();
    if !broken.is_empty() {
        text += &format!("\n{}\n", text!("class-rules-most-often-broken"));
    }
    for &(rule, count) in broken.iter().take(SHOWN_RULES) {
        text +=
            &paragraph(&format!("{count:4}  "), &format!("{}: {}", rule.id(), rule.statement()));
    }
    let perfect = class.submissions.iter().filter(|submission| submission.failed() == 0).count();
    text + &format!(
        "\n{}\n",
        say!(
            "class-passed-every-case",
            sources,
            perfect,
            submissions = counted(class.submissions.len(), "submission")
        )
    )
}

/// Where the expected outputs came from, and which files were left out.
pub(crate) fn sources(
    cases: &[Case],
    grader: &Grader,
    class: &Class,
    left_out: &[String],
) -> String {
    let has_run = class.submissions.iter().any(|submission| submission.unbuilt().is_none());
    let origins = cases.iter().map(|case| has_run.then(|| grader.origin(case)));
    let strays = (!class.strays.is_empty())
        .then(|| paragraph("", &say!("class-strays", files = recipe::named(&class.strays))));
    let absent: String =
        marks::absent(&class.absent).iter().map(|own| paragraph("", own)).collect();
    absent + &strays.unwrap_or_default() + &grade::sources(cases, origins, left_out)
}

pub(crate) fn incomplete(class: &Class) -> Option<String> {
    (!class.ungraded.is_empty())
        .then(|| say!("class-incomplete", names = recipe::named(&class.ungraded)))
}

/// Why the assistant should not take the score of `submission` as it is.
pub(crate) fn doubts(class: &Class, submission: &Submission) -> Vec<String> {
    let of_file = submission.doubt.as_ref().map(|doubt| match doubt {
        Doubt::Better { file, passed } => {
            let choice = quoted_argument(&format!("{}={file}", submission.name), "NAME=FILE");
            say!("class-better", file = visible(file), passed, own = submission.passed(), choice)
        }
        Doubt::Gone { file } => say!("class-chosen-gone", file = visible(file)),
    });
    let copies = class.copies(submission);
    let copies = (!copies.is_empty()).then(|| say!("class-copies", names = recipe::named(&copies)));
    let unjudged = submission.is_unjudged.then(|| text!("class-unjudged").into());
    let concerns = submission.concerns.iter().map(|concern| match concern {
        Concern::StartsPrograms(word) => say!("class-starts-programs", word),
        Concern::NoSource => text!("class-no-source").into(),
        Concern::Unopened(file) => say!("class-unopened", file = visible(file)),
        Concern::TimedOut(cases) => say!("class-timed-out", names = recipe::named(cases)),
        Concern::PassesOnlyShown => text!("class-passes-only-shown").into(),
    });
    [unjudged, of_file, copies].into_iter().flatten().chain(concerns).collect()
}

/// The latest results of all `rows`, old or not.
pub(crate) fn of_rows(rows: &[Row]) -> Class {
    let submissions = rows.iter().filter_map(|row| row.submission.clone()).collect();
    Class { submissions, ..Class::default() }
}

/// Why the assistant should look at `row`, which is one of `class`.
pub(crate) fn concerns(class: &Class, row: &Row) -> Vec<String> {
    let standing = match row.standing {
        Standing::Current | Standing::Unjudged => None,
        Standing::Waiting => Some(text!("class-not-graded")),
        Standing::Outdated => Some(text!("class-outdated")),
        Standing::Absent(Absence::Nothing) => Some(text!("class-absent")),
        Standing::Absent(Absence::OnlyText) => Some(text!("class-only-text")),
    };
    let standing = row.is_old().then(|| text!("class-old")).into_iter().chain(standing);
    let own = row
        .submission
        .iter()
        .flat_map(|one| one.reason.clone().into_iter().chain(doubts(class, one)));
    standing.map(String::from).chain(own).collect()
}

/// A line for each of `changes`, under a title.
pub(crate) fn changes(changes: &[MarkChange]) -> String {
    let line = |change @ MarkChange { name, .. }: &MarkChange| {
        let problems = ranges(&Vec::from_iter(change.problems()));
        let problems = problems.map(|problems| say!("class-changed-problems", problems));
        let [old, new] = change.totals().map(|total| total.map(|own| own.to_string()));
        let old = old.as_deref().unwrap_or(text!("class-no-mark"));
        let new = new.as_deref().unwrap_or(text!("class-removed"));
        let line = format!("  {}: {old} → {new} {}", visible(name), problems.unwrap_or_default());
        format!("{}\n", line.trim_end())
    };
    match changes {
        [] => String::new(),
        _ => format!("{}\n{}", text!("class-changes"), String::from_iter(changes.iter().map(line))),
    }
}

/// Which of `rows` have an old mark, if any do.
pub(crate) fn old_rows(rows: &[Row]) -> Option<String> {
    let names: Vec<_> =
        rows.iter().filter(|row| row.is_old()).map(|row| row.name.clone()).collect();
    (!names.is_empty()).then(|| say!("class-old-rows", names = recipe::named(&names)))
}

/// How the cases became problems, and which of them the feedback shows.
pub(crate) fn remarks(cases: &[Case], book: &Book, hidden: &Hidden) -> Vec<String> {
    let numbering = match &book.numbering {
        Numbering::ByName { left_out } if left_out.is_empty() => None,
        Numbering::ByName { left_out } => {
            Some(say!("class-no-problem", names = recipe::named(left_out)))
        }
        Numbering::ByOrder => Some(text!("class-by-order").into()),
    };
    let shown = cases.iter().filter(|case| !hidden.has(case));
    let shown: Vec<_> = shown.map(|case| visible(case.file_name())).collect();
    let hidden = match cases.len() - shown.len() {
        0 => text!("class-none-hidden").into(),
        _ if shown.is_empty() => text!("class-all-hidden").into(),
        hidden => say!("class-hidden", hidden, all = cases.len(), shown = shown.join(", ")),
    };
    numbering.into_iter().chain([hidden]).collect()
}
