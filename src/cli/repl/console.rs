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

impl State {
    /// Takes lines until no S-expression is open.
    pub fn entry(&mut self) -> io::Result<Typed> {
        let mut prompt = self.take_prompt()?;
        let mut openness = Openness::new(self.config.dialect.rules().edition);
        // The indentation is part of the prompt, so that a paste keeps its own columns.
        let (mut entry, mut indented, mut start, mut indent) =
            (String::new(), String::new(), String::new(), String::new());
        loop {
            self.keys.lock().open_lines.clone_from(&entry);
            let line = match self.terminal.line(&prompt, &std::mem::take(&mut start))? {
                Typed::Text(line) => line,
                Typed::End if !entry.is_empty() => return Ok(Typed::Abandoned),
                other => return Ok(other),
            };
            let reopened = std::mem::take(&mut self.keys.lock().reopened);
            if reopened {
                start = format!("{indented}{indent}{line}").trim_end().into();
            }
            if reopened || self.terminal.was_interrupted() {
                (openness, entry, indented, indent) = (
                    Openness::new(self.config.dialect.rules().edition),
                    String::new(),
                    String::new(),
                    String::new(),
                );
            }
            if reopened {
                prompt = "> ".into();
                continue;
            }
            openness.add(&line);
            entry += &format!("{line}\n");
            indented +=
                &format!("{}{line}\n", if line.starts_with([' ', '\t']) { "" } else { &indent });
            if !openness.is_open() {
                if !entry.trim().is_empty() {
                    self.terminal.remember(indented.trim_end());
                }
                return Ok(Typed::Text(entry));
            }
            indent = "  ".repeat(openness.lists().min(DEEPEST));
            prompt = format!("… {indent}");
            write!(io::stdout(), "{prompt}")?;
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
