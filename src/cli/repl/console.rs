//! The terminal as a reader and a writer.
//!
//! The writer remembers the unfinished line, which is `> ` or a program's own question, and the editor
//! takes that as its prompt. The reader gives whole entries, in which every S-expression is closed.

use std::cell::{RefCell, RefMut};
use std::collections::VecDeque;
use std::io::{self, Read, Write};
use std::rc::Rc;

use super::keys::Shared;
use super::terminal::{Terminal, Typed};
use crate::language::Dialect;
use crate::report::visible;
use crate::session::Config;
use crate::source::readable;
use crate::syntax::Openness;

/// An unfinished line that is longer than this is no prompt.
const LONGEST_PROMPT: usize = 200;
/// Deeper lists are not indented further.
const DEEPEST: usize = 12;

#[derive(Clone)]
pub(in crate::cli) struct Console(Rc<RefCell<State>>);

pub(super) struct State {
    config: Config,
    terminal: Terminal,
    pub keys: Shared,
    prompt: Vec<u8>,
    /// Text that the session has not taken yet.
    pub queue: VecDeque<u8>,
    pub when_empty: WhenEmpty,
}

/// What a read does when the queue is empty.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum WhenEmpty {
    Ask,
    Fail,
    End,
}

impl Console {
    pub fn open(config: &Config) -> io::Result<Self> {
        let keys = Shared::default();
        let terminal = Terminal::open(config, &keys)?;
        let (prompt, queue) = Default::default();
        Ok(Self(Rc::new(
            State {
                config: config.clone(),
                terminal,
                keys,
                prompt,
                queue,
                when_empty: WhenEmpty::Ask,
            }
            .into(),
        )))
    }

    pub(super) fn state(&self) -> RefMut<'_, State> {
        self.0.borrow_mut()
    }
}

/// The lines so far. Indentation is part of the prompt and not of the text, so a paste keeps its columns.
struct Entry {
    text: String,
    /// As it stood on the screen, for the history.
    indented: String,
    openness: Openness,
}

impl Entry {
    fn new(config: &Config) -> Self {
        let openness = Openness::new(config.dialect.rules().edition);
        Self { text: String::new(), indented: String::new(), openness }
    }

    fn indentation(&self) -> String {
        "  ".repeat(self.openness.lists().min(DEEPEST))
    }

    fn add(&mut self, line: &str) {
        let indentation =
            if line.starts_with([' ', '\t']) { String::new() } else { self.indentation() };
        self.indented += &format!("{indentation}{line}\n");
        self.text += &format!("{line}\n");
        self.openness.add(line);
    }
}

impl State {
    pub fn speak(&mut self, dialect: Dialect) {
        self.config.dialect = dialect;
        self.terminal.configure(&self.config);
    }

    /// Takes lines until no S-expression is open.
    pub fn entry(&mut self) -> io::Result<Typed> {
        let mut prompt = self.take_prompt()?;
        let (mut entry, mut start) = (Entry::new(&self.config), String::new());
        loop {
            self.keys.lock().open_lines.clone_from(&entry.text);
            let line = match self.terminal.line(&prompt, &std::mem::take(&mut start))? {
                Typed::Text(line) => line,
                Typed::End if !entry.text.is_empty() => return Ok(Typed::Abandoned),
                other => return Ok(other),
            };
            if self.terminal.was_interrupted() {
                entry = Entry::new(&self.config);
            }
            entry.add(&line);
            if std::mem::take(&mut self.keys.lock().reopened) {
                (start, prompt) = (entry.indented.trim_end().into(), "> ".into());
                entry = Entry::new(&self.config);
            } else if entry.openness.is_open() {
                prompt = format!("… {}", entry.indentation());
                write!(io::stdout(), "{prompt}")?;
            } else {
                if !entry.text.trim().is_empty() {
                    self.terminal.remember(entry.indented.trim_end());
                }
                return Ok(Typed::Text(entry.text));
            }
        }
    }

    fn take_prompt(&mut self) -> io::Result<String> {
        let line = std::mem::take(&mut self.prompt);
        if line.len() > LONGEST_PROMPT {
            return writeln!(io::stdout()).map(|()| String::new());
        }
        Ok(visible(&readable(&line).replace('\t', " ")))
    }
}

impl Read for Console {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let state = &mut *self.state();
        match state.when_empty {
            _ if !state.queue.is_empty() => {}
            WhenEmpty::End => {}
            WhenEmpty::Fail => return Err(io::ErrorKind::WouldBlock.into()),
            WhenEmpty::Ask => {
                let prompt = state.prompt.clone();
                match state.entry()? {
                    Typed::Text(entry) => {
                        if entry.trim().is_empty() {
                            io::stdout().write_all(&prompt)?;
                            state.prompt = prompt;
                        }
                        state.queue.extend(entry.bytes());
                    }
                    Typed::Abandoned => {
                        state.config.interrupt.raise();
                        return Err(io::ErrorKind::Interrupted.into());
                    }
                    Typed::End => {}
                }
            }
        }
        state.queue.read(buffer)
    }
}

impl Write for Console {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        io::stdout().write_all(bytes)?;
        let prompt = &mut self.state().prompt;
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
