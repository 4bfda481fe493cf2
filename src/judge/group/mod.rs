//! Groups the failures that have one cause, by one key: the kind of difference, and what it needs.

pub(super) mod guess;
#[cfg(test)]
mod tests;

use rustc_hash::FxHashSet;

use super::compare::DifferenceKind;
use super::explain::{Conditions, Examples, Explanation, Needs, Observations, Prerequisite};
use super::failure::{Failure, FailureId};
use super::input::Input;
use super::thresholds::MOSTLY;
use crate::language::Rule;
use crate::language::feature::{Feature, Name};

#[derive(Default)]
pub(super) struct Groups(pub Vec<Group>);

#[derive(Default)]
pub(super) struct Group {
    pub explanations: Vec<Explanation>,
    keys: Vec<Key>,
    /// The failures that shrank to one of the explanations. They are kept so that their ids stay theirs.
    members: Vec<Failure>,
    ids: FxHashSet<FailureId>,
    /// The kinds of those that showed only after the rest of their sessions.
    in_context: Vec<DifferenceKind>,
    /// The built-ins that the program does not have at all.
    missing: Vec<Name>,
}

struct Key {
    kind: DifferenceKind,
    /// What the needs were chosen from, to choose them again when there is more evidence.
    conditions: Conditions,
    needs: Needs,
}

impl Key {
    fn matches(&self, failure: &Failure) -> bool {
        match failure.kind() {
            kind if kind.is_plain() => kind.is_like(&self.kind),
            // An answer of a long session meets many conditions by chance.
            _ if !failure.input().is_small() => self.foretells(failure),
            kind => {
                kind.is_like(&self.kind) && self.needs.conditions.is_within(failure.conditions())
            }
        }
    }

    /// Whether `failure` meets needs that are sure to fail, if not always with the same difference.
    fn foretells(&self, failure: &Failure) -> bool {
        let is_wrong = |kind: &DifferenceKind| kind.is_deep() && *kind != DifferenceKind::Breakdown;
        (failure.kind().is_like(&self.kind) || (is_wrong(failure.kind()) && is_wrong(&self.kind)))
            && self.needs.is_sure()
            && self.needs.conditions.is_within(failure.conditions())
    }
}

impl Group {
    fn has(&self, failure: &Failure) -> bool {
        self.ids.contains(&failure.id())
            || self.keys.iter().any(|key| key.matches(failure))
            || self.waits(failure)
            || (self.ends_session(failure.input()) && !failure.run.is_whole())
    }

    /// Whether its fault is sure to end a session that is as long as `input`.
    fn ends_session(&self, input: &Input) -> bool {
        self.explanations.iter().any(|Explanation { failure, prerequisite, .. }| {
            *prerequisite == Prerequisite::Amount
                && !failure.run.is_whole()
                && input.ours.turns.len() >= failure.input().ours.turns.len()
        })
    }

    /// Whether `failure` has a name that is missing, so that nothing else can be learnt from it yet.
    fn waits(&self, failure: &Failure) -> bool {
        let mentions = |&name: &Name| failure.conditions().has(Feature::Mentions(name));
        failure.difference.is_deep() && self.missing.iter().any(mentions)
    }

    pub fn failures(&self) -> impl Iterator<Item = &Failure> {
        self.explanations.iter().map(|one| &one.failure).chain(&self.members)
    }

    /// Whether the smallest form of another failure is one of its own, or a consequence of one.
    fn covers(&self, other: &Explanation, observations: &Observations) -> bool {
        self.has_cause_of(other, observations) || self.may_lead_to(other)
    }

    /// Whether the evidence and the twins both speak for one cause.
    fn has_cause_of(&self, other: &Explanation, observations: &Observations) -> bool {
        let own = |holds: &dyn Fn(&Explanation) -> bool| self.explanations.iter().any(holds);
        let is_breakdown = |one: &Explanation| one.failure.difference.is_breakdown();
        if other.prerequisite != Prerequisite::Little {
            return own(&|one| {
                one.prerequisite != Prerequisite::Little && is_breakdown(one) == is_breakdown(other)
            });
        }
        let inputs = |one: &'_ Explanation| {
            let failures = one.failing.iter().map(|(_, failure)| failure).chain([&one.failure]);
            failures.map(|failure| failure.input().text.clone()).collect::<FxHashSet<_>>()
        };
        let theirs = inputs(other);
        let is_neighbour = |one: &Explanation| {
            one.failure.kind().is_like(other.failure.kind()) && !inputs(one).is_disjoint(&theirs)
        };
        let is_met = |key: &Key| {
            key.matches(&other.failure)
                && (key.kind.is_plain() || !other.passes_with(&key.needs.conditions))
        };
        self.keys.iter().any(is_met)
            || own(&is_neighbour)
            || own(&|one| {
                one.prerequisite == Prerequisite::Little && share_needs(one, other, observations)
            })
    }

    /// Whether its fault could account for `other`, though nothing shows that it does.
    fn may_lead_to(&self, other: &Explanation) -> bool {
        // Where an answer is mostly wrong altogether, a difference on its surface is the same fault.
        let is_beneath = |key: &Key| {
            let kind = other.failure.kind();
            key.kind.is_deep()
                && !kind.is_deep()
                && !key.kind.is_plain()
                && (key.needs.is_sure() || !kind.is_plain())
                && key.needs.conditions.is_within(other.failure.conditions())
        };
        other.prerequisite == Prerequisite::Little
            && (self.has(&other.failure) || self.keys.iter().any(is_beneath))
    }

    fn absorb(&mut self, other: Self) {
        self.explanations.extend(other.explanations);
        self.keys.extend(other.keys);
        self.members.extend(other.members);
        self.ids.extend(other.ids);
        self.in_context.extend(other.in_context);
        self.missing.extend(other.missing);
    }

    fn learn(
        &mut self,
        kind: &DifferenceKind,
        conditions: Conditions,
        observations: &Observations,
        claimed: &Examples,
    ) {
        let needs = observations.needs(&conditions, kind, claimed);
        if kind.is_plain() || needs.share() >= MOSTLY {
            self.keys.push(Key { kind: kind.clone(), conditions, needs });
        }
    }
}

