//! The interpreter under test: a command as it was given, or source that has been built.

use std::ffi::OsString;
use std::io;
use std::path::Path;
use std::sync::Arc;

use super::child;
use super::child::Limits;
use super::launcher::{Folder, Launcher};
use crate::files::Scratch;
use crate::judge::Attempt;
use crate::judge::locate::Listing;
use crate::submission::build::blueprint::Blueprint;
use crate::submission::find::executable;
use crate::submission::find::language::Language;

pub(crate) struct Program {
    command: Vec<OsString>,
    variables: &'static [(&'static str, &'static str)],
    blueprint: Option<Blueprint>,
    launcher: Launcher,
    /// They hold what was unpacked and built, for as long as it is run.
    _folders: Vec<Arc<Scratch>>,
}

impl Program {
    pub(crate) fn new(
        command: Vec<OsString>,
        blueprint: Option<Blueprint>,
        launcher: Launcher,
        folders: Vec<Arc<Scratch>>,
    ) -> Self {
        Self { command, variables: &[], blueprint, launcher, _folders: folders }
    }

    pub(crate) fn of_command(words: &[OsString]) -> Self {
        let (mut command, first) = (words.to_vec(), Path::new(&words[0]));
        if first.components().count() == 1
            && executable::on_path(first).is_none()
            && let Some(local) = executable::find(first)
        {
            command[0] = local.into();
        }
        Self::new(command, None, Launcher::default(), Vec::new())
    }

    /// The same program with these environment variables, for as long as this one lasts.
    pub(crate) fn with(&self, variables: &'static [(&str, &str)]) -> Self {
        Self {
            variables,
            ..Self::new(self.command.clone(), None, self.launcher.clone(), Vec::new())
        }
    }

    pub(crate) fn command(&self) -> &[OsString] {
        &self.command
    }

    pub(crate) fn launcher(&self) -> &Launcher {
        &self.launcher
    }

    /// The files of its source.
    pub fn listings(&self) -> &[Arc<Listing>] {
        self.blueprint().map_or(&[], |blueprint| &blueprint.listings)
    }

    pub(crate) fn blueprint(&self) -> Option<&Blueprint> {
        self.blueprint.as_ref()
    }

    pub(crate) fn run(
        &self,
        input: &[u8],
        expected: usize,
        mut limits: Limits,
    ) -> io::Result<Attempt> {
        let mut words = self.command.clone();
        if self.launcher.folder == Folder::Own {
            self.confine(&mut words, &mut limits);
        }
        let (mut command, _folder) = self.launcher.program(&words)?;
        command.envs(self.variables.iter().copied());
        child::run(command, input, expected, limits)
    }

    /// Lets the system refuse more memory than the limit, where it can.
    fn confine(&self, words: &mut Vec<OsString>, limits: &mut Limits) {
        if self.blueprint().is_some_and(|blueprint| blueprint.language == Language::Java) {
            // Java reserves far more addresses than it uses, so only its own cap is a fair one.
            words.insert(1, format!("-Xmx{}k", (limits.memory >> 10).max(16 << 10)).into());
            limits.memory = usize::MAX;
        } else if cfg!(unix) {
            // The program's name and arguments reach the shell as arguments, never as its script.
            let script =
                format!("ulimit -c 0; ulimit -v {} 2>/dev/null; exec \"$@\"", limits.memory >> 10);
            words.splice(..0, ["/bin/sh", "-c", &script, "sh"].map(OsString::from));
        }
    }
}
