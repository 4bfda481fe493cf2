//! The input of one round, with the numbers in it that show how far a program got.

use crate::judge::Problem;
use crate::judge::run::markers::{joined, numbers};
use crate::language::Dialect;

/// The number after the first probe. Each later probe has the next one.
const FIRST_MARKER: usize = 9000;

/// Says which input an output belongs to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Stamp {
    pub dialect: Dialect,
    pub problem: Option<Problem>,
    /// Counting from 1.
    pub round: usize,
}

impl Stamp {
    pub const ROUNDS: usize = 99;

    /// Five digits, so that it survives a program that keeps its numbers in a `float`.
    fn number(self) -> usize {
        let project = Dialect::ALL.iter().position(|&one| one == self.dialect).unwrap_or_default();
        let problem = self.problem.map_or(0, |problem| usize::from(problem.0));
        (project + 1) * 10_000 + problem * 100 + self.round
    }

    /// The stamp among the first answers in `output`.
    pub fn of_output(output: &[u8]) -> Option<Self> {
        numbers(output).take(3).find_map(|(number, _)| {
            let dialect = *Dialect::ALL.get((number / 10_000).checked_sub(1)?)?;
            let problem = Some(Problem((number / 100 % 100) as u8)).filter(|problem| problem.0 > 0);
            Some(Self { dialect, problem, round: number % 100 })
        })
    }
}

/// The text of a round, and where each probe starts in it. The last start is the end of the text.
pub(super) fn script<'a>(
    stamp: Stamp,
    probes: impl Iterator<Item = &'a str>,
) -> (String, Vec<usize>) {
    // Some programs lose their first datum with the test number.
    let stamps = format!("{0}\n{0}\n", stamp.number());
    let (text, ranges) = joined(FIRST_MARKER, probes);
    let starts = ranges.iter().map(|range| range.start).chain([text.len()]);
    let starts = starts.map(|start| stamps.len() + start).collect();
    (stamps + &text, starts)
}

/// How many of the first `most` probes `output` has got past, and where the answers to those end.
pub(super) fn progress(stamp: Stamp, output: &[u8], most: usize) -> (usize, usize) {
    let passed =
        numbers(output).filter_map(|(number, line)| match number.checked_sub(FIRST_MARKER)? {
            _ if number == stamp.number() => Some((0, line.end)),
            index => (index < most).then_some((index + 1, line.end)),
        });
    passed.max().unwrap_or_default()
}
