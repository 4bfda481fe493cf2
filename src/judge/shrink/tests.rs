use super::shrink;
use crate::judge::scripted::{Mistake, Scripted, failure};

fn shrunk(mistakes: &[Mistake], body: &str) -> String {
    let mut program = Scripted::new(mistakes);
    let mut runs = program.runs();
    let one = shrink(failure(body, &mut runs), &mut runs).unwrap();
    assert!(one.is_minimal && one.failure.run.session.is_none());
    one.failure.input().body().trim_end().into()
}

#[test]
fn a_wrong_answer_loses_all_that_it_does_not_need() {
    let body = "(define a 5)\n(list 7\n   (+ 2 (- a   30)) \"text\") ; why\n";
    assert_eq!(shrunk(&[Mistake::Misreads("(- ", "(+ ")], body), "(- 1 1)");
}

#[test]
fn a_wrong_value_is_found_under_the_error_that_it_hides() {
    let found = shrunk(&[Mistake::Misreads("(> 1 1)", "(= 1 1)")], "(+ 1 (if (> 1 1) 1))");
    assert_eq!(found.trim_start_matches('\''), "(> 1 1)");
}

#[test]
fn a_candidate_that_hangs_does_not_hold_up_the_others() {
    let mistakes = [Mistake::Misreads("(- ", "(+ "), Mistake::HangsAt("nil")];
    assert_eq!(shrunk(&mistakes, "(list 7 (+ 2 (- 5 30)))"), "(- 1 1)");
}

#[test]
fn a_crash_shrinks_to_what_crashes() {
    assert_eq!(shrunk(&[Mistake::CrashesAt("cdr")], "(list 1 (cdr '(1 2 3)))"), "cdr");
}

#[test]
fn a_crash_does_not_shrink_into_another_fault() {
    let mistakes = [Mistake::CrashesAt("(cdr "), Mistake::Misreads("(- ", "(+ ")];
    assert_eq!(shrunk(&mistakes, "(cdr (list (* 2 3) (* 4 5)))"), "(cdr a)");
}
