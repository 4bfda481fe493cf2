//! The arguments that an error left unevaluated. The order of the checks is what students get wrong most.

use super::part::{Part, PartKind};
use crate::error::{Error, ErrorKind};
use crate::report::Report;
use crate::source::Source;

/// Adds the rule of order to `report`, if one of those arguments could have had an error of its own.
pub(super) fn explain(report: Report, error: &Error, source: &Source) -> Report {
    let found = || {
        let (rule, details) = (error.rule_of_order()?, error.details());
        let (call, after) = match details.kind {
            ErrorKind::NotProcedure { call, .. } | ErrorKind::Type { call, .. } => {
                (call, details.span.end())
            }
            _ => (details.span, details.span.start),
        };
        let form = Part::form_around(call, source, details.dialect)?;
        let operands = form.path_to(call).pop().filter(|part| part.span == call)?.items.get(1..)?;
        let can_fail = |part: &&Part| {
            part.is_symbol() || (part.kind == PartKind::List && !part.items.is_empty())
        };
        Some((rule, operands.iter().filter(|part| part.span.start >= after).find(can_fail)?.span))
    };
    let Some((rule, span)) = found() else { return report };
    // Other advice may have more to say of that argument.
    let is_free = report.labels.iter().all(|label| label.span != span);
    Report {
        order: Some(rule),
        ..report.label(is_free.then_some(span), text!("error-never-evaluated"))
    }
}
