//! One mistake gets one report, so the errors that only follow from it are left out.

use rustc_hash::FxHashSet;

use super::forms::Form;
use crate::builtins::Builtin;
use crate::compiler::ExprKind;
use crate::language::Dialect;
use crate::report::{Code, Report, Severity, defined_name, is_foreign_form, spoils_its_line};
use crate::source::{Source, readable_start};

/// The most names that one warning lists.
const NAMED: usize = 40;

/// What the reports so far have explained.
#[derive(Default)]
pub(super) struct Echoes {
    /// The names of the `define`s that have a report of their own.
    undefined: FxHashSet<Box<[u8]>>,
    /// No report that starts before this offset is news.
    quiet_until: usize,
    /// The first warning of an unbound name, and the names of all such warnings.
    held: Option<(Report, Vec<String>)>,
}

impl Echoes {
    /// Notes the names that `form` fails to define, before any form is reported.
    pub fn expect(&mut self, form: &Form, source: &Source, dialect: Dialect) {
        let mut note = |span| {
            self.undefined
                .extend(defined_name(span, source, dialect).map(|name| source.text(name).into()))
        };
        match form {
            Form::Analyzed(unit) => {
                let mistakes =
                    unit.exprs.iter().filter(|expr| matches!(expr.kind, ExprKind::Mistake(_)));
                mistakes.for_each(|expr| note(expr.code.span()));
            }
            Form::Unread(_, text) => note(*text),
            Form::TooLarge(..) => {}
        }
    }

    /// Whether `head` was meant as a special form, so that its operands are not all expressions.
    pub fn is_missing_form(head: &[u8]) -> bool {
        let head = readable_start(head, 32);
        is_foreign_form(&head)
            || Builtin::named(&head).is_some_and(|builtin| builtin.form().is_some())
    }

    /// Keeps those `reports` of one form that are news.
    pub fn filter(&mut self, mut reports: Vec<Report>, source: &Source) -> Vec<Report> {
        let mut reported = FxHashSet::default();
        reports.sort_by_key(|report| report.labels.first().map(|label| label.span));
        reports.retain(|report| {
            let Some(span) = report.labels.first().map(|label| label.span) else { return true };
            if span.start < self.quiet_until {
                return false;
            }
            if report.code != Code::UnboundSymbol || source.locate(span.start).is_none() {
                return true;
            }
            let name = source.text(span);
            if spoils_its_line(&readable_start(name, 64)) {
                self.quiet_until = source.line_end(span.start).unwrap_or(source.end());
            }
            !self.undefined.contains(name) && reported.insert(name)
        });
        reports
    }

    /// Says whether `report` is a warning of an unbound name. Those become one, for [`Self::held_back`].
    pub fn hold_back(&mut self, report: &Report, source: &Source) -> bool {
        let is_doubt = report.code == Code::UnboundSymbol && report.severity == Severity::Warning;
        let span = report.labels.first().map(|label| label.span);
        let Some(span) = span.filter(|span| is_doubt && source.locate(span.start).is_some()) else {
            return false;
        };
        let name = format!("`{}`", readable_start(source.text(span), 64));
        let (_, names) = self.held.get_or_insert_with(|| (report.clone(), Vec::new()));
        match names.len() {
            _ if names.contains(&name) => {}
            ..NAMED => names.push(name),
            NAMED => names.push("…".into()),
            _ => {}
        }
        true
    }

    pub fn held_back(self) -> Option<Report> {
        let (mut report, names) = self.held?;
        if names.len() > 1 {
            *report.help.get_or_insert_default() +=
                &say!("check-same-for-others", names = names[1..].join(", "));
        }
        Some(report)
    }
}
