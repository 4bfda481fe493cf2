//! The exercises from which the tests are made.
//!
//! In the files of `exercises/`, a line `== TITLE` starts an exercise, and the title of one that is only
//! for third tests starts with `Corner:`. Each later line that is not indented starts an *item*: one or
//! more forms that a test takes or leaves together. An exercise defines all that it uses. It is a
//! pattern, whose holes are filled from `words.txt`.

use fastrand::Rng;

use super::fairness::Fairness;
use super::syllabus::{Row, Subject, Syllabus};
use super::topic::Topic;
use crate::judge::patterns::Patterns;
use crate::language::Dialect;
use crate::oracle::Study;

const FILES: [(Dialect, &str); 4] = [
    (Dialect::Project1, include_str!("exercises/reading.txt")),
    (Dialect::Project2, include_str!("exercises/project-2.txt")),
    (Dialect::Project3, include_str!("exercises/project-3.txt")),
    (Dialect::Project4, include_str!("exercises/project-4.txt")),
];

/// An exercise is studied after a datum, as it stands in a test.
const OPENING: &str = "1\n0\n";

#[derive(Clone, Copy)]
pub(super) struct Exercise {
    pub title: &'static str,
    /// The project that it was written for.
    pub project: Dialect,
    pattern: &'static str,
}

/// An exercise with its holes filled.
pub(super) struct Variant {
    pub items: Vec<Item>,
    ours: Study,
}

pub(super) struct Item {
    pub text: String,
    pub turns: Vec<usize>,
    pub rows: Vec<Row>,
    pub is_fair: bool,
    /// The earlier items whose definitions it uses.
    sources: Vec<usize>,
}

pub(super) fn words(dialect: Dialect) -> Patterns {
    Patterns::new(include_str!("exercises/words.txt"), dialect)
}

fn parse(project: Dialect, file: &'static str) -> impl Iterator<Item = Exercise> {
    file.split("\n== ").skip(1).filter_map(move |block| {
        let (title, pattern) = block.split_once('\n')?;
        Some(Exercise { title, project, pattern: pattern.trim_end() })
    })
}

impl Exercise {
    pub fn all(dialect: Dialect) -> Vec<Self> {
        let files = FILES.into_iter().filter(|&(project, _)| dialect.includes(project));
        files.flat_map(|(project, file)| parse(project, file)).collect()
    }

    /// Each is one item that ends a session.
    pub fn endings() -> Vec<Self> {
        parse(Dialect::Project1, include_str!("exercises/endings.txt")).collect()
    }

    pub fn is_corner(&self) -> bool {
        self.title.starts_with("Corner:")
    }

    pub fn draw(&self, words: &mut Patterns, random: &mut Rng) -> Vec<String> {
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
}

/// Our session on `opening` and `items`, and the item of each turn. The last turn may be past them all.
pub(super) fn study(
    opening: &str,
    items: &[String],
    fairness: &Fairness,
) -> (Study, Vec<Option<usize>>) {
    let (mut input, mut starts) = (opening.to_owned(), Vec::new());
    for item in items {
        starts.push(input.len());
        input += item;
    }
    let ours = fairness.study(&input);
    let item = |start: usize| starts.partition_point(|&other| other <= start).checked_sub(1);
    let turns = ours
        .turns
        .iter()
        .map(|turn| if turn.form.len() == 0 { input.len() } else { turn.form.start });
    let owners = turns.map(item).collect();
    (ours, owners)
}

impl Variant {
    pub fn new(mut texts: Vec<String>, fairness: &Fairness, syllabus: &Syllabus) -> Self {
        texts.push("(exit)\n".into());
        let mut variant = Self::of_ending(texts, fairness, syllabus);
        variant.items.pop();
        variant
    }

    /// The last of `texts` ends the session.
    pub fn of_ending(texts: Vec<String>, fairness: &Fairness, syllabus: &Syllabus) -> Self {
        let (ours, owners) = study(OPENING, &texts, fairness);
        let item = |(index, text)| {
            let turns: Vec<_> =
                (0..owners.len()).filter(|&turn| owners[turn] == Some(index)).collect();
            let own = || turns.iter().map(|&turn| &ours.turns[turn]);
            let mut subjects: Vec<_> = own().flat_map(Subject::all_of).collect();
            subjects.sort_unstable();
            subjects.dedup();
            let sources = own().flat_map(|turn| &turn.sources).filter_map(|&turn| owners[turn]);
            Item {
                text,
                rows: subjects.into_iter().map(|subject| syllabus.row(subject)).collect(),
                is_fair: own().all(|turn| fairness.allows(turn)),
                sources: sources.filter(|&source| source != index).collect(),
                turns,
            }
        };
        Self { items: texts.into_iter().enumerate().map(item).collect(), ours }
    }

    /// The items that a test of `topic` may have, without definitions whose uses it may not.
    pub fn items_for(&self, topic: &Topic) -> Vec<&Item> {
        let mut kept = Vec::new();
        for item in &self.items {
            let is_admitted = item.rows.iter().all(|&row| topic.includes(row))
                && item.turns.iter().all(|&turn| topic.admits_answer(&self.ours.turns[turn]));
            kept.push(
                item.is_fair && is_admitted && item.sources.iter().all(|&source| kept[source]),
            );
        }
        for index in (0..kept.len()).rev() {
            let users =
                (index..kept.len()).filter(|&user| self.items[user].sources.contains(&index));
            kept[index] &= users.map(|user| kept[user]).max().unwrap_or(true);
        }
        self.items.iter().zip(kept).filter_map(|(item, is_kept)| is_kept.then_some(item)).collect()
    }
}
