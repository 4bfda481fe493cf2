//! Turns what a student hands in into a running program.
//!
//! `tree` gathers the source files, `choice` picks the program among them, and `native`, `java` and
//! `python` build it in a scratch folder. Each says in a [`Recipe`] what it chose or changed.
//! `lens` builds it again with instruments.

mod access;
mod archive;
mod child;
mod choice;
mod code;
mod compiler;
mod digest;
mod entry;
mod executable;
mod family;
pub(crate) mod files;
mod java;
mod language;
mod lens;
mod meter;
mod native;
mod pace;
pub(crate) mod parallel;
mod prebuilt;
mod processes;
mod program;
mod progress;
mod python;
mod reach;
mod roster;
pub(crate) mod sandbox;
mod scratch;
mod source;
mod toolchain;
mod tree;
mod watch;

use std::ffi::OsString;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

pub(crate) use digest::Digest;
pub(crate) use entry::Entry;
pub(crate) use family::{is_interrupted, stop_on_interrupt};
pub(crate) use lens::Instruments;
pub(crate) use processes::{Budget, Processes};
pub(crate) use program::Program;
pub(crate) use progress::Progress;
pub(crate) use roster::Roster;
pub(crate) use watch::Watch;

use crate::judge::{Recipe, Unbuilt};
use crate::language::Dialect;
use access::Access;
use archive::Format;
use choice::Choice;
use language::Language;
use lens::Blueprint;
use scratch::Scratch;
use tree::{Links, Tree};

pub(crate) struct Built {
    pub program: Result<Program, Unbuilt>,
    pub recipe: Recipe,
}

/// What stands after `--`: source files, a folder, an archive, or else a command.
pub(crate) fn of_command(words: &[OsString], project: Option<Dialect>) -> io::Result<Built> {
    let command = || Built { program: Ok(Program::of_command(words)), recipe: Recipe::default() };
    let Some(tree) = tree_of(words)? else { return Ok(command()) };
    prebuilt::instead(&tree, project).map_or_else(
        || build(&tree, choice::choose(&tree.sources, project), &Access::default()),
        Ok,
    )
}

/// The source that `words` name, unless they are a command.
fn tree_of(words: &[OsString]) -> io::Result<Option<Tree>> {
    let paths: Vec<_> = words.iter().map(PathBuf::from).collect();
    Ok(match &paths[..] {
        [first, ..] if executable::is_script(first) => None,
        [path] if path.is_dir() && executable::find(path).is_none() => {
            Some(Tree::of(path, Links::Follow)?)
        }
        [path] if Format::of(path).is_some() => {
            Some(files::check(path).and_then(|()| Tree::of(path, Links::Follow))?)
        }
        _ if paths.iter().all(|path| language::is_source(path)) => Some(Tree::around(&paths)?),
        _ => None,
    })
}

/// Whether `path` is by its name a program or a part of one, and so no case.
pub(crate) fn is_program_file(path: &Path) -> bool {
    language::is_source(path) || language::extension(path).is_some_and(|own| own == "exe")
}

fn build(tree: &Tree, choice: Option<Choice>, access: &Access) -> io::Result<Built> {
    let mut recipe = Recipe { notes: tree.notes.clone(), ..Recipe::default() };
    let Some(choice) = choice else {
        let program = match &tree.executables[..] {
            [(name, path)] => {
                recipe.files.push(name.clone());
                Ok(Program::new(
                    vec![std::path::absolute(path)?.into()],
                    None,
                    access.clone(),
                    tree.unpacked.clone(),
                ))
            }
            _ => Err(recipe.take_closed_archive().unwrap_or(Unbuilt::NoProgram)),
        };
        return Ok(Built { program, recipe });
    };
    recipe.others = choice.others.iter().map(|other| other.name.clone()).collect();
    let compiler = match toolchain::find(choice.language) {
        Ok(compiler) => compiler,
        Err(reason) => {
            recipe.files = choice.files.iter().map(|file| file.name.clone()).collect();
            return Ok(Built { program: Err(reason), recipe });
        }
    };
    recipe.compiler = Some(compiler.description.clone());
    let build = match choice.language {
        Language::Cpp | Language::C => native::build,
        Language::Java => java::build,
        Language::Python => python::build,
    };
    let folder = Scratch::new()?;
    let product = build(
        &choice,
        tree,
        &compiler.words,
        folder.path(),
        &access.writing(folder.path()),
        &mut recipe,
    )?;
    let access = access.reading(folder.path());
    let folders = tree.unpacked.iter().cloned().chain([Arc::new(folder)]).collect();
    let program = product.map(|(command, blueprint)| {
        let blueprint = Blueprint { access: access.clone(), ..blueprint };
        Program::new(command, Some(blueprint), access, folders)
    });
    Ok(Built { program, recipe })
}
