//! Shrinks failures, and then changes one thing at a time in them.
//!
//! Many failures are shrunk in step, so that the candidates of all share a few sessions.

use std::io;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::lab::Lab;
use super::outline::{Change, Edit, edited};
use super::smaller::Size;
use super::specimen::{Likeness, Specimen};
use super::subject::{Patience, Time};
use super::trial::{Run, Trial};
use super::{smaller, variants};
use crate::judge::{BASIC, SURFACE};
use crate::language::{Order, Rule, RuleSet, Sequel};

/// The most candidates of one failure in a round: if they can share a session, and if not.
const SHARED: usize = 40;
const SINGLE: usize = 6;
const MAX_ROUNDS: usize = 60;
/// A smaller trial may depend on these, though the larger one does not.
pub(super) const HARMLESS: RuleSet = RuleSet::of(&[
    Rule::DottedPairs,
    Rule::LambdaForm,
    Rule::ComputedHead,
    Rule::Separators,
    Rule::PrintProcedure,
]);

/// A failure, and what is known of its neighbours.
pub(super) struct Experiment {
    pub specimen: Specimen,
    /// Trials that differ from it in one thing, and fail in the same way.
    pub failing: Vec<(Change, Specimen)>,
    pub twins: Vec<Twin>,
    pub shrinking: Shrinking,
    tried: FxHashSet<String>,
    /// The edits of the last round that each worked, put together.
    hunches: Vec<(String, Sequel)>,
}

/// A trial that passes, and differs from a failing one in one thing.
#[derive(Clone)]
pub(crate) struct Twin {
    pub change: Change,
    pub run: Arc<Run>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Shrinking {
    Done,
    OutOfTime,
}

/// Whether a failure in a shared session is taken for a failure of the trial.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Trust {
    Shared,
    OnlyAlone,
}

pub(super) struct Experimenter<'a, 'b> {
    pub lab: &'a mut Lab<'b>,
    pub trust: Trust,
    /// No trial may depend on these, unless the failure does.
    pub unwanted: RuleSet,
    /// Whether a trial would run into a known fault, and so tell nothing as a variant.
    pub is_spoilt: &'a dyn Fn(&Trial) -> bool,
}

type Candidate = (Option<Edit>, Arc<Trial>);

impl Experiment {
    pub fn new(specimen: Specimen) -> Self {
        let (failing, twins, tried, hunches) = Default::default();
        Self { specimen, failing, twins, shrinking: Shrinking::OutOfTime, tried, hunches }
    }

    /// Whether `trial` still has the form that fails, changed or not.
    fn is_comparable(&self, change: &Change, trial: &Trial) -> bool {
        let (own, turn) = (self.specimen.trial(), self.specimen.turn);
        let last = if self.specimen.symptom.is_breakdown() { own.own - 1 } else { turn };
        match change {
            Change::Before => {
                trial.text().trim_end().ends_with(own.input[own.extent(last)].trim())
                    && !own.extent(last).is_empty()
            }
            Change::Count => trial.own >= own.own,
            _ => true,
        }
    }

    /// Takes the smallest candidate that fails, and says whether there was one.
    fn advance(
        &mut self,
        candidates: &[Candidate],
        runs: &[Option<Arc<Run>>],
        is_spoilt: &dyn Fn(&Trial) -> bool,
    ) -> bool {
        let results = candidates.iter().zip(runs);
        let mut failures: Vec<_> = results
            .filter_map(|((edit, trial), run)| {
                // Any wrong answer would let the failure slip into a known fault.
                let likeness = if is_spoilt(trial) { Likeness::Strict } else { Likeness::Loose };
                Some((edit, self.specimen.again_in(run.as_ref()?, likeness)?))
            })
            .collect();
        failures.order_by(|(_, specimen)| Size::of(specimen.trial()));
        let mut together: Vec<Edit> = Vec::new();
        for edit in failures.iter().filter_map(|(edit, _)| edit.as_ref()) {
            if !together.iter().any(|other| other.overlaps(edit)) {
                together.push(edit.clone());
            }
        }
        let counts = [together.len(), together.len() / 2].into_iter().filter(|&count| count > 1);
        self.hunches =
            counts.map(|count| edited(self.specimen.trial(), &together[..count])).collect();
        failures.into_iter().next().map(|(_, smallest)| self.specimen = smallest).is_some()
    }
}

impl Experimenter<'_, '_> {
    pub fn shrink(&mut self, experiments: &mut [Experiment]) -> io::Result<()> {
        for _ in 0..MAX_ROUNDS {
            let mut open: Vec<_> = experiments
                .iter_mut()
                .filter(|one| one.shrinking == Shrinking::OutOfTime)
                .collect();
            if open.is_empty() || self.lab.subject.time() == Time::Out {
                break;
            }
            let candidates: Vec<_> = open.iter_mut().map(|one| self.smaller(one)).collect();
            let results = self.run(open.iter().map(|one| &one.specimen), &candidates, 1)?;
            for ((one, candidates), runs) in open.into_iter().zip(candidates).zip(results) {
                let judged = candidates.iter().zip(&runs).filter(|(_, run)| run.is_some());
                one.tried.extend(judged.map(|((_, trial), _)| trial.text().to_owned()));
                if !one.advance(&candidates, &runs, self.is_spoilt) && candidates.is_empty() {
                    one.shrinking = Shrinking::Done;
                }
            }
        }
        Ok(())
    }

