//! Drives one folder of results through random late submissions, changed tests, edits and interrupts.
//!
//! No mark and no edit may be lost, and each mark that is not shown as old must be that of a fresh run.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::process::{Command, Stdio};
use std::time::Duration;

use fastrand::Rng;
use libtest_mimic::Trial;

use crate::course::{read, write};
use crate::folder::Folder;
use crate::signals::{eventually, send};
use crate::{command, test};

const STEPS: usize = 14;
const WORDS: [&str; 4] = ["apple", "fig", "pear", "plum"];
const STUDENTS: [&str; 4] = ["amy", "bo", "chen", "王小明"];

pub fn tests() -> Vec<Trial> {
    let seeds = std::env::var("BOOK_SEEDS").map_or(4, |seeds| seeds.parse().unwrap());
    (0..seeds).map(|seed| test(format!("many_runs::{seed}"), move || many_runs(seed))).collect()
}

struct Course {
    folder: Folder,
    random: Rng,
    points: String,
    /// What the user has written, and each name and total that the grade book has shown.
    edits: Vec<String>,
    marks: BTreeSet<[String; 2]>,
}

fn many_runs(seed: u64) {
    let mut course = Course {
        folder: Folder::with(&[]),
        random: Rng::with_seed(seed),
        points: "1,1".into(),
        edits: Vec::new(),
        marks: BTreeSet::new(),
    };
    ["01-1", "02-1"].iter().for_each(|name| course.write_test(name));
    for step in 0..STEPS {
        match course.random.usize(..6) {
            0 => course.change_tests(),
            1 => course.points = format!("{},{}", course.random.u8(1..9), course.random.u8(1..9)),
            2 | 3 if step > 0 => course.edit(),
            _ => {}
        }
        course.hand_in();
        match course.random.usize(..5) {
            0 => course.interrupt(step, "INT"),
            1 => course.interrupt(step, "KILL"),
            _ => course.finish(),
        }
        course.check();
    }
}

