//! From a [`Unit`] to instructions. Registers are handed out like a stack.

mod builder;
mod calls;
mod conditions;
mod locals;
mod primitives;
mod selections;

use smallvec::{SmallVec, smallvec};

use super::unit::{ExprKind, ProcedureId};
use super::{Compiled, Compiler, Demand, ExprId, Linker, Op, Position, Reg, Unit, Want};
use crate::builtins::Runtime;
use crate::error::{Cause, Role};
use crate::heap::{Handle, Heap, Held, Value};
use crate::language::{Limit, Meter, descend};
pub(super) use builder::Buffers;
use builder::Builder;
use selections::Selection;

impl Compiler {
    pub fn emit(
        &mut self,
        mut unit: Unit,
        linker: Linker,
        runtime: &mut Runtime,
    ) -> Result<Compiled, Limit> {
        let mut spare = std::mem::take(&mut self.buffers);
        let mut emitter = Emitter {
            unit: &unit,
            linker,
            observed: runtime.observed,
            meter: runtime.heap.meter(&runtime.watch),
            stopped: None,
            heap: &mut runtime.heap,
            procedure: ProcedureId::TOP,
            out: Builder::new(unit[unit.root()].code.id, &mut spare),
            spare,
            registers: smallvec![Reg::RETURN; unit.locals.len()],
            kept: None,
            inner_frame: 0,
        };
        emitter.procedure_body(unit.root());
        let description = emitter.describe(unit.root());
        let Emitter { out, mut spare, heap, inner_frame, stopped, .. } = emitter;
        stopped.map_or(Ok(()), Err)?;
        let own_frame = out.frame_size();
        let code = out.finish(description, linker, heap, &mut spare);
        if unit.is_small() {
            unit.clear();
            (self.unit, self.buffers) = (unit, spare);
        }
        Ok(Compiled { code, own_frame, inner_frame })
    }
}

struct Emitter<'a> {
    unit: &'a Unit,
    heap: &'a mut Heap,
    meter: Meter<'a>,
    /// Once time has run out, the rest is skipped, and the unfinished code is thrown away.
    stopped: Option<Limit>,
    linker: Linker,
    observed: bool,
    procedure: ProcedureId,
    out: Builder,
    spare: Vec<Buffers>,
    /// Where each local is in its own procedure.
    registers: SmallVec<[Reg; 16]>,
    /// What an earlier test of the current choice has left in a register.
    kept: Option<(Selection, Reg)>,
    inner_frame: usize,
}

