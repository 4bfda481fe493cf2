//! A student's program under instruments: coverage, the line of a crash, and checks of memory.

mod gcov;
mod native;
mod python;
mod trace;

use std::cell::Cell;
use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use rayon::prelude::*;

use super::build::blueprint::Blueprint;
use super::find::language::Language;
use super::process::child::{self, Keep, Limits};
use super::process::launcher::Launcher;
use super::process::workspace::Workspace;
use super::{Budget, Processes, Program};
use crate::files::{self, Scratch};
use crate::judge::hint::{Clue, Hint, Listing, Mishap, Spot};
use crate::judge::locate::{Coverage, Fill, Inspector, Lack};
use crate::judge::run::Runner;
use crate::judge::{Attempt, Ending};

use native::{Build, Builds, Kind};

/// Longer than any run of a small input takes under instruments.
const RUN_TIME: Duration = Duration::from_secs(3);
/// A hang may flood for a while before it is stopped.
const OUTPUT: usize = 32 << 20;

pub(crate) struct Instruments<'a> {
    program: &'a Program,
    blueprint: &'a Blueprint,
    builds: Builds,
    budget: Budget,
    lack: Cell<Option<Lack>>,
}

fn run(
    words: &[OsString],
    launcher: &Launcher,
    input: &str,
    variables: &[(&str, OsString)],
    keep: Keep,
) -> Option<Attempt> {
    Some(run_in_workspace(words, launcher, input, variables, keep)?.0)
}

/// The same for a program that writes records to `folder`. They come back in a new folder, without any
/// link, by which the program could make us read or write a file outside its sandbox.
fn run_recording(
    words: &[OsString],
    launcher: &Launcher,
    input: &str,
    variables: &[(&str, OsString)],
    folder: &Path,
) -> Option<(Attempt, Scratch)> {
    let (attempt, workspace) =
        run_in_workspace(words, &launcher.owning(folder), input, variables, Keep::End)?;
    let written = PathBuf::from(redirected(folder.as_os_str(), workspace.as_ref()));
    let (paths, records) =
        (files::is_folder(&written).then(|| files::walk(&written))?, Scratch::new().ok()?);
    for path in paths.ok()?.iter().filter(|path| path.is_file() && !path.is_symlink()) {
        std::fs::rename(path, records.path().join(path.file_name()?)).ok()?;
    }
    Some((attempt, records))
}

fn redirected(word: &OsStr, workspace: Option<&Workspace>) -> OsString {
    workspace.map_or(word.into(), |own| own.redirected(word))
}

fn run_in_workspace(
    words: &[OsString],
    launcher: &Launcher,
    input: &str,
    variables: &[(&str, OsString)],
    keep: Keep,
) -> Option<(Attempt, Option<Workspace>)> {
    let (mut command, workspace) = launcher.program(words).ok()?;
    command
        .envs(variables.iter().map(|(name, value)| (name, redirected(value, workspace.as_ref()))));
    let limits = Limits { workspace: workspace.as_ref(), ..Limits::of_tool(RUN_TIME) };
    let attempt = child::run_raw(command, input.as_bytes(), OUTPUT, limits, keep).ok()?;
    Some((Attempt { output: child::as_on_unix(attempt.output), ..attempt }, workspace))
}

impl<'a> Instruments<'a> {
    /// There are none for a program without source.
    pub fn new(program: &'a Program, budget: Budget) -> Option<Self> {
        let (builds, lack) = Default::default();
        Some(Self { program, blueprint: program.blueprint()?, builds, budget, lack })
    }

    /// Starts in the background the build that places wait for.
    pub fn prepare(&self) {
        self.start(Kind::Zeros);
    }

    /// Only C and C++ are built again.
    fn builds(&self) -> Option<&Builds> {
        Some(&self.builds).filter(|_| self.blueprint.language.is_native())
    }

    fn start(&self, kind: Kind) {
        self.builds().inspect(|builds| builds.start(kind, self.blueprint));
    }

    fn build(&self, kind: Kind) -> Option<&Build> {
        let builds = self.builds()?;
        self.attempt(|| builds.get(kind, self.blueprint).map(Some))
    }

