//! Random programs that stress the compiler: few names, much shadowing, effects in every position,
//! and primitives and forms under other names.

use proptest::prelude::*;
use proptest::sample::select;

const NAMES: &[&str] = &["a", "b", "c", "f", "g"];

const ATOMS: &[&str] = &[
    "0",
    "1",
    "2",
    "-3",
    "7",
    "1.5",
    "0.0",
    "4611686018427387903",
    "-99999999999999999999",
    "nil",
    "#t",
    "\"s\"",
    "'x",
    "'(1 2)",
    "'((3) . 4)",
    "nope",
    "+",
    "car",
    "cons",
    "list",
    "<",
    "eval",
    "if",
    "and",
    "quote",
    "begin",
];

/// Each `_` is an expression, and each `?` a name.
const SHAPES: &[&str] = &[
    "(+ _ _)",
    "(- _ _ _)",
    "(* _ _)",
    "(/ _ _)",
    "(/ _ _ _)",
    "(+ ? 1)",
    "(- 1 ?)",
    "(* 2 ? _)",
    "(< _ _)",
    "(>= _ _)",
    "(= ? _)",
    "(> 2 _)",
    "(<= _ _ _)",
    "(cons _ _)",
    "(list _ _ _)",
    "(car _)",
    "(cdr _)",
    "(car (list _))",
    "(null? _)",
    "(not _)",
    "(pair? _)",
    "(atom? _)",
    "(number? _)",
    "(list? _)",
    "(eqv? _ _)",
    "(equal? _ _)",
    "(string-append _ _)",
    "(write _)",
    "(if _ _ _)",
    "(if _ _ _)",
    "(if _ _)",
    "(cond (_ _) (_ _ _))",
    "(cond (_ _) (else _))",
    "(and _ _)",
    "(or _ _)",
    "(and _ _ _)",
    "(or _ _ _)",
    "(begin _ _)",
    "(let ((? _)) _)",
    "(let ((? _) (? _)) _ _)",
    "(set! ? _)",
    "(lambda (?) _)",
    "(lambda () _)",
    "((lambda (? ?) _) _ _)",
    "((lambda (?) _ _) _)",
    "(let ((? (lambda () _))) _ (?))",
    "(f _)",
    "(f _)",
    "(g _ _)",
    "(g ? ?)",
    "(? _)",
    "(? _ _)",
    "(_ _ _)",
    "(when _ _ _)",
    "(both _ _)",
    "(with ((? _)) _)",
    "(plus _ _)",
    "(eval '_)",
    "(eval _)",
    "(eval (list 'f _))",
    "(eval (list 'g '? (list 'quote _)))",
    "(car _ _)",
    "(let (?) _)",
    "(define ? _)",
    "(_ . ?)",
];

const FORMS: &[&str] = &[
    "_",
    "_",
    "_",
    "(define ? _)",
    "(define (f ?) _)",
    "(define (g ? ?) _ _)",
    "(define (f a) (if (< a 3) (g (+ a 1) _) _))",
    "(f 0)",
    "(g 1 2)",
];

const PRELUDE: &str = "1\n(define when if) (define both and) (define with let) (define plus +) (define a 1) (define b 2) (define c 3)\n\
                       (define (f a) (+ a 1)) (define (g a b) (if (< a 4) (f a) b))\n";

fn filled(
    shapes: &'static [&str],
    expression: impl Strategy<Value = String>,
) -> impl Strategy<Value = String> {
    (select(shapes), prop::collection::vec(expression, 5), prop::collection::vec(select(NAMES), 3))
        .prop_map(|(shape, mut expressions, mut names)| {
            let mut previous = ' ';
            let pieces = shape.chars().map(|character| {
                match (std::mem::replace(&mut previous, character), character) {
                    (_, '_') => expressions.pop().unwrap(),
                    (' ' | '(', '?') => names.pop().unwrap().to_owned(),
                    _ => character.to_string(),
                }
            });
            pieces.collect()
        })
}

/// A session for Project 4 or the full language.
pub fn program() -> impl Strategy<Value = String> {
    let leaf = prop_oneof![3 => select(&NAMES[..3]), 3 => select(&ATOMS[..5]), 1 => select(NAMES), 2 => select(ATOMS)].prop_map(str::to_owned);
    let expression = leaf.prop_recursive(3, 30, 3, |inner| filled(SHAPES, inner));
    prop::collection::vec(filled(FORMS, expression), 1..12)
        .prop_map(|forms| PRELUDE.to_owned() + &forms.join("\n"))
}
