use crate::judge::pipeline::{Pipeline, Scope};
use crate::judge::scripted::{Mistake, Scripted, failure, input};

const CALLS: [&str; 6] =
    ["(+ 5 2)", "(- 5 2)", "(- 9.5 2 1)", "(* 5 2)", "(car '(1 2))", "(cdr '(1 2))"];

/// The input of each finding, after calls of four primitives in several places.
fn findings(mistakes: &[Mistake]) -> Vec<String> {
    findings_of(&CALLS, mistakes)
}

fn findings_of(calls: &[&str], mistakes: &[Mistake]) -> Vec<String> {
    inputs_of(&mut examined(calls, &mut Scripted::new(mistakes)))
}

fn examined<'a>(calls: &[&str], program: &'a mut Scripted) -> Pipeline<'a> {
    let places = ["_", "(list _)", "(begin 1 _)", "(if #t _ 2)", "(define a _)\na"];
    let in_place = |place: &str| calls.iter().map(|call| place.replace('_', call)).collect();
    let texts = places.into_iter().flat_map::<Vec<_>, _>(in_place);
    let mut pipeline = Pipeline::new(program.runs());
    pipeline.survey(texts.map(|text| input(&text)).collect()).unwrap();
    pipeline.examine(Scope::All).unwrap();
    assert!(pipeline.pending.is_empty());
    pipeline
}

fn inputs_of(pipeline: &mut Pipeline) -> Vec<String> {
    let findings = pipeline.findings();
    findings.iter().map(|finding| finding.shown().input().body().trim_end().into()).collect()
}

#[test]
fn the_failures_of_one_mistake_are_one_group() {
    assert_eq!(findings(&[Mistake::Misreads("(- ", "(+ ")]), ["(- 1 1)"]);
}

#[test]
fn two_mistakes_with_one_kind_of_difference_are_kept_apart() {
    let mut found =
        findings(&[Mistake::Misreads("(- ", "(+ "), Mistake::Misreads("(cdr '", "(car '")]);
    found.sort();
    assert_eq!(found, ["(- 1 1)", "(cdr '(1))"]);
}

#[test]
fn two_errors_of_one_form_that_show_the_wrong_thing_are_kept_apart() {
    let calls = ["(cond)", "(cond (nil 1))", "(1 . 2)", "(3 4 . 5)", "(define 1)", "(+ '(1) 2)"];
    let found = findings_of(&calls, &[Mistake::Misprints(": ( cond", ": ( 7\n  cond")]);
    assert_eq!(found, ["(cond)", "(cond (nil 1))"]);
}

#[test]
fn an_input_that_meets_two_mistakes_does_not_make_them_one() {
    let mut program =
        Scripted::new(&[Mistake::Misreads("(- ", "(+ "), Mistake::Misprints("nil", "()")]);
    let mut pipeline = examined(&[&CALLS[..], &["nil"]].concat(), &mut program);
    let both = failure("(list (- 5 0) nil)", &mut pipeline.runs);
    pipeline.accept(both);
    assert_eq!(inputs_of(&mut pipeline), ["nil", "(- 1 1)"]);
}

#[test]
fn comments_that_are_read_as_code_are_one_group_whatever_they_say() {
    let mut program = Scripted::new(&[Mistake::Misreads("\n;", "\n")]);
    let mut pipeline = examined(&CALLS, &mut program);
    let comments = ["; a note", ";the end", "\n; two words\n", "; one\n; more"];
    let inputs = comments.map(|comment| input(&format!("(+ 5 2)\n{comment}\n")));
    pipeline.survey(inputs.into()).unwrap();
    pipeline.examine(Scope::All).unwrap();
    assert_eq!(inputs_of(&mut pipeline), ["1\n;a"]);
}

#[test]
fn a_name_that_has_worked_is_not_called_missing() {
    let mut program = Scripted::new(&[
        Mistake::Misreads("(car ", "(car? "),
        Mistake::Misreads("(- 9.5", "(-? 9.5"),
        Mistake::Misprints("?\n", "\n"),
    ]);
    let findings = examined(&CALLS, &mut program).findings();
    let missing = findings.iter().filter(|finding| finding.is_about_missing_names());
    assert_eq!(Vec::from_iter(missing.flat_map(|one| &one.names).map(|name| name.0)), ["car"]);
    assert_eq!(findings.len(), 2);
}

#[test]
fn a_right_program_has_no_group() {
    assert_eq!(findings(&[]), [""; 0]);
}
