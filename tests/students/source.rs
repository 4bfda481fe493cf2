//! Interpreters that are given as source, and built with the real compilers.

use libtest_mimic::Trial;

use crate::command;
use crate::folder::{Folder, SUM, THREE};
use crate::tools::needing;

pub fn tests() -> Vec<Trial> {
    let built = PROGRAMS.map(|(name, compiler, source)| {
        let trial = crate::test(format!("source::builds_and_runs::{name}"), move || {
            builds_and_runs(name, source)
        });
        needing(&[compiler], vec![trial])
    });
    let others = tests!["source": a_missing_compiler_is_named, a_program_in_this_folder_is_found];
    built.into_iter().flatten().chain(others).collect()
}

/// Each adds the two digits of `(+ a b)` after the test number.
pub const PROGRAMS: [(&str, &str, &str); 4] = [
    (
        "main.cpp",
        "g++",
        r#"#include <iostream>
int main() { int n, a, b; char c; std::cin >> n >> c >> c >> a >> b;
  std::cout << "Welcome to OurScheme!\n\n> " << a + b << "\n\n> \nThanks for using OurScheme!"; }"#,
    ),
    (
        "main.c",
        "gcc",
        r#"#include <stdio.h>
int main(void) { int a, b; scanf("%*d (+ %d %d", &a, &b);
  printf("Welcome to OurScheme!\n\n> %d\n\n> \nThanks for using OurScheme!", a + b); return 0; }"#,
    ),
    (
        "10827101.java",
        "javac",
        r#"package course;
public class Main { public static void main(String[] words) throws Exception { byte[] in = System.in.readAllBytes();
  System.out.print("Welcome to OurScheme!\n\n> " + (in[5] + in[7] - 96) + "\n\n> \nThanks for using OurScheme!"); } }"#,
    ),
    (
        "main.py",
        "python3",
        r#"input(); line = input()
print(f"Welcome to OurScheme!\n\n> {int(line[3]) + int(line[5])}\n\n> \nThanks for using OurScheme!")"#,
    ),
];

fn with_source(name: &str, source: &str) -> Folder {
    let other = SUM.replace('2', "5");
    Folder::with(&[
        ("a.in", SUM.as_bytes()),
        ("a.out", THREE.as_bytes()),
        ("b.in", other.as_bytes()),
        (name, source.as_bytes()),
    ])
}

fn builds_and_runs(name: &str, source: &str) {
    let folder = with_source(name, source);
    let (status, text) = folder.grade(&["--project", "2", "--", name], &[]);
    assert!(status == 0 && text.ends_with("2 passed, 0 failed\n"), "{text}");
    assert_eq!(folder.path().read_dir().unwrap().count(), 4);

    let broken = with_source(name, &format!("{source}\n)("));
    assert_eq!(broken.verdict(&["--", name], &[]), "compile-error");
    let (status, text) = broken.run(&["hunt", "--project", "1", "--", name], &[]);
    assert!(
        status == 1 && text.starts_with("The program does not compile:\n") && text.contains(")("),
        "{text}"
    );
}

fn a_missing_compiler_is_named() {
    let folder = with_source("main.cpp", "");
    let output = command(&["grade", "a.in", "--", "main.cpp"], &[])
        .current_dir(folder.path())
        .env("CXX", "no-such-compiler")
        .output()
        .unwrap();
    let text = String::from_utf8(output.stdout).unwrap();
    assert!(
        output.status.code() == Some(2)
            && text.contains("no-such-compiler")
            && text.contains("no-compiler a.in"),
        "{text}"
    );
}

fn a_program_in_this_folder_is_found() {
    let folder = with_source("notes", "");
    let mine = folder.path().join("mine").with_extension(std::env::consts::EXE_EXTENSION);
    // A copy could still be open for writing in a child that another test is starting.
    #[cfg(unix)]
    std::os::unix::fs::symlink(env!("CARGO_BIN_EXE_ourscheme"), mine).unwrap();
    #[cfg(not(unix))]
    std::fs::copy(env!("CARGO_BIN_EXE_ourscheme"), mine).unwrap();
    assert_eq!(folder.verdict(&["--", "mine", "--strict"], &[]), "pass");
}
