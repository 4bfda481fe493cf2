//! The code of one procedure, and the side tables that only slow paths read.

use std::cell::{OnceCell, RefCell};
use std::num::NonZeroU32;
use std::ops::Index;

use rustc_hash::FxHashMap;

use super::mistake::Mistake;
use super::tree::Tree;
use super::{Instruction, Level, Node, NodeId, Place, Reg, Title};
use crate::builtins::Builtin;
use crate::error::{Callee, Namesake, Role, Unbound};
use crate::heap::{BuiltinId, Code, Held, Symbol};
use crate::source::Span;

pub(crate) struct Chunk {
    pub instructions: Box<[Instruction]>,
    /// One for each instruction.
    pub sites: Box<[Site]>,
    pub(super) guards: Box<[Guard]>,
    pub(super) calls: Box<[CallSite]>,
    pub(super) slots: Box<[Slot]>,
    pub(super) mistakes: Box<[Mistake]>,
    pub(super) tree: Held<Tree>,
    /// None for a top-level form, and for what was given to `eval`.
    pub(super) header: Option<Span>,
    /// Where the environment is, in late code and the closures that it makes.
    pub environment: Option<Place>,
    /// The late code of each call, for each built-in that its head has been. Few chunks have any.
    pub late: OnceCell<Box<LateCode>>,
}

type LateCode = RefCell<FxHashMap<(CallId, Option<BuiltinId>), Held<Code>>>;

macro_rules! tables {
    ($($id:ident: $field:ident[$item:ty];)*) => {$(
        /// It counts from 1, so that an `Option` of it is no larger.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub(crate) struct $id(NonZeroU32);

        impl $id {
            pub(super) fn push(table: &mut Vec<$item>, item: $item) -> Self {
                table.push(item);
                Self(NonZeroU32::new(table.len() as u32).expect("analysis bounds the tables"))
            }

            pub(super) fn index(self) -> usize {
                self.0.get() as usize - 1
            }
        }

        impl Index<$id> for Chunk {
            type Output = $item;

            fn index(&self, id: $id) -> &$item {
                &self.$field[id.index()]
            }
        }
    )*};
}

tables! {
    GuardId: guards[Guard];
    CallId: calls[CallSite];
    SlotId: slots[Slot];
    MistakeId: mistakes[Mistake];
}

#[derive(Clone, Copy)]
pub(crate) struct Site {
    pub code: NodeId,
    /// The registers from here on hold nothing that is needed.
    pub free: Reg,
    /// The latest check that has been put off.
    pub guard: Option<GuardId>,
    /// The innermost local in scope.
    pub scope: Option<SlotId>,
    /// The call that the instruction is a part of.
    pub call: Option<CallId>,
}

/// A local, as errors and late code need to know it.
#[derive(Clone, Copy)]
pub(crate) struct Slot {
    pub name: NodeId,
    pub storage: Storage,
    pub outer: Option<SlotId>,
}

#[derive(Clone, Copy)]
pub(crate) enum Storage {
    Plain(Place),
    Boxed(Place),
    /// It belongs to an outer procedure, and this one did not capture it.
    Absent,
}

/// A check that the language orders before the next argument, and that the code has put off.
///
/// While the arguments are pure, nobody can tell, unless one of them fails. So whatever fails, the
/// machine first makes these checks, oldest first, and the first of them to fail wins.
#[derive(Clone, Copy)]
pub(crate) struct Guard {
    pub check: Check,
    pub earlier: Option<GuardId>,
}

#[derive(Clone, Copy)]
pub(crate) enum Check {
    /// The type of an argument of a primitive.
    Type { primitive: BuiltinId, call: NodeId, index: u32, src: Reg },
    /// That the head of a call is a procedure with the right count.
    Callee { call: CallId, head: Head },
    /// The type of an argument, if the head of its call is a primitive.
    Argument { call: CallId, head: Head, index: u32, src: Reg },
}

#[derive(Clone, Copy)]
pub(crate) struct CallSite {
    pub level: Level,
    pub count: u32,
    pub want: Want,
    /// Where the callee's frame starts, unless it takes the place of this one.
    pub frame: Reg,
    /// The index of the instruction that makes the call.
    pub op: u32,
}

