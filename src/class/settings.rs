//! What the assistant decides about a class. With `--out` it lasts until it is given again.

use std::collections::BTreeMap;
use std::io;

use serde::{Deserialize, Serialize};

use super::Roster;
use super::entry::Entry;
use crate::files::stored;
use crate::judge::grade::{Book, Case, Hidden, Points};
use crate::messages::Locale;
use crate::text::recipe::named;

/// What the assistant has said in this run.
pub(crate) struct Decisions<'a> {
    pub points: Option<&'a [Points]>,
    pub hidden: Option<&'a Hidden>,
    /// Each is `NAME=FILE`.
    pub choose: &'a [String],
    pub locale: Option<Locale>,
}

/// It is stored, so its fields keep their names.
#[derive(Default, Serialize, Deserialize)]
pub(crate) struct Settings {
    /// For the name of each problem.
    pub(super) points: Option<BTreeMap<String, Points>>,
    pub hidden: Hidden,
    /// For the name of a submission, the file in which its program starts.
    pub(super) choices: BTreeMap<String, String>,
    /// The tag of the language of the results.
    pub(super) language: Option<String>,
}

impl stored::Format for Settings {
    const VERSION: u32 = 2;
}

impl Settings {
    pub fn decide(
        &mut self,
        decisions: &Decisions,
        roster: &Roster,
        cases: &[Case],
    ) -> io::Result<()> {
        if let Some(points) = decisions.points {
            let columns = Book::new(cases).columns;
            let (given, problems) = (points.len(), columns.len());
            if given != problems {
                return Err(io::Error::other(say!("class-points-count", given, problems)));
            }
            let names = columns.into_iter().map(|column| column.name);
            self.points = Some(names.zip(points.iter().copied()).collect());
        }
        decisions.hidden.inspect(|&hidden| self.hidden = hidden.clone());
        self.language = Some(decisions.locale.unwrap_or(self.locale()).tag().into());
        for choice in decisions.choose {
            match chosen(choice, roster)? {
                (name, Some(file)) => self.choices.insert(name.into(), file),
                (name, None) => self.choices.remove(name),
            };
        }
        Ok(())
    }

    pub fn locale(&self) -> Locale {
        self.language.as_deref().and_then(Locale::of_tag).unwrap_or(Locale::chosen())
    }

    pub fn book(&self, cases: &[Case]) -> io::Result<Book> {
        let book = Book::new(cases);
        let Some(points) = &self.points else { return Ok(book) };
        book.with_points(points)
            .map_err(|names| io::Error::other(say!("class-points-missing", names = named(&names))))
    }
}

/// The submission and the file of `NAME=FILE`. Either may have a `=` of its own.
fn chosen<'a>(choice: &str, roster: &'a Roster) -> io::Result<(&'a str, Option<String>)> {
    let fitting = roster.submissions.iter().filter_map(|(name, own)| {
        Some((name, own, choice.strip_prefix(name)?.strip_prefix('=')?.replace('\\', "/")))
    });
    let Some((name, own, file)) = fitting.max_by_key(|(name, ..)| name.len()) else {
        return Err(io::Error::other(say!("class-no-such-submission", choice)));
    };
    let files = Entry::open(own, None)?.files();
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
