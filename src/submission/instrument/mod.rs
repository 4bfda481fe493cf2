//! A student's program under instruments: coverage, the line of a crash, and filled memory.

mod gcov;
mod native;
mod python;
mod trace;

use std::cell::{Cell, OnceCell};
use std::ffi::OsString;
use std::sync::Arc;
use std::time::Duration;

use rayon::prelude::*;

use super::build::blueprint::Blueprint;
use super::find::language::Language;
use super::process::child::{self, Keep, Limits};
use super::process::launcher::Launcher;
use super::{Budget, Processes, Program};
use crate::judge::locate::{Clue, Coverage, Fill, Hint, Inspector, Lack, Listing, Mishap, Spot};
use crate::judge::run::Runner;
use crate::judge::{Attempt, Ending};

use native::Builds;

/// Longer than any run of a small input takes under instruments.
const RUN_TIME: Duration = Duration::from_secs(3);
/// A hang may flood for a while before it is stopped.
const OUTPUT: usize = 32 << 20;

pub(crate) struct Instruments<'a> {
    program: &'a Program,
    blueprint: &'a Blueprint,
    builds: OnceCell<Option<Builds>>,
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
    let (mut command, workspace) = launcher.program(words).ok()?;
    command.envs(variables.iter().cloned());
    let limits = Limits { workspace: workspace.as_ref(), ..Limits::of_tool(RUN_TIME) };
    let attempt = child::run_raw(command, input.as_bytes(), OUTPUT, limits, keep).ok()?;
    Some(Attempt { output: child::as_on_unix(attempt.output), ..attempt })
}

impl<'a> Instruments<'a> {
    /// There are none for a program without source.
    pub fn new(program: &'a Program, budget: Budget) -> Option<Self> {
        let (builds, lack) = Default::default();
        Some(Self { program, blueprint: program.blueprint()?, builds, budget, lack })
    }

    /// Only C and C++ are built again.
    fn builds(&self) -> Option<&Builds> {
        let start = || self.blueprint.language.is_native().then(|| Builds::start(self.blueprint));
        self.builds.get_or_init(start).as_ref()
    }

    /// The result of `work`, if there is time and it has all that it needs.
    fn attempt<T>(&self, work: impl FnOnce() -> Result<Option<T>, Lack>) -> Option<T> {
        let result = if self.budget.is_over() { Err(Lack::Time) } else { work() };
        result.unwrap_or_else(|lack| {
            self.lack.set(self.lack.take().or(Some(lack)));
            None
        })
    }

    /// `limit` is for a run that does not end by itself.
    fn cover_all(
        &self,
        inputs: &[&str],
        limit: Option<Duration>,
    ) -> Vec<Option<(Attempt, Coverage)>> {
        let (blueprint, command) = (self.blueprint, self.program.command());
        let covered = inputs.first().and_then(|_| {
            self.attempt(|| {
                let inputs = inputs.par_iter();
                match self.builds() {
                    Some(builds) => {
                        let build = builds.get(Fill::Zeros)?;
                        let cover = |input: &&str| gcov::cover(build, blueprint, input, limit);
                        inputs.map(cover).collect::<Result<_, _>>().map(Some)
                    }
                    None if blueprint.language == Language::Python => {
                        let cover = |input: &&str| python::cover(command, blueprint, input, limit);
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

    fn prepare(&self) {
        self.builds();
    }

    fn cover(&self, inputs: &[&str]) -> Vec<Option<(Attempt, Coverage)>> {
        self.cover_all(inputs, None)
    }

    fn interrupt(&self, input: &str) -> Option<Coverage> {
        Some(self.cover_all(&[input], Some(Duration::from_millis(200))).pop()??.1)
    }

    fn crash_site(&self, input: &str) -> Option<Hint> {
        let found = self.attempt(|| {
            let Some(builds) = self.builds() else {
                let is_java = self.blueprint.language == Language::Java;
                let keep = if is_java { Keep::Start } else { Keep::End };
                let read = if is_java { trace::of_java } else { trace::of_python };
                let attempt =
                    run(self.program.command(), self.program.launcher(), input, &[], keep);
                return Ok(attempt.and_then(|attempt| read(&attempt.complaints, self.blueprint)));
            };
            let own =
                builds.get(Fill::Zeros).and_then(|build| build.crash_site(self.blueprint, input));
            // A sanitizer takes a build of its own, so it is asked only what the first could not tell.
            if matches!(own, Ok(Some((Mishap::Unknown, _)) | None) | Err(_)) {
                builds.start_sanitized(self.blueprint);
            }
            own
        });
        found.map(crash)
    }

    fn sanitize(&self, input: &str) -> Option<Hint> {
        let builds = self.builds()?;
        self.attempt(|| Ok(builds.sanitize(self.blueprint, input))).map(crash)
    }

    fn filled(&self, fill: Fill) -> Option<Box<dyn Runner + '_>> {
        let builds = self.builds()?;
        let build = self.attempt(|| builds.get(fill).map(Some))?;
        let program = if fill == Fill::Untouched { &build.untouched } else { &build.program };
        Some(Box::new(Processes::new(program, Budget { timeout: RUN_TIME, ..self.budget })))
    }

    fn allocation(&self, input: &str) -> Option<Spot> {
        self.attempt(|| {
            self.builds().map_or(Ok(None), |builds| builds.allocation(self.blueprint, input))
        })
    }

    fn lack(&self) -> Option<Lack> {
        self.lack.get()
    }
}

fn crash((mishap, spot): (Mishap, Spot)) -> Hint {
    Hint { clue: Clue::Crash(mishap), spots: vec![spot] }
}

fn has_crashed(attempt: &Attempt) -> bool {
    matches!(attempt.ending, Ending::Crashed(_))
}
