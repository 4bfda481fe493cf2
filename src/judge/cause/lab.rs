//! Runs trials as cheaply as it can, and remembers what came of each.

use std::collections::VecDeque;
use std::io;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::archive::Archive;
use super::batch::{Batch, Cleaning};
use super::subject::{Job, Patience, Subject, Time};
use super::trial::{Bench, Company, Run, TEST_NUMBER, Trial};
use crate::judge::answers::Answers;
use crate::judge::{Attempt, Ending, Prompting};
use crate::language::Rule;

/// Trials in one session, and sessions between two looks at their results. Neither depends on the
/// machine, so that a seed repeats on any.
const BATCH: usize = 300;
const ROUND: usize = 6;
/// A wait for a time limit costs as much as so many crashes.
const HANG: usize = 10;

pub(crate) struct Lab<'a> {
    pub subject: &'a mut dyn Subject,
    pub bench: Bench,
    pub habits: Habits,
    pub archive: Archive,
    /// The texts of shared sessions that broke down at a trial that does not by itself.
    pub(super) strays: Vec<String>,
}

/// What a program does in every session, and so is no news in any.
#[derive(Clone, Copy)]
pub(crate) struct Habits {
    pub prompting: Prompting,
    pub cleaning: Cleaning,
    pub leaving: Leaving,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Leaving {
    Cleanly,
    /// With a status other than 0, after a whole session.
    Badly,
}

/// Trials for one session.
struct Group {
    trials: Vec<Arc<Trial>>,
    /// The text of the session that broke down at this group's only trial.
    accuser: Option<String>,
}

impl<'a> Lab<'a> {
    pub fn new(subject: &'a mut dyn Subject, bench: Bench) -> Self {
        let habits = Habits {
            prompting: Prompting::Unknown,
            cleaning: Cleaning::Works,
            leaving: Leaving::Cleanly,
        };
        Self { subject, bench, habits, archive: Archive::default(), strays: Vec::new() }
    }

