//! Runs the tests of each problem.

use std::sync::Arc;

use super::{Extent, Plan};
use crate::judge::exam::{PRACTICE, Strictness, exam};
use crate::judge::grade::{Case, Grader, Judgement, Score, scores};
use crate::judge::run::{Halt, Job, Patience, Runs, Stage, Step};
use crate::judge::thresholds::HANGING_PROBLEMS;
use crate::judge::{Comparison, Problems, Verdict};
use crate::language::Dialect;
use crate::session::Config;

#[derive(Clone, Default)]
pub(crate) struct Tests {
    pub cases: Arc<[Case]>,
    /// The problems that have tests of the user's own.
    pub own: Problems,
}

impl Tests {
    /// The user's `cases`, and the practice tests of the problems that they leave out.
    pub fn new(mut cases: Vec<Case>, dialect: Dialect) -> Self {
        let own: Problems = cases.iter().filter_map(Case::problem).collect();
        let tests = exam(dialect, PRACTICE, Strictness::AsTheCourse).into_iter();
        cases.extend(
            tests
                .filter(|test| !own.contains(test.problem))
                .map(|test| Case::of_exam(test, dialect)),
        );
        Self { cases: cases.into(), own }
    }
}

/// Judges the tests. The others of a problem are skipped once one hangs, and for one screen also once a
/// practice test fails. After a few hangs all are skipped, and it gives the problems without a verdict.
pub(super) fn judge(plan: &Plan, judgements: &mut [Judgement], runs: &mut Runs) -> Step<Problems> {
    runs.report(Stage::Tests);
    let (cases, dialect) = (&plan.tests.cases, plan.dialect);
    let grader = Grader {
        config: Config::new(dialect),
        project: Some(dialect),
        comparison: Comparison::AsGrader,
    };
    let is_first = |&index: &usize| {
        cases[..index].iter().all(|other| other.problem() != cases[index].problem())
    };
    let (mut first, others): (Vec<_>, Vec<_>) = (0..cases.len()).partition(is_first);
    let mut hanging = Problems::NONE;
    let later = first.split_off(HANGING_PROBLEMS.min(first.len()));
    for mut indices in [first, later, others] {
        let scores = scores(cases, judgements);
        if hanging.len() >= HANGING_PROBLEMS {
            let open = scores.iter().filter(|score| !score.is_pass() && score.failed == 0);
            return Ok(open.map(|score| score.problem).collect());
        }
        let decided = match plan.extent {
            Extent::Full => hanging,
            _ => hanging | (Score::failing(&scores) - plan.tests.own),
        };
        indices.retain(|&index| cases[index].problem().is_none_or(|own| !decided.contains(own)));
        let inputs: Vec<_> = indices.iter().map(|&index| cases[index].numbered()).collect();
        let job = |(&index, input): (&usize, _)| {
            let (case, config) = (&cases[index], &grader.config);
            let steps = case.traced(config, dialect).steps;
            Ok(Job { input, expected: grader.expected_length(case)?, steps })
        };
        let jobs = indices
            .iter()
            .zip(inputs.iter().map(|input| &**input))
            .map(job)
            .collect::<Step<Vec<_>>>()?;
        for (index, attempt) in indices.into_iter().zip(runs.attempts(&jobs, Patience::Brief)?) {
            judgements[index] = grader.judge(&cases[index], Some(attempt.ok_or(Halt::Stopped)?))?;
            grader.keep_as_evidence(&cases[index], &mut judgements[index]);
            if judgements[index].verdict == Verdict::Timeout {
                hanging |= cases[index].problem().into_iter().collect();
            }
        }
    }
    Ok(Problems::NONE)
}
