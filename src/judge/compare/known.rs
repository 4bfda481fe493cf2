//! The built-ins that a program has shown to know. Where it refuses one of them, something else is wrong.

use rustc_hash::FxHashSet;

use crate::language::feature::{Feature, Name, Owner};
use crate::oracle::Turn;

#[derive(Default)]
pub(crate) struct KnownNames(FxHashSet<Name>);

impl KnownNames {
    pub(super) fn contains(&self, name: Name) -> bool {
        self.0.contains(&name)
    }

    /// Learns from a right answer. An error shows too little: a name may only be in a table of counts.
    pub(super) fn learn(&mut self, turn: &Turn) {
        let called = turn.features.iter().filter_map(|feature| match feature {
            Feature::Takes(Owner::Builtin(name), _) if turn.error.is_none() => Some(name),
            _ => None,
        });
        self.0.extend(called);
    }
}
