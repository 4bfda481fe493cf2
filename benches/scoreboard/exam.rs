//! The tests of `exam`, beside the course's known ones.

use crate::mutants::{Bug, Mutants, in_parallel};
use crate::{share, table};

pub fn report(mutants: &Mutants, count: usize) {
    let (bugs, silent) = mutants.draw(count);
    let catches = in_parallel(&bugs, |Bug { project, program, .. }| {
        let suites = mutants.suites(*project);
        [&suites.known, &suites.practice, &suites.hidden, &suites.thorough]
            .map(|tests| program.fails_any(*project, tests))
    });
    for (bug, [known, practice, ..]) in bugs.iter().zip(&catches) {
        if *known && !practice {
            println!("only the known tests catch, in Project {}: {}", bug.project, bug.mutation);
        }
    }
    silent.iter().for_each(|mutation| println!("no test catches: {mutation}"));
    let caught = |suite: usize| catches.iter().filter(|by| by[suite]).count();
    let both = catches.iter().filter(|[known, practice, ..]| *known && *practice).count();
    table(
        &format!("Mutants caught, seed {}", mutants.seed),
        &[
            ("By the course's known tests", share(caught(0), bugs.len())),
            ("By the practice tests", share(caught(1), bugs.len())),
            ("By the tests of another seed", share(caught(2), bugs.len())),
            ("By `--thorough` tests", share(caught(3), bugs.len())),
            ("By the practice tests, of those that the known tests catch", share(both, caught(0))),
            ("Left out, since no test catches them", silent.len().to_string()),
        ],
    );
}
