//! Runs inputs in as few sessions as it can, counts that work, and remembers each run.

use std::collections::VecDeque;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::shared::Session;
use super::{Attempt, Halt, Job, Patience, Run, Runner, Stage, Step};
use crate::judge::Ending;
use crate::judge::compare::{Answers, KnownNames, Prompting};
use crate::judge::input::{Input, Maker};
use crate::judge::thresholds::{HANG_WEIGHT, ROUND, SHARED, Work};
use crate::language::{Rule, Sequel};

pub(crate) struct Runs<'a> {
    runner: &'a mut dyn Runner,
    pub maker: Maker,
    pub habits: Habits,
    known: KnownNames,
    work_left: usize,
    hangs: usize,
    /// Every run, in order. An input may have been run twice.
    log: Vec<Arc<Run>>,
    latest: FxHashMap<String, Arc<Run>>,
    suspect_session: Option<String>,
}

/// What a program does in every session, and so is no news in any.
#[derive(Clone, Copy)]
pub(crate) struct Habits {
    pub prompting: Prompting,
    /// Whether it survives `(clean-environment)`.
    pub can_clean: bool,
    /// Whether its status is 0 after a whole session.
    pub exits_well: bool,
}

impl Habits {
    pub(super) const USUAL: Self =
        Self { prompting: Prompting::Unknown, can_clean: true, exits_well: true };
}

/// Inputs for one session, and the session that broke down at the only one of them, if any did.
type Batch = (Vec<Arc<Input>>, Option<String>);

impl<'a> Runs<'a> {
    pub fn new(runner: &'a mut dyn Runner, maker: Maker, work: Work) -> Self {
        let habits = Habits::USUAL;
        let (work_left, (known, hangs, log, latest, suspect_session)) =
            (work.0, Default::default());
        Self { runner, maker, habits, known, work_left, hangs, log, latest, suspect_session }
    }

