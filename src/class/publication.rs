//! Writes what people read of the grade book: its tables, its pages, and the uploads for Moodle.

use std::io;

use super::moodle::FeedbackZip;
use super::results::{FEEDBACK_ZIP, HISTORY, INDEX, Results, SCORES, SPARE_SCORES, WORKSHEET};
use super::{Grading, Roster};
use crate::html::class::{Links, Overview};
use crate::judge::grade::{Class, MarkChange, Row, Suspicion};
use crate::{html, text};

pub(super) struct Publisher<'a> {
    results: &'a Results,
    grading: &'a Grading<'a>,
    roster: &'a Roster,
    /// What the tests show by themselves.
    suspicions: Vec<Suspicion>,
}

impl<'a> Publisher<'a> {
    pub fn new(results: &'a Results, grading: &'a Grading<'a>, roster: &'a Roster) -> Self {
        let suspicions = Suspicion::of_cases(grading.cases, grading.grader);
        Self { results, grading, roster, suspicions }
    }

    fn write(&self, name: &str, bytes: impl AsRef<[u8]>) -> io::Result<()> {
        self.results.ledger.write(&self.results.visible(name), bytes.as_ref())
    }

    /// What suggests that the tests are at fault.
    pub fn suspicions(&self, rows: &[Row]) -> Vec<String> {
        let ran = rows.iter().filter_map(Row::current).filter(|one| one.unbuilt().is_none());
        let class = Class { submissions: ran.cloned().collect(), ..Class::default() };
        let of_class = Suspicion::of_class(self.grading.cases, &class);
        self.suspicions.iter().chain(&of_class).map(text::marks::suspicion).collect()
    }

    /// What the worksheet gets, and what it lacks.
    pub fn remarks_on_worksheet(&self, rows: &[Row]) -> Vec<String> {
        let Some(sheet) = &self.roster.assignment.worksheet else { return Vec::new() };
        let no_times = (!sheet.has_times).then(|| text!("worksheet-no-times").into());
        text::marks::worksheet(rows, sheet.title_of_grade()).into_iter().chain(no_times).collect()
    }

    /// Deletes the uploads, so that those of an earlier run cannot pass for the present ones.
    pub fn withdraw_uploads(&self) -> io::Result<()> {
        let remove = |name| self.results.ledger.remove(&self.results.visible(name), &[]);
        remove(WORKSHEET).and(remove(FEEDBACK_ZIP))
    }

    /// The feedback and the uploads. Only a mark that is final goes out.
    pub fn hand_out(&self, rows: &[Row]) -> io::Result<()> {
        let (results, assignment) = (self.results, &self.roster.assignment);
        let (mut zip, mut written) = (None, Ok(()));
        for row in rows.iter().filter(|row| !row.is_old()) {
            let path = results.feedback(&row.name);
            if row.total.is_none() {
                written = written.and(results.ledger.remove(&path, &[]));
                continue;
            }
            let details = row.current().and_then(|_| results.details(&row.name));
            let page = html::feedback::page(row, self.grading.book, &details.unwrap_or_default());
            written = written.and(results.ledger.write(&path, page.as_bytes()));
            if let Some(id) = assignment.id_of(&row.name) {
                zip.get_or_insert_with(FeedbackZip::new).add(&row.name, id, &page)?;
            }
        }
        if let Some(zip) = zip {
            written = written.and(self.write(FEEDBACK_ZIP, zip.finish()?));
        }
        if let Some(sheet) = &assignment.worksheet {
            let row_of = |id| rows.iter().find(|row| assignment.id_of(&row.name) == Some(id));
            let filled = sheet.filled(|id| Some(row_of(id)?.grade?.points))?;
            written = written.and(self.write(WORKSHEET, filled));
        }
        written
    }

    /// The class page, the history and the scores.
    pub fn summarize(&self, rows: &[Row], history: &[MarkChange]) -> io::Result<()> {
        let (results, book) = (self.results, self.grading.book);
        let overview = Overview {
            suspicions: self.suspicions(rows),
            remarks: [self.grading.remarks(), self.remarks_on_worksheet(rows)].concat(),
            strays: &self.roster.strays,
            links: &|name| Links {
                has_feedback: results.feedback(name).exists(),
                has_appeal: results.appeal(name).exists(),
            },
        };
        let others = (self.write(INDEX, html::class::page(rows, book, &overview)))
            .and(self.write(HISTORY, text::csv::history(history)));
        let (scores, spare) = (text::csv::scores(rows, book), results.visible(SPARE_SCORES));
        if let Err(error) = self.write(SCORES, &scores) {
            self.write(SPARE_SCORES, &scores)?;
            let spare = spare.display();
            return Err(io::Error::other(say!("class-scores-elsewhere", error, spare)));
        }
        // Excel may hold that one too, and then the next run removes it.
        let _ = results.ledger.remove(&spare, &[]);
        others
    }
}
