//! Each rewriting is shown as a line for each step, with the rewritten part in brackets.

use super::{Action, Focused, Rewriting, Waiting, rewrite};
use crate::judge::exam::{Strictness, Test, exam};
use crate::language::{Dialect, Rule};
use crate::session::Config;
use crate::source::{SourceId, Span};

/// Of the last line of `program`.
fn rewriting(dialect: Dialect, program: &str) -> Rewriting {
    let start = program.rfind('\n').map_or(0, |end| end + 1);
    let form = Span::new(SourceId::Program, start, program.len());
    rewrite(&Config::new(dialect), program.as_bytes(), form).unwrap()
}

fn lines(dialect: Dialect, program: &str) -> String {
    let line = |Focused([before, part, after]): &Focused| {
        format!("{before}[{part}]{after}").split_whitespace().collect::<Vec<_>>().join(" ")
    };
    let mut text = format!("{program}\n");
    for step in rewriting(dialect, program).steps {
        text += &format!(
            "    {} → {}",
            line(&step.before),
            step.after.as_ref().map_or("error".into(), line)
        );
        for call in step.calls {
            let locals: String =
                call.locals.iter().map(|(name, value)| format!(" {name}={value}")).collect();
            let result = call.result.map(|result| format!(" gives {result}")).unwrap_or_default();
            text += &format!("  |{}{locals}{result}", call.code.unwrap_or_default());
        }
        text += "\n";
    }
    text
}

const FACT: &str = "(define (fact n) (if (= n 0) 1 (* n (fact (- n 1)))))";

#[test]
fn values_take_the_places_of_their_expressions() {
    let course = [
        &*format!("{FACT}\n(fact 1)"),
        "(let ((x 2) (y (car '(a)))) (set! x (+ x 1)) (list x y x))",
        "(cond ((> 1 2) 'a) ((and 1 (or nil 2)) 3 4) (else 5))",
        "(define (adder n) (lambda (x) (+ x n)))\n((adder 1) 2)",
        "(define (f x) (write x) (if x x))\n(list (f 1) (f nil))",
        "(define (twice f x) (f (f x)))\n(twice cdr '(1 2 3))",
        "(define q if)\n(q (eval (list 'null? 1)) 2 3)",
        "(define x (+ 1 2))",
        "nil",
    ];
    let mut text: String = course.iter().map(|program| lines(Dialect::Project4, program)).collect();
    text += &lines(Dialect::Full, "(define (f n) (define m (+ n 1)) (* m m))\n(f 2)");
    insta::with_settings!({ omit_expression => true }, { insta::assert_snapshot!(text) });
}

#[test]
fn a_factorial_takes_five_steps_a_call() {
    let steps = rewriting(Dialect::Project3, &format!("{FACT}\n(fact 5)")).steps;
    assert_eq!(steps.len(), 28);
    assert_eq!(steps.iter().map(|step| step.calls.len()).max(), Some(6));
}

#[test]
fn an_error_after_many_steps_is_the_last_one_and_has_its_calls() {
    let program = "(define (f n) (if (= n 0) (car n) (+ 1 (f (- n 1)))))\n(f 2000)";
    let steps = rewriting(Dialect::Project3, program).steps;
    let [.., gap, last] = &steps[..] else { panic!() };
    assert!(matches!((&gap.action, gap.depth, steps.len()), (Action::Skip(7003), 1, 1002)));
    assert!(matches!(last.action, Action::Fail(..)) && last.before.0[1] == "0");
    assert_eq!(last.calls.len() + last.more_calls, 2001);
}

#[test]
fn each_call_after_a_long_one_still_has_its_step() {
    let program = "(define (f n) (if (= n 0) 0 (+ 1 (f (- n 1)))))\n(list (f 300) (f 1) (f 2))";
    let steps = rewriting(Dialect::Project3, program).steps;
    let outermost = steps.iter().filter(|step| step.depth == 0);
    let parts: Vec<_> = outermost.map(|step| &*step.before.0[1]).collect();
    assert_eq!(parts, ["(f 300)", "(f 1)", "(f 2)", "(list 300 1 2)"]);
}

