//! Forms in which an error, or the lack of a value, has to pass through two or three others.

use crate::language::Dialect::{self, Project2, Project3};

/// Each kind of argument and body, as what stands before and after it.
const PLACES: [(Dialect, &str, &str); 20] = [
    (Project2, "(not ", ")"),
    (Project2, "(cons 1 ", ")"),
    (Project2, "(", " 1)"),
    (Project2, "(if ", " 1 2)"),
    (Project2, "(if #t ", " 2)"),
    (Project2, "(if nil 1 ", ")"),
    (Project2, "(cond (", " 1))"),
    (Project2, "(cond (#t ", "))"),
    (Project2, "(cond (#t ", " 2))"),
    (Project2, "(cond (nil 1) (else ", "))"),
    (Project2, "(begin ", " 2)"),
    (Project2, "(begin 1 ", ")"),
    (Project2, "(and ", " 2)"),
    (Project2, "(or nil ", ")"),
    (Project3, "(let ((x ", ")) 2)"),
    (Project3, "(let ((x 1)) ", ")"),
    (Project3, "(let ((x 1)) ", " 2)"),
    (Project3, "((lambda (x) 2) ", ")"),
    (Project3, "((lambda () ", "))"),
    (Project3, "((lambda () ", " 2))"),
];

const NO_VALUE: &str = "(if nil 1)";
const ERRORS: [&str; 8] =
    ["nope", "(car 7)", "(/ 1 0)", "(cons 1)", "(7 1)", "(+ 1 . 2)", "(cond)", "(define w 1)"];

/// Every pair of places with no value inside, and with an error, and in a third place. All the choices would
/// be too many to run, so they take turns in such a way that each place has each of them at both depths.
pub(super) fn texts(dialect: Dialect) -> Vec<String> {
    let places: Vec<_> = PLACES.iter().filter(|(since, ..)| dialect.includes(*since)).collect();
    let put = |place: usize, text: &str| {
        let (_, before, after) = places[place % places.len()];
        format!("{before}{text}{after}")
    };
    let mut texts = Vec::new();
    for outer in 0..places.len() {
        for inner in 0..places.len() {
            let (turn, twice) = (outer + inner, |text| put(outer, &put(inner, text)));
            let deepest = ERRORS.get(turn % (ERRORS.len() + 1)).unwrap_or(&NO_VALUE);
            texts.extend([
                twice(NO_VALUE),
                twice(ERRORS[turn % ERRORS.len()]),
                put(turn + inner, &twice(deepest)),
            ]);
        }
    }
    texts
}
