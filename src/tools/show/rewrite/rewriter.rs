//! Follows the events of an evaluation in a copy of its code.

use std::mem::take;

use super::term::{Focused, Path, Term, is_quotation};
use super::waiting::waiting;
use super::{Action, Call, Failure, Step, Test};
use crate::builtins::{self, Builtin};
use crate::compiler::{Node, Position, Shape};
use crate::error::{Error, ErrorKind};
use crate::heap::Value;
use crate::machine::Scene;
use crate::source::{Span, abridged};
use crate::tools::show::steps::{Audience, Check, locals};

/// After so many steps, only those outside every call are listed, and at most as many again.
const STEPS: usize = 1000;
/// The most calls that a step lists, and the most expressions that it shows around its own.
const CALLS: usize = 24;
const LEVELS: usize = 16;
/// The most columns of an expression in a sentence.
const QUOTED: usize = 60;
/// The value in a `let` is three lists further in.
const DEEPEST_PART: usize = 3;

pub(super) struct Rewriter {
    form: Span,
    frames: Vec<Frame>,
    /// The whole form, once it has ended. It may still be an error that it has no value.
    ended: Option<Frame>,
    /// Whether the expression that has just ended took the place of the innermost one.
    is_unwinding: bool,
    /// The indices of the frames that are calls in progress.
    calls: Vec<usize>,
    checks: Vec<(String, Vec<Check>)>,
    steps: Vec<Step>,
    /// How many steps there have been, and how many of them `steps` accounts for.
    count: usize,
    listed: usize,
    /// A step that is listed only if it turns out to be the last, and how many came before it.
    latest: Option<(usize, Step)>,
}

/// An expression in progress.
pub(super) struct Frame {
    pub term: Term,
    /// As it was before any part had a value.
    pub written: Term,
    /// One of its parts, or a body, has taken its place.
    has_given_way: bool,
    span: Span,
    kind: FrameKind,
    /// Where it is in the term of the frame before it.
    pub slot: Slot,
    /// Whether it stands in the body of a call, before the last expression.
    pub has_sequel: bool,
    locals: Vec<(String, String)>,
    /// The last of its parts that has ended, while there is more to do.
    pub reached: Option<Path>,
    /// The last of its parts that has ended: whether that was nil, and what it became.
    latest: Option<(Test, Term)>,
}

#[derive(Clone, Copy)]
enum FrameKind {
    Constant,
    Variable,
    /// Its head has no value yet.
    List,
    Builtin(&'static Builtin),
    Procedure,
    /// Its body has started.
    Call,
}

pub(super) enum Slot {
    Part(Path),
    /// It has taken the place of all of it.
    Whole,
    /// It is in a part that was too large to copy.
    Unseen,
}

pub(super) fn quoted(term: &Term) -> String {
    abridged(term.flat().as_bytes(), QUOTED).into_owned()
}

impl Rewriter {
    pub fn new(form: Span) -> Self {
        let (frames, ended, calls, checks, steps, count, listed, latest) = Default::default();
        Self {
            form,
            frames,
            ended,
            is_unwinding: false,
            calls,
            checks,
            steps,
            count,
            listed,
            latest,
        }
    }

    fn lists_next(&self) -> bool {
        self.count < STEPS || (self.calls.is_empty() && self.steps.len() < 2 * STEPS)
    }

    /// Whether the next step rewrites all that is left, as the last one does.
    fn is_outermost(&self) -> bool {
        self.frames.len() <= LEVELS
            && self.frames.iter().all(|frame| matches!(frame.slot, Slot::Whole))
    }

    /// Lists `step`, which came after `count` others.
    fn list(&mut self, count: usize, step: Step) {
        self.skip_to(count, &step.before);
        self.steps.push(step);
        self.listed = count + 1;
    }

