//! Calls whose head is known only at run time.
//!
//! The code expects a closure that takes this many arguments. The language checks that before it
//! evaluates an argument; if the arguments are pure, the check waits for the call instruction.

use super::Emitter;
use crate::compiler::chunk::{CallId, CallSite, Check, Head, Note, Want};
use crate::compiler::unit::Kind;
use crate::compiler::{ExprId, Need, Offset, Op, Reg};
use crate::error::Role;
use crate::heap::Symbol;

/// A call whose head has been seen to.
#[derive(Clone, Copy)]
struct Call {
    id: CallId,
    head: Head,
    frame: Reg,
    count: u32,
    want: Want,
}

impl Emitter<'_> {
    pub(super) fn call(&mut self, expr: ExprId, head: ExprId, arguments: &[ExprId], want: Want) {
        let frame = self.open_frame(want, arguments.len());
        let kept = self.out.free();
        let head = match self.unit[head].kind {
            Kind::Global { name, .. } => Head::Global(name, head),
            _ => Head::Register(self.operand(head, Role::Head)),
        };
        self.out.take_registers_before(kept.plus(1));
        let mut call = self.begin_call(expr, head, frame, arguments.len(), want);

        if !matches!(want, Want::Last(_))
            && arguments.iter().all(|&argument| self.unit[argument].pure)
        {
            self.out.owe(Check::Callee(call.id));
        } else {
            let check = match head {
                Head::Register(src) => Op::Callee { dst: kept, src, count: call.count },
                Head::Global(name, _) => Op::CalleeGlobal { dst: kept, name, count: call.count },
            };
            self.out.push_noted(check, Note::Call(call.id));
            call.head = Head::Register(kept);
        }
        self.finish_call(call, arguments);
    }

    /// `eval` compiles its argument to a procedure without parameters, and calls that.
    pub(super) fn eval(&mut self, expr: ExprId, argument: ExprId, want: Want) {
        let frame = self.open_frame(want, 0);
        let reg = self.temporary(argument, Role::Argument);
        self.out.push(Op::Compile { reg });
        let call = self.begin_call(expr, Head::Register(reg), frame, 0, want);
        self.finish_call(call, &[]);
    }

    /// Gives the start of the callee's frame, and leaves the register for the head as the next free.
    fn open_frame(&mut self, want: Want, count: usize) -> Reg {
        let frame = self.out.free();
        self.out.take_registers_before(match want {
            // Keep clear of where the arguments will go.
            Want::Tail => Reg::ARGUMENTS.plus(count),
            _ => frame.then(Reg::CLOSURE),
        });
        frame
    }

    fn begin_call(
        &mut self,
        expr: ExprId,
        head: Head,
        frame: Reg,
        count: usize,
        want: Want,
    ) -> Call {
        let id = self.out.begin_call(CallSite { expr, head, count, want, free: frame, end: 0 });
        Call { id, head, frame, count: count as u32, want }
    }

    fn finish_call(&mut self, call: Call, arguments: &[ExprId]) {
        match call.want {
            Want::Tail => self.tail_call(call, arguments),
            Want::Effect => self.returning_call(call, arguments, Need::Nothing),
            Want::Value(..) => self.returning_call(call, arguments, Need::Value),
            Want::Last(_) => self.returning_call(call, arguments, Need::LastValue),
        }
        self.out.end_call(call.id);
    }

    fn returning_call(&mut self, call: Call, arguments: &[ExprId], need: Need) {
        let Call { id, head, frame, count, .. } = call;
        for &argument in arguments {
            self.temporary(argument, Role::Argument);
        }
        let last = need == Need::LastValue;
        let op = match head {
            _ if last => Op::CallLast { frame, count },
            Head::Register(callee) => Op::Call { callee, frame, count },
            Head::Global(name, _) if self.is_self(name, count) => {
                Op::CallSelf { name, frame, count, entry: Offset::PENDING }
            }
            Head::Global(name, _) => Op::CallGlobal { name, frame, count },
        };
        self.push_call(op, id);
        let frame = if last { Reg::ARGUMENTS } else { frame };
        self.out.push_noted(Op::Resume { frame, need }, Note::Call(id));
        self.deliver(frame, call.want);
    }

    fn tail_call(&mut self, call: Call, arguments: &[ExprId]) {
        let stays = |this: &Self, reg: Reg| {
            let argument = arguments.get(reg.index() - Reg::ARGUMENTS.index());
            argument.is_none_or(|&argument| this.register(argument) == Some(reg))
        };
        let mut moves = Vec::new();
        for (index, &argument) in arguments.iter().enumerate() {
            let dst = Reg::ARGUMENTS.plus(index);
            // The moves run upward, so a lower register may be overwritten before it is read.
            let src = match self.register(argument) {
                Some(src) if src >= dst || stays(self, src) => src,
                _ => self.temporary(argument, Role::Argument),
            };
            if src != dst {
                moves.push((dst, src));
            }
        }
        // Padding with moves that change nothing saves the machine a test.
        moves.resize(moves.len().next_multiple_of(2).max(2), (Reg::CLOSURE, Reg::CLOSURE));
        let (count, length) = (call.count, moves.len() as u32 / 2);
        let op = match call.head {
            Head::Register(callee) => Op::TailCall { callee, count, moves: length },
            Head::Global(name, _) if self.is_self(name, count) => {
                Op::TailCallSelf { name, count, moves: length, entry: Offset::PENDING }
            }
            Head::Global(name, _) => Op::TailCallGlobal { name, count, moves: length },
        };
        self.push_call(op, call.id);
        for &[(dst, src), (dst2, src2)] in moves.as_chunks().0 {
            self.out.push(Op::MoveTwo { dst, src, dst2, src2 });
        }
    }

    fn push_call(&mut self, op: Op, id: CallId) {
        self.out.push_noted(op, Note::Call(id));
        if let Op::CallSelf { .. } | Op::TailCallSelf { .. } = op {
            self.out.aim_at_entry();
        }
    }

    fn is_self(&self, name: Symbol, count: u32) -> bool {
        let procedure = &self.unit[self.procedure];
        procedure.global == Some(name) && procedure.parameters.len() == count as usize
    }
}
