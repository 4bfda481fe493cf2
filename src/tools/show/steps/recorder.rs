//! Turns the machine's reports into the events of an evaluation, with its checks.

use std::cell::RefCell;
use std::ops::ControlFlow;

use super::Check;
use crate::builtins::{Action, Builtin};
use crate::compiler::{Node, Position, Shape};
use crate::error::{Error, Name};
use crate::heap::Value;
use crate::machine::{Observer, Scene};
use crate::tools::show::brief;

/// The most locals that one step shows.
pub(super) const LOCALS: usize = 16;

/// Takes the events of one form. Each but the first is about the innermost expression in progress.
pub(crate) trait Audience {
    type Outcome;

    fn enter(&mut self, code: Node, position: Position, scene: Scene);
    fn pass(&mut self, check: Check);
    fn give(&mut self, value: Option<Value>, scene: Scene);
    /// The form has ended, and `omitted` of its expressions were not told of.
    fn end(&mut self, error: Option<&Error>, omitted: usize) -> Self::Outcome;
}

/// How many expressions of one form are told of, and after how many it is stopped.
#[derive(Clone, Copy)]
pub(crate) struct Extent {
    pub told: usize,
    pub run: usize,
    /// The same as `run`, for a form that only prepares the globals. None of those is told of.
    pub earlier: usize,
}

pub(super) struct Recorder<A> {
    extent: Extent,
    shown_from: usize,
    form: RefCell<Progress>,
    audience: RefCell<A>,
}

#[derive(Default)]
struct Progress {
    /// The expressions that have started.
    count: usize,
    is_earlier: bool,
    frames: Vec<Frame>,
    /// The checks that the innermost expression makes next. Any later event shows that they passed.
    due: Vec<Check>,
}

struct Frame {
    /// Only for comparing: it may have been freed.
    code: Value,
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

/// The `most` innermost locals around the current expression, innermost first, each with its value.
pub(crate) fn locals(scene: Scene, most: usize) -> Vec<(String, String)> {
    let mut locals: Vec<(String, String)> = Vec::new();
    for local in scene.locals().into_iter().filter(|local| local.value != Value::UNBOUND).take(most)
    {
        let name = Name::from(local.name).to_string();
        if locals.iter().all(|(inner, _)| *inner != name) {
            locals.push((name, brief(local.value, scene.heap())));
        }
    }
    locals
}

impl<A: Audience> Recorder<A> {
    pub fn new(extent: Extent, shown_from: usize, audience: A) -> Self {
        Self { extent, shown_from, form: RefCell::default(), audience: audience.into() }
    }

    /// What the audience makes of the form that has ended.
    pub fn finish(&self, error: Option<&Error>) -> A::Outcome {
        let (mut form, audience) = (self.form.take(), &mut *self.audience.borrow_mut());
        let error = error.filter(|_| form.count > 0);
        if let Some(error) = error {
            form.due.retain(|&due| Some(due) < Check::failed_by(error));
        }
        form.pass(audience);
        audience.end(error, form.count.saturating_sub(self.extent.told))
    }
}

impl Progress {
    fn pass(&mut self, audience: &mut impl Audience) {
        self.due.drain(..).for_each(|check| audience.pass(check));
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

impl<A: Audience> Observer for Recorder<A> {
    fn entering(&self, code: Node, position: Position, scene: Scene) -> ControlFlow<()> {
        let (form, audience) = (&mut *self.form.borrow_mut(), &mut *self.audience.borrow_mut());
        form.is_earlier |= form.count == 0 && code.span().start < self.shown_from;
        if form.is_earlier {
            form.count += 1;
            return if form.count > self.extent.earlier {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            };
        }
        // A call whose head turns out to be a special form is compiled again, and starts again.
        let starts_again = |frame: &Frame| {
            frame.code == code.value() && frame.head.builtin().is_some() && frame.operands == 0
        };
        if position == Position::Last
            && form.count <= self.extent.told
            && form.frames.last().is_some_and(starts_again)
        {
            return ControlFlow::Continue(());
        }
        form.pass(audience);
        form.count += 1;
        if form.count > self.extent.told {
            return if form.count > self.extent.run {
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
            position,
            head: builtin.map_or(Head::Unknown, Head::Builtin),
            operands: 0,
        });
        audience.enter(code, position, scene);
        form.due.extend((code.shape() != Shape::Atom).then_some(Check::ProperList));
        form.due.extend(builtin.into_iter().flat_map(|builtin| Check::of_call(Some(builtin))));
        ControlFlow::Continue(())
    }

    fn giving(&self, value: Option<Value>, scene: Scene) {
        let (form, audience) = (&mut *self.form.borrow_mut(), &mut *self.audience.borrow_mut());
        if form.is_earlier || form.count > self.extent.told {
            return;
        }
        form.pass(audience);
        let position = loop {
            audience.give(value, scene);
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
