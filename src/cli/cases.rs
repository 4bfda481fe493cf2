//! Finding the cases that the command line names.

use std::io;
use std::path::{Path, PathBuf};

use super::files;
use crate::source::{Encoding, decode_all};
use crate::tools::grade::{Comparison, parse_report};

pub(super) struct Case {
    pub name: String,
    /// As a clean file would have it, whatever it was saved with.
    pub input: Vec<u8>,
    pub expected: Option<Vec<u8>>,
    /// The student's output, from a grader's report.
    pub recorded: Option<Vec<u8>>,
}

#[derive(Clone, Copy)]
pub(super) struct Finder {
    pub encoding: Encoding,
    pub comparison: Comparison,
}

impl Finder {
    pub fn find(self, path: &Path) -> io::Result<Vec<Case>> {
        let (cases, otherwise) = if path.is_dir() {
            let mut paths = entries(path).map_err(|error| files::about(path, &error))?;
            paths.retain(|path| {
                path.is_file() && (has_extension(path, "in") || has_extension(path, "txt"))
            });
            paths.sort();
            let cases = paths.iter().filter_map(|path| self.load(path).transpose());
            (
                cases.collect::<io::Result<_>>()?,
                "this folder has no `.in` files and no grader's reports",
            )
        } else {
            (Vec::from_iter(self.load(path)?), "this is neither a `.in` file nor a grader's report")
        };
        if cases.is_empty() {
            Err(files::about(path, &io::Error::other(otherwise)))
        } else {
            Ok(cases)
        }
    }

    fn load(self, path: &Path) -> io::Result<Option<Case>> {
        let (name, text) = (files::name(path), decode_all(&files::read(path)?, self.encoding));
        if !has_extension(path, "in") {
            return Ok(parse_report(&text).map(|report| Case {
                name,
                input: report.input,
                expected: report.expected,
                recorded: report.actual,
            }));
        }
        let beside = ["out", "OUT"]
            .map(|extension| path.with_extension(extension))
            .into_iter()
            .find(|path| path.exists());
        let expected =
            beside.map(|path| files::read(&path)).transpose()?.map(|bytes| match self.comparison {
                Comparison::Exact => bytes,
                Comparison::AsGrader => decode_all(&bytes, self.encoding),
            });
        Ok(Some(Case { name, input: text, expected, recorded: None }))
    }
}

fn entries(folder: &Path) -> io::Result<Vec<PathBuf>> {
    folder.read_dir()?.map(|entry| Ok(entry?.path())).collect()
}

fn has_extension(path: &Path, wanted: &str) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(wanted))
}
