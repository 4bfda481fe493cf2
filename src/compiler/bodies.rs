//! The body of a procedure or a `let`, with the inner `define`s that may open it.

use super::Node;
use super::analyze::{Analyzed, Analyzer};
use super::forms::{binder, or_mistake};
use super::unit::{ExprId, ExprKind, Few, LocalId, Start};
use crate::builtins::Form;
use crate::error::Binding;

impl Analyzer<'_> {
    /// Expressions that are evaluated in order. `code` is the form that they are in.
    pub(super) fn sequence(&mut self, code: Node, expressions: &[Node]) -> Analyzed<ExprId> {
        if let [only] = *expressions {
            return self.inner(only);
        }
        let sequence = ExprKind::Sequence(self.all(expressions)?);
        Ok(self.add_implicit(sequence, code))
    }

    /// The caller ends the scope of the body's locals, along with that of its own.
    pub(super) fn body(&mut self, code: Node, body: &[Node]) -> Analyzed<ExprId> {
        let opening = body[..body.len() - 1].iter();
        let count = opening.take_while(|form| form.form() == Some(Form::Define)).count();
        if count == 0 || !self.rules.inner_definitions {
            return self.sequence(code, body);
        }
        let (definitions, rest) = body.split_at(count);
        let locals = self.declare_all(definitions);
        let mut steps = Few::new();
        for &definition in definitions {
            let kind = self.nested(|this| this.inner_definition(definition))?;
            steps.push(self.add(kind, definition));
        }
        steps.extend(self.all(rest)?);
        let body = self.add_implicit(ExprKind::Sequence(steps), code);
        Ok(self.add_implicit(ExprKind::Declare { locals, body }, code))
    }

    /// Every name is in scope in the whole body. Two definitions of one name share a local.
    fn declare_all(&mut self, definitions: &[Node]) -> Few<LocalId> {
        let mut locals = Few::new();
        for target in definitions.iter().filter_map(|definition| definition.items().nth(1)) {
            let name = target.items().next().unwrap_or(target);
            let Ok(symbol) = binder(name, Binding::Local) else { continue };
            let known = self.scope.find(symbol).zip(locals.first());
            if known.is_none_or(|(local, &first)| local < first) {
                locals.push(self.scope.declare(&mut self.unit, name, Start::Pending));
            }
        }
        locals
    }

    fn inner_definition(&mut self, code: Node) -> Analyzed<ExprKind> {
        let items = code.list();
        let checked = self.definition(code, &items[1..]).map(|(name, value)| {
            let local = self.scope.find(name).expect("the body has declared it");
            self.unit[local].start = Start::Defined;
            ExprKind::SetLocal(local, value)
        });
        or_mistake(checked, items[0].builtin().expect("it starts with `define`"))
    }
}
