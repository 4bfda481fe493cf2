//! `ourscheme syllabus CASES`: the table of what each problem covers. It is for maintainers.

use std::io::{self, Write};
use std::path::Path;

use super::{Status, streams};
use crate::judge::Problem;
use crate::judge::exam::{GRADED, survey};

/// `folder` has the course's tests as `project-P/NAME.in`, and their problems in `SOURCES.tsv`.
pub(super) fn main(folder: &Path) -> io::Result<Status> {
    let sources = streams::read(&folder.join("SOURCES.tsv"))?;
    let mut tests = Vec::new();
    for line in String::from_utf8_lossy(&sources).lines() {
        let mut cells = line.split('\t');
        let (case, problem) = (cells.next().unwrap_or_default(), cells.next().unwrap_or_default());
        let flag = case.strip_prefix("project-").and_then(|rest| rest.split('/').next());
        let project = GRADED.into_iter().find(|project| project.flag() == flag);
        if let (Some(project), Ok(problem)) = (project, problem.parse()) {
            let input = streams::read(&folder.join(case).with_extension("in"))?;
            tests.push((project, Problem(problem), String::from_utf8_lossy(&input).into()));
        }
    }
    io::stdout().write_all(survey(&tests).as_bytes())?;
    Ok(Status::Done)
}
