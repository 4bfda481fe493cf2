//! Tests of our own for each problem of a project, which stand for the course's.
//!
//! The `syllabus` says which subjects the known test of each problem has, and how much work it is. The
//! exercises are drawn from the seed and studied once. A test takes the items that have the new subjects of
//! its `topic` and nothing unknown, then for each rule that it still lacks an item with details of
//! later problems, then plain ones up to its length, and then as much work as it lacks.

mod draft;
mod exercise;
mod layout;
mod subject;
mod syllabus;
#[cfg(test)]
mod tests;
mod topic;

use std::sync::Arc;

use fastrand::Rng;
use fixedbitset::FixedBitSet;

pub(crate) use subject::Subject;
pub(crate) use syllabus::{GRADED, Syllabus, survey};
pub(crate) use topic::Strictness;

use super::Problem;
use super::input::{Input, Maker};
use super::patterns::Patterns;
use crate::language::Dialect;
use crate::oracle::Study;
use draft::{Draft, Need, Offer};
use exercise::{Exercise, Variant};
use topic::Topic;

/// The seed of the practice tests.
pub(crate) const PRACTICE: u64 = 0;
/// The comment at the start of every test.
pub(super) const SIGNATURE: &str = "; Written by `ourscheme exam`.";
/// How often each exercise is drawn anew.
const VARIANTS: usize = 4;
/// The last test of a problem, which is the course's hidden one.
const LAST: u8 = 3;

pub(crate) struct Test {
    pub problem: Problem,
    /// Counting from 1.
    pub number: u8,
    pub input: String,
    pub ours: Study,
}

impl Test {
    /// The name of its files, such as `07-3`.
    pub fn name(&self) -> String {
        format!("{:02}-{}", self.problem.0, self.number)
    }
}

/// Three tests for each problem, in order.
pub(crate) fn exam(dialect: Dialect, seed: u64, strictness: Strictness) -> Vec<Test> {
    write(&Syllabus::of(dialect), seed, strictness, 1)
}

/// For each problem, only the test that has its corners.
pub(super) fn corners(maker: &Maker, seed: u64) -> Vec<Arc<Input>> {
    let tests = write(&Syllabus::of(maker.dialect), seed, Strictness::Thorough, LAST).into_iter();
    tests.map(|test| maker.test(&test.input, Some(test.ours.into())).into()).collect()
}

/// The tests of each problem, from the one with the number `first` on.
fn write(syllabus: &Syllabus, seed: u64, strictness: Strictness, first: u8) -> Vec<Test> {
    let (mut words, mut random) = (exercise::words(syllabus.dialect), Rng::with_seed(seed));
    let [exercises, endings] = [Exercise::all(syllabus.dialect), Exercise::endings()].map(|all| {
        let each = all.into_iter().flat_map(|exercise| [exercise; VARIANTS]);
        Vec::from_iter(each.map(|exercise| exercise.draw(syllabus, &mut words, &mut random)))
    });
    let mut author = Author { words, random, exercises: &exercises, endings: &endings };
    let (mut earlier, mut tests) = (FixedBitSet::new(), Vec::new());
    for problem in syllabus.problems().iter() {
        let mut rows = FixedBitSet::new();
        let topic =
            Topic { syllabus, problem, strictness: Strictness::AsTheCourse, earlier: &earlier };
        let offers = draft::offers(&exercises, topic);
        for number in first..=LAST {
            let strictness = if number == LAST { strictness } else { Strictness::AsTheCourse };
            tests.push(author.test(Topic { strictness, ..topic }, number, &offers, &mut rows));
        }
        earlier.union_with(&rows);
    }
    tests
}

struct Author<'a> {
    words: Patterns,
    random: Rng,
    exercises: &'a [Variant],
    endings: &'a [Variant],
}

impl Author<'_> {
    /// It adds the rows of the test to `rows`.
    fn test(&mut self, topic: Topic, number: u8, offers: &[Offer], rows: &mut FixedBitSet) -> Test {
        let Self { exercises, endings, words, random } = self;
        let mut draft = Draft::new(Topic { strictness: Strictness::AsTheCourse, ..topic });
        draft.fill(Need::News, offers, words, random);
        draft.fill(Need::MixedNews, offers, words, random);
        draft.complete(exercises, words, random);
        draft.fill(Need::Length, offers, words, random);
        match topic.strictness {
            Strictness::AsTheCourse => draft.add_work(random),
            // The other tests of its problem have the work.
            Strictness::Thorough => {
                draft.topic = topic;
                draft.fill(Need::MixedNews, &draft::offers(exercises, topic), words, random);
            }
        }
        let ending = draft.ending(endings, random);
        let mut parts = draft.parts;
        parts.push(ending);
        let opening = opening(topic, number, &parts);
        let (ours, own) = admitted(&mut parts, &opening, topic);
        rows.union_with(&own);
        Test { problem: topic.problem, number, input: opening + &parts.concat(), ours }
    }
}

/// A short number that changes with `text`.
pub(super) fn edition(text: &str) -> u32 {
    text.bytes().fold(0, |sum, byte| (sum * 31 + u32::from(byte)) % 9973)
}

/// The title is the first answer, so an output tells which test it is of. It must not tell the seed.
fn opening(topic: Topic, number: u8, parts: &[String]) -> String {
    let (project, problem) = (topic.syllabus.dialect.flag().unwrap_or_default(), topic.problem.0);
    let edition = edition(&parts.concat());
    format!(
        "{number}\n{SIGNATURE}\n\
         \"Project {project}, problem {problem}, test {number}, edition {edition}\"\n"
    )
}

/// Drops the `parts` before the ending that `topic` does not admit where they now stand. It gives our
/// session on the rest, and their rows.
fn admitted(parts: &mut Vec<String>, opening: &str, topic: Topic) -> (Study, FixedBitSet) {
    loop {
        let (input, ours, owners) = exercise::study(opening, parts, topic.syllabus.dialect);
        let (mut refused, mut all) = (Vec::new(), FixedBitSet::new());
        for (index, part) in owners.into_iter().enumerate() {
            let mut rows = topic
                .syllabus
                .rows(&ours, index, &input)
                .inspect(|row| all.grow_and_insert(row.id));
            let is_admitted =
                topic.admits_answer(&ours.turns[index]) && rows.all(|row| topic.tolerates(row));
            refused.extend(part.filter(|&part| !is_admitted && part + 1 < parts.len()));
        }
        if refused.is_empty() {
            return (ours, all);
        }
        refused.dedup();
        refused.into_iter().rev().for_each(|part| drop(parts.remove(part)));
    }
}
