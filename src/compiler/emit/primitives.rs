//! Calls to primitives. A primitive's name cannot be rebound, so these need no lookup and no frame.

use super::Emitter;
use crate::builtins::{Action, Builtin, Operator, Type};
use crate::compiler::unit::ExprKind;
use crate::compiler::{Check, ExprId, Op, Reg, Unit, Want};
use crate::error::Role;
use crate::heap::{SmallInt, Value};

/// A list instruction takes its pairs from one hole, and a long one would waste the small holes.
const SHORT_LIST: usize = 8;

impl Emitter<'_> {
    pub(super) fn primitive(
        &mut self,
        call: ExprId,
        primitive: &'static Builtin,
        arguments: &[ExprId],
        want: Want,
    ) {
        if self.is_predicate(call) {
            return self.predicate(call, want);
        }
        let (dst, count) = (self.destination(want), arguments.len() as u32);
        let op = match primitive.action {
            _ if self.observed => Op::Apply { dst, first: self.in_a_row(call), count, primitive },
            Action::Car => Op::Car { dst, pair: self.argument(call, 0) },
            Action::Cdr => Op::Cdr { dst, pair: self.argument(call, 0) },
            Action::Cons => {
                Op::Cons { dst, car: self.argument(call, 0), cdr: self.argument(call, 1) }
            }
            // A division by zero must wait for all the arguments, so a longer division is not unrolled.
            Action::Arithmetic(operator)
                if operator != Operator::Divide || arguments.len() == 2 =>
            {
                self.arithmetic(call, operator, arguments, dst)
            }
            Action::List if arguments.len() <= SHORT_LIST => {
                Op::List { dst, first: self.in_a_row(call), count }
            }
            _ => Op::Apply { dst, first: self.in_a_row(call), count, primitive },
        };
        self.out.push(op);
        self.deliver(dst, want);
    }

    /// Puts the arguments of the primitive `call` in a row of registers, and gives the first.
    fn in_a_row(&mut self, call: ExprId) -> Reg {
        let first = self.out.free();
        for (index, &argument) in parts(self.unit, call).1.iter().enumerate() {
            let src = self.temporary(argument, Role::Argument);
            self.postpone_type_check(call, index, src);
        }
        first
    }

    /// Emits all steps but the last, which it gives.
    fn arithmetic(
        &mut self,
        call: ExprId,
        operator: Operator,
        arguments: &[ExprId],
        dst: Reg,
    ) -> Op {
        let (start, partial) = (self.out.state(), self.out.free());
        let commutes = matches!(operator, Operator::Add | Operator::Multiply);
        let swapped = commutes && self.number(arguments[0]).is_some();
        let mut a = self.argument(call, usize::from(swapped));
        let mut index = 1;
        loop {
            let last = index + 1 == arguments.len();
            let dst = if last { dst } else { partial };
            let operand = arguments[if swapped && index == 1 { 0 } else { index }];
            let addend = match operator {
                Operator::Add => self.small_int(operand, 1),
                // Subtracting 0 keeps the sign of -0.0, and adding 0 does not.
                Operator::Subtract if self.number(operand) != Some(Value::ZERO) => {
                    self.small_int(operand, -1)
                }
                _ => None,
            };
            let op = match (operator, self.number(operand)) {
                _ if let Some(b) = addend => Op::AddInt { dst, a, b },
                (Operator::Add, Some(b)) => Op::AddConstant { dst, a, b: self.hold(b) },
                (Operator::Subtract, Some(b)) => Op::SubtractConstant { dst, a, b: self.hold(b) },
                (Operator::Multiply, Some(b)) => Op::MultiplyConstant { dst, a, b: self.hold(b) },
                (Operator::Divide, Some(b)) => Op::DivideConstant { dst, a, b: self.hold(b) },
                (Operator::Add, None) => Op::Add { dst, a, b: self.argument(call, index) },
                (Operator::Subtract, None) => {
                    Op::Subtract { dst, a, b: self.argument(call, index) }
                }
                (Operator::Multiply, None) => {
                    Op::Multiply { dst, a, b: self.argument(call, index) }
                }
                (Operator::Divide, None) => Op::Divide { dst, a, b: self.argument(call, index) },
            };
            if last {
                return op;
            }
            self.out.push(op);
            self.out.leave(start);
            a = self.out.take_register();
            index += 1;
        }
    }

    /// `expr` times `sign`, if that is a constant that fits an instruction.
    pub(super) fn small_int(&self, expr: ExprId, sign: i64) -> Option<SmallInt> {
        SmallInt::new(sign * self.number(expr)?.as_small_int()?)
    }

    fn number(&self, expr: ExprId) -> Option<Value> {
        match self.unit[expr].kind {
            ExprKind::Constant(value) => value.is_number().then_some(value),
            _ => None,
        }
    }

    /// A register with an argument of the primitive `call`. Its type is not checked yet.
    pub(super) fn argument(&mut self, call: ExprId, index: usize) -> Reg {
        let (primitive, arguments) = parts(self.unit, call);
        // The first operand waits while the second is evaluated, which could assign its local.
        let waits = index == 0 && arguments.get(1).is_some_and(|&next| !self.unit[next].pure);
        let src = match self.register(arguments[index]) {
            Some(src) if !waits => src,
            Some(src) if primitive.type_of(index) == Type::Number => {
                self.postpone_type_check(call, index, src);
                let dst = self.out.take_register();
                self.out.push(Op::CheckNumber { dst, src });
                self.out.forget_checks();
                return dst;
            }
            _ => self.temporary(arguments[index], Role::Argument),
        };
        self.postpone_type_check(call, index, src);
        src
    }

    fn postpone_type_check(&mut self, call: ExprId, index: usize, src: Reg) {
        let (primitive, arguments) = parts(self.unit, call);
        let expected = primitive.type_of(index);
        let certain = match &self.unit[arguments[index]].kind {
            ExprKind::Constant(value) => expected.admits(*value),
            ExprKind::Primitive(inner, _) => {
                expected == Type::Number && matches!(inner.action, Action::Arithmetic(_))
            }
            _ => false,
        };
        if expected != Type::Any && !certain {
            self.out.postpone(Check::of(primitive, self.unit[call].code, index, src));
        }
    }
}

fn parts(unit: &Unit, call: ExprId) -> (&'static Builtin, &[ExprId]) {
    match &unit[call].kind {
        ExprKind::Primitive(primitive, arguments) => (primitive, arguments),
        _ => unreachable!("only a primitive has typed arguments"),
    }
}
