//! `grade --class`, beside only compiling the submissions and running them on the cases.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use crate::measure::{heading, row};

const SUBMISSIONS: usize = 40;
const OURSCHEME: &str = env!("CARGO_BIN_EXE_ourscheme");

/// It costs about as much to compile as a small interpreter, and hands the work to ours.
const SOURCE: &str = r#"#include <bits/stdc++.h>
#include <unistd.h>
int main() { execl(PROGRAM, "", "--strict", "--project", "PROJECT", (char *) 0); }"#;

fn entries(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path())
}

fn run(command: &mut Command) {
    let status = command.stdout(Stdio::null()).stderr(Stdio::null()).status();
    assert!(matches!(status.expect("it starts").code(), Some(0 | 1)), "{command:?}");
}

fn seconds(work: impl FnOnce()) -> f64 {
    let start = Instant::now();
    work();
    start.elapsed().as_secs_f64()
}

pub fn class(scratch: &Path) {
    let cases = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/cases");
    let is_input = |path: &PathBuf| path.extension().is_some_and(|extension| extension == "in");
    let inputs: Vec<_> =
        entries(&cases).flat_map(|folder| entries(&folder)).filter(is_input).collect();
    if inputs.is_empty() {
        return println!("Left out: it needs the course's cases.");
    }
    let folder = scratch.join("class");
    fs::create_dir_all(&folder).expect("a scratch folder");
    for number in 0..SUBMISSIONS {
        // Each is for one project, so it fails the cases of others, and those must be explained.
        let project = (number % 4 + 1).to_string();
        let source =
            SOURCE.replace("PROGRAM", &format!("{OURSCHEME:?}")).replace("PROJECT", &project);
        fs::write(folder.join(format!("{number}.cpp")), source).expect("a scratch file");
    }

    let bare = seconds(|| {
        let program = scratch.join("submission");
        for source in entries(&folder) {
            run(Command::new("g++").arg(source).arg("-o").arg(&program));
            for input in &inputs {
                run(Command::new(&program).stdin(File::open(input).expect("a case")));
            }
        }
    });
    let graded = seconds(|| {
        run(Command::new(OURSCHEME)
            .args(["grade", "--jobs", "1", "--class"])
            .args([&folder, &cases]));
    });
    heading(&["submissions", "cases", "compiling and running, s", "`grade --class`, s", "ratio"]);
    row(&[
        SUBMISSIONS.to_string(),
        inputs.len().to_string(),
        format!("{bare:.1}"),
        format!("{graded:.1}"),
        format!("{:.2}", graded / bare),
    ]);
}
