//! The parts of an input's text, by bracket matching that puts up with syntax errors, and edits of them.

use std::ops::Range;

use super::{Input, USUAL_NUMBER};
use crate::builtins::Builtin;
use crate::language::Sequel;
use crate::language::feature::Name;
use crate::syntax::{Token, TokenKind, tokenize};

/// The one thing in which two inputs differ.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Change {
    /// The forms before the last one.
    Before,
    Layout,
    /// How the input ends.
    Ending,
    /// The usual test number stands for its own.
    Number,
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

/// Replaces a range of an input's text.
#[derive(Clone)]
pub(in crate::judge) struct Edit {
    pub change: Change,
    pub range: Range<usize>,
    pub text: String,
    /// The ending of the input's own text is given up for the maker's.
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

/// What an input is made from.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Edited {
    pub number: u8,
    pub body: String,
    pub sequel: Sequel,
}

/// `input` after `edits`, which do not overlap.
pub(in crate::judge) fn edited(input: &Input, edits: &[Edit]) -> Edited {
    let mut sorted: Vec<_> = edits.iter().collect();
    sorted.sort_by_key(|edit| edit.range.start);
    let (mut body, mut done) = (String::new(), input.body.start);
    for edit in sorted {
        body.extend([&input.text[done..edit.range.start], &edit.text]);
        done = edit.range.end;
    }
    body += &input.text[done..input.body.end];
    let renumbers = edits.iter().any(|edit| edit.change == Change::Number);
    let goes_on = edits.iter().any(|edit| edit.goes_on);
    Edited {
        number: if renumbers { USUAL_NUMBER } else { input.number },
        body,
        sequel: if goes_on { Sequel::Any } else { input.sequel },
    }
}

/// A datum, or a token that is part of none.
pub(in crate::judge) struct Node {
    pub range: Range<usize>,
    pub children: Vec<Range<usize>>,
    pub kind: TokenKind,
}

impl Node {
    pub fn text<'a>(&self, input: &'a Input) -> &'a str {
        &input.text[self.range.clone()]
    }

    pub fn builtin(&self, input: &Input) -> Option<&'static Builtin> {
        let dialect = input.dialect;
        Builtin::named(self.text(input))
            .filter(|builtin| dialect.rules().evaluates && dialect.includes(builtin.since))
    }
}

pub(in crate::judge) fn tokens(input: &Input) -> Vec<Token> {
    tokenize(&input.text[..input.body.end], input.dialect.rules().edition).split_off(1)
}

/// Each gap around the tokens of the text, and how a person would write it.
pub(in crate::judge) fn gaps(input: &Input) -> Vec<(Range<usize>, &'static str)> {
    let tokens = tokens(input);
    let starts: Vec<_> = input.ours.turns.iter().map(|turn| turn.form.start).collect();
    let first = tokens.first().map_or(input.body.end, |token| token.span.start);
    let gap = |(index, before): (usize, &Token)| {
        let next = tokens.get(index + 1);
        let range = before.span.end()..next.map_or(input.body.end, |token| token.span.start);
        let usual = match (before.kind, next.map(|next| next.kind)) {
            (_, None) if input.sequel == Sequel::None && range.is_empty() => "",
            (_, None) | (TokenKind::OpenString, _) => "\n",
            _ if starts.binary_search(&range.end).is_ok() => "\n",
            (TokenKind::Open | TokenKind::Quote, _) | (_, Some(TokenKind::Close)) => "",
            _ => " ",
        };
        (range, usual)
    };
    [(input.body.start..first, "")].into_iter().chain(tokens.iter().enumerate().map(gap)).collect()
}

/// The data of the text, outer ones first.
pub(in crate::judge) fn nodes(input: &Input) -> Vec<Node> {
    let (mut nodes, mut open): (Vec<Node>, Vec<Node>) = (Vec::new(), Vec::new());
    for token in tokens(input) {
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
