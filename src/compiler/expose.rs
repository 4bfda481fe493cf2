//! Keeps the locals that late code could need within its reach.
//!
//! A call whose head turns out to be a special form can read its operands in a way that analysis
//! did not: `(f x 1)` may assign `x`, and in `(f (quote y))` the operand may be a clause of `cond`.
//! The machine can reach and assign any local of the running frame, so this matters only where there
//! are closures. A closure captures each outer local that such a call names anywhere, and a captured
//! local is boxed if it stands where the name of a `set!` would.

use super::analyze::{Analyzed, Analyzer};
use super::unit::{Assignment, LocalId};
use super::{Node, Shape};
use crate::builtins::Form;

impl Analyzer<'_> {
    /// Provides for `call`, whose head is not known.
    pub(super) fn expose(&mut self, call: Node) -> Analyzed<()> {
        if !self.rules.closures {
            return Ok(());
        }
        // Late code is compiled once for each call around it, so it must not look at all its parts.
        if self.calls_left.is_some() || self.scope.innermost().is_none() {
            return self.expose_all();
        }
        self.capture_environment();
        let operands = call.items().skip(1).flat_map(Node::subtree);
        for node in [call].into_iter().chain(operands) {
            if let Some(local) = self.local_named(node) {
                self.scope.reach(&mut self.unit, local);
            } else if let Some(local) = target(node).and_then(|name| self.local_named(name)) {
                self.allow_assignment(local);
            } else if may_evaluate_quoted_data(node) {
                return self.expose_all();
            }
            self.count_step()?;
        }
        Ok(())
    }

    /// Provides for code that may use and assign any local in scope.
    pub(super) fn expose_all(&mut self) -> Analyzed<()> {
        self.capture_environment();
        let mut next = self.scope.innermost();
        while let Some(local) = next
            && self.exposed.insert((self.scope.procedure(), local))
        {
            if self.scope.reach(&mut self.unit, local) {
                self.allow_assignment(local);
            }
            next = self.unit[local].outer;
            self.count_step()?;
        }
        Ok(())
    }

    fn capture_environment(&mut self) {
        if let Some(environment) = self.unit.environment {
            self.scope.reach(&mut self.unit, environment);
        }
    }

    fn local_named(&self, node: Node) -> Option<LocalId> {
        self.scope.find(node.symbol()?)
    }

    fn allow_assignment(&mut self, local: LocalId) {
        let assignment = &mut self.unit[local].assignment;
        *assignment = Assignment::Possible.max(*assignment);
    }
}

/// The operands of `list`, if its head is `form` or could evaluate to it.
fn operands_of(form: Form, list: Node) -> Option<impl Iterator<Item = Node> + Clone> {
    let mut items = list.items();
    items.next()?.builtin().is_none_or(|builtin| builtin.form() == Some(form)).then_some(items)
}

/// The name that `list` assigns if it is a `set!`.
fn target(list: Node) -> Option<Node> {
    let mut operands = operands_of(Form::Set, list)?;
    operands.next().filter(|_| operands.take(2).count() == 1)
}

/// Whether `list` could be a `cond` with a clause `(quote code)`. Such code is not in the tree.
fn may_evaluate_quoted_data(list: Node) -> bool {
    operands_of(Form::Cond, list).is_some_and(|clauses| {
        clauses.clone().all(|clause| clause.shape() == Shape::List)
            && clauses
                .filter_map(|clause| clause.items().nth(1))
                .any(|e| e.shape() == Shape::Quoted)
    })
}
