//! What a signal does to `grade` and to its child.

use std::fs::File;
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Command, Stdio};
use std::sync::Arc;
use std::time::Duration;

use libtest_mimic::Trial;
use signal_hook::consts::{SIGINT, SIGQUIT};
use signal_hook::flag::register_conditional_default;

use crate::command;
use crate::folder::{Folder, sum};

pub fn tests() -> Vec<Trial> {
    tests!["signals": under_nohup_it_survives_a_hangup, a_quit_ends_the_child_too]
}

/// A shell starts a background job with these signals ignored, and our children would inherit that.
/// A handler is not inherited, so this one, which does what the default does, gives them the default.
pub fn stop_ignoring() {
    for signal in [SIGINT, SIGQUIT] {
        register_conditional_default(signal, Arc::new(true.into())).unwrap();
    }
}

pub fn eventually(holds: impl Fn() -> bool) -> bool {
    (0..1200).any(|_| {
        std::thread::sleep(Duration::from_millis(25));
        holds()
    })
}

/// Starts `grade` through `launcher`, and sends it `signal` once its child holds the lock.
fn signalled(folder: &Folder, launcher: &str, signal: &str) -> Child {
    let grade = command(&["grade", "sum.in", "--timeout", "3"], &["locks", "lock"]);
    let mut command = Command::new(launcher);
    let grade = command.arg(grade.get_program()).args(grade.get_args()).current_dir(folder.path());
    let grade = grade.stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();
    assert!(eventually(
        || std::fs::read(folder.path().join("lock")).is_ok_and(|text| !text.is_empty())
    ));
    send(signal, &grade);
    grade
}

pub fn send(signal: &str, child: &Child) {
    let kill = Command::new("sh").args(["-c", &format!("kill -{signal} {}", child.id())]).status();
    assert!(kill.unwrap().success());
}

fn under_nohup_it_survives_a_hangup() {
    let folder = sum();
    assert_eq!(signalled(&folder, "nohup", "HUP").wait().unwrap().code(), Some(1));
}

fn a_quit_ends_the_child_too() {
    let folder = sum();
    assert_eq!(signalled(&folder, "env", "QUIT").wait().unwrap().signal(), Some(SIGQUIT));
    let lock = File::open(folder.path().join("lock")).unwrap();
    assert!(eventually(|| lock.try_lock().is_ok()), "the child is still running");
}
