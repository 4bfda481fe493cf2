//! Takes failures through the stages from confirming to grouping. `hunt` and `grade` supply the runs.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::compare::DifferenceKind;
use super::confirm::{Confirmed, confirm, excerpt, repeated};
use super::explain::{Explanation, Observations, Prerequisite, explain};
use super::failure::Failure;
use super::finding::Finding;
use super::group::Groups;
use super::input::Input;
use super::run::{Patience, Run, Runs, Stage, Step};
use super::shrink::{Shrunk, Size, shrink};
use super::thresholds::{BREAKDOWNS, SHARED, SUSPECT_SESSIONS, WAVE};
use crate::language::Sequel;
use crate::language::feature::Features;
use crate::oracle::Turn;

pub(crate) struct Pipeline<'a> {
    pub runs: Runs<'a>,
    pub(super) groups: Groups,
    observations: Observations,
    /// How much of the log of runs has been observed.
    learnt: usize,
    /// The right answers of tests, and whether each is in it.
    right_answers: FxHashMap<Features, bool>,
    /// The failures of small inputs that have not been examined.
    pub(super) pending: Vec<Failure>,
    /// The runs of the rulebook's probes.
    pub(super) probes: Vec<Arc<Run>>,
    sessions_left: usize,
    /// How many failures did not show again.
    pub unrepeatable: usize,
}

/// Which of the pending failures to examine.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Scope {
    /// Those that end a session, and so stand in the way of other inputs.
    Breakdowns,
    /// Only one more.
    One,
    All,
}

impl<'a> Pipeline<'a> {
    pub fn new(runs: Runs<'a>) -> Self {
        let (groups, observations, right_answers, pending, probes) = Default::default();
        Self {
            runs,
            groups,
            observations,
            learnt: 0,
            right_answers,
            pending,
            probes,
            sessions_left: SUSPECT_SESSIONS,
            unrepeatable: 0,
        }
    }

