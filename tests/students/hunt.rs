//! `ourscheme hunt`.

use std::cmp::Reverse;

use libtest_mimic::Trial;
use serde_json::{Value, json};

use crate::reference::{self, ERRORS, Fault, Project};
use crate::{ourscheme, slow, test};

pub fn tests() -> Vec<Trial> {
    let faults = Fault::ALL.iter().filter(|(fault, ..)| !fault.is_harmless()).map(
        |&(fault, project, rule)| {
            test(format!("hunt::blames::{fault:?}"), move || blames(fault, project, rule))
        },
    );
    let described = Fault::OTHERS.iter().map(|&(fault, project, title)| {
        test(format!("hunt::describes::{fault:?}"), move || describes(fault, project, title))
    });
    let right = (1..=4).map(|project| {
        test(format!("hunt::raises_no_alarm_in_project_{project}"), move || no_alarm(project))
    });
    let seeds = std::env::var("HUNT_SEEDS").map_or(8, |seeds| seeds.parse().unwrap());
    let mixed = (0..seeds).map(|seed| {
        test(format!("hunt::finds_five_at_once::{seed}"), move || finds_five_at_once(seed))
    });
    let long = tests!["hunt":
        unsettled_differences_are_no_faults,
        skips_a_rule_or_stops_at_the_first,
        repeats_with_its_seed_and_saves_each_finding,
        reads_as_a_list_of_what_to_mend,
        shows_a_twin_that_passes,
        keeps_to_what_one_problem_uses,
        many_findings_fit_on_the_first_screen,
        says_which_problems_a_finding_costs,
        says_that_the_known_tests_pass,
        names_the_project_of_a_later_program,
        a_budget_that_runs_out_leaves_rules_unreached,
        shrinks_a_hang,
        covers_every_error_and_every_builtin,
    ];
    let short = tests!["hunt":
        shrinks_a_crash,
        reports_a_hang_after_the_banner,
        says_that_a_program_did_not_start,
    ];
    let long = faults.chain(described).chain(right).chain(mixed).chain(long);
    slow(long).into_iter().chain(short).collect()
}

fn forms(report: &str) -> usize {
    report
        .split_once("Shrunk to ")
        .and_then(|(_, rest)| rest.split(' ').next()?.parse().ok())
        .expect(report)
}

