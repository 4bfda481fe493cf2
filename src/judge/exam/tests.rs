//! What every exam must be, whatever its seed.

use std::sync::LazyLock;

use super::exercise::{Exercise, Variant, words};
use super::fairness::Fairness;
use super::{GRADED, Level, PRACTICE, Strictness, Subject, Syllabus, Test, Topic, exam};
use crate::language::{Dialect, Rule, RuleSet, Tolerated};

/// The practice tests of two projects, and those of another seed for the other two.
static EXAMS: LazyLock<[(Dialect, Vec<Test>); 4]> = LazyLock::new(|| {
    let mut seeds = [PRACTICE, 1].into_iter().cycle();
    GRADED.map(|dialect| (dialect, exam(dialect, seeds.next().unwrap(), Strictness::AsTheCourse)))
});

fn tests() -> impl Iterator<Item = (Dialect, &'static Test)> {
    EXAMS.iter().flat_map(|(dialect, tests)| tests.iter().map(|test| (*dialect, test)))
}

#[test]
fn each_problem_has_three_tests() {
    assert_eq!(EXAMS.each_ref().map(|(_, tests)| tests.len()), [30, 48, 36, 30]);
    assert_eq!(EXAMS[2].1[20].name(), "07-3");
}

#[test]
fn no_answer_depends_on_a_doubtful_rule_or_a_tolerated_mistake() {
    for (dialect, test) in tests() {
        assert_eq!(test.ours.rules() & RuleSet::doubtful(), RuleSet::default());
        assert!(!test.ours.turns.iter().any(|turn| Tolerated::covers(&turn.features, dialect)));
    }
}

#[test]
fn a_test_keeps_to_the_builtins_and_errors_of_its_problem() {
    for (dialect, test) in tests() {
        let syllabus = Syllabus::of(dialect);
        let topic = Topic::new(&syllabus, test.problem, test.level);
        let (_, turns) = test.ours.turns.split_last().unwrap();
        let names =
            turns.iter().flat_map(|turn| turn.features.iter()).filter_map(|one| one.mention());
        let errors: Vec<_> = turns.iter().filter_map(|turn| turn.error?.rule).collect();
        assert_eq!(errors.is_empty(), !syllabus.has_errors(test.problem), "{}", test.input);
        for subject in names.map(Subject::Builtin).chain(errors.into_iter().map(Subject::Rule)) {
            assert!(
                topic.includes(syllabus.row(subject)),
                "{dialect}, {}: {subject:?}",
                test.name()
            );
        }
    }
}

#[test]
fn a_test_is_about_as_long_as_that_of_the_course() {
    for (dialect, test) in tests() {
        let length = Syllabus::of(dialect).length(test.problem);
        let answers = test.ours.turns.len() as f64 / length.answers as f64;
        let bytes = test.input.len() as f64 / length.bytes as f64;
        assert!(
            (0.5..2.0).contains(&answers) && (0.25..2.0).contains(&bytes),
            "{dialect}, {}: {answers} and {bytes}",
            test.name()
        );
    }
}

#[test]
fn only_third_tests_have_corners() {
    for (_, test) in tests() {
        assert!(
            test.level == Level::Corners || !test.input.contains(";; Corner:"),
            "{}",
            test.input
        );
    }
}

#[test]
fn a_thorough_exam_has_every_rule_that_is_fair() {
    // The title of a test is its first datum.
    let absent = RuleSet::of(&[Rule::LineAfterTestNumber]) | RuleSet::doubtful();
    for dialect in GRADED {
        let tests = exam(dialect, 2, Strictness::Thorough);
        let tested = tests.iter().fold(absent, |rules, test| rules | test.ours.rules());
        let mut untested = (RuleSet::of_dialect(dialect) - tested).iter();
        // A later project's known tests do not go back to every rule of the earlier ones.
        let is_own = |rule: &Rule| rule.example().0 == dialect && !rule.is_of_every_session();
        assert_eq!(untested.find(is_own), None, "{dialect}");
    }
}

#[test]
fn every_item_of_every_exercise_is_fair_where_it_was_written() {
    let mut unfair = Vec::new();
    for dialect in GRADED {
        let (fairness, mut words) = (Fairness::new(dialect, Strictness::Thorough), words(dialect));
        for exercise in Exercise::all(dialect).iter().filter(|one| one.project == dialect) {
            // A number may happen to round in a doubtful way, so an item gets several draws.
            let draw = |seed| {
                Variant::new(
                    exercise.draw(&mut words, &mut fastrand::Rng::with_seed(seed)),
                    &fairness,
                    &Syllabus::of(dialect),
                )
            };
            let variants: Vec<_> = (0..4).map(draw).collect();
            let never =
                |&index: &usize| variants.iter().all(|variant| !variant.items[index].is_fair);
            unfair.extend(
                (0..variants[0].items.len())
                    .filter(never)
                    .map(|index| variants[0].items[index].text.clone()),
            );
        }
    }
    assert_eq!(unfair, [""; 0]);
}

#[test]
fn each_tolerated_mistake_shows_in_its_example() {
    for mistake in Tolerated::ALL {
        let opening = if mistake.rule == Rule::LineAfterTestNumber { "1\n" } else { "1\n0\n" };
        let fairness = Fairness::new(mistake.since, Strictness::Thorough);
        let ours = fairness.study(&(opening.to_owned() + &mistake.example()));
        assert!(
            ours.turns.iter().any(|turn| mistake.shows_in(&turn.features)),
            "{}",
            mistake.example()
        );
    }
}
