//! The interpreter under test, as experiments see it. A front end supplies the processes and the clock.

use std::io;

use crate::judge::Attempt;

pub(crate) trait Subject {
    /// Runs all `jobs`, several at once if it can. A job gets no attempt if the budget runs out.
    fn run(&mut self, jobs: &[Job], patience: Patience) -> io::Result<Vec<Option<Attempt>>>;

    fn time(&self) -> Time;

    /// About how many more runs the budget allows.
    fn runs_left(&self) -> usize;

    fn report(&mut self, _: Stage) {}
}

pub(crate) struct Job<'a> {
    pub input: &'a [u8],
    /// The length of the right output.
    pub expected: usize,
}

/// How long to wait for a run.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Patience {
    /// A few times as long as such runs took. Waiting out every hang would use up the budget.
    Brief,
    /// Long enough to call it a hang.
    Full,
}

/// How much of the budget is left.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Time {
    Plenty,
    /// Only enough to finish what has been found.
    Short,
    Out,
}

#[derive(Clone, Copy)]
pub(crate) enum Stage {
    Starting,
    Surveying { done: usize, all: usize },
    Roaming { sessions: usize, findings: usize },
    Explaining { failures: usize, findings: usize },
}
