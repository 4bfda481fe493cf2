//! `ourscheme check FILE…`: mistakes, without running.

use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::PathBuf;

use clap::Args;

use super::options::{Format, Language};
use super::{Status, complain, streams};
use crate::json::Stream;
use crate::json::check::diagnostic;
use crate::report::{Renderer, Report, Severity, counted};
use crate::session::Config;
use crate::source::Source;
use crate::tools::check::{Show, check, unsettled};

#[derive(Args)]
pub(super) struct Arguments {
    /// The programs, each checked by itself; `-` is standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    language: Language,
    /// Run each file as a test, and report only the answers that depend on an unsettled or disputed rule
    #[arg(long)]
    unsettled: bool,
    /// How to give the findings
    #[arg(long, default_value = "text")]
    format: Format,
}

type Checker = fn(&Config, &[u8], Show) -> io::Result<()>;

#[derive(Default)]
struct Counts {
    errors: usize,
    warnings: usize,
}

pub(super) fn main(arguments: &Arguments) -> io::Result<Status> {
    let config = arguments.language.config(&io::stderr());
    let check: Checker = if arguments.unsettled { unsettled } else { check };
    let (mut status, mut counts, mut checked) = (Status::Done, Counts::default(), Vec::new());
    for path in &arguments.files {
        let Ok(input) = streams::read(path).map_err(|error| status = complain(&error)) else {
            continue;
        };
        let config = config.clone().name(streams::name(path));
        check(&config, &input, &mut |source, report| {
            *if report.severity == Severity::Error {
                &mut counts.errors
            } else {
                &mut counts.warnings
            } += 1;
            if arguments.format == Format::Text {
                let renderer = Renderer::new(source, config.color).with_width(config.width);
                let _ = writeln!(io::stderr(), "{}", renderer.report(report));
            }
            Ok(())
        })?;
        checked.extend((arguments.format == Format::Json).then_some((config, input)));
    }
    let Counts { errors, warnings } = counts;
    if status == Status::Done && errors > 0 {
        status = Status::Fault;
    }
    match arguments.format {
        Format::Json => return status.after(print_json(check, &counts, &checked)),
        Format::Text if errors + warnings == 0 => {
            if status == Status::Done && io::stderr().is_terminal() {
                let files = counted(arguments.files.len(), "file");
                let _ = writeln!(io::stderr(), "{}", say!("check-no-mistakes-found-in", files));
            }
        }
        Format::Text => drop(writeln!(
            io::stderr(),
            "{}, {}",
            counted(errors, "error"),
            counted(warnings, "warning")
        )),
    }
    Ok(status)
}

/// The counts come first in the document, so the files are checked again for the diagnostics.
fn print_json(check: Checker, counts: &Counts, files: &[(Config, Vec<u8>)]) -> io::Result<()> {
    Stream::document(BufWriter::new(streams::stdout()), |stream| {
        stream.value(Some("errors"), &counts.errors.into())?;
        stream.value(Some("warnings"), &counts.warnings.into())?;
        stream.array("diagnostics", |stream| {
            let mut write =
                |source: &Source, report: &Report| stream.value(None, &diagnostic(report, source));
            let mut files = files.iter().filter(|_| counts.errors + counts.warnings > 0);
            files.try_for_each(|(config, input)| check(config, input, &mut write))
        })
    })
}
