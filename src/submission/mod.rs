//! Turns what a student hands in into a running program.
//!
//! `find` gathers the files and picks the program among them, `build` compiles it in a scratch folder,
//! and `process` runs it. `instrument` builds it again, to learn which lines it runs. Each step says in a
//! [`Recipe`] what it chose or changed.

pub(crate) mod build;
pub(crate) mod find;
mod instrument;
pub(crate) mod process;

use std::ffi::OsString;
use std::io;

pub(crate) use build::Built;
pub(crate) use find::is_program_file;
pub(crate) use find::watch::Watch;
pub(crate) use instrument::Instruments;
pub(crate) use process::group::{is_interrupted, stop_on_interrupt};
pub(crate) use process::program::Program;
pub(crate) use process::runner::{Budget, Processes};

use crate::judge::Recipe;
use crate::language::Dialect;
use build::build;
use find::{choice, prebuilt, tree_of};
use process::launcher::Launcher;

/// What stands after `--`: source files, a folder, an archive, or else a command.
pub(crate) fn of_command(words: &[OsString], project: Option<Dialect>) -> io::Result<Built> {
    let command = || Built { program: Ok(Program::of_command(words)), recipe: Recipe::default() };
    let Some(tree) = tree_of(words)? else { return Ok(command()) };
    prebuilt::instead(&tree, project).map_or_else(
        || build(&tree, choice::choose(&tree.sources, project), &Launcher::default()),
        Ok,
    )
}
