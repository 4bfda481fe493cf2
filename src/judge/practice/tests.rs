//! The dialogue, with our own interpreter cut short in place of a student's.

use super::{BUFFER, Practice, Refusal, Round};
use crate::judge::Problem;
use crate::language::{Dialect, Rule};
use crate::oracle::Study;
use crate::session::Config;

fn answers(dialect: Dialect, input: &str) -> String {
    String::from_utf8(Study::plain(&Config::new(dialect), input.as_bytes()).output).unwrap()
}

/// The rounds with a program that writes `instead` and ends, where it should say one of `fatal`.
fn rounds(practice: &mut Practice, fatal: &[&str], instead: &str) -> Vec<Round> {
    let round = || {
        let right = answers(Dialect::Project3, &practice.input()?);
        let end = fatal.iter().filter_map(|words| right.find(words)).min();
        let output = end.map_or(right.clone(), |end| format!("{}{instead}", &right[..end]));
        practice.mark(output.as_bytes()).ok()
    };
    std::iter::from_fn(round).collect()
}

#[test]
fn each_crash_costs_one_round_and_is_one_finding() {
    let mut practice = Practice::new(Dialect::Project3, None);
    let fatal = ["ERROR (division by zero)", "ERROR (non-list)"];
    assert_eq!(
        rounds(&mut practice, &fatal, ""),
        [Round::Stopped, Round::Stopped, Round::Finished]
    );
    let hunt = practice.conclude();
    assert_eq!(hunt.rules.broken, [Rule::DivisionByZero, Rule::NonList].into_iter().collect());
    assert!(
        hunt.findings.len() == 2 && hunt.rules.not_reached.len() < 15,
        "{:?}",
        hunt.rules.not_reached
    );
}

#[test]
fn a_flood_and_an_early_farewell_are_got_past() {
    for instead in ["ERROR\n".repeat(100_001), "\nThanks for using OurScheme!".into()] {
        let mut practice = Practice::new(Dialect::Project3, None);
        assert_eq!(
            rounds(&mut practice, &["ERROR (level of EXIT)"], &instead),
            [Round::Stopped, Round::Finished]
        );
        assert_eq!(practice.conclude().findings.len(), 1);
    }
}

#[test]
fn a_lost_buffer_blames_no_form() {
    let mut practice = Practice::new(Dialect::Project3, None);
    let right = answers(Dialect::Project3, &practice.input().unwrap());
    assert_eq!(practice.mark(&right.as_bytes()[..BUFFER]).ok(), Some(Round::Buffered));
    assert_eq!(practice.mark(b"").ok(), Some(Round::Buffered));
    assert_eq!(rounds(&mut practice, &[], ""), [Round::Finished]);
    assert!(practice.conclude().findings.is_empty());
}

#[test]
fn the_output_of_another_input_is_refused() {
    let first =
        answers(Dialect::Project1, &Practice::new(Dialect::Project1, None).input().unwrap());
    let mut practice = Practice::new(Dialect::Project3, None);
    let stray = practice.mark(first.as_bytes());
    assert!(
        matches!(stray, Err(Refusal::OfOtherInput(stamp)) if stamp.dialect == Dialect::Project1)
    );
    assert!(matches!(practice.mark(b"no such command"), Err(Refusal::NoAnswers)));
    let of_project_1 = answers(Dialect::Project1, &practice.input().unwrap());
    assert!(practice.mark(of_project_1.as_bytes()).is_ok());
    assert_eq!(practice.conclude().other_project, Some(Dialect::Project1));
}

#[test]
fn the_input_for_a_problem_without_errors_has_none() {
    let errors = |problem| {
        let input = Practice::new(Dialect::Project3, problem).input().unwrap();
        answers(Dialect::Project3, &input).matches("ERROR").count()
    };
    assert!(errors(Some(Problem(1))) == 0 && errors(None) > 50);
}

/// The page stores only the outputs, so these checksums of released inputs must never change.
#[test]
fn the_first_input_is_that_of_the_releases() {
    let released: [(_, _, u32); 8] = [
        (Dialect::Project1, 0, 2969286579),
        (Dialect::Project1, 1, 1877743257),
        (Dialect::Project2, 0, 3641019808),
        (Dialect::Project2, 3, 1759125191),
        (Dialect::Project3, 0, 701326251),
        (Dialect::Project3, 3, 809305911),
        (Dialect::Project4, 0, 2579345222),
        (Dialect::Project4, 1, 4248075265),
    ];
    for (dialect, problem, checksum) in released {
        let input = Practice::new(dialect, (problem > 0).then_some(Problem(problem))).input();
        let add = |sum: u32, byte: u8| sum.wrapping_mul(31).wrapping_add(byte.into());
        assert_eq!(input.unwrap().bytes().fold(0, add), checksum, "{dialect:?} {problem}");
    }
}
