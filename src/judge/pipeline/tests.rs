use super::Pipeline;
use crate::judge::failure::{Candidate, Failure};
use crate::judge::finding::Finding;
use crate::judge::scripted::{Mistake, Scripted, input};

const CALLS: [&str; 6] =
    ["(+ 5 2)", "(- 5 2)", "(- 9.5 2 1)", "(* 5 2)", "(car '(1 2))", "(cdr '(1 2))"];

/// The findings after `calls` in several places.
fn findings(calls: &[&str], mistakes: &[Mistake]) -> Vec<Finding> {
    let places = ["_", "(list _)", "(begin 1 _)", "(if #t _ 2)", "(define a _)\na"];
    let texts = places.iter().flat_map(|place| calls.iter().map(|call| place.replace('_', call)));
    let mut program = Scripted::new(mistakes);
    let (mut runs, mut pipeline) = (program.runs(), Pipeline::new(None));
    let tried = runs.shared(&Vec::from_iter(texts.map(|text| input(&text))), usize::MAX).unwrap();
    pipeline.offer(tried.iter().flatten().flat_map(Failure::all).map(Candidate::from).collect());
    while pipeline.next(&mut runs).unwrap().is_some() {}
    pipeline.into_findings()
}

fn inputs(calls: &[&str], mistakes: &[Mistake]) -> Vec<String> {
    let input = |finding: &Finding| finding.failure.input().body().trim_end().into();
    findings(calls, mistakes).iter().map(input).collect()
}

#[test]
fn the_other_failures_of_one_mistake_are_repeats() {
    assert_eq!(inputs(&CALLS, &[Mistake::Misreads("(- ", "(+ ")]), ["(- 1 1)"]);
    assert_eq!(inputs(&CALLS, &[]), [""; 0]);
}

#[test]
fn two_mistakes_with_one_kind_of_difference_are_kept_apart() {
    let mistakes = [Mistake::Misreads("(- ", "(+ "), Mistake::Misreads("(cdr '", "(car '")];
    assert_eq!(inputs(&CALLS, &mistakes), ["(- 1 1)", "(cdr '(1))"]);
}

#[test]
fn two_errors_of_one_form_that_show_the_wrong_thing_are_kept_apart() {
    let calls = ["(cond)", "(cond (nil 1))", "(1 . 2)", "(3 4 . 5)", "(define 1)", "(+ '(1) 2)"];
    let found = inputs(&calls, &[Mistake::Misprints(": ( cond", ": ( 7\n  cond")]);
    assert_eq!(found[..2], ["(cond)", "(cond (nil 1))"]);
}

#[test]
fn a_name_that_has_worked_is_not_called_missing() {
    let mistakes = [
        Mistake::Misreads("(car ", "(car? "),
        Mistake::Misreads("(- 9.5", "(-? 9.5"),
        Mistake::Misprints("?\n", "\n"),
    ];
    let findings = findings(&CALLS, &mistakes);
    let missing = findings.iter().filter(|finding| finding.is_about_missing_names());
    assert_eq!(Vec::from_iter(missing.flat_map(|one| &one.names).map(|name| name.0)), ["car"]);
    assert_eq!(findings.len(), 2);
}
