//! The programs that stand in for a student's interpreter.

use std::io::{self, Write};
use std::process::{self, Command};
use std::time::Duration;

use crate::reference::{self, Fault, Project};

pub fn play(role: &[String]) {
    let role: Vec<_> = role.iter().map(String::as_str).collect();
    let input = || io::read_to_string(io::stdin()).unwrap();
    let answers = |project: &str, fault, input: &str| {
        reference::session(Project(project.parse().unwrap()), fault, input).unwrap()
    };
    match role[..] {
        ["right", project] => print!("{}", answers(project, None, &input())),
        ["wrong", project, name] => {
            let (fault, _) =
                Fault::ALL.iter().find(|(fault, _)| format!("{fault:?}") == name).unwrap();
            print!("{}", answers(project, Some(*fault), &input()));
        }
        ["untidy", project] => {
            print!("{}\n\n", answers(project, None, &input()).replace('\n', " \r\n"))
        }
        ["crashes-on", word] | ["hangs-on", word] => {
            let input = input();
            print!("{}", answers("2", None, &input));
            io::stdout().flush().unwrap();
            if input.contains(word) {
                eprintln!("null pointer");
                if role[0] == "crashes-on" { process::exit(3) } else { sleep() }
            }
        }
        ["logs", file] => {
            let input = input();
            let output = answers("4", None, &input);
            print!("{output}");
            writeln!(std::fs::File::options().append(true).open(file).unwrap(), "{input}{output}")
                .unwrap();
        }
        ["floods"] => while io::stdout().write_all(&[b'x'; 4096]).is_ok() {},
        ["prints", text] => print!("{text}"),
        // Writes a lot before it reads anything.
        ["blurts"] => {
            io::stderr().write_all(&[b'e'; 500_000]).unwrap();
            print!("{}", "x".repeat(500_000));
            print!("{}", input().len());
        }
        // Leaves a child behind, which holds the pipes and locks `file` for as long as it lives.
        ["forks", file, then] => {
            let mut child = Command::new(std::env::current_exe().unwrap())
                .args(["student", "locks", file])
                .spawn()
                .unwrap();
            while std::fs::read(file).unwrap_or_default().is_empty() {
                std::thread::sleep(Duration::from_millis(5));
            }
            if then == "exits" {
                process::exit(0);
            }
            child.wait().unwrap();
        }
        ["locks", file] => {
            let mut file = std::fs::File::create(file).unwrap();
            file.lock().unwrap();
            file.write_all(b"locked").unwrap();
            sleep();
        }
        _ => panic!("no such role: {role:?}"),
    }
}

fn sleep() {
    std::thread::sleep(Duration::from_secs(300));
}
