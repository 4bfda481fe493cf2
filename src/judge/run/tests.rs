use std::io;
use std::sync::Arc;

use super::{Attempt, Halt, Job, Patience, Runner, Runs};
use crate::judge::Work;
use crate::judge::greeting::{Greeting, greet};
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
fn a_program_that_is_slow_to_start_gets_all_the_time_for_its_first_run() {
    struct Slow(Scripted);
    impl Runner for Slow {
        fn run(&mut self, jobs: &[Job], patience: Patience) -> io::Result<Vec<Option<Attempt>>> {
            assert!(self.0.sessions > 0 || patience == Patience::Full);
            self.0.run(jobs, patience)
        }
    }
    let mut program = Slow(Scripted::new(&[]));
    let greeting = greet(&mut Runs::new(&mut program, Maker::new(DIALECT), Work::HUNT));
    assert!(matches!(greeting, Ok(Greeting::Usable { .. })));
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
