//! Finding the cases that the command line names.

use std::io;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;

use super::neighbours::Neighbours;
use crate::cli::streams;
use crate::files::{file_name, refusal, walk};
use crate::judge::grade::{Case, Grader, is_input_name, is_of_hidden_test};
use crate::source::{Encoding, decode_all, readable};

#[derive(Default)]
pub(in crate::cli) struct Found {
    pub cases: Vec<Case>,
    /// The names of the files in the folders that are no part of any case.
    pub left_out: Vec<String>,
}

/// `expected` is the answer file of the one path, if the user names it.
pub(in crate::cli) fn find(
    paths: &[PathBuf],
    expected: Option<&Path>,
    grader: &Grader,
) -> io::Result<Found> {
    let mut found = Found::default();
    if let Some(expected) = expected {
        let [input] = paths else {
            return Err(io::Error::other(text!("usage-expected")));
        };
        found.cases.push(pair(input, Some(expected), grader)?);
        return Ok(found);
    }
    let mut answer_files = FxHashSet::default();
    let (mut refused, mut neighbours) = (Vec::new(), Neighbours::default());
    for path in paths {
        if path.is_dir() {
            found.add_folder(path, &mut neighbours, grader)?;
            continue;
        }
        let answer_file = neighbours.answer_file(path);
        match load(path, answer_file.as_deref(), grader)? {
            Some(case) => found.cases.push(case),
            None => refused.push(path),
        }
        answer_files.extend(answer_file);
    }
    // A pattern such as `*.txt` names the answer files too.
    match refused.into_iter().find(|path| !answer_files.contains(*path)) {
        Some(path) if is_of_hidden_test(&decode_all(&streams::read(path)?, Encoding::Auto)) => {
            Err(refusal(path, text!("grade-hidden-test")))
        }
        Some(path) => Err(refusal(path, text!("file-no-case"))),
        None => Ok(found),
    }
}

impl Found {
    fn add_folder(
        &mut self,
        folder: &Path,
        neighbours: &mut Neighbours,
        grader: &Grader,
    ) -> io::Result<()> {
        let (mut paths, known) = (walk(folder)?, self.cases.len());
        paths.sort_by_cached_key(|path| natural_key(path));
        let answers: Vec<_> = paths.iter().map(|path| neighbours.answer_file(path)).collect();
        let answer_files: FxHashSet<_> = answers.iter().flatten().collect();
        for (path, answer_file) in
            paths.iter().zip(&answers).filter(|(path, _)| !answer_files.contains(path))
        {
            let name = file_name(path).to_lowercase();
            let may_be_case = path.is_file()
                && (answer_file.is_some() || is_input_name(&name) || name.ends_with(".txt"));
            match may_be_case
                .then(|| load(path, answer_file.as_deref(), grader))
                .transpose()?
                .flatten()
            {
                Some(case) => self.cases.push(case),
                None => self.left_out.push(streams::name(path)),
            }
        }
        if self.cases.len() == known {
            return Err(refusal(folder, text!("file-no-cases")));
        }
        Ok(())
    }
}

/// By which `hunt-7.in` comes before `hunt-7-2.in`, and that before `hunt-7-10.in`.
fn natural_key(path: &Path) -> Vec<(Option<u64>, Vec<u8>)> {
    let stem = path.with_extension("").into_os_string().into_encoded_bytes();
    let parts = stem.chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
    parts.map(|part| (readable(part).parse().ok(), part.to_vec())).collect()
}

fn load(path: &Path, answer_file: Option<&Path>, grader: &Grader) -> io::Result<Option<Case>> {
    if answer_file.is_some() || is_input_name(&file_name(path)) {
        return pair(path, answer_file, grader).map(Some);
    }
    let (name, bytes, config) = (streams::name(path), streams::read(path)?, &grader.config);
    Ok(Case::of_report(name.clone(), &bytes, config)
        .or_else(|| Case::of_divided(name, &bytes, config)))
}

fn pair(input: &Path, answer_file: Option<&Path>, grader: &Grader) -> io::Result<Case> {
    let (text, answers) = (streams::read(input)?, answer_file.map(streams::read).transpose()?);
    let expected = answer_file.map(streams::name).zip(answers.as_deref());
    Ok(Case::new(streams::name(input), &text, expected, &grader.config, grader.comparison))
}
