//! Judges an interpreter on cases, and groups its wrong answers by their cause.

mod case;
mod causes;
mod class;
mod inquiry;
mod pairing;
mod report_file;
mod score;

use std::io;

pub(crate) use case::{Case, Note, Origin, is_test_number, numbered};
pub(crate) use causes::{Basis, Finding};
pub(crate) use class::{Class, Submission};
pub(crate) use inquiry::Inquiry;
pub(crate) use pairing::{
    answer_folder_rank, answer_names, is_input_name, is_session, names_in_answer_folder,
    weak_answer_name,
};
pub(crate) use report_file::{gbk_report, is_of_hidden_test};
pub(crate) use score::{Score, scores};

use super::{
    Attempt, Comparison, Ending, Mismatch, Outcome, Prompting, Recipe, Sheet, Unbuilt, Verdict,
    count_differences, locate_crash, other_project,
};
use crate::judge::cause::Subject;
use crate::judge::place::{Lack, Lens};
use crate::language::Dialect;
use crate::session::Config;

/// The most cases that are tried by the rules of other projects.
const SAMPLE: usize = 4;

/// Runs the interpreter under test on an input, given the length of the right output.
pub(crate) type Program<'a> = &'a (dyn Fn(&[u8], usize) -> io::Result<Attempt> + Sync);

pub(crate) struct Grader {
    /// For our own sessions, whatever their dialect.
    pub config: Config,
    pub project: Option<Dialect>,
    pub comparison: Comparison,
}

pub(crate) struct Judgement {
    pub verdict: Verdict,
    /// Where the expected output came from; none if there is none.
    pub origin: Option<Origin>,
    pub notes: Vec<Note>,
    /// The dialect by which its answers are explained, if that had to be found.
    dialect: Option<Dialect>,
    pub failure: Option<Failure>,
}

pub(crate) struct Failure {
    pub attempt: Attempt,
    /// The first line that differs.
    pub first: Option<Mismatch>,
    pub sheet: Sheet,
}

pub(crate) struct Grading {
    /// One for each case.
    pub judgements: Vec<Judgement>,
    /// In the order in which to mend them.
    pub findings: Vec<Finding>,
    /// The project whose answers the interpreter gives, if it is another.
    pub other_project: Option<Dialect>,
    pub unbuilt: Option<Unbuilt>,
    pub recipe: Recipe,
    pub lack: Option<Lack>,
}

impl Judgement {
    fn bare(verdict: Verdict) -> Self {
        Self { verdict, origin: None, notes: Vec::new(), dialect: None, failure: None }
    }

    fn has_right_answer(&self) -> bool {
        let mut marks = self.failure.iter().flat_map(|failure| &failure.sheet.answers);
        self.verdict == Verdict::Pass || marks.any(|mark| matches!(mark.outcome, Outcome::Right))
    }
}

impl Failure {
    /// How many answers are wrong, how many were judged, and how many there should be.
    pub fn counts(&self) -> [usize; 3] {
        let count = |keep: fn(&Outcome) -> bool| {
            self.sheet.answers.iter().filter(|mark| keep(&mark.outcome)).count()
        };
        [
            count(|outcome| matches!(outcome, Outcome::Wrong { .. })),
            count(|outcome| !matches!(outcome, Outcome::Unjudged)),
            self.sheet.answers.len(),
        ]
    }
}

impl Grading {
    pub fn unbuilt(reason: Unbuilt, cases: usize) -> Self {
        let judgements = (0..cases).map(|_| Judgement::bare(reason.verdict())).collect();
        Self {
            judgements,
            findings: Vec::new(),
            other_project: None,
            unbuilt: Some(reason),
            recipe: Recipe::default(),
            lack: None,
        }
    }

    /// How many cases passed, failed, and were skipped.
    pub fn counts(&self) -> [usize; 3] {
        let count = |keep: fn(Verdict) -> bool| {
            self.judgements.iter().filter(|judgement| keep(judgement.verdict)).count()
        };
        [
            count(|verdict| verdict == Verdict::Pass),
            count(Verdict::is_failure),
            count(|verdict| verdict == Verdict::Skipped),
        ]
    }
}

