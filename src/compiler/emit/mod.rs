//! From a [`Unit`] to instructions. Registers are handed out like a stack.

mod builder;
mod calls;
mod conditions;
mod primitives;

use std::rc::Rc;

use super::chunk::{Demand, Note, Want};
use super::unit::{Few, Kind, LocalId};
use super::{Compiled, ExprId, Op, Place, ProcedureId, Reg, Unit};
use crate::builtins::Runtime;
use crate::error::Role;
use crate::heap::{Code, Heap, Signature, Value};
use crate::language::descend;
use builder::Builder;

/// Where the top-level form of a unit starts and ends.
pub(super) struct Setting {
    pub free: Reg,
    pub want: Want,
    /// For a detour: where to go on, unless `want` returns.
    pub rejoin: Option<usize>,
}

pub(super) fn emit(mut unit: Unit, setting: Setting, runtime: &mut Runtime) -> Compiled {
    unit.exprs.shrink_to_fit();
    let unit = &Rc::new(unit);
    let mut emitter = Emitter {
        unit,
        observed: runtime.observed,
        heap: &mut runtime.heap,
        procedure: ProcedureId::TOP,
        out: Builder::new(setting.free, unit.root()),
        procedures: Few::new(),
        inner_frame: 0,
    };
    emitter.expr(unit.root(), setting.want);
    if let Some(address) = setting.rejoin {
        emitter.out.push(Op::Rejoin { address });
    }
    let Emitter { out, heap, procedures, inner_frame, .. } = emitter;
    let own_frame = out.frame_size();
    let code = finish(out, unit, ProcedureId::TOP, heap);
    let values = mentioned_values(unit, &procedures, heap);
    procedures.into_iter().chain([code]).for_each(|code| heap.retain(code, values));
    Compiled { code, own_frame, inner_frame }
}

fn finish(builder: Builder, unit: &Rc<Unit>, procedure: ProcedureId, heap: &mut Heap) -> Code {
    let chunk = builder.into_chunk(Rc::clone(unit), procedure);
    let signature = Signature {
        arity: unit[procedure].parameters.len() as u32,
        captures: unit[procedure].captures.len() as u32,
        entry: chunk.address(0),
        name: unit[procedure].name,
    };
    // The unit is charged to its first procedure if it has one, since that may outlive the form.
    let owns_unit = procedure.0 as usize == unit.procedures.len().min(2) - 1;
    let bytes = chunk.bytes() + if owns_unit { unit.bytes() } else { 0 };
    heap.code(signature, Rc::new(chunk), bytes)
}

/// A list of all that `unit` and its instructions mention, for each of its codes to keep alive.
/// The form alone would not do: `set-car!` can cut a part loose.
fn mentioned_values(unit: &Unit, procedures: &[Code], heap: &mut Heap) -> Value {
    let of_exprs = unit.exprs.iter().flat_map(|expr| match expr.kind {
        Kind::Constant(value) => [expr.code.value, value],
        Kind::Define(name, _) | Kind::SetGlobal(name, _) => [expr.code.value, name.value()],
        _ => [expr.code.value, Value::NIL],
    });
    let values = procedures
        .iter()
        .map(|code| code.value())
        .chain(unit.locals.iter().map(|local| local.name.value()))
        .chain(of_exprs);
    values
        .filter(|value| value.is_on_heap())
        .fold(Value::NIL, |rest, value| heap.cons(value, rest).value())
}

struct Emitter<'a> {
    unit: &'a Rc<Unit>,
    heap: &'a mut Heap,
    observed: bool,
    procedure: ProcedureId,
    out: Builder,
    procedures: Few<Code>,
    inner_frame: usize,
}

