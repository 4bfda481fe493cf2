//! `hunt` and `grade` against real child processes. This binary is also the child: called with
//! `student`, it plays a student's interpreter, and so it has no standard test harness.

/// A test for each of these functions.
macro_rules! tests {
    ($group:literal: $($name:ident),* $(,)?) => {
        vec![$(crate::test(concat!($group, "::", stringify!($name)), $name)),*]
    };
}

mod archives;
mod cases;
mod class;
#[cfg(unix)]
mod compilers;
mod course;
mod folder;
mod grade;
mod grade_book;
mod hunt;
#[cfg(unix)]
mod many_runs;
mod marks;
mod moodle;
mod packing;
mod places;
#[path = "../reference/mod.rs"]
#[allow(dead_code, reason = "the other tests use the rest of it")]
mod reference;
mod review;
#[cfg(target_os = "linux")]
mod sandbox;
mod saved;
#[cfg(unix)]
mod signals;
mod source;
mod student;
mod tools;
mod verdicts;
#[cfg(unix)]
mod watch;

use libtest_mimic::{Arguments, Trial};

fn main() {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    if let Some(("student", role)) =
        arguments.split_first().map(|(first, role)| (first.as_str(), role))
    {
        return student::play(role);
    }
    #[cfg(unix)]
    signals::stop_ignoring();
    let groups = [
        hunt::tests(),
        verdicts::tests(),
        saved::tests(),
        #[cfg(unix)]
        watch::tests(),
        grade::tests(),
        cases::tests(),
        source::tests(),
        packing::tests(),
        #[cfg(unix)]
        compilers::tests(),
        archives::tests(),
        places::tests(),
        class::tests(),
        course::tests(),
        grade_book::tests(),
        marks::tests(),
        moodle::tests(),
        review::tests(),
        #[cfg(unix)]
        many_runs::tests(),
        #[cfg(target_os = "linux")]
        sandbox::tests(),
        #[cfg(unix)]
        signals::tests(),
    ];
    let tests = groups.into_iter().flatten().collect();
    let arguments = Arguments::from_args();
    let conclusion = libtest_mimic::run(&arguments, tests);
    if !arguments.list {
        tools::name_the_skipped();
    }
    conclusion.exit();
}

fn test(name: impl Into<String>, body: impl FnOnce() + Send + 'static) -> Trial {
    Trial::test(name, || {
        body();
        Ok(())
    })
}

/// `ourscheme ARGUMENTS -- STUDENT ROLE`, or without a child if `role` is empty.
fn command(arguments: &[&str], role: &[&str]) -> std::process::Command {
    let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_ourscheme"));
    command.args(arguments).env("RUST_BACKTRACE", "0");
    if !role.is_empty() {
        command.arg("--").arg(std::env::current_exe().unwrap()).arg("student").args(role);
    }
    command
}

/// The status and stdout of [`command`].
fn ourscheme(arguments: &[&str], role: &[&str]) -> (i32, String) {
    let output = command(arguments, role).output().unwrap();
    (output.status.code().unwrap(), String::from_utf8(output.stdout).unwrap())
}
