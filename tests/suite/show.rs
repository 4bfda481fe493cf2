//! `ourscheme show`.

use serde_json::Value;

use crate::support::run;

fn show(arguments: &[&str], input: impl AsRef<[u8]>) -> String {
    let outcome = run(&[&["show"], arguments].concat(), input);
    assert_eq!((outcome.status, &*outcome.stderr), (0, ""));
    outcome.stdout
}

pub fn json(arguments: &[&str], input: impl AsRef<[u8]>) -> Value {
    serde_json::from_str(&show(&[arguments, &["--format", "json"]].concat(), input)).unwrap()
}

#[test]
fn tokens() {
    let input = "1\n(list 1) ) dropped\n(a . \"中\x1b\"\n 1.5)\n'(t #f \"ab\n(exit) x\n";
    insta::assert_snapshot!(show(&["tokens"], input));
    insta::assert_snapshot!(format!("{:#}", json(&["tokens"], "a ) b")));
}

#[test]
fn a_token_has_the_line_and_column_of_its_error() {
    let inputs: [&[u8]; 4] =
        [b"(a) ;c\n\n  )", b"\"\xB3\x5C\" (1 . 2\n\t3)", b"1\r\n\r\n'. x", "中 (文 .)".as_bytes()];
    for input in inputs {
        let shown = json(&["tokens"], input);
        let read = shown["expressions"].as_array().unwrap().last().unwrap();
        let place = &read["tokens"].as_array().unwrap().last().unwrap()["grader"];
        let answer = run(&["--strict", "--project", "1"], input).stdout;
        assert!(
            answer.contains(&format!("Line {} Column {} is", place["line"], place["column"])),
            "{answer}"
        );
    }
}

#[test]
fn trees() {
    let input = "(1 (2.5 \"中文</text>&\") . 'x)\n5 )";
    insta::assert_snapshot!(show(&["tree"], input));
    insta::assert_snapshot!(show(&["tree", "--format", "svg"], input));
    insta::assert_snapshot!(format!("{:#}", json(&["tree"], "(a . 1) )")));
}

#[test]
fn a_huge_tree_is_abridged() {
    let long = format!("({})", "1 ".repeat(100_000));
    let deep = format!("{}{}", "(".repeat(9_000), ")".repeat(9_000));
    let bushy = format!("({})", format!("({})", "(1 2 3) ".repeat(40)).repeat(40));
    for input in [long, deep, bushy] {
        for format in ["text", "svg"] {
            let shown = show(&["tree", "--format", format], &input);
            assert!(shown.contains("not shown") && shown.len() < 200_000);
        }
    }
}

#[test]
fn steps() {
    let input = "(define (f n) (if (> n 0) (f (- n 1))))\n(+ 1 (f 1))\n(let ((x 1)) (+ x \"a\" nope))\n\
                 (define when if) (when 1 (write 2)) (when)\n(eval '(car 5))\n(1 . 2) (5 6) (list (exit)) (let x) (/ 1 0) (g 1) )";
    insta::assert_snapshot!(show(&["steps", "--project", "4"], input));
    insta::assert_snapshot!(format!("{:#}", json(&["steps"], "(let ((x 1)) (car x))")));
}

#[test]
fn an_endless_loop_ends_with_a_note() {
    let shown = show(&["steps"], "(define (f) (f))\n(f)\n(* 111 7)");
    assert!(
        shown.contains("seems not to end") && shown.contains("> 777") && shown.len() < 20_000,
        "{shown}"
    );
}

#[test]
fn only_a_tree_is_a_picture() {
    assert_eq!(run(&["show", "steps", "--format", "svg"], "").status, 2);
}
