//! How `grade` finds its cases and their expected outputs.

use libtest_mimic::Trial;
use serde_json::json;

use crate::folder::{ADDER, Folder, SUM, THREE};
use crate::reference::{self, Project};

pub fn tests() -> Vec<Trial> {
    tests!["cases":
        an_answer_file_is_used_under_any_usual_name,
        answers_may_lie_in_another_folder_or_after_dashes,
        subfolders_are_graded_and_strays_are_named,
        the_project_is_inferred,
        a_report_of_a_crash_is_a_crash,
        a_report_needs_no_opening,
        encodings_may_differ_or_lack_a_mark,
        lines_before_the_test_number_are_left_out,
    ]
}

const RIGHT: &[&str] = &["right", "2"];

fn an_answer_file_is_used_under_any_usual_name() {
    let four = THREE.replace('3', "4");
    let pairs = [
        ("1.in", "1.ans"),
        ("1.in", "1.expected"),
        ("1.in", "1.out.txt"),
        ("1.IN", "1.OUT"),
        ("input_T.in", "output_T.out"),
        ("input1", "output1"),
        ("x.txt", "xAns.txt"),
        ("test1.txt", "ans1.txt"),
        ("a_input.txt", "a_output.txt"),
        ("2.in.txt", "2.out.txt"),
        ("2-1.txt", "2-1a.txt"),
    ];
    for (input, answers) in pairs {
        let folder = Folder::with(&[(input, SUM.as_bytes()), (answers, four.as_bytes())]);
        for named in [&["."][..], &[input], &[input, answers]] {
            let (status, text) = folder.run(&[&["grade"], named].concat(), RIGHT);
            let says_so = text.contains(&format!("Expected output: {answers}."));
            assert!(
                status == 1 && says_so && text.ends_with("0 passed, 1 failed\n"),
                "{named:?}: {text}"
            );
        }
    }
    let folder = Folder::with(&[("q", SUM.as_bytes()), ("r", four.as_bytes())]);
    assert_eq!(folder.run(&["grade", "q"], RIGHT).0, 2);
    assert_eq!(folder.run(&["grade", "q", "--expected", "r"], RIGHT).0, 1);
}

fn answers_may_lie_in_another_folder_or_after_dashes() {
    let four = THREE.replace('3', "4");
    let both = format!("{SUM}\n------------\n{four}").replace('\n', "\r\n");
    let folder = Folder::with(&[
        ("inputs/x.txt", SUM.as_bytes()),
        ("expectedOutputs/output_x.txt", four.as_bytes()),
        ("outputs/output_x.txt", THREE.as_bytes()),
        ("both.txt", both.as_bytes()),
        ("y.txt", SUM.as_bytes()),
        ("ya.txt", SUM.as_bytes()),
    ]);
    for (named, failed) in [(".", 2), ("inputs", 1), ("inputs/x.txt", 1), ("both.txt", 1)] {
        let (_, text) = folder.run(&["grade", named], RIGHT);
        assert!(
            text.contains("> 4") && text.ends_with(&format!("0 passed, {failed} failed\n")),
            "{text}"
        );
    }
    assert_eq!(folder.run(&["grade", "y.txt"], RIGHT).0, 2);
}

fn subfolders_are_graded_and_strays_are_named() {
    let folder = Folder::with(&[
        ("a.in", SUM.as_bytes()),
        ("a.result", b""),
        ("more/b.in", SUM.as_bytes()),
        ("more/b.out", b"no"),
    ]);
    let results = folder.json(&["--project", "2"], RIGHT);
    assert_eq!(
        [&results["passed"], &results["failed"], &results["left_out"]],
        [&json!(1), &json!(1), &json!(["a.result"])]
    );
}

fn the_project_is_inferred() {
    let expected = reference::session(Project(3), &[], ADDER).unwrap();
    let folder = Folder::with(&[("a.in", ADDER.as_bytes()), ("a.out", expected.as_bytes())]);
    assert_eq!([folder.verdict(&[], &[]), folder.verdict(&[], &["right", "3"])], ["pass", "pass"]);
    assert_eq!(
        folder.json(&[], &["wrong", "3", "LambdaCaptures"])["findings"][0]["rule"],
        "no-capture"
    );

    let (status, text) = Folder::with(&[("a.in", ADDER.as_bytes())]).grade(&[], &["right", "3"]);
    assert!(status == 0 && text.contains("was guessed") && text.contains("`--project`"), "{text}");
}

fn report(opening: &str, actual: &str) -> Folder {
    let expected = "Welcome to OurScheme!\n\n> 1\n\n> 3\n\n> \nThanks for using OurScheme!";
    let text =
        format!("{opening}1\n1\n(+ 1 2)\n(exit)<<\n\n正確的輸出應該是>>{expected}<<\n\n{actual}");
    Folder::with(&[("report.txt", text.as_bytes())])
}

fn a_report_of_a_crash_is_a_crash() {
    let actual = "你的程式的輸出是>>\n(There was a run-time error :\nWelcome to OurScheme!\n\n> 1\n\n>\n\nA fault has occurred.)<<\n";
    let results = report("Input為>>", actual).json(&[], &[]);
    assert_eq!(
        [&results["cases"][0]["verdict"], &results["findings"][0]["example"]["input"]["text"]],
        ["crash", "(+ 1 2)"]
    );
}

fn a_report_needs_no_opening() {
    assert_eq!(report("", "").verdict(&[], RIGHT), "pass");
    assert_eq!(report("", "").verdict(&[], &["right", "1"]), "wrong");
}

fn encodings_may_differ_or_lack_a_mark() {
    let (input, expected) = ("1\n\"許\"\n(exit)\n", THREE.replace('3', "\"許\""));
    let big5 = |text: &str| encoding_rs::BIG5.encode(text).0.into_owned();
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<_>>()
    };
    let pairs = [
        (big5(input), expected.clone().into_bytes()),
        (input.into(), big5(&expected)),
        (utf16(input, u16::to_le_bytes), utf16(&expected, u16::to_be_bytes)),
    ];
    for (input, expected) in pairs {
        assert_eq!(
            Folder::with(&[("a.in", &input), ("a.out", &expected)])
                .verdict(&["--project", "1"], &[]),
            "pass"
        );
    }
}

fn lines_before_the_test_number_are_left_out() {
    for (start, notes) in [("\n  \n ", 0), ("; a comment\n", 1), ("Test data 1 of 3\n\n", 1)] {
        let folder = Folder::with(&[
            ("a.in", format!("{start}{SUM}").as_bytes()),
            ("a.out", THREE.as_bytes()),
        ]);
        for role in [RIGHT, &[]] {
            let case = folder.json(&["--project", "2"], role)["cases"][0].take();
            assert_eq!(
                (&case["verdict"], case["notes"].as_array().unwrap().len()),
                (&json!("pass"), notes),
                "{start:?}"
            );
        }
    }
}
