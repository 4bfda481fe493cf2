//! `ourscheme grade`.

use std::fs::{self, File};

use libtest_mimic::Trial;
use serde_json::{Value, json};
use tempfile::TempDir;

use crate::{ourscheme, test};

macro_rules! tests {
    ($($name:ident),* $(,)?) => {
        pub fn tests() -> Vec<Trial> {
            vec![$(test(concat!("grade::", stringify!($name)), $name)),*]
        }
    };
}

tests! {
    shows_the_form_and_why_its_answer_is_an_error,
    makes_invisible_differences_visible,
    ignores_trailing_white_space_unless_exact,
    tests_our_interpreter_without_a_command,
    explains_a_saved_report_in_either_encoding,
    reads_cases_as_windows_saves_them,
    gives_json_for_a_class,
    a_crash_and_a_flood_are_verdicts,
    ends_the_children_of_the_child,
    large_input_does_not_block_the_pipes,
    refuses_what_is_no_case,
}

const ADDER: &str = "1\n(define (adder n) (lambda (x) (+ x n)))\n(+ 1 2)\n((adder 1) 2)\n(exit)\n";
const SUM: &str = "1\n(+ 1 2)\n(exit)\n";
const THREE: &str = "Welcome to OurScheme!\n\n> 3\n\n> \nThanks for using OurScheme!";

struct Folder(TempDir);

impl Folder {
    fn with(files: &[(&str, &[u8])]) -> Self {
        let folder = tempfile::tempdir().unwrap();
        files.iter().for_each(|(name, bytes)| fs::write(folder.path().join(name), bytes).unwrap());
        Self(folder)
    }

    fn grade(&self, flags: &[&str], role: &[&str]) -> (i32, String) {
        let path = self.0.path().to_str().unwrap();
        let (status, text) = ourscheme(&[&["grade", path], flags].concat(), role);
        (status, text.replace(&format!("{path}{}", std::path::MAIN_SEPARATOR), ""))
    }

    fn verdict(&self, flags: &[&str], role: &[&str]) -> Value {
        let (_, text) = self.grade(&[&["--format", "json"], flags].concat(), role);
        serde_json::from_str::<Value>(&text).unwrap()["cases"][0]["verdict"].take()
    }
}

fn sum() -> Folder {
    Folder::with(&[("sum.in", SUM.as_bytes()), ("sum.out", THREE.as_bytes())])
}

fn shows_the_form_and_why_its_answer_is_an_error() {
    let folder = Folder::with(&[("adder.in", ADDER.as_bytes()), ("unnumbered.in", b"(+ 1 2)")]);
    let (status, text) = folder.grade(&["--project", "3"], &["wrong", "3", "LambdaCaptures"]);
    assert_eq!(status, 1);
    insta::assert_snapshot!("wrong_answer", text);
}

fn makes_invisible_differences_visible() {
    let (_, text) = sum().grade(&[], &["prints", &THREE.replace("> 3", ">\t 3")]);
    assert!(
        text.contains("≠ >␉·3") && text.contains("at column 2: expected a space, got a tab"),
        "{text}"
    );
}

fn ignores_trailing_white_space_unless_exact() {
    assert_eq!(
        sum().grade(&[], &["untidy", "2"]),
        (0, "pass    sum.in\n1 passed, 0 failed\n".into())
    );
    assert_eq!(sum().verdict(&["--exact"], &["untidy", "2"]), "wrong");
    assert_eq!(sum().verdict(&["--exact"], &["prints", &format!("{THREE}\n")]), "wrong");
    assert_eq!(sum().verdict(&["--exact"], &["right", "2"]), "pass");
    assert_eq!(sum().verdict(&[], &["prints", &THREE.replace("\n\n", "\n")]), "wrong");
}

fn tests_our_interpreter_without_a_command() {
    assert_eq!(sum().grade(&["--project", "2"], &[]).0, 0);
    let (status, text) = sum().grade(&["--project", "1"], &[]);
    assert!(status == 1 && text.contains("passes with `--project 2`"), "{text}");
    assert_eq!(Folder::with(&[("alone.in", SUM.as_bytes())]).verdict(&[], &[]), "skipped");
}

