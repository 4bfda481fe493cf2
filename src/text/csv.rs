//! The tables of a class, for a spreadsheet.

use super::class::{concerns, of_rows};
use super::{listed, marks};
use crate::judge::grade::{Book, Case, Class, MarkChange, Points, Row, Submission};
use crate::report::visible;

const MONTHS: &str =
    "january february march april may june july august september october november december";

/// With a byte-order mark and CRLF, by which Excel knows it for UTF-8.
fn table<'a>(
    titles: impl Iterator<Item = &'a str>,
    rows: impl Iterator<Item = Vec<String>>,
) -> String {
    let rows = [titles.map(cell).collect()].into_iter().chain(rows);
    "\u{feff}".to_owned() + &String::from_iter(rows.map(|cells| cells.join(",") + "\r\n"))
}

/// A column for each case.
pub(crate) fn verdicts(cases: &[Case], class: &Class) -> String {
    let titles = ["submission", "passed", "failed"]
        .into_iter()
        .chain(cases.iter().map(|case| case.name.as_str()))
        .chain(["rules broken", "reason", "files", "notes"]);
    let row = |one: &Submission| {
        let count = |count: usize| if one.is_unjudged { String::new() } else { count.to_string() };
        let mut cells = vec![cell(&one.name), count(one.passed()), count(one.failed())];
        cells.extend(one.verdicts.iter().map(|verdict| cell(verdict.name())));
        let rules = listed(one.broken_rules.iter().copied());
        let rest = [
            rules,
            one.reason.clone().unwrap_or_default(),
            one.files.join(", "),
            one.notes.join(" "),
        ];
        cells.extend(rest.iter().map(|text| cell(text)));
        cells
    };
    table(titles, class.submissions.iter().map(row))
}

/// A column for each problem. A row without a mark has empty cells, and never zeros.
pub(crate) fn scores(rows: &[Row], book: &Book) -> String {
    let numbers: Vec<_> = book.columns.iter().map(|column| column.number.to_string()).collect();
    let titles = ["submission"]
        .into_iter()
        .chain(numbers.iter().map(String::as_str))
        .chain(["total", "notes", "status"]);
    let class = of_rows(rows);
    let line = |row: &Row| {
        let mark = row.mark.as_ref();
        let points = book.columns.iter().map(|column| mark?.of(column.number));
        let points = points.chain([row.total]).map(number);
        let built = row.submission.iter().flat_map(|one| one.notes.clone());
        let notes =
            [marks::adjustments(row), concerns(&class, row), built.collect()].concat().join(" ");
        let status = match row.total {
            None => "no-mark",
            Some(_) if row.is_old() => "old",
            Some(_) => "graded",
        };
        [cell(&row.name)].into_iter().chain(points).chain([cell(&notes), status.into()]).collect()
    };
    table(titles, rows.iter().map(line))
}

/// A row for each mark that was given, changed or removed.
pub(crate) fn history(changes: &[MarkChange]) -> String {
    let line = |change @ MarkChange { time, name, new, .. }: &MarkChange| {
        let [old_total, total] = change.totals().map(number);
        let points = new.iter().flat_map(|mark| &mark.0);
        let points = Vec::from_iter(points.map(|(problem, points)| format!("{problem}={points}")));
        vec![time.clone(), cell(name), old_total, total, points.join(" ")]
    };
    table(["time", "submission", "old", "new", "points"].into_iter(), changes.iter().map(line))
}

fn number(points: Option<Points>) -> String {
    points.map(|points| points.to_string()).unwrap_or_default()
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
