//! `ourscheme grade`.

use std::fs::File;

use libtest_mimic::Trial;
use serde_json::{Value, json};

use crate::folder::{ADDER, Folder, SUM, THREE, sum};
use crate::reference::{self, Fault, Project};

pub fn tests() -> Vec<Trial> {
    tests!["grade":
        shows_the_form_and_the_rule,
        a_finding_has_the_answers_that_showed_it,
        one_wrong_banner_is_one_finding,
        an_extra_error_is_no_wrong_position,
        names_no_rule_without_evidence,
        shrinks_a_long_case_and_blames_no_bystander,
        blames_the_form_that_is_wrong_and_not_its_argument,
        a_form_that_is_right_alone_breaks_no_rule,
        says_that_a_program_did_not_start,
        a_report_without_the_students_output_is_no_pass,
        a_report_alone_gets_a_guess_and_a_visible_difference,
        an_expected_answer_too_many_is_a_difference,
        a_hidden_test_points_to_hunt,
        finds_the_crash_behind_lost_output,
        shows_the_cause_of_a_java_exception,
        names_the_project_of_a_later_program,
        makes_invisible_differences_visible,
        ignores_trailing_white_space_unless_exact,
        tests_our_interpreter_without_a_command,
        explains_a_saved_report_in_either_encoding,
        reads_cases_as_windows_saves_them,
        gives_json,
        a_crash_and_a_flood_are_verdicts,
        ends_the_children_of_the_child,
        large_input_does_not_block_the_pipes,
        refuses_what_is_no_case,
    ]
}

/// The rule and the number of wrong answers of each finding.
fn findings(results: &Value) -> Vec<(&str, u64)> {
    let findings = results["findings"].as_array().unwrap().iter();
    findings
        .map(|finding| {
            (finding["rule"].as_str().unwrap_or("none"), finding["wrong"].as_u64().unwrap())
        })
        .collect()
}

fn a_finding_has_the_answers_that_showed_it() {
    let folder = Folder::with(&[
        ("a.in", b"1\n(+ 1 2)\n(/ -7 2)\n(/ 8 2)\n(cdr '(1))\n(+ 1 (/ -9 2))\n(exit)\n"),
        ("b.in", b"1\n(list (/ 7 -2))\n(list 1 nil)\n(/ 7 2)\n(cdr '(1 2))\n(exit)\n"),
    ]);
    let faults = [Fault::NilPrintsAsParentheses, Fault::DivisionRoundsDown]
        .map(|fault| format!("{fault:?}"));
    let results = folder.json(&["--project", "2"], &["wrong", "2", &faults[0], &faults[1]]);
    // Only the answers that were shrunk count, and those whose cause is in plain sight.
    assert_eq!(findings(&results), [("negative-division", 2), ("print-nil", 2)]);
    assert_eq!(results["cases"][0]["answers"], json!({ "all": 6, "judged": 6, "wrong": 3 }));
}

fn an_extra_error_is_no_wrong_position() {
    let folder = Folder::with(&[("a.in", b"1\na . b\n(c .\n\n) )\nd\n(exit)\n")]);
    let fault = format!("{:?}", Fault::RestOfLineKept);
    let results = folder.json(&["--project", "1"], &["wrong", "1", &fault]);
    assert_eq!(findings(&results), [("rest-of-line", 1)]);
}

fn one_wrong_banner_is_one_finding() {
    let folder = Folder::with(&[
        ("a.in", SUM.as_bytes()),
        ("b.in", SUM.as_bytes()),
        ("c.in", ADDER.as_bytes()),
    ]);
    let role = ["wrong", "3", "BannerHasMore", "LambdaCaptures"];
    assert_eq!(
        findings(&folder.json(&["--project", "3"], &role)),
        [("banner", 3), ("no-capture", 1)]
    );
    assert!(folder.grade(&["--project", "3"], &role).1.contains("in 3 cases."));
}

fn names_no_rule_without_evidence() {
    let input = "1\n(car (list (* 2 3)))\n(exit)\n";
    let results =
        Folder::with(&[("a.in", input.as_bytes())]).json(&["--project", "2"], &["prints", THREE]);
    assert_eq!(findings(&results), [("none", 1)]);
}

fn shrinks_a_long_case_and_blames_no_bystander() {
    let filler = "; a comment, as the tests have many\n(list 1 (+ 2 3))\n".repeat(2000);
    let input = format!("1\n{filler}; why\n(define myCons cons)\n(myCons 1 2)\n(exit)\n");
    let results = Folder::with(&[("a.in", input.as_bytes())])
        .json(&["--project", "2"], &["wrong", "2", "ConsHasNoValue"]);
    assert_eq!(findings(&results), [("print-procedure", 1)]);
    let finding = &results["findings"][0];
    assert_eq!(finding["names"], json!(["cons"]));
    assert_eq!(finding["input"], "1\ncons\n(exit)\n");
}

fn blames_the_form_that_is_wrong_and_not_its_argument() {
    let results = Folder::with(&[("a.in", b"1\n(verbose (/ 7 8 1.9))\n(exit)\n")])
        .json(&["--project", "3"], &["wrong", "3", "VerboseTakesOnlyBooleans"]);
    assert_eq!(findings(&results), [("verbose-setting", 1)]);
}

fn a_form_that_is_right_alone_breaks_no_rule() {
    let input = format!("1\n{}(exit)\n", "(cond (nil 1) (else 2.5))\n".repeat(50));
    let results = Folder::with(&[("a.in", input.as_bytes())])
        .json(&["--project", "2"], &["wrong", "2", "ElseFailsLateInASession"]);
    assert_eq!(findings(&results), [("none", 1)]);
    assert!(results["findings"][0]["summary"].to_string().contains("right on its own"));
}

