//! The special forms: the shape that each must have, and what it then means.
//!
//! A form's whole shape is checked before any part of it is analyzed.

use smallvec::{SmallVec, smallvec};

use super::analyze::{Analyzed, Analyzer};
use super::scope::Resolution;
use super::unit::{ExprId, Few, Kind, Mistake};
use crate::builtins::{Builtin, Form};
use crate::error::{Cause, Flaw};
use crate::heap::load::Located;
use crate::heap::{MAX_CAPTURES, Symbol};
use crate::language::Limit;
use crate::source::Span;

enum Rejection {
    Malformed(Flaw, Span),
    Limit(Limit),
}

impl From<Limit> for Rejection {
    fn from(limit: Limit) -> Self {
        Self::Limit(limit)
    }
}

type Checked<T> = Result<T, Rejection>;

fn malformed<T>(flaw: Flaw, part: Located) -> Checked<T> {
    Err(Rejection::Malformed(flaw, part.span))
}

/// A name that may be bound.
#[derive(Clone, Copy)]
struct Binder {
    name: Symbol,
    span: Span,
}

fn binder(code: Located) -> Checked<Binder> {
    match code.value.as_symbol().map(|name| (name, Builtin::reserved(name))) {
        None => malformed(Flaw::NotSymbol, code),
        Some((_, Some(builtin))) => malformed(Flaw::Reserved(builtin), code),
        Some((name, None)) => Ok(Binder { name, span: code.span }),
    }
}

/// The `name expression` of `define` or `set!`.
fn assignment(code: Located, operands: &[Located]) -> Checked<(Symbol, Located)> {
    let Some((&target, rest)) = operands.split_first() else {
        return malformed(Flaw::NoName, code);
    };
    let name = binder(target)?.name;
    match *rest {
        [] => malformed(Flaw::NoExpression, code),
        [value] => Ok((name, value)),
        [_, extra, ..] => malformed(Flaw::ExtraExpression, extra),
    }
}

