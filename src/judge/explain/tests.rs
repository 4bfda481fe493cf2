use super::Conditions;
use super::{Explanation, Prerequisite, explain, only_with, rule};
use crate::judge::scripted::{Mistake, Scripted, failure, input};
use crate::judge::shrink::Shrunk;
use crate::language::Rule;
use crate::language::feature::Name;

fn explained(mistake: Mistake, body: &str) -> Explanation {
    let mut program = Scripted::new(&[mistake]);
    let mut runs = program.runs();
    let failure = failure(body, &mut runs);
    let shrunk = Shrunk { original: failure.clone(), failure, is_minimal: true };
    explain(vec![shrunk], &mut runs).unwrap().remove(0)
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

/// Whether all that the two `failing` inputs have in common is met by `other`.
fn meets_what_is_shared(failing: [&str; 2], other: &str) -> bool {
    let [first, second, other] =
        [failing[0], failing[1], other].map(|body| Conditions::of(&input(body).features));
    first.shared_with(&second).is_within(&other)
}

#[test]
fn what_follows_a_string_on_its_line_is_one_condition() {
    let failing = ["\"s\"7", "\"s\" ; why"];
    assert!(meets_what_is_shared(failing, "\"s\" 2.5"));
    assert!(!meets_what_is_shared(failing, "\"s\"\n7"));
}

#[test]
fn a_syntax_error_inside_a_datum_is_one_condition() {
    let failing = ["1\n(2 \"a", "1\n'\"a"];
    assert!(meets_what_is_shared(failing, "1\n(\"a"));
    assert!(!meets_what_is_shared(failing, "1\n\"a"));
}