    /// A lab for another build of the same program.
    pub fn like<'b>(&self, subject: &'b mut dyn Subject) -> Lab<'b> {
        Lab { habits: self.habits, ..Lab::new(subject, self.bench) }
    }

    /// One input with all of `trials`, which can share a session.
    pub fn session(&self, trials: Vec<Arc<Trial>>) -> Arc<str> {
        Batch::new(trials, self.bench.ending, self.habits.cleaning).input
    }

    /// How many crashes one step can afford to meet, each of which costs a session or two.
    pub fn tolerance(&self) -> usize {
        (self.subject.runs_left() / 40).clamp(2, 40)
    }

    /// Runs each trial in a session of its own.
    pub fn alone(
        &mut self,
        trials: &[Arc<Trial>],
        patience: Patience,
    ) -> io::Result<Vec<Option<Arc<Run>>>> {
        let is_final = |run: &Arc<Run>| {
            let was_cut = matches!(run.attempt.ending, Ending::TimedOut(_));
            run.is_alone() && !(was_cut && patience == Patience::Full)
        };
        let mut seen = FxHashSet::default();
        let is_new = |trial: &&Arc<Trial>| {
            self.archive.of(trial).filter(is_final).is_none() && seen.insert(trial.input.clone())
        };
        let new: Vec<_> = trials.iter().filter(is_new).collect();
        let jobs: Vec<_> = new.iter().map(|trial| job(trial)).collect();
        for (trial, attempt) in new.into_iter().zip(self.subject.run(&jobs, patience)?) {
            attempt.map(|attempt| self.record(trial.clone(), attempt, Company::Alone));
        }
        Ok(trials.iter().map(|trial| self.archive.of(trial).filter(|run| run.is_alone())).collect())
    }

    /// Runs the trials in shared sessions where it can. It gives up on the rest once it has met
    /// `tolerance` crashes.
    pub fn screen(
        &mut self,
        trials: &[Arc<Trial>],
        mut tolerance: usize,
    ) -> io::Result<Vec<Option<Arc<Run>>>> {
        let mut seen = FxHashSet::default();
        let new = trials
            .iter()
            .filter(|trial| self.archive.of(trial).is_none() && seen.insert(&trial.input));
        let (sharing, single): (Vec<_>, Vec<_>) = new.cloned().partition(|trial| trial.can_share());
        // A program that lets a primitive be defined may lose it for the rest of the session.
        let (harmful, harmless): (Vec<_>, Vec<_>) = (sharing.into_iter())
            .partition(|trial| trial.features.rules().contains(Rule::ReservedGlobal));
        let groups = harmless.chunks(BATCH).chain(harmful.chunks(BATCH)).chain(single.chunks(1));
        let mut queue: VecDeque<_> =
            groups.map(|trials| Group { trials: trials.to_vec(), accuser: None }).collect();
        while !queue.is_empty() && tolerance > 0 && self.subject.time() != Time::Out {
            let round: Vec<_> = queue.drain(..queue.len().min(ROUND)).collect();
            let batch = |group: &Group| {
                let trials = group.trials.clone();
                (trials.len() > 1)
                    .then(|| Batch::new(trials, self.bench.ending, self.habits.cleaning))
            };
            let batches: Vec<_> = round.iter().map(batch).collect();
            let jobs = round.iter().zip(&batches).map(|(group, batch)| match batch {
                Some(batch) => Job { input: batch.input.as_bytes(), expected: batch.expected },
                None => job(&group.trials[0]),
            });
            let attempts = self.subject.run(&jobs.collect::<Vec<_>>(), Patience::Brief)?;
            let mut again = Vec::new();
            for ((group, batch), attempt) in round.into_iter().zip(batches).zip(attempts) {
                match (attempt, batch) {
                    (Some(attempt), Some(batch)) => again.extend(self.share_out(&batch, attempt)),
                    (Some(attempt), None) => {
                        let run = self.record(group.trials[0].clone(), attempt, Company::Alone);
                        tolerance = tolerance.saturating_sub(match run.attempt.ending {
                            Ending::Finished => 0,
                            Ending::Crashed(_) => 1,
                            _ => HANG,
                        });
                        self.strays.extend(group.accuser.filter(|_| !run.broke_down()));
                    }
                    (None, _) => {}
                }
            }
            again.into_iter().rev().for_each(|group| queue.push_front(group));
        }
        Ok(trials.iter().map(|trial| self.archive.of(trial)).collect())
    }

    /// Records the trials that were answered in a shared session, and groups the others anew.
    fn share_out(&mut self, batch: &Batch, attempt: Attempt) -> Vec<Group> {
        let (attempts, mut unanswered) = (batch.attempts(&attempt.output), Vec::new());
        let broke_down = self.excused(attempt).ending != Ending::Finished;
        // If it broke down only after its last answer, any trial could be the cause.
        let is_doubtful = broke_down && attempts.iter().all(Option::is_some);
        for (seat, own) in batch.seats.iter().zip(attempts) {
            let company = Company::Shared { session: batch.input.clone(), end: seat.end };
            match own.filter(|_| !is_doubtful) {
                Some(own) => drop(self.record(seat.trial.clone(), own, company)),
                None => unanswered.push(seat),
            }
        }
        let Some((suspect, rest)) = unanswered.split_first() else { return Vec::new() };
        let rest: Vec<_> = rest.iter().map(|seat| seat.trial.clone()).collect();
        // If no answer came, they may have been lost in a buffer, and any trial could be the cause.
        let parts = if unanswered.len() == batch.seats.len() { 2 } else { 1 };
        let accuser = (broke_down && parts == 1)
            .then(|| batch.input[TEST_NUMBER.len()..suspect.end].to_owned());
        let others = rest.chunks(rest.len().div_ceil(parts).max(1));
        let others = others.map(|trials| Group { trials: trials.to_vec(), accuser: None });
        [Group { trials: vec![suspect.trial.clone()], accuser }].into_iter().chain(others).collect()
    }

    fn excused(&self, attempt: Attempt) -> Attempt {
        let is_habit = self.habits.leaving == Leaving::Badly
            && matches!(attempt.ending, Ending::Crashed(_))
            && !Answers::of(&attempt.output, None).farewell.text.is_empty();
        if is_habit { Attempt { ending: Ending::Finished, ..attempt } } else { attempt }
    }

    fn record(&mut self, trial: Arc<Trial>, attempt: Attempt, company: Company) -> Arc<Run> {
        let run = Arc::new(Run::new(trial, self.excused(attempt), self.habits.prompting, company));
        self.archive.add(run.clone());
        run
    }
}

fn job(trial: &Trial) -> Job<'_> {
    Job { input: trial.bytes(), expected: trial.ours.output.len() }
}
