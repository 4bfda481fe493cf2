//! `--report FILE`, which `hunt` and `grade` share.

use std::ffi::OsString;
use std::io;
use std::path::{Path, PathBuf};

use clap::Args;

use super::streams;
use crate::files::user;
use crate::html::report::Report;
use crate::submission::Program;

#[derive(Args)]
pub(super) struct ReportFile {
    /// Also write the results, with the source, to this HTML file
    #[arg(long, value_name = "FILE")]
    report: Option<PathBuf>,
}

impl ReportFile {
    pub fn is_wanted(&self) -> bool {
        self.report.is_some()
    }

    /// Fails if the file is something else, as after `--report main.cpp`.
    pub fn check(&self) -> io::Result<()> {
        self.report.as_deref().map_or(Ok(()), user::check_page)
    }

    /// `words` are how the user named `program`.
    pub fn write<'a>(
        &self,
        words: &[OsString],
        program: Option<&Program>,
        report: impl FnOnce() -> Report<'a>,
    ) -> io::Result<()> {
        let Some(path) = &self.report else { return Ok(()) };
        let words: Vec<_> = words.iter().map(|word| streams::name(Path::new(word))).collect();
        let page = report().page(&words.join(" "), program.map_or(&[], Program::listings));
        user::write_page(path, &page)
    }
}
