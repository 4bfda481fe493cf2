//! Runs a compiler, or a tool that goes with one.

use std::ffi::OsString;
use std::io;
use std::path::Path;
use std::time::Duration;

use super::blueprint::Blueprint;
use crate::judge::{Crash, Ending, Unbuilt};
use crate::source::readable;
use crate::submission::process::child::{self, Keep, Limits};
use crate::submission::process::launcher::Launcher;

const COMPILE_TIME: Duration = Duration::from_secs(120);
/// What compilers and linkers say when the computer lacks something.
const EXHAUSTED: [&str; 9] = [
    "No space left on device",
    "out of memory",
    "memory exhausted",
    "Cannot allocate memory",
    "OutOfMemoryError",
    "MemoryError",
    "Resource temporarily unavailable",
    "signal terminated program",
    "internal compiler error",
];
/// What the linkers of GCC and Clang say of a function that no file defines, and of one that two do.
pub(super) const UNDEFINED: [&str; 3] =
    ["undefined reference", "undefined symbol", "Undefined symbols"];
const REDEFINED: [&str; 2] = ["multiple definition", "duplicate symbol"];
/// The first errors are the ones to fix.
const SHOWN_LINES: usize = 20;
const LONGEST_LINE: usize = 300;

/// What a compiler said, and whether it succeeded.
pub(crate) type Said = Result<String, String>;

/// A program that was built, or why none was.
pub(crate) type Product = io::Result<Result<(Vec<OsString>, Blueprint), Unbuilt>>;

/// `folder` is a scratch folder, so the compiler's own temporary files go when that does. It is an error if
/// the compiler does not finish, since no other flags would help then.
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
    let attempt = child::run_raw(command, b"", 0, Limits::of_tool(COMPILE_TIME), Keep::Start)?;
    let said = attempt.complaints + &readable(&attempt.output);
    // The source that a message quotes could have any words.
    let mut own_lines = said.lines().filter(|line| !line.starts_with([' ', '\t']));
    let lack = own_lines.find(|line| EXHAUSTED.iter().any(|words| line.contains(words)));
    let why = match (attempt.ending, lack) {
        (Ending::Finished, _) => return Ok(Ok(said)),
        (Ending::TimedOut(time), _) => say!("build-too-slow", seconds = time.as_secs()),
        (Ending::Crashed(Crash::Memory(bytes)), _) => {
            say!("build-too-large", megabytes = bytes >> 20)
        }
        (_, Some(line)) => clipped(line),
        (Ending::Crashed(Crash::Status(status)), _) if status.starts_with("signal") => status,
        (Ending::Crashed(Crash::Status(status)), _) if said.is_empty() => return Ok(Err(status)),
        _ => return Ok(Err(said)),
    };
    Err(io::Error::other(why))
}

fn clipped(line: &str) -> String {
    line.chars().take(LONGEST_LINE).collect()
}

/// Whether `said` points at a line of the source, or at a name in it.
fn blames_source(said: &str) -> bool {
    let has_number_after = |start: &str| {
        said.split(start).skip(1).any(|rest| rest.starts_with(|one: char| one.is_ascii_digit()))
    };
    [":", ", line "].into_iter().any(has_number_after)
        || UNDEFINED.iter().chain(&REDEFINED).any(|words| said.contains(words))
}

pub(super) fn error(said: &str) -> Unbuilt {
    let lines: Vec<_> = said.lines().take(SHOWN_LINES).map(clipped).collect();
    match blames_source(said) {
        true => Unbuilt::CompileError(lines.join("\n")),
        false => Unbuilt::Unfinished(lines.join(" ")),
    }
}

/// `name` in ASCII. A compiler cannot open a name that the system's code page lacks.
pub(super) fn ascii_name(name: &str) -> String {
    let ascii = |one: char| {
        if one.is_ascii() { one.to_string() } else { format!("_u{:x}", u32::from(one)) }
    };
    name.chars().map(ascii).collect()
}

/// `name` as an argument that a compiler cannot take for a flag.
pub(super) fn operand(name: &str) -> OsString {
    if name.starts_with(['-', '@']) { format!("./{name}").into() } else { name.into() }
}
