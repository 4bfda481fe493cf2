//! Groups the wrong answers of all cases by their cause: by experiment if the program can be run, and
//! else by a guess.

use std::io;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::{Case, Grader, Judgement};
use crate::judge::cause::{
    self, Bench, Cause, Investigation, Lab, Load, Patience, Scope, Specimen, Subject, Trial,
    excerpt, greet,
};
use crate::judge::guess::{Guess, Tally};
use crate::judge::hunt::probes;
use crate::judge::known::{Known, Problems};
use crate::judge::place::{Fill, Lens, locate, unset_memory};
use crate::judge::{Mark, Mismatch, Signature, Symptom, Verdict};
use crate::language::{Dialect, Order, Rule, RuleSet, Sequel};
use crate::source::{Source, readable};
use crate::tools::study::{Features, Name, Study};

/// The most wrong answers that are tried again by themselves, and the most of those that are then
/// tried with all that came before them.
const EXCERPTS: usize = 300;
const SESSIONS: usize = 2;
/// The most cases that are run again with filled memory.
const REFILLED: usize = 4;

/// The wrong answers of all cases that have one cause.
pub(crate) struct Finding {
    pub rule: Option<Rule>,
    pub cause: Cause,
    pub only_with: Vec<Name>,
    pub problems: Problems,
    pub basis: Basis,
    pub wrong: usize,
    /// The right answers that depend on its rule.
    pub right: usize,
    /// The indices of its cases, and how many of them have no other fault.
    pub cases: Vec<usize>,
    pub sole_fault: usize,
    pub example: Example,
}

pub(crate) enum Basis {
    /// A small input that has the fault.
    Experiment(Box<cause::Finding>),
    /// The wrong answers themselves show the cause.
    Sight,
    Guess,
}

pub(crate) struct Example {
    /// None if it is the input of the finding's experiment.
    pub case: Option<usize>,
    pub mismatch: Mismatch,
    /// The rules that its answer depends on, but for the most basic.
    pub suspects: RuleSet,
    pub ends_the_run: bool,
}

impl Finding {
    /// The input of its example.
    pub fn source(&self, cases: &[Case]) -> Source {
        match (self.example.case, &self.basis) {
            (None, Basis::Experiment(found)) => found.specimen.trial().source("input"),
            (case, _) => cases[case.unwrap_or_default()].source(),
        }
    }
}

/// One thing that is wrong with one answer of a case.
struct Wrong<'a> {
    case: usize,
    /// The index of its mark in the case.
    number: usize,
    mark: &'a Mark,
    symptom: &'a Symptom,
    dialect: Dialect,
    ours: &'a Study,
    /// Its form with the definitions that it uses, if that was run.
    excerpt: Option<Arc<Trial>>,
}

impl Wrong<'_> {
    fn features(&self) -> Option<Features> {
        Some(self.ours.features(self.ours.slice(self.mark.turn?).into_iter()))
    }

    /// The turns to run again. A position also depends on where the previous form ended.
    fn turns(&self, turn: usize) -> Vec<usize> {
        let mut turns = self.ours.slice(turn);
        if self.mark.rules.contains(Rule::ErrorColumn)
            || self.mark.rules.contains(Rule::SeveralOnALine)
        {
            turns.extend(
                turn.checked_sub(1).into_iter().flat_map(|previous| self.ours.slice(previous)),
            );
        }
        turns.order();
        turns.dedup();
        turns
    }

    /// A trial of these `turns` of `case`.
    fn trial(&self, case: &Case, turns: &[usize], bench: &Bench) -> Option<Arc<Trial>> {
        let source = case.source();
        let start = |turn: usize| {
            let form =
                self.ours.turns.get(turn).map(|turn| turn.form).filter(|form| form.len() > 0);
            form.map_or(source.text_from(0).len(), |form| form.start)
        };
        let text = excerpt(turns, |turn| {
            readable(source.text(source.span(start(turn), start(turn + 1)))).into_owned()
        });
        let ends_session = turns.last() == Some(&(self.ours.turns.len() - 1));
        let trial = bench.trial(&text, if ends_session { Sequel::None } else { Sequel::Any });
        trial.is_fair(RuleSet::default()).then(|| trial.into())
    }
}

