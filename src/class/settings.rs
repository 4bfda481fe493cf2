//! What the assistant decides about a class. With `--out` it lasts until it is given again.

use std::collections::BTreeMap;
use std::io;

use serde::{Deserialize, Serialize};

use super::{Entry, Roster};
use crate::judge::grade::{Book, Case, Hidden, Points};
use crate::text::recipe::named;

/// What the assistant has said in this run.
pub(crate) struct Decisions {
    pub points: Option<Vec<Points>>,
    pub hidden: Option<Hidden>,
    /// Each is `NAME=FILE`.
    pub choose: Vec<String>,
}

/// It is stored, so its fields keep their names.
#[derive(Default, Serialize, Deserialize)]
pub(crate) struct Settings {
    points: Option<Vec<Points>>,
    pub hidden: Hidden,
    /// For the name of a submission, the file in which its program starts.
    pub choices: BTreeMap<String, String>,
}

impl Decisions {
    pub fn applied_to(&self, mut settings: Settings, roster: &Roster) -> io::Result<Settings> {
        settings.points = self.points.clone().or(settings.points);
        settings.hidden = self.hidden.clone().unwrap_or(settings.hidden);
        for choice in &self.choose {
            match chosen(choice, roster)? {
                (name, Some(file)) => settings.choices.insert(name.into(), file),
                (name, None) => settings.choices.remove(name),
            };
        }
        Ok(settings)
    }
}

/// The submission and the file of `NAME=FILE`. Either may have a `=` of its own.
fn chosen<'a>(choice: &str, roster: &'a Roster) -> io::Result<(&'a str, Option<String>)> {
    let fitting = roster.submissions.iter().filter_map(|(name, path)| {
        Some((name, path, choice.strip_prefix(name)?.strip_prefix('=')?.replace('\\', "/")))
    });
    let Some((name, path, file)) = fitting.max_by_key(|(name, ..)| name.len()) else {
        return Err(io::Error::other(say!("class-no-such-submission", choice)));
    };
    let files = Entry::open(path, None)?.files();
    if !file.is_empty() && !files.contains(&file) {
        return Err(io::Error::other(say!(
            "class-no-such-file",
            name,
            file,
            files = named(&files)
        )));
    }
    Ok((name, Some(file).filter(|file| !file.is_empty())))
}

impl Settings {
    pub fn book(&self, cases: &[Case]) -> io::Result<Book> {
        let book = Book::new(cases);
        let Some(points) = &self.points else { return Ok(book) };
        let (given, problems) = (points.len(), book.columns.len());
        book.with_points(points)
            .ok_or_else(|| io::Error::other(say!("class-points-count", given, problems)))
    }
}
