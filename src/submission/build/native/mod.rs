//! Builds C and C++.

mod layout;
mod returns;

use std::ffi::OsString;
use std::io;
use std::path::{Path, PathBuf};

use rayon::prelude::*;

use super::blueprint::Blueprint;
use super::compiler::{self, Product, Said, UNDEFINED, ascii_name, operand};
use crate::judge::{BuildNote, Recipe};
use crate::submission::find::choice::{Choice, is_copy};
use crate::submission::find::dependencies::{has, included, with_dependencies};
use crate::submission::find::language::Language;
use crate::submission::find::source::{Role, Source};
use crate::submission::find::tree::Tree;
use crate::submission::process::launcher::Launcher;
use layout::{HEADERS, lay_out};

/// What to try if the compiler's own standard fails. Older compilers know only these names for them.
const CPP_STANDARDS: [(&str, &str); 6] = [
    ("C++98", "-std=gnu++98"),
    ("C++11", "-std=gnu++0x"),
    ("C++14", "-std=gnu++1y"),
    ("C++17", "-std=gnu++1z"),
    ("C++20", "-std=gnu++2a"),
    ("C++23", "-std=gnu++2b"),
];
const C_STANDARDS: [(&str, &str); 2] = [("C89", "-std=gnu89"), ("C99", "-std=gnu99")];

struct Builder<'a> {
    language: Language,
    compiler: &'a [OsString],
    sources: &'a [Source],
    folder: PathBuf,
    launcher: &'a Launcher,
}

/// What came of compiling some files, and what had to be changed for that.
struct Outcome<'a> {
    files: Vec<&'a Source>,
    notes: Vec<BuildNote>,
    /// The command that worked, but for its output; or what the compiler said.
    command: Result<Vec<OsString>, String>,
}

pub(super) fn build(
    choice: &Choice,
    tree: &Tree,
    compiler: &[OsString],
    folder: &Path,
    launcher: &Launcher,
    recipe: &mut Recipe,
) -> Product {
    let (language, sources) = (choice.language, &tree.sources[..]);
    let builder = Builder { language, compiler, sources, folder: folder.join("source"), launcher };
    let mut outcome = builder.compile(choice.files.clone())?;
    if outcome.says(&UNDEFINED) {
        let all =
            with_dependencies(&[choice.files.clone(), helpers(choice, sources)].concat(), sources);
        if all.len() > choice.files.len() {
            outcome = builder.without_broken(builder.compile(all)?)?.or(outcome);
        }
    } else {
        outcome = builder.without_broken(outcome)?;
    }
    recipe.files = outcome.files.iter().map(|file| file.name.clone()).collect();
    recipe.notes.extend(outcome.notes);
    let names = outcome.files.iter().map(|file| ascii_name(&file.name)).collect();
    let blueprint = Blueprint { names, ..Blueprint::new(&outcome.files, builder.folder) };
    Ok(match outcome.command {
        Ok(compile) => Ok((vec![program(folder).into()], Blueprint { compile, ..blueprint })),
        Err(said) => Err(compiler::error(&said)),
    })
}

fn program(folder: &Path) -> PathBuf {
    folder.join("program").with_extension(std::env::consts::EXE_EXTENSION)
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
        if let Err(said) = &self.command { said } else { "" }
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

impl<'a> Builder<'a> {
    /// Leaves out each file that does not compile, if the program turns out not to need it.
    fn without_broken(&self, first: Outcome<'a>) -> io::Result<Outcome<'a>> {
        let Some(broken) = first.broken() else { return Ok(first) };
        let rest = first.files.iter().copied().filter(|&file| !has(&[broken], file));
        let mut next = self.without_broken(self.compile(rest.collect())?)?;
        next.notes.push(BuildNote::LeftOut(broken.name.clone()));
        Ok(next.or(first))
    }

    /// What the compiler says of `files`, by their own names.
    fn run(&self, files: &[&Source], flags: &[&str]) -> io::Result<Said> {
        let flags = flags.iter().map(OsString::from);
        let output = ["-o".into(), program("..".as_ref()).into()];
        let arguments: Vec<_> = flags.chain(self.arguments(files)).chain(output).collect();
        let renamed = |said| {
            files
                .iter()
                .fold(said, |said: String, file| said.replace(&ascii_name(&file.name), &file.name))
        };
        Ok(compiler::run(self.compiler, &arguments, &self.folder, self.launcher)?
            .map(renamed)
            .map_err(renamed))
    }

    fn compile(&self, files: Vec<&'a Source>) -> io::Result<Outcome<'a>> {
        let mut notes = lay_out(&files, self.sources, &self.folder)?;
        let (mut said, mut standard) = (self.run(&files, &["-Wreturn-type"])?, None);
        if said.as_ref().is_err_and(|said| said.contains("warning:")) {
            said = self.run(&files, &["-w"])?;
        }
        // No other standard fixes a link.
        let is_of_linker = |said: &str| {
            UNDEFINED
                .iter()
                .chain(&["ld returned", "linker command"])
                .any(|words| said.contains(words))
        };
        if let Err(first) = said.clone()
            && !is_of_linker(&first)
        {
            match self.other_standard(&files, first)? {
                Ok((name, flag)) => {
                    (said, standard) = (self.run(&files, &["-w", flag])?, Some(flag));
                    notes.push(BuildNote::Standard(name));
                }
                Err(fewest) => said = Err(fewest),
            }
        }
        notes.extend(said.iter().flat_map(|warnings| returns::missing(warnings, &files)));
        let flags: Vec<_> = standard.into_iter().chain(["-w"]).map(OsString::from).collect();
        let command = said.map(|_| [self.compiler, &flags, &self.arguments(&files)].concat());
        Ok(Outcome { files, notes, command })
    }

    /// The oldest standard that takes `files`. If none does, the student's own is that with the fewest
    /// errors, and they are the result. `first` has those of the compiler's usual one.
    fn other_standard(
        &self,
        files: &[&Source],
        first: String,
    ) -> io::Result<Result<(&'static str, &'static str), String>> {
        let standards: &[_] =
            if self.language == Language::Cpp { &CPP_STANDARDS } else { &C_STANDARDS };
        let check = |&(_, flag): &(_, &str)| self.run(files, &["-w", "-fsyntax-only", flag]);
        let mut errors = vec![first];
        let checked: Vec<_> = standards.par_iter().map(check).collect();
        for (&standard, said) in standards.iter().zip(checked) {
            match said? {
                Ok(_) => return Ok(Ok(standard)),
                // The compiler does not know this one.
                Err(said) if said.contains(standard.1) => {}
                Err(said) => errors.push(said),
            }
        }
        Ok(Err(errors
            .into_iter()
            .min_by_key(|said| said.matches("error:").count())
            .unwrap_or_default()))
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
        let mut arguments: Vec<OsString> = vec!["-idirafter".into(), HEADERS.into()];
        // What it includes may lie outside the submission, or have any name.
        arguments.extend(
            files[0].path.parent().into_iter().flat_map(|own| ["-iquote".into(), own.into()]),
        );
        arguments.extend(["-x", kind].map(OsString::from));
        arguments
            .extend(files[..1].iter().chain(units).map(|file| operand(&ascii_name(&file.name))));
        arguments.push("-lm".into());
        arguments
    }
}
