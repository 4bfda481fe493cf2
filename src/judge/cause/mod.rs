//! Finds the causes of wrong answers by experiment.
//!
//! A failure is shrunk, and then changed in one thing at a time. What all the failing variants share is
//! its essence, and a variant that passes is its twin. A rule is named only if it is part of the essence.
//! Any other failure with that essence needs no experiment of its own.

mod archive;
mod batch;
mod blame;
mod dossier;
mod experiment;
mod explanation;
mod farewell;
mod finding;
mod greeting;
mod lab;
mod outline;
mod smaller;
mod specimen;
mod subject;
mod trial;
mod trigger;
mod variants;

use std::io;
use std::sync::Arc;

use rustc_hash::FxHashSet;

pub(crate) use experiment::Shrinking;
pub(crate) use farewell::wrong_farewell;
pub(crate) use finding::{Cause, Finding, few_names};
pub(crate) use greeting::greet;
pub(crate) use lab::Lab;
pub(crate) use outline::Change;
pub(crate) use smaller::excerpt;
pub(crate) use specimen::Specimen;
pub(crate) use subject::{Job, Patience, Stage, Subject, Time};
pub(crate) use trial::{Bench, Company, Load, Run, TEST_NUMBER, Trial};

use super::known::{Known, Problems};
use crate::language::{Order, RuleSet, Sequel};
use crate::tools::study::Features;
use dossier::Dossier;
use experiment::{Experiment, Experimenter, Trust};
use explanation::Explanation;
use specimen::Likeness;

/// Failures that are examined in step.
const WAVE: usize = 16;
/// Shrinking can slip from one fault into another, so a failure may get a second experiment.
const TRIES: u8 = 2;
/// The most sessions that are examined because a trial failed only in them.
const STRAYS: usize = 3;
/// With so many runs left, a program whose failures depend on their company gets a session for each trial.
const AMPLE_RUNS: usize = 1000;

pub(crate) struct Investigation<'a> {
    pub lab: Lab<'a>,
    pub known: Known,
    /// A failure that one of these could explain is left out.
    skipped: RuleSet,
    dossiers: Vec<Dossier>,
    leads: Vec<Lead>,
    /// How many failures in shared sessions did not show in a session of their own.
    strays: usize,
}

/// A failure that nothing explains yet.
struct Lead {
    specimen: Specimen,
    problems: Problems,
    tries: u8,
}

/// Which of the failures to examine.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Scope {
    /// Those that end a session, and so stand in the way of other trials.
    Breakdowns,
    /// Until there is one finding.
    First,
    All,
}

impl<'a> Investigation<'a> {
    pub fn new(lab: Lab<'a>, skipped: RuleSet) -> Self {
        let known = Known::of(lab.bench.dialect);
        Self { lab, known, skipped, dossiers: Vec::new(), leads: Vec::new(), strays: 0 }
    }

    pub fn count(&self) -> usize {
        self.dossiers.len()
    }

    /// The failures that have not been examined.
    pub fn unexamined(&self) -> usize {
        self.leads.len()
    }

    /// Whether `trial` would run into a known crash or hang.
    pub fn would_break(&self, trial: &Trial) -> bool {
        self.explanations()
            .any(|one| one.specimen.symptom.is_breakdown() && one.spoils(&trial.features))
    }

    pub fn is_explained(&self, specimen: &Specimen) -> bool {
        self.explanations().any(|one| one.explains(specimen))
    }

    /// Whether an input with `features` would run into a known fault, and so show nothing else.
    pub fn is_spoilt(&self, features: &Features) -> bool {
        self.explanations().any(|one| one.spoils(features))
    }

    fn explanations(&self) -> impl Iterator<Item = &Explanation> {
        self.dossiers.iter().flat_map(|dossier| &dossier.explanations)
    }

    /// Takes note of what is wrong in `run`.
    pub fn observe(&mut self, run: &Arc<Run>) {
        Specimen::all(run).into_iter().for_each(|specimen| self.suspect(specimen));
    }

    pub fn suspect(&mut self, specimen: Specimen) {
        if (specimen.symptom.suspects & self.skipped).is_empty() {
            let problems = specimen.problems(&self.known);
            let lead = self.file(Lead { specimen, problems, tries: 0 });
            self.leads.extend(lead);
        }
    }

    /// Adds `lead` to the dossier that explains it, or gives it back.
    fn file(&mut self, lead: Lead) -> Option<Lead> {
        for dossier in &mut self.dossiers {
            if dossier.explains(&lead.specimen) {
                dossier.add(lead);
                return None;
            }
        }
        Some(lead)
    }

