//! A hunt for a program that the user runs by hand: the files to run it on, and the picks from its outputs.
//!
//! No experiment is possible, so each cause is a guess.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::exam::{PRACTICE, Strictness, Syllabus, edition, exam};
use super::failure::{Candidate, Failure, Test};
use super::finding::Finding;
use super::grade::{Case, Grading, causes};
use super::input::{Maker, USUAL_NUMBER, corpus};
use super::pick::Picker;
use super::run::shared_body;
use super::{Comparison, Problem, priority};
use crate::language::{Dialect, Rule, RuleSet};
use crate::session::Config;

/// How the name of a file of small inputs starts.
const SMALL: &str = "small-";
/// A crash hides the rest of its file, so each has few inputs.
const IN_A_FILE: usize = 80;
/// So many inputs of the sweep follow the probes.
const SWEPT: usize = 400;
/// The most findings from one list of failures. The user sees three at a time.
const FINDINGS: usize = 12;

/// The practice tests, and then the files of small inputs. The course has none for some dialects.
pub(crate) fn cases(dialect: Dialect) -> Vec<Case> {
    let tests = exam(dialect, PRACTICE, Strictness::AsTheCourse).into_iter();
    let mut cases: Vec<_> = tests.map(|test| Case::of_exam(test, dialect)).collect();
    if !cases.is_empty() {
        cases.extend(small_files(dialect));
    }
    cases
}

fn small_files(dialect: Dialect) -> Vec<Case> {
    let (maker, texts) = (Maker::new(dialect), corpus::texts(dialect));
    let probes = corpus::probes(&maker).into_iter().map(|(_, input)| input);
    let probes = probes.filter(|input| input.can_share() && input.is_fair(RuleSet::doubtful()));
    let swept = texts.iter().step_by(texts.len().div_ceil(SWEPT));
    let mut inputs: Vec<_> =
        probes.chain(swept.filter_map(|text| corpus::input(&maker, text))).collect();
    // A program that lets a primitive be defined may lose it for the rest of the file.
    inputs.sort_by_key(|input| input.features.rules().contains(Rule::ReservedGlobal));
    let file = |(inputs, letter): (&[_], char)| {
        let (body, project) = (shared_body(inputs), dialect.flag().unwrap_or_default());
        let title = format!("Project {project}, test {SMALL}{letter}, edition {}", edition(&body));
        let text = format!("{USUAL_NUMBER}\n\"{title}\"\n{body}{}", maker.ending);
        let name = format!("{SMALL}{letter}.in");
        Case::new(name, text.as_bytes(), None, &Config::new(dialect), Comparison::AsGrader)
    };
    inputs.chunks(IN_A_FILE).zip('a'..='z').map(file).collect()
}

/// The findings in the order of `hunt`. `grading` has the guesses for `cases`, and the grader stops at `problem`.
pub(crate) fn findings(
    cases: &[Case],
    grading: &Grading,
    problem: Option<Problem>,
) -> Vec<Finding> {
    let Some(dialect) = grading.project else { return Vec::new() };
    let is_test =
        |one: &Candidate| one.test.is_some_and(|test| !cases[test.case].name.starts_with(SMALL));
    let candidates = causes::candidates(cases, &grading.judgements, None);
    let [first, other, minor] =
        priority::lists(candidates, problem, &Syllabus::of(dialect), is_test);
    // As in `hunt`, the small inputs wait until the tests have given their findings.
    let lists = [first, other].map(|list| <[Vec<_>; 2]>::from(list.into_iter().partition(is_test)));
    let (mut picker, mut findings, mut told) =
        (Picker::default(), Vec::new(), FxHashSet::default());
    for mut list in lists.into_iter().flatten().chain([minor]) {
        let most = findings.len() + FINDINGS;
        list.retain(|one| !told.contains(&Arc::as_ptr(&one.failure.mismatch)));
        picker.offer(list);
        while findings.len() < most
            && let Some(Candidate { failure, .. }) = picker.pick()
        {
            let Some(mut finding) = guess_of(failure, &grading.findings) else { continue };
            told.extend(finding.claims.iter().map(|(_, own)| Arc::as_ptr(&own.mismatch)));
            picker.take(|other| told.contains(&Arc::as_ptr(&other.mismatch)));
            // Only the first must be the first wrong answer. The others are clearer in their plainest form.
            if let Some((_, plainest)) = finding.example().filter(|_| !findings.is_empty()) {
                finding.failure = plainest.clone();
            }
            findings.push(finding);
        }
    }
    findings
}

