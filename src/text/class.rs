//! What `grade --class` says.

use unicode_width::UnicodeWidthStr;

use super::{grade, listed, padded, paragraph, unbuilt};
use crate::judge::Verdict;
use crate::judge::grade::{Case, Class, Submission};
use crate::report::{counted, visible};

/// The most rules that are listed as most often broken.
const SHOWN_RULES: usize = 10;

pub(crate) fn no_sandbox() -> &'static str {
    text!("class-no-sandbox")
}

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

pub(crate) fn text(cases: &[Case], class: &Class, left_out: &[String]) -> String {
    let mut text = String::new();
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
    for (name, Submission { grading, .. }) in names.iter().zip(&class.submissions) {
        let groups = grading.judgements.chunks(10).map(|group| {
            group.iter().map(|judgement| letter(judgement.verdict)).collect::<String>()
        });
        let row = grading.unbuilt.as_ref().map_or_else(
            || groups.collect::<Vec<_>>().join(" "),
            |reason| reason.verdict().name().into(),
        );
        text += &format!(
            "{name}{}  {:>6}  {row}\n",
            " ".repeat(width - name.width()),
            grading.counts()[0]
        );
    }
    text += &format!("\n{}\n", text!("class-legend"));

    for (name, submission) in names.iter().zip(&class.submissions) {
        if let Some(reason) = &submission.grading.unbuilt {
            text += &format!(
                "\n{name}: {}",
                unbuilt(reason).split_inclusive('\n').take(4).collect::<String>()
            );
        }
    }
    let broken = class.broken_rules();
    if !broken.is_empty() {
        text += &format!("\n{}\n", text!("class-rules-most-often-broken"));
    }
    for &(rule, count) in broken.iter().take(SHOWN_RULES) {
        text +=
            &paragraph(&format!("{count:4}  "), &format!("{}: {}", rule.id(), rule.statement()));
    }
    let sources = sources(cases, class, left_out);
    let perfect =
        class.submissions.iter().filter(|submission| submission.grading.counts()[1] == 0).count();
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

/// Where the expected outputs came from, and which files were no part of any case.
pub(crate) fn sources(cases: &[Case], class: &Class, left_out: &[String]) -> String {
    let built = class.submissions.iter().find(|submission| submission.grading.unbuilt.is_none());
    grade::sources(
        cases,
        built.into_iter().flat_map(|submission| &submission.grading.judgements),
        left_out,
    )
}

/// With a byte-order mark and CRLF, by which Excel knows it for UTF-8.
pub(crate) fn csv(cases: &[Case], class: &Class) -> String {
    let row = |cells: Vec<String>| cells.join(",") + "\r\n";
    let titles = ["submission", "passed", "failed"]
        .into_iter()
        .chain(cases.iter().map(|case| case.name.as_str()))
        .chain(["rules broken"]);
    let mut text = format!("\u{feff}{}", row(titles.map(cell).collect()));
    for submission in &class.submissions {
        let [passed, failed, _] = submission.grading.counts();
        let mut cells = vec![cell(&submission.name), passed.to_string(), failed.to_string()];
        cells.extend(
            submission.grading.judgements.iter().map(|judgement| cell(judgement.verdict.name())),
        );
        cells.push(cell(&listed(submission.broken_rules())));
        text += &row(cells);
    }
    text
}

/// `text` as a cell that a spreadsheet takes for neither a formula nor another number.
fn cell(text: &str) -> String {
    let text = visible(text);
    let is_formula = text.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
    let is_changed = text
        .parse::<f64>()
        .is_ok_and(|number| number.is_finite() && (number.to_string() != text || text.len() > 11));
    let text = if is_formula || is_changed { format!("'{text}") } else { text };
    if text.contains([',', '"', ';']) { format!("\"{}\"", text.replace('"', "\"\"")) } else { text }
}
