//! The rest of every instruction: whatever the dispatch loop left undone.

use super::{Flow, Machine, Outcome, Stop};
use crate::builtins::{Action, Builtin, Failure, Operator, Relation, Type};
use crate::compiler::{Accepts, Branch, Op, Reg};
use crate::heap::{Sweep, Value};

impl Machine<'_> {
    #[inline]
    #[rustfmt::skip]
    pub(super) fn slow(&mut self, op: Op) -> Flow {
        use {Operator::*, Relation::*};

        if let Err(limit) = self.runtime.watch.check() {
            return self.raise_limit(limit);
        }
        match op {
            Op::Callee { dst, src, ready, .. } => self.check_head(self.get(src), Accepts::Procedures, dst, ready),
            Op::CalleeGlobal { accepts, dst, name, ready, .. } => self.check_head(name.global(), accepts, dst, ready),
            Op::Call { callee, count, .. }
            | Op::TailCall { callee, count, .. } => self.call(self.get(callee), count),
            Op::CallGlobal { name, count, .. }
            | Op::CallSelf { name, count, .. }
            | Op::TailCallGlobal { name, count, .. }
            | Op::TailCallSelf { name, count, .. } => self.call(name.global(), count),
            Op::CallLast { frame, count } => self.call(self.get(frame.then(Reg::CLOSURE)), count),
            Op::Entering { position } => self.tell_entering(position),
            Op::Giving { src } => {
                self.tell_giving(Some(self.get(src)));
                self.go_on()
            }
            Op::GivingNothing => {
                self.tell_giving(None);
                self.go_on()
            }
            Op::Late => self.run_late(self.here(), None),

            // Nothing else may have been in the way, so the dispatch loop then gets another try.
            _ if self.runtime.heap.is_due() => self.collect(Sweep::AsNeeded),

            Op::Apply { dst, first, count, primitive } => self.apply(primitive, dst, first, count as usize),
            Op::Add { dst, a, b } => self.calculate(Add, dst, a, self.get(b)),
            Op::Subtract { dst, a, b } => self.calculate(Subtract, dst, a, self.get(b)),
            Op::Multiply { dst, a, b } => self.calculate(Multiply, dst, a, self.get(b)),
            Op::Divide { dst, a, b } => self.calculate(Divide, dst, a, self.get(b)),
            Op::AddInt { dst, a, b } => self.calculate(Add, dst, a, b.value()),
            Op::AddConstant { dst, a, b } => self.calculate(Add, dst, a, *b),
            Op::SubtractConstant { dst, a, b } => self.calculate(Subtract, dst, a, *b),
            Op::MultiplyConstant { dst, a, b } => self.calculate(Multiply, dst, a, *b),
            Op::DivideConstant { dst, a, b } => self.calculate(Divide, dst, a, *b),

            Op::IfLess { a, b, branch } => self.compare(Less, a, self.get(b), branch),
            Op::IfLessOrEqual { a, b, branch } => self.compare(LessOrEqual, a, self.get(b), branch),
            Op::IfNumberEqual { a, b, branch } => self.compare(Equal, a, self.get(b), branch),
            Op::IfLessInt { a, b, branch } => self.compare(Less, a, b.value(), branch),
            Op::IfLessOrEqualInt { a, b, branch } => self.compare(LessOrEqual, a, b.value(), branch),
            Op::IfGreaterInt { a, b, branch } => self.compare(Greater, a, b.value(), branch),
            Op::IfGreaterOrEqualInt { a, b, branch } => self.compare(GreaterOrEqual, a, b.value(), branch),
            Op::IfNumberEqualInt { a, b, branch } => self.compare(Equal, a, b.value(), branch),
            Op::IfStrings { relation, a, b, branch } => {
                self.test(Action::CompareStrings(relation), Type::String, [self.get(a), self.get(b)], branch)
            }
            Op::IfEqv { a, b, branch } => self.test(Action::Eqv, Type::Any, [self.get(a), self.get(b)], branch),
            Op::IfEqual { a, b, branch } => self.test(Action::Equal, Type::Any, [self.get(a), self.get(b)], branch),

            Op::ReturnNothing { cause } => self.return_nothing(cause),

            Op::SetFree { environment, name, src } => {
                self.assign(self.get(environment), *name, self.get(src));
                self.go_on()
            }
            Op::SetGlobal { name, src } => {
                self.runtime.heap.define(*name, self.get(src));
                self.go_on()
            }
            Op::Define { name, src } => {
                self.runtime.heap.define(*name, self.get(src));
                self.runtime.announce([name.name(), b" defined\n"])?;
                self.go_on()
            }
            Op::CleanEnvironment => {
                self.runtime.heap.forget_globals();
                self.runtime.announce([b"environment", b" cleaned\n"])?;
                self.go_on()
            }
            Op::Exit => Err(Stop::Done(Outcome::Exit)),

            Op::Global { .. } | Op::Free { .. } | Op::Unbox { .. } | Op::UnboxCaptured { .. } => self.raise_unbound(),
            Op::Raise { mistake } => self.raise_mistake(mistake),
            Op::RaiseMissing { cause, demand } => self.raise_missing(cause, demand),
            Op::Car { .. } | Op::Cdr { .. } | Op::Check { .. } | Op::CheckNumber { .. } => self.raise_type(),
            _ => unreachable!("{op:?} completes in the dispatch loop unless a collection is due"),
        }
    }

    #[inline]
    fn apply(&mut self, primitive: &'static Builtin, dst: Reg, first: Reg, count: usize) -> Flow {
        let start = self.state.base + first.index();
        let arguments = &self.roots.stack[start..start + count];
        if !primitive.admits(arguments) {
            return self.raise_type();
        }
        let result = primitive.action.apply(&mut self.runtime, arguments);
        if let (Some(observer), Ok(result)) = (self.observer, &result) {
            observer.applied(primitive, arguments, *result);
        }
        self.deliver(dst, result)
    }

    fn calculate(&mut self, operator: Operator, dst: Reg, a: Reg, b: Value) -> Flow {
        let numbers = [self.get(a), b];
        if !numbers.iter().all(|&number| Type::Number.admits(number)) {
            return self.raise_type();
        }
        let result = Action::Arithmetic(operator).apply(&mut self.runtime, &numbers);
        self.deliver(dst, result)
    }

    #[inline]
    fn deliver(&mut self, dst: Reg, result: Result<Value, Failure>) -> Flow {
        match result {
            Ok(value) => {
                self.set(dst, value);
                self.go_on()
            }
            Err(failure) => self.fail(failure),
        }
    }

    fn compare(&mut self, relation: Relation, a: Reg, b: Value, branch: Branch) -> Flow {
        self.test(Action::Compare(relation), Type::Number, [self.get(a), b], branch)
    }

    fn test(
        &mut self,
        action: Action,
        expected: Type,
        operands: [Value; 2],
        branch: Branch,
    ) -> Flow {
        if !operands.iter().all(|&operand| expected.admits(operand)) {
            return self.raise_type();
        }
        match action.apply(&mut self.runtime, &operands) {
            Ok(answer) => {
                self.state.pc =
                    self.state.pc.wrapping_add_signed(branch.way(!answer.is_nil()).0 as isize);
                Ok(())
            }
            Err(failure) => self.fail(failure),
        }
    }

    #[cold]
    pub(super) fn fail(&mut self, failure: Failure) -> Flow {
        match failure {
            Failure::DivisionByZero => self.raise_division_by_zero(),
            Failure::NeedsMemory(bytes) => self.find_memory(bytes),
            Failure::Limit(limit) => self.raise_limit(limit),
            Failure::Io(error) => Err(error.into()),
        }
    }
}