    /// Examines the failures so far, until none is left or the time is up.
    pub fn examine(&mut self, scope: Scope) -> io::Result<()> {
        while self.lab.subject.time() != Time::Out
            && (scope != Scope::First || self.dossiers.is_empty())
        {
            for text in std::mem::take(&mut self.lab.strays) {
                self.follow_stray(&text, None)?;
            }
            let wave = self.next_wave(scope);
            if wave.is_empty() {
                break;
            }
            let stage = Stage::Explaining {
                failures: self.leads.len() + wave.len(),
                findings: self.count(),
            };
            self.lab.subject.report(stage);
            self.examine_wave(wave)?;
            self.consolidate();
            let leads = std::mem::take(&mut self.leads);
            self.leads = leads.into_iter().filter_map(|lead| self.file(lead)).collect();
        }
        Ok(())
    }

    /// Unlike failures, first those that would cost a problem that no finding costs yet.
    fn next_wave(&mut self, scope: Scope) -> Vec<Lead> {
        let lost =
            self.dossiers.iter().fold(Problems::NONE, |all, dossier| all | dossier.problems());
        self.leads.order_by(|Lead { specimen, problems, tries }| {
            let trial = specimen.trial();
            (
                !trial.is_small(),
                *tries,
                (*problems - lost).is_empty(),
                problems.is_empty(),
                trial.own,
                trial.input.len(),
            )
        });
        // A long session or a crash costs many runs, so it goes alone, and what it shows spares the next.
        let is_dear =
            |lead: &Lead| lead.specimen.symptom.is_breakdown() || !lead.specimen.trial().is_small();
        let (mut seen, mut room) =
            (FxHashSet::default(), if scope == Scope::First { 1 } else { WAVE });
        let take = |lead: &mut Lead| {
            let symptom = &lead.specimen.symptom;
            let cost = if is_dear(lead) { WAVE } else { 1 };
            let fits = (scope != Scope::Breakdowns || symptom.is_breakdown())
                && room > 0
                && (cost <= room || seen.is_empty());
            let topic = if symptom.is_deep() && symptom.signature.name().is_none() {
                lead.specimen.error()
            } else {
                None
            };
            let is_new = fits
                && seen.insert((
                    symptom.signature.family(),
                    topic,
                    (topic.is_none() && symptom.is_deep())
                        .then(|| symptom.notable_suspects().iter().last()),
                ));
            room = room.saturating_sub(if is_new { cost } else { 0 });
            is_new
        };
        self.leads.extract_if(.., take).collect()
    }

    fn examine_wave(&mut self, mut wave: Vec<Lead>) -> io::Result<()> {
        let is_wary = self.strays > 0 && self.lab.subject.runs_left() > AMPLE_RUNS;
        let trust = if is_wary
            || wave.iter().any(|lead| lead.tries > 0 && lead.specimen.run.is_alone())
                && self.lab.subject.runs_left() > AMPLE_RUNS
        {
            Trust::OnlyAlone
        } else {
            Trust::Shared
        };
        if is_wary {
            wave = self.confirmed(wave)?;
        }
        let mut experiments: Vec<_> =
            wave.iter().map(|lead| Experiment::new(lead.specimen.clone())).collect();
        self.experiment(trust, |experimenter| experimenter.shrink(&mut experiments))?;

        let trials: Vec<_> = experiments.iter().map(|one| one.specimen.trial().clone()).collect();
        let runs = self.lab.alone(&trials, Patience::Full)?;
        let (mut leads, mut real, mut doubtful) = (Vec::new(), Vec::new(), Vec::new());
        for ((lead, mut experiment), run) in wave.into_iter().zip(experiments).zip(runs) {
            let Some(run) = run else {
                self.leads.push(lead);
                continue;
            };
            match experiment.specimen.again_in(&run, Likeness::Loose) {
                Some(specimen) if specimen.is_aftermath() && !self.dossiers.is_empty() => {}
                Some(specimen) if let Some(dossier) = self.dossier_of(&specimen) => {
                    dossier.add(lead)
                }
                Some(specimen) => {
                    experiment.specimen = specimen;
                    leads.push(lead);
                    real.push(experiment);
                }
                None => doubtful.push(Lead { tries: lead.tries + 1, ..lead }),
            }
        }
        let again = self.confirmed(doubtful)?;
        self.leads.extend(again.into_iter().filter(|lead| lead.tries < TRIES));

        self.experiment(trust, |experimenter| experimenter.vary(&mut real))?;
        for (lead, experiment) in leads.into_iter().zip(real) {
            let explanation = Explanation::new(experiment, &self.lab.archive, &self.known);
            let is_settled = lead.tries + 1 == TRIES
                || explanation.cause == Cause::Leftover
                || explanation.explains(&lead.specimen);
            let dossier = self.open(explanation);
            if is_settled {
                dossier.add(lead);
            } else {
                self.leads.push(Lead { tries: lead.tries + 1, ..lead });
            }
        }
        Ok(())
    }

