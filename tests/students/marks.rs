//! A mark depends on the submission, the tests and the settings, and never on the computer's troubles.

use std::fs;

use libtest_mimic::Trial;

use crate::archives::zip;
use crate::course::{course, grade, grading, outcome, program, read, scores, write};
use crate::folder::Folder;
use crate::places::CPP;
use crate::tools::needing;

pub fn tests() -> Vec<Trial> {
    let tests = tests!["marks":
        a_missing_compiler_gives_no_zero_and_loses_no_mark,
        a_compiler_in_trouble_gives_no_mark,
        a_failed_build_is_not_kept,
        a_stalled_run_is_tried_again_alone,
        a_timeout_is_noted_and_a_stall_is_not_kept,
        a_missing_library_or_a_kill_gives_no_mark,
        every_file_of_the_submission_counts,
        the_flags_of_the_compiler_and_their_files_count,
        an_archive_past_a_limit_gives_no_mark,
    ];
    needing(&["/bin/sh", "g++", "python3"], tests)
}

/// The status and the scores, with `variable` set.
fn with(folder: &Folder, variable: &str, value: &str) -> (i32, Vec<String>) {
    let mut grade = grading(folder, &[]);
    grade.env(variable, value);
    (outcome(grade).0, scores(folder))
}

/// Python that is true while the file `name` is in `folder`.
fn exists(folder: &Folder, name: &str) -> String {
    format!("__import__('os').path.exists({:?})", folder.path().join(name))
}

fn a_missing_compiler_gives_no_zero_and_loses_no_mark() {
    let folder = course(&[("a.py", "pass")]);
    assert_eq!(with(&folder, "PYTHON", "no-such-python"), (2, vec!["a.py,,,".into()]));
    assert_eq!((grade(&folder, &[]).0, scores(&folder)), (0, vec!["a.py,1,1,2".into()]));
    assert!(read(&folder, "out/index.html").contains("Python 3"));
    assert_eq!(with(&folder, "PYTHON", "no-such-python"), (2, vec!["a.py,1,1,2,old".into()]));
    assert!(read(&folder, "out/feedback/a.py.html").contains("4 passed"));
}

/// A class of one right program, and a compiler that first runs the shell commands in the file `trouble`.
fn with_troubled_compiler() -> (Folder, String) {
    let folder = course(&[]);
    write(&folder, "class/a.cpp", CPP);
    let root = folder.path().display();
    write(
        &folder,
        "cxx",
        format!("case \"$*\" in *.cpp*) . {root}/trouble;; esac; exec g++ \"$@\""),
    );
    let compiler = format!("sh {root}/cxx");
    (folder, compiler)
}

fn a_compiler_in_trouble_gives_no_mark() {
    let (folder, compiler) = with_troubled_compiler();
    for trouble in [
        "echo 'cc1plus: out of memory allocating 65536 bytes' >&2; exit 1",
        "echo 'a.cpp:3:1: internal compiler error: Killed' >&2; exit 1",
        "echo 'g++: fatal error: cannot execute as' >&2; exit 1",
        "kill -KILL $$",
    ] {
        write(&folder, "trouble", trouble);
        assert_eq!(with(&folder, "CXX", &compiler), (2, vec!["a.cpp,,,".into()]), "{trouble}");
    }
    write(&folder, "trouble", "");
    assert_eq!(with(&folder, "CXX", &compiler), (0, vec!["a.cpp,1,1,2".into()]));
}

fn a_failed_build_is_not_kept() {
    let (folder, compiler) = with_troubled_compiler();
    write(&folder, "trouble", "echo 'a.cpp:1:10: fatal error: cstdio: No such file' >&2; exit 1");
    assert_eq!(with(&folder, "CXX", &compiler).1, ["a.cpp,0,0,0"]);
    write(&folder, "trouble", "");
    assert_eq!(with(&folder, "CXX", &compiler).1, ["a.cpp,1,1,2"]);
}

