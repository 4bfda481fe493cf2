//! A hunt in a few rounds, for an interpreter that the user runs by hand.
//!
//! The first input has every probe. If the program stops at one, that is a finding, and the next input
//! has those that were not reached. It leaves out the probes that have all that was new in the fatal
//! one, and puts last those that have some of it.

mod script;
#[cfg(test)]
mod tests;

use std::cmp::Reverse;
use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashSet;

pub(crate) use script::Stamp;

use super::{Focus, Hunt, corpus};
use crate::judge::cause::{Bench, Company, Finding, Load, Run, Specimen, Trial};
use crate::judge::guess::{Guess, Tally};
use crate::judge::known::{Known, Problem, Problems};
use crate::judge::{
    Attempt, Ending, Mark, Outcome, Prompting, Signature, count_differences, other_project,
};
use crate::language::{Dialect, Order, Rule, RuleSet, Sequel};
use crate::session::Config;
use crate::tools::study::{Feature, Features, Study};
use script::{progress, script};

/// The C library writes to a file in blocks of this size, and loses the last one in a crash.
const BUFFER: usize = 4096;
/// The most bytes that are judged of what follows the last probe that was passed.
const LAST_WORDS: usize = 2000;

pub(crate) struct Practice {
    bench: Bench,
    known: Known,
    stamp: Stamp,
    /// The probes that no round has reached.
    pending: Vec<(Rule, Arc<Trial>)>,
    /// The features of the answers that the program has survived.
    survived: FxHashSet<Feature>,
    /// Those of its right answers.
    mastered: FxHashSet<Feature>,
    /// Each form at which it stopped, and the rule of its probe.
    fatal: Vec<(Rule, Specimen)>,
    /// The text of the last probe at which it stopped.
    pub stopped_at: String,
    tally: Tally<Specimen>,
    hunt: Hunt,
}

/// How the program fared in one round.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Round {
    Finished,
    /// It ended at one probe.
    Stopped,
    /// It ended somewhere, and the output that would tell where was still in a buffer.
    Buffered,
}

/// Why an output was not taken as that of the round.
pub(crate) enum Stray {
    OfOtherInput(Stamp),
    NoAnswers,
}

impl Practice {
    pub fn new(dialect: Dialect, problem: Option<Problem>) -> Self {
        let (bench, known) = (Bench::new(dialect, Load::Light), Known::of(dialect));
        let focus = problem.map(|problem| Focus::new(problem, dialect, &known));
        let mut pending = corpus::probes(&bench);
        pending.retain(|(_, trial)| trial.can_share() && trial.is_fair(RuleSet::unsettled()));
        let rules =
            |probes: &[(Rule, _)]| probes.iter().map(|&(rule, _)| rule).collect::<RuleSet>();
        let all = rules(&pending);
        pending
            .retain(|(_, trial)| focus.is_none_or(|focus| focus.admits(&trial.features, &known)));
        let hunt =
            Hunt { skipped: all - rules(&pending), tested: known.tested, focus, ..Hunt::default() };
        let (survived, mastered, fatal, stopped_at, tally) = Default::default();
        let stamp = Stamp { dialect, problem, round: 1 };
        Self { bench, known, stamp, pending, survived, mastered, fatal, stopped_at, tally, hunt }
    }

    /// The input of the next round, if one is needed.
    pub fn input(&self) -> Option<String> {
        let is_needed = !self.pending.is_empty() && self.stamp.round <= Stamp::ROUNDS;
        is_needed.then(|| self.trial(self.pending.len()).0.input)
    }

    /// The session of the first `count` probes, and where each starts in its input.
    fn trial(&self, count: usize) -> (Trial, Vec<usize>) {
        let (text, starts) =
            script(self.stamp, self.pending.iter().take(count).map(|(_, trial)| trial.text()));
        let trial = self.bench.trial(&text, Sequel::Any);
        let starts = starts.into_iter().map(|start| trial.text.start + start).collect();
        (trial, starts)
    }

