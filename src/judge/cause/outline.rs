//! The parts of a trial's text, by bracket matching that puts up with syntax errors, and edits of them.

use std::ops::Range;

use super::trial::Trial;
use crate::builtins::Builtin;
use crate::language::{Order, Sequel};
use crate::syntax::{Token, TokenKind, tokenize};
use crate::tools::study::Name;

/// The one thing in which two trials differ.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Change {
    /// The forms before the last one.
    Before,
    Layout,
    /// How the input ends.
    Ending,
    /// Another built-in stands for this one.
    Primitive(Name),
    /// Something else stands for this text.
    Argument(String),
    /// The number of items in a list.
    Count,
    /// What stands around an expression.
    Place,
    /// The value is quoted, and not computed.
    Printing,
}

/// Replaces a range of a trial's input.
#[derive(Clone)]
pub(super) struct Edit {
    pub change: Change,
    pub range: Range<usize>,
    pub text: String,
    /// The ending of the trial's own text is given up for the bench's.
    pub goes_on: bool,
}

impl Edit {
    pub fn new(change: Change, range: Range<usize>, text: impl Into<String>) -> Self {
        Self { goes_on: change == Change::Ending, change, range, text: text.into() }
    }

    pub fn overlaps(&self, other: &Self) -> bool {
        self.range.start <= other.range.end && other.range.start <= self.range.end
    }
}

/// The text of `trial` after `edits`, which do not overlap.
pub(super) fn edited(trial: &Trial, edits: &[Edit]) -> (String, Sequel) {
    let mut sorted: Vec<_> = edits.iter().collect();
    sorted.order_by(|edit| edit.range.start);
    let (mut text, mut done) = (String::new(), trial.text.start);
    for edit in sorted {
        text.extend([&trial.input[done..edit.range.start], &edit.text]);
        done = edit.range.end;
    }
    text += &trial.input[done..trial.text.end];
    let goes_on = edits.iter().any(|edit| edit.goes_on);
    (text, if goes_on { Sequel::Any } else { trial.sequel })
}

/// A datum, or a token that is part of none.
pub(super) struct Node {
    pub range: Range<usize>,
    pub children: Vec<Range<usize>>,
    pub kind: TokenKind,
}

impl Node {
    pub fn text<'a>(&self, trial: &'a Trial) -> &'a str {
        &trial.input[self.range.clone()]
    }

    pub fn builtin(&self, trial: &Trial) -> Option<&'static Builtin> {
        let dialect = trial.dialect;
        Builtin::named(self.text(trial))
            .filter(|builtin| dialect.rules().evaluates && dialect.includes(builtin.since))
    }
}

/// Whether the texts are the same but for one inner list, quoted or not.
pub(super) fn differ_in_one_part(one: &Trial, other: &Trial) -> bool {
    let frames = |trial: &Trial| {
        let is_top =
            |node: &Node| trial.ours.turns.iter().any(|turn| turn.form.start == node.range.start);
        let inner = nodes(trial).into_iter().filter(|node| {
            matches!(node.kind, TokenKind::Open | TokenKind::Quote) && !is_top(node)
        });
        let frame = |node: Node| edited(trial, &[Edit::new(Change::Place, node.range, "")]).0;
        inner.map(frame).collect::<Vec<_>>()
    };
    let others = frames(other);
    frames(one).iter().any(|frame| others.contains(frame))
}

/// The name of each `define` in the text.
pub(super) fn defined_names(trial: &Trial) -> Vec<&str> {
    let tokens = tokens(trial).into_iter().filter(|token| token.kind != TokenKind::Open);
    let words: Vec<_> =
        tokens.map(|token| &trial.input[token.span.start..token.span.end()]).collect();
    words.array_windows().filter(|[first, _]| *first == "define").map(|[_, name]| *name).collect()
}

pub(super) fn tokens(trial: &Trial) -> Vec<Token> {
    tokenize(&trial.input[..trial.text.end], trial.dialect.rules().edition).split_off(1)
}

/// Each gap around the tokens of the text, and how a person would write it.
pub(super) fn gaps(trial: &Trial) -> Vec<(Range<usize>, &'static str)> {
    let tokens = tokens(trial);
    let starts: Vec<_> = trial.ours.turns.iter().map(|turn| turn.form.start).collect();
    let first = tokens.first().map_or(trial.text.end, |token| token.span.start);
    let gap = |(index, before): (usize, &Token)| {
        let next = tokens.get(index + 1);
        let range = before.span.end()..next.map_or(trial.text.end, |token| token.span.start);
        let usual = match (before.kind, next.map(|next| next.kind)) {
            (_, None) if trial.sequel == Sequel::None && range.is_empty() => "",
            (_, None) | (TokenKind::OpenString, _) => "\n",
            _ if starts.binary_search(&range.end).is_ok() => "\n",
            (TokenKind::Open | TokenKind::Quote, _) | (_, Some(TokenKind::Close)) => "",
            _ => " ",
        };
        (range, usual)
    };
    [(trial.text.start..first, "")].into_iter().chain(tokens.iter().enumerate().map(gap)).collect()
}

/// The data of the text, outer ones first.
pub(super) fn nodes(trial: &Trial) -> Vec<Node> {
    let (mut nodes, mut open): (Vec<Node>, Vec<Node>) = (Vec::new(), Vec::new());
    for token in tokens(trial) {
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
    nodes.order_by(|node| node.range.start);
    nodes
}
