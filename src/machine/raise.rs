//! Builds the error that the current instruction stands for.

use super::dispatch::callee;
use super::frames::Point;
use super::{Failed, Flow, Machine, Outcome, Stop};
use crate::compiler::{CallSite, Check, Chunk, Demand, Head, Kind, Note, Want, head_name};
use crate::error::{Cause, Error, ErrorKind, Gap, Role, Shown};
use crate::heap::Value;
use crate::heap::load::Located;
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
        for check in chunk.owed(here.site()) {
            match check {
                Check::Type { src, expected, primitive, call, argument }
                    if !expected.admits(self.get(src)) =>
                {
                    let (value, call) = (self.shown(self.get(src)), chunk.unit[call].code.span);
                    let kind = ErrorKind::Type { primitive, expected, value, call };
                    return Err(self.stop(self.error(kind, chunk.unit[argument].code.span)));
                }
                Check::Type { .. } => {}
                Check::Callee(call) => {
                    let call = chunk.call(call);
                    let head = match call.head {
                        Head::Register(reg) => self.get(reg),
                        Head::Global(name, _) => name.global(),
                    };
                    if callee(head, call.count as u32).is_none() {
                        return self.divert(here, call, head);
                    }
                }
            }
        }
        let error = error(self, here);
        Err(self.stop(error))
    }

    pub(super) fn raise_type(&mut self) -> Flow {
        self.raise(|_, _| unreachable!("an operand that can have the wrong type has a guard"))
    }

    /// An unbound global, a mistake in the code, or a value missing on the spot.
    pub(super) fn raise_own(&mut self) -> Flow {
        self.raise(|this, here| match here.site().note {
            Note::Missing(demand) => this.missing_value(demand, gap(here)),
            _ => here.chunk().unit.error(here.site().expr, &this.runtime),
        })
    }

    pub(super) fn raise_division_by_zero(&mut self) -> Flow {
        self.raise(|this, here| {
            let unit = &here.chunk().unit;
            let divisor = match &unit[here.site().expr].kind {
                Kind::Primitive(_, arguments) if arguments.len() == 2 => {
                    Some(unit[arguments[1]].code.span)
                }
                _ => None,
            };
            this.error(ErrorKind::DivisionByZero { divisor }, here.code().span)
        })
    }

    #[cold]
    pub(super) fn raise_limit(&mut self, limit: Limit) -> Flow {
        if let Limit::Memory(_) = limit {
            // The memory may be wanted by an argument that should never have been evaluated.
            return self.raise(|this, here| this.limit_error(limit, here.code()));
        }
        let error = self.limit_error(limit, self.here().code());
        Err(self.stop(error))
    }

    pub(super) fn limit_error(&mut self, limit: Limit, code: Located) -> Error {
        self.overgrown = true;
        let name = head_name(code.value, &mut self.runtime.heap).into();
        self.error(ErrorKind::Limit { limit, name }, code.span)
    }

    /// For a head that is unbound, no procedure, or a closure with another count.
    pub(super) fn head_error(&self, here: Point, call: CallSite, head: Value) -> Error {
        let unit = &here.chunk().unit;
        let code = unit[call.expr].code;
        match (call.head, head.as_closure()) {
            (Head::Global(_, name), _) if head == Value::UNBOUND => unit.error(name, &self.runtime),
            (_, Some(closure)) => {
                let callee = closure.code();
                let callee = Chunk::of(&callee);
                self.error(
                    ErrorKind::Count {
                        callee: callee.unit.callee(callee.procedure),
                        given: call.count,
                    },
                    code.span,
                )
            }
            (_, None) => {
                let span = code.items().next().map_or(code.span, |head| head.span);
                self.error(
                    ErrorKind::NotProcedure { value: self.shown(head), call: code.span },
                    span,
                )
            }
        }
    }

    /// A procedure gives no value, and its caller does not ignore it.
    pub(super) fn return_nothing(&mut self) -> Flow {
        let gap = gap(self.here());
        let demand = match self.caller().map(|caller| caller.call().want) {
            Some(Want::Value(_, demand) | Want::Last(demand)) => demand,
            Some(Want::Effect | Want::Tail) => unreachable!("such a caller needs no value"),
            None if gap.cause == Cause::Definition => {
                self.observer.inspect(|observer| observer.gave_nothing());
                return Err(Stop::Done(Outcome::Silent));
            }
            None => Demand { role: Role::TopLevel, code: self.form },
        };
        Err(self.stop(self.missing_value(demand, gap)))
    }

    fn missing_value(&self, Demand { role, code }: Demand, gap: Gap) -> Error {
        self.error(ErrorKind::NoValue { role, code: self.shown(code.value), gap }, code.span)
    }
}

fn gap(point: Point) -> Gap {
    let cause = match point.chunk().unit[point.site().expr].kind {
        Kind::Choice { cause, .. } => cause,
        _ => Cause::Definition,
    };
    Gap { cause, span: point.code().span }
}
