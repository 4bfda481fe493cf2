//! What to say when a program runs into a limit.

use super::{Code, Report};
use crate::language::Limit;
use crate::source::Span;

/// Which limit it is, and the flag that raises it.
fn describe(limit: Limit) -> (String, Option<&'static str>) {
    match limit {
        Limit::Nesting(levels) => {
            (format!("the nesting limit of {levels} levels was reached"), Some("--max-nesting"))
        }
        Limit::Depth(calls) => {
            (format!("the call depth limit of {calls} was reached"), Some("--max-depth"))
        }
        Limit::Memory(bytes) => {
            (format!("the memory limit of {} was reached", size(bytes)), Some("--max-memory"))
        }
        Limit::SystemMemory => ("the system has no more memory to give".into(), None),
        Limit::Captures(most) => {
            (format!("a closure uses more than {most} variables from outside it"), None)
        }
        Limit::CodeSize(most) => (format!("one form has more than {most} parts"), None),
        Limit::Time(time) => (format!("the time limit of {time:?} was reached"), Some("--timeout")),
        Limit::Interrupt => ("interrupted".into(), None),
    }
}

/// The one plain line of strict mode.
pub(crate) fn notice(limit: Limit) -> String {
    match describe(limit) {
        (what, Some(flag)) => format!("ourscheme: {what}; {flag} raises it"),
        (what, None) => format!("ourscheme: {what}"),
    }
}

impl Report {
    /// The report of `limit`, for a user who has no flags.
    pub fn fixed_limit(limit: Limit, span: Span) -> Self {
        let (code, label, advice) = match limit {
            Limit::Nesting(_) => (
                Code::NestingLimit,
                "nested too deeply",
                "each `(` and each `'` is one level, and cyclic code has no end of them",
            ),
            Limit::Depth(_) => (
                Code::DepthLimit,
                "one call too many",
                "check that the recursion gets to its base case",
            ),
            Limit::Memory(_) | Limit::SystemMemory => (
                Code::MemoryLimit,
                "no room for this",
                "look for data or recursion that grows without end",
            ),
            Limit::Captures(_) | Limit::CodeSize(_) => {
                (Code::SizeLimit, "too large", "split it into smaller definitions")
            }
            Limit::Time(_) => (Code::TimeLimit, "stopped here", "look for a loop that never ends"),
            Limit::Interrupt => (Code::Interrupted, "stopped here", "the definitions are kept"),
        };
        Self::new(code, describe(limit).0).label(span, label).help(advice)
    }

    pub fn limit(limit: Limit, span: Span) -> Self {
        let mut report = Self::fixed_limit(limit, span);
        if let (Some(help), (_, Some(flag))) = (&mut report.help, describe(limit)) {
            *help += &format!("; `{flag}` raises the limit");
        }
        report
    }
}

fn size(bytes: usize) -> String {
    let unit = [(30, "GiB"), (20, "MiB"), (10, "KiB")]
        .into_iter()
        .find(|(shift, _)| bytes.is_multiple_of(1 << shift));
    unit.map_or_else(
        || format!("{bytes} bytes"),
        |(shift, name)| format!("{} {name}", bytes >> shift),
    )
}
