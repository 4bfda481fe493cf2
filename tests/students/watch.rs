//! `hunt --watch`, and what Ctrl-C does to a hunt.

use std::fs;
use std::io::{BufRead, BufReader, Lines};
use std::os::unix::fs::PermissionsExt;
use std::process::{Child, ChildStdout, Command, Stdio};

use libtest_mimic::Trial;

use crate::command;
use crate::folder::Folder;
use crate::places::CPP;
use crate::signals::{eventually, send};
use crate::tools::needing;

pub fn tests() -> Vec<Trial> {
    let built = tests!["watch": each_save_is_checked, an_included_file_may_have_any_name_and_place];
    let others = tests!["watch": an_exe_runs_from_a_copy, an_interrupted_hunt_says_what_it_knows];
    needing(&["g++"], built).into_iter().chain(others).collect()
}

fn start(mut hunt: Command, folder: &Folder) -> (Child, Lines<BufReader<ChildStdout>>) {
    hunt.current_dir(folder.path()).stdin(Stdio::null()).stdout(Stdio::piped());
    let mut child = hunt.spawn().unwrap();
    let lines = BufReader::new(child.stdout.take().unwrap()).lines();
    (child, lines)
}

/// All that the next hunt prints, on one line.
fn next_round(lines: &mut Lines<BufReader<ChildStdout>>) -> String {
    let own = lines.map(Result::unwrap).take_while(|line| !line.starts_with("Waiting"));
    own.collect::<Vec<_>>().join(" ")
}

fn an_included_file_may_have_any_name_and_place() {
    let folder = Folder::with(&[
        ("one/main.cpp", b"#include \"../common/c.h\"\nint main() {}\n"),
        ("common/c.h", b"#include \"part.inl\"\n"),
        ("common/part.inl", b"#error first\n"),
    ]);
    let hunt = command(&["hunt", "--project", "1", "--watch", "one/main.cpp"], &[]);
    let (mut child, mut lines) = start(hunt, &folder);
    let mut rounds = vec![next_round(&mut lines)];
    for (file, text) in [("common/part.inl", "#error second\n"), ("common/c.h", "#error third\n")] {
        fs::write(folder.path().join(file), text).unwrap();
        rounds.push(next_round(&mut lines));
    }
    send("INT", &child);
    child.wait().unwrap();
    let mut pairs = rounds.iter().zip(["#error first", "#error second", "#error third"]);
    assert!(pairs.all(|(round, error)| round.contains(error)), "{rounds:?}");
}

fn an_exe_runs_from_a_copy() {
    let folder = Folder::with(&[("mine.exe", b"#!/bin/sh\necho \"$0\" >started-as\n")]);
    let program = folder.path().join("mine.exe");
    fs::set_permissions(&program, PermissionsExt::from_mode(0o755)).unwrap();
    let hunt = command(&["hunt", "--project", "1", "--watch", "mine.exe"], &[]);
    let (mut child, mut lines) = start(hunt, &folder);
    next_round(&mut lines);
    send("INT", &child);
    child.wait().unwrap();
    let name = fs::read_to_string(folder.path().join("started-as")).unwrap();
    assert!(name.contains("/ourscheme-") && name.ends_with("/mine.exe\n"), "{name}");
}

fn each_save_is_checked() {
    let wrong = CPP.replace("%.3f", "%.2f");
    let folder = Folder::with(&[("main.cpp", wrong.as_bytes())]);
    let arguments =
        ["hunt", "--project", "1", "--sessions", "1", "--no-places", "--watch", "main.cpp"];
    let (mut child, mut lines) = start(command(&arguments, &[]), &folder);
    let mut round = || next_round(&mut lines);
    let [source, new] = ["main.cpp", "new"].map(|name| folder.path().join(name));

    let first = round();
    fs::write(&source, "int main(").unwrap();
    let broken = round();
    fs::write(&new, CPP).and_then(|()| fs::rename(&new, &source)).unwrap();
    let fixed = round();
    send("INT", &child);
    assert_eq!(child.wait().unwrap().code(), Some(0));
    assert!(
        first.contains("1. print-float") && broken.contains("does not compile"),
        "{first}{broken}"
    );
    assert!(fixed.contains("Fixed: 1."), "{fixed}");
}

fn an_interrupted_hunt_says_what_it_knows() {
    let folder = Folder::with(&[]);
    let hunt = command(&["hunt", "--project", "1", "--timeout", "60"], &["locks", "lock"]);
    let (mut child, mut lines) = start(hunt, &folder);
    assert!(eventually(|| folder.path().join("lock").exists()));
    send("INT", &child);
    assert!(lines.next().unwrap().unwrap().contains("incomplete"));
    assert_eq!(child.wait().unwrap().code(), Some(2));
}
