//! Grades one submission of a class, and does only the work that no earlier run has done.

use std::cell::Cell;
use std::io;
use std::path::Path;

use super::Entry;
use super::results::{Attempts, Record, Results};
use super::settings::Settings;
use crate::files::Digest;
use crate::html::report::Report;
use crate::judge::grade::{self, Case, Doubt, Grader, Submission, Summarizer};
use crate::judge::run::{Job, Patience};
use crate::judge::{Attempt, Comparison, Recipe, Unbuilt, Verdict, Work};
use crate::language::Dialect;
use crate::messages::Locale;
use crate::submission::process::sandbox;
use crate::submission::{Budget, Built, Instruments, Processes, Program, is_interrupted};
use crate::{json, text};

pub(crate) struct Options {
    pub budget: Budget,
    pub wants_json: bool,
}

/// All that is the same for every submission.
pub(crate) struct Grading<'a> {
    cases: &'a [Case],
    /// Those that a student may see.
    open: Vec<Case>,
    grader: &'a Grader,
    project: Option<Dialect>,
    budget: Budget,
    wants_json: bool,
    settings: &'a Settings,
    results: Option<&'a Results>,
    /// For each case, a digest of what a run of it depends on, besides the program.
    runs: Vec<Digest>,
    /// The same for the results of all cases.
    digest: Digest,
}

/// Is told how many more cases are done.
type Advance<'a> = &'a dyn Fn(usize);

/// The results on all cases, and on those that a student may see.
struct Graded {
    all: grade::Grading,
    open: Option<grade::Grading>,
}

impl<'a> Grading<'a> {
    pub fn new(
        cases: &'a [Case],
        grader: &'a Grader,
        Options { budget, wants_json }: Options,
        settings: &'a Settings,
        results: Option<&'a Results>,
    ) -> Self {
        let project = grader.project_of(cases);
        let limits = format!("{:?} {} {}", budget.timeout, budget.memory, sandbox::is_enabled());
        let run = |case: &Case| {
            let length = grader.expected_length(case).unwrap_or_default().to_string();
            Digest::of([limits.as_bytes(), length.as_bytes(), &case.numbered()])
        };
        let runs: Vec<_> = cases.iter().map(run).collect();
        let choices = (
            env!("CARGO_PKG_VERSION"),
            Locale::chosen(),
            project,
            grader.comparison == Comparison::Exact,
            &settings.hidden,
        );
        let whole = |case: &Case| {
            Digest::of([case.name.as_bytes(), grader.expected(case).unwrap_or_default()])
        };
        let parts = cases
            .iter()
            .map(whole)
            .chain(runs.clone())
            .chain([Digest::of([format!("{choices:?}")])]);
        let open = cases
            .iter()
            .filter(|case| results.is_some() && !settings.hidden.has(case))
            .cloned()
            .collect();
        let digest = Digest::of(parts);
        Self { cases, open, grader, project, budget, wants_json, settings, results, runs, digest }
    }

    /// The record of a submission, and whether it could be stored. After Ctrl-C there is only one that
    /// was stored before.
    pub fn of(
        &self,
        name: &str,
        path: &Path,
        advance: Advance,
    ) -> Option<(Record, io::Result<()>)> {
        let done = Cell::new(0);
        let outcome = self.attempt(name, path, &|count| {
            done.set(done.get() + count);
            advance(count);
        });
        advance(self.cases.len() - done.get());
        outcome.unwrap_or_else(|error| {
            let grading =
                grade::Grading::unbuilt(Unbuilt::CannotStart(error.to_string()), self.cases.len());
            let withdrawn = self.results.map_or(Ok(()), |results| results.withdraw(name));
            Some((self.record(name, &grading, Digest::default()), withdrawn))
        })
    }

    fn attempt(
        &self,
        name: &str,
        path: &Path,
        advance: Advance,
    ) -> io::Result<Option<(Record, io::Result<()>)>> {
        let entry = Entry::open(path, self.project)?;
        let start = self.settings.choices.get(name).map(String::as_str);
        let program = entry.digest(start)?;
        let digest = Digest::of([
            self.digest.as_ref(),
            program.as_ref(),
            start.unwrap_or_default().as_bytes(),
        ]);
        let is_current = |record: &Record| {
            record.digest == digest
                && !record.submission.is_unjudged
                && (record.json.is_some() || !self.wants_json)
        };
        if let Some(record) =
            self.results.and_then(|results| results.record(name)).filter(is_current)
        {
            return Ok(Some((
                Record { json: record.json.filter(|_| self.wants_json), ..record },
                Ok(()),
            )));
        }
        let mut stored = self.results.map_or(Ok(()), |results| results.withdraw(name));
        if is_interrupted() {
            return Ok(None);
        }

        let Built { program: built, recipe } = entry.build(start);
        let Graded { mut all, open } = match built {
            Ok(built) => {
                let digests: Vec<_> =
                    self.runs.iter().map(|run| Digest::of([&program, run])).collect();
                let mut attempts =
                    self.results.map(|results| results.attempts(name)).unwrap_or_default();
                let answers = self.run(&built, &digests, &mut attempts, advance);
                attempts.keep_only(&digests);
                stored = stored.and(
                    self.results.map_or(Ok(()), |results| results.keep_attempts(name, &attempts)),
                );
                let Some(answers) = answers? else { return Ok(None) };
                self.explain(&built, &answers)?
            }
            Err(reason) => {
                Graded { all: grade::Grading::unbuilt(reason, self.cases.len()), open: None }
            }
        };
        all.recipe = recipe;
        let mut record = self.record(name, &all, digest);
        record.submission.code = entry.code(&all.recipe, start).map(String::from);
        record.submission.doubt =
            match start.filter(|&file| !entry.files().iter().any(|own| own == file)) {
                Some(file) => Some(Doubt::Gone { file: file.into() }),
                None => self.better(&entry, &all.recipe, record.submission.passed())?,
            };
        // A build or an experiment that was cut off proves nothing.
        if is_interrupted() {
            return Ok(None);
        }
        if let Some(results) = self.results {
            let listings = entry.listings(&all.recipe, start);
            let report =
                Report::for_student(self.cases, &all, open.as_ref(), &self.settings.hidden);
            stored = stored.and(results.keep(&record, &report.page(name, &listings), &listings));
        }
        Ok(Some((record, stored)))
    }