    /// Runs of another build of the same program.
    pub fn like<'b>(&self, runner: &'b mut dyn Runner) -> Runs<'b> {
        Runs { habits: self.habits, ..Runs::new(runner, self.maker, Work::GRADE) }
    }

    /// How many runs have hung.
    pub fn hangs(&self) -> usize {
        self.hangs
    }

    pub fn log(&self) -> &[Arc<Run>] {
        &self.log
    }

    pub fn of(&self, input: &Input) -> Option<Arc<Run>> {
        self.latest.get(&input.text).cloned()
    }

    /// The body of a session of the last [`Self::shared`] that hung, or that crashed at an input which
    /// does not by itself.
    pub fn take_suspect_session(&mut self) -> Option<String> {
        self.suspect_session.take()
    }

    pub fn report(&mut self, stage: Stage) {
        self.runner.report(stage);
    }

    /// One text with all of `inputs`, which can share a session.
    pub fn session(&self, inputs: &[Arc<Input>]) -> String {
        Session::new(inputs, self.maker.ending, self.habits).text
    }

    /// The attempts of as many of `jobs` as it was not stopped for.
    pub fn attempts(&mut self, jobs: &[Job], patience: Patience) -> Step<Vec<Option<Attempt>>> {
        if jobs.is_empty() {
            return Ok(Vec::new());
        }
        self.work_left = self.work_left.checked_sub(jobs.len()).ok_or(Halt::OutOfWork)?;
        let attempts = self.runner.run(jobs, patience)?;
        let hangs = attempts.iter().flatten().filter(|one| one.ending.is_endless()).count();
        self.hangs += hangs;
        self.work_left = self.work_left.saturating_sub(hangs * Work::HANG);
        Ok(attempts)
    }

    /// Runs each input in a process of its own, unless that has been done.
    pub fn alone(&mut self, inputs: &[Arc<Input>], patience: Patience) -> Step<Vec<Arc<Run>>> {
        let is_final = |run: &Arc<Run>| {
            let may_be_cut =
                matches!(run.attempt.ending, Ending::TimedOut(_)) && patience == Patience::Full;
            run.session.is_none() && !may_be_cut
        };
        let mut seen = FxHashSet::default();
        let new = inputs.iter().filter(|input| self.of(input).filter(is_final).is_none());
        let new: Vec<_> = new.filter(|input| seen.insert(&input.text)).cloned().collect();
        let attempts =
            self.attempts(&new.iter().map(|input| input.job()).collect::<Vec<_>>(), patience)?;
        for (input, attempt) in new.into_iter().zip(attempts) {
            self.record(input, attempt.ok_or(Halt::Stopped)?, None);
        }
        Ok(inputs.iter().filter_map(|input| self.of(input)).collect())
    }

    pub fn one(&mut self, input: &Arc<Input>, patience: Patience) -> Step<Arc<Run>> {
        Ok(self.alone(std::slice::from_ref(input), patience)?.remove(0))
    }

    /// The same for the input of `body` and the usual ending.
    pub fn text(&mut self, body: &str, patience: Patience) -> Step<Arc<Run>> {
        self.one(&self.maker.input(body, Sequel::Any).into(), patience)
    }

    /// Runs the inputs in shared sessions where it can. After `breakdowns` crashes and hangs it leaves
    /// the rest untried.
    pub fn shared(
        &mut self,
        inputs: &[Arc<Input>],
        mut breakdowns: usize,
    ) -> Step<Vec<Option<Arc<Run>>>> {
        self.suspect_session = None;
        let mut queue = self.batches(inputs);
        while !queue.is_empty() && breakdowns > 0 {
            let round: Vec<_> = queue.drain(..queue.len().min(ROUND)).collect();
            let session = |(inputs, _): &Batch| {
                (inputs.len() > 1).then(|| Session::new(inputs, self.maker.ending, self.habits))
            };
            let sessions: Vec<_> = round.iter().map(session).collect();
            let jobs = round.iter().zip(&sessions).map(|((inputs, _), session)| match session {
                Some(session) => session.job(),
                None => inputs[0].job(),
            });
            let attempts = self.attempts(&jobs.collect::<Vec<_>>(), Patience::Brief)?;
            let mut again = Vec::new();
            for (((inputs, blamed_by), session), attempt) in
                round.into_iter().zip(sessions).zip(attempts)
            {
                let attempt = attempt.ok_or(Halt::Stopped)?;
                if let Some(session) = session {
                    if attempt.ending.is_endless() {
                        breakdowns = breakdowns.saturating_sub(HANG_WEIGHT);
                        self.suspect_session.get_or_insert(session.body.to_string());
                    }
                    again.extend(self.share_out(&session, &attempt));
                } else if let run = self.record(inputs[0].clone(), attempt, None)
                    && run.marks.broke_off.is_some()
                {
                    let weight = if run.attempt.ending.is_endless() { HANG_WEIGHT } else { 1 };
                    breakdowns = breakdowns.saturating_sub(weight);
                } else if let Some(body) = blamed_by {
                    breakdowns = breakdowns.saturating_sub(1);
                    self.suspect_session.get_or_insert(body);
                }
            }
            again.into_iter().rev().for_each(|batch| queue.push_front(batch));
        }
        Ok(inputs.iter().map(|input| self.of(input)).collect())
    }

    fn batches(&self, inputs: &[Arc<Input>]) -> VecDeque<Batch> {
        let mut seen = FxHashSet::default();
        let new =
            inputs.iter().filter(|input| self.of(input).is_none() && seen.insert(&input.text));
        let (sharing, single): (Vec<_>, Vec<_>) = new.cloned().partition(|input| input.can_share());
        // A program that lets a primitive be defined may lose it for the rest of the session.
        let (harmful, harmless): (Vec<_>, Vec<_>) = sharing
            .into_iter()
            .partition(|input| input.features.rules().contains(Rule::ReservedGlobal));
        let batches = harmless.chunks(SHARED).chain(harmful.chunks(SHARED)).chain(single.chunks(1));
        batches.map(|inputs| (inputs.to_vec(), None)).collect()
    }

    /// Records the members that were answered in a shared session, and gives the others new ones.
    fn share_out(&mut self, session: &Session, attempt: &Attempt) -> Vec<Batch> {
        let (attempts, mut unanswered) = (session.attempts(&attempt.output), Vec::new());
        let is_whole = !Answers::of(&attempt.output, None).farewell.text.is_empty();
        let broke_down =
            attempt.ending != Ending::Finished && (self.habits.exits_well || !is_whole);
        // If it broke down only after its last answer, any member could be the cause.
        let is_doubtful = broke_down && attempts.iter().all(Option::is_some);
        for (member, own) in session.members.iter().zip(attempts) {
            match own.filter(|_| !is_doubtful) {
                Some(own) => drop(self.record(
                    member.input.clone(),
                    own,
                    Some((session.body.clone(), member.end)),
                )),
                None => unanswered.push(member),
            }
        }
        let Some((first, rest)) = unanswered.split_first() else { return Vec::new() };
        let rest: Vec<_> = rest.iter().map(|member| member.input.clone()).collect();
        // If no answer came, they may have been lost in a buffer, and again any member could be the cause.
        let parts = if unanswered.len() == session.members.len() { 2 } else { 1 };
        let blamed_by = (broke_down && parts == 1).then(|| session.body[..first.end].to_owned());
        let others =
            rest.chunks(rest.len().div_ceil(parts).max(1)).map(|inputs| (inputs.to_vec(), None));
        [(vec![first.input.clone()], blamed_by)].into_iter().chain(others).collect()
    }

    fn record(
        &mut self,
        input: Arc<Input>,
        attempt: Attempt,
        session: Option<(Arc<str>, usize)>,
    ) -> Arc<Run> {
        let run = Run::new(input, attempt, self.habits.prompting, &mut self.known);
        let run = Arc::new(Run { session, ..run });
        self.latest.insert(run.input.text.clone(), run.clone());
        self.log.push(run.clone());
        run
    }
}
