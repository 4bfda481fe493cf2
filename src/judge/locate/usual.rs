//! What a program runs when all is well, to compare a failure with.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::Coverage;
use crate::judge::run::Runs;
use crate::judge::{DifferenceKind, Failure, Input};
use crate::language::Sequel;
use crate::language::feature::{Feature, Owner};
use crate::oracle::Turn;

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
}

/// What shows where a check is missing or late, if an error of evaluation does not come.
pub(super) struct LackingCheck {
    /// Inputs that pass, and do not have the form that should make it.
    pub other_forms: Coverage,
    /// The functions of the parser, the printer and the main loop, where it cannot belong.
    pub outer_functions: BTreeSet<String>,
}

/// So many sessions of inputs that passed, and whose answers are all wanted. Neighbours in the log are
/// alike, so each has its own topics.
pub(super) fn samples(runs: &Runs, count: usize, is_wanted: impl Fn(&Turn) -> bool) -> Vec<String> {
    let passed = runs.log().iter().filter(|run| run.input.can_share() && run.is_right());
    let passed =
        passed.filter(|run| run.input.ours.turns[..run.input.turns].iter().all(&is_wanted));
    let inputs: Vec<_> = passed.map(|run| run.input.clone()).collect();
    let sample = |part: &[Arc<Input>]| {
        runs.session(&Vec::from_iter(
            part.iter().step_by(part.len().div_ceil(SAMPLE_SIZE)).cloned(),
        ))
    };
    inputs.chunks(inputs.len().div_ceil(count).max(1)).map(sample).collect()
}

/// The form that should make the check.
fn unchecked_form(failure: &Failure) -> Option<Owner> {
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

impl LackingCheck {
    pub fn of(
        failure: &Failure,
        runs: &Runs,
        cover: impl Fn(&[String]) -> Vec<Coverage>,
    ) -> Option<Self> {
        let owner = unchecked_form(failure)?;
        let lacks_form = |turn: &Turn| {
            !turn.features.iter().any(|own| matches!(own, Feature::Takes(own, _) | Feature::Raises(_, own) if own == owner))
        };
        let other_forms = cover(&samples(runs, 1, lacks_form)).pop()?;
        // A syntax error only reads, and a definition evaluates but prints no value.
        let bodies = [
            format!("({DATA} . . )"),
            format!("'({DATA})\ncar"),
            format!("(define a '({DATA}))\n(define b car)"),
        ];
        let sessions = bodies.map(|body| runs.maker.input(&body, Sequel::None).text);
        let covered = cover(&sessions);
        let outer = match &covered[..] {
            [reading, printing, defining] => {
                &(&printing.entered() - &defining.entered()) | &reading.entered()
            }
            _ => BTreeSet::new(),
        };
        Some(Self { other_forms, outer_functions: outer.into_iter().cloned().collect() })
    }
}

impl Usual {
    pub fn new(runs: &Runs, cover: impl Fn(&[String]) -> Vec<Coverage>) -> Self {
        Self {
            plain: cover(&samples(runs, PLAIN_SAMPLES, |turn| turn.error.is_none())),
            errors: cover(&samples(runs, ERROR_SAMPLES, |turn| turn.error.is_some())),
        }
    }

    pub fn all(&self) -> impl Iterator<Item = &Coverage> {
        self.plain.iter().chain(&self.errors)
    }
}
