//! `ourscheme check FILE…`: mistakes, without running.

use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use clap::Args;
use serde_json::{Value, json};

use super::options::{Format, Language};
use super::{Status, complain, files, print_json};
use crate::language::Rule;
use crate::report::{Renderer, Report, Severity, counted};
use crate::session::Config;
use crate::source::{Source, Span};
use crate::tools::check::check;

#[derive(Args)]
pub(super) struct Arguments {
    /// The programs, each checked by itself; `-` is standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    language: Language,
    /// How to give the findings
    #[arg(long, default_value = "text")]
    format: Format,
}

#[derive(Default)]
struct Findings {
    errors: usize,
    warnings: usize,
    json: Vec<Value>,
}

pub(super) fn main(arguments: &Arguments) -> io::Result<Status> {
    let config = arguments.language.config(&io::stderr());
    let mut findings = Findings::default();
    let mut status = Status::Done;
    for path in &arguments.files {
        if let Err(error) = findings.add(path, &config, arguments.format) {
            status = complain(&error);
        }
    }
    let Findings { errors, warnings, json } = findings;
    if status == Status::Done && errors > 0 {
        status = Status::Fault;
    }
    match arguments.format {
        Format::Json => {
            let document = json!({ "errors": errors, "warnings": warnings, "diagnostics": json });
            return status.after(print_json(&document));
        }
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

impl Findings {
    fn add(&mut self, path: &Path, config: &Config, format: Format) -> io::Result<()> {
        check(&config.clone().name(files::name(path)), files::open(path)?, |source, reports| {
            for report in reports {
                *if report.severity == Severity::Error {
                    &mut self.errors
                } else {
                    &mut self.warnings
                } += 1;
                match format {
                    Format::Json => self.json.push(to_json(report, source)),
                    Format::Text => drop(writeln!(
                        io::stderr(),
                        "{}",
                        Renderer::new(source, config.color).with_width(config.width).report(report)
                    )),
                }
            }
        })
    }
}

fn to_json(report: &Report, source: &Source) -> Value {
    let place = |span: Option<Span>| {
        let start = span.and_then(|span| source.locate(span.start));
        let end = span.and_then(|span| source.locate(span.end()));
        let [start, end] = [start, end]
            .map(|position| position.map(|position| (position.line, position.column)).unzip());
        [("line", start.0), ("column", start.1), ("end_line", end.0), ("end_column", end.1)]
            .map(|(key, number)| (key, json!(number)))
    };
    let labels = report.labels.iter().map(|label| {
        Value::from_iter(
            [("message", json!(label.text))].into_iter().chain(place(Some(label.span))),
        )
    });
    let head = [
        ("file", json!(source.name())),
        ("severity", json!(if report.severity == Severity::Error { "error" } else { "warning" })),
        ("code", json!(report.code.to_string())),
        ("message", json!(report.headline)),
    ];
    let tail = [
        ("labels", labels.collect()),
        ("help", json!(report.help)),
        ("rule", json!(report.rule.map(Rule::id))),
    ];
    head.into_iter()
        .chain(place(report.labels.first().map(|label| label.span)))
        .chain(tail)
        .collect()
}
