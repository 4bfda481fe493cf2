//! The special forms: the shape that each must have, and what it then means.
//!
//! A form's whole shape is checked before any part of it is analyzed.

use smallvec::{SmallVec, smallvec};

use super::analyze::{Analyzed, Analyzer};
use super::mistake::Mistake;
use super::scope::Resolution;
use super::unit::{Assignment, ExprId, ExprKind, Few, Start};
use super::{Node, Shape, Title};
use crate::builtins::{Builtin, Form};
use crate::error::{Binding, Cause, Flaw};
use crate::heap::{MAX_CAPTURES, Symbol};
use crate::language::Limit;
use crate::source::Span;

pub(super) enum Rejection {
    Malformed(Flaw, Span),
    Limit(Limit),
}

impl From<Limit> for Rejection {
    fn from(limit: Limit) -> Self {
        Self::Limit(limit)
    }
}

type Checked<T> = Result<T, Rejection>;

fn malformed<T>(flaw: Flaw, part: Node) -> Checked<T> {
    Err(Rejection::Malformed(flaw, part.span()))
}

/// What a malformed `form` comes to: a mistake, where a limit stays a limit.
pub(super) fn or_mistake(checked: Checked<ExprKind>, form: &'static Builtin) -> Analyzed<ExprKind> {
    checked.or_else(|rejection| match rejection {
        Rejection::Malformed(flaw, part) => {
            Ok(ExprKind::Mistake(Mistake::Format { form, flaw, part }))
        }
        Rejection::Limit(limit) => Err(limit),
    })
}

fn proper(code: Node, flaw: Flaw) -> Checked<Few<Node>> {
    if code.is_list() { Ok(code.list()) } else { malformed(flaw, code) }
}

/// The name in `code`, if it is one that may be bound.
pub(super) fn binder(code: Node, binding: Binding) -> Checked<Symbol> {
    match code.symbol().map(|name| (name, Builtin::reserved(name))) {
        None => malformed(Flaw::NotSymbol, code),
        Some((_, Some(builtin))) => malformed(Flaw::Reserved(builtin, binding), code),
        Some((name, None)) => Ok(name),
    }
}

