//! Limits, and data and code of extreme shapes. These run on a test thread's small stack.

use std::io::{self, Read};
use std::time::Duration;

use ourscheme::{Config, Dialect, Mode, run_session};

use crate::support::{answers, run, session, split_answers};

fn nest(open: &str, middle: &str, close: &str, levels: usize) -> String {
    [open.repeat(levels), middle.into(), close.repeat(levels)].concat()
}

/// `program` ends in `error`, one line names `flag`, and the session goes on with its definitions.
fn survives(config: &Config, program: &str, error: &str, flag: &str) {
    let (output, notice) =
        session(config, format!("(define kept 7)\n{program}\n(+ kept 1)").as_bytes());
    let answers = split_answers(&String::from_utf8(output).unwrap());
    assert_eq!(answers[answers.len() - 2..], [error, "8"]);
    assert!(notice.lines().count() == 1 && notice.contains(flag), "{notice}");
}

#[test]
fn everything_works_up_to_the_nesting_limit() {
    let programs = [
        (nest("(+ 1 ", "0", ")", 10_000), "10000"),
        (nest("(if #t ", "1", " 2)", 10_000), "1"),
        (nest("(not ", "1", ")", 10_000), "#t"),
        (nest("(and 1 (or nil ", "2", "))", 5000), "2"),
        (nest("(let ((x 1)) ", "x", ")", 9998), "1"),
        (format!("(let ((x 3)) {})", nest("((lambda () ", "x", "))", 4990)), "3"),
        (format!("(pair? {})", nest("'", "a", "", 9999)), "#t"),
        (format!("(eval '{})", nest("(begin ", "4", ")", 9998)), "4"),
    ];
    for (program, answer) in programs {
        assert_eq!(
            answers(&Config::default().mode(Mode::Friendly), &program),
            [answer],
            "{}",
            &program[..20]
        );
        assert_eq!(run(&["check", "-"], &program).status, 0);
    }
    assert_eq!(run(&["calc"], nest("(+ 1 ", "0", ")", 10_000)).stdout, "10000\n");
}

#[test]
fn deeper_nesting_is_refused() {
    let error = "ERROR (nesting too deep) : more than 10000 levels at Line 1 Column 10001";
    survives(&Config::default(), &nest("(", "", ")", 1_000_000), error, "--max-nesting");
    survives(&Config::default(), &nest("'", "a", "", 10_001), error, "--max-nesting");
    survives(
        &Config::default(),
        &format!("(read) {}", "(".repeat(10_001)),
        "ERROR : read",
        "--max-nesting",
    );
    let wrap = "(define (wrap n code) (if (= n 0) code (wrap (- n 1) (list 'begin code))))";
    survives(
        &Config::default(),
        &format!("{wrap} (eval (wrap 10001 1))"),
        "ERROR : eval",
        "--max-nesting",
    );
    assert_eq!(answers(&Config::default(), format!("{wrap} (eval (wrap 10000 1))"))[1], "1");
}

const COUNT: &str = "(define (count n) (if (= n 0) 0 (+ 1 (count (- n 1)))))";

#[test]
fn recursion_a_million_deep_works() {
    assert_eq!(answers(&Config::default(), format!("{COUNT} (count 1000000)"))[1], "1000000");
}

#[test]
fn the_depth_limit_is_exact_and_holds_through_eval() {
    let config = Config::default().max_depth(5000);
    assert_eq!(
        answers(&config, format!("{COUNT} (count 5000) (count 5001)"))[1..],
        ["5000", "ERROR : count"]
    );
    survives(&config, "(define (f) (+ 1 (eval '(f)))) (f)", "ERROR : eval", "--max-depth");
    survives(
        &config,
        "(define (f n) (+ 1 (eval (list 'f n)))) (f 1)",
        "ERROR : eval",
        "--max-depth",
    );
    survives(&Config::default(), "(define (f) (+ 1 (f))) (f)", "ERROR : f", "--max-depth");
}

