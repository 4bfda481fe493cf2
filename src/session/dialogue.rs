//! The dialogue that the course prescribes: a greeting, a prompt and an answer for each datum, and
//! a farewell.

use std::io::{self, Read, Write};

use super::{Config, Destination, Interpreter, Mode, Step, TestNumber};
use crate::error::Error;
use crate::language::{Dialect, Edition, Limit};
use crate::report::{Code, Report, Severity, slips};
use crate::source::Span;

/// Runs the course's session on `input`, up to `(exit)` or the end of the input.
///
/// Answers and error lines go to `output`, which is flushed before any wait for input. Reports and
/// notices of limits go to `diagnostics`.
///
/// # Errors
///
/// If `input` or `output` fails. An error in the program is an answer like any other.
pub fn run_session(
    config: &Config,
    input: impl Read,
    output: impl Write,
    diagnostics: impl Write,
) -> io::Result<()> {
    Session::start(config, input, output, diagnostics)?.run()
}

pub(crate) struct Session<'io> {
    pub interpreter: Interpreter<'io>,
    /// None if nobody will read the reports, so that none is drawn.
    diagnostics: Option<Box<dyn Write + 'io>>,
    /// The test number, until a form has followed it.
    pub lone_number: Option<Span>,
}

/// What one prompt was answered with.
#[derive(Default)]
pub(crate) struct Answer {
    pub error: Option<Error>,
    /// The session has ended.
    pub last: bool,
}

impl<'io> Session<'io> {
    pub fn start(
        config: &Config,
        input: impl Read + 'io,
        output: impl Write + 'io,
        diagnostics: impl Write + 'io,
    ) -> io::Result<Self> {
        Ok(Self { diagnostics: Some(Box::new(diagnostics)), ..Self::quiet(config, input, output)? })
    }

    /// A session that writes only its answers.
    pub fn quiet(
        config: &Config,
        input: impl Read + 'io,
        output: impl Write + 'io,
    ) -> io::Result<Self> {
        let mut interpreter = Interpreter::new(config, input, output);
        interpreter.output().write_all(b"Welcome to OurScheme!\n")?;
        Ok(Self { interpreter, diagnostics: None, lone_number: None })
    }

    pub fn run(&mut self) -> io::Result<()> {
        while !self.answer()?.last {}
        self.finish()
    }

    pub fn answer(&mut self) -> io::Result<Answer> {
        self.interpreter.output().write_all(b"\n> ")?;
        self.skip_test_number()?;
        self.reply()
    }

    /// Answers a prompt that has been written already.
    pub fn reply(&mut self) -> io::Result<Answer> {
        let error = match self.interpreter.step()? {
            Step::Value(value) => {
                let error = self.interpreter.print(value)?;
                self.interpreter.output().write_all(b"\n")?;
                error
            }
            Step::Error(error) => Some(error),
            Step::Silent => None,
            Step::Abandoned => {
                self.interpreter.reading().0.drop_pending();
                None
            }
            Step::Exit => {
                self.interpreter.output().write_all(b"\n")?;
                return Ok(Answer { error: None, last: true });
            }
        };
        let number = self.lone_number.take();
        let Some(error) = error else { return self.warn().map(|()| Answer::default()) };
        self.lone_number = number.filter(|_| error.is_clean_end());
        self.answer_error(error)
    }

    fn explains(&self) -> bool {
        self.diagnostics.is_some() && self.interpreter.config.mode == Mode::Friendly
    }

    /// Tells of the slips in a form that had no error.
    fn warn(&mut self) -> io::Result<()> {
        if self.explains() {
            let Interpreter { config, form, .. } = &self.interpreter;
            for report in slips(*form, self.interpreter.reader().source(), config.dialect) {
                self.tell(&self.interpreter.renderer().report(&report))?;
            }
        }
        Ok(())
    }

    pub fn finish(&mut self) -> io::Result<()> {
        let end = match self.interpreter.config.destination {
            Destination::Stream => "",
            Destination::Terminal => "\n",
        };
        write!(self.interpreter.output(), "Thanks for using OurScheme!{end}")?;
        self.interpreter.output().flush()
    }

    fn answer_error(&mut self, error: Error) -> io::Result<Answer> {
        error.write_line(self.interpreter.output())?;
        self.interpreter.output().write_all(b"\n")?;
        if self.diagnostics.is_some()
            && let Some(diagnosis) = self.interpreter.diagnosis(&error)
        {
            self.tell(&diagnosis)?;
        }
        if error.limit() == Some(Limit::Interrupt) {
            self.interpreter.reading().0.drop_pending();
        }
        if let Some(number) = self.lone_number.filter(|_| self.explains()) {
            let note = Report::new(Code::TestNumber, text!("session-only-test-number"))
                .severity(Severity::Advice)
                .label(number, text!("session-skipped-test-number"))
                .help(text!("session-read-it-as-a-number"));
            self.tell(&self.interpreter.renderer().report(&note))?;
        }
        let last = error.is_end_of_input();
        if last && self.interpreter.config.dialect.rules().edition == Edition::Of2017 {
            self.interpreter.output().write_all(b"\n")?;
        }
        Ok(Answer { error: Some(error), last })
    }

    /// This waits for input, so it comes after the first prompt: a dialogue starts with that.
    fn skip_test_number(&mut self) -> io::Result<()> {
        let config = &mut self.interpreter.config;
        if std::mem::replace(&mut config.test_number, TestNumber::Read) == TestNumber::Read {
            return Ok(());
        }
        let needs_note = config.dialect == Dialect::Full && self.explains();
        let (reader, output, _) = self.interpreter.reading();
        self.lone_number = reader.skip_test_number(output)?;
        if let Some(number) = self.lone_number.take_if(|_| needs_note) {
            let note = Report::new(Code::TestNumber, text!("session-this-looks-like-grader"))
                .severity(Severity::Advice)
                .label(number, text!("session-skipped-test-number"))
                .help(text!("session-full-language-answers-differently"));
            self.tell(&format!("\n{}", self.interpreter.renderer().report(&note)))?;
        }
        Ok(())
    }

    /// Writes to the diagnostics, after all that was answered so far.
    fn tell(&mut self, text: &str) -> io::Result<()> {
        self.interpreter.output().flush()?;
        // The answers must not depend on whether anyone listens to the reports.
        if let Some(diagnostics) = &mut self.diagnostics {
            let _ = diagnostics.write_all(text.as_bytes()).and_then(|()| diagnostics.flush());
        }
        Ok(())
    }
}