impl Grader {
    /// Without a program it judges the output in a report, or else our own.
    pub fn judge(&self, case: &Case, program: Option<Program>) -> io::Result<Judgement> {
        let chosen = self.project.unwrap_or_default();
        let mut notes = case.notes.clone();
        let theirs = match (program, &case.expected) {
            (Some(program), Some((expected, _))) => {
                Some(program(&case.numbered(), expected.len())?)
            }
            (Some(program), None) => {
                Some(program(&case.numbered(), self.own_answers(case, chosen)?.len())?)
            }
            (None, _) if case.is_report && !case.has_output() => {
                notes.push(Note::NoOutput);
                return Ok(Judgement { notes, ..Judgement::bare(Verdict::Skipped) });
            }
            (None, _) => case.recorded.clone(),
        };
        let (expected, origin, dialect) = match (&case.expected, &theirs) {
            (Some((expected, origin)), _) => (expected.as_slice(), origin.clone(), None),
            (None, Some(attempt)) => {
                let dialect = self.project.unwrap_or_else(|| self.closest_dialect(case, attempt));
                notes.extend(
                    (self.project.is_none() && case.has_test_number())
                        .then_some(Note::GuessedFromOutput(dialect)),
                );
                (self.own_answers(case, dialect)?, Origin::Ours(dialect), Some(dialect))
            }
            (None, None) => return Ok(Judgement::bare(Verdict::Skipped)),
        };
        let mut attempt = theirs.unwrap_or_else(|| {
            let dialect = self.project.unwrap_or_else(|| self.guide(case));
            notes.extend((dialect != chosen).then_some(Note::Inferred(dialect)));
            let ours = case.plain(&self.config, dialect);
            Attempt { ending: ours.ending.clone(), ..Attempt::finished(ours.output.clone()) }
        });
        let verdict = attempt.verdict(expected, self.comparison);
        let mut judgement =
            Judgement { verdict, origin: Some(origin), notes, dialect, failure: None };
        if verdict == Verdict::Pass {
            return Ok(judgement);
        }

        let guide = *judgement.dialect.get_or_insert_with(|| self.guide(case));
        let (ours, source) = (case.traced(&self.config, guide), case.source());
        judgement.notes.extend(match self.project {
            _ if dialect.is_some() => None,
            _ if !case.fits(&self.config, guide) => Some(Note::WeDisagree(guide)),
            Some(project) => (project != guide).then_some(Note::OtherProject(guide)),
            None => (guide != chosen).then_some(Note::Inferred(guide)),
        });
        let culprit = match program {
            Some(program) => locate_crash(&source, ours, &mut attempt, |start| {
                program(&numbered(start), expected.len()).map(Some)
            })?,
            None => None,
        };
        let mut sheet = Sheet::new(&source, ours, expected, &attempt, culprit, Prompting::Unknown);
        sheet.excuse_consequences(ours);
        let first = Mismatch::first(expected, &attempt.output, ours, self.comparison);
        Ok(Judgement { failure: Some(Failure { attempt, first, sheet }), ..judgement })
    }

    /// The project that `cases` are of: the chosen one, or the latest that the first few need.
    pub fn project_of(&self, cases: &[Case]) -> Option<Dialect> {
        let told = cases.iter().filter(|case| case.expected.is_some() && case.has_test_number());
        let guides = || told.take(SAMPLE).map(|case| self.guide(case));
        self.project.or_else(|| guides().reduce(|a, b| if a.includes(b) { a } else { b }))
    }

    /// Fails unless `case` has one expected output that is the same for every program.
    pub fn check(&self, case: &Case) -> io::Result<()> {
        match (&case.expected, self.project) {
            (Some(_), _) => Ok(()),
            (None, None) if case.has_test_number() => {
                Err(io::Error::other(say!("file-needs-project", name = case.name)))
            }
            (None, project) => self.own_answers(case, project.unwrap_or_default()).map(drop),
        }
    }

    fn own_answers<'a>(&self, case: &'a Case, dialect: Dialect) -> io::Result<&'a [u8]> {
        let ours = case.plain(&self.config, dialect);
        if ours.ending != Ending::Finished {
            return Err(io::Error::other(say!("file-does-not-finish", name = case.name)));
        }
        Ok(&ours.output)
    }

    /// The dialect in which our answers are the expected ones, or else the chosen one.
    fn guide(&self, case: &Case) -> Dialect {
        // Only a grader's test has a test number, and the grader has no full language.
        let first = self.project.or((!case.has_test_number()).then_some(Dialect::Full));
        let fitting =
            first.into_iter().chain(Dialect::ALL).find(|&dialect| case.fits(&self.config, dialect));
        let distance = |&dialect: &Dialect| {
            case.expected.as_ref().map(|(expected, _)| {
                count_differences(expected, &case.plain(&self.config, dialect).output)
            })
        };
        fitting
            .or(first)
            .or_else(|| Dialect::ALL.into_iter().min_by_key(distance))
            .unwrap_or_default()
    }

    /// For a grader's test with no expected output and no `--project`.
    fn closest_dialect(&self, case: &Case, attempt: &Attempt) -> Dialect {
        let distance = |&dialect: &Dialect| {
            let ours = case.plain(&self.config, dialect);
            (ours.ending != Ending::Finished, count_differences(&ours.output, &attempt.output))
        };
        let candidates = Dialect::ALL.into_iter().rev().filter(|_| case.has_test_number());
        candidates.min_by_key(distance).unwrap_or_default()
    }

    /// Groups the wrong answers of all `cases` by their cause.
    pub fn summarize(
        &self,
        cases: &[Case],
        judgements: Vec<Judgement>,
        subject: Option<&mut dyn Subject>,
        lens: Option<&dyn Lens>,
    ) -> io::Result<Grading> {
        let failures = || {
            cases
                .iter()
                .zip(&judgements)
                .filter_map(|(case, judgement)| Some((case, judgement.failure.as_ref()?)))
        };
        let tested = judgements
            .iter()
            .find_map(|judgement| judgement.failure.as_ref().and(judgement.dialect));
        let findings = match tested.is_some() || lens.is_some() {
            true => self.findings(cases, &judgements, subject, lens)?,
            false => Vec::new(),
        };
        let other_project = tested.and_then(|tested| {
            other_project(tested, |dialect| {
                let sample = failures()
                    .filter(|(_, failure)| failure.attempt.ending == Ending::Finished)
                    .take(SAMPLE);
                sample
                    .map(|(case, failure)| {
                        count_differences(
                            &case.plain(&self.config, dialect).output,
                            &failure.attempt.output,
                        )
                    })
                    .sum()
            })
        });
        Ok(Grading {
            judgements,
            findings,
            other_project,
            unbuilt: None,
            recipe: Recipe::default(),
            lack: lens.and_then(Lens::lack),
        })
    }
}