#[test]
fn tail_calls_take_no_space() {
    let bodies = [
        "(f (- n 1))",
        "(g (- n 1))",
        "(begin 1 (f (- n 1)))",
        "(let ((m (- n 1))) (f m))",
        "(cond (nil 1) (else (f (- n 1))))",
        "(and 1 (f (- n 1)))",
        "(or nil (g (- n 1)))",
        "((lambda () (f (- n 1))))",
        "(eval (list 'f (- n 1)))",
        "(when #t (f (- n 1)))",
        "(when #t (and 1 (when #t (f (- n 1)))))",
        "(f (car (list (- n 1) n n n n n n n)))",
    ];
    for body in bodies {
        let program = format!(
            "(define when if) (define (g n) (f n)) (define (f n) (if (= n 0) 'done {body})) (f 50000)"
        );
        assert_eq!(
            answers(&Config::default().max_depth(2).max_memory(2 << 20), program)[3],
            "done",
            "{body}"
        );
    }
}

#[test]
fn eval_among_locals_takes_no_space_in_tail_position() {
    let config = Config::new(Dialect::Project4).max_depth(2).max_memory(2 << 20);
    let program =
        "(define (f n) (if (= n 0) 'done (eval '(begin (set! n (- n 1)) (f n))))) (f 50000)";
    assert_eq!(answers(&config, program)[1], "done");
}

/// Quadratic work would not fit in this memory.
#[test]
fn nested_aliases_take_linear_space() {
    let aliases = "(define plus +) (define when if) (define with let) (define fun lambda)";
    let programs = [
        (nest("(plus 1 ", "0", ")", 5000), "5000"),
        (nest("(when 1 ", "2", " 3)", 5000), "2"),
        (format!("(let ((x 0)) {})", nest("(with ((x (+ x 1))) ", "x", ")", 3000)), "3000"),
        (format!("(let ((x 4)) {})", nest("((fun () ", "x", "))", 3000)), "4"),
    ];
    for (program, answer) in programs {
        let answers =
            answers(&Config::default().max_memory(32 << 20), format!("{aliases} {program}"));
        assert_eq!(answers[4], answer, "{}", &program[..30]);
    }
}

fn names(count: usize) -> String {
    (0..count).map(|number| format!("v{number} ")).collect()
}

/// Each of 3,000 nested closures has to capture 3,000 locals.
pub fn many_captures() -> String {
    let innermost = format!("(list {})", names(3000));
    format!("(lambda ({}) {})", names(3000), nest("(lambda () ", &innermost, ")", 3000))
}

#[test]
fn compiling_obeys_the_limits() {
    let config = Config::default();
    survives(
        &config.clone().max_memory(16 << 20),
        &many_captures(),
        "ERROR : lambda",
        "--max-memory",
    );
    survives(
        &config.timeout(Duration::from_millis(20)),
        &many_captures(),
        "ERROR : lambda",
        "--timeout",
    );
}

#[test]
fn a_closure_too_large_gets_a_true_message() {
    let closure = |count| format!("(lambda ({0}) (lambda () (list {0})))", names(count));
    assert_eq!(answers(&Config::default(), closure(32_255)), ["#<procedure lambda>"]);
    survives(&Config::default(), &closure(32_256), "ERROR : lambda", "more than 32255 variables");
}

#[test]
fn definitions_cannot_creep_past_the_memory_limit() {
    let hoard = format!("(define all (cons \"{}\" all))\n", "x".repeat(10_000)).repeat(600);
    let program = format!("(define all nil) {hoard} (+ 1 2) (define all nil) (define more '(1))");
    let answers = answers(&Config::default().max_memory(2 << 20), program);
    assert_eq!(answers[600..], ["ERROR : define", "3", "all defined", "more defined"]);
}

