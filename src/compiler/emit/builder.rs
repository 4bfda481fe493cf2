//! A chunk in the making: its instructions, labels, registers, locals and postponed checks.

use crate::builtins::{Builtin, Type};
use crate::compiler::chunk::{self, Guard, GuardId, MistakeId};
use crate::compiler::mistake::Mistake;
use crate::compiler::unit::Few;
use crate::compiler::{
    CallId, CallSite, Check, Chunk, Instruction, Linker, Node, NodeId, Offset, Op, OpKind, Place,
    Reg, Site, Slot, SlotId, Storage, Title,
};
use crate::heap::{Code, Heap, Pool, Signature};

/// A place ahead, and the jumps that wait for it.
#[derive(Default)]
pub(super) struct Label {
    jumps: Few<usize>,
    /// The longest run of instructions that ends in one of them.
    run: usize,
}

/// What an expression finds when it starts, and leaves as it found.
#[derive(Clone, Copy)]
pub(super) struct State {
    code: NodeId,
    free: Reg,
    guard: Option<GuardId>,
    scope: Option<SlotId>,
}

/// The tables of a chunk while they grow.
#[derive(Default)]
pub(in crate::compiler) struct Buffers {
    ops: Vec<Op>,
    sites: Vec<Site>,
    guards: Vec<Guard>,
    calls: Vec<CallSite>,
    slots: Vec<Slot>,
    mistakes: Vec<Mistake>,
}

pub(super) struct Builder {
    pub pool: Pool,
    tables: Buffers,
    state: State,
    highest_free: Reg,
    /// The latest instruction that something jumps to, which must not be merged into the one before.
    last_target: usize,
    /// The most instructions that can have run, here, since one that always jumps.
    run: usize,
}

/// What a finished procedure says of itself, besides its instructions.
pub(super) struct Description {
    pub code: Node,
    pub title: Option<Title>,
    pub arity: usize,
    pub captures: usize,
    pub environment: Option<Place>,
}

impl Builder {
    pub fn new(code: NodeId, spare: &mut Vec<Buffers>) -> Self {
        let free = Reg::ARGUMENTS;
        Self {
            pool: Pool::default(),
            tables: spare.pop().unwrap_or_default(),
            state: State { code, free, guard: None, scope: None },
            highest_free: free,
            last_target: 0,
            run: 0,
        }
    }

    pub fn finish(
        mut self,
        description: Description,
        linker: Linker,
        heap: &mut Heap,
        spare: &mut Vec<Buffers>,
    ) -> Code {
        let Description { code, title, arity, captures, environment } = description;
        let link = |(index, op): (usize, &Op)| Instruction {
            op: *op,
            handler: linker(op, self.tables.ops.get(index + 1)).into(),
        };
        let chunk = Chunk {
            instructions: self.tables.ops.iter().enumerate().map(link).collect(),
            sites: drain(&mut self.tables.sites),
            guards: drain(&mut self.tables.guards),
            calls: drain(&mut self.tables.calls),
            slots: drain(&mut self.tables.slots),
            mistakes: drain(&mut self.tables.mistakes),
            tree: self.pool.hold(heap, code.tree),
            header: title.map(|title| title.header),
            environment,
            late: Default::default(),
        };
        self.tables.ops.clear();
        spare.push(self.tables);
        let signature = Signature {
            arity: arity as u32,
            captures: captures as u32,
            entry: chunk.address(0),
            name: title.and_then(|title| title.name),
        };
        let bytes = chunk.bytes();
        heap.code(signature, chunk, self.pool, bytes)
    }

    /// A result is written to the first free register before that is taken, so it counts.
    pub fn frame_size(&self) -> usize {
        self.highest_free.index() + 1
    }

    pub fn enter(&mut self, code: NodeId) -> State {
        let outer = self.state;
        self.state.code = code;
        outer
    }

    pub fn state(&self) -> State {
        self.state
    }

    pub fn leave(&mut self, outer: State) {
        self.state = outer;
    }

    pub fn free(&self) -> Reg {
        self.state.free
    }

    pub fn take_register(&mut self) -> Reg {
        let reg = self.state.free;
        self.take_registers_before(reg.plus(1));
        reg
    }

    pub fn take_registers_before(&mut self, free: Reg) {
        self.state.free = self.state.free.max(free);
        self.highest_free = self.highest_free.max(free);
    }

