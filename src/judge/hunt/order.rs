//! The order in which a student should mend the findings.

use std::cmp::Reverse;

use crate::judge::Problem;
use crate::judge::exam::{Level, Subject, Syllabus, Topic};
use crate::judge::finding::Finding;
use crate::language::Rule;

/// How much `finding` is about `topic`, if a hidden test of that could have its input at all.
fn relevance(finding: &Finding, topic: &Topic, syllabus: &Syllabus) -> Option<u32> {
    let input = finding.failure()?.input();
    let turns = &input.ours.turns[..input.turns];
    let rows = || turns.iter().flat_map(Subject::all_of).map(|subject| syllabus.row(subject));
    let is_admitted =
        turns.iter().all(|turn| topic.admits_answer(turn)) && rows().all(|row| topic.includes(row));
    let own = rows().filter(|row| row.problems.contains(topic.problem));
    is_admitted.then(|| own.map(|row| u32::MAX - row.problems.len() as u32).max().unwrap_or(0))
}

/// What fails the problem `stuck_on`, or is on its topic, comes first. Then comes what fails the first
/// problem, since the later ones build on it. Last is what did not stop others from passing the course.
pub(super) fn order(findings: &mut [Finding], stuck_on: Option<Problem>, syllabus: &Syllabus) {
    let topic = stuck_on.map(|problem| Topic::new(syllabus, problem, Level::Corners));
    findings.sort_by_cached_key(|finding| {
        let problems = finding.seen.problems;
        let nearness = topic.as_ref().map(|topic| {
            Reverse((problems.contains(topic.problem), relevance(finding, topic, syllabus)))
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
