//! Derives the facts, and which rules count as recorded, from the course's cases.
//!
//! With `INSTA_UPDATE=always` the first test rewrites `facts.txt`.

#[path = "../../../tests/reference/mod.rs"]
#[allow(dead_code, reason = "the other tests use the rest of it")]
mod reference;

use std::collections::BTreeMap;
use std::fmt::Debug;
use std::fs;
use std::path::Path;

use rustc_hash::FxHashMap;

use super::{FACTS, GRADED, Problem, Problems, Profiles};
use crate::language::{Evidence, Rule, RuleSet};
use crate::session::Config;
use crate::tools::study::{Feature, Features, Measure, Study};
use reference::{Fault, Project};

/// Recorded runs that are not among the cases show these; the language's reference says so.
const MARKED: RuleSet = RuleSet::of(&[
    Rule::LastToken,
    Rule::OpenStringAtEnd,
    Rule::FloatPrecision,
    Rule::NoCapture,
    Rule::NoValueInProject2,
    Rule::EvalIsTopLevel,
]);

/// In Project 2, the second of these problems has the same test as the first.
const SHARED_TESTS: [[u8; 2]; 2] = [[6, 7], [13, 14]];

struct Test {
    /// Its index in [`GRADED`].
    project: usize,
    problems: Problems,
    input: String,
    ours: Study,
}

fn tests() -> Vec<Test> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/cases");
    let sources = fs::read_to_string(folder.join("SOURCES.tsv")).unwrap();
    let test = |line: &str| {
        let mut columns = line.split('\t');
        let (case, problem) = (columns.next()?, columns.next()?.parse().ok()?);
        let project = case.strip_prefix("project-")?[..1].parse::<usize>().unwrap() - 1;
        let read = |extension| fs::read_to_string(folder.join(case).with_extension(extension));
        let input = read("in").unwrap();
        let ours = Study::traced(&Config::new(GRADED[project].0), input.as_bytes(), usize::MAX);
        assert!(ours.output == read("out").unwrap().as_bytes(), "{case}");
        let twins = SHARED_TESTS.iter().filter(|[first, _]| project == 1 && *first == problem);
        let problems = twins.map(|[_, second]| *second).chain([problem]).map(Problem).collect();
        Some(Test { project, problems, input, ours })
    };
    sources.lines().filter_map(test).collect()
}

/// The profiles of a test that no other of them includes, and one for the size of its session.
fn profiles(ours: &Study) -> Vec<Features> {
    let profile = |turn| {
        let slice = ours.slice(turn);
        slice.iter().flat_map(|&turn| ours.turns[turn].features.iter()).collect::<Features>()
    };
    let mut widest = vec![Measure::Answers.sizes(ours.turns.len()).collect::<Features>()];
    for new in (0..ours.turns.len()).map(profile) {
        if !widest.iter().any(|old| new.is_within(old)) {
            widest.retain(|old| !old.is_within(&new));
            widest.push(new);
        }
    }
    widest
}

#[test]
#[ignore = "needs ../shared"]
fn the_facts_are_those_of_the_cases() {
    type Columns = [Vec<usize>; GRADED.len()];
    let mut numbers: [FxHashMap<Features, usize>; GRADED.len()] = Default::default();
    let mut problems: BTreeMap<Problem, Columns> = BTreeMap::new();
    let mut features: BTreeMap<Feature, Columns> = BTreeMap::new();
    for Test { project, problems: own, ours, .. } in tests() {
        for profile in profiles(&ours) {
            let next = numbers[project].len();
            let number = *numbers[project].entry(profile.clone()).or_insert(next);
            own.iter().for_each(|key| problems.entry(key).or_default()[project].push(number));
            profile.iter().for_each(|key| features.entry(key).or_default()[project].push(number));
        }
    }
    fn line((key, columns): (impl Debug, Columns)) -> String {
        let columns = columns.map(|numbers| Profiles::from_iter(numbers).to_string());
        format!("{key:?}\t{}\n", columns.join("\t").trim_end())
    }
    let text: String =
        problems.into_iter().map(line).chain(features.into_iter().map(line)).collect();
    if std::env::var("INSTA_UPDATE").is_ok_and(|update| update == "always") {
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("src/judge/known/facts.txt");
        return fs::write(path, text).unwrap();
    }
    assert!(text == FACTS, "`facts.txt` is out of date");
}

/// The obvious other ways to decide a rule, as opposed to slips in carrying it out.
const OPPOSITES: [Fault; 34] = {
    use Fault::*;
    [
        ZerosPrintAsTyped,
        TrailingDotIsSymbol,
        UnknownEscapeLosesBackslash,
        SemicolonInWords,
        ColumnsFromLineStart,
        BlankRestCountsAsLine,
        RestOfLineKept,
        CountCheckedLate,
        TypesCheckedLate,
        InnerDefineAllowed,
        ElseSpecialEverywhere,
        AndGivesTrue,
        NilIsSymbol,
        DivisionRoundsDown,
        ZeroNoticedEarly,
        ComparisonStopsEarly,
        EqvComparesText,
        QuotedNameIsCalled,
        ErrorNamesTheAlias,
        ZeroIsFalse,
        ArgumentsFromTheRight,
        ArgumentsBeforeHead,
        NoShortCircuit,
        WholeFloatsBecomeIntegers,
        ParameterMayBeReserved,
        LastOperandMayLackValue,
        DefineRenames,
        LetIsSequential,
        LetBindsReservedNames,
        CalleeSeesCallersLocals,
        CleanResetsVerbose,
        SetAlwaysGlobal,
        ReadGivesPlainString,
        ErrorObjectIsNoString,
    ]
};

/// A case that uses a rule does not settle it, unless the cases also object to each of its opposites.
#[test]
#[ignore = "needs ../shared"]
fn a_rule_is_recorded_if_a_case_objects_to_its_opposite() {
    let tests = tests();
    let objects = |fault: Fault, rule: Rule| {
        tests.iter().filter(|test| test.ours.rules().contains(rule)).any(|test| {
            let run = |faults: &[Fault]| {
                let project = Project(test.project as u8 + 1);
                let answers = || reference::session(project, faults, &test.input);
                std::panic::catch_unwind(answers).ok().flatten()
            };
            let is_right = |output: Option<String>| {
                output.is_some_and(|output| output.as_bytes() == test.ours.output)
            };
            !is_right(run(&[fault])) && {
                assert!(is_right(run(&[])), "the reference fails problem {}", test.problems);
                true
            }
        })
    };
    let is_recorded = |rule: Rule| {
        let is_opposite = |(fault, _, broken): &&(Fault, u8, &str)| {
            *broken == rule.id() && OPPOSITES.contains(fault)
        };
        MARKED.contains(rule)
            || rule.is_of_every_session()
            || (tests.iter().any(|test| test.ours.rules().contains(rule))
                && Fault::ALL.iter().filter(is_opposite).all(|&(fault, ..)| objects(fault, rule)))
    };
    let settled = Rule::all().filter(|rule| rule.evidence() != Evidence::Unsettled);
    let misjudged =
        settled.filter(|&rule| is_recorded(rule) != (rule.evidence() == Evidence::Recorded));
    assert_eq!(misjudged.map(|rule| (rule, rule.evidence())).collect::<Vec<_>>(), []);
}
