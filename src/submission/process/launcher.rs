//! Makes the commands of one submission, with the folder, the files and the variables that they need.

use std::ffi::OsString;
use std::io;
use std::path::{Path, PathBuf};
use std::process::Command;

use super::sandbox;
use crate::files::Scratch;

/// Only the sandbox keeps a process to these paths, which are absolute.
#[derive(Clone, Default)]
pub(crate) struct Launcher {
    pub folder: Folder,
    pub readable: Vec<PathBuf>,
    pub writable: Vec<PathBuf>,
    pub variables: Vec<(&'static str, OsString)>,
}

/// Where a student's program runs.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Folder {
    #[default]
    Current,
    /// A new one for each run, as the programs of a class get.
    Own,
}

/// The PATH of every child, unless its launcher sets another.
pub(crate) fn search_path() -> OsString {
    match sandbox::is_enabled() {
        true => sandbox::PATH.into(),
        false => std::env::var_os("PATH").unwrap_or_default(),
    }
}

/// The same with the folder of `program` first.
pub(crate) fn search_path_for(program: &Path) -> OsString {
    let (own, usual) = (program.parent().map(Path::to_owned), search_path());
    std::env::join_paths(own.into_iter().chain(std::env::split_paths(&usual))).unwrap_or(usual)
}

impl Launcher {
    pub fn setting(&self, variables: &[(&'static str, OsString)]) -> Self {
        Self { variables: [&self.variables, variables].concat(), ..self.clone() }
    }

    pub fn reading(&self, path: &Path) -> Self {
        Self { readable: [&self.readable[..], &[path.into()]].concat(), ..self.clone() }
    }

    pub fn writing(&self, path: &Path) -> Self {
        Self { writable: [&self.writable[..], &[path.into()]].concat(), ..self.clone() }
    }

    /// Every process that we start is made here.
    pub fn command(&self, words: &[OsString]) -> Command {
        let mut command = sandbox::command(words, self);
        command.envs(self.variables.iter().cloned());
        command
    }

    /// The same for a student's program, with its own folder if it gets one. That must outlast the run.
    pub fn program(&self, words: &[OsString]) -> io::Result<(Command, Option<Scratch>)> {
        if self.folder == Folder::Current {
            return Ok((self.command(words), None));
        }
        let folder = Scratch::new()?;
        let mut command = self.writing(folder.path()).command(words);
        command.current_dir(folder.path()).env("TMPDIR", folder.path());
        Ok((command, Some(folder)))
    }
}
