//! One case: who answers it, what is expected, and the verdict.

use std::borrow::Cow;
use std::ffi::OsString;
use std::io;
use std::time::Duration;

use super::cases::Case;
use super::child;
use crate::language::Dialect;
use crate::session::Config;
use crate::source::{Encoding, SourceId};
use crate::tools::grade::{Attempt, Comparison, Ending, Mismatch, Transcript, Verdict};

pub(super) struct Judge<'a> {
    pub config: Config,
    pub command: &'a [OsString],
    pub comparison: Comparison,
    pub timeout: Duration,
}

pub(super) struct Judgement {
    pub verdict: Verdict,
    pub mismatch: Option<Mismatch>,
    pub explanation: String,
}

impl Judge<'_> {
    pub fn judge(&self, case: &Case) -> io::Result<Judgement> {
        let ours = self.transcript(case, self.config.dialect);
        let expected = match &case.expected {
            Some(expected) => expected,
            None if self.command.is_empty() && case.recorded.is_none() => {
                let explanation =
                    "There is no `.out` file, and no command to compare with our answers.\n".into();
                return Ok(Judgement { verdict: Verdict::Skipped, mismatch: None, explanation });
            }
            None if ours.attempt.ending == Ending::Finished => &ours.attempt.output,
            None => {
                return Err(io::Error::other(format!(
                    "{}: this input does not finish, so it has no expected output",
                    case.name
                )));
            }
        };
        let theirs = match (self.command, &case.recorded) {
            ([], recorded) => recorded.clone().map(Attempt::finished),
            (command, _) => Some(child::run(
                command,
                &self.numbered(&case.input)?,
                expected.len(),
                self.timeout,
            )?),
        };
        let attempt = theirs.as_ref().unwrap_or(&ours.attempt);
        let verdict = attempt.verdict(expected, self.comparison);
        if verdict == Verdict::Pass {
            return Ok(Judgement { verdict, mismatch: None, explanation: String::new() });
        }

        // The explanation is best in the dialect that the expected output was made with.
        let fits = |ours: &Transcript| {
            ours.attempt.verdict(expected, Comparison::AsGrader) == Verdict::Pass
        };
        let doubtful = ours.attempt.ending == Ending::Finished && !fits(&ours);
        let mut others = Dialect::PROJECTS
            .into_iter()
            .filter(|&dialect| doubtful && dialect != self.config.dialect);
        let better = others.find_map(|dialect| {
            Some((dialect, self.transcript(case, dialect))).filter(|(_, other)| fits(other))
        });
        let guide = better.as_ref().map_or(&ours, |(_, other)| other);
        let mismatch = Mismatch::find(expected, &attempt.output, guide, self.comparison);
        let mut explanation = attempt.explain(mismatch.as_ref());
        if let (None, Some(project)) = (&theirs, better.and_then(|(dialect, _)| dialect.flag())) {
            explanation += &format!("This case passes with `--project {project}`.\n");
        }
        Ok(Judgement { verdict, mismatch, explanation })
    }

    fn transcript<'a>(&self, case: &'a Case, dialect: Dialect) -> Transcript<'a> {
        Transcript::record(
            &Config { dialect, ..self.decoded() }.name(&case.name).timeout(self.timeout),
            &case.input,
            None,
        )
    }

    /// The settings for a case's input, which is no longer UTF-16.
    fn decoded(&self) -> Config {
        match self.config.encoding {
            Encoding::Utf16Le | Encoding::Utf16Be => self.config.clone().encoding(Encoding::Utf8),
            _ => self.config.clone(),
        }
    }

    /// A student's program always reads a test number, so an input without one gets one.
    fn numbered<'a>(&self, input: &'a [u8]) -> io::Result<Cow<'a, [u8]>> {
        let number =
            self.decoded().reader(SourceId::Program, input).skip_test_number(&mut io::sink())?;
        Ok(if number.is_some() { input.into() } else { [b"1\n", input].concat().into() })
    }
}
