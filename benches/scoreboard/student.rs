//! Plays a student: hunts a program with some bugs, undoes the one behind the first finding, and repeats
//! until the hunt clears the program or no bug is left.

use std::collections::BTreeSet;

use crate::hunt::{Finding, Hunter};
use crate::mutants::{Bug, Mutants, lines};
use crate::{median, share, table};

struct Round {
    starts: u64,
    seconds: f64,
    /// The distinct bugs behind its first findings, and the most that there could be.
    distinct: [usize; 2],
    /// None if it has no finding.
    first: Option<First>,
}

/// What is true of the first finding of a round.
struct First {
    is_placed: bool,
    /// Whether its bug alone fails each problem that it names.
    claims_rightly: bool,
}

struct Game {
    rounds: Vec<Round>,
    /// The bugs at the end, if a known or a thorough test still fails.
    left: usize,
}

/// The bugs in sets of one project and of different lines, in the order of the draw.
fn sets(bugs: &[Bug], size: usize) -> Vec<Vec<&Bug>> {
    let mut sets: Vec<Vec<&Bug>> = Vec::new();
    for bug in bugs {
        let fits = |set: &&mut Vec<&Bug>| {
            let goes_with = |other: &&Bug| {
                other.project == bug.project && other.mutation.line != bug.mutation.line
            };
            set.len() < size && set.iter().all(goes_with)
        };
        match sets.iter_mut().find(fits) {
            Some(set) => set.push(bug),
            None => sets.push(vec![bug]),
        }
    }
    sets.retain(|set| set.len() == size);
    sets
}

fn is_placed(finding: &Finding, bug: &Bug) -> bool {
    finding.places.first().is_some_and(|place| bug.mutation.is_near(place.line))
}

/// The index of the bug behind `finding`. It fails the input alone, or else undoing it changes the
/// output. Of several, a student would fix the one at the first place, or else the one that they see.
fn behind(finding: &Finding, bugs: &[&Bug], mutants: &Mutants) -> Option<usize> {
    let (project, test) = (bugs[0].project, mutants.test(&finding.input, &finding.expected));
    let is_elsewhere = |index: usize| !is_placed(finding, bugs[index]);
    let unlikeness = |output: &Option<Vec<String>>| match (output, &finding.actual) {
        (Some(own), Some(seen)) => strsim::levenshtein(&own.join("\n"), seen),
        (None, None) => 0,
        _ => usize::MAX,
    };
    let outputs = bugs.iter().map(|bug| bug.program.output(project, &test.input)).enumerate();
    let right = Some(lines(&test.expected));
    let alone = outputs.filter(|(_, output)| *output != right);
    let best = alone.min_by_key(|(index, output)| (is_elsewhere(*index), unlikeness(output)));
    best.map(|(index, _)| index).or_else(|| {
        let output = |without: Option<usize>| {
            let kept = (0..bugs.len()).filter(|&index| Some(index) != without);
            let program = mutants.build(&Vec::from_iter(kept.map(|index| &bugs[index].mutation)));
            program.map(|program| program.output(project, &test.input))
        };
        let with_all = output(None);
        let parts = (0..bugs.len()).filter(|&index| output(Some(index)) != with_all);
        parts.min_by_key(|&index| is_elsewhere(index))
    })
}

fn play(mutants: &Mutants, hunter: &Hunter, set: &[&Bug]) -> Game {
    let (project, mut bugs, mut rounds) = (set[0].project, set.to_vec(), Vec::new());
    let suites = mutants.suites(project);
    println!("{}, Project {project}", hunter.name);
    while !bugs.is_empty() {
        let mutations: Vec<_> = bugs.iter().map(|bug| &bug.mutation).collect();
        let hunt = hunter.screen(project, &mutants.source(project, &mutations));
        let causes: Vec<_> = hunt.findings.iter().map(|one| behind(one, &bugs, mutants)).collect();
        let distinct = [BTreeSet::from_iter(causes.iter().flatten()).len(), bugs.len().min(3)];
        let fixed = causes.first().copied().flatten().map(|index| bugs.remove(index));
        let first = hunt.findings.first().zip(fixed).map(|(finding, bug)| {
            let fails = |&problem: &u64| {
                let tests = suites.practice.iter().filter(|test| test.problem == problem);
                bug.program.fails_any(project, tests)
            };
            let places: Vec<_> = finding.places.iter().map(|place| place.line).collect();
            let (starts, seconds, summary) = (hunt.starts, hunt.seconds, &finding.summary);
            let (is_placed, mutation) = (is_placed(finding, bug), &bug.mutation);
            let mark = if is_placed { "placed" } else { "misplaced" };
            println!("    {starts} starts, {seconds:.1} s, {summary}\n        {mark} at {places:?}: {mutation}");
            First { is_placed, claims_rightly: finding.problems.iter().all(fails) }
        });
        rounds.push(Round { starts: hunt.starts, seconds: hunt.seconds, distinct, first });
        if fixed.is_none() {
            let tests = suites.known.iter().chain(&suites.thorough);
            let shows = mutants.build(&mutations).is_none_or(|own| own.fails_any(project, tests));
            mutations.iter().for_each(|mutation| println!("    left: {mutation}"));
            return Game { rounds, left: if shows { bugs.len() } else { 0 } };
        }
    }
    Game { rounds, left: 0 }
}

/// It draws `count` bugs, and puts `size` of them in each program.
pub fn report(mutants: &Mutants, hunters: &[Hunter], count: usize, size: usize) {
    let (bugs, _) = mutants.draw(count);
    let mut sets = sets(&bugs, size);
    let compiles = |set: &Vec<&Bug>| {
        mutants.build(&Vec::from_iter(set.iter().map(|bug| &bug.mutation))).is_some()
    };
    sets.retain(|set| size == 1 || compiles(set));
    // The hunters take turns, since the speed of a computer changes from minute to minute.
    let mut games = Vec::from_iter(hunters.iter().map(|_| Vec::new()));
    for set in &sets {
        for (hunter, games) in hunters.iter().zip(&mut games) {
            games.push(play(mutants, hunter, set));
        }
    }
    for (hunter, games) in hunters.iter().zip(games) {
        let rounds = || games.iter().flat_map(|game| &game.rounds);
        let firsts = || rounds().filter_map(|round| round.first.as_ref());
        let of_firsts =
            |holds: fn(&&First) -> bool| share(firsts().filter(holds).count(), firsts().count());
        let [distinct, possible] =
            [0, 1].map(|own| rounds().map(|round| round.distinct[own]).sum());
        let longest = rounds().map(|round| round.seconds).fold(0.0, f64::max);
        let mean = rounds().map(|round| round.seconds).sum::<f64>() / rounds().count() as f64;
        table(
            &format!(
                "{}: {} programs with {size} each, seed {}",
                hunter.name,
                sets.len(),
                mutants.seed
            ),
            &[
                ("Rounds", rounds().count().to_string()),
                (
                    "Bugs left at the end, which a test shows",
                    games.iter().map(|game| game.left).sum::<usize>().to_string(),
                ),
                ("Distinct bugs among the first three findings", share(distinct, possible)),
                ("First place in the right function", of_firsts(|first| first.is_placed)),
                (
                    "First findings that name no problem wrongly",
                    of_firsts(|first| first.claims_rightly),
                ),
                (
                    "Starts, as a median",
                    median(rounds().map(|round| round.starts as f64)).to_string(),
                ),
                (
                    "Seconds: the median, the mean and the longest",
                    format!(
                        "{:.1}, {mean:.1} and {longest:.1}",
                        median(rounds().map(|round| round.seconds))
                    ),
                ),
            ],
        );
    }
}
