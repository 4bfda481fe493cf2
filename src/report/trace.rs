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
    report.label(unseen, "in this procedure")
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
        let margin = if text.is_empty() { "calls:" } else { "" };
        text += &renderer.footer(margin, &content);
    };
    for step in inner {
        let within = step
            .procedure
            .as_ref()
            .map_or("code given to `eval`".into(), |(name, _)| format!("`{name}`"));
        let times = if step.times > 1 { format!(" ({} times)", step.times) } else { String::new() };
        line(format!("in {within}{}{times}", place(step.span, renderer)));
    }
    if trace.omitted > 0 {
        line(format!("… and {}", counted(trace.omitted, "more call")));
    }
    let call = trace.steps.iter().rfind(|step| at_top(step)).map_or(top, |step| step.span);
    line(format!("in the top-level form{}", place(call, renderer)));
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
    format!(" at {name}:{line}:{}: {}{more}", position.column, Name(first_line.to_vec()))
}