    /// Judges the program's `output` for [`Self::input`], and goes on to the next round.
    pub fn mark(&mut self, output: &[u8]) -> Result<Round, Stray> {
        let (reached, end) = progress(self.stamp, output, self.pending.len());
        let is_buffered = output.len().is_multiple_of(BUFFER) && reached < self.pending.len();
        match Stamp::of_output(output) {
            Some(stamp) if stamp != self.stamp => return Err(Stray::OfOtherInput(stamp)),
            None if !output.is_empty() => return Err(Stray::NoAnswers),
            _ => {}
        }
        let (trial, starts) = self.trial(reached + 1);
        let trial = Arc::new(trial);
        let (head, tail) = output.split_at(end);
        let own = &trial.ours.output;
        let (own_head, own_tail) = own.split_at(progress(self.stamp, own, reached).1);
        let tail = &tail[..tail.len().min(LAST_WORDS)];

        // Each part is judged beside our own answers to the other, so that neither can upset the other.
        let mut round = if is_buffered { Round::Buffered } else { Round::Finished };
        if reached > 0 {
            self.judge(&trial, [head, own_tail].concat(), &starts, 0..starts[reached]);
            self.notice_other_project(&trial, &[head, own_tail].concat());
        }
        if !is_buffered {
            self.judge(&trial, [own_head, tail].concat(), &starts, starts[reached]..usize::MAX);
        }
        self.pending.drain(..reached);
        self.hunt.trials += reached;
        if is_buffered {
            self.put_off_lost_probes();
        } else if !self.pending.is_empty() {
            self.avoid_first_probe();
            round = Round::Stopped;
        }
        self.stamp.round += 1;
        Ok(round)
    }

    /// Counts the answers in `output` to the forms that start in `part` of the input.
    fn judge(&mut self, trial: &Arc<Trial>, output: Vec<u8>, starts: &[usize], part: Range<usize>) {
        let says_farewell =
            output.trim_ascii_end().ends_with(b"!") || output.ends_with(b"OurScheme");
        let ending = if says_farewell { Ending::Finished } else { Ending::Unfinished };
        let attempt = Attempt { ending, ..Attempt::finished(output) };
        let run = Arc::new(Run::new(trial.clone(), attempt, Prompting::Unknown, Company::Alone));
        let start = |mark: &Mark| match mark.turn {
            Some(turn) => trial.ours.turns[turn].form.start,
            None if mark.rules.contains(Rule::Farewell) => trial.input.len(),
            None => 0,
        };
        for mark in run.sheet.marks().filter(|mark| part.contains(&start(mark))) {
            let index = starts.partition_point(|&other| other <= start(mark)).checked_sub(1);
            let probe =
                index.filter(|index| index + 1 < starts.len()).map(|index| self.pending[index].0);
            let probed = probe.filter(|&rule| mark.rules.contains(rule));
            if let Outcome::Right = mark.outcome {
                self.hunt.held |= mark.turn.map_or(mark.rules, |_| probed.into_iter().collect());
            }
            if let Some(turn) = mark.turn.filter(|_| part.start == 0) {
                let features = trial.ours.features(turn..turn + 1);
                self.survived.extend(features.iter());
                self.mastered
                    .extend(features.iter().filter(|_| matches!(mark.outcome, Outcome::Right)));
            }
            self.tally.count(mark);
            for specimen in Specimen::of_mark(&run, mark) {
                match specimen.symptom.is_breakdown() {
                    true => self.fatal.push((probe.unwrap_or(Rule::ExitEndsSession), specimen)),
                    false => self.tally.add(specimen.symptom.clone(), probed, specimen),
                }
            }
            // What follows the first wrong answer of a fatal probe is only its consequence.
            if part.start > 0 && mark.symptoms().iter().any(|symptom| symptom.is_deep()) {
                break;
            }
        }
    }