impl Emitter<'_> {
    /// Lets an instruction of the current procedure have `handle`.
    fn hold<T: Handle>(&mut self, handle: T) -> Held<T> {
        self.out.pool.hold(self.heap, handle)
    }

    fn demand(&self, role: Role, expr: ExprId) -> Demand {
        Demand { role, code: self.unit[expr].code.id }
    }

    /// Runs `emit` on behalf of `expr`, and frees the registers, locals and guards that it took.
    fn within(&mut self, expr: ExprId, emit: impl FnOnce(&mut Self)) {
        if !self.unit[expr].pure {
            self.out.make_checks();
        }
        // Analysis has allowed for the memory.
        if let Err(limit) = self.meter.step(0) {
            self.stopped = Some(limit);
        }
        if self.stopped.is_none() {
            let outer = self.out.enter(self.unit[expr].code.id);
            descend(|| emit(self));
            self.out.leave(outer);
        }
    }

    /// Emits `expr` as the last part of the current expression, or as a whole body.
    fn expr(&mut self, expr: ExprId, want: Want) {
        self.expr_at(Position::Last, expr, want);
    }

    fn expr_at(&mut self, position: Position, expr: ExprId, want: Want) {
        self.within(expr, |this| {
            if !this.unit[expr].implicit {
                this.tell_observer(Op::Entering { position });
            }
            this.expr_kind(expr, want);
        });
    }

    fn tell_observer(&mut self, op: Op) {
        if self.observed {
            self.out.push(op);
        }
    }

    fn expr_kind(&mut self, expr: ExprId, want: Want) {
        match self.unit[expr].kind {
            ExprKind::Constant(value) => self.constant(value, want),
            ExprKind::Local(local) | ExprKind::Premature(local) => self.local(local, want),
            ExprKind::Global { name, .. } => {
                let (dst, name) = (self.destination(want), self.hold(name));
                self.out.push(Op::Global { dst, name });
                self.deliver(dst, want);
            }
            ExprKind::Free(name) => {
                let (dst, name) = (self.destination(want), self.hold(name));
                let environment = self.environment();
                self.out.push(Op::Free { dst, environment, name });
                self.deliver(dst, want);
            }
            ExprKind::Choice { ref clauses, otherwise, cause } => {
                self.choice(clauses, otherwise, cause, want)
            }
            ExprKind::And(ref operands) => self.and(operands, want),
            ExprKind::Or(ref operands) => self.or(operands, want),
            ExprKind::Sequence(ref exprs) => {
                let (&last, first) = exprs.split_last().expect("a body is never empty");
                first.iter().for_each(|&expr| self.expr_at(Position::Unused, expr, Want::Effect));
                self.expr(last, want);
            }
            ExprKind::Let { ref bindings, body } => self.let_(bindings, body, want),
            ExprKind::Declare { ref locals, body } => self.declare(locals, body, want),
            ExprKind::Lambda { procedure, body } => self.lambda(expr, procedure, body, want),
            ExprKind::SetLocal(local, value) => {
                self.assign(value, want, |this, src| Op::SetBox { variable: this.slot(local), src })
            }
            ExprKind::SetGlobal(name, value) => {
                self.assign(value, want, |this, src| Op::SetGlobal { name: this.hold(name), src })
            }
            ExprKind::SetFree(name, value) => self.assign(value, want, |this, src| Op::SetFree {
                environment: this.environment(),
                name: this.hold(name),
                src,
            }),
            ExprKind::Define(name, value) => {
                let (src, name) = (self.operand(value, Role::Binding), self.hold(name));
                self.out.push(Op::Define { name, src });
                self.no_value(Cause::Definition, want);
            }
            ExprKind::CleanEnvironment => {
                self.out.push(Op::CleanEnvironment);
                self.no_value(Cause::Definition, want);
            }
            ExprKind::Exit => self.out.push(Op::Exit),
            ExprKind::Primitive(primitive, ref arguments) => {
                self.primitive(expr, primitive, arguments, want)
            }
            ExprKind::Call { head, ref arguments, level } => {
                self.call(head, arguments, level, want)
            }
            ExprKind::Late => self.late(want),
            ExprKind::Mistake(mistake) => self.out.raise(mistake),
        }
    }

    fn assign(&mut self, value: ExprId, want: Want, op: impl FnOnce(&mut Self, Reg) -> Op) {
        let src = self.operand(value, Role::Binding);
        let op = op(self, src);
        self.out.push(op);
        self.deliver(src, want);
    }

    /// Some register with the value of `expr`. It may be a local's own, which any call could assign.
    fn operand(&mut self, expr: ExprId, role: Role) -> Reg {
        self.register(expr).unwrap_or_else(|| self.temporary(expr, role))
    }

    /// The next free register, with the value of `expr`.
    fn temporary(&mut self, expr: ExprId, role: Role) -> Reg {
        let want = Want::Value(self.out.free(), self.demand(role, expr));
        self.expr_at(Position::Operand, expr, want);
        self.out.take_register()
    }

    /// Where to compute a result. Ask before taking registers for its operands.
    fn destination(&self, want: Want) -> Reg {
        match want {
            Want::Value(dst, _) => dst,
            _ => self.out.free(),
        }
    }

    /// Ends the current expression, whose value is in `src`.
    fn deliver(&mut self, src: Reg, want: Want) {
        self.tell_observer(Op::Giving { src });
        self.pass_on(src, want);
    }

    fn pass_on(&mut self, src: Reg, want: Want) {
        match want {
            Want::Tail | Want::Last(_) => self.out.push(Op::Return { src }),
            Want::Value(dst, _) if dst != src => self.out.copy(dst, src),
            Want::Value(..) | Want::Effect => {}
        }
    }

    fn constant(&mut self, value: Value, want: Want) {
        let op = match want {
            _ if self.observed => {
                let (dst, value) = (self.destination(want), self.hold(value));
                self.out.push(Op::Constant { dst, value });
                return self.deliver(dst, want);
            }
            Want::Tail | Want::Last(_) => Op::ReturnConstant { value: self.hold(value) },
            Want::Value(dst, _) => Op::Constant { dst, value: self.hold(value) },
            Want::Effect => return,
        };
        self.out.push(op);
    }

    /// No value is never stored: the code knows here whether that is an error, or who can tell.
    fn no_value(&mut self, cause: Cause, want: Want) {
        self.tell_observer(Op::GivingNothing);
        match want {
            Want::Tail => self.out.push(Op::ReturnNothing { cause }),
            Want::Value(_, demand) | Want::Last(demand) => {
                self.out.push(Op::RaiseMissing { cause, demand })
            }
            Want::Effect => {}
        }
    }
}
