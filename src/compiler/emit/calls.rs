//! Calls whose head is known only at run time.
//!
//! The language checks the head before it evaluates an argument, and for a primitive it checks each
//! argument before the next. The code puts these checks off for as long as the arguments are pure,
//! which is often until the call itself. Up to that point the machine can also start over with late
//! code, as it must if the head is a special form.

use super::Emitter;
use crate::compiler::unit::{ExprKind, Few};
use crate::compiler::{
    Accepts, CallId, CallSite, Check, Displacement, ExprId, Head, Level, Need, Offset, Op, Reg,
    Want,
};
use crate::error::Role;
use crate::heap::Symbol;

/// Where the callee is.
#[derive(Clone, Copy)]
enum Callee {
    Register(Reg),
    Global(Symbol),
}

impl Callee {
    fn head(self) -> Head {
        match self {
            Self::Register(reg) => Head::Register(reg),
            Self::Global(_) => Head::Global,
        }
    }
}

/// A call in the making.
struct Call {
    id: CallId,
    frame: Reg,
    /// The register for the head, which the arguments follow.
    kept: Reg,
    count: u32,
    want: Want,
}

impl Emitter<'_> {
    pub(super) fn call(&mut self, head: ExprId, arguments: &[ExprId], level: Level, want: Want) {
        let call = self.begin_call(level, arguments.len(), want);
        let callee = match self.unit[head].kind {
            ExprKind::Global { name, .. } if !self.observed => Callee::Global(name),
            _ => Callee::Register(self.operand(head, Role::Head)),
        };
        self.out.take_registers_before(call.kept.plus(1));
        let (callee, sources) = self.arguments(&call, callee, arguments);
        self.out.forget_checks();
        match want {
            Want::Tail => self.tail_call(&call, callee, &sources),
            _ => {
                let op = self.returning_call(&call, callee);
                self.push_returning(&call, op);
            }
        }
    }

    pub(super) fn late(&mut self, want: Want) {
        let call = self.begin_call(Level::Inner, 0, want);
        match want {
            Want::Tail => self.out.push_call(Op::Late, call.id),
            _ => self.push_returning(&call, Op::Late),
        }
    }

    fn begin_call(&mut self, level: Level, count: usize, want: Want) -> Call {
        let frame = self.out.free();
        self.out.take_registers_before(match want {
            // Keep clear of where the arguments will go.
            Want::Tail => Reg::ARGUMENTS.plus(count),
            _ => frame.then(Reg::CLOSURE),
        });
        let count = count as u32;
        let id = self.out.begin_call(CallSite { level, count, want, frame, op: 0 });
        Call { id, frame, kept: self.out.free(), count, want }
    }

    /// Evaluates the arguments with their checks. Gives the callee, and each argument's register.
    fn arguments(&mut self, call: &Call, mut callee: Callee, all: &[ExprId]) -> (Callee, Few<Reg>) {
        let has_effects = |argument: &ExprId| !self.unit[*argument].pure;
        let (first_effect, last_effect) =
            (all.iter().position(has_effects), all.iter().rposition(has_effects));
        let last_fallible = all.iter().rposition(|&argument| !self.cannot_fail(argument));
        // `CallLast` finds its callee only in the register for the head.
        let at_once = matches!(call.want, Want::Last(_));
        let first_check = if at_once { Some(0) } else { first_effect };
        // Stopping before each further argument costs time, so it is left out if it looks needless.
        let accepts = match callee {
            Callee::Global(name)
                if last_effect > first_check && name.global().as_builtin().is_none() =>
            {
                Accepts::Closures
            }
            _ => Accepts::Procedures,
        };

        if at_once {
            callee = self.check_callee(call, callee, accepts, 0);
        } else if last_fallible.is_some() {
            self.out.postpone(Check::Callee { call: call.id, head: callee.head() });
        }
        let mut sources = Few::new();
        for (index, &argument) in all.iter().enumerate() {
            let checks = accepts == Accepts::Procedures || Some(index) == first_check;
            if !self.unit[argument].pure && checks && !(at_once && index == 0) {
                callee = self.check_callee(call, callee, accepts, index);
            }
            let src = match self.register(argument) {
                // A later argument could assign the local. And the moves of a tail call run upward,
                // so a lower register may be overwritten before it is read.
                Some(src)
                    if matches!(call.want, Want::Tail)
                        && Some(index) > last_effect
                        && sources.get(src.argument()).is_none_or(|&moved| moved == src) =>
                {
                    src
                }
                _ => self.temporary(argument, Role::Argument),
            };
            let may_be_primitive = accepts == Accepts::Procedures || Some(index) < first_check;
            if may_be_primitive && Some(index) < last_fallible {
                let (head, index) = (callee.head(), index as u32);
                self.out.postpone(Check::Argument { call: call.id, head, index, src });
            }
            sources.push(src);
        }
        (callee, sources)
    }

    fn cannot_fail(&self, expr: ExprId) -> bool {
        match self.unit[expr].kind {
            ExprKind::Constant(_) => true,
            ExprKind::Local(local) => !self.unit[local].is_boxed(),
            _ => false,
        }
    }

    fn check_callee(
        &mut self,
        call: &Call,
        callee: Callee,
        accepts: Accepts,
        ready: usize,
    ) -> Callee {
        let (dst, count, ready) = (call.kept, call.count, ready as u32);
        let op = match callee {
            Callee::Register(src) => Op::Callee { dst, src, count, ready },
            Callee::Global(name) => {
                Op::CalleeGlobal { accepts, dst, count, ready, name: self.hold(name) }
            }
        };
        self.out.forget_checks();
        self.out.push_for(op, Some(call.id));
        Callee::Register(dst)
    }

    fn returning_call(&mut self, call: &Call, callee: Callee) -> Op {
        let Call { frame, count, .. } = *call;
        match callee {
            _ if matches!(call.want, Want::Last(_)) => Op::CallLast { frame, count },
            Callee::Register(callee) => Op::Call { callee, frame, count },
            Callee::Global(name) if self.is_self(name, count) => {
                Op::CallSelf { name: self.hold(name), frame, count, entry: Offset::PENDING }
            }
            Callee::Global(name) => Op::CallGlobal { name: self.hold(name), frame, count },
        }
    }

    fn push_returning(&mut self, call: &Call, op: Op) {
        let (frame, need) = match call.want {
            Want::Effect => (call.frame, Need::Nothing),
            Want::Value(..) => (call.frame, Need::Value),
            Want::Last(_) | Want::Tail => (Reg::ARGUMENTS, Need::LastValue),
        };
        self.out.push_call(op, call.id);
        self.out.push_operand(Op::Resume { frame: Displacement::of(frame), need }, Some(call.id));
        self.pass_on(frame, call.want);
    }

    fn tail_call(&mut self, call: &Call, callee: Callee, sources: &[Reg]) {
        let places = (0..).map(|index| Reg::ARGUMENTS.plus(index));
        let mut moves: Few<_> =
            places.zip(sources.iter().copied()).filter(|(dst, src)| dst != src).collect();
        // Padding with moves that change nothing saves the machine a test.
        moves.resize(moves.len().next_multiple_of(2).max(2), (Reg::CLOSURE, Reg::CLOSURE));
        let (count, length) = (call.count, moves.len() as u32 / 2);
        let op = match callee {
            Callee::Register(callee) => Op::TailCall { callee, count, moves: length },
            Callee::Global(name) if self.is_self(name, count) => {
                let name = self.hold(name);
                Op::TailCallSelf { name, count, moves: length, entry: Offset::PENDING }
            }
            Callee::Global(name) => {
                Op::TailCallGlobal { name: self.hold(name), count, moves: length }
            }
        };
        self.out.push_call(op, call.id);
        for &[(dst, src), (dst2, src2)] in moves.as_chunks().0 {
            self.out.push_operand(Op::MoveTwo { dst, src, dst2, src2 }, None);
        }
    }

    fn is_self(&self, name: Symbol, count: u32) -> bool {
        let procedure = &self.unit[self.procedure];
        procedure.global == Some(name) && procedure.parameters.len() == count as usize
    }
}
