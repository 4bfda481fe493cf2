//! Whether text that is typed line by line ends inside an S-expression.

use super::grammar;
use super::tokens::Parse;
use super::{Token, TokenKind, tokenize};
use crate::language::{Edition, Limits};
use crate::source::Span;

pub(crate) struct Openness {
    edition: Edition,
    /// The tokens of the S-expression that is still open.
    open: Vec<Token>,
}

impl Openness {
    pub fn new(edition: Edition) -> Self {
        Self { edition, open: Vec::new() }
    }

    /// Takes more lines, and recovers from a syntax error as the reader does.
    pub fn add(&mut self, lines: &str) {
        for line in lines.lines() {
            // Only the kinds matter, and the spans of two lines do not fit together.
            let tokens = tokenize(line, self.edition).into_iter();
            self.open.extend(tokens.map(|token| Token { span: Span::default(), ..token }));
            self.drop_finished();
        }
    }

    pub fn is_open(&self) -> bool {
        !self.open.is_empty()
    }

    /// How many lists are open.
    pub fn lists(&self) -> usize {
        let count = |kind| self.open.iter().filter(|token| token.kind == kind).count();
        count(TokenKind::Open) - count(TokenKind::Close)
    }

    fn drop_finished(&mut self) {
        let end = Token { kind: TokenKind::End, span: Span::default() };
        let (mut done, mut parse) = (0, Parse::default());
        loop {
            let rest = &self.open[done..];
            let supply =
                |read: &mut Vec<_>| read.push(rest.get(read.len()).copied().unwrap_or(end));
            let is_whole = grammar::parse(supply, &mut parse, Limits::default().nesting).is_ok();
            let seen = parse.tokens.len();
            match is_whole {
                true => done += seen,
                false if seen > rest.len() => break,
                false => return self.open.clear(),
            }
        }
        self.open.drain(..done);
    }
}
