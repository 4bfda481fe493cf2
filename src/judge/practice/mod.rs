//! A hunt in a few rounds, for an interpreter that the user runs by hand.
//!
//! The first input has every probe. If the program stops at one, that is a finding, and the next input
//! has those that were not reached. It leaves out the probes that have all that was new in the fatal
//! one, and puts last those that have some of it.
//!
//! The page stores only the outputs, so the input of a round must stay the same in every release.

mod script;
#[cfg(test)]
mod tests;

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashSet;

pub(crate) use script::Stamp;

use super::compare::{KnownNames, Mark, Outcome, Prompting, count_differences};
use super::exam::{Subject, Syllabus};
use super::finding::Finding;
use super::guess::{Guess, Guesser};
use super::hunt::Hunt;
use super::input::{Maker, corpus};
use super::run::{BUFFER, Run};
use super::{
    Attempt, DifferenceKind, Ending, Failure, Input, Problem, Problems, hunt, other_project,
};
use crate::language::feature::{Feature, Features};
use crate::language::{Dialect, Rule, RuleSet, Sequel};
use crate::oracle::Study;
use crate::session::Config;
use script::{progress, script};

/// The most bytes that are judged of what follows the last probe that was passed.
const LAST_WORDS: usize = 2000;

pub(crate) struct Practice {
    maker: Maker,
    stamp: Stamp,
    /// The probes that no round has reached.
    pending: Vec<(Rule, Arc<Input>)>,
    /// The features of the answers that the program has survived.
    survived: FxHashSet<Feature>,
    /// Each form at which it stopped, and the rule of its probe.
    fatal: Vec<(Rule, Failure)>,
    /// The text of the last probe at which it stopped.
    pub stopped_at: String,
    guesser: Guesser<Failure>,
    /// The rules that held, and those that the problem's test does not need.
    held: RuleSet,
    skipped: RuleSet,
    other_project: Option<Dialect>,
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
pub(crate) enum Refusal {
    OfOtherInput(Stamp),
    NoAnswers,
}

/// Whether a test of `problem` could have `probe`: it raises only such errors, and uses only such
/// built-ins, as the known tests do.
fn is_on_topic(probe: &Input, problem: Problem, syllabus: &Syllabus) -> bool {
    // From Project 3 on, a hidden test can repeat the earlier ones.
    let is_source = |&other: &Problem| {
        other == problem
            || !syllabus.is_known(problem)
            || (other < problem && probe.dialect.includes(Dialect::Project3))
    };
    let sources: Problems = syllabus.problems().iter().filter(is_source).collect();
    let subjects = probe.features.iter().filter_map(|feature| match feature {
        // The two have the same error line.
        Feature::Raises(Rule::NoProcedures, _) => Some(Subject::Rule(Rule::DefineFormat)),
        Feature::Raises(rule, _) => Some(Subject::Rule(rule)),
        Feature::Mentions(name) => Some(Subject::Builtin(name)),
        _ => None,
    });
    { subjects }.all(|subject| !(syllabus.row(subject).problems & sources).is_empty())
}

impl Practice {
    pub fn new(dialect: Dialect, problem: Option<Problem>) -> Self {
        let (maker, syllabus) = (Maker::new(dialect), Syllabus::of(dialect));
        let mut pending = corpus::probes(&maker);
        pending.retain(|(_, input)| input.can_share() && input.is_fair(RuleSet::unsettled()));
        let rules =
            |probes: &[(Rule, _)]| probes.iter().map(|&(rule, _)| rule).collect::<RuleSet>();
        let all = rules(&pending);
        pending.retain(|(_, probe)| {
            problem.is_none_or(|problem| is_on_topic(probe, problem, &syllabus))
        });
        let (stamp, skipped) = (Stamp { dialect, problem, round: 1 }, all - rules(&pending));
        let (survived, fatal, stopped_at, guesser, held, other_project) = Default::default();
        Self {
            maker,
            stamp,
            pending,
            survived,
            fatal,
            stopped_at,
            guesser,
            held,
            skipped,
            other_project,
        }
    }

    /// The input of the next round, if one is needed.
    pub fn input(&self) -> Option<String> {
        let is_needed = !self.pending.is_empty() && self.stamp.round <= Stamp::ROUNDS;
        is_needed.then(|| self.session(self.pending.len()).0.text)
    }

    /// The session of the first `count` probes, and where each starts in its input.
    fn session(&self, count: usize) -> (Input, Vec<usize>) {
        let (text, starts) =
            script(self.stamp, self.pending.iter().take(count).map(|(_, input)| input.body()));
        let input = self.maker.input(&text, Sequel::Any);
        let starts = starts.into_iter().map(|start| input.body.start + start).collect();
        (input, starts)
    }

