//! Faults that no one form shows, each of which must get one true finding.

use super::timed_out;
use super::{answers, crashed, finished, hunt, misprinting, plan, screen, summaries};
use crate::judge::Attempt;
use crate::judge::finding::Finding;
use crate::judge::hunt::{Extent, Plan};
use crate::judge::hunt::{Hunt, Stop};
use crate::language::Dialect;
use crate::language::feature::Name;
use crate::oracle::Study;
use crate::reference::Fault;
use crate::session::Config;

fn whole(project: u8, program: impl FnMut(&str) -> Attempt) -> Hunt {
    let hunt = hunt(&plan(project, 4), program);
    assert!(!hunt.findings.is_empty() && hunt.stop != Stop::OutOfWork, "{:#?}", summaries(&hunt));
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
    assert_eq!((hunt.stop, hunt.findings[0].failure.input().forms()), (Stop::ShortLived, 50));
    assert_eq!(hunt.findings[0].problems().first(), hunt.failed_problems().first());
}

#[test]
fn a_hang_in_every_test_is_paid_for_only_a_few_times() {
    let mut hangs = 0;
    let text = screen(&plan(3, 0), |input| {
        let output = answers(3, &[], input);
        let Some((end, _)) = output.match_indices("\n> ").nth(6) else { return finished(output) };
        hangs += 1;
        timed_out(&output[..end + "\n> ".len()])
    });
    assert!(
        text.contains("1. hang, in a long session") && text.contains("not judged: 5-12."),
        "{text}"
    );
    assert!(hangs <= 20, "{hangs}");
}

#[test]
fn the_steps_of_a_hunt_share_a_few_hangs_and_say_what_they_left_out() {
    for extent in [Extent::Screen, Extent::Full] {
        let mut hangs = 0;
        let text = screen(&Plan { extent, ..plan(3, 4) }, |input| {
            if !input.contains(char::is_alphabetic) {
                return finished(answers(3, &[], input));
            }
            hangs += 1;
            timed_out("Welcome to OurScheme!\n\n> ")
        });
        assert!(text.starts_with("This hunt is incomplete") && text.contains("1. hang"), "{text}");
        assert!(hangs <= 30, "{hangs}");
    }
}

#[test]
fn a_hang_at_one_form_leaves_time_for_the_other_bugs() {
    let mut hangs = 0;
    let plan = Plan { extent: Extent::Screen, ..plan(2, 0) };
    let hunt = hunt(&plan, |input| {
        let output = answers(2, &[Fault::AndGivesTrue, Fault::NilPrintsAsParentheses], input);
        let Some(start) = input.find("(string-append") else { return finished(output) };
        let before = answers(2, &[], &input[..start]).matches("\n> ").count();
        hangs += 1;
        timed_out(
            &output[..output.match_indices("\n> ").nth(before - 1).map_or(0, |(at, _)| at + 3)],
        )
    });
    let is_finished = |one: &Finding| one.experiment.as_ref().is_some_and(|own| own.is_minimal);
    assert!(
        hunt.findings.iter().filter(|one| is_finished(one)).count() == 3,
        "{:#?}",
        summaries(&hunt)
    );
    assert!(hunt.findings.iter().any(|one| one.failure.is_hang()) && hangs <= 30, "{hangs}");
}

#[test]
fn a_slow_program_is_one_finding_that_is_not_shrunk() {
    let mut timeouts = 0;
    only(3, "it does not finish much work in time", |input| {
        let ours = Study::traced(&Config::new(Dialect::Project3), input.as_bytes(), 30_000);
        let output = answers(3, &[], input);
        let end = ours.turns.last().filter(|_| ours.steps == 30_000).map(|last| last.prompt + 2);
        timeouts += usize::from(end.is_some());
        end.map_or_else(|| finished(output.clone()), |end| timed_out(&output[..end]))
    });
    assert!(timeouts <= 8, "{timeouts}");
}

#[test]
fn a_program_that_looks_at_the_test_number_hears_that() {
    let hunt = only(2, "wrong value, only with test number 3", |input| {
        let faults = if input.starts_with('3') { &[Fault::AndGivesTrue][..] } else { &[] };
        finished(answers(2, faults, input))
    });
    let Finding { failure, twin, .. } = &hunt.findings[0];
    assert_eq!(failure.input().text, "3\n(and 1 1)\n(exit)\n");
    assert_eq!(twin.as_ref().unwrap().run.input.text, "1\n(and 1 1)\n(exit)\n");
}

#[test]
fn answers_that_vary_are_one_finding() {
    for seed in 0..4 {
        let mut random = fastrand::Rng::with_seed(seed);
        only(1, "its answers vary", |input| {
            let wrong = if random.u8(..3) == 0 { "true" } else { "#t" };
            finished(answers(1, &[], input).replace("#t\n", &format!("{wrong}\n")))
        });
    }
}

#[test]
fn a_program_that_ends_at_its_first_prompt_reads_nothing_yet() {
    only(1, "it reads nothing yet", |_| finished("Welcome to OurScheme!\n\n> ".into()));
}

#[test]
fn a_wrong_status_is_the_only_finding() {
    only(1, "the exit status is not 0", |input| crashed(&answers(1, &[], input)));
}

#[test]
fn a_filter_of_numbers_is_shown_by_a_number() {
    only(1, "print-float", misprinting(1, ".500\n", ".50\n"));
    let without = |text: String, digit| text.replace(&format!("-{digit}"), &format!("{digit}"));
    let hunt = whole(1, |input| finished((0..10).fold(answers(1, &[], input), without)));
    assert!(summaries(&hunt)[0].starts_with("wrong value: `-"), "{:#?}", summaries(&hunt));
}

#[test]
fn every_missing_name_is_in_one_finding() {
    let names = ["cond", "string-append", "string<?"];
    // In capitals they are symbols like any other.
    let raise = |text: String, name: &&str| text.replace(name, &name.to_uppercase());
    let lower = |text: String, name: &&str| text.replace(&name.to_uppercase(), name);
    let hunt = whole(2, |input| {
        let output = answers(2, &[], &names.iter().fold(input.into(), raise));
        finished(names.iter().fold(output, lower))
    });
    let missing = hunt.findings.iter().filter(|one| one.is_about_missing_names());
    assert_eq!(Vec::from_iter(missing.map(|one| one.names.clone())), [names.map(Name)]);
}

#[test]
fn a_name_that_can_be_called_is_not_missing() {
    let program = misprinting(2, "> #<procedure cons>", "> ERROR (unbound symbol) : cons");
    let text = screen(&plan(2, 1), program);
    assert!(text.contains("1. print-procedure") && !text.contains("does not know"), "{text}");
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