    /// Takes the right answers of a test as evidence.
    pub(super) fn learn_from<'t>(&mut self, turns: impl Iterator<Item = &'t Turn>) {
        for turn in turns {
            self.right_answers.entry(turn.features.clone()).or_insert(false);
        }
    }

    /// One for each group, in their order.
    pub(super) fn findings(&mut self) -> Vec<Finding> {
        self.groups.merge(|group| Finding::of_group(group, &self.probes).rule, &self.observations);
        self.findings_so_far()
    }

    /// The same, without changing the groups.
    pub(super) fn findings_so_far(&self) -> Vec<Finding> {
        self.groups.0.iter().map(|group| Finding::of_group(group, &self.probes)).collect()
    }

    /// A program without failures needs no evidence, so it is gathered only now.
    fn update_observations(&mut self) {
        let new = &self.runs.log()[std::mem::replace(&mut self.learnt, self.runs.log().len())..];
        new.iter().for_each(|run| self.observations.add(run));
        for (features, is_learnt) in &mut self.right_answers {
            if !std::mem::replace(is_learnt, true) {
                self.observations.add_right(features);
            }
        }
    }

    /// Makes a group of a failure that needs no experiment.
    pub(super) fn accept(&mut self, failure: Failure) {
        self.update_observations();
        let index = self.groups.add(Explanation::bare(failure.clone()), &self.observations);
        self.groups.add_member(index, &failure);
    }

    /// Runs small inputs, and leaves their failures pending. Crashes and hangs are examined as they
    /// come, and an input that is sure to run into a known one is left untried.
    pub(super) fn survey(&mut self, mut inputs: Vec<Arc<Input>>) -> Step<Vec<Arc<Run>>> {
        let mut done = Vec::new();
        loop {
            inputs.retain(|input| self.runs.of(input).is_some() || !self.groups.would_break(input));
            let mut runs = self.runs.shared(&inputs, BREAKDOWNS)?.into_iter();
            let start = done.len();
            inputs.retain(|_| runs.next().flatten().map(|run| done.push(run)).is_none());
            self.pending.extend(done[start..].iter().flat_map(Failure::all));
            if inputs.is_empty() {
                return Ok(done);
            }
            self.examine(Scope::Breakdowns)?;
        }
    }

    pub(super) fn examine(&mut self, scope: Scope) -> Step<()> {
        let count = self.groups.0.len();
        if !self.pending.is_empty() {
            self.update_observations();
            self.groups.review(&self.observations);
        }
        self.pending.sort_by_cached_key(|failure| Size::of(failure.input()));
        while scope != Scope::One || self.groups.0.len() == count {
            for body in std::mem::take(&mut self.runs.suspect_sessions) {
                self.examine_shared(&body, None)?;
            }
            self.pending.iter().for_each(|failure| self.groups.note_name(failure));
            if scope == Scope::All {
                self.pending.retain(|failure| self.groups.find(failure).is_none());
            }
            let wave = self.next_wave(scope);
            if wave.is_empty() {
                break;
            }
            self.runs.report(Stage::Explaining {
                failures: self.pending.len(),
                findings: self.groups.0.len(),
            });
            self.examine_wave(&wave)?;
            let examined: FxHashSet<_> = wave.iter().map(Failure::id).collect();
            self.pending.retain(|failure| !examined.contains(&failure.id()));
        }
        Ok(())
    }

    /// The smallest failures that are unlike each other.
    fn next_wave(&self, scope: Scope) -> Vec<Failure> {
        let is_wanted = |failure: &&Failure| {
            (scope != Scope::Breakdowns || failure.difference.is_breakdown())
                && self.groups.find(failure).is_none()
        };
        let mut seen = FxHashSet::default();
        let is_new = |failure: &&Failure| {
            let is_varied = !failure.kind().is_plain() && !failure.difference.is_breakdown();
            let topic = failure.error().or(failure.difference.notable_suspects().iter().last());
            seen.insert((failure.kind().family(), topic.filter(|_| is_varied)))
        };
        let room = if scope == Scope::All { WAVE } else { 1 };
        let mut wave: Vec<_> =
            self.pending.iter().filter(is_wanted).filter(is_new).take(room).cloned().collect();
        // What goes wrong with a name that is missing can wait for it.
        let is_missing =
            |failure: &Failure| matches!(failure.kind(), DifferenceKind::UnknownName(_));
        if wave.iter().any(is_missing) {
            wave.retain(is_missing);
        }
        wave
    }

    pub(super) fn examine_wave(&mut self, wave: &[Failure]) -> Step<()> {
        let (mut originals, mut confirmed, mut in_context) = (Vec::new(), Vec::new(), Vec::new());
        for (failure, result) in wave.iter().zip(confirm(wave, &mut self.runs)?) {
            match result {
                Confirmed::Alone(again) => {
                    originals.push(failure);
                    confirmed.push(again);
                }
                Confirmed::InContext => in_context.push(failure),
            }
        }
        let shrunk = shrink(&confirmed, &mut self.runs)?;
        self.group(&originals, shrunk)?;
        in_context.into_iter().try_for_each(|failure| self.examine_in_context(failure))
    }

    /// Explains those of `shrunk` that are new, and puts each of `originals` in the group of its own.
    fn group(&mut self, originals: &[&Failure], shrunk: Vec<Shrunk>) -> Step<()> {
        let mut seen = FxHashSet::default();
        let is_new = |Shrunk { failure, .. }: &&Shrunk| {
            self.groups.find_explained(failure).is_none()
                && seen.insert((failure.input().text.clone(), failure.kind().clone()))
        };
        let mut new: Vec<_> = shrunk.iter().filter(is_new).cloned().collect();
        new.sort_by_cached_key(|one| Size::of(one.failure.input()));
        let explanations = explain(new, &mut self.runs)?;
        self.update_observations();
        for explanation in explanations {
            if explanation.prerequisite == Prerequisite::Amount {
                // Each member of a shared session has a marker too.
                let capacity = &mut self.runs.habits.capacity;
                *capacity = (explanation.failure.input().turns / 4).clamp(1, *capacity);
            }
            self.groups.add(explanation, &self.observations);
        }
        for (original, Shrunk { failure, .. }) in originals.iter().zip(&shrunk) {
            if let Some(index) = self.groups.find_explained(failure) {
                self.groups.join(index, original, failure, &self.observations);
            }
        }
        Ok(())
    }

    /// Examines a failure that showed only after the rest of its session.
    fn examine_in_context(&mut self, failure: &Failure) -> Step<()> {
        if let Some(index) = self.groups.find_in_context(failure) {
            self.groups.add_member(index, failure);
            return Ok(());
        }
        match &failure.run.session {
            Some((body, end)) => self.examine_shared(&body[..*end], Some(failure)),
            None => self.examine_whole(failure),
        }
    }

    fn examine_whole(&mut self, failure: &Failure) -> Step<()> {
        let run =
            self.runs.alone(std::slice::from_ref(failure.input()), Patience::Brief)?.remove(0);
        let Some(again) = repeated(failure, &run) else {
            self.unrepeatable += 1;
            return Ok(());
        };
        let shrunk = shrink(&[again], &mut self.runs)?;
        let Failure { run, turn, .. } = &shrunk[0].failure;
        let needs_context = run.input.turns > run.input.ours.slice(*turn).len();
        self.group(&[failure], shrunk)?;
        if let Some(index) = self.groups.find(failure).filter(|_| needs_context) {
            self.groups.add_in_context(index, failure);
        }
        Ok(())
    }

    /// Examines the start of a shared session, whose last member broke down or had `failure` only there.
    fn examine_shared(&mut self, body: &str, failure: Option<&Failure>) -> Step<()> {
        let Some(sessions_left) = self.sessions_left.checked_sub(1) else { return Ok(()) };
        let input = Arc::new(self.runs.maker.input(body, Sequel::Any));
        let first = input.turns.saturating_sub(failure.map_or(0, |failure| failure.input().turns));
        let run = self.runs.alone(&[input], Patience::Brief)?.remove(0);
        self.sessions_left = sessions_left;
        let is_own = |other: &Failure| {
            other.difference.is_breakdown()
                || failure
                    .is_some_and(|failure| other.turn >= first && other.kind() == failure.kind())
        };
        match Failure::all(&run).into_iter().find(is_own) {
            Some(again) if self.groups.find_in_context(&again).is_none() => {
                self.examine_wave(&[again])
            }
            _ => Ok(()),
        }
    }

    /// Examines the failures of long runs, so that each has a group unless it may follow from an earlier one.
    pub(super) fn examine_sessions(&mut self, sessions: &[Vec<Failure>]) -> Step<()> {
        let is_open = |groups: &Groups, failure: &Failure| groups.find(failure).is_none();
        self.groups.adopt(sessions.iter().flatten());
        let mut open: Vec<_> =
            sessions.iter().flatten().filter(|one| is_open(&self.groups, one)).collect();
        open.sort_by_cached_key(|failure| failure.input().ours.slice(failure.turn).len());
        for failures in open.chunks(SHARED) {
            let still_open = failures.iter().filter(|one| is_open(&self.groups, one));
            let excerpts = still_open.filter_map(|&one| {
                Some((one, excerpt(one, &self.runs).filter(|input| input.is_small())?))
            });
            let (failures, inputs): (Vec<_>, Vec<_>) = excerpts.unzip();
            self.survey(inputs.clone())?;
            self.examine(Scope::All)?;
            for (failure, input) in failures.into_iter().zip(inputs) {
                let again = self.runs.of(&input).and_then(|run| repeated(failure, &run));
                again
                    .and_then(|again| self.groups.find(&again))
                    .inspect(|&index| self.groups.add_member(index, failure));
            }
        }

        // After a deep difference the program may be in any state, so only those before it are pursued.
        let mut first: Vec<_> = sessions
            .iter()
            .flat_map(|failures| {
                let count = failures
                    .iter()
                    .position(|one| one.difference.is_deep())
                    .map_or(failures.len(), |deep| deep + 1);
                &failures[..count]
            })
            .collect();
        first.sort_by_key(|failure| failure.input().extent(failure.turn).end);
        for failure in first {
            if is_open(&self.groups, failure) {
                self.runs.report(Stage::Explaining { failures: 1, findings: self.groups.0.len() });
                self.examine_wave(std::slice::from_ref(failure))?;
            }
        }
        self.groups.adopt(sessions.iter().flatten());
        Ok(())
    }
}
