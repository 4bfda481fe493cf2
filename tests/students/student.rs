//! The programs that stand in for a student's interpreter.

use std::io::{self, Write};
use std::process::{self, Command};
use std::time::Duration;

use crate::reference::{self, Fault, Project};

pub fn play(role: &[String]) {
    let role: Vec<_> = role.iter().map(String::as_str).collect();
    let input = || io::read_to_string(io::stdin()).unwrap();
    let answers = |project: &str, faults: &[Fault], input: &str| {
        reference::session(Project(project.parse().unwrap()), faults, input).unwrap()
    };
    match role[..] {
        ["right", project] => print!("{}", answers(project, &[], &input())),
        ["wrong", project, ref names @ ..] => {
            let named = Fault::ALL.iter().chain(Fault::OTHERS).map(|&(fault, ..)| fault);
            let faults: Vec<_> =
                named.filter(|fault| names.contains(&&*format!("{fault:?}"))).collect();
            assert_eq!(faults.len(), names.len());
            print!("{}", answers(project, &faults, &input()));
        }
        // It is a right program for Project 1 until it has given so many answers.
        ["after", count, then] => {
            let output = answers("1", &[], &input());
            let Some((end, _)) = output.match_indices("\n> ").nth(count.parse().unwrap()) else {
                return print!("{output}");
            };
            print!("{}", &output[..end + "\n> ".len()]);
            io::stdout().flush().unwrap();
            let mut hoard = Vec::new();
            loop {
                match then {
                    "hoards" => hoard.push(vec![1_u8; 1 << 20]),
                    _ => std::hint::spin_loop(),
                }
                std::hint::black_box(&hoard);
            }
        }
        ["repeats-the-end"] => {
            let output = answers("1", &[], &input());
            print!(
                "{}",
                output.replace("encountered\nThanks for using OurScheme!", "encountered\n")
            );
            let line = b"\n> ERROR (no more input) : END-OF-FILE encountered\n".repeat(100);
            while output.contains("END-OF-FILE") && io::stdout().write_all(&line).is_ok() {}
        }
        ["slowly", ref rest @ ..] => {
            std::thread::sleep(Duration::from_millis(500));
            play(&rest.iter().map(|&word| word.into()).collect::<Vec<_>>());
        }
        ["hangs-after-the-banner"] => {
            println!("Welcome to OurScheme!");
            sleep();
        }
        ["does-not-start"] => {
            eprintln!("cannot open libstdc++-6.dll");
            process::exit(1);
        }
        ["throws"] => {
            eprintln!("Exception in thread \"main\" java.lang.StackOverflowError");
            (0..1024).for_each(|_| eprintln!("\tat Main.eval(Main.java:7)"));
            process::exit(1);
        }
        ["untidy", project] => {
            print!("{}\n\n", answers(project, &[], &input()).replace('\n', " \r\n"))
        }
        ["crashes-on", word] | ["hangs-on", word] => {
            let input = input();
            print!("{}", answers("2", &[], &input));
            io::stdout().flush().unwrap();
            if input.contains(word) {
                eprintln!("null pointer");
                if role[0] == "crashes-on" {
                    process::exit(3)
                }
                loop {
                    std::hint::spin_loop()
                }
            }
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
