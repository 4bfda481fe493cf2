//! The machine that runs compiled code, on a stack of its own.

mod calls;
mod direct;
mod dispatch;
mod environment;
mod frames;
mod late;
mod memory;
mod observer;
mod raise;
mod roots;
mod slow;

use std::io;

use crate::builtins::{Form, Runtime};
use crate::compiler::{Compiled, Compiler, Displacement, Instruction, Need, Op, Reg, Request};
use crate::error::Error;
use crate::heap::load::Located;
use crate::heap::{Sweep, Value};
use crate::language::Limit;
use crate::source::Span;
use direct::Direct;
use memory::FrameSizes;
pub(crate) use observer::{Local, Observer, Reach, Scene};
use roots::Roots;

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
type Flow<T = ()> = Result<T, Stop>;

/// All that the machine knows, besides its roots.
#[derive(Default)]
struct State {
    /// The address of the next instruction.
    pc: usize,
    /// Where the current frame starts on the stack.
    base: usize,
    fuel: Fuel,
    /// How far the native stack may grow before the handlers go back to their loop.
    #[cfg(threaded)]
    lowest_stack_pointer: usize,
    frame_sizes: FrameSizes,
    /// Where the top-level form was written.
    form: Span,
    /// The last form ran into a limit, so it may have left a great deal of garbage.
    overgrown: bool,
    /// The globals alone are far past this limit, so no form may add to them.
    overdraft: Option<Limit>,
}

// A heap value is not `Send`, so this keeps out any that the collector would not find.
const _: fn(&State) -> &dyn Send = |state| state;

#[derive(Clone, Copy, Default)]
struct Fuel {
    /// Calls that may be made before the slow path must look at the stack and the clock.
    calls: Counter,
    /// What is left of the depth limit, besides `calls`.
    spare_depth: usize,
    /// Tail calls that may be made before the slow path must look at the clock.
    loops: Counter,
}

/// A count of what is left. It is signed so that taking one is a single instruction and a jump.
#[derive(Clone, Copy, Default)]
struct Counter(isize);

impl Counter {
    fn new(count: usize) -> Self {
        Self(count as isize)
    }

    fn left(self) -> usize {
        self.0.max(0) as usize
    }

    #[inline(always)]
    fn take(&mut self) -> Option<()> {
        self.0 -= 1;
        (self.0 >= 0).then_some(())
    }
}

/// The stack starts with the top-level form, to keep it alive; its frame comes next.
const FIRST_FRAME: Reg = Reg(1);

pub(crate) struct Machine<'io> {
    pub runtime: Runtime<'io>,
    compiler: Compiler,
    roots: Roots,
    state: State,
    /// What the top-level form returns to.
    exit: Box<[Instruction; 2]>,
    observer: Option<&'io dyn Observer>,
}

impl<'io> Machine<'io> {
    pub fn new(runtime: Runtime<'io>) -> Self {
        let exit =
            [Op::Resume { frame: Displacement::of(FIRST_FRAME), need: Need::Value }, Op::Halt];
        let exit = Box::new(
            exit.map(|op| Instruction { op, handler: dispatch::linker(&op, None).into() }),
        );
        Self {
            runtime,
            compiler: Compiler::default(),
            roots: Roots::default(),
            state: State::default(),
            exit,
            observer: None,
        }
    }

    pub fn observe(&mut self, observer: &'io dyn Observer) {
        self.runtime.observed = true;
        self.observer = Some(observer);
    }

    pub fn evaluate(&mut self, form: Located) -> Result<Outcome, Failed> {
        let started = match self.direct(form.value, Value::NIL) {
            Some(Direct::Value(value)) => return Ok(Outcome::Value(value)),
            Some(Direct::Call(values)) => self.start(form, None, &values),
            None => self.compile_and_start(form),
        };
        started.map_err(|limit| {
            let head = form.value.as_pair().map_or(form.value, |pair| pair.car());
            Failed::Program(self.limit_error_in(limit, head.as_symbol(), form.span))
        })?;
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

    fn compile_and_start(&mut self, form: Located) -> Result<(), Limit> {
        let compiled = match self.compile_form(form) {
            Err(limit) if limit.is_memory() && self.state.overdraft.is_none() => {
                self.roots.stack = vec![form.value];
                self.collect_below(1, Sweep::Full)?;
                self.compile_form(form)?
            }
            other => other?,
        };
        let closure = self.runtime.heap.closure(compiled.code);
        self.start(form, Some(&compiled), &[closure.value()])
    }

    /// Makes the frame of `form`, which comes to the call of a closure on its arguments.
    fn start(
        &mut self,
        form: Located,
        compiled: Option<&Compiled>,
        call: &[Value],
    ) -> Result<(), Limit> {
        // The stack stops making room for the frames of what an earlier form evaluated.
        self.roots.evaluations = Default::default();
        let state = &mut self.state;
        state.frame_sizes.start_form();
        compiled.inspect(|compiled| state.frame_sizes.add_form(compiled));
        (state.form, state.base) = (form.span, FIRST_FRAME.index());
        state.fuel = Fuel { spare_depth: self.runtime.limits.depth, ..Fuel::default() };
        self.reserve_stack()?;

        self.roots.stack[0] = form.value;
        self.set(Reg::RETURN, Value::foreign(self.exit_address()));
        self.roots.stack[FIRST_FRAME.then(Reg::CLOSURE).index()..][..call.len()]
            .copy_from_slice(call);
        self.state.pc = self.closure(self.state.base).code().signature().entry;
        Ok(())
    }

    fn compile_form(&mut self, form: Located) -> Result<Compiled, Limit> {
        let unit = self.compiler.analyze(Request::top_level(form), &mut self.runtime)?;
        self.state.overdraft.filter(|_| !unit.adds_no_data()).map_or(Ok(()), Err)?;
        let code = unit[unit.root()].code;
        let compiled = self.compiler.emit(unit, dispatch::linker, &mut self.runtime)?;
        // An observer is shown the code as it runs.
        if code.form() == Some(Form::Define) && !self.runtime.observed {
            code.forget_lists(&mut self.runtime.heap);
        }
        Ok(compiled)
    }

    /// The return address of the top-level form.
    fn exit_address(&self) -> usize {
        self.exit.as_ptr().wrapping_add(1).expose_provenance()
    }

    fn get(&self, reg: Reg) -> Value {
        self.roots.stack[self.state.base + reg.index()]
    }

    fn set(&mut self, reg: Reg, value: Value) {
        self.roots.stack[self.state.base + reg.index()] = value;
    }

    fn go_on(&mut self) -> Flow {
        self.state.pc += size_of::<Instruction>();
        Ok(())
    }
}
