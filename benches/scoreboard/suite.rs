//! The tests against which a mutant is tried.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use crate::mutants::OURSCHEME;

pub struct Test {
    pub problem: u64,
    pub input: PathBuf,
    pub expected: String,
}

/// The tests of one project.
pub struct Suites {
    /// The course's, if they are there.
    pub known: Vec<Test>,
    pub practice: Vec<Test>,
    /// Those of another seed, as an assistant would make them.
    pub hidden: Vec<Test>,
    /// Thorough ones of a third seed.
    pub thorough: Vec<Test>,
}

impl Test {
    fn new(problem: &str, input: PathBuf) -> Option<Self> {
        let expected = fs::read_to_string(input.with_extension("out")).ok()?;
        Some(Self { problem: problem.parse().ok()?, input, expected })
    }
}

impl Suites {
    pub fn new(project: u8, seed: u64, scratch: &Path) -> Self {
        let exam = |name: &str, flags: &[&str]| {
            let folder = scratch.join(format!("{name}-{project}"));
            let mut command = Command::new(OURSCHEME);
            command
                .args(["exam", "--project", &project.to_string(), "--out"])
                .arg(&folder)
                .args(flags);
            assert!(command.stdout(Stdio::null()).status().expect("it starts").success());
            let paths =
                fs::read_dir(folder).expect("the tests").flatten().map(|entry| entry.path());
            let inputs: BTreeSet<_> = paths.map(|path| path.with_extension("in")).collect();
            let test =
                |input: PathBuf| Test::new(&input.file_name()?.to_str()?[..2], input.clone());
            inputs.into_iter().filter_map(test).collect()
        };
        let [second, third] = [1, 2].map(|more| (seed.wrapping_mul(1000) + more).to_string());
        Self {
            known: known(project),
            practice: exam("practice", &[]),
            hidden: exam("hidden", &["--seed", &second]),
            thorough: exam("thorough", &["--seed", &third, "--thorough"]),
        }
    }

    pub fn all(&self) -> impl Iterator<Item = &Test> {
        [&self.thorough, &self.known, &self.practice, &self.hidden].into_iter().flatten()
    }
}

fn known(project: u8) -> Vec<Test> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/cases");
    let sources = fs::read_to_string(folder.join("SOURCES.tsv")).unwrap_or_default();
    let test = |line: &str| {
        let mut cells = line.split('\t');
        let case = cells.next().filter(|case| case.starts_with(&format!("project-{project}/")))?;
        Test::new(cells.next()?, folder.join(case).with_extension("in"))
    };
    sources.lines().filter_map(test).collect()
}