    /// Adds one step for those of the first `count` that are not listed. They lead to `after`.
    fn skip_to(&mut self, count: usize, after: &Focused) {
        let last = self.steps.last().filter(|_| count > self.listed);
        let Some(before) = last.and_then(|last| last.after.clone()) else { return };
        let (calls, checks) = Default::default();
        self.steps.push(Step {
            span: self.form,
            action: Action::Skip(count - self.listed),
            before,
            after: Some(after.clone()),
            // While there is room, all of them were inside a call, so a step over that passes them.
            depth: usize::from(self.steps.len() < 2 * STEPS),
            calls,
            more_calls: 0,
            checks,
        });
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
    /// It marks the part of `before` that is at `focus`.
    fn step(&mut self, action: Action, before: Term, focus: &[usize], after: Option<Term>) {
        let shown = |part| {
            let (whole, path) = self.around(part);
            whole.lay_out(&[&path, focus].concat())
        };
        let (before, after) = (shown(before), after.map(shown));
        let span = self.frames.last().map_or(self.form, |frame| frame.span);
        let (depth, checks) = (self.calls.len(), take(&mut self.checks));
        let more_calls = depth.saturating_sub(CALLS);
        let calls = self.listed_calls();
        let step = Step { span, action, before, after, depth, calls, more_calls, checks };
        if self.lists_next() {
            self.latest = None;
            self.list(self.count, step);
        } else {
            self.latest = Some((self.count, step));
        }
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

    /// Adds the step of `error`, which marks the part at fault.
    fn fail(&mut self, error: &Error) {
        let Some(frame) = self.frames.last() else { return };
        let span = match error.details().kind {
            ErrorKind::Format { part, .. } | ErrorKind::DivisionByZero { divisor: Some(part) } => {
                part
            }
            _ => error.details().span,
        };
        let mut focus = frame.written.part_at(span).unwrap_or_default();
        // It is the head that takes another number of arguments.
        focus.extend(matches!(error.details().kind, ErrorKind::Count { .. }).then_some(0));
        let (waiting, order) = waiting(&self.frames, error);
        let failure =
            Failure { check: Check::failed_by(error), rule: error.rule(), waiting, order };
        self.step(Action::Fail(failure), frame.term.clone(), &focus, None);
        self.count += 1;
        if let Some(step) = self.latest.as_mut().map(|(_, step)| step).or(self.steps.last_mut()) {
            step.span = span;
        }
    }

    /// How `code` stands to the innermost frame, and the step if it takes the place of that.
    fn place(&self, code: Node, position: Position) -> (Slot, Option<Action>) {
        let Some(outer) = self.frames.last() else { return (Slot::Whole, None) };
        let action = match (outer.kind, position) {
            (FrameKind::Call, _) => Some(Action::Next),
            (FrameKind::Procedure, Position::Last | Position::Unused) => {
                Some(Action::Call(quoted(&outer.term)))
            }
            (FrameKind::Builtin(builtin), Position::Last) => Some(match builtin.form() {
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
    type Outcome = Vec<Step>;

    fn enter(&mut self, code: Node, position: Position, scene: Scene) {
        self.is_unwinding = false;
        let (slot, action) = self.place(code, position);
        let term = Term::of_code(code, scene.heap());
        let is_kept = action.is_some() && self.lists_next();
        let starts_call = matches!(action, Some(Action::Call(_)));
        let is_step = action.is_some();
        if let Some((action, outer)) = action.filter(|_| is_kept).zip(self.frames.last()) {
            let dropped = outer.latest.as_ref().filter(|_| matches!(action, Action::Next));
            let before = dropped.map_or(&outer.term, |latest| &latest.1).clone();
            self.step(action, before, &[], Some(term.clone()));
        }
        self.count += usize::from(is_step);

        let locals = locals(scene, usize::MAX);
        let innermost = self.frames.len().saturating_sub(1);
        match self.frames.last_mut() {
            Some(outer) if starts_call => {
                outer.kind = FrameKind::Call;
                self.calls.push(innermost);
            }
            // A `set!` may have changed them.
            Some(outer)
                if matches!(outer.kind, FrameKind::Procedure | FrameKind::Builtin(_))
                    && outer.locals.len() == locals.len()
                    && position == Position::Operand =>
            {
                outer.locals.clone_from(&locals);
            }
            _ => {}
        }
        let head = code.items().next().and_then(Node::builtin);
        let kind = match head.filter(|builtin| !matches!(builtin.action, builtins::Action::Eval)) {
            _ if is_quotation(code) => FrameKind::Constant,
            Some(builtin) => FrameKind::Builtin(builtin),
            None if code.shape() != Shape::Atom => FrameKind::List,
            None if code.symbol().is_some() => FrameKind::Variable,
            None => FrameKind::Constant,
        };
        self.frames.push(Frame {
            written: term.clone(),
            term,
            has_given_way: false,
            span: code.span(),
            kind,
            has_sequel: matches!(slot, Slot::Whole) && position == Position::Unused,
            slot,
            locals,
            reached: None,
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
        let Some(frame) = self.frames.last().filter(|_| self.lists_next()) else { return };
        let code = quoted(&frame.written);
        match self.checks.last_mut() {
            Some((last, checks)) if *last == code => checks.push(check),
            _ => self.checks.push((code, vec![check])),
        }
    }

    fn give(&mut self, value: Option<Value>, scene: Scene) {
        // A `set!` may have changed the locals. The scene has those of the expression that ends first.
        if let Some(frame) = self.frames.last_mut().filter(|_| !self.is_unwinding) {
            frame.locals = locals(scene, usize::MAX);
        }
        let Some(frame) = self.frames.last() else { return };
        self.is_unwinding = matches!(frame.slot, Slot::Whole);
        let result = value.map_or(Term::text(text!("rewrite-no-value")), |value| {
            Term::of_value(value, scene.heap())
        });
        let is_step = match frame.kind {
            _ if frame.has_given_way => false,
            FrameKind::Constant => self.count == 0 && self.frames.len() == 1,
            FrameKind::Variable => matches!(frame.slot, Slot::Whole),
            _ => true,
        };
        if is_step {
            if self.lists_next() || self.is_outermost() {
                let action = Action::Value(quoted(&frame.term), value.map(|_| result.flat()));
                self.step(action, frame.term.clone(), &[], Some(result.clone()));
            }
            self.count += 1;
        }
        let Some(frame) = self.frames.pop() else { return };
        if self.calls.pop_if(|call| *call == self.frames.len()).is_some()
            && let Some(step) = self.steps.last_mut().filter(|_| self.listed == self.count)
            && let Some(call) =
                step.calls.iter_mut().find(|call| call.code.is_some() && call.result.is_none())
        {
            call.result = Some(result.flat());
        }
        let Some(outer) = self.frames.last_mut() else {
            self.ended = Some(Frame { reached: None, ..frame });
            return;
        };
        let is_procedure =
            value.is_some_and(|value| value.as_closure().is_some() || value.as_builtin().is_some());
        if let FrameKind::List = outer.kind {
            outer.kind = value
                .and_then(Value::as_builtin)
                .map(Builtin::of)
                .map_or(FrameKind::Procedure, FrameKind::Builtin);
        }
        // A procedure is best known by the name that the code has for it.
        let keeps_name = is_procedure
            && matches!((frame.kind, &frame.slot), (FrameKind::Variable, Slot::Part(_)));
        let result = if keeps_name { Term::text(&frame.term.flat()) } else { result };
        match frame.slot {
            Slot::Part(path) => {
                outer.term.replace(&path, result.clone());
                outer.reached = Some(path);
            }
            Slot::Whole => (outer.has_given_way, outer.reached) = (true, None),
            Slot::Unseen => {}
        }
        outer.latest =
            Some((if value.is_some_and(Value::is_nil) { Test::Nil } else { Test::NotNil }, result));
    }

    fn end(&mut self, error: Option<&Error>, _: usize) -> Self::Outcome {
        self.frames.extend(self.ended.take());
        error.inspect(|error| self.fail(error));
        if let Some((count, step)) = self.latest.take() {
            self.list(count, step);
        }
        self.skip_to(self.count, &Focused::default());
        std::mem::replace(self, Self::new(self.form)).steps
    }
}
