//! `ourscheme check`.

use serde_json::{Value, json};

use crate::support::{run, run_among};

/// The severity, code and line of each finding.
fn findings(flags: &[&str], program: &str) -> Vec<String> {
    let result = run(&[&["check", "--format", "json", "-"], flags].concat(), program);
    let found: Value = serde_json::from_str(&result.stdout).unwrap();
    assert_eq!(result.status, i32::from(found["errors"] != 0));
    let line = |found: &Value| {
        format!("{} {} {}", found["severity"], found["code"], found["line"])
            .replace('"', "")
            .replace("ourscheme::", "")
    };
    found["diagnostics"].as_array().unwrap().iter().map(line).collect()
}

#[test]
fn finds_every_kind_in_one_pass() {
    let program = "(define (f x) (g x))\n(1 . 2 3)\n(if nil (let ((y)) y) 0)\n(define (h) (define z 1))\n(f 1 2)\n(car)\n\
                   (define (adder n) (lambda (x) (+ x n)))\n((lambda () 1) 2)\n(3 4)\n(f";
    let expected = [
        "error unbound_symbol 1",
        "error expected_close 2",
        "error format 3",
        "error level 4",
        "error argument_count 5",
        "error argument_count 6",
        "error unbound_symbol 7",
        "error argument_count 8",
        "error non_function 9",
        "error no_more_input 10",
    ];
    assert_eq!(findings(&["--project", "3"], program), expected);
}

#[test]
fn a_right_program_is_silent_and_is_not_run() {
    let program = "#!/usr/bin/env ourscheme\n(define (a n) (b n))\n(define (b n) (set! seen n) (lambda () n))\n(write seen)\n'(not code 1 2)\n(exit)\n)";
    let result = run(&["check", "-"], program);
    assert_eq!((result.status, &*result.stdout, &*result.stderr), (0, "", ""));
    assert!(findings(&["--project", "1"], "(not code 1 2)").is_empty());
}

#[test]
fn what_could_be_made_right_is_a_warning() {
    assert_eq!(
        findings(&[], "(eval '(define x 1))\nx\ny"),
        ["warning unbound_symbol 2", "error unbound_symbol 3"]
    );
    assert_eq!(
        findings(&[], "(define (f) 1)\n(define (g) (f 1))\n(define (f x) x)\n(f 1)"),
        ["warning argument_count 2"]
    );
    assert_eq!(
        findings(&[], "(define q quote)\n(q (car a b))\n(car)"),
        ["warning argument_count 2", "error argument_count 3"]
    );
    assert_eq!(
        findings(&[], "(define (ask) (read))\nbefore\n(ask)\nyes"),
        ["error unbound_symbol 2", "warning unbound_symbol 4"]
    );
    assert_eq!(
        findings(&["--project", "3"], "(define n 1)\n(define (f n) (lambda () n))"),
        ["warning uncaptured_local 2"]
    );
}

#[test]
fn reports_for_people() {
    let files: [(&str, &[u8]); 2] = [
        ("a.scm", b"(define n 1)\n(define (f n) (lambda () n))\n"),
        ("b.scm", b"(define (twice x) (* 2 x))\n(twise 4)\n"),
    ];
    let result = run_among(&files, &["check", "--project", "3", "a.scm", "b.scm"], "");
    assert_eq!((result.status, &*result.stdout), (1, ""));
    insta::assert_snapshot!(result.stderr);
}

#[test]
fn json_has_true_positions_in_characters() {
    let found: Value =
        serde_json::from_str(&run(&["check", "--format", "json", "-"], "\n\"中\" apple").stdout)
            .unwrap();
    let expected = json!({ "errors": 1, "warnings": 0, "diagnostics": [{
        "file": "<stdin>", "severity": "error", "code": "ourscheme::unbound_symbol", "message": "`apple` is not bound",
        "line": 2, "column": 5, "end_line": 2, "end_column": 10,
        "labels": [{ "message": "no local, global or primitive has this name", "line": 2, "column": 5, "end_line": 2, "end_column": 10 }],
        "help": "define it first, or write `'apple` for the symbol itself",
        "rule": "unbound-symbol",
    }]});
    assert_eq!(found, expected);
}

