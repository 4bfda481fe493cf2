//! The folder of results lasts: no later run loses a mark, or a file of the user's.

use std::fs;
use std::path::Path;

use libtest_mimic::Trial;

use crate::course::{course, grade, grading_by_default, outcome, program, read, scores, write};
use crate::folder::Folder;
use crate::tools::needing;

pub fn tests() -> Vec<Trial> {
    let mut tests = tests!["grade_book":
        a_late_submission_leaves_the_others,
        a_row_of_other_tests_is_old,
        a_student_is_removed_only_on_request,
        edits_of_the_user_are_kept,
        a_file_that_cannot_be_replaced_loses_nothing,
        a_folder_of_something_else_is_left_alone,
        the_language_is_remembered,
        points_belong_to_a_problem,
        a_damaged_record_is_made_again,
        results_of_version_1_open,
        version_1_opens_without_its_scores,
    ];
    #[cfg(unix)]
    tests.extend(tests!["grade_book": an_interrupted_run_keeps_the_earlier_marks]);
    needing(&["python3"], tests)
}

const NO_PEAR: &str = "word = word.replace('pear', 'x')";

/// Grades only the submission `name`, and gives stderr.
fn late(folder: &Folder, name: &str, extra: &str, flags: &[&str]) -> String {
    let _ = fs::remove_dir_all(folder.path().join("late"));
    write(folder, &format!("late/{name}"), program(extra));
    outcome(grading_by_default(folder, "late", &[&["--no-sandbox"], flags].concat())).1
}

fn graded() -> Folder {
    let folder = course(&[("a.py", "pass"), ("b.py", NO_PEAR)]);
    grade(&folder, &[]);
    folder
}

fn a_late_submission_leaves_the_others() {
    let folder = graded();
    let said = late(&folder, "B.py", "word += ''", &[]);
    assert!(said.contains("changed: b.py: 1 → 2 (problems: 1) "), "{said}");
    let said = late(&folder, "c.py", NO_PEAR, &[]);
    assert!(said.contains("changed: c.py: no mark → 1 "), "{said}");
    assert_eq!(scores(&folder), ["a.py,1,1,2", "b.py,1,1,2", "c.py,0,1,1"]);
    assert!(read(&folder, "out/feedback/a.py.html").contains("Report on a.py"));
    assert_eq!(read(&folder, "out/sources/a.py/a.py"), program("pass"));
    let history = read(&folder, "out/history.csv");
    let rows = Vec::from_iter(history.lines().map(|line| line.split_once(',').unwrap().1));
    assert_eq!(rows[2..4], ["b.py,,1,1=0 2=1", "b.py,1,2,1=1 2=1"]);
}

fn a_row_of_other_tests_is_old() {
    let folder = graded();
    fs::remove_file(folder.path().join("tests/01-3.in")).unwrap();
    let said = late(&folder, "c.py", NO_PEAR, &[]);
    assert!(said.contains("an old mark, until they are graded again: a.py, b.py."), "{said}");
    assert_eq!(scores(&folder), ["a.py,1,1,2,old", "b.py,0,1,1,old", "c.py,1,1,2"]);
    assert!(read(&folder, "out/index.html").contains("1 (old)"));
    assert!(grade(&folder, &[]).1.contains("b.py: 1 → 2"));
    assert_eq!(scores(&folder), ["a.py,1,1,2", "b.py,1,1,2", "c.py,1,1,2"]);
}

fn a_student_is_removed_only_on_request() {
    let folder = graded();
    write(&folder, "out/sources/a.py/note.txt", "mine");
    assert_eq!(["a.py", "z.py"].map(|name| grade(&folder, &["--remove", name]).0), [2, 2]);
    fs::remove_file(folder.path().join("class/a.py")).unwrap();
    grade(&folder, &[]);
    assert_eq!(scores(&folder).len(), 2);
    assert!(grade(&folder, &["--remove", "a.py"]).1.contains("a.py: 2 → removed"));
    assert_eq!(scores(&folder), ["b.py,0,1,1"]);
    let exists = |name: &str| folder.path().join("out").join(name).exists();
    let names = ["feedback/a.py.html", "sources/a.py/a.py", "sources/a.py/note.txt"];
    assert_eq!(names.map(exists), [false, false, true]);
    assert!(read(&folder, "out/history.csv").contains("a.py,2,,"));
}

