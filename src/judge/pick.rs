//! Chooses the next failure to examine: the one that is furthest from those before it.
//!
//! Failures with one cause tend to differ in one way and to have the same forms, so the furthest is the
//! likeliest to be another bug. The method is from Chen and others, "Taming Compiler Fuzzers", 2013.

use super::compare::DifferenceKind;
use super::failure::{Candidate, Failure};
use crate::language::feature::{Feature, Features};

#[derive(Default)]
pub(super) struct Picker {
    /// Each with its distance to the nearest of `avoided`.
    waiting: Vec<(Candidate, Signature, f64)>,
    avoided: Vec<Signature>,
}

/// How an answer is wrong, and the rules and built-ins of its form.
struct Signature {
    kind: DifferenceKind,
    words: Features,
}

impl Signature {
    fn of(failure: &Failure) -> Self {
        let own = failure.input().ours.turns[failure.turn].features.iter();
        let names = own.filter(|feature| feature.mention().is_some());
        let rules = failure.difference.suspects.iter().map(Feature::Rule);
        Self { kind: failure.kind().family(), words: rules.chain(names).collect() }
    }

    /// The kind counts as 1, and so do the words. One that has all the words of `earlier` has its form.
    fn distance_from(&self, earlier: &Self) -> f64 {
        let lacking = earlier.words.beyond(&self.words).count();
        let share = lacking as f64 / earlier.words.iter().count().max(1) as f64;
        f64::from(self.kind != earlier.kind) + share
    }
}

impl Picker {
    /// Lets `candidates` take the place of those that wait.
    pub fn offer(&mut self, candidates: Vec<Candidate>) {
        let entry = |candidate: Candidate| {
            let own = Signature::of(&candidate.failure);
            let distances = self.avoided.iter().map(|earlier| own.distance_from(earlier));
            let nearest = distances.fold(f64::MAX, f64::min);
            (candidate, own, nearest)
        };
        self.waiting = candidates.into_iter().map(entry).collect();
    }

    /// Keeps the later picks away from `failure`.
    pub fn avoid(&mut self, failure: &Failure) {
        let earlier = Signature::of(failure);
        for (_, own, nearest) in &mut self.waiting {
            *nearest = nearest.min(own.distance_from(&earlier));
        }
        self.avoided.push(earlier);
    }

    /// The furthest, and of those the first. There is none if all are just like an earlier one.
    pub fn pick(&mut self) -> Option<Candidate> {
        let distances = self.waiting.iter().map(|&(.., distance)| distance).enumerate().rev();
        let (index, _) =
            distances.max_by(|a, b| a.1.total_cmp(&b.1)).filter(|best| best.1 > 0.0)?;
        let (candidate, ..) = self.waiting.remove(index);
        self.avoid(&candidate.failure);
        Some(candidate)
    }

    pub fn take(&mut self, is_wanted: impl Fn(&Failure) -> bool) -> Vec<Candidate> {
        let taken = self.waiting.extract_if(.., |(candidate, ..)| is_wanted(&candidate.failure));
        taken.map(|(candidate, ..)| candidate).collect()
    }

    pub fn waiting(&self) -> usize {
        self.waiting.len()
    }
}

#[cfg(test)]
mod tests {
    use super::{Candidate, Picker};
    use crate::judge::scripted::{Mistake, Scripted, failure};

    #[test]
    fn the_first_comes_first_and_then_the_one_that_is_least_like_it() {
        let mistakes = [("(- ", "(+ "), ("(cdr '", "(car '"), ("(not ", "(nope ")];
        let mut program =
            Scripted::new(&mistakes.map(|(right, wrong)| Mistake::Misreads(right, wrong)));
        let (mut runs, mut picker) = (program.runs(), Picker::default());
        let forms = ["(- 5 2)", "(- 7 1)", "(list (- 9 2))", "(cdr '(1 2))", "(not 1)"];
        picker.offer(forms.map(|form| Candidate::from(failure(form, &mut runs))).into());
        let picks = std::iter::from_fn(|| picker.pick());
        let picks: Vec<_> = picks.map(|pick| pick.failure.input().body().to_owned()).collect();
        assert_eq!(picks, ["(- 5 2)\n", "(not 1)\n", "(cdr '(1 2))\n"]);
    }
}
