//! What the course's test of each problem has, and how much work it is.
//!
//! `syllabus.tsv` has a column for each project. The row of a subject lists the problems whose known
//! test has it, with a `*` if it is plain. A row of lengths has a number for each problem. [`survey`] writes
//! the table.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::{FxHashMap, FxHashSet};

use super::subject::{Subject, SubjectKind};
use crate::judge::{Input, Problem, Problems};
use crate::language::Dialect;
use crate::oracle::{Amounts, Quantity, Study};
use crate::session::Config;

const TABLE: &str = include_str!("syllabus.tsv");

/// The projects that the course grades, in the order of the columns.
pub(crate) const GRADED: [Dialect; 4] =
    [Dialect::Project1, Dialect::Project2, Dialect::Project3, Dialect::Project4];

/// The problems without a test of their own, and those whose tests stand in. In Project 2 the test is
/// the same. In Project 4 none is public, and problem 8 is problem 3 with errors, as 7 is 2.
const STAND_INS: [(Dialect, u8, &[u8]); 3] =
    [(Dialect::Project2, 7, &[6]), (Dialect::Project2, 14, &[13]), (Dialect::Project4, 8, &[3, 7])];

/// A subject is *plain* if so many different forms of a project have it. No odd bug hides there.
const PLAIN: usize = 8;

#[derive(Clone, Copy, Default)]
pub(crate) struct Length {
    pub answers: usize,
    pub bytes: usize,
    pub errors: usize,
    pub amounts: Amounts,
}

/// A subject, and the problems of one project whose known test has it.
#[derive(Clone, Copy)]
pub(crate) struct Row {
    /// The same subject has the same number in one syllabus.
    pub id: usize,
    pub problems: Problems,
    pub is_plain: bool,
    pub subject: SubjectKind,
}

