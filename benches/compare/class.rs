//! `grade --class --out`, beside only compiling the submissions and running them on the tests.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::thread;
use std::time::{Duration, Instant};

use crate::measure::{heading, row};

const SUBMISSIONS: usize = 60;
const OURSCHEME: &str = env!("CARGO_BIN_EXE_ourscheme");
const SOURCE: &str = include_str!("../scoreboard/interpreter.cpp");
/// The submissions take turns to have none of these, or one. Each fails tests that `grade` must explain.
const BUGS: [[&str; 2]; 3] = [
    ["LET format", "let format"],
    ["3, node->real", "2, node->real"],
    ["name == \"cdr\"", "name == \"cdx\""],
];

fn entries(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path())
}

fn run(command: &mut Command) {
    command.stdout(Stdio::null()).stderr(Stdio::null()).status().expect("it starts");
}

fn write_class(folder: &Path, count: usize) {
    fs::create_dir_all(folder).expect("a scratch folder");
    for number in 0..count {
        let mut source = SOURCE.replace("atoi(words[1])", "3");
        if let Some([right, wrong]) = BUGS.get(number % (BUGS.len() + 1)) {
            assert!(source.contains(right), "{right}");
            source = source.replace(right, wrong);
        }
        // A student's program is longer. Its compiling takes between the time with this header and without.
        let header = if number % 2 == 0 { "#include <bits/stdc++.h>" } else { "" };
        let source = format!("{header}\nint student = {number};\n{source}");
        fs::write(folder.join(format!("{number}.cpp")), source).expect("a scratch file");
    }
}

fn bare(class: &Path, tests: &Path) -> f64 {
    let (start, program) = (Instant::now(), class.with_file_name("submission"));
    for source in entries(class) {
        run(Command::new("g++").arg(source).arg("-o").arg(&program));
        for input in entries(tests).filter(|path| path.extension().is_some_and(|own| own == "in")) {
            run(Command::new(&program).stdin(File::open(input).expect("a test")));
        }
    }
    start.elapsed().as_secs_f64()
}

/// Its seconds, and on Linux its own peak in MiB. The system's figure would be that of the compiler.
fn graded(class: &Path, tests: &Path, out: &Path, flags: &[&str]) -> (f64, f64) {
    let mut grade = Command::new(OURSCHEME);
    grade.args(["grade", "--project", "3", "--jobs", "1"]).args(flags).arg(tests);
    grade
        .arg("--class")
        .arg(class)
        .arg("--out")
        .arg(out)
        .stdout(Stdio::null())
        .stderr(Stdio::null());
    let (start, mut child, mut peak) =
        (Instant::now(), grade.spawn().expect("it starts"), f64::NAN);
    while child.try_wait().expect("it runs").is_none() {
        let status = fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap_or_default();
        let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.strip_suffix("kB"));
        peak =
            line.and_then(|size| size.trim().parse().ok()).map_or(peak, |size: f64| size / 1024.0);
        thread::sleep(Duration::from_millis(5));
    }
    assert_eq!(child.wait().expect("it has ended").code(), Some(1), "{grade:?}");
    (start.elapsed().as_secs_f64(), peak)
}

pub fn class(scratch: &Path) {
    let folder = tempfile::tempdir_in(scratch).expect("a scratch folder");
    let [tests, class, few] = ["tests", "class", "few"].map(|name| folder.path().join(name));
    run(Command::new(OURSCHEME)
        .args(["exam", "--project", "3", "--seed", "1", "--out"])
        .arg(&tests));
    write_class(&class, SUBMISSIONS);
    write_class(&few, SUBMISSIONS / 10);
    let bare = bare(&class, &tests);
    heading(&["run", "seconds", "÷ bare", "MiB"]);
    row(&["bare compiling and running".into(), format!("{bare:.1}"), String::new(), String::new()]);
    let measure = |title: &str, class: &Path, out: &str, flags: &[&str]| {
        let (seconds, peak) = graded(class, &tests, &folder.path().join(out), flags);
        row(&[
            title.into(),
            format!("{seconds:.2}"),
            format!("{:.3}", seconds / bare),
            format!("{peak:.0}"),
        ]);
    };
    measure("the marks", &class, "all", &["--no-places"]);
    measure("the same again", &class, "all", &["--no-places"]);
    measure("the marks of a tenth of the class", &few, "part", &["--no-places"]);
    measure("the places for that tenth", &few, "part", &[]);
}
