//! `hunt --save`, `--show` and `--report`.

use std::fs;

use libtest_mimic::Trial;
use serde_json::{Value, json};

use crate::folder::Folder;
use crate::places::CPP;
use crate::reference::{self, Project};
use crate::tools::needing;

pub fn tests() -> Vec<Trial> {
    let built = needing(&["g++"], tests!["saved": a_report_keeps_the_source_as_text]);
    let others = tests!["saved":
        findings_keep_their_numbers_and_the_fixed_are_named,
        a_wrong_banner_hides_no_fix,
        each_finding_that_is_left_is_listed,
        a_program_that_does_not_start_fixes_nothing,
        one_finding_is_shown_without_a_program,
        a_folder_of_an_earlier_release_opens,
        a_state_of_version_1_opens,
        a_state_that_cannot_be_read_is_left_alone,
        grade_takes_the_folder_in_order,
        a_file_of_the_user_is_not_saved_over,
        a_folder_takes_one_hunt_at_a_time,
        a_report_replaces_only_an_unchanged_report,
    ];
    built.into_iter().chain(others).collect()
}

const NIL: &str = "NilPrintsAsParentheses";
const ZEROS: &str = "ZerosPrintAsTyped";
const HUNT: [&str; 9] = ["hunt", "--project", "1", "--seed", "7", "--sessions", "1", "--save", "."];

fn hunt_as(folder: &Folder, role: &[&str]) -> Value {
    serde_json::from_str(&folder.run(&[&HUNT[..], &["--format", "json"]].concat(), role).1).unwrap()
}

fn hunt(folder: &Folder, faults: &[&str]) -> Value {
    hunt_as(folder, &[&["wrong", "1"], faults].concat())
}

/// The number of the finding of `rule`.
fn number(results: &Value, rule: &str) -> Value {
    let mut findings = results["findings"].as_array().unwrap().iter();
    findings.find(|one| one["rule"] == rule).map(|one| one["number"].clone()).unwrap_or_default()
}

fn findings_keep_their_numbers_and_the_fixed_are_named() {
    let folder = Folder::with(&[]);
    let first = hunt(&folder, &[NIL, ZEROS]);
    let [nil, zeros] = ["print-nil", "integer-zeros"].map(|rule| number(&first, rule));
    let second = hunt(&folder, &[ZEROS, "OpenStringColumnShort"]);
    assert_eq!(
        [number(&second, "integer-zeros"), number(&second, "no-closing-quote")],
        [zeros.clone(), json!(3)]
    );
    assert_eq!(
        ["fixed", "left", "new"].map(|key| &second[key]),
        [&json!([nil]), &json!([zeros]), &json!([3])]
    );

    let (status, text) = folder.run(&HUNT, &["right", "1"]);
    assert!(status == 0 && text.contains(&format!("Fixed: {zeros}, 3.")), "{text}");
    let again = hunt(&folder, &[NIL]);
    assert_eq!([number(&again, "print-nil"), again["returned"][0].clone()], [nil.clone(), nil]);
    assert_eq!((&again["now_failing"], &again["fixed"]), (&again["problems"], &json!([])));
}

/// All three have one cause, so a first hunt would list only one.
fn each_finding_that_is_left_is_listed() {
    let inputs = [
        ("hunt-5", "1\n007\n(exit)\n"),
        ("hunt-5-2", "1\n(a 01)\n(exit)\n"),
        ("hunt-5-3", "1\n(0004)\n(exit)\n"),
    ];
    let results = hunt(&saved(&inputs, None), &[ZEROS]);
    let numbers: Vec<_> =
        results["findings"].as_array().unwrap().iter().map(|one| &one["number"]).collect();
    assert_eq!(results["left"], json!([1, 2, 3]));
    assert!((1..=3).all(|number| numbers.contains(&&json!(number))), "{numbers:?}");
}

fn a_wrong_banner_hides_no_fix() {
    let folder = Folder::with(&[]);
    hunt(&folder, &[ZEROS]);
    let results = hunt(&folder, &["BannerHasMore"]);
    assert_eq!([&results["fixed"][0], &number(&results, "banner")], [1, 2]);
}

fn a_program_that_does_not_start_fixes_nothing() {
    let folder = Folder::with(&[]);
    hunt(&folder, &[NIL]);
    let results = hunt_as(&folder, &["does-not-start"]);
    assert_eq!(
        ["fixed", "unchecked", "new"].map(|key| &results[key]),
        [&json!([]), &json!([1]), &json!([2])]
    );
}

fn one_finding_is_shown_without_a_program() {
    let folder = Folder::with(&[]);
    hunt(&folder, &[ZEROS]);
    let show =
        |more: &[&str]| folder.run(&[&["hunt", "--save", ".", "--show"], more].concat(), &[]);
    insta::assert_snapshot!("details", show(&["1"]).1);
    assert!(show(&["1", "--lang", "zh-TW"]).1.contains("預期"));
    assert!(show(&["1", "--format", "json"]).1.contains("\"rule\": \"integer-zeros\""));
    assert_eq!(show(&["2"]).0, 2);
}

/// These files, and for each input its right output.
fn saved(inputs: &[(&str, &str)], state: Option<&str>) -> Folder {
    let folder =
        Folder::with(&Vec::from_iter(state.map(|text| (".ourscheme-hunt.json", text.as_bytes()))));
    for (name, input) in inputs {
        let output = reference::session(Project(1), &[], input).unwrap();
        fs::write(folder.path().join(format!("{name}.in")), input).unwrap();
        fs::write(folder.path().join(format!("{name}.out")), output).unwrap();
    }
    folder
}

