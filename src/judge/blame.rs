//! Finds a few rules that together explain many wrong answers.
//!
//! Each wrong answer depends on several rules. The rule that is most often among them, and least
//! often in a right answer, is taken first, with the answers that it explains. A rule is named only
//! on evidence: its own probe failed, or most answers that depend on it are wrong, or nothing else
//! is left to blame.

use super::{Mark, Outcome, SURFACE, Symptom};
use crate::language::{Rule, RuleSet};

/// Nearly every input depends on some of these, so one wrong answer says little about them.
const BASIC: RuleSet = RuleSet::of(&[
    Rule::Integers,
    Rule::Floats,
    Rule::Symbols,
    Rule::Strings,
    Rule::Lists,
    Rule::QuoteShorthand,
    Rule::QuoteForm,
    Rule::NoEvaluation,
    Rule::SeveralOnALine,
    Rule::SeveralLines,
    Rule::DefineForm,
    Rule::UnboundSymbol,
]);

/// A wrong answer, or one of several things that are wrong with it. `T` says where it is from.
struct Failure<T> {
    origin: T,
    symptom: Symptom,
    /// The rule that the input was written to test.
    probed: Option<Rule>,
    error: Option<Rule>,
}

/// What the rules' own probes show of an interpreter.
#[derive(Clone, Copy, Default)]
pub(crate) struct Probed {
    pub held: RuleSet,
    pub broken: RuleSet,
}

/// Counts of right answers, and a list of the wrong ones.
pub(crate) struct Ledger<T> {
    right: Vec<usize>,
    failures: Vec<Failure<T>>,
}

pub(crate) struct Blame<T> {
    /// None if no rule fits.
    pub rule: Option<Rule>,
    /// The answers that it explains, with their symptoms. The clearest example is first.
    pub failures: Vec<(T, Symptom)>,
    /// How many answers that depend on the rule are right.
    pub right: usize,
}

impl<T> Default for Ledger<T> {
    fn default() -> Self {
        Self { right: vec![0; Rule::COUNT], failures: Vec::new() }
    }
}

impl Symptom {
    /// The one rule that is left when the basic ones are set aside.
    pub fn obvious_cause(&self) -> Option<Rule> {
        self.suspects.only().or_else(|| self.notable_suspects().only())
    }

    pub fn notable_suspects(&self) -> RuleSet {
        self.suspects - BASIC - if self.is_deep() { SURFACE } else { RuleSet::default() }
    }
}

impl<T: Clone> Ledger<T> {
    pub fn add(&mut self, origin: T, mark: &Mark, probed: Option<Rule>) {
        let mut cleared =
            if let Outcome::Unjudged = mark.outcome { RuleSet::default() } else { mark.rules };
        for symptom in mark.symptoms() {
            cleared = cleared - symptom.suspects;
            let probed = probed.filter(|&rule| symptom.suspects.contains(rule));
            self.failures.push(Failure {
                origin: origin.clone(),
                symptom: symptom.clone(),
                probed,
                error: mark.error,
            });
        }
        self.add_right(cleared);
    }

    /// Counts a right answer that depends on `rules`.
    pub fn add_right(&mut self, rules: RuleSet) {
        rules.iter().for_each(|rule| self.right[rule as usize] += 1);
    }

    /// The rules that could be behind a wrong answer that shows no cause by itself.
    pub fn doubts(&self) -> RuleSet {
        let suspects = self.failures.iter().map(|failure| failure.symptom.suspects);
        suspects.filter(|rules| rules.len() > 1).fold(RuleSet::default(), |all, more| all | more)
    }