    fn runner<'b>(&self, program: &'b Program) -> Box<dyn Runner + 'b> {
        Box::new(Processes::new(program, self.budget))
    }

    fn native_crash(&self, kind: Kind, input: &str) -> Option<Hint> {
        let build = self.build(kind)?;
        self.attempt(|| build.crash_site(self.blueprint, input))
    }

    /// The result of `work`, if there is time and it has all that it needs.
    fn attempt<T>(&self, work: impl FnOnce() -> Result<Option<T>, Lack>) -> Option<T> {
        let result = if self.budget.is_over() { Err(Lack::Time) } else { work() };
        result.unwrap_or_else(|lack| {
            self.note(lack);
            None
        })
    }

    /// `limit` is for a run that does not end by itself.
    fn cover_all(
        &self,
        inputs: &[&str],
        limit: Option<Duration>,
    ) -> Vec<Option<(Attempt, Coverage)>> {
        let (blueprint, program) = (self.blueprint, self.program);
        let covered = inputs.first().and_then(|_| {
            self.attempt(|| {
                let inputs = inputs.par_iter();
                match self.builds() {
                    Some(builds) => {
                        let build = builds.get(Kind::Zeros, blueprint)?;
                        let cover = |input: &&str| gcov::cover(build, blueprint, input, limit);
                        inputs.map(cover).collect::<Result<_, _>>().map(Some)
                    }
                    None if blueprint.language == Language::Python => {
                        let cover = |input: &&str| python::cover(program, blueprint, input, limit);
                        Ok(Some(inputs.map(cover).collect()))
                    }
                    None => Ok(None),
                }
            })
        });
        covered.unwrap_or_else(|| inputs.iter().map(|_| None).collect())
    }
}

impl Inspector for Instruments<'_> {
    fn listings(&self) -> &[Arc<Listing>] {
        &self.blueprint.listings
    }

    fn checks_memory(&self) -> bool {
        self.builds().is_some()
    }

    fn prepare_memory_checks(&self) {
        [Kind::Checked, Kind::Junk, Kind::Zeros].into_iter().for_each(|kind| self.start(kind));
    }

    fn cover(&self, inputs: &[&str]) -> Vec<Option<(Attempt, Coverage)>> {
        self.cover_all(inputs, None)
    }

    fn interrupt(&self, input: &str) -> Option<Coverage> {
        Some(self.cover_all(&[input], Some(Duration::from_millis(200))).pop()??.1)
    }

    fn crash_site(&self, input: &str) -> Option<Hint> {
        if self.builds().is_some() {
            // The checks take a build of their own, so they are asked only what the first cannot tell.
            let own = self.native_crash(Kind::Zeros, input);
            let is_told =
                own.as_ref().is_some_and(|hint| hint.clue != Clue::Crash(Mishap::Unknown));
            return if is_told { own } else { self.misuse(input).or(own) };
        }
        let is_java = self.blueprint.language == Language::Java;
        let keep = if is_java { Keep::Start } else { Keep::End };
        let read = if is_java { trace::of_java } else { trace::of_python };
        let attempt = || run(self.program.command(), self.program.launcher(), input, &[], keep);
        read(&self.attempt(|| Ok(attempt()))?.complaints, self.blueprint)
    }

    fn checked(&self) -> Option<Box<dyn Runner + '_>> {
        Some(self.runner(&self.build(Kind::Checked)?.bare))
    }

    fn misuse(&self, input: &str) -> Option<Hint> {
        self.native_crash(Kind::Checked, input)
    }

    fn filled(&self, fill: Fill) -> Option<Box<dyn Runner + '_>> {
        let build = self.build(if fill == Fill::Zeros { Kind::Zeros } else { Kind::Junk })?;
        Some(self.runner(if fill == Fill::Untouched { &build.bare } else { &build.program }))
    }

    fn allocation(&self, input: &str) -> Option<Spot> {
        self.attempt(|| {
            self.builds().map_or(Ok(None), |builds| builds.allocation(self.blueprint, input))
        })
    }

    fn note(&self, lack: Lack) {
        self.lack.set(self.lack.get().or(Some(lack)));
    }

    fn lack(&self) -> Option<Lack> {
        self.lack.get().or(self.builds.has_used_guards().then_some(Lack::Sanitizer))
    }
}

fn has_crashed(attempt: &Attempt) -> bool {
    matches!(attempt.ending, Ending::Crashed(_))
}
