//! `hunt` on programs with one bug.

use std::collections::BTreeSet;

use crate::hunt::{Hunt, Hunter, times};
use crate::mutants::{Bug, Mutants};
use crate::suite::Test;
use crate::{share, table};

struct Outcome {
    hunt: Hunt,
    /// The findings whose input does fail.
    confirmed: usize,
    /// Whether it names just the problems whose practice tests fail, and whose known tests do.
    has_costs: [bool; 2],
}

fn outcome(
    mutants: &Mutants,
    hunter: &Hunter,
    Bug { mutation, project, program }: &Bug,
) -> Outcome {
    let hunt = hunter.of_mutant(program, *project);
    let tests = hunt.findings.iter().map(|finding| mutants.test(&finding.input, &finding.expected));
    let confirmed = tests.filter(|test| program.fails(*project, test)).count();
    let is_true_of = |tests: &Vec<Test>| {
        let tested: BTreeSet<_> = tests.iter().map(|test| test.problem).collect();
        &hunt.problems & &tested == program.failed_problems(*project, tests)
    };
    let suites = mutants.suites(*project);
    let has_costs = [&suites.practice, &suites.known].map(is_true_of);
    println!("{} in {:.1} s, Project {project}, {mutation}", hunt.findings.len(), hunt.seconds);
    Outcome { hunt, confirmed, has_costs }
}

pub fn report(mutants: &Mutants, hunter: &Hunter, count: usize) {
    let (bugs, _) = mutants.draw(count);
    let outcomes: Vec<_> = bugs.iter().map(|bug| outcome(mutants, hunter, bug)).collect();
    let count = |holds: &dyn Fn(&Outcome) -> bool| outcomes.iter().filter(|one| holds(one)).count();
    let found = count(&|one| one.confirmed > 0);
    let findings: usize = outcomes.iter().map(|one| one.hunt.findings.len()).sum();
    let confirmed: usize = outcomes.iter().map(|one| one.confirmed).sum();
    table(
        &format!("One bug, seed {}", mutants.seed),
        &[
            ("Bugs found", share(found, bugs.len())),
            (
                "Findings for each bug that is found",
                format!("{:.2}", findings as f64 / found as f64),
            ),
            (
                "Bugs with exactly one finding",
                share(count(&|one| one.hunt.findings.len() == 1), bugs.len()),
            ),
            ("Findings whose input does not fail", share(findings - confirmed, findings)),
            (
                "False all-clears",
                count(&|one| one.hunt.findings.is_empty() && one.hunt.is_complete).to_string(),
            ),
            ("Incomplete hunts", count(&|one| !one.hunt.is_complete).to_string()),
            (
                "Wrong costs, by the practice tests",
                share(count(&|one| !one.has_costs[0]), bugs.len()),
            ),
            (
                "Wrong costs, by the course's known tests",
                share(count(&|one| !one.has_costs[1]), bugs.len()),
            ),
            ("Median and longest time", times(outcomes.iter().map(|one| &one.hunt))),
        ],
    );
}
