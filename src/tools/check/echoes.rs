//! One mistake gets one report, so the errors that only follow from it are left out.

use rustc_hash::FxHashSet;

use crate::builtins::Builtin;
use crate::compiler::{Kind, Unit};
use crate::language::Dialect;
use crate::report::{Code, Report, Severity, defined_name, is_foreign_form, spoils_its_line};
use crate::source::{Source, Span, readable_start};

/// The most names that one warning lists.
const NAMED: usize = 40;

/// What the reports so far have explained.
pub(super) struct Echoes<'a> {
    source: &'a Source,
    /// The names of the `define`s that have a report of their own.
    undefined: FxHashSet<&'a [u8]>,
    /// The unbound names of the current form.
    reported: FxHashSet<&'a [u8]>,
    /// No report that starts before this offset is news.
    quiet_until: usize,
}

impl<'a> Echoes<'a> {
    /// `unread` are the forms that had a syntax error.
    pub fn new(source: &'a Source, dialect: Dialect, units: &[Unit], unread: &[Span]) -> Self {
        let exprs = units.iter().flat_map(|unit| &unit.exprs);
        let mistakes =
            exprs.filter(|expr| matches!(expr.kind, Kind::Mistake(_))).map(|expr| expr.code.span());
        let names = mistakes
            .chain(unread.iter().copied())
            .filter_map(|form| defined_name(form, source, dialect));
        let undefined = names.map(|name| source.text(name)).collect();
        Self { source, undefined, reported: FxHashSet::default(), quiet_until: 0 }
    }

    /// Whether `head` was meant as a special form, so that its operands are not all expressions.
    pub fn is_missing_form(head: &[u8]) -> bool {
        let head = readable_start(head, 32);
        is_foreign_form(&head)
            || Builtin::named(&head).is_some_and(|builtin| builtin.form().is_some())
    }

    /// Keeps those `reports` of one form that are news.
    pub fn filter(&mut self, mut reports: Vec<Report>) -> Vec<Report> {
        self.reported.clear();
        reports.sort_by_key(|report| report.labels.first().map(|label| label.span));
        reports.retain(|report| {
            report.labels.first().is_none_or(|label| self.is_news(report.code, label.span))
        });
        reports
    }

    /// Keeps the first warning of an unbound name, and lists the other names in it.
    pub fn fold_unbound(&self, reports: &mut Vec<Report>) {
        let is_doubt = |report: &Report| {
            report.code == Code::UnboundSymbol && report.severity == Severity::Warning
        };
        let Some(first) = reports.iter().position(is_doubt) else { return };
        let name = |report: &Report| {
            let span = report.labels.first().map(|label| label.span)?;
            self.source.locate(span.start).map(|_| readable_start(self.source.text(span), 64))
        };
        let mut seen = FxHashSet::from_iter(name(&reports[first]));
        let others = reports.extract_if(first + 1.., |report| is_doubt(report));
        let names =
            others.filter_map(|report| name(&report)).filter(|name| seen.insert(name.clone()));
        let names: Vec<_> = names.map(|name| format!("`{name}`")).collect();
        if !names.is_empty() {
            let more = if names.len() > NAMED { ", …" } else { "" };
            let names = names[..names.len().min(NAMED)].join(", ") + more;
            reports[first]
                .help
                .get_or_insert_default()
                .push_str(&say!("check-same-for-others", names));
        }
    }

    fn is_news(&mut self, code: Code, span: Span) -> bool {
        if span.start < self.quiet_until {
            return false;
        }
        if code != Code::UnboundSymbol || self.source.locate(span.start).is_none() {
            return true;
        }
        let name = self.source.text(span);
        if spoils_its_line(&readable_start(name, 64)) {
            self.quiet_until = self.source.line_end(span.start).unwrap_or(self.source.end());
        }
        !self.undefined.contains(name) && self.reported.insert(name)
    }
}
