//! The commands at the prompt.

use std::io::{self, Write};
use std::path::PathBuf;

use super::Repl;
use crate::cli::show::{self, View};
use crate::language::Dialect;
use crate::report::{visible, wrapping};
use crate::source::readable;
use crate::text;
use crate::tools::explain::{Topic, near};
use crate::tools::show::brief;
use crate::tools::show::steps::Plan;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Command {
    Help,
    Load,
    Reload,
    Env,
    Project,
    Show(View),
    Quit,
    /// A word after a colon that names no command.
    Unknown,
}

pub(super) const COMMANDS: [(&str, Command); 9] = [
    (":help", Command::Help),
    (":load", Command::Load),
    (":reload", Command::Reload),
    (":env", Command::Env),
    (":project", Command::Project),
    (":tokens", Command::Show(View::Tokens)),
    (":tree", Command::Show(View::Tree)),
    (":steps", Command::Show(View::Steps)),
    (":quit", Command::Quit),
];

/// The first word of `entry`, and the text after it.
fn split(entry: &str) -> (&str, &str) {
    let entry = entry.trim();
    let (word, rest) =
        entry.split_at(entry.find([' ', '\t', '\n', '(', '\'', '"']).unwrap_or(entry.len()));
    (word, rest.trim_start())
}

impl Repl {
    /// The command that `entry` is, unless its name is a bound symbol.
    pub(super) fn command(&mut self, entry: &str) -> Option<Command> {
        let (word, rest) = split(entry);
        let evaluates = self.session.interpreter.config.dialect.rules().evaluates;
        let command = match (word, rest) {
            // In Project 1 a plain word is its own answer.
            ("help" | "?", "") if evaluates => Command::Help,
            ("exit" | "quit", "") if evaluates => Command::Quit,
            _ if word.len() > 1 && word.starts_with(':') => {
                let named = COMMANDS
                    .iter()
                    .find(|(name, _)| *name == word || (word.len() == 2 && name.starts_with(word)));
                named.map(|&(_, command)| command).or(evaluates.then_some(Command::Unknown))?
            }
            _ => return None,
        };
        let globals = self.session.interpreter.runtime().heap.globals();
        globals.iter().all(|global| global.name() != word.as_bytes()).then_some(command)
    }

    /// An error is the user's to read; the session goes on.
    pub(super) fn obey(&mut self, command: Command, entry: &str) -> io::Result<()> {
        let ((word, rest), config) = (split(entry), self.session.interpreter.config.clone());
        let print = |text: &str| io::stdout().write_all(text.as_bytes());
        let refuse = |why: String| Err(io::Error::other(why));
        match command {
            Command::Help if rest.is_empty() => print(&format!("{}\n", say!("repl-help"))),
            Command::Help => match Topic::find(rest) {
                Ok(topic) => {
                    let text = text::explain::topic(topic, config.color);
                    print(&textwrap::fill(&text, wrapping(config.width.unwrap_or(usize::MAX))))
                }
                Err(near) => refuse(text::explain::unknown(rest, &near)),
            },
            Command::Load if rest.is_empty() => refuse(text!("repl-load-needs-name-file").into()),
            Command::Load => self.load(PathBuf::from(rest.trim_matches('"'))),
            Command::Reload => match self.loaded.clone() {
                Some(path) => self.load(path),
                None => refuse(text!("repl-no-file-has-been").into()),
            },
            Command::Project if rest.is_empty() => {
                print(&format!("{}\n", say!("repl-project-is", dialect = config.dialect)))
            }
            Command::Project => {
                match Dialect::ALL
                    .into_iter()
                    .find(|dialect| dialect.flag().unwrap_or("full") == rest)
                {
                    Some(dialect) => self.switch_to(dialect),
                    None => refuse(text!("repl-projects").into()),
                }
            }
            Command::Env => print(&self.globals()),
            Command::Show(view) => {
                let (before, text) = match rest {
                    "" => (self.replay.before_last_entry(), self.replay.last_entry()),
                    _ => (self.replay.all(), rest),
                };
                if text.is_empty() {
                    return refuse(say!("repl-needs-s-expression", word));
                }
                let before = if view == View::Steps { before } else { String::new() };
                let plan = Plan { max_steps: Plan::STEPS, shown_from: before.len() };
                show::print(view, &config, (before + text).as_bytes(), &plan)
            }
            Command::Quit => Ok(()),
            Command::Unknown => {
                let near = near(word, COMMANDS.iter().map(|&(name, _)| name));
                let hint = near.first().map_or(text!("repl-help-lists-them").into(), |near| {
                    say!("repl-did-you-mean", near)
                });
                refuse(say!("repl-no-command", name = visible(word), hint))
            }
        }
    }

    fn globals(&mut self) -> String {
        let heap = &self.session.interpreter.runtime().heap;
        let lines: String = heap
            .globals()
            .iter()
            .map(|global| {
                visible(&format!("{} = {}", readable(global.name()), brief(global.global(), heap)))
                    + "\n"
            })
            .collect();
        if lines.is_empty() { format!("{}\n", text!("repl-nothing-defined")) } else { lines }
    }
}
