//! What went wrong in a read, and the line that the course prescribes for it.

use super::grammar::Refusal;
use super::unfinished::{self, Unfinished};
use super::{Token, TokenKind};
use crate::language::{Edition, Limit, Limits};
use crate::source::{Position, Source, Span};

/// Where a read began, from which its Line and Column count.
#[derive(Clone, Copy, Debug)]
pub(super) enum Origin {
    LineStart(usize),
    AfterDatum(usize),
}

impl Origin {
    pub fn offset(self) -> usize {
        let (Self::LineStart(offset) | Self::AfterDatum(offset)) = self;
        offset
    }

    pub fn moved_to(self, offset: usize) -> Self {
        if offset == self.offset() { self } else { Self::LineStart(offset) }
    }

    /// The offset that is Line 1, Column 1, in a read whose first token is at `first`.
    pub fn count_from(self, source: &Source, first: usize) -> usize {
        let (start, gap) = (self.offset(), source.text(source.span(self.offset(), first)));
        match (self, memchr::memchr(b'\n', gap)) {
            (Self::AfterDatum(_), Some(length)) => start + length + 1,
            _ => start,
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Problem {
    /// A `)` or a dot stands where a datum must, right after `previous`.
    ExpectedDatum {
        found: TokenKind,
        previous: Option<Token>,
    },
    /// A second datum follows this dot.
    ExpectedClose {
        dot: Option<Span>,
    },
    OpenString,
    /// The input ended, between data or inside one.
    EndOfInput(Option<Unfinished>),
    TooDeep(usize),
    TooLarge(Limit),
}

#[derive(Clone, Debug)]
pub(crate) struct SyntaxError {
    pub problem: Problem,
    /// The offending token.
    pub span: Span,
    /// The innermost `(` that is still open.
    pub open: Option<Span>,
    /// The rest of the line, if recovery drops more than blanks and a comment.
    pub dropped: Option<Span>,
    edition: Edition,
    /// The token as typed, or in the 2017 edition the character to blame.
    pub blamed: Vec<u8>,
    /// As the prescribed line gives them.
    pub line: usize,
    pub column: usize,
    /// The offset from which they count.
    pub count_from: usize,
}

impl SyntaxError {
    pub(super) fn about(problem: Problem, span: Span, edition: Edition) -> Self {
        Self {
            problem,
            span,
            open: None,
            dropped: None,
            edition,
            blamed: Vec::new(),
            line: 0,
            column: 0,
            count_from: span.start,
        }
    }

    /// Describes the grammar's refusal of the last of `tokens`.
    pub(super) fn new(
        refusal: Refusal,
        tokens: &[Token],
        source: &Source,
        origin: Origin,
        edition: Edition,
        limits: Limits,
    ) -> Self {
        let (found, before) =
            tokens.split_last().expect("the grammar refuses only a token it has seen");
        let previous = before.last().copied();
        let (open, dot) = unfinished::innermost_list(before);
        let of_2017 = edition == Edition::Of2017;
        let problem = match (refusal, found.kind) {
            (_, TokenKind::End) => {
                let problem = Problem::EndOfInput(Unfinished::of(before, source));
                return Self::about(problem, previous.unwrap_or(*found).span.after(), edition);
            }
            (Refusal::TooDeep, _) => Problem::TooDeep(limits.nesting),
            // The 2017 reader objects to the opening quote before it can miss the closing one.
            (_, TokenKind::OpenString)
                if of_2017 && refusal == Refusal::ExpectedClose && dot.is_some() =>
            {
                Problem::ExpectedClose { dot }
            }
            (_, TokenKind::OpenString) => Problem::OpenString,
            (Refusal::ExpectedClose, _) => Problem::ExpectedClose { dot },
            (Refusal::ExpectedDatum, found) => Problem::ExpectedDatum { found, previous },
        };

        let after_dot = previous.is_some_and(|token| token.kind == TokenKind::Dot);
        let offset = match problem {
            Problem::OpenString => found.span.end(),
            // In 2017 a lone dot could still have begun `.5`.
            Problem::ExpectedDatum { found: TokenKind::Dot, .. } if of_2017 && !after_dot => {
                found.span.end()
            }
            _ => found.span.start,
        };
        let start = origin.count_from(source, tokens[0].span.start);
        let Position { line, column, .. } = source.advance(Position::first(start), offset);
        let blamed =
            if of_2017 { source.char_at(offset) } else { source.text(found.span) }.to_vec();
        let dropped = rest_of_line(source, found.span.end());
        Self {
            problem,
            span: found.span,
            open,
            dropped,
            edition,
            blamed,
            line,
            column,
            count_from: start,
        }
    }

    pub fn limit(&self) -> Option<Limit> {
        match self.problem {
            Problem::TooDeep(levels) => Some(Limit::Nesting(levels)),
            Problem::TooLarge(limit) => Some(limit),
            _ => None,
        }
    }

    /// The prescribed line, without a line end. The token is in the bytes that it came in.
    pub fn message(&self) -> Vec<u8> {
        let Self { line, column, blamed, .. } = self;
        let unexpected = |expected: &str| {
            let start = format!(
                "ERROR (unexpected token) : {expected} expected when token at Line {line} Column {column} is >>"
            );
            [start.as_bytes(), blamed, b"<<"].concat()
        };
        match (self.edition, &self.problem) {
            (_, Problem::TooDeep(levels)) => format!("ERROR (nesting too deep) : more than {levels} levels at Line {line} Column {column}").into(),
            (_, Problem::TooLarge(_)) => "ERROR : read".into(),
            (Edition::Current, Problem::ExpectedDatum { .. }) => unexpected("atom or '('"),
            (Edition::Current, Problem::ExpectedClose { .. }) => unexpected("')'"),
            (Edition::Current, Problem::OpenString) => format!("ERROR (no closing quote) : END-OF-LINE encountered at Line {line} Column {column}").into(),
            (Edition::Current, Problem::EndOfInput(_)) => "ERROR (no more input) : END-OF-FILE encountered".into(),
            (Edition::Of2017, Problem::EndOfInput(_)) => "ERROR : END-OF-FILE encountered when there should be more input".into(),
            (Edition::Of2017, _) => {
                let start = format!("ERROR (unexpected character) : line {line} column {column} ");
                match blamed.as_slice() {
                    b"\n" => [start.as_bytes(), b"LINE-ENTER encountered"].concat(),
                    character => [start.as_bytes(), b"character '", character, b"'"].concat(),
                }
            }
        }
    }
}

fn rest_of_line(source: &Source, offset: usize) -> Option<Span> {
    let end = source.line_end(offset).unwrap_or(source.end());
    let rest = source.text(source.span(offset, end)).trim_ascii_start();
    let start = end - rest.len();
    (!rest.is_empty() && !rest.starts_with(b";"))
        .then(|| source.span(start, start + rest.trim_ascii_end().len()))
}
