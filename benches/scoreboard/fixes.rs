//! `hunt` on real programs whose bug was fixed later.
//!
//! Each subfolder is named for its project and its bug, as `2-if-shows-outer-form`. It has the source
//! `before` and `after` the fix, with their usual extension, and may have the bug's line in `line.txt`.
//! Without that, any line whose code the fix changed is the bug's.

use std::fs;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;
use similar::{Algorithm, DiffOp, capture_diff_slices};

use crate::hunt::{Finding, Hunter, Place};
use crate::mutants::OURSCHEME;
use crate::{share, table};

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

fn source(path: &Path) -> String {
    String::from_utf8_lossy(&fs::read(path).expect("the source")).into_owned()
}

fn lines_of_the_bug(folder: &Path, before: &Path, after: &Path) -> Vec<usize> {
    if let Ok(line) = fs::read_to_string(folder.join("line.txt")) {
        return vec![line.trim().parse().expect("`line.txt` holds a number")];
    }
    let code = |line: &str| {
        String::from_iter(line.split("//").next().unwrap_or_default().split_whitespace())
    };
    let [old, new] = [before, after].map(|path| Vec::from_iter(source(path).lines().map(code)));
    let hunks = capture_diff_slices(Algorithm::Patience, &old, &new);
    let changes_code =
        |hunk: &&DiffOp| old[hunk.old_range()].concat() != new[hunk.new_range()].concat();
    let changed = hunks.iter().filter(changes_code).map(DiffOp::old_range);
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

/// Where the finding of a fixed bug stands, and where its right function and line stand among its
/// places. All count from 0.
struct Ranks {
    finding: usize,
    function: Option<usize>,
    line: Option<usize>,
}

/// Hunts the program before the fix in `folder`, and prints its row.
fn ranks(folder: &Path, hunter: &Hunter) -> Option<Ranks> {
    let name = folder.file_name().unwrap_or_default().to_string_lossy();
    let project = name.split('-').next().unwrap_or_default();
    let [before, after] = ["before", "after"].map(|stem| {
        let source =
            entries(folder).into_iter().find(|path| path.file_stem() == Some(stem.as_ref()));
        source.unwrap_or_else(|| panic!("{name} has no source `{stem}`"))
    });
    let hunt = hunter.full(project.parse().expect("its name starts with a project"), &before);
    let [old, new] = [&before, &after].map(|source| passes(source, project, &hunt.findings));
    let (all, seconds) = (hunt.findings.len(), hunt.seconds);
    let Some(finding) = (0..all).find(|&index| !old[index] && new[index]) else {
        println!("| {name} | none of {all} | | | {seconds:.1} | |");
        return None;
    };
    let Finding { places, summary, .. } = &hunt.findings[finding];
    let (lines, source) = (lines_of_the_bug(folder, &before, &after), source(&before));
    let function = places.iter().position(|place| {
        function_of(place, &source).is_some_and(|own| lines.iter().any(|line| own.contains(line)))
    });
    let line =
        places.iter().position(|place| lines.iter().any(|&line| place.line.abs_diff(line) <= NEAR));
    let cells = [(Some(finding), all), (function, places.len()), (line, places.len())].map(
        |(rank, count)| {
            format!("{} of {count}", rank.map_or("none".into(), |rank| (rank + 1).to_string()))
        },
    );
    println!("| {name} | {} | {seconds:.1} | {summary} |", cells.join(" | "));
    Some(Ranks { finding, function, line })
}

pub fn report(folder: &Path, hunter: &Hunter) {
    println!(
        "\n| Fix | Rank | Function | Line | Seconds | Finding |\n| --- | --- | --- | --- | --- | --- |"
    );
    let fixes: Vec<_> = entries(folder).into_iter().filter(|path| path.is_dir()).collect();
    let found: Vec<_> = fixes.iter().filter_map(|folder| ranks(folder, hunter)).collect();
    let of_found =
        |holds: fn(&&Ranks) -> bool| share(found.iter().filter(holds).count(), found.len());
    table(
        &format!("{}: real fixes, seed {}", hunter.name, hunter.seed),
        &[
            ("Bugs found", share(found.len(), fixes.len())),
            ("Of those, in the first three findings", of_found(|one| one.finding < 3)),
            ("The right function first", of_found(|one| one.function == Some(0))),
            ("The right function among the places", of_found(|one| one.function.is_some())),
            ("The right line among the places", of_found(|one| one.line.is_some())),
        ],
    );
}