#[derive(Clone, Copy)]
pub(crate) enum Head {
    Register(Reg),
    /// The global that the call's first item names.
    Global,
}

/// What an expression's context wants of it.
#[derive(Clone, Copy)]
pub(crate) enum Want {
    Effect,
    Value(Reg, Demand),
    /// Return its value, or that it has none.
    Tail,
    /// Return its value, which it must have: the end of an `and` or `or` in tail position.
    Last(Demand),
}

/// A position that needs a value, and the code in it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Demand {
    pub role: Role,
    pub code: NodeId,
}

impl Chunk {
    pub fn of(code: &Code) -> &Self {
        code.payload().downcast_ref().expect("the compiler makes all code")
    }

    pub fn title(code: Code) -> Option<Title> {
        Some(Title { name: code.signature().name, header: Self::of(&code).header? })
    }

    /// The procedure that `code` is, for an error about its count.
    pub fn callee(code: Code) -> Callee {
        let chunk = Self::of(&code);
        let is_parameter = |slot: &&Slot| {
            matches!(
                slot.storage,
                Storage::Plain(Place::Register(_)) | Storage::Boxed(Place::Register(_))
            )
        };
        let slots = chunk.slots.iter().filter(is_parameter).take(code.signature().arity as usize);
        let title = Self::title(code).expect("a program can hold only procedures that it wrote");
        title.callee(slots.map(|slot| chunk.name(slot)))
    }

    pub(super) fn bytes(&self) -> usize {
        let tables = [
            size_of_val(&*self.instructions),
            size_of_val(&*self.sites),
            size_of_val(&*self.guards),
            size_of_val(&*self.calls),
            size_of_val(&*self.slots),
            size_of_val(&*self.mistakes),
        ];
        // The allocator rounds each one up.
        size_of::<Self>() + tables.iter().map(|bytes| bytes + 16).sum::<usize>()
    }

    pub fn node(&self, id: NodeId) -> Node {
        Node { tree: *self.tree, id }
    }

    pub fn name(&self, slot: &Slot) -> Symbol {
        self.node(slot.name).symbol().expect("a local's name is a symbol")
    }

    pub fn address(&self, index: usize) -> usize {
        self.instructions.as_ptr().wrapping_add(index).expose_provenance()
    }

    pub fn site(&self, address: usize) -> Site {
        self.sites[(address - self.address(0)) / size_of::<Instruction>()]
    }

    /// The locals around `site`, innermost first.
    pub fn scope(&self, site: Site) -> impl Iterator<Item = SlotId> {
        std::iter::successors(site.scope, |&slot| self[slot].outer)
    }

    /// What is known of `name`, which has no value at `site`.
    pub fn unbound(&self, site: Site, name: Symbol) -> Unbound {
        let slots = || self.scope(site).map(|slot| &self[slot]);
        let namesake = slots().find(|slot| self.name(slot) == name).map(|slot| {
            let span = self.node(slot.name).span();
            match slot.storage {
                Storage::Absent => Namesake::Uncaptured(span),
                _ => Namesake::Undefined(span),
            }
        });
        let in_scope = slots().take(Unbound::NEAREST_LOCALS).map(|slot| self.name(slot).into());
        Unbound { name: name.into(), namesake, in_scope: in_scope.collect() }
    }

    /// The checks that have been put off at `site`, oldest first.
    pub fn pending_checks(&self, site: Site) -> Vec<Check> {
        pending_checks(&self.guards, site.guard)
    }
}

impl Check {
    /// The check of argument `index` of a call to `primitive`.
    pub(super) fn of(primitive: &Builtin, call: Node, index: usize, src: Reg) -> Self {
        Self::Type { primitive: primitive.id(), call: call.id, index: index as u32, src }
    }
}

pub(super) fn pending_checks(guards: &[Guard], latest: Option<GuardId>) -> Vec<Check> {
    let guard = |id: GuardId| &guards[id.index()];
    let chain = std::iter::successors(latest.map(guard), |later| later.earlier.map(guard));
    let mut checks: Vec<_> = chain.map(|guard| guard.check).collect();
    checks.reverse();
    checks
}
