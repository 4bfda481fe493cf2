//! Follows our evaluator step by step, and notes each rule that decides what happens.
//!
//! It keeps symbols and literals only to compare them, so it does not matter if they are freed.

use std::cell::RefCell;
use std::ops::ControlFlow;

use rustc_hash::{FxHashMap, FxHashSet};

use super::conduct::Conduct;
use super::frame::{Frame, Naming, What};
use super::{Amounts, Quantity, Turn, frame, primitives};
use crate::builtins::{Action, Builtin, Form, Operator};
use crate::compiler::{Node, Position};
use crate::error::{Error, ErrorKind};
use crate::heap::{Symbol, Value};
use crate::language::feature::{Feature, Measure, Site};
use crate::language::{Dialect, Rule, RuleSet};
use crate::machine::{Local, Observer, Reach, Scene};
use crate::source::Source;

/// A use of a definition does not depend on how the definition was laid out.
const NOT_INHERITED: RuleSet = RuleSet::of(&[
    Rule::SeveralOnALine,
    Rule::SeveralLines,
    Rule::LineSurvivesError,
    Rule::Comments,
    Rule::VerboseOff,
    Rule::UnboundSymbol,
]);

/// A call is recursive if the same one is among so many frames around it.
const RECENT_FRAMES: usize = 32;

pub(super) struct Tracker(RefCell<State>);

#[derive(Default)]
struct State {
    dialect: Dialect,
    steps_left: usize,
    /// The turn that last defined each global.
    definitions: FxHashMap<Symbol, usize>,
    /// How often each string or quoted list of the code has been evaluated.
    literals: FxHashMap<Value, usize>,
    /// The locals of the previous turn.
    old_locals: FxHashSet<Symbol>,
    /// The environment has been cleaned since verbose was last turned off.
    cleaned_quietly: bool,
    turn: Progress,
}

/// What the current turn has done so far.
#[derive(Default)]
struct Progress {
    rules: RuleSet,
    conduct: Conduct,
    amounts: Amounts,
    frames: Vec<Frame>,
    /// The locals of the procedures that wait for a call, with the number of such calls.
    callers: FxHashMap<Symbol, usize>,
    locals: FxHashSet<Symbol>,
    uses: FxHashSet<Symbol>,
    defines: Vec<Symbol>,
}

impl Tracker {
    pub fn new(dialect: Dialect, steps_left: usize) -> Self {
        Self(State { dialect, steps_left, ..State::default() }.into())
    }

    pub fn steps_left(&self) -> usize {
        self.0.borrow().steps_left
    }

    /// Adds the rules of the evaluation that has just ended to `turn`, which comes after `earlier`.
    /// Gives its features.
    pub fn finish(
        &self,
        turn: &mut Turn,
        error: Option<&Error>,
        earlier: &[Turn],
        source: &Source,
    ) -> impl Iterator<Item = Feature> + use<> {
        let state = &mut *self.0.borrow_mut();
        if let Some(error) = error {
            turn.error_path = state.turn.frames.iter().map(|frame| frame.site).collect();
            state.turn.failed(error);
            state.turn.conduct.failed(&state.turn.frames, error, source);
        }
        let Progress { rules, conduct, amounts, locals, uses, defines, .. } =
            std::mem::take(&mut state.turn);
        (turn.rules, turn.amounts) = (turn.rules | rules, amounts);
        turn.sources =
            uses.iter().filter_map(|name| state.definitions.get(name).copied()).collect();
        for &source in &turn.sources {
            turn.rules |= earlier[source].rules - NOT_INHERITED;
        }
        let updates = defines.iter().any(|name| uses.contains(name)).then_some(Feature::Updates);
        state.definitions.extend(defines.into_iter().map(|name| (name, earlier.len())));
        state.old_locals = locals;
        conduct.0.into_iter().chain(updates).chain(Measure::Steps.sizes(amounts[Quantity::Steps]))
    }
}

