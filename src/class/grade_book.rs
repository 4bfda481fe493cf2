//! Brings the rows of the grade book up to date.

use std::io;
use std::path::PathBuf;

use super::adjustments::{self, Adjustments};
use super::marks::{Marks, Student};
use super::publication::Publisher;
use super::results::{FEEDBACK_ZIP, Results, WORKSHEET};
use super::{Grading, Roster, migration};
use crate::files::stored;
use crate::judge::grade::{Absence, Grade, Mark, MarkChange, Points, Row, Standing};

pub(crate) struct GradeBook<'a> {
    results: &'a Results,
    grading: &'a Grading<'a>,
    roster: &'a Roster,
    publisher: Publisher<'a>,
    marks: Marks,
    adjustments: Adjustments,
    /// How much of the history is from before this run.
    earlier: usize,
}

/// Takes out the students in `removed`, and shows those that `roster` has a submission of as waiting.
fn enter(marks: &mut Marks, roster: &Roster, removed: &[String]) -> io::Result<()> {
    for name in removed {
        if roster.submissions.iter().any(|(given, _)| given == name) {
            return Err(io::Error::other(say!("class-remove-given", name)));
        } else if !marks.students.contains_key(name) {
            return Err(io::Error::other(say!("class-remove-unknown", name)));
        }
    }
    removed.iter().for_each(|name| marks.remove(name));
    for (name, _) in &roster.submissions {
        let student = marks.students.entry(name.clone()).or_default();
        (student.is_waiting, student.absence) = (true, None);
    }
    for (name, absence) in roster.absent.iter().filter(|(name, _)| !removed.contains(name)) {
        // A download may be of a few students only, so it takes no earlier submission away.
        if *absence == Absence::OnlyText || !marks.students.contains_key(name) {
            marks.students.entry(name.clone()).or_default().absence = Some(*absence);
        }
    }
    Ok(())
}

impl<'a> GradeBook<'a> {
    /// However the run then ends, no mark passes for one of the present submissions and tests.
    pub fn open(
        results: &'a Results,
        grading: &'a Grading<'a>,
        roster: &'a Roster,
        removed: &[String],
    ) -> io::Result<Self> {
        let mut marks: Marks = stored::read(&results.marks_file())?
            .unwrap_or_else(|| migration::marks(results, grading.book, grading.cases.len()));
        let earlier = marks.history.len();
        enter(&mut marks, roster, removed)?;
        let names = Vec::from_iter(marks.students.keys().map(String::as_str));
        let adjustments =
            adjustments::read(results.folder(), &names, &roster.assignment, grading.book.full())?;
        let publisher = Publisher::new(results, grading, roster);
        let mut own = Self { results, grading, roster, publisher, marks, adjustments, earlier };
        stored::write(&results.assignment_file(), &roster.assignment)?;
        let rows = own.update()?;
        stored::write(&results.settings_file(), grading.settings)?;
        removed.iter().try_for_each(|name| results.remove(name))?;
        // If these fail, so does the end of the run, which says so.
        let _ = own.publisher.withdraw_uploads();
        let _ = own.publisher.summarize(&rows, &own.marks.history);
        Ok(own)
    }

    /// The rows, now that a record of each of `finished` is stored.
    pub fn close(&mut self, finished: &[String]) -> io::Result<Vec<Row>> {
        for name in finished {
            self.marks.students.entry(name.clone()).or_default().is_waiting = false;
        }
        self.update()
    }

    pub fn publish(&self, rows: &[Row]) -> io::Result<()> {
        // The class page links the feedback, so that comes first.
        let handed_out = self.publisher.hand_out(rows);
        self.publisher.summarize(rows, &self.marks.history).and(handed_out)
    }

    /// What the assistant should check before the marks go out.
    pub fn warnings(&self, rows: &[Row]) -> Vec<String> {
        [self.publisher.suspicions(rows), self.publisher.remarks_on_worksheet(rows)].concat()
    }

    /// The files for Moodle.
    pub fn uploads(&self) -> Vec<PathBuf> {
        let paths = [WORKSHEET, FEEDBACK_ZIP].map(|name| self.results.visible(name));
        paths.into_iter().filter(|path| path.exists()).collect()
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
        let (record, book) = (self.results.record(name), self.grading.book);
        let standing = match (&record, student.absence) {
            (_, Some(absence)) => Standing::Absent(absence),
            _ if student.is_waiting => Standing::Waiting,
            (Some(record), _) if record.submission.is_unjudged => Standing::Unjudged,
            (Some(record), _) if self.grading.would_give(record) => Standing::Current,
            _ => Standing::Outdated,
        };
        let (submission, time) = record.map(|record| (record.submission, record.time)).unzip();
        let current = submission.as_ref().filter(|_| standing == Standing::Current);
        let mark = current.map(|own| book.mark(own)).or(student.mark.clone());
        let adjustments = self.adjustments.get(name).cloned().unwrap_or_default();
        let earned = mark.as_ref().map(Mark::total);
        let total =
            adjustments.iter().fold(earned, |total, own| own.effect.apply(total, book.full()));
        let (name, time) = (name.into(), time.unwrap_or_default());
        let row = Row { name, standing, mark, submission, adjustments, total, grade: None, time };
        Row { grade: row.final_total().and_then(|total| self.grade(&row.name, total)), ..row }
    }

    fn grade(&self, name: &str, total: Points) -> Option<Grade> {
        let assignment = &self.roster.assignment;
        let maximum = assignment.worksheet.as_ref()?.maximum(assignment.id_of(name)?)?;
        Some(Grade { points: total.scaled(self.grading.book.full(), maximum)?, maximum })
    }

    /// The rows, once their marks are stored.
    fn update(&mut self) -> io::Result<Vec<Row>> {
        let mut rows: Vec<_> =
            self.marks.students.iter().map(|(name, own)| self.row(name, own)).collect();
        for row in &mut rows {
            let adjusted = row.total.filter(|_| !row.adjustments.is_empty());
            self.marks.give(&row.name, row.mark.clone(), adjusted);
            row.time = self.marks.time_of(&row.name).max(&row.time).into();
        }
        stored::write(&self.results.marks_file(), &self.marks)?;
        Ok(rows)
    }
}
