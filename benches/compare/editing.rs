//! How soon `hunt --watch` has news on a terminal, beside a bare `g++` of the same file.

use std::fs;
use std::path::Path;
use std::process::Command;
use std::thread;
use std::time::{Duration, Instant};

use rexpect::session::{PtySession, spawn_command};

use crate::measure::{heading, row};

const SOURCE: &str = include_str!("../scoreboard/interpreter.cpp");
const BUG: [&str; 2] = ["unexpected token", "unexpected tokne"];
const ROUNDS: usize = 5;
const PATIENCE: Duration = Duration::from_secs(120);

/// The seconds from `start` until `text` is on the screen.
fn until(terminal: &mut PtySession, text: &str, start: Instant) -> f64 {
    // Left to wait, `exp_string` would look only ten times a second.
    while terminal.exp_string(text).is_err() {
        assert!(start.elapsed() < PATIENCE, "`{text}` never came");
        thread::sleep(Duration::from_millis(2));
    }
    start.elapsed().as_secs_f64()
}

/// The seconds of a bare compile, from the end of compiling to the first finding, and from an edit
/// to the news that it is fixed.
fn round(project: u8, source: &Path) -> [f64; 3] {
    let right = SOURCE.replace("atoi(words[1])", &project.to_string());
    fs::write(source, right.replace(BUG[0], BUG[1])).expect("a scratch file");
    let start = Instant::now();
    let built = Command::new("g++").arg(source).arg("-o").arg(source.with_extension("")).status();
    assert!(built.expect("g++ is installed").success());
    let bare = start.elapsed().as_secs_f64();

    let mut hunt = Command::new("sh");
    hunt.args([
        "-c",
        "stty rows 60 cols 100 && exec \"$@\"",
        "sh",
        env!("CARGO_BIN_EXE_ourscheme"),
    ]);
    hunt.args(["hunt", "--watch", "--lang", "en", "--project", &project.to_string()]).arg(source);
    hunt.env("TERM", "xterm");
    let mut terminal = spawn_command(hunt, Some(0)).expect("a terminal");
    terminal.process_mut().set_kill_timeout(None);
    let start = Instant::now();
    let compiled = until(&mut terminal, "starting the program", start);
    let first = until(&mut terminal, "tokne", start) - compiled;
    until(&mut terminal, "Waiting", start);

    let start = Instant::now();
    fs::write(source, right).expect("a scratch file");
    [bare, first, until(&mut terminal, "Fixed: 1", start)]
}

pub fn editing(scratch: &Path) {
    heading(&["project", "`g++`, s", "first finding, s", "checked after an edit, s", "÷ `g++`"]);
    for project in 1..=4 {
        let rounds = [(); ROUNDS].map(|()| round(project, &scratch.join("main.cpp")));
        let [bare, first, again] = [0, 1, 2]
            .map(|index| rounds.iter().map(|one| one[index]).fold(f64::INFINITY, f64::min));
        let figures = [bare, first, again, again / bare].map(|figure| format!("{figure:.2}"));
        row(&[&[project.to_string()], &figures[..]].concat());
    }
}
