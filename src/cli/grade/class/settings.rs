//! What the assistant decides about a class. With `--out` it lasts until it is given again.

use std::collections::BTreeMap;
use std::io;
use std::path::PathBuf;

use clap::Args;
use serde::{Deserialize, Serialize};

use crate::judge::grade::{Book, Case, Hidden, Points};
use crate::submission::{Entry, Roster};
use crate::text::recipe::named;

#[derive(Args)]
#[command(next_help_heading = "A class")]
pub(in crate::cli::grade) struct Flags {
    /// Write the grade book and each student's feedback to this folder, and go on from what it holds
    #[arg(long, value_name = "DIR", requires = "class")]
    pub out: Option<PathBuf>,
    /// The points of each problem, in order, such as 5,5,10 [default: 1 each]
    #[arg(long, value_name = "LIST", value_delimiter = ',', value_parser = points, requires = "out")]
    points: Option<Vec<Points>>,
    /// The tests of each problem that feedback does not show: numbers such as 2,3, all or none [default: 3]
    #[arg(long, value_name = "TESTS", value_parser = hidden, requires = "out")]
    hidden: Option<Hidden>,
    /// Grade the program that starts in FILE for the submission NAME; without FILE, forget that
    #[arg(long, value_name = "NAME=FILE", requires = "class")]
    choose: Vec<String>,
    /// Keep each submission from the network and from all other files; this needs Linux and bubblewrap
    #[arg(long, requires = "class")]
    pub sandbox: bool,
}

/// It is stored, so its fields keep their names.
#[derive(Default, Serialize, Deserialize)]
pub(super) struct Settings {
    points: Option<Vec<Points>>,
    pub hidden: Hidden,
    /// For the name of a submission, the file in which its program starts.
    pub choices: BTreeMap<String, String>,
}

fn points(text: &str) -> Result<Points, &'static str> {
    Points::parse(text).ok_or_else(|| text!("usage-points"))
}

fn hidden(text: &str) -> Result<Hidden, &'static str> {
    Hidden::parse(text).ok_or_else(|| text!("usage-hidden"))
}

impl Flags {
    pub(super) fn applied_to(
        &self,
        mut settings: Settings,
        roster: &Roster,
    ) -> io::Result<Settings> {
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
