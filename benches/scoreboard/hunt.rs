//! One hunt, as a user would start it.

use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use serde_json::Value;

/// So many findings are read from a screen.
const SHOWN: usize = 3;

/// Every build of a program includes this, and so adds a byte to `STARTS` whenever it is started.
const COUNTER: &str = r#"#include <stdio.h>
__attribute__((weak)) int scoreboard_counted;
__attribute__((constructor)) static void scoreboard_count(void) {
  FILE *file = scoreboard_counted++ ? 0 : fopen("STARTS", "a");
  if (file) fputc('.', file), fclose(file);
}
"#;

pub struct Hunter {
    pub name: &'static str,
    pub program: PathBuf,
    pub seed: u64,
}

pub struct Hunt {
    pub findings: Vec<Finding>,
    pub starts: u64,
    pub seconds: f64,
}

pub struct Finding {
    pub summary: String,
    pub input: String,
    pub expected: String,
    /// The wrong output, unless the program crashed or was stopped.
    pub actual: Option<String>,
    /// Those that it says it fails.
    pub problems: Vec<u64>,
    pub places: Vec<Place>,
}

pub struct Place {
    pub line: usize,
    pub function: String,
}

fn items(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().into_iter().flatten()
}

impl Finding {
    fn of(json: &Value) -> Self {
        let [summary, input, expected] = ["summary", "input", "expected"]
            .map(|field| json[field].as_str().unwrap_or_default().to_owned());
        let place = |place: &Value| Place {
            line: place["line"].as_u64().unwrap_or_default() as usize,
            function: place["function"].as_str().unwrap_or_default().into(),
        };
        let problems = items(&json["problems"]).filter_map(Value::as_u64).collect();
        Self {
            summary,
            input,
            expected,
            actual: json["actual"].as_str().filter(|_| json["verdict"] == "wrong").map(Into::into),
            problems,
            places: items(&json["places"]).map(place).collect(),
        }
    }
}

impl Hunter {
    /// The default hunt of a C++ program, with the first findings of its screen.
    pub fn screen(&self, project: u8, source: &Path) -> Hunt {
        let folder = tempfile::tempdir().expect("a scratch folder");
        let (hunt, _) = self.run(project, source, &["--save".as_ref(), folder.path().as_ref()]);
        let saved = |number: usize| {
            let mut show = Command::new(&self.program);
            show.args(["hunt", "--format", "json", "--show", &number.to_string(), "--save"]);
            serde_json::from_slice(&show.arg(folder.path()).output().ok()?.stdout).ok()
        };
        Hunt {
            findings: (1..=SHOWN).map_while(saved).map(|json| Finding::of(&json)).collect(),
            ..hunt
        }
    }

    /// The hunt that goes on to the end of its list.
    pub fn full(&self, project: u8, source: &Path) -> Hunt {
        let (hunt, output) = self.run(project, source, &["--format", "json"].map(OsStr::new));
        let results: Value = serde_json::from_slice(&output).expect("a hunt gives JSON");
        Hunt { findings: items(&results["findings"]).map(Finding::of).collect(), ..hunt }
    }

    fn run(&self, project: u8, source: &Path, flags: &[&OsStr]) -> (Hunt, Vec<u8>) {
        let scratch = tempfile::tempdir().expect("a scratch folder");
        let [header, starts] = ["counter.h", "starts"].map(|name| scratch.path().join(name));
        fs::write(&header, COUNTER.replace("STARTS", &starts.to_string_lossy()))
            .expect("a scratch file");
        let mut command = Command::new(&self.program);
        command.args(["hunt", "--project", &project.to_string(), "--seed", &self.seed.to_string()]);
        command.args(flags).arg(source).env("CXX", format!("g++ -include {}", header.display()));
        let start = Instant::now();
        let output = command.stderr(Stdio::inherit()).output().expect("it starts");
        let seconds = start.elapsed().as_secs_f64();
        let starts = fs::metadata(starts).map_or(0, |file| file.len());
        (Hunt { findings: Vec::new(), starts, seconds }, output.stdout)
    }
}
