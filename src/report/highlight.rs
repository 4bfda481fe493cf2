//! What an editor marks in source code. The REPL and the page only choose the colours.

use crate::builtins::Builtin;
use crate::language::Dialect;
use crate::syntax::{Atom, Token, TokenKind};

#[derive(Clone, Copy)]
pub(crate) enum Highlight {
    String,
    OpenString,
    Form,
    Primitive,
    Constant,
}

impl Highlight {
    /// None for a token that stays plain.
    pub fn of(kind: TokenKind, text: &str, dialect: Dialect) -> Option<Self> {
        Some(match kind {
            TokenKind::Atom(Atom::String) => Self::String,
            TokenKind::OpenString => Self::OpenString,
            TokenKind::Atom(Atom::Symbol) => {
                let builtin =
                    Builtin::named(text).filter(|builtin| dialect.includes(builtin.since))?;
                if builtin.form().is_some() { Self::Form } else { Self::Primitive }
            }
            TokenKind::Atom(_) => Self::Constant,
            _ => return None,
        })
    }
}

/// The offsets of each `(` and of the `)` that closes it.
pub(crate) fn parentheses(tokens: &[Token]) -> impl Iterator<Item = [usize; 2]> {
    let mut open = Vec::new();
    tokens.iter().filter_map(move |&Token { kind, span }| match kind {
        TokenKind::Open => {
            open.push(span.start);
            None
        }
        TokenKind::Close => Some([open.pop()?, span.start]),
        _ => None,
    })
}