    /// Brings a local into scope, until the current expression ends.
    pub fn declare(&mut self, name: NodeId, storage: Storage) {
        let slot = Slot { name, storage, outer: self.state.scope };
        self.state.scope = Some(SlotId::push(&mut self.tables.slots, slot));
    }

    pub fn push(&mut self, op: Op) {
        self.push_for(op, None);
    }

    /// Adds an instruction, which may be a part of `call`.
    pub fn push_for(&mut self, op: Op, call: Option<CallId>) {
        if self.run == OpKind::LONGEST_RUN {
            self.run = 0;
            self.push(Op::Jump { to: Offset::NEXT });
        }
        self.run = if op.kind().always_jumps() { 0 } else { self.run + 1 };
        self.push_operand(op, call);
    }

    /// Adds what the latest instruction reads as its operand, with nothing in between.
    pub fn push_operand(&mut self, op: Op, call: Option<CallId>) {
        let State { code, free, guard, scope } = self.state;
        self.tables.ops.push(op);
        self.tables.sites.push(Site { code, free, guard, scope, call });
    }

    pub fn raise(&mut self, mistake: Mistake) {
        let mistake = MistakeId::push(&mut self.tables.mistakes, mistake);
        self.push(Op::Raise { mistake });
    }

    pub fn copy(&mut self, dst: Reg, src: Reg) {
        let mergeable = self.last_target < self.tables.ops.len();
        match self.tables.ops.last_mut() {
            Some(last @ &mut Op::Move { dst: first_dst, src: first_src }) if mergeable => {
                *last = Op::MoveTwo { dst: first_dst, src: first_src, dst2: dst, src2: src };
            }
            _ => self.push(Op::Move { dst, src }),
        }
    }

    pub fn jump(&mut self, op: Op, label: &mut Label) {
        self.push(op);
        label.jumps.push(self.tables.ops.len() - 1);
        label.run = label.run.max(self.run);
    }

    pub fn land(&mut self, label: Label) {
        self.last_target = self.tables.ops.len();
        self.run = self.run.max(label.run);
        label.jumps.into_iter().for_each(|jump| self.aim(jump, self.last_target));
    }

    fn aim(&mut self, jump: usize, target: usize) {
        let bytes = (target as isize - jump as isize) * size_of::<Instruction>() as isize;
        self.tables.ops[jump]
            .set_target(Offset(bytes.try_into().expect("analysis bounds the size of a unit")));
    }

    pub fn begin_call(&mut self, call: CallSite) -> CallId {
        CallId::push(&mut self.tables.calls, call)
    }

    /// Adds the instruction that makes `call`.
    pub fn push_call(&mut self, op: Op, call: CallId) {
        self.push_for(op, Some(call));
        self.tables.calls[call.index()].op = self.tables.ops.len() as u32 - 1;
        if let Op::CallSelf { .. } | Op::TailCallSelf { .. } = op {
            self.aim(self.tables.ops.len() - 1, 0);
        }
    }

    /// Puts off `check` until the instruction that uses the value, which makes it anyway.
    pub fn postpone(&mut self, check: Check) {
        let guard = Guard { check, earlier: self.state.guard };
        self.state.guard = Some(GuardId::push(&mut self.tables.guards, guard));
    }

    /// Drops the checks that were put off, because an instruction makes them itself.
    pub fn forget_checks(&mut self) {
        self.state.guard = None;
    }

    /// Makes the checks of types that were put off, because what follows has effects.
    #[inline]
    pub fn make_checks(&mut self) {
        if self.state.guard.is_some() {
            self.emit_checks();
        }
    }

    fn emit_checks(&mut self) {
        for check in chunk::pending_checks(&self.tables.guards, self.state.guard) {
            let Check::Type { primitive, index, src, .. } = check else {
                unreachable!("a call makes its own checks before an argument with effects");
            };
            match Builtin::of(primitive).type_of(index as usize) {
                Type::Number => self.push(Op::CheckNumber { dst: src, src }),
                expected => self.push(Op::Check { src, expected }),
            }
        }
        self.forget_checks();
    }
}

/// The items of `buffer`, which keeps its memory.
fn drain<T: Copy>(buffer: &mut Vec<T>) -> Box<[T]> {
    let items = buffer.as_slice().into();
    buffer.clear();
    items
}
