//! `ourscheme [FILE]`: the course's session.

use std::io::{self, Cursor, Read};
use std::mem::ManuallyDrop;
use std::path::{Path, PathBuf};

use clap::Args;

use super::options::{Language, Running};
use super::{Status, repl, streams};
use crate::session::{Destination, Mode, Session, TestNumber};
use crate::source::decode_all;

#[derive(Args)]
pub(super) struct Arguments {
    /// The input [default: standard input]
    #[arg(default_value = "-", hide_default_value = true)]
    file: PathBuf,
    /// Load FILE, and then stay at the prompt
    #[arg(short, long, requires = "file")]
    interactive: bool,
    #[command(flatten)]
    language: Language,
    /// Read a first line of digits as an S-expression, not as the grader's test number
    #[arg(long)]
    no_test_number: bool,
    #[command(flatten)]
    running: Running,
}

pub(super) fn main(arguments: &Arguments) -> io::Result<Status> {
    let Arguments { file, interactive, language, no_test_number, running } = arguments;
    let typed = streams::is_typed(if *interactive { Path::new("-") } else { file });
    let test_number = if *no_test_number || streams::is_typed(file) {
        TestNumber::Read
    } else {
        TestNumber::Skip
    };
    let config = running.config(language).name(streams::name(file)).test_number(test_number);
    if typed && config.mode == Mode::Friendly && config.destination == Destination::Terminal {
        repl::run(config.test_number(TestNumber::Read), interactive.then_some(file.as_path()))?;
    } else {
        let input = match interactive {
            // Without the line editor, standard input simply follows the file.
            true => Box::new(
                Cursor::new(decode_all(&streams::read(file)?, config.encoding))
                    .chain(&b"\n"[..])
                    .chain(io::stdin()),
            ),
            false => streams::open(file)?,
        };
        let encoding = if *interactive { config.encoding.decoded() } else { config.encoding };
        let config = config.encoding(encoding);
        // The process is about to end, which frees the heap faster than dropping it would.
        ManuallyDrop::new(Session::start(&config, input, streams::stdout(), io::stderr())?)
            .run()?;
    }
    Ok(Status::Done)
}
