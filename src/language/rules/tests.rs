//! Checks which rules count as recorded against the course's cases.

use std::fs;
use std::path::Path;

use super::{Evidence, Rule, RuleSet};
use crate::judge::exam::GRADED;
use crate::oracle::Study;
use crate::reference::{self, Fault, Project};
use crate::session::Config;

/// Recorded runs that are not among the cases show these; the language's reference says so.
const MARKED: RuleSet = RuleSet::of(&[
    Rule::LastToken,
    Rule::OpenStringAtEnd,
    Rule::FloatPrecision,
    Rule::NoCapture,
    Rule::NoValueInProject2,
    Rule::EvalIsTopLevel,
]);

struct Test {
    /// Its index in [`GRADED`].
    project: usize,
    case: String,
    input: String,
    ours: Study,
}

fn tests() -> Vec<Test> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/cases");
    let sources = fs::read_to_string(folder.join("SOURCES.tsv")).unwrap();
    let test = |line: &str| {
        let mut columns = line.split('\t');
        let case = columns.next()?;
        let project = case.strip_prefix("project-")?[..1].parse::<usize>().unwrap() - 1;
        let read = |extension| fs::read_to_string(folder.join(case).with_extension(extension));
        let input = read("in").unwrap();
        let ours = Study::traced(&Config::new(GRADED[project]), input.as_bytes(), usize::MAX);
        assert!(ours.output == read("out").unwrap().as_bytes(), "{case}");
        Some(Test { project, case: case.into(), input, ours })
    };
    sources.lines().filter_map(test).collect()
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
                assert!(is_right(run(&[])), "the reference fails {}", test.case);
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
