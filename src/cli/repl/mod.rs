//! The session on a terminal, with line editing.
//!
//! It is the ordinary session on an unusual reader and writer. The writer remembers the unfinished
//! line, which is `> ` or a program's own question, and the editor takes that as its prompt.

mod helper;
mod history;

use std::cell::RefCell;
use std::collections::VecDeque;
use std::io::{self, Read, Write};
use std::rc::Rc;

use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{ColorMode, CompletionType, Editor};

use crate::builtins::Builtin;
use crate::language::Interrupt;
use crate::report::visible;
use crate::session::{Config, Session};
use crate::source::{Encoding, readable};
use helper::Helper;
use history::History;

/// An unfinished line that is longer than this is no prompt.
const LONGEST_PROMPT: usize = 200;

type Shared<T> = Rc<RefCell<T>>;

pub(super) fn run(config: Config) -> io::Result<()> {
    let config = config.name("<repl>").encoding(Encoding::Utf8);
    let interrupt = config.interrupt.clone();
    ctrlc::set_handler(move || interrupt.raise()).map_err(io::Error::other)?;

    let (prompt, names) = (Shared::default(), Shared::default());
    let keyboard = Keyboard::new(&config, Rc::clone(&prompt), Rc::clone(&names))?;
    let mut session = Session::start(&config, keyboard, Screen { prompt }, io::stderr())?;
    loop {
        let builtins = Builtin::all(config.dialect).map(|(_, builtin)| builtin.name.to_owned());
        let globals = session.interpreter.runtime().heap.globals().iter();
        *names.borrow_mut() =
            builtins.chain(globals.map(|global| readable(global.name()).into_owned())).collect();
        if session.answer()?.last {
            return session.finish();
        }
    }
}

struct Screen {
    prompt: Shared<Vec<u8>>,
}

impl Write for Screen {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        io::stdout().write_all(bytes)?;
        let mut prompt = self.prompt.borrow_mut();
        let line = memchr::memrchr(b'\n', bytes).map_or(bytes, |end| {
            prompt.clear();
            &bytes[end + 1..]
        });
        prompt.extend(line.iter().take(LONGEST_PROMPT + 1));
        prompt.truncate(LONGEST_PROMPT + 1);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        io::stdout().flush()
    }
}

struct Keyboard {
    editor: Editor<Helper, FileHistory>,
    history: History,
    prompt: Shared<Vec<u8>>,
    interrupt: Interrupt,
    entry: VecDeque<u8>,
}

impl Keyboard {
    fn new(
        config: &Config,
        prompt: Shared<Vec<u8>>,
        names: Shared<Vec<String>>,
    ) -> io::Result<Self> {
        // The helper decides about colour; the editor would turn off bracket matching with it.
        let settings = rustyline::Config::builder()
            .color_mode(ColorMode::Forced)
            .completion_type(CompletionType::List)
            .max_history_size(1000)
            .map_err(io::Error::other)?;
        let mut editor = Editor::with_config(settings.build()).map_err(io::Error::other)?;
        editor.set_helper(Some(Helper::new(config, names)));
        let history = History::load(&mut editor);
        Ok(Self {
            editor,
            history,
            prompt,
            interrupt: config.interrupt.clone(),
            entry: VecDeque::new(),
        })
    }

    fn take_prompt(&mut self) -> io::Result<String> {
        let line = self.prompt.take();
        let too_long = line.len() > LONGEST_PROMPT;
        // The editor draws the prompt itself, over the one that is there.
        io::stdout().write_all(if too_long { b"\n" } else { b"\r" })?;
        io::stdout().flush()?;
        Ok(if too_long { String::new() } else { visible(&readable(&line).replace('\t', " ")) })
    }
}

impl Read for Keyboard {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.entry.is_empty() {
            let prompt = self.take_prompt()?;
            match self.editor.readline(&prompt) {
                Ok(entry) => {
                    // A Ctrl-C that came too late for the last form must not stop this one.
                    self.interrupt.take();
                    if entry.trim().is_empty() {
                        *self.prompt.borrow_mut() = prompt.into_bytes();
                    } else {
                        self.history.add(&mut self.editor, &entry);
                    }
                    self.entry.extend(entry.bytes().chain([b'\n']));
                }
                Err(ReadlineError::Interrupted) => {
                    self.interrupt.raise();
                    return Err(io::ErrorKind::Interrupted.into());
                }
                Err(ReadlineError::Eof) => {}
                // A terminal that does not speak UTF-8: the entry is lost, but not the session.
                Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => {
                    writeln!(
                        io::stderr(),
                        "\nourscheme: the terminal sent bytes that are not UTF-8; `--strict` accepts them"
                    )?;
                    self.interrupt.raise();
                    return Err(io::ErrorKind::Interrupted.into());
                }
                Err(error) => return Err(io::Error::other(error)),
            }
        }
        self.entry.read(buffer)
    }
}
