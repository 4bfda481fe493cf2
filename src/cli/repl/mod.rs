//! The session on a terminal, with line editing and commands.
//!
//! It is the ordinary session on an unusual reader and writer. This loop asks for each entry before the
//! session does, so a command never reaches the session, and only a program's `read` waits inside it.

mod commands;
mod console;
mod helper;
mod history;
mod keys;
mod replay;
mod terminal;

use std::io::{self, Write};
use std::mem::replace;
use std::path::{Path, PathBuf};

pub(super) use console::Console;

use super::options::terminal_width;
use super::{complain, streams};
use crate::builtins::Builtin;
use crate::judge::grade::is_test_number;
use crate::language::{Dialect, Limit};
use crate::session::{Config, Session};
use crate::source::{Encoding, Source, readable};
use crate::syntax::Openness;
use crate::text::paragraph;
use commands::{COMMANDS, Command};
use console::WhenEmpty;
use replay::Replay;
use terminal::Typed;

pub(super) const NAME: &str = "<repl>";

struct Repl {
    session: Session<'static>,
    console: Console,
    /// Of the files that are loaded.
    encoding: Encoding,
    loaded: Option<PathBuf>,
    replay: Replay,
    /// The sessions of other dialects, which keep their definitions.
    waiting: Vec<(Session<'static>, Replay)>,
}

#[derive(PartialEq, Eq)]
enum Next {
    GoOn,
    Leave,
}

/// `file` is loaded first.
pub(super) fn run(config: Config, file: Option<&Path>) -> io::Result<()> {
    let encoding = config.encoding;
    let config = config.name(NAME).encoding(Encoding::Utf8);
    let console = Console::open(&config)?;
    let session = Session::start(&config, console.clone(), console.clone(), io::stderr())?;
    let mut repl = Repl {
        session,
        console,
        encoding,
        loaded: None,
        replay: Replay::default(),
        waiting: Vec::new(),
    };
    if config.dialect == Dialect::Full {
        repl.write("")?;
        write!(io::stderr(), "{}", paragraph("", text!("repl-full-language")))?;
        // A double click on the program leads here.
        write!(io::stderr(), "{}", paragraph("", text!("repl-how-to-hunt")))?;
    }
    file.map_or(Ok(()), |file| repl.load(file.into()))?;
    while repl.turn()? == Next::GoOn {}
    repl.session.finish()
}

impl Repl {
    fn turn(&mut self) -> io::Result<Next> {
        self.write("\n> ")?;
        while !self.has_input() {
            self.offer_names();
            let typed = self.console.state().entry()?;
            self.session.interpreter.config.width = terminal_width();
            let entry = match typed {
                Typed::Text(entry) => entry,
                Typed::Abandoned => return Ok(Next::GoOn),
                Typed::End => {
                    self.console.state().when_empty = WhenEmpty::End;
                    return self.answer().map(|_| Next::Leave);
                }
            };
            match self.command(&entry) {
                Some(Command::Quit) => return Ok(Next::Leave),
                Some(command) => {
                    self.obey(command, &entry).unwrap_or_else(|error| _ = complain(&error));
                    return Ok(Next::GoOn);
                }
                None => self.take(&entry)?,
            }
        }
        self.console.state().when_empty = WhenEmpty::Ask;
        self.answer()
    }

    fn switch_to(&mut self, dialect: Dialect) -> io::Result<()> {
        let config = Config { dialect, ..self.session.interpreter.config.clone() };
        if dialect != self.session.interpreter.config.dialect {
            let earlier = self
                .waiting
                .iter()
                .position(|(session, _)| session.interpreter.config.dialect == dialect);
            let (session, replay) = match earlier {
                Some(index) => self.waiting.swap_remove(index),
                None => {
                    let console = || self.console.clone();
                    (
                        Session::start(&config, console(), console(), io::stderr())?,
                        Replay::default(),
                    )
                }
            };
            self.waiting
                .push((replace(&mut self.session, session), replace(&mut self.replay, replay)));
            self.console.state().speak(dialect);
            self.write("")?;
        }
        writeln!(io::stdout(), "{}", say!("repl-project-is", dialect))
    }

