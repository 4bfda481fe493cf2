//! Runs a compiler, or a tool that goes with one.

use std::ffi::OsString;
use std::io;
use std::path::Path;
use std::time::Duration;

use super::blueprint::Blueprint;
use crate::judge::{Ending, Unbuilt};
use crate::source::readable;
use crate::submission::process::child::{self, Keep, Limits};
use crate::submission::process::launcher::Launcher;

const COMPILE_TIME: Duration = Duration::from_secs(120);
/// The first errors are the ones to mend.
const SHOWN_LINES: usize = 20;
const LONGEST_LINE: usize = 300;

/// What a compiler said, and whether it succeeded.
pub(crate) type Said = Result<String, String>;

/// A program that was built, or why none was.
pub(crate) type Product = io::Result<Result<(Vec<OsString>, Blueprint), Unbuilt>>;

/// `folder` is a scratch folder, so the compiler's own temporary files go when that does.
pub(crate) fn run(
    compiler: &[OsString],
    arguments: &[OsString],
    folder: &Path,
    launcher: &Launcher,
) -> io::Result<Said> {
    let mut command = launcher.command(&[compiler, arguments].concat());
    command.current_dir(folder).envs(["TMPDIR", "TMP", "TEMP"].map(|name| (name, folder)));
    // What it says is read by its English words.
    command.envs([("LANGUAGE", "C"), ("LC_MESSAGES", "C")]);
    let attempt = child::run_raw(command, b"", 0, Limits::of_time(COMPILE_TIME), Keep::Start)?;
    let said = attempt.complaints + &readable(&attempt.output);
    // A full disk is no mistake in the source.
    if attempt.ending != Ending::Finished && said.contains("No space left on device") {
        return Err(io::ErrorKind::StorageFull.into());
    }
    Ok(match attempt.ending {
        Ending::Finished => Ok(said),
        Ending::TimedOut(time) => Err(say!("build-too-slow", seconds = time.as_secs())),
        _ => Err(said),
    })
}

pub(super) fn error(said: &str) -> Unbuilt {
    let lines =
        said.lines().take(SHOWN_LINES).map(|line| line.chars().take(LONGEST_LINE).collect());
    Unbuilt::CompileError(lines.collect::<Vec<String>>().join("\n"))
}

/// `name` as an argument that a compiler cannot take for a flag.
pub(super) fn operand(name: &str) -> OsString {
    if name.starts_with(['-', '@']) { format!("./{name}").into() } else { name.into() }
}
