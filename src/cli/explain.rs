//! `ourscheme explain [NAME]`: a rule, a diagnostic code or a built-in.

use std::io::{self, Write};

use clap::Args;
use serde_json::{Value, json};

use super::options::{Coloring, Format, project};
use super::{Status, json, print_json};
use crate::language::{Dialect, Rule};
use crate::text;
use crate::tools::explain::Topic;
use crate::tools::search::search;

#[derive(Args)]
pub(super) struct Arguments {
    /// Such as `no-capture`, `ourscheme::unbound_symbol` or `cond`, or words or an error line to search
    /// for [default: list the rules]
    name: Vec<String>,
    /// List only the rules of this project
    #[arg(long, value_name = "P", value_parser = project())]
    project: Option<Dialect>,
    /// How to give it
    #[arg(long, default_value = "text")]
    format: Format,
    #[command(flatten)]
    coloring: Coloring,
}

pub(super) fn main(
    Arguments { name, project, format, coloring }: &Arguments,
) -> io::Result<Status> {
    let name = name.join(" ");
    let (topic, rules) = match Topic::find(&name) {
        _ if name.is_empty() => (None, Rule::all().collect()),
        Ok(topic) => (Some(topic), Vec::new()),
        Err(near) => {
            // One word that is close to a name is more likely a slip than a search.
            let is_slip = !near.is_empty() && !name.contains(' ');
            let found = Some(search(&name)).filter(|found| !is_slip && !found.is_empty());
            (None, found.ok_or_else(|| io::Error::other(text::explain::unknown(&name, &near)))?)
        }
    };
    let rules = (rules.into_iter())
        .filter(|rule| project.is_none_or(|project| rule.row().dialects.contains(&project)));
    let color = coloring.on(&io::stdout());
    match (topic, format) {
        (Some(topic), Format::Json) => print_json(&json::topic(topic)),
        (None, Format::Json) => {
            print_json(&json!({ "rules": rules.map(json::rule).collect::<Value>() }))
        }
        (Some(topic), Format::Text) => {
            write!(io::stdout(), "{}", text::explain::topic(topic, color))
        }
        (None, Format::Text) => write!(io::stdout(), "{}", text::explain::list(rules, color)),
    }?;
    Ok(Status::Done)
}