/// Whether all that two failures have in common is enough to fail. This is their least general
/// generalisation, which many right answers meet if the two have different causes.
fn share_needs(one: &Explanation, other: &Explanation, observations: &Observations) -> bool {
    let [own, theirs] = [one, other].map(|explanation| explanation.failure.kind());
    let shared = one.failure.conditions().shared_with(other.failure.conditions());
    let are_comparable = match (own, theirs) {
        _ if own.is_like(theirs) => true,
        // Built-ins that each get one error wrong in their own way have code of their own for it.
        (DifferenceKind::Content([Some(own), _]), DifferenceKind::Content([Some(theirs), _]))
            if own == theirs =>
        {
            shared.has_call() || !one.failure.conditions().has_call()
        }
        // Each error is raised by code of its own. One that is raised rightly has in common with another
        // only how a value is shown.
        (DifferenceKind::Content([Some(_), _]), DifferenceKind::Content([Some(_), _]))
            if own.is_of_detail() || theirs.is_of_detail() =>
        {
            observations.weigh(Conditions::of_rule(Rule::ErrorValueLayout), own).is_sure()
        }
        _ => own.is_deep(),
    };
    let kind = if *own == DifferenceKind::Breakdown { theirs } else { own };
    // Where one fault spoils most answers, any conditions seem sure, and only a twin says otherwise.
    are_comparable
        && observations.weigh(shared.clone(), kind).is_sure()
        && !(one.passes_with(&shared) || other.passes_with(&shared))
}

impl Groups {
    /// The index of the group that `failure` belongs to.
    pub fn find(&self, failure: &Failure) -> Option<usize> {
        let id = failure.id();
        let by_key = |holds: &dyn Fn(&Key) -> bool| {
            self.0.iter().position(|group| group.keys.iter().any(holds))
        };
        (self.0.iter().position(|group| group.ids.contains(&id)))
            .or_else(|| by_key(&|key| key.kind.is_like(failure.kind()) && key.matches(failure)))
            .or_else(|| self.0.iter().position(|group| group.has(failure)))
    }

    /// Keeps `failure` in its group if it is about a name, so that the finding can list them all.
    pub fn note_name(&mut self, failure: &Failure) {
        let Some((name, index)) =
            failure.kind().name().and_then(|name| Some((name, self.find(failure)?)))
        else {
            return;
        };
        let is_called = !failure.conditions().has(Feature::Names(name));
        if matches!(failure.kind(), DifferenceKind::UnknownName(_))
            && is_called
            && !self.0[index].missing.contains(&name)
        {
            self.0[index].missing.push(name);
        }
        if self.0[index].failures().all(|other| other.kind() != failure.kind()) {
            self.add_member(index, failure);
        }
    }

    /// The same for a failure that is known not to show by itself.
    pub fn find_in_context(&self, failure: &Failure) -> Option<usize> {
        self.0.iter().position(|group| group.in_context.contains(failure.kind()))
    }

    /// The group that has already explained this very input.
    pub fn find_explained(&self, failure: &Failure) -> Option<usize> {
        let is_same = |one: &Explanation| {
            one.failure.input().text == failure.input().text && one.failure.kind() == failure.kind()
        };
        self.0.iter().position(|group| group.explanations.iter().any(is_same))
    }

    /// Whether an input with `conditions` is sure to crash or hang, or with `DifferenceKind::is_deep` to be wrong.
    pub fn is_sure(
        &self,
        conditions: impl Fn() -> Conditions,
        is_meant: impl Fn(&DifferenceKind) -> bool,
    ) -> bool {
        let keys = self.0.iter().flat_map(|group| &group.keys);
        let mut keys = keys.filter(|key| is_meant(&key.kind) && key.needs.is_sure()).peekable();
        let conditions = keys.peek().map(|_| conditions()).unwrap_or_default();
        keys.any(|key| key.needs.conditions.is_within(&conditions))
    }

