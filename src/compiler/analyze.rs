//! From a datum to a [`Unit`]. Nothing is raised here: what is wrong becomes a [`Mistake`].

use super::scope::{Resolution, Scope};
use super::unit::{Expr, ExprId, Few, Kind, Level, Mistake, ProcedureId, Unit};
use crate::builtins::{Action, Builtin, Form, Runtime};
use crate::heap::load::Located;
use crate::heap::{Heap, Symbol, Value};
use crate::language::{Limit, Limits, Rules, descend};

/// What an expression comes to cost, with its instructions and their side table.
const BYTES_PER_EXPR: usize = 200;

/// Few enough that any jump fits its instruction.
const MAX_EXPRS: usize = 1 << 23;

/// Only a limit stops analysis.
pub(super) type Analyzed<T> = Result<T, Limit>;

pub(super) struct Analyzer<'a> {
    pub heap: &'a mut Heap,
    pub rules: Rules,
    pub unit: Unit,
    pub scope: Scope,
    limits: Limits,
    depth: usize,
    /// List items seen. Code that shares structure can have far more than it has pairs.
    work: usize,
}

/// Analyzes `code` as a top-level form.
pub(crate) fn analyze(code: Located, runtime: &mut Runtime) -> Analyzed<Unit> {
    let mut analyzer = Analyzer::new(code, runtime);
    analyzer.expression(code, Level::Top)?;
    Ok(analyzer.unit)
}

/// Analyzes the call `expr` of `earlier` again, now that its head has turned out to be `builtin`.
pub(super) fn analyze_again(
    earlier: &Unit,
    procedure: ProcedureId,
    expr: ExprId,
    builtin: &'static Builtin,
    runtime: &mut Runtime,
) -> Analyzed<Unit> {
    let code = earlier[expr].code;
    let level = match earlier[expr].kind {
        Kind::Call { level, .. } => level,
        _ => Level::Inner,
    };
    let mut analyzer = Analyzer::new(code, runtime);
    analyzer.scope.inherit(&mut analyzer.unit, earlier, procedure, expr);
    let kind = analyzer.combination(code, Some(builtin), level)?;
    analyzer.add(kind, code);
    Ok(analyzer.unit)
}

impl<'a> Analyzer<'a> {
    fn new(code: Located, runtime: &'a mut Runtime) -> Self {
        let Runtime { heap, dialect, limits, .. } = runtime;
        let rules = dialect.rules();
        let (mut unit, mut scope) =
            (Unit { exprs: Vec::with_capacity(32), ..Unit::default() }, Scope::new(rules.closures));
        scope.enter_procedure(&mut unit, head_name(code.value, heap), code.span);
        Self { heap, rules, unit, scope, limits: *limits, depth: 0, work: 0 }
    }

    pub fn inner(&mut self, code: Located) -> Analyzed<ExprId> {
        self.expression(code, Level::Inner)
    }

    pub fn all(&mut self, codes: &[Located]) -> Analyzed<Few<ExprId>> {
        codes.iter().map(|&code| self.inner(code)).collect()
    }

    fn expression(&mut self, code: Located, level: Level) -> Analyzed<ExprId> {
        let kind = if let Some(name) = code.value.as_symbol() {
            self.variable(name)
        } else if code.value.as_pair().is_some() {
            if self.depth == self.limits.nesting {
                return Err(Limit::Nesting(self.limits.nesting));
            }
            self.depth += 1;
            let kind = descend(|| self.combination(code, None, level))?;
            self.depth -= 1;
            kind
        } else {
            Kind::Constant(code.value)
        };
        if self.work > MAX_EXPRS.min(self.limits.memory / BYTES_PER_EXPR) {
            return Err(self.too_large());
        }
        Ok(self.add(kind, code))
    }

    pub fn too_large(&self) -> Limit {
        Limit::Memory(self.limits.memory)
    }

