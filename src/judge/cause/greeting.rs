//! The first runs of a program: whether it starts, and what it does in every session.

use std::io;
use std::sync::Arc;

use super::batch::Cleaning;
use super::lab::Leaving;
use super::{Bench, Cause, Finding, Lab, Patience, Run, Specimen, Stage};
use crate::judge::answers::Answers;
use crate::judge::known::Problems;
use crate::judge::{Ending, Outcome, Prompting};
use crate::language::{Rule, RuleSet, Sequel};

const LEAST: &str = "2\n3\n";

pub(crate) struct Greeting {
    /// Each costs every problem.
    pub findings: Vec<Finding>,
    /// Of the rules about the text around the answers.
    pub held: RuleSet,
    /// Whether its answers can be judged.
    pub is_usable: bool,
}

/// Tries the least session with each ending, and fits `lab` to the program.
pub(crate) fn greet(lab: &mut Lab, every_problem: Problems) -> io::Result<Greeting> {
    lab.subject.report(Stage::Starting);
    let mut greeting =
        Greeting { findings: Vec::new(), held: RuleSet::default(), is_usable: false };
    let Some(mut run) = try_alone(lab, LEAST)? else { return Ok(greeting) };
    let answers = Answers::of(&run.attempt.output, None);
    let is_silent = answers.answers.iter().all(|answer| answer.text.trim_ascii() == b">");
    let has_started = !answers.answers.is_empty() || run.attempt.output.len() > 30;
    let is_whole = !answers.farewell.text.is_empty();
    let finding = |run: &Arc<Run>, rule| {
        let mut marks = run.sheet.marks().flat_map(|mark| Specimen::of_mark(run, mark));
        let specimen = marks.find(|one| one.symptom.is_breakdown() == run.broke_down());
        specimen.map(|specimen| Finding::plain(specimen, rule, every_problem))
    };

    if run.broke_down() && is_whole && matches!(run.attempt.ending, Ending::Crashed(_)) {
        greeting.findings.extend(finding(&run, Some(Rule::Farewell)));
        lab.habits.leaving = Leaving::Badly;
    } else if run.broke_down() || (is_silent && !has_started) {
        // Its output may have been lost in a buffer when `(exit)` went wrong.
        let is_worth_a_try = !is_silent || matches!(run.attempt.ending, Ending::Crashed(_));
        lab.bench = Bench { ending: "", ..lab.bench };
        let other = if is_worth_a_try { try_alone(lab, LEAST)? } else { None };
        let Some(other) =
            other.filter(|other| !other.broke_down() && !other.attempt.output.is_empty())
        else {
            let cause = match run.attempt.ending {
                _ if !is_silent => Cause::Unknown,
                Ending::Finished | Ending::Crashed(_) if !has_started => Cause::NoStart,
                _ => Cause::NoAnswer,
            };
            greeting
                .findings
                .extend(finding(&run, None).map(|finding| Finding { cause, ..finding }));
            return Ok(greeting);
        };
        greeting.findings.extend(finding(&run, Some(Rule::ExitEndsSession)));
        run = other;
    }

    for mark in &run.sheet.frame {
        greeting.held |=
            if let Outcome::Right = mark.outcome { mark.rules } else { RuleSet::default() };
        let specimens = Specimen::of_mark(&run, mark).into_iter();
        let findings = specimens
            .map(|one| Finding::plain(one.clone(), one.symptom.suspects.only(), every_problem));
        greeting.findings.extend(findings);
    }
    greeting.is_usable =
        run.sheet.answers.iter().any(|mark| matches!(mark.outcome, Outcome::Right));
    if !greeting.is_usable && greeting.findings.is_empty() {
        greeting.findings.extend(finding(&run, None));
    }
    lab.habits.prompting =
        if greeting.held.contains(Rule::Prompt) { Prompting::Right } else { Prompting::Wrong };
    if greeting.is_usable && lab.bench.dialect.rules().evaluates {
        let cleaned = try_alone(lab, "(define v 2)\n(clean-environment)\n3\n")?;
        lab.habits.cleaning = if cleaned.is_some_and(|run| run.broke_down()) {
            Cleaning::Fails
        } else {
            Cleaning::Works
        };
    }
    Ok(greeting)
}

fn try_alone(lab: &mut Lab, text: &str) -> io::Result<Option<Arc<Run>>> {
    let trial = lab.bench.trial(text, Sequel::Any).into();
    Ok(lab.alone(&[trial], Patience::Full)?.pop().flatten())
}
