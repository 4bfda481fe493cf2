//! Takes one failure after another through the stages, and drops those that repeat a finding.

#[cfg(test)]
mod tests;

use std::sync::Arc;

use super::Ending;
use super::confirm::{Confirmed, confirm, located, varies};
use super::explain::{explain, in_any_long_session};
use super::failure::{Candidate, Failure};
use super::finding::{Cause, Finding};
use super::input::corpus;
use super::locate::{Inspector, Locator};
use super::memory;
use super::pick::Picker;
use super::run::{Patience, Run, Runs, Stage, Step};
use super::shrink::{Shrunk, shrink};
use super::thresholds::{BREAKDOWNS, HANG_WEIGHT, MANY_RERUNS, REPEATS, RERUNS};

pub(super) struct Pipeline<'a> {
    locator: Option<Locator<'a>>,
    probes: Vec<Arc<Run>>,
    picker: Picker,
    findings: Vec<Finding>,
    /// The picks since the last that gave a finding.
    repeats: usize,
    passed_over: usize,
    unrepeatable: usize,
}

impl<'a> Pipeline<'a> {
    pub fn new(inspector: Option<&'a dyn Inspector>) -> Self {
        let (probes, picker, findings) = Default::default();
        let locator = inspector.map(Locator::new);
        Self { locator, probes, picker, findings, repeats: 0, passed_over: 0, unrepeatable: 0 }
    }

    /// Runs the rulebook's probes that can share a session. They show which rules hold elsewhere.
    pub fn probe(&mut self, runs: &mut Runs) -> Step<&[Arc<Run>]> {
        let probes = corpus::probes(&runs.maker).into_iter().map(|(_, input)| input);
        let probes: Vec<_> = probes.filter(|input| input.can_share()).collect();
        self.probes = runs.shared(&probes, BREAKDOWNS)?.into_iter().flatten().collect();
        Ok(&self.probes)
    }

    pub fn findings(&self) -> &[Finding] {
        &self.findings
    }

    pub fn has_found(&self, cause: Cause) -> bool {
        self.findings.iter().any(|finding| finding.cause == cause)
    }

    pub fn into_findings(self) -> Vec<Finding> {
        self.findings
    }

    /// How many failures were never picked, and how many did not show again.
    pub fn left_out(&self) -> [usize; 2] {
        [self.passed_over + self.picker.waiting(), self.unrepeatable]
    }

    /// Starts a new list to pick from.
    pub fn offer(&mut self, candidates: Vec<Candidate>) {
        self.passed_over += self.picker.waiting();
        self.repeats = 0;
        self.picker.offer(candidates);
        self.claim_by_sight();
    }

    /// The next finding of the list, which ends after a few repeats in a row.
    pub fn next(&mut self, runs: &mut Runs) -> Step<Option<&mut Finding>> {
        while self.repeats < REPEATS
            && let Some(candidate) = self.picker.pick()
        {
            let is_hang = candidate.failure.is_hang();
            if self.examine(candidate, runs)?.is_some() {
                self.repeats = 0;
                return Ok(self.findings.last_mut());
            }
            self.repeats += if is_hang { HANG_WEIGHT } else { 1 };
        }
        Ok(None)
    }

    /// The finding of `candidate`, if it has one that is new. Otherwise the earlier one claims it.
    pub fn examine(&mut self, candidate: Candidate, runs: &mut Runs) -> Step<Option<&mut Finding>> {
        runs.report(Stage::Shrinking);
        let failure = &located(candidate.failure.clone(), runs)?;
        let mut finding = if failure.is_of_much_work() {
            Finding::with_cause(failure.clone(), Cause::Slow)
        } else {
            match confirm(failure, runs)? {
                Confirmed::Alone(again) => self.explained(shrink(again, runs)?, runs)?,
                // It is slow to shrink, and would only repeat that finding.
                Confirmed::InContext(again)
                    if self.has_found(Cause::UnsetMemory)
                        && self.is_cured_by_zeros(&again, runs)? =>
                {
                    Finding::with_cause(again, Cause::UnsetMemory)
                }
                Confirmed::InContext(again) => {
                    let plain = in_any_long_session(&again, runs)?.map(Shrunk::already);
                    self.explained(plain.map_or_else(|| shrink(again, runs), Ok)?, runs)?
                }
                Confirmed::Follows(first) => return self.examine(first.into(), runs),
                Confirmed::Varies => Finding::with_cause(failure.clone(), Cause::Varies),
                Confirmed::Never => {
                    self.unrepeatable += 1;
                    return Ok(None);
                }
            }
        };
        self.picker.avoid(&finding.failure);
        finding.claim(candidate);
        self.add(finding, runs)
    }

