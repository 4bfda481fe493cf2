//! The interpreter under test: a command as it was given, or source that has been built.

use std::ffi::OsString;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::child::{self, Limits};
use super::launcher::{Launcher, search_path_for};
use crate::files::{self, Scratch};
use crate::judge::Attempt;
use crate::judge::hint::Listing;
use crate::submission::build::blueprint::Blueprint;
use crate::submission::find::executable;
use crate::submission::find::language::{self, Language};

/// What Java may need besides the objects of its program.
const JAVA_MEMORY: usize = 512 << 20;

pub(crate) struct Program {
    command: Vec<OsString>,
    blueprint: Option<Blueprint>,
    launcher: Launcher,
    /// They hold what was unpacked and built, for as long as it is run.
    folders: Vec<Arc<Scratch>>,
}

impl Program {
    pub fn new(
        command: Vec<OsString>,
        blueprint: Option<Blueprint>,
        launcher: Launcher,
        folders: Vec<Arc<Scratch>>,
    ) -> Self {
        Self { command, blueprint, launcher, folders }
    }

    pub fn of_command(words: &[OsString]) -> Self {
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
    pub fn with(&self, variables: &[(&'static str, OsString)]) -> Self {
        Self::new(self.command.clone(), None, self.launcher.setting(variables), Vec::new())
    }

    /// The same program, which runs from a copy if it is an `.exe` of the student's own. Windows lets no IDE
    /// link a program again while it runs.
    pub fn detached(mut self) -> io::Result<Self> {
        let path = Path::new(&self.command[0]);
        // Such as `python.exe`, which needs the files around it.
        let is_tool = executable::on_path(path).is_some()
            || self.command[1..].iter().any(|word| Path::new(word).is_file());
        let is_exe = |path: &PathBuf| language::extension(path).is_some_and(|own| own == "exe");
        let found = executable::find(path).filter(|_| !is_tool && self.blueprint.is_none());
        let Some(original) = found.filter(is_exe) else { return Ok(self) };
        let folder = Scratch::new()?;
        let copy = folder.path().join(original.file_name().unwrap_or_default());
        std::fs::copy(&original, &copy).map_err(|error| files::about(&original, &error))?;
        self.command[0] = copy.into();
        // The libraries beside it must still be found.
        self.launcher = self.launcher.setting(&[("PATH", search_path_for(&original))]);
        self.folders.push(folder.into());
        Ok(self)
    }

    pub fn command(&self) -> &[OsString] {
        &self.command
    }

    pub fn launcher(&self) -> &Launcher {
        &self.launcher
    }

    /// The files of its source.
    pub fn listings(&self) -> &[Arc<Listing>] {
        self.blueprint().map_or(&[], |blueprint| &blueprint.listings)
    }

    pub fn blueprint(&self) -> Option<&Blueprint> {
        self.blueprint.as_ref()
    }

    pub fn run(&self, input: &[u8], expected: usize, mut limits: Limits) -> io::Result<Attempt> {
        let mut words = self.command.clone();
        if self.blueprint().is_some_and(|blueprint| blueprint.language == Language::Java) {
            // Java collects its garbage only near a cap, which would otherwise depend on the computer.
            words.insert(1, format!("-Xmx{}k", (limits.memory >> 10).max(16 << 10)).into());
            limits.memory = limits.memory.saturating_add(JAVA_MEMORY);
        }
        let (command, workspace) = self.launcher.program(&words)?;
        child::run(command, input, expected, Limits { workspace: workspace.as_ref(), ..limits })
    }
}
