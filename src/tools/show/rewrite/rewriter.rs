//! Follows the events of an evaluation in a copy of its code.

use std::mem::take;

use super::term::{Path, Term, is_quotation};
use super::{Action, Call, Step, Test};
use crate::builtins::{self, Builtin};
use crate::compiler::{Node, Position, Shape};
use crate::error::Error;
use crate::heap::{Heap, Value};
use crate::machine::Scene;
use crate::source::{Span, abridged};
use crate::tools::show::steps::{Audience, Check, locals};

/// The most steps that are kept before the last one.
const STEPS: usize = 1000;
/// The most calls that a step lists, and the most expressions that it shows around its own.
const CALLS: usize = 24;
const LEVELS: usize = 16;
/// The most columns of an expression in a sentence.
const QUOTED: usize = 60;
/// The value in a `let` is three lists further in.
const DEEPEST_PART: usize = 3;

pub(super) struct Rewriter {
    /// The forms before this one only prepare the globals.
    form: Span,
    is_started: bool,
    frames: Vec<Frame>,
    /// The indices of the frames that are calls in progress.
    calls: Vec<usize>,
    checks: Vec<(String, Vec<Check>)>,
    steps: Vec<Step>,
    count: usize,
}

/// An expression in progress.
struct Frame {
    term: Term,
    /// As it was before any part had a value.
    written: Term,
    /// One of its parts, or a body, has taken its place.
    has_given_way: bool,
    span: Span,
    kind: Kind,
    /// Where it is in the term of the frame before it.
    slot: Slot,
    locals: Vec<(String, String)>,
    /// The last of its parts that has ended: whether that was nil, and what it became.
    latest: Option<(Test, Term)>,
}

#[derive(Clone, Copy)]
enum Kind {
    Constant,
    Variable,
    /// Its head has no value yet.
    List,
    Builtin(&'static Builtin),
    Procedure,
    /// Its body has started.
    Call,
}

enum Slot {
    Part(Path),
    /// It has taken the place of all of it.
    Whole,
    /// It is in a part that was too large to copy.
    Unseen,
}

fn quoted(term: &Term) -> String {
    abridged(term.flat().as_bytes(), QUOTED).into_owned()
}

impl Rewriter {
    pub fn new(form: Span) -> Self {
        let (frames, calls, checks, steps) = Default::default();
        Self { form, is_started: false, frames, calls, checks, steps, count: 0 }
    }

    /// Whether the next step is kept, which one is if it rewrites all that is left.
    fn keeps(&self) -> bool {
        let is_outermost =
            || self.frames.iter().rev().take(LEVELS).all(|frame| matches!(frame.slot, Slot::Whole));
        self.count < STEPS || (self.frames.len() <= LEVELS && is_outermost())
    }

    /// The whole expression with `part` in the place of the innermost frame, and the path to that.
    fn around(&self, mut part: Term) -> (Term, Path) {
        let (mut path, mut levels) = (Path::new(), 0);
        for [outer, inner] in self.frames.array_windows().rev() {
            match &inner.slot {
                Slot::Whole => {}
                Slot::Part(own) if levels < LEVELS => {
                    let mut whole = outer.term.clone();
                    whole.replace(own, part);
                    (part, levels) = (whole, levels + 1);
                    path.splice(..0, own.iter().copied());
                }
                Slot::Part(_) | Slot::Unseen => {
                    return (Term::within_more(part), [vec![1], path].concat());
                }
            }
        }
        (part, path)
    }

    /// Adds a step that rewrites the innermost frame, which is `before`, to `after`.
    fn step(&mut self, action: Action, before: Term, after: Option<Term>) {
        let shown = |part| {
            let (whole, path) = self.around(part);
            whole.lay_out(&path)
        };
        let (before, after) = (shown(before), after.map(shown));
        let span = self.frames.last().map_or(self.form, |frame| frame.span);
        let (depth, checks) = (self.calls.len(), take(&mut self.checks));
        let more_calls = depth.saturating_sub(CALLS);
        self.steps.truncate(STEPS);
        self.steps.push(Step {
            span,
            action,
            before,
            after,
            depth,
            calls: self.listed_calls(),
            more_calls,
            checks,
        });
    }

    fn listed_calls(&self) -> Vec<Call> {
        // The locals of a call are those of the last frame before the next call's body.
        let mut last = self.frames.last();
        let mut calls = Vec::new();
        let starts = self.calls.iter().rev().map(|&index| Some(&self.frames[index]));
        for start in starts.chain([None]).take(CALLS + usize::from(self.calls.len() <= CALLS)) {
            let locals = last.map(|frame| frame.locals.iter().rev().cloned().collect());
            calls.push(Call {
                code: start.map(|frame| quoted(&frame.term)),
                locals: locals.unwrap_or_default(),
                result: None,
            });
            last = start;
        }
        calls.retain(|call| call.code.is_some() || !call.locals.is_empty());
        calls
    }

    /// How `code` stands to the innermost frame, and the step if it takes the place of that.
    fn place(&self, code: Node, position: Position) -> (Slot, Option<Action>) {
        let Some(outer) = self.frames.last() else { return (Slot::Whole, None) };
        let action = match (outer.kind, position) {
            (Kind::Call, _) => Some(Action::Next),
            (Kind::Procedure, Position::Last | Position::Unused) => {
                Some(Action::Call(quoted(&outer.term)))
            }
            (Kind::Builtin(builtin), Position::Last) => Some(match builtin.form() {
                Some(form) => Action::Choose(
                    form,
                    outer.latest.as_ref().map_or(Test::NotNil, |latest| latest.0),
                ),
                None => Action::Eval,
            }),
            _ => None,
        };
        let part = || outer.term.find(code, DEEPEST_PART).map_or(Slot::Unseen, Slot::Part);
        (if action.is_some() { Slot::Whole } else { part() }, action)
    }
}

impl Audience for Rewriter {
    /// The steps, and how many are left out before the last.
    type Outcome = (Vec<Step>, usize);

