use super::{Explanation, Prerequisite, explain, only_with, rule};
use crate::judge::scripted::{Mistake, Scripted, failure};
use crate::judge::shrink::Shrunk;
use crate::language::Rule;
use crate::language::feature::Name;

fn explained(mistake: Mistake, body: &str) -> Explanation {
    let mut program = Scripted::new(&[mistake]);
    let mut runs = program.runs();
    explain(Shrunk::already(failure(body, &mut runs)), &mut runs).unwrap()
}

#[test]
fn a_twin_passes_and_isolates_the_rule() {
    let one = explained(Mistake::Misreads("(or ", "(and "), "(or nil 1)");
    assert!(!one.twins.is_empty() && one.twins.iter().all(|twin| twin.run.is_right()));
    assert_eq!((rule(&one, &[]), one.prerequisite), (Some(Rule::OrForm), Prerequisite::Little));
}

#[test]
fn a_built_in_is_named_if_its_siblings_pass() {
    let one = explained(Mistake::Misreads("(cdr)", "(car)"), "(cdr)");
    assert_eq!(only_with(&one), [Name("cdr")]);
}

#[test]
fn no_rule_is_named_for_a_form_that_needs_unrelated_ones() {
    let body = "(not 1)\n(not 2)\n(not 3)\n(not 4)\n(- 1 1)";
    let one = explained(Mistake::MisreadsAfter("(- ", "(+ ", "(not 4)"), body);
    assert_eq!((rule(&one, &[]), one.prerequisite), (None, Prerequisite::Leftover));
}
