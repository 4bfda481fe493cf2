//! Judges an interpreter on cases, and finds the causes of its wrong answers.

mod adjustment;
mod book;
mod case;
pub(super) mod causes;
mod class;
mod hidden;
mod judgement;
mod marks;
mod pairing;
mod report_file;
mod score;
mod summary;
mod suspicion;
#[cfg(test)]
mod tests;

use std::io;

pub(crate) use adjustment::{Adjustment, Effect};
pub(crate) use book::{Book, Column, Numbering, Points};
#[cfg(feature = "page")]
pub(crate) use case::numbered;
pub(crate) use case::{Case, Note, Origin, is_test_number};
pub(crate) use class::{Class, Concern, Doubt, Submission};
pub(crate) use hidden::Hidden;
pub(crate) use judgement::{Judgement, Mistakes};
pub(crate) use marks::{Absence, Grade, Mark, MarkChange, Row, Standing};
pub(crate) use pairing::{
    answer_folder_rank, answer_names, is_input_name, is_session, names_in_answer_folder,
    weak_answer_name,
};
pub(crate) use report_file::{gbk_report, is_of_hidden_test};
pub(crate) use score::{Score, scores};
pub(crate) use summary::Summarizer;
pub(crate) use suspicion::Suspicion;

use super::compare::{count_differences, has_last_answer};
use super::finding::Finding;
use super::locate::Lack;
use super::{Attempt, Comparison, Ending, Failure, Mismatch, Recipe, Unbuilt, Verdict};
use crate::language::{Dialect, Rule, RuleSet};
use crate::session::Config;
use crate::source::Source;

/// The most cases that are tried by the rules of other projects.
const SAMPLE: usize = 4;

pub(crate) struct Grader {
    /// For our own sessions, whatever their dialect.
    pub config: Config,
    pub project: Option<Dialect>,
    pub comparison: Comparison,
}

pub(crate) struct Grading {
    /// One for each case.
    pub judgements: Vec<Judgement>,
    /// In the order in which to fix them.
    pub findings: Vec<Finding>,
    /// That of the first case that failed.
    pub project: Option<Dialect>,
    /// The project whose answers the interpreter gives, if it is another.
    pub other_project: Option<Dialect>,
    pub unbuilt: Option<Unbuilt>,
    pub recipe: Recipe,
    pub lack: Option<Lack>,
}

impl Grading {
    pub fn unbuilt(reason: Unbuilt, cases: usize) -> Self {
        let judgements = (0..cases).map(|_| Judgement::bare(reason.verdict())).collect();
        Self {
            judgements,
            findings: Vec::new(),
            project: None,
            other_project: None,
            unbuilt: Some(reason),
            recipe: Recipe::default(),
            lack: None,
        }
    }

    /// The rules of its findings, each once.
    pub fn broken_rules(&self) -> Vec<Rule> {
        let mut rules = Vec::new();
        for rule in self.findings.iter().filter_map(|finding| finding.rule) {
            rules.extend((!rules.contains(&rule)).then_some(rule));
        }
        rules
    }

    /// The rules of the findings through which the case at `index` failed. If those have none, it is the
    /// rule of the first error that the program got wrong there.
    pub fn rules_to_check(&self, index: usize) -> RuleSet {
        let own = self.findings.iter().filter(|finding| finding.cases().contains(&index));
        let rules: RuleSet = own.filter_map(|finding| finding.rule).collect();
        let first =
            self.judgements[index].mistakes.as_ref().and_then(|mistakes| mistakes.failures.first());
        if rules.is_empty() {
            first.and_then(|failure| failure.error()).into_iter().collect()
        } else {
            rules
        }
    }

    /// The plainest failure of `finding` in one of `cases`, or else its own, and the source that it is about.
    pub fn example<'a>(finding: &'a Finding, cases: &[Case]) -> (&'a Failure, Source) {
        match finding.example() {
            Some((test, failure)) => (failure, cases[test.case].source()),
            None => (&finding.failure, finding.failure.input().source("input")),
        }
    }

    /// How many right answers depend on the rule of `finding`.
    pub fn right_answers(&self, finding: &Finding) -> usize {
        let turns = self.judgements.iter().flat_map(Judgement::right_turns);
        turns.filter(|turn| finding.rule.is_some_and(|rule| turn.rules.contains(rule))).count()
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
    /// The right output of `case`, unless the output of the program has to tell its project.
    pub fn expected<'a>(&self, case: &'a Case) -> io::Result<&'a [u8]> {
        match &case.expected {
            Some((expected, _)) => Ok(expected),
            None => self.own_answers(case, self.project.unwrap_or_default()),
        }
    }

    /// Where that comes from.
    pub fn origin(&self, case: &Case) -> Origin {
        let ours = Origin::Ours(self.project.unwrap_or_default());
        case.expected.as_ref().map_or(ours, |(_, origin)| origin.clone())
    }

    /// About how long the right output of `case` is.
    pub fn expected_length(&self, case: &Case) -> io::Result<usize> {
        self.expected(case).map(<[u8]>::len)
    }

    /// Without an `attempt` it judges the output in a report, or else our own.
    pub fn judge(&self, case: &Case, attempt: Option<Attempt>) -> io::Result<Judgement> {
        let chosen = self.project.unwrap_or_default();
        let mut notes = case.notes.clone();
        let theirs = attempt.or_else(|| case.recorded.clone());
        if theirs.is_none() && case.is_report {
            notes.push(Note::NoOutput);
            return Ok(Judgement { notes, ..Judgement::bare(Verdict::Skipped) });
        }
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
        if attempt.ending == Ending::Unfinished && has_last_answer(expected, &attempt.output) {
            attempt.ending = Ending::Finished;
        }
        let verdict = attempt.verdict(expected, self.comparison);
        let (origin, processor_time) = (Some(origin), attempt.processor_time);
        let mut judgement =
            Judgement { origin, notes, dialect, processor_time, ..Judgement::bare(verdict) };
        if verdict == Verdict::Pass {
            return Ok(judgement);
        }

        let guide = *judgement.dialect.get_or_insert_with(|| self.guide(case));
        let ours = case.traced(&self.config, guide);
        judgement.notes.extend(match self.project {
            _ if dialect.is_some() => None,
            _ if !case.fits(&self.config, guide) => Some(Note::WeDisagree(guide)),
            Some(project) => (project != guide).then_some(Note::OtherProject(guide)),
            None => (guide != chosen).then_some(Note::Inferred(guide)),
        });
        let first = Mismatch::first(expected, &attempt.output, ours, self.comparison);
        let input = case.for_experiments(&self.config, guide);
        let mistakes = Mistakes::new(case, input, ours.clone(), expected, attempt, None);
        Ok(Judgement { mistakes: Some(mistakes.with_first(first)), ..judgement })
    }

    /// Lets the answers of a case that passed count as evidence.
    pub fn keep_as_evidence(&self, case: &Case, judgement: &mut Judgement) {
        if judgement.verdict == Verdict::Pass {
            let dialect = judgement.dialect.unwrap_or_else(|| self.guide(case));
            judgement.passed = case
                .fits(&self.config, dialect)
                .then(|| case.traced(&self.config, dialect).clone());
        }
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
}
