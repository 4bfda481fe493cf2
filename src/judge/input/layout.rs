//! The same tokens, spread over lines and comments in different ways.

use fastrand::Rng;

use crate::language::Edition;
use crate::syntax::{TokenKind, tokenize};

const GAPS: &[&str] =
    &[" ", " ", " ", " ", " ", "   ", "\n", "\n    ", " ; (a comment\n", " ;\"\n\n  ", "\t"];
const ENDS: &[&str] = &[
    "\n",
    "\n",
    "\n",
    "\n",
    "\n",
    "\n\n",
    "   \n",
    " ; done )\n",
    "\n; a line of its own\n  ",
    " ",
    "  ",
];

/// `text`, often as it is, and something to end it.
pub(super) fn vary(text: &str, edition: Edition, random: &mut Rng) -> String {
    let tokens = tokenize(text, edition);
    // A pattern that has its own layout is about that layout.
    let fixed = text.contains([';', '\n'])
        || tokens.iter().any(|token| token.kind == TokenKind::OpenString);
    if fixed {
        return format!("{text}\n");
    }
    let mut varied = String::new();
    let style = random.u8(0..6);
    let mut done = 0;
    for token in tokens {
        let gap = &text[done..token.span.start];
        let beside_bracket = matches!(token.kind, TokenKind::Open | TokenKind::Close)
            || varied.ends_with(['(', ')']);
        varied += match style {
            0 if !gap.is_empty() || beside_bracket => GAPS[random.usize(..GAPS.len())],
            1 if beside_bracket => "",
            _ => gap,
        };
        done = token.span.end();
        varied += &text[token.span.start..done];
    }
    varied + ENDS[random.usize(..ENDS.len())]
}