impl Emitter<'_> {
    fn demand(&self, role: Role, expr: ExprId) -> Demand {
        Demand { role, code: self.unit[expr].code }
    }

    /// Runs `emit` on behalf of `expr`, and frees the registers and guards that it took.
    fn within(&mut self, expr: ExprId, emit: impl FnOnce(&mut Self)) {
        if !self.unit[expr].pure {
            self.out.settle_guards();
        }
        let outer = self.out.enter(expr);
        descend(|| emit(self));
        self.out.leave(outer);
    }

    fn expr(&mut self, expr: ExprId, want: Want) {
        self.within(expr, |this| this.expr_kind(expr, want));
    }

    fn expr_kind(&mut self, expr: ExprId, want: Want) {
        match self.unit[expr].kind {
            Kind::Constant(value) => self.constant(value, want),
            Kind::Local(local) => self.local(local, want),
            Kind::Global { name, .. } => self.produce(want, |dst| Op::Global { dst, name }),
            Kind::Choice { ref clauses, otherwise, .. } => self.choice(clauses, otherwise, want),
            Kind::And(ref operands) => self.and(operands, want),
            Kind::Or(ref operands) => self.or(operands, want),
            Kind::Sequence(ref exprs) => {
                let (&last, first) = exprs.split_last().expect("a body is never empty");
                first.iter().for_each(|&expr| self.expr(expr, Want::Effect));
                self.expr(last, want);
            }
            Kind::Let { ref bindings, body } => self.let_(bindings, body, want),
            Kind::Lambda { procedure, body } => self.lambda(procedure, body, want),
            Kind::SetLocal(local, value) => {
                let src = self.operand(value, Role::Binding);
                let variable = self.slot(local);
                self.out.push(Op::SetBox { variable, src });
                self.deliver(src, want);
            }
            Kind::SetGlobal(name, value) => {
                let src = self.operand(value, Role::Binding);
                self.out.push(Op::SetGlobal { name, src });
                self.deliver(src, want);
            }
            Kind::Define(name, value) => {
                let src = self.operand(value, Role::Binding);
                self.out.push(Op::Define { name, src });
                self.no_value(want);
            }
            Kind::CleanEnvironment => {
                self.out.push(Op::CleanEnvironment);
                self.no_value(want);
            }
            Kind::Exit => self.out.push(Op::Exit),
            Kind::Primitive(primitive, ref arguments) => {
                self.primitive(expr, primitive, arguments, want)
            }
            Kind::Call { head, ref arguments, .. } => self.call(expr, head, arguments, want),
            Kind::Mistake(_) => self.out.push(Op::Raise),
        }
    }

    /// The register of a local that needs no instruction to be read.
    fn register(&self, expr: ExprId) -> Option<Reg> {
        match self.unit[expr].kind {
            Kind::Local(local) if !self.unit[local].boxed => match self.place(local) {
                Place::Register(reg) => Some(reg),
                Place::Captured(_) => None,
            },
            _ => None,
        }
    }

    /// Some register with the value of `expr`. Nothing assigns a register, so a local's own will do.
    fn operand(&mut self, expr: ExprId, role: Role) -> Reg {
        self.register(expr).unwrap_or_else(|| self.temporary(expr, role))
    }

    /// The next free register, with the value of `expr`.
    fn temporary(&mut self, expr: ExprId, role: Role) -> Reg {
        self.expr(expr, Want::Value(self.out.free(), self.demand(role, expr)));
        self.out.take_register()
    }

    /// Where to compute a result. Ask before taking registers for its operands.
    fn destination(&self, want: Want) -> Reg {
        match want {
            Want::Value(dst, _) => dst,
            _ => self.out.free(),
        }
    }

    fn produce(&mut self, want: Want, op: impl FnOnce(Reg) -> Op) {
        let dst = self.destination(want);
        self.out.push(op(dst));
        self.deliver(dst, want);
    }

    fn deliver(&mut self, src: Reg, want: Want) {
        match want {
            Want::Tail | Want::Last(_) => self.out.push(Op::Return { src }),
            Want::Value(dst, _) if dst != src => self.out.copy(dst, src),
            Want::Value(..) | Want::Effect => {}
        }
    }

    fn constant(&mut self, value: Value, want: Want) {
        match want {
            Want::Tail | Want::Last(_) => self.out.push(Op::ReturnConstant { value }),
            Want::Value(dst, _) => self.out.push(Op::Constant { dst, value }),
            Want::Effect => {}
        }
    }

    /// No value is never stored: the code knows here whether that is an error, or who can tell.
    fn no_value(&mut self, want: Want) {
        match want {
            Want::Tail => self.out.push(Op::ReturnNothing),
            Want::Value(_, demand) | Want::Last(demand) => {
                self.out.push_noted(Op::Raise, Note::Missing(demand))
            }
            Want::Effect => {}
        }
    }

    fn place(&self, local: LocalId) -> Place {
        self.unit.place(local, self.procedure).expect("analysis resolves only locals within reach")
    }

    /// A register with a local's value, or with its box if it has one.
    fn slot(&mut self, local: LocalId) -> Reg {
        match self.place(local) {
            Place::Register(reg) => reg,
            Place::Captured(index) => {
                let dst = self.out.take_register();
                self.out.push(Op::Captured { dst, index });
                dst
            }
        }
    }

    fn local(&mut self, local: LocalId, want: Want) {
        let dst = self.destination(want);
        let mut src = self.slot(local);
        if self.unit[local].boxed {
            self.out.push(Op::Unbox { dst, variable: src });
            src = dst;
        }
        self.deliver(src, want);
    }

    fn bind(&mut self, local: LocalId, reg: Reg) {
        self.unit[local].place.set(Some(Place::Register(reg)));
        if self.unit[local].boxed {
            self.out.push(Op::Box { reg });
        }
    }

    /// A `let` has no frame: its locals are more registers.
    fn let_(&mut self, bindings: &[(LocalId, ExprId)], body: ExprId, want: Want) {
        if let Want::Value(dst, _) = want {
            self.out.take_registers_before(dst.plus(1));
        }
        for &(local, value) in bindings {
            let reg = self.temporary(value, Role::Binding);
            self.bind(local, reg);
        }
        self.expr(body, want);
    }

    fn lambda(&mut self, procedure: ProcedureId, body: ExprId, want: Want) {
        let unit = self.unit;
        let parameters = &unit[procedure].parameters;
        let builder = Builder::new(Reg::ARGUMENTS.plus(parameters.len()), body);
        let outer_builder = std::mem::replace(&mut self.out, builder);
        let outer_procedure = std::mem::replace(&mut self.procedure, procedure);
        for (index, &parameter) in parameters.iter().enumerate() {
            self.bind(parameter, Reg::ARGUMENTS.plus(index));
        }
        self.expr(body, Want::Tail);
        self.procedure = outer_procedure;
        let builder = std::mem::replace(&mut self.out, outer_builder);
        self.inner_frame = self.inner_frame.max(builder.frame_size());
        let code = finish(builder, unit, procedure, self.heap);
        self.procedures.push(code);

        let dst = self.destination(want);
        self.out.push(Op::Closure { dst, code });
        for &local in &unit[procedure].captures {
            self.out.push(Op::Capture(self.place(local)));
        }
        self.deliver(dst, want);
    }
}
