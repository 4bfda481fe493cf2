use std::sync::Arc;

use super::{Halt, Patience, Runs};
use crate::judge::Work;
use crate::judge::input::{Input, Maker};
use crate::judge::scripted::{DIALECT, Mistake, Scripted, input};

/// Twenty sums, of which the eighth is a call of `cdr`.
fn inputs() -> Vec<Arc<Input>> {
    let body = |number| if number == 7 { "(cdr '(1))".into() } else { format!("(+ {number} 1)") };
    (0..20).map(|number| input(&body(number))).collect()
}

/// The indices of the inputs that went wrong, and the count of sessions.
fn wrong_with(mistake: Mistake) -> (Vec<usize>, usize) {
    let mut program = Scripted::new(&[mistake]);
    let runs = program.runs().shared(&inputs(), usize::MAX).unwrap();
    let wrong = (0..runs.len()).filter(|&index| !runs[index].as_ref().unwrap().is_right());
    (wrong.collect(), program.sessions)
}

#[test]
fn small_inputs_share_a_session_and_each_gets_its_own_answers() {
    assert_eq!(wrong_with(Mistake::Misreads("cdr", "car")), (vec![7], 1));
}

#[test]
fn the_inputs_after_a_crash_get_a_new_session() {
    assert_eq!(wrong_with(Mistake::CrashesAt("cdr")), (vec![7], 3));
}

#[test]
fn a_crash_that_loses_the_output_is_found_by_halving() {
    let (wrong, sessions) = wrong_with(Mistake::CrashesSilentlyAt("cdr"));
    assert!(wrong == [7] && sessions < 20, "{wrong:?} in {sessions} sessions");
}

#[test]
fn an_input_is_run_once_and_work_runs_out() {
    let mut program = Scripted::new(&[]);
    let mut runs = Runs::new(&mut program, Maker::new(DIALECT), Work(2));
    for _ in 0..3 {
        runs.alone(&inputs()[..2], Patience::Brief).unwrap();
    }
    assert!(matches!(runs.alone(&inputs()[..3], Patience::Brief), Err(Halt::OutOfWork)));
    assert_eq!(program.sessions, 2);
}