/// The finding of `failure`, by the one of `guesses` that has it. A crash is never told as a wrong answer.
fn guess_of(failure: Failure, guesses: &[Finding]) -> Option<Finding> {
    let is_same = |(_, own): &(Test, Failure)| {
        Arc::ptr_eq(&own.mismatch, &failure.mismatch) && own.kind() == failure.kind()
    };
    let guess = guesses.iter().find(|guess| guess.claims.iter().any(is_same))?;
    let mut claims = guess.claims.clone();
    claims.retain(|(_, own)| own.difference.is_breakdown() == failure.difference.is_breakdown());
    let names = guess.names.clone();
    Some(Finding { experiment: None, claims, names, ..Finding::bare(failure, guess.rule) })
}

/// The turns that a reader needs to understand `failure`. Its right answer may be due to a definition
/// that is hidden or gone, and so is not among those that it uses.
pub(crate) fn context(failure: &Failure) -> Vec<usize> {
    let (input, mut turns) = (failure.input(), failure.needed_turns());
    let words = |turn: usize| {
        let parts =
            input.ours.turns[turn].text(&input.text).split(['(', ')', '\'', ' ', '\t', '\n']);
        parts.filter(|word| !word.is_empty())
    };
    let hides = RuleSet::of(&[Rule::CleanEnvironmentForm, Rule::LocalHides]);
    if turns.iter().any(|&turn| !(input.ours.turns[turn].rules & hides).is_empty()) {
        let defines = |turn: usize, name| words(turn).take(2).eq(["define", name]);
        turns.extend(
            words(failure.turn)
                .filter_map(|name| (0..failure.turn).rfind(|&turn| defines(turn, name))),
        );
        turns.sort_unstable();
        turns.dedup();
    }
    turns
}

#[cfg(test)]
mod tests {
    use super::{
        Case, Comparison, Config, Dialect, Finding, Problem, Rule, SMALL, cases, context, findings,
    };
    use crate::judge::exam::GRADED;
    use crate::judge::grade::{Grader, Summarizer};
    use crate::reference::{Fault, Project, session};

    fn judged(
        cases: &[Case],
        project: u8,
        problem: Option<Problem>,
        program: impl Fn(&str) -> String,
    ) -> Vec<Finding> {
        let dialect = GRADED[usize::from(project) - 1];
        let grader = Grader {
            config: Config::new(dialect),
            project: Some(dialect),
            comparison: Comparison::AsGrader,
        };
        let answered = |case: &Case| case.clone().answered(program(&case.text()).as_bytes());
        let cases: Vec<_> = cases.iter().map(answered).collect();
        let judgements = cases.iter().map(|case| grader.judge(case, None).unwrap()).collect();
        findings(&cases, &Summarizer::new(&grader).summarize(&cases, judgements).unwrap(), problem)
    }

    fn faulty(project: u8, faults: &[Fault]) -> impl Fn(&str) -> String {
        move |input| session(Project(project), faults, input).unwrap()
    }

    #[test]
    fn the_small_files_are_few_and_ask_only_what_is_settled() {
        let harmless =
            Fault::ALL.iter().map(|&(fault, ..)| fault).filter(|fault| fault.is_harmless());
        let harmless: Vec<_> = harmless.collect();
        for (project, dialect) in (1..).zip(GRADED) {
            let small = super::small_files(dialect);
            assert!((2..=12).contains(&small.len()), "{dialect}: {}", small.len());
            assert!(
                judged(&small, project, None, faulty(project, &harmless)).is_empty(),
                "{dialect}"
            );
        }
        assert!(cases(Dialect::Full).is_empty());
    }

    #[test]
    fn the_chosen_problem_leads_and_a_crash_is_not_lost() {
        let cases = cases(Dialect::Project2);
        let program = faulty(2, &[Fault::NilPrintsAsParentheses, Fault::AndGivesTrue]);
        let with_and =
            judged(&cases, 2, None, faulty(2, &[Fault::AndGivesTrue]))[0].problems().first();
        let first = |problem| judged(&cases, 2, problem, &program)[0].rule;
        assert_eq!(first(None), Some(Rule::PrintNil));
        assert!(with_and.is_some() && first(with_and) != Some(Rule::PrintNil));

        let crashing = |input: &str| {
            let output = program(input);
            let end = output.find("ERROR (non-list)").filter(|_| input.contains(SMALL));
            output[..end.unwrap_or(output.len())].to_owned()
        };
        let found = judged(&cases, 2, None, crashing);
        assert!(found.iter().any(|one| one.failure.difference.is_breakdown()));
    }

    #[test]
    fn the_context_has_a_definition_that_is_gone() {
        let (config, input) = (
            Config::new(Dialect::Project2),
            b"1\n(define a 7)\n5\n(clean-environment)\na\n(exit)\n",
        );
        let case = Case::new("a.in".into(), input, None, &config, Comparison::AsGrader);
        let keeps = |input: &str| faulty(2, &[])(input).replace("ERROR (unbound symbol) : a", "7");
        assert_eq!(context(&judged(&[case], 2, None, keeps)[0].failure), [0, 2, 3]);
    }
}
