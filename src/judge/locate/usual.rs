//! What a program runs when all is well, and so which of its lines a failure cannot be about.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::{Coverage, Line};
use crate::judge::run::Runs;
use crate::judge::{DifferenceKind, Failure, Input};
use crate::language::Sequel;
use crate::language::feature::{Feature, Name, Owner};
use crate::oracle::Turn;

/// A run, with the functions that it entered.
type Entered<'a> = (&'a Coverage, BTreeSet<&'a String>);

/// The passing inputs are sampled in so many sessions without errors and with them, each of so many
/// inputs, to tell common lines from rare ones.
const PLAIN_SAMPLES: usize = 8;
const ERROR_SAMPLES: usize = 4;
const SAMPLE_SIZE: usize = 250;
/// Each kind of token.
const DATA: &str = "2 -3.5 \"s\" a #t nil () '(b . c)";

pub(super) struct Usual {
    /// Samples of the inputs that pass.
    pub plain: Vec<Coverage>,
    errors: Vec<Coverage>,
    /// The functions of the parser, the printer and the main loop, in a dialect that evaluates.
    outer_functions: BTreeSet<String>,
}

/// So many sessions of inputs that passed, and whose turns are wanted. Neighbours in the log are
/// alike, so each has its own topics.
pub(super) fn samples(
    runs: &Runs,
    count: usize,
    is_wanted: impl Fn(&[Turn]) -> bool,
) -> Vec<String> {
    let passed = runs.log().iter().filter(|run| run.input.can_share() && run.is_right());
    let passed = passed.filter(|run| is_wanted(&run.input.ours.turns[..run.input.turns]));
    let inputs: Vec<_> = passed.map(|run| run.input.clone()).collect();
    let sample = |part: &[Arc<Input>]| {
        runs.session(&Vec::from_iter(
            part.iter().step_by(part.len().div_ceil(SAMPLE_SIZE)).cloned(),
        ))
    };
    inputs.chunks(inputs.len().div_ceil(count).max(1)).map(sample).collect()
}

/// The form whose check is missing or late, if an error of evaluation does not come.
pub(super) fn unchecked_form(failure: &Failure) -> Option<Owner> {
    let is_lacking = matches!(failure.kind(), DifferenceKind::Content([Some(_), _]))
        && !failure.kind().is_of_detail();
    let owner = |feature| match feature {
        Feature::Raises(_, owner) | Feature::Abandons(owner) => {
            Some(owner).filter(|&own| is_lacking && own != Owner::Nobody)
        }
        _ => None,
    };
    failure.input().ours.turns[failure.turn].features.iter().find_map(owner)
}

/// Whether the fault is in evaluating, and not in reading or printing, if the least input that fails tells.
fn is_of_evaluation(failure: &Failure) -> Option<bool> {
    let evaluates = |own| match own {
        Feature::Takes(owner, _) | Feature::Raises(_, owner) => {
            owner != Owner::Builtin(Name("quote"))
        }
        other => matches!(other, Feature::Names(_)),
    };
    match failure.kind() {
        _ if unchecked_form(failure).is_some() => Some(true),
        kind if kind.name().is_some() || kind.is_of_detail() => None,
        _ if !failure.features().iter().any(evaluates) => Some(false),
        kind => kind.is_deep().then_some(true),
    }
}

impl Usual {
    pub fn new(runs: &Runs, cover: impl Fn(&[String]) -> Vec<Coverage>) -> Self {
        // A syntax error only reads, and a definition evaluates but prints no value.
        let bodies = [
            format!("({DATA} . . )"),
            format!("'({DATA})\ncar"),
            format!("(define a '({DATA}))\n(define b car)"),
        ];
        let sessions = bodies.map(|body| runs.maker.input(&(body + "\n"), Sequel::None).text);
        let covered =
            if runs.maker.dialect.rules().evaluates { cover(&sessions) } else { Vec::new() };
        let outer = match &covered[..] {
            [reading, printing, defining] => {
                &(&printing.entered() - &defining.entered()) | &reading.entered()
            }
            _ => BTreeSet::new(),
        };
        let has_error = |turns: &[Turn]| turns.iter().any(|turn| turn.error.is_some());
        Self {
            plain: cover(&samples(runs, PLAIN_SAMPLES, |turns| !has_error(turns))),
            errors: cover(&samples(runs, ERROR_SAMPLES, has_error)),
            outer_functions: outer.into_iter().cloned().collect(),
        }
    }

    pub fn all(&self) -> impl Iterator<Item = &Coverage> {
        self.plain.iter().chain(&self.errors)
    }

    /// Says whether a line could be at fault in `failure`, whose run is `own`.
    pub fn filter(&self, failure: &Failure, own: &Coverage) -> impl Fn(Line) -> bool {
        let [plain, errors] = [&self.plain, &self.errors]
            .map(|own| Vec::from_iter(own.iter().map(|one| (one, one.entered()))));
        let is_of_evaluation =
            is_of_evaluation(failure).filter(|_| !self.outer_functions.is_empty());
        move |line| {
            let Some(function) = own.function(line) else { return true };
            // Code that most errors run, and nothing else does, makes or prints them and decides on none.
            let is_for_errors = |runs: &dyn Fn(&&Entered) -> bool| {
                2 * errors.iter().filter(runs).count() > errors.len()
                    && plain.iter().filter(runs).count() == 0
            };
            // Other lines of its function may still get a detail of one error wrong.
            let reports = is_for_errors(&|(one, _)| one.ran(line))
                || (!failure.kind().is_of_detail()
                    && is_for_errors(&|(_, entered)| entered.contains(function)));
            !(reports && failure.difference.is_deep())
                && is_of_evaluation != Some(self.outer_functions.contains(function))
        }
    }
}

#[cfg(test)]
mod tests {
    use std::cell::RefCell;

    use super::Usual;
    use crate::judge::run::Patience;
    use crate::judge::scripted::Scripted;

    #[test]
    fn an_error_is_sampled_though_a_form_comes_before_it() {
        let mut program = Scripted::new(&[]);
        let (mut runs, sessions) = (program.runs(), RefCell::new(Vec::new()));
        runs.text("2\n(77 . . )\n", Patience::Brief).unwrap();
        Usual::new(&runs, |own| {
            sessions.borrow_mut().extend_from_slice(own);
            Vec::new()
        });
        assert!(sessions.borrow().iter().any(|session| session.contains("(77 . . )")));
    }
}
