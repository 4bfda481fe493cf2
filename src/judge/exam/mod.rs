//! Tests of our own for each problem of a project, in the shape of the course's.
//!
//! The `syllabus` gives each problem's topic and length. The exercises are drawn from the seed and
//! studied once. A test then takes, of those least used so far, the ones that add most of its topic,
//! without the items that are unfair or outside it.

mod draft;
mod exercise;
mod fairness;
mod layout;
mod syllabus;
#[cfg(test)]
mod tests;
mod topic;

use std::cell::Cell;

use fastrand::Rng;

pub(crate) use fairness::Strictness;
pub(crate) use syllabus::{GRADED, Subject, Syllabus, survey};
pub(crate) use topic::{Level, Topic};

use super::Problem;
use super::patterns::Patterns;
use crate::language::Dialect;
use crate::oracle::Study;
use draft::{Draft, Offer};
use exercise::{Exercise, Variant};
use fairness::Fairness;

/// The seed of the practice tests.
pub(crate) const PRACTICE: u64 = 0;
/// The line after the test number of every test starts so. It must not tell the seed, from which a
/// student who sees one test could make the hidden ones.
const HEADING: &str = "; Written by `ourscheme exam`";

/// How often each exercise is drawn anew.
const VARIANTS: usize = 3;
/// An exercise is worth so many times less once the same test has it.
const REPEAT: f64 = 16.0;

pub(crate) struct Test {
    pub problem: Problem,
    pub level: Level,
    pub input: String,
    pub ours: Study,
}

impl Test {
    /// The name of its files, such as `07-3`.
    pub fn name(&self) -> String {
        format!("{:02}-{}", self.problem.0, self.level as u8)
    }
}

/// Three tests for each problem, in order.
pub(crate) fn exam(dialect: Dialect, seed: u64, strictness: Strictness) -> Vec<Test> {
    let syllabus = Syllabus::of(dialect);
    let mut author = Author::new(&syllabus, seed, strictness);
    let tests =
        syllabus.problems().iter().flat_map(|problem| Level::ALL.map(|level| (problem, level)));
    tests.map(|(problem, level)| author.test(&Topic::new(&syllabus, problem, level))).collect()
}

struct Author {
    fairness: Fairness,
    words: Patterns,
    random: Rng,
    exercises: Vec<Drawn>,
    endings: Vec<Drawn>,
}

/// An exercise and its variants.
struct Drawn {
    exercise: Exercise,
    variants: Vec<Variant>,
    /// How often the tests so far have used it.
    uses: Cell<usize>,
}

impl Drawn {
    /// What its next variant has for `topic`.
    fn offer(&self, topic: &Topic) -> Option<Offer<'_>> {
        if self.exercise.is_corner() && topic.level != Level::Corners {
            return None;
        }
        Offer::new(
            &self.exercise,
            self.variants[self.uses.get() % VARIANTS].items_for(topic),
            topic,
        )
    }
}

impl Author {
    fn new(syllabus: &Syllabus, seed: u64, strictness: Strictness) -> Self {
        let dialect = syllabus.dialect;
        let fairness = Fairness::new(dialect, strictness);
        let (mut words, mut random) = (exercise::words(dialect), Rng::with_seed(seed));
        let mut draw_all =
            |exercises: Vec<Exercise>,
             variant: fn(Vec<String>, &Fairness, &Syllabus) -> Variant| {
                let drawn = |exercise: Exercise| {
                    let draw =
                        |_| variant(exercise.draw(&mut words, &mut random), &fairness, syllabus);
                    Drawn {
                        exercise,
                        variants: (0..VARIANTS).map(draw).collect(),
                        uses: Cell::new(0),
                    }
                };
                exercises.into_iter().map(drawn).collect::<Vec<_>>()
            };
        let exercises = draw_all(Exercise::all(dialect), Variant::new);
        let endings = draw_all(Exercise::endings(), Variant::of_ending);
        Self { fairness, words, random, exercises, endings }
    }

    fn test(&mut self, topic: &Topic) -> Test {
        let Self { exercises, endings, words, random, .. } = self;
        let mut offers: Vec<_> = exercises.iter().map(|drawn| drawn.offer(topic)).collect();
        if topic.level == Level::Plain {
            draft::keep_to_project(&mut offers, topic.dialect());
        }
        let (mut draft, mut repeats) = (Draft::new(topic), vec![0; offers.len()]);
        while !draft.is_full() {
            let worths = offers.iter().enumerate().filter_map(|(index, offer)| {
                let staleness =
                    (1 + exercises[index].uses.get()) as f64 * REPEAT.powi(repeats[index]);
                let offer = offer.as_ref()?;
                Some((index, offer, draft.worth(offer) * (1.0 + random.f64()) / staleness))
            });
            let Some((index, best, _)) = worths.max_by(|a, b| a.2.total_cmp(&b.2)) else { break };
            draft.add(best, words, random);
            exercises[index].uses.update(|uses| uses + 1);
            repeats[index] += 1;
            offers[index] = exercises[index].offer(topic);
        }
        let offers = endings.iter().filter_map(|drawn| Some((drawn, drawn.offer(topic)?)));
        let ending = offers.min_by_key(|(drawn, _)| {
            (drawn.uses.get(), !drawn.exercise.is_corner(), random.u32(..))
        });
        ending.iter().for_each(|(drawn, _)| drawn.uses.update(|uses| uses + 1));
        draft.end(ending.as_ref().map(|(_, offer)| offer));
        self.checked(draft.parts, topic)
    }

    /// The test of those `parts` that are still fair among the others.
    fn checked(&self, mut parts: Vec<String>, topic: &Topic) -> Test {
        let Topic { problem, level, .. } = *topic;
        let opening = format!(
            "{number}\n{HEADING}.\n\"Project {}, problem {}, test {number}\"\n",
            topic.dialect().flag().unwrap_or_default(),
            problem.0,
            number = level as u8,
        );
        loop {
            let (ours, owners) = exercise::study(&opening, &parts, &self.fairness);
            let is_fair = |turn| self.fairness.allows(turn) && topic.admits_answer(turn);
            let turns = ours.turns.iter().zip(owners).filter(|(turn, _)| !is_fair(turn));
            let mut unfair: Vec<_> = turns.filter_map(|(_, part)| part).collect();
            if unfair.is_empty() {
                return Test { problem, level, input: opening + &parts.concat(), ours };
            }
            unfair.dedup();
            unfair.into_iter().rev().for_each(|part| drop(parts.remove(part)));
        }
    }
}
