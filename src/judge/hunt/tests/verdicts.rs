//! Faults that no one form shows, each of which must get one true finding.

use super::{answers, crashed, finished, hunt, misprinting, plan, screen, summaries};
use crate::judge::Attempt;
use crate::judge::hunt::Hunt;

fn whole(project: u8, program: impl FnMut(&str) -> Attempt) -> Hunt {
    let hunt = hunt(&plan(project, 4), program);
    assert!(hunt.is_complete() && !hunt.findings.is_empty(), "{:#?}", summaries(&hunt));
    hunt
}

/// A hunt with one finding, whose summary starts with `start`.
fn only(project: u8, start: &str, program: impl FnMut(&str) -> Attempt) -> Hunt {
    let hunt = whole(project, program);
    assert!(
        matches!(&summaries(&hunt)[..], [one] if one.starts_with(start)),
        "{:#?}",
        summaries(&hunt)
    );
    hunt
}

/// A program that takes the first text of each pair for the second.
fn misreading(project: u8, pairs: &[[&str; 2]]) -> impl Fn(&str) -> Attempt {
    let misread = |text: String, [right, wrong]: &[&str; 2]| text.replace(right, wrong);
    move |input| finished(answers(project, &[], &pairs.iter().fold(input.into(), misread)))
}

#[test]
fn a_crash_late_in_a_session_is_one_finding() {
    let hunt = only(1, "crash, in a long session", |input| {
        let output = answers(1, &[], input);
        let end = output.match_indices("\n> ").nth(49).map(|(start, _)| start + "\n> ".len());
        end.map_or_else(|| finished(output.clone()), |end| crashed(&output[..end]))
    });
    assert_eq!(hunt.findings[0].seen.problems, hunt.failed_problems());
    assert!(!hunt.failed_problems().is_empty());
}

#[test]
fn a_wrong_status_is_the_only_finding() {
    only(1, "the exit status is not 0", |input| crashed(&answers(1, &[], input)));
}

#[test]
fn a_filter_of_numbers_is_one_finding() {
    only(1, "print-float", misprinting(1, ".500\n", ".50\n"));
    let without = |text: String, digit| text.replace(&format!("-{digit}"), &format!("{digit}"));
    only(1, "wrong value", |input| finished((0..10).fold(answers(1, &[], input), without)));
}

#[test]
fn every_missing_name_is_in_one_finding() {
    let names = ["cond", "string-append", "string<?"];
    // In capitals they are symbols like any other.
    let raise = |text: String, name: &&str| text.replace(name, &name.to_uppercase());
    let lower = |text: String, name: &&str| text.replace(&name.to_uppercase(), name);
    let hunt = only(2, "it does not know", |input| {
        let output = answers(2, &[], &names.iter().fold(input.into(), raise));
        finished(names.iter().fold(output, lower))
    });
    assert_eq!(Vec::from_iter(hunt.findings[0].names.iter().map(|name| name.0)), names);
}

#[test]
fn a_name_that_can_be_called_is_not_missing() {
    let program = misprinting(2, "> #<procedure cons>", "> ERROR (unbound symbol) : cons");
    let text = screen(&plan(2, 1), program);
    assert!(text.contains("is the first that fails, so"), "{text}");
}

#[test]
fn a_definition_that_is_used_is_no_condition() {
    let said = summaries(&whole(3, misprinting(3, "> #<procedure f>", "> #<procedure>"))).concat();
    assert!(!said.contains("only after"), "{said}");
}

#[test]
fn a_sequence_may_have_a_part_without_a_value() {
    let pairs = [["(let () (if ", "(let () (car (if "], ["(let nil (if ", "(let nil (car (if "]];
    let said = summaries(&whole(3, misreading(3, &pairs))).concat();
    assert!(said.contains("(let"), "{said}");
}

#[test]
fn a_quoted_name_is_no_later_project() {
    let hunt = whole(2, misreading(2, &[["(define '", "(define "]]));
    assert!(hunt.other_project.is_none() && !summaries(&hunt).concat().contains("no-procedures"));
}

#[test]
fn a_program_without_a_parser_hears_that() {
    let text = screen(&plan(1, 1), misreading(1, &[["(", " [ "], [")", " ] "]]));
    assert!(text.contains("1. lists and `(exit)` are not read yet"), "{text}");
}
