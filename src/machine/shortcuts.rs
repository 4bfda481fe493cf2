//! Recent answers of two slow paths. They keep nothing alive, so each collection forgets them.

use crate::heap::Value;

const DETOURS: usize = 32;
const EVALUATIONS: usize = 8;

pub(super) struct Shortcuts {
    /// An instruction's address, the head that it met, and the detour that it took for it.
    detours: [(usize, Value, usize); DETOURS],
    /// The closure that a datum compiled to, newest last.
    evaluations: Vec<(EvalKey, Value)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct EvalKey {
    /// Code that was built at run time has the spans of the `eval` that it was compiled for.
    pub call: usize,
    pub datum: Value,
    /// The datum is still the same code only if no pair has changed.
    pub pair_changes: u64,
}

impl Default for Shortcuts {
    fn default() -> Self {
        Self { detours: [(0, Value::NIL, 0); DETOURS], evaluations: Vec::new() }
    }
}

#[inline(always)]
fn slot(address: usize, head: Value) -> usize {
    (address / 8 + head.as_builtin().map_or(0, |id| id.0.into())) % DETOURS
}

impl Shortcuts {
    #[inline(always)]
    pub fn detour(&self, address: usize, head: Value) -> Option<usize> {
        let (known_address, known_head, entry) = self.detours[slot(address, head)];
        (known_address == address && known_head == head).then_some(entry)
    }

    pub fn add_detour(&mut self, address: usize, head: Value, entry: usize) {
        self.detours[slot(address, head)] = (address, head, entry);
    }

    pub fn evaluation(&self, key: EvalKey) -> Option<Value> {
        self.evaluations.iter().rfind(|(known, _)| *known == key).map(|&(_, closure)| closure)
    }

    pub fn add_evaluation(&mut self, key: EvalKey, closure: Value) {
        if self.evaluations.len() == EVALUATIONS {
            self.evaluations.remove(0);
        }
        self.evaluations.push((key, closure));
    }

    /// The stack stops making room for the frames of what an earlier form evaluated.
    pub fn start_form(&mut self) {
        self.evaluations.clear();
    }
}
