//! An evaluation as a series of rewritings of one expression, for the page's stepper.
//!
//! A step puts a value in the place of a primitive's call, a body in the place of a procedure's call,
//! or the chosen part in the place of a form. A variable gets its value when it is reached, and not at
//! the call: that stays true with `set!`, and where a `lambda` captures nothing.

mod rewriter;
mod term;
#[cfg(test)]
mod tests;
mod waiting;

use std::ops::ControlFlow;

pub(crate) use term::Focused;

use super::steps::{Check, Ending, Extent, watch};
use crate::builtins::Form;
use crate::language::Rule;
use crate::session::Config;
use crate::source::Span;
use rewriter::Rewriter;

/// The form is stopped after this many expressions. Those before it have only the session's limits.
const EXPRESSIONS: usize = 500_000;

pub(crate) struct Rewriting {
    /// If there are many, one step stands for all those inside each later call.
    pub steps: Vec<Step>,
    /// What the session prints for the form.
    pub answer: String,
    pub ending: Ending,
    /// Whether a form before it ran out of time.
    pub follows_stop: bool,
}

pub(crate) struct Step {
    /// Of the part that is rewritten.
    pub span: Span,
    pub action: Action,
    pub before: Focused,
    /// None after an error.
    pub after: Option<Focused>,
    /// How many calls were in progress before it.
    pub depth: usize,
    /// The innermost calls in progress, innermost first, and last the top level if it has locals.
    pub calls: Vec<Call>,
    /// The outer calls that are left out.
    pub more_calls: usize,
    /// The checks that have passed since the last step, each with its expression.
    pub checks: Vec<(String, Vec<Check>)>,
}

pub(crate) enum Action {
    /// The code, and its value if it has one.
    Value(String, Option<String>),
    Call(String),
    /// A body goes on with its next expression.
    Next,
    /// A form gives way to one of its parts.
    Choose(Form, Test),
    Eval,
    /// So many steps are left out.
    Skip(usize),
    Fail(Failure),
}

pub(crate) struct Failure {
    pub check: Option<Check>,
    pub rule: Option<Rule>,
    /// What the error came before, from the inside out.
    pub waiting: Vec<Waiting>,
    /// The rules by which it did.
    pub order: Vec<Rule>,
}

#[derive(PartialEq, Eq)]
pub(crate) enum Waiting {
    Code(String),
    /// The later expressions in the body of this call.
    Body(String),
}

/// The last value that a form got.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Test {
    Nil,
    NotNil,
}

#[derive(Clone)]
pub(crate) struct Call {
    /// With the values of its arguments. None for the top level.
    pub code: Option<String>,
    /// Outermost first.
    pub locals: Vec<(String, String)>,
    /// What it returns, if this is its last step.
    pub result: Option<String>,
}

/// None if the session never evaluates `form`, as when a `read` takes it.
pub(crate) fn rewrite(config: &Config, input: &[u8], form: Span) -> Option<Rewriting> {
    let extent = Extent { told: EXPRESSIONS, run: EXPRESSIONS, earlier: usize::MAX };
    let mut found = None;
    watch(config, input, form.start, extent, Rewriter::new(form), |first| {
        let (steps, answer, ending, follows_stop) =
            (first.outcome, first.answer, first.ending, first.follows_stop);
        found = (first.span.start == form.start).then_some(Rewriting {
            steps,
            answer,
            ending,
            follows_stop,
        });
        Ok(ControlFlow::Break(()))
    })
    .ok()?;
    found
}
