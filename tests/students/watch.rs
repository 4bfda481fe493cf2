//! `hunt --watch`, and what Ctrl-C does to a hunt.

use std::fs;
use std::io::{BufRead, BufReader, Lines};
use std::process::{Child, ChildStdout, Command, Stdio};

use libtest_mimic::Trial;

use crate::folder::Folder;
use crate::places::CPP;
use crate::signals::{eventually, send};
use crate::{command, slow};

pub fn tests() -> Vec<Trial> {
    slow(tests!["watch": each_save_is_checked, an_interrupted_hunt_says_what_it_knows])
}

fn start(mut hunt: Command, folder: &Folder) -> (Child, Lines<BufReader<ChildStdout>>) {
    hunt.current_dir(folder.path()).stdin(Stdio::null()).stdout(Stdio::piped());
    let mut child = hunt.spawn().unwrap();
    let lines = BufReader::new(child.stdout.take().unwrap()).lines();
    (child, lines)
}

fn each_save_is_checked() {
    let wrong = CPP.replace("%.3f", "%.2f");
    let folder = Folder::with(&[("main.cpp", wrong.as_bytes())]);
    let arguments =
        ["hunt", "--project", "1", "--sessions", "1", "--no-places", "--watch", "main.cpp"];
    let (mut child, mut lines) = start(command(&arguments, &[]), &folder);
    let mut round = || {
        let own =
            lines.by_ref().map(Result::unwrap).take_while(|line| !line.starts_with("Waiting"));
        own.collect::<Vec<_>>().join(" ")
    };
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
    assert!(fixed.contains("Fixed since the last run: 1."), "{fixed}");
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