impl Analyzer<'_> {
    /// `operands` has a count that the table allows, unless the form has a format error instead.
    pub(super) fn form(
        &mut self,
        builtin: &'static Builtin,
        form: Form,
        code: Located,
        operands: &[Located],
    ) -> Analyzed<Kind> {
        let checked = match form {
            Form::Quote => Ok(Kind::Constant(operands[0].value)),
            Form::If => Ok(Kind::Choice {
                clauses: smallvec![(self.inner(operands[0])?, self.inner(operands[1])?)],
                otherwise: operands.get(2).map(|&code| self.inner(code)).transpose()?,
                cause: Cause::If,
            }),
            Form::And => Ok(Kind::And(self.all(operands)?)),
            Form::Or => Ok(Kind::Or(self.all(operands)?)),
            Form::Begin => Ok(Kind::Sequence(self.all(operands)?)),
            Form::CleanEnvironment => Ok(Kind::CleanEnvironment),
            Form::Exit => Ok(Kind::Exit),
            Form::Cond => self.cond(code, operands),
            Form::Define => self.define(code, operands),
            Form::Lambda => self.lambda(code, operands),
            Form::Let => self.let_(code, operands),
            Form::Set => self.set(code, operands),
        };
        checked.or_else(|rejection| match rejection {
            Rejection::Malformed(flaw, part) => {
                Ok(Kind::Mistake(Mistake::Format { form: builtin, flaw, part }))
            }
            Rejection::Limit(limit) => Err(limit),
        })
    }

    fn proper(&mut self, code: Located, flaw: Flaw) -> Checked<Few<Located>> {
        self.list(code).ok_or(Rejection::Malformed(flaw, code.span))
    }

    fn body(&mut self, code: Located, body: &[Located]) -> Analyzed<ExprId> {
        if let [only] = *body {
            return self.inner(only);
        }
        let sequence = Kind::Sequence(self.all(body)?);
        Ok(self.add(sequence, code))
    }

    fn cond(&mut self, code: Located, operands: &[Located]) -> Checked<Kind> {
        let mut written = Vec::new();
        for &clause in operands {
            let items = self.proper(clause, Flaw::ClauseNotList)?;
            if items.len() < 2 {
                return malformed(Flaw::ClauseWithoutBody, clause);
            }
            written.push((clause, items));
        }
        if written.is_empty() {
            return malformed(Flaw::NoClauses, code);
        }
        let last = written.pop_if(|(_, items)| {
            items[0].value.as_symbol().is_some_and(|test| test.name() == b"else")
        });
        let mut clauses = SmallVec::new();
        for (clause, items) in written {
            clauses.push((self.inner(items[0])?, self.body(clause, &items[1..])?));
        }
        let otherwise = last.map(|(clause, items)| self.body(clause, &items[1..])).transpose()?;
        Ok(Kind::Choice { clauses, otherwise, cause: Cause::Cond })
    }

    fn define(&mut self, code: Located, operands: &[Located]) -> Checked<Kind> {
        let (name, value) = match operands {
            [header, body @ ..] if header.value.as_pair().is_some() => {
                if !self.rules.procedures {
                    return malformed(Flaw::NoProcedures, *header);
                }
                let names = self.proper(*header, Flaw::ParametersNotList)?;
                let name = binder(names[0])?.name;
                let lambda = self.procedure(code, name, header.span, &names[1..], body)?;
                (name, self.add(lambda, code))
            }
            _ => {
                let (name, value) = assignment(code, operands)?;
                (name, self.inner(value)?)
            }
        };
        if let Kind::Lambda { procedure, .. } = self.unit[value].kind {
            self.unit.procedures[procedure.0 as usize].global = Some(name);
        }
        Ok(Kind::Define(name, value))
    }

    fn lambda(&mut self, code: Located, operands: &[Located]) -> Checked<Kind> {
        let Some((&header, body)) = operands.split_first() else {
            return malformed(Flaw::NoParameters, code);
        };
        let parameters = self.proper(header, Flaw::ParametersNotList)?;
        let name = self.heap.intern(b"lambda");
        self.procedure(code, name, header.span, &parameters, body)
    }

    fn procedure(
        &mut self,
        code: Located,
        name: Symbol,
        header: Span,
        parameters: &[Located],
        body: &[Located],
    ) -> Checked<Kind> {
        let parameters = parameters.iter().copied().map(binder).collect::<Checked<Few<_>>>()?;
        if body.is_empty() {
            return malformed(Flaw::NoBody, code);
        }
        let mark = self.scope.mark();
        let procedure = self.scope.enter_procedure(&mut self.unit, name, header);
        for Binder { name, span } in parameters {
            let local = self.scope.declare(&mut self.unit, name, span);
            self.unit.procedures[procedure.0 as usize].parameters.push(local);
        }
        let body = self.body(code, body)?;
        self.scope.leave(mark);
        if self.unit[procedure].captures.len() > MAX_CAPTURES {
            return Err(self.too_large().into());
        }
        Ok(Kind::Lambda { procedure, body })
    }

    fn let_(&mut self, code: Located, operands: &[Located]) -> Checked<Kind> {
        let Some((&list, body)) = operands.split_first() else {
            return malformed(Flaw::NoBindings, code);
        };
        let (mut binders, mut values) = (Few::new(), Few::new());
        for binding in self.proper(list, Flaw::BindingsNotList)? {
            let items = self.proper(binding, Flaw::BindingNotList)?;
            let [name, value] = items[..] else {
                return malformed(Flaw::BindingLength(items.len()), binding);
            };
            binders.push(binder(name)?);
            values.push(value);
        }
        if body.is_empty() {
            return malformed(Flaw::NoBody, code);
        }
        let values = self.all(&values)?;
        let mark = self.scope.mark();
        let locals = binders
            .iter()
            .map(|binder| self.scope.declare(&mut self.unit, binder.name, binder.span));
        let bindings = locals.zip(values).collect();
        let body = self.body(code, body)?;
        self.scope.leave(mark);
        Ok(Kind::Let { bindings, body })
    }

    fn set(&mut self, code: Located, operands: &[Located]) -> Checked<Kind> {
        let (name, value) = assignment(code, operands)?;
        Ok(match self.scope.resolve(&mut self.unit, name) {
            Resolution::Global { .. } => Kind::SetGlobal(name, self.inner(value)?),
            Resolution::Local(local) if self.scope.allow_assignment(&mut self.unit, local) => {
                Kind::SetLocal(local, self.inner(value)?)
            }
            Resolution::Local(_) | Resolution::Lost => self.alias_mistake(name),
        })
    }
}
