//! The likely causes of wrong answers, where the program cannot be run.
//!
//! Counting is no proof. A rule is named only if most of the answers that depend on it are wrong, and no
//! other rule fits those answers as well.

use super::{BASIC, Mark, Outcome, Signature, Symptom};
use crate::language::{Order, Rule, RuleSet};

/// The answers so far. `T` says where a wrong one is from.
pub(crate) struct Tally<T> {
    /// For each rule, the right answers that depend on it.
    right: Vec<usize>,
    failures: Vec<Failure<T>>,
}

struct Failure<T> {
    symptom: Symptom,
    /// The rule that the input was written to test, or that of the error that is its right answer.
    likeliest: Option<Rule>,
    origin: T,
}

pub(crate) struct Guess<T> {
    pub rule: Option<Rule>,
    /// The plainest is first.
    pub failures: Vec<(Symptom, T)>,
}

impl<T> Default for Tally<T> {
    fn default() -> Self {
        Self { right: vec![0; Rule::COUNT], failures: Vec::new() }
    }
}

impl<T> Tally<T> {
    /// Counts the rules that `mark` casts no doubt on.
    pub fn count(&mut self, mark: &Mark) {
        if !matches!(mark.outcome, Outcome::Unjudged) {
            self.count_right(
                mark.symptoms().iter().fold(mark.rules, |rules, symptom| rules - symptom.suspects),
            );
        }
    }

    pub fn count_right(&mut self, rules: RuleSet) {
        rules.iter().for_each(|rule| self.right[rule as usize] += 1);
    }

    pub fn right(&self, rule: Rule) -> usize {
        self.right[rule as usize]
    }

    pub fn add(&mut self, symptom: Symptom, likeliest: Option<Rule>, origin: T) {
        self.failures.push(Failure { symptom, likeliest, origin });
    }

    /// Takes the failures, and groups them. Those that no rule fits come last.
    pub fn guesses(&mut self) -> Vec<Guess<T>> {
        let mut guesses = Vec::new();
        let is_plain = |failure: &&Failure<T>| failure.symptom.shares_cause_with(&failure.symptom);
        while let Some(symptom) =
            self.failures.iter().find(is_plain).map(|failure| failure.symptom.clone())
        {
            let group = self.take(|other| other.shares_cause_with(&symptom));
            let shared =
                group.iter().fold(symptom.suspects, |rules, (other, _)| rules & other.suspects);
            guesses.push(Guess {
                rule: shared.only().filter(|_| symptom.signature.name().is_none()),
                failures: group,
            });
        }
        while let Some(rule) = self.likeliest() {
            guesses.push(Guess {
                rule: Some(rule),
                failures: self.take(|symptom| symptom.suspects.contains(rule)),
            });
        }
        while let Some(Failure { symptom, .. }) = self.failures.first() {
            let signature = symptom.signature.clone();
            let failures = self.take(|other| other.signature == signature);
            // A wrong line or column says which rules it is about, though not which of them is broken.
            let is_position = matches!(signature, Signature::Line | Signature::Column);
            let shared = failures.iter().map(|(symptom, _)| symptom.suspects).reduce(|a, b| a & b);
            let rule = shared
                .and_then(RuleSet::only)
                .filter(|&rule| is_position && self.right(rule) < failures.len());
            guesses.push(Guess { rule, failures });
        }
        guesses.order_by(|guess| (guess.rule.is_none(), guess.rule.map(Rule::rank)));
        guesses
    }

    fn take(&mut self, wanted: impl Fn(&Symptom) -> bool) -> Vec<(Symptom, T)> {
        let taken = self.failures.extract_if(.., |failure| wanted(&failure.symptom));
        let mut taken: Vec<_> = taken.map(|failure| (failure.symptom, failure.origin)).collect();
        taken.order_by(|(symptom, _)| symptom.suspects.len());
        taken
    }

    /// The rule that is behind the most failures, of those that mostly failed.
    fn likeliest(&self) -> Option<Rule> {
        let under = |rule: Rule| {
            self.failures.iter().filter(move |failure| failure.symptom.suspects.contains(rule))
        };
        let suspected = self.failures.iter().fold(RuleSet::default(), |rules, failure| {
            let Symptom { suspects, .. } = failure.symptom;
            rules
                | if suspects.len() == 1 {
                    suspects
                } else {
                    failure.symptom.notable_suspects()
                        | (suspects & BASIC & failure.likeliest.into_iter().collect())
                }
        });
        let mut scores: Vec<_> = (suspected.iter().map(|rule| (rule, under(rule).count())))
            .filter(|&(rule, wrong)| wrong > self.right(rule))
            .map(|(rule, wrong)| {
                // The first is the square of Ochiai's measure, from work on locating faults.
                let fit = (wrong * wrong) as f64 / (wrong + self.right(rule)) as f64;
                (rule, (fit, under(rule).any(|failure| failure.likeliest == Some(rule))))
            })
            .collect();
        scores.order_with(|(_, a), (_, b)| b.0.total_cmp(&a.0).then(b.1.cmp(&a.1)));
        let has_rival = |&(rule, score): &(Rule, (f64, bool))| {
            let mut rivals =
                scores.iter().filter(|&&(other, theirs)| other != rule && theirs >= score);
            rivals.any(|&(other, _)| {
                under(rule).any(|failure| failure.symptom.suspects.contains(other))
            })
        };
        scores.iter().find(|score| !has_rival(score)).map(|&(rule, _)| rule)
    }
}
