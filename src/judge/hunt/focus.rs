//! What the hidden test of one problem is likely to use, going by its known test.

use crate::judge::known::{Known, Problem, Problems};
use crate::language::Dialect;
use crate::tools::study::{Behaviour, Behaviours};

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
    pub fn admits(&self, behaviours: &Behaviours, known: &Known) -> bool {
        behaviours.iter().all(|behaviour| {
            let telling = match behaviour {
                Behaviour::Raises(rule, _) => Behaviour::Rule(rule),
                Behaviour::Mentions(_) => behaviour,
                _ => return true,
            };
            !(known.having(telling) & self.repeated).is_empty()
        })
    }

    /// How many of `behaviours` the known test lacks.
    pub fn distance(&self, behaviours: &Behaviours, known: &Known) -> usize {
        behaviours
            .iter()
            .filter(|&behaviour| (known.having(behaviour) & self.models).is_empty())
            .count()
    }
}
