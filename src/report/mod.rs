//! Reports: where an error is, why it is one, and what to do about it.

mod advice;
mod code;
mod excerpt;
mod explain;
mod format;
mod highlight;
mod limit;
mod render;
mod syntax;
mod trace;
mod unbound;
mod wrap;

use std::fmt::Display;

pub(crate) use miette::Severity;
use miette::{Diagnostic, LabeledSpan};

pub(crate) use advice::{defined_name, is_foreign_form, slips, spoils_its_line};
pub(crate) use code::Code;
pub(crate) use highlight::{Highlight, parentheses};
pub(crate) use limit::notice;
pub(crate) use render::{Color, Renderer, visible};
pub(crate) use unbound::offer_globals;
pub(crate) use wrap::wrapping;

use crate::builtins::Builtin;
use crate::error::Error;
use crate::language::Rule;
use crate::messages;
use crate::source::Span;

#[derive(Clone, Debug)]
pub(crate) struct Report {
    pub code: Code,
    pub severity: Severity,
    pub headline: String,
    /// The first is the place to go to.
    pub labels: Vec<Label>,
    pub help: Option<String>,
    /// Where the numbers in the plain line come from.
    pub note: Option<String>,
    pub rule: Option<Rule>,
    /// The rule by which an argument was never evaluated.
    pub order: Option<Rule>,
}

#[derive(Clone, Debug)]
pub(crate) struct Label {
    pub span: Span,
    pub text: String,
}

impl Report {
    pub fn new(code: Code, headline: impl Into<String>) -> Self {
        Self {
            code,
            severity: Severity::Error,
            headline: headline.into(),
            labels: Vec::new(),
            help: None,
            note: None,
            rule: None,
            order: None,
        }
    }

    /// Adds a label, if there is a place for it.
    pub fn label(mut self, span: impl Into<Option<Span>>, text: impl Into<String>) -> Self {
        self.labels.extend(span.into().map(|span| Label { span, text: text.into() }));
        self
    }

    pub fn help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    pub fn rule(self, rule: impl Into<Option<Rule>>) -> Self {
        Self { rule: rule.into(), ..self }
    }

    pub fn severity(self, severity: Severity) -> Self {
        Self { severity, ..self }
    }
}

/// The spans are byte offsets in the input after decoding, in which every line ends in `\n`.
impl Diagnostic for Error {
    fn code<'a>(&'a self) -> Option<Box<dyn Display + 'a>> {
        Some(Box::new(Report::of(self).code))
    }

    fn help<'a>(&'a self) -> Option<Box<dyn Display + 'a>> {
        let Report { headline, help, .. } = Report::of(self);
        Some(Box::new(help.map_or(headline.clone(), |help| format!("{headline}\n{help}"))))
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        let labels = Report::of(self).labels.into_iter();
        Some(Box::new(
            labels.map(|Label { span, text }| LabeledSpan::new(Some(text), span.start, span.len())),
        ))
    }
}

/// `count` with `noun`, which has a message `count-NOUN`.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    messages::plural(&format!("count-{}", noun.replace(' ', "-")), count)
}

/// How `builtin` is written, and what it does.
fn usage(builtin: &Builtin) -> String {
    format!("`{}` {}", builtin.usage, builtin.help())
}
