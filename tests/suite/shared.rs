//! The course's own cases. They are other people's work and not in this repository, so these tests
//! run only when asked for, and then fail if `../shared` is missing.

use std::collections::HashSet;
use std::fs;
use std::path::PathBuf;

use ourscheme::{Config, Dialect};
use serde_json::Value;

use crate::exam::exam;
use crate::support::{BINARY, dialect, files, root, run, session};

fn shared(path: &str) -> PathBuf {
    root().join("../shared").join(path)
}

/// Each case's project, input and expected output.
fn cases() -> impl Iterator<Item = (&'static str, PathBuf, Vec<u8>)> {
    ["1", "2", "3", "4"].into_iter().flat_map(|project| {
        files(&shared(&format!("cases/project-{project}")), "in").into_iter().map(move |path| {
            let expected = fs::read(path.with_extension("out")).unwrap();
            (project, path, expected)
        })
    })
}

#[test]
#[ignore = "needs ../shared"]
fn every_case_matches_byte_for_byte_in_both_modes() {
    assert!(cases().count() >= 35);
    for (project, path, expected) in cases() {
        for mode in ["--strict", "--friendly"] {
            let output = assert_cmd::Command::new(BINARY)
                .args([mode, "--project", project])
                .pipe_stdin(&path)
                .unwrap()
                .output()
                .unwrap();
            assert!(
                output.status.success() && output.stdout == expected,
                "{} {mode}",
                path.display()
            );
            assert!(mode == "--friendly" || output.stderr.is_empty(), "{}", path.display());
        }
    }
}

#[test]
#[ignore = "needs ../shared"]
fn every_case_matches_with_a_collection_at_every_allocation() {
    for (project, path, expected) in cases() {
        let (output, _) = session(
            &Config::new(dialect(project)).stress_collector(),
            fs::File::open(&path).unwrap(),
        );
        assert!(output == expected, "{}", path.display());
    }
}

#[test]
#[ignore = "needs ../shared"]
fn the_saved_reports_are_understood() {
    let reports = shared("cases/reports");
    let explained = run(&["grade", "--project", "1", reports.to_str().unwrap()], "");
    assert!(
        explained.status == 1 && explained.stdout.ends_with("0 passed, 2 failed\n"),
        "{}",
        explained.stdout
    );
    let ours = run(
        &["grade", "--project", "1", reports.to_str().unwrap(), "--", BINARY, "--project", "1"],
        "",
    );
    assert!(ours.status == 0 && ours.stdout.ends_with("2 passed, 0 failed\n"), "{}", ours.stdout);
}

#[test]
#[ignore = "needs ../shared"]
fn the_sample_run_of_2017_matches() {
    let handout =
        fs::read_to_string(shared("handouts/project-1-2017.txt")).unwrap().replace("\r\n", "\n");
    let sample = |marker: &str| handout.split(marker).nth(1).unwrap().split_once('\n').unwrap().1;
    let (output, _) =
        session(&Config::new(Dialect::Project1Of2017), sample("\n// input").as_bytes());
    assert_eq!(String::from_utf8(output).unwrap(), sample("\n// output"));
}

/// The cases are full of deliberate mistakes. An error is false if the session, which is known to be
/// right, evaluates that code without one; so each must be raised there, or never be reached.
#[test]
#[ignore = "needs ../shared"]
fn check_reports_no_false_error() {
    let mut confirmed = 0;
    for (project, path, _) in cases() {
        let name = path.to_str().unwrap();
        let raised = run(&["--friendly", "--project", project, name], "").stderr;
        let found: Value = serde_json::from_str(
            &run(&["check", "--format", "json", "--project", project, name], "").stdout,
        )
        .unwrap();
        let text = fs::read_to_string(&path).unwrap();
        for error in found["diagnostics"]
            .as_array()
            .unwrap()
            .iter()
            .filter(|found| found["severity"] == "error")
        {
            if raised.contains(&format!("[{name}:{}:{}]", error["line"], error["column"])) {
                confirmed += 1;
                continue;
            }
            // Put a unique unbound name in its place: if the code is reached, the name is reported.
            let labels = error["labels"].as_array().unwrap();
            let code =
                if error["code"] == "ourscheme::format" { labels.last().unwrap() } else { error };
            let offset = |line: &str, column: &str| {
                let before: usize = text
                    .split_inclusive('\n')
                    .take(code[line].as_u64().unwrap() as usize - 1)
                    .map(str::len)
                    .sum();
                before
                    + text[before..]
                        .chars()
                        .take(code[column].as_u64().unwrap() as usize - 1)
                        .map(char::len_utf8)
                        .sum::<usize>()
            };
            let probed = format!(
                "{} REACHED {}",
                &text[..offset("line", "column")],
                &text[offset("end_line", "end_column")..]
            );
            let (output, _) = session(&Config::new(dialect(project)), probed.as_bytes());
            assert!(
                !String::from_utf8_lossy(&output).contains("(unbound symbol) : REACHED"),
                "{name}: {error}"
            );
        }
    }
    assert!(confirmed > 300, "only {confirmed} errors were confirmed");
}

#[test]
#[ignore = "needs ../shared"]
fn the_syllabus_is_that_of_the_cases() {
    let table = run(&["syllabus", shared("cases").to_str().unwrap()], "").stdout;
    assert!(table == include_str!("../../src/judge/exam/syllabus.tsv"), "write it again");
}

/// A line of a few words, such as `(cdr x)`, is nobody's own.
#[test]
#[ignore = "needs ../shared"]
fn no_line_of_an_exam_is_one_of_the_cases() {
    let lines = |path: PathBuf| {
        let text = fs::read_to_string(path).unwrap().replace(['(', ')'], " ");
        let lines = text.lines().map(|line| Vec::from_iter(line.split_whitespace()));
        Vec::from_iter(lines.filter(|words| words.len() > 4).map(|words| words.join(" ")))
    };
    let theirs: HashSet<_> = cases().flat_map(|(_, path, _)| lines(path)).collect();
    for project in ["1", "2", "3", "4"] {
        let folder = exam(&["--project", project, "--thorough"]);
        let ours = files(folder.path(), "in").into_iter().flat_map(lines);
        assert_eq!(ours.filter(|line| theirs.contains(line)).collect::<Vec<_>>(), [""; 0]);
    }
}