    fn enter(&mut self, code: Node, position: Position, scene: Scene) {
        self.is_started |= self.form.contains(code.span());
        if !self.is_started {
            return;
        }
        let (slot, action) = self.place(code, position);
        let term = Term::of_code(code, scene.heap());
        let is_kept = action.is_some() && self.count < STEPS;
        let starts_call = matches!(action, Some(Action::Call(_)));
        self.count += usize::from(action.is_some());
        if let Some((action, outer)) = action.filter(|_| is_kept).zip(self.frames.last()) {
            let dropped = outer.latest.as_ref().filter(|_| matches!(action, Action::Next));
            let before = dropped.map_or(&outer.term, |latest| &latest.1).clone();
            self.step(action, before, Some(term.clone()));
        }

        let locals = locals(scene);
        let innermost = self.frames.len().saturating_sub(1);
        match self.frames.last_mut() {
            Some(outer) if starts_call => {
                outer.kind = Kind::Call;
                self.calls.push(innermost);
            }
            // A `set!` may have changed them.
            Some(outer)
                if matches!(outer.kind, Kind::Procedure | Kind::Builtin(_))
                    && outer.locals.len() == locals.len()
                    && position == Position::Operand =>
            {
                outer.locals.clone_from(&locals);
            }
            _ => {}
        }
        let head = code.items().next().and_then(Node::builtin);
        let kind = match head.filter(|builtin| !matches!(builtin.action, builtins::Action::Eval)) {
            _ if is_quotation(code) => Kind::Constant,
            Some(builtin) => Kind::Builtin(builtin),
            None if code.shape() != Shape::Atom => Kind::List,
            None if code.symbol().is_some() => Kind::Variable,
            None => Kind::Constant,
        };
        self.frames.push(Frame {
            written: term.clone(),
            term,
            has_given_way: false,
            span: code.span(),
            kind,
            slot,
            locals,
            latest: None,
        });
        // The step shows the locals that it has made.
        if is_kept {
            let calls = self.listed_calls();
            if let Some(step) = self.steps.last_mut() {
                (step.calls, step.more_calls) = (calls, self.calls.len().saturating_sub(CALLS));
            }
        }
    }

    fn pass(&mut self, check: Check) {
        let Some(frame) = self.frames.last().filter(|_| self.count < STEPS) else { return };
        let code = quoted(&frame.written);
        match self.checks.last_mut() {
            Some((last, checks)) if *last == code => checks.push(check),
            _ => self.checks.push((code, vec![check])),
        }
    }

    fn give(&mut self, value: Option<Value>, heap: &Heap) {
        let Some(frame) = self.frames.last() else { return };
        let result = value
            .map_or(Term::text(text!("rewrite-no-value")), |value| Term::of_value(value, heap));
        let is_step = match frame.kind {
            _ if frame.has_given_way => false,
            Kind::Constant => self.count == 0 && self.frames.len() == 1,
            Kind::Variable => matches!(frame.slot, Slot::Whole),
            _ => true,
        };
        if is_step {
            if self.keeps() {
                let action = Action::Value(quoted(&frame.term), value.map(|_| result.flat()));
                self.step(action, frame.term.clone(), Some(result.clone()));
            }
            self.count += 1;
        }
        let Some(frame) = self.frames.pop() else { return };
        if self.calls.pop_if(|call| *call == self.frames.len()).is_some()
            && let Some(step) = self.steps.last_mut().filter(|_| self.count <= STEPS)
            && let Some(call) =
                step.calls.iter_mut().find(|call| call.code.is_some() && call.result.is_none())
        {
            call.result = Some(result.flat());
        }
        let Some(outer) = self.frames.last_mut() else { return };
        let is_procedure =
            value.is_some_and(|value| value.as_closure().is_some() || value.as_builtin().is_some());
        if let Kind::List = outer.kind {
            outer.kind = value
                .and_then(Value::as_builtin)
                .map(Builtin::of)
                .map_or(Kind::Procedure, Kind::Builtin);
        }
        // A procedure is best known by the name that the code has for it.
        let keeps_name =
            is_procedure && result.flat() == format!("#<procedure {}>", frame.term.flat());
        let result = if keeps_name { Term::text(&frame.term.flat()) } else { result };
        match frame.slot {
            Slot::Part(path) => outer.term.replace(&path, result.clone()),
            Slot::Whole => outer.has_given_way = true,
            Slot::Unseen => {}
        }
        outer.latest =
            Some((if value.is_some_and(Value::is_nil) { Test::Nil } else { Test::NotNil }, result));
    }

    fn end(&mut self, error: Option<&Error>, _: usize) -> Self::Outcome {
        if let Some((error, frame)) = error.zip(self.frames.last()) {
            self.step(
                Action::Fail(Check::failed_by(error), error.rule()),
                frame.term.clone(),
                None,
            );
            self.count += 1;
            if let Some(step) = self.steps.last_mut() {
                step.span = error.details().span;
            }
        }
        let Self { steps, count, .. } = std::mem::replace(self, Self::new(self.form));
        let omitted = count - steps.len();
        (steps, omitted)
    }
}
