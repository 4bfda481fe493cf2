//! What the assistant and the students read after the marks: the class page, appeals and places.

use libtest_mimic::Trial;

use crate::course::{course, grade, grading_by_default, outcome, read, write};
use crate::places::CPP;
use crate::tools::needing;

pub fn tests() -> Vec<Trial> {
    let tests = tests!["review":
        the_class_page_starts_with_doubts_about_the_tests,
        practice_tests_are_named_as_public,
        passing_only_the_shown_tests_needs_a_look,
        an_appeal_shows_the_hidden_tests_that_fail,
    ];
    let sandboxed = tests!["review":
        a_failing_program_gets_places_and_the_check_of_memory,
        python_gets_places_in_the_sandbox,
        a_link_among_the_records_of_a_run_is_not_followed,
    ];
    needing(&["python3"], tests)
        .into_iter()
        .chain(needing(&["bwrap", "g++", "/usr/bin/python3"], sandboxed))
        .collect()
}

fn the_class_page_starts_with_doubts_about_the_tests() {
    let nil = "word = word.replace('nil', '()')";
    let folder = course(&[("a.py", nil), ("b.py", nil), ("c.py", "pass")]);
    write(
        &folder,
        "tests/01-1.out",
        "Welcome to OurScheme!\n\n> fig\n\n> \nThanks for using OurScheme!",
    );
    let (said, page) = (grade(&folder, &["--no-places"]).1, read(&folder, "out/index.html"));
    let start = page.split("<h2>").nth(1).unwrap();
    for words in
        ["No program passes these tests: 01-1.in.", "not our answer: 01-1.in.", "2 of 3 programs"]
    {
        assert!(start.contains(words) && said.contains(words), "{start}");
    }
    let folder = course(&[("a.py", nil), ("c.py", "pass")]);
    grade(&folder, &["--no-places"]);
    assert!(!read(&folder, "out/index.html").contains("at fault"));
}

fn practice_tests_are_named_as_public() {
    for flags in [&[][..], &["--secret"]] {
        let folder = course(&[("a.py", "pass")]);
        folder.run(&[&["exam", "--project", "1", "--out", "exam"], flags].concat(), &[]);
        write(&folder, "tests/03-3.in", read(&folder, "exam/03-3.in"));
        let said = grade(&folder, &["--no-places"]).1;
        assert_eq!(said.contains("every student can make: 03-3.in."), flags.is_empty(), "{said}");
    }
}

fn passing_only_the_shown_tests_needs_a_look() {
    let stored = "word = word if word in ('apple', 'plum') else 'x'";
    let folder = course(&[("a.py", stored), ("b.py", "word = word.replace('pear', 'x')")]);
    let said = grade(&folder, &["--no-places"]).1;
    assert!(
        said.contains("a.py: It passes every test that") && !said.contains("b.py: It"),
        "{said}"
    );
}

fn an_appeal_shows_the_hidden_tests_that_fail() {
    let folder = course(&[("a.py", "word = word.replace('pear', 'x')"), ("b.py", "pass")]);
    grade(&folder, &[]);
    let [index, appeal] = ["out/index.html", "out/appeals/a.py.html"].map(|own| read(&folder, own));
    assert!(index.contains("appeals/a%2Epy.html") && !index.contains("appeals/b"), "{index}");
    assert!(appeal.contains("01-3.in") && appeal.contains("<span>pear\n"), "{appeal}");
    assert!(!appeal.contains("02-3.in"), "{appeal}");
    write(&folder, "class/a.py", read(&folder, "class/b.py"));
    grade(&folder, &[]);
    assert!(!folder.path().join("out/appeals/a.py.html").exists());
}

fn a_failing_program_gets_places_and_the_check_of_memory() {
    let folder = course(&[]);
    let freed = "char text[400]; { int *own = new int(1); delete own; volatile int read = *own; }";
    let source = CPP.replace("%.3f", "%.2f").replace("char text[400];", freed);
    write(&folder, "class/a.cpp", &source);
    write(&folder, "tests/03-1.in", "1\n1.5\n(exit)\n");
    let line = source.lines().position(|line| line.contains("%.2f")).unwrap() + 1;
    let place = format!("<mark id=\"line-0-{line}\">");
    let run = |flags: &[&str]| {
        let said = outcome(grading_by_default(&folder, "class", flags)).1;
        let page = read(&folder, "out/feedback/a.cpp.html");
        [
            said.contains("Now the feedback"),
            page.contains(&place),
            page.contains("memory that was freed"),
        ]
    };
    assert_eq!(
        [run(&["--no-places"]), run(&[]), run(&[])],
        [[false; 3], [true; 3], [false, true, true]]
    );
}

fn python_gets_places_in_the_sandbox() {
    let folder = course(&[]);
    let source = include_str!("programs/atoms.py").replace("return \"#t\"", "return \"true\"");
    write(&folder, "class/a.py", source);
    write(&folder, "tests/03-1.in", "1\nt\n(exit)\n");
    outcome(grading_by_default(&folder, "class", &[]));
    let page = read(&folder, "out/feedback/a.py.html");
    assert!(page.contains("</a> in <code>shown</code>"), "{page}");
}

/// The source is written beside the counts of its lines, under its own name.
fn a_link_among_the_records_of_a_run_is_not_followed() {
    let folder = course(&[]);
    let links = format!(
        "#include <stdlib.h>\n#include <unistd.h>\n\
         int linked = getenv(\"GCOV_PREFIX\") && !chdir(getenv(\"GCOV_PREFIX\")) && symlink({:?}, \"a.cpp\");\n",
        folder.path().join("mine.txt")
    );
    write(&folder, "class/a.cpp", links + &CPP.replace("%.3f", "%.2f"));
    write(&folder, "tests/03-1.in", "1\n1.5\n(exit)\n");
    write(&folder, "mine.txt", "mine");
    outcome(grading_by_default(&folder, "class", &[]));
    assert!(read(&folder, "out/feedback/a.cpp.html").contains("<mark id="));
    assert_eq!(read(&folder, "mine.txt"), "mine");
}
