//! The verdicts of the cases, summed up by problem.

use std::collections::BTreeMap;

use super::{Case, Judgement, Mistakes};
use crate::judge::{Problem, Problems, Verdict};

pub(crate) struct Score {
    pub problem: Problem,
    pub tests: usize,
    pub passed: usize,
    pub failed: usize,
    /// The answers of its tests that are right, and all, as far as those are known.
    answers: [usize; 2],
}

impl Score {
    pub fn is_pass(&self) -> bool {
        self.passed == self.tests
    }

    /// The percentage of its answers that are right, if any is not.
    pub fn share(&self) -> Option<usize> {
        let [right, all] = self.answers;
        (right < all).then(|| 100 * right / all)
    }

    pub fn passing(scores: &[Self]) -> Problems {
        scores.iter().filter(|score| score.is_pass()).map(|score| score.problem).collect()
    }

    pub fn failing(scores: &[Self]) -> Problems {
        scores.iter().filter(|score| score.failed > 0).map(|score| score.problem).collect()
    }
}

/// One for each problem that the name of a case tells, in order.
pub(crate) fn scores(cases: &[Case], judgements: &[Judgement]) -> Vec<Score> {
    let mut scores = BTreeMap::new();
    for (case, judgement) in cases.iter().zip(judgements) {
        let Some(problem) = case.problem() else { continue };
        let score = scores.entry(problem).or_insert(Score {
            problem,
            tests: 0,
            passed: 0,
            failed: 0,
            answers: [0; 2],
        });
        let passed = judgement.passed.as_ref().map(|ours| [0, ours.turns.len(), ours.turns.len()]);
        let [wrong, judged, all] =
            judgement.mistakes.as_ref().map(Mistakes::counts).or(passed).unwrap_or_default();
        score.answers = [score.answers[0] + judged - wrong, score.answers[1] + all];
        score.tests += 1;
        score.passed += usize::from(judgement.verdict == Verdict::Pass);
        score.failed += usize::from(judgement.verdict.is_failure());
    }
    scores.into_values().collect()
}