    /// Gives the session an entry, which may be a whole case with its test number.
    fn take(&mut self, entry: &str) -> io::Result<()> {
        let text = without_first_line(entry, |line| is_test_number(line.as_bytes()));
        if text.len() < entry.len() {
            writeln!(io::stderr(), "{}", text!("repl-first-line-taken-test"))?;
        }
        self.console.state().queue.extend(text.bytes());
        match self.has_input() {
            true => self.replay.start_entry(text),
            false => self.write("> ")?,
        }
        Ok(())
    }

    /// Answers each form of a file as if it were typed. Its end, or its `(exit)`, ends only the file.
    fn load(&mut self, path: PathBuf) -> io::Result<()> {
        let whole = Source::whole("", &streams::read(&path)?, self.encoding).unicode();
        let text = without_first_line(&whole, |line| {
            is_test_number(line.as_bytes()) || line.starts_with("#!")
        });
        let mut openness = Openness::new(self.session.interpreter.config.dialect.rules().edition);
        openness.add(text);

        let source = self.session.interpreter.reading().0.source_mut();
        let typed_line = source.locate(source.end()).map_or(1, |end| source.origin(end.line).1);
        source.start_section(&streams::name(&path), 1 + usize::from(text.len() < whole.len()));
        self.session.interpreter.reading().0.drop_pending();
        self.loaded = Some(path);
        self.console.state().queue.extend(text.bytes());
        while self.has_input() {
            self.console.state().when_empty =
                if openness.is_open() { WhenEmpty::End } else { WhenEmpty::Ask };
            if self.answer()? == Next::Leave {
                break;
            }
        }
        self.drop_input();
        self.session.interpreter.reading().0.source_mut().start_section(NAME, typed_line);
        self.write("")
    }

    fn answer(&mut self) -> io::Result<Next> {
        let answer = self.session.reply()?;
        let interpreter = &self.session.interpreter;
        let (source, form) = (interpreter.reader().source(), interpreter.form);
        match answer.error.as_ref().and_then(|error| error.limit()) {
            Some(Limit::Interrupt) => self.drop_input(),
            None if !answer.last && source.locate(form.start).is_some() => {
                self.replay
                    .add(&readable(source.text(form.through(interpreter.reader().last_read()))));
            }
            _ => {}
        }
        Ok(if answer.last { Next::Leave } else { Next::GoOn })
    }

    fn has_input(&mut self) -> bool {
        self.console.state().when_empty = WhenEmpty::Fail;
        self.session.interpreter.reading().0.has_token()
    }

    fn drop_input(&mut self) {
        self.console.state().queue.clear();
        self.session.interpreter.reading().0.drop_pending();
    }

    fn write(&mut self, text: &str) -> io::Result<()> {
        let output = self.session.interpreter.output();
        output.write_all(text.as_bytes()).and_then(|()| output.flush())
    }

    fn offer_names(&mut self) {
        let builtins =
            Builtin::all(self.session.interpreter.config.dialect).map(|(_, builtin)| builtin.name);
        let fixed = builtins.chain(COMMANDS.map(|(name, _)| name)).map(str::to_owned);
        let globals = self.session.interpreter.runtime().heap.globals().iter();
        self.console.state().keys.lock().names =
            fixed.chain(globals.map(|global| readable(global.name()).into_owned())).collect();
    }
}

/// `text` after its first line, if that is `unwanted` and more follows.
fn without_first_line(text: &str, unwanted: impl Fn(&str) -> bool) -> &str {
    text.split_once('\n')
        .filter(|(first, rest)| unwanted(first) && !rest.trim().is_empty())
        .map_or(text, |(_, rest)| rest)
}
