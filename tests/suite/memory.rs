//! The memory of the whole process, under a cap that the system enforces.

use crate::limits::many_captures;
use crate::support::{BINARY, split_answers};

/// Runs `ourscheme ARGUMENTS` on `input`, with `mebibytes` of address space.
fn run_capped(mebibytes: usize, arguments: &str, input: &str) -> std::process::Output {
    let script = format!("ulimit -v {} && exec \"$0\" {arguments}", mebibytes << 10);
    let mut shell = assert_cmd::Command::new("sh");
    shell.args(["-c", &script, BINARY]).write_stdin(input).output().unwrap()
}

/// The answers and the stderr of a session that may have `mebibytes` of address space.
fn capped(mebibytes: usize, flags: &str, program: &str) -> (Vec<String>, String) {
    let output = run_capped(mebibytes, flags, &format!("(define kept 7)\n{program}\n(+ kept 1)"));
    let [stdout, stderr] =
        [output.stdout, output.stderr].map(|text| String::from_utf8(text).unwrap());
    assert!(output.status.success(), "{stderr}");
    let mut answers = split_answers(&stdout);
    assert_eq!(answers.pop().unwrap(), "8");
    (answers, stderr)
}

#[test]
fn memory_that_the_system_refuses_is_a_limit() {
    let wide = "(define (f n c) (if (= n 0) c (f (- n 1) (list '+ c c)))) (eval (f 60 1))";
    let programs = [
        ("(define (f) (+ 1 (f))) (f)", "f"),
        ("(define (f l) (f (cons 1 l))) (f nil)", "cons"),
        ("(define (f l) (f (cons l (list 1)))) (f nil)", ""),
        ("(define (f s) (f (string-append s s))) (f \"a\")", "string-append"),
        (wide, "eval"),
        (&many_captures(), "lambda"),
        (&format!("'({})", "1 ".repeat(2_000_000)), "read"),
    ];
    for (program, name) in programs {
        let (answers, stderr) = capped(160, "", program);
        assert!(answers.last().unwrap().starts_with(&format!("ERROR : {name}")), "{answers:?}");
        assert_eq!(stderr, "ourscheme: the system has no more memory to give\n");
    }
}

const RING: &str = "(define (long n l) (if (= n 0) l (long (- n 1) (cons 1 l)))) \
                    (define (ring n) (let ((last (list 1))) (set-cdr! last (long n last))))";

/// The list takes 32 MiB, and a hash table of its pairs would not fit beside it.
#[test]
fn a_long_cyclic_list_is_printed_in_little_memory() {
    let (answers, _) = capped(144, "--max-memory 64M", &format!("{RING} (ring 2000000)"));
    assert!(answers[3].ends_with("#<cycle>\n)"));
}

#[test]
fn comparing_cyclic_lists_obeys_the_memory_limit() {
    let program = format!("{RING} (equal? (ring 300000) (ring 300001))");
    let (answers, stderr) = capped(144, "--max-memory 16M", &program);
    assert!(answers[3] == "ERROR : equal?" && stderr.contains("--max-memory"), "{stderr}");
}

/// Held whole, none of these documents would fit under the cap.
#[test]
fn json_is_written_as_it_is_made() {
    let input = "(if (car x) 1 2 3)\n".repeat(15_000);
    for command in ["check", "show tokens", "show tree", "show steps"] {
        let output = run_capped(96, &format!("{command} --format json -"), &input);
        assert_eq!(output.status.code(), Some(i32::from(command == "check")), "{command}");
        assert!(
            output.stdout.len() > input.len() && output.stdout.ends_with(b"\n}\n"),
            "{command}"
        );
    }
}

/// The tests' build has no tail calls between the handlers of instructions.
#[test]
fn the_native_stack_stays_small() {
    let script = "ulimit -s 256 && exec \"$0\" run tests/suite/every-instruction.scm";
    let output = std::process::Command::new("sh").args(["-c", script, BINARY]).output().unwrap();
    assert_eq!(String::from_utf8(output.stdout).unwrap().trim_end(), "1000000");
}
