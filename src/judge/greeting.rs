//! The first runs of a program: whether it starts, and what it does in every session.

use super::Ending;
use super::compare::{Answers, DifferenceKind, Outcome, Prompting};
use super::explain::explain;
use super::failure::Failure;
use super::finding::{Cause, Finding};
use super::run::{Patience, Run, Runs, Stage, Step};
use super::shrink::shrink;
use crate::language::{Rule, RuleSet, Sequel};

const LEAST: &str = "2\n3\n";
const CLEANING: &str = "(define v 2)\n(clean-environment)\n3\n";

pub(super) enum Greeting {
    /// Its answers can be judged.
    Usable {
        /// The rules about the text around them that hold, and what is wrong in that text.
        held: RuleSet,
        frame: Vec<Finding>,
        /// What is wrong with `(exit)`, if the later inputs must do without it.
        exit: Option<Failure>,
    },
    /// It gives no answer to a number, or a wrong one. Every other input depends on that.
    Blocked(Box<Finding>),
}

/// Tries the least session with each ending, and fits the later runs to the program.
pub(super) fn greet(runs: &mut Runs) -> Step<Greeting> {
    runs.report(Stage::Starting);
    let has_answers = |run: &Run| {
        let answers = Answers::of(&run.attempt.output, None).answers;
        answers.iter().any(|answer| answer.text.trim_ascii() != b">")
    };
    let has_ended = |run: &Run| run.marks.broke_off.is_none() && has_answers(run);
    // If this one is cut short, nothing else is tried, so it gets all the time.
    let (mut run, mut exit) = (runs.text(LEAST, Patience::Full)?, None);
    let ends_wrongly = run
        .marks
        .answers
        .last()
        .is_some_and(|mark| mark.differences().iter().any(|one| one.is_deep()));
    if !has_ended(&run) || ends_wrongly {
        // Its output may have been lost in a buffer when `(exit)` went wrong.
        let usual = std::mem::take(&mut runs.maker.ending);
        let other = runs.text(LEAST, Patience::Brief)?;
        if has_ended(&other) && (!has_ended(&run) || other.is_sound()) {
            if let Some(finding) = unread_list(runs)? {
                return Ok(Greeting::Blocked(finding.into()));
            }
            exit = Failure::first_deep(
                &runs.one(&runs.maker.input(usual, Sequel::None).into(), Patience::Brief)?,
            );
            run = other;
        } else {
            runs.maker.ending = usual;
        }
    }
    let worst = Failure::all(&run).into_iter().max_by_key(|one| one.difference.is_breakdown());
    if let Some(failure) = worst.filter(|_| !has_ended(&run)) {
        return Ok(Greeting::Blocked(silence(failure).into()));
    }

    let right = run.marks.frame.iter().filter(|mark| matches!(mark.outcome, Outcome::Right));
    let held = right.fold(RuleSet::default(), |held, mark| held | mark.rules);
    let frame: Vec<_> =
        run.marks.frame.iter().flat_map(|mark| Failure::of_mark(&run, mark)).collect();
    runs.habits.exits_well = frame.iter().all(|one| *one.kind() != DifferenceKind::Status);
    runs.habits.prompting =
        if held.contains(Rule::Prompt) { Prompting::Right } else { Prompting::Wrong };
    if runs.maker.dialect.rules().evaluates {
        runs.habits.can_clean = has_ended(&*runs.text(CLEANING, Patience::Brief)?);
    }
    if let Some(failure) =
        Failure::first_deep(&run).filter(|_| run.own_marks().all(|mark| !mark.is_sound()))
    {
        let explanation = explain(shrink(failure, runs)?, runs)?;
        return Ok(Greeting::Blocked(Finding::new(explanation, &[]).into()));
    }
    let finding = |failure: Failure| {
        let rule = failure.kind().rule(failure.difference.suspects);
        Finding::bare(failure, rule)
    };
    Ok(Greeting::Usable { held, frame: frame.into_iter().map(finding).collect(), exit })
}

fn silence(failure: Failure) -> Finding {
    let attempt = &failure.run.attempt;
    let has_prompt = !Answers::of(&attempt.output, None).answers.is_empty();
    let has_started = has_prompt || attempt.output.starts_with(b"Welcome");
    let cause = match attempt.ending {
        Ending::Finished if has_started => Cause::NoReading,
        Ending::Finished | Ending::Crashed(_) if !has_started && !attempt.ending.is_endless() => {
            Cause::NoStart
        }
        _ => Cause::NoAnswer,
    };
    Finding::with_cause(failure, cause)
}

/// The finding of a program that gives a list several answers. It cannot read `(exit)` either.
fn unread_list(runs: &mut Runs) -> Step<Option<Finding>> {
    let run = runs.text("(2)\n", Patience::Brief)?;
    let answers = Answers::of(&run.attempt.output, None).answers.len();
    let failure = Failure::first_deep(&run);
    let finding =
        |failure| Finding { cause: Cause::NoLists, ..Finding::bare(failure, Some(Rule::Lists)) };
    Ok(failure.filter(|_| answers > run.input.ours.turns.len()).map(finding))
}