/// The status and the results of a hunt that the clock does not cut short.
fn hunt(project: u8, flags: &[&str], faults: &[Fault]) -> (i32, Value) {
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

fn blames(fault: Fault, project: u8, rule: &str) {
    let (status, results) = hunt(project, &["--seed", "1", "--sessions", "16"], &[fault]);
    assert_eq!((status, rules(&results)), (1, vec![rule]), "{:#}", results["findings"]);
    let finding = &results["findings"][0];
    let input = finding["input"].as_str().unwrap();
    assert!(input.lines().count() <= 6, "{input}");
    assert_eq!(finding["expected"], reference::session(Project(project), &[], input).unwrap());
    assert_ne!(finding["expected"], finding["actual"]);
}

fn describes(fault: Fault, project: u8, title: &str) {
    let (status, results) = hunt(project, &["--seed", "1", "--sessions", "16"], &[fault]);
    assert_eq!((status, rules(&results)), (1, vec!["none"]), "{:#}", results["findings"]);
    let summary = results["findings"][0]["summary"].as_str().unwrap();
    assert!(summary.starts_with(title), "{summary}");
}

fn shows_a_twin_that_passes() {
    let (_, results) = hunt(2, &["--sessions", "1"], &[Fault::CountErrorMisspeltForOne]);
    let finding = &results["findings"][0];
    assert_eq!(finding["summary"], "argument-count, only with `equal?`: `(equal?)`");
    assert_eq!(finding["twin"]["differs"], "primitive");
    let twin = finding["twin"]["input"].as_str().unwrap();
    let [right, wrong] = [&[][..], &[Fault::CountErrorMisspeltForOne]]
        .map(|faults| reference::session(Project(2), faults, twin).unwrap());
    assert!(right == wrong && right.contains("incorrect number of arguments"), "{twin}");
}

/// In Project 1, the even problems have syntax errors, and no test has a number with a leading zero.
fn says_which_problems_a_finding_costs() {
    let faults = [Fault::ZerosPrintAsTyped, Fault::SyntaxErrorsSayNode, Fault::BannerHasMore];
    let (_, results) = hunt(1, &["--sessions", "1"], &faults);
    let costs: Vec<_> =
        results["findings"].as_array().unwrap().iter().map(|one| &one["problems"]).collect();
    assert_eq!(
        costs,
        [&json!([1, 2, 3, 4, 5, 6, 7, 8, 9, 10]), &json!([2, 4, 6, 8, 10]), &json!([])]
    );
}

fn says_that_the_known_tests_pass() {
    let arguments = ["hunt", "--project", "1", "--sessions", "1", "--budget", "600"];
    let (status, report) =
        ourscheme(&arguments, &["wrong", "1", "ZerosPrintAsTyped", "FloatsAreSingle"]);
    assert!(status == 1 && report.starts_with("The known tests should all pass."), "{report}");
    assert_eq!(report.matches("Shrunk to").count(), 1, "{report}");
}

/// The first problem of Project 3 has no errors.
fn keeps_to_what_one_problem_uses() {
    let faults = [Fault::ErrorsShowProcedures, Fault::DefineRenames];
    let (_, results) = hunt(3, &["--problem", "1", "--sessions", "8"], &faults);
    assert_eq!(rules(&results), ["procedure-keeps-name"]);
    assert_eq!(ourscheme(&["hunt", "--project", "3", "--problem", "13"], &["right", "3"]).0, 2);
}

fn many_findings_fit_on_the_first_screen() {
    let is_mild = |fault: &Fault| !format!("{fault:?}").contains("Crash") && !fault.is_harmless();
    let faults = Fault::ALL[4..].iter().filter(|(fault, since, _)| *since <= 2 && is_mild(fault));
    let names: Vec<_> = faults.step_by(2).map(|(fault, ..)| format!("{fault:?}")).collect();
    let role: Vec<_> = ["wrong", "2"].into_iter().chain(names.iter().map(String::as_str)).collect();
    let (_, report) =
        ourscheme(&["hunt", "--project", "2", "--sessions", "1", "--budget", "600"], &role);
    let (screen, _) = report.split_once("\n1. ").unwrap();
    assert!(screen.lines().count() <= 25 && screen.contains(" more, of which "), "{screen}");
}

fn says_that_a_program_did_not_start() {
    let (status, report) = ourscheme(&["hunt", "--project", "2"], &["does-not-start"]);
    assert!(
        status == 1 && report.contains("1. it did not start") && report.contains("libstdc++-6.dll"),
        "{report}"
    );
}

fn finds_five_at_once(seed: u64) {
    let (mut random, project) =
        (fastrand::Rng::with_seed(seed), [4, 3, 2, 4, 1][seed as usize % 5]);
    let mut drawn: Vec<_> = Fault::ALL
        .iter()
        .filter(|(fault, since, _)| *since <= project && !fault.is_harmless())
        .collect();
    random.shuffle(&mut drawn);
    // Where a callee has its caller's locals, it has none that it captured.
    drawn.retain(|(fault, ..)| {
        *fault != [Fault::LambdaCaptures, Fault::CalleeSeesCallersLocals][seed as usize % 2]
    });
    drawn.truncate(5);
    let faults: Vec<_> = drawn.iter().map(|&&(fault, ..)| fault).collect();
    let (status, results) = hunt(project, &["--seed", &seed.to_string()], &faults);
    let found = rules(&results);
    let missed = drawn.iter().any(|(.., rule)| !found.contains(rule));
    assert!(
        status == 1 && !missed && found.len() <= 10,
        "{drawn:?} in Project {project} gave {found:?}"
    );
    let rank = |finding: &Value| Reverse(finding["problems"].as_array().unwrap().len());
    assert!(results["findings"].as_array().unwrap().iter().map(rank).is_sorted());
}

fn unsettled_differences_are_no_faults() {
    let harmless = Fault::ALL.iter().filter(|(fault, ..)| fault.is_harmless());
    let (faults, mut expected): (Vec<_>, Vec<_>) =
        harmless.map(|&(fault, _, rule)| (fault, rule)).unzip();
    let (status, results) = hunt(4, &["--seed", "1", "--sessions", "60"], &faults);
    assert_eq!((status, rules(&results)), (0, vec![]));
    let (status, results) = hunt(4, &["--sessions", "1", "--all"], &faults);
    let mut shown = rules(&results);
    shown.sort_unstable();
    expected.sort_unstable();
    assert_eq!((status, shown), (0, expected));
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

fn reads_as_a_list_of_what_to_mend() {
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
    let (status, report) =
        ourscheme(&["hunt", "--project", "1", "--timeout", "0.5"], &["hangs-after-the-banner"]);
    assert!(
        status == 1
            && report.contains("1. it never answers")
            && report.contains("still running after 500ms")
            && report.contains("Rules: 0 held"),
        "{report}"
    );
}

fn names_the_project_of_a_later_program() {
    for (project, rule) in [("1", "no-evaluation"), ("2", "no-procedures")] {
        let (status, report) = ourscheme(
            &["hunt", "--project", project, "--sessions", "8", "--budget", "600"],
            &["right", "4"],
        );
        assert!(
            status == 1
                && report.contains(&format!(" {rule}"))
                && report.contains("answers as one for Project"),
            "{report}"
        );
    }
}

/// Three seconds are too few for six runs of this program one after another, on any machine.
fn a_budget_that_runs_out_leaves_rules_unreached() {
    let arguments = ["hunt", "--project", "4", "--budget", "3", "--jobs", "1", "--format", "json"];
    let results: Value =
        serde_json::from_str(&ourscheme(&arguments, &["slowly", "right", "4"]).1).unwrap();
    assert_eq!((rules(&results), &results["sessions"]), (vec![], &0.into()));
    assert!(!results["not_reached"].as_array().unwrap().is_empty());
}

fn no_alarm(project: u8) {
    let project = project.to_string();
    let arguments =
        ["hunt", "--project", &project, "--seed", "2", "--sessions", "60", "--budget", "600"];
    let (status, report) = ourscheme(&arguments, &["untidy", &project]);
    assert!(status == 0 && report.starts_with("No disagreement in 60 sessions"), "{report}");
    assert!(
        report.ends_with(" held, 0 broken, 0 not reached.\n") && !report.contains("--all"),
        "{report}"
    );
}

fn repeats_with_its_seed_and_saves_each_finding() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path().to_str().unwrap();
    let wrong = ["wrong", "3", "LambdaCaptures", "AndGivesTrue"];
    let hunt = || {
        ourscheme(
            &[
                "hunt",
                "--project",
                "3",
                "--seed",
                "7",
                "--sessions",
                "8",
                "--budget",
                "600",
                "--save",
                folder,
            ],
            &wrong,
        )
    };
    let first = hunt();
    assert_eq!(first.0, 1);
    assert_eq!(first, hunt());
    let (status, graded) = ourscheme(&["grade", "--project", "3", folder], &wrong);
    assert!(
        status == 1
            && graded.contains("hunt-7.in")
            && graded.contains("hunt-7-2.in")
            && graded.ends_with("0 passed, 2 failed\n")
    );
    assert_eq!(ourscheme(&["grade", "--project", "3", "--exact", folder], &["right", "3"]).0, 0);
}

fn shrinks_a_crash() {
    let (status, report) = ourscheme(
        &["hunt", "--project", "2", "--seed", "1", "--first"],
        &["crashes-on", "string-append"],
    );
    assert_eq!((status, forms(&report)), (1, 1), "{report}");
    assert!(
        report.contains("\n    string-append\n") && report.contains("stderr: null pointer"),
        "{report}"
    );
}

fn shrinks_a_hang() {
    let (status, report) = ourscheme(
        &["hunt", "--project", "2", "--seed", "1", "--timeout", "1", "--first", "--budget", "600"],
        &["hangs-on", "cdr"],
    );
    assert_eq!((status, forms(&report)), (1, 1), "{report}");
    assert!(report.contains("still running after 1s"), "{report}");
}

fn covers_every_error_and_every_builtin() {
    let log = tempfile::NamedTempFile::new().unwrap();
    let arguments =
        ["hunt", "--project", "4", "--seed", "3", "--sessions", "80", "--budget", "600"];
    assert_eq!(ourscheme(&arguments, &["logs", log.path().to_str().unwrap()]).0, 0);
    let log = std::fs::read_to_string(log.path()).unwrap();

    let errors = ERRORS.iter().flat_map(|(_, errors)| errors.iter().copied());
    let manual =
        include_str!("../../docs/builtins.md").lines().filter(|row| !row.contains("| full |"));
    let calls: Vec<_> =
        manual.filter_map(|row| row.strip_prefix("| `")?.split([' ', ')']).next()).collect();
    assert!(calls.len() > 50);
    for expected in errors.chain(calls) {
        assert!(log.contains(expected), "no session has {expected}");
    }
    let (answers, errors) = (log.matches("\n> ").count(), log.matches("\n> ERROR").count());
    assert!(errors < answers / 2, "{errors} of {answers} answers are errors");
}
