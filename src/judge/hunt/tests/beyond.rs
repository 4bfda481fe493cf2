//! What a hunt tries beyond the course's tests, and what it says of that.

use super::{answers, crashed, finished, hunt, plan, screen, summaries};
use crate::judge::exam::{GRADED, Syllabus};
use crate::language::Rule;
use crate::oracle::{Quantity, Study};
use crate::session::Config;

#[test]
fn a_hunt_tries_nearly_twice_the_largest_of_each_quantity() {
    for (project, dialect) in (1..).zip(GRADED) {
        let mut most = [0; Quantity::ALL.len()];
        let hunt = hunt(&plan(project, 0), |input| {
            let ours = Study::traced(&Config::new(dialect), input.as_bytes(), usize::MAX);
            most = Quantity::ALL.map(|own| ours.amounts()[own].max(most[own as usize]));
            finished(answers(project, &[], input))
        });
        assert!(hunt.is_complete() && hunt.findings.is_empty(), "{:#?}", summaries(&hunt));
        for (quantity, most) in Quantity::ALL.into_iter().zip(most) {
            let largest = Syllabus::of(dialect).largest(quantity);
            assert!(10 * most >= 19 * largest, "{dialect}, {quantity:?}: {most} of {largest}");
        }
    }
}

#[test]
fn a_limit_just_above_the_course_is_found_and_fails_no_problem() {
    let limit = Syllabus::of(GRADED[1]).largest(Quantity::Tokens) * 19 / 10;
    let text = screen(&plan(2, 0), |input| {
        let ours = Study::traced(&Config::new(GRADED[1]), input.as_bytes(), usize::MAX);
        let is_too_long = ours.amounts()[Quantity::Tokens] > limit;
        if is_too_long { crashed("") } else { finished(answers(2, &[], input)) }
    });
    let text = text.split_whitespace().collect::<Vec<_>>().join(" ");
    assert!(text.contains("16 of 16 problems pass") && !text.contains("2. "), "{text}");
    assert!(text.contains("No known test has such an input."), "{text}");
}

#[test]
fn an_error_that_an_outer_form_changes_is_found() {
    let mistaken = |input: &str| input.replace("(cond (#t (not (if nil 1))))", "(cond (nil 1))");
    let hunt = hunt(&plan(3, 0), |input| finished(answers(3, &[], &mistaken(input))));
    assert_eq!(hunt.findings.len(), 1, "{:#?}", summaries(&hunt));
}

#[test]
fn a_spelling_that_no_known_test_has_fails_no_problem_and_is_found() {
    let hunt = hunt(&plan(2, 0), |input| {
        let as_typed = input.replace("\n007\n", "\nZEROS\n");
        finished(answers(2, &[], &as_typed).replace("ERROR (unbound symbol) : ZEROS", "007"))
    });
    assert!(hunt.failed_problems().is_empty() && hunt.findings[0].is_beyond_course);
}

#[test]
fn the_headline_names_what_was_skipped() {
    let mut plan = plan(1, 0);
    plan.skipped = Rule::PrintFloat.into();
    let text = screen(&plan, |input| finished(answers(1, &[], input)));
    assert!(text.starts_with("Skipped: print-float."), "{text}");
}
