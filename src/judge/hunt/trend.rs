//! The one way in which many answers are wrong, if there is one.

use std::collections::{BTreeMap, BTreeSet};

use crate::judge::Problems;
use crate::judge::compare::DifferenceKind;
use crate::judge::failure::{Candidate, Failure};
use crate::language::Rule;
use crate::language::feature::{Feature, Owner};

/// A trend has a third of the wrong answers, and at least so many different forms.
const FORMS: usize = 6;
/// In tests it shows in so many problems. One wrong answer can spoil the rest of its own test.
const PROBLEMS: usize = 3;

pub(crate) struct Trend {
    pub way: Way,
    /// One of its wrong answers, how many it has, and how many there are in all.
    pub example: Failure,
    pub count: usize,
    pub all: usize,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Way {
    /// The lack of a value is raised as an error, which each caller has to rewrite.
    NoValueIsAnError,
    /// A caller catches the errors of what it evaluates.
    CallersCatchErrors,
    /// A call works on a copy of the globals.
    CallsCopyTheEnvironment,
    /// It tells nothing of the design.
    Other(DifferenceKind),
}

impl Way {
    fn of(failure: &Failure) -> Option<Self> {
        let ours = &failure.input().ours;
        let DifferenceKind::Content([wanted, got]) = failure.kind() else {
            return (!failure.kind().is_plain()).then(|| Self::Other(failure.kind().family()));
        };
        let turn = &ours.turns[failure.turn];
        let lacks_value = turn.features.iter().any(|feature| matches!(feature, Feature::Lacks(_)));
        let is_inner_error = turn.error_path.len() > 2;
        let sets_in_call = |index: usize| {
            let own = &ours.turns[index].features;
            let calls = own.iter().any(|one| matches!(one, Feature::Takes(Owner::Procedure, _)));
            calls && own.rules().contains(Rule::SetGlobal)
        };
        Some(match got {
            Some(got) if got.contains("no return value") && is_inner_error => {
                Self::CallersCatchErrors
            }
            Some(got) if got.contains("no return value") && lacks_value => Self::NoValueIsAnError,
            Some(_) => Self::Other(failure.kind().family()),
            None if wanted.is_some() => Self::Other(failure.kind().family()),
            None if ours.slice(failure.turn).into_iter().any(sets_in_call) => {
                Self::CallsCopyTheEnvironment
            }
            // That a value is wrong says nothing of how.
            None => return None,
        })
    }
}

impl Trend {
    pub(super) fn of(candidates: &[Candidate]) -> Option<Self> {
        let mut ways: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for one in candidates {
            Way::of(&one.failure)
                .into_iter()
                .for_each(|way| ways.entry(way).or_default().push(one));
        }
        // If it is wrong where no caller is in between, that explains the inner errors too.
        if ways.contains_key(&Way::NoValueIsAnError) {
            let inner = ways.remove(&Way::CallersCatchErrors).unwrap_or_default();
            ways.entry(Way::NoValueIsAnError).or_default().extend(inner);
        }
        let (way, own) = ways.into_iter().max_by_key(|(_, own)| own.len())?;
        let forms = own.iter().map(|one| one.failure.form());
        let problems: Problems = own.iter().filter_map(|one| one.test?.problem).collect();
        let is_spread =
            BTreeSet::from_iter(forms).len() >= FORMS && !(1..PROBLEMS).contains(&problems.len());
        let (count, all) = (own.len(), candidates.len());
        (is_spread && 3 * count >= all).then(|| Self {
            way,
            example: own[0].failure.clone(),
            count,
            all,
        })
    }
}