impl Course {
    fn word(&mut self) -> &'static str {
        self.random.choice(WORDS).unwrap()
    }

    fn write_test(&mut self, name: &str) {
        let input = format!("1\n{}\n(exit)\n", self.word());
        write(&self.folder, &format!("tests/{name}.in"), input);
    }

    fn change_tests(&mut self) {
        let name = self.random.choice(["01-1", "01-3", "02-1", "02-3"]).unwrap();
        let is_withdrawn = name.ends_with('3')
            && fs::remove_file(self.folder.path().join(format!("tests/{name}.in"))).is_ok();
        if !is_withdrawn {
            self.write_test(name);
        }
    }

    fn write_script(&self, name: &str, text: &str) {
        write(&self.folder, name, format!("#!/bin/sh\n{text}\n"));
        fs::set_permissions(self.folder.path().join(name), PermissionsExt::from_mode(0o755))
            .unwrap();
    }

    /// The folder `given` gets some students, of whom some have a new program. `latest` has them all.
    fn hand_in(&mut self) {
        let _ = fs::remove_dir_all(self.folder.path().join("given"));
        fs::create_dir(self.folder.path().join("given")).unwrap();
        let count = self.random.usize(1..=STUDENTS.len());
        for name in self.random.choose_multiple(STUDENTS, count) {
            let [latest, given] = ["latest", "given"].map(|own| format!("{own}/{name}"));
            if self.random.bool() || !self.folder.path().join(&latest).exists() {
                let script = format!(
                    "read number; read word; [ \"$word\" = {} ] && word=wrong\n\
                     printf 'Welcome to OurScheme!\\n\\n> %s\\n\\n> \\nThanks for using OurScheme!' \"$word\"",
                    self.word()
                );
                self.write_script(&latest, &script);
            }
            fs::copy(self.folder.path().join(latest), self.folder.path().join(given)).unwrap();
        }
    }

    fn edit(&mut self) {
        let student = self.random.choice(STUDENTS).unwrap();
        let own = [format!("feedback/{student}.html"), format!("sources/{student}/note.txt")];
        let names = ["scores.csv", "scores-new.csv", "history.csv", "index.html", &own[0], &own[1]];
        let name = format!("out/{}", self.random.choice(names).unwrap());
        let edit = format!("<edit {}>", self.edits.len());
        let old = fs::read_to_string(self.folder.path().join(&name)).unwrap_or_default();
        write(&self.folder, &name, old + &edit);
        self.edits.push(edit);
    }

    fn grading(&self, class: &str, out: &str) -> Command {
        let flags = ["--no-sandbox", "--points", &self.points, "--class", class, "--out", out];
        let mut grade = command(&[&["grade", "--project", "1", "tests"], &flags[..]].concat(), &[]);
        // A run that is killed leaves its scratch folders.
        grade.current_dir(self.folder.path()).env("TMPDIR", self.folder.path());
        grade.stdout(Stdio::null()).stderr(Stdio::null());
        grade
    }

    fn finish(&self) {
        assert!(matches!(self.grading("given", "out").status().unwrap().code(), Some(0 | 1)));
        let rows = self.rows("out");
        let is_graded = |name: &str| rows.get(name).is_some_and(|row| row[3] == "graded");
        let given =
            STUDENTS.iter().filter(|name| self.folder.path().join("given").join(name).exists());
        assert!({ given }.all(|name| is_graded(name)), "{rows:?}");
    }

    /// A submission that sleeps keeps the run from ending before the `signal`.
    fn interrupt(&mut self, step: usize, signal: &str) {
        let sleeper = format!("{}-sleeper-{step}", self.random.choice(["a", "c", "z"]).unwrap());
        self.write_script(&format!("given/{sleeper}"), "sleep 5");
        let mut child = self.grading("given", "out").spawn().unwrap();
        let scores = self.folder.path().join("out/scores.csv");
        assert!(eventually(|| fs::read_to_string(&scores).is_ok_and(|own| own.contains(&sleeper))));
        std::thread::sleep(Duration::from_millis(self.random.u64(..150)));
        send(signal, &child);
        child.wait().unwrap();
    }

    /// For each student, the two problems, the total and the status.
    fn rows(&self, out: &str) -> BTreeMap<String, [String; 4]> {
        let table = read(&self.folder, &format!("{out}/scores.csv"));
        let mut reader = csv::Reader::from_reader(table.as_bytes());
        let row =
            |cells: csv::StringRecord| (cells[0].into(), [1, 2, 3, 5].map(|own| cells[own].into()));
        reader.records().map(|cells| row(cells.unwrap())).collect()
    }

    fn check(&mut self) {
        let _ = fs::remove_dir_all(self.folder.path().join("fresh"));
        self.grading("latest", "fresh").status().unwrap();
        let (rows, fresh) = (self.rows("out"), self.rows("fresh"));
        for (name, row) in rows.iter().filter(|(_, row)| !row[2].is_empty()) {
            assert!(
                row[3] == "old" || *row == fresh[name],
                "{name}: {row:?}, not {:?}",
                fresh[name]
            );
            self.marks.insert([name.clone(), row[2].clone()]);
        }
        let history = read(&self.folder, "out/history.csv");
        let mut reader = csv::Reader::from_reader(history.as_bytes());
        let logged: BTreeSet<_> = reader
            .records()
            .map(|cells| [1, 3].map(|own| cells.as_ref().unwrap()[own].to_owned()))
            .collect();
        for mark in &self.marks {
            assert!(!rows[&mark[0]][2].is_empty() && logged.contains(mark), "{mark:?} is lost");
        }
        let mut search = Command::new("grep");
        let found = search.args(["-rhoa", "<edit [0-9]*>", "out"]).current_dir(self.folder.path());
        let found = String::from_utf8(found.output().unwrap().stdout).unwrap();
        assert!(self.edits.iter().all(|edit| found.contains(edit)), "{found}");
    }
}
