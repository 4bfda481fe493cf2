//! Opens a folder of version 1. That has no list of marks, and its points and verdicts are in the order of
//! tests that it does not name. So its `scores.csv` is the best witness of both.

use std::collections::BTreeMap;
use std::io;

use serde::Deserialize;

use super::marks::Marks;
use super::results::{INDEX, Results, SCORES, SPARE_SCORES};
use super::settings::Settings;
use crate::files::stored;
use crate::judge::grade::{Book, Case, Hidden, Mark, Numbering, Points};
use crate::source::{Encoding, decode_all, readable_lines};

#[derive(Deserialize)]
struct FirstSettings {
    points: Option<Vec<Points>>,
    hidden: Hidden,
    choices: BTreeMap<String, String>,
}

impl stored::Format for FirstSettings {
    const VERSION: u32 = 1;
}

/// The problems in the titles of the scores, and the rows that have points for them all.
#[derive(Default)]
struct Scores {
    problems: Vec<usize>,
    marks: BTreeMap<String, Mark>,
}

fn text(results: &Results, name: &str) -> Option<String> {
    let bytes = std::fs::read(results.visible(name)).ok()?;
    Some(readable_lines(&decode_all(&bytes, Encoding::Auto)))
}

fn scores(results: &Results) -> Scores {
    let Some(text) = text(results, SPARE_SCORES).or_else(|| text(results, SCORES)) else {
        return Scores::default();
    };
    let mut reader = csv::ReaderBuilder::new().flexible(true).from_reader(text.as_bytes());
    let titles = reader.headers().cloned().unwrap_or_default();
    let problems: Vec<usize> = titles.iter().skip(1).map_while(|own| own.parse().ok()).collect();
    let mark = |row: csv::StringRecord| {
        let earned = |(column, &problem)| Some((problem, Points::parse(row.get(column)?)?));
        let points: Vec<_> = (1..).zip(&problems).map(earned).collect::<Option<_>>()?;
        (!points.is_empty()).then(|| (row[0].to_owned(), Mark(points)))
    };
    Scores { marks: reader.records().flatten().filter_map(mark).collect(), problems }
}

pub(super) fn settings(results: &Results, cases: &[Case]) -> io::Result<Settings> {
    let Some(FirstSettings { points, hidden, choices }) = stored::read(&results.settings_file())?
    else {
        return Ok(Settings::default());
    };
    let (book, titles) = (Book::new(cases), scores(results).problems);
    let with_names = |points: Vec<Points>| {
        let names: Vec<_> = match book.numbering {
            Numbering::ByName { .. } if titles.len() == points.len() => {
                titles.iter().map(usize::to_string).collect()
            }
            _ => book.columns.iter().map(|column| column.name.clone()).collect(),
        };
        // Where the counts differ, it is not known whose the points are, and the run asks for them again.
        let is_known = names.len() == points.len();
        names.into_iter().zip(points).filter(|_| is_known).collect()
    };
    let page = text(results, INDEX).unwrap_or_default();
    let language = page.split("<html lang=\"").nth(1).and_then(|rest| rest.split('"').next());
    Ok(Settings {
        points: points.map(with_names),
        hidden,
        choices,
        language: language.map(String::from),
    })
}

/// The marks of the students that have a record. Where the scores lack one, `book` gives it.
pub(super) fn marks(results: &Results, book: &Book, cases: usize) -> Marks {
    let (mut scores, mut marks) = (scores(results).marks, Marks::default());
    for name in results.recorded_names() {
        let of_record = || {
            let submission = results.record(&name)?.submission;
            let is_whole = submission.verdicts.len() == cases && !submission.is_unjudged;
            is_whole.then(|| book.mark(&submission))
        };
        let listed = scores.remove(&name).or_else(|| scores.remove(&format!("'{name}")));
        marks.give(&name, listed.or_else(of_record), None);
    }
    marks
}