    /// Judges the program's `output` for [`Self::input`], and goes on to the next round.
    pub fn mark(&mut self, output: &[u8]) -> Result<Round, Refusal> {
        let (reached, end) = progress(self.stamp, output, self.pending.len());
        let is_buffered = output.len().is_multiple_of(BUFFER) && reached < self.pending.len();
        match Stamp::of_output(output) {
            Some(stamp) if stamp != self.stamp => return Err(Refusal::OfOtherInput(stamp)),
            None if !output.is_empty() => return Err(Refusal::NoAnswers),
            _ => {}
        }
        let (input, starts) = self.session(reached + 1);
        let input = Arc::new(input);
        let (head, tail) = output.split_at(end);
        let own = &input.ours.output;
        let (own_head, own_tail) = own.split_at(progress(self.stamp, own, reached).1);
        let tail = &tail[..tail.len().min(LAST_WORDS)];

        // Each part is judged beside our own answers to the other, so that neither can upset the other.
        let mut round = if is_buffered { Round::Buffered } else { Round::Finished };
        if reached > 0 {
            self.judge(&input, [head, own_tail].concat(), &starts, 0..starts[reached]);
            self.notice_other_project(&input, &[head, own_tail].concat());
        }
        if !is_buffered {
            self.judge(&input, [own_head, tail].concat(), &starts, starts[reached]..usize::MAX);
        }
        self.pending.drain(..reached);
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
    fn judge(&mut self, input: &Arc<Input>, output: Vec<u8>, starts: &[usize], part: Range<usize>) {
        let says_farewell =
            output.trim_ascii_end().ends_with(b"!") || output.ends_with(b"OurScheme");
        let ending = if says_farewell { Ending::Finished } else { Ending::Unfinished };
        let attempt = Attempt { ending, ..Attempt::finished(output) };
        let run = Arc::new(Run::new(
            input.clone(),
            attempt,
            Prompting::Unknown,
            &mut KnownNames::default(),
        ));
        let start = |mark: &Mark| match mark.turn {
            Some(turn) => input.ours.turns[turn].form.start,
            None if mark.rules.contains(Rule::Farewell) => input.text.len(),
            None => 0,
        };
        for mark in run.marks.all().filter(|mark| part.contains(&start(mark))) {
            let index = starts.partition_point(|&other| other <= start(mark)).checked_sub(1);
            let probe =
                index.filter(|index| index + 1 < starts.len()).map(|index| self.pending[index].0);
            let probed = probe.filter(|&rule| mark.rules.contains(rule));
            if let Outcome::Right = mark.outcome {
                self.held |= mark.turn.map_or(mark.rules, |_| probed.into_iter().collect());
            }
            if let Some(turn) = mark.turn.filter(|_| part.start == 0) {
                self.survived.extend(input.ours.turns[turn].features.iter());
            }
            if !matches!(mark.outcome, Outcome::Unjudged) {
                let suspects = mark.differences().iter().map(|difference| difference.suspects);
                self.guesser
                    .count_right(suspects.fold(mark.rules, |rules, suspects| rules - suspects));
            }
            for failure in Failure::of_mark(&run, mark) {
                match failure.difference.is_breakdown() {
                    true => self.fatal.push((probe.unwrap_or(Rule::ExitEndsSession), failure)),
                    false => self.guesser.add(failure.difference.clone(), probed, failure),
                }
            }
            // What follows the first wrong answer of a fatal probe is only its consequence.
            if part.start > 0 && mark.differences().iter().any(|difference| difference.is_deep()) {
                break;
            }
        }
    }

    fn notice_other_project(&mut self, input: &Input, output: &[u8]) {
        self.other_project = self.other_project.or_else(|| {
            other_project(self.maker.dialect, |dialect| {
                count_differences(
                    &Study::plain(&Config::new(dialect), input.text.as_bytes()).output,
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
        self.stopped_at = fatal.body().into();
        let last = self.fatal.last().filter(|(probed, _)| *probed == rule);
        let news = self
            .news(&last.map_or_else(|| fatal.features.clone(), |(_, failure)| failure.features()));
        let shared = |input: &Input| news.shared_with(&input.features).iter().count();
        let is_alike = |input: &Input| shared(input) > 0 && news.is_within(&input.features);
        self.pending.retain(|(other, input)| *other != rule && !is_alike(input));
        self.pending.sort_by_key(|(_, input)| shared(input));
    }

    /// Any probe whose answer would fit in the lost buffer could be the fatal one.
    fn put_off_lost_probes(&mut self) {
        let output = &self.session(self.pending.len()).0.ours.output;
        let (lost, _) =
            progress(self.stamp, &output[..output.len().min(BUFFER)], self.pending.len());
        self.pending.rotate_left(lost);
    }

    /// What the rounds so far have shown.
    pub fn conclude(mut self) -> Hunt {
        let mut findings: Vec<Finding> = Vec::new();
        for Guess { rule, failures } in self.guesser.guesses() {
            let Some((_, first)) = failures.into_iter().next() else { continue };
            // One answer can have several wrong words.
            let is_of_same_answer = |other: &Failure| {
                let is_frame = [other, &first]
                    .iter()
                    .any(|one| matches!(one.kind(), DifferenceKind::Frame(_)));
                !is_frame && Arc::ptr_eq(&other.run, &first.run) && other.turn == first.turn
            };
            if !findings.iter().map(|one| &one.failure).any(is_of_same_answer) {
                findings.push(Finding::bare(first, rule));
            }
        }
        let mut causes: Vec<Features> = Vec::new();
        for (rule, failure) in &self.fatal {
            let news = self.news(&failure.features());
            if causes.iter().all(|earlier| earlier.shared_with(&news).iter().next().is_none()) {
                let rule = Some(*rule).filter(|&rule| news.contains(Feature::Rule(rule)));
                findings.push(Finding::bare(failure.clone(), rule));
            }
            causes.push(news);
        }
        let round = |failure: &Failure| {
            Stamp::of_output(&failure.run.attempt.output).map(|stamp| stamp.round)
        };
        findings
            .sort_by_cached_key(|finding| (round(&finding.failure), finding.failure.mismatch.line));
        let rules = hunt::RuleCoverage::new(self.maker.dialect, self.held, self.skipped, &findings);
        Hunt { findings, rules, other_project: self.other_project, ..Hunt::default() }
    }
}
