//! Explains the failures of one submission: briefly with its mark, and in full once all marks are written.

use std::io;

use super::entry::Entry;
use super::grading::{Graded, Grading};
use super::record::{Depth, Record};
use super::results::Results;
use super::roster::Files;
use crate::html::report::Report;
use crate::judge::grade::Summarizer;
use crate::judge::{Attempt, Verdict, Work};
use crate::submission::{Built, Instruments, Processes, Program, is_interrupted};
use crate::text;

impl Grading<'_> {
    /// Whether the submission `name` fails a test, and has only its brief findings.
    pub fn awaits_diagnosis(&self, name: &str) -> bool {
        self.results.and_then(|own| own.record(name)).is_some_and(|own| own.awaits_diagnosis())
    }

    /// Gives a graded submission all the findings of `grade`, with their places. Its mark stays as it is.
    pub fn diagnose(&self, name: &str, files: &Files) -> io::Result<()> {
        let stored = self.results.and_then(|results| Some((results, results.record(name)?)));
        let Some((results, mut record)) = stored.filter(|_| !is_interrupted()) else {
            return Ok(());
        };
        let (entry, start) = (Entry::open(files, self.project)?, self.start(name));
        let Built { program: Ok(program), recipe } = entry.build(start) else { return Ok(()) };
        let digests = self.digests_of_runs(&entry, start);
        let Some(answers) = self.run(name, &program, &digests, &|_| ())? else { return Ok(()) };
        let mut graded = self.explain(&program, &answers, Depth::Full)?;
        graded.all.recipe = recipe;
        // A run that was not kept may have gone another way now, and the feedback must fit the mark.
        let verdicts = graded.all.judgements.iter().map(|judgement| &judgement.verdict);
        if is_interrupted() || verdicts.ne(&record.submission.verdicts) {
            return Ok(());
        }
        record.submission.broken_rules = graded.all.broken_rules();
        record.submission.reason = graded.reason();
        self.keep_pages(results, name, &graded, &entry)?;
        results.keep_record(&Record { depth: Depth::Full, ..record })
    }

    /// The findings for the student are made first, before the search has seen a hidden case. So nothing
    /// of one can be in them, not even shrunk.
    pub(super) fn explain(
        &self,
        program: &Program,
        answers: &[Attempt],
        depth: Depth,
    ) -> io::Result<Graded> {
        let judge = |(case, attempt): (_, &Attempt)| self.grader.judge(case, Some(attempt.clone()));
        let judgements =
            self.cases.iter().zip(answers).map(judge).collect::<io::Result<Vec<_>>>()?;
        let has = |verdict| judgements.iter().any(|one| one.verdict == verdict);
        // Unset memory can cost all the points with one compiler, and none with another. Without a
        // grade book, no full diagnosis follows that would tell so.
        let is_suspect = has(Verdict::Crash) && !has(Verdict::Pass);
        let (work, needs_instruments) = match depth {
            Depth::Brief => (Work::CLASS, is_suspect && self.results.is_none()),
            Depth::Full => (Work::GRADE, true),
        };
        let instruments =
            needs_instruments.then(|| Instruments::new(program, self.budget)).flatten();
        let mut processes = Processes::new(program, self.budget);
        let mut summarizer = Summarizer::new(self.grader)
            .with_runner(&mut processes, work)
            .with_inspector(instruments.as_ref());
        let shown =
            self.cases.iter().zip(&judgements).filter(|(case, _)| !self.settings.hidden.has(case));
        let (cases, shown): (Vec<_>, _) =
            shown.map(|(case, one)| (case.clone(), one.clone())).unzip();
        let open = self.results.map(|_| summarizer.summarize(&cases, shown)).transpose()?;
        Ok(Graded { all: summarizer.summarize(self.cases, judgements)?, open })
    }

    /// Stores what the student gets below their mark, and what the assistant needs for an appeal.
    pub(super) fn keep_pages(
        &self,
        results: &Results,
        name: &str,
        Graded { all, open }: &Graded,
        entry: &Entry,
    ) -> io::Result<()> {
        let (hidden, listings) =
            (&self.settings.hidden, entry.listings(&all.recipe, self.start(name)));
        let details = Report::for_student(self.cases, all, open.as_ref(), hidden).body(&listings);
        let appeal =
            Report::for_appeal(self.cases, all, hidden).map(|own| own.page(name, &listings));
        results.keep_pages(name, details.into_string(), appeal.as_deref())
    }
}

impl Graded {
    pub(super) fn reason(&self) -> Option<String> {
        text::class::reason(&self.all, self.open.as_ref().unwrap_or(&self.all))
    }
}
