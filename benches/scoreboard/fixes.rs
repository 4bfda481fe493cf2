//! `hunt` on real programs whose bug was fixed later.
//!
//! Each subfolder is named for its project and its bug, as `2-if-shows-outer-form`. It has the source
//! `before` and `after` the fix, with their usual extension, and may have the bug's line in `line.txt`.
//! Without that, any line that the fix changed is the bug's.

use std::fs;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;
use similar::{Algorithm, DiffTag, capture_diff_slices};

use crate::hunt::{Finding, Hunter, Place};
use crate::mutants::OURSCHEME;

/// A place this near to the bug's line counts as that line.
const NEAR: usize = 2;

pub fn entries(folder: &Path) -> Vec<PathBuf> {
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

fn lines_of_the_bug(folder: &Path, before: &Path, after: &Path) -> Vec<usize> {
    if let Ok(line) = fs::read_to_string(folder.join("line.txt")) {
        return vec![line.trim().parse().expect("`line.txt` holds a number")];
    }
    let sources = [before, after].map(|path| fs::read(path).expect("the source"));
    let [old, new] =
        sources.each_ref().map(|text| Vec::from_iter(text.split(|&byte| byte == b'\n')));
    let hunks = capture_diff_slices(Algorithm::Patience, &old, &new);
    let changed =
        hunks.iter().filter(|hunk| hunk.tag() != DiffTag::Equal).map(|hunk| hunk.old_range());
    changed.flat_map(|range| range.start + 1..=range.end.max(range.start + 1)).collect()
}

/// The lines of the function that `place` names, by counting braces from where it is defined.
fn function_of(place: &Place, source: &str) -> Option<Range<usize>> {
    let name = place.function.rsplit(':').next().filter(|name| !name.is_empty())?;
    let code = |line: &str| {
        String::from_iter(line.split("//").next().unwrap_or_default().split('"').step_by(2))
    };
    let lines: Vec<_> = source.lines().map(code).collect();
    let defines = |line: &String| {
        line.split_once('(').is_some_and(|(head, _)| head.trim_end().ends_with(name))
            && !line.contains(';')
    };
    let (start, mut depth) = (lines.get(..place.line)?.iter().rposition(defines)?, 0);
    let length = lines[start..].iter().position(|line| {
        depth += line.matches('{').count() as isize - line.matches('}').count() as isize;
        depth == 0 && line.contains('}')
    })?;
    Some(start + 1..start + length + 2)
}

pub fn report(folder: &Path, hunter: &Hunter) {
    println!(
        "\n| Fix | Rank | Function | Line | Seconds | Finding |\n| --- | --- | --- | --- | --- | --- |"
    );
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
                let source =
                    String::from_utf8_lossy(&fs::read(&before).expect("the source")).into_owned();
                let rank = |is_right: &dyn Fn(&Place, usize) -> bool| {
                    let rank = finding
                        .places
                        .iter()
                        .position(|place| lines.iter().any(|&line| is_right(place, line)));
                    format!(
                        "{} of {}",
                        rank.map_or("none".into(), |rank| (rank + 1).to_string()),
                        finding.places.len()
                    )
                };
                let function = rank(&|place, line| {
                    function_of(place, &source).is_some_and(|own| own.contains(&line))
                });
                let place = format!(
                    "{function} | {}",
                    rank(&|place, line| place.line.abs_diff(line) <= NEAR)
                );
                (format!("{} of {all}", index + 1), place, &*finding.summary)
            }
            None => (format!("none of {all}"), "|".into(), ""),
        };
        println!("| {name} | {rank} | {place} | {:.1} | {summary} |", hunt.seconds);
    }
}
