//! Evaluates a simple form straight from its pairs, because compiling what runs once is a waste.
//!
//! Most top-level forms of a test are simple, and so is most of what programs give to `eval`: the
//! language has no `apply`, so they build calls. Nothing here has an effect or raises an error. At
//! the first doubt it gives up, and the whole form is compiled as if this had never looked at it.
//!
//! No program can tell the two ways apart: this takes only a form that the compiler would take too,
//! parts that are never evaluated included, and only where compiled code would have room for its frame.

#[cfg(test)]
mod tests;

use super::Machine;
use super::calls::Arguments;
use super::dispatch::callee;
use crate::builtins::{Action, Builtin, Form};
use crate::compiler::{builtin_of, is_quotation};
use crate::heap::{Heap, Value};

/// How deep a simple form can be. That bounds the work, even on data with cycles.
const DEPTH: usize = 4;

pub(super) enum Direct {
    Value(Value),
    /// The form ends in a call: a closure, and the right number of arguments for it.
    Call(Arguments),
}

impl Machine<'_> {
    pub(super) fn direct(&mut self, form: Value, environment: Value) -> Option<Direct> {
        let depth = DEPTH.min(self.runtime.limits.nesting);
        let is_allowed = self.observer.is_none() && self.state.overdraft.is_none();
        let mut walker = Walker { heap: &mut self.runtime.heap, environment };
        let direct = is_allowed.then(|| walker.last(form, depth))?;
        #[cfg(test)]
        let direct = direct.filter(|_| tests::take_shortcut());
        direct
    }
}

/// Whether no limit of the compiler can object to `code`.
fn is_small(code: Value, depth: usize) -> bool {
    let Some(pair) = code.as_pair() else { return true };
    let are_small = |items: Arguments| {
        is_small(pair.car(), depth - 1) && items.iter().all(|&item| is_small(item, depth - 1))
    };
    depth > 0 && (is_quotation(pair) || operands(pair.cdr()).is_some_and(are_small))
}

struct Walker<'a> {
    heap: &'a mut Heap,
    environment: Value,
}

impl Walker<'_> {
    /// Evaluates `code`, but for the call of a closure that it may end in.
    fn last(&mut self, code: Value, depth: usize) -> Option<Direct> {
        let Some(pair) = code.as_pair() else {
            return self.atom(code).map(Direct::Value);
        };
        let (depth, head) = (depth.checked_sub(1)?, self.atom(pair.car())?);
        let mut operands = operands(pair.cdr())?;
        let Some(builtin) = head.as_builtin().map(Builtin::of) else {
            callee(head, operands.len() as u32)?;
            self.all(&mut operands, depth)?;
            operands.insert(0, head);
            return Some(Direct::Call(operands));
        };
        // A form under another name is late code, which takes a call of its own.
        if builtin.form().is_some() && builtin_of(pair.car()).is_none() {
            return None;
        }
        match (builtin.action, &operands[..]) {
            (Action::Form(Form::Quote), &[datum]) => Some(Direct::Value(datum)),
            (Action::Form(Form::If), &[test, _] | &[test, _, _]) => {
                let (arm, other) = if self.value(test, depth)?.is_nil() { (2, 1) } else { (1, 2) };
                operands.get(other).is_none_or(|&skipped| is_small(skipped, depth)).then_some(())?;
                self.last(*operands.get(arm)?, depth)
            }
            (action, [_] | [_, _]) if builtin.form().is_none() => {
                self.all(&mut operands, depth)?;
                let ends = [operands[0], operands[operands.len() - 1]];
                action.quick(self.heap, operands.len() as u32, ends).map(Direct::Value)
            }
            _ => None,
        }
    }

    fn value(&mut self, code: Value, depth: usize) -> Option<Value> {
        match self.last(code, depth)? {
            Direct::Value(value) => Some(value),
            Direct::Call(_) => None,
        }
    }

    /// Replaces each operand with its value.
    fn all(&mut self, operands: &mut [Value], depth: usize) -> Option<()> {
        operands.iter_mut().try_for_each(|code| self.value(*code, depth).map(|value| *code = value))
    }

    fn atom(&self, code: Value) -> Option<Value> {
        let Some(name) = code.as_symbol() else {
            return code.as_pair().is_none().then_some(code);
        };
        let value = name.builtin().map_or_else(|| self.environment.look_up(name), Value::builtin);
        (value != Value::UNBOUND).then_some(value)
    }
}

/// The items of `list`, if it is proper and short.
fn operands(mut list: Value) -> Option<Arguments> {
    let mut items = Arguments::new();
    while let Some(pair) = list.as_pair().filter(|_| items.len() + 1 < items.inline_size()) {
        items.push(pair.car());
        list = pair.cdr();
    }
    list.is_nil().then_some(items)
}
