//! Makes the commands of one submission, with the folder, the files and the variables that they need.

use std::ffi::OsString;
use std::io;
use std::path::{Path, PathBuf};
use std::process::Command;

use super::sandbox::{self, Mounts};
use super::workspace::Workspace;

/// Only the sandbox keeps a process to these paths, which are absolute.
#[derive(Clone, Default)]
pub(crate) struct Launcher {
    /// The folders with the submission's own files and builds.
    own: Vec<PathBuf>,
    readable: Vec<PathBuf>,
    writable: Vec<PathBuf>,
    variables: Vec<(&'static str, OsString)>,
    isolation: Isolation,
}

/// What the runs of a student's program share.
#[derive(Clone, Default)]
enum Isolation {
    /// They run in the current folder, on the files themselves.
    #[default]
    None,
    /// Each gets a new copy of the submission's folders, and starts in the copy of this one.
    Copies(PathBuf),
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
    /// For the submission in `folder`, whose runs must learn nothing from each other. They begin in `start`.
    pub fn isolating(folder: &Path, start: &Path) -> Self {
        Self { isolation: Isolation::Copies(start.into()), ..Self::default().owning(folder) }
    }

    pub fn owning(&self, folder: &Path) -> Self {
        Self { own: [&self.own[..], &[folder.into()]].concat(), ..self.clone() }
    }

    pub fn reading(&self, paths: &[PathBuf]) -> Self {
        Self { readable: [&self.readable, paths].concat(), ..self.clone() }
    }

    pub fn writing(&self, path: &Path) -> Self {
        Self { writable: [&self.writable[..], &[path.into()]].concat(), ..self.clone() }
    }

    pub fn setting(&self, variables: &[(&'static str, OsString)]) -> Self {
        Self { variables: [&self.variables, variables].concat(), ..self.clone() }
    }

    /// Every process that we start is made here.
    fn mounting(&self, words: &[OsString], mounts: &Mounts) -> Command {
        let mut command = sandbox::command(words, mounts);
        command.envs(self.variables.iter().cloned());
        command
    }

    /// The command of a compiler or another tool.
    pub fn command(&self, words: &[OsString]) -> Command {
        let readable = [&self.readable[..], &self.own].concat();
        self.mounting(
            words,
            &Mounts { temporary: None, readable: &readable, writable: &self.writable },
        )
    }

    /// The command of a student's program, with its workspace if it gets one. That must outlast the run.
    pub fn program(&self, words: &[OsString]) -> io::Result<(Command, Option<Workspace>)> {
        let Isolation::Copies(start) = &self.isolation else {
            return Ok((self.command(words), None));
        };
        let workspace = Workspace::new(&self.own)?;
        let words: Vec<_> = words.iter().map(|word| workspace.redirected(word)).collect();
        let (temporary, writable) =
            (workspace.temporary(), [&self.writable[..], &[workspace.path().into()]].concat());
        let mounts =
            Mounts { temporary: Some(&temporary), readable: &self.readable, writable: &writable };
        let mut command = self.mounting(&words, &mounts);
        command.current_dir(workspace.redirected(start.as_os_str())).env("TMPDIR", temporary);
        Ok((command, Some(workspace)))
    }
}
