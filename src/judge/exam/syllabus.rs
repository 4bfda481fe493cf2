//! What the course's test of each problem covers, and how long it is.
//!
//! `syllabus.tsv` has a column for each project. The row of a subject lists the problems whose known
//! test has it, and a row of lengths has a number for each problem. [`survey`] writes the table.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use crate::judge::{Problem, Problems};
use crate::language::feature::{Feature, Name, ValueKind};
use crate::language::{Dialect, Rule};
use crate::oracle::{Study, Turn};
use crate::session::Config;

const TABLE: &str = include_str!("syllabus.tsv");

/// The projects that the course grades, in the order of the columns.
pub(crate) const GRADED: [Dialect; 4] =
    [Dialect::Project1, Dialect::Project2, Dialect::Project3, Dialect::Project4];

/// The problems without a test of their own, and those whose tests stand in. In Project 2 the test is
/// the same. In Project 4 none is public, and problem 8 is problem 3 with errors, as 7 is 2.
const STAND_INS: [(Dialect, u8, &[u8]); 3] =
    [(Dialect::Project2, 7, &[6]), (Dialect::Project2, 14, &[13]), (Dialect::Project4, 8, &[3, 7])];

/// A feature that the table has a row for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Subject {
    Rule(Rule),
    Builtin(Name),
    Detail(Name, Usage),
}

/// What a form does with a built-in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Usage {
    Gives(ValueKind),
    AsValue,
    AsSymbol,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Length {
    pub answers: usize,
    pub bytes: usize,
    pub errors: usize,
}

/// A subject, and the problems of one project whose known test has it.
#[derive(Clone, Copy)]
pub(crate) struct Row {
    pub subject: Subject,
    pub problems: Problems,
}

/// One project's column of the table.
pub(crate) struct Syllabus {
    pub(super) dialect: Dialect,
    rows: FxHashMap<[String; 2], Problems>,
    lengths: Vec<Length>,
}

impl Subject {
    pub fn all_of(turn: &Turn) -> impl Iterator<Item = Self> {
        // In a program, what each primitive gives is a matter of chance, and not of the topic.
        let is_drill = !turn.rules.contains(Rule::DefineProcedure);
        turn.features.iter().filter_map(move |feature| match feature {
            Feature::Rule(rule) => Some(Self::Rule(rule)),
            Feature::Mentions(name) => Some(Self::Builtin(name)),
            Feature::Gives(name, kind) if is_drill => Some(Self::Detail(name, Usage::Gives(kind))),
            Feature::Names(name) => Some(Self::Detail(name, Usage::AsValue)),
            Feature::Prints(name) => Some(Self::Detail(name, Usage::AsSymbol)),
            _ => None,
        })
    }

    fn key(self) -> [String; 2] {
        match self {
            Self::Rule(rule) => ["rule".into(), rule.id().into()],
            Self::Builtin(name) => ["built-in".into(), name.0.into()],
            Self::Detail(name, usage) => ["detail".into(), format!("{} {usage:?}", name.0)],
        }
    }
}

impl Syllabus {
    /// It is empty for a dialect that the course does not grade.
    pub fn of(dialect: Dialect) -> Self {
        let column = GRADED.iter().position(|&project| project == dialect);
        let row = |line: &'static str| {
            let mut cells = line.split('\t');
            Some(([cells.next()?, cells.next()?], cells.nth(column?)?))
        };
        let rows: FxHashMap<_, _> = TABLE.lines().filter_map(row).collect();
        let numbers = |name| {
            let cell = rows.get(&["length", name]).copied().unwrap_or_default();
            cell.split(' ').filter_map(|number| number.parse().ok())
        };
        let lengths = numbers("answers").zip(numbers("bytes")).zip(numbers("errors"));
        let subject =
            |(key, cell): (&[&str; 2], &&str)| (key.map(String::from), Problems::parse(cell));
        Self {
            dialect,
            rows: rows.iter().map(subject).collect(),
            lengths: lengths
                .map(|((answers, bytes), errors)| Length { answers, bytes, errors })
                .collect(),
        }
    }

    pub fn problems(&self) -> Problems {
        (1..=self.lengths.len() as u8).map(Problem).collect()
    }

    /// Whether a test of `problem` is public. A stand-in with the very same test counts as one.
    pub fn is_known(&self, problem: Problem) -> bool {
        !STAND_INS.iter().any(|&(dialect, own, models)| {
            (dialect, own) == (self.dialect, problem.0) && models.len() > 1
        })
    }

    pub fn row(&self, subject: Subject) -> Row {
        Row { subject, problems: self.rows.get(&subject.key()).copied().unwrap_or_default() }
    }

    pub(super) fn length(&self, problem: Problem) -> Length {
        self.lengths[usize::from(problem.0) - 1]
    }

    /// Whether errors are a part of its topic. A test without them may still have one by a slip.
    pub fn has_errors(&self, problem: Problem) -> bool {
        self.length(problem).errors > 1
    }
}

/// The text of the table, given the course's `tests`.
pub(crate) fn survey(tests: &[(Dialect, Problem, Vec<u8>)]) -> String {
    let mut subjects: BTreeMap<_, [Problems; GRADED.len()]> = BTreeMap::new();
    let mut lengths: [BTreeMap<Problem, Length>; GRADED.len()] = Default::default();
    for (dialect, own, input) in tests {
        let Some(column) = GRADED.iter().position(|project| project == dialect) else { continue };
        let others = STAND_INS
            .iter()
            .filter(|(project, _, models)| project == dialect && models.contains(&own.0));
        let problems: Problems =
            others.map(|&(_, other, _)| Problem(other)).chain([*own]).collect();

        let ours = Study::traced(&Config::new(*dialect), input, usize::MAX);
        for subject in ours.turns.iter().flat_map(Subject::all_of) {
            subjects.entry(subject.key()).or_default()[column] |= problems;
        }
        // The last turn is the end of the session, which is no error of the test.
        let errors = ours.turns.iter().rev().skip(1).filter(|turn| turn.error.is_some()).count();
        for problem in problems.iter() {
            let length = lengths[column].entry(problem).or_default();
            length.answers = length.answers.max(ours.turns.len());
            length.bytes = length.bytes.max(input.len());
            length.errors = length.errors.max(errors);
        }
    }

    let mut rows: BTreeMap<_, _> = subjects
        .into_iter()
        .map(|(key, columns)| (key, columns.map(|set| set.to_string())))
        .collect();
    let mut add_lengths = |name, number: fn(&Length) -> usize| {
        let cell = |lengths: &BTreeMap<_, _>| {
            lengths.values().map(|length| number(length).to_string()).collect::<Vec<_>>().join(" ")
        };
        rows.insert(["length", name].map(String::from), lengths.each_ref().map(cell));
    };
    add_lengths("answers", |length| length.answers);
    add_lengths("bytes", |length| length.bytes);
    add_lengths("errors", |length| length.errors);

    let heading = (["kind", "name"].map(String::from), GRADED.map(|project| project.to_string()));
    let line = |(key, cells): ([String; 2], [String; GRADED.len()])| {
        format!("{}\t{}\n", key.join("\t"), cells.join("\t").trim_end())
    };
    [heading].into_iter().chain(rows).map(line).collect()
}
