//! `ourscheme [FILE]`: the course's session.

use std::io;
use std::mem::ManuallyDrop;
use std::path::PathBuf;

use clap::Args;

use super::options::{Language, Running};
use super::{Status, files, repl};
use crate::session::{Destination, Mode, Session, TestNumber};

#[derive(Args)]
pub(super) struct Arguments {
    /// The input [default: standard input]
    #[arg(default_value = "-", hide_default_value = true)]
    file: PathBuf,
    #[command(flatten)]
    language: Language,
    /// Read a first line of digits as a datum, not as the grader's test number
    #[arg(long)]
    no_test_number: bool,
    #[command(flatten)]
    running: Running,
}

pub(super) fn main(arguments: &Arguments) -> io::Result<Status> {
    let Arguments { file, language, no_test_number, running } = arguments;
    let typed = files::is_typed(file);
    let test_number = if typed || *no_test_number { TestNumber::Read } else { TestNumber::Skip };
    let config = running.config(language).name(files::name(file)).test_number(test_number);
    if typed && config.mode == Mode::Friendly && config.destination == Destination::Terminal {
        repl::run(config)?;
    } else {
        // The process is about to end, which frees the heap faster than dropping it would.
        ManuallyDrop::new(Session::start(
            &config,
            files::open(file)?,
            files::stdout(),
            io::stderr(),
        )?)
        .run()?;
    }
    Ok(Status::Done)
}
