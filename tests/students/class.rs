//! `ourscheme grade --class`.

use libtest_mimic::Trial;
use serde_json::Value;

use crate::folder::{Folder, SUM, THREE};
use crate::packing::{CPP, PYTHON};
use crate::tools::needing;

pub fn tests() -> Vec<Trial> {
    let tests = tests!["class": one_broken_submission_stops_no_other, a_spreadsheet_gets_names_as_text, each_run_has_its_own_folder_and_only_memory_in_use_counts];
    needing(&["g++", "python3"], tests)
}

fn grade(submissions: &[(&str, &str)], flags: &[&str]) -> (i32, String, Folder) {
    let paths: Vec<_> = submissions.iter().map(|(name, _)| format!("class/{name}")).collect();
    let mut files: Vec<_> = paths
        .iter()
        .zip(submissions)
        .map(|(path, (_, text))| (path.as_str(), text.as_bytes()))
        .collect();
    files.extend([("cases/a.in", SUM.as_bytes()), ("cases/a.out", THREE.as_bytes())]);
    let folder = Folder::with(&files);
    let (status, text) =
        folder.run(&[&["grade", "--class", "class", "--no-sandbox", "cases"], flags].concat(), &[]);
    (status, text, folder)
}

fn one_broken_submission_stops_no_other() {
    let banner = PYTHON.replace("Welcome", "Hello");
    let submissions = [
        ("a/src/main.cpp", CPP),
        ("a/README", ""),
        ("b.py", banner.as_str()),
        ("c.py", "while True: pass"),
        ("d.py", "raise SystemExit(3)"),
        ("e.rar", "Rar!"),
        ("venv/main.py", PYTHON),
        ("venv/main_old.py", PYTHON),
        ("g.py", "import no_such_module"),
        ("index.html", ""),
        ("Thumbs.db", ""),
        ("王小明.py", PYTHON),
    ];
    let (status, text, _) = grade(&submissions, &["--timeout", "3"]);
    assert_eq!(status, 1);
    insta::assert_snapshot!("table", text);
}

fn a_spreadsheet_gets_names_as_text() {
    let submissions = [
        ("007/main.py", PYTHON),
        ("=1+1/main.py", PYTHON),
        ("10-2/main.py", PYTHON),
        ("a,b/report.pdf", ""),
        ("王小明.py", PYTHON),
    ];
    let expected = "\u{feff}submission,passed,failed,cases/a.in,rules broken,reason,files,notes\r\n\
        '007,1,0,pass,,,main.py,\r\n'10-2,1,0,pass,,,main.py,\r\n'=1+1,1,0,pass,,,main.py,\r\n\
        \"a,b\",0,1,no-program,,\"There is no C++, C, Java or Python source, and no single program to run.\",,\r\n\
        王小明.py,1,0,pass,,,王小明.py,\r\n";
    assert_eq!(grade(&submissions, &["--format", "csv"]).1.replace('\\', "/"), expected);
}

fn each_run_has_its_own_folder_and_only_memory_in_use_counts() {
    let litter = format!("open('litter', 'x'); open(__file__ + '.log', 'x')\n{PYTHON}");
    let greedy = format!("hoard = b'x' * (400 << 20); __import__('time').sleep(5)\n{PYTHON}");
    let untouched = format!("hoard = __import__('mmap').mmap(-1, 1300 << 20)\n{PYTHON}");
    let flags = ["--max-memory", "200M", "--format", "json"];
    let (_, text, folder) =
        grade(&[("a.py", &litter), ("b.py", &greedy), ("c.py", &untouched)], &flags);
    let results: Value = serde_json::from_str(&text).unwrap();
    for (index, name, verdict) in [(0, "a", "pass"), (1, "b", "crash"), (2, "c", "pass")] {
        assert_eq!(results["submissions"][index]["cases"][0]["verdict"], verdict, "{name}");
    }
    assert_eq!(folder.path().join("class").read_dir().unwrap().count(), 3);
    for (name, verdict) in [("class/b.py", "crash"), ("class/c.py", "pass")] {
        let (_, text) =
            folder.run(&[&["grade", "--no-places", "cases", name], &flags[..]].concat(), &[]);
        assert_eq!(serde_json::from_str::<Value>(&text).unwrap()["cases"][0]["verdict"], verdict);
    }
    assert!(!folder.path().join("litter").exists() && !folder.path().join("class/litter").exists());
}
