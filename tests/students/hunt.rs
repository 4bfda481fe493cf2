//! `ourscheme hunt`.

use libtest_mimic::Trial;
use serde_json::{Value, json};

use crate::folder::Folder;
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
        repeats_with_its_seed,
        reads_as_a_list_of_what_to_mend,
        shows_a_twin_that_passes,
        the_topic_of_one_problem_leads,
        many_findings_fit_on_one_screen,
        says_which_problems_a_finding_costs,
        a_bug_that_fails_no_test_costs_nothing,
        the_users_own_tests_decide_their_problems,
        names_the_project_of_a_later_program,
        a_budget_that_runs_out_leaves_rules_unreached,
        shrinks_a_crash,
        shrinks_a_hang,
        covers_every_error_and_every_builtin,
    ];
    let short = tests!["hunt":
        reports_a_hang_after_the_banner,
        says_that_a_program_did_not_start,
    ];
    let long = faults.chain(described).chain(right).chain(mixed).chain(long);
    slow(long).into_iter().chain(short).collect()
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

fn blames(fault: Fault, project: u8, rule: &str) {
    let (status, results) = hunt(project, &["--seed", "1", "--sessions", "16"], &[fault]);
    // Where a rule mostly holds, two of its failures may have two causes, and are kept apart.
    let is_named = matches!(rules(&results)[..], [_] | [_, _])
        && rules(&results).iter().all(|own| *own == rule);
    assert!(status == 1 && is_named, "{:#}", summaries(&results));
    let finding = &results["findings"][0];
    let input = finding["input"].as_str().unwrap();
    assert!(input.lines().count() <= 6, "{input}");
    assert_eq!(finding["expected"], reference::session(Project(project), &[], input).unwrap());
    assert_ne!(finding["expected"], finding["actual"]);
}

fn describes(fault: Fault, project: u8, title: &str) {
    let (status, results) = hunt(project, &["--seed", "1", "--sessions", "16"], &[fault]);
    let summaries = summaries(&results);
    let index = summaries
        .as_array()
        .unwrap()
        .iter()
        .position(|one| one.as_str().unwrap().starts_with(title));
    assert!(
        status == 1 && index.is_some_and(|index| rules(&results)[index] == "none"),
        "{summaries:#}"
    );
}

fn shows_a_twin_that_passes() {
    let (_, results) = hunt(2, &["--sessions", "1"], &[Fault::CountErrorMisspeltForOne]);
    let finding = &results["findings"][0];
    assert_eq!([&finding["rule"], &finding["names"][0]], ["argument-count", "equal?"]);
    assert_eq!(finding["twin"]["differs"], "primitive");
    let twin = finding["twin"]["input"].as_str().unwrap();
    let [right, wrong] = [&[][..], &[Fault::CountErrorMisspeltForOne]]
        .map(|faults| reference::session(Project(2), faults, twin).unwrap());
    assert!(right == wrong && right.contains("incorrect number of arguments"), "{twin}");
}

/// In Project 1, the even problems have syntax errors, and no test needs all the digits of a double.
fn says_which_problems_a_finding_costs() {
    let faults = [Fault::FloatsAreSingle, Fault::SyntaxErrorsSayNode, Fault::BannerHasMore];
    let (_, results) = hunt(1, &["--sessions", "1"], &faults);
    let costs: Vec<_> =
        results["findings"].as_array().unwrap().iter().map(|one| &one["problems"]).collect();
    assert_eq!(
        costs,
        [&json!([1, 2, 3, 4, 5, 6, 7, 8, 9, 10]), &json!([2, 4, 6, 8, 10]), &json!([])]
    );
}

fn a_bug_that_fails_no_test_costs_nothing() {
    let (status, report) = ourscheme(
        &["hunt", "--project", "1", "--sessions", "1"],
        &["wrong", "1", "FloatsAreSingle"],
    );
    let text = report.replace('\n', " ");
    assert!(status == 1 && text.contains("10 of 10 problems pass"), "{report}");
    assert!(text.contains("`--problem N`") && text.contains("passed the course"), "{report}");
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

/// The first problem of Project 3 has no errors.
fn the_topic_of_one_problem_leads() {
    let faults = [Fault::ErrorsShowProcedures, Fault::DefineRenames];
    let (_, results) = hunt(3, &["--problem", "1", "--sessions", "8"], &faults);
    assert_eq!(rules(&results), ["procedure-keeps-name", "none"]);
    assert_eq!(ourscheme(&["hunt", "--project", "3", "--problem", "13"], &["right", "3"]).0, 2);
}

fn many_findings_fit_on_one_screen() {
    let is_mild = |fault: &Fault| !format!("{fault:?}").contains("Crash") && !fault.is_harmless();
    let faults = Fault::ALL[4..].iter().filter(|(fault, since, _)| *since <= 2 && is_mild(fault));
    let names: Vec<_> = faults.step_by(2).map(|(fault, ..)| format!("{fault:?}")).collect();
    let role: Vec<_> = ["wrong", "2"].into_iter().chain(names.iter().map(String::as_str)).collect();
    let (_, report) = ourscheme(&["hunt", "--project", "2", "--sessions", "1"], &role);
    assert!(report.lines().count() <= 60 && report.contains(" 9. "), "{report}");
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
    let first_problem = |finding: &Value| finding["problems"][0].as_u64().unwrap_or(u64::MAX);
    assert!(results["findings"].as_array().unwrap().iter().map(first_problem).is_sorted());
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
    assert_eq!((rules(&results), &results["complete"]), (vec![], &false.into()));
    assert!(!results["not_reached"].as_array().unwrap().is_empty());
}

fn no_alarm(project: u8) {
    let project = project.to_string();
    let arguments =
        ["hunt", "--project", &project, "--seed", "2", "--sessions", "60", "--budget", "600"];
    let (status, report) = ourscheme(&arguments, &["untidy", &project]);
    assert!(status == 0 && report.contains("No disagreement was found"), "{report}");
    assert!(
        report.ends_with(" held, 0 broken, 0 not reached.\n") && !report.contains("--all"),
        "{report}"
    );
}

fn repeats_with_its_seed() {
    let arguments = ["hunt", "--project", "3", "--seed", "7", "--sessions", "8"];
    let hunt = || ourscheme(&arguments, &["wrong", "3", "LambdaCaptures", "AndGivesTrue"]);
    let first = hunt();
    assert_eq!((first.0, &first), (1, &hunt()));
}

fn shrinks_a_crash() {
    let arguments = ["hunt", "--project", "2", "--first", "--full"];
    let (status, report) = ourscheme(&arguments, &["crashes-on", "string-append"]);
    assert!(status == 1 && report.starts_with("This hunt is incomplete"), "{report}");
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
