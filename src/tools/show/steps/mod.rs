//! The evaluation of each form, step by step, as our own machine reports it to an observer.

mod checks;
mod listing;
mod recorder;

use std::cell::RefCell;
use std::io::{self, Write};
use std::ops::ControlFlow;

pub(crate) use checks::Check;
pub(super) use recorder::Audience;
pub(super) use recorder::Extent;
#[cfg(any(feature = "page", test))]
pub(super) use recorder::locals;

use super::{Place, start};
use crate::language::{Limit, Rule};
use crate::session::{Config, Step as Outcome};
use crate::source::{Source, Span, readable};
use listing::Listing;
use recorder::Recorder;

/// A form is stopped after this many expressions, recorded or not.
pub(crate) const MAX_EXPRESSIONS: usize = 2_000_000;
/// The most bytes of one answer that are kept.
const MAX_ANSWER: usize = 64 << 10;

pub(crate) struct Plan {
    /// The most expressions of one form that are recorded.
    pub max_steps: usize,
    /// The forms that start before this offset only prepare the globals, and are not shown.
    pub shown_from: usize,
}

impl Plan {
    pub const STEPS: usize = 200;
}

pub(crate) struct Trace {
    pub place: Place,
    pub steps: Vec<Step>,
    /// The expressions that were evaluated, but not recorded.
    pub omitted: usize,
    /// What the session prints for the form.
    pub answer: String,
    pub ending: Ending,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Ending {
    Answered,
    /// The answer is longer than what was kept of it.
    Abridged,
    /// It seems not to end, and has no answer.
    Stopped,
}

pub(crate) struct Step {
    /// How many expressions are in progress around the one that it is about.
    pub depth: usize,
    pub span: Span,
    pub place: Place,
    pub event: Event,
}

pub(crate) enum Event {
    /// The expression starts. The locals are innermost first, each with its value.
    Enter {
        code: String,
        locals: Vec<(String, String)>,
    },
    Pass(Check),
    /// There is no check for a limit, and no rule.
    Fail {
        check: Option<Check>,
        rule: Option<Rule>,
    },
    Value(String),
    NoValue,
}

/// Keeps the start of what is written, and says whether there was more.
struct Start<'a>(&'a RefCell<Vec<u8>>);

impl Write for Start<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut kept = self.0.borrow_mut();
        let room = (MAX_ANSWER + 1).saturating_sub(kept.len());
        kept.extend_from_slice(&bytes[..bytes.len().min(room)]);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// One top-level form that has ended.
pub(super) struct Form<'a, T> {
    pub span: Span,
    pub source: &'a Source,
    /// What the audience made of it.
    pub outcome: T,
    pub answer: String,
    pub ending: Ending,
    /// Whether a form before it was stopped, so that a definition may be missing.
    pub follows_stop: bool,
}

/// Gives `show` the trace of each form, as soon as that has ended.
pub(crate) fn trace(
    config: &Config,
    input: &[u8],
    plan: &Plan,
    show: &mut dyn FnMut(Trace) -> io::Result<()>,
) -> io::Result<()> {
    let hidden_lines = memchr::memchr_iter(b'\n', &input[..plan.shown_from]).count();
    let extent = Extent { told: plan.max_steps, run: MAX_EXPRESSIONS, earlier: MAX_EXPRESSIONS };
    watch(config, input, plan.shown_from, extent, Listing::default(), |form| {
        let Form { span, source, outcome: (mut steps, omitted), answer, ending, .. } = form;
        let place = |span| {
            let Place { line, column } = Place::of(span, source);
            Place { line: line.saturating_sub(hidden_lines), column }
        };
        steps.iter_mut().for_each(|step| step.place = place(step.span));
        show(Trace { place: place(span), steps, omitted, answer, ending })
            .map(ControlFlow::Continue)
    })
}

/// Runs the session before `audience`, and gives `show` each form that starts at `shown_from` or later.
pub(super) fn watch<A: Audience>(
    config: &Config,
    input: &[u8],
    shown_from: usize,
    extent: Extent,
    audience: A,
    mut show: impl FnMut(Form<A::Outcome>) -> io::Result<ControlFlow<()>>,
) -> io::Result<()> {
    let (recorder, answer) = (Recorder::new(extent, shown_from, audience), RefCell::default());
    let (mut interpreter, _) = start(config, input, Start(&answer))?;
    interpreter.observe(&recorder);
    let mut follows_stop = false;
    loop {
        let outcome = interpreter.step()?;
        let is_exit = matches!(outcome, Outcome::Exit);
        let error = match outcome {
            Outcome::Value(value) => interpreter.print(value)?,
            Outcome::Error(error) if error.is_clean_end() => return Ok(()),
            Outcome::Error(error) => Some(error),
            Outcome::Silent | Outcome::Exit | Outcome::Abandoned => None,
        };
        let limit = error.as_ref().and_then(|error| error.limit());
        let is_stopped = matches!(limit, Some(Limit::Interrupt | Limit::Time(_)));
        if let Some(error) = error.as_ref().filter(|_| !is_stopped) {
            error.write_line(interpreter.output())?;
        }
        interpreter.output().flush()?;

        let (source, answer) = (interpreter.reader().source(), answer.take());
        let outcome = recorder.finish(error.as_ref().filter(|_| !is_stopped));
        let ending = match answer.len() {
            _ if is_stopped => Ending::Stopped,
            0..=MAX_ANSWER => Ending::Answered,
            _ => Ending::Abridged,
        };
        let (span, answer) = (interpreter.form, readable(&answer).trim_end_matches('\n').into());
        if span.start >= shown_from
            && show(Form { span, source, outcome, answer, ending, follows_stop })?.is_break()
        {
            return Ok(());
        }
        follows_stop |= is_stopped;
        if is_exit || error.is_some_and(|error| error.is_end_of_input()) {
            return Ok(());
        }
    }
}
