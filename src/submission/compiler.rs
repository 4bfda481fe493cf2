//! The user's own compilers.

use std::ffi::OsString;
use std::io;
use std::path::{Path, absolute};
use std::time::Duration;

use super::child::{self, Keep, Limits};
use super::executable;
use super::language::Language;
use super::lens::Blueprint;
use crate::judge::{Ending, Unbuilt};
use crate::source::readable;

const COMPILE_TIME: Duration = Duration::from_secs(120);
/// The first errors are the ones to mend.
const SHOWN_LINES: usize = 20;
const LONGEST_LINE: usize = 300;

/// The words that start a program, or why there is none.
pub(super) type Words = io::Result<Result<Vec<OsString>, Unbuilt>>;

/// A program that was built, or why none was.
pub(super) type Product = io::Result<Result<(Vec<OsString>, Blueprint), Unbuilt>>;

/// The commands to try, in order. The usual variable, if it is set, overrides them.
fn compilers(language: Language) -> io::Result<Vec<Vec<OsString>>> {
    let (variable, names): (_, &[_]) = match language {
        Language::Cpp => ("CXX", &["g++", "clang++", "c++"]),
        Language::C => ("CC", &["gcc", "clang", "cc"]),
        Language::Java => ("JAVAC", &["javac"]),
        // On Windows, `python3` may be only a link to the store.
        Language::Python if cfg!(windows) => ("PYTHON", &["py", "python", "python3"]),
        Language::Python => ("PYTHON", &["python3", "python"]),
    };
    let Some(chosen) = std::env::var(variable).ok().filter(|chosen| !chosen.trim().is_empty())
    else {
        return Ok(names.iter().map(|name| vec![name.into()]).collect());
    };
    let mut words: Vec<OsString> = match Path::new(&chosen).is_file() {
        true => vec![chosen.into()],
        false => chosen.split_whitespace().map(OsString::from).collect(),
    };
    // It runs in another folder.
    let first = Path::new(&words[0]);
    if first.is_file() && executable::on_path(first).is_none() {
        words[0] = absolute(first)?.into();
    }
    Ok(vec![words])
}

/// Runs the first compiler that is installed in `folder`, and gives its command.
pub(super) fn compile(language: Language, arguments: &[OsString], folder: &Path) -> Words {
    let compilers = compilers(language)?;
    for compiler in &compilers {
        match run(compiler, arguments, folder) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => continue,
            other => return other,
        }
    }
    let names = compilers.iter().map(|compiler| compiler[0].to_string_lossy().into());
    Ok(Err(Unbuilt::NoCompiler(names.collect())))
}

pub(super) fn run(compiler: &[OsString], arguments: &[OsString], folder: &Path) -> Words {
    let mut command = child::command(&[compiler, arguments].concat());
    command.current_dir(folder);
    let attempt = child::run_raw(command, b"", 0, Limits::of_time(COMPILE_TIME), Keep::Start)?;
    let said = match attempt.ending {
        Ending::Finished => return Ok(Ok(compiler.to_vec())),
        Ending::TimedOut(time) => format!("the compiler was still running after {time:?}"),
        _ => attempt.complaints + &readable(&attempt.output),
    };
    let lines =
        said.lines().take(SHOWN_LINES).map(|line| line.chars().take(LONGEST_LINE).collect());
    Ok(Err(Unbuilt::CompileError(lines.collect::<Vec<String>>().join("\n"))))
}

/// `name` as an argument that a compiler cannot take for a flag.
pub(super) fn operand(name: &str) -> OsString {
    if name.starts_with(['-', '@']) { format!("./{name}").into() } else { name.into() }
}
