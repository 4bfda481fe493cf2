//! Builds C and C++.

use std::ffi::OsString;
use std::io;
use std::path::{Path, PathBuf};

use super::choice::{Choice, is_copy};
use super::compiler::{self, Product, operand};
use super::files;
use super::language::Language;
use super::lens::Blueprint;
use super::reach::{has, included, reach, spelt};
use super::source::{Role, Source};
use super::tree::Tree;
use crate::judge::{BuildNote, Recipe, Unbuilt};

/// What to try if the compiler's own standard fails. Older compilers know C++20 only as `2a`.
const CPP_STANDARDS: [(&str, &str); 4] = [
    ("C++20", "-std=gnu++2a"),
    ("C++98", "-std=gnu++98"),
    ("C++11", "-std=gnu++11"),
    ("C++23", "-std=gnu++2b"),
];
const C_STANDARDS: [(&str, &str); 1] = [("C89", "-std=gnu89")];
/// What the linkers of GCC and Clang say of a function that no file defines.
const UNDEFINED: [&str; 3] = ["undefined reference", "undefined symbol", "Undefined symbols"];

struct Workshop<'a> {
    language: Language,
    sources: &'a [Source],
    folder: PathBuf,
    program: PathBuf,
}

/// What came of compiling some files, and what had to be changed for that.
struct Outcome<'a> {
    files: Vec<&'a Source>,
    notes: Vec<BuildNote>,
    /// The command that worked, but for its output.
    command: Result<Vec<OsString>, Unbuilt>,
}

pub(super) fn build(choice: &Choice, tree: &Tree, folder: &Path, recipe: &mut Recipe) -> Product {
    let program = folder.join("program").with_extension(std::env::consts::EXE_EXTENSION);
    let (language, sources) = (choice.language, &tree.sources[..]);
    let workshop = Workshop { language, sources, folder: folder.join("source"), program };
    let mut outcome = workshop.compile(choice.files.clone())?;
    if outcome.says(&UNDEFINED) {
        let all = reach(&[choice.files.clone(), helpers(choice, sources)].concat(), sources);
        if all.len() > choice.files.len() {
            outcome = workshop.without_broken(workshop.compile(all)?)?.or(outcome);
        }
    } else {
        outcome = workshop.without_broken(outcome)?;
    }
    recipe.files = outcome.files.iter().map(|file| file.name.clone()).collect();
    recipe.notes.extend(outcome.notes);
    let blueprint = Blueprint::new(&outcome.files, workshop.folder);
    Ok(outcome
        .command
        .map(|compile| (vec![workshop.program.into()], Blueprint { compile, ..blueprint })))
}

/// The files without `main` that could define what a program lacks, though it names none of them.
fn helpers<'a>(choice: &Choice, sources: &'a [Source]) -> Vec<&'a Source> {
    let start = choice.files[0];
    let is_helper = |file: &&Source| {
        let is_near = file.folder() == start.folder()
            || (file.role == Role::HandedIn
                && (file.folder().starts_with(start.folder()) || choice.others.is_empty()));
        file.language.is_native()
            && !(file.is_header() || file.code.has_main() || has(&choice.files, file))
            && is_near
            && (is_copy(start) || !is_copy(file))
    };
    sources.iter().filter(is_helper).collect()
}

impl<'a> Outcome<'a> {
    fn said(&self) -> &str {
        if let Err(Unbuilt::CompileError(said)) = &self.command { said } else { "" }
    }

    fn says(&self, phrases: &[&str]) -> bool {
        phrases.iter().any(|phrase| self.said().contains(phrase))
    }

    /// This one if it worked, and else `other`.
    fn or(self, other: Self) -> Self {
        if self.command.is_ok() { self } else { other }
    }

    /// The file that the compiler first complains of, unless the program starts there.
    fn broken(&self) -> Option<&'a Source> {
        let first = self.said().lines().next()?;
        let others = self.files[1..].iter().filter(|file| !file.is_header());
        others.copied().find(|file| {
            let place = format!("{}:", file.name);
            first.starts_with(&place) || first.contains(&format!(" {place}"))
        })
    }
}

