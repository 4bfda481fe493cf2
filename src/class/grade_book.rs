//! Brings the rows of the grade book up to date, and writes the pages and the tables that show them.

use std::io;
use std::path::PathBuf;

use super::marks::{Marks, Student};
use super::results::{HISTORY, INDEX, Results, SCORES, SPARE_SCORES};
use super::{Grading, Roster, migration};
use crate::files::stored;
use crate::judge::grade::{MarkChange, Row, Standing};
use crate::{html, text};

pub(crate) struct GradeBook<'a> {
    results: &'a Results,
    grading: &'a Grading<'a>,
    roster: &'a Roster,
    marks: Marks,
    /// How much of the history is from before this run.
    earlier: usize,
}

impl<'a> GradeBook<'a> {
    /// Takes out the students in `removed`, and shows those of `roster` as waiting. So however the run ends, no
    /// mark passes for one of the present submissions and tests.
    pub fn open(
        results: &'a Results,
        grading: &'a Grading<'a>,
        roster: &'a Roster,
        removed: &[String],
    ) -> io::Result<Self> {
        let marks = stored::read(&results.marks_file())?
            .unwrap_or_else(|| migration::marks(results, grading.book, grading.cases.len()));
        let mut own = Self { results, grading, roster, earlier: marks.history.len(), marks };
        for name in removed {
            if roster.submissions.iter().any(|(given, _)| given == name) {
                return Err(io::Error::other(say!("class-remove-given", name)));
            } else if !own.marks.students.contains_key(name) {
                return Err(io::Error::other(say!("class-remove-unknown", name)));
            }
        }
        removed.iter().for_each(|name| own.marks.remove(name));
        for (name, _) in &roster.submissions {
            own.marks.students.entry(name.clone()).or_default().is_waiting = true;
        }
        let rows = own.update()?;
        stored::write(&results.settings_file(), grading.settings)?;
        removed.iter().try_for_each(|name| results.remove(name))?;
        // If this fails, so does the end of the run, which says so.
        let _ = own.publish(&rows);
        Ok(own)
    }

    /// Ends the run, which has stored a record of each of `finished`.
    pub fn close(&mut self, finished: &[String]) -> io::Result<Vec<Row>> {
        for name in finished {
            self.marks.students.entry(name.clone()).or_default().is_waiting = false;
        }
        self.update()
    }

    /// The marks that this run has changed. The first marks of a new grade book are no change.
    pub fn changes(&self) -> &[MarkChange] {
        if self.earlier == 0 { &[] } else { &self.marks.history[self.earlier..] }
    }

    /// The new names of the user's files that were in the way.
    pub fn kept(&self) -> Vec<PathBuf> {
        self.results.ledger.kept()
    }

    fn row(&self, name: &str, student: &Student) -> Row {
        let record = self.results.record(name);
        let standing = match &record {
            _ if student.is_waiting => Standing::Waiting,
            Some(record) if record.submission.is_unjudged => Standing::Unjudged,
            Some(record) if self.grading.would_give(record) => Standing::Current,
            _ => Standing::Outdated,
        };
        let submission = record.map(|record| record.submission);
        let mut row = Row { name: name.into(), standing, mark: student.mark.clone(), submission };
        row.mark = row.current().map(|own| self.grading.book.mark(own)).or(row.mark.take());
        row
    }

    /// The rows, once their marks are stored.
    fn update(&mut self) -> io::Result<Vec<Row>> {
        let rows: Vec<_> =
            self.marks.students.iter().map(|(name, own)| self.row(name, own)).collect();
        for (name, mark) in rows.iter().filter_map(|row| Some((&row.name, row.mark.clone()?))) {
            self.marks.give(name, mark);
        }
        stored::write(&self.results.marks_file(), &self.marks)?;
        Ok(rows)
    }

    pub fn publish(&self, rows: &[Row]) -> io::Result<()> {
        let (results, book) = (self.results, self.grading.book);
        let write =
            |name, text: &str| results.ledger.write(&results.visible(name), text.as_bytes());
        let has_feedback = |name: &str| results.feedback(name).exists();
        let page = html::class::page(
            rows,
            book,
            &self.grading.remarks(),
            &self.roster.strays,
            &has_feedback,
        );
        let others =
            write(INDEX, &page).and(write(HISTORY, &text::csv::history(&self.marks.history)));
        let (scores, spare) = (text::csv::scores(rows, book), results.visible(SPARE_SCORES));
        if let Err(error) = write(SCORES, &scores) {
            write(SPARE_SCORES, &scores)?;
            let spare = spare.display();
            return Err(io::Error::other(say!("class-scores-elsewhere", error, spare)));
        }
        // Excel may hold that one too, and then the next run removes it.
        let _ = results.ledger.remove(&spare, &[]);
        others
    }
}