#[test]
fn an_error_marks_its_part_and_names_what_was_never_evaluated() {
    let cases = [
        ("(+ \"a\" nope 2)", "\"a\"", "nope, 2", &[Rule::TypeBeforeNextArgument][..]),
        ("(cons nope)", "cons", "nope", &[Rule::CountBeforeArguments]),
        ("(3 nope)", "3", "nope", &[Rule::HeadFirst]),
        ("(list (car nope) (cdr 1))", "nope", "(cdr 1)", &[Rule::ArgumentOrder]),
        ("(+ (car 1) nope)", "1", "nope", &[Rule::ArgumentOrder]),
        (
            "(list (+ (if nil 1) first) second)",
            "‹no value›",
            "first, second",
            &[Rule::ArgumentOrder],
        ),
        ("(let ((a (car 1)) (b two)) three)", "1", "(b two), three", &[Rule::ArgumentOrder]),
        (
            "(define (f) (car z) 1) (define (g) (+ (f) inner))\n(if (cons (g) outer) yes)",
            "z",
            "body of (f), inner, outer, yes",
            &[Rule::ArgumentOrder],
        ),
        ("(define (f) (+ 1 (car 2)))\n(+ 1 (f))", "2", "", &[Rule::ArgumentOrder]),
        ("(/ 1 0)", "0", "", &[]),
        ("(if nil 1)", "(if nil 1)", "", &[]),
    ];
    for (program, part, waiting, order) in cases {
        let last = rewriting(Dialect::Project3, program).steps.pop().unwrap();
        let Action::Fail(failure) = last.action else { panic!("{program}") };
        let found = failure.waiting.into_iter().map(|own| match own {
            Waiting::Code(code) => code,
            Waiting::Body(call) => format!("body of {call}"),
        });
        let found = Vec::from_iter(found).join(", ");
        assert_eq!((&*last.before.0[1], &*found, &*failure.order), (part, waiting, order));
    }
}

#[test]
fn a_procedure_shows_under_the_name_that_it_was_called_by() {
    let text = lines(Dialect::Project3, "(define inc (lambda (n) (+ n 1)))\n(inc (inc 1))");
    assert!(text.contains("(inc [(inc 1)])") && !text.contains("#<procedure"), "{text}");
}

#[test]
fn a_float_and_a_local_are_shown_as_they_are() {
    let text = lines(Dialect::Project4, "(let ((x 1)) (list (set! x (* 2.5 0.0001))))");
    assert!(
        text.contains("[(* 2.500 0.0001)]") && text.contains("(list [0.00025])  | x=0.00025"),
        "{text}"
    );
}

#[test]
fn a_long_earlier_form_runs_to_its_end() {
    let program = "(define (f n) (if (= n 0) 7 (f (- n 1))))\n(define big (f 100000))\n(+ big 1)";
    assert_eq!(rewriting(Dialect::Project3, program).answer, "8");
}

/// The tests of `exam` have forms of every kind, and a seed changes their parts and their order.
#[test]
fn the_steps_of_any_form_end_in_the_answer_of_the_session() {
    let (mut random, mut errors) = (fastrand::Rng::with_seed(30), 0);
    for dialect in [Dialect::Project2, Dialect::Project3, Dialect::Project4] {
        let tests = exam(dialect, random.u64(..), Strictness::Thorough);
        for _ in 0..300 {
            let Test { input, ours, .. } = random.choice(&tests).unwrap();
            let index = random.usize(..ours.turns.len().min(100) - 1);
            let (turn, answer) = (&ours.turns[index], String::from_utf8_lossy(ours.answer(index)));
            let code = &input[turn.form.start..turn.form.end()];
            let found = rewrite(&Config::new(dialect), input.as_bytes(), turn.form).expect(code);
            assert_eq!(
                found.answer.trim(),
                answer.trim_start().trim_start_matches('>').trim(),
                "{code}"
            );
            let Some(last) = found.steps.last() else {
                assert!(answer.contains(" Line "), "only a syntax error has no steps: {code}");
                continue;
            };
            assert_eq!(matches!(last.action, Action::Fail(_)), turn.error.is_some(), "{code}");
            assert!(
                last.after
                    .iter()
                    .all(|Focused([before, _, after])| before.is_empty() && after.is_empty()),
                "{code}"
            );
            errors += usize::from(turn.error.is_some());
        }
    }
    assert!(errors > 30, "{errors}");
}
