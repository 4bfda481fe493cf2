//! One assignment of the course site Moodle: its two downloads, and its two uploads.
//!
//! Moodle knows a student by a number that holds only in that assignment. A row of the grade book keeps
//! that number, so it stays the same student's whatever the layout or the name in a later download.

mod download;
mod feedback;
mod worksheet;

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

pub(super) use download::{Content, Prefix};
pub(super) use feedback::FeedbackZip;
pub(crate) use worksheet::Worksheet;

use crate::files::stored;
use crate::submission::find::archive::harmless;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(super) struct Id(u64);

/// It is stored, so its fields keep their names.
#[derive(Default, Serialize, Deserialize)]
pub(crate) struct Assignment {
    /// The name of each student's row.
    names: BTreeMap<Id, String>,
    /// The latest that was given.
    pub(super) worksheet: Option<Worksheet>,
}

impl stored::Format for Assignment {
    const VERSION: u32 = 1;
}

impl Id {
    fn parse(digits: &str) -> Option<Self> {
        digits.parse().ok().map(Self)
    }
}

/// The full name in the name of a row.
fn student_of(row: &str) -> &str {
    row.split('_').next().unwrap_or_default()
}

impl Assignment {
    /// The name of a student's row, such as `王小明_311`. Of the `known` ones, a row that is named for a
    /// whole entry of the download is that student's too.
    pub(super) fn enrol(&mut self, id: Id, student: &str, known: &[String]) -> String {
        let is_own = |name: &&String| {
            Prefix::of(name).is_some_and(|own| own.id == id && own.content != Content::Text)
        };
        let new = || {
            let student = student.replace(['_', '/', '\\'], " ");
            harmless(&format!("{}_{}", student.trim_start_matches(['.', '~', ' ']), id.0))
        };
        let name = || known.iter().find(is_own).cloned().unwrap_or_else(new);
        self.names.entry(id).or_insert_with(name).clone()
    }

    pub(super) fn id_of(&self, row: &str) -> Option<Id> {
        self.names.iter().find(|(_, name)| *name == row).map(|(&id, _)| id)
    }

    /// What else the assistant may call the student of `row`. A site may put their number in their name.
    pub(super) fn aliases(&self, row: &str) -> Vec<String> {
        let Some(id) = self.id_of(row) else { return Vec::new() };
        let student = student_of(row);
        let is_number = |word: &&str| Id::parse(word).is_some();
        let (numbers, words): (Vec<_>, Vec<_>) = student.split(' ').partition(is_number);
        let cells = self.worksheet.iter().flat_map(|sheet| sheet.details(id)).map(String::as_str);
        let given = numbers.into_iter().chain([student]).chain(cells).map(String::from);
        given.chain([id.0.to_string(), words.join(" ")]).collect()
    }
}
