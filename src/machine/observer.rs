//! A way to watch each step of a program. Only code that is compiled for an observer has the
//! instructions that tell it, so other code pays nothing.

use std::ops::ControlFlow;

use super::{Flow, Machine};
use crate::builtins::Builtin;
use crate::compiler::{Node, Place, Position, Storage};
use crate::heap::{Heap, Symbol, Value};
use crate::language::Limit;

/// No value or node that it is shown may be kept: a collection can follow any event.
pub(crate) trait Observer {
    /// `code` starts. A break stops the program as Ctrl-C would.
    fn entering(&self, code: Node, position: Position, scene: Scene) -> ControlFlow<()>;

    /// The latest expression that has not ended ends, and so does each that it is the last part of.
    fn giving(&self, value: Option<Value>, scene: Scene);

    /// A primitive has given `result`.
    fn applied(&self, _primitive: &Builtin, _arguments: &[Value], _result: Value) {}
}

/// What an observer can see of the machine.
#[derive(Clone, Copy)]
pub(crate) struct Scene<'a, 'io>(&'a Machine<'io>);

pub(crate) struct Local {
    pub name: Symbol,
    pub reach: Reach,
    /// [`Value::UNBOUND`] if it is out of reach, or if its inner `define` has not run.
    pub value: Value,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Reach {
    Own,
    Captured,
    /// It is outside a `lambda` that did not capture it.
    Hidden,
    /// Late code finds it in its environment.
    Environment,
}

impl<'a> Scene<'a, '_> {
    pub fn heap(self) -> &'a Heap {
        &self.0.runtime.heap
    }

    pub fn is_verbose(self) -> bool {
        self.0.runtime.verbose
    }

    /// The locals around the current expression, innermost first.
    pub fn locals(self) -> Vec<Local> {
        let (machine, here) = (self.0, self.0.here());
        let chunk = here.chunk();
        let compiled = chunk.scope(here.site()).map(|slot| {
            let (name, storage) = (chunk.name(&chunk[slot]), chunk[slot].storage);
            let (Storage::Plain(place) | Storage::Boxed(place)) = storage else {
                return Local { name, reach: Reach::Hidden, value: Value::UNBOUND };
            };
            let reach = if let Place::Register(_) = place { Reach::Own } else { Reach::Captured };
            let value = machine.read(place);
            Local { name, reach, value: value.as_variable().map_or(value, |boxed| boxed.get()) }
        });
        let environment = chunk.environment.map_or(Value::NIL, |place| machine.read(place));
        let late = environment.bindings().map(|binding| Local {
            name: binding.name(),
            reach: Reach::Environment,
            value: binding.variable().get(),
        });
        compiled.chain(late).collect()
    }
}

impl Machine<'_> {
    pub(super) fn tell_entering(&mut self, position: Position) -> Flow {
        let told = self
            .observer
            .map(|observer| observer.entering(self.here().node(), position, Scene(self)));
        if told.is_some_and(|flow| flow.is_break()) {
            self.raise_limit(Limit::Interrupt)
        } else {
            self.go_on()
        }
    }

    pub(super) fn tell_giving(&self, value: Option<Value>) {
        self.observer.inspect(|observer| observer.giving(value, Scene(self)));
    }
}
