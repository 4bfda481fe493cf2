//! From a tree to a [`Unit`]. Nothing is raised here: what is wrong becomes a [`Mistake`].

use rustc_hash::FxHashSet;

use super::mistake::Mistake;
use super::scope::{Resolution, Scope};
use super::unit::{Expr, ExprId, ExprKind, Few, Level, LocalId, ProcedureId, Start, Unit};
use super::{Compiler, MAX_PARTS, Node, Outer, Request, SMALL_FORM, Shape, Subject, tree};
use crate::builtins::{Action, Builtin, Runtime};
use crate::heap::{Symbol, Value};
use crate::language::{Limit, Meter, Rules, descend};

/// How deep late code follows calls within calls; what is deeper is late in its turn. Each of those
/// calls may be compiled again, so following them all would take quadratic time.
const LATE_CALLS: usize = 4;

/// Only a limit stops analysis.
pub(super) type Analyzed<T> = Result<T, Limit>;

pub(super) struct Analyzer<'a> {
    pub rules: Rules,
    pub unit: Unit,
    pub scope: Scope,
    /// In a part of earlier code: how many more levels of calls to follow.
    pub calls_left: Option<usize>,
    /// The locals that each procedure has exposed, along with all that are outside them.
    pub exposed: FxHashSet<(ProcedureId, LocalId)>,
    meter: Meter<'a>,
    nesting: usize,
    depth: usize,
    /// An observer sees each expression start, so none is pure.
    observed: bool,
}

impl Compiler {
    pub fn analyze(&mut self, request: Request, runtime: &mut Runtime) -> Analyzed<Unit> {
        let Runtime { heap, dialect, limits, watch, observed, .. } = runtime;
        let (code, head, title, calls_left) = match request.subject {
            Subject::Datum(datum) => {
                let meter = heap.meter(watch);
                (tree::copy(datum, &mut self.rows, heap, meter, limits.nesting)?, None, None, None)
            }
            Subject::Part { node, head, title } => {
                (node.restored(heap), head, title, Some(LATE_CALLS))
            }
        };
        let rules = dialect.rules();
        let mut analyzer = Analyzer {
            rules,
            unit: std::mem::take(&mut self.unit),
            scope: std::mem::take(&mut self.scope),
            calls_left,
            exposed: FxHashSet::default(),
            meter: heap.meter(watch),
            nesting: limits.nesting,
            depth: 0,
            observed: *observed,
        };
        let Analyzer { unit, scope, .. } = &mut analyzer;
        scope.closures = rules.closures;
        let top = scope.enter_procedure(unit, title);
        if request.outer == Outer::Environment {
            let environment = scope.add_local(unit, code, Start::Bound);
            unit[top].parameters.push(environment);
            unit.environment = Some(environment);
        }
        let analyzed = analyzer.expression(code, head, request.level);
        if analyzed.is_ok() && analyzer.unit.is_small() && self.rows.capacity() <= SMALL_FORM {
            // Every scope has been left, so this is as good as new.
            self.scope = analyzer.scope;
        } else {
            *self = Self::default();
        }
        analyzed.map(|_| analyzer.unit)
    }
}

