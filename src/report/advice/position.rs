//! Where the Line and Column of a syntax error are counted from.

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
            report =
                report.help("`'` does not enclose text; a string has double quotes, as in `\"a\"`");
        }
    }
    // From the start of the file, the two ways to count agree.
    if count_from == 0 {
        return report;
    }
    let (_, own_line) = source.origin(start.line);
    let why = match start.column {
        1 => "the count restarts for each S-expression, on the first line that is not used up",
        _ => "the count restarts right after the previous S-expression",
    };
    let note = format!(
        "Line {line} Column {column} is counted from {own_line}:{}, because {why}",
        start.column
    );
    let first = source.span(count_from, count_from + source.char_at(count_from).len());
    Report { note: Some(note), ..report.label(first, "the count restarts here") }
}
