//! The tests of a `cond` often start with the same `(car x)`, which is then taken only once.
//!
//! That is safe while the tests are pure, because nothing can change the pair or the local.

use super::Emitter;
use crate::builtins::Action;
use crate::compiler::unit::ExprKind;
use crate::compiler::{ExprId, LocalId, Reg};
use crate::error::Role;

/// A half of the pair in a local.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Selection {
    Car(LocalId),
    Cdr(LocalId),
}

impl Emitter<'_> {
    /// Call this before each test of a choice, with the test after it.
    pub(super) fn keep_selection(&mut self, test: ExprId, next: Option<ExprId>) {
        if !self.unit[test].pure {
            self.kept = None;
        } else if let Some(next) = next
            && let Some((expr, selection)) = self.first_selection(test)
            && self.first_selection(next).is_some_and(|(_, again)| again == selection)
            && self.kept_selection(expr).is_none()
        {
            self.kept = Some((selection, self.temporary(expr, Role::Argument)));
        }
    }

    /// The register that has the value of `expr` already.
    pub(super) fn kept_selection(&self, expr: ExprId) -> Option<Reg> {
        let (selection, reg) = self.kept?;
        (self.selection(expr)? == selection).then_some(reg)
    }

    fn selection(&self, expr: ExprId) -> Option<Selection> {
        let ExprKind::Primitive(primitive, arguments) = &self.unit[expr].kind else { return None };
        let pair = *arguments.first()?;
        match (primitive.action, &self.unit[pair].kind) {
            (Action::Car, &ExprKind::Local(local)) => {
                self.register(pair).and(Some(Selection::Car(local)))
            }
            (Action::Cdr, &ExprKind::Local(local)) => {
                self.register(pair).and(Some(Selection::Cdr(local)))
            }
            _ => None,
        }
    }

    /// The selection that `expr` evaluates before anything else, so that errors keep their order.
    fn first_selection(&self, expr: ExprId) -> Option<(ExprId, Selection)> {
        let first_part = |&expr: &ExprId| match &self.unit[expr].kind {
            ExprKind::Primitive(_, parts) | ExprKind::And(parts) | ExprKind::Or(parts) => {
                parts.first().copied()
            }
            _ => None,
        };
        let mut firsts = std::iter::successors(Some(expr), first_part);
        firsts.find_map(|expr| Some((expr, self.selection(expr)?)))
    }
}
