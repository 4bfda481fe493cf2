//! `ourscheme run FILE`: a script.

use std::io::{self, Write};
use std::mem::ManuallyDrop;
use std::path::PathBuf;

use clap::Args;

use super::options::{Language, Running};
use super::{Status, platform, streams};
use crate::session::Interpreter;

#[derive(Args)]
pub(super) struct Arguments {
    /// The script
    file: PathBuf,
    #[command(flatten)]
    language: Language,
    #[command(flatten)]
    running: Running,
}

pub(super) fn main(arguments: &Arguments) -> io::Result<Status> {
    let Arguments { file, language, running } = arguments;
    let config = running.config(language).name(streams::name(file));
    // The process is about to end, which frees the heap faster than dropping it would.
    let mut interpreter = ManuallyDrop::new(Interpreter::for_script(
        &config,
        streams::open(file)?,
        io::stdin(),
        streams::stdout(),
    ));
    let (reader, output, _) = interpreter.reading();
    reader.skip_shebang(output)?;
    let Some(error) = interpreter.run_script(|_, _| Ok(None))? else {
        return Ok(Status::Done);
    };
    let diagnosis = interpreter.diagnosis(&error).unwrap_or_default();
    // The status must tell of the error even if stderr cannot.
    let mut stderr = io::BufWriter::new(platform::for_bytes(io::stderr()));
    let _ = error.write_line(&mut stderr).and_then(|()| write!(stderr, "\n{diagnosis}"));
    Ok(Status::Fault)
}
