//! Makes a failing session small: first by whole forms, then inside them.

use std::ops::Range;

use super::{TEST_NUMBER, Trial};
use crate::syntax::{Atom, TokenKind, tokenize};

/// Replace this part of the input by that text.
type Edit = (Range<usize>, String);

/// The smallest fair trial that was found for which `fails` holds, as it does for `trial`.
pub(crate) fn shrink<E>(
    mut trial: Trial,
    mut fails: impl FnMut(&Trial) -> Result<bool, E>,
) -> Result<Trial, E> {
    loop {
        let before = trial.input.clone();
        let mut run = trial.forms.len().next_power_of_two();
        while run > 0 {
            trial = improve(trial, |trial| without_forms(trial, run), &mut fails)?;
            run /= 2;
        }
        trial = improve(trial, simpler_parts, &mut fails)?;
        trial = improve(trial, plainer_gaps, &mut fails)?;
        if trial.input == before {
            return Ok(trial);
        }
    }
}

/// Tries each edit once, and keeps those that leave the trial fair and failing.
fn improve<E>(
    mut trial: Trial,
    edits: impl Fn(&Trial) -> Vec<Edit>,
    fails: &mut impl FnMut(&Trial) -> Result<bool, E>,
) -> Result<Trial, E> {
    let mut pending = edits(&trial);
    let mut tried = 0;
    while let Some((range, text)) = pending.get(tried) {
        let mut input = trial.input.clone();
        input.replace_range(range.clone(), text);
        match Trial::new(input, trial.dialect) {
            Ok(smaller) if fails(&smaller)? => {
                trial = smaller;
                pending = edits(&trial);
            }
            _ => tried += 1,
        }
    }
    Ok(trial)
}

fn without_forms(trial: &Trial, run: usize) -> Vec<Edit> {
    let starts: Vec<_> =
        trial.forms.iter().copied().step_by(run).chain([trial.input.len()]).collect();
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
    let mut edits = Vec::new();
    for (index, before) in tokens.iter().enumerate() {
        let next = tokens.get(index + 1);
        let end = next.map_or(trial.input.len(), |token| token.span.start);
        let range = before.span.end().max(TEST_NUMBER.len())..end;
        let tight = index == 0
            || matches!(before.kind, TokenKind::Open | TokenKind::Quote)
            || next.is_some_and(|token| token.kind == TokenKind::Close);
        let usual = match () {
            () if index > 0 && (next.is_none() || trial.forms.contains(&end)) => "\n",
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
