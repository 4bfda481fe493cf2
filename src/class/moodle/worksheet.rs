//! Moodle's grading worksheet. It has a row for each student, and titles in the site's language.

use std::io;
use std::path::Path;

use serde::{Deserialize, Serialize};

use super::Id;
use crate::class::table::{Line, Table, Titles};
use crate::files;
use crate::judge::grade::Points;
use crate::report::visible;

const IDENTIFIER: Titles = &["Identifier", "識別碼"];
const NAME: Titles = &["Full name", "全名", "姓名"];
const GRADE: Titles = &["Grade", "成績"];
const MAXIMUM: Titles = &["Maximum grade", "最高成績"];
const MODIFIED: Titles = &["Last modified (grade)", "最後修改的(得分)"];

/// It is stored, so its fields keep their names.
#[derive(Serialize, Deserialize)]
pub(crate) struct Worksheet {
    titles: Vec<String>,
    /// The index of the column that is filled in.
    grade: usize,
    maximum: Points,
    participants: Vec<Participant>,
    /// Moodle refuses a sheet without the time of the last grade.
    pub(in crate::class) has_times: bool,
}

#[derive(Serialize, Deserialize)]
struct Participant {
    id: Id,
    name: String,
    cells: Vec<String>,
}

/// The column before the only one that could be the maximum, for a language whose titles are not known.
fn grade_by_place(table: &Table) -> Option<usize> {
    let is_grade = |cell: &str| cell.trim().is_empty() || Points::of_cell(cell).is_some();
    let could_be_grade = |&column: &usize| {
        table.rows.iter().all(|line| is_grade(&line.cells[column]))
            && maximum_in(table, column + 1).is_ok()
    };
    let mut columns = (0..table.titles.len()).filter(could_be_grade);
    columns.next().filter(|_| columns.next().is_none())
}

/// The number that every row has in `column`.
fn maximum_in(table: &Table, column: usize) -> io::Result<Points> {
    let of = |line: &Line| {
        Points::of_cell(line.cells.get(column)?).filter(|&own| own > Points::default())
    };
    let maximum = table.rows.iter().find_map(of).ok_or_else(|| table.lack(MAXIMUM))?;
    let Some(line) = table.rows.iter().find(|line| of(line) != Some(maximum)) else {
        return Ok(maximum);
    };
    let (cell, title) = (visible(&line.cells[column]), visible(&table.titles[column]));
    Err(table.fault(line, &say!("worksheet-other-maximum", cell, title, maximum)))
}

impl Worksheet {
    pub fn read(path: &Path) -> io::Result<Self> {
        let table = Table::read(path, IDENTIFIER)?;
        let (identifier, name) = (table.column(IDENTIFIER)?, table.find(NAME));
        if table.rows.is_empty() {
            return Err(files::refusal(path, text!("worksheet-of-others")));
        }
        let grade = table.column(GRADE).or_else(|lack| grade_by_place(&table).ok_or(lack))?;
        let participant = |line: &Line| {
            let cell = line.cells[identifier].trim();
            let word = cell.trim_end_matches(|last: char| last.is_ascii_digit());
            let no_id = || table.fault(line, &say!("worksheet-no-id", cell = visible(cell)));
            Ok(Participant {
                id: Id::parse(&cell[word.len()..]).ok_or_else(no_id)?,
                name: name.map_or(word, |own| &line.cells[own]).trim().into(),
                cells: line.cells.clone(),
            })
        };
        let participants = table.rows.iter().map(participant).collect::<io::Result<_>>()?;
        let maximum = maximum_in(&table, table.find(MAXIMUM).unwrap_or(grade + 1))?;
        let has_times = table.find(MODIFIED).is_some();
        Ok(Self { titles: table.titles, grade, maximum, participants, has_times })
    }

    fn participant(&self, id: Id) -> Option<&Participant> {
        self.participants.iter().find(|own| own.id == id)
    }

    /// Each with their full name, if the sheet has that.
    pub(in crate::class) fn students(&self) -> impl Iterator<Item = (Id, &str)> {
        self.participants.iter().map(|own| (own.id, own.name.as_str()))
    }

    /// The cells that say who a student is.
    pub(super) fn details(&self, id: Id) -> impl Iterator<Item = &String> {
        self.participant(id).into_iter().flat_map(|own| own.cells.iter().take(self.grade))
    }

    /// There is none for a student who is not in the sheet.
    pub(in crate::class) fn maximum(&self, id: Id) -> Option<Points> {
        self.participant(id).map(|_| self.maximum)
    }

    pub(in crate::class) fn title_of_grade(&self) -> &str {
        self.titles.get(self.grade).map_or("", String::as_str)
    }

    /// In UTF-8 with commas. Moodle passes over the byte-order mark, and Excel needs it.
    pub(in crate::class) fn filled(
        &self,
        grade_of: impl Fn(Id) -> Option<Points>,
    ) -> io::Result<Vec<u8>> {
        let mut builder = csv::WriterBuilder::new();
        let mut writer =
            builder.terminator(csv::Terminator::CRLF).from_writer(Vec::from("\u{feff}"));
        writer.write_record(&self.titles)?;
        for Participant { id, cells, .. } in &self.participants {
            let grade = grade_of(*id).map(|points| points.with_decimals());
            let cell =
                |(column, own)| grade.as_ref().filter(|_| column == self.grade).unwrap_or(own);
            writer.write_record(cells.iter().enumerate().map(cell))?;
        }
        writer.into_inner().map_err(|error| error.into_error())
    }
}
