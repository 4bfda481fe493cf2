use super::{Confirmed, bisect, confirm};
use crate::judge::run::Patience;
use crate::judge::scripted::{Mistake, Scripted, failure, input};

/// A session that is too long to be a small input.
fn session() -> String {
    format!("(define a '(1 2))\n(not 1)\n{}(cdr a)\n(+ 3 4)\n", "(+ 1 2)\n".repeat(12))
}

/// The input by which the first failure of the session shows on its own, if it does.
fn confirmed(mistake: Mistake) -> Option<String> {
    let mut program = Scripted::new(&[mistake]);
    let mut runs = program.runs();
    match confirm(&failure(&session(), &mut runs), &mut runs).unwrap() {
        Confirmed::Alone(again) => Some(again.input().body().into()),
        Confirmed::InContext(_) => None,
        _ => panic!("it fails in every run of its session"),
    }
}

#[test]
fn a_form_is_tried_again_with_only_the_definitions_that_it_uses() {
    let alone = confirmed(Mistake::Misreads("cdr", "car"));
    assert_eq!(alone.as_deref(), Some("(define a '(1 2))\n(cdr a)\n"));
}

#[test]
fn a_form_that_needs_an_earlier_one_is_not_confirmed() {
    assert_eq!(confirmed(Mistake::MisreadsAfter("cdr", "car", "not")), None);
}

#[test]
fn the_form_of_a_crash_is_found_though_the_output_is_lost() {
    let (mut program, input) =
        (Scripted::new(&[Mistake::CrashesSilentlyAt("cdr")]), input(&session()));
    let mut runs = program.runs();
    let run = runs.one(&input, Patience::Brief).unwrap();
    let (turn, _) = bisect(&run, None, &mut runs).unwrap().unwrap();
    assert_eq!(&input.text[input.extent(turn)], "(cdr a)\n");
}