fn explains_a_saved_report_in_either_encoding() {
    let session = |column| {
        format!(
            "Welcome to OurScheme!\n\n> \"許<<\"\n\n> ERROR (unexpected token) : atom or '(' expected when token at Line 1 Column {column} is >>)<<\n\n\
             > ERROR (no more input) : END-OF-FILE encountered\nThanks for using OurScheme!"
        )
    };
    let report = format!(
        "當測試「Test data 1 of 3」時，Input為>>1\n\"許<<\" )<<\n\n正確的輸出應該是>>{}<<\n\n你的程式的輸出是>>{}<<\n",
        session(2),
        session(7)
    );
    let (status, text) = Folder::with(&[("report.txt", report.as_bytes())]).grade(&[], &[]);
    assert_eq!(status, 1);
    insta::assert_snapshot!("saved_report", text);

    let windows = report.replace('\n', "\r\n");
    let big5 = Folder::with(&[("report.txt", &encoding_rs::BIG5.encode(&windows).0)]);
    let copied = Folder::with(&[("report.txt", report.replace(' ', "\u{a0}").as_bytes())]);
    assert_eq!(copied.grade(&[], &[]), (1, text.clone()));
    assert_eq!(big5.grade(&[], &[]), (1, text));
    assert_eq!(
        Folder::with(&[("report.txt", report.as_bytes())]).verdict(&[], &["right", "1"]),
        "pass"
    );
}

fn reads_cases_as_windows_saves_them() {
    let utf16 = |text: &str| {
        format!("\u{feff}{text}")
            .replace('\n', "\r\n")
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect::<Vec<_>>()
    };
    assert_eq!(
        Folder::with(&[("a.in", &utf16(SUM)), ("a.out", &utf16(THREE))])
            .verdict(&[], &["right", "2"]),
        "pass"
    );
}

fn gives_json_for_a_class() {
    let folder = Folder::with(&[("a.in", ADDER.as_bytes()), ("b.in", SUM.as_bytes())]);
    let (status, text) =
        folder.grade(&["--project", "3", "--format", "json"], &["wrong", "3", "LambdaCaptures"]);
    let results: Value = serde_json::from_str(&text).unwrap();
    assert_eq!((status, &results["passed"], &results["failed"]), (1, &json!(1), &json!(1)));
    let expected = json!({
        "output_line": 7,
        "expected": "> ERROR (unbound symbol) : n",
        "actual": "> 3",
        "input": { "line": 4, "column": 1, "text": "((adder 1) 2)" },
        "code": "ourscheme::unbound_symbol",
    });
    assert_eq!(results["cases"][0]["mismatch"], expected);
    assert_eq!(
        results["cases"][1],
        json!({ "case": "b.in", "verdict": "pass", "mismatch": null, "explanation": "" })
    );
}

fn a_crash_and_a_flood_are_verdicts() {
    assert_eq!(sum().verdict(&[], &["crashes-on", "+"]), "crash");
    assert_eq!(sum().verdict(&[], &["floods"]), "flood");
}

fn ends_the_children_of_the_child() {
    let endings: &[_] = if cfg!(unix) {
        &[("waits", "timeout"), ("exits", "wrong")]
    } else {
        &[("waits", "timeout")]
    };
    for (then, verdict) in endings {
        let folder = sum();
        let lock = folder.0.path().join("lock");
        assert_eq!(
            folder.verdict(&["--timeout", "2"], &["forks", lock.to_str().unwrap(), then]),
            *verdict
        );
        let lock = File::open(lock).unwrap();
        let freed = (0..200).any(|_| {
            std::thread::sleep(std::time::Duration::from_millis(25));
            lock.try_lock().is_ok()
        });
        assert!(freed, "the grandchild is still running");
    }
}

fn large_input_does_not_block_the_pipes() {
    let input = format!("1\n;{}\n", "x".repeat(2_000_000));
    let expected = format!("{}{}", "x".repeat(500_000), input.len());
    let folder = Folder::with(&[("big.in", input.as_bytes()), ("big.out", expected.as_bytes())]);
    assert_eq!(folder.verdict(&[], &["blurts"]), "pass");
    assert_eq!(folder.verdict(&[], &["prints", "never reads"]), "wrong");
}

fn refuses_what_is_no_case() {
    assert_eq!(Folder::with(&[("notes.txt", b"hello")]).grade(&[], &[]).0, 2);
    assert_eq!(sum().grade(&["--", "no-such-program-anywhere"], &[]).0, 2);
}