const EARLIER: [(&str, &str); 2] =
    [("hunt-5", "1\nnil\n(exit)\n"), ("hunt-5-2", "1\n007\n(exit)\n")];

fn a_folder_of_an_earlier_release_opens() {
    let folder = saved(&EARLIER, None);
    assert!(folder.run(&["hunt", "--save", ".", "--show", "2"], &[]).1.contains("007"));
    let results = hunt(&folder, &[ZEROS]);
    assert_eq!([&results["fixed"][0], &number(&results, "integer-zeros")], [1, 2]);
    assert_eq!(fs::read_to_string(folder.path().join("hunt-5-2.in")).unwrap(), EARLIER[1].1);
}

fn a_state_of_version_1_opens() {
    let state = r#"{"version":1,"project":"1","passed":"1-2","failed":"3-10","last_number":8,"findings":{
        "4":{"file":"hunt-5","symptom":"print-nil","fixed":true,"details":{"en":"4. nil\n"},"json":{}},
        "6":{"file":"hunt-5-2","symptom":"answer","fixed":false,"details":{},"json":null}}}"#;
    let results = hunt(&saved(&EARLIER, Some(state)), &[NIL, "OpenStringColumnShort"]);
    assert_eq!(["returned", "fixed", "new"].map(|key| &results[key][0]), [4, 6, 9]);
    assert_eq!(results["now_failing"], json!([1, 2]));
}

fn a_state_that_cannot_be_read_is_left_alone() {
    for state in [r#"{"version":2}"#, "{"] {
        let folder = saved(&EARLIER, Some(state));
        assert_eq!(folder.run(&HUNT, &["right", "1"]).0, 2);
        assert_eq!(fs::read_to_string(folder.path().join(".ourscheme-hunt.json")).unwrap(), state);
    }
}

fn grade_takes_the_folder_in_order() {
    let folder = saved(&[EARLIER[0], EARLIER[1], ("hunt-5-10", "1\n(a)\n")], Some("{}"));
    let (_, text) = folder.grade(&["--project", "1"], &["wrong", "1", ZEROS]);
    let names: Vec<_> = text.split_whitespace().filter(|word| word.ends_with(".in")).collect();
    assert_eq!(names, ["hunt-5.in", "hunt-5-2.in", "hunt-5-10.in"]);
    assert!(text.contains("        1. integer-zeros") && !text.contains("Left out"), "{text}");
}

fn a_file_of_the_user_is_not_saved_over() {
    let folder = Folder::with(&[("hunt-7.out", b"mine")]);
    let (status, text) = folder.run(&HUNT, &["wrong", "1", NIL]);
    assert!(status == 2 && text.contains("print-nil"), "{text}");
    assert_eq!(fs::read(folder.path().join("hunt-7.out")).unwrap(), b"mine");
    assert!(!folder.path().join("hunt-7.in").exists());
}

fn a_folder_takes_one_hunt_at_a_time() {
    let folder = Folder::with(&[]);
    hunt(&folder, &[NIL]);
    let other_hunt = fs::File::open(folder.path().join(".ourscheme-hunt.lock")).unwrap();
    other_hunt.lock().unwrap();
    assert_eq!(folder.run(&HUNT, &["wrong", "1", ZEROS]), (2, String::new()));
    assert!(folder.run(&["hunt", "--save", ".", "--show", "1"], &[]).1.contains("print-nil"));
}

fn a_report_replaces_only_an_unchanged_report() {
    let (folder, own) = (crate::folder::sum(), "<!DOCTYPE html><p>mine</p>");
    let page = folder.path().join("index.html");
    let report = |role: &[&str]| folder.run(&["grade", "sum.in", "--report", "index.html"], role).0;
    assert_eq!([report(&["right", "2"]), report(&["prints", "x"])], [0, 1]);
    let written = fs::read_to_string(&page).unwrap();
    for text in [own.into(), written.replace("</h1>", " (seen)</h1>"), written + "note"] {
        fs::write(&page, &text).unwrap();
        assert_eq!((report(&["right", "2"]), fs::read_to_string(&page).unwrap()), (2, text));
    }
}

fn a_report_keeps_the_source_as_text() {
    let source = CPP.replace("%.3f", "%.2f") + "// </pre><script>alert(1)</script>\n";
    let folder = Folder::with(&[("main.cpp", source.as_bytes()), ("01-1.in", b"1\n(<b> 1.125)\n")]);
    for command in [&["hunt", "--first"][..], &["grade", "01-1.in"]] {
        let run = |file| {
            folder
                .run(&[command, &["--project", "1", "--report", file, "main.cpp"]].concat(), &[])
                .0
        };
        assert_eq!([run("main.cpp"), run("report.html")], [2, 1]);
        let page = fs::read_to_string(folder.path().join("report.html")).unwrap();
        assert!(
            page.contains("&lt;script&gt;") && !page.contains("<script") && !page.contains("src=")
        );
        assert!(page.contains("id=\"finding-1\"") && page.contains("<mark id=\"line-0-"), "{page}");
    }
    assert_eq!(fs::read_to_string(folder.path().join("main.cpp")).unwrap(), source);
}
