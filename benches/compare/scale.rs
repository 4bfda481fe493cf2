//! By ourselves: what friendly mode costs, how time and memory grow, and how the limits hold.

use std::path::{Path, PathBuf};

use crate::measure::{Job, geometric_mean, heading, interleaved, row, write_pieces};
use crate::peers::{SETS, program};

const FAREWELL: &str = "Thanks for using OurScheme!";

/// An input of any size: a start, a piece for each number, and an end.
type Shape = (&'static str, fn(usize) -> String, &'static str);

fn write(scratch: &Path, (start, piece, end): Shape, count: usize) -> PathBuf {
    let pieces = [start.into()].into_iter().chain((0..count).map(piece)).chain([end.into()]);
    write_pieces(scratch.join(format!("input-{count}.in")), pieces)
}

pub fn friendly(_: &Path) {
    let (set, programs) = SETS[0];
    let ratios = programs.iter().map(|(name, answer)| {
        let costs = interleaved(
            &["--strict", "--friendly"]
                .map(|mode| Job::ours(&["run", mode], &program(set, name), answer)),
            9,
        );
        costs[1].seconds / costs[0].seconds
    });
    println!(
        "Friendly ÷ strict, geometric mean over the {set} programs: {:.3}",
        geometric_mean(&ratios.collect::<Vec<_>>())
    );
}

pub fn reading(scratch: &Path) {
    let shape: Shape = (
        "",
        |n| {
            format!(
                "(define (item-{n} x) ; a comment\n  (list \"some text\" {n} -2.5 '(a . b) (+ x 1)))\n"
            )
        },
        "",
    );
    heading(&["input MB", "MB/s", "MiB"]);
    for count in [60_000, 600_000] {
        let path = write(scratch, shape, count);
        let megabytes = path.metadata().expect("it was just written").len() as f64 / 1e6;
        let cost =
            interleaved(&[Job::ours(&["--strict", "--project", "1"], &path, FAREWELL)], 3)[0];
        row(&[
            format!("{megabytes:.0}"),
            format!("{:.1}", megabytes / cost.seconds),
            format!("{:.1}", cost.mebibytes),
        ]);
    }
}

pub fn growth(scratch: &Path) {
    let shapes: [(&str, &str, usize, Shape); 6] = [
        ("forms", "--strict", 1_000_000, ("", |n| format!("(define x (+ {n} 1))\n"), "")),
        (
            "definitions that stay",
            "--strict",
            200_000,
            ("", |n| format!("(define (f{n} x) (+ x {n}))\n"), ""),
        ),
        ("lines of one list", "--strict", 1_000_000, ("'(", |n| format!("{n}\n"), ")")),
        ("data on one line", "--strict", 500_000, ("", |n| format!("'s{n} "), "")),
        (
            "errors",
            "--friendly",
            50_000,
            ("", |n| format!("(define v{n:06} 1) (car w{n:06}) )\n"), ""),
        ),
        ("errors on one line", "--friendly", 50_000, ("", |n| format!("(car {n}) "), "")),
    ];
    heading(&["input", "mode", "count", "seconds", "MiB", "seconds at a tenth", "MiB at a tenth"]);
    for (name, mode, count, shape) in shapes {
        let costs = interleaved(
            &[count, count / 10]
                .map(|count| Job::ours(&[mode], &write(scratch, shape, count), FAREWELL)),
            2,
        );
        let figures = costs
            .iter()
            .flat_map(|cost| [format!("{:.2}", cost.seconds), format!("{:.1}", cost.mebibytes)]);
        row(&[name.into(), mode[2..].into(), count.to_string()]
            .into_iter()
            .chain(figures)
            .collect::<Vec<_>>());
    }
}

pub fn limits(scratch: &Path) {
    let programs = [
        (
            "100 million tail calls that allocate",
            "(define (f n p) (if (= n 0) 'done (f (- n 1) (cons n n)))) (f 100000000 nil)",
            "> done",
        ),
        (
            "recursion a million deep",
            "(define (f n) (if (= n 0) 0 (+ 1 (f (- n 1))))) (f 1000000)",
            "> 1000000",
        ),
        (
            "the same through `eval` of a new `if`",
            "(define (f n) (if (= n 0) 0 (+ 1 (eval (list 'if #t (list 'f (- n 1)) 0))))) (f 1000000)",
            "> 1000000",
        ),
        (
            "the same through `eval` of a new `let`",
            "(define (f n) (if (= n 0) 0 (+ 1 (eval (list 'let (list (list 'm n)) '(f (- m 1))))))) (f 1000000)",
            "> 1000000",
        ),
        ("endless recursion", "(define (f n) (+ 1 (f n))) (f 1)", "ERROR : f"),
        (
            "endless recursion through `eval`",
            "(define (f n) (+ 1 (eval (list 'f n)))) (f 1)",
            "ERROR : eval",
        ),
        (
            "endless recursion through `eval` of a new `if`",
            "(define (f n) (+ 1 (eval (list 'if #t (list 'f n) 0)))) (f 1)",
            "ERROR : ",
        ),
        ("a list without end", "(define (f l) (f (cons 1 l))) (f nil)", "ERROR : cons"),
        (
            "a string that doubles",
            "(define (f s) (f (string-append s s))) (f \"a\")",
            "ERROR : string-append",
        ),
    ];
    heading(&["program, with the default limits", "seconds", "MiB"]);
    for (name, text, ending) in programs {
        let path = write(scratch, (text, |_| String::new(), ""), 0);
        let cost = interleaved(&[Job::ours(&["--strict"], &path, ending)], 2)[0];
        row(&[name.into(), format!("{:.2}", cost.seconds), format!("{:.1}", cost.mebibytes)]);
    }
}
