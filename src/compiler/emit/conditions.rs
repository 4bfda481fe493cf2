//! Choices, and expressions that are evaluated only to be tested.

use super::Emitter;
use super::builder::Label;
use crate::builtins::{Action, Builtin, Class, Relation, quick_eqv};
use crate::compiler::unit::{ExprKind, Few};
use crate::compiler::{Branch, ExprId, Offset, Op, Want};
use crate::error::{Cause, Role};
use crate::heap::Value;

impl Emitter<'_> {
    pub(super) fn choice(
        &mut self,
        clauses: &[(ExprId, ExprId)],
        otherwise: Option<ExprId>,
        cause: Cause,
        want: Want,
    ) {
        let Some((&(last_test, last), earlier)) = clauses.split_last() else {
            return self.arm(otherwise, cause, want);
        };
        // A jump makes the next instruction wait for its distance to be read. So each test falls
        // through on the likelier way: to the next test, and at last to the arm that does more.
        let (mut arms, start) = (Few::new(), self.out.state());
        for (&(test, consequent), &(next, _)) in earlier.iter().zip(&clauses[1..]) {
            let mut taken = Label::default();
            self.keep_selection(test, Some(next));
            self.jump_if(true, test, Role::Test, &mut taken);
            arms.push((taken, Some(consequent)));
        }
        let is_base_case = self.unit[last].pure && otherwise.is_some_and(|e| !self.unit[e].pure);
        let (near, far) =
            if is_base_case { (otherwise, Some(last)) } else { (Some(last), otherwise) };
        let (mut taken, mut end) = (Label::default(), Label::default());
        self.keep_selection(last_test, None);
        self.jump_if(is_base_case, last_test, Role::Test, &mut taken);
        self.kept = None;
        self.out.leave(start);
        self.arm(near, cause, want);
        for (label, arm) in arms.into_iter().chain([(taken, far)]) {
            self.skip_to(&mut end, want);
            self.out.land(label);
            self.arm(arm, cause, want);
        }
        self.out.land(end);
    }

    fn arm(&mut self, arm: Option<ExprId>, cause: Cause, want: Want) {
        match arm {
            Some(expr) => self.expr(expr, want),
            None => self.no_value(cause, want),
        }
    }

    pub(super) fn and(&mut self, operands: &[ExprId], want: Want) {
        let (&last, first) = operands.split_last().expect("`and` has two operands or more");
        let mut failed = Label::default();
        first
            .iter()
            .for_each(|&operand| self.jump_if(false, operand, Role::Condition, &mut failed));
        self.last_operand(last, want);
        self.or_else(failed, Value::NIL, want);
    }

    pub(super) fn or(&mut self, operands: &[ExprId], want: Want) {
        let (&last, first) = operands.split_last().expect("`or` has two operands or more");
        let (mut held, mut end) = (None, Label::default());
        for &operand in first {
            if self.is_predicate(operand) {
                self.jump_if(true, operand, Role::Condition, held.get_or_insert_default());
                continue;
            }
            let (state, mut next) = (self.out.state(), Label::default());
            let src = self.operand(operand, Role::Condition);
            self.out.jump(Op::IfNil { src, branch: branch(true) }, &mut next);
            self.deliver(src, want);
            self.skip_to(&mut end, want);
            self.out.land(next);
            self.out.leave(state);
        }
        self.last_operand(last, want);
        if let Some(held) = held {
            self.or_else(held, Value::TRUE, want);
        }
        self.out.land(end);
    }

    fn last_operand(&mut self, operand: ExprId, want: Want) {
        let demand = self.demand(Role::Condition, operand);
        let want = match want {
            Want::Tail | Want::Last(_) => Want::Last(demand),
            Want::Effect | Want::Value(..) => Want::Value(self.destination(want), demand),
        };
        self.expr(operand, want);
    }

    /// The value of a primitive for which [`Self::is_predicate`] holds.
    pub(super) fn predicate(&mut self, expr: ExprId, want: Want) {
        let mut failed = Label::default();
        self.jump_if(false, expr, Role::Test, &mut failed);
        self.constant(Value::TRUE, want);
        self.or_else(failed, Value::NIL, want);
    }

    /// Makes `value` the result of the jumps to `label`.
    fn or_else(&mut self, label: Label, value: Value, want: Want) {
        let mut end = Label::default();
        self.skip_to(&mut end, want);
        self.out.land(label);
        self.constant(value, want);
        self.out.land(end);
    }

    fn skip_to(&mut self, end: &mut Label, want: Want) {
        if let Want::Effect | Want::Value(..) = want {
            self.out.jump(Op::Jump { to: Offset::PENDING }, end);
        }
    }

    /// Whether `expr` is a primitive that compiles to a conditional jump.
    pub(super) fn is_predicate(&self, expr: ExprId) -> bool {
        let ExprKind::Primitive(primitive, arguments) = &self.unit[expr].kind else {
            return false;
        };
        match primitive.action {
            _ if self.observed => false,
            Action::Test(_) => true,
            Action::Compare(_) | Action::CompareStrings(_) | Action::Eqv | Action::Equal => {
                arguments.len() == 2
            }
            _ => false,
        }
    }

    /// Jumps to `label` if the truth of `expr` is `when`, and otherwise goes on.
    fn jump_if(&mut self, when: bool, expr: ExprId, role: Role, label: &mut Label) {
        let unit = self.unit;
        if self.observed {
            let (state, src) = (self.out.state(), self.operand(expr, role));
            self.out.jump(Op::IfNil { src, branch: branch(!when) }, label);
            return self.out.leave(state);
        }
        self.within(expr, |this| match &unit[expr].kind {
            ExprKind::Constant(value) if value.is_nil() == when => {}
            ExprKind::Constant(_) => this.out.jump(Op::Jump { to: Offset::PENDING }, label),
            ExprKind::And(operands) => this.short_circuit(false, when, operands, label),
            ExprKind::Or(operands) => this.short_circuit(true, when, operands, label),
            ExprKind::Primitive(primitive, arguments) if this.is_predicate(expr) => {
                this.jump_on_primitive(when, expr, primitive, arguments, label)
            }
            _ => {
                let src = this.operand(expr, role);
                this.out.jump(Op::IfNil { src, branch: branch(!when) }, label);
            }
        });
    }

    /// The first operand whose truth is `deciding` decides; failing that, the last does.
    fn short_circuit(
        &mut self,
        deciding: bool,
        when: bool,
        operands: &[ExprId],
        label: &mut Label,
    ) {
        let (&last, first) =
            operands.split_last().expect("`and` and `or` have two operands or more");
        let mut past = Label::default();
        for &operand in first {
            let decided = if deciding == when { &mut *label } else { &mut past };
            self.jump_if(deciding, operand, Role::Condition, decided);
        }
        self.jump_if(when, last, Role::Condition, label);
        self.out.land(past);
    }

    fn jump_on_primitive(
        &mut self,
        when: bool,
        call: ExprId,
        primitive: &'static Builtin,
        arguments: &[ExprId],
        label: &mut Label,
    ) {
        let op = match (primitive.action, arguments) {
            (Action::Test(Class::Nil), &[argument]) => {
                return self.jump_if(!when, argument, Role::Argument, label);
            }
            (Action::Test(class), &[argument]) => {
                let src = self.operand(argument, Role::Argument);
                match class {
                    Class::Pair => Op::IfPair { src, branch: branch(when) },
                    Class::Atom => Op::IfPair { src, branch: branch(!when) },
                    Class::Number => Op::IfNumber { src, branch: branch(when) },
                    Class::Symbol => Op::IfSymbol { src, branch: branch(when) },
                    _ => Op::IfClass { src, class, branch: branch(when) },
                }
            }
            (Action::Compare(relation), &[a, b]) => {
                self.comparison(call, relation, a, b, branch(when))
            }
            (Action::CompareStrings(relation), _) => Op::IfStrings {
                relation,
                a: self.argument(call, 0),
                b: self.argument(call, 1),
                branch: branch(when),
            },
            (action, &[a, b]) => self.equality(call, action, [a, b], branch(when)),
            _ => unreachable!("`{}` is no predicate", primitive.name),
        };
        self.out.jump(op, label);
    }

    fn comparison(
        &mut self,
        call: ExprId,
        relation: Relation,
        a: ExprId,
        b: ExprId,
        branch: Branch,
    ) -> Op {
        let with_constant = match (self.small_int(a, 1), self.small_int(b, 1)) {
            (_, Some(constant)) => Some((relation, 0, constant)),
            (Some(constant), _) => Some((relation.mirrored(), 1, constant)),
            _ => None,
        };
        if let Some((relation, index, b)) = with_constant {
            let a = self.argument(call, index);
            return match relation {
                Relation::Less => Op::IfLessInt { a, b, branch },
                Relation::LessOrEqual => Op::IfLessOrEqualInt { a, b, branch },
                Relation::Equal => Op::IfNumberEqualInt { a, b, branch },
                Relation::GreaterOrEqual => Op::IfGreaterOrEqualInt { a, b, branch },
                Relation::Greater => Op::IfGreaterInt { a, b, branch },
            };
        }
        let (a, b) = (self.argument(call, 0), self.argument(call, 1));
        match relation {
            Relation::Less => Op::IfLess { a, b, branch },
            Relation::LessOrEqual => Op::IfLessOrEqual { a, b, branch },
            Relation::Equal => Op::IfNumberEqual { a, b, branch },
            Relation::GreaterOrEqual => Op::IfLessOrEqual { a: b, b: a, branch },
            Relation::Greater => Op::IfLess { a: b, b: a, branch },
        }
    }

    fn equality(
        &mut self,
        call: ExprId,
        action: Action,
        [a, b]: [ExprId; 2],
        branch: Branch,
    ) -> Op {
        for (other, constant) in [(a, b), (b, a)] {
            if let ExprKind::Constant(b) = self.unit[constant].kind
                && quick_eqv(b, b).is_some()
            {
                return Op::IfSame {
                    a: self.operand(other, Role::Argument),
                    b: self.hold(b),
                    branch,
                };
            }
        }
        let (a, b) = (self.argument(call, 0), self.argument(call, 1));
        match action {
            Action::Eqv => Op::IfEqv { a, b, branch },
            _ => Op::IfEqual { a, b, branch },
        }
    }
}

/// Jumps to a label if the test comes out as `when`.
fn branch(when: bool) -> Branch {
    Branch { when, to: Offset::PENDING }
}
