//! Makes a failing session small: first by whole forms, then inside them.

use std::io;
use std::ops::Range;

use rustc_hash::FxHashSet;

use super::subject::Runner;
use super::{Finding, Patience, Run, Shrinking, TEST_NUMBER, Time, Trial};
use crate::judge::Symptom;
use crate::language::RuleSet;
use crate::syntax::{Atom, TokenKind, tokenize};

/// Replace this part of the input by that text.
type Edit = (Range<usize>, String);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Effort {
    /// Only drop whole forms, and keep to the finding's rule.
    Forms,
    Parts,
}

struct Shrinker<'a, 'b> {
    finding: Finding,
    effort: Effort,
    /// A smaller session may not depend on these.
    unwanted: RuleSet,
    /// A symptom that one of these could explain is another finding.
    others: RuleSet,
    tried: FxHashSet<String>,
    runner: &'a mut Runner<'b>,
}

/// The smallest session that was found to go wrong as that of `finding` does.
pub(super) fn shrink(
    finding: Finding,
    effort: Effort,
    unwanted: RuleSet,
    others: RuleSet,
    runner: &mut Runner,
) -> io::Result<Finding> {
    let others = others - finding.symptom.suspects;
    let mut shrinker =
        Shrinker { finding, effort, unwanted, others, tried: FxHashSet::default(), runner };
    shrinker.improve(cuts_around_the_answer)?;
    loop {
        let before = shrinker.finding.run.trial.input.clone();
        let mut count = shrinker.finding.run.trial.forms().len().next_power_of_two();
        while count > 0 {
            shrinker.improve(|finding| without_forms(&finding.run.trial, count))?;
            count /= 2;
        }
        if effort == Effort::Parts {
            shrinker.improve(|finding| simpler_parts(&finding.run.trial))?;
            shrinker.improve(|finding| plainer_gaps(&finding.run.trial))?;
        }
        if shrinker.finding.run.trial.input == before {
            return Ok(shrinker.finding);
        }
    }
}

impl Shrinker<'_, '_> {
    /// Tries each edit once, and keeps those after which the session is fair and still goes wrong.
    fn improve(&mut self, edits: impl Fn(&Finding) -> Vec<Edit>) -> io::Result<()> {
        let (mut pending, mut next) = (edits(&self.finding), 0);
        while next < pending.len() {
            if self.runner.subject.time() == Time::Out {
                self.finding.shrinking = Shrinking::OutOfTime;
                break;
            }
            let width = self.runner.subject.width();
            let candidates = pending
                .iter()
                .enumerate()
                .skip(next)
                .filter_map(|(index, edit)| Some((index, self.edited(edit)?)));
            let (indices, trials): (Vec<_>, Vec<_>) = candidates.take(width).unzip();
            next = indices.last().map_or(pending.len(), |last| last + 1);
            for (index, run) in indices.into_iter().zip(self.runner.run(trials, Patience::Brief)?) {
                self.tried.extend(run.as_ref().map(|run| run.trial.input.clone()));
                if let Some(smaller) = run.and_then(|run| self.same_fault(&run)) {
                    (pending, next) = (edits(&smaller), index);
                    self.finding = smaller;
                    break;
                }
            }
        }
        Ok(())
    }

    fn edited(&self, (range, text): &Edit) -> Option<Trial> {
        let trial = &self.finding.run.trial;
        let mut input = trial.input.clone();
        input.replace_range(range.clone(), text);
        if input == trial.input || self.tried.contains(&input) {
            return None;
        }
        let needed = self
            .finding
            .rule
            .filter(|rule| self.effort == Effort::Forms && !rule.is_of_every_session());
        Some(Trial::new(input, trial.dialect)).filter(|trial| {
            trial.is_fair(self.unwanted)
                && !trial.forms().is_empty()
                && needed.is_none_or(|rule| trial.ours.rules().contains(rule))
        })
    }

    fn same_fault(&self, run: &Run) -> Option<Finding> {
        let Finding { rule, symptom, .. } = &self.finding;
        let has_rule = |other: &Symptom| rule.is_some_and(|rule| other.suspects.contains(rule));
        let is_same = |other: &Symptom| {
            let alike = other.signature == symptom.signature
                || (self.effort == Effort::Parts
                    && other.is_deep()
                    && symptom.is_deep()
                    && !other.is_breakdown()
                    && !symptom.is_breakdown());
            alike
                && (other.suspects & self.others).is_empty()
                && (self.effort == Effort::Parts || has_rule(other))
        };
        let smaller = Finding::in_run(run, is_same)
            .filter(|_| run.attempt.ending.failure() == self.finding.verdict())?;
        Some(if has_rule(&smaller.symptom) { Finding { rule: *rule, ..smaller } } else { smaller })
    }
}

