//! The latest run of each trial, to be found by its input or by a feature.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{Run, Trial};
use crate::tools::study::Feature;

#[derive(Default)]
pub(crate) struct Archive {
    runs: Vec<Arc<Run>>,
    by_input: FxHashMap<String, usize>,
    by_feature: FxHashMap<Feature, Vec<usize>>,
}

impl Archive {
    pub fn runs(&self) -> &[Arc<Run>] {
        &self.runs
    }

    pub fn of(&self, trial: &Trial) -> Option<Arc<Run>> {
        self.by_input.get(&trial.input).map(|&index| self.runs[index].clone())
    }

    /// The indices of the runs that have `feature`.
    pub(super) fn having(&self, feature: Feature) -> &[usize] {
        self.by_feature.get(&feature).map_or(&[], Vec::as_slice)
    }

    pub(super) fn add(&mut self, run: Arc<Run>) {
        let index = *self.by_input.entry(run.trial.input.clone()).or_insert(self.runs.len());
        if let Some(earlier) = self.runs.get_mut(index) {
            *earlier = run;
            return;
        }
        for feature in run.trial.features.iter() {
            self.by_feature.entry(feature).or_default().push(index);
        }
        self.runs.push(run);
    }
}
