//! Finds mistakes without running anything, from the compiler's own analysis of each form.
//!
//! An error is certain to be one if evaluation gets there. What `eval`, a redefinition, a form
//! under another name or a `read` could make right is a warning.

mod constants;
mod echoes;
mod facts;
mod forms;
mod unsettled;

use std::io;

use crate::builtins::Runtime;
use crate::compiler::{ExprId, ExprKind, Unit};
use crate::error::{Error, ErrorKind, Name, Namesake, Shown};
use crate::heap::Symbol;
use crate::report::{self, Code, Report, Severity};
use crate::session::{Config, Interpreter};
use crate::source::{Source, Span};
use echoes::Echoes;
use facts::{Definition, Facts};
use forms::{Form, Forms};
pub(crate) use unsettled::unsettled;

/// Takes each report, with the source that it is about.
pub(crate) type Show<'a> = &'a mut dyn FnMut(&Source, &Report) -> io::Result<()>;

/// Checks `input`, and gives `show` the reports in the order of the text.
///
/// It goes through the forms twice, first for the facts, so that only one form is in memory at a time.
pub(crate) fn check(config: &Config, input: &[u8], show: Show) -> io::Result<()> {
    let mut interpreter = Interpreter::new(config, input, io::sink());
    let (mut facts, mut echoes) = (Facts::default(), Echoes::default());
    let mut forms = Forms::new(config, input)?;
    while let Some(form) = forms.next(&mut interpreter)? {
        echoes.expect(&form, forms.source(), config.dialect);
        if let Form::Analyzed(unit) = form {
            facts.add(&unit, &mut interpreter.runtime().heap);
        }
    }

    interpreter.shrink();

    // A report can point at any part of the text, also a later one.
    let whole = std::mem::replace(&mut forms, Forms::new(config, input)?);
    let mut index = 0;
    while let Some(form) = forms.next(&mut interpreter)? {
        let source = whole.source();
        let reports = match form {
            Form::Analyzed(unit) => {
                let checker = Checker {
                    facts: &facts,
                    runtime: interpreter.runtime(),
                    source: forms.source(),
                    unit: &unit,
                    index,
                };
                let mut own = checker.reports();
                if own.is_empty() {
                    own = report::slips(
                        unit[unit.root()].code.span(),
                        forms.source(),
                        config.dialect,
                    );
                }
                index += 1;
                echoes.filter(own, source)
            }
            Form::Unread(error, _) => vec![Report::in_source(&error, forms.source())],
            Form::TooLarge(limit, span) => vec![Report::limit(limit, span)],
        };
        for report in reports {
            if !(facts.may_evaluate_input() && echoes.hold_back(&report, source)) {
                show(source, &report)?;
            }
        }
    }
    echoes.held_back().map_or(Ok(()), |report| show(whole.source(), &report))
}

struct Checker<'a, 'io> {
    facts: &'a Facts,
    runtime: &'a Runtime<'io>,
    source: &'a Source,
    unit: &'a Unit,
    /// The unit's place among the file's forms.
    index: usize,
}

/// When an expression is evaluated.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Time {
    WithItsForm,
    /// It is in a procedure.
    Later,
}

impl Checker<'_, '_> {
    fn reports(&self) -> Vec<Report> {
        let unevaluated = self.facts.may_be_unevaluated(self.unit);
        let data = self.facts.may_be_read(self.index) && !self.is_definition();
        let (mut reports, mut procedure, mut explained) = (Vec::new(), None::<Span>, None::<Span>);
        // Each expression comes before its parts.
        for expr in self.unit.ids().rev() {
            let span = self.unit[expr].code.span();
            if explained.is_some_and(|outer| outer.contains(span)) {
                continue;
            }
            procedure = procedure.filter(|outer| outer.contains(span));
            let time = if procedure.is_some() { Time::Later } else { Time::WithItsForm };
            if let ExprKind::Lambda { .. } = self.unit[expr].kind {
                procedure.get_or_insert(span);
            }
            let whole = self.misread(expr, time);
            explained = whole.is_some().then_some(span).or(explained);
            let Some(report) = whole.or_else(|| self.report(expr, time)) else { continue };
            reports.push(match () {
                () if data => doubt(report, text!("check-no-mistake-if-earlier")),
                () if unevaluated.contains(&expr) => {
                    doubt(report, text!("check-no-mistake-if-call"))
                }
                () => report,
            });
        }
        reports
    }

    /// The one report of a list whose parts do not mean what their author thinks.
    fn misread(&self, expr: ExprId, time: Time) -> Option<Report> {
        match self.unit[expr].kind {
            ExprKind::Choice { ref clauses, cause, .. } => self.bare_test(clauses, cause),
            ExprKind::Call { head, .. } => match self.unit[head].kind {
                ExprKind::Global { name, .. } if Echoes::is_missing_form(name.name()) => {
                    self.report(head, time)
                }
                _ => None,
            },
            _ => None,
        }
    }

