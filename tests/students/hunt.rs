//! `ourscheme hunt`, from its flags to its screen. What a hunt finds is tested in `src/judge/hunt/tests`.

use std::io::{BufRead, BufReader};
use std::process::Stdio;

use libtest_mimic::Trial;
use serde_json::{Value, json};

use crate::folder::Folder;
use crate::ourscheme;
use crate::reference::Fault;

pub fn tests() -> Vec<Trial> {
    tests!["hunt":
        skips_a_rule_or_stops_at_the_first,
        a_problem_that_the_project_lacks_is_refused,
        repeats_with_its_seed,
        prints_a_finding_before_the_hunt_ends,
        reads_as_a_list_of_what_to_fix,
        the_users_own_tests_decide_their_problems,
        a_budget_that_runs_out_leaves_rules_unreached,
        shrinks_a_crash,
        shrinks_a_hang,
        an_unsettled_difference_is_shown_on_request,
        reports_a_hang_after_the_banner,
        says_that_a_program_did_not_start,
    ]
}

/// The status and the results of a hunt that the clock does not cut short.
pub fn hunt(project: u8, flags: &[&str], faults: &[Fault]) -> (i32, Value) {
    let (project, names) = (project.to_string(), faults.iter().map(|fault| format!("{fault:?}")));
    let role: Vec<_> = ["wrong".into(), project.clone()].into_iter().chain(names).collect();
    let arguments =
        [&["hunt", "--project", &project, "--budget", "600", "--format", "json"], flags].concat();
    let (status, text) =
        ourscheme(&arguments, &role.iter().map(String::as_str).collect::<Vec<_>>());
    (status, serde_json::from_str(&text).unwrap())
}

fn rules(results: &Value) -> Vec<&str> {
    results["findings"]
        .as_array()
        .unwrap()
        .iter()
        .map(|finding| finding["rule"].as_str().unwrap_or("none"))
        .collect()
}

pub fn summaries(results: &Value) -> Value {
    results["findings"].as_array().unwrap().iter().map(|one| one["summary"].clone()).collect()
}

fn the_users_own_tests_decide_their_problems() {
    let folder = Folder::with(&[("PJ1-2-1.in", b"1\n1234567.891\n(exit)\n")]);
    let arguments =
        ["hunt", "--project", "1", "--sessions", "1", "--tests", ".", "--format", "json"];
    let (_, text) = folder.run(&arguments, &["wrong", "1", "FloatsAreSingle"]);
    let results: Value = serde_json::from_str(&text).unwrap();
    assert_eq!(results["findings"][0]["problems"], json!([2]));
    assert_eq!([0, 1].map(|index| &results["by_problem"][index]["source"]), ["practice", "own"]);
}

fn says_that_a_program_did_not_start() {
    let (status, report) = ourscheme(&["hunt", "--project", "2"], &["does-not-start"]);
    assert!(
        status == 1 && report.contains("1. it did not start") && report.contains("libstdc++-6.dll"),
        "{report}"
    );
}

fn an_unsettled_difference_is_shown_on_request() {
    let (status, results) = hunt(1, &["--sessions", "1", "--all"], &[Fault::TokenShownAsValue]);
    assert_eq!((status, rules(&results)), (0, vec!["token-as-typed"]));
}

fn skips_a_rule_or_stops_at_the_first() {
    let faults = [Fault::NilPrintsAsParentheses, Fault::AndGivesTrue, Fault::DivisionRoundsDown];
    let (_, results) =
        hunt(2, &["--sessions", "16", "--skip", "print-nil", "--skip", "and-form"], &faults);
    assert_eq!(
        (rules(&results), results["skipped"].as_array().unwrap().len()),
        (vec!["negative-division"], 2)
    );
    assert_eq!(rules(&hunt(2, &["--first"], &faults).1), ["print-nil"]);
    assert_eq!(
        ourscheme(&["hunt", "--project", "2", "--skip", "print-nill"], &["right", "2"]).0,
        2
    );
}

fn a_problem_that_the_project_lacks_is_refused() {
    assert_eq!(ourscheme(&["hunt", "--project", "3", "--problem", "13"], &["right", "3"]).0, 2);
}

fn reads_as_a_list_of_what_to_fix() {
    let role = [
        "wrong",
        "3",
        "BannerHasMore",
        "SecondDotCrashes",
        "LambdaCaptures",
        "ZeroNoticedEarly",
        "NilIsNoList",
    ];
    let (_, report) = ourscheme(
        &["hunt", "--project", "3", "--seed", "1", "--sessions", "8", "--budget", "600"],
        &role,
    );
    let report: String =
        report.split_inclusive('\n').filter(|line| !line.starts_with("  stderr:")).collect();
    insta::assert_snapshot!("findings", report);
}

fn reports_a_hang_after_the_banner() {
    let arguments = ["hunt", "--project", "1", "--timeout", "0.5", "--full"];
    let (status, report) = ourscheme(&arguments, &["hangs-after-the-banner"]);
    assert!(
        status == 1
            && report.contains("1. it never answers")
            && report.contains("still running after 500ms")
            && report.contains("Rules: 0 held"),
        "{report}"
    );
}

/// Three seconds are too few for six runs of this program one after another, on any machine.
fn a_budget_that_runs_out_leaves_rules_unreached() {
    let arguments = ["hunt", "--project", "4", "--budget", "3", "--jobs", "1", "--format", "json"];
    let results: Value =
        serde_json::from_str(&ourscheme(&arguments, &["slowly", "right", "4"]).1).unwrap();
    assert_eq!((rules(&results), &results["complete"]), (vec![], &false.into()));
    assert!(!results["not_reached"].as_array().unwrap().is_empty());
}

fn repeats_with_its_seed() {
    let arguments = ["hunt", "--project", "3", "--seed", "7", "--sessions", "8"];
    let hunt = || ourscheme(&arguments, &["wrong", "3", "LambdaCaptures", "AndGivesTrue"]);
    let first = hunt();
    assert_eq!((first.0, &first), (1, &hunt()));
}

/// With so many sessions to go, the hunt cannot have ended.
fn prints_a_finding_before_the_hunt_ends() {
    let arguments = ["hunt", "--project", "1", "--sessions", "10000"];
    let mut hunt = crate::command(&arguments, &["wrong", "1", "NilPrintsAsParentheses"]);
    let mut child = hunt.stdout(Stdio::piped()).spawn().unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines().map(Result::unwrap);
    assert!(lines.any(|line| line.starts_with("1. print-nil")));
    assert!(child.try_wait().unwrap().is_none());
    child.kill().and_then(|()| child.wait()).unwrap();
}

fn shrinks_a_crash() {
    let arguments = ["hunt", "--project", "2", "--first", "--full"];
    let (status, report) = ourscheme(&arguments, &["crashes-on", "string-append"]);
    assert!(status == 1 && report.contains("There may be more"), "{report}");
    assert!(
        report.contains(" string-append\n") && report.contains("stderr: null pointer"),
        "{report}"
    );
}

fn shrinks_a_hang() {
    let (status, report) =
        ourscheme(&["hunt", "--project", "2", "--timeout", "1", "--first"], &["hangs-on", "cdr"]);
    assert!(status == 1 && report.contains("input     cdr\n"), "{report}");
    assert!(report.contains("still running after 1s"), "{report}");
}