#[test]
fn a_missing_file_does_not_hide_the_others() {
    let result = run_among(&[("b.scm", b"nope")], &["check", "a.scm", "b.scm"], "");
    assert!(
        result.status == 2
            && result.stderr.contains("a.scm: ")
            && result.stderr.contains("`nope` is not bound")
    );
}

#[test]
fn inner_definitions_follow_the_dialect() {
    let program = "(define (f)\n(define (g) y)\n(define x y)\n(define y 1)\n(g))\ny";
    assert_eq!(findings(&[], program), ["error unbound_symbol 3", "error unbound_symbol 6"]);
    assert!(findings(&["--project", "4"], program).contains(&"error level 2".into()));
    let assigned = "(let () (define x (begin (set! y 1) y)) (define y 2) x)";
    assert_eq!(findings(&[], assigned), ["warning unbound_symbol 1"]);
}

#[test]
fn constants_and_the_order_of_forms_make_some_errors_certain() {
    let program = "(car 5)\n(+ 1 \"a\")\n(/ 1 0.0)\n(f 1)\n(define (f x) ((+ x 1)))\n(define n (+ n 1))\n\
                   (cond (= n 0 1) (else 2))\n(if null? 1 2)\n(clean-environment)\n(f 1)";
    let expected = [
        "error argument_type 1",
        "error argument_type 2",
        "error division_by_zero 3",
        "error unbound_symbol 4",
        "error non_function 5",
        "error unbound_symbol 6",
        "warning missing_parentheses 7",
        "warning missing_parentheses 8",
        "error unbound_symbol 10",
    ];
    assert_eq!(findings(&[], program), expected);
    insta::assert_snapshot!(run(&["check", "-"], program).stderr);
    let right = "(define (init) (set! n 1))\n(init)\nn\n(clean-environment)\n(begin (set! m 1) m)\n(/ 0 1)\n((car (list car)) '(1))";
    assert_eq!(findings(&[], right), [""; 0]);
}

#[test]
fn one_mistake_gets_one_report() {
    let mistakes = [
        "(cond (> 3 2) 'a)",
        "(let* ((a 1) (b a)) b)",
        "(do ((i 0 (+ i 1))) ((= i 3) i))",
        "(define (f) (write 1) (define x 2) (+ x x))",
        "(define f (x) x)\n(f 1)",
        "(define (f x)\n  (write \"a)\n  (+ x 1))\n(f 1)",
        "// a comment in C",
        "(list nope nope)",
        "(list “a b c”)",
    ];
    for mistake in mistakes {
        assert_eq!(findings(&[], mistake).len(), 1, "{mistake}");
    }
    assert_eq!(findings(&["--project", "2"], "(let ((a 1)) a)").len(), 1);
}

#[test]
fn a_program_that_evaluates_its_input_gets_one_warning_for_all_unknown_names() {
    let program =
        "(define (f) (eval (read)))\n(define (g) (list one two))\n(define (h) (list two three))";
    let said = run(&["check", "--project", "4", "-"], program).stderr;
    assert!(said.contains("0 errors, 1 warning") && said.contains("`two`, `three`"), "{said}");
}

#[test]
fn slips_that_raise_no_error_get_a_warning() {
    let said = |program| run(&["check", "-"], program).stderr;
    assert!(said("(define (sq x) x * x)").contains("`(* x x)`"));
    assert!(said("(cdr '(1.2))").contains("`(1 . 2)`"));
    assert_eq!(said("(define (f g) (g 1 + 2)) (cdr '(1.2 3)) (cdr '(.5)) '(lambda (x) x * x)"), "");
}

#[test]
fn says_which_answers_of_a_test_nothing_settles() {
    let test = "3\n(list? nil)\n(car 1)\n(/ 1 0 nope)\n(exit)\n";
    assert_eq!(
        findings(&["--project", "3", "--unsettled"], test),
        ["warning unsettled_answer 2", "warning unsettled_answer 4"]
    );
}
