//! Draws mutants, builds them, and runs them. Nothing here asks `hunt` or `grade` what is true.

use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use fastrand::Rng;
use tempfile::TempDir;

use crate::mutation::{self, Mutation, SOURCE};
use crate::suite::{Suites, Test};

pub const OURSCHEME: &str = env!("CARGO_BIN_EXE_ourscheme");

/// The right interpreter needs a tenth of this for the longest test.
const PATIENCE: Duration = Duration::from_secs(2);
const MAX_OUTPUT: u64 = 4 << 20;

pub struct Mutants {
    pub seed: u64,
    suites: [Suites; 4],
    scratch: TempDir,
}

/// A build of the interpreter.
pub struct Program(TempDir);

/// A mutation that changes an answer in its project.
pub struct Bug {
    pub mutation: Mutation,
    pub project: u8,
    pub program: Program,
}

impl Program {
    fn path(&self) -> PathBuf {
        self.0.path().join("interpreter")
    }

    /// Its lines as the grader compares them, unless it crashes, hangs or floods.
    pub fn output(&self, project: u8, input: &Path) -> Option<Vec<String>> {
        let mut child = Command::new(self.path())
            .arg(project.to_string())
            .env("ASAN_OPTIONS", "detect_leaks=0")
            .stdin(File::open(input).expect("the input exists"))
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .expect("it starts");
        let (stdout, (sender, receiver)) = (child.stdout.take().expect("a pipe"), mpsc::channel());
        thread::spawn(move || {
            let mut output = Vec::new();
            let _ = stdout.take(MAX_OUTPUT).read_to_end(&mut output);
            sender.send(output)
        });
        let output = receiver
            .recv_timeout(PATIENCE)
            .ok()
            .filter(|output| output.len() < MAX_OUTPUT as usize);
        if output.is_none() {
            let _ = child.kill();
        }
        let has_finished = child.wait().expect("it ends").success();
        output.filter(|_| has_finished).map(|output| lines(&String::from_utf8_lossy(&output)))
    }

    pub fn fails(&self, project: u8, test: &Test) -> bool {
        self.output(project, &test.input) != Some(lines(&test.expected))
    }

    pub fn fails_any<'a>(&self, project: u8, tests: impl IntoIterator<Item = &'a Test>) -> bool {
        tests.into_iter().any(|test| self.fails(project, test))
    }
}

pub fn lines(output: &str) -> Vec<String> {
    output.trim_end().split('\n').map(|line| line.trim_end().into()).collect()
}

/// The result of `work` on each of `items`, in order, on all processors.
pub fn in_parallel<T: Sync, R: Send>(items: &[T], work: impl Fn(&T) -> R + Sync) -> Vec<R> {
    let jobs = thread::available_parallelism().map_or(1, usize::from);
    let round = |items: &[T]| {
        thread::scope(|scope| {
            let threads: Vec<_> = items.iter().map(|item| scope.spawn(|| work(item))).collect();
            threads.into_iter().map(|thread| thread.join().expect("no panic")).collect::<Vec<_>>()
        })
    };
    items.chunks(2 * jobs).flat_map(round).collect()
}

impl Mutants {
    pub fn new(seed: u64) -> Self {
        let scratch = TempDir::new_in(env!("CARGO_TARGET_TMPDIR")).expect("a scratch folder");
        let suites = [1, 2, 3, 4].map(|project| Suites::new(project, seed, scratch.path()));
        let mutants = Self { seed, suites, scratch };
        let right = mutants.build(&[]).expect("g++ builds the right interpreter");
        assert!((1..=4).all(|project| !right.fails_any(project, mutants.suites(project).all())));
        mutants
    }

    pub fn suites(&self, project: u8) -> &Suites {
        &self.suites[usize::from(project) - 1]
    }

    pub fn build(&self, mutations: &[&Mutation]) -> Option<Program> {
        let program = Program(TempDir::new_in(self.scratch.path()).expect("a scratch folder"));
        let source = program.path().with_extension("cpp");
        fs::write(&source, mutation::apply(mutations)).expect("a scratch file");
        let mut compile = Command::new("g++");
        // As on PAL, a misuse of memory fails a test.
        compile
            .args(mutations.iter().any(|one| one.misuses_memory()).then_some("-fsanitize=address"));
        // What a function without its `return` gives differs from run to run.
        compile.arg("-Werror=return-type").arg(source).arg("-o").arg(program.path());
        compile
            .stderr(Stdio::null())
            .status()
            .expect("g++ is installed")
            .success()
            .then_some(program)
    }

    /// A file with the source of a program for `project` alone. The next call replaces it.
    pub fn source(&self, project: u8, mutations: &[&Mutation]) -> PathBuf {
        let path = self.scratch.path().join("main.cpp");
        let text = mutation::apply(mutations).replace("atoi(words[1])", &project.to_string());
        fs::write(&path, text).expect("a scratch file");
        path
    }

    /// The first `count` mutations in the seed's order that compile and fail some test, each in one
    /// of the projects where it does. The others that compile are the second result.
    pub fn draw(&self, count: usize) -> (Vec<Bug>, Vec<Mutation>) {
        let (mut random, mut mutations) = (Rng::with_seed(self.seed), mutation::all());
        // This line only chooses the project, and a student's program has none like it.
        mutations.retain(|one| {
            SOURCE.lines().nth(one.line).is_some_and(|line| !line.contains("words[1]"))
        });
        random.shuffle(&mut mutations);
        let with_projects = |mutation| {
            let mut projects = [1, 2, 3, 4];
            random.shuffle(&mut projects);
            (mutation, projects)
        };
        let candidates: Vec<_> = mutations.into_iter().map(with_projects).collect();
        let try_out = |(mutation, projects): &(Mutation, [u8; 4])| {
            let program = self.build(&[mutation])?;
            let fails = |&project: &u8| program.fails_any(project, self.suites(project).all());
            let (project, mutation) = (projects.iter().copied().find(fails), mutation.clone());
            Some((mutation, project, program))
        };
        let (mut bugs, mut silent) = (Vec::new(), Vec::new());
        let tried = candidates.chunks(8).flat_map(|chunk| in_parallel(chunk, try_out));
        for (mutation, project, program) in tried.flatten() {
            match project {
                Some(project) => bugs.push(Bug { mutation, project, program }),
                None => silent.push(mutation),
            }
            if bugs.len() == count {
                break;
            }
        }
        (bugs, silent)
    }

    /// A test of `input`, for as long as these mutants last.
    pub fn test(&self, input: &str, expected: &str) -> Test {
        let file = tempfile::NamedTempFile::new_in(self.scratch.path()).expect("a scratch file");
        let (_, path) = file.keep().expect("a scratch file");
        fs::write(&path, input).expect("a scratch file");
        Test { problem: 0, input: path, expected: expected.into() }
    }
}
