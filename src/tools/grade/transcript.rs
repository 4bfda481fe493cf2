//! Our own session on an input, with a note of which form each line of output answers.

use std::cell::RefCell;
use std::io::{self, Write};
use std::rc::Rc;

use super::{Attempt, Ending};
use crate::error::Error;
use crate::language::Limit;
use crate::machine::Observer;
use crate::printer::Capped;
use crate::session::{Config, Destination, Mode, Session};
use crate::source::{Source, Span};

/// More output than this is a flood, from us as from anyone.
const MAX_OUTPUT: usize = 64 << 20;

/// One prompt and its answer.
pub(crate) struct Turn {
    /// Where its prompt starts in the output.
    pub prompt: usize,
    pub form: Span,
    /// The last datum that the form took with `read`.
    pub data: Option<Span>,
    pub error: Option<Error>,
}

pub(crate) struct Transcript<'a> {
    /// Kept for its source, which the turns' spans are in.
    pub(super) session: Session<'a>,
    pub turns: Vec<Turn>,
    pub attempt: Attempt,
}

#[derive(Clone, Default)]
struct Recorder(Rc<RefCell<Vec<u8>>>);

impl Write for Recorder {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        Capped::new(&mut self.0.borrow_mut(), MAX_OUTPUT).write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl<'a> Transcript<'a> {
    /// Stops at the first form that runs out of time.
    pub fn record(config: &Config, input: &'a [u8], observer: Option<&'a dyn Observer>) -> Self {
        let config =
            Config { destination: Destination::Stream, ..config.clone() }.mode(Mode::Friendly);
        let recorder = Recorder::default();
        let mut session = Session::start(&config, input, recorder.clone(), io::sink())
            .expect("the greeting fits in the buffer");
        if let Some(observer) = observer {
            session.interpreter.observe(observer);
        }
        let mut turns = Vec::new();
        let mut play = || loop {
            session.interpreter.output().flush()?;
            let prompt = recorder.0.borrow().len() + 1;
            let answer = session.answer();
            let form = session.interpreter.form;
            let data = Some(session.interpreter.reader().last_read()).filter(|&read| read != form);
            turns.push(Turn { prompt, form, data, error: None });
            let answer = answer?;
            let limit = answer.error.as_ref().and_then(Error::limit);
            turns.last_mut().expect("one was just pushed").error = answer.error;
            match limit {
                Some(Limit::Time(time)) => {
                    return session.interpreter.output().flush().map(|()| Ending::TimedOut(time));
                }
                _ if answer.last => return session.finish().map(|()| Ending::Finished),
                _ => {}
            }
        };
        // Nothing here can fail but the recorder, when it is full.
        let ending = play().unwrap_or(Ending::Flooded(MAX_OUTPUT));
        Self { session, turns, attempt: Attempt { ending, ..Attempt::finished(recorder.0.take()) } }
    }

    pub fn source(&self) -> &Source {
        self.session.interpreter.reader().source()
    }
}
