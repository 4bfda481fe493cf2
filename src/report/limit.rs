//! What to say when a program runs into a limit.

use super::{Code, Report};
use crate::language::Limit;
use crate::source::Span;

/// Which limit it is, and the flag that raises it.
fn describe(limit: Limit) -> (String, Option<&'static str>) {
    match limit {
        Limit::Nesting(levels) => {
            (say!("limit-nesting-limit-levels-was", levels), Some("--max-nesting"))
        }
        Limit::Depth(calls) => (say!("limit-call-depth-limit-was", calls), Some("--max-depth")),
        Limit::Memory(bytes) => {
            (say!("limit-memory-limit-was-reached", bytes = size(bytes)), Some("--max-memory"))
        }
        Limit::SystemMemory => (text!("limit-system-has-no-more").into(), None),
        Limit::Captures(most) => (say!("limit-closure-uses-more-than", most), None),
        Limit::CodeSize(most) => (say!("limit-one-form-has-more", most), None),
        Limit::Time(time) => {
            (say!("limit-time-limit-was-reached", time = format!("{time:?}")), Some("--timeout"))
        }
        Limit::Interrupt => (text!("limit-interrupted").into(), None),
    }
}

/// The one plain line of strict mode.
pub(crate) fn notice(limit: Limit) -> String {
    match describe(limit) {
        (what, Some(flag)) => say!("limit-ourscheme-raises", what, flag),
        (what, None) => format!("ourscheme: {what}"),
    }
}

impl Report {
    pub fn limit(limit: Limit, span: Span) -> Self {
        let (code, label, advice) = match limit {
            Limit::Nesting(_) => (
                Code::NestingLimit,
                text!("limit-nested-too-deeply"),
                text!("limit-each-each-one-level"),
            ),
            Limit::Depth(_) => (
                Code::DepthLimit,
                text!("limit-one-call-too-many"),
                text!("limit-check-recursion-gets-base"),
            ),
            Limit::Memory(_) | Limit::SystemMemory => (
                Code::MemoryLimit,
                text!("limit-no-room-this"),
                text!("limit-look-data-or-recursion"),
            ),
            Limit::Captures(_) | Limit::CodeSize(_) => (
                Code::SizeLimit,
                text!("limit-too-large"),
                text!("limit-split-into-smaller-definitions"),
            ),
            Limit::Time(_) => {
                (Code::TimeLimit, text!("limit-stopped-here"), text!("limit-look-loop-never-ends"))
            }
            Limit::Interrupt => {
                (Code::Interrupted, text!("limit-stopped-here"), text!("limit-definitions-kept"))
            }
        };
        let (what, flag) = describe(limit);
        // The page has no flags.
        let raise = flag
            .filter(|_| !cfg!(target_family = "wasm"))
            .map(|flag| say!("limit-raises-limit", flag));
        Self::new(code, what)
            .label(span, label)
            .help(advice.to_owned() + &raise.unwrap_or_default())
    }
}

fn size(bytes: usize) -> String {
    let unit = [(30, "GiB"), (20, "MiB"), (10, "KiB")]
        .into_iter()
        .find(|(shift, _)| bytes.is_multiple_of(1 << shift));
    unit.map_or_else(
        || say!("limit-bytes", bytes),
        |(shift, name)| format!("{} {name}", bytes >> shift),
    )
}
