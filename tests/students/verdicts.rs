//! Faults that need a real process to show, each of which must get one true finding.

use libtest_mimic::Trial;
use serde_json::Value;

use crate::folder::Folder;
use crate::hunt::summaries;
use crate::ourscheme;

pub fn tests() -> Vec<Trial> {
    tests!["verdicts":
        a_hang_at_the_fifth_answer_is_one_finding,
        memory_without_end_is_capped,
        a_repeated_end_of_input_is_shown,
        one_job_finds_the_same,
        a_saved_case_gets_the_same_finding,
        a_long_wrong_answer_is_judged,
    ]
}

fn hunt(project: &str, flags: &[&str], role: &[&str]) -> Value {
    let usual =
        ["hunt", "--project", project, "--seed", "1", "--sessions", "4", "--format", "json"];
    let (status, text) = ourscheme(&[&usual, flags].concat(), role);
    let results: Value = serde_json::from_str(&text).unwrap();
    assert_eq!(status, 1, "{:#}", summaries(&results));
    results
}

/// The one finding of `results`, whose summary starts with `start`.
fn only<'a>(results: &'a Value, start: &str) -> &'a Value {
    let all = summaries(results);
    assert!(all[1].is_null() && all[0].as_str().unwrap().starts_with(start), "{all:#}");
    &results["findings"][0]
}

fn a_hang_at_the_fifth_answer_is_one_finding() {
    only(&hunt("1", &["--timeout", "0.5"], &["after", "4", "spins"]), "hang, in a long session");
}

fn memory_without_end_is_capped() {
    let folder = Folder::with(&[("a.in", b"1\n2\n3\n4\n5\n6\n(exit)\n")]);
    let results =
        folder.json(&["--project", "1", "--max-memory", "50M"], &["after", "4", "hoards"]);
    only(&results, "out of memory");
}

fn a_repeated_end_of_input_is_shown() {
    let results = hunt("1", &[], &["repeats-the-end"]);
    let all = summaries(&results);
    assert!(
        all.as_array().unwrap().iter().all(|one| one.to_string().contains("endless output")),
        "{all:#}"
    );
    assert!(results["findings"][0]["actual"].as_str().unwrap().matches("END-OF-FILE").count() > 1);
}

fn one_job_finds_the_same() {
    let role = ["wrong", "2", "AndGivesTrue", "SecondDotCrashes", "EqvComparesText", "ZeroIsFalse"];
    let [one, many] = ["1", "8"].map(|jobs| hunt("2", &["--jobs", jobs], &role));
    assert_eq!([&summaries(&one), &one["held"]], [&summaries(&many), &many["held"]]);
}

fn a_saved_case_gets_the_same_finding() {
    let (folder, role) = (Folder::with(&[]), ["wrong", "1", "LongStringsAreCut"]);
    let results = hunt("1", &["--save", folder.path().to_str().unwrap()], &role);
    let graded = folder.json(&["--project", "1"], &role);
    let [saved, again] = [&results, &graded].map(|results| only(results, "wrong value"));
    assert_eq!([&saved["rule"], &saved["input"]], [&again["rule"], &again["input"]]);
}

fn a_long_wrong_answer_is_judged() {
    let input = format!("1\n({})\n(exit)\n", "1 nil ".repeat(20_000));
    let results = Folder::with(&[("a.in", input.as_bytes())])
        .json(&["--project", "1"], &["wrong", "1", "NilPrintsAsParentheses"]);
    assert_eq!(only(&results, "print-nil")["input"], "1\nnil\n(exit)\n");
}
