//! A folder of cases to grade.

use std::fs;
use std::path::Path;

use serde_json::Value;
use tempfile::TempDir;

use crate::command;

pub const ADDER: &str =
    "1\n(define (adder n) (lambda (x) (+ x n)))\n(+ 1 2)\n((adder 1) 2)\n(exit)\n";
pub const SUM: &str = "1\n(+ 1 2)\n(exit)\n";
pub const THREE: &str = "Welcome to OurScheme!\n\n> 3\n\n> \nThanks for using OurScheme!";

pub struct Folder(TempDir);

impl Folder {
    pub fn with(files: &[(&str, &[u8])]) -> Self {
        let folder = tempfile::tempdir().unwrap();
        for (name, bytes) in files {
            let path = folder.path().join(name);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, bytes).unwrap();
        }
        Self(folder)
    }

    pub fn path(&self) -> &Path {
        self.0.path()
    }

    /// The status and stdout of `ourscheme ARGUMENTS -- STUDENT ROLE` in this folder.
    pub fn run(&self, arguments: &[&str], role: &[&str]) -> (i32, String) {
        let output = command(arguments, role).current_dir(self.path()).output().unwrap();
        let text = String::from_utf8(output.stdout).unwrap();
        (output.status.code().unwrap(), text.replace("./", "").replace(".\\", ""))
    }

    pub fn grade(&self, flags: &[&str], role: &[&str]) -> (i32, String) {
        self.run(&[&["grade", "."], flags].concat(), role)
    }

    pub fn json(&self, flags: &[&str], role: &[&str]) -> Value {
        serde_json::from_str(&self.grade(&[&["--format", "json"], flags].concat(), role).1).unwrap()
    }

    pub fn verdict(&self, flags: &[&str], role: &[&str]) -> Value {
        self.json(flags, role)["cases"][0]["verdict"].take()
    }
}

pub fn sum() -> Folder {
    Folder::with(&[("sum.in", SUM.as_bytes()), ("sum.out", THREE.as_bytes())])
}
