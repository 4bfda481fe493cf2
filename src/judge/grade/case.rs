//! One case: its input as a clean file would have it, what is expected, and our own sessions on it.

use std::borrow::Cow;
use std::sync::{Arc, OnceLock};

use super::pairing::divided;
use super::report_file::parse_report;
use crate::judge::exam::{SIGNATURE, Test};
use crate::judge::input::{Input, Maker};
use crate::judge::{Attempt, Comparison, Ending, Problem};
use crate::language::Dialect;
use crate::oracle::Study;
use crate::session::Config;
use crate::source::{Charset, Encoding, Source, decode_all, readable};

/// Tracing is slow, so after this many expressions the rest of a case gets no rules.
const MAX_TRACED_STEPS: usize = 3_000_000;
/// The most lines that may stand before the test number.
const PREAMBLE_LINES: usize = 5;

#[derive(Clone)]
pub(crate) struct Case {
    pub name: String,
    input: Vec<u8>,
    encoding: Encoding,
    pub(super) expected: Option<(Vec<u8>, Origin)>,
    /// The student's run, from a grader's report.
    pub(super) recorded: Option<Attempt>,
    pub(super) is_report: bool,
    pub(super) notes: Vec<Note>,
    /// For each dialect. A whole class shares them.
    plain: ForEachDialect<Study>,
    traced: ForEachDialect<Study>,
    inputs: ForEachDialect<Input>,
}

type ForEachDialect<T> = [OnceLock<Arc<T>>; Dialect::ALL.len()];

/// Where an expected output came from.
#[derive(Clone, PartialEq, Eq)]
pub(crate) enum Origin {
    File(String),
    Report,
    Ours(Dialect),
}

/// Something that was guessed, changed or noticed about a case.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Note {
    /// So many lines before the test number were left out.
    Preamble(usize),
    /// The expected output was in the first character set, and the input is in the second.
    Converted(Charset, Charset),
    /// There is no `--project`, and the expected output is that of this one.
    Inferred(Dialect),
    /// There is neither `--project` nor an expected output, and this is closest to the program.
    GuessedFromOutput(Dialect),
    /// The expected output is that of this dialect, not of the chosen one.
    OtherProject(Dialect),
    /// The expected output differs from ours in every dialect.
    WeDisagree(Dialect),
    /// It is a report without the student's output, and there is no program to run.
    NoOutput,
    /// It is a report that ends in the middle of a part.
    CutShort,
}

impl Case {
    /// `expected` is the name and the bytes of an answer file.
    pub fn new(
        name: String,
        input: &[u8],
        expected: Option<(String, &[u8])>,
        config: &Config,
        comparison: Comparison,
    ) -> Self {
        let decode = |bytes| decode_all(bytes, config.encoding);
        let expected = expected.map(|(name, bytes)| {
            (
                if comparison == Comparison::Exact { bytes.to_vec() } else { decode(bytes) },
                Origin::File(name),
            )
        });
        Self::assemble(name, decode(input), expected, None, config)
    }

    /// The case in `bytes`, if they are a grader's report.
    pub fn of_report(name: String, bytes: &[u8], config: &Config) -> Option<Self> {
        let report = parse_report(&decode_all(bytes, config.encoding))?;
        let expected = report.expected.map(|expected| (expected, Origin::Report));
        let mut case = Self::assemble(name, report.input, expected, report.actual, config);
        case.notes.extend(report.is_cut.then_some(Note::CutShort));
        Some(Self { is_report: true, ..case })
    }

    /// The case in `bytes`, if they are an input, a line of dashes and the expected output.
    pub fn of_divided(name: String, bytes: &[u8], config: &Config) -> Option<Self> {
        let text = decode_all(bytes, config.encoding);
        let (input, expected) = divided(&text)?;
        let expected = Some((expected.to_vec(), Origin::File(name.clone())));
        Some(Self::assemble(name, input.to_vec(), expected, None, config))
    }

    pub fn of_exam(test: Test, dialect: Dialect) -> Self {
        let (name, ours) = (test.name() + ".in", Arc::new(test.ours));
        let expected = Some((ours.output.clone(), Origin::Ours(dialect)));
        let case = Self::assemble(name, test.input.into(), expected, None, &Config::new(dialect));
        for studies in [&case.plain, &case.traced] {
            studies[dialect as usize].get_or_init(|| ours.clone());
        }
        case
    }

    /// Whether it says that `exam` wrote it.
    pub(super) fn is_of_exam(&self) -> bool {
        memchr::memmem::find(&self.input, SIGNATURE.as_bytes()).is_some()
    }

    /// Its name without any folders.
    pub fn file_name(&self) -> &str {
        self.name.rsplit(['/', '\\']).next().unwrap_or_default()
    }

    /// The problem that its name tells.
    pub fn problem(&self) -> Option<Problem> {
        Problem::of_file(&self.name)
    }

    /// The case with what a program wrote for it.
    pub fn answered(self, output: &[u8]) -> Self {
        Self { recorded: Some(Attempt::pasted(output)), ..self }
    }

    pub fn is_cut_short(&self) -> bool {
        self.notes.contains(&Note::CutShort)
    }

    pub fn has_output(&self) -> bool {
        self.recorded.is_some()
    }