    fn error(&self, kind: ErrorKind, span: Span) -> Report {
        self.explain(Error::new(kind, span, self.runtime.dialect))
    }

    fn explain(&self, mut error: Error) -> Report {
        report::offer_globals(&mut error, self.facts.globals());
        Report::in_source(&error, self.source)
    }

    fn is_definition(&self) -> bool {
        matches!(self.unit[self.unit.root()].kind, ExprKind::Define(..))
    }

    fn report(&self, expr: ExprId, time: Time) -> Option<Report> {
        match self.unit[expr].kind {
            ExprKind::Mistake(mistake) => {
                Some(self.explain(mistake.error(self.unit[expr].code, self.runtime)))
            }
            ExprKind::Global { name, uncaptured } if self.facts.definitions(name).is_empty() => {
                let namesake =
                    uncaptured.map(|local| Namesake::Uncaptured(self.unit[local].name.span()));
                Some(self.unless_evaluated(self.unbound(expr, name, namesake), name))
            }
            ExprKind::Premature(local) => {
                let local = &self.unit[local];
                let report = self.unbound(
                    expr,
                    local.symbol(),
                    Some(Namesake::Undefined(local.name.span())),
                );
                Some(if local.is_never_assigned() {
                    report
                } else {
                    doubt(report, text!("check-no-mistake-if-set"))
                })
            }
            ExprKind::Global { name, uncaptured: Some(local) } => {
                let name = Name::from(name);
                let report =
                    Report::new(Code::UncapturedLocal, say!("check-this-global-not-local", name));
                let report = report.uncaptured(
                    &name,
                    self.unit[expr].code.span(),
                    self.unit[local].name.span(),
                    self.runtime.dialect,
                );
                Some(report.severity(Severity::Warning))
            }
            ExprKind::Global { name, .. } if time == Time::WithItsForm => {
                let absence = self.facts.absence(name, self.index)?;
                Some(self.unless_evaluated(self.unbound(expr, name, Some(absence)), name))
            }
            ExprKind::Primitive(primitive, ref arguments) => {
                self.primitive(expr, primitive, arguments)
            }
            ExprKind::Call { head, ref arguments, .. } => self.call(expr, head, arguments.len()),
            _ => None,
        }
    }

    fn unbound(&self, expr: ExprId, name: Symbol, namesake: Option<Namesake>) -> Report {
        let kind = ErrorKind::Unbound(self.unit.unbound(expr, name, namesake));
        self.error(kind, self.unit[expr].code.span())
    }

    fn unless_evaluated(&self, report: Report, name: Symbol) -> Report {
        if self.facts.eval_may_define(name) {
            doubt(report, text!("check-no-mistake-if-eval"))
        } else {
            report
        }
    }

    fn call(&self, call: ExprId, head: ExprId, given: usize) -> Option<Report> {
        let error = |kind, span| self.error(kind, span);
        let span = self.unit[call].code.span();
        match self.unit[head].kind {
            ExprKind::Constant(value) if value.as_builtin().is_none() => {
                let value = Shown::new(value, self.runtime);
                Some(error(
                    ErrorKind::NotProcedure { value, call: span },
                    self.unit[head].code.span(),
                ))
            }
            ExprKind::Primitive(primitive, _) => self.called_result(head, primitive, span),
            ExprKind::Lambda { procedure, .. } => {
                let callee = self.unit.callee(procedure)?;
                (!callee.count().allows(given))
                    .then(|| error(ErrorKind::Count { callee, given }, span))
            }
            ExprKind::Global { name, .. } => {
                let definitions = self.facts.definitions(name);
                let before =
                    definitions.partition_point(|definition| definition.form <= self.index);
                // Only a definition's body can call what is defined after it.
                if before == 0 && !self.is_definition() {
                    return None;
                }
                let callee = definitions.get(before.saturating_sub(1))?.callee.clone()?;
                if callee.count().allows(given) {
                    return None;
                }
                let report = error(ErrorKind::Count { callee, given }, span);
                let may_fit = |other: &Definition| {
                    other.callee.as_ref().is_none_or(|callee| callee.count().allows(given))
                };
                Some(if definitions.iter().any(may_fit) {
                    doubt(report, text!("check-no-mistake-if-another"))
                } else {
                    self.unless_evaluated(report, name)
                })
            }
            _ => None,
        }
    }
}

/// Makes an error a warning, and says why.
fn doubt(report: Report, reason: &str) -> Report {
    if report.severity != Severity::Error {
        return report;
    }
    let help = format!("{} ({reason})", report.help.as_deref().unwrap_or_default());
    report.severity(Severity::Warning).help(help)
}
