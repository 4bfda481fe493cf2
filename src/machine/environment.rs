//! The locals around a call, as an environment in which late code finds them by name.
//!
//! A boxed local lends its box. A local in a register gets a new box with a copy of its value, and
//! an assignment to that box is passed on to the register for as long as the local is in scope. So
//! compiled code reads its registers as ever, and pays nothing for calls that never need this.
//!
//! Frames end without notice. To tell a frame from a later one in the same place, it is given its
//! own copy of its closure, which no other frame can have.

use smallvec::SmallVec;

use super::Machine;
use super::frames::Point;
use crate::compiler::{Place, Reg, SlotId, Storage, Want};
use crate::heap::{Binding, Closure, Symbol, Value};

/// A local that is in an environment. Its frame may have ended since.
#[derive(Clone, Copy)]
pub(super) struct Shared {
    pub base: usize,
    marker: Closure,
    slot: SlotId,
    /// Its serial number is this entry's index.
    binding: Binding,
}

impl Shared {
    pub fn values(&self) -> [Value; 2] {
        let Self { base: _, marker, slot: _, binding } = self;
        [marker.value(), binding.value()]
    }
}

impl Machine<'_> {
    /// The environment at `call`, an instruction of the current frame. It is nil if it is empty.
    pub(super) fn environment(&mut self, call: Point) -> Value {
        let (chunk, base, running) = (call.chunk(), self.state.base, self.closure(self.state.base));
        let outermost = chunk.environment.map_or(Value::NIL, |place| self.read(place));
        let present = |&slot: &SlotId| !matches!(chunk[slot].storage, Storage::Absent);
        let slots: SmallVec<[_; 8]> = chunk.scope(call.site()).filter(present).collect();
        if slots.is_empty() {
            return outermost;
        }

        let shared = &mut self.roots.shared;
        let ended = |local: &mut Shared| {
            local.base >= base && (local.base, local.marker) != (base, running)
        };
        while shared.pop_if(ended).is_some() {}
        let first = shared.iter().rposition(|local| local.base < base).map_or(0, |last| last + 1);
        let marker =
            if first < shared.len() { running } else { self.runtime.heap.copy_closure(running) };
        // A local that is shared already keeps its box, so that all who have it see each assignment.
        let known = shared[first..].iter().zip(slots.iter().rev());
        let known = known.take_while(|(local, slot)| local.slot == **slot).count();
        shared.truncate(first + known);
        let mut environment = shared[first..].last().map_or(outermost, |last| last.binding.value());
        self.set(Reg::CLOSURE, marker.value());

        for slot in slots.into_iter().rev().skip(known) {
            let variable = match chunk[slot].storage {
                Storage::Boxed(place) => self.read(place).as_variable().expect("it is boxed"),
                Storage::Plain(place) => {
                    let value = self.read(place);
                    self.runtime.heap.variable(value)
                }
                Storage::Absent => continue,
            };
            let shared = &mut self.roots.shared;
            let (name, serial) = (chunk.name(&chunk[slot]), shared.len());
            let binding = self.runtime.heap.bind(name, variable, environment, serial as u32);
            if serial == shared.capacity() {
                // Doubling could take more than the allowance keeps free.
                shared.reserve_exact(serial / 8 + 16);
            }
            shared.push(Shared { base, marker, slot, binding });
            environment = binding.value();
        }
        environment
    }

    /// Sets the innermost `name` of `environment`, or else the global.
    pub(super) fn assign(&mut self, environment: Value, name: Symbol, value: Value) {
        let Some(binding) = environment.binding(name) else {
            return self.runtime.heap.define(name, value);
        };
        self.runtime.heap.assign(binding.variable(), value);
        if let Some(register) = self.register_of(binding) {
            self.roots.stack[register] = value;
        }
    }

    /// The index on the stack of the register that `binding` is a copy of, while that is in use.
    fn register_of(&self, binding: Binding) -> Option<usize> {
        let local =
            self.roots.shared.get(binding.serial()).filter(|local| local.binding == binding)?;
        let (base, address) = self.callers().find(|&(base, _)| base <= local.base)?;
        if (base, self.closure(base)) != (local.base, local.marker) {
            return None;
        }
        let waiting = self.point(base, address);
        let chunk = waiting.chunk();
        // The last call of an `and` or `or` has taken its caller's registers.
        let in_use = !matches!(waiting.call().want, Want::Last(_))
            && chunk.scope(waiting.site()).any(|slot| slot == local.slot);
        match chunk[local.slot].storage {
            Storage::Plain(Place::Register(reg)) if in_use => Some(base + reg.index()),
            _ => None,
        }
    }

    pub(super) fn read(&self, place: Place) -> Value {
        match place {
            Place::Register(reg) => self.get(reg),
            Place::Captured(index) => self.closure(self.state.base).captures()[index as usize],
        }
    }
}
