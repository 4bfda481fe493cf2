//! The common case of every common instruction, and nothing else.

use std::cmp::Ordering;

use super::cpu::{Cpu, callee};
use crate::builtins::Relation::{Equal, Greater, GreaterOrEqual, Less, LessOrEqual};
use crate::builtins::quick_eqv;
use crate::compiler::{Need, Op, Reg};
use crate::heap::{Heap, Value};

impl Cpu<'_> {
    /// Completes one instruction, or changes nothing and gives `None`, which is what each `?` does.
    #[inline(always)]
    #[rustfmt::skip]
    pub fn step(&mut self, heap: &mut Heap) -> Option<()> {
        match *self.op(0) {
            Op::Move { dst, src } => self.put(dst, self.get(src)),
            Op::MoveTwo { dst, src, dst2, src2 } => {
                self.set(dst, self.get(src));
                self.put(dst2, self.get(src2));
            }
            Op::Constant { dst, value } => self.put(dst, *value),
            Op::Global { dst, name } => self.put(dst, bound(name.global())?),
            Op::SetGlobal { name, src } => {
                bound(name.global()).filter(|_| heap.can_remember())?;
                heap.redefine(*name, self.get(src));
                self.skip(1);
            }
            Op::Free { dst, environment, name } => self.put(dst, bound(self.get(environment).look_up(*name))?),
            Op::Captured { dst, index } => self.put(dst, self.captured(index)),
            Op::Box { reg } => self.put(reg, heap.reserve_cells(1)?.variable(self.get(reg)).value()),
            Op::Unbox { dst, variable } => self.put(dst, bound(self.get(variable).as_variable()?.get())?),
            Op::UnboxCaptured { dst, index } => self.put(dst, bound(self.captured(index).as_variable()?.get())?),
            Op::SetBox { variable, src } => {
                let variable = self.get(variable).as_variable().filter(|_| heap.can_remember())?;
                heap.assign(variable, self.get(src));
                self.skip(1);
            }
            Op::Closure { dst, code } => {
                let count = code.signature().captures as usize;
                let closure = heap.reserve_cells(code.closure_cells())?.closure(*code, |index| self.capture(1 + index));
                self.set(dst, closure.value());
                self.skip(1 + count);
            }

            Op::Add { dst, a, b } => self.put(dst, self.get(a).quick_add(self.get(b))?),
            Op::Subtract { dst, a, b } => self.put(dst, self.get(a).quick_subtract(self.get(b))?),
            Op::Multiply { dst, a, b } => self.put(dst, self.get(a).quick_multiply(self.get(b))?),
            Op::Divide { dst, a, b } => self.put(dst, self.get(a).quick_divide(self.get(b))?),
            Op::AddInt { dst, a, b } => self.put(dst, self.get(a).quick_add(b.value())?),
            Op::AddConstant { dst, a, b } => self.put(dst, self.get(a).quick_add(*b)?),
            Op::SubtractConstant { dst, a, b } => self.put(dst, self.get(a).quick_subtract(*b)?),
            Op::MultiplyConstant { dst, a, b } => self.put(dst, self.get(a).quick_multiply(*b)?),
            Op::DivideConstant { dst, a, b } => self.put(dst, self.get(a).quick_divide(*b)?),
            Op::Car { dst, pair } => self.put(dst, self.get(pair).as_pair()?.car()),
            Op::Cdr { dst, pair } => self.put(dst, self.get(pair).as_pair()?.cdr()),
            Op::Cons { dst, car, cdr } => self.put(dst, heap.reserve_cells(1)?.cons(self.get(car), self.get(cdr)).value()),
            Op::List { dst, first, count } => {
                let mut heap = heap.reserve_cells(count as usize)?;
                let items = (0..count as usize).map(|index| self.get(first.plus(index)));
                self.put(dst, items.rfold(Value::NIL, |rest, item| heap.cons(item, rest).value()));
            }
            Op::CheckNumber { dst, src } => self.put(dst, Some(self.get(src)).filter(|value| value.is_number())?),
            Op::Check { src, expected } => expected.admits(self.get(src)).then(|| self.skip(1))?,

            Op::Jump { to } => self.jump(to),
            Op::IfNil { src, branch } => self.branch(branch, self.get(src).is_nil()),
            Op::IfPair { src, branch } => self.branch(branch, self.get(src).as_pair().is_some()),
            Op::IfNumber { src, branch } => self.branch(branch, self.get(src).is_number()),
            Op::IfSymbol { src, branch } => self.branch(branch, self.get(src).as_symbol().is_some()),
            Op::IfClass { src, class, branch } => self.branch(branch, class.contains(self.get(src))),
            Op::IfLess { a, b, branch } => self.compare(a, self.get(b), Less, branch)?,
            Op::IfLessOrEqual { a, b, branch } => self.compare(a, self.get(b), LessOrEqual, branch)?,
            Op::IfNumberEqual { a, b, branch } => self.compare(a, self.get(b), Equal, branch)?,
            Op::IfLessInt { a, b, branch } => self.compare(a, b.value(), Less, branch)?,
            Op::IfLessOrEqualInt { a, b, branch } => self.compare(a, b.value(), LessOrEqual, branch)?,
            Op::IfGreaterInt { a, b, branch } => self.compare(a, b.value(), Greater, branch)?,
            Op::IfGreaterOrEqualInt { a, b, branch } => self.compare(a, b.value(), GreaterOrEqual, branch)?,
            Op::IfNumberEqualInt { a, b, branch } => self.compare(a, b.value(), Equal, branch)?,
            Op::IfStrings { relation, a, b, branch } => {
                self.branch(branch, relation.holds(self.get(a).as_text()?.quick_compare(self.get(b).as_text()?)?, Ordering::Equal));
            }
            Op::IfSame { a, b, branch } => self.branch(branch, self.get(a) == *b),
            Op::IfEqv { a, b, branch } | Op::IfEqual { a, b, branch } => {
                self.branch(branch, quick_eqv(self.get(a), self.get(b))?);
            }

            Op::Callee { dst, src, count, .. } => self.put(dst, callee(self.get(src), count)?.value()),
            Op::CalleeGlobal { dst, name, count, .. } => self.put(dst, callee(name.global(), count)?.value()),
            Op::Call { callee, frame, count } => self.call(self.get(callee), frame, count)?,
            Op::CallGlobal { name, frame, count } => self.call(name.global(), frame, count)?,
            Op::CallSelf { name, frame, entry, .. } if name.global() == self.get(Reg::CLOSURE) => {
                self.push_frame(name.global(), frame)?;
                self.jump(entry);
            }
            Op::CallSelf { name, frame, count, .. } => self.call(name.global(), frame, count)?,
            Op::CallLast { frame, count } => self.call_last(frame, count)?,
            Op::TailCall { callee, count, moves } => self.tail_call(self.get(callee), count, moves)?,
            Op::TailCallGlobal { name, count, moves } => self.tail_call(name.global(), count, moves)?,
            Op::TailCallSelf { name, moves, entry, .. } if name.global() == self.get(Reg::CLOSURE) => {
                self.reuse_frame(moves)?;
                self.jump(entry);
            }
            Op::TailCallSelf { name, count, moves, .. } => self.tail_call(name.global(), count, moves)?,
            Op::Return { src } => self.pop_frame(self.get(src)),
            Op::ReturnConstant { value } => self.pop_frame(*value),
            Op::ReturnNothing { .. } => (self.need() == Need::Nothing).then(|| self.pop_frame(Value::NIL))?,

            Op::Apply { .. } | Op::Late | Op::SetFree { .. } | Op::Define { .. } | Op::CleanEnvironment | Op::Exit
            | Op::Entering { .. } | Op::Giving { .. } | Op::GivingNothing
            | Op::Raise { .. } | Op::RaiseMissing { .. } | Op::Halt | Op::Resume { .. } | Op::Capture { .. } => return None,
        }
        Some(())
    }
}

#[inline(always)]
pub(super) fn bound(value: Value) -> Option<Value> {
    (value != Value::UNBOUND).then_some(value)
}
