//! The files in the folder of `--out`.
//!
//! Each is replaced whole. The record of a submission is written after its other files, so a run that is
//! cut off leaves no record of work that is not there.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::attempts::Attempts;
use super::migration;
use super::moodle::Assignment;
use super::record::Record;
use super::settings::Settings;
use crate::files::user::{Ledger, Lock};
use crate::files::{entries, file_name, refusal, resolved, stored};
use crate::judge::grade::Case;
use crate::judge::hint::Listing;

pub(crate) const INDEX: &str = "index.html";
pub(super) const SCORES: &str = "scores.csv";
/// The scores go here while Excel holds the other file open.
pub(super) const SPARE_SCORES: &str = "scores-new.csv";
pub(super) const HISTORY: &str = "history.csv";
pub(super) const WORKSHEET: &str = "moodle/worksheet.csv";
pub(super) const FEEDBACK_ZIP: &str = "moodle/feedback.zip";
const MOODLE: &str = "moodle";
const FEEDBACK: &str = "feedback";
const APPEALS: &str = "appeals";
const SOURCES: &str = "sources";
/// It is hidden, since it quotes the hidden tests.
const STATE: &str = ".ourscheme";
const MARKS: &str = "marks.json";

/// The part of a student's feedback that follows the mark, which can change without it.
#[derive(Serialize, Deserialize)]
struct Details {
    html: String,
}

impl stored::Format for Details {
    const VERSION: u32 = 1;
}

pub(crate) struct Results {
    folder: PathBuf,
    pub(super) ledger: Ledger,
    _lock: Lock,
}

impl Results {
    /// Fails if writing there could harm one of `inputs`, or if the folder is in use for something else.
    pub fn open(folder: &Path, inputs: &[&Path]) -> io::Result<Self> {
        let own = resolved(folder)?;
        for input in inputs {
            let real = resolved(input)?;
            if own.starts_with(&real)
                || [FEEDBACK, APPEALS, SOURCES, MOODLE]
                    .iter()
                    .any(|part| real.starts_with(own.join(part)))
            {
                return Err(refusal(folder, &say!("class-out-overlaps", other = input.display())));
            }
        }
        let state = folder.join(STATE);
        let paths =
            [INDEX, SCORES, SPARE_SCORES, HISTORY, FEEDBACK, SOURCES].map(|name| folder.join(name));
        if let Some(foreign) = paths.iter().find(|path| path.exists() && !state.exists()) {
            return Err(refusal(foreign, text!("class-out-foreign")));
        }
        let (lock, written) = (Lock::new(folder, &format!("{STATE}/lock"))?, state.join("written"));
        // Without the marks, the files that show them cannot be made again.
        if !state.join(MARKS).exists() {
            stored::remove(&written)?;
        }
        Ok(Self { folder: folder.into(), ledger: Ledger::open(folder, &written)?, _lock: lock })
    }

    pub(super) fn folder(&self) -> &Path {
        &self.folder
    }

    pub(super) fn visible(&self, name: &str) -> PathBuf {
        self.folder.join(name)
    }

    pub(super) fn settings_file(&self) -> PathBuf {
        self.folder.join(STATE).join("settings.json")
    }

    pub(super) fn marks_file(&self) -> PathBuf {
        self.folder.join(STATE).join(MARKS)
    }

    pub(super) fn assignment_file(&self) -> PathBuf {
        self.folder.join(STATE).join("moodle.json")
    }

    fn state(&self, kind: &str, name: &str) -> PathBuf {
        self.folder.join(STATE).join(kind).join(format!("{name}.json"))
    }

    pub(super) fn feedback(&self, name: &str) -> PathBuf {
        self.folder.join(FEEDBACK).join(format!("{name}.html"))
    }

    pub(super) fn appeal(&self, name: &str) -> PathBuf {
        self.folder.join(APPEALS).join(format!("{name}.html"))
    }

    fn sources(&self, name: &str) -> PathBuf {
        self.folder.join(SOURCES).join(name)
    }

    pub fn settings(&self, cases: &[Case]) -> io::Result<Settings> {
        match stored::version(&self.settings_file())? {
            Some(1) => migration::settings(self, cases),
            _ => Ok(stored::read(&self.settings_file())?.unwrap_or_default()),
        }
    }

    pub fn assignment(&self) -> io::Result<Assignment> {
        Ok(stored::read(&self.assignment_file())?.unwrap_or_default())
    }

    /// Those of the submissions that have a record.
    pub fn recorded_names(&self) -> Vec<String> {
        let paths = entries(&self.folder.join(STATE).join("records")).unwrap_or_default();
        paths.iter().map(|path| file_name(&path.with_extension(""))).collect()
    }

    /// A record that is damaged only means that the work is done again.
    pub(super) fn record(&self, name: &str) -> Option<Record> {
        stored::read(&self.state("records", name)).ok()?
    }

    pub(super) fn has_files_of(&self, Record { submission, .. }: &Record) -> bool {
        let has_sources = submission.code.is_none() || self.sources(&submission.name).exists();
        self.details(&submission.name).is_some() && has_sources
    }

    pub(super) fn details(&self, name: &str) -> Option<String> {
        stored::read(&self.state("details", name)).ok()?.map(|own: Details| own.html)
    }

    pub(super) fn attempts(&self, name: &str) -> Attempts {
        stored::read(&self.state("attempts", name)).ok().flatten().unwrap_or_default()
    }

    pub(super) fn keep_attempts(&self, name: &str, attempts: &Attempts) -> io::Result<()> {
        stored::write(&self.state("attempts", name), attempts)
    }

    pub(super) fn keep_record(&self, record: &Record) -> io::Result<()> {
        stored::write(&self.state("records", &record.submission.name), record)
    }

    pub(super) fn keep_pages(
        &self,
        name: &str,
        html: String,
        appeal: Option<&str>,
    ) -> io::Result<()> {
        stored::write(&self.state("details", name), &Details { html })?;
        match appeal {
            Some(page) => self.ledger.write(&self.appeal(name), page.as_bytes()),
            None => self.ledger.remove(&self.appeal(name), &[]),
        }
    }

    pub(super) fn keep_sources(&self, name: &str, listings: &[Arc<Listing>]) -> io::Result<()> {
        // The earlier record is not about these files.
        stored::remove(&self.state("records", name))?;
        let paths: Vec<_> = listings.iter().map(|own| self.sources(name).join(&own.path)).collect();
        self.ledger.remove(&self.sources(name), &paths)?;
        let mut files = paths.iter().zip(listings);
        files.try_for_each(|(path, listing)| self.ledger.write(path, listing.text.as_bytes()))
    }

    pub(super) fn remove(&self, name: &str) -> io::Result<()> {
        [self.feedback(name), self.appeal(name), self.sources(name)]
            .iter()
            .try_for_each(|own| self.ledger.remove(own, &[]))?;
        ["records", "attempts", "details"]
            .iter()
            .try_for_each(|kind| stored::remove(&self.state(kind, name)))
    }
}
