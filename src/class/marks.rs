//! Every mark that was ever given. Nothing else can tell an earlier one, so none is ever taken out.

use std::collections::BTreeMap;
use std::mem;

use jiff::ZonedDateTime;
use serde::{Deserialize, Serialize};

use crate::files::stored;
use crate::judge::grade::{Absence, Mark, MarkChange, Points};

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
    #[serde(default)]
    pub absence: Option<Absence>,
    /// The total after the assistant's adjustments, if there are any.
    #[serde(default)]
    adjusted: Option<Points>,
}

/// On the assistant's clock, such as `2026-06-15 14:05`.
pub(super) fn now() -> String {
    ZonedDateTime::now().strftime("%F %R").to_string()
}

impl Marks {
    pub fn give(&mut self, name: &str, new: Option<Mark>, adjusted: Option<Points>) {
        let student = self.students.entry(name.into()).or_default();
        let old = mem::replace(&mut student.mark, new.clone());
        let adjusted = [mem::replace(&mut student.adjusted, adjusted), adjusted];
        let change = MarkChange { time: now(), name: name.into(), old, new, adjusted };
        let [before, after] = change.totals();
        if before != after || !change.problems().is_empty() {
            self.history.push(change);
        }
    }

    pub fn remove(&mut self, name: &str) {
        let Student { mark: old, adjusted, .. } = self.students.remove(name).unwrap_or_default();
        let (time, name, adjusted) = (now(), name.into(), [adjusted, None]);
        self.history.push(MarkChange { time, name, old, new: None, adjusted });
    }

    /// When the mark of `name` last changed.
    pub fn time_of(&self, name: &str) -> &str {
        self.history.iter().rfind(|change| change.name == name).map_or("", |change| &change.time)
    }
}
