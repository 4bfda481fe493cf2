//! Turns the machine's reports into steps.

use std::cell::RefCell;
use std::ops::ControlFlow;

use super::{Check, Event, MAX_EXPRESSIONS, Step};
use crate::builtins::{Action, Builtin};
use crate::compiler::{Node, Position, Shape};
use crate::error::{Error, Name};
use crate::heap::Value;
use crate::machine::{Observer, Scene};
use crate::source::Span;
use crate::tools::show::{Place, brief};

/// The most locals that one step shows.
const LOCALS: usize = 16;

pub(super) struct Recorder {
    max_steps: usize,
    form: RefCell<Progress>,
}

#[derive(Default)]
struct Progress {
    steps: Vec<Step>,
    /// The expressions that have started.
    count: usize,
    frames: Vec<Frame>,
    /// The checks that the innermost expression makes next. Any later event shows that they passed.
    due: Vec<Check>,
}

struct Frame {
    /// Only for comparing: it may have been freed.
    code: Value,
    span: Span,
    position: Position,
    head: Head,
    /// How many operands have given a value.
    operands: usize,
}

#[derive(Clone, Copy)]
enum Head {
    /// It has no value yet, or the expression is an atom.
    Unknown,
    Builtin(&'static Builtin),
    Other,
}

impl Head {
    fn builtin(self) -> Option<&'static Builtin> {
        if let Self::Builtin(builtin) = self { Some(builtin) } else { None }
    }
}

impl Recorder {
    pub fn new(max_steps: usize) -> Self {
        Self { max_steps, form: RefCell::default() }
    }

    /// The steps of the form that has ended, and how many of its expressions have none.
    pub fn finish(&self, error: Option<&Error>) -> (Vec<Step>, usize) {
        let mut form = self.form.take();
        let omitted = form.count.saturating_sub(self.max_steps);
        if let Some(error) = error.filter(|_| form.count > 0) {
            let check = Check::failed_by(error);
            form.due.retain(|&due| Some(due) < check);
            form.pass();
            let depth = if omitted > 0 { 0 } else { form.frames.len().saturating_sub(1) };
            let event = Event::Fail { check, rule: error.rule() };
            form.steps.push(Step {
                depth,
                span: error.details().span,
                place: Place::default(),
                event,
            });
        } else {
            form.pass();
        }
        (form.steps, omitted)
    }
}

impl Progress {
    /// Adds an event of the innermost expression.
    fn push(&mut self, event: Event) {
        if let Some(frame) = self.frames.last() {
            self.steps.push(Step {
                depth: self.frames.len() - 1,
                span: frame.span,
                place: Place::default(),
                event,
            });
        }
    }

    fn pass(&mut self) {
        std::mem::take(&mut self.due).into_iter().for_each(|check| self.push(Event::Pass(check)));
    }

    /// The innermost expression gets the value of its head, or of its next operand.
    fn receive(&mut self, value: Value) {
        let Some(frame) = self.frames.last_mut() else { return };
        if let Head::Unknown = frame.head {
            frame.head = value.as_builtin().map(Builtin::of).map_or(Head::Other, Head::Builtin);
            self.due.extend(Check::of_call(frame.head.builtin()));
        } else {
            self.due.extend(Check::of_argument(frame.head.builtin(), frame.operands));
            frame.operands += 1;
        }
    }
}

impl Observer for Recorder {
    fn entering(&self, code: Node, position: Position, scene: Scene) -> ControlFlow<()> {
        let form = &mut *self.form.borrow_mut();
        // A call whose head turns out to be a special form is compiled again, and starts again.
        let starts_again = |frame: &Frame| {
            frame.code == code.value() && frame.head.builtin().is_some() && frame.operands == 0
        };
        if position == Position::Last
            && form.count <= self.max_steps
            && form.frames.last().is_some_and(starts_again)
        {
            return ControlFlow::Continue(());
        }
        form.pass();
        form.count += 1;
        if form.count > self.max_steps {
            return if form.count > MAX_EXPRESSIONS {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            };
        }
        // The compiler treats `eval` as a call, so the machine reports the value of that head.
        let builtin = code
            .items()
            .next()
            .and_then(Node::builtin)
            .filter(|builtin| !matches!(builtin.action, Action::Eval));
        form.frames.push(Frame {
            code: code.value(),
            span: code.span(),
            position,
            head: builtin.map_or(Head::Unknown, Head::Builtin),
            operands: 0,
        });

        let mut locals: Vec<(String, String)> = Vec::new();
        for local in
            scene.locals().into_iter().filter(|local| local.value != Value::UNBOUND).take(LOCALS)
        {
            let name = Name::from(local.name).to_string();
            if locals.iter().all(|(inner, _)| *inner != name) {
                locals.push((name, brief(local.value, scene.heap())));
            }
        }
        form.push(Event::Enter { code: brief(code.value(), scene.heap()), locals });
        form.due.extend((code.shape() != Shape::Atom).then_some(Check::ProperList));
        form.due.extend(builtin.into_iter().flat_map(|builtin| Check::of_call(Some(builtin))));
        ControlFlow::Continue(())
    }

    fn giving(&self, value: Option<Value>, scene: Scene) {
        let form = &mut *self.form.borrow_mut();
        if form.count > self.max_steps {
            return;
        }
        form.pass();
        let shown = value.map(|value| brief(value, scene.heap()));
        let position = loop {
            form.push(shown.clone().map_or(Event::NoValue, Event::Value));
            match form.frames.pop().map(|frame| frame.position) {
                Some(Position::Last) => {}
                other => break other,
            }
        };
        if let (Some(value), Some(Position::Operand)) = (value, position) {
            form.receive(value);
        }
    }
}
