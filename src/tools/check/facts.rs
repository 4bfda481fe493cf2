//! What the whole file says about its globals, and about what cannot be known without running it.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::builtins::{Action, Builtin};
use crate::compiler::{Expr, ExprId, ExprKind, Unit};
use crate::error::{Callee, Namesake};
use crate::heap::{Heap, Symbol, Value};
use crate::source::Span;

/// A `define` or a `set!` of a global.
pub(super) struct Definition {
    /// The index of the top-level form that it is in.
    pub form: usize,
    pub span: Span,
    /// What it binds, if that is plainly a procedure.
    pub callee: Option<Callee>,
}

#[derive(Default)]
pub(super) struct Facts {
    forms: usize,
    /// Those that the latest form has added to the facts.
    new_symbols: Vec<Symbol>,
    definitions: FxHashMap<Symbol, Vec<Definition>>,
    globals: Vec<Symbol>,
    /// Each top-level `clean-environment`, with the index of its form.
    cleanings: Vec<(usize, Span)>,
    /// The globals that a `set!` names. One in a procedure can run at any later time.
    assigned: FxHashSet<Symbol>,
    /// Symbols in quoted data, from which code can be built.
    quoted: FxHashSet<Symbol>,
    evaluates: bool,
    /// A form so far has mentioned `read`.
    reads: bool,
    /// The first form that could run one.
    first_run_after_read: Option<usize>,
    /// A special form is used as a value, so a call could turn out to be one.
    forms_escape: bool,
}

impl Facts {
    /// Notes the next form.
    pub fn add(&mut self, unit: &Unit, heap: &mut Heap) {
        let form = self.forms;
        self.forms += 1;
        unit.exprs.iter().for_each(|expr| self.note(form, unit, expr));
        let runs = match unit[unit.root()].kind {
            ExprKind::Define(_, value) => {
                !matches!(unit[value].kind, ExprKind::Lambda { .. } | ExprKind::Constant(_))
            }
            _ => true,
        };
        if runs && self.reads {
            self.first_run_after_read.get_or_insert(form);
        }
        // As globals, the symbols outlive their form. Analysis looks at no global's value.
        self.new_symbols.drain(..).for_each(|symbol| heap.define(symbol, Value::TRUE));
    }

    fn note(&mut self, form: usize, unit: &Unit, expr: &Expr) {
        if let ExprKind::SetGlobal(name, _) = expr.kind {
            self.assigned.insert(name);
        }
        match expr.kind {
            ExprKind::CleanEnvironment => self.cleanings.push((form, expr.code.span())),
            ExprKind::Define(name, value) | ExprKind::SetGlobal(name, value) => {
                let callee = match unit[value].kind {
                    ExprKind::Lambda { procedure, .. } => unit.callee(procedure),
                    ExprKind::Constant(value) => value
                        .as_builtin()
                        .map(Builtin::of)
                        .filter(|builtin| builtin.form().is_none())
                        .map(Callee::Builtin),
                    _ => None,
                };
                let definitions =
                    self.definitions.entry(name).or_insert_with(|| Vec::with_capacity(1));
                if definitions.is_empty() {
                    self.globals.push(name);
                    self.new_symbols.push(name);
                }
                definitions.push(Definition { form, span: expr.code.span(), callee });
            }
            ExprKind::Late => self.note_quoted(expr.code.value()),
            ExprKind::Primitive(builtin, _) => self.note_builtin(builtin),
            ExprKind::Constant(value) => match value.as_builtin() {
                Some(builtin) => self.note_builtin(Builtin::of(builtin)),
                None => self.note_quoted(value),
            },
            _ => {}
        }
    }

    fn note_builtin(&mut self, builtin: &Builtin) {
        self.evaluates |= matches!(builtin.action, Action::Eval);
        self.forms_escape |= builtin.form().is_some();
        self.reads |= builtin.name == "read";
    }

    fn note_quoted(&mut self, datum: Value) {
        let mut pending = vec![datum];
        while let Some(datum) = pending.pop() {
            pending.extend(datum.as_pair().into_iter().flat_map(|pair| [pair.cdr(), pair.car()]));
            if let Some(symbol) = datum.as_symbol() {
                self.new_symbols.extend(self.quoted.insert(symbol).then_some(symbol));
                self.reads |= symbol.name() == b"read" && symbol.builtin().is_some();
            }
        }
    }

    /// In the order of the file.
    pub fn definitions(&self, name: Symbol) -> &[Definition] {
        self.definitions.get(&name).map_or(&[], Vec::as_slice)
    }

    /// Why a global that is defined somewhere has no value when the top-level `form` starts.
    pub fn absence(&self, name: Symbol, form: usize) -> Option<Namesake> {
        let definitions = self.definitions(name);
        let earlier = definitions.partition_point(|definition| definition.form < form);
        let is_assigned = self.assigned.contains(&name);
        let Some(last) = definitions[..earlier].last() else {
            let first = definitions.first().filter(|first| first.form > form || !is_assigned)?;
            return Some(Namesake::Later(first.span.first_byte()));
        };
        let next = self.cleanings.partition_point(|&(cleaning, _)| cleaning < last.form);
        let cleaning =
            self.cleanings.get(next).filter(|&&(cleaning, _)| cleaning < form && !is_assigned);
        cleaning.map(|&(_, span)| Namesake::Cleaned(span))
    }

    pub fn globals(&self) -> &[Symbol] {
        &self.globals
    }

    /// Then any name could be defined.
    pub fn may_evaluate_input(&self) -> bool {
        self.evaluates && self.reads
    }

    /// A program cannot make a symbol, so `eval` can define only one that is quoted or read.
    pub fn eval_may_define(&self, name: Symbol) -> bool {
        self.evaluates && (self.reads || self.quoted.contains(&name))
    }

    /// Whether a `read` could take this form before the session does.
    pub fn may_be_read(&self, form: usize) -> bool {
        self.first_run_after_read.is_some_and(|first| first < form)
    }

    /// The expressions in the operands of calls whose head could be a special form.
    pub fn may_be_unevaluated(&self, unit: &Unit) -> FxHashSet<ExprId> {
        let may_be_form = |head: ExprId| match unit[head].kind {
            ExprKind::Lambda { .. } | ExprKind::Constant(_) => false,
            ExprKind::Global { name, .. } => {
                let mut definitions = self.definitions(name).iter();
                self.eval_may_define(name)
                    || definitions.any(|definition| definition.callee.is_none())
            }
            _ => true,
        };
        let mut operands = FxHashSet::default();
        if self.forms_escape {
            for call in unit.ids().rev() {
                if let ExprKind::Call { head, .. } = unit[call].kind
                    && !operands.contains(&call)
                    && may_be_form(head)
                {
                    operands.extend(unit.between(head, call));
                }
            }
        }
        operands
    }
}