/// All after the wrong answer's form dropped, and then all before it.
fn cuts_around_the_answer(finding: &Finding) -> Vec<Edit> {
    let (trial, Some(turn)) = (&finding.run.trial, finding.mark.turn) else { return Vec::new() };
    let next = trial.ours.turns.get(turn + 1).map_or(trial.input.len(), |next| next.form.start);
    let after = next.min(trial.input.len())..trial.input.len();
    let before = TEST_NUMBER.len()
        ..trial.ours.turns[turn].form.start.clamp(TEST_NUMBER.len(), trial.input.len());
    vec![(after, String::new()), (before, String::new())]
}

fn without_forms(trial: &Trial, count: usize) -> Vec<Edit> {
    let starts: Vec<_> =
        trial.forms().into_iter().step_by(count).chain([trial.input.len()]).collect();
    starts.windows(2).map(|two| (two[0]..two[1], String::new())).collect()
}

/// A datum, or a token that is part of none.
struct Node {
    range: Range<usize>,
    children: Vec<Range<usize>>,
    kind: TokenKind,
}

/// The data of the input, outer ones first, by bracket matching that puts up with syntax errors.
fn nodes(trial: &Trial) -> Vec<Node> {
    let (mut nodes, mut open): (Vec<Node>, Vec<Node>) = (Vec::new(), Vec::new());
    for token in tokenize(&trial.input, trial.dialect.rules().edition).into_iter().skip(1) {
        let mut node = Node {
            range: token.span.start..token.span.end(),
            children: Vec::new(),
            kind: token.kind,
        };
        match token.kind {
            TokenKind::Open | TokenKind::Quote => {
                open.push(node);
                continue;
            }
            TokenKind::Close => {
                if let Some(list) = open.pop() {
                    node = Node { range: list.range.start..node.range.end, ..list };
                }
            }
            _ => {}
        }
        while let Some(quote) = open.pop_if(|outer| outer.kind == TokenKind::Quote) {
            let quoted = Node {
                range: quote.range.start..node.range.end,
                children: vec![node.range.clone()],
                ..quote
            };
            nodes.push(std::mem::replace(&mut node, quoted));
        }
        if let Some(outer) = open.last_mut() {
            outer.children.push(node.range.clone());
        }
        nodes.push(node);
    }
    nodes.extend(open);
    nodes.sort_by_key(|node| node.range.start);
    nodes
}

/// Each datum dropped, or replaced by one of its parts or by the plainest of its kind.
fn simpler_parts(trial: &Trial) -> Vec<Edit> {
    let mut edits = Vec::new();
    for Node { range, children, kind } in nodes(trial) {
        let plain: &[&str] = match kind {
            TokenKind::Atom(Atom::String) => &["", "1", "\"a\""],
            TokenKind::OpenString => &["", "\"a"],
            TokenKind::Atom(Atom::Float) => &["", "1", "1.5"],
            TokenKind::Open | TokenKind::Quote => {
                &["", "1", "2", "nil", "#t", "1.5", "\"a\"", "'(1)"]
            }
            _ => &["", "1"],
        };
        let parts = children.into_iter().map(|child| &trial.input[child]);
        let shorter = plain.iter().copied().chain(parts).filter(|text| text.len() < range.len());
        edits.extend(shorter.map(|text| (range.clone(), text.to_owned())));
    }
    edits
}

/// Each gap between tokens as a person would write it, or else shorter.
fn plainer_gaps(trial: &Trial) -> Vec<Edit> {
    let tokens = tokenize(&trial.input, trial.dialect.rules().edition);
    let (mut edits, forms) = (Vec::new(), trial.forms());
    for (index, before) in tokens.iter().enumerate() {
        let next = tokens.get(index + 1);
        let end = next.map_or(trial.input.len(), |token| token.span.start);
        let range = before.span.end().max(TEST_NUMBER.len())..end;
        let tight = index == 0
            || matches!(before.kind, TokenKind::Open | TokenKind::Quote)
            || next.is_some_and(|token| token.kind == TokenKind::Close);
        let usual = match () {
            () if index > 0 && (next.is_none() || forms.contains(&end)) => "\n",
            () if tight => "",
            () => " ",
        };
        let gap = &trial.input[range.clone()];
        if gap != usual {
            let shorter =
                [" ", "\n", "\n\n", " ;\n"].into_iter().filter(|text| text.len() < gap.len());
            edits.extend(
                [usual].into_iter().chain(shorter).map(|text| (range.clone(), text.to_owned())),
            );
        }
    }
    edits
}
