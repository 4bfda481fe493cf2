//! Every heap value that the machine keeps from one instruction to the next.

use super::environment::Shared;
use super::late::Evaluations;
use crate::heap::Value;

/// The methods name every field, so a new one does not compile until each has dealt with it.
#[derive(Default)]
pub(super) struct Roots {
    /// The top-level form, and then the frames.
    pub stack: Vec<Value>,
    /// The locals that late code can reach, in the order of their frames.
    pub shared: Vec<Shared>,
    pub evaluations: Evaluations,
}

impl Roots {
    /// Drops all but the first `live` registers, and what is kept only to save time.
    pub fn trim(&mut self, live: usize) {
        let Self { stack, shared, evaluations } = self;
        stack.truncate(live);
        shared.truncate(shared.partition_point(|local| local.base < live));
        *evaluations = Evaluations::default();
    }

    /// All that is left after [`Self::trim`].
    pub fn all(&self) -> impl Iterator<Item = Value> + Clone {
        let Self { stack, shared, evaluations: _ } = self;
        stack.iter().copied().chain(shared.iter().flat_map(Shared::values))
    }

    /// The memory of the first `live` registers, and of what goes with them.
    pub fn bytes(&self, live: usize) -> usize {
        let Self { stack, shared, evaluations: _ } = self;
        size_of_val(&stack[..live]) + shared.capacity() * size_of::<Shared>()
    }
}
