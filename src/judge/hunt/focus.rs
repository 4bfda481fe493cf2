//! What the hidden test of one problem is likely to use, going by its known test.

use crate::judge::known::{Known, Problem, Problems};
use crate::language::Dialect;
use crate::tools::study::{Feature, Features};

#[derive(Clone, Copy)]
pub(crate) struct Focus {
    pub problem: Problem,
    /// The problems whose known tests stand for it.
    pub models: Problems,
    /// Those and the earlier ones, whose tests a hidden test can repeat.
    repeated: Problems,
}

impl Focus {
    pub fn new(problem: Problem, dialect: Dialect, known: &Known) -> Self {
        let models = if known.tested.contains(problem) {
            [problem].into_iter().collect()
        } else {
            known.tested
        };
        let repeats = dialect.includes(Dialect::Project3);
        let earlier: Problems =
            known.tested.iter().filter(|&other| repeats && other < problem).collect();
        Self { problem, models, repeated: models | earlier }
    }

    /// Whether the test could have an input like this: it raises only such errors, and uses only such
    /// built-ins, as the known tests do.
    pub fn admits(&self, features: &Features, known: &Known) -> bool {
        features.iter().all(|feature| {
            let telling = match feature {
                Feature::Raises(rule, _) => Feature::Rule(rule),
                Feature::Mentions(_) => feature,
                _ => return true,
            };
            !(known.having(telling) & self.repeated).is_empty()
        })
    }

    /// How many of `features` the known test lacks.
    pub fn distance(&self, features: &Features, known: &Known) -> usize {
        features.iter().filter(|&feature| (known.having(feature) & self.models).is_empty()).count()
    }
}
