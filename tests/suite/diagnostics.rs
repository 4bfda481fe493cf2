//! Each report as a user reads it, under the input that causes it.

use std::time::Duration;

use miette::Diagnostic;
use ourscheme::{Config, Dialect, Mode, evaluate};

use crate::support::{screen, session};

macro_rules! reports {
    ($($name:ident $(in $dialect:ident)? $(with $setting:ident($value:expr))?: $input:expr;)*) => {$(
        #[test]
        fn $name() {
            let dialect = [$(Dialect::$dialect,)? Dialect::Full][0];
            let (config, input) = (Config::new(dialect)$(.$setting($value))?.name("test.scm"), String::from($input));
            let shown: String = input.chars().take(600).flat_map(|c| if c == '\n' || !c.is_control() { vec![c] } else { c.escape_default().collect() }).collect();
            let text = format!("{shown}\n────────\n{}", screen(&config, &input));
            let lines = text.lines().map(|line| line.replace('\x1b', "<ESC>").chars().take(200).collect::<String>() + "\n");
            insta::with_settings!({ omit_expression => true }, { insta::assert_snapshot!(lines.collect::<String>()) });
        }
    )*};
}

reports! {
    stray_close: "(+ 1 2)) (this is dropped)";
    count_restarts_on_a_later_line: "(list 1)\n\n  (a .\n b c)";
    stray_dot: ". 5";
    dot_first: "(1\n (. 2))";
    nothing_after_dot: "'(1 2 .\n)";
    nothing_after_quote: "(list ')";
    two_after_dot: "'(1 . 2 3) more";
    open_string: "(display-string \"hello)";
    end_inside_a_list: "(define (f x)\n  (+ x 1)";
    end_with_a_guess_at_the_next_form: "(define (f x)\n  (+ x 1)\n\n(f 2)\n";
    end_with_a_guess_inside: "(define (f x)\n  (if (> x 0\n      1\n      2))\n(f 2)\n";
    end_after_a_quote: "1 '";
    syntax_in_2017 in Project1Of2017: "(1 (. 2))";

    define_formats: "(define)\n(define x)\n(define x 1 2)\n(define 3 4)\n(define if 1)\n(define (f))";
    define_in_project_2 in Project2: "(define (f x) x)";
    lambda_formats: "(lambda)\n(lambda x x)\n(lambda (car) 1)";
    let_formats: "(let)\n(let x 1)\n(let (x 1) x)\n(let ((a 1)\n      (b 2 3))\n  a)";
    cond_formats: "(cond)\n(cond 1)\n(cond (else))";
    set_formats: "(set! car 1)";
    non_list: "(+ 1 . 2)";
    non_function: "(1 2 3)\n('car '(1))\n((list 1))";
    levels: "(begin (define x 1))\n(if #t (exit))";

    count_of_a_primitive: "(cons 1)\n(if 1)\n(- 5)";
    count_of_a_procedure: "(define (area w h) (* w h))\n(area 3)";
    types: "(define x \"3\")\n(+ 1 x)\n(car nil)\n(= 'a 'a)\n(* 2 car)\n(symbol->string 1)\n(display-string t)";
    no_value_from_if: "(define (f x)\n  (if (> x 5) x))\n(+ 1 (f 3))";
    no_value_positions: "(cond (nil 1))\n(if (if nil 1) 2)\n(or nil (if nil 1))\n(define x (if nil 1))\n((if nil 1))";
    no_value_from_define: "(verbose nil)\n(list (eval '(define x 1)))";
    division_by_zero: "(/ 1 (- 2 2))\n(/ 1 2 0)";
    inside_an_alias: "(define when if)\n(define (f x)\n  (when x (car x)))\n(list (f 1))";
    level_in_project_3 in Project3: "(define (f) (define x 1) x)\n(f)";
    before_its_inner_define: "(define x 1)\n(define (f)\n  (define y x)\n  (define x 2)\n  y)\n(f)";

    unbound_without_a_guess: "apple";
    unbound_close_names: "(define total 1)\ntotl\n(let ((width 1)) widht)\n(strin-append \"a\" \"b\")";
    unbound_wrong_case: "(CAR '(1))\nNIL";
    unbound_from_a_later_project in Project2: "(let ((x 1)) x)\n(set-car! 1 2)";
    unbound_after_a_loss: "(define x (car 1))\nx\n(define f 1)\n(clean-environment)\nf";
    unbound_else: "(cond (else 1) (#t 2))";
    unbound_uncaptured in Project3: "(define (adder n) (lambda (x) (+ x n)))\n((adder 1) 2)";
    unbound_from_an_input_method: "（+\n“hi”";
    unbound_standard_names: "(display 1)\n(modulo 7 2)\n(length nil)";
    unbound_other_notations: "1e3\n#\\a\n`a\n[x";

    calls_back_to_the_top: format!("(define (len l)\n  (if (null? l) 0 (+ 1 (len (cdr l)))))\n{}(define (go) (list (len '(1 2 3 . 4))))\n(list (go))", "\n".repeat(20));
    calls_folded: "(define (a n) (+ 1 (b n)))\n(define (b n) (if (= n 0) (car n) (+ 1 (a (- n 1)))))\n(a 500)";
    calls_omitted: (0..12).map(|n| format!("(define (f{n}) (list (f{})))\n", n + 1)).collect::<String>() + "(verbose nil)\n(f0)";
    code_from_eval: "(define code '(+ 1 (car 2)))\n(list (eval code))\n(eval (list 'car 5))";
    code_from_read: "(list (eval (read)))\n(cdr 7)";

    nesting_limit with max_nesting(3): "((((1))))\n(define (wrap x) (list 'car x))\n(define deep (wrap (wrap 1)))\n(eval (wrap (wrap deep)))";
    depth_limit with max_depth(100): "(define (f n) (+ 1 (f n)))\n(f 1)";
    memory_limit with max_memory(4 << 20): "(define (f s) (f (string-append s s)))\n(f \"a\")";
    time_limit with timeout(Duration::from_millis(200)): "(define (f) (f))\n(f)";
    test_number_without_a_project: "1\n(+ 1 2)";

    chinese_and_tabs: "(list\t\"中文字\"\t(car \"許功蓋\"))";
    crlf: "(list 1\r\n  (car 2))\r\n";
    control_characters: "(car \"\x1b[2J\x07\u{9b}\u{202e}\") ; \x1b]0;title\x07\nx\x1b[0m";
    a_line_of_a_megabyte: format!("(begin {0}(car 7){0})", " 1 ".repeat(170_000));
    two_labels_far_apart_on_a_line: format!("(+ 1 {}'a)", "2 ".repeat(2000));
    a_huge_value: format!("(define s \"{}\")\n(car s)", "長".repeat(100_000));
}