    /// In the order in which to mend them, and last the answers that no rule fits.
    pub fn blame(self, Probed { held, broken }: Probed) -> Vec<Blame<T>> {
        let Self { right, mut failures } = self;
        let has_probes = failures.iter().any(|failure| failure.probed.is_some());
        let wrong = suspicions(&failures);
        let mostly_wrong = |rule: Rule| wrong[rule as usize] >= right[rule as usize];
        let sole_suspect = |failure: &Failure<T>| {
            let obvious = failure.symptom.obvious_cause().filter(|&rule| !held.contains(rule));
            failure.symptom.suspects.only().or(obvious.filter(|_| !has_probes))
        };
        let mut blames: Vec<Blame<T>> = Vec::new();
        let mut add = |rule: Option<Rule>, mut group: Vec<Failure<T>>| {
            group.sort_by_key(|failure| (failure.probed != rule, failure.symptom.suspects.len()));
            let group = group.into_iter().map(|failure| (failure.origin, failure.symptom));
            match blames.iter_mut().find(|blame| blame.rule == rule) {
                Some(blame) => blame.failures.extend(group),
                None => blames.push(Blame {
                    rule,
                    failures: group.collect(),
                    right: rule.map_or(0, |rule| right[rule as usize]),
                }),
            }
        };

        let mut passed_over = RuleSet::default();
        loop {
            let open = suspicions(&failures);
            let suspected: RuleSet = Rule::all().filter(|&rule| open[rule as usize] > 0).collect();
            let certain = failures.iter().filter_map(sole_suspect);
            let candidates: RuleSet = if has_probes {
                failures.iter().filter_map(|failure| failure.probed).chain(certain).collect()
            } else if ((suspected & broken) - passed_over).is_empty() {
                let likely = (suspected - held - BASIC).iter().filter(|&rule| mostly_wrong(rule));
                likely.chain(certain).collect()
            } else {
                suspected & broken
            };
            // This is the square of Ochiai's measure, from work on locating faults.
            let score = |rule: Rule| {
                open[rule as usize].pow(2) as f64
                    / (wrong[rule as usize] + right[rule as usize]) as f64
            };
            let candidates = candidates - passed_over;
            let Some(best) = candidates.iter().map(score).reduce(f64::max) else { break };
            let leaders: RuleSet = candidates.iter().filter(|&rule| score(rule) == best).collect();
            let Some(rule) = (leaders & broken).iter().next().or(choose(leaders, &failures)) else {
                passed_over |= leaders;
                continue;
            };

            let is_own = |failure: &Failure<T>| {
                failure.probed == Some(rule) || sole_suspect(failure) == Some(rule)
            };
            let signatures: Vec<_> = failures
                .iter()
                .filter(|failure| is_own(failure))
                .map(|failure| failure.symptom.signature.clone())
                .collect();
            let explains = |failure: &mut Failure<T>| {
                let Symptom { suspects, signature } = &failure.symptom;
                // A rule that only gives wrong answers elsewhere does not explain a crash.
                let may_differ = signatures.is_empty() || !failure.symptom.is_breakdown();
                let is_likely = may_differ && (mostly_wrong(rule) || broken.contains(rule));
                suspects.contains(rule) && (is_likely || signatures.contains(signature))
            };
            add(Some(rule), failures.extract_if(.., explains).collect());
        }
        for failure in failures {
            add(
                failure.symptom.obvious_cause().filter(|&rule| !held.contains(rule)),
                vec![failure],
            );
        }
        blames.sort_by_key(|blame| (blame.rule.is_none(), blame.rule.map(Rule::rank)));
        blames
    }
}

/// For each rule, how many of `failures` depend on it.
fn suspicions<T>(failures: &[Failure<T>]) -> Vec<usize> {
    let mut counts = vec![0; Rule::COUNT];
    failures
        .iter()
        .flat_map(|failure| failure.symptom.suspects.iter())
        .for_each(|rule| counts[rule as usize] += 1);
    counts
}

/// One of the rules that the counts cannot tell apart, if something else can.
fn choose<T>(leaders: RuleSet, failures: &[Failure<T>]) -> Option<Rule> {
    let explained =
        failures.iter().filter(|failure| !(failure.symptom.suspects & leaders).is_empty());
    let is_leader = |rule: &Rule| leaders.contains(*rule);
    let plainest_probe = explained
        .clone()
        .filter(|failure| failure.probed.as_ref().is_some_and(is_leader))
        .min_by_key(|failure| failure.symptom.suspects.len());
    let errors: RuleSet =
        explained.clone().filter_map(|failure| failure.error).filter(is_leader).collect();
    // Leaders that share no answer are no rivals.
    let unrivalled = leaders.iter().find(|&rule| {
        let mut own = explained.clone().filter(|failure| failure.symptom.suspects.contains(rule));
        own.all(|failure| {
            let rivals = failure.symptom.suspects & leaders;
            rivals.only().or((rivals - BASIC - SURFACE).only()) == Some(rule)
        })
    });
    plainest_probe
        .and_then(|failure| failure.probed)
        .or(unrivalled)
        .or((errors - BASIC).iter().next())
}
