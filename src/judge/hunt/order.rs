//! The order in which a student should mend the findings.

use std::cmp::Reverse;

use crate::judge::Problem;
use crate::judge::exam::{Subject, Syllabus};
use crate::judge::finding::Finding;
use crate::language::Rule;

/// How much `finding` is about `problem`, if a hidden test of that could have its input at all.
fn relevance(finding: &Finding, problem: Problem, syllabus: &Syllabus) -> Option<u32> {
    let input = finding.failure()?.input();
    let turns = &input.ours.turns[..input.turns];
    let subjects = turns.iter().flat_map(|turn| turn.features.iter().map(Subject::of_feature));
    // A hidden test may have other details than the known one.
    let subjects = subjects.filter(|subject| !matches!(subject, Subject::Detail(_)));
    let rows: Vec<_> = subjects.map(|subject| syllabus.row(subject).problems).collect();
    let is_admitted = rows.iter().all(|own| own.iter().next().is_none_or(|first| first <= problem))
        && (syllabus.has_errors(problem) || turns.iter().all(|turn| turn.error.is_none()));
    let own = rows.iter().filter(|own| own.contains(problem));
    is_admitted.then(|| own.map(|own| u32::MAX - own.len() as u32).max().unwrap_or(0))
}

/// What fails the problem `stuck_on`, or is on its topic, comes first. Then comes what fails the first
/// problem, since the later ones build on it. Last is what did not stop others from passing the course.
pub(super) fn order(findings: &mut [Finding], stuck_on: Option<Problem>, syllabus: &Syllabus) {
    findings.sort_by_cached_key(|finding| {
        let problems = finding.seen.problems;
        let nearness = stuck_on.map(|problem| {
            Reverse((problems.contains(problem), relevance(finding, problem, syllabus)))
        });
        let rank = finding.rule.map(Rule::rank);
        (
            finding.is_tolerated && finding.seen.cases.is_empty(),
            nearness,
            finding.seen.cases.is_empty(),
            problems.iter().next().unwrap_or(Problem(u8::MAX)),
            Reverse(finding.seen.cases.len()),
            rank.map(|(evidence, is_disputed, _)| (evidence, is_disputed))
                .filter(|&(_, is_disputed)| is_disputed),
            finding.failure().map(|failure| failure.input().text.len()),
        )
    });
}
