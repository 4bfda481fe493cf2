//! Late code: what `eval` is given, and a call whose head turns out to be a special form.
//!
//! Either is compiled when it is reached, as a procedure that takes the locals around the call, and
//! that procedure is called in the call's place. So tail calls and missing values need no rule of
//! their own.

use super::direct::Direct;
use super::dispatch::linker;
use super::frames::Point;
use super::{Flow, Machine};
use crate::builtins::Builtin;
use crate::compiler::{Chunk, Compiled, Level, Outer, Request, Shape, Subject};
use crate::heap::load::Located;
use crate::heap::{Code, Sweep, Value};
use crate::language::Limit;
use crate::source::Span;

/// What data were compiled to lately, newest last.
#[derive(Default)]
pub(super) struct Evaluations(Vec<(Evaluation, Code)>);

#[derive(Clone, Copy, PartialEq, Eq)]
struct Evaluation {
    datum: Value,
    /// Code that was built at run time has the span of the call that it was compiled for.
    span: Span,
    level: Level,
    outer: Outer,
    /// The datum is still the same code only if no pair has changed.
    pair_changes: u64,
}

impl Evaluations {
    const KEPT: usize = 8;

    fn get(&self, key: Evaluation) -> Option<Code> {
        self.0.iter().rfind(|(known, _)| *known == key).map(|&(_, code)| code)
    }

    fn add(&mut self, key: Evaluation, code: Code) {
        if self.0.len() == Self::KEPT {
            self.0.remove(0);
        }
        self.0.push((key, code));
    }
}

impl Machine<'_> {
    /// Evaluates `datum` in place of `call`, which is a call of `eval`.
    pub(super) fn eval(&mut self, call: Point, datum: Value) -> Flow {
        self.with_memory(call, |this| {
            let sees_locals = this.runtime.dialect.rules().eval_sees_locals;
            let environment = if sees_locals { this.environment(call) } else { Value::NIL };
            this.run_datum(call, datum, Level::Top, environment)
        })
    }

    /// Evaluates the code of `call` afresh, with `head` as the value of its head if that is known.
    pub(super) fn run_late(&mut self, call: Point, head: Option<&'static Builtin>) -> Flow {
        self.with_memory(call, |this| {
            let (node, level, environment) =
                (call.node(), call.call().level, this.environment(call));
            if node.shape() == Shape::Quoted {
                return this.run_datum(call, node.value(), level, environment);
            }
            let known = call.chunk().late.get_or_init(Box::default);
            let key = (call.call_id(), head.map(Builtin::id));
            if let Some(code) = known.borrow().get(&key).copied() {
                return this.run_code(call, *code, environment);
            }
            let subject = Subject::Part { node, head, title: Chunk::title(call.code) };
            let compiled = this.compile(Request { subject, level, outer: outer(environment) })?;
            this.state.frame_sizes.add_lasting(&compiled);
            known.borrow_mut().insert(key, this.runtime.heap.hold_in(call.code, compiled.code));
            this.run_code(call, compiled.code, environment)
        })
    }

    /// Runs `attempt` for `call`, and once more after a full collection if it runs out of memory.
    fn with_memory(
        &mut self,
        call: Point,
        attempt: impl Fn(&mut Self) -> Result<(), Limit>,
    ) -> Flow {
        let result = self.prepare_for_call().and_then(|()| match attempt(self) {
            Err(limit) if limit.is_memory() => {
                self.try_collect(Sweep::Full).and_then(|()| attempt(self))
            }
            other => other,
        });
        result.map_err(|limit| {
            let error = self.limit_error(limit, call.node());
            self.stop(error)
        })
    }

    fn run_datum(
        &mut self,
        call: Point,
        datum: Value,
        level: Level,
        environment: Value,
    ) -> Result<(), Limit> {
        let (span, outer) = (call.node().span(), outer(environment));
        let pair_changes = self.runtime.heap.pair_changes();
        let key = Evaluation { datum, span, level, outer, pair_changes };
        if let Some(code) = self.roots.evaluations.get(key) {
            return self.run_code(call, code, environment);
        }
        let has_room = self.state.fuel.calls.left() + self.state.fuel.spare_depth > 0;
        match has_room.then(|| self.direct(datum, environment)).flatten() {
            Some(Direct::Value(value)) => {
                self.complete(call.call(), value);
                return Ok(());
            }
            Some(Direct::Call(values)) => return self.replace_call(call, &values),
            None => {}
        }
        let subject = Subject::Datum(Located::within(datum, span));
        let compiled = self.compile(Request { subject, level, outer })?;
        self.state.frame_sizes.add_form(&compiled);
        self.roots.evaluations.add(key, compiled.code);
        self.run_code(call, compiled.code, environment)
    }

    fn compile(&mut self, request: Request) -> Result<Compiled, Limit> {
        let unit = self.compiler.analyze(request, &mut self.runtime)?;
        self.compiler.emit(unit, linker, &mut self.runtime)
    }

    fn run_code(&mut self, call: Point, code: Code, environment: Value) -> Result<(), Limit> {
        let values = [self.runtime.heap.closure(code).value(), environment];
        self.replace_call(call, &values[..=code.signature().arity as usize])
    }

    /// Calls a closure on its arguments in place of `call`.
    fn replace_call(&mut self, call: Point, values: &[Value]) -> Result<(), Limit> {
        self.reserve_stack()?;
        self.enter(call.call(), call.address, values).ok_or(Limit::Depth(self.runtime.limits.depth))
    }
}

fn outer(environment: Value) -> Outer {
    if environment.is_nil() { Outer::Globals } else { Outer::Environment }
}
