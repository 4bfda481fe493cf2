//! Calls to primitives. A primitive's name cannot be rebound, so these need no lookup and no frame.

use super::Emitter;
use crate::builtins::{Action, Builtin, Operator, Type};
use crate::compiler::chunk::{Check, Want};
use crate::compiler::unit::Kind;
use crate::compiler::{ExprId, Op, Reg};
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
        let dst = self.destination(want);
        let op = match primitive.action {
            Action::Eval => return self.eval(call, arguments[0], want),
            Action::Car => Op::Car { dst, pair: self.argument(call, 0) },
            Action::Cdr => Op::Cdr { dst, pair: self.argument(call, 0) },
            Action::Cons => {
                Op::Cons { dst, car: self.argument(call, 0), cdr: self.argument(call, 1) }
            }
            // A division by zero must wait for all the arguments, so a longer division is not unrolled.
            Action::Arithmetic(operator)
                if !self.observed && (operator != Operator::Divide || arguments.len() == 2) =>
            {
                self.arithmetic(call, operator, arguments, dst)
            }
            _ => {
                let first = self.out.free();
                for (index, &argument) in arguments.iter().enumerate() {
                    let src = self.temporary(argument, Role::Argument);
                    self.owe_type(call, index, src);
                }
                let count = arguments.len() as u32;
                match primitive.action {
                    Action::List if arguments.len() <= SHORT_LIST => Op::List { dst, first, count },
                    _ => Op::Apply { dst, first, count, primitive },
                }
            }
        };
        self.out.push(op);
        self.deliver(dst, want);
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
                (Operator::Add, Some(b)) => Op::AddConstant { dst, a, b },
                (Operator::Subtract, Some(b)) => Op::SubtractConstant { dst, a, b },
                (Operator::Multiply, Some(b)) => Op::MultiplyConstant { dst, a, b },
                (Operator::Divide, Some(b)) => Op::DivideConstant { dst, a, b },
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
            Kind::Constant(value) => value.is_number().then_some(value),
            _ => None,
        }
    }

    /// A register with an argument of the primitive `call`. Its type is not checked yet.
    pub(super) fn argument(&mut self, call: ExprId, index: usize) -> Reg {
        let src = self.operand(self.nth(call, index).1, Role::Argument);
        self.owe_type(call, index, src);
        src
    }

    fn nth(&self, call: ExprId, index: usize) -> (&'static Builtin, ExprId) {
        match &self.unit[call].kind {
            Kind::Primitive(primitive, arguments) => (primitive, arguments[index]),
            _ => unreachable!("only a primitive has typed arguments"),
        }
    }

    fn owe_type(&mut self, call: ExprId, index: usize, src: Reg) {
        let (primitive, argument) = self.nth(call, index);
        let expected = primitive.type_of(index);
        let certain = match &self.unit[argument].kind {
            Kind::Constant(value) => expected.admits(*value),
            Kind::Primitive(inner, _) => {
                expected == Type::Number && matches!(inner.action, Action::Arithmetic(_))
            }
            _ => false,
        };
        if expected != Type::Any && !certain {
            self.out.owe(Check::Type { src, expected, primitive, call, argument });
        }
    }
}
