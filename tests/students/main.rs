//! `hunt` and `grade` against real child processes. This binary is also the child: called with
//! `student`, it plays a student's interpreter, and so it has no standard test harness.

mod grade;
mod hunt;
#[path = "../reference/mod.rs"]
mod reference;
mod student;

use libtest_mimic::{Arguments, Trial};

fn main() {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    if let Some(("student", role)) =
        arguments.split_first().map(|(first, role)| (first.as_str(), role))
    {
        return student::play(role);
    }
    let tests = hunt::tests().into_iter().chain(grade::tests()).collect();
    libtest_mimic::run(&Arguments::from_args(), tests).exit();
}

fn test(name: impl Into<String>, body: impl FnOnce() + Send + 'static) -> Trial {
    Trial::test(name, || {
        body();
        Ok(())
    })
}

/// The status and stdout of `ourscheme ARGUMENTS -- STUDENT ROLE`, or without a child if `role` is empty.
fn ourscheme(arguments: &[&str], role: &[&str]) -> (i32, String) {
    let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_ourscheme"));
    command.args(arguments);
    if !role.is_empty() {
        command.arg("--").arg(std::env::current_exe().unwrap()).arg("student").args(role);
    }
    let output = command.output().unwrap();
    (output.status.code().unwrap(), String::from_utf8(output.stdout).unwrap())
}
