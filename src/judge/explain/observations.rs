//! All the answers so far, as examples from which to learn what a failure needs.
//!
//! The conditions of a failing input include much that does not matter. What it *needs* is a few of them
//! that nearly all the passing examples lack. They are chosen one by one, by the information gain of FOIL.

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use super::conditions::{Condition, Conditions};
use crate::judge::compare::{DifferenceKind, Mark};
use crate::judge::run::Run;
use crate::judge::thresholds::{SURE, WITNESSES};
use crate::language::feature::Features;

/// A set of examples, by their numbers.
pub(in crate::judge) type Examples = FixedBitSet;

/// An example is a small input, or a right answer in a long one.
#[derive(Default)]
pub(in crate::judge) struct Observations {
    count: usize,
    meeting: FxHashMap<Condition, Examples>,
    showing: FxHashMap<DifferenceKind, Examples>,
    /// Those that are wrong beyond the surface.
    deep: Examples,
}

#[derive(Clone, Debug, Default)]
pub(in crate::judge) struct Needs {
    pub conditions: Conditions,
    /// How many of the examples that meet them are wrong, and how many are right.
    wrong: usize,
    right: usize,
}

impl Needs {
    pub fn share(&self) -> f64 {
        self.wrong as f64 / (self.wrong + self.right).max(1) as f64
    }

    /// Whether an input that meets them can be expected to fail.
    pub fn is_sure(&self) -> bool {
        self.share() >= SURE && self.wrong >= WITNESSES
    }
}

impl Observations {
    pub fn add(&mut self, run: &Run) {
        let input = &run.input;
        if input.is_small() {
            let marks = run.marks.frame.iter().chain(&run.marks.answers);
            let own = |mark: &&Mark| {
                mark.turn.is_none_or(|turn| turn < input.turns) || run.marks.broke_off.is_some()
            };
            let kinds =
                marks.filter(own).flat_map(Mark::differences).map(|difference| &difference.kind);
            self.deep.grow(self.count + 1);
            self.deep.set(self.count, !run.is_sound());
            return self.add_example(Conditions::of(&input.features), kinds);
        }
        run.marks.right_turns().for_each(|turn| self.add_right(&input.ours.turns[turn].features));
    }

    pub fn add_right(&mut self, features: &Features) {
        self.add_example(Conditions::of(features), [].iter());
    }

    fn add_example<'a>(
        &mut self,
        conditions: Conditions,
        kinds: impl Iterator<Item = &'a DifferenceKind>,
    ) {
        conditions
            .iter()
            .for_each(|one| self.meeting.entry(one).or_default().grow_and_insert(self.count));
        kinds.for_each(|kind| {
            self.showing.entry(kind.family()).or_default().grow_and_insert(self.count)
        });
        self.count += 1;
    }

    /// The examples that could be wrong for the same reason as one with a difference of this kind.
    fn wrong(&self, kind: &DifferenceKind) -> Examples {
        match kind {
            _ if kind.is_deep() && *kind != DifferenceKind::Breakdown => self.deep.clone(),
            _ => self.showing.get(&kind.family()).cloned().unwrap_or_default(),
        }
    }

    /// The examples that are free of it.
    fn right(&self, kind: &DifferenceKind) -> Examples {
        let mut right = Examples::with_capacity(self.count);
        right.insert_range(..);
        right.difference_with(&self.wrong(kind));
        // An answer that is wrong in another way may hide a difference, but not a breakdown.
        if *kind != DifferenceKind::Breakdown {
            right.difference_with(&self.deep);
        }
        right
    }

    fn narrowed(&self, mut examples: Examples, conditions: &Conditions) -> Examples {
        conditions.iter().for_each(|one| {
            examples.intersect_with(self.meeting.get(&one).unwrap_or(&Examples::new()))
        });
        examples
    }

    /// The examples that are wrong in that way, and meet `conditions`.
    pub fn covered(&self, conditions: &Conditions, kind: &DifferenceKind) -> Examples {
        self.narrowed(self.wrong(kind), conditions)
    }

    /// How the examples that meet `conditions` fared.
    pub fn weigh(&self, conditions: Conditions, kind: &DifferenceKind) -> Needs {
        let [wrong, right] = [self.wrong(kind), self.right(kind)]
            .map(|examples| self.narrowed(examples, &conditions).count_ones(..));
        Needs { conditions, wrong, right }
    }

    /// What a failure of this kind needs, of `conditions`. The examples that are `claimed` by other
    /// faults say nothing about it.
    pub fn needs(
        &self,
        conditions: &Conditions,
        kind: &DifferenceKind,
        claimed: &Examples,
    ) -> Needs {
        let (mut wrong, mut right) = (self.wrong(kind), self.right(kind));
        wrong.difference_with(claimed);

        let mut chosen = Vec::new();
        loop {
            let counts = [&wrong, &right].map(|examples| examples.count_ones(..));
            // The failure itself counts, though another fault may have claimed it.
            let share =
                |[wrong, right]: [usize; 2]| (wrong + 1) as f64 / (wrong + 1 + right) as f64;
            let gain = |condition| {
                let meeting = self.meeting.get(&condition)?;
                let narrowed =
                    [&wrong, &right].map(|examples| examples.intersection_count(meeting));
                let gain = (narrowed[0] + 1) as f64 * (share(narrowed) / share(counts)).ln();
                (gain > 0.0).then_some((gain, condition, meeting))
            };
            let best = conditions.iter().filter_map(gain).max_by(|a, b| a.0.total_cmp(&b.0));
            let Some((_, condition, meeting)) =
                best.filter(|_| counts[1] > 0 && (share(counts) < SURE || chosen.is_empty()))
            else {
                return Needs {
                    conditions: chosen.into_iter().collect(),
                    wrong: counts[0],
                    right: counts[1],
                };
            };
            chosen.push(condition);
            wrong.intersect_with(meeting);
            right.intersect_with(meeting);
        }
    }
}
