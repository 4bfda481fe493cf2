//! The folder of `--out`: what the assistant reads, and what a later run goes on from.
//!
//! Each file is replaced whole. The record of a submission is written after its other files, so a
//! run that is cut off leaves no record of work that is not there.

use std::collections::BTreeMap;
use std::fs::{self, File, TryLockError};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::Roster;
use super::settings::Settings;
use crate::files::{Digest, about, entries, file_name, replace, resolved, stored};
use crate::judge::grade::{Book, Class, Submission};
use crate::judge::locate::Listing;
use crate::judge::{Attempt, Ending};
use crate::{html, text};

pub(crate) const INDEX: &str = "index.html";
const SCORES: &str = "scores.csv";
/// The scores go here while Excel holds the other file open.
const SPARE_SCORES: &str = "scores-new.csv";
const FEEDBACK: &str = "feedback";
const SOURCES: &str = "sources";
/// It is hidden, since it quotes the hidden tests.
const STATE: &str = ".ourscheme";

pub(crate) struct Results {
    folder: PathBuf,
    _lock: File,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Record {
    /// Of all that the submission's results depend on.
    pub digest: Digest,
    pub submission: Submission,
    /// Its part of `--format json`, if that was asked for.
    pub json: Option<Value>,
}

/// What one program did, by a digest of the program, its limits and the input.
#[derive(Default, Serialize, Deserialize)]
pub(crate) struct Attempts {
    attempts: BTreeMap<Digest, StoredAttempt>,
}

#[derive(Serialize, Deserialize)]
struct StoredAttempt {
    /// Each character is one byte, since an output need not be UTF-8.
    output: String,
    ending: Ending,
    stderr: String,
}

impl Attempts {
    pub fn get(&self, digest: &Digest) -> Option<Attempt> {
        let StoredAttempt { output, ending, stderr } = self.attempts.get(digest)?;
        let output = output.chars().map(|byte| byte as u8).collect();
        Some(Attempt { output, ending: ending.clone(), complaints: stderr.clone() })
    }

    pub fn insert(&mut self, digest: Digest, attempt: &Attempt) {
        let output = attempt.output.iter().copied().map(char::from).collect();
        let (ending, stderr) = (attempt.ending.clone(), attempt.complaints.clone());
        self.attempts.insert(digest, StoredAttempt { output, ending, stderr });
    }

    pub fn keep_only(&mut self, digests: &[Digest]) {
        self.attempts.retain(|digest, _| digests.contains(digest));
    }
}

fn remove(path: &Path) -> io::Result<()> {
    match if path.is_dir() { fs::remove_dir_all(path) } else { fs::remove_file(path) } {
        Err(error) if error.kind() != io::ErrorKind::NotFound => Err(about(path, &error)),
        _ => Ok(()),
    }
}

impl Results {
    /// Fails if writing there could harm one of `inputs`, or any other file that is not ours.
    pub fn open(folder: &Path, inputs: &[&Path]) -> io::Result<Self> {
        let refusal = |path: &Path, why: &str| about(path, &io::Error::other(why));
        let own = resolved(folder)?;
        for input in inputs {
            let real = resolved(input)?;
            if own.starts_with(&real)
                || [FEEDBACK, SOURCES].iter().any(|part| real.starts_with(own.join(part)))
            {
                return Err(refusal(folder, &say!("class-out-overlaps", other = input.display())));
            }
        }
        let (state, paths) = (
            folder.join(STATE),
            [INDEX, SCORES, SPARE_SCORES, FEEDBACK, SOURCES].map(|name| folder.join(name)),
        );
        if let Some(foreign) = paths.iter().find(|path| path.exists() && !state.exists()) {
            return Err(refusal(foreign, text!("class-out-foreign")));
        }
        let lock = fs::create_dir_all(&state).and_then(|()| File::create(state.join("lock")));
        let lock = lock.map_err(|error| about(folder, &error))?;
        // A network drive may have no locks.
        if let Err(TryLockError::WouldBlock) = lock.try_lock() {
            return Err(refusal(folder, text!("class-out-busy")));
        }
        Ok(Self { folder: folder.into(), _lock: lock })
    }

    fn state(&self, kind: &str, name: &str) -> PathBuf {
        self.folder.join(STATE).join(kind).join(format!("{name}.json"))
    }

    fn feedback(&self, name: &str) -> PathBuf {
        self.folder.join(FEEDBACK).join(format!("{name}.html"))
    }

    fn sources(&self, name: &str) -> PathBuf {
        self.folder.join(SOURCES).join(name)
    }

    pub fn settings(&self) -> io::Result<Settings> {
        Ok(stored::read(&self.state("", "settings"))?.unwrap_or_default())
    }

    /// Keeps the settings, and takes away the pages and the sources of those who have left the class.
    pub fn start(&self, settings: &Settings, roster: &Roster) -> io::Result<()> {
        stored::write(&self.state("", "settings"), settings)?;
        for path in entries(&self.folder.join(STATE).join("records")).unwrap_or_default() {
            let name = file_name(&path.with_extension(""));
            if roster.submissions.iter().all(|(own, _)| *own != name) {
                self.withdraw(&name)?;
            }
        }
        Ok(())
    }

    /// A record that is damaged, or whose files are gone, only means that the work is done again.
    pub fn record(&self, name: &str) -> Option<Record> {
        let record: Record = stored::read(&self.state("records", name)).ok()??;
        let has_sources = record.submission.code.is_none() || self.sources(name).exists();
        (self.feedback(name).exists() && has_sources).then_some(record)
    }

    pub fn attempts(&self, name: &str) -> Attempts {
        stored::read(&self.state("attempts", name)).ok().flatten().unwrap_or_default()
    }

    /// Removes what is no longer true of a submission. Its attempts may still be of use.
    pub fn withdraw(&self, name: &str) -> io::Result<()> {
        [self.feedback(name), self.sources(name), self.state("records", name)]
            .iter()
            .try_for_each(|path| remove(path))
    }

    pub fn keep_attempts(&self, name: &str, attempts: &Attempts) -> io::Result<()> {
        stored::write(&self.state("attempts", name), attempts)
    }

    pub fn keep(
        &self,
        record: &Record,
        feedback: &str,
        listings: &[Arc<Listing>],
    ) -> io::Result<()> {
        let name = &record.submission.name;
        replace(&self.feedback(name), feedback.as_bytes())?;
        for listing in listings {
            replace(&self.sources(name).join(&listing.path), listing.text.as_bytes())?;
        }
        stored::write(&self.state("records", name), record)
    }

    pub fn finish(&self, class: &Class, book: &Book, remarks: &[String]) -> io::Result<()> {
        let has_feedback = |name: &str| self.feedback(name).exists();
        let page = html::class::page(class, book, remarks, &has_feedback);
        let indexed = replace(&self.folder.join(INDEX), page.as_bytes());
        let (scores, spare) = (text::csv::scores(class, book), self.folder.join(SPARE_SCORES));
        if let Err(error) = replace(&self.folder.join(SCORES), scores.as_bytes()) {
            replace(&spare, scores.as_bytes())?;
            return Err(io::Error::other(say!(
                "class-scores-elsewhere",
                error,
                spare = spare.display()
            )));
        }
        // Excel may hold that one too, and then the next run removes it.
        let _ = remove(&spare);
        indexed
    }
}
