//! A hunt with only one input, for an interpreter that the user runs by hand.

use std::sync::Arc;

use super::{Hunt, corpus};
use crate::judge::cause::{Bench, Company, Finding, Load, Run, Specimen};
use crate::judge::guess::{Guess, Tally};
use crate::judge::known::{Known, Problems};
use crate::judge::{Attempt, Outcome, Prompting, SURFACE, count_differences, other_project};
use crate::language::{Dialect, Rule, RuleSet, Sequel};
use crate::session::Config;
use crate::tools::study::Study;

pub(crate) struct Practice {
    bench: Bench,
    skipped: RuleSet,
    text: String,
    /// The rule of each probe, and where that ends in the text.
    probes: Vec<(Rule, usize)>,
}

impl Practice {
    pub fn new(dialect: Dialect, skipped: RuleSet) -> Self {
        let bench = Bench::new(dialect, Load::Light);
        let (mut text, mut probes) = (String::from("2\n"), Vec::new());
        for (rule, trial) in corpus::probes(&bench) {
            let unwanted = RuleSet::unsettled() | (skipped - SURFACE);
            if trial.can_share() && trial.is_fair(unwanted) && !skipped.contains(rule) {
                // A number after each probe keeps the two outputs in step.
                text += &format!("{}{}\n", trial.text(), 9000 + probes.len());
                probes.push((rule, text.len()));
            }
        }
        Self { bench, skipped, text, probes }
    }

    pub fn input(&self) -> String {
        self.bench.trial(&self.text, Sequel::Any).input
    }

    /// The rules that a program probably breaks, given its `output` for [`Self::input`].
    pub fn mark(&self, output: &[u8]) -> Hunt {
        let dialect = self.bench.dialect;
        let trial = Arc::new(self.bench.trial(&self.text, Sequel::Any));
        let run = Arc::new(Run::new(
            trial.clone(),
            Attempt::pasted(output),
            Prompting::Unknown,
            Company::Alone,
        ));
        let known = Known::of(dialect);
        let mut hunt = Hunt { skipped: self.skipped, tested: known.tested, ..Hunt::default() };
        let mut tally = Tally::default();
        for mark in run.sheet.marks() {
            let start = mark
                .turn
                .map(|turn| trial.ours.turns[turn].form.start.saturating_sub(trial.text.start));
            let probe = start.and_then(|start| {
                self.probes.get(self.probes.partition_point(|&(_, end)| end <= start))
            });
            let probed = probe.map(|&(rule, _)| rule).filter(|&rule| mark.rules.contains(rule));
            if let Outcome::Right = mark.outcome {
                hunt.held |= probed.map_or(
                    if mark.turn.is_none() { mark.rules } else { RuleSet::default() },
                    RuleSet::from,
                );
            }
            tally.count(mark);
            for specimen in Specimen::of_mark(&run, mark) {
                if (specimen.symptom.suspects & self.skipped).is_empty() {
                    tally.add(specimen.symptom.clone(), probed, specimen);
                }
            }
        }
        for Guess { rule, failures, .. } in tally.guesses() {
            let problems =
                failures.iter().fold(Problems::NONE, |all, (_, specimen)| {
                    match specimen.symptom.signature {
                        crate::judge::Signature::Frame => known.tested,
                        _ => all | known.having_together(&specimen.behaviours),
                    }
                });
            hunt.findings.extend(
                failures
                    .into_iter()
                    .next()
                    .map(|(_, specimen)| Finding::plain(specimen, rule, problems)),
            );
        }
        hunt.other_project = other_project(dialect, |dialect| {
            count_differences(&Study::plain(&Config::new(dialect), trial.bytes()).output, output)
        });
        hunt.concluded(dialect)
    }
}