    /// Adds `finding`, unless it repeats one, or shows no fault when it is tried with more care.
    pub fn add(&mut self, mut finding: Finding, runs: &mut Runs) -> Step<Option<&mut Finding>> {
        if !self.findings.iter().any(|earlier| finding.repeats(earlier)) {
            let Some(verified) = self.verified(finding, runs)? else { return Ok(None) };
            finding = verified;
        }
        match self.findings.iter().position(|earlier| finding.repeats(earlier)) {
            Some(index) => self.findings[index].claims.extend(finding.claims),
            None => return self.keep(finding, runs).map(Some),
        }
        Ok(None)
    }

    /// Adds `finding` in any case, with its twin and its places.
    pub fn keep(&mut self, mut finding: Finding, runs: &mut Runs) -> Step<&mut Finding> {
        finding.find_twin(runs)?;
        // A program that is slow is so in no one line.
        let locator = self.locator.as_ref().filter(|_| finding.cause != Cause::Slow);
        if let (Some(locator), Some(explanation), None) =
            (locator, &finding.experiment, &finding.hint)
        {
            runs.report(Stage::Locating);
            finding.hint = locator.locate(explanation, finding.twin.as_ref(), runs);
        }
        let index = self.findings.len();
        self.findings.push(finding);
        self.claim_by_sight();
        Ok(&mut self.findings[index])
    }

    /// Adds the finding that stands in the way of all others.
    pub fn obstruct(&mut self, finding: Finding, runs: &mut Runs) -> Step<&mut Finding> {
        let unset = self.unset_memory_behind(&finding, runs)?;
        let waiting = self.picker.take(|failure| finding.could_explain(failure));
        let mut finding = unset.unwrap_or(finding);
        waiting.into_iter().for_each(|candidate| finding.claim(candidate));
        self.keep(finding, runs)
    }

    /// The finding of a failure that is as small as it should be.
    pub fn explained(&self, shrunk: Shrunk, runs: &mut Runs) -> Step<Finding> {
        Ok(Finding::new(explain(shrunk, runs)?, &self.probes))
    }

    /// What is left of `finding` once the clock, chance and unset memory are ruled out as its cause.
    fn verified(&self, mut finding: Finding, runs: &mut Runs) -> Step<Option<Finding>> {
        if matches!(finding.ending(), Ending::TimedOut(_)) {
            // A run that was cut short may only have been slow.
            let again =
                finding.failure.alike_in(&runs.one(finding.failure.input(), Patience::Full)?);
            return Ok(again.map(|failure| Finding { failure, ..finding }));
        }
        let claims = std::mem::take(&mut finding.claims);
        let reruns = if self.has_found(Cause::Varies) { MANY_RERUNS } else { RERUNS };
        if let Some(unset) = self.unset_memory_behind(&finding, runs)? {
            finding = unset;
        } else if finding.cause.is_of_input() && varies(&finding.failure.run, reruns, runs)? {
            finding = Finding::with_cause(finding.failure, Cause::Varies);
        }
        Ok(Some(Finding { claims, ..finding }))
    }

    fn unset_memory_behind(&self, finding: &Finding, runs: &Runs) -> Step<Option<Finding>> {
        match self.inspector().filter(|_| !finding.is_of_memory()) {
            Some(own) if self.is_cured_by_zeros(&finding.failure, runs)? => {
                memory::unset(std::slice::from_ref(finding.failure.input()), runs, own)
            }
            _ => Ok(None),
        }
    }

    fn inspector(&self) -> Option<&'a dyn Inspector> {
        self.locator.as_ref().map(Locator::inspector)
    }

    fn is_cured_by_zeros(&self, failure: &Failure, runs: &Runs) -> Step<bool> {
        self.inspector().map_or(Ok(false), |own| memory::is_cured_by_zeros(failure, runs, own))
    }

    /// A failure that shows its cause by itself needs no experiment.
    fn claim_by_sight(&mut self) {
        for finding in &mut self.findings {
            let seen = self.picker.take(|failure| finding.is_seen_in(failure));
            seen.into_iter().for_each(|candidate| finding.claim(candidate));
        }
    }
}
