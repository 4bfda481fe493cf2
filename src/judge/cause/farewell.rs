//! The farewell, which a program may get right after `(exit)` and wrong at the end of the input, or the
//! other way round.

use super::archive::Archive;
use super::{Finding, Specimen};
use crate::judge::known::{Known, Problems};
use crate::language::Rule;

/// The smallest run whose farewell is wrong. It costs every problem but those whose ending always held.
pub(crate) fn wrong_farewell(archive: &Archive, known: &Known) -> Option<Finding> {
    let (mut wrong, mut lost, mut held) = (Vec::new(), Problems::NONE, Problems::NONE);
    // A program that has lost its way may end anywhere, and that is no fault of its farewell.
    for run in archive.runs().iter().filter(|run| run.is_alone() && run.has_no_deep_fault()) {
        for mark in run.sheet.frame.iter().filter(|mark| mark.rules.contains(Rule::Farewell)) {
            let specimens = Specimen::of_mark(run, mark);
            let tally = if specimens.is_empty() { &mut held } else { &mut lost };
            *tally |= known.ending_like(&run.trial.ours);
            wrong.extend(specimens);
        }
    }
    let specimen = wrong.into_iter().min_by_key(|one| one.trial().input.len())?;
    Some(Finding::plain(specimen, Some(Rule::Farewell), lost | (known.tested - held)))
}
