//! Where the processes of one submission run, and which files they need.

use std::ffi::OsString;
use std::io;
use std::path::{Path, PathBuf};
use std::process::Command;

use super::sandbox;
use crate::files::Scratch;
use crate::submission::build::toolchain;

/// Only the sandbox keeps a process to these paths, which are absolute.
#[derive(Clone, Default)]
pub(crate) struct Launcher {
    pub folder: Folder,
    pub readable: Vec<PathBuf>,
    pub writable: Vec<PathBuf>,
}

/// Where a student's program runs.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Folder {
    #[default]
    Current,
    /// A new one for each run, as the programs of a class get.
    Own,
}

impl Launcher {
    pub fn reading(&self, path: &Path) -> Self {
        Self { readable: [&self.readable[..], &[path.into()]].concat(), ..self.clone() }
    }

    pub fn writing(&self, path: &Path) -> Self {
        Self { writable: [&self.writable[..], &[path.into()]].concat(), ..self.clone() }
    }

    /// Every process that we start is made here.
    pub fn command(&self, words: &[OsString]) -> Command {
        let mut command = sandbox::command(words, self);
        command.envs(
            toolchain::search_path().filter(|_| !sandbox::is_enabled()).map(|path| ("PATH", path)),
        );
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
