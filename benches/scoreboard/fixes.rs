//! `hunt` on real programs whose bug was fixed later.
//!
//! Each subfolder is named for its project and its bug, as `2-if-shows-outer-form`. It has the source
//! `before` and `after` the fix, with their usual extension, and may have the bug's line in `line.txt`.
//! Without that, any line that the fix changed is the bug's.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;
use similar::{Algorithm, DiffTag, capture_diff_slices};

use crate::hunt::{Finding, Hunter};
use crate::lab::OURSCHEME;

/// A place this near to the bug's line counts as that line.
const NEAR: u64 = 2;

fn entries(folder: &Path) -> Vec<PathBuf> {
    let listed =
        fs::read_dir(folder).unwrap_or_else(|error| panic!("{}: {error}", folder.display()));
    let mut paths: Vec<_> = listed.flatten().map(|entry| entry.path()).collect();
    paths.sort();
    paths
}

/// Whether `source` passes the input of each finding.
fn passes(source: &Path, project: &str, findings: &[Finding]) -> Vec<bool> {
    let cases = tempfile::tempdir().expect("a scratch folder");
    for (index, finding) in findings.iter().enumerate() {
        for (extension, text) in [("in", &finding.input), ("out", &finding.expected)] {
            fs::write(cases.path().join(format!("{index:04}.{extension}")), text)
                .expect("a scratch file");
        }
    }
    let mut grade = Command::new(OURSCHEME);
    grade.args([
        "grade",
        "--no-places",
        "--timeout",
        "2",
        "--format",
        "json",
        "--project",
        project,
    ]);
    let output = grade.arg(cases.path()).arg("--").arg(source).output().expect("it starts");
    let results: Value = serde_json::from_slice(&output.stdout).unwrap_or_default();
    (0..findings.len()).map(|index| results["cases"][index]["verdict"] == "pass").collect()
}

fn lines_of_the_bug(folder: &Path, before: &Path, after: &Path) -> Vec<u64> {
    if let Ok(line) = fs::read_to_string(folder.join("line.txt")) {
        return vec![line.trim().parse().expect("`line.txt` holds a number")];
    }
    let sources = [before, after].map(|path| fs::read(path).expect("the source"));
    let [old, new] =
        sources.each_ref().map(|text| Vec::from_iter(text.split(|&byte| byte == b'\n')));
    let hunks = capture_diff_slices(Algorithm::Patience, &old, &new);
    let changed =
        hunks.iter().filter(|hunk| hunk.tag() != DiffTag::Equal).map(|hunk| hunk.old_range());
    changed
        .flat_map(|range| range.start + 1..=range.end.max(range.start + 1))
        .map(|line| line as u64)
        .collect()
}

pub fn report(folder: &Path, hunter: &Hunter) {
    println!("\n| Fix | Rank | Place | Seconds | Finding |\n| --- | --- | --- | --- | --- |");
    for folder in entries(folder).iter().filter(|path| path.is_dir()) {
        let name = folder.file_name().unwrap_or_default().to_string_lossy();
        let project = name.split('-').next().unwrap_or_default();
        let [before, after] = ["before", "after"].map(|stem| {
            let source =
                entries(folder).into_iter().find(|path| path.file_stem() == Some(stem.as_ref()));
            source.unwrap_or_else(|| panic!("{name} has no source `{stem}`"))
        });
        let hunt = hunter
            .hunt(project.parse().expect("its name starts with a project"), &[before.as_ref()]);
        let [old, new] = [&before, &after].map(|source| passes(source, project, &hunt.findings));
        let all = hunt.findings.len();
        let (rank, place, summary) = match (0..all).find(|&index| !old[index] && new[index]) {
            Some(index) => {
                let (finding, lines) =
                    (&hunt.findings[index], lines_of_the_bug(folder, &before, &after));
                let is_right = |place: &u64| lines.iter().any(|line| line.abs_diff(*place) <= NEAR);
                let place = match finding.lines.iter().position(is_right) {
                    Some(place) => format!("{} of {}", place + 1, finding.lines.len()),
                    None => format!("none of {}", finding.lines.len()),
                };
                (format!("{} of {all}", index + 1), place, &*finding.summary)
            }
            None => (format!("none of {all}"), String::new(), ""),
        };
        println!("| {name} | {rank} | {place} | {:.1} | {summary} |", hunt.seconds);
    }
}
