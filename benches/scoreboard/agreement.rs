//! The practice tests beside the course's known ones, on the user's programs.

use std::path::Path;
use std::process::Command;

use serde_json::Value;

use crate::fixes::entries;
use crate::mutants::OURSCHEME;
use crate::share;
use crate::suite::{Suites, Test};

/// The problem of each of `tests`, and whether `program` passes it.
fn verdicts(program: &Path, project: u8, tests: &[Test]) -> Vec<(u64, bool)> {
    let mut grade = Command::new(OURSCHEME);
    grade.args(["grade", "--no-places", "--timeout", "3", "--format", "json", "--project"]);
    grade.arg(project.to_string()).args(tests.iter().map(|test| &test.input));
    let output = grade.arg("--").arg(program).output().expect("it starts");
    let results: Value = serde_json::from_slice(&output.stdout).expect("`grade` gives JSON");
    let passes = |index: usize| results["cases"][index]["verdict"] == "pass";
    tests.iter().enumerate().map(|(index, test)| (test.problem, passes(index))).collect()
}

pub fn report(folder: &Path, seed: u64) {
    let scratch = tempfile::tempdir().expect("a scratch folder");
    let suites = [1, 2, 3, 4].map(|project| Suites::new(project, seed, scratch.path()));
    println!("\n| Program | Problems passed | Known tests passed | Test 1 agrees |");
    println!("| --- | --- | --- | --- |");
    let mut totals = [(0, 0); 3];
    for path in entries(folder) {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let project: u8 = name[..1].parse().expect("its name starts with a project");
        let Suites { known, practice, .. } = &suites[usize::from(project) - 1];
        assert!(!known.is_empty(), "this needs the course's cases");
        let [known, practice] = [known, practice].map(|tests| verdicts(&path, project, tests));
        let problems = || practice.chunk_by(|one, other| one.0 == other.0);
        let passed = problems().filter(|tests| tests.iter().all(|test| test.1)).count();
        let agreeing = known.iter().filter(|&&test| problems().any(|own| own[0] == test)).count();
        let figures = [
            (passed, problems().count()),
            (known.iter().filter(|test| test.1).count(), known.len()),
            (agreeing, known.len()),
        ];
        for (total, (part, whole)) in totals.iter_mut().zip(figures) {
            *total = (total.0 + part, total.1 + whole);
        }
        let cells = figures.map(|(part, whole)| format!("{part} of {whole}"));
        println!("| {name} | {} |", cells.join(" | "));
    }
    println!("| All | {} |", totals.map(|(part, whole)| share(part, whole)).join(" | "));
}
