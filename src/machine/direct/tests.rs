//! Seeded sessions, each run with and without the shortcut.

use std::cell::Cell;

use fastrand::Rng;

use crate::language::Dialect;
use crate::session::{Config, Mode, run_session};

thread_local! {
    /// How often the shortcut was taken, or None while it is closed.
    static TAKEN: Cell<Option<usize>> = const { Cell::new(Some(0)) };
}

pub(super) fn take_shortcut() -> bool {
    TAKEN.replace(TAKEN.get().map(|count| count + 1)).is_some()
}

const PRELUDE: &str = "
(define ring (list 'car 1))
(set-car! (cdr ring) ring)
(define (nest n) (if (= n 0) 1 (list 'not (nest (- n 1)))))
(define (same x) x)
(define (fail x) (car x))
(define q quote)
(define w if)
(define first car)
(define (down n code) (if (= n 0) (list (eval code)) (list (down (- n 1) code))))
(define (last n code) (if (= n 0) (and 1 (eval code)) (list (last (- n 1) code))))
(define (litter n) (if (= n 0) 0 (litter (car (list (- n 1) n)))))
";

/// An expression whose value is a piece of code.
fn code(random: &mut Rng, depth: usize) -> String {
    const LEAVES: [&str; 10] = [
        "1",
        "2.5",
        "nil",
        "'nope",
        "'code",
        "'ring",
        "ring",
        "(nest 3)",
        "'(cons 1 2)",
        "'(1 . 2)",
    ];
    const HEADS: [(&str, usize); 14] = [
        ("'if", 3),
        ("'if", 3),
        ("if", 2),
        ("'w", 3),
        ("'quote", 1),
        ("'q", 1),
        ("'cons", 2),
        ("'+", 2),
        ("'null?", 1),
        ("'first", 1),
        ("'same", 1),
        ("'fail", 1),
        ("'eqv?", 2),
        ("'same", 2),
    ];
    if depth == 0 || random.u8(..3) == 0 {
        return LEAVES[random.usize(..LEAVES.len())].into();
    }
    let (head, count) = HEADS[random.usize(..HEADS.len())];
    let operands: String = (0..count).map(|_| format!(" {}", code(random, depth - 1))).collect();
    format!("(list {head}{operands})")
}

/// The answers and the reports, and how often the shortcut was taken if it was open.
fn session(config: &Config, program: &str, taken: Option<usize>) -> ([String; 2], Option<usize>) {
    TAKEN.set(taken);
    let (mut output, mut reports) = (Vec::new(), Vec::new());
    run_session(config, program.as_bytes(), &mut output, &mut reports).unwrap();
    ([output, reports].map(|text| String::from_utf8(text).unwrap()), TAKEN.replace(Some(0)))
}

#[test]
fn no_program_can_tell_that_a_form_was_not_compiled() {
    const SESSIONS: usize = 60;
    const FORMS: usize = 20;
    let (mut random, mut shortcuts) = (Rng::with_seed(2026), 0);
    for _ in 0..SESSIONS {
        let (dialect, depth) =
            ([Dialect::Full, Dialect::Project4][random.usize(..2)], random.usize(4..8));
        let config = Config::new(dialect)
            .mode(Mode::Friendly)
            .max_nesting(random.usize(6..9))
            .max_depth(depth);
        let config = if random.u8(..6) == 0 { config.stress_collector() } else { config };
        let mut program = String::from(PRELUDE);
        for _ in 0..FORMS {
            // The litter moves the end of the free cells.
            let (code, litter) = (code(&mut random, 3), random.usize(..300));
            let (caller, calls) = (["down", "last"][random.usize(..2)], depth - random.usize(..3));
            program += &format!(
                "(define code {code}) (litter {litter}) (eval code) ({caller} {calls} code)\n"
            );
        }
        let [(with, taken), (without, _)] =
            [Some(0), None].map(|taken| session(&config, &program, taken));
        assert_eq!(with, without, "{config:?}\n{program}");
        // Each `litter` and each caller is one, and tells nothing.
        shortcuts += taken.unwrap() - 2 * FORMS;
    }
    assert!(shortcuts > SESSIONS * FORMS / 3, "{shortcuts}");
}

#[test]
fn a_skipped_branch_is_too_deep_whatever_the_heap_holds() {
    let program = format!("{PRELUDE} (eval (list 'if '(cons 1 2) 1 ring))");
    let ([output, _], _) = session(&Config::default(), &program, Some(0));
    assert!(output.contains("> ERROR : eval"), "{output}");
}
