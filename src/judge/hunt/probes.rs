//! Runs the probes of every rule.
//!
//! A program may take most of a second to start, so many probes share a session. One that fails
//! there is run again by itself, since an earlier probe may have been the cause.

use std::io;

use super::subject::Runner;
use super::{Finding, Patience, Run, Shrinking, Stage, TEST_NUMBER, Time, Trial};
use crate::judge::{Blame, Ledger, Mark, Outcome, Probed};
use crate::language::{Dialect, Evidence, Probe, Rule, RuleSet, Sequel};

/// Probes in one session.
const BATCH: usize = 24;
/// Sessions between two looks at their results.
pub(super) const ROUND: usize = 8;

pub(super) struct Survey {
    dialect: Dialect,
    skipped: RuleSet,
    ending: &'static str,
    entries: Vec<Entry>,
    runs: Vec<Run>,
}

struct Entry {
    probe: Probe,
    alone: Trial,
    result: Option<Judged>,
}

struct Judged {
    /// Up to its first answer that is wrong beyond the surface.
    marks: Vec<Mark>,
    run: usize,
    company: Company,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Company {
    Batch,
    Alone,
}

/// Each probe of `rules` that tests its rule in `dialect` and no other doubtful one, with a session of its own.
fn probes(dialect: Dialect, rules: RuleSet, ending: &str) -> impl Iterator<Item = (Probe, Trial)> {
    let doubtful: RuleSet = Rule::all().filter(|rule| rule.is_disputed()).collect();
    let doubtful = doubtful | RuleSet::unsettled();
    let probes =
        (rules & RuleSet::of_dialect(dialect)).iter().flat_map(move |rule| rule.probes(dialect));
    probes.filter_map(move |probe| {
        let ending = if probe.sequel == Sequel::Any { ending } else { "" };
        let alone = Trial::new(format!("{TEST_NUMBER}{}{ending}", probe.text), dialect);
        let tests_it = alone.ours.rules().contains(probe.rule) || probe.rule.is_of_every_session();
        let is_unsettled = probe.rule.evidence() == Evidence::Unsettled;
        (tests_it && (is_unsettled || alone.is_fair(doubtful - probe.rule.into())))
            .then_some((probe, alone))
    })
}

impl Survey {
    /// It probes `rules`, and ignores a difference that one of `skipped` could explain.
    pub fn new(dialect: Dialect, rules: RuleSet, skipped: RuleSet, ending: &'static str) -> Self {
        let mut entries: Vec<_> = probes(dialect, rules, ending)
            .map(|(probe, alone)| Entry { probe, alone, result: None })
            .collect();
        // If time runs out, the first probe of each rule has had its turn before the second of any.
        let mut seen = vec![0; Rule::COUNT];
        entries.sort_by_cached_key(|entry| {
            seen[entry.probe.rule as usize] += 1;
            (
                entry.probe.rule.evidence() == Evidence::Unsettled,
                seen[entry.probe.rule as usize] > 1,
            )
        });
        Self { dialect, skipped, ending, entries, runs: Vec::new() }
    }

    pub fn run(&mut self, runner: &mut Runner) -> io::Result<()> {
        let (sharing, single) = self.partition();
        let mut groups: Vec<Vec<usize>> = sharing.chunks(BATCH).map(<[_]>::to_vec).collect();
        groups.extend(single.into_iter().map(|index| vec![index]));
        while !groups.is_empty() && runner.subject.time() != Time::Out {
            let done = self.entries.iter().filter(|entry| entry.result.is_some()).count();
            runner.subject.report(Stage::Probing { done, all: self.entries.len() });
            let round: Vec<_> = groups.drain(..groups.len().min(ROUND)).collect();
            let trials = round.iter().map(|group| self.session(group)).collect();
            for (group, run) in round.iter().zip(runner.run(trials, Patience::Brief)?) {
                // Probes that were not answered get another try, in two halves.
                let rest = run.map(|run| self.record(group, run)).unwrap_or_default();
                groups.extend(rest.chunks(rest.len().div_ceil(2).max(1)).map(<[_]>::to_vec));
            }
            if groups.is_empty() || runner.subject.time() == Time::Short {
                let doubts = self.doubts(runner.subject.time());
                groups.splice(..0, doubts.into_iter().map(|index| vec![index]));
            }
        }
        Ok(())
    }

