//! `hunt` on programs with five bugs at once.

use crate::hunt::{Hunt, Hunter, times};
use crate::mutants::{Bug, Mutants, Program, in_parallel};
use crate::{share, table};

const AT_ONCE: usize = 5;

struct Outcome {
    hunt: Hunt,
    /// For each bug: whether it changes an answer among the others, and whether it has a finding.
    bugs: Vec<(bool, bool)>,
}

/// The bugs in sets of one project and of different lines, in the order of the draw.
fn sets(bugs: &[Bug]) -> Vec<Vec<&Bug>> {
    let mut sets: Vec<Vec<&Bug>> = Vec::new();
    for bug in bugs {
        let fits = |set: &&mut Vec<&Bug>| {
            let goes_with = |other: &&Bug| {
                other.project == bug.project && other.mutation.line != bug.mutation.line
            };
            set.len() < AT_ONCE && set.iter().all(goes_with)
        };
        match sets.iter_mut().find(fits) {
            Some(set) => set.push(bug),
            None => sets.push(vec![bug]),
        }
    }
    sets.retain(|set| set.len() == AT_ONCE);
    sets
}

/// Gives `bug` a finding of its own, moving other bugs to other findings if need be.
fn assign(
    bug: usize,
    shows: &[Vec<bool>],
    owners: &mut [Option<usize>],
    tried: &mut [bool],
) -> bool {
    (0..owners.len()).filter(|&finding| shows[bug][finding]).any(|finding| {
        let is_free = !std::mem::replace(&mut tried[finding], true)
            && owners[finding].is_none_or(|other| assign(other, shows, owners, tried));
        owners[finding] = if is_free { Some(bug) } else { owners[finding] };
        is_free
    })
}

fn outcome(mutants: &Mutants, hunter: &Hunter, set: &[&Bug]) -> Option<Outcome> {
    let project = set[0].project;
    let build = |without: Option<usize>| {
        let kept = set.iter().enumerate().filter(|&(index, _)| Some(index) != without);
        mutants.build(&kept.map(|(_, bug)| &bug.mutation).collect::<Vec<_>>())
    };
    let program = build(None)?;
    let hunt = hunter.of_mutant(&program, project);

    // A finding shows a bug if that bug alone is enough to fail its input. It counts for only one.
    let tests: Vec<_> =
        hunt.findings.iter().map(|one| mutants.test(&one.input, &one.expected)).collect();
    let shows =
        in_parallel(set, |bug| tests.iter().map(|test| bug.program.fails(project, test)).collect());
    let mut owners = vec![None; tests.len()];
    let found: Vec<_> = (0..set.len())
        .map(|bug| assign(bug, &shows, &mut owners, &mut vec![false; tests.len()]))
        .collect();

    let differs = |mended: Program| {
        let mut tests = mutants.suites(project).thorough.iter();
        tests
            .any(|test| mended.output(project, &test.input) != program.output(project, &test.input))
    };
    let indices: Vec<_> = (0..set.len()).collect();
    let bugs = in_parallel(&indices, |&bug| {
        (found[bug] || build(Some(bug)).is_none_or(differs), found[bug])
    });

    println!("{} in {:.1} s, Project {project}", hunt.findings.len(), hunt.seconds);
    for (bug, state) in set.iter().zip(&bugs) {
        let state = match state {
            (_, true) => "found",
            (true, _) => "missed",
            _ => "without effect",
        };
        println!("    {state}: {}", bug.mutation);
    }
    Some(Outcome { hunt, bugs })
}

pub fn report(mutants: &Mutants, hunter: &Hunter, count: usize) {
    let (bugs, _) = mutants.draw(count);
    let outcomes: Vec<_> =
        sets(&bugs).iter().filter_map(|set| outcome(mutants, hunter, set)).collect();
    let bugs = || outcomes.iter().flat_map(|one| &one.bugs);
    let found = bugs().filter(|(_, is_found)| *is_found).count();
    let effective = bugs().filter(|(has_effect, _)| *has_effect).count();
    let hunts = || outcomes.iter().map(|one| &one.hunt);
    let findings: usize = hunts().map(|hunt| hunt.findings.len()).sum();
    let all_clears = hunts().filter(|hunt| hunt.findings.is_empty() && hunt.is_complete).count();
    table(
        &format!("Five bugs at once, seed {}", mutants.seed),
        &[
            ("Bugs found", share(found, bugs().count())),
            ("Bugs found, of those that still change an answer", share(found, effective)),
            ("Bugs that others hide from every test", (bugs().count() - effective).to_string()),
            (
                "Findings for each bug that is found",
                format!("{:.2}", findings as f64 / found as f64),
            ),
            ("False all-clears", all_clears.to_string()),
            ("Median and longest time", times(hunts())),
        ],
    );
}
