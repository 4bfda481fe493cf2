//! The steps of one evaluation, each with its sentence.

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::{JsError, wasm_bindgen};

use super::inside::reads_at;
use super::places::{Offsets, Range};
use super::{Project, config, dialect, reply};
use crate::builtins::Form;
use crate::report::counted;
use crate::text::show::{ending, failure};
use crate::tools::show::rewrite::{self, Action, Failure, Rewriting, Test, Waiting, rewrite};
use crate::tools::show::steps::{Check, Ending};

/// The most parts that are listed as never evaluated.
const WAITING: usize = 24;

#[derive(Serialize, Tsify)]
pub struct Trace {
    steps: Vec<Step>,
    /// What the steps leave out.
    gaps: Vec<&'static str>,
    /// There is none if the form was not followed to its end. Then `answerAt` gives it.
    answer: Option<String>,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Step {
    range: Range,
    sentence: String,
    /// The expression in three pieces, of which the middle one is being rewritten.
    before: [String; 3],
    /// There is none if the step is an error.
    after: Option<[String; 3]>,
    /// How many calls were in progress before it.
    depth: usize,
    starts_call: bool,
    /// Innermost first.
    calls: Vec<Call>,
    more_calls: usize,
    /// Those that have passed since the step before, each with its code.
    checks: Vec<(String, Vec<&'static str>)>,
    /// The rule of its error, and then the rules of order.
    rules: Vec<&'static str>,
}

#[derive(Serialize, Tsify)]
pub struct Call {
    /// There is none for the top level.
    code: Option<String>,
    /// Each name, with its value.
    locals: Vec<(String, String)>,
    /// What it returns, if this is its last step.
    result: Option<String>,
}

/// The steps of the expression at `cursor`, if the session evaluates that.
#[wasm_bindgen]
pub fn steps(project: Ts<Project>, text: &str, cursor: u32) -> Result<Option<Ts<Trace>>, JsError> {
    let (config, offsets) = (config(dialect(&project)?), Offsets::new(text));
    let input = text.trim_start_matches('\u{feff}').as_bytes();
    let (mut reads, ..) = reads_at(&config, input, &offsets, cursor)?;
    let read =
        reads.next_read()?.filter(|read| read.error.is_none() && config.dialect.rules().evaluates);
    let Some(Rewriting { steps, answer, ending: end, follows_stop }) =
        read.and_then(|read| rewrite(&config, input, read.span))
    else {
        return Ok(None);
    };
    let own = if end == Ending::Stopped { Some(text!("rewrite-stopped")) } else { ending(end) };
    let trace = Trace {
        steps: steps.into_iter().map(|one| step(one, &offsets)).collect(),
        gaps: follows_stop.then(|| text!("rewrite-follows-stop")).into_iter().chain(own).collect(),
        answer: (end != Ending::Stopped).then_some(answer),
    };
    reply(trace).map(Some)
}

fn step(step: rewrite::Step, offsets: &Offsets) -> Step {
    let rules = match &step.action {
        Action::Fail(Failure { rule, order, .. }) => {
            rule.iter().chain(order).map(|rule| rule.id()).collect()
        }
        _ => Vec::new(),
    };
    Step {
        range: offsets.range(step.span),
        sentence: sentence(&step.action),
        before: step.before.0,
        after: step.after.map(|after| after.0),
        depth: step.depth,
        starts_call: matches!(step.action, Action::Call(_)),
        calls: step
            .calls
            .into_iter()
            .map(|rewrite::Call { code, locals, result }| Call { code, locals, result })
            .collect(),
        more_calls: step.more_calls,
        checks: step
            .checks
            .into_iter()
            .map(|(code, checks)| (code, checks.into_iter().map(passed).collect()))
            .collect(),
        rules,
    }
}

/// The user's code inside backquotes. The page shows this private character as a backquote.
fn literal(code: &str) -> String {
    code.replace('`', "\u{e060}")
}

fn never_evaluated(waiting: &[Waiting]) -> Option<String> {
    let part = |own: &Waiting| match own {
        Waiting::Code(code) => format!("`{}`", literal(code)),
        Waiting::Body(call) => say!("rewrite-rest-of-body", call = literal(call)),
    };
    let more = waiting.len().checked_sub(WAITING).filter(|&count| count > 0);
    let more = more.map(|count| say!("grade-more", count));
    let parts = Vec::from_iter(waiting.iter().take(WAITING).map(part).chain(more)).join(", ");
    (!waiting.is_empty()).then(|| say!("rewrite-never-evaluated", parts))
}

fn sentence(action: &Action) -> String {
    match action {
        Action::Value(code, Some(value)) => {
            say!("rewrite-value", code = literal(code), value = literal(value))
        }
        Action::Value(code, None) => say!("rewrite-has-no-value", code = literal(code)),
        Action::Call(code) => say!("rewrite-call", code = literal(code)),
        Action::Next => text!("rewrite-next").into(),
        Action::Choose(Form::If, Test::NotNil) => text!("rewrite-if-true").into(),
        Action::Choose(Form::If, Test::Nil) => text!("rewrite-if-nil").into(),
        Action::Choose(Form::Cond, _) => text!("rewrite-cond").into(),
        Action::Choose(Form::Let, _) => text!("rewrite-let").into(),
        Action::Choose(..) => text!("rewrite-last").into(),
        Action::Eval => text!("rewrite-eval").into(),
        Action::Skip(count) => say!("rewrite-left-out", steps = counted(*count, "more step")),
        Action::Fail(Failure { check, waiting, order, .. }) => {
            let mut sentences = vec![say!("show-check-fails", check = failure(*check))];
            sentences.extend(order.iter().map(|rule| rule.statement().into()));
            sentences.extend(never_evaluated(waiting));
            sentences.join(" ")
        }
    }
}

fn passed(check: Check) -> &'static str {
    match check {
        Check::ProperList => text!("show-proper-list"),
        Check::Procedure => text!("show-head-procedure"),
        Check::Level => text!("show-may-stand-at-this"),
        Check::Format => text!("show-format-right"),
        Check::Count => text!("show-number-arguments-right"),
        _ => text!("show-argument-has-right-type"),
    }
}
