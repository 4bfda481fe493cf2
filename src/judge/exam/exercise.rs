//! The exercises from which the tests are made.
//!
//! In the files of `exercises/`, a line `== TITLE` starts an exercise. Each later line that is not indented
//! starts an *item*: one or more forms that a test takes or leaves together. An exercise defines all that
//! it uses. It is a pattern, whose holes are filled from `words.txt`. It may go beyond the course, since
//! the syllabus decides which items a test gets.

use std::cell::Cell;

use fastrand::Rng;

use super::subject::Subject;
use super::syllabus::{Row, Syllabus};
use super::topic::Topic;
use crate::judge::patterns::Patterns;
use crate::language::{Dialect, Rule};
use crate::oracle::Study;
use crate::session::Config;

const FILES: [(Dialect, &str); 4] = [
    (Dialect::Project1, include_str!("exercises/reading.txt")),
    (Dialect::Project2, include_str!("exercises/project-2.txt")),
    (Dialect::Project3, include_str!("exercises/project-3.txt")),
    (Dialect::Project4, include_str!("exercises/project-4.txt")),
];

/// An exercise is studied after a string, as it stands in a test.
pub(super) const OPENING: &str = "1\n\"title\"\n";
/// No test comes near this many steps; it only bounds a mistake in one.
const MAX_STEPS: usize = 1_000_000;

#[derive(Clone, Copy)]
pub(super) struct Exercise {
    pub title: &'static str,
    /// The project that it was written for.
    pub project: Dialect,
    pattern: &'static str,
    ends_session: bool,
}

/// An exercise with its holes filled.
pub(super) struct Variant {
    pub exercise: Exercise,
    pub items: Vec<Item>,
    pub ours: Study,
    /// How often the tests so far have used it.
    pub uses: Cell<usize>,
}

pub(super) struct Item {
    pub text: String,
    pub turns: Vec<usize>,
    pub rows: Vec<Row>,
    /// The earlier items whose definitions it uses.
    sources: Vec<usize>,
}

pub(super) fn words(dialect: Dialect) -> Patterns {
    Patterns::new(include_str!("exercises/words.txt"), dialect)
}

fn parse(project: Dialect, file: &'static str) -> impl Iterator<Item = Exercise> {
    file.split("\n== ").skip(1).filter_map(move |block| {
        let (title, pattern) = block.split_once('\n')?;
        Some(Exercise { title, project, pattern: pattern.trim_end(), ends_session: false })
    })
}

impl Exercise {
    pub fn all(dialect: Dialect) -> Vec<Self> {
        let files = FILES.into_iter().filter(|&(project, _)| dialect.includes(project));
        files.flat_map(|(project, file)| parse(project, file)).collect()
    }

    /// Each is one item.
    pub fn endings() -> Vec<Self> {
        let all = parse(Dialect::Project1, include_str!("exercises/endings.txt"));
        all.map(|exercise| Self { ends_session: true, ..exercise }).collect()
    }

    fn texts(&self, words: &mut Patterns, random: &mut Rng) -> Vec<String> {
        let mut items: Vec<String> = Vec::new();
        let texts = words.draw_lines(self.pattern, random);
        for (line, text) in self.pattern.lines().zip(texts) {
            let line_end = if line.ends_with('∅') { "" } else { "\n" };
            match items.last_mut().filter(|_| line.starts_with(' ')) {
                Some(item) => item.extend([&text, line_end]),
                None => items.push(text + line_end),
            }
        }
        items
    }

    pub fn draw(self, syllabus: &Syllabus, words: &mut Patterns, random: &mut Rng) -> Variant {
        let texts = self.texts(words, random);
        let (input, ours, owners) = study(OPENING, &texts, syllabus.dialect);
        // The end of the input is no part of an exercise that others may follow.
        let owners = &owners[..owners.len() - usize::from(!self.ends_session)];
        let item = |(index, text)| {
            let turns: Vec<_> =
                (0..owners.len()).filter(|&turn| owners[turn] == Some(index)).collect();
            // An error before the item may not be there in a test.
            let after_error = syllabus.row(Subject::Rule(Rule::LineAfterError)).id;
            let own = |&turn: &usize| {
                let is_first = turn == turns[0];
                syllabus
                    .rows(&ours, turn, &input)
                    .filter(move |row| !is_first || row.id != after_error)
            };
            let mut rows: Vec<_> = turns.iter().flat_map(own).collect();
            rows.sort_unstable_by_key(|row| row.id);
            rows.dedup_by_key(|row| row.id);
            let sources = turns.iter().flat_map(|&turn| &ours.turns[turn].sources);
            let sources = sources.filter_map(|&turn| owners[turn]).filter(|&own| own != index);
            Item { text, rows, sources: sources.collect(), turns }
        };
        let items = texts.into_iter().enumerate().map(item).collect();
        Variant { exercise: self, items, ours, uses: Cell::new(0) }
    }
}

/// The input of `opening` and `items`, our session on it, and the item of each turn.
pub(super) fn study(
    opening: &str,
    items: &[String],
    dialect: Dialect,
) -> (String, Study, Vec<Option<usize>>) {
    let (mut input, mut starts) = (opening.to_owned(), Vec::new());
    for item in items {
        starts.push(input.len());
        input += item;
    }
    let ours = Study::traced(&Config::new(dialect), input.as_bytes(), MAX_STEPS);
    let item = |start: usize| starts.partition_point(|&other| other <= start).checked_sub(1);
    let turns = ours
        .turns
        .iter()
        .map(|turn| if turn.form.len() == 0 { input.len() } else { turn.form.start });
    let owners = turns.map(item).collect();
    (input, ours, owners)
}

impl Variant {
    /// For each item, whether a test of `topic` may have it and the definitions that it uses.
    pub fn admitted(&self, topic: &Topic, admits: impl Fn(Row) -> bool) -> Vec<bool> {
        let mut admitted = Vec::new();
        for item in &self.items {
            admitted.push(
                item.sources.iter().all(|&source| admitted[source])
                    && item.rows.iter().all(|&row| admits(row))
                    && item.turns.iter().all(|&turn| topic.admits_answer(&self.ours.turns[turn])),
            );
        }
        admitted
    }

    /// The `admitted` items that are wanted, and the definitions that they use. A definition comes only so.
    pub fn items(&self, admitted: &[bool], is_wanted: impl Fn(&Item) -> bool) -> Vec<&Item> {
        let (mut is_used, mut is_needed) =
            (vec![false; admitted.len()], vec![false; admitted.len()]);
        for (index, item) in self.items.iter().enumerate().rev() {
            is_needed[index] |= admitted[index] && !is_used[index] && is_wanted(item);
            for &source in &item.sources {
                is_used[source] = true;
                is_needed[source] |= is_needed[index];
            }
        }
        self.items
            .iter()
            .zip(is_needed)
            .filter_map(|(item, is_kept)| is_kept.then_some(item))
            .collect()
    }
}