/// The `name expression` of `define` or `set!`.
fn assignment(code: Node, operands: &[Node]) -> Checked<(Symbol, Node)> {
    let Some((&target, rest)) = operands.split_first() else {
        return malformed(Flaw::NoName, code);
    };
    let name = binder(target, Binding::Global)?;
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
        code: Node,
        operands: &[Node],
    ) -> Analyzed<ExprKind> {
        let checked = match form {
            Form::Quote => Ok(ExprKind::Constant(operands[0].value())),
            Form::If => Ok(ExprKind::Choice {
                clauses: smallvec![(self.inner(operands[0])?, self.inner(operands[1])?)],
                otherwise: operands.get(2).map(|&code| self.inner(code)).transpose()?,
                cause: Cause::If,
            }),
            Form::And => Ok(ExprKind::And(self.all(operands)?)),
            Form::Or => Ok(ExprKind::Or(self.all(operands)?)),
            Form::Begin => Ok(ExprKind::Sequence(self.all(operands)?)),
            Form::CleanEnvironment => Ok(ExprKind::CleanEnvironment),
            Form::Exit => Ok(ExprKind::Exit),
            Form::Cond => self.cond(code, operands),
            Form::Define => self.define(code, operands),
            Form::Lambda => self.lambda(code, operands),
            Form::Let => self.let_(code, operands),
            Form::Set => self.set(code, operands),
        };
        or_mistake(checked, builtin)
    }

    fn cond(&mut self, code: Node, operands: &[Node]) -> Checked<ExprKind> {
        let mut written = Vec::new();
        for &clause in operands {
            let items = proper(clause, Flaw::ClauseNotList)?;
            if items.len() < 2 {
                return malformed(Flaw::ClauseWithoutBody, clause);
            }
            written.push((clause, items));
        }
        if written.is_empty() {
            return malformed(Flaw::NoClauses, code);
        }
        let last = written
            .pop_if(|(_, items)| items[0].symbol().is_some_and(|test| test.name() == b"else"));
        let mut clauses = SmallVec::new();
        for (clause, items) in written {
            clauses.push((self.inner(items[0])?, self.sequence(clause, &items[1..])?));
        }
        let otherwise =
            last.map(|(clause, items)| self.sequence(clause, &items[1..])).transpose()?;
        Ok(ExprKind::Choice { clauses, otherwise, cause: Cause::Cond })
    }

    fn define(&mut self, code: Node, operands: &[Node]) -> Checked<ExprKind> {
        let (name, value) = self.definition(code, operands)?;
        if let ExprKind::Lambda { procedure, .. } = self.unit[value].kind {
            self.unit[procedure].global = Some(name);
        }
        Ok(ExprKind::Define(name, value))
    }

    /// The name and the value of a `define`, at top level or in a body.
    pub(super) fn definition(
        &mut self,
        code: Node,
        operands: &[Node],
    ) -> Checked<(Symbol, ExprId)> {
        match *operands {
            [header, ref body @ ..] if header.shape() != Shape::Atom => {
                if !self.rules.procedures {
                    // `'a` is a list too, but nobody means a procedure by it.
                    let is_quoted = header.form() == Some(Form::Quote);
                    return malformed(
                        if is_quoted { Flaw::NotSymbol } else { Flaw::NoProcedures },
                        header,
                    );
                }
                let names = proper(header, Flaw::ParametersNotList)?;
                let name = binder(names[0], Binding::Global)?;
                let title = Title { name: Some(name), header: header.span() };
                let lambda = self.procedure(code, title, &names[1..], body)?;
                Ok((name, self.add_implicit(lambda, code)))
            }
            _ => {
                let (name, value) = assignment(code, operands)?;
                Ok((name, self.inner(value)?))
            }
        }
    }

    fn lambda(&mut self, code: Node, operands: &[Node]) -> Checked<ExprKind> {
        let Some((&header, body)) = operands.split_first() else {
            return malformed(Flaw::NoParameters, code);
        };
        let parameters = proper(header, Flaw::ParametersNotList)?;
        self.procedure(code, Title { name: None, header: header.span() }, &parameters, body)
    }

    fn procedure(
        &mut self,
        code: Node,
        title: Title,
        parameters: &[Node],
        body: &[Node],
    ) -> Checked<ExprKind> {
        parameters.iter().try_for_each(|&parameter| binder(parameter, Binding::Local).map(drop))?;
        if body.is_empty() {
            return malformed(Flaw::NoBody, code);
        }
        let mark = self.scope.mark();
        let procedure = self.scope.enter_procedure(&mut self.unit, Some(title));
        for &parameter in parameters {
            let local = self.scope.declare(&mut self.unit, parameter, Start::Bound);
            self.unit[procedure].parameters.push(local);
            self.count_step()?;
        }
        let body = self.body(code, body)?;
        self.scope.leave(mark);
        if self.unit[procedure].captures.len() > MAX_CAPTURES {
            return Err(Limit::Captures(MAX_CAPTURES).into());
        }
        Ok(ExprKind::Lambda { procedure, body })
    }

    fn let_(&mut self, code: Node, operands: &[Node]) -> Checked<ExprKind> {
        let Some((&list, body)) = operands.split_first() else {
            return malformed(Flaw::NoBindings, code);
        };
        let (mut binders, mut values) = (Few::new(), Few::new());
        for binding in proper(list, Flaw::BindingsNotList)? {
            let items = proper(binding, Flaw::BindingNotList)?;
            let [name, value] = items[..] else {
                return malformed(Flaw::BindingLength(items.len()), binding);
            };
            binder(name, Binding::Local)?;
            binders.push(name);
            values.push(value);
        }
        if body.is_empty() {
            return malformed(Flaw::NoBody, code);
        }
        let values = self.all(&values)?;
        let mark = self.scope.mark();
        let locals =
            binders.iter().map(|&name| self.scope.declare(&mut self.unit, name, Start::Bound));
        let bindings = locals.zip(values).collect();
        let body = self.body(code, body)?;
        self.scope.leave(mark);
        Ok(ExprKind::Let { bindings, body })
    }

    fn set(&mut self, code: Node, operands: &[Node]) -> Checked<ExprKind> {
        let (name, value) = assignment(code, operands)?;
        Ok(match self.scope.resolve(&mut self.unit, name) {
            Resolution::Global { .. } => ExprKind::SetGlobal(name, self.inner(value)?),
            Resolution::Free => ExprKind::SetFree(name, self.inner(value)?),
            Resolution::Local(local) => {
                self.unit[local].assignment = Assignment::Written;
                ExprKind::SetLocal(local, self.inner(value)?)
            }
        })
    }
}