    fn variable(&mut self, name: Symbol) -> Kind {
        if let Some(builtin) = name.builtin() {
            return Kind::Constant(Value::builtin(builtin));
        }
        match self.scope.resolve(&mut self.unit, name) {
            Resolution::Local(local) => Kind::Local(local),
            Resolution::Global { uncaptured } => Kind::Global { name, uncaptured },
            Resolution::Lost => self.alias_mistake(name),
        }
    }

    pub fn alias_mistake(&self, local: Symbol) -> Kind {
        Kind::Mistake(Mistake::Alias { form: self.unit[ProcedureId::TOP].name, local })
    }

    /// The steps of "Evaluation" in the language reference, as far as they need no values.
    fn combination(
        &mut self,
        code: Located,
        head_value: Option<&'static Builtin>,
        level: Level,
    ) -> Analyzed<Kind> {
        let items = self.list(code).unwrap_or_default();
        let Some((&head, operands)) = items.split_first() else {
            return Ok(Kind::Mistake(Mistake::NonList));
        };
        let written = head.value.as_symbol().and_then(Symbol::builtin).or(head.value.as_builtin());
        let Some(builtin) = head_value.or(written.map(Builtin::of)) else {
            return Ok(Kind::Call {
                head: self.inner(head)?,
                arguments: self.all(operands)?,
                level,
            });
        };
        match builtin.form() {
            Some(Form::Define | Form::Exit | Form::CleanEnvironment) if level == Level::Inner => {
                Ok(Kind::Mistake(Mistake::Level(builtin)))
            }
            // These five have a format error where the others have a count.
            Some(form @ (Form::Define | Form::Set | Form::Let | Form::Lambda | Form::Cond)) => {
                self.form(builtin, form, code, operands)
            }
            _ if !builtin.count.allows(operands.len()) => {
                Ok(Kind::Mistake(Mistake::Count(builtin, operands.len())))
            }
            Some(form) => self.form(builtin, form, code, operands),
            None => Ok(Kind::Primitive(builtin, self.all(operands)?)),
        }
    }

    /// The items of `code`, if it is a proper list.
    pub fn list(&mut self, code: Located) -> Option<Few<Located>> {
        let mut items = Few::new();
        code.items().for_each(|item| items.push(item));
        self.work += items.len();
        code.value.is_list().then_some(items)
    }

    pub fn add(&mut self, kind: Kind, code: Located) -> ExprId {
        let pure = self.is_pure(&kind);
        self.unit.exprs.push(Expr { kind, code, scope: self.scope.innermost(), pure });
        self.unit.root()
    }

    fn is_pure(&self, kind: &Kind) -> bool {
        let pure = |&expr: &ExprId| self.unit[expr].pure;
        match kind {
            Kind::Constant(_)
            | Kind::Local(_)
            | Kind::Global { .. }
            | Kind::Lambda { .. }
            | Kind::Mistake(_) => true,
            Kind::Choice { clauses, otherwise, .. } => {
                clauses.iter().all(|(test, then)| pure(test) && pure(then))
                    && otherwise.iter().all(pure)
            }
            Kind::And(exprs) | Kind::Or(exprs) | Kind::Sequence(exprs) => exprs.iter().all(pure),
            Kind::Let { bindings, body } => {
                bindings.iter().all(|(_, value)| pure(value)) && pure(body)
            }
            Kind::Primitive(builtin, arguments) => {
                !matches!(builtin.action, Action::Effect(_) | Action::Eval)
                    && arguments.iter().all(pure)
            }
            Kind::SetLocal(..)
            | Kind::SetGlobal(..)
            | Kind::Define(..)
            | Kind::CleanEnvironment
            | Kind::Exit
            | Kind::Call { .. } => false,
        }
    }
}

/// The NAME of `ERROR : NAME` for `code`: its head, or `lambda` if that is no symbol.
pub(crate) fn head_name(code: Value, heap: &mut Heap) -> Symbol {
    let head = code.as_pair().map_or(code, |pair| pair.car());
    head.as_symbol().unwrap_or_else(|| heap.intern(b"lambda"))
}
