//! One hunt, as a user would start it.

use std::collections::BTreeSet;
use std::ffi::OsStr;
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::time::Instant;

use serde_json::Value;

use crate::mutants::Program;

pub struct Hunter {
    pub program: PathBuf,
    pub seed: u64,
}

pub struct Hunt {
    pub findings: Vec<Finding>,
    pub problems: BTreeSet<u64>,
    /// Whether it says that it tried all that it should.
    pub is_complete: bool,
    pub seconds: f64,
}

pub struct Finding {
    pub summary: String,
    pub input: String,
    pub expected: String,
    pub places: Vec<Place>,
}

pub struct Place {
    pub line: usize,
    pub function: String,
}

fn items(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().into_iter().flatten()
}

impl Hunter {
    pub fn of_mutant(&self, program: &Program, project: u8) -> Hunt {
        self.hunt(project, &[program.path().as_ref(), project.to_string().as_ref()])
    }

    pub fn hunt(&self, project: u8, words: &[&OsStr]) -> Hunt {
        let (project, seed) = (project.to_string(), self.seed.to_string());
        let mut command = Command::new(&self.program);
        command.args(["hunt", "--project", &project, "--seed", &seed, "--format", "json", "--"]);
        let start = Instant::now();
        let output = command.args(words).stderr(Stdio::inherit()).output().expect("it starts");
        let seconds = start.elapsed().as_secs_f64();
        let results: Value = serde_json::from_slice(&output.stdout).expect("a hunt gives JSON");
        let finding = |finding: &Value| {
            let [summary, input, expected] = ["summary", "input", "expected"]
                .map(|field| finding[field].as_str().unwrap_or_default().to_owned());
            let place = |place: &Value| Place {
                line: place["line"].as_u64().unwrap_or_default() as usize,
                function: place["function"].as_str().unwrap_or_default().into(),
            };
            Finding {
                summary,
                input,
                expected,
                places: items(&finding["places"]).map(place).collect(),
            }
        };
        Hunt {
            findings: items(&results["findings"]).map(finding).collect(),
            problems: items(&results["problems"]).filter_map(Value::as_u64).collect(),
            // Earlier releases have only the second field.
            is_complete: results["complete"]
                .as_bool()
                .unwrap_or(results["stopped"] != "unfinished"),
            seconds,
        }
    }
}

/// The median and the longest time of `hunts`.
pub fn times<'a>(hunts: impl Iterator<Item = &'a Hunt>) -> String {
    let mut seconds: Vec<_> = hunts.map(|hunt| hunt.seconds).collect();
    seconds.sort_by(f64::total_cmp);
    let [median, longest] = [seconds.get(seconds.len() / 2), seconds.last()];
    format!("{:.1} s and {:.1} s", median.unwrap_or(&0.0), longest.unwrap_or(&0.0))
}
