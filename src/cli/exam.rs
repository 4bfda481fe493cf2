//! `ourscheme exam --project P --out DIR`: three tests for each problem.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::Args;

use super::options::project;
use super::{Status, streams};
use crate::files::{about, entries, file_name};
use crate::judge::Problem;
use crate::judge::exam::{self, HEADING, PRACTICE, Strictness, Test};
use crate::language::Dialect;
use crate::text;

#[derive(Args)]
pub(super) struct Arguments {
    /// The course project whose problems get tests
    #[arg(long, value_name = "P", value_parser = project())]
    project: Dialect,
    /// The folder for the tests
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// Make other tests from this number; keep it secret, and long [default: the practice tests]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// Also test what programs that passed the course got wrong
    #[arg(long)]
    thorough: bool,
}

pub(super) fn main(Arguments { project, out, seed, thorough }: &Arguments) -> io::Result<Status> {
    let strictness = if *thorough { Strictness::Thorough } else { Strictness::AsTheCourse };
    let tests = exam::exam(*project, seed.unwrap_or(PRACTICE), strictness);
    if tests.is_empty() {
        return Err(io::Error::other(say!("exam-no-problems", dialect = project)));
    }
    fs::create_dir_all(out).map_err(|error| about(out, &error))?;
    let path = |test: &Test, extension| out.join(test.name()).with_extension(extension);
    for test in &tests {
        refuse_foreign(&path(test, "in"), &path(test, "out"))?;
    }
    for test in &tests {
        for (extension, bytes) in [("in", test.input.as_bytes()), ("out", &test.ours.output)] {
            let path = path(test, extension);
            fs::write(&path, bytes).map_err(|error| about(&path, &error))?;
        }
    }

    let is_other_test = |other: &&PathBuf| {
        other.extension().is_some_and(|extension| extension == "in")
            && Problem::of_file(&file_name(other)).is_some()
            && tests.iter().all(|test| path(test, "in") != **other)
    };
    let others: Vec<_> =
        entries(out)?.iter().filter(is_other_test).map(|path| file_name(path)).collect();
    write!(io::stdout(), "{}", text::exam::text(&tests, *project, &streams::name(out), &others))?;
    Ok(Status::Done)
}

/// Fails if a test of that name is there, and `exam` did not write it.
fn refuse_foreign(input: &Path, output: &Path) -> io::Result<()> {
    let is_ours = |bytes: Vec<u8>| {
        bytes
            .split(|&byte| byte == b'\n')
            .nth(1)
            .is_some_and(|line| line.starts_with(HEADING.as_bytes()))
    };
    match [input, output].into_iter().find(|path| path.exists()) {
        Some(path) if !fs::read(input).is_ok_and(is_ours) => {
            Err(about(path, &io::Error::other(text!("exam-foreign-file"))))
        }
        _ => Ok(()),
    }
}