    /// The probes that can share a session, and the others.
    fn partition(&self) -> (Vec<usize>, Vec<usize>) {
        (0..self.entries.len()).partition(|&index| {
            let probe = &self.entries[index].probe;
            probe.sequel == Sequel::Any
                && !probe.rule.is_of_every_session()
                && probe.rule != Rule::LineAfterTestNumber
        })
    }

    /// Leaves out each probe that depends on one of `rules`.
    pub fn avoid(&mut self, rules: RuleSet) {
        self.entries.retain(|entry| entry.alone.is_fair(rules));
    }

    /// One session with every probe that can share it.
    pub fn single_session(&self) -> Trial {
        self.session(&self.partition().0)
    }

    /// Takes a run of [`Self::single_session`].
    pub fn record_single(&mut self, run: Run) {
        self.record(&self.partition().0, run);
    }

    /// The probes to run by themselves next: the example of each finding, and then any that failed.
    fn doubts(&self, time: Time) -> Vec<usize> {
        let in_batch = |&index: &usize| {
            self.entries[index]
                .result
                .as_ref()
                .is_some_and(|result| result.company == Company::Batch)
        };
        let examples: Vec<_> =
            self.blames().iter().map(|blame| blame.failures[0].0.0).filter(in_batch).collect();
        if !examples.is_empty() || time != Time::Plenty {
            return examples;
        }
        let failed = |&index: &usize| {
            let mut marks = self.entries[index].result.iter().flat_map(|result| &result.marks);
            marks.any(|mark| mark.symptoms().iter().any(|symptom| symptom.is_deep()))
        };
        (0..self.entries.len()).filter(in_batch).filter(failed).take(ROUND).collect()
    }

    /// A number after each probe keeps the two outputs in step.
    fn piece(&self, index: usize) -> String {
        format!("{}{}\n", self.entries[index].probe.text, 9000 + index)
    }

    fn session(&self, group: &[usize]) -> Trial {
        if let [only] = *group {
            return self.entries[only].alone.clone();
        }
        let pieces: String = group.iter().map(|&index| self.piece(index)).collect();
        Trial::new(format!("{TEST_NUMBER}{pieces}{}", self.ending), self.dialect)
    }

    /// Notes the results of `run`, and gives the probes that it did not judge.
    fn record(&mut self, group: &[usize], run: Run) -> Vec<usize> {
        let (mut rest, mut start) = (Vec::new(), TEST_NUMBER.len());
        let company = if group.len() == 1 { Company::Alone } else { Company::Batch };
        for &index in group {
            let range = start..start + self.piece(index).len();
            start = range.end;
            let is_own = |mark: &&Mark| {
                let offset = mark.turn.map(|turn| run.trial.ours.turns[turn].form.start);
                company == Company::Alone || offset.is_some_and(|offset| range.contains(&offset))
            };
            let mut marks: Vec<_> = run.sheet.marks().filter(is_own).cloned().collect();
            let is_deep = |mark: &Mark| mark.symptoms().iter().any(|symptom| symptom.is_deep());
            marks.truncate(marks.iter().position(is_deep).map_or(usize::MAX, |first| first + 1));
            let is_open = |mark: &Mark| {
                matches!(mark.outcome, Outcome::Unjudged)
                    || mark.symptoms().iter().any(|symptom| symptom.is_breakdown())
            };
            if company == Company::Batch && marks.iter().any(is_open) {
                rest.push(index);
            } else {
                self.entries[index].result = Some(Judged { marks, run: self.runs.len(), company });
            }
        }
        self.runs.push(run);
        rest
    }

