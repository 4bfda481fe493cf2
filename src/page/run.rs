//! A whole session, with each answer sent to the page as soon as it is there.

use std::io::Write;
use std::time::Duration;

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::{JsError, wasm_bindgen};

use super::places::{Offsets, Range, Report};
use super::{Project, Reply, config, dialect, reply};
use crate::error::Error;
use crate::judge::grade::numbered;
use crate::language::{Limit, Watch};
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
/// How long a form that the user has stopped runs again.
const BEFORE_STOP: Duration = Duration::from_millis(300);

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_name = postMessage)]
    fn send(answer: Ts<Answer>);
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
#[serde(rename_all = "camelCase")]
pub struct Session {
    /// The text with a test number, as a student's program needs it.
    input: String,
    transcript: String,
    /// How many answers are only in the transcript.
    unlisted: usize,
    ending: Ending,
    /// The first line, if that was taken as the test number.
    test_number: Option<String>,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "kebab-case")]
pub enum Ending {
    Done,
    Stopped,
    Flooded,
}

fn abridged(text: &[u8], bytes: usize) -> String {
    let more = if text.len() > bytes { " …" } else { "" };
    format!("{}{more}", readable_start(text, bytes).trim_end_matches(['\n', '\u{fffd}']))
}

fn is_stop(error: &Error) -> bool {
    error.limit() == Some(Limit::Time(BEFORE_STOP))
}

fn answer(
    interpreter: &Interpreter,
    printed: &[u8],
    error: Option<&Error>,
    offsets: &Offsets,
) -> Answer {
    let (source, form) = (interpreter.reader().source(), interpreter.form);
    let error = error.filter(|error| !error.is_clean_end());
    let report = error.map(|error| match report::Report::in_source(error, source) {
        usual if is_stop(error) => report::Report::new(usual.code, text!("page-stopped")),
        usual => usual,
    });
    let place = source.locate(form.start);
    Answer {
        range: offsets.range(form),
        line: place.map(|place| place.line),
        code: place.map(|_| abridged(source.text(form), CODE_BYTES)).unwrap_or_default(),
        text: abridged(printed.strip_prefix(b"\n> ").unwrap_or(printed), ANSWER_BYTES),
        report: report.map(|report| offsets.report(&report, source)),
        calls: error.map(|error| interpreter.renderer().calls(error)).unwrap_or_default(),
    }
}

/// Runs the course's session on `text`.
///
/// A page that is opened from disk cannot signal its worker, and can only end it. So to stop a form, it
/// runs the session again with `stop_after` answers. Then the first form after those that is slow ends it.
#[wasm_bindgen]
pub fn run(project: Ts<Project>, text: &str, stop_after: Option<usize>) -> Reply<Session> {
    let (config, offsets) = (config(dialect(&project)?), Offsets::new(text));
    let transcript = Transcript::new(MAX_OUTPUT);
    let mut session = session::Session::quiet(&config, text.as_bytes(), &transcript)?;
    let mut count = 0;
    // Nothing can fail to be written but the transcript, when it is full.
    let ending = loop {
        if stop_after == Some(count) {
            session.interpreter.runtime().watch = Watch::new(Default::default(), Some(BEFORE_STOP));
        }
        let start =
            session.interpreter.output().flush().map_or(0, |()| transcript.text.borrow().len());
        let answered = session
            .answer()
            .and_then(|answer| session.interpreter.output().flush().map(|()| answer));
        let error = answered.as_ref().ok().and_then(|answer| answer.error.as_ref());
        if (stop_after.unwrap_or(0)..ANSWERS).contains(&count) {
            send(reply(answer(
                &session.interpreter,
                &transcript.text.borrow()[start..],
                error,
                &offsets,
            ))?);
        }
        count += 1;
        match &answered {
            Err(_) => break Ending::Flooded,
            Ok(answer) if answer.last => {
                break session.finish().map_or(Ending::Flooded, |()| Ending::Done);
            }
            Ok(_) if error.is_some_and(is_stop) => break Ending::Stopped,
            Ok(_) => {}
        }
    };
    drop(session);
    reply(Session {
        input: readable(&numbered(text.as_bytes())).into(),
        transcript: String::from_utf8_lossy(&transcript.text.take()).into(),
        unlisted: count.saturating_sub(ANSWERS),
        ending,
        test_number: Tokens::new(&config, text.as_bytes())?.test_number,
    })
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