    fn job(
        &self,
        case: &Case,
        processes: &Processes,
        patience: Patience,
    ) -> io::Result<Option<Attempt>> {
        let job =
            Job { input: &case.numbered(), expected: self.grader.expected_length(case)?, steps: 0 };
        processes.attempt(&job, patience)
    }

    /// What `program` does on each case, unless Ctrl-C ends that. It runs only those that `attempts` lacks.
    fn run(
        &self,
        program: &Program,
        digests: &[Digest],
        attempts: &mut Attempts,
        advance: Advance,
    ) -> io::Result<Option<Vec<Attempt>>> {
        let (processes, mut answers) = (Processes::new(program, self.budget), Vec::new());
        for (case, digest) in self.cases.iter().zip(digests) {
            let known = attempts.get(digest).map(|known| Ok(Some(known)));
            let Some(attempt) =
                known.unwrap_or_else(|| self.job(case, &processes, Patience::Full))?
            else {
                return Ok(None);
            };
            attempts.insert(digest.clone(), &attempt);
            answers.push(attempt);
            advance(1);
        }
        Ok(Some(answers))
    }

    /// The findings for the student are made first, before the search has seen a hidden case. So nothing
    /// of one can be in them, not even shrunk.
    fn explain(&self, program: &Program, answers: &[Attempt]) -> io::Result<Graded> {
        let judge = |(case, attempt): (_, &Attempt)| self.grader.judge(case, Some(attempt.clone()));
        let judgements =
            self.cases.iter().zip(answers).map(judge).collect::<io::Result<Vec<_>>>()?;
        let has = |verdict| judgements.iter().any(|one| one.verdict == verdict);
        // Unset memory can cost all the points with one compiler, and none with another. To look for it
        // takes two more builds.
        let is_suspect = has(Verdict::Crash) && !has(Verdict::Pass);
        let instruments = is_suspect.then(|| Instruments::new(program, self.budget)).flatten();
        let mut processes = Processes::new(program, self.budget);
        let mut summarizer = Summarizer::new(self.grader)
            .with_runner(&mut processes, Work::CLASS)
            .with_inspector(instruments.as_ref(), 0);
        let shown =
            self.cases.iter().zip(&judgements).filter(|(case, _)| !self.settings.hidden.has(case));
        let shown = shown.map(|(_, judgement)| judgement.clone());
        let open =
            self.results.map(|_| summarizer.summarize(&self.open, shown.collect())).transpose()?;
        Ok(Graded { all: summarizer.summarize(self.cases, judgements)?, open })
    }

    /// The other program of `entry` that passes the most cases, if that is more than `passed`.
    fn better(
        &self,
        entry: &Entry,
        recipe: &Recipe,
        mut passed: usize,
    ) -> io::Result<Option<Doubt>> {
        let mut best = None;
        for file in &recipe.others {
            if passed == self.cases.len() || is_interrupted() {
                break;
            }
            let Ok(program) = entry.build(Some(file)).program else { continue };
            let (processes, mut possible) =
                (Processes::new(&program, self.budget), self.cases.len());
            for case in self.cases {
                if possible > passed {
                    let (attempt, expected) =
                        (self.job(case, &processes, Patience::Brief)?, self.grader.expected(case)?);
                    let verdict =
                        attempt.map(|attempt| attempt.verdict(expected, self.grader.comparison));
                    possible -= usize::from(verdict != Some(Verdict::Pass));
                }
            }
            if possible > passed {
                (passed, best) =
                    (possible, Some(Doubt::Better { file: file.clone(), passed: possible }));
            }
        }
        Ok(best)
    }

    fn record(&self, name: &str, grading: &grade::Grading, digest: Digest) -> Record {
        let submission = Submission {
            name: name.into(),
            verdicts: grading.judgements.iter().map(|judgement| judgement.verdict).collect(),
            is_unjudged: grading.unbuilt.as_ref().is_some_and(Unbuilt::is_fault_of_machine),
            reason: text::class::reason(grading),
            broken_rules: grading.broken_rules(),
            files: grading.recipe.files.clone(),
            compiler: grading.recipe.compiler.clone(),
            notes: text::recipe::notes(&grading.recipe),
            doubt: None,
            code: None,
        };
        Record {
            digest,
            submission,
            json: self.wants_json.then(|| json::results(self.cases, grading)),
        }
    }
}