    fn notice_other_project(&mut self, trial: &Trial, output: &[u8]) {
        self.hunt.other_project = self.hunt.other_project.or_else(|| {
            other_project(self.bench.dialect, |dialect| {
                count_differences(
                    &Study::plain(&Config::new(dialect), trial.bytes()).output,
                    output,
                )
            })
        });
    }

    /// Those of `features` that the program has never survived.
    fn news(&self, features: &Features) -> Features {
        features.iter().filter(|feature| !self.survived.contains(feature)).collect()
    }

    fn avoid_first_probe(&mut self) {
        let (rule, fatal) = self.pending.remove(0);
        self.stopped_at = fatal.text().into();
        let last = self.fatal.last().filter(|(probed, _)| *probed == rule);
        let news = self.news(last.map_or(&fatal.features, |(_, specimen)| &specimen.features));
        let shared = |trial: &Trial| news.shared_with(&trial.features).iter().count();
        let is_alike = |trial: &Trial| shared(trial) > 0 && news.is_within(&trial.features);
        self.pending.retain(|(other, trial)| *other != rule && !is_alike(trial));
        self.pending.order_by(|(_, trial)| shared(trial));
    }

    /// Any probe whose answer would fit in the lost buffer could be the fatal one.
    fn put_off_lost_probes(&mut self) {
        let output = self.trial(self.pending.len()).0.ours.output;
        let (lost, _) =
            progress(self.stamp, &output[..output.len().min(BUFFER)], self.pending.len());
        self.pending.rotate_left(lost);
    }

    /// With no experiment, what the fault needs is taken to be all that no right answer had.
    fn cost(&self, specimen @ Specimen { symptom, features, .. }: &Specimen) -> Problems {
        let needed: Vec<_> = features.iter().filter(|one| !self.mastered.contains(one)).collect();
        match symptom.signature {
            Signature::Frame => self.known.tested,
            Signature::Unprompted => specimen.problems(&self.known),
            _ if needed.is_empty() => self.known.having_all(features.iter()),
            _ => self.known.having_all(needed.into_iter()),
        }
    }

    /// What the rounds so far have shown.
    pub fn conclude(mut self) -> Hunt {
        let mut findings: Vec<Finding> = Vec::new();
        for Guess { rule, failures } in self.tally.guesses() {
            let problems =
                failures.iter().fold(Problems::NONE, |all, (_, one)| all | self.cost(one));
            let Some((_, first)) = failures.into_iter().next() else { continue };
            // One answer can have several wrong words.
            let is_of_same_answer = |other: &&mut Finding| {
                let is_frame = [&other.specimen, &first]
                    .iter()
                    .any(|one| one.symptom.signature == Signature::Frame);
                !is_frame
                    && Arc::ptr_eq(&other.specimen.run, &first.run)
                    && other.specimen.turn == first.turn
            };
            match findings.iter_mut().find(is_of_same_answer) {
                Some(other) => other.problems |= problems,
                None => findings.push(Finding::plain(first, rule, problems)),
            }
        }
        let mut causes: Vec<Features> = Vec::new();
        for (rule, specimen) in &self.fatal {
            let news = self.news(&specimen.features);
            if causes.iter().all(|earlier| earlier.shared_with(&news).iter().next().is_none()) {
                let rule = Some(*rule).filter(|&rule| news.contains(Feature::Rule(rule)));
                findings.push(Finding::plain(specimen.clone(), rule, self.cost(specimen)));
            }
            causes.push(news);
        }
        let is_wanted = |finding: &Finding| {
            self.stamp.problem.is_some_and(|one| finding.problems.contains(one))
        };
        findings.order_by(|finding| {
            Reverse((
                is_wanted(finding),
                finding.problems.len(),
                finding.specimen.symptom.is_breakdown(),
            ))
        });
        Hunt { findings, ..self.hunt }.concluded(self.bench.dialect)
    }
}
