//! The students of one run, each under the name of their row in the grade book.

use std::io;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;

use super::delivery::{Delivery, Uploads};
use super::moodle::{Assignment, Worksheet};
use crate::files::{self, Scratch};
use crate::judge::grade::Absence;

pub(crate) struct Roster {
    /// No two have the same name.
    pub submissions: Vec<(String, Files)>,
    /// The students of Moodle who have nothing to grade.
    pub absent: Vec<(String, Absence)>,
    /// The names of the files that are nobody's program.
    pub strays: Vec<String>,
    pub(super) assignment: Assignment,
    _unpacked: Option<Scratch>,
}

/// Where a submission is.
pub(crate) enum Files {
    /// In one file, folder or archive.
    Whole(PathBuf),
    /// In these, each with its name in the submission.
    Parts(Vec<(String, PathBuf)>),
}

impl Roster {
    /// `assignment` and the `known` names are those of earlier runs.
    pub fn new(
        Delivery { plain, moodle, strays, unpacked }: Delivery,
        mut assignment: Assignment,
        worksheet: Option<(&Path, Worksheet)>,
        known: &[String],
    ) -> io::Result<Self> {
        let (mut submissions, mut absent) = (Vec::new(), Vec::new());
        for (id, Uploads { student, files }) in moodle {
            let name = assignment.enrol(id, &student, known);
            match files.is_empty() {
                true => absent.push((name, Absence::OnlyText)),
                false => submissions.push((name, Files::Parts(files))),
            }
        }
        let (path, sheet) = worksheet.unzip();
        let sheet = sheet.or(assignment.worksheet.take());
        let listed = sheet.iter().flat_map(Worksheet::students);
        let listed: Vec<_> = listed.map(|(id, own)| assignment.enrol(id, own, known)).collect();
        assignment.worksheet = sheet;

        let mut given: FxHashSet<_> =
            submissions.iter().map(|(name, _)| name.to_lowercase()).collect();
        for path in plain {
            submissions.push((
                free_name(&path, &mut given, &[known, &listed].concat()),
                Files::Whole(path),
            ));
        }
        absent.retain(|(name, _)| given.insert(name.to_lowercase()));
        let is_given = |name: &String| given.contains(&name.to_lowercase());
        if let Some(path) = path.filter(|_| !listed.iter().any(is_given)) {
            return Err(files::refusal(path, text!("worksheet-of-others")));
        }
        let unseen = listed.iter().filter(|name| !is_given(name) && !known.contains(name));
        absent.extend(unseen.map(|name| (name.clone(), Absence::Nothing)));
        Ok(Self { submissions, absent, strays, assignment, _unpacked: unpacked })
    }
}

/// A name for `path` that is not `taken`, in the spelling of a `known` one. A name in Big5 and one in UTF-8
/// can read the same, and Windows ignores case.
fn free_name(path: &Path, taken: &mut FxHashSet<String>, known: &[String]) -> String {
    let own = files::file_name(path);
    let mut names = [own.clone()].into_iter().chain((2..).map(|count| format!("{own} ({count})")));
    let name =
        names.find(|name| taken.insert(name.to_lowercase())).expect("the numbers do not end");
    known.iter().find(|own| own.to_lowercase() == name.to_lowercase()).cloned().unwrap_or(name)
}
