//! `ourscheme show tokens|tree|steps [FILE]`: the interpreter's work at one stage.

use std::io::{self, BufWriter, Write};
use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, ValueEnum};

use super::options::Language;
use super::{Status, json, streams};
use crate::json::Stream;
use crate::session::{Config, TestNumber};
use crate::text;
use crate::text::svg::svg;
use crate::tools::show::steps::{self, MAX_EXPRESSIONS, Plan};
use crate::tools::show::tokens::Tokens;
use crate::tools::show::tree::trees;

/// A few steps can take any time, if they work on huge numbers.
const FORM_TIME: Duration = Duration::from_secs(10);

#[derive(Args)]
pub(super) struct Arguments {
    /// What to show
    view: View,
    /// The input [default: standard input]
    #[arg(default_value = "-", hide_default_value = true)]
    file: PathBuf,
    #[command(flatten)]
    language: Language,
    /// Read a first line of digits as an S-expression, not as the grader's test number
    #[arg(long)]
    no_test_number: bool,
    /// The most steps to show for one top-level form
    #[arg(long, value_name = "N", default_value_t = Plan::STEPS)]
    max_steps: usize,
    /// How to give it
    #[arg(long, default_value = "text")]
    format: Format,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(super) enum View {
    /// Each token, with the Line and Column that the grader counts
    Tokens,
    /// Each S-expression as a tree of cons cells
    Tree,
    /// The evaluation, with its checks in order
    Steps,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Format {
    /// For people
    Text,
    /// One JSON document on stdout
    Json,
    /// A picture, of a tree only
    Svg,
}

pub(super) fn main(arguments: &Arguments) -> io::Result<Status> {
    let Arguments { view, file, language, no_test_number, max_steps, format } = arguments;
    if *format == Format::Svg && *view != View::Tree {
        return Err(io::Error::other(text!("usage-svg")));
    }
    let test_number = if *no_test_number { TestNumber::Read } else { TestNumber::Skip };
    let config = &language.config(&io::stdout()).test_number(test_number);
    let input = &streams::read(file)?;
    let plan = Plan { max_steps: (*max_steps).min(MAX_EXPRESSIONS), shown_from: 0 };
    let out = &mut BufWriter::new(streams::stdout());
    match (view, format) {
        (_, Format::Text) => print(*view, config, input, &plan),
        (_, Format::Svg) => svg(&|show| trees(config, input, show), out).and_then(|()| out.flush()),
        (View::Tokens, Format::Json) => json::show::tokens(Tokens::new(config, input)?, out),
        (_, Format::Json) => Stream::document(out, |stream| {
            stream.array("expressions", |stream| match view {
                View::Tree => {
                    trees(config, input, &mut |tree| stream.value(None, &json::show::tree(&tree)))
                }
                _ => steps::trace(&config.clone().timeout(FORM_TIME), input, &plan, &mut |trace| {
                    stream.value(None, &json::show::trace(&trace))
                }),
            })
        }),
    }?;
    Ok(Status::Done)
}

/// Prints a view as text.
pub(super) fn print(view: View, config: &Config, input: &[u8], plan: &Plan) -> io::Result<()> {
    let (out, color) = (&mut BufWriter::new(streams::stdout()), config.color);
    match view {
        View::Tokens => text::show::tokens(Tokens::new(config, input)?, color, out),
        View::Tree => {
            out.write_all(text::show::legend(color).as_bytes())?;
            trees(config, input, &mut |tree| {
                out.write_all(text::show::tree(&tree, color).as_bytes())
            })
        }
        // The next form may take long.
        View::Steps => {
            steps::trace(&config.clone().timeout(FORM_TIME), input, plan, &mut |trace| {
                out.write_all(text::show::trace(&trace, color).as_bytes())
                    .and_then(|()| out.flush())
            })
        }
    }?;
    out.flush()
}
