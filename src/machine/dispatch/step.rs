//! The common case of every common instruction, and nothing else.

use std::cmp::Ordering;

use super::cpu::{Cpu, callee};
use crate::builtins::Relation::{Equal, Greater, GreaterOrEqual, Less, LessOrEqual};
use crate::builtins::{Action, Class, Operator, quick_eqv};
use crate::compiler::{Need, Op, OpKind};
use crate::heap::{Heap, Value};

/// A `match` on an [`Op`] that looks at its kind first. Where the kind is a constant, the optimiser
/// then copies only that arm, and not all of them, which saves minutes of building.
macro_rules! match_op {
    ($kind:expr, $op:expr, { $($name:ident $fields:tt => $arm:expr,)* }) => {
        match ($kind, $op) {
            $((OpKind::$name, &Op::$name $fields) => $arm,)*
            _ => return None,
        }
    };
}

impl Cpu<'_> {
    /// Completes one instruction, or changes nothing and gives `None`, which is what each `?` does.
    #[inline(always)]
    pub fn step(&mut self, heap: &mut Heap) -> Option<()> {
        self.step_of(self.op(0).kind(), heap)
    }

    /// Like [`Self::step`], for an instruction of a known kind.
    #[inline(always)]
    #[rustfmt::skip]
    pub fn step_of(&mut self, kind: OpKind, heap: &mut Heap) -> Option<()> {
        match_op!(kind, self.op(0), {
            Move { dst, src } => self.put(dst, self.get(src)),
            MoveTwo { dst, src, dst2, src2 } => {
                self.set(dst, self.get(src));
                self.put(dst2, self.get(src2));
            },
            Constant { dst, value } => self.put(dst, *value),
            Global { dst, name } => self.put(dst, bound(name.global())?),
            SetGlobal { name, src } => {
                bound(name.global()).filter(|_| heap.can_remember())?;
                heap.redefine(*name, self.get(src));
                self.skip(1);
            },
            Free { dst, environment, name } => self.put(dst, bound(self.get(environment).look_up(*name))?),
            Captured { dst, index } => self.put(dst, self.captured(index)),
            Box { reg } => self.put(reg, heap.reserve_cells(1)?.variable(self.get(reg)).value()),
            Unbox { dst, variable } => self.put(dst, bound(self.get(variable).as_variable()?.get())?),
            UnboxCaptured { dst, index } => self.put(dst, bound(self.captured(index).as_variable()?.get())?),
            SetBox { variable, src } => {
                let variable = self.get(variable).as_variable().filter(|_| heap.can_remember())?;
                heap.assign(variable, self.get(src));
                self.skip(1);
            },
            Closure { dst, first, code } => {
                self.expect(code.signature().captures <= 3)?;
                let mut heap = heap.reserve_cells(code.closure_cells())?;
                self.put(dst, heap.closure(*code, |index| self.get(first.plus(index))).value());
            },

            Add { dst, a, b } => self.calculate(dst, a, self.get(b), Operator::Add)?,
            Subtract { dst, a, b } => self.calculate(dst, a, self.get(b), Operator::Subtract)?,
            Multiply { dst, a, b } => self.calculate(dst, a, self.get(b), Operator::Multiply)?,
            Divide { dst, a, b } => self.calculate(dst, a, self.get(b), Operator::Divide)?,
            AddInt { dst, a, b } => self.calculate(dst, a, b.value(), Operator::Add)?,
            AddConstant { dst, a, b } => self.calculate(dst, a, *b, Operator::Add)?,
            SubtractConstant { dst, a, b } => self.calculate(dst, a, *b, Operator::Subtract)?,
            MultiplyConstant { dst, a, b } => self.calculate(dst, a, *b, Operator::Multiply)?,
            DivideConstant { dst, a, b } => self.calculate(dst, a, *b, Operator::Divide)?,
            Car { dst, pair } => self.put(dst, Action::Car.quick(heap, 1, [self.get(pair); 2])?),
            Cdr { dst, pair } => self.put(dst, Action::Cdr.quick(heap, 1, [self.get(pair); 2])?),
            Cons { dst, car, cdr } => self.put(dst, Action::Cons.quick(heap, 2, [self.get(car), self.get(cdr)])?),
            List { dst, first, count } => {
                self.expect(count <= 3)?;
                let mut heap = heap.reserve_cells(count as usize)?;
                let items = (0..count as usize).map(|index| self.get(first.plus(index)));
                self.put(dst, items.rfold(Value::NIL, |rest, item| heap.cons(item, rest).value()));
            },
            CheckNumber { dst, src } => self.put(dst, Some(self.get(src)).filter(|value| value.is_number())?),
            Check { src, expected } => expected.admits(self.get(src)).then(|| self.skip(1))?,

            Jump { to } => self.jump(to),
            IfNil { src, branch } => self.branch(branch, Class::Nil.contains(self.get(src))),
            IfPair { src, branch } => self.branch(branch, Class::Pair.contains(self.get(src))),
            IfNumber { src, branch } => self.branch(branch, Class::Number.contains(self.get(src))),
            IfSymbol { src, branch } => self.branch(branch, Class::Symbol.contains(self.get(src))),
            IfClass { src, class, branch } => self.branch(branch, class.contains(self.get(src))),
            IfLess { a, b, branch } => self.compare(a, self.get(b), Less, branch)?,
            IfLessOrEqual { a, b, branch } => self.compare(a, self.get(b), LessOrEqual, branch)?,
            IfNumberEqual { a, b, branch } => self.compare(a, self.get(b), Equal, branch)?,
            IfLessInt { a, b, branch } => self.compare(a, b.value(), Less, branch)?,
            IfLessOrEqualInt { a, b, branch } => self.compare(a, b.value(), LessOrEqual, branch)?,
            IfGreaterInt { a, b, branch } => self.compare(a, b.value(), Greater, branch)?,
            IfGreaterOrEqualInt { a, b, branch } => self.compare(a, b.value(), GreaterOrEqual, branch)?,
            IfNumberEqualInt { a, b, branch } => self.compare(a, b.value(), Equal, branch)?,
            IfStrings { relation, a, b, branch } => {
                self.branch(branch, relation.holds(self.get(a).as_text()?.quick_compare(self.get(b).as_text()?)?, Ordering::Equal));
            },
            IfSame { a, b, branch } => self.branch(branch, self.get(a) == *b),
            IfEqv { a, b, branch } => self.branch(branch, quick_eqv(self.get(a), self.get(b))?),
            IfEqual { a, b, branch } => self.branch(branch, quick_eqv(self.get(a), self.get(b))?),

            Callee { dst, src, count, .. } => self.put(dst, callee(self.get(src), count)?.value()),
            CalleeGlobal { dst, name, count, .. } => self.put(dst, callee(name.global(), count)?.value()),
            Call { callee, frame, count } => self.call(self.get(callee), frame, count)?,
            CallGlobal { name, frame, count } => self.call(name.global(), frame, count)?,
            CallSelf { name, frame, count, entry } => self.call_self(name.global(), frame, count, entry)?,
            CallLast { frame, count } => self.call_last(frame, count)?,
            TailCall { callee, count, moves } => self.tail_call(self.get(callee), count, moves)?,
            TailCallGlobal { name, count, moves } => self.tail_call(name.global(), count, moves)?,
            TailCallSelf { name, count, moves, entry } => self.repeat(name.global(), count, moves, entry)?,
            Return { src } => self.pop_frame(self.get(src)),
            ReturnConstant { value } => self.pop_frame(*value),
            ReturnNothing { .. } => (self.need() == Need::Nothing).then(|| self.pop_frame(Value::NIL))?,
        });
        Some(())
    }
}

#[inline(always)]
pub(super) fn bound(value: Value) -> Option<Value> {
    (value != Value::UNBOUND).then_some(value)
}
