//! Grades one submission of a class, and does only the work that no earlier run has done.

use std::cell::Cell;
use std::io;

use super::attempts::{self, Attempts, Blame, is_lasting};
use super::entry::Entry;
use super::marks::now;
use super::record::{Depth, Record};
use super::results::Results;
use super::roster::Files;
use super::settings::Settings;
use crate::files::Digest;
use crate::judge::grade::{self, Book, Case, Concern, Doubt, Grader, Submission};
use crate::judge::run::{Job, Patience};
use crate::judge::{Attempt, Comparison, Recipe, Unbuilt, Verdict};
use crate::language::Dialect;
use crate::messages::Locale;
use crate::submission::process::sandbox;
use crate::submission::{Budget, Built, Processes, Program, is_interrupted};
use crate::{json, text};

pub(crate) struct Options {
    pub budget: Budget,
    pub wants_json: bool,
}

/// All that is the same for every submission.
pub(crate) struct Grading<'a> {
    pub(super) cases: &'a [Case],
    pub(super) book: &'a Book,
    pub(super) settings: &'a Settings,
    pub(super) grader: &'a Grader,
    pub(super) project: Option<Dialect>,
    pub(super) budget: Budget,
    wants_json: bool,
    pub(super) results: Option<&'a Results>,
    /// For each case, a digest of what a run of it depends on, besides the program.
    runs: Vec<Digest>,
    /// The same for the verdicts of all cases, and for which of them the feedback shows.
    conditions: Digest,
}

pub(crate) struct Outcome {
    pub record: Record,
    /// Whether that could be stored.
    pub stored: io::Result<()>,
}

/// Is told how many more cases are done.
type Advance<'a> = &'a dyn Fn(usize);

/// The results on all cases, and on those that a student may see.
pub(super) struct Graded {
    pub all: grade::Grading,
    pub open: Option<grade::Grading>,
}

impl<'a> Grading<'a> {
    pub fn new(
        cases: &'a [Case],
        book: &'a Book,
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
        // The user may name the folder of the tests in another way.
        let whole = |case: &Case| {
            let (name, is_hidden) = (case.file_name().as_bytes(), settings.hidden.has(case));
            Digest::of([name, &[is_hidden.into()], grader.expected(case).unwrap_or_default()])
        };
        let choices =
            Digest::of([format!("{project:?} {}", grader.comparison == Comparison::Exact)]);
        let conditions = Digest::of(cases.iter().map(whole).chain(runs.clone()).chain([choices]));
        Self {
            cases,
            book,
            settings,
            grader,
            project,
            budget,
            wants_json,
            results,
            runs,
            conditions,
        }
    }

    /// How the cases became problems, and which of them the feedback shows.
    pub fn remarks(&self) -> Vec<String> {
        text::class::remarks(self.cases, self.book, &self.settings.hidden)
    }

    /// Whether the submission of `record` would get the same verdicts now.
    pub(super) fn would_give(&self, record: &Record) -> bool {
        record.is_of(&self.conditions, self.cases.len())
    }

    /// After Ctrl-C there is an outcome only if it was stored before.
    pub fn of(&self, name: &str, files: &Files, advance: Advance) -> Option<Outcome> {
        let done = Cell::new(0);
        let outcome = self.attempt(name, files, &|count| {
            done.set(done.get() + count);
            advance(count);
        });
        advance(self.cases.len() - done.get());
        outcome.unwrap_or_else(|error| {
            let reason = Unbuilt::CannotStart(error.to_string());
            let record = self.record(name, &self.unbuilt(reason));
            let stored = self.results.map_or(Ok(()), |results| results.keep_record(&record));
            Some(Outcome { record, stored })
        })
    }

    /// Of all that the record and the feedback of `entry` depend on.
    fn digest(&self, entry: &Entry, start: Option<&str>) -> Digest {
        let names = self.cases.iter().map(|case| case.name.as_str());
        let words = [env!("CARGO_PKG_VERSION"), Locale::chosen().tag(), start.unwrap_or_default()];
        let (words, notes) = (Digest::of(names.chain(words)), Digest::of(entry.notes()));
        Digest::of([&self.conditions, &entry.digest(start), &words, &notes])
    }

