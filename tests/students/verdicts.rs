//! Faults that no one form shows, each of which must get one true finding.

use libtest_mimic::Trial;
use serde_json::{Value, json};

use crate::folder::Folder;
use crate::hunt::summaries;
use crate::{ourscheme, slow};

pub fn tests() -> Vec<Trial> {
    slow(tests!["verdicts":
        a_crash_late_in_a_session_is_one_finding,
        a_hang_at_the_fifth_answer_is_one_finding,
        memory_without_end_is_capped,
        a_repeated_end_of_input_is_shown,
        a_wrong_status_is_the_only_finding,
        a_filter_of_numbers_is_one_finding,
        every_missing_name_is_in_one_finding,
        a_name_that_can_be_called_is_not_missing,
        a_definition_that_is_used_is_no_condition,
        a_sequence_may_have_a_part_without_a_value,
        a_quoted_name_is_no_later_project,
        a_program_without_a_parser_hears_that,
        one_job_finds_the_same,
        a_saved_case_gets_the_same_finding,
        a_long_wrong_answer_is_judged,
    ])
}

fn hunt(project: &str, flags: &[&str], role: &[&str]) -> Value {
    let usual =
        ["hunt", "--project", project, "--seed", "1", "--sessions", "4", "--format", "json"];
    let (status, text) = ourscheme(&[&usual, flags].concat(), role);
    let results: Value = serde_json::from_str(&text).unwrap();
    assert_eq!((status, &results["complete"]), (1, &json!(true)), "{:#}", summaries(&results));
    results
}

/// The one finding of `results`, whose summary starts with `start`.
fn only<'a>(results: &'a Value, start: &str) -> &'a Value {
    let all = summaries(results);
    assert!(all[1].is_null() && all[0].as_str().unwrap().starts_with(start), "{all:#}");
    &results["findings"][0]
}

fn a_crash_late_in_a_session_is_one_finding() {
    let results = hunt("1", &[], &["after", "49", "crashes"]);
    assert_eq!(only(&results, "crash, in a long session")["problems"], results["problems"]);
    assert_ne!(results["problems"], json!([]));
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
    let actual = only(&results, "end-of-input: endless output")["actual"].as_str().unwrap();
    assert!(actual.matches("END-OF-FILE").count() > 1);
}

fn a_wrong_status_is_the_only_finding() {
    only(&hunt("1", &[], &["exits-with-1"]), "the exit status is not 0");
}

fn a_filter_of_numbers_is_one_finding() {
    only(&hunt("1", &[], &["replaces", "1", ".500\n", ".50\n"]), "print-float");
    only(&hunt("1", &[], &["drops-minus-signs"]), "wrong value");
}

fn every_missing_name_is_in_one_finding() {
    let names = ["cond", "string-append", "string<?"];
    let results = hunt("2", &[], &[&["lacks", "2"], &names[..]].concat());
    assert_eq!(only(&results, "it does not know")["names"], json!(names));
}

fn a_name_that_can_be_called_is_not_missing() {
    let role = ["replaces", "2", "> #<procedure cons>", "> ERROR (unbound symbol) : cons"];
    let (status, text) =
        ourscheme(&["hunt", "--project", "2", "--seed", "1", "--sessions", "1"], &role);
    assert!(status == 1 && text.contains("is the first that fails, so"), "{text}");
}

fn a_definition_that_is_used_is_no_condition() {
    let results = hunt("3", &[], &["replaces", "3", "> #<procedure f>", "> #<procedure>"]);
    assert!(!summaries(&results).to_string().contains("only after"), "{:#}", summaries(&results));
}

fn a_sequence_may_have_a_part_without_a_value() {
    let role = [
        "misreads",
        "3",
        "(let () (if ",
        "(let () (car (if ",
        "(let nil (if ",
        "(let nil (car (if ",
    ];
    let results = hunt("3", &[], &role);
    assert!(summaries(&results).to_string().contains("(let"), "{:#}", summaries(&results));
}

fn a_quoted_name_is_no_later_project() {
    let results = hunt("2", &[], &["misreads", "2", "(define '", "(define "]);
    assert_eq!(results["other_project"], Value::Null);
    assert!(!summaries(&results).to_string().contains("no-procedures"));
}

fn a_program_without_a_parser_hears_that() {
    let (_, report) =
        ourscheme(&["hunt", "--project", "1"], &["misreads", "1", "(", " [ ", ")", " ] "]);
    assert!(report.contains("1. lists and `(exit)` are not read yet"), "{report}");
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