fn a_stalled_run_is_tried_again_alone() {
    let folder = course(&[]);
    let [stalled, running] = ["stalled", "running"].map(|name| folder.path().join(name));
    // After its stall it is right only if it never sees the other one at work.
    let stalls = format!(
        "import time\n    if word == 'apple' and not {}: open({stalled:?}, 'w'); time.sleep(60)\n    \
         if word == 'apple' and any(time.sleep(0.1) or {} for _ in range(5)): word = 'x'",
        exists(&folder, "stalled"),
        exists(&folder, "running"),
    );
    let works = format!(
        "import os, time\n    if len(word) < 6 and word != 'nil': \
         open({running:?}, 'w'); time.sleep(1.5); os.remove({running:?})"
    );
    write(&folder, "class/a.py", program(&stalls));
    write(&folder, "class/b.py", program(&works));
    grade(&folder, &["--timeout", "3.5", "--jobs", "2"]);
    assert_eq!(scores(&folder), ["a.py,1,1,2", "b.py,1,1,2"]);
}

fn a_timeout_is_noted_and_a_stall_is_not_kept() {
    let folder = course(&[]);
    let stalls =
        format!("word == 'pear' and {} and __import__('time').sleep(60)", exists(&folder, "busy"));
    write(&folder, "class/a.py", program(&stalls));
    write(&folder, "busy", "");
    assert!(grade(&folder, &["--timeout", "2"]).1.contains("ran out of time on 01-3.in"));
    assert_eq!(scores(&folder), ["a.py,0,1,1"]);
    fs::remove_file(folder.path().join("busy")).unwrap();
    assert!(grade(&folder, &["--timeout", "2"]).1.contains("a.py: 1 → 2"));
}

fn a_missing_library_or_a_kill_gives_no_mark() {
    let killed = "import os; word != 'plum' or os.kill(os.getpid(), 9)";
    let folder = course(&[("a.py", "import no_such_module"), ("b.py", killed)]);
    grade(&folder, &[]);
    assert_eq!(scores(&folder), ["a.py,,,", "b.py,,,"]);
    assert!(read(&folder, "out/index.html").contains("No module named 'no_such_module'"));
}

fn every_file_of_the_submission_counts() {
    let folder = course(&[("b/main.py", "word += open('data/end.txt').read()")]);
    write(&folder, "class/a/main.cpp", "#include \"all.inl\"\n#include \"main.def\"\n// main\n");
    write(&folder, "class/a/main.def", "");
    let spoilt = CPP.replace("Welcome", "Hello");
    for (included, end, marks) in [(CPP, "", "1,1,2"), (&spoilt, "!", "0,0,0")] {
        write(&folder, "class/a/all.inl", included);
        write(&folder, "class/b/data/end.txt", end);
        grade(&folder, &[]);
        assert_eq!(scores(&folder), ["a", "b"].map(|name| format!("{name},{marks}")));
    }
}

fn the_flags_of_the_compiler_and_their_files_count() {
    let folder = course(&[]);
    write(
        &folder,
        "class/a.cpp",
        format!("#include <word.h>\n{}", CPP.replace("\"Welcome", "WORD \"")),
    );
    let steps =
        [("one", "Welcome", "1,1,2"), ("two", "Hello", "0,0,0"), ("two", "Welcome", "1,1,2")];
    for (headers, word, marks) in steps {
        write(&folder, &format!("{headers}/word.h"), format!("#define WORD {word:?}\n"));
        let compiler = format!("g++ -I{}", folder.path().join(headers).display());
        assert_eq!(with(&folder, "CXX", &compiler).1, [format!("a.cpp,{marks}")]);
    }
}

fn an_archive_past_a_limit_gives_no_mark() {
    let folder = course(&[("b/old.py", "word = 'x'")]);
    let nested = (0..4).fold(Vec::new(), |inner, _| zip(&[("a.zip", &inner)]));
    write(&folder, "class/a.zip", &nested);
    write(&folder, "class/b/new.zip", &nested);
    let (_, said) = grade(&folder, &[]);
    assert_eq!(scores(&folder), ["a.zip,,,", "b,0,0,0"]);
    assert!(said.contains("a.zip: This run gave it no mark"), "{said}");
    assert!(said.contains("may hold the real program"), "{said}");
}