fn says_that_a_program_did_not_start() {
    let (status, text) = sum().grade(&[], &["does-not-start"]);
    assert!(
        status == 1 && text.contains("1. it did not start") && text.contains("libstdc++-6.dll"),
        "{text}"
    );
}

/// A saved report, in which the student's program printed `actual`.
fn report(input: &str, actual: Option<&str>) -> Folder {
    let expected = reference::session(Project(2), &[], input).unwrap();
    let actual = actual.map(|actual| format!("你的程式的輸出是>>{actual}<<\n")).unwrap_or_default();
    let text = format!("Input為>>{input}<<\n\n正確的輸出應該是>>{expected}<<\n\n{actual}");
    Folder::with(&[("report.txt", text.as_bytes())])
}

fn a_report_without_the_students_output_is_no_pass() {
    let (status, text) = report(SUM, None).grade(&[], &[]);
    assert!(status == 2 && text.starts_with("skipped") && text.contains("`--`"), "{text}");
    assert_eq!(report(SUM, None).verdict(&[], &["right", "2"]), "pass");
}

fn a_report_alone_gets_a_guess_and_a_visible_difference() {
    let graded = |input, fault| {
        let actual = reference::session(Project(2), &[fault], input).unwrap();
        report(input, Some(&actual)).json(&[], &[])
    };
    let results = graded("1\n\"a ; b\"\n(exit)\n", Fault::TestNumberUnread);
    assert_eq!(findings(&results), [("test-number", 1)]);
    let results = graded("1\n2\n  )\n(exit)\n", Fault::LinesCountFromZero);
    assert!(findings(&results)[0].0.starts_with("line-"), "{results:#}");
    let results = graded("1\n(/ 8 2)\n(/ -7 2)\n(exit)\n", Fault::DivisionRoundsDown);
    assert_eq!(results["findings"][0]["summary"], "probably negative-division: wrong value");

    let (_, text) = report(SUM, Some(&THREE.replace("> \n", "> "))).grade(&[], &[]);
    assert!(text.contains("≠ > Thanks for using"), "{text}");
}

fn an_expected_answer_too_many_is_a_difference() {
    let expected = THREE.replace("> 3", "> 1\n\n> 3");
    let folder = Folder::with(&[("a.in", SUM.as_bytes()), ("a.out", expected.as_bytes())]);
    let (_, text) = folder.grade(&[], &["right", "2"]);
    assert!(text.contains("line 3 of the output is wrong") && text.contains("≠ > 3"), "{text}");
}

fn a_hidden_test_points_to_hunt() {
    let folder = Folder::with(&[("report.txt", "不給看測試數據!".as_bytes())]);
    let output = crate::command(&["grade", "report.txt"], &[]).current_dir(folder.path()).output();
    let said = String::from_utf8(output.unwrap().stderr).unwrap();
    assert!(said.contains("ourscheme hunt"), "{said}");
}

fn finds_the_crash_behind_lost_output() {
    let folder = Folder::with(&[("a.in", b"1\n1\nnil\n3\n(1 . . 1)\n5\n6\n7\n(exit)\n")]);
    let role = ["wrong", "1", "SecondDotCrashes", "NilPrintsAsParentheses"];
    let results = folder.json(&["--project", "1"], &role);
    assert_eq!(findings(&results), [("print-nil", 1), ("none", 1)]);
    assert_eq!(
        (&results["cases"][0]["verdict"], &results["findings"][1]["example"]["input"]["line"]),
        (&json!("crash"), &json!(5))
    );
}

fn shows_the_cause_of_a_java_exception() {
    let (_, text) = sum().grade(&[], &["throws"]);
    assert!(
        text.contains("java.lang.StackOverflowError") && text.matches("Main.eval").count() == 3,
        "{text}"
    );
}

fn names_the_project_of_a_later_program() {
    let input = "1\n(1 2)\nabc\n(+ 1 2)\n";
    let expected = reference::session(Project(1), &[], input).unwrap();
    let (status, text) =
        Folder::with(&[("a.in", input.as_bytes()), ("a.out", expected.as_bytes())])
            .grade(&[], &["right", "4"]);
    assert!(
        status == 1 && text.contains("evaluates what it reads, and Project 1 does not"),
        "{text}"
    );
}

fn shows_the_form_and_the_rule() {
    let folder = Folder::with(&[("adder.in", ADDER.as_bytes()), ("unnumbered.in", b"(+ 1 2)")]);
    let (status, text) = folder.grade(&["--project", "3"], &["wrong", "3", "LambdaCaptures"]);
    assert_eq!(status, 1);
    insta::assert_snapshot!("wrong_answer", text);
}

fn makes_invisible_differences_visible() {
    let (_, text) = sum().grade(&[], &["prints", &THREE.replace("> 3", ">\t 3")]);
    assert!(
        text.contains("≠ >→·3") && text.contains("at column 2: expected a space, got a tab"),
        "{text}"
    );
}

fn ignores_trailing_white_space_unless_exact() {
    assert_eq!(
        sum().grade(&[], &["untidy", "2"]),
        (0, "pass    sum.in\nExpected output: the `.out` file beside the input (1 case).\n1 passed, 0 failed\n".into())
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
    assert_eq!(big5.grade(&[], &[]), (1, text.clone()));
    let gbk = Folder::with(&[("report.txt", &encoding_rs::GBK.encode(&windows).0)]);
    assert_eq!(gbk.grade(&[], &[]), (1, text));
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

fn gives_json() {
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
        json!({ "case": "b.in", "verdict": "pass", "mismatch": null, "explanation": "", "expected_from": { "kind": "ourscheme", "project": "3" }, "answers": null, "notes": [] })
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
        let lock = folder.path().join("lock");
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