/// One project's column of the table.
pub(crate) struct Syllabus {
    pub(super) dialect: Dialect,
    cells: FxHashMap<[&'static str; 2], &'static str>,
    /// The subjects that are plain in an earlier project.
    inherited: FxHashSet<[&'static str; 2]>,
    /// Those that have been looked up.
    rows: RefCell<FxHashMap<Subject, Row>>,
    lengths: Vec<Length>,
}

impl Length {
    /// Each of its numbers, with the name of its row.
    fn numbers(&mut self) -> Vec<(&'static str, &mut usize)> {
        let own = [
            ("answers", &mut self.answers),
            ("bytes", &mut self.bytes),
            ("errors", &mut self.errors),
        ];
        own.into_iter()
            .chain(self.amounts.iter_mut().map(|(own, amount)| (own.name(), amount)))
            .collect()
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
        let cells: FxHashMap<_, _> = TABLE.lines().filter_map(row).collect();
        let length = |index| {
            let mut length = Length::default();
            for (name, number) in length.numbers() {
                *number = cells.get(&["length", name])?.split(' ').nth(index)?.parse().ok()?;
            }
            Some(length)
        };
        let lengths = (0..).map_while(length).collect();
        let plain_earlier = |line: &'static str| {
            let mut cells = line.split('\t');
            let key = [cells.next()?, cells.next()?];
            cells.take(column?).any(|cell| cell.ends_with('*')).then_some(key)
        };
        let inherited = TABLE.lines().filter_map(plain_earlier).collect();
        Self { dialect, cells, inherited, rows: RefCell::default(), lengths }
    }

    pub fn problems(&self) -> Problems {
        (1..=self.lengths.len() as u8).map(Problem).collect()
    }

    pub fn row(&self, subject: Subject) -> Row {
        let mut rows = self.rows.borrow_mut();
        let id = rows.len();
        *rows.entry(subject).or_insert_with(|| {
            let [kind, name] = subject.key();
            let cells: &FxHashMap<[&str; 2], _> = &self.cells;
            let cell = cells.get(&[&*kind, &*name]).copied().unwrap_or_default();
            let inherited: &FxHashSet<[&str; 2]> = &self.inherited;
            // A program grows from project to project, so a detail that was plain stays so.
            if subject.kind() == SubjectKind::Detail && inherited.contains(&[&*kind, &*name]) {
                return Row {
                    id,
                    problems: self.problems(),
                    is_plain: true,
                    subject: subject.kind(),
                };
            }
            let problems = Problems::parse(cell.trim_end_matches('*'));
            Row { id, problems, is_plain: cell.ends_with('*'), subject: subject.kind() }
        })
    }

    /// Those of the turn at `index` of `ours`, which is our session on `input`.
    pub fn rows(&self, ours: &Study, index: usize, input: &str) -> impl Iterator<Item = Row> {
        Subject::all_of(ours, index, input).into_iter().map(|subject| self.row(subject))
    }

    pub(super) fn length(&self, problem: Problem) -> Length {
        self.lengths[usize::from(problem.0) - 1]
    }

    /// The most of `quantity` in any known test.
    pub fn largest(&self, quantity: Quantity) -> usize {
        self.lengths.iter().map(|length| length.amounts[quantity]).max().unwrap_or_default()
    }

    /// Whether `input` has something that no known test has, or more of it.
    pub fn is_exceeded_by(&self, input: &Input) -> bool {
        let amounts = input.ours.amounts();
        let mut rows = (0..input.turns).flat_map(|turn| self.rows(&input.ours, turn, &input.text));
        !self.lengths.is_empty()
            && (rows.any(|row| row.problems.is_empty())
                || Quantity::ALL.into_iter().any(|own| amounts[own] > self.largest(own)))
    }

    /// Whether the turn at `index` of `input` has something that is new in `problem`, and nothing that
    /// comes only later.
    pub fn is_added_by(&self, problem: Problem, input: &Input, index: usize) -> bool {
        let own = STAND_INS
            .iter()
            .find(|(dialect, own, _)| (*dialect, *own) == (self.dialect, problem.0));
        let start =
            own.and_then(|(.., models)| models.last()).map_or(problem, |&model| Problem(model));
        let firsts = self
            .rows(&input.ours, index, &input.text)
            .filter_map(|row| Some((row.problems.first()?, row.subject)));
        // A hidden test may have other details than the known one.
        let firsts =
            firsts.filter(|&(first, subject)| first <= problem || subject != SubjectKind::Detail);
        firsts
            .map(|(first, _)| first)
            .max()
            .is_some_and(|latest| (start..=problem).contains(&latest))
            && (self.has_errors(problem) || input.ours.turns[index].error.is_none())
    }

    /// Whether errors are a part of its topic. A test without them may still have one by a slip.
    pub fn has_errors(&self, problem: Problem) -> bool {
        self.length(problem).errors > 1
    }
}

/// The text of the table, given the course's `tests`.
pub(crate) fn survey(tests: &[(Dialect, Problem, String)]) -> String {
    // For each project, the problems and the different forms that have the subject.
    let mut subjects: BTreeMap<_, [(Problems, BTreeSet<String>); GRADED.len()]> = BTreeMap::new();
    let mut lengths: [BTreeMap<Problem, Length>; GRADED.len()] = Default::default();
    for (dialect, own, input) in tests {
        let Some(column) = GRADED.iter().position(|project| project == dialect) else { continue };
        let others = STAND_INS
            .iter()
            .filter(|(project, _, models)| project == dialect && models.contains(&own.0));
        let problems: Problems =
            others.map(|&(_, other, _)| Problem(other)).chain([*own]).collect();

        let ours = Study::traced(&Config::new(*dialect), input.as_bytes(), usize::MAX);
        for (index, turn) in ours.turns.iter().enumerate() {
            let form: String = turn.text(input).split_whitespace().collect();
            for subject in BTreeSet::from_iter(Subject::all_of(&ours, index, input)) {
                let cell = &mut subjects.entry(subject).or_default()[column];
                cell.0 |= problems;
                cell.1.insert(form.clone());
            }
        }
        // The last turn is the end of the session, which is no error of the test.
        let errors = ours.turns.iter().rev().skip(1).filter(|turn| turn.error.is_some()).count();
        let (answers, bytes, amounts) = (ours.turns.len(), input.len(), ours.amounts());
        for problem in problems.iter() {
            let mut own = Length { answers, bytes, errors, amounts };
            let most = lengths[column].entry(problem).or_default().numbers();
            most.into_iter()
                .zip(own.numbers())
                .for_each(|(most, own)| *most.1 = (*own.1).max(*most.1));
        }
    }

    let cell = |(problems, forms): (Problems, BTreeSet<_>)| {
        format!("{problems}{}", if forms.len() >= PLAIN { "*" } else { "" })
    };
    let mut rows: BTreeMap<_, _> =
        subjects.into_iter().map(|(subject, cells)| (subject.key(), cells.map(cell))).collect();
    for (column, lengths) in lengths.iter_mut().enumerate() {
        for (name, number) in lengths.values_mut().flat_map(Length::numbers) {
            let cell = &mut rows.entry(["length", name].map(String::from)).or_default()[column];
            *cell = format!("{cell} {number}").trim_start().into();
        }
    }
    let heading = (["kind", "name"].map(String::from), GRADED.map(|project| project.to_string()));
    let line = |(key, cells): ([String; 2], [String; GRADED.len()])| {
        format!("{}\t{}\n", key.join("\t"), cells.join("\t").trim_end())
    };
    [heading].into_iter().chain(rows).map(line).collect()
}
