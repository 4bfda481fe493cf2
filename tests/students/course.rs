//! `grade --class --out`: the grade book, the feedback, and what a second run leaves undone.

use std::fs;

use libtest_mimic::Trial;
use serde_json::{Value, json};

use crate::command;
use crate::folder::Folder;
use crate::tools::needing;

pub fn tests() -> Vec<Trial> {
    let mut tests = tests!["course":
        a_problem_gives_its_points_only_if_all_its_tests_pass,
        feedback_has_nothing_of_a_hidden_test,
        a_second_run_does_only_what_changed,
        the_assistant_is_told_of_a_better_file_and_can_choose_it,
        copies_are_noted_and_sources_are_written_in_utf_8,
        a_program_in_a_text_file_has_a_row,
        a_missing_compiler_gives_no_zero,
        a_file_that_cannot_be_replaced_loses_nothing,
        files_that_are_not_ours_are_left_alone,
        names_stay_text_in_the_index,
        results_of_version_1_open,
        unset_memory_is_the_reason_and_the_compiler_is_named,
    ];
    #[cfg(unix)]
    tests.extend(tests!["course": an_interrupted_run_keeps_what_is_done]);
    needing(&["g++", "python3"], tests)
}

/// A right program for Project 1, as long as each line has one plain atom. `EXTRA` is where a test
/// adds a line, which sees the atom as `word`.
const ATOMS: &str = r#"import sys
print("Welcome to OurScheme!")
for word in sys.stdin.read().split()[1:-1]:
    EXTRA
    print("\n> " + word)
print("\n> \nThanks for using OurScheme!", end="")
"#;
const TESTS: [(&str, &str); 4] =
    [("01-1", "apple"), ("01-3", "pear"), ("02-1", "plum"), ("02-3", "secret 7654321 nil")];

pub fn program(extra: &str) -> String {
    ATOMS.replace("EXTRA", extra)
}

pub fn write(folder: &Folder, name: &str, bytes: impl AsRef<[u8]>) {
    let path = folder.path().join(name);
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    fs::write(path, bytes).unwrap();
}

pub fn read(folder: &Folder, name: &str) -> String {
    fs::read_to_string(folder.path().join(name)).unwrap()
}

/// Each submission is a name, and what its program has for `EXTRA`.
pub fn course(submissions: &[(&str, &str)]) -> Folder {
    let folder = Folder::with(&[]);
    for (name, words) in TESTS {
        write(
            &folder,
            &format!("tests/{name}.in"),
            format!("1\n{}\n(exit)\n", words.replace(' ', "\n")),
        );
    }
    submissions
        .iter()
        .for_each(|(name, extra)| write(&folder, &format!("class/{name}"), program(extra)));
    folder
}

pub fn grading(folder: &Folder, flags: &[&str]) -> std::process::Command {
    let usual = ["grade", "--project", "1", "--class", "class", "--out", "out", "tests"];
    let mut grade = command(&[&usual, flags].concat(), &[]);
    grade.current_dir(folder.path());
    grade
}

/// The status, and stderr on one line.
pub fn outcome(mut grade: std::process::Command) -> (i32, String) {
    let output = grade.output().unwrap();
    let said = String::from_utf8(output.stderr).unwrap();
    (output.status.code().unwrap(), said.split_whitespace().collect::<Vec<_>>().join(" "))
}

pub fn grade(folder: &Folder, flags: &[&str]) -> (i32, String) {
    outcome(grading(folder, flags))
}

/// The rows of the grade book, without their notes.
pub fn scores(folder: &Folder) -> Vec<String> {
    let row = |line: &str| Vec::from_iter(line.split(',').take(4)).join(",");
    read(folder, "out/scores.csv").lines().skip(1).map(row).collect()
}

