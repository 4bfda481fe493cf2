//! The two commonest reasons that a step fails: the free cells are used up, or the head of a call is
//! a primitive. They are dealt with here, apart from the steps, so that a step calls nothing.

use super::cpu::Cpu;
use super::step::bound;
use crate::builtins::Builtin;
use crate::compiler::{Accepts, Op, Reg};
use crate::heap::{Heap, Value};

impl Cpu<'_> {
    /// Completes the instruction or clears its way, or else changes nothing and gives `None`.
    #[inline(always)]
    #[rustfmt::skip]
    pub fn recover(&mut self, heap: &mut Heap, observed: bool) -> Option<()> {
        match *self.op(0) {
            Op::Cons { .. } | Op::Box { .. } => heap.find_room(1),
            Op::List { count, .. } => heap.find_room(count as usize),
            Op::Closure { code, .. } => heap.find_room(code.closure_cells()),
            Op::SetGlobal { name, .. } => bound(name.global()).and_then(|_| heap.grow_remembered_set()),
            Op::SetBox { .. } => heap.grow_remembered_set(),

            Op::Callee { dst, src, count, ready } => self.accept(self.get(src), dst, count, ready),
            Op::CalleeGlobal { accepts: Accepts::Procedures, dst, count, ready, name } => {
                self.accept(name.global(), dst, count, ready)
            }
            _ if observed => None,
            Op::Call { callee, frame, count } => self.apply(self.get(callee), frame, count, heap),
            Op::CallGlobal { name, frame, count } => self.apply(name.global(), frame, count, heap),
            Op::CallLast { frame, count } => {
                let result = self.quick(self.get(frame.then(Reg::CLOSURE)), frame, count, heap)?;
                self.pop_frame(result);
                Some(())
            }
            Op::TailCall { callee, count, .. } => self.tail_apply(self.get(callee), count, heap),
            Op::TailCallGlobal { name, count, .. } => self.tail_apply(name.global(), count, heap),
            _ => None,
        }
    }

    /// Lets a primitive through the check of a call's head, if all is right so far.
    #[inline(always)]
    fn accept(&mut self, head: Value, dst: Reg, count: u32, ready: u32) -> Option<()> {
        let primitive = Builtin::of(head.as_builtin()?);
        let admits = |index| primitive.type_of(index).admits(self.get(dst.plus(1 + index)));
        let right = primitive.form().is_none()
            && primitive.count.allows(count as usize)
            && (0..ready as usize).all(admits);
        right.then(|| self.put(dst, head))
    }

    #[inline(always)]
    fn apply(&mut self, head: Value, frame: Reg, count: u32, heap: &mut Heap) -> Option<()> {
        let result = self.quick(head, frame, count, heap)?;
        self.resume(frame, result);
        Some(())
    }

    /// The result of a primitive whose arguments are ready for a frame at `frame`.
    #[inline(always)]
    fn quick(&self, head: Value, frame: Reg, count: u32, heap: &mut Heap) -> Option<Value> {
        let action = Builtin::of(head.as_builtin()?).action;
        let first = frame.then(Reg::ARGUMENTS);
        let last = first.plus(count.checked_sub(1)? as usize);
        action.quick(heap, count, [self.get(first), self.get(last)])
    }

    #[inline(always)]
    fn tail_apply(&mut self, head: Value, count: u32, heap: &mut Heap) -> Option<()> {
        let action = Builtin::of(head.as_builtin()?).action;
        // No quick primitive has more than two arguments, and those take one pair of moves.
        let last = count.checked_sub(1).filter(|&last| last < 2)? as usize;
        let arguments = [self.tail_argument(0, 1), self.tail_argument(last, 1)];
        self.pop_frame(action.quick(heap, count, arguments)?);
        Some(())
    }
}