type Group<'a> = (Option<Rule>, Basis, Vec<Wrong<'a>>);

impl Grader {
    pub(super) fn findings(
        &self,
        cases: &[Case],
        judgements: &[Judgement],
        subject: Option<&mut dyn Subject>,
        lens: Option<&dyn Lens>,
    ) -> io::Result<Vec<Finding>> {
        let (mut wrongs, mut tally, mut passes) = (Vec::new(), Tally::default(), Vec::new());
        for (index, (case, judgement)) in cases.iter().zip(judgements).enumerate() {
            if judgement.failure.is_none() && judgement.verdict != Verdict::Pass {
                continue;
            }
            let dialect = judgement.dialect.unwrap_or_else(|| self.guide(case));
            let ours = case.traced(&self.config, dialect);
            let Some(failure) = &judgement.failure else {
                let turns = ours.turns.iter().filter(|_| case.fits(&self.config, dialect));
                turns.for_each(|turn| tally.count_right(turn.rules));
                passes.push(ours);
                continue;
            };
            for (number, mark) in failure.sheet.marks().enumerate() {
                tally.count(mark);
                let wrong = |symptom| Wrong {
                    case: index,
                    number,
                    mark,
                    symptom,
                    dialect,
                    ours,
                    excerpt: None,
                };
                wrongs.extend(mark.symptoms().iter().map(wrong));
            }
        }
        // Under instruments, even a program that passes may show a fault.
        let can_fill = || lens.is_some_and(|lens| lens.filled(Fill::Zeros).is_some());
        let passed = || can_fill().then(|| self.project_of(cases)).flatten();
        let Some(dialect) = wrongs.first().map(|wrong| wrong.dialect).or_else(passed) else {
            return Ok(Vec::new());
        };
        let mut groups = match subject {
            Some(subject) => experiments(
                cases,
                judgements,
                &mut wrongs,
                Lab::new(subject, Bench::new(dialect, Load::Heavy)),
                lens,
            )?,
            None => Vec::new(),
        };
        wrongs
            .into_iter()
            .for_each(|wrong| tally.add(wrong.symptom.clone(), wrong.mark.error, wrong));
        for Guess { rule, failures } in tally.guesses() {
            let is_plain = failures[0].0.shares_cause_with(&failures[0].0);
            let basis = if is_plain { Basis::Sight } else { Basis::Guess };
            groups.push((rule, basis, failures.into_iter().map(|(_, wrong)| wrong).collect()));
        }
        let mut faults = vec![0; cases.len()];
        for (.., wrongs) in &groups {
            let own: FxHashSet<_> = wrongs.iter().map(|wrong| wrong.case).collect();
            own.into_iter().for_each(|case| faults[case] += 1);
        }
        let known = Known::of(dialect);
        let well_ended =
            passes.iter().fold(Problems::NONE, |all, ours| all | known.ending_like(ours));
        let mut findings: Vec<_> = groups
            .into_iter()
            .filter_map(|group| finding(group, &faults, &tally, &known, well_ended))
            .collect();
        findings.order_by(|finding| {
            let rank = finding.rule.map(Rule::rank);
            (
                finding.cause != Cause::Memory,
                finding.cause == Cause::Unknown,
                std::cmp::Reverse(finding.cases.len()),
                rank.is_none(),
                rank,
            )
        });
        Ok(findings)
    }
}

