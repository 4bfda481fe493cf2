//! What `exam` says.

use super::{paragraph, recipe};
use crate::judge::Problems;
use crate::judge::exam::Test;
use crate::language::Dialect;
use crate::report::visible;

/// `others` are the tests that were in `folder` already, and are no part of this exam.
pub(crate) fn text(tests: &[Test], dialect: Dialect, folder: &str, others: &[String]) -> String {
    let problems = tests.iter().map(|test| test.problem).collect::<Problems>().len();
    let (folder, project) = (visible(folder), dialect.flag().unwrap_or_default());
    let mut text =
        paragraph("", &say!("exam-written", tests = tests.len(), problems, dialect, folder));
    if !others.is_empty() {
        text += &paragraph("", &say!("exam-other-tests", files = recipe::named(others)));
    }
    let folder = if folder.contains(' ') { format!("\"{folder}\"") } else { folder };
    format!(
        "{text}{}\n\n    ourscheme grade --project {project} {folder} main.cpp\n",
        text!("exam-next")
    )
}
