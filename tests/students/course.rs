//! `grade --class --out`: the marks and the feedback of one run, and what a second run leaves undone.

use std::fs;

use libtest_mimic::Trial;
use serde_json::{Value, json};

use crate::command;
use crate::folder::Folder;
use crate::tools::needing;

pub fn tests() -> Vec<Trial> {
    let tests = tests!["course":
        a_problem_gives_its_points_only_if_all_its_tests_pass,
        feedback_has_nothing_of_a_hidden_test,
        a_second_run_does_only_what_changed,
        the_assistant_is_told_of_a_better_file_and_can_choose_it,
        copies_are_noted_and_sources_are_written_in_utf_8,
        a_program_in_a_text_file_has_a_row,
        only_tests_1_and_2_are_shown_unless_asked,
        notes_quote_no_hidden_test,
        names_stay_text_in_the_index,
        unset_memory_is_the_reason_and_the_compiler_is_named,
    ];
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

/// The command that grades the folder `class` with only these `flags` besides.
pub fn grading_by_default(folder: &Folder, class: &str, flags: &[&str]) -> std::process::Command {
    let usual = ["grade", "--project", "1", "--class", class, "--out", "out", "tests"];
    let mut grade = command(&[&usual, flags].concat(), &[]);
    grade.current_dir(folder.path());
    grade
}

/// Without the sandbox, so that a test runs on any system, and its programs can leave it a sign.
pub fn grading(folder: &Folder, flags: &[&str]) -> std::process::Command {
    grading_by_default(folder, "class", &[&["--no-sandbox"], flags].concat())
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

/// The rows of the grade book, without their notes, and with `old` after a mark that is.
pub fn scores(folder: &Folder) -> Vec<String> {
    let row = |cells: csv::StringRecord| {
        let old = cells.iter().next_back().filter(|&status| status == "old");
        Vec::from_iter(cells.iter().take(cells.len() - 2).chain(old)).join(",")
    };
    let table = read(folder, "out/scores.csv");
    csv::Reader::from_reader(table.as_bytes()).records().map(|cells| row(cells.unwrap())).collect()
}

fn a_problem_gives_its_points_only_if_all_its_tests_pass() {
    let folder = course(&[("007/main.py", "pass"), ("b.py", "word = word.replace('pear', 'x')")]);
    assert_eq!(grade(&folder, &[]).0, 1);
    assert_eq!(
        read(&folder, "out/scores.csv"),
        "\u{feff}submission,1,2,total,notes,status\r\n'007,1,1,2,,graded\r\nb.py,0,1,1,,graded\r\n"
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
        assert!(page.contains(r#">02-3.in</td><td class="fail">fail</td>"#), "{page}");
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
}

fn only_tests_1_and_2_are_shown_unless_asked() {
    let folder = course(&[("a.py", "word = word.replace('quince', 'x')")]);
    for name in ["07-4", "01-3b", "hidden/x", "hidden/03-1"] {
        write(&folder, &format!("tests/{name}.in"), "1\nquince\n(exit)\n");
    }
    let quotes = || read(&folder, "out/feedback/a.py.html").contains("finding-1");
    let (_, said) = grade(&folder, &[]);
    assert!(said.contains("It may quote these: 01-1.in, 02-1.in.") && !quotes(), "{said}");
    grade(&folder, &["--hidden", "2,3"]);
    assert!(!quotes());
    grade(&folder, &["--hidden", "none"]);
    assert!(quotes());
}

fn notes_quote_no_hidden_test() {
    let folder = course(&[("a.py", "sys.exit('saw-' + word)"), ("b.py", "__import__(word)")]);
    grade(&folder, &["--hidden", "all"]);
    for page in ["scores.csv", "index.html"].map(|name| read(&folder, &format!("out/{name}"))) {
        assert!(!page.contains("saw-") && !page.contains("apple"), "{page}");
        assert!(page.contains("It fails every case: crash."), "{page}");
    }
    grade(&folder, &["--hidden", "none"]);
    let book = read(&folder, "out/scores.csv");
    assert!(book.contains("crash, before its first answer (saw-apple)"), "{book}");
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
