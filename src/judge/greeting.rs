//! The first runs of a program: whether it starts, and what it does in every session.

use std::sync::Arc;

use super::compare::{Answers, DifferenceKind, Outcome, Prompting};
use super::failure::Failure;
use super::finding::{Cause, Finding};
use super::pipeline::Pipeline;
use super::run::{Patience, Run, Runs, Stage, Step};
use crate::language::{Rule, RuleSet, Sequel};

const LEAST: &str = "2\n3\n";

pub(super) enum Greeting {
    /// Its answers can be judged. These rules about the text around them hold.
    Usable(RuleSet),
    /// It gives no answer to a number, or a wrong one. Every other input depends on that.
    Blocked(Box<Finding>),
}

/// Tries the least session with each ending, and fits the later runs to the program.
pub(super) fn greet(pipeline: &mut Pipeline) -> Step<Greeting> {
    pipeline.runs.report(Stage::Starting);
    let has_answers = |run: &Run| {
        let answers = Answers::of(&run.attempt.output, None).answers;
        answers.iter().any(|answer| answer.text.trim_ascii() != b">")
    };
    let mut run = alone(&mut pipeline.runs, LEAST)?;
    let has_ended = |run: &Run| run.marks.broke_off.is_none() && has_answers(run);
    let exit =
        run.marks.answers.last().filter(|mark| mark.differences().iter().any(|one| one.is_deep()));
    if !has_ended(&run) || exit.is_some() {
        // Its output may have been lost in a buffer when `(exit)` went wrong.
        let usual = std::mem::take(&mut pipeline.runs.maker.ending);
        let other = alone(&mut pipeline.runs, LEAST)?;
        let is_exit_at_fault = has_ended(&other) && (!has_ended(&run) || other.is_sound());
        if is_exit_at_fault {
            if let Some(finding) = unread_list(&mut pipeline.runs)? {
                return Ok(Greeting::Blocked(finding.into()));
            }
            let exit = pipeline.runs.maker.input(usual, Sequel::None);
            let failures = Failure::all(&pipeline.runs.alone(&[exit.into()], Patience::Brief)?[0]);
            failures
                .into_iter()
                .filter(|one| one.difference.is_deep())
                .take(1)
                .for_each(|one| pipeline.pending.push(one));
            run = other;
        } else if has_ended(&run) {
            pipeline.runs.maker.ending = usual;
        } else {
            pipeline.runs.maker.ending = usual;
            let failure =
                Failure::all(&run).into_iter().max_by_key(|one| one.difference.is_breakdown());
            return Ok(failure.map_or(Greeting::Usable(RuleSet::default()), |failure| {
                Greeting::Blocked(Finding::of_silence(failure).into())
            }));
        }
    }

    let right = run.marks.frame.iter().filter(|mark| matches!(mark.outcome, Outcome::Right));
    let held = right.fold(RuleSet::default(), |held, mark| held | mark.rules);
    for failure in run.marks.frame.iter().flat_map(|mark| Failure::of_mark(&run, mark)) {
        pipeline.runs.habits.exits_well &= *failure.kind() != DifferenceKind::Status;
        pipeline.accept(failure);
    }
    let runs = &mut pipeline.runs;
    runs.habits.prompting =
        if held.contains(Rule::Prompt) { Prompting::Right } else { Prompting::Wrong };
    if runs.maker.dialect.rules().evaluates {
        runs.habits.can_clean = has_ended(&*alone(runs, "(define v 2)\n(clean-environment)\n3\n")?);
    }
    let wrong = run.own_marks().all(|mark| !mark.is_sound()).then(|| Failure::all(&run));
    if let Some(failure) = wrong.into_iter().flatten().find(|one| one.difference.is_deep()) {
        pipeline.examine_wave(std::slice::from_ref(&failure))?;
        if let Some(index) = pipeline.groups.find(&failure) {
            return Ok(Greeting::Blocked(pipeline.findings().remove(index).into()));
        }
    }
    Ok(Greeting::Usable(held))
}

/// The finding of a program that gives a list several answers. It cannot read `(exit)` either.
fn unread_list(runs: &mut Runs) -> Step<Option<Finding>> {
    let run = alone(runs, "(2)\n")?;
    let answers = Answers::of(&run.attempt.output, None).answers.len();
    let failure = Failure::all(&run).into_iter().find(|one| one.difference.is_deep());
    let finding =
        |failure| Finding { cause: Cause::NoLists, ..Finding::bare(failure, Some(Rule::Lists)) };
    Ok(failure.filter(|_| answers > run.input.ours.turns.len()).map(finding))
}

fn alone(runs: &mut Runs, body: &str) -> Step<Arc<Run>> {
    let input = runs.maker.input(body, Sequel::Any).into();
    Ok(runs.alone(&[input], Patience::Brief)?.remove(0))
}
