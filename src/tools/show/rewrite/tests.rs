//! Each rewriting is shown as a line for each step, with the rewritten part in brackets.

use super::{Action, Focused, Rewriting, rewrite};
use crate::language::Dialect;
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
    let Rewriting { steps, omitted, .. } = rewriting(Dialect::Project3, program);
    let last = steps.last().unwrap();
    assert!(matches!(last.action, Action::Fail(..)) && last.before.0[1] == "(car 0)");
    assert_eq!((steps.len() + omitted, last.calls.len() + last.more_calls), (8004, 2001));
}