impl Observer for Tracker {
    fn entering(&self, code: Node, position: Position, scene: Scene) -> ControlFlow<()> {
        let state = &mut *self.0.borrow_mut();
        let Some(steps_left) = state.steps_left.checked_sub(1) else {
            return ControlFlow::Break(());
        };
        state.steps_left = steps_left;
        state.turn.accept(position);
        let waiting_locals = state.turn.frames.last().map_or(0, Frame::locals_below);
        state.turn.amounts.note(Quantity::Steps, 1);
        let site = state.turn.frames.last().map_or(Site::Top, |outer| outer.site_of(position));
        let mut frame = Frame { waiting_locals, ..Frame::new(code, position, site) };
        state.turn.conduct.entering(code, &frame);
        match (code.symbol(), code.form()) {
            _ if let Some(builtin) = code.builtin() => {
                state.turn.rules.note(Rule::FormsAsValues, builtin.form().is_some())
            }
            (Some(name), _) => state.variable(name, &scene.locals()),
            (_, Some(form)) => frame.if_accepted |= state.form(form, code, scene),
            _ => {}
        }
        if code.value().as_text().is_some() || frame.is(Form::Quote) {
            *state.literals.entry(code.items().nth(1).unwrap_or(code).value()).or_default() += 1;
        }
        if frame.naming == Naming::Computed {
            // When its head has a value, the scene is that of whatever gave it.
            frame.names = scene.locals().iter().map(|local| local.name).collect();
        }
        state.turn.frames.push(frame);
        ControlFlow::Continue(())
    }

    fn giving(&self, value: Option<Value>, scene: Scene) {
        let state = &mut *self.0.borrow_mut();
        let turn = &mut state.turn;
        let start =
            turn.frames.iter().rposition(|frame| frame.position != Position::Last).unwrap_or(0);
        let ended = turn.frames.split_off(start);
        turn.conduct.giving(&ended, value);
        ended.iter().for_each(|frame| turn.leave(frame));
        match value {
            Some(value)
                if ended.first().is_some_and(|frame| frame.position == Position::Operand) =>
            {
                turn.receive(value, scene)
            }
            Some(_) => {}
            None => turn.rules |= missing_value(&ended, state.dialect),
        }
    }

    fn applied(&self, primitive: &Builtin, arguments: &[Value], result: Value) {
        let state = &mut *self.0.borrow_mut();
        let rules = primitives::rules(primitive, arguments, result);
        state.turn.conduct.applied(primitive, arguments, result);
        let pairs = match primitive.name {
            "cons" => 1,
            "list" => arguments.len(),
            _ => 0,
        };
        state.turn.amounts.note(Quantity::Nodes, pairs);
        let repeated = |value| state.literals.get(value).is_some_and(|&times| times > 1);
        let same_literal =
            rules.contains(Rule::EqvIdentity) && !result.is_nil() && repeated(&arguments[0]);
        state.turn.rules |= rules;
        state.turn.rules.note(Rule::LiteralIdentity, same_literal);
        if rules.contains(Rule::VerboseSetting) {
            state.cleaned_quietly &= arguments.is_empty();
            state.turn.rules.note(Rule::VerboseSurvives, state.cleaned_quietly);
        }
    }
}

impl State {
    fn variable(&mut self, name: Symbol, locals: &[Local]) {
        let turn = &mut self.turn;
        turn.locals.extend(locals.iter().map(|local| local.name));
        let waiting = turn.frames.last().map_or(0, Frame::locals_below);
        turn.amounts.note(Quantity::Locals, waiting + locals.len());
        turn.rules.note(Rule::ElseElsewhere, name.name() == b"else");
        let mut open = turn.frames.iter().rev().take_while(|frame| !frame.is_scope());
        let is_sibling =
            open.any(|frame| frame.is(Form::Let) && frame.names[..frame.done].contains(&name));
        turn.rules.note(Rule::LetValuesOutside, is_sibling);

        let mut namesakes =
            locals.iter().filter(|local| local.name == name).map(|local| local.reach);
        match namesakes.next() {
            Some(Reach::Own) => {
                let hides = name.global() != Value::UNBOUND || namesakes.next().is_some();
                turn.rules.note(Rule::LocalHides, hides);
            }
            Some(Reach::Captured) => turn.rules.insert(Rule::Closures),
            Some(Reach::Environment) => turn.rules.insert(Rule::EvalSeesLocals),
            reach @ (Some(Reach::Hidden) | None) => {
                turn.uses.insert(name);
                turn.rules.note(Rule::NoCapture, reach.is_some());
                if turn.callers.contains_key(&name) {
                    turn.rules.insert(Rule::CallersLocals);
                } else if reach.is_none() {
                    turn.rules.note(
                        Rule::LocalEnds,
                        turn.locals.contains(&name) || self.old_locals.contains(&name),
                    );
                }
            }
        }
    }

