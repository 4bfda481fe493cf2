//! `ourscheme exam --project P --out DIR`: three tests for each problem.

use std::cell::LazyCell;
use std::hash::{BuildHasher, RandomState};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::Args;

use super::options::project;
use super::{Status, streams};
use crate::files::{entries, file_name, user};
use crate::judge::Problem;
use crate::judge::exam::{self, PRACTICE, Strictness, Test};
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
    /// Make tests that nobody can guess or make again [default: the practice tests, which are public]
    #[arg(long)]
    secret: bool,
    /// Make other tests from this number, which gives the same ones to anyone
    #[arg(long, value_name = "N", conflicts_with = "secret")]
    seed: Option<u64>,
    /// Also test the corners that no known test of the course has
    #[arg(long)]
    thorough: bool,
}

pub(super) fn main(
    Arguments { project, out, secret, seed, thorough }: &Arguments,
) -> io::Result<Status> {
    let strictness = if *thorough { Strictness::Thorough } else { Strictness::AsTheCourse };
    // The keys of this hasher come from the system's source of secure random numbers.
    let seed = secret.then(|| RandomState::new().hash_one(())).or(*seed);
    let tests = exam::exam(*project, seed.unwrap_or(PRACTICE), strictness);
    if tests.is_empty() {
        return Err(io::Error::other(say!("exam-no-problems", dialect = project)));
    }
    // Only the practice tests can be made again, since no file keeps a seed.
    let practice = LazyCell::new(|| {
        [Strictness::AsTheCourse, Strictness::Thorough]
            .map(|own| exam::exam(*project, PRACTICE, own))
    });
    let written = files(&tests, out);
    user::create_all(&written, |path, old| {
        practice.iter().flat_map(|own| files(own, out)).any(|own| own.0 == path && own.1 == old)
    })?;

    let is_other_test = |other: &&PathBuf| {
        other.extension().is_some_and(|extension| extension == "in")
            && Problem::of_file(&file_name(other)).is_some()
            && written.iter().all(|(path, _)| path != *other)
    };
    let others: Vec<_> =
        entries(out)?.iter().filter(is_other_test).map(|path| file_name(path)).collect();
    write!(io::stdout(), "{}", text::exam::text(&tests, *project, &streams::name(out), &others))?;
    Ok(Status::Done)
}

/// The input and the expected output of each test.
fn files<'a>(tests: &'a [Test], folder: &Path) -> Vec<(PathBuf, &'a [u8])> {
    let pair = |test: &'a Test| {
        [("in", test.input.as_bytes()), ("out", &test.ours.output)]
            .map(|(extension, bytes)| (folder.join(test.name()).with_extension(extension), bytes))
    };
    tests.iter().flat_map(pair).collect()
}
