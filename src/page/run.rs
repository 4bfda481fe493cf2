//! A whole session, with each answer sent to the page as soon as it is there.

use std::io::{self, Write};

use serde_json::json;
use wasm_bindgen::prelude::wasm_bindgen;

use super::{Offsets, config};
use crate::error::Error;
use crate::json::merged;
use crate::judge::grade::numbered;
use crate::printer::Transcript;
use crate::report::Report;
use crate::session::{Interpreter, Session};
use crate::source::{readable, readable_start};

/// More output than this is a flood, which ends the run.
const MAX_OUTPUT: usize = 4 << 20;
/// The most answers that are sent, and the most bytes of one and of its code. The transcript has the rest.
const ANSWERS: usize = 2000;
const ANSWER_BYTES: usize = 20_000;
const CODE_BYTES: usize = 400;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(typescript_type = "{ hear(answer: string): void }")]
    pub type Listener;

    #[wasm_bindgen(method)]
    fn hear(this: &Listener, answer: &str);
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
) -> String {
    let (source, form) = (interpreter.reader().source(), interpreter.form);
    let report = error.filter(|error| !error.is_clean_end()).map(|error| {
        let report = Report::in_source(error, source);
        merged(
            offsets.report(&report, source),
            json!({ "calls": interpreter.renderer().calls(error) }),
        )
    });
    let place = source.locate(form.start);
    let answer = json!({
        "line": place.map(|place| place.line),
        "code": place.map(|_| abridged(source.text(form), CODE_BYTES)).unwrap_or_default(),
        "text": abridged(printed.strip_prefix(b"\n> ").unwrap_or(printed), ANSWER_BYTES),
        "report": report,
    });
    merged(offsets.range(form), answer).to_string()
}

/// Runs the course's session on `text`.
#[wasm_bindgen]
pub fn run(project: &str, text: &str, listener: &Listener) -> String {
    let (offsets, transcript, mut count) =
        (Offsets::new(text), Transcript::new(MAX_OUTPUT), 0_usize);
    let mut lone_number = None;
    let mut play = || -> io::Result<()> {
        let mut session = Session::quiet(&config(project), text.as_bytes(), &transcript)?;
        loop {
            session.interpreter.output().flush()?;
            let start = transcript.text.borrow().len();
            let answered = session
                .answer()
                .and_then(|answer| session.interpreter.output().flush().map(|()| answer));
            count += 1;
            if count <= ANSWERS {
                let error = answered.as_ref().ok().and_then(|answer| answer.error.as_ref());
                listener.hear(&answer(
                    &session.interpreter,
                    &transcript.text.borrow()[start..],
                    error,
                    &offsets,
                ));
            }
            if answered?.last {
                let source = session.interpreter.reader().source();
                lone_number =
                    session.lone_number.map(|number| readable(source.text(number)).into_owned());
                return session.finish();
            }
        }
    };
    // Nothing can fail but the transcript, when it is full.
    let flooded = play().is_err();
    json!({
        "input": readable(&numbered(text.as_bytes())),
        "transcript": String::from_utf8_lossy(&transcript.text.take()),
        "unlisted": count.saturating_sub(ANSWERS),
        "flooded": flooded,
        "loneNumber": lone_number,
    })
    .to_string()
}