    fn kept(&self, name: &str, digest: &Digest) -> Option<Record> {
        let (results, record) = (self.results?, self.results?.record(name)?);
        let is_usable = record.digest.as_ref() == Some(digest)
            && self.would_give(&record)
            && results.has_files_of(&record)
            && (record.json.is_some() || !self.wants_json);
        is_usable.then(|| Record { json: record.json.filter(|_| self.wants_json), ..record })
    }

    /// The file that the assistant has chosen for the submission `name`.
    pub(super) fn start(&self, name: &str) -> Option<&str> {
        self.settings.choices.get(name).map(String::as_str)
    }

    /// For each case, a digest of all that a run of it depends on.
    pub(super) fn digests_of_runs(&self, entry: &Entry, start: Option<&str>) -> Vec<Digest> {
        let own = entry.digest(start);
        self.runs.iter().map(|run| Digest::of([&own, run])).collect()
    }

    fn attempt(&self, name: &str, files: &Files, advance: Advance) -> io::Result<Option<Outcome>> {
        let (entry, start) = (Entry::open(files, self.project)?, self.start(name));
        let digest = self.digest(&entry, start);
        if let Some(record) = self.kept(name, &digest) {
            return Ok(Some(Outcome { record, stored: Ok(()) }));
        } else if is_interrupted() {
            return Ok(None);
        }

        let Built { program, recipe } = entry.build(start);
        let (mut stored, mut digest) = (Ok(()), program.is_ok().then_some(digest));
        let mut graded = match program {
            Ok(program) => {
                let digests = self.digests_of_runs(&entry, start);
                let Some(answers) = self.run(name, &program, &digests, advance)? else {
                    return Ok(None);
                };
                let lasting = Attempts::of(digests.iter().zip(&answers));
                stored = self.results.map_or(Ok(()), |own| own.keep_attempts(name, &lasting));
                digest = digest.filter(|_| answers.iter().all(is_lasting));
                match self.fault_of_computer(&answers) {
                    Some(why) => self.unbuilt(Unbuilt::CannotStart(why.into())),
                    None => self.explain(&program, &answers, Depth::Brief)?,
                }
            }
            Err(reason) => self.unbuilt(reason),
        };
        graded.all.recipe = recipe;
        let all = &graded.all;
        let mut record =
            Record { digest, toolchain: entry.toolchain(start), ..self.record(name, &graded) };
        record.submission.code = entry.code(&all.recipe, start).map(String::from);
        record.submission.concerns.extend(entry.concerns(&all.recipe, start));
        record.submission.doubt =
            match start.filter(|&file| !entry.files().iter().any(|own| own == file)) {
                Some(file) => Some(Doubt::Gone { file: file.into() }),
                None => self.better(&entry, &all.recipe, record.submission.passed())?,
            };
        // A build or an experiment that was cut off proves nothing.
        if is_interrupted() {
            return Ok(None);
        }
        // Without a new mark, the feedback of the earlier one stays.
        if let Some(results) = self.results.filter(|_| !record.submission.is_unjudged) {
            let sources = results.keep_sources(name, &entry.listings(&all.recipe, start));
            stored = stored.and(sources).and(self.keep_pages(results, name, &graded, &entry));
        }
        let stored =
            stored.and_then(|()| self.results.map_or(Ok(()), |own| own.keep_record(&record)));
        Ok(Some(Outcome { record, stored }))
    }

