//! `ourscheme calc`: the calculator's loop.

use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::PathBuf;

use clap::Args;

use super::options::Text;
use super::{Status, repl, streams};
use crate::error::Error;
use crate::report::{Renderer, Report};
use crate::source::{Encoding, SourceId};
use crate::syntax::{Datum, ReadError};
use crate::tools::calc::calculate;

#[derive(Args)]
pub(super) struct Arguments {
    /// The input [default: standard input]
    #[arg(default_value = "-", hide_default_value = true)]
    file: PathBuf,
    #[command(flatten)]
    text: Text,
}

pub(super) fn main(Arguments { file, text }: &Arguments) -> io::Result<Status> {
    let mut config = text.config(&io::stderr()).name(streams::name(file));
    let (mut prompt, mut input, mut output) = ("", streams::open(file)?, streams::stdout());
    if streams::is_typed(file) && io::stdout().is_terminal() {
        config = config.name(repl::NAME).encoding(Encoding::Utf8);
        let console = repl::Console::open(&config)?;
        (prompt, input, output) = ("> ", Box::new(console.clone()), Box::new(console));
    }
    let mut reader = config.reader(SourceId::Program, input);
    let mut output = BufWriter::new(output);
    loop {
        output.write_all(prompt.as_bytes())?;
        let report = match reader.read(&mut output) {
            Ok(datum) if matches!(reader.source().text(datum), b"exit" | b"(exit)" | b"quit") => {
                break;
            }
            Ok(_) => match calculate(&Datum::assemble(reader.parts()), reader.source()) {
                Ok(number) => {
                    writeln!(output, "{number}")?;
                    continue;
                }
                Err(report) => report,
            },
            Err(ReadError::Syntax(error)) => match Error::syntax(error, config.dialect) {
                error if error.is_clean_end() => break,
                error => Report::of(&error),
            },
            Err(ReadError::Interrupted) => continue,
            Err(ReadError::Io(error)) => return Err(error),
        };
        output.flush()?;
        let _ = io::stderr().write_all(
            Renderer::new(reader.source(), config.color)
                .with_width(config.width)
                .report(&report)
                .as_bytes(),
        );
    }
    output.flush()?;
    Ok(Status::Done)
}
