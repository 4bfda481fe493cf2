//! The first finding of a program with one fault names it, and a right program gets none.

use super::{answers, faulty, finished, hunt, plan, rules, screen, summaries};
use std::time::Duration;

use crate::judge::hunt::{Extent, Hunt, Plan};
use crate::judge::{Attempt, Change};
use crate::reference::{ERRORS, Fault};

fn first(project: u8, fault: Fault) -> Hunt {
    hunt(&Plan { extent: Extent::FirstFinding, ..plan(project, 16) }, faulty(project, &[fault]))
}

#[test]
fn a_fault_is_blamed_on_its_rule_and_shown_by_a_small_input() {
    let mut misjudged = Vec::new();
    for &(fault, project, rule) in Fault::ALL.iter().filter(|(fault, ..)| !fault.is_harmless()) {
        let hunt = first(project, fault);
        if rules(&hunt.findings) != [rule] {
            misjudged.push((fault, summaries(&hunt)));
            continue;
        }
        let run = &hunt.findings[0].failure.run;
        assert!(run.input.text.lines().count() <= 6, "{fault:?}: {}", run.input.text);
        assert_eq!(run.input.ours.output, answers(project, &[], &run.input.text).as_bytes());
        assert_ne!(run.input.ours.output, run.attempt.output, "{fault:?}");
    }
    assert_eq!(misjudged, []);
}

#[test]
fn a_fault_that_no_rule_fits_is_described() {
    let misjudged = Fault::OTHERS.iter().filter_map(|&(fault, project, title)| {
        let hunt = hunt(&plan(project, 16), faulty(project, &[fault]));
        let index = summaries(&hunt).iter().position(|one| one.contains(title));
        let is_right = index.is_some_and(|index| hunt.findings[index].rule.is_none());
        (!is_right).then(|| (fault, summaries(&hunt)))
    });
    assert_eq!(Vec::from_iter(misjudged), []);
}

#[test]
fn a_finding_shows_a_twin_that_passes() {
    let fault = Fault::CountErrorMisspeltForOne;
    let finding = &first(2, fault).findings[0];
    assert_eq!((finding.rule.unwrap().id(), finding.names[0].0), ("argument-count", "equal?"));
    let twin = finding.twin.as_ref().unwrap();
    assert!(matches!(twin.change, Change::Primitive(_)));
    let [right, wrong] = [&[][..], &[fault]].map(|faults| answers(2, faults, &twin.run.input.text));
    assert!(right == wrong && right.contains("incorrect number of arguments"), "{right}");
}

#[test]
fn a_bug_that_fails_no_test_costs_nothing() {
    let text = screen(&plan(1, 1), faulty(1, &[Fault::FloatsAreSingle])).replace('\n', " ");
    assert!(text.contains("10 of 10 problems pass"), "{text}");
    assert!(text.contains("`--problem N`") && text.contains("passed the course"), "{text}");
}

#[test]
fn the_project_of_a_later_program_is_named() {
    let cases = [
        (1, "unbound symbol", "evaluates what it reads"),
        (2, " no-procedures", "as one for Project"),
    ];
    for (project, rule, remark) in cases {
        let text = screen(&Plan { extent: Extent::Screen, ..plan(project, 8) }, faulty(4, &[]));
        assert!(text.contains(rule) && text.contains(remark), "{text}");
    }
}

#[test]
fn a_right_program_with_untidy_line_ends_raises_no_alarm() {
    for project in 1..=4 {
        let untidy =
            |input: &str| finished(answers(project, &[], input).replace('\n', " \r\n") + "\n\n");
        let hunt = hunt(&Plan { seed: 2, ..plan(project, 60) }, untidy);
        assert!(hunt.is_complete() && hunt.findings.is_empty() && hunt.unsettled.is_empty());
        assert!(hunt.rules.broken.is_empty() && hunt.rules.not_reached.is_empty());
    }
}

#[test]
fn an_all_clear_says_what_was_not_checked_and_how_long_a_test_took() {
    let text = screen(&plan(1, 0), |input| {
        let time = if input.contains("problem 4, test 2") { 1300 } else { 200 };
        Attempt { processor_time: Duration::from_millis(time), ..finished(answers(1, &[], input)) }
    });
    let text = text.replace('\n', " ");
    assert!(text.contains("was found. Not checked: the use of memory"), "{text}");
    assert!(text.contains("04-2.in, took about 1.3 s"), "{text}");
}

#[test]
fn a_hunt_covers_every_error_and_every_builtin() {
    let mut log = String::new();
    let logging = |input: &str| {
        let output = answers(4, &[], input);
        log.extend([input, &output]);
        finished(output)
    };
    assert_eq!(summaries(&hunt(&Plan { seed: 3, ..plan(4, 80) }, logging)), [""; 0]);

    let errors = ERRORS.iter().flat_map(|(_, errors)| errors.iter().copied());
    let manual = include_str!("../../../../docs/builtins.md").lines();
    let rows = manual.filter(|row| !row.contains("| full |"));
    let calls: Vec<_> =
        rows.filter_map(|row| row.strip_prefix("| `")?.split([' ', ')']).next()).collect();
    assert!(calls.len() > 50);
    for expected in errors.chain(calls) {
        assert!(log.contains(expected), "no session has {expected}");
    }
    let (answers, errors) = (log.matches("\n> ").count(), log.matches("\n> ERROR").count());
    assert!(errors < answers / 2, "{errors} of {answers} answers are errors");
}