impl Analyzer<'_> {
    pub fn inner(&mut self, code: Node) -> Analyzed<ExprId> {
        self.expression(code, None, Level::Inner)
    }

    pub fn all(&mut self, codes: &[Node]) -> Analyzed<Few<ExprId>> {
        codes.iter().map(|&code| self.inner(code)).collect()
    }

    /// `head` is the value of the code's head, if that is known to be a built-in.
    fn expression(
        &mut self,
        code: Node,
        head: Option<&'static Builtin>,
        level: Level,
    ) -> Analyzed<ExprId> {
        let kind = match code.shape() {
            Shape::Atom => {
                code.symbol().map_or(ExprKind::Constant(code.value()), |name| self.variable(name))
            }
            Shape::List => self.nested(|this| this.combination(code, head, level))?,
            Shape::Improper => ExprKind::Mistake(Mistake::NonList),
            // `quote` was the test of a clause of `cond`.
            Shape::Quoted => self.late()?,
        };
        self.count_step()?;
        Ok(self.add(kind, code))
    }

    /// Runs `analyze` one level further in.
    pub fn nested(
        &mut self,
        analyze: impl FnOnce(&mut Self) -> Analyzed<ExprKind>,
    ) -> Analyzed<ExprKind> {
        if self.depth == self.nesting {
            return Err(Limit::Nesting(self.nesting));
        }
        self.depth += 1;
        let kind = descend(|| analyze(self))?;
        self.depth -= 1;
        Ok(kind)
    }

    #[inline(always)]
    pub fn count_step(&mut self) -> Analyzed<()> {
        if self.unit.exprs.len() + self.unit.captures.len() > MAX_PARTS {
            return Err(Limit::CodeSize(MAX_PARTS));
        }
        self.meter.step(self.unit.bytes())
    }

    fn variable(&mut self, name: Symbol) -> ExprKind {
        if let Some(builtin) = name.builtin() {
            return ExprKind::Constant(Value::builtin(builtin));
        }
        match self.scope.resolve(&mut self.unit, name) {
            Resolution::Local(local) => {
                let own = self.unit[local].owner == self.scope.procedure();
                match self.unit[local].start {
                    Start::Pending if own => ExprKind::Premature(local),
                    _ => ExprKind::Local(local),
                }
            }
            Resolution::Free => ExprKind::Free(name),
            Resolution::Global { uncaptured } => ExprKind::Global { name, uncaptured },
        }
    }

    /// The steps of "Evaluation" in the language reference, as far as they need no values.
    fn combination(
        &mut self,
        code: Node,
        head: Option<&'static Builtin>,
        level: Level,
    ) -> Analyzed<ExprKind> {
        let items = code.list();
        let operands = &items[1..];
        let Some(builtin) = head.or(items[0].builtin()) else {
            return self.call(code, &items, level);
        };
        match builtin.action {
            Action::Form(form) if form.is_top_level_only() && level == Level::Inner => {
                Ok(ExprKind::Mistake(Mistake::Level(builtin)))
            }
            Action::Form(form) if form.has_format() => self.form(builtin, form, code, operands),
            _ if !builtin.count.allows(operands.len()) => {
                Ok(ExprKind::Mistake(Mistake::Count(builtin, operands.len())))
            }
            Action::Form(form) => self.form(builtin, form, code, operands),
            Action::Eval => {
                let head = self.add(ExprKind::Constant(builtin.value()), items[0]);
                Ok(ExprKind::Call { head, arguments: self.all(operands)?, level })
            }
            _ => Ok(ExprKind::Primitive(builtin, self.all(operands)?)),
        }
    }

    fn call(&mut self, code: Node, items: &[Node], level: Level) -> Analyzed<ExprKind> {
        let calls_left = self.calls_left;
        if calls_left == Some(0) {
            return self.late();
        }
        self.expose(code)?;
        self.calls_left = calls_left.map(|left| left - 1);
        let (head, arguments) = (self.inner(items[0])?, self.all(&items[1..])?);
        self.calls_left = calls_left;
        Ok(ExprKind::Call { head, arguments, level })
    }

    fn late(&mut self) -> Analyzed<ExprKind> {
        self.expose_all()?;
        Ok(ExprKind::Late)
    }

    pub fn add(&mut self, kind: ExprKind, code: Node) -> ExprId {
        let pure = !self.observed && self.is_pure(&kind);
        self.unit.exprs.push(Expr {
            kind,
            code,
            scope: self.scope.innermost(),
            pure,
            implicit: false,
        });
        self.unit.root()
    }

    /// Adds a part of `code` that is not written as an expression.
    pub fn add_implicit(&mut self, kind: ExprKind, code: Node) -> ExprId {
        let expr = self.add(kind, code);
        self.unit[expr].implicit = true;
        expr
    }

    fn is_pure(&self, kind: &ExprKind) -> bool {
        let pure = |&expr: &ExprId| self.unit[expr].pure;
        match kind {
            ExprKind::Constant(_)
            | ExprKind::Local(_)
            | ExprKind::Premature(_)
            | ExprKind::Global { .. }
            | ExprKind::Free(_)
            | ExprKind::Lambda { .. }
            | ExprKind::Mistake(_) => true,
            ExprKind::Choice { clauses, otherwise, .. } => {
                clauses.iter().all(|(test, then)| pure(test) && pure(then))
                    && otherwise.iter().all(pure)
            }
            ExprKind::And(exprs) | ExprKind::Or(exprs) | ExprKind::Sequence(exprs) => {
                exprs.iter().all(pure)
            }
            ExprKind::Let { bindings, body } => {
                bindings.iter().all(|(_, value)| pure(value)) && pure(body)
            }
            ExprKind::Primitive(builtin, arguments) => {
                !matches!(builtin.action, Action::Effect(_)) && arguments.iter().all(pure)
            }
            ExprKind::Declare { .. }
            | ExprKind::SetLocal(..)
            | ExprKind::SetFree(..)
            | ExprKind::Late
            | ExprKind::SetGlobal(..)
            | ExprKind::Define(..)
            | ExprKind::CleanEnvironment
            | ExprKind::Exit
            | ExprKind::Call { .. } => false,
        }
    }
}