    pub fn would_break(&self, input: &Input) -> bool {
        self.is_too_long(input)
            || self.is_sure(
                || Conditions::of(&input.features),
                |kind| *kind == DifferenceKind::Breakdown,
            )
    }

    /// Whether the program is known not to survive a session as long as `input`.
    pub fn is_too_long(&self, input: &Input) -> bool {
        self.0.iter().any(|group| group.ends_session(input))
    }

    /// The wrong examples that the groups before `count` account for.
    fn claimed(groups: &[Group], observations: &Observations) -> Examples {
        let mut claimed = Examples::new();
        for key in groups
            .iter()
            .flat_map(|group| &group.keys)
            .filter(|key| key.needs.is_sure() && key.kind.is_deep())
        {
            claimed.union_with(&observations.covered(&key.needs.conditions, &key.kind));
        }
        claimed
    }

    /// Adds an explanation to the groups that have its cause, which it joins, or else to one that may
    /// lead to it, or else as a new one. An input can meet two faults, so a consequence joins no groups.
    pub fn add(&mut self, explanation: Explanation, observations: &Observations) -> usize {
        let mut new = Group::default();
        let has_cause = |group: &Group| group.has_cause_of(&explanation, observations);
        let first = (self.0.iter().position(has_cause))
            .or_else(|| self.0.iter().position(|group| group.may_lead_to(&explanation)));
        first.inspect(|&index| new.absorb(self.0.remove(index)));
        self.0.extract_if(.., |group| has_cause(group)).for_each(|group| new.absorb(group));
        let claimed = Self::claimed(&self.0, observations);
        let Explanation { failure, failing, .. } = &explanation;
        for one in [failure].into_iter().chain(failing.iter().map(|(_, other)| other)) {
            if (explanation.prerequisite == Prerequisite::Little || one.kind().is_plain())
                && !new.keys.iter().any(|key| key.matches(one))
            {
                new.learn(one.kind(), one.conditions().clone(), observations, &claimed);
            }
        }
        new.explanations.push(explanation);
        let covered: Vec<_> = self
            .0
            .extract_if(.., |old| old.explanations.iter().all(|one| new.covers(one, observations)))
            .collect();
        covered.into_iter().for_each(|old| new.absorb(old));
        let index = first.unwrap_or(usize::MAX).min(self.0.len());
        self.0.insert(index, new);
        index
    }

    /// Makes `failure` a member of the group at `index`, since it shrank to `smallest`.
    pub fn join(
        &mut self,
        index: usize,
        failure: &Failure,
        smallest: &Failure,
        observations: &Observations,
    ) {
        if failure.input().is_small() && !self.0[index].has(failure) {
            let claimed = Self::claimed(&self.0[..index], observations);
            let conditions = failure.conditions().shared_with(smallest.conditions());
            self.0[index].learn(failure.kind(), conditions, observations, &claimed);
        }
        self.add_member(index, failure);
    }

    pub fn add_member(&mut self, index: usize, failure: &Failure) {
        if self.0[index].ids.insert(failure.id()) {
            self.0[index].members.push(failure.clone());
        }
    }

    /// Makes each of `failures` a member of its group, which it then keeps if the needs change.
    pub fn adopt<'a>(&mut self, failures: impl Iterator<Item = &'a Failure>) {
        for failure in failures {
            self.find(failure).inspect(|&index| self.add_member(index, failure));
        }
    }

    pub fn add_in_context(&mut self, index: usize, failure: &Failure) {
        self.0[index].in_context.push(failure.kind().clone());
    }

    /// Joins the groups that break one rule, if most answers that depend on it are wrong. Where most
    /// are right, each group may be a mistake of its own.
    pub fn merge(&mut self, rule_of: impl Fn(&Group) -> Option<Rule>, observations: &Observations) {
        let mut merged: Vec<(Option<Rule>, Group)> = Vec::new();
        for group in std::mem::take(&mut self.0) {
            let kind = group.explanations[0].failure.kind();
            let rule = rule_of(&group).filter(|&rule| {
                observations.weigh(Conditions::of_rule(rule), kind).share() >= MOSTLY
            });
            match merged.iter_mut().find(|(other, _)| rule.is_some() && *other == rule) {
                Some((_, first)) => first.absorb(group),
                None => merged.push((rule, group)),
            }
        }
        self.0 = merged.into_iter().map(|(_, group)| group).collect();
    }

    /// Chooses all needs again, from the evidence as it is now.
    pub fn review(&mut self, observations: &Observations) {
        for index in 0..self.0.len() {
            let claimed = Self::claimed(&self.0[..index], observations);
            for key in &mut self.0[index].keys {
                key.needs = observations.needs(&key.conditions, &key.kind, &claimed);
            }
            self.0[index].keys.retain(|key| key.kind.is_plain() || key.needs.share() >= MOSTLY);
        }
    }
}
