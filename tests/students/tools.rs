//! Skips the tests whose compiler or other tool is missing, and says so.

use std::collections::BTreeMap;
use std::process::Command;
use std::sync::Mutex;

use libtest_mimic::Trial;

/// For each tool that was asked for and is missing, the tests that need it.
static SKIPPED: Mutex<BTreeMap<&str, Vec<String>>> = Mutex::new(BTreeMap::new());

fn works(tool: &str) -> bool {
    match tool {
        // Some systems have bubblewrap, and allow it no namespaces.
        "bwrap" => {
            let trial = ["--unshare-all", "--ro-bind", "/", "/", "true"];
            Command::new(tool).args(trial).output().is_ok_and(|own| own.status.success())
        }
        _ => which::which(tool).is_ok(),
    }
}

/// `tests`, which are ignored unless all `tools` work. `.ci/run` installs them all, and runs what is ignored.
pub fn needing(tools: &[&'static str], tests: Vec<Trial>) -> Vec<Trial> {
    let Some(missing) = tools.iter().find(|tool| !works(tool)) else { return tests };
    let names = tests.iter().map(|test| test.name().to_owned());
    SKIPPED.lock().unwrap().entry(missing).or_default().extend(names);
    tests.into_iter().map(|test| test.with_ignored_flag(true)).collect()
}

pub fn name_the_skipped() {
    for (tool, tests) in SKIPPED.lock().unwrap().iter() {
        println!("Skipped for want of `{tool}`:\n    {}\n", tests.join("\n    "));
    }
}
