//! A CSV file of the assistant's, as a site or a spreadsheet has saved it.

use std::io;
use std::path::{Path, PathBuf};

use crate::files;
use crate::report::visible;
use crate::source::{Encoding, decode_all, readable};

const SEPARATORS: [u8; 3] = *b"\t;,";
/// Excel's own files start in one of these ways.
const WORKBOOKS: [&[u8]; 2] = [b"PK\x03\x04", b"\xD0\xCF\x11\xE0"];

pub(super) struct Table {
    path: PathBuf,
    /// There are none in an empty file.
    pub titles: Vec<String>,
    /// Each has as many cells as there are titles.
    pub rows: Vec<Line>,
}

pub(super) struct Line {
    pub number: u64,
    pub cells: Vec<String>,
}

/// The titles by which a column is known. An error calls it by the first.
pub(super) type Titles = &'static [&'static str];

fn position(cells: &[String], titles: Titles) -> Option<usize> {
    cells.iter().position(|cell| titles.iter().any(|own| own.eq_ignore_ascii_case(cell.trim())))
}

fn is_blank(cells: &[String]) -> bool {
    cells.iter().all(|cell| cell.trim().is_empty())
}

fn lines(text: &str, separator: u8) -> Vec<Line> {
    let mut builder = csv::ReaderBuilder::new();
    let reader = builder.has_headers(false).flexible(true).delimiter(separator);
    let line = |record: csv::StringRecord| Line {
        number: record.position().map_or(0, csv::Position::line),
        cells: record.iter().map(String::from).collect(),
    };
    let records = reader.from_reader(text.as_bytes()).into_records().flatten();
    records.map(line).filter(|line| !is_blank(&line.cells)).collect()
}

impl Table {
    /// Its titles are the first row that has the column `key`, or else the first row.
    pub fn read(path: &Path, key: Titles) -> io::Result<Self> {
        let bytes = files::read(path)?;
        if WORKBOOKS.iter().any(|start| bytes.starts_with(start)) {
            return Err(files::refusal(path, text!("table-is-workbook")));
        }
        let text = readable(&decode_all(&bytes, Encoding::Auto)).into_owned();
        let reading = |separator| {
            let mut rows = lines(&text, separator);
            let start = rows.iter().position(|line| position(&line.cells, key).is_some());
            let titles = rows.drain(..rows.len().min(start.unwrap_or(0) + 1)).next_back();
            Self {
                path: path.into(),
                titles: titles.map(|line| line.cells).unwrap_or_default(),
                rows,
            }
        };
        let fit = |table: &Self| (table.find(key).is_some(), table.titles.len());
        let mut table =
            SEPARATORS.map(reading).into_iter().max_by_key(fit).expect("there are separators");
        let width = table.titles.len();
        let is_long = |line: &&Line| line.cells.get(width..).is_some_and(|rest| !is_blank(rest));
        if let Some(line) = table.rows.iter().find(is_long).filter(|_| table.find(key).is_some()) {
            return Err(table.fault(line, text!("table-long-row")));
        }
        table.rows.iter_mut().for_each(|line| line.cells.resize(width, String::new()));
        Ok(table)
    }

    pub fn find(&self, titles: Titles) -> Option<usize> {
        position(&self.titles, titles)
    }

    pub fn column(&self, titles: Titles) -> io::Result<usize> {
        self.find(titles).ok_or_else(|| self.lack(titles))
    }

    /// The error of not finding a column.
    pub fn lack(&self, titles: Titles) -> io::Error {
        let seen = Vec::from_iter(self.titles.iter().map(|title| format!("`{}`", visible(title))));
        let why = match seen.is_empty() {
            true => text!("table-empty").into(),
            false => say!("table-no-column", title = titles[0], seen = seen.join(", ")),
        };
        files::refusal(&self.path, &why)
    }

    pub fn fault(&self, line: &Line, why: &str) -> io::Error {
        files::refusal(&self.path, &say!("table-line", line = line.number, why))
    }
}