#[test]
fn a_clean_end_and_a_chosen_project_need_no_report() {
    assert_eq!(
        session(&Config::new(Dialect::Project2).mode(Mode::Friendly), &b"1\n(+ 1 2)\n"[..]).1,
        ""
    );
}

#[test]
fn text_beyond_the_history_is_left_out_of_a_report() {
    let input = format!(
        "(define (f) (car 1))\n{}(f)",
        "; filler filler filler filler filler\n0\n".repeat(20_000)
    );
    let (_, report) =
        session(&Config::default().mode(Mode::Friendly).max_memory(1 << 20), input.as_bytes());
    assert!(
        report.contains("`car` needs a pair")
            && report.contains("<stdin>:40002:1: (f)")
            && !report.contains("(car 1)"),
        "{report}"
    );
}

#[test]
fn the_error_type_is_a_miette_diagnostic() {
    let error = evaluate(&Config::default(), "(car 12)").unwrap_err();
    assert_eq!(error.to_string(), "ERROR (car with incorrect argument type) : 12");
    assert_eq!(error.code().unwrap().to_string(), "ourscheme::argument_type");
    assert_eq!(
        error.labels().unwrap().map(|label| (label.offset(), label.len())).collect::<Vec<_>>(),
        [(5, 2), (0, 8)]
    );
}
