//! What `grade --class` says.

use std::cmp::Reverse;

use unicode_width::UnicodeWidthStr;

use super::{WIDTH, cause, grade, padded, paragraph, quoted_argument, recipe};
use crate::judge::finding::Cause;
use crate::judge::grade::{
    Book, Case, Class, Doubt, Grader, Grading, Hidden, Numbering, Submission,
};
use crate::judge::{Ending, Verdict};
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

/// Why a submission has no score, if it has none.
pub(crate) fn reason(grading: &Grading) -> Option<String> {
    let [0, _, _] = grading.counts() else { return None };
    if let Some(reason) = &grading.unbuilt {
        return Some(recipe::unbuilt_briefly(reason));
    }
    let attempt = &grading.judgements.iter().find_map(|one| one.mistakes.as_ref())?.run.attempt;
    let costliest = grading.findings.iter().min_by_key(|finding| Reverse(finding.seen.cases.len()));
    let what = costliest.map_or(cause::outcome(&attempt.ending).into(), cause::title);
    // Python ends a trace with its cause, and Java starts one with it.
    let mut lines = attempt.complaints.lines().filter(|line| !line.starts_with([' ', '\t']));
    let last = lines.next_back().filter(|_| attempt.ending != Ending::Finished);
    let last = last.map(|line| format!(" ({})", visible(line))).unwrap_or_default();
    let reason = say!("class-fails-every-case", what = what + &last);
    let is_of_memory = costliest.is_some_and(|finding| finding.cause == Cause::Memory);
    Some(match grading.recipe.compiler.as_ref().filter(|_| is_of_memory) {
        Some(compiler) => say!("class-depends-on-compiler", reason, compiler = visible(compiler)),
        None => reason,
    })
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
        text += &format!(
            "{name}{}  {:>6}{mark} {row}\n",
            " ".repeat(width - name.width()),
            submission.passed()
        );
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
    strays.unwrap_or_default() + &grade::sources(cases, origins, left_out)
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
    [unjudged, of_file, copies].into_iter().flatten().collect()
}

/// How the cases became problems, and how many are hidden.
pub(crate) fn remarks(cases: &[Case], book: &Book, hidden: &Hidden) -> Vec<String> {
    let numbering = match &book.numbering {
        Numbering::ByName { left_out } if left_out.is_empty() => None,
        Numbering::ByName { left_out } => {
            Some(say!("class-no-problem", names = recipe::named(left_out)))
        }
        Numbering::ByOrder => Some(text!("class-by-order").into()),
    };
    let hidden = match cases.iter().filter(|case| hidden.has(case)).count() {
        0 => text!("class-none-hidden").into(),
        hidden => say!("class-hidden", hidden, all = cases.len()),
    };
    numbering.into_iter().chain([hidden]).collect()
}
