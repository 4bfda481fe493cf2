//! Sorts failures into the lists from which they are picked, by how likely the grader is to meet them next.

use super::Problem;
use super::exam::Syllabus;
use super::failure::{Candidate, Failure};
use crate::language::Rule;

/// Whether programs that passed the course, or most good ones, fail on such a form too.
fn is_minor(failure: &Failure) -> bool {
    failure.is_tolerated() || failure.difference.suspects.iter().any(Rule::is_disputed)
}

/// A difference in plain sight, such as `()` for nil, is not about the form that has it.
fn is_added_by(problem: Problem, failure: &Failure, syllabus: &Syllabus) -> bool {
    (!failure.kind().is_plain() || failure.error().is_some() || failure.kind().name().is_some())
        && syllabus.is_added_by(problem, failure.input(), failure.turn)
}

/// Those to pick first, those that are not about the `problem` at which the grader stops, and the minor
/// ones. A failure that `costs_points` is never minor.
pub(super) fn lists(
    mut candidates: Vec<Candidate>,
    problem: Option<Problem>,
    syllabus: &Syllabus,
    costs_points: impl Fn(&Candidate) -> bool,
) -> [Vec<Candidate>; 3] {
    let is_own =
        |one: &Candidate| problem.is_some() && one.test.is_some_and(|test| test.problem == problem);
    let is_added =
        |one: &Candidate| problem.is_none_or(|own| is_added_by(own, &one.failure, syllabus));
    candidates.sort_by_cached_key(|one| (!is_own(one), is_own(one) && !is_added(one)));
    let [mut first, mut other, mut minor] = <[Vec<_>; 3]>::default();
    for one in candidates {
        match () {
            () if !costs_points(&one) && is_minor(&one.failure) => minor.push(one),
            () if is_own(&one) || is_added(&one) => first.push(one),
            () => other.push(one),
        }
    }
    [first, other, minor]
}
