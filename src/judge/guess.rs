//! The likely causes of wrong answers, where the program cannot be run.
//!
//! Counting is no proof. A rule is named only if most of the answers that depend on it are wrong, and no
//! other rule fits those answers as well.

use crate::judge::compare::{BASIC, Difference, DifferenceKind};
use crate::language::{Rule, RuleSet};

/// The answers so far. `T` says where a wrong one is from.
pub(crate) struct Guesser<T> {
    /// For each rule, the right answers that depend on it.
    right: Vec<usize>,
    failures: Vec<Wrong<T>>,
}

struct Wrong<T> {
    difference: Difference,
    /// The rule that the input was written to test, or that of the error that is its right answer.
    likeliest: Option<Rule>,
    origin: T,
}

pub(crate) struct Guess<T> {
    pub rule: Option<Rule>,
    /// The plainest is first.
    pub failures: Vec<(Difference, T)>,
}

impl<T> Default for Guesser<T> {
    fn default() -> Self {
        Self { right: vec![0; Rule::COUNT], failures: Vec::new() }
    }
}

impl<T> Guesser<T> {
    pub fn count_right(&mut self, rules: RuleSet) {
        rules.iter().for_each(|rule| self.right[rule as usize] += 1);
    }

    fn right(&self, rule: Rule) -> usize {
        self.right[rule as usize]
    }

    pub fn add(&mut self, difference: Difference, likeliest: Option<Rule>, origin: T) {
        self.failures.push(Wrong { difference, likeliest, origin });
    }

    /// Takes the failures, and groups them. Those that no rule fits come last.
    pub fn guesses(&mut self) -> Vec<Guess<T>> {
        let mut guesses = Vec::new();
        let is_plain = |failure: &&Wrong<T>| failure.difference.kind.is_plain();
        while let Some(difference) =
            self.failures.iter().find(is_plain).map(|failure| failure.difference.clone())
        {
            let group = self.take(|other| other.kind.is_like(&difference.kind));
            let shared =
                group.iter().fold(difference.suspects, |rules, (other, _)| rules & other.suspects);
            let is_of_all =
                |&rule: &Rule| group.iter().all(|(other, _)| other.kind.rule(shared) == Some(rule));
            guesses.push(Guess {
                rule: difference.kind.rule(shared).filter(is_of_all),
                failures: group,
            });
        }
        while let Some(rule) = self.likeliest() {
            guesses.push(Guess {
                rule: Some(rule),
                failures: self.take(|difference| difference.suspects.contains(rule)),
            });
        }
        while let Some(Wrong { difference, .. }) = self.failures.first() {
            let kind = difference.kind.clone();
            // All wrong values are of one kind, so only what they depend on can tell their causes apart.
            let topic = |one: &Difference| {
                (one.kind == DifferenceKind::Content([None, None])).then_some(one.suspects)
            };
            let own = topic(difference);
            let failures = self.take(|other| other.kind == kind && topic(other) == own);
            // A wrong line or column says which rules it is about, though not which of them is broken.
            let is_position = matches!(kind, DifferenceKind::Line | DifferenceKind::Column);
            let shared =
                failures.iter().map(|(difference, _)| difference.suspects).reduce(|a, b| a & b);
            let rule = shared
                .and_then(RuleSet::only)
                .filter(|&rule| is_position && self.right(rule) < failures.len());
            guesses.push(Guess { rule, failures });
        }
        guesses.sort_by_key(|guess| (guess.rule.is_none(), guess.rule.map(Rule::rank)));
        guesses
    }

    fn take(&mut self, wanted: impl Fn(&Difference) -> bool) -> Vec<(Difference, T)> {
        let taken = self.failures.extract_if(.., |failure| wanted(&failure.difference));
        let mut taken: Vec<_> = taken.map(|failure| (failure.difference, failure.origin)).collect();
        taken.sort_by_key(|(difference, _)| difference.suspects.len());
        taken
    }

    /// The rule that is behind the most failures, of those that mostly failed.
    fn likeliest(&self) -> Option<Rule> {
        let under = |rule: Rule| {
            self.failures.iter().filter(move |failure| failure.difference.suspects.contains(rule))
        };
        let suspected = self.failures.iter().fold(RuleSet::default(), |rules, failure| {
            let Difference { suspects, .. } = failure.difference;
            rules
                | if suspects.len() == 1 {
                    suspects
                } else {
                    failure.difference.notable_suspects()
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
        scores.sort_by(|(_, a), (_, b)| b.0.total_cmp(&a.0).then(b.1.cmp(&a.1)));
        let has_rival = |&(rule, score): &(Rule, (f64, bool))| {
            let mut rivals =
                scores.iter().filter(|&&(other, theirs)| other != rule && theirs >= score);
            rivals.any(|&(other, _)| {
                under(rule).any(|failure| failure.difference.suspects.contains(other))
            })
        };
        scores.iter().find(|score| !has_rival(score)).map(|&(rule, _)| rule)
    }
}
