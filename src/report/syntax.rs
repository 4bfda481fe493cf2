//! The report of a syntax error.

use super::{Code, Report};
use crate::language::Limit;
use crate::messages;
use crate::syntax::{Problem, SyntaxError, Token, TokenKind, Unfinished};

pub(super) fn report(error: &SyntaxError) -> Report {
    let span = error.span;
    let report = match &error.problem {
        Problem::ExpectedDatum { found, previous } => expected_datum(error, *found, *previous),
        Problem::ExpectedClose { dot } => {
            Report::new(Code::ExpectedClose, text!("syntax-list-must-end-after"))
                .label(span, text!("syntax-was-expected-here"))
                .label(*dot, text!("syntax-only-one-s-expression"))
                .label(error.open, text!("syntax-list-starts-here"))
                .help(text!("syntax-dotted-list-looks-like"))
        }
        Problem::OpenString => {
            Report::new(Code::NoClosingQuote, text!("syntax-this-string-not-closed"))
                .label(span.first_byte(), text!("syntax-opens-here"))
                .label(span.after(), text!("syntax-line-ends-here"))
                .help(text!("syntax-string-ends-on-own"))
        }
        Problem::EndOfInput(unfinished) => end_of_input(error, unfinished.as_ref()),
        Problem::TooDeep(levels) => return Report::limit(Limit::Nesting(*levels), span),
        Problem::TooLarge(limit) => return Report::limit(*limit, span),
    };
    report.label(error.dropped, text!("syntax-rest-line-dropped"))
}

fn expected_datum(error: &SyntaxError, found: TokenKind, previous: Option<Token>) -> Report {
    let token = if found == TokenKind::Dot { text!("syntax-dot") } else { "`)`" };
    let report = |headline: &str, label: &str| {
        Report::new(Code::ExpectedDatum, headline).label(error.span, label)
    };
    let found_instead = say!("syntax-found-instead", token);
    match previous {
        None if found == TokenKind::Close => {
            report(text!("syntax-this-closes-nothing"), text!("syntax-no-list-open-here"))
                .help(text!("syntax-remove-or-look-missing"))
        }
        None => report(text!("syntax-dot-cannot-start-s"), text!("syntax-this-dot-in-no"))
            .help(text!("syntax-lone-dot-belongs-before")),
        Some(Token { kind: TokenKind::Quote, span }) => {
            report(text!("syntax-s-expression-must-follow"), &found_instead)
                .label(span, text!("syntax-this-quotes-nothing"))
                .help(text!("syntax-write-what-quoted-right"))
        }
        Some(Token { kind: TokenKind::Dot, span }) => {
            report(text!("syntax-s-expression-must-follow-dot"), &found_instead)
                .label(span, text!("syntax-this-dot-needs-one"))
                .label(error.open, text!("syntax-list-starts-here"))
                .help(text!("syntax-dotted-list-looks-like-add"))
        }
        Some(Token { span, .. }) => {
            report(text!("syntax-list-cannot-start-dot"), text!("syntax-s-expression-must-come"))
                .label(span, text!("syntax-list-starts-here"))
                .help(text!("syntax-dotted-list-has-at"))
        }
    }
}

fn end_of_input(error: &SyntaxError, unfinished: Option<&Unfinished>) -> Report {
    let report = Report::new(Code::NoMoreInput, text!("syntax-input-ends-in-middle"));
    match unfinished {
        None => Report::new(Code::NoMoreInput, text!("syntax-input-has-ended")),
        Some(Unfinished { start, missing: 0, .. }) => report
            .label(*start, text!("syntax-this-quotes-nothing"))
            .help(text!("syntax-write-s-expression-after")),
        Some(Unfinished { start, missing, guess }) => {
            let report = report.label(*start, text!("syntax-this-never-closed"));
            let short = messages::plural("missing-parentheses", *missing);
            match guess {
                Some(guess) => report
                    .label(
                        (guess.open != *start).then_some(guess.open),
                        text!("syntax-by-indentation-this-list"),
                    )
                    .label(guess.place, text!("syntax-probably-belongs-here"))
                    .help(say!("syntax-all-follows-was-read", short)),
                None => report
                    .label(error.span, text!("syntax-input-ends-here"))
                    .help(say!("syntax-probably-at-end", short)),
            }
        }
    }
}
