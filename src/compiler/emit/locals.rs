//! Locals, and the forms that bind them.

use super::Emitter;
use super::builder::{Builder, Description};
use crate::compiler::unit::{ExprKind, ProcedureId};
use crate::compiler::{ExprId, LocalId, Op, Place, Reg, Storage, Want};
use crate::error::{Role, Unbound};
use crate::heap::Value;

impl Emitter<'_> {
    /// Where the current procedure finds `local`, if it can.
    fn find(&self, local: LocalId) -> Option<Place> {
        if self.unit[local].owner == self.procedure {
            return Some(Place::Register(self.registers[local.0 as usize]));
        }
        self.unit.captures.get(&(self.procedure, local)).copied().map(Place::Captured)
    }

    fn place(&self, local: LocalId) -> Place {
        self.find(local).expect("analysis resolves only locals within reach")
    }

    /// The register of a value that needs no instruction to be read.
    pub(super) fn register(&self, expr: ExprId) -> Option<Reg> {
        match self.unit[expr].kind {
            _ if self.observed => None,
            ExprKind::Local(local) if !self.unit[local].is_boxed() => match self.place(local) {
                Place::Register(reg) => Some(reg),
                Place::Captured(_) => None,
            },
            _ => self.kept_selection(expr),
        }
    }

    /// A register with a local's value, or with its box if it has one.
    pub(super) fn slot(&mut self, local: LocalId) -> Reg {
        match self.place(local) {
            Place::Register(reg) => reg,
            Place::Captured(index) => {
                let dst = self.out.take_register();
                self.out.push(Op::Captured { dst, index });
                dst
            }
        }
    }

    pub(super) fn environment(&mut self) -> Reg {
        self.slot(self.unit.environment.expect("only code with an environment has free names"))
    }

    pub(super) fn local(&mut self, local: LocalId, want: Want) {
        let dst = self.destination(want);
        let op = match (self.place(local), self.unit[local].is_boxed()) {
            (Place::Register(src), false) => return self.deliver(src, want),
            (Place::Register(variable), true) => Op::Unbox { dst, variable },
            (Place::Captured(index), false) => Op::Captured { dst, index },
            (Place::Captured(index), true) => Op::UnboxCaptured { dst, index },
        };
        self.out.push(op);
        self.deliver(dst, want);
    }

    fn bind(&mut self, local: LocalId, reg: Reg) {
        self.registers[local.0 as usize] = reg;
        if self.unit[local].is_boxed() {
            self.out.push(Op::Box { reg });
        }
    }

    fn bring_into_scope(&mut self, local: LocalId) {
        if Some(local) == self.unit.environment {
            return;
        }
        let storage = if self.unit[local].is_boxed() { Storage::Boxed } else { Storage::Plain };
        self.out
            .declare(self.unit[local].name.id, self.find(local).map_or(Storage::Absent, storage));
    }

    /// Keeps new locals out of the register that their body's value goes to.
    fn keep_destination(&mut self, want: Want) {
        if let Want::Value(dst, _) = want {
            self.out.take_registers_before(dst.plus(1));
        }
    }

    /// A `let` has no frame: its locals are more registers.
    pub(super) fn let_(&mut self, bindings: &[(LocalId, ExprId)], body: ExprId, want: Want) {
        self.keep_destination(want);
        for &(local, value) in bindings {
            let reg = self.temporary(value, Role::Binding);
            self.bind(local, reg);
        }
        bindings.iter().for_each(|&(local, _)| self.bring_into_scope(local));
        self.expr(body, want);
    }

    pub(super) fn declare(&mut self, locals: &[LocalId], body: ExprId, want: Want) {
        self.keep_destination(want);
        for &local in locals {
            let (dst, value) = (self.out.take_register(), self.hold(Value::UNBOUND));
            self.out.push(Op::Constant { dst, value });
            self.bind(local, dst);
            self.bring_into_scope(local);
        }
        self.expr(body, want);
    }

    pub(super) fn lambda(
        &mut self,
        expr: ExprId,
        procedure: ProcedureId,
        body: ExprId,
        want: Want,
    ) {
        let unit = self.unit;
        let builder = Builder::new(unit[body].code.id, &mut self.spare);
        let outer_builder = std::mem::replace(&mut self.out, builder);
        let outer_procedure = std::mem::replace(&mut self.procedure, procedure);
        // Late code needs the captured locals, and a report looks among the nearest ones.
        let nearest = unit.scope(expr).take(Unbound::NEAREST_LOCALS);
        let mut outer: Vec<_> = nearest.chain(unit[procedure].captures.iter().copied()).collect();
        outer.sort();
        outer.dedup();
        outer.into_iter().for_each(|local| self.bring_into_scope(local));
        self.procedure_body(body);

        let description = self.describe(body);
        self.procedure = outer_procedure;
        let builder = std::mem::replace(&mut self.out, outer_builder);
        self.inner_frame = self.inner_frame.max(builder.frame_size());
        let code = builder.finish(description, self.linker, self.heap, &mut self.spare);
        let (dst, code) = (self.destination(want), self.hold(code));
        let first = self.gather(&unit[procedure].captures);
        self.out.push(Op::Closure { dst, first, code });
        if unit[expr].implicit { self.pass_on(dst, want) } else { self.deliver(dst, want) }
    }

    /// Gives the first of a row of registers that have the values or boxes of `locals`.
    fn gather(&mut self, locals: &[LocalId]) -> Reg {
        if let Some(Place::Register(first)) = locals.first().map(|&local| self.place(local))
            && (locals.iter().enumerate())
                .all(|(index, &local)| self.place(local) == Place::Register(first.plus(index)))
        {
            return first;
        }
        let first = self.out.free();
        for &local in locals {
            let dst = self.out.free();
            match self.place(local) {
                Place::Register(src) => self.out.copy(dst, src),
                Place::Captured(index) => self.out.push(Op::Captured { dst, index }),
            }
            self.out.take_register();
        }
        first
    }

    pub(super) fn procedure_body(&mut self, body: ExprId) {
        let parameters = &self.unit[self.procedure].parameters;
        self.out.take_registers_before(Reg::ARGUMENTS.plus(parameters.len()));
        for (index, &parameter) in parameters.iter().enumerate() {
            self.bind(parameter, Reg::ARGUMENTS.plus(index));
            self.bring_into_scope(parameter);
        }
        self.expr(body, Want::Tail);
    }

    pub(super) fn describe(&self, body: ExprId) -> Description {
        let procedure = &self.unit[self.procedure];
        Description {
            code: self.unit[body].code,
            title: procedure.title,
            arity: procedure.parameters.len(),
            captures: procedure.captures.len(),
            environment: self.unit.environment.and_then(|environment| self.find(environment)),
        }
    }
}