fn edits_of_the_user_are_kept() {
    let folder = graded();
    let edits = [
        ("scores.csv", "scores.kept-1.csv"),
        ("index.html", "index.kept-1.html"),
        ("feedback/b.py.html", "feedback/b.py.kept-1.html"),
        ("sources/b.py/b.py", "sources/b.py/b.kept-1.py"),
        ("scores-new.csv", "scores-new.csv"),
        ("sources/b.py/note.txt", "sources/b.py/note.txt"),
    ];
    edits.iter().for_each(|(name, _)| write(&folder, &format!("out/{name}"), name));
    let said = late(&folder, "b.py", "word += ''", &[]).replace('\\', "/");
    for (name, kept) in edits {
        assert_eq!(read(&folder, &format!("out/{kept}")), name);
        assert_eq!(said.contains(kept), name != kept, "{said}");
    }
    assert_eq!(scores(&folder), ["a.py,1,1,2", "b.py,1,1,2"]);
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

fn a_folder_of_something_else_is_left_alone() {
    let folder = course(&[("a.py", "pass")]);
    write(&folder, "out/scores.csv", "mine");
    assert_eq!((grade(&folder, &[]).0, read(&folder, "out/scores.csv")), (2, "mine".into()));
    let inside = ["--class", "class", "--no-sandbox", "--out", "class/out", "tests"];
    assert_eq!(folder.run(&[&["grade", "--project", "1"], &inside[..]].concat(), &[]).0, 2);
    assert!(!folder.path().join("class/out").exists());
}

fn the_language_is_remembered() {
    let folder = course(&[("a.py", NO_PEAR)]);
    for (flags, tag) in
        [(&["--lang", "zh-TW"][..], "zh-TW"), (&[], "zh-TW"), (&["--lang", "en"], "en")]
    {
        grade(&folder, flags);
        assert!(read(&folder, "out/feedback/a.py.html").contains(&format!("lang=\"{tag}\"")));
    }
}

fn points_belong_to_a_problem() {
    let folder = course(&[("b.py", NO_PEAR)]);
    grade(&folder, &["--points", "10,90"]);
    for test in [1, 3] {
        let path = |problem| folder.path().join(format!("tests/0{problem}-{test}.in"));
        fs::rename(path(1), path(3)).unwrap();
    }
    let (status, said) = grade(&folder, &[]);
    assert!(status == 2 && said.contains("no points yet: 3;"), "{said}");
    for test in [1, 3] {
        fs::remove_file(folder.path().join(format!("tests/03-{test}.in"))).unwrap();
    }
    grade(&folder, &[]);
    assert_eq!(scores(&folder), ["b.py,90,90"]);
}

fn a_damaged_record_is_made_again() {
    let (folder, record) = (graded(), "out/.ourscheme/records/a.py.json");
    write(&folder, record, read(&folder, record).replacen("\"pass\",", "", 1));
    late(&folder, "b.py", NO_PEAR, &[]);
    assert_eq!(scores(&folder)[0], "a.py,1,1,2,old");
    write(&folder, "out/.ourscheme/records/b.py.json", "{");
    assert_eq!(grade(&folder, &[]).0, 1);
    assert_eq!(scores(&folder), ["a.py,1,1,2", "b.py,0,1,1"]);
}

/// What release 37bb9fd wrote for this class with `--points 2.5,7.5 --hidden 1,3 --choose s=new.py --lang zh-TW`.
fn version_1() -> Folder {
    let folder =
        course(&[("007/main.py", "pass"), ("s/main.py", "word = 'x'"), ("s/new.py", NO_PEAR)]);
    let sample = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/students/samples/results-1");
    let mut pending = vec![sample.clone()];
    while let Some(path) = pending.pop() {
        let name = path.strip_prefix(&sample).unwrap().display();
        match path.read_dir() {
            Ok(entries) => pending.extend(entries.map(|entry| entry.unwrap().path())),
            Err(_) => write(&folder, &format!("out/{name}"), fs::read(&path).unwrap()),
        }
    }
    folder
}

fn results_of_version_1_open() {
    let folder = version_1();
    let [table, feedback] = ["out/scores.csv", "out/feedback/s.html"].map(|own| read(&folder, own));
    write(&folder, "tests/02-2.in", "1\nfig\n(exit)\n");
    let said = late(&folder, "t.py", "pass", &[]);
    assert!(said.contains("隱藏了 4 筆"), "{said}");
    assert_eq!(scores(&folder), ["'007,2.5,7.5,10,old", "s,0,7.5,7.5,old", "t.py,2.5,7.5,10"]);
    assert_eq!(
        [table, feedback],
        ["out/scores.kept-1.csv", "out/feedback/s.html"].map(|own| read(&folder, own))
    );
    assert!(!grade(&folder, &[]).1.contains('→'));
    assert_eq!(scores(&folder), ["'007,2.5,7.5,10", "s,0,7.5,7.5", "t.py,2.5,7.5,10"]);

    write(&folder, "out/.ourscheme/settings.json", r#"{"version":3}"#);
    assert!(grade(&folder, &[]).1.contains("a later release"));
}

fn version_1_opens_without_its_scores() {
    let folder = version_1();
    fs::remove_file(folder.path().join("out/scores.csv")).unwrap();
    late(&folder, "t.py", "pass", &[]);
    assert_eq!(scores(&folder)[..2], ["'007,2.5,7.5,10,old", "s,0,7.5,7.5,old"]);
}

#[cfg(unix)]
fn an_interrupted_run_keeps_the_earlier_marks() {
    use std::process::Stdio;

    use crate::signals::{eventually, send};

    let folder = graded();
    let (started, feedback) =
        (folder.path().join("started"), read(&folder, "out/feedback/b.py.html"));
    write(&folder, "class/a.py", program(NO_PEAR));
    write(
        &folder,
        "class/b.py",
        program(&format!("open({started:?}, 'w'); __import__('time').sleep(60)")),
    );
    write(&folder, "class/c.py", program("pass"));
    let flags = ["--timeout", "60", "--jobs", "1"];
    let mut grade_all = crate::course::grading(&folder, &flags);
    let child = grade_all.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
    assert!(eventually(|| started.exists()));
    send("INT", &child);
    let output = child.wait_with_output().unwrap();
    assert!(
        output.status.code() == Some(2)
            && output.stdout.starts_with(b"These results are incomplete")
    );
    assert_eq!(scores(&folder), ["a.py,0,1,1", "b.py,0,1,1,old", "c.py,,,"]);
    assert_eq!(read(&folder, "out/feedback/b.py.html"), feedback);
    write(&folder, "class/b.py", program("word += ''"));
    grade(&folder, &flags);
    assert_eq!(scores(&folder), ["a.py,0,1,1", "b.py,1,1,2", "c.py,1,1,2"]);
}