/// Takes those of `wrongs` that experiments explain.
fn experiments<'a>(
    cases: &[Case],
    judgements: &[Judgement],
    wrongs: &mut Vec<Wrong<'a>>,
    lab: Lab,
    lens: Option<&dyn Lens>,
) -> io::Result<Vec<Group<'a>>> {
    let mut investigation = Investigation::new(lab, RuleSet::default());
    let greeting = greet(&mut investigation.lab, investigation.known.tested)?;
    let group = |(finding, own): (cause::Finding, _)| {
        (finding.rule, Basis::Experiment(finding.into()), own)
    };
    if !greeting.is_usable {
        let lifeless = greeting
            .findings
            .into_iter()
            .find(|finding| matches!(finding.cause, Cause::NoStart | Cause::NoAnswer));
        // A program that answered a case is not dead, whatever it makes of our input.
        let lifeless = lifeless.filter(|_| !judgements.iter().any(Judgement::has_right_answer));
        let mut findings = Vec::from_iter(lifeless);
        lens.inspect(|&lens| locate(&mut Vec::from_iter(&mut findings), &investigation.lab, lens));
        return Ok(findings
            .into_iter()
            .map(|finding| group((finding, std::mem::take(wrongs))))
            .collect());
    }

    let bench = investigation.lab.bench;
    let mut order: Vec<_> =
        wrongs.iter_mut().filter(|wrong| wrong.dialect == bench.dialect).collect();
    // The first of each kind come first.
    let mut kinds = FxHashSet::default();
    order.order_by(|wrong| {
        !kinds.insert((&wrong.symptom.signature, wrong.symptom.suspects.iter().collect::<Vec<_>>()))
    });
    for wrong in order.into_iter().take(EXCERPTS) {
        wrong.excerpt = wrong
            .mark
            .turn
            .and_then(|turn| wrong.trial(&cases[wrong.case], &wrong.turns(turn), &bench));
    }
    let trials: Vec<_> = wrongs.iter().filter_map(|wrong| wrong.excerpt.clone()).collect();
    let tolerance = investigation.lab.tolerance();
    let mut right_alone = FxHashSet::default();
    for run in investigation.lab.screen(&trials, tolerance)?.into_iter().flatten() {
        investigation.observe(&run);
        right_alone.extend(Specimen::all(&run).is_empty().then(|| run.trial.input.clone()));
    }
    investigation.examine(Scope::All)?;

    let is_right_alone = |wrong: &Wrong| {
        wrong.excerpt.as_ref().is_some_and(|trial| right_alone.contains(&trial.input))
    };
    let mut late: Vec<_> = wrongs.iter_mut().filter(|wrong| is_right_alone(wrong)).collect();
    late.order_by(|wrong| wrong.mark.turn);
    let mut leftovers = Vec::new();
    for wrong in late.into_iter().take(SESSIONS) {
        let turns: Vec<_> = (0..=wrong.mark.turn.unwrap_or_default()).collect();
        let trials = Vec::from_iter(wrong.trial(&cases[wrong.case], &turns, &bench));
        for run in investigation.lab.alone(&trials, Patience::Full)?.into_iter().flatten() {
            let specimen = Specimen::all(&run)
                .into_iter()
                .rfind(|one| one.symptom.signature == wrong.symptom.signature);
            specimen.into_iter().for_each(|specimen| investigation.suspect(specimen));
            leftovers.push((wrong.case, wrong.number, run.trial.clone()));
        }
    }
    investigation.examine(Scope::All)?;

    let mut groups = Vec::new();
    for dossier in investigation.dossiers() {
        let finding = dossier.finding();
        let is_own = |wrong: &mut Wrong| {
            let session = leftovers
                .iter()
                .find(|(case, number, _)| (*case, *number) == (wrong.case, wrong.number));
            let mut tried = wrong.excerpt.iter().chain(session.map(|(.., trial)| trial));
            tried.any(|trial| dossier.has_witness(trial, wrong.symptom))
                // An excerpt lacks the form before a prompt, so it may not show why that is missing.
                || match is_right_alone(wrong) && wrong.symptom.signature != Signature::Unprompted {
                    true => finding.cause == Cause::Leftover,
                    false => wrong
                        .features()
                        .is_some_and(|features| dossier.foretells(&features, wrong.symptom)),
                }
        };
        let own: Vec<_> = wrongs.extract_if(.., is_own).collect();
        groups.push((finding, own));
    }
    if let Some(lens) = lens {
        inspect(&mut groups, cases, &mut investigation.lab, lens)?;
    }
    Ok(groups.into_iter().map(group).collect())
}

