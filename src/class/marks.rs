//! Every mark that was ever given. Nothing else can tell an earlier one, so none is ever taken out.

use std::collections::BTreeMap;

use jiff::ZonedDateTime;
use serde::{Deserialize, Serialize};

use crate::files::stored;
use crate::judge::grade::{Mark, MarkChange};

#[derive(Default, Serialize, Deserialize)]
pub(super) struct Marks {
    pub students: BTreeMap<String, Student>,
    /// The oldest comes first.
    pub history: Vec<MarkChange>,
}

impl stored::Format for Marks {
    const VERSION: u32 = 1;
}

#[derive(Default, Serialize, Deserialize)]
pub(super) struct Student {
    pub mark: Option<Mark>,
    /// Whether a run was given a submission of theirs, and has not finished with it.
    pub is_waiting: bool,
}

impl Marks {
    pub fn give(&mut self, name: &str, mark: Mark) {
        let old = self.students.entry(name.into()).or_default().mark.replace(mark.clone());
        if old.as_ref().is_none_or(|old| !old.differences(&mark).is_empty()) {
            self.note(name, old, Some(mark));
        }
    }

    pub fn remove(&mut self, name: &str) {
        let old = self.students.remove(name).and_then(|student| student.mark);
        self.note(name, old, None);
    }

    fn note(&mut self, name: &str, old: Option<Mark>, new: Option<Mark>) {
        let time = ZonedDateTime::now().strftime("%F %R").to_string();
        self.history.push(MarkChange { time, name: name.into(), old, new });
    }
}
