//! What was still to be evaluated when an error came.

use super::Waiting;
use super::rewriter::{Frame, Slot, quoted};
use super::term::Term;
use crate::error::Error;
use crate::language::Rule;

/// The parts of `term` that follow the one at `path`, the nearest first.
fn later(term: &Term, path: &[usize]) -> Vec<Waiting> {
    let Some((&index, rest)) = path.split_first() else { return Vec::new() };
    let mut items = term.items().iter().skip(index);
    let mut parts = items.next().map(|item| later(item, rest)).unwrap_or_default();
    parts.extend(items.map(|item| Waiting::Code(quoted(item))));
    parts
}

/// All that waits in `frames`, from the inside out, and the rules by which `error` came before that.
pub(super) fn waiting(frames: &[Frame], error: &Error) -> (Vec<Waiting>, Vec<Rule>) {
    let (mut parts, mut order) = (Vec::new(), Vec::new());
    if let Some(frame) = frames.last() {
        // The checks of a call's head and count come before any of its parts has ended.
        let head = error.rule_of_order().map(|_| &[0][..]);
        parts = later(&frame.written, frame.reached.as_deref().or(head).unwrap_or_default());
        order.extend(
            (!parts.is_empty()).then(|| error.rule_of_order().unwrap_or(Rule::ArgumentOrder)),
        );
    }
    for [outer, inner] in frames.array_windows().rev() {
        let rule = match &inner.slot {
            Slot::Part(path) => {
                parts.extend(later(&outer.written, path));
                if path[0] == 0 { Rule::HeadFirst } else { Rule::ArgumentOrder }
            }
            Slot::Whole if inner.has_sequel => {
                parts.push(Waiting::Body(quoted(&outer.term)));
                Rule::ArgumentOrder
            }
            Slot::Whole | Slot::Unseen => continue,
        };
        order.extend((!order.contains(&rule)).then_some(rule));
    }
    (parts, order)
}
