//! `ourscheme hunt`.

use libtest_mimic::Trial;

use crate::reference::{ERRORS, Fault};
use crate::{ourscheme, test};

pub fn tests() -> Vec<Trial> {
    let faults = Fault::ALL.iter().map(|&(fault, project)| {
        test(format!("hunt::finds::{fault:?}"), move || finds(fault, project))
    });
    let right = (1..=4).map(|project| {
        test(format!("hunt::raises_no_alarm_in_project_{project}"), move || no_alarm(project))
    });
    let others = [
        test(
            "hunt::repeats_with_its_seed_and_saves_a_case",
            repeats_with_its_seed_and_saves_a_case,
        ),
        test("hunt::shrinks_a_crash", shrinks_a_crash),
        test("hunt::shrinks_a_hang", shrinks_a_hang),
        test("hunt::covers_every_error_and_every_builtin", covers_every_error_and_every_builtin),
    ];
    faults.chain(right).chain(others).collect()
}

fn forms(report: &str) -> usize {
    report
        .split_once("Shrunk to ")
        .and_then(|(_, rest)| rest.split(' ').next()?.parse().ok())
        .expect(report)
}

/// Counted in sessions, not seconds: far fewer than the default budget has time for.
fn finds(fault: Fault, project: u8) {
    let project = project.to_string();
    let arguments =
        ["hunt", "--project", &project, "--seed", "1", "--sessions", "100", "--budget", "600"];
    let (status, report) = ourscheme(&arguments, &["wrong", &project, &format!("{fault:?}")]);
    assert_eq!(status, 1, "{report}");
    assert!(forms(&report) <= 5, "{report}");
    assert!(report.contains("ourscheme::wrong_answer") && report.contains("--seed 1"), "{report}");
}

fn no_alarm(project: u8) {
    let project = project.to_string();
    let arguments =
        ["hunt", "--project", &project, "--seed", "2", "--sessions", "60", "--budget", "600"];
    let (status, report) = ourscheme(&arguments, &["untidy", &project]);
    assert!(status == 0 && report.starts_with("No disagreement in 60 sessions"), "{report}");
}

fn repeats_with_its_seed_and_saves_a_case() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path().to_str().unwrap();
    let wrong = ["wrong", "3", "LambdaCaptures"];
    let hunt = || ourscheme(&["hunt", "--project", "3", "--seed", "7", "--save", folder], &wrong);
    let first = hunt();
    assert_eq!(first.0, 1);
    assert_eq!(first, hunt());
    assert_eq!(ourscheme(&["grade", "--project", "3", folder], &wrong).0, 1);
    assert_eq!(ourscheme(&["grade", "--project", "3", "--exact", folder], &["right", "3"]).0, 0);
}

fn shrinks_a_crash() {
    let (status, report) =
        ourscheme(&["hunt", "--project", "2", "--seed", "1"], &["crashes-on", "string-append"]);
    assert_eq!((status, forms(&report)), (1, 1), "{report}");
    assert!(
        report.contains("\n    string-append\n") && report.contains("stderr: null pointer"),
        "{report}"
    );
}

fn shrinks_a_hang() {
    let (status, report) = ourscheme(
        &["hunt", "--project", "2", "--seed", "1", "--timeout", "1"],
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
