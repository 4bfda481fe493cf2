//! Runs the tests of each problem.

use std::sync::Arc;

use crate::judge::exam::{PRACTICE, Strictness, exam};
use crate::judge::grade::{Case, Grader, Judgement, scores};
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

/// Judges `cases`. Once a test of a problem hangs, the others of that problem are skipped, and after a few
/// such problems all are. It gives the problems that this leaves without a verdict.
pub(super) fn judge(
    cases: &[Case],
    judgements: &mut [Judgement],
    runs: &mut Runs,
) -> Step<Problems> {
    runs.report(Stage::Tests);
    let dialect = runs.maker.dialect;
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
        if hanging.len() >= HANGING_PROBLEMS {
            let scores = scores(cases, judgements).into_iter();
            return Ok(scores
                .filter(|own| !own.is_pass() && own.failed == 0)
                .map(|own| own.problem)
                .collect());
        }
        indices.retain(|&index| {
            cases[index].problem().is_none_or(|problem| !hanging.contains(problem))
        });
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
