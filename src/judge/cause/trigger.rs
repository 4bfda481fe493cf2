//! What makes a fault show, as widely as the runs so far allow.
//!
//! The essence of an experiment still has much that does not matter, since only one thing was changed
//! at a time. The trigger is the part of it that tells it from the thousands of trials that passed.

use std::cmp::Reverse;
use std::sync::Arc;

use super::archive::Archive;
use super::{Run, Specimen};
use crate::tools::study::Features;

/// A trigger is sure if so many failing trials have it for each passing one.
const ODDS: usize = 8;

pub(super) struct Trigger {
    pub features: Features,
    /// Whether nearly every trial that has it fails.
    pub is_sure: bool,
}

impl Trigger {
    pub fn new(specimen: &Specimen, essence: &Features, archive: &Archive) -> Self {
        // For each small trial that has all the features chosen so far, whether it passed.
        let outcome = |run: &Arc<Run>| run.trial.is_small().then(|| specimen.is_absent_from(run));
        let mut outcomes: Vec<_> = archive.runs().iter().map(outcome).collect();
        let (mut chosen, mut passed, mut failed) = (Vec::new(), usize::MAX, 0);
        while failed < passed.saturating_mul(ODDS) {
            let counts = |feature| {
                let having = archive.having(feature).iter().filter_map(|&index| outcomes[index]);
                let (passed, all) = having.fold((0, 0), |(passed, all), is_pass| {
                    (passed + usize::from(is_pass), all + 1)
                });
                (passed, Reverse(all - passed), feature)
            };
            // The feature that the fewest passing trials have, and of those the widest.
            let Some((fewer, Reverse(failures), feature)) =
                essence.iter().map(counts).min().filter(|&(fewer, ..)| fewer < passed)
            else {
                break;
            };
            let mut narrowed = vec![None; outcomes.len()];
            archive.having(feature).iter().for_each(|&index| narrowed[index] = outcomes[index]);
            chosen.push(feature);
            (outcomes, passed, failed) = (narrowed, fewer, failures);
        }
        let is_sure = failed >= passed.saturating_mul(ODDS).max(2);
        // If most inputs that have it pass, the features do not capture what matters.
        let features = match () {
            () if is_sure => chosen.into_iter().collect(),
            () if failed >= passed => essence.clone(),
            () => specimen.features.clone(),
        };
        Self { features, is_sure }
    }

    pub fn fires(&self, features: &Features) -> bool {
        self.features.is_within(features)
    }
}
