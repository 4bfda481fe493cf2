//! One line from the user: through the line editor, or on a dumb terminal without it.

use std::io::{self, BufRead, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use rustyline::error::ReadlineError;
use rustyline::history::MemHistory;
use rustyline::{ColorMode, CompletionType, Editor, Event, EventHandler};

use super::helper::Helper;
use super::history::{ENTRIES, History};
use super::keys::Shared;
use crate::language::Interrupt;
use crate::session::Config;
use crate::source::readable;

pub(super) enum Typed {
    Text(String),
    /// Ctrl-C.
    Abandoned,
    /// Ctrl-D.
    End,
}

pub(super) struct Terminal {
    editor: Option<Editor<Helper, MemHistory>>,
    keys: Shared,
    history: History,
    interrupt: Interrupt,
    /// A dumb terminal is being read. Ctrl-C does not end that wait, so its handler must prompt.
    waiting: Arc<AtomicBool>,
}

impl Terminal {
    pub fn open(config: &Config, keys: &Shared) -> io::Result<Self> {
        let (interrupt, waiting) = (config.interrupt.clone(), Arc::new(AtomicBool::new(false)));
        let (raised, is_waiting) = (interrupt.clone(), Arc::clone(&waiting));
        let on_interrupt = move || {
            raised.raise();
            if is_waiting.load(Ordering::SeqCst) {
                let _ = write!(io::stderr(), "\n> ");
            }
        };
        on_control_c(on_interrupt)?;
        let (history, entries) = History::open();
        let term = std::env::var("TERM").unwrap_or_default().to_lowercase();
        let is_dumb = cfg!(unix) && ["dumb", "cons25", "emacs"].contains(&&*term);
        let editor = (!is_dumb)
            .then(|| editor(config, keys, entries))
            .transpose()
            .map_err(io::Error::other)?;
        Ok(Self { editor, keys: keys.clone(), history, interrupt, waiting })
    }

    pub fn configure(&mut self, config: &Config) {
        if let Some(editor) = &mut self.editor {
            editor.set_helper(Some(Helper::new(config, self.keys.clone())));
        }
    }

    /// `prompt` is on the screen already, and `start` is there to be edited.
    pub fn line(&mut self, prompt: &str, start: &str) -> io::Result<Typed> {
        // A Ctrl-C that came too late for the last form must not stop the next.
        self.interrupt.take();
        let Some(editor) = &mut self.editor else { return self.plain_line() };
        // The editor draws the prompt itself, over the one that is there.
        write!(io::stdout(), "\r").and_then(|()| io::stdout().flush())?;
        let mut line = editor.readline_with_initial(prompt, (start, ""));
        while let Some((before, after)) = { self.keys.lock().retyped.take() } {
            line = editor.readline_with_initial(prompt, (&before, &after));
        }
        match line {
            Ok(line) => Ok(Typed::Text(line)),
            Err(ReadlineError::Interrupted) => Ok(Typed::Abandoned),
            Err(ReadlineError::Eof) => Ok(Typed::End),
            // A terminal that does not speak UTF-8: the entry is lost, but not the session.
            Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => {
                writeln!(
                    io::stderr(),
                    "\nourscheme: the terminal sent bytes that are not UTF-8; `--strict` accepts them"
                )?;
                Ok(Typed::Abandoned)
            }
            Err(error) => Err(io::Error::other(error)),
        }
    }

    fn plain_line(&self) -> io::Result<Typed> {
        let mut line = Vec::new();
        self.waiting.store(true, Ordering::SeqCst);
        let read =
            io::stdout().flush().and_then(|()| io::stdin().lock().read_until(b'\n', &mut line));
        self.waiting.store(false, Ordering::SeqCst);
        Ok(if read? == 0 {
            Typed::End
        } else {
            Typed::Text(readable(&line).trim_end_matches(['\r', '\n']).into())
        })
    }

    /// Whether Ctrl-C was pressed during the wait for the last line.
    pub fn was_interrupted(&self) -> bool {
        self.interrupt.take()
    }

    pub fn remember(&mut self, entry: &str) {
        if self
            .editor
            .as_mut()
            .is_none_or(|editor| editor.add_history_entry(entry).is_ok_and(|is_new| is_new))
        {
            self.history.add(entry);
        }
    }
}

fn editor(
    config: &Config,
    keys: &Shared,
    entries: Vec<String>,
) -> rustyline::Result<Editor<Helper, MemHistory>> {
    #[cfg(unix)]
    restore_when_ended()?;
    // The helper decides about colour; the editor would turn off bracket matching with it.
    let settings = rustyline::Config::builder()
        .color_mode(ColorMode::Forced)
        .completion_type(CompletionType::List);
    let settings = settings.max_history_size(ENTRIES)?.build();
    let history = MemHistory::with_config(&settings);
    let mut editor = Editor::with_history(settings, history)?;
    editor.set_helper(Some(Helper::new(config, keys.clone())));
    editor.bind_sequence(Event::Any, EventHandler::Conditional(Box::new(keys.clone())));
    entries.into_iter().try_for_each(|entry| editor.add_history_entry(entry).map(drop))?;
    Ok(editor)
}

fn on_control_c(handler: impl Fn() + Send + 'static) -> io::Result<()> {
    cfg_select! {
        unix => {
            let mut signals = signal_hook::iterator::Signals::new([signal_hook::consts::SIGINT])?;
            std::thread::spawn(move || signals.forever().for_each(|_| handler()));
            Ok(())
        }
        _ => ctrlc::set_handler(handler).map_err(io::Error::other),
    }
}

/// A signal would otherwise leave the terminal without echo, and with pastes marked.
#[cfg(unix)]
fn restore_when_ended() -> io::Result<()> {
    use rustix::termios::{OptionalActions, tcgetattr, tcsetattr};
    use signal_hook::consts::{SIGHUP, SIGQUIT, SIGTERM};

    let settings = tcgetattr(io::stdin())?;
    let mut signals = signal_hook::iterator::Signals::new([SIGTERM, SIGHUP, SIGQUIT])?;
    std::thread::spawn(move || {
        if let Some(signal) = signals.forever().next() {
            let _ = tcsetattr(io::stdin(), OptionalActions::Now, &settings);
            let _ = rustix::io::write(io::stdout(), b"\x1b[?2004l\n");
            let _ = signal_hook::low_level::emulate_default_handler(signal);
        }
    });
    Ok(())
}
