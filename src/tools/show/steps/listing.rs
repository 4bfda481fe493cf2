//! The events of an evaluation, each as one step.

use super::recorder::{Audience, locals};
use super::{Check, Event, Step};
use crate::compiler::{Node, Position};
use crate::error::Error;
use crate::heap::Value;
use crate::machine::Scene;
use crate::source::Span;
use crate::tools::show::{Place, brief};

#[derive(Default)]
pub(super) struct Listing {
    steps: Vec<Step>,
    /// Of the expressions in progress.
    spans: Vec<Span>,
}

impl Listing {
    fn push(&mut self, event: Event) {
        if let Some(&span) = self.spans.last() {
            self.steps.push(Step {
                depth: self.spans.len() - 1,
                span,
                place: Place::default(),
                event,
            });
        }
    }
}

impl Audience for Listing {
    /// The steps, and how many expressions have none.
    type Outcome = (Vec<Step>, usize);

    fn enter(&mut self, code: Node, _: Position, scene: Scene) {
        self.spans.push(code.span());
        self.push(Event::Enter {
            code: brief(code.value(), scene.heap()),
            locals: locals(scene, super::recorder::LOCALS),
        });
    }

    fn pass(&mut self, check: Check) {
        self.push(Event::Pass(check));
    }

    fn give(&mut self, value: Option<Value>, scene: Scene) {
        self.push(value.map_or(Event::NoValue, |value| Event::Value(brief(value, scene.heap()))));
        self.spans.pop();
    }

    fn end(&mut self, error: Option<&Error>, omitted: usize) -> Self::Outcome {
        let Self { mut steps, spans } = std::mem::take(self);
        steps.extend(error.map(|error| Step {
            depth: if omitted > 0 { 0 } else { spans.len().saturating_sub(1) },
            span: error.details().span,
            place: Place::default(),
            event: Event::Fail { check: Check::failed_by(error), rule: error.rule() },
        }));
        (steps, omitted)
    }
}