    /// Sorts the neighbours of each failure into those that fail and those that pass.
    pub fn vary(&mut self, experiments: &mut [Experiment]) -> io::Result<()> {
        let candidates: Vec<_> =
            experiments.iter().map(|one| self.neighbours(&one.specimen)).collect();
        let tolerance = self.lab.tolerance();
        let results =
            self.run(experiments.iter().map(|one| &one.specimen), &candidates, tolerance)?;
        for ((one, candidates), runs) in experiments.iter_mut().zip(candidates).zip(results) {
            for ((edit, _), run) in candidates.into_iter().zip(runs) {
                let Some((Edit { change, .. }, run)) = edit.zip(run) else { continue };
                match one.specimen.again_in(&run, Likeness::Strict) {
                    Some(again) => one.failing.push((change, again)),
                    None if one.specimen.is_absent_from(&run)
                        && one.is_comparable(&change, &run.trial) =>
                    {
                        one.twins.push(Twin { change, run })
                    }
                    None => {}
                }
            }
        }
        Ok(())
    }

    fn trial(&self, specimen: &Specimen, (text, sequel): &(String, Sequel)) -> Option<Arc<Trial>> {
        let own = specimen.trial();
        let trial = self.lab.bench.trial(text, *sequel);
        let is_fair = trial.input != own.input && trial.is_fair(self.unwanted - own.ours.rules());
        is_fair.then(|| trial.into())
    }

    /// Smaller trials that have not been run yet.
    fn smaller(&self, experiment: &mut Experiment) -> Vec<Candidate> {
        let Experiment { specimen, tried, hunches, .. } = experiment;
        let own = specimen.trial();
        let (size, allowed) = (Size::of(own), own.features.rules() | BASIC | SURFACE | HARMLESS);
        let edits = smaller::edits(specimen)
            .into_iter()
            .map(|edit| (edited(own, std::slice::from_ref(&edit)), Some(edit)));
        let (mut candidates, mut room, mut seen) =
            (Vec::new(), SHARED * SINGLE, FxHashSet::default());
        for (text, edit) in
            std::mem::take(hunches).into_iter().map(|text| (text, None)).chain(edits)
        {
            if tried.contains(&text.0) || !seen.insert(text.clone()) {
                continue;
            }
            let is_useful = |trial: &Arc<Trial>| {
                // A trial that cannot share a session costs a run for each of its own candidates.
                (trial.can_share() || !own.can_share())
                    && (!trial.is_small()
                        || (trial.features.rules() - allowed).is_empty()
                        || !own.is_small())
                    && Size::of(trial) < size
                    && (trial.sequel != own.sequel || !tried.contains(trial.text()))
            };
            let Some(trial) = self.trial(specimen, &text).filter(is_useful) else {
                tried.extend((text.1 == own.sequel).then_some(text.0));
                continue;
            };
            room = room.saturating_sub(if trial.can_share() { SINGLE } else { SHARED });
            candidates.push((edit, trial));
            if room == 0 {
                break;
            }
        }
        candidates
    }

    /// The variants of a small failure, and its smaller trials, which have all passed.
    fn neighbours(&self, specimen: &Specimen) -> Vec<Candidate> {
        let own = specimen.trial();
        let smaller =
            smaller::edits(specimen).into_iter().take(if own.is_small() { SHARED } else { 1 });
        let variants = if own.is_small() { variants::edits(specimen) } else { Vec::new() };
        let (mut seen, mut singles) = (FxHashSet::default(), 0..SINGLE.max(self.lab.tolerance()));
        let is_known = (self.is_spoilt)(own);
        let candidate = |edit: Edit| {
            let text = Some(edited(own, std::slice::from_ref(&edit)))
                .filter(|text| seen.insert(text.clone()))?;
            let is_clean = |trial: &Arc<Trial>| is_known || !(self.is_spoilt)(trial);
            let trial = self.trial(specimen, &text).filter(is_clean)?;
            (trial.can_share() || singles.next().is_some()).then_some((Some(edit), trial))
        };
        smaller.chain(variants).filter_map(candidate).collect()
    }

    /// The runs of the candidates of each specimen. Those of a crash stop after `tolerance` crashes.
    fn run<'s>(
        &mut self,
        specimens: impl Iterator<Item = &'s Specimen>,
        candidates: &[Vec<Candidate>],
        tolerance: usize,
    ) -> io::Result<Vec<Vec<Option<Arc<Run>>>>> {
        let specimens: Vec<_> = specimens.collect();
        let trials = |candidates: &[Candidate]| {
            candidates.iter().map(|(_, trial)| trial.clone()).collect::<Vec<_>>()
        };
        let ordinary =
            specimens.iter().zip(candidates).filter(|(one, _)| !one.symptom.is_breakdown());
        let together: Vec<_> = ordinary.flat_map(|(_, candidates)| trials(candidates)).collect();
        self.lab.screen(&together, self.lab.tolerance())?;
        let mut results = Vec::new();
        for (specimen, candidates) in specimens.into_iter().zip(candidates) {
            let trials = trials(candidates);
            let tolerance = if specimen.symptom.is_breakdown() { tolerance } else { 1 };
            results.push(match self.trust {
                Trust::OnlyAlone if !specimen.symptom.is_breakdown() => {
                    self.lab.alone(&trials, Patience::Brief)?
                }
                _ => self.lab.screen(&trials, tolerance)?,
            });
        }
        Ok(results)
    }
}