#[test]
fn the_memory_limit_counts_everything() {
    let config = Config::default().max_memory(8 << 20);
    let programs = [
        ("(define (f l) (f (cons 1 l))) (f nil)", "cons"),
        ("(define (f s) (f (string-append s s))) (f \"a\")", "string-append"),
        ("(define (f n) (f (* n n))) (f 3)", "*"),
        ("(define (f k) (f (lambda () k))) (f 1)", "lambda"),
        ("(define (f) (+ 1 (f))) (f)", "f"),
        ("(define (f n c) (if (= n 0) c (f (- n 1) (list '+ c c)))) (eval (f 60 1))", "eval"),
    ];
    for (program, name) in programs {
        survives(&config, program, &format!("ERROR : {name}"), "--max-memory");
    }
    survives(&config, &format!("\"{}\"", "x".repeat(10 << 20)), "ERROR : read", "--max-memory");
    survives(&config, &format!("\"{}\"", "中".repeat(4 << 20)), "ERROR : read", "--max-memory");
    survives(&config, &format!("'({})", "1 ".repeat(1 << 20)), "ERROR : read", "--max-memory");
}

#[test]
fn memory_is_free_again_after_the_limit() {
    let program = "(define (build n l) (if (= n 0) 'built (build (- n 1) (cons n l)))) (build -1 nil) (build 400000 nil) \
                   (define all nil) (define (hoard) (set! all (cons 1 all)) (hoard)) (hoard) (+ 1 2) (define all nil) (build 400000 nil)";
    let answers = answers(&Config::default().max_memory(8 << 20), program);
    assert_eq!(
        [1, 2, 5, 6, 8].map(|index| &*answers[index]),
        ["ERROR : cons", "built", "ERROR : cons", "3", "built"]
    );
}

#[test]
fn garbage_cycles_code_and_symbols_are_collected() {
    let churn = "(define (f n) (if (= n 0) 'done (let ((p (list n))) (set-cdr! p p) ((eval '(lambda () 1))) (f (- n 1))))) (f 20000)";
    let symbols: String = (0..50_000).map(|n| format!("'symbol-{n}\n")).collect();
    let answers = answers(&Config::default().max_memory(2 << 20), format!("{symbols}{churn}"));
    assert_eq!(answers.last().unwrap(), "done");
}

#[test]
fn a_timeout_stops_one_form() {
    let config = Config::default().timeout(Duration::from_millis(300));
    survives(&config, "(define (f) (f)) (f)", "ERROR : f", "--timeout");
    survives(
        &config,
        "(define (f n) (if (< n 2) n (+ (f (- n 1)) (f (- n 2))))) (f 90)",
        "ERROR : f",
        "--timeout",
    );
    assert!(answers(&config, "(define (f n) (f (* n n))) (f 3)")[1].starts_with("ERROR : "));

    // Shared structure that would print for ever.
    let (mut notice, input) =
        (Vec::new(), "(define (f n p) (if (= n 0) p (f (- n 1) (cons p p)))) (f 80 1)");
    run_session(&config, input.as_bytes(), io::sink(), &mut notice).unwrap();
    assert!(String::from_utf8(notice).unwrap().contains("--timeout"));
}

#[test]
fn waiting_for_input_is_not_running() {
    struct Slow;
    impl Read for Slow {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            std::thread::sleep(Duration::from_millis(700));
            Ok(0)
        }
    }
    let input = b"(list (read))\n".chain(Slow).chain(&b"5"[..]);
    assert_eq!(session(&Config::default().timeout(Duration::from_millis(500)), input).1, "");
}

