//! A whole session, which tells the page of its progress.
//!
//! A page that is opened from disk cannot signal its worker, and can only end it. So the page gets the
//! output as it is written, and still has it after Stop.

use std::cell::Cell;
use std::io::{self, Write};

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::{JsError, wasm_bindgen};

use super::places::{Offsets, Range, Report};
use super::{Project, Reply, config, dialect, reply};
use crate::error::Error;
use crate::judge::grade::numbered;
use crate::printer::Transcript;
use crate::report;
use crate::session::{self, Interpreter};
use crate::source::{readable, readable_start};
use crate::tools::show::tokens::Tokens;

/// More output than this is a flood, which ends the run.
const MAX_OUTPUT: usize = 4 << 20;
/// The most answers that are sent, and the most bytes of one and of its code. The transcript has the rest.
const ANSWERS: usize = 2000;
const ANSWER_BYTES: usize = 20_000;
const CODE_BYTES: usize = 400;
/// So many writes of one form are sent at once. The later ones are gathered up to so many bytes.
const PROMPT_WRITES: usize = 5000;
const GATHERED: usize = 4096;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_name = postMessage)]
    fn post(progress: Ts<Progress>);
}

#[derive(Serialize, Tsify)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub enum Progress {
    Opened {
        opening: Opening,
    },
    /// The form at `range` is now evaluated.
    Started {
        range: Range,
    },
    /// The transcript goes on with this.
    Printed {
        text: String,
    },
    Answered {
        answer: Answer,
    },
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Opening {
    /// The text with a test number, as a student's program needs it.
    input: String,
    /// The first line, if that was taken as the test number.
    test_number: Option<String>,
}

#[derive(Serialize, Tsify)]
pub struct Answer {
    range: Range,
    line: Option<usize>,
    code: String,
    text: String,
    report: Option<Report>,
    /// The calls in progress at its error.
    calls: String,
}

#[derive(Serialize, Tsify)]
pub struct Session {
    /// How many answers are only in the transcript.
    unlisted: usize,
    ending: Ending,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "kebab-case")]
pub enum Ending {
    Done,
    Flooded,
}

fn send(progress: Progress) {
    // These types can always be converted.
    reply(progress).into_iter().for_each(post);
}

/// A transcript that is sent to the page while it grows.
struct Live {
    transcript: Transcript,
    sent: Cell<usize>,
    /// Those of the present form.
    writes: Cell<usize>,
}

impl Live {
    fn send_the_rest(&self) {
        let text = self.transcript.text.borrow();
        // A write may end in the middle of a character.
        let rest = text[self.sent.get()..].utf8_chunks().next().map_or("", |chunk| chunk.valid());
        if !rest.is_empty() {
            self.sent.update(|sent| sent + rest.len());
            send(Progress::Printed { text: rest.into() });
        }
    }
}

impl Write for &Live {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let count = (&self.transcript).write(bytes)?;
        self.writes.update(|writes| writes + 1);
        let waiting = self.transcript.text.borrow().len() - self.sent.get();
        if self.writes.get() <= PROMPT_WRITES || waiting >= GATHERED {
            self.send_the_rest();
        }
        Ok(count)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn abridged(text: &[u8], bytes: usize) -> String {
    let more = if text.len() > bytes { " …" } else { "" };
    format!("{}{more}", readable_start(text, bytes).trim_end_matches(['\n', '\u{fffd}']))
}

fn answer(
    interpreter: &Interpreter,
    printed: &[u8],
    error: Option<&Error>,
    offsets: &Offsets,
) -> Answer {
    let (source, form) = (interpreter.reader().source(), interpreter.form);
    let error = error.filter(|error| !error.is_clean_end());
    let place = source.locate(form.start);
    Answer {
        range: offsets.range(form),
        line: place.map(|place| place.line),
        code: place.map(|_| abridged(source.text(form), CODE_BYTES)).unwrap_or_default(),
        text: abridged(printed.strip_prefix(b"\n> ").unwrap_or(printed), ANSWER_BYTES),
        report: error
            .map(|error| offsets.report(&report::Report::in_source(error, source), source)),
        calls: error.map(|error| interpreter.renderer().calls(error)).unwrap_or_default(),
    }
}

/// Runs the course's session on `text`.
#[wasm_bindgen]
pub fn run(project: Ts<Project>, text: &str) -> Reply<Session> {
    let (config, offsets) = (config(dialect(&project)?), Offsets::new(text));
    let input = text.trim_start_matches('\u{feff}').as_bytes();
    let test_number = Tokens::new(&config, input)?.test_number;
    send(Progress::Opened {
        opening: Opening { input: readable(&numbered(input)).into(), test_number },
    });

    let live = Live { transcript: Transcript::new(MAX_OUTPUT), sent: 0.into(), writes: 0.into() };
    let start = |form| {
        live.send_the_rest();
        live.writes.set(0);
        send(Progress::Started { range: offsets.range(form) });
    };
    let mut session = session::Session::quiet(&config, input, &live)?;
    session.interpreter.watch(&start);
    let (printed, mut count) = (&live.transcript.text, 0);
    // Nothing can fail to be written but the transcript, when it is full.
    let ending = loop {
        let start = session.interpreter.output().flush().map_or(0, |()| printed.borrow().len());
        let answered = session
            .answer()
            .and_then(|answer| session.interpreter.output().flush().map(|()| answer));
        let error = answered.as_ref().ok().and_then(|answer| answer.error.as_ref());
        if count < ANSWERS {
            let answer = answer(&session.interpreter, &printed.borrow()[start..], error, &offsets);
            send(Progress::Answered { answer });
        }
        count += 1;
        match &answered {
            Err(_) => break Ending::Flooded,
            Ok(answer) if answer.last => {
                break session.finish().map_or(Ending::Flooded, |()| Ending::Done);
            }
            Ok(_) => {}
        }
    };
    live.send_the_rest();
    reply(Session { unlisted: count.saturating_sub(ANSWERS), ending })
}

/// What the session prints for the form that starts at `from`, if it gets there.
#[wasm_bindgen(js_name = answerAt)]
pub fn answer_at(project: Ts<Project>, text: &str, from: u32) -> Result<Option<String>, JsError> {
    let (offsets, transcript) = (Offsets::new(text), Transcript::new(MAX_OUTPUT));
    let mut session =
        session::Session::quiet(&config(dialect(&project)?), text.as_bytes(), &transcript)?;
    loop {
        session.interpreter.output().flush()?;
        let start = transcript.text.borrow().len();
        let answered = session
            .answer()
            .and_then(|answer| session.interpreter.output().flush().map(|()| answer));
        if offsets.at(session.interpreter.form.start) == from {
            return Ok(Some(
                answer(&session.interpreter, &transcript.text.borrow()[start..], None, &offsets)
                    .text,
            ));
        }
        if answered.ok().is_none_or(|answer| answer.last) {
            return Ok(None);
        }
    }
}