/// Looks for unset memory, which takes over the findings that it explains, and then for places.
fn inspect(
    groups: &mut Vec<(cause::Finding, Vec<Wrong>)>,
    cases: &[Case],
    lab: &mut Lab,
    lens: &dyn Lens,
) -> io::Result<()> {
    // Both need inputs that pass.
    let probes =
        probes(&lab.bench).into_iter().map(|(_, trial)| trial).filter(|trial| trial.can_share());
    lab.screen(&probes.collect::<Vec<_>>(), 2)?;
    let whole = |case: &Case| {
        let input = case.numbered();
        let trial = lab.bench.trial(readable(&input).split_once('\n')?.1, Sequel::None);
        trial.is_fair(RuleSet::default()).then(|| Arc::new(trial))
    };
    let sample: Vec<_> =
        cases.iter().step_by(cases.len().div_ceil(REFILLED)).filter_map(whole).collect();
    let failing: Vec<_> = groups.iter().map(|(finding, _)| finding).collect();
    if let Some((memory, explained)) = unset_memory(&failing, &sample, lab, lens)? {
        let mut explained = explained.into_iter();
        let own = groups
            .extract_if(.., |_| explained.next() == Some(true))
            .flat_map(|(_, own)| own)
            .collect();
        groups.insert(0, (memory, own));
    }
    groups.order_by(|(_, own)| std::cmp::Reverse(own.len()));
    locate(&mut groups.iter_mut().map(|(finding, _)| finding).collect::<Vec<_>>(), lab, lens);
    Ok(())
}

/// `well_ended` are the problems whose test ends as a case that passed does.
fn finding(
    (rule, basis, wrongs): Group,
    faults: &[usize],
    tally: &Tally<Wrong>,
    known: &Known,
    well_ended: Problems,
) -> Option<Finding> {
    let first = wrongs.iter().min_by_key(|wrong| wrong.symptom.suspects.len());
    let (case, symptom, mismatch) = match (&basis, first) {
        // No case shows what only filled memory does.
        (Basis::Experiment(found), _) if found.cause == Cause::Memory => {
            (None, &found.specimen.symptom, &found.specimen.mismatch)
        }
        (_, first) => (Some(first?.case), first?.symptom, first?.mark.mismatch()?),
    };
    let (suspects, ends_the_run) = (symptom.notable_suspects(), symptom.is_breakdown());
    let example = Example { case, mismatch: mismatch.clone(), suspects, ends_the_run };
    let answers: FxHashSet<_> = wrongs.iter().map(|wrong| (wrong.case, wrong.number)).collect();
    let mut cases: Vec<_> = answers.iter().map(|&(case, _)| case).collect();
    cases.order();
    cases.dedup();
    let cost = |wrong: &Wrong| match (&wrong.symptom.signature, wrong.mark.turn) {
        (Signature::Frame, _) if wrong.mark.rules == Rule::Farewell.into() => {
            known.ending_like(wrong.ours) | (known.tested - well_ended)
        }
        (Signature::Frame, _) => known.tested,
        (Signature::Unprompted, Some(turn)) => known.having_prompt_like(wrong.ours, turn),
        _ => wrong.features().map_or(Problems::NONE, |features| known.having_together(&features)),
    };
    let problems =
        wrongs.iter().take(EXCERPTS).fold(Problems::NONE, |all, wrong| all | cost(wrong));
    let (cause, only_with, problems) = match &basis {
        Basis::Experiment(found) => {
            (found.cause.clone(), found.only_with.clone(), problems | found.problems)
        }
        _ => (
            Cause::of(symptom, rule),
            cause::few_names(wrongs.iter().filter_map(|wrong| wrong.symptom.signature.name())),
            problems,
        ),
    };
    Some(Finding {
        rule,
        cause,
        only_with,
        problems,
        basis,
        wrong: answers.len(),
        right: rule.map_or(0, |rule| tally.right(rule)),
        sole_fault: cases.iter().filter(|&&case| faults[case] == 1).count(),
        cases,
        example,
    })
}
