//! Builds the error that the current instruction stands for.

use super::dispatch::callee;
use super::frames::Point;
use super::{Failed, Flow, Machine, Outcome, Stop};
use crate::builtins::Builtin;
use crate::compiler::{Check, Chunk, Demand, Head, MistakeId, Node, Want};
use crate::error::{Callee, Cause, Error, ErrorKind, Gap, Name, Role, Shown};
use crate::heap::load::Located;
use crate::heap::{Symbol, Value};
use crate::language::Limit;
use crate::source::Span;

impl Machine<'_> {
    pub(super) fn stop(&self, mut error: Error) -> Stop {
        error.details_mut().trace = self.trace();
        Stop::Failed(Failed::Program(error))
    }

    fn error(&self, kind: ErrorKind, span: Span) -> Error {
        Error::new(kind, span, self.runtime.dialect)
    }

    fn shown(&self, value: Value) -> Shown {
        Shown::new(value, &self.runtime)
    }

    /// Raises `error`, unless a check that should have come first fails.
    #[cold]
    fn raise(&mut self, error: impl FnOnce(&mut Self, Point) -> Error) -> Flow {
        let here = self.here();
        let chunk = here.chunk();
        for check in chunk.pending_checks(here.site()) {
            match check {
                Check::Type { primitive, call, index, src } => {
                    let primitive = Builtin::of(primitive);
                    self.check_type(primitive, chunk.node(call), index as usize, self.get(src))?;
                }
                Check::Callee { call, head } => {
                    let (call, count) = (here.at_call(call), chunk[call].count);
                    let head = self.head(call, head);
                    if callee(head, count).is_none() && self.primitive(call, head)?.is_none() {
                        return Ok(());
                    }
                }
                Check::Argument { call, head, index, src } => {
                    let call = here.at_call(call);
                    if let Some(primitive) = self.head(call, head).as_builtin().map(Builtin::of) {
                        self.check_type(primitive, call.node(), index as usize, self.get(src))?;
                    }
                }
            }
        }
        let error = error(self, here);
        Err(self.stop(error))
    }

    fn head(&self, call: Point, head: Head) -> Value {
        match head {
            Head::Register(reg) => self.get(reg),
            Head::Global => item(call.node(), 0).symbol().expect("a global has a name").global(),
        }
    }

    /// Fails if `value` is wrong as argument `index` of `call`.
    pub(super) fn check_type(
        &self,
        primitive: &'static Builtin,
        call: Node,
        index: usize,
        value: Value,
    ) -> Flow {
        let expected = primitive.type_of(index);
        if expected.admits(value) {
            return Ok(());
        }
        let kind =
            ErrorKind::Type { primitive, expected, value: self.shown(value), call: call.span() };
        Err(self.stop(self.error(kind, item(call, 1 + index).span())))
    }

    pub(super) fn raise_type(&mut self) -> Flow {
        self.raise(|_, _| unreachable!("an operand that can have the wrong type has a guard"))
    }

    pub(super) fn raise_unbound(&mut self) -> Flow {
        self.raise(|this, here| this.unbound(here, here.node()))
    }

    fn unbound(&self, point: Point, name: Node) -> Error {
        let symbol = name.symbol().expect("only a name can be unbound");
        self.error(ErrorKind::Unbound(point.chunk().unbound(point.site(), symbol)), name.span())
    }

    pub(super) fn raise_mistake(&mut self, mistake: MistakeId) -> Flow {
        self.raise(|this, here| {
            let code = here.node().restored(&mut this.runtime.heap);
            here.chunk()[mistake].error(code, &this.runtime)
        })
    }

    pub(super) fn raise_missing(&mut self, cause: Cause, Demand { role, code }: Demand) -> Flow {
        self.raise(|this, here| {
            let code = here.chunk().node(code).located(&mut this.runtime.heap);
            this.missing_value(role, code, cause)
        })
    }

    pub(super) fn raise_division_by_zero(&mut self) -> Flow {
        self.raise(|this, here| {
            let call = here.node();
            let divisor = (call.items().count() == 3).then(|| item(call, 2).span());
            this.error(ErrorKind::DivisionByZero { divisor }, call.span())
        })
    }

    #[cold]
    pub(super) fn raise_limit(&mut self, limit: Limit) -> Flow {
        if limit.is_memory() {
            // The memory may be wanted by an argument that should never have been evaluated.
            return self.raise(|this, here| this.limit_error(limit, here.node()));
        }
        let error = self.limit_error(limit, self.here().node());
        Err(self.stop(error))
    }

    pub(super) fn limit_error(&mut self, limit: Limit, code: Node) -> Error {
        self.limit_error_in(limit, code.head_symbol(), code.span())
    }

    /// Its NAME is the `head` of the code, or `lambda` if that is no symbol.
    pub(super) fn limit_error_in(
        &mut self,
        limit: Limit,
        head: Option<Symbol>,
        code: Span,
    ) -> Error {
        self.state.overgrown = true;
        self.error(ErrorKind::Limit { limit, name: head.map_or("lambda".into(), Name::from) }, code)
    }

    /// For a head that is unbound, no procedure, or a procedure with another count.
    pub(super) fn head_error(&self, call: Point, head: Value) -> Error {
        let (code, given) = (call.node(), call.call().count as usize);
        let builtin = head.as_builtin().map(|builtin| Callee::Builtin(Builtin::of(builtin)));
        match builtin.or_else(|| Some(Chunk::callee(head.as_closure()?.code()))) {
            Some(callee) => self.error(ErrorKind::Count { callee, given }, code.span()),
            None if head == Value::UNBOUND => self.unbound(call, item(code, 0)),
            None => {
                let kind = ErrorKind::NotProcedure { value: self.shown(head), call: code.span() };
                self.error(kind, item(code, 0).span())
            }
        }
    }

    /// A procedure gives no value, and its caller does not ignore it.
    pub(super) fn return_nothing(&mut self, cause: Cause) -> Flow {
        let (role, code) = match self.caller().map(|caller| (caller, caller.call().want)) {
            Some((caller, Want::Value(_, demand) | Want::Last(demand))) => {
                (demand.role, caller.chunk().node(demand.code).located(&mut self.runtime.heap))
            }
            Some((_, Want::Effect | Want::Tail)) => unreachable!("such a caller needs no value"),
            None if cause == Cause::Definition => return Err(Stop::Done(Outcome::Silent)),
            None => (Role::TopLevel, Located { value: self.roots.stack[0], span: self.state.form }),
        };
        Err(self.stop(self.missing_value(role, code, cause)))
    }

    /// `code` has no value, because the current instruction's expression has none.
    fn missing_value(&self, role: Role, code: Located, cause: Cause) -> Error {
        let gap = Gap { cause, span: self.here().node().span() };
        self.error(ErrorKind::NoValue { role, code: self.shown(code.value), gap }, code.span)
    }
}

fn item(call: Node, index: usize) -> Node {
    call.items().nth(index).expect("the call was compiled from this list")
}
