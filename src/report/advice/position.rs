//! What the text around a syntax error tells: its cause, and where Line and Column are counted from.

use crate::report::Report;
use crate::source::Source;
use crate::syntax::{Problem, SyntaxError, Token, TokenKind};

pub(super) fn explain(mut report: Report, error: &SyntaxError, source: &Source) -> Report {
    let SyntaxError { line, column, count_from, .. } = *error;
    let Some(start) = source.locate(count_from).filter(|_| line > 0) else { return report };
    if let Problem::ExpectedDatum {
        previous: Some(Token { kind: TokenKind::Quote, span }), ..
    } = error.problem
    {
        let before = source.text(source.span(count_from, span.start));
        let opening = before.iter().rposition(|byte| b" \t\n()'".contains(byte));
        if opening.is_some_and(|at| before[at] == b'\'' && at + 1 < before.len()) {
            report = report.help(text!("position-does-not-enclose-text"));
        }
    }
    if let Problem::OpenString = error.problem
        && ends_in_backslash(source.text(error.span))
    {
        report = report.help(text!("position-backslash-before-quote"));
    }
    // From the start of the file, the two ways to count agree.
    if count_from == 0 {
        return report;
    }
    let (_, own_line) = source.origin(start.line);
    let why = match start.column {
        1 => text!("position-count-restarts-each-s"),
        _ => text!("position-count-restarts-right-after"),
    };
    let note = say!(
        "position-line-column-counted-from",
        line,
        column,
        own_line,
        other_column = start.column,
        why
    );
    let first = source.span(count_from, count_from + source.char_at(count_from).len());
    Report { note: Some(note), ..report.label(first, text!("position-count-restarts-here")) }
}

/// Whether the only escaped quote in an open string was meant to close it, as in `"C:\"`.
fn ends_in_backslash(string: &[u8]) -> bool {
    let quotes: Vec<_> = memchr::memchr_iter(b'"', string).collect();
    matches!(quotes[..], [_, last] if string.get(last + 1).is_none_or(|next| b") \t".contains(next)))
}