    /// The words that show it. The rest of their line could quote a hidden case.
    fn fault_of_computer<'b>(&self, answers: &'b [Attempt]) -> Option<&'b str> {
        self.cases.iter().zip(answers).find_map(|(case, attempt)| {
            let Blame::Computer(words) = Blame::of(attempt) else { return None };
            let may_quote = self.results.is_none() || !self.settings.hidden.has(case);
            let line = attempt.complaints.lines().find(|line| line.contains(words));
            Some(line.filter(|_| may_quote).unwrap_or(words))
        })
    }

    fn unbuilt(&self, reason: Unbuilt) -> Graded {
        Graded { all: grade::Grading::unbuilt(reason, self.cases.len()), open: None }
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

    fn is_pass(&self, case: &Case, attempt: &Attempt) -> bool {
        let verdict = |expected| attempt.verdict(expected, self.grader.comparison);
        self.grader.expected(case).is_ok_and(|expected| verdict(expected) == Verdict::Pass)
    }

    /// What `program` does on each case, unless Ctrl-C ends that. It makes no run again that is stored under its digest.
    pub(super) fn run(
        &self,
        name: &str,
        program: &Program,
        digests: &[Digest],
        advance: Advance,
    ) -> io::Result<Option<Vec<Attempt>>> {
        let stored = self.results.map(|results| results.attempts(name)).unwrap_or_default();
        let known: Vec<_> = digests.iter().map(|digest| stored.get(digest)).collect();
        let is_new: Vec<_> = known.iter().map(Option::is_none).collect();
        let (processes, mut answers) = (Processes::new(program, self.budget), Vec::new());
        for (case, known) in self.cases.iter().zip(known) {
            let attempt = match known {
                None => self.job(case, &processes, Patience::Full)?,
                known => known,
            };
            let Some(attempt) = attempt else { return Ok(None) };
            answers.push(attempt);
            advance(1);
        }
        let processes = processes.alone();
        let alone = |index: usize| self.job(&self.cases[index], &processes, Patience::Full);
        let is_pass = |index: usize, attempt: &Attempt| self.is_pass(&self.cases[index], attempt);
        for column in &self.book.columns {
            if !attempts::confirm(
                &mut answers,
                &column.cases,
                is_pass,
                |index| is_new[index],
                &alone,
            )? {
                return Ok(None);
            }
        }
        Ok(Some(answers))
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
                    let attempt = self.job(case, &processes, Patience::Brief)?;
                    possible -= usize::from(attempt.is_none_or(|own| !self.is_pass(case, &own)));
                }
            }
            if possible > passed {
                (passed, best) =
                    (possible, Some(Doubt::Better { file: file.clone(), passed: possible }));
            }
        }
        Ok(best)
    }

    fn concerns(&self, verdicts: &[Verdict]) -> Vec<Concern> {
        let cases = || self.cases.iter().zip(verdicts);
        let late = cases().filter(|&(_, &own)| own == Verdict::Timeout);
        let late: Vec<_> = late.map(|(case, _)| case.file_name().to_owned()).collect();
        let passes_only_shown = verdicts.contains(&Verdict::Pass)
            && verdicts.iter().any(|verdict| verdict.is_failure())
            && cases()
                .all(|(case, verdict)| self.settings.hidden.has(case) == verdict.is_failure());
        let all = [
            (!late.is_empty()).then_some(Concern::TimedOut(late)),
            passes_only_shown.then_some(Concern::PassesOnlyShown),
        ];
        all.into_iter().flatten().collect()
    }

    /// It cannot stand for a later run, until it gets a digest.
    fn record(&self, name: &str, graded: &Graded) -> Record {
        let all = &graded.all;
        let verdicts: Vec<_> = all.judgements.iter().map(|judgement| judgement.verdict).collect();
        let concerns = self.concerns(&verdicts);
        let submission = Submission {
            name: name.into(),
            verdicts,
            is_unjudged: all.unbuilt.as_ref().is_some_and(Unbuilt::is_inconclusive),
            reason: graded.reason(),
            broken_rules: all.broken_rules(),
            files: all.recipe.files.clone(),
            compiler: all.recipe.compiler.clone(),
            notes: text::recipe::notes(&all.recipe),
            doubt: None,
            concerns,
            code: None,
        };
        let json = self.wants_json.then(|| json::results(self.cases, all));
        Record {
            digest: None,
            conditions: self.conditions.clone(),
            toolchain: None,
            submission,
            json,
            time: now(),
            depth: Depth::Brief,
        }
    }
}
