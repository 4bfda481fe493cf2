//! The report of a syntax error.

use super::{Code, Report};
use crate::language::Limit;
use crate::syntax::{Problem, SyntaxError, Token, TokenKind, Unfinished};

pub(super) fn report(error: &SyntaxError) -> Report {
    let span = error.span;
    let report = match &error.problem {
        Problem::ExpectedDatum { found, previous } => expected_datum(error, *found, *previous),
        Problem::ExpectedClose { dot } => Report::new(Code::ExpectedClose, "a list must end after the one S-expression that follows its dot")
            .label(span, "`)` was expected here")
            .label(*dot, "only one S-expression may follow this dot")
            .label(error.open, "the list starts here")
            .help("a dotted list looks like `(1 2 . 3)`; remove the dot, or all but one S-expression after it"),
        Problem::OpenString => Report::new(Code::NoClosingQuote, "this string is not closed")
            .label(span.first_byte(), "it opens here")
            .label(span.after(), "the line ends here")
            .help("a string ends on its own line: add `\"`. Inside one, write `\\n` for a new line and `\\\"` for a quote"),
        Problem::EndOfInput(unfinished) => end_of_input(error, unfinished.as_ref()),
        Problem::TooDeep(levels) => return Report::limit(Limit::Nesting(*levels), span),
        Problem::TooLarge(limit) => return Report::limit(*limit, span),
    };
    report.label(error.dropped, "the rest of the line is dropped")
}

fn expected_datum(error: &SyntaxError, found: TokenKind, previous: Option<Token>) -> Report {
    let token = if found == TokenKind::Dot { "a dot" } else { "`)`" };
    let report = |headline: &str, label: &str| {
        Report::new(Code::ExpectedDatum, headline).label(error.span, label)
    };
    let found_instead = format!("found {token} instead");
    match previous {
        None if found == TokenKind::Close => {
            report("this `)` closes nothing", "no list is open here").help("remove it, or look for a `(` that is missing before it")
        }
        None => report("a dot cannot start an S-expression", "this dot is in no list")
            .help("a lone dot belongs before the last item of a list, as in `(1 . 2)`; a number has no space in it, as in `.5`"),
        Some(Token { kind: TokenKind::Quote, span }) => report("an S-expression must follow `'`", &found_instead)
            .label(span, "this quotes nothing")
            .help("write what is quoted right after it, as in `'a` or `'()`"),
        Some(Token { kind: TokenKind::Dot, span }) => report("an S-expression must follow the dot", &found_instead)
            .label(span, "this dot needs one S-expression after it")
            .label(error.open, "the list starts here")
            .help("a dotted list looks like `(1 2 . 3)`; add the last item, or remove the dot"),
        Some(Token { span, .. }) => report("a list cannot start with a dot", "an S-expression must come first")
            .label(span, "the list starts here")
            .help("a dotted list has at least one item before the dot, as in `(1 . 2)`"),
    }
}

fn end_of_input(error: &SyntaxError, unfinished: Option<&Unfinished>) -> Report {
    let report = Report::new(Code::NoMoreInput, "the input ends in the middle of an S-expression");
    match unfinished {
        None => Report::new(Code::NoMoreInput, "the input has ended"),
        Some(Unfinished { start, missing: 0, .. }) => {
            report.label(*start, "this quotes nothing").help("write an S-expression after the `'`")
        }
        Some(Unfinished { start, missing, guess }) => {
            let report = report.label(*start, "this `(` is never closed");
            let short =
                format!("{missing} `)` {} missing", if *missing == 1 { "is" } else { "are" });
            match guess {
                Some(guess) => report
                    .label(
                        (guess.open != *start).then_some(guess.open),
                        "by the indentation, this list ends early",
                    )
                    .label(guess.place, "a `)` probably belongs here")
                    .help(format!(
                        "{short}, so all that follows was read as part of this S-expression"
                    )),
                None => report
                    .label(error.span, "the input ends here")
                    .help(format!("{short}, probably at the end")),
            }
        }
    }
}
