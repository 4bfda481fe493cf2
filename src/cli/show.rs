//! `ourscheme show tokens|tree|steps [FILE]`: the interpreter's work at one stage.

use std::io::{self, Write};
use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, ValueEnum};
use serde_json::json;

use super::options::Language;
use super::{Status, files, json, print_json};
use crate::session::{Config, TestNumber};
use crate::text::{self, svg};
use crate::tools::show::steps::{self, MAX_EXPRESSIONS, Plan};
use crate::tools::show::{tokens, tree};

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
    let input = &files::read(file)?;
    let plan = Plan { max_steps: (*max_steps).min(MAX_EXPRESSIONS), shown_from: 0 };
    match (view, format) {
        (_, Format::Text) => print(*view, config, input, &plan),
        (_, Format::Svg) => write!(io::stdout(), "{}", svg::svg(&tree::trees(config, input)?)),
        (View::Tokens, Format::Json) => {
            print_json(&json::show::tokens(&tokens::tokens(config, input)?))
        }
        (View::Tree, Format::Json) => print_json(&json::show::trees(&tree::trees(config, input)?)),
        (View::Steps, Format::Json) => {
            let mut traces = Vec::new();
            steps::trace(&config.clone().timeout(FORM_TIME), input, &plan, |trace| {
                traces.push(json::show::trace(&trace));
                Ok(())
            })?;
            print_json(&json!({ "expressions": traces }))
        }
    }?;
    Ok(Status::Done)
}

/// Prints a view as text.
pub(super) fn print(view: View, config: &Config, input: &[u8], plan: &Plan) -> io::Result<()> {
    let print = |text: String| io::stdout().write_all(text.as_bytes());
    match view {
        View::Tokens => print(text::show::tokens(&tokens::tokens(config, input)?, config.color)),
        View::Tree => print(text::show::trees(&tree::trees(config, input)?, config.color)),
        View::Steps => steps::trace(&config.clone().timeout(FORM_TIME), input, plan, |trace| {
            print(text::show::trace(&trace, config.color))
        }),
    }
}
