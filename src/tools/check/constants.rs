//! What is certain to go wrong because an operand or a test is a constant.

use super::Checker;
use crate::builtins::{Action, Builtin, Operator};
use crate::compiler::{ExprId, ExprKind};
use crate::error::{Cause, ErrorKind, Shown};
use crate::heap::{Value, View};
use crate::language::Rule;
use crate::report::{Code, Report, Severity};
use crate::source::Span;

impl Checker<'_, '_> {
    fn constant(&self, expr: ExprId) -> Option<Value> {
        match self.unit[expr].kind {
            ExprKind::Constant(value) => Some(value),
            _ => None,
        }
    }

    pub(super) fn primitive(
        &self,
        call: ExprId,
        primitive: &'static Builtin,
        arguments: &[ExprId],
    ) -> Option<Report> {
        let (call, span) =
            (self.unit[call].code.span(), |expr: ExprId| self.unit[expr].code.span());
        let constants = || {
            arguments
                .iter()
                .enumerate()
                .filter_map(|(index, &expr)| Some((index, expr, self.constant(expr)?)))
        };
        if let Some((index, expr, value)) =
            constants().find(|&(index, _, value)| !primitive.type_of(index).admits(value))
        {
            let (expected, value) = (primitive.type_of(index), Shown::new(value, self.runtime));
            return Some(
                self.error(ErrorKind::Type { primitive, expected, value, call }, span(expr)),
            );
        }
        let is_zero = |value: Value| matches!(value.view(), View::Int(0) | View::Float(0.0));
        let divides = matches!(primitive.action, Action::Arithmetic(Operator::Divide));
        let (_, zero, _) =
            constants().find(|&(index, _, value)| divides && index > 0 && is_zero(value))?;
        let divisor = (arguments.len() == 2).then(|| span(zero));
        Some(self.error(ErrorKind::DivisionByZero { divisor }, call))
    }

    /// The head of `call` is itself a call of `primitive`, and most of those never give a procedure.
    pub(super) fn called_result(
        &self,
        head: ExprId,
        primitive: &Builtin,
        call: Span,
    ) -> Option<Report> {
        let sort = match primitive.action {
            Action::Arithmetic(_) => text!("error-a-number"),
            Action::Compare(_)
            | Action::CompareStrings(_)
            | Action::Test(_)
            | Action::Eqv
            | Action::Equal => text!("check-t-or-nil"),
            Action::Cons | Action::List => text!("check-pair-or-nil"),
            _ => return None,
        };
        let head = self.unit[head].code.span();
        Some(Report::never_a_procedure(sort, head, call, self.source, self.runtime.dialect))
    }

    /// A test that is only the name of a built-in, because the parentheses of its call are missing.
    pub(super) fn bare_test(&self, clauses: &[(ExprId, ExprId)], cause: Cause) -> Option<Report> {
        let mut tests = clauses.iter().map(|&(test, _)| self.unit[test].code);
        let (test, name) = tests.find_map(|test| Some((test.span(), test.builtin()?.name)))?;
        let (headline, shape, rule) = match cause {
            Cause::If => (
                text!("check-this-test-lacks-parentheses"),
                format!("(if ({name} …) a b)"),
                Rule::IfForm,
            ),
            _ => (
                text!("check-this-clause-lacks-parentheses"),
                format!("(({name} …) expression)"),
                Rule::CondForm,
            ),
        };
        let report = Report::new(Code::MissingParentheses, headline)
            .label(test, say!("check-only-test-always-true", name))
            .help(say!("check-write", shape));
        Some(report.rule(rule).severity(Severity::Warning))
    }
}