fn a_problem_gives_its_points_only_if_all_its_tests_pass() {
    let folder = course(&[("007/main.py", "pass"), ("b.py", "word = word.replace('pear', 'x')")]);
    assert_eq!(grade(&folder, &[]).0, 1);
    assert_eq!(
        read(&folder, "out/scores.csv"),
        "\u{feff}submission,1,2,total,notes\r\n'007,1,1,2,\r\nb.py,0,1,1,\r\n"
    );
    for flags in [&["--points", "40,59.5"][..], &[]] {
        grade(&folder, flags);
        assert_eq!(scores(&folder), ["'007,40,59.5,99.5", "b.py,0,59.5,59.5"]);
    }
    let (status, said) = grade(&folder, &["--points", "1,2,3"]);
    assert!(status == 2 && said.contains("problems is 2"), "{said}");
    write(&folder, "tests/extra.in", "1\n2\n(exit)\n");
    assert!(grade(&folder, &[]).1.contains("give no points"));
}

fn feedback_has_nothing_of_a_hidden_test() {
    let folder = course(&[
        ("echoes.py", "word = word + '!' if len(word) > 4 else word"),
        ("dies.py", "len(word) < 7 or sys.exit(word)"),
        ("nil.py", "word = word.replace('nil', '()')"),
    ]);
    let feedback = |name: &str| read(&folder, &format!("out/feedback/{name}.html"));
    grade(&folder, &[]);
    for page in ["echoes.py", "dies.py", "nil.py"].map(feedback) {
        assert!(page.contains(r#"<td>02-3.in</td><td class="fail">fail</td>"#), "{page}");
        assert!(
            !["secret", "7654", "4321", "pear"].iter().any(|word| page.contains(word)),
            "{page}"
        );
    }
    assert!(
        feedback("echoes.py").contains("finding-1") && !feedback("dies.py").contains("finding-1")
    );
    assert!(feedback("nil.py").contains("Check the rule <code>print-nil</code>"));
    grade(&folder, &["--hidden", "none"]);
    assert!(feedback("dies.py").contains("finding-1"));
    for flags in [&["--hidden", "all"][..], &[]] {
        grade(&folder, flags);
        assert!(!feedback("echoes.py").contains("finding-1"));
    }
}

fn a_second_run_does_only_what_changed() {
    let (folder, logs) = (course(&[]), Folder::with(&[("log", b"")]));
    let logging = |name: &str| {
        program(&format!("open({:?}, 'a').write('{name}:' + word + ' ')", logs.path().join("log")))
    };
    let runs = |flags: &[&str]| {
        write(&logs, "log", "");
        assert_eq!(grade(&folder, flags).0, 0);
        read(&logs, "log")
    };
    ["a", "b"].iter().for_each(|name| write(&folder, &format!("class/{name}.py"), logging(name)));
    assert!(runs(&[]).contains("b:plum"));
    assert_eq!(runs(&[]), "");
    write(&folder, "tests/01-1.in", "1\nfig\n(exit)\n");
    assert_eq!(runs(&["--jobs", "1"]), "a:fig b:fig ");
    write(&folder, "class/b.py", logging("c"));
    assert_eq!(runs(&[]), "c:fig c:pear c:plum c:secret c:7654321 c:nil ");
    fs::remove_file(folder.path().join("out/feedback/a.py.html")).unwrap();
    assert_eq!(runs(&["--format", "json"]), "");
    assert!(read(&folder, "out/feedback/a.py.html").contains("Report on a.py"));
    fs::remove_file(folder.path().join("class/a.py")).unwrap();
    assert_eq!((runs(&[]), scores(&folder).len()), (String::new(), 1));
    assert!(!folder.path().join("out/sources/a.py").exists());
}

fn the_assistant_is_told_of_a_better_file_and_can_choose_it() {
    let folder = course(&[("s/main.py", "word = 'x'"), ("s/v2/final.py", "pass")]);
    let (_, said) = grade(&folder, &[]);
    assert!(
        said.contains("v2/final.py passes 4") && said.contains("--choose s=v2/final.py"),
        "{said}"
    );
    assert_eq!(scores(&folder), ["s,0,0,0"]);
    assert!(grade(&folder, &["--choose", "s=v3.py"]).1.contains("it has: main.py, v2/final.py"));
    for flags in [&["--choose", "s=v2/final.py"][..], &[]] {
        assert_eq!((grade(&folder, flags).0, scores(&folder)), (0, vec!["s,1,1,2".into()]));
    }
    assert!(!folder.path().join("out/sources/s/main.py").exists());
    fs::remove_dir_all(folder.path().join("class/s/v2")).unwrap();
    assert!(grade(&folder, &[]).1.contains("no longer there"));
    assert!(!grade(&folder, &["--choose", "s="]).1.contains("no longer there"));
}

fn copies_are_noted_and_sources_are_written_in_utf_8() {
    let folder = course(&[("a.py", "pass"), ("c.py", "word += ''")]);
    write(
        &folder,
        "class/b/mine.py",
        [b"# \xA4\xA4\xA4\xE5\r\n\r\n", program("pass").replace('\n', "\r\n").as_bytes()].concat(),
    );
    let output = grading(&folder, &["--format", "json"]).output().unwrap();
    let results: Value = serde_json::from_slice(&output.stdout).unwrap();
    let copies = [0, 1, 2].map(|index| results["submissions"][index]["copies"].clone());
    assert_eq!(copies, [json!(["b"]), json!(["a.py"]), json!([])]);
    assert!(read(&folder, "out/scores.csv").contains("the same program as b."));
    assert!(read(&folder, "out/sources/b/mine.py").starts_with("# 中文\n"));
}

fn a_program_in_a_text_file_has_a_row() {
    let folder = course(&[("2.txt", "pass")]);
    write(&folder, "class/1.txt", crate::places::CPP);
    write(&folder, "class/notes.txt", "Please include main() in your program.");
    assert_eq!(
        (grade(&folder, &[]).0, scores(&folder)),
        (0, vec!["1.txt,1,1,2".into(), "2.txt,1,1,2".into()])
    );
    assert_eq!(read(&folder, "out/sources/1.txt/1.cpp"), crate::places::CPP);
}

fn a_missing_compiler_gives_no_zero() {
    let folder = course(&[("a.py", "pass")]);
    let mut without = grading(&folder, &[]);
    without.env("PYTHON", "no-such-python");
    assert_eq!((outcome(without).0, scores(&folder)), (2, vec!["a.py,,,".into()]));
    assert_eq!((grade(&folder, &[]).0, scores(&folder)), (0, vec!["a.py,1,1,2".into()]));
    assert!(read(&folder, "out/index.html").contains("Python 3"));
}

/// A folder in its place stands for a file that Excel holds open.
fn a_file_that_cannot_be_replaced_loses_nothing() {
    let folder = course(&[("a.py", "pass")]);
    write(&folder, "out/.ourscheme/lock", "");
    write(&folder, "out/scores.csv/held", "");
    let (status, said) = grade(&folder, &[]);
    assert!(status == 2 && said.contains("scores-new.csv"), "{said}");
    assert!(read(&folder, "out/scores-new.csv").contains("a.py,1,1,2"));
    fs::remove_dir_all(folder.path().join("out/scores.csv")).unwrap();
    assert_eq!((grade(&folder, &[]).0, scores(&folder)), (0, vec!["a.py,1,1,2".into()]));
    assert!(!folder.path().join("out/scores-new.csv").exists());
}

fn files_that_are_not_ours_are_left_alone() {
    let folder = course(&[("a.py", "pass")]);
    write(&folder, "out/scores.csv", "mine");
    assert_eq!((grade(&folder, &[]).0, read(&folder, "out/scores.csv")), (2, "mine".into()));
    assert_eq!(
        folder
            .run(
                &["grade", "--project", "1", "--class", "class", "--out", "class/out", "tests"],
                &[]
            )
            .0,
        2
    );
    assert!(!folder.path().join("class/out").exists());
}

fn names_stay_text_in_the_index() {
    let folder = course(&[("a&b #1.py", "sys.exit('<script>')")]);
    grade(&folder, &[]);
    let page = read(&folder, "out/index.html");
    assert!(
        page.contains(r#"<a href="feedback/a%26b%20%231%2Epy.html">a&amp;b #1.py</a>"#),
        "{page}"
    );
    assert!(page.contains("&lt;script&gt;") && !page.contains("<script"), "{page}");
}

fn results_of_version_1_open() {
    let folder = course(&[("s/main.py", "word = 'x'"), ("s/new.py", "pass")]);
    let settings =
        r#"{"version":1,"points":[250,750],"hidden":{"tests":[1,3]},"choices":{"s":"new.py"}}"#;
    write(&folder, "out/.ourscheme/settings.json", settings);
    assert!(grade(&folder, &[]).1.contains("hides 4 of the 4"));
    assert_eq!(scores(&folder), ["s,2.5,7.5,10"]);

    // The digests depend on the compiler, so the samples take them from this run.
    let stored = |kind: &str| {
        serde_json::from_str::<Value>(&read(&folder, &format!("out/.ourscheme/{kind}/s.json")))
            .unwrap()
    };
    let record = json!({ "version": 1, "digest": stored("records")["digest"], "json": null, "submission": {
        "name": "s", "verdicts": ["pass", "pass", "wrong", "timeout"], "is_unjudged": false, "reason": null,
        "broken_rules": ["print-nil"], "files": ["new.py"], "compiler": "Python", "notes": [], "code": "1",
        "doubt": { "better": { "file": "old.py", "passed": 3 } },
    } });
    write(&folder, "out/.ourscheme/records/s.json", record.to_string());
    assert!(grade(&folder, &[]).1.contains("old.py passes 3"));
    assert_eq!(scores(&folder), ["s,2.5,0,2.5"]);
    let endings = [
        json!("finished"),
        json!({ "crashed": { "status": "signal 11" } }),
        json!({ "flooded": 9 }),
        json!({ "timed-out": { "secs": 1, "nanos": 0 } }),
    ];
    let mut attempts = stored("attempts");
    for (attempt, ending) in attempts["attempts"].as_object_mut().unwrap().values_mut().zip(endings)
    {
        *attempt = json!({ "output": "\u{ff}", "ending": ending, "stderr": "" });
    }
    write(&folder, "out/.ourscheme/attempts/s.json", attempts.to_string());
    let table = grading(&folder, &["--hidden", "none", "--format", "csv"]).output().unwrap().stdout;
    assert!(
        [",wrong,", ",crash,", ",flood,", ",timeout,"]
            .iter()
            .all(|verdict| String::from_utf8_lossy(&table).contains(verdict))
    );

    write(&folder, "out/.ourscheme/settings.json", r#"{"version":2}"#);
    assert!(grade(&folder, &[]).1.contains("a later release"));
}

fn unset_memory_is_the_reason_and_the_compiler_is_named() {
    let folder = course(&[]);
    let unset = "struct Link { long first[3]; Link *next; };\n\
        int dirty = [] { Link *old = new Link; old->next = (Link *) 8; delete old;\n\
        Link *link = new Link; return link->next ? (int) link->next->first[0] : 0; }();\n";
    write(&folder, "class/a.cpp", [unset, crate::places::CPP].concat());
    grade(&folder, &[]);
    let book = read(&folder, "out/scores.csv");
    assert!(book.contains("memory that was never set") && book.contains("This one was "), "{book}");
}

#[cfg(unix)]
fn an_interrupted_run_keeps_what_is_done() {
    use crate::signals::{eventually, send};

    let folder = course(&[("a.py", "pass"), ("c.py", "word += ''")]);
    let started = folder.path().join("started");
    write(
        &folder,
        "class/b.py",
        program(&format!("open({started:?}, 'w'); __import__('time').sleep(60)")),
    );
    let mut grade_all = grading(&folder, &["--jobs", "1", "--timeout", "60"]);
    let child = grade_all
        .stdout(std::process::Stdio::piped())
        .stderr(std::process::Stdio::null())
        .spawn()
        .unwrap();
    assert!(eventually(|| started.exists()));
    send("INT", &child);
    let output = child.wait_with_output().unwrap();
    assert!(
        output.status.code() == Some(2)
            && output.stdout.starts_with(b"These results are incomplete")
    );
    assert_eq!(scores(&folder), ["a.py,1,1,2", "b.py,,,", "c.py,,,"]);
    write(&folder, "class/b.py", program("pass"));
    assert_eq!(grade(&folder, &["--timeout", "60"]).0, 0);
}