    /// The rules that a special form depends on through the state that it finds.
    fn form(&mut self, form: Form, code: Node, scene: Scene) -> RuleSet {
        let (turn, mut rules) = (&mut self.turn, RuleSet::default());
        match (form, frame::target(code)) {
            (Form::Cond, _) => {
                turn.rules.note(Rule::CondDottedClause, frame::has_late_dotted_clause(code));
                let test = code.items().last().and_then(|clause| clause.items().next()?.symbol());
                rules.note(Rule::CondElse, test.is_some_and(|test| test.name() == b"else"));
            }
            (Form::Lambda | Form::Let, _) => turn.locals.extend(frame::target(code)),
            (Form::Set, Some(name)) => rules = turn.assignment(name, &scene.locals()),
            (Form::Define | Form::CleanEnvironment, name) => {
                match turn.frames.last() {
                    Some(outer) if outer.is_scope() => rules.insert(Rule::InnerDefine),
                    Some(outer)
                        if matches!(outer.action(), Some(Action::Eval)) && outer.done > 0 =>
                    {
                        turn.rules.insert(Rule::EvalIsTopLevel)
                    }
                    outer => rules.note(Rule::EvalIsTopLevel, outer.is_some()),
                }
                rules.note(Rule::VerboseOff, !scene.is_verbose());
                rules.note(
                    Rule::Redefinition,
                    name.is_some_and(|name| name.global() != Value::UNBOUND),
                );
                if form == Form::CleanEnvironment {
                    self.cleaned_quietly = !scene.is_verbose();
                    turn.defines.extend(scene.heap().globals());
                }
                rules.note(Rule::VerboseSurvives, self.cleaned_quietly);
                turn.defines.extend(name);
            }
            _ => {}
        }
        rules
    }
}

impl Progress {
    /// A part of the innermost expression starts, so that has passed its own checks.
    fn accept(&mut self, part: Position) {
        let Some(frame) = self.frames.last_mut() else { return };
        self.rules |= std::mem::take(&mut frame.if_accepted);
        if let Some(Action::Eval) = frame.action() {
            self.rules.note(Rule::EvalDatum, part == Position::Last);
        }
    }

    fn leave(&mut self, frame: &Frame) {
        self.rules |= frame.if_accepted;
        if let What::Procedure = frame.what {
            for name in &frame.names {
                if let Some(calls @ 2..) = self.callers.remove(name) {
                    self.callers.insert(*name, calls - 1);
                }
            }
        }
    }

    fn assignment(&mut self, name: Symbol, locals: &[Local]) -> RuleSet {
        let scope = self.frames.iter().rfind(|frame| frame.is_scope());
        let in_inner_let =
            scope.is_some_and(|scope| scope.is(Form::Let) && !scope.names.contains(&name));
        // An assignment that goes to the wrong variable shows when the global is next used.
        self.defines.push(name);
        self.uses.insert(name);
        match locals.iter().find(|local| local.name == name).map(|local| local.reach) {
            Some(Reach::Own) if in_inner_let => Rule::SetOuterLocal.into(),
            Some(Reach::Own) => Rule::SetLocal.into(),
            Some(Reach::Captured) => Rule::Closures.into(),
            Some(Reach::Environment) => Rule::EvalSeesLocals.into(),
            Some(Reach::Hidden) => RuleSet::of(&[Rule::SetGlobal, Rule::NoCapture]),
            None if self.callers.contains_key(&name) => {
                RuleSet::of(&[Rule::SetGlobal, Rule::CallersLocals])
            }
            None => Rule::SetGlobal.into(),
        }
    }

    /// The innermost expression gets the value of its head, or of its next operand.
    fn receive(&mut self, value: Value, scene: Scene) {
        let Some((frame, outer)) = self.frames.split_last_mut() else { return };
        if let What::Call = frame.what {
            if let Some(builtin) = value.as_builtin() {
                frame.what = What::Builtin(Builtin::of(builtin));
                frame
                    .if_accepted
                    .note(Rule::PrimitiveAlias, matches!(frame.naming, Naming::Variable(_)));
            } else if let Some(closure) = value.as_closure() {
                frame.what = What::Procedure;
                let is_same = |other: &Frame| {
                    matches!(other.naming, Naming::Variable(_))
                        && other.naming == frame.naming
                        && other.is_scope()
                };
                if outer.iter().rev().take(RECENT_FRAMES).any(is_same) {
                    self.conduct.0.insert(Feature::Recurses);
                }
                if frame.naming != Naming::Computed {
                    frame.names = scene.locals().iter().map(|local| local.name).collect();
                }
                frame.names.iter().for_each(|&name| *self.callers.entry(name).or_default() += 1);
                let named = closure.code().signature().name.is_some();
                frame.if_accepted.insert(if named {
                    Rule::DefineProcedure
                } else {
                    Rule::LambdaForm
                });
            }
            frame.has_quoted_name = value.as_symbol().is_some();
            frame.if_accepted.note(Rule::ComputedHead, frame.naming == Naming::Computed);
            return;
        }
        frame.done += 1;
        let skips = frame.last_active > frame.done;
        match frame.action() {
            Some(Action::Form(Form::If | Form::Cond)) => {
                self.rules.note(Rule::OnlyNilIsFalse, !value.is_nil() && value != Value::TRUE)
            }
            Some(Action::Form(Form::And)) => {
                self.rules.note(Rule::ShortCircuit, skips && value.is_nil())
            }
            Some(Action::Form(Form::Or)) => {
                self.rules.note(Rule::ShortCircuit, skips && !value.is_nil())
            }
            Some(Action::Form(Form::Define)) => {
                self.rules.note(Rule::ProcedureKeepsName, value.as_closure().is_some())
            }
            Some(Action::Arithmetic(Operator::Divide)) => {
                frame.divides_by_zero |= frame.done > 1 && primitives::number(value) == Some(0.0);
                self.rules.note(Rule::DivisionByZeroLast, frame.divides_by_zero && skips)
            }
            _ => {}
        }
    }

