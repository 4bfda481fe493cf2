//! What every exam must be, whatever its seed.

use std::sync::LazyLock;

use super::subject::SubjectKind;
use super::syllabus::Row;
use super::topic::is_settled;
use super::{GRADED, PRACTICE, Strictness, Subject, Syllabus, Test, exam};
use crate::language::{Dialect, Rule, RuleSet};
use crate::oracle::Quantity;

/// The practice tests of two projects, and those of another seed for the other two.
static EXAMS: LazyLock<[(Dialect, Vec<Test>); 4]> = LazyLock::new(|| {
    let mut seeds = [PRACTICE, 1].into_iter().cycle();
    GRADED.map(|dialect| (dialect, exam(dialect, seeds.next().unwrap(), Strictness::AsTheCourse)))
});

fn for_each_test(mut check: impl FnMut(&Syllabus, &Test)) {
    for (dialect, tests) in &*EXAMS {
        let syllabus = Syllabus::of(*dialect);
        tests.iter().for_each(|test| check(&syllabus, test));
    }
}

/// Each form between the title and the ending, with its rows.
fn rows<'a>(syllabus: &Syllabus, test: &'a Test) -> Vec<(&'a str, Row)> {
    let of_turn = |turn: usize| {
        let form = test.ours.turns[turn].text(&test.input);
        syllabus.rows(&test.ours, turn, &test.input).map(move |row| (form, row))
    };
    (1..test.ours.turns.len() - 1).flat_map(of_turn).collect()
}

#[test]
fn each_problem_has_three_tests() {
    assert_eq!(EXAMS.each_ref().map(|(_, tests)| tests.len()), [30, 48, 36, 30]);
    assert_eq!(EXAMS[2].1[20].name(), "07-3");
}

#[test]
fn every_answer_is_settled() {
    for_each_test(|_, test| assert!(test.ours.turns.iter().all(is_settled), "{}", test.input));
}

#[test]
fn a_test_has_no_unknown_detail_and_no_rule_or_builtin_before_its_time() {
    for_each_test(|syllabus, test| {
        for (form, row) in rows(syllabus, test) {
            let is_in_time = row.problems.first().is_some_and(|first| first <= test.problem);
            let place = (syllabus.dialect, test.name());
            let is_known_detail = row.subject == SubjectKind::Detail && !row.problems.is_empty();
            assert!(is_in_time || is_known_detail, "{place:?}: {form}");
        }
    });
}

/// The known tests read such floats and never print them, and a program that cannot has passed the course.
#[test]
fn no_answer_is_a_float_with_more_digits_than_a_cpp_stream_prints() {
    for_each_test(|_, test| {
        let output = String::from_utf8_lossy(&test.ours.output);
        let is_long =
            |word: &&str| word.parse().is_ok_and(|own: f64| own >= 1000.0 && own.fract() > 0.0);
        assert_eq!(output.split_whitespace().find(is_long), None, "{}", test.name());
    });
}

#[test]
fn a_test_has_errors_only_if_its_problem_has_them() {
    for_each_test(|syllabus, test| {
        let has_errors = test.ours.turns.iter().rev().skip(1).any(|turn| turn.error.is_some());
        assert!(!has_errors || syllabus.has_errors(test.problem), "{}", test.input);
    });
}

#[test]
fn an_exam_has_every_settled_rule_of_the_known_tests() {
    let mut untested = Vec::new();
    for (dialect, tests) in &*EXAMS {
        let syllabus = Syllabus::of(*dialect);
        let tested = tests.iter().fold(RuleSet::doubtful(), |all, test| all | test.ours.rules());
        let is_known = |&rule: &Rule| !syllabus.row(Subject::Rule(rule)).problems.is_empty();
        let rules = (RuleSet::of_dialect(*dialect) - tested).iter().filter(is_known);
        untested.extend(rules.map(|rule| (*dialect, rule)));
    }
    assert_eq!(untested, []);
}

#[test]
fn a_test_is_about_as_much_work_as_that_of_the_course() {
    let mut short = Vec::new();
    for_each_test(|syllabus, test| {
        let (length, amounts) = (syllabus.length(test.problem), test.ours.amounts());
        assert!(2 * test.ours.turns.len() > length.answers, "{}", test.input);
        for quantity in Quantity::ALL {
            let (ours, theirs) = (amounts[quantity], length.amounts[quantity]);
            if ours + 8 < theirs * 9 / 10 {
                short.push((syllabus.dialect, test.name(), quantity, ours, theirs));
            }
        }
    });
    assert_eq!(short, []);
}

#[test]
fn thorough_tests_have_every_settled_rule_and_differ_in_test_3() {
    // The title of a test is its first datum.
    let absent = RuleSet::of(&[Rule::LineAfterTestNumber]) | RuleSet::doubtful();
    for dialect in GRADED {
        let (tests, syllabus) = (exam(dialect, 2, Strictness::Thorough), Syllabus::of(dialect));
        let corners = |number| {
            let own = tests.iter().filter(|test| test.number == number);
            let rows = own.flat_map(|test| rows(&syllabus, test));
            rows.filter(|(_, row)| row.problems.is_empty()).count()
        };
        assert!(corners(3) > 0 && corners(2) == 0, "{dialect}: {} and {}", corners(3), corners(2));

        let tested = tests.iter().fold(absent, |rules, test| rules | test.ours.rules());
        let mut untested = (RuleSet::of_dialect(dialect) - tested).iter();
        // A later project's known tests do not go back to every rule of the earlier ones.
        let is_own = |rule: &Rule| rule.example().0 == dialect && !rule.is_of_every_session();
        assert_eq!(untested.find(is_own), None, "{dialect}");
    }
}