impl<'a> Workshop<'a> {
    /// Leaves out each file that does not compile, if the program turns out not to need it.
    fn without_broken(&self, first: Outcome<'a>) -> io::Result<Outcome<'a>> {
        let Some(broken) = first.broken() else { return Ok(first) };
        let rest = first.files.iter().copied().filter(|&file| !has(&[broken], file));
        let mut next = self.without_broken(self.compile(rest.collect())?)?;
        next.notes.push(BuildNote::LeftOut(broken.name.clone()));
        Ok(next.or(first))
    }

    fn compile(&self, files: Vec<&'a Source>) -> io::Result<Outcome<'a>> {
        let mut notes = self.lay_out(&files)?;
        let arguments = self.arguments(&files);
        let run = |more: &[&str]| {
            let words: Vec<_> = more.iter().map(OsString::from).chain(arguments.clone()).collect();
            let all = [&words[..], &["-o".into(), self.program.clone().into()]].concat();
            io::Result::Ok(
                compiler::compile(self.language, &all, &self.folder)?
                    .map(|compiler| [compiler, words].concat()),
            )
        };
        let outcome = Outcome { files, notes: notes.clone(), command: run(&[])? };
        let standards: &[_] =
            if self.language == Language::Cpp { &CPP_STANDARDS } else { &C_STANDARDS };
        // No other standard mends a link.
        let is_hopeless = |outcome: &Outcome| {
            outcome.says(&UNDEFINED) || outcome.says(&["ld returned", "linker command"])
        };
        for &(name, flag) in standards {
            if outcome.said().is_empty() || is_hopeless(&outcome) {
                break;
            }
            let other =
                Outcome { files: outcome.files.clone(), notes: Vec::new(), command: run(&[flag])? };
            if other.command.is_ok() || is_hopeless(&other) {
                notes.push(BuildNote::Standard(name));
                return Ok(Outcome { notes, ..other });
            }
        }
        Ok(outcome)
    }

    /// Writes the files where the compiler will look for them.
    fn lay_out(&self, files: &[&Source]) -> io::Result<Vec<BuildNote>> {
        let _ = std::fs::remove_dir_all(&self.folder);
        let mut notes = Vec::new();
        for file in files {
            files::write(&self.folder.join(&file.name), &file.bytes)?;
            notes.extend(file.notes.iter().cloned());
        }
        for (file, name) in
            files.iter().flat_map(|file| file.code.includes().map(move |name| (file, name)))
        {
            let is_inside =
                |place: &String| !place.contains(':') && (cfg!(unix) || !place.contains('\\'));
            if let Some((meant, place)) =
                included(file, name, self.sources).zip(spelt(file, name).filter(is_inside))
                && !self.folder.join(&place).exists()
            {
                let line = format!("#include \"{}\"\n", self.folder.join(&meant.name).display());
                files::write(&self.folder.join(place), line.as_bytes())?;
                notes.push(BuildNote::Included(name.into(), meant.name.clone()));
            }
        }
        Ok(notes)
    }

    fn arguments(&self, files: &[&Source]) -> Vec<OsString> {
        let is_included = |file: &Source| {
            let includes = |user: &&Source| {
                user.code
                    .includes()
                    .filter_map(|name| included(user, name, self.sources))
                    .any(|own| has(&[own], file))
            };
            files.iter().any(includes)
        };
        let units = files[1..].iter().filter(|file| !file.is_header() && !is_included(file));
        // No optimisation, as in the course: it can change what a program with a stray pointer does.
        let kind = if self.language == Language::Cpp { "c++" } else { "c" };
        let mut arguments: Vec<OsString> = vec!["-w".into()];
        // What it includes may lie outside the submission, or have any name.
        arguments.extend(
            files[0].path.parent().into_iter().flat_map(|own| ["-iquote".into(), own.into()]),
        );
        arguments.extend(["-x", kind].map(OsString::from));
        arguments.extend(files[..1].iter().chain(units).map(|file| operand(&file.name)));
        arguments.push("-lm".into());
        arguments
    }
}