    /// Notes why `error` is the one that is raised, and no other.
    fn failed(&mut self, error: &Error) {
        let rules = &mut self.rules;
        *rules |= error.rule().into_iter().collect();
        let kind = &error.details().kind;
        let is_about_header = matches!(kind, ErrorKind::Format { form, header: Some(_), .. }
            if form.form() == Some(Form::Define));
        rules.note(Rule::DefineProcedureFormat, is_about_header);
        let mut outer = self.frames.iter().rev();
        if !matches!(kind, ErrorKind::NoValue { .. })
            && let Some(top) = outer.next()
        {
            let aliased = matches!((top.what, top.naming), (What::Builtin(_), Naming::Variable(_)));
            match kind {
                ErrorKind::NotProcedure { .. } => {
                    let is_name = top.has_quoted_name;
                    rules.note(Rule::QuotedName, is_name);
                    rules.note(Rule::NonFunctionValue, top.naming != Naming::Literal && !is_name);
                    rules.note(Rule::HeadFirst, top.last_active > 0);
                }
                ErrorKind::Count { .. } => {
                    rules.note(Rule::CountBeforeArguments, top.last_active > 0);
                    rules.note(Rule::ErrorNamesProcedure, aliased);
                }
                ErrorKind::Type { .. } => {
                    rules.note(Rule::TypeBeforeNextArgument, top.last_active > top.done);
                    rules.note(Rule::ErrorNamesProcedure, aliased);
                    *rules |= late_argument(top, top.done);
                }
                _ => {}
            }
        }
        for frame in outer {
            match frame.what {
                What::Call => {
                    rules.note(Rule::HeadFirst, frame.last_active > 0);
                    rules.note(
                        Rule::NonFunctionValue,
                        matches!(kind, ErrorKind::NotProcedure { .. }),
                    );
                }
                What::Builtin(builtin) if builtin.form().is_some() => {}
                _ => {
                    rules.note(Rule::ArgumentOrder, frame.last_active > frame.done + 1);
                    *rules |= late_argument(frame, frame.done + 1);
                }
            }
        }
    }
}

/// The rules by which the argument with that `number` is looked at, though the result is known.
fn late_argument(call: &Frame, number: usize) -> RuleSet {
    let mut rules = RuleSet::default();
    let compares = matches!(call.action(), Some(Action::Compare(_) | Action::CompareStrings(_)));
    rules.note(Rule::ComparisonChecksAll, compares && number > 2);
    rules.note(Rule::DivisionByZeroLast, call.divides_by_zero);
    rules
}

/// The rules for the expressions that have `ended` without a value, outermost first.
fn missing_value(ended: &[Frame], dialect: Dialect) -> RuleSet {
    let mut rules = RuleSet::default();
    let (Some(outermost), Some(cause)) = (ended.first(), ended.last()) else { return rules };
    let named = dialect.rules().names_missing_values;
    // The last operand of `and` or `or` stops it on its way up.
    let stop = ended.iter().rposition(|frame| frame.is(Form::And) || frame.is(Form::Or));
    let passed = &ended[stop.map_or(0, |stop| stop + 1)..];
    let unused = stop.is_none() && outermost.position == Position::Unused;
    let through_eval = passed.iter().any(|frame| matches!(frame.action(), Some(Action::Eval)));
    rules.note(Rule::EvalWithoutValue, through_eval && !unused);
    if cause.is(Form::If) || cause.is(Form::Cond) {
        rules.note(Rule::NoValueLastOperand, stop.is_some());
        if unused {
            rules.insert(if named { Rule::NoValueUnused } else { Rule::NoValueUnusedInProject2 });
        } else if passed.len() > 1 {
            rules.insert(if named { Rule::NoValuePassesUp } else { Rule::NoValueBlameInProject2 });
        }
    }
    rules
}
