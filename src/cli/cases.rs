//! Finding the cases that the command line names.

use std::io;
use std::path::{Path, PathBuf};

use rustc_hash::{FxHashMap, FxHashSet};

use super::files;
use crate::judge::grade::{Case, Grader, answer_names, is_input_name, is_of_hidden_test};
use crate::source::{Encoding, decode_all};

#[derive(Default)]
pub(super) struct Found {
    pub cases: Vec<Case>,
    /// The names of the files in the folders that are no part of any case.
    pub left_out: Vec<String>,
}

/// Files by their paths in lower case.
struct Neighbours(FxHashMap<PathBuf, PathBuf>);

impl Neighbours {
    fn new(paths: &[PathBuf]) -> Self {
        let files = paths.iter().filter(|path| path.is_file());
        Self(
            files
                .map(|path| (path.with_file_name(file_name(path).to_lowercase()), path.clone()))
                .collect(),
        )
    }

    fn answer_file(&self, input: &Path) -> Option<&PathBuf> {
        answer_names(&file_name(input))
            .into_iter()
            .find_map(|name| self.0.get(&input.with_file_name(name)))
    }
}

fn file_name(path: &Path) -> String {
    files::name(path.file_name().unwrap_or_default().as_ref())
}

fn refusal(path: &Path, why: &str) -> io::Error {
    files::about(path, &io::Error::other(why))
}

/// `expected` is the answer file of the one path, if the user names it.
pub(super) fn find(
    paths: &[PathBuf],
    expected: Option<&Path>,
    grader: &Grader,
) -> io::Result<Found> {
    let mut found = Found::default();
    if let Some(expected) = expected {
        let [input] = paths else {
            return Err(io::Error::other("`--expected` goes with exactly one input file"));
        };
        found.cases.push(pair(input, Some(expected), grader)?);
        return Ok(found);
    }
    let mut answer_files = FxHashSet::default();
    let mut refused = Vec::new();
    for path in paths {
        if path.is_dir() {
            found.add_folder(path, grader)?;
            continue;
        }
        let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
        let beside = files::entries(folder.unwrap_or(Path::new("."))).unwrap_or_default();
        let beside: Vec<_> = beside
            .iter()
            .map(|other| path.with_file_name(other.file_name().unwrap_or_default()))
            .collect();
        let answer_file = Neighbours::new(&beside).answer_file(path).cloned();
        match load(path, answer_file.as_deref(), grader)? {
            Some(case) => found.cases.push(case),
            None => refused.push(path),
        }
        answer_files.extend(answer_file);
    }
    // A pattern such as `*.txt` names the answer files too.
    match refused.into_iter().find(|path| !answer_files.contains(*path)) {
        Some(path) if is_of_hidden_test(&decode_all(&files::read(path)?, Encoding::Auto)) => {
            Err(refusal(path, text!("grade-hidden-test")))
        }
        Some(path) => Err(refusal(
            path,
            "this is neither a grader's report nor an input with an answer file; `--expected FILE` names one",
        )),
        None => Ok(found),
    }
}

impl Found {
    fn add_folder(&mut self, folder: &Path, grader: &Grader) -> io::Result<()> {
        let paths = files::walk(folder)?;
        let (neighbours, known) = (Neighbours::new(&paths), self.cases.len());
        let answer_files: FxHashSet<_> =
            paths.iter().filter_map(|path| neighbours.answer_file(path)).collect();
        for path in paths.iter().filter(|path| !answer_files.contains(path)) {
            let answer_file = neighbours.answer_file(path);
            let name = file_name(path).to_lowercase();
            let may_be_case = path.is_file()
                && (answer_file.is_some() || is_input_name(&name) || name.ends_with(".txt"));
            match may_be_case
                .then(|| load(path, answer_file.map(PathBuf::as_path), grader))
                .transpose()?
                .flatten()
            {
                Some(case) => self.cases.push(case),
                None => self.left_out.push(files::name(path)),
            }
        }
        if self.cases.len() == known {
            return Err(refusal(
                folder,
                "this folder has no `.in` files, no inputs with answer files, and no grader's reports",
            ));
        }
        Ok(())
    }
}

fn load(path: &Path, answer_file: Option<&Path>, grader: &Grader) -> io::Result<Option<Case>> {
    if answer_file.is_some() || is_input_name(&file_name(path)) {
        return pair(path, answer_file, grader).map(Some);
    }
    Ok(Case::of_report(files::name(path), &files::read(path)?, &grader.config))
}

fn pair(input: &Path, answer_file: Option<&Path>, grader: &Grader) -> io::Result<Case> {
    let (text, answers) = (files::read(input)?, answer_file.map(files::read).transpose()?);
    let expected = answer_file.map(files::name).zip(answers.as_deref());
    Ok(Case::new(files::name(input), &text, expected, &grader.config, grader.comparison))
}