    fn experiment(
        &mut self,
        trust: Trust,
        work: impl FnOnce(&mut Experimenter) -> io::Result<()>,
    ) -> io::Result<()> {
        let dossiers = &self.dossiers;
        let is_spoilt = &|trial: &Trial| {
            dossiers
                .iter()
                .flat_map(|dossier| &dossier.explanations)
                .any(|one| one.spoils(&trial.features))
        };
        let unwanted = (RuleSet::unsettled() | self.skipped) - super::SURFACE;
        work(&mut Experimenter { lab: &mut self.lab, trust, unwanted, is_spoilt })
    }

    /// The dossier that already has an experiment on `specimen`.
    fn dossier_of(&mut self, specimen: &Specimen) -> Option<&mut Dossier> {
        let is_same = |old: &Explanation| {
            old.specimen.trial().input == specimen.trial().input
                && old.specimen.symptom.signature == specimen.symptom.signature
        };
        self.dossiers.iter_mut().find(|dossier| dossier.explanations.iter().any(is_same))
    }

    /// The dossier of `explanation`, which it may join to others.
    fn open(&mut self, explanation: Explanation) -> &mut Dossier {
        let mut joined = Dossier::default();
        while let Some(index) = (self.dossiers.iter())
            .position(|dossier| dossier.covers(&explanation) && !dossier.contradicts(&joined))
        {
            joined.absorb(self.dossiers.remove(index));
        }
        joined.explanations.push(explanation);
        self.dossiers.push(joined);
        self.dossiers.last_mut().expect("one was just added")
    }

    /// Joins the dossiers that have come to the same finding.
    fn consolidate(&mut self) {
        let mut kept: Vec<(Dossier, Finding)> = Vec::new();
        for dossier in std::mem::take(&mut self.dossiers) {
            let finding = dossier.finding();
            match kept.iter_mut().find(|(_, other)| other.repeats(&finding)) {
                Some((other, _)) => other.absorb(dossier),
                None => kept.push((dossier, finding)),
            }
        }
        self.dossiers = kept.into_iter().map(|(dossier, _)| dossier).collect();
    }

    /// The leads that also fail in a session of their own. The others fail only after other forms.
    fn confirmed(&mut self, leads: Vec<Lead>) -> io::Result<Vec<Lead>> {
        let trials: Vec<_> = leads.iter().map(|lead| lead.specimen.trial().clone()).collect();
        let mut confirmed = Vec::new();
        for (lead, run) in leads.into_iter().zip(self.lab.alone(&trials, Patience::Full)?) {
            let Some(run) = run else {
                self.leads.push(lead);
                continue;
            };
            match (lead.specimen.again_in(&run, Likeness::Loose), &lead.specimen.run.company) {
                (Some(specimen), _) => confirmed.push(Lead { specimen, ..lead }),
                (None, Company::Shared { session, end }) => {
                    self.follow_stray(&session[TEST_NUMBER.len()..*end], Some(&lead))?
                }
                (None, Company::Alone) => {}
            }
        }
        Ok(confirmed)
    }

    /// Takes up the session `text`, whose last trial failed there and not by itself.
    fn follow_stray(&mut self, text: &str, lead: Option<&Lead>) -> io::Result<()> {
        self.strays += 1;
        if self.strays > STRAYS {
            return Ok(());
        }
        let trial =
            Arc::new(Bench { load: Load::Heavy, ..self.lab.bench }.trial(text, Sequel::Any));
        let first = trial.own.saturating_sub(lead.map_or(0, |lead| lead.specimen.trial().own));
        for run in self.lab.alone(&[trial], Patience::Full)?.into_iter().flatten() {
            let is_own = |one: &Specimen| one.symptom.is_breakdown() || one.turn >= first;
            let specimen = Specimen::all(&run).into_iter().find(is_own);
            self.leads.extend(specimen.map(|specimen| Lead {
                specimen,
                problems: Problems::NONE,
                tries: 0,
            }));
        }
        Ok(())
    }

    pub fn dossiers(&self) -> &[Dossier] {
        &self.dossiers
    }

    /// A failure for which there was no time is a finding without a cause, if it costs a problem that no
    /// other finding does.
    pub fn findings(&self) -> Vec<Finding> {
        let mut findings: Vec<_> = self.dossiers.iter().map(Dossier::finding).collect();
        let mut leads: Vec<_> = self.leads.iter().collect();
        leads.order_by(|lead| {
            (std::cmp::Reverse(lead.problems.len()), lead.specimen.trial().input.len())
        });
        for lead in leads {
            let lost = findings.iter().fold(Problems::NONE, |all, finding| all | finding.problems);
            let is_credible = self.strays == 0 || lead.specimen.run.is_alone();
            if is_credible && (findings.is_empty() || !(lead.problems - lost).is_empty()) {
                let finding = Finding::plain(lead.specimen.clone(), None, lead.problems);
                findings.push(Finding { shrinking: Shrinking::OutOfTime, ..finding });
            }
        }
        findings
    }
}
