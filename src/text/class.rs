//! What `grade --class` says.

use unicode_width::UnicodeWidthStr;

use super::{WIDTH, cause, grade, listed, padded, paragraph, recipe};
use crate::judge::grade::{Case, Class, Grading, Submission};
use crate::judge::{Ending, Verdict};
use crate::report::{counted, visible, wrapping};

/// The most rules that are listed as most often broken.
const SHOWN_RULES: usize = 10;
const MONTHS: &str =
    "january february march april may june july august september october november december";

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

/// Why a submission has no score, if it has none.
pub(crate) fn reason(grading: &Grading) -> Option<String> {
    let [0, _, _] = grading.counts() else { return None };
    if let Some(reason) = &grading.unbuilt {
        return Some(recipe::unbuilt_briefly(reason));
    }
    let attempt = &grading.judgements.iter().find_map(|one| one.mistakes.as_ref())?.run.attempt;
    let what =
        grading.findings.first().map_or(cause::outcome(&attempt.ending).into(), cause::title);
    // Python ends a trace with its cause, and Java starts one with it.
    let mut lines = attempt.complaints.lines().filter(|line| !line.starts_with([' ', '\t']));
    let last = lines.next_back().filter(|_| attempt.ending != Ending::Finished);
    let last = last.map(|line| format!(" ({})", visible(line))).unwrap_or_default();
    Some(say!("class-fails-every-case", what = what + &last))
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
        let mark = if recipe::notes(&grading.recipe).is_empty() { ' ' } else { '*' };
        text += &format!(
            "{name}{}  {:>6}{mark} {row}\n",
            " ".repeat(width - name.width()),
            grading.counts()[0]
        );
    }
    text += &format!("\n{}\n\n", text!("class-legend"));

    for (name, Submission { grading, .. }) in names.iter().zip(&class.submissions) {
        let said = recipe::files(&grading.recipe)
            .into_iter()
            .chain(recipe::notes(&grading.recipe))
            .chain(reason(grading));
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

/// Where the expected outputs came from, and which files were left out.
pub(crate) fn sources(cases: &[Case], class: &Class, left_out: &[String]) -> String {
    let built = class.submissions.iter().find(|submission| submission.grading.unbuilt.is_none());
    let judgements = built.into_iter().flat_map(|submission| &submission.grading.judgements);
    let strays = (!class.strays.is_empty())
        .then(|| paragraph("", &say!("class-strays", files = recipe::named(&class.strays))));
    strays.unwrap_or_default() + &grade::sources(cases, judgements, left_out)
}

/// With a byte-order mark and CRLF, by which Excel knows it for UTF-8.
pub(crate) fn csv(cases: &[Case], class: &Class) -> String {
    let row = |cells: Vec<String>| cells.join(",") + "\r\n";
    let titles = ["submission", "passed", "failed"]
        .into_iter()
        .chain(cases.iter().map(|case| case.name.as_str()))
        .chain(["rules broken", "reason", "files", "notes"]);
    let mut text = format!("\u{feff}{}", row(titles.map(cell).collect()));
    for submission in &class.submissions {
        let [passed, failed, _] = submission.grading.counts();
        let mut cells = vec![cell(&submission.name), passed.to_string(), failed.to_string()];
        cells.extend(
            submission.grading.judgements.iter().map(|judgement| cell(judgement.verdict.name())),
        );
        cells.push(cell(&listed(submission.broken_rules())));
        let Grading { recipe, .. } = &submission.grading;
        let reason = reason(&submission.grading).unwrap_or_default();
        let rest = [reason, recipe.files.join(", "), recipe::notes(recipe).join(" ")];
        cells.extend(rest.iter().map(|text| cell(text)));
        text += &row(cells);
    }
    text
}

/// `text` as a cell that a spreadsheet takes for no formula, date or other number.
fn cell(text: &str) -> String {
    let text = visible(text);
    let is_formula = text.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
    let text = if is_formula || is_changed(&text) { format!("'{text}") } else { text };
    if text.contains([',', '"', ';']) { format!("\"{}\"", text.replace('"', "\"\"")) } else { text }
}

/// Whether a spreadsheet could read `text` as a value that it shows in another way.
fn is_changed(text: &str) -> bool {
    let lower = text.to_lowercase();
    let is_kept =
        text.len() <= 11 && text.parse::<f64>().is_ok_and(|number| number.to_string() == text);
    let is_filler =
        |character: char| character.is_numeric() || " -/:.,%$()+年月日".contains(character);
    let is_part = |word: &str| {
        ["", "e", "am", "pm"].contains(&word)
            || (word.len() >= 3 && MONTHS.split(' ').any(|month| month.starts_with(word)))
    };
    ["true", "false"].contains(&&*lower)
        || (!is_kept && lower.contains(char::is_numeric) && lower.split(is_filler).all(is_part))
}

#[cfg(test)]
mod tests {
    use super::cell;

    #[test]
    fn what_looks_like_a_date_or_a_number_stays_text() {
        for name in
            ["10-2", "1/2", "3:10", "007", "1e5", "Mar-1", "10月2日", "50%", "TRUE", "108271010827"]
        {
            assert_eq!(cell(name), format!("'{name}"));
        }
        for name in ["10827101", "10-2.cpp", "mary1", "pass", "s10-2"] {
            assert_eq!(cell(name), name);
        }
    }
}
