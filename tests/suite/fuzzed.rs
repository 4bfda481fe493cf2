//! The fuzzers' checks, on their seeds and on what they have found.

#[path = "../fuzz/targets.rs"]
mod targets;

use crate::support::{files, root};

#[test]
fn seeds_and_findings_pass_both_targets() {
    let paths = files(&root().join("tests"), "scm");
    assert!(paths.len() >= targets::SAMPLE);
    for path in paths {
        let input = std::fs::read(&path).unwrap();
        println!("{}", path.display());
        targets::reader(&input);
        targets::session(&input, None);
    }
}
