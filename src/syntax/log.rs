//! A record of one read, for the tools that show or judge how the input was cut up.

use super::{SyntaxError, Token};
use crate::source::Span;

pub(crate) struct Reading {
    /// Without the token that marks the end of the input.
    pub tokens: Vec<Token>,
    /// From where the previous read ended, or its dropped line, to the last token.
    pub text: Span,
    pub after: After,
    /// The offset that is Line 1, Column 1.
    pub count_from: usize,
    pub error: Option<SyntaxError>,
}

/// What came before a read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum After {
    /// The start of the input, or the test number.
    Start,
    Datum,
    Error,
}
