//! A program for the tests of the stages: our own interpreter, with mistakes that the test chooses.

use std::io;
use std::sync::Arc;
use std::time::Duration;

use super::failure::Failure;
use super::input::{Input, Maker};
use super::run::{Attempt, Job, Patience, Runner, Runs};
use super::{Crash, Ending, Work};
use crate::language::{Dialect, Sequel};
use crate::oracle::Study;
use crate::session::Config;

pub(super) const DIALECT: Dialect = Dialect::Project2;

#[derive(Clone, Copy)]
pub(super) enum Mistake {
    /// It takes the first text for the second.
    Misreads(&'static str, &'static str),
    /// The same, but only once the third text has been read.
    MisreadsAfter(&'static str, &'static str, &'static str),
    /// It prints the second text for the first.
    Misprints(&'static str, &'static str),
    /// It crashes at the line that has this text, and its output so far is kept.
    CrashesAt(&'static str),
    /// The same, but its output was still in a buffer.
    CrashesSilentlyAt(&'static str),
    /// It hangs there, and its output is lost too.
    HangsAt(&'static str),
}

pub(super) struct Scripted {
    mistakes: Vec<Mistake>,
    /// How many processes were started.
    pub sessions: usize,
}

impl Scripted {
    pub fn new(mistakes: &[Mistake]) -> Self {
        Self { mistakes: mistakes.into(), sessions: 0 }
    }

    pub fn runs(&mut self) -> Runs<'_> {
        Runs::new(self, Maker::new(DIALECT), Work::HUNT)
    }

    pub fn attempt(&self, input: &[u8]) -> Attempt {
        let (mut text, mut crash) = (String::from_utf8_lossy(input).into_owned(), None);
        for &mistake in &self.mistakes {
            match mistake {
                Mistake::Misreads(right, wrong) => text = text.replace(right, wrong),
                Mistake::MisreadsAfter(right, wrong, first) => {
                    let (before, after) = text.split_at(text.find(first).unwrap_or(text.len()));
                    text = before.to_owned() + &after.replace(right, wrong);
                }
                Mistake::Misprints(..) => {}
                Mistake::CrashesAt(word)
                | Mistake::CrashesSilentlyAt(word)
                | Mistake::HangsAt(word) => {
                    if let Some(at) = text.find(word) {
                        text.truncate(text[..at].rfind('\n').map_or(0, |end| end + 1));
                        crash = Some(mistake);
                    }
                }
            }
        }
        let Study { mut output, turns, .. } = Study::plain(&Config::new(DIALECT), text.as_bytes());
        for &mistake in &self.mistakes {
            if let Mistake::Misprints(right, wrong) = mistake {
                output = String::from_utf8_lossy(&output).replace(right, wrong).into();
            }
        }
        match crash {
            None => return Attempt::finished(output),
            Some(Mistake::CrashesAt(_)) => {
                output.truncate(turns[turns.len() - 1].prompt + "> ".len())
            }
            Some(_) => output.clear(),
        }
        let ending = match crash {
            Some(Mistake::HangsAt(_)) => Ending::TimedOut(Duration::ZERO),
            _ => Ending::Crashed(Crash::Status("signal 11".into())),
        };
        Attempt { ending, ..Attempt::finished(output) }
    }
}

impl Runner for Scripted {
    fn run(&mut self, jobs: &[Job], _: Patience) -> io::Result<Vec<Option<Attempt>>> {
        self.sessions += jobs.len();
        Ok(jobs.iter().map(|job| Some(self.attempt(job.input))).collect())
    }
}

pub(super) fn input(body: &str) -> Arc<Input> {
    Maker::new(DIALECT).input(body, Sequel::Any).into()
}

/// The first failure of `body` in a process of its own.
pub(super) fn failure(body: &str, runs: &mut Runs) -> Failure {
    Failure::all(&runs.alone(&[input(body)], Patience::Brief).unwrap()[0]).remove(0)
}
