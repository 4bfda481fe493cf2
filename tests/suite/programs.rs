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
    "(let ((a (cons ? _))) (cond ((eqv? (car a) 1) 0) ((< (car a) _) _) ((equal? _ (car a)) _)))",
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

/// What late code has to get right: forms and `eval` under other names, among locals that closures
/// share, while the program changes its own code and forgets its globals.
const LATE_SHAPES: &[&str] = &[
    "(put ? _)",
    "(put ? (+ ? 1))",
    "(list ? (put ? _) ?)",
    "(cons a (begin (put a _) a))",
    "(+ b (begin (eval '(set! b 5)) b))",
    "(g a (begin (put a _) _))",
    "(g (begin (run '(set! ? _)) b) a)",
    "(fun () _)",
    "((fun (?) _) _)",
    "(let ((f (fun (b) (put a _)))) (f 1) (list a _))",
    "(let ((f (fun (b) a))) (put a _) (f _))",
    "(let ((f (lambda (b) a))) _ (f 1))",
    "((let ((a _)) (fun (b) (put a (list a b)))) _)",
    "(let ((c (let ((a 1)) (cons (fun () (put a _)) (fun () a))))) (list ((car c)) _ ((cdr c))))",
    "((lambda () _))",
    "(and 1 (put ? _))",
    "(let ((? _)) _ ?)",
    "(with ((? _)) _ _)",
    "(with () (define ? _) _)",
    "(let () (define ? _) (define (f ?) _) _)",
    "((fun () (define a _) (define b _) _))",
    "(when _ _ _)",
    "(when 1 (f (f (f (f (f _))))))",
    "(choose (_ _) (else _))",
    "(choose '_)",
    "(choose (lambda (? ? ?) _))",
    "(choose (car _ _))",
    "(cond '_)",
    "(q _)",
    "((lambda (f) (f ? _)) (car (list ~)))",
    "((lambda (f) (f _ _)) ~)",
    "((lambda (f) (list (f _))) ~)",
    "(f _)",
    "(g _ _)",
    "(plus (write _) (f _) _)",
    "(list _ _)",
    "(write _)",
    "(eval '_)",
    "(run '_)",
    "(eval '(eval '_))",
    "(eval '(define ? _))",
    "(eval code)",
    "(eval (list 'f '?))",
    "(eval (list 'lambda '(a) code))",
    "(eval (list 'choose (list 'quote code)))",
    "(set! code '_)",
    "(set-car! code '_)",
    "(set-car! (cdr code) '_)",
    "(set-cdr! code '(_ _))",
    "(begin (eval '(clean-environment)) _)",
];

const LATE_FORMS: &[&str] = &[
    "_",
    "(let ((a 1) (b 2)) (list _ a b))",
    "(let ((a 1) (c 2)) (list ((lambda (b) _) 3) a c))",
    "(define (f a) _ (list a _))",
    "(define (g a b) _)",
    "(define f (eval (list 'lambda '(a) code)))",
    "(define code '_)",
    "(define when ~)",
    "(f 0)",
    "(g 1 2)",
];

const BUILTINS: &[&str] = &[
    "set!", "set!", "eval", "lambda", "let", "cond", "quote", "if", "define", "+", "/", "car",
    "cons",
];

const LATE_PRELUDE: &str = "(define put set!) (define fun lambda) (define choose cond) (define q quote) \
                            (define run eval) (define code '(when a (put b 7) c))\n";

/// Each `~` is a built-in.
fn filled(
    shapes: &'static [&str],
    expression: impl Strategy<Value = String>,
) -> impl Strategy<Value = String> {
    let names = prop::collection::vec(prop_oneof![select(&NAMES[..3]), select(NAMES)], 3);
    (select(shapes), prop::collection::vec(expression, 5), names, select(BUILTINS)).prop_map(
        |(shape, mut expressions, mut names, builtin)| {
            let mut previous = ' ';
            let pieces = shape.chars().map(|character| {
                match (std::mem::replace(&mut previous, character), character) {
                    (_, '_') => expressions.pop().unwrap(),
                    (_, '~') => builtin.to_owned(),
                    (' ' | '(' | '\'', '?') => names.pop().unwrap().to_owned(),
                    _ => character.to_string(),
                }
            });
            pieces.collect()
        },
    )
}

/// A session for Project 4 or the full language.
pub fn program() -> impl Strategy<Value = String> {
    let leaf = prop_oneof![3 => select(&NAMES[..3]), 3 => select(&ATOMS[..5]), 1 => select(NAMES), 2 => select(ATOMS)].prop_map(str::to_owned);
    let expression = leaf.prop_recursive(3, 30, 3, |inner| filled(SHAPES, inner));
    prop::collection::vec(filled(FORMS, expression), 1..12)
        .prop_map(|forms| PRELUDE.to_owned() + &forms.join("\n"))
}

/// A session that needs much late code. It restores its aliases after a form that may forget them.
pub fn late_program() -> impl Strategy<Value = String> {
    let leaf = prop_oneof![select(&NAMES[..3]), select(&ATOMS[..5])].prop_map(str::to_owned);
    let expression = leaf.prop_recursive(3, 30, 3, |inner| filled(LATE_SHAPES, inner));
    prop::collection::vec(filled(LATE_FORMS, expression), 1..12).prop_map(|forms| {
        let prelude = [PRELUDE, LATE_PRELUDE].concat();
        let again =
            |form: &str| if form.contains("clean-environment") { &prelude[2..] } else { "" };
        let forms: String = forms.iter().map(|form| format!("{form}\n{}", again(form))).collect();
        prelude.clone() + &forms
    })
}
