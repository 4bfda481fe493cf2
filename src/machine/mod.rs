//! The machine that runs compiled code, on a stack of its own.

mod calls;
mod dispatch;
mod eval;
mod frames;
mod memory;
mod observer;
mod raise;
mod shortcuts;
mod slow;

use std::io;

use crate::builtins::Runtime;
use crate::compiler::{self, Chunk, Need, Op, Reg};
use crate::error::Error;
use crate::heap::Value;
use crate::heap::load::Located;
use memory::FrameSizes;
pub(crate) use observer::Observer;
use shortcuts::Shortcuts;

/// How a top-level form ended, if it did not fail.
#[derive(Clone, Copy)]
pub(crate) enum Outcome {
    /// Valid until the machine is next run or tidied.
    Value(Value),
    /// A definition: no value, and no error.
    Silent,
    Exit,
}

#[derive(Debug)]
pub(crate) enum Failed {
    Program(Error),
    Io(io::Error),
}

/// Why the machine stops.
enum Stop {
    Done(Outcome),
    Failed(Failed),
}

impl From<io::Error> for Stop {
    fn from(error: io::Error) -> Self {
        Self::Failed(Failed::Io(error))
    }
}

/// What a slow path gives: `Ok` to go on at the machine's state.
type Flow = Result<(), Stop>;

#[derive(Clone, Copy, Default)]
struct State {
    /// The address of the next instruction.
    pc: usize,
    /// Where the current frame starts on the stack.
    base: usize,
    fuel: Fuel,
}

#[derive(Clone, Copy, Default)]
struct Fuel {
    /// Calls that may be made before the slow path must look at the stack and the clock.
    calls: usize,
    /// What is left of the depth limit, besides `calls`.
    spare_depth: usize,
    /// Tail calls that may be made before the slow path must look at the clock.
    loops: usize,
}

/// The stack starts with the top-level form, to keep it alive; its frame comes next.
const FIRST_FRAME: Reg = Reg(1);

pub(crate) struct Machine<'io> {
    pub runtime: Runtime<'io>,
    stack: Vec<Value>,
    state: State,
    frame_sizes: FrameSizes,
    shortcuts: Shortcuts,
    form: Located,
    /// What the top-level form returns to.
    exit: Box<[Op; 2]>,
    /// The last form ran into a limit, so it may have left a great deal of garbage.
    overgrown: bool,
    observer: Option<&'io dyn Observer>,
}

impl<'io> Machine<'io> {
    pub fn new(runtime: Runtime<'io>) -> Self {
        let resume = Op::Resume { frame: FIRST_FRAME, need: Need::Value };
        Self {
            runtime,
            stack: Vec::new(),
            state: State::default(),
            frame_sizes: FrameSizes::default(),
            shortcuts: Shortcuts::default(),
            form: Located { value: Value::NIL, span: Default::default() },
            exit: Box::new([resume, Op::Halt]),
            overgrown: false,
            observer: None,
        }
    }

    pub fn observe(&mut self, observer: &'io dyn Observer) {
        self.runtime.observed = true;
        self.observer = Some(observer);
    }

    pub fn evaluate(&mut self, form: Located) -> Result<Outcome, Failed> {
        self.form = form;
        self.frame_sizes.start_form();
        self.shortcuts.start_form();
        let compiled = compiler::compile(form, &mut self.runtime)
            .map_err(|limit| Failed::Program(self.limit_error(limit, form)))?;
        if let Some(observer) = self.observer {
            observer.compiled(&Chunk::of(&compiled.code).unit, None);
        }
        let closure = self.adopt(&compiled);

        let spare_depth = self.runtime.limits.depth;
        let pc = compiled.code.signature().entry;
        self.state =
            State { pc, base: FIRST_FRAME.index(), fuel: Fuel { spare_depth, ..Fuel::default() } };
        self.make_room();
        self.stack[0] = form.value;
        self.set(Reg::RETURN, Value::foreign(self.exit_address()));
        self.set(Reg::CLOSURE, closure);
        loop {
            let op = self.dispatch();
            if let Op::Halt = op {
                return Ok(Outcome::Value(self.get(FIRST_FRAME)));
            }
            match self.slow(op) {
                Ok(()) => {}
                Err(Stop::Done(outcome)) => return Ok(outcome),
                Err(Stop::Failed(failure)) => return Err(failure),
            }
        }
    }

    fn exit_address(&self) -> usize {
        self.exit.as_ptr().expose_provenance()
    }

    fn get(&self, reg: Reg) -> Value {
        self.stack[self.state.base + reg.index()]
    }

    fn set(&mut self, reg: Reg, value: Value) {
        self.stack[self.state.base + reg.index()] = value;
    }

    fn go_on(&mut self) -> Flow {
        self.state.pc += size_of::<Op>();
        Ok(())
    }
}
