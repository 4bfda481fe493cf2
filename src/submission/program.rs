//! The interpreter under test: a command as it was given, or source that has been built.

use std::ffi::OsString;
use std::io;
use std::path::Path;
use std::time::Duration;

use super::child::{self, command};
use super::executable;
use super::language::Language;
use super::scratch::Scratch;
use crate::judge::Attempt;

pub(crate) struct Program {
    command: Vec<OsString>,
    language: Option<Language>,
    /// They hold what was unpacked and built, for as long as it is run.
    _folders: Vec<Scratch>,
}

impl Program {
    pub(super) fn new(
        command: Vec<OsString>,
        language: Option<Language>,
        folders: Vec<Scratch>,
    ) -> Self {
        Self { command, language, _folders: folders }
    }

    pub(super) fn of_command(words: &[OsString]) -> Self {
        let (mut command, first) = (words.to_vec(), Path::new(&words[0]));
        if first.components().count() == 1
            && executable::on_path(first).is_none()
            && let Some(local) = executable::find(first)
        {
            command[0] = local.into();
        }
        Self::new(command, None, Vec::new())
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
