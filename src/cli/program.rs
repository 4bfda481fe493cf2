//! The interpreter under test: a command as it was given, or source that has been built.

use std::ffi::OsString;
use std::io;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use super::build::{self, Language};
use super::scratch::Scratch;
use super::{child, files};
use crate::judge::{Attempt, Unbuilt};

pub(super) struct Program {
    pub command: Vec<OsString>,
    pub language: Option<Language>,
    /// Holds what was built, for as long as it is run.
    pub _folder: Option<Scratch>,
}

/// A program, or why there is none.
pub(super) type Built = Result<Program, Unbuilt>;

impl Program {
    fn plain(command: Vec<OsString>) -> Self {
        Self { command, language: None, _folder: None }
    }

    /// What stands after `--`.
    pub fn of_command(command: &[OsString]) -> io::Result<Built> {
        let path = Path::new(&command[0]);
        if let (Some(language), [_]) = (Language::of(path), command)
            && !is_script(path)
        {
            files::open(path)?;
            return build::build(language, &[path.to_owned()]);
        }
        let mut command = command.to_vec();
        // A bare name means a program on the PATH, but people expect this folder too.
        if path.components().count() == 1
            && !is_on_path(path)
            && let Some(local) = executable(Path::new("."), path)
        {
            command[0] = local.into();
        }
        Ok(Ok(Self::plain(command)))
    }

    /// A file or a folder that a student has handed in.
    pub fn of_submission(path: &Path) -> io::Result<Built> {
        let all = if path.is_dir() { files::walk(path)? } else { vec![path.to_owned()] };
        for language in Language::ALL {
            let sources: Vec<_> =
                all.iter().filter(|file| Language::of(file) == Some(language)).cloned().collect();
            if !sources.is_empty() {
                return build::build(language, &sources);
            }
        }
        Ok(match &all.iter().filter(|file| is_executable(file)).collect::<Vec<_>>()[..] {
            [only] => Ok(Self::plain(vec![std::path::absolute(only)?.into()])),
            _ => Err(Unbuilt::NoProgram),
        })
    }

    pub fn run(&self, input: &[u8], expected: usize, timeout: Duration) -> io::Result<Attempt> {
        child::run(command(&self.command), input, expected, timeout)
    }

    /// Runs it in a new folder, with at most `memory` bytes where the system can see to that.
    pub fn run_confined(
        &self,
        input: &[u8],
        expected: usize,
        timeout: Duration,
        memory: usize,
    ) -> io::Result<Attempt> {
        let mut words = self.command.clone();
        if self.language == Some(Language::Java) {
            // Java reserves far more addresses than it uses, so only its own cap is a fair one.
            words.insert(1, format!("-Xmx{}k", (memory >> 10).max(16 << 10)).into());
        } else if cfg!(unix) {
            // The program's name and arguments reach the shell as arguments, never as its script.
            let script =
                format!("ulimit -c 0; ulimit -v {} 2>/dev/null; exec \"$@\"", memory >> 10);
            words.splice(..0, ["/bin/sh", "-c", &script, "sh"].map(OsString::from));
        }
        let (mut command, folder) = (command(&words), Scratch::new()?);
        command.current_dir(folder.path());
        child::run(command, input, expected, timeout)
    }
}

pub(super) fn command(words: &[OsString]) -> Command {
    let mut command = Command::new(&words[0]);
    command.args(&words[1..]);
    command
}

/// Whether `path` runs by itself, through the interpreter that its first line names.
fn is_script(path: &Path) -> bool {
    is_executable(path)
        && std::fs::read(path)
            .is_ok_and(|bytes| bytes.starts_with(b"#!") && !bytes.contains(&b'\r'))
}

fn is_executable(path: &Path) -> bool {
    #[cfg(unix)]
    let may_run =
        |data: std::fs::Metadata| std::os::unix::fs::MetadataExt::mode(&data) & 0o111 != 0;
    #[cfg(not(unix))]
    let may_run =
        |_| path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("exe"));
    path.is_file() && path.metadata().is_ok_and(may_run)
}

fn executable(folder: &Path, name: &Path) -> Option<PathBuf> {
    let path = folder.join(name);
    [path.clone(), path.with_added_extension(std::env::consts::EXE_EXTENSION)]
        .into_iter()
        .find(|path| is_executable(path))
}

fn is_on_path(name: &Path) -> bool {
    std::env::split_paths(&std::env::var_os("PATH").unwrap_or_default())
        .any(|folder| executable(&folder, name).is_some())
}
