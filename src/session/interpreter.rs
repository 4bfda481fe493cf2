//! Reads one form and evaluates it: the step that sessions, scripts and strings have in common.

use std::io::{self, BufWriter, Read, Write};

use super::losses::Losses;
use super::{Collection, Config, Destination, Mode};
use crate::builtins::{Announce, Builtin, Runtime};
use crate::error::{Error, ErrorKind};
use crate::heap::load::{self, Located, Origins};
use crate::heap::{Heap, Value};
use crate::language::{Limit, Watch};
use crate::machine::{Failed, Machine, Observer, Outcome};
use crate::printer::PrintError;
use crate::report::{self, Renderer};
use crate::source::{SourceId, Span};
use crate::syntax::{ReadError, Reader};

/// What came of one read.
pub(crate) enum Step {
    /// Valid until the next step.
    Value(Value),
    Silent,
    Exit,
    Error(Error),
    /// The user gave up on the form while typing it.
    Abandoned,
}

pub(crate) struct Interpreter<'io> {
    pub config: Config,
    machine: Machine<'io>,
    /// The program, if `read` has another input.
    script: Option<Reader<'io>>,
    /// The text of the last step's form, or of what was read of it.
    pub form: Span,
    losses: Losses,
    /// Is told of each form before that is evaluated.
    watcher: Option<&'io dyn Fn(Span)>,
}

impl<'io> Interpreter<'io> {
    /// The program and `read` share `input`.
    pub fn new(config: &Config, input: impl Read + 'io, output: impl Write + 'io) -> Self {
        Self::assemble(config, None, config.reader(SourceId::Program, input), Box::new(output))
    }

    /// `read` takes `data`, and definitions are not announced.
    pub fn for_script(
        config: &Config,
        program: impl Read + 'io,
        data: impl Read + 'io,
        output: impl Write + 'io,
    ) -> Self {
        let script = Some(config.reader(SourceId::Program, program));
        Self::assemble(config, script, config.reader(SourceId::Data, data), Box::new(output))
    }

    fn assemble(
        config: &Config,
        script: Option<Reader<'io>>,
        input: Reader<'io>,
        output: Box<dyn Write + 'io>,
    ) -> Self {
        let mut heap = Heap::new(config.limits.memory);
        if config.collection == Collection::AtEveryAllocation {
            heap.stress();
        }
        for (id, builtin) in Builtin::all(config.dialect) {
            heap.reserve(builtin.name, id);
        }
        let runtime = Runtime {
            heap,
            dialect: config.dialect,
            limits: config.limits,
            input,
            output: BufWriter::with_capacity(32 << 10, output),
            watched_output: config.destination == Destination::Terminal,
            watch: Watch::new(config.interrupt.clone(), config.limits.time),
            announce: if script.is_some() { Announce::Never } else { Announce::WhenVerbose },
            verbose: true,
            observed: false,
        };
        Self {
            config: config.clone(),
            machine: Machine::new(runtime),
            script,
            form: Span::default(),
            losses: Losses::default(),
            watcher: None,
        }
    }

    pub fn observe(&mut self, observer: &'io dyn Observer) {
        self.machine.observe(observer);
    }

    /// Tells `watcher` of each form, and writes all output at once.
    #[cfg(feature = "page")]
    pub fn watch(&mut self, watcher: &'io dyn Fn(Span)) {
        (self.watcher, self.runtime().watched_output) = (Some(watcher), true);
    }

