//! Help, and mistakes on the command line, in Chinese. clap itself writes only English.

use std::error::Error as _;
use std::fmt::Display;
use std::io::{self, Write};
use std::num::ParseIntError;

use clap::error::{ContextKind, ErrorKind};
use clap::{Arg, Command, Error};

use super::Status;
use crate::messages::{find, format, text};
use crate::text::paragraph;

/// Says what `error` does, which is about `root` or its subcommand `name`.
pub(super) fn tell(error: &Error, mut root: Command, name: Option<&str>) -> io::Result<Status> {
    root.build();
    match error.kind() {
        ErrorKind::DisplayVersion => error.print()?,
        ErrorKind::DisplayHelp => {
            let named = name.and_then(|name| root.find_subcommand(name));
            io::stdout().write_all(help(named.unwrap_or(&root)).as_bytes())?;
        }
        _ => return Err(io::Error::other(mistake(error))),
    }
    Ok(Status::Done)
}

fn with<const N: usize>(id: &str, arguments: [(&str, &str); N]) -> String {
    format(id, &arguments.each_ref().map(|(name, value)| (*name, value as &dyn Display)))
}

fn help(command: &Command) -> String {
    let about = |command: &Command| text(&format!("command-{}", command.get_name()));
    let usage = command.clone().render_usage().to_string();
    let line = usage.trim_start_matches("Usage: ").replace("\n ", "\n");
    let mut help =
        format!("{}\n{}\n", paragraph("", about(command)), with("usage", [("line", &line)]));

    let commands = command.get_subcommands().filter(|one| !one.is_hide_set());
    let commands = commands.map(|one| paragraph(&format!("  {:13}", one.get_name()), about(one)));
    let entries = |is_positional: bool| -> String {
        let arguments = command.get_arguments().filter(|one| one.is_positional() == is_positional);
        arguments.map(|argument| entry(argument, command)).collect()
    };
    let sections =
        [("commands", commands.collect()), ("arguments", entries(true)), ("flags", entries(false))];
    for (title, entries) in sections.iter().filter(|(_, entries)| !entries.is_empty()) {
        help += &format!("\n{}\n{entries}", text(title));
    }
    if command.get_after_help().is_some() {
        help += &format!("\n{}\n", with("examples", []));
    }
    help
}

fn entry(argument: &Arg, command: &Command) -> String {
    let id = argument.get_id();
    let own = format!("argument-{}-{id}", command.get_name());
    let mut about = find(&own).unwrap_or_else(|| text(&format!("argument-{id}"))).to_owned();
    if argument.get_action().takes_values() {
        let values = argument.get_possible_values();
        let values: Vec<_> = values.iter().map(|value| value.get_name()).collect();
        if !values.is_empty() {
            about += &with("values", [("values", &values.join(", "))]);
        }
        if let ([value], false) =
            (argument.get_default_values(), argument.is_hide_default_value_set())
        {
            about += &with("default", [("value", &value.to_string_lossy())]);
        }
    }
    let short = argument.get_short().map(|short| format!("-{short}, ")).unwrap_or_default();
    format!("  {short}{argument}\n{}", paragraph("        ", &about))
}

fn mistake(error: &Error) -> String {
    let context = |kind| error.get(kind).map(ToString::to_string);
    let what = context(ContextKind::InvalidArg).or(context(ContextKind::InvalidSubcommand));
    let what = ("what", &*what.unwrap_or_default());
    let value = context(ContextKind::InvalidValue).unwrap_or_default();
    let mut said = match (error.kind(), context(ContextKind::PriorArg)) {
        (ErrorKind::UnknownArgument | ErrorKind::InvalidSubcommand, _) => with("unknown", [what]),
        (ErrorKind::InvalidValue, _) if value.is_empty() => with("no-value", [what]),
        (ErrorKind::InvalidValue | ErrorKind::ValueValidation, _) => {
            with("bad-value", [what, ("value", &value)])
        }
        (ErrorKind::MissingRequiredArgument, _) => with("missing", [what]),
        (ErrorKind::ArgumentConflict, Some(other)) if other == what.1 => with("repeated", [what]),
        (ErrorKind::ArgumentConflict, Some(other)) => with("conflict", [what, ("other", &other)]),
        _ => with("misused", [what]),
    };
    if let Some(why) = error.source() {
        let why =
            if why.is::<ParseIntError>() { text("not-a-count").into() } else { why.to_string() };
        said += &format!("{}。", why.trim_end_matches(['。', '？']));
    }
    let values = context(ContextKind::ValidValue).filter(|values| !values.is_empty());
    said.extend(values.map(|values| with("values", [("values", &values)])));
    said.extend(
        context(ContextKind::SuggestedArg).map(|near| with("suggestion", [("what", &near)])),
    );
    said + text("see-help")
}