    /// Each failure is known by its entry and its mark.
    fn blames(&self) -> Vec<Blame<(usize, usize)>> {
        let mut ledger = Ledger::default();
        for (index, Entry { probe, result, .. }) in self.entries.iter().enumerate() {
            for (number, mark) in result.iter().flat_map(|result| &result.marks).enumerate() {
                let mut mark = mark.clone();
                if let Outcome::Wrong { symptoms, .. } = &mut mark.outcome {
                    symptoms.retain(|symptom| (symptom.suspects & self.skipped).is_empty());
                    // Whatever goes wrong on an unsettled rule, it may be the other choice.
                    for symptom in symptoms.iter_mut().filter(|symptom| {
                        symptom.is_deep() && probe.rule.evidence() == Evidence::Unsettled
                    }) {
                        symptom.suspects |= probe.rule.into();
                    }
                }
                ledger.add((index, number), &mark, Some(probe.rule));
            }
        }
        ledger.blame(Probed::default())
    }

    pub fn findings(&self) -> Vec<Finding> {
        let finding = |Blame { rule, failures, .. }: Blame<(usize, usize)>| {
            let ((index, number), symptom) = failures.into_iter().next()?;
            let result = self.entries[index].result.as_ref()?;
            let (run, mark) = (self.runs[result.run].clone(), result.marks[number].clone());
            Some(Finding { rule, run, mark, symptom, shrinking: Shrinking::Done })
        };
        self.blames().into_iter().filter_map(finding).collect()
    }

    /// The rules that have a probe that passed, and none that is still to run.
    pub fn held(&self) -> RuleSet {
        let passed = |entry: &&Entry| {
            let marks = || entry.result.iter().flat_map(|result| &result.marks);
            let rule = entry.probe.rule;
            let is_clear = |mark: &Mark| {
                let mut symptoms = mark.symptoms().iter();
                !matches!(mark.outcome, Outcome::Unjudged)
                    && symptoms.all(|symptom| !symptom.suspects.contains(rule))
            };
            let mut own = marks().filter(|mark| mark.rules.contains(rule)).peekable();
            own.peek().is_some() && own.all(is_clear)
        };
        let rules = |keep: &dyn Fn(&&Entry) -> bool| {
            self.entries.iter().filter(keep).map(|entry| entry.probe.rule).collect::<RuleSet>()
        };
        rules(&passed) - rules(&|entry| entry.result.is_none())
    }

    pub fn batches(&self) -> impl Iterator<Item = &Run> + Clone {
        self.runs.iter().take(ROUND)
    }
}

#[cfg(test)]
mod tests {
    use super::{Dialect, Rule, RuleSet, probes};
    use crate::judge::hunt::EXIT;

    #[test]
    fn every_rule_has_a_fair_probe_in_each_of_its_dialects() {
        for dialect in Dialect::ALL {
            let probed: RuleSet = probes(dialect, RuleSet::of_dialect(dialect), EXIT)
                .map(|(probe, _)| probe.rule)
                .collect();
            assert_eq!(RuleSet::of_dialect(dialect) - probed, RuleSet::default(), "{dialect}");
        }
    }

    #[test]
    fn every_probe_is_used_and_every_example_shows_its_rule() {
        let used = Dialect::ALL.map(|dialect| {
            (
                dialect,
                probes(dialect, RuleSet::of_dialect(dialect), EXIT)
                    .map(|(probe, _)| probe)
                    .collect::<Vec<_>>(),
            )
        });
        let mut unused = Vec::new();
        for rule in Rule::all() {
            let is_used = |index: usize, wanted: Option<Dialect>| {
                used.iter()
                    .filter(|(dialect, _)| wanted.is_none_or(|wanted| wanted == *dialect))
                    .any(|(dialect, used)| {
                        let text = rule.probes(*dialect).nth(index).unwrap().text;
                        used.iter().any(|probe| probe.rule == rule && probe.text == text)
                    })
            };
            let probes = rule.probes(Dialect::Full).enumerate();
            unused.extend(
                probes
                    .filter(|&(index, _)| !is_used(index, (index == 0).then(|| rule.example().0)))
                    .map(|(_, probe)| (rule.id(), probe.text)),
            );
        }
        assert_eq!(unused, []);
    }
}
