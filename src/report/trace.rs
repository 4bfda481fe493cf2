//! The chain of calls from an error back to the top-level form.

use super::{Renderer, Report, counted};
use crate::error::{Name, Step, Trace};
use crate::source::Span;

/// Shows the header of the procedure that the error is in, unless its line is shown already.
pub(super) fn with_procedure(report: Report, trace: &Trace, renderer: &Renderer) -> Report {
    let line = |span: Span| {
        (span.source, renderer.source(span.source).locate(span.start).map(|position| position.line))
    };
    let header =
        trace.steps.first().and_then(|step| step.procedure.as_ref()).map(|(_, header)| *header);
    let unseen =
        header.filter(|&header| report.labels.iter().all(|label| line(label.span) != line(header)));
    report.label(unseen, text!("trace-in-this-procedure"))
}

/// A line for each call site. An error right in the top-level form needs none.
pub(super) fn lines(trace: &Trace, renderer: &Renderer) -> String {
    let Some(top) = trace.top else {
        return String::new();
    };
    let at_top = |step: &Step| step.procedure.is_none() && top.contains(step.span);
    let inner: Vec<_> = trace.steps.iter().filter(|step| !at_top(step)).collect();
    if inner.is_empty() {
        return String::new();
    }

    let mut text = String::new();
    let mut line = |content: String| {
        let margin = if text.is_empty() { text!("trace-calls") } else { "" };
        text += &renderer.footer(margin, &content);
    };
    for step in inner {
        let within = step
            .procedure
            .as_ref()
            .map_or(text!("trace-code-given-eval").into(), |(name, _)| format!("`{name}`"));
        let times = if step.times > 1 {
            format!(" {}", say!("trace-times", times = step.times))
        } else {
            String::new()
        };
        line(say!("trace-in", within, place = place(step.span, renderer), times));
    }
    if trace.omitted > 0 {
        line(say!("trace-and", calls = counted(trace.omitted, "more call")));
    }
    let call = trace.steps.iter().rfind(|step| at_top(step)).map_or(top, |step| step.span);
    line(say!("trace-in-top-level-form", place = place(call, renderer)));
    text
}

/// Where `span` is, and how it starts.
fn place(span: Span, renderer: &Renderer) -> String {
    let source = renderer.source(span.source);
    let Some(position) = source.locate(span.start) else {
        return String::new();
    };
    let code = source.text(span);
    let start = &code[..code.len().min(256)];
    let first_line = start.split(|&byte| byte == b'\n').next().unwrap_or_default().trim_ascii_end();
    let more = if start.contains(&b'\n') { " …" } else { "" };
    let (name, line) = source.origin(position.line);
    format!(
        " {}",
        say!(
            "trace-at",
            name,
            line,
            column = position.column,
            code = Name(first_line.to_vec()),
            more
        )
    )
}