    pub fn runtime(&mut self) -> &mut Runtime<'io> {
        &mut self.machine.runtime
    }

    pub fn output(&mut self) -> &mut impl Write {
        &mut self.machine.runtime.output
    }

    pub fn reader(&self) -> &Reader<'io> {
        self.script.as_ref().unwrap_or(&self.machine.runtime.input)
    }

    /// The program's reader, with the output that it flushes before it waits.
    pub fn reading(&mut self) -> (&mut Reader<'io>, &mut dyn Write, &mut Heap) {
        let Runtime { input, output, heap, .. } = &mut self.machine.runtime;
        (self.script.as_mut().unwrap_or(input), output, heap)
    }

    /// Frees what no global holds, for a tool that reads without evaluating.
    pub fn tidy(&mut self) {
        self.machine.tidy();
    }

    /// The same, and returns that memory to the system.
    pub fn shrink(&mut self) {
        self.machine.shrink();
    }

    /// Reads the next form. No earlier value outlives this, unless a global holds it.
    fn read(&mut self) -> Result<Located, ReadError> {
        self.machine.tidy();
        // A strict session turns its errors into plain lines, which show no span inside a form.
        let shows_spans = self.config.mode == Mode::Friendly || self.script.is_some();
        let origins = if shows_spans && self.config.dialect.rules().evaluates {
            Origins::Keep
        } else {
            Origins::Skip
        };
        let (reader, output, heap) = self.reading();
        load::read(reader, output, heap, origins)
    }

    pub fn step(&mut self) -> io::Result<Step> {
        let mut step = self.read_and_evaluate()?;
        if let (Step::Error(error), Mode::Friendly) = (&mut step, self.config.mode) {
            let Runtime { input, heap, .. } = &self.machine.runtime;
            report::offer_globals(error, heap.globals());
            self.losses.after(error, self.form, self.script.as_ref().unwrap_or(input).source());
        }
        Ok(step)
    }

    fn read_and_evaluate(&mut self) -> io::Result<Step> {
        let read = self.read();
        self.form = self.reader().last_read();
        let form = match read {
            Ok(form) => form,
            Err(ReadError::Syntax(error)) => {
                return Ok(Step::Error(Error::syntax(error, self.config.dialect)));
            }
            Err(ReadError::Interrupted) => return Ok(Step::Abandoned),
            Err(ReadError::Io(error)) => return Err(error),
        };
        self.runtime().watch.restart();
        if !self.config.dialect.rules().evaluates {
            return Ok(if is_exit(form.value) { Step::Exit } else { Step::Value(form.value) });
        }
        self.runtime().show_output()?;
        self.watcher.inspect(|watcher| watcher(self.form));
        if self.config.mode == Mode::Friendly {
            let Runtime { input, heap, .. } = &self.machine.runtime;
            self.losses.before(self.form, self.script.as_ref().unwrap_or(input).source(), heap);
        }
        match self.machine.evaluate(form) {
            Ok(Outcome::Value(value)) => Ok(Step::Value(value)),
            Ok(Outcome::Silent) => Ok(Step::Silent),
            Ok(Outcome::Exit) => Ok(Step::Exit),
            Err(Failed::Program(error)) => Ok(Step::Error(error)),
            Err(Failed::Io(error)) => Err(error),
        }
    }

    /// Runs to the end, `(exit)` or the first error, which it gives. `each` gets the forms' values,
    /// and may fail in its turn.
    pub fn run_script(
        &mut self,
        mut each: impl FnMut(&mut Self, Value) -> io::Result<Option<Error>>,
    ) -> io::Result<Option<Error>> {
        let error = loop {
            match self.step()? {
                Step::Value(value) => {
                    if let Some(error) = each(self, value)? {
                        break Some(error);
                    }
                }
                Step::Silent | Step::Abandoned => {}
                Step::Exit => break None,
                Step::Error(error) => break Some(error).filter(|error| !error.is_clean_end()),
            }
        };
        // A reader that has left must not hide the program's own error.
        match self.output().flush() {
            Err(failure) if error.is_none() || failure.kind() != io::ErrorKind::BrokenPipe => {
                Err(failure)
            }
            _ => Ok(error),
        }
    }

    /// Prints the value of the last step, and gives the error if a limit cut that short.
    pub fn print(&mut self, value: Value) -> io::Result<Option<Error>> {
        match self.runtime().print(value) {
            Ok(()) => Ok(None),
            Err(PrintError::Io(error)) => Err(error),
            Err(PrintError::Limit(limit)) => Ok(Some(self.output_error(limit))),
        }
    }

    /// The error of output that `limit` has cut short.
    pub fn output_error(&self, limit: Limit) -> Error {
        Error::new(ErrorKind::Limit { limit, name: "write".into() }, self.form, self.config.dialect)
    }

    pub fn renderer(&self) -> Renderer<'_> {
        Renderer::new(self.reader().source(), self.config.color)
            .with_width(self.config.width)
            .with_data(self.machine.runtime.input.source())
    }

    /// What the mode adds to the plain line of `error`.
    pub fn diagnosis(&self, error: &Error) -> Option<String> {
        match self.config.mode {
            Mode::Strict => error.limit().map(|limit| report::notice(limit) + "\n"),
            Mode::Friendly => (!error.is_clean_end()).then(|| self.renderer().error(error)),
        }
    }
}

/// Whether `datum` is exactly `(exit)`.
pub(crate) fn is_exit(datum: Value) -> bool {
    datum.as_pair().is_some_and(|pair| {
        pair.cdr().is_nil() && pair.car().as_symbol().is_some_and(|head| head.name() == b"exit")
    })
}