#[test]
fn the_flags_set_the_limits() {
    let cases = [
        (
            ["--max-depth", "10"],
            "(define (f) (+ 1 (f))) (f)",
            "the call depth limit of 10 was reached; --max-depth raises it",
        ),
        (
            ["--max-memory", "2M"],
            "(define (f l) (f (cons l l))) (f 1)",
            "the memory limit of 2 MiB was reached; --max-memory raises it",
        ),
        (
            ["--max-nesting", "2"],
            "'((1))",
            "the nesting limit of 2 levels was reached; --max-nesting raises it",
        ),
        (
            ["--timeout", "0.1"],
            "(define (f) (f)) (f)",
            "the time limit of 100ms was reached; --timeout raises it",
        ),
    ];
    for (flags, program, notice) in cases {
        let result = run(&flags, program);
        assert_eq!((result.status, result.stderr), (0, format!("ourscheme: {notice}\n")));
    }
}

const MILLIONS: &str = "(define (long n l) (if (= n 0) l (long (- n 1) (cons n l)))) (define (deep n l) (if (= n 0) l (deep (- n 1) (cons l nil))))";

#[test]
fn data_a_million_deep_or_long_is_collected_and_compared() {
    for shape in ["long", "deep"] {
        let program = format!(
            "{MILLIONS} (define a ({shape} 1000000 nil)) (equal? a ({shape} 1000000 nil)) (equal? a ({shape} 1000000 0)) (list? a)"
        );
        assert_eq!(answers(&Config::default(), program)[3..], ["#t", "nil", "#t"]);
    }
}

#[test]
fn data_a_million_deep_or_long_is_printed() {
    assert_eq!(
        answers(&Config::default(), format!("{MILLIONS} (long 1000000 nil)"))[2].lines().count(),
        1_000_001
    );

    // The deep one would take a terabyte of indentation, so its reader leaves once it is well inside.
    let mut room = vec![0; 3_000_000];
    let error = run_session(
        &Config::default(),
        format!("{MILLIONS} (deep 1000000 nil)").as_bytes(),
        room.as_mut_slice(),
        io::sink(),
    );
    assert_eq!(error.unwrap_err().kind(), io::ErrorKind::WriteZero);
    assert_eq!(room.iter().filter(|&&byte| byte == b'(').count(), 1_000_000);
}

#[test]
fn cyclic_and_shared_data_take_linear_time() {
    let program = "(define (last l) (if (pair? (cdr l)) (last (cdr l)) l)) (define (ones n) (if (= n 0) nil (cons 1 (ones (- n 1))))) \
                   (define (ring n) (let ((l (ones n))) (set-cdr! (last l) l))) (equal? (ring 10007) (ring 10009)) \
                   (define (tower n p) (if (= n 0) p (tower (- n 1) (cons p p)))) (equal? (tower 200 1) (tower 200 1)) \
                   (let ((base (list 1))) (set-car! base (tower 200 base)) base)";
    let answers = answers(&Config::default(), program);
    assert_eq!([&answers[3], &answers[5]], ["#t", "#t"]);
    assert_eq!(answers[6].matches("#<cycle>").count(), 201);
}

#[test]
fn a_value_too_long_for_an_error_line_is_cut() {
    let program =
        "(define (tower n p) (if (= n 0) p (tower (- n 1) (cons p p)))) (+ 1 (tower 80 1))";
    let answer = &answers(&Config::default().max_memory(4 << 20), program)[1];
    assert!(answer.ends_with("...") && answer.len() < 2 << 20);
}

#[test]
fn wide_code_and_long_numbers_work() {
    let many = |item: &str| item.repeat(70_000);
    assert_eq!(answers(&Config::default(), format!("(+ {})", many("1 "))), ["70000"]);
    assert_eq!(answers(&Config::default(), format!("(list? (list {}))", many("1 "))), ["#t"]);
    assert_eq!(answers(&Config::default(), format!("(cond {} (else 2))", many("(nil 1)"))), ["2"]);
    assert_eq!(
        answers(
            &Config::default(),
            format!("((lambda ({}) x) {} 2)", many("x ") + "x", many("1 "))
        ),
        ["2"]
    );
    let digits = many("12");
    assert_eq!(
        answers(&Config::new(Dialect::Project1), format!("-{digits}")),
        [format!("-{digits}")]
    );
}
