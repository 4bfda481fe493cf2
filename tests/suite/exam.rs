//! `ourscheme exam`, and `grade` on what it writes.

use std::fs;

use serde_json::{Value, json};
use tempfile::TempDir;

use crate::reference::{self, Project};
use crate::support::{files, run};

pub fn exam(flags: &[&str]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    let outcome = run(&[&["exam", "--out", folder.path().to_str().unwrap()], flags].concat(), "");
    assert_eq!(outcome.status, 0, "{}", outcome.stderr);
    folder
}

fn inputs(folder: &TempDir) -> Vec<String> {
    files(folder.path(), "in").iter().map(|path| fs::read_to_string(path).unwrap()).collect()
}

#[test]
fn the_reference_interpreter_gives_each_expected_output() {
    for project in 1..=4 {
        let folder = exam(&["--project", &project.to_string(), "--seed", "7", "--thorough"]);
        for (path, input) in files(folder.path(), "in").iter().zip(inputs(&folder)) {
            let expected = fs::read_to_string(path.with_extension("out")).ok();
            assert!(reference::session(Project(project), &[], &input) == expected, "{path:?}");
        }
    }
}

#[test]
fn a_seed_repeats_its_tests_and_does_not_show_in_them() {
    let texts = |flags: &[&str]| inputs(&exam(&[&["--project", "1"], flags].concat()));
    let (practice, hidden) = (texts(&[]), texts(&["--seed", "918273645"]));
    assert!(practice == texts(&[]) && hidden == texts(&["--seed", "918273645"]));
    assert!(practice.iter().zip(&hidden).all(|(one, other)| one != other));
    assert!(!hidden.concat().contains("918273645"));
    let secret = texts(&["--secret"]);
    assert!(secret != practice && secret != texts(&["--secret"]));
}

#[test]
fn it_replaces_only_its_own_files_and_names_other_tests() {
    let folder = exam(&["--project", "1"]);
    let again = || run(&["exam", "--project", "1", "--out", folder.path().to_str().unwrap()], "");
    fs::write(folder.path().join("11-1.in"), "1\n").unwrap();
    let outcome = again();
    assert!(outcome.status == 0 && outcome.stdout.contains("11-1.in"), "{}", outcome.stdout);

    let own = folder.path().join("03-2.in");
    fs::write(&own, "2\n(my own)\n").unwrap();
    let outcome = again();
    assert!(outcome.status == 2 && outcome.stderr.contains("03-2.in"), "{}", outcome.stderr);
    assert_eq!(fs::read_to_string(own).unwrap(), "2\n(my own)\n");
}

#[test]
fn only_the_practice_tests_of_the_same_project_are_replaced() {
    let again = |folder: &TempDir, flags: &[&str]| {
        run(&[&["exam", "--out", folder.path().to_str().unwrap()], flags].concat(), "").status
    };
    let (practice, secret) = (["--project", "1"], ["--project", "1", "--seed", "918273645"]);
    let folder = exam(&practice);
    assert_eq!(again(&folder, &["--project", "2"]), 2);
    assert_eq!([again(&folder, &secret), again(&folder, &secret)], [0, 0]);
    let before = inputs(&folder);
    assert_eq!(again(&folder, &practice), 2);
    assert_eq!(again(&folder, &["--project", "1", "--seed", "5"]), 2);
    assert!(inputs(&folder) == before && before != inputs(&exam(&practice)));

    for name in ["05-1.in", "05-1.out"] {
        let folder = exam(&practice);
        let edited = fs::read_to_string(folder.path().join(name)).unwrap() + "; mine\n";
        fs::write(folder.path().join(name), &edited).unwrap();
        assert_eq!(again(&folder, &practice), 2);
        assert_eq!(fs::read_to_string(folder.path().join(name)).unwrap(), edited);
    }
}

#[test]
#[cfg(unix)]
fn a_failed_write_leaves_nothing_in_the_way() {
    let folder = tempfile::tempdir().unwrap();
    let status = |limit| {
        let script =
            format!("trap '' XFSZ; ulimit -f {limit}; exec \"$0\" exam --project 1 --out .");
        let mut shell = std::process::Command::new("sh");
        shell.args(["-c", &script, crate::support::BINARY]).current_dir(&folder);
        shell.output().unwrap().status.code()
    };
    assert_eq!((status("1"), folder.path().read_dir().unwrap().count()), (Some(2), 0));
    assert_eq!(status("unlimited"), Some(0));
}

#[test]
fn the_edition_of_2017_has_no_problems() {
    let outcome = run(&["exam", "--project", "1-2017", "--out", "never-made"], "");
    assert!(outcome.status == 2 && outcome.stderr.contains("no problems"), "{}", outcome.stderr);
}

#[test]
fn grade_sums_up_by_problem() {
    let folder = exam(&["--project", "1"]);
    fs::write(folder.path().join("02-3.out"), "Welcome to OurScheme!\n").unwrap();
    let grade = ["grade", "--project", "1", folder.path().to_str().unwrap()];
    let table = "Problem   1   2   3   4   5   6   7   8   9  10\n\
                 Passed  3/3 2/3 3/3 3/3 3/3 3/3 3/3 3/3 3/3 3/3\n\
                 Problems whose tests all pass: 9 of 10.\n";
    assert!(run(&grade, "").stdout.contains(table));
    let results = run(&[&grade[..], &["--format", "json"]].concat(), "").stdout;
    let results: Value = serde_json::from_str(&results).unwrap();
    assert_eq!(results["by_problem"][1], json!({ "problem": 2, "tests": 3, "passed": 2 }));
}

#[test]
fn explain_shows_what_the_course_tolerated() {
    let shown = run(&["explain", "argument-count"], "").stdout;
    assert!(shown.contains("`(equal?)`"), "{shown}");
}