    fn assemble(
        name: String,
        input: Vec<u8>,
        expected: Option<(Vec<u8>, Origin)>,
        recorded: Option<Attempt>,
        config: &Config,
    ) -> Self {
        let encoding = config.encoding.decoded();
        let (plain, traced, inputs) = Default::default();
        let mut case = Self {
            name,
            input,
            encoding,
            expected,
            recorded,
            is_report: false,
            notes: Vec::new(),
            plain,
            traced,
            inputs,
        };
        case.match_charsets();
        case.drop_preamble(config);
        case
    }

    /// An interpreter answers in the bytes of its input.
    fn match_charsets(&mut self) {
        let Some((expected, _)) = &mut self.expected else { return };
        let [from, to] = [&*expected, &self.input].map(|text| Charset::Utf8.guess(text));
        if from != to && !expected.is_ascii() && !self.input.is_ascii() {
            *expected = to.encode(&from.decode(expected));
            self.notes.push(Note::Converted(from, to));
        }
    }

    /// A student's program takes the first thing that it finds for the test number.
    fn drop_preamble(&mut self, config: &Config) {
        let lines: Vec<_> =
            self.input.split_inclusive(|&byte| byte == b'\n').take(PREAMBLE_LINES + 1).collect();
        let Some(count) = lines.iter().position(|line| is_test_number(line)) else { return };
        let written: Vec<_> = lines[..count]
            .iter()
            .map(|line| line.trim_ascii())
            .filter(|line| !line.is_empty())
            .collect();
        if written.is_empty() {
            return;
        }
        // Blank lines keep the line numbers of the file.
        let without =
            ["\n".repeat(count).as_bytes(), &self.input[lines[..count].concat().len()..]].concat();
        let fits = |input: &[u8]| {
            Dialect::PROJECTS.into_iter().any(|dialect| {
                self.is_expected(&Study::plain(&self.config(config, dialect), input))
            })
        };
        let is_preamble = match self.expected {
            Some(_) => {
                fits(&without)
                    || (written.iter().all(|line| line.starts_with(b";")) && !fits(&self.input))
            }
            None => written.iter().all(|line| line.starts_with(b";")),
        };
        if is_preamble {
            self.notes.push(Note::Preamble(written.len()));
            self.input = without;
        }
    }

    pub fn has_test_number(&self) -> bool {
        has_test_number(&self.input)
    }

    /// The input as a student's program gets it.
    pub fn numbered(&self) -> Cow<'_, [u8]> {
        numbered(&self.input)
    }

    pub fn source(&self) -> Source {
        Source::whole(&self.name, &self.input, self.encoding)
    }

    fn config(&self, config: &Config, dialect: Dialect) -> Config {
        Config { dialect, ..config.clone() }.encoding(self.encoding)
    }

    pub(super) fn plain(&self, config: &Config, dialect: Dialect) -> &Study {
        self.plain[dialect as usize]
            .get_or_init(|| Study::plain(&self.config(config, dialect), &self.input).into())
    }

    pub(in crate::judge) fn traced(&self, config: &Config, dialect: Dialect) -> &Arc<Study> {
        self.traced[dialect as usize].get_or_init(|| {
            let traced =
                Study::traced(&self.config(config, dialect), &self.input, MAX_TRACED_STEPS);
            if traced.ending == Ending::Finished {
                return traced.into();
            }
            let mut whole = self.plain(config, dialect).clone();
            let finished = traced.turns.len().saturating_sub(1);
            whole
                .turns
                .iter_mut()
                .zip(traced.turns)
                .take(finished)
                .for_each(|(turn, traced)| *turn = traced);
            whole.into()
        })
    }

    /// The input as a student's program gets it, in UTF-8.
    pub fn text(&self) -> String {
        readable(&self.numbered()).into_owned()
    }

    pub(super) fn for_experiments(&self, config: &Config, dialect: Dialect) -> Arc<Input> {
        let make = || {
            let text = self.text();
            let ours =
                (text.as_bytes() == self.input).then(|| self.traced(config, dialect).clone());
            Maker::new(dialect).test(&text, ours).into()
        };
        self.inputs[dialect as usize].get_or_init(make).clone()
    }

    /// Whether our answers in `dialect` are the expected ones, if any are expected.
    pub(super) fn fits(&self, config: &Config, dialect: Dialect) -> bool {
        self.is_expected(self.plain(config, dialect))
    }

    fn is_expected(&self, ours: &Study) -> bool {
        let differs =
            |(expected, _): &(Vec<u8>, _)| Comparison::AsGrader.differs(expected, &ours.output);
        !self.expected.as_ref().is_some_and(differs)
    }
}

fn has_test_number(input: &[u8]) -> bool {
    input.trim_ascii_start().split(|&byte| byte == b'\n').next().is_some_and(is_test_number)
}

/// `input` with a test number as its very first line.
pub(crate) fn numbered(input: &[u8]) -> Cow<'_, [u8]> {
    if has_test_number(input) {
        input.trim_ascii_start().into()
    } else {
        [b"1\n", input].concat().into()
    }
}

/// Whether `line` is only digits, which blanks or a comment may follow.
pub(crate) fn is_test_number(line: &[u8]) -> bool {
    let line = readable(line);
    let digits = line.split(';').next().unwrap_or_default().trim();
    !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())
}
