//! What the line editor knows of OurScheme, all of it from the real lexer.

use std::borrow::Cow;
use std::cell::Cell;

use rustyline::completion::Completer;
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::{Context, Hinter, Validator};

use super::keys::Shared;
use crate::builtins::Builtin;
use crate::report::Color;
use crate::session::Config;
use crate::syntax::{Atom, Token, TokenKind, tokenize};

/// A longer line is not drawn again for each character, so that a paste takes linear time.
const LONGEST_COLOURED: usize = 160;

#[derive(rustyline::Helper, Hinter, Validator)]
pub(super) struct Helper {
    config: Config,
    keys: Shared,
    /// Off for the last drawing of an entry, which stays on the screen.
    show_partner: Cell<bool>,
}

impl Helper {
    pub fn new(config: &Config, keys: Shared) -> Self {
        Self { config: config.clone(), keys, show_partner: Cell::new(true) }
    }

    fn tokens(&self, text: &str) -> Vec<Token> {
        tokenize(text, self.config.dialect.rules().edition)
    }

    /// The ANSI style of a token.
    fn style(&self, kind: TokenKind, text: &str) -> Option<&'static str> {
        match kind {
            TokenKind::Atom(Atom::String) => Some("32"),
            TokenKind::OpenString => Some("31"),
            TokenKind::Atom(Atom::Symbol) => {
                let builtin = Builtin::named(text)
                    .filter(|builtin| self.config.dialect.includes(builtin.since))?;
                Some(if builtin.form().is_some() { "35" } else { "36" })
            }
            TokenKind::Atom(_) => Some("33"),
            _ => None,
        }
    }
}

impl Completer for Helper {
    type Candidate = String;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &Context,
    ) -> rustyline::Result<(usize, Vec<String>)> {
        Ok(self.keys.lock().candidates(&line[..cursor]))
    }
}

impl Highlighter for Helper {
    fn highlight<'l>(&self, line: &'l str, cursor: usize) -> Cow<'l, str> {
        let color = self.config.color;
        let tokens = self.tokens(line);
        let partner = partner(&tokens, cursor).filter(|_| self.show_partner.get());
        // What lies between tokens is blanks and comments.
        let gap =
            |text: &str| if text.contains(';') { color.paint("2", text) } else { text.to_owned() };
        let (mut painted, mut done) = (String::new(), 0);
        for (index, Token { kind, span }) in tokens.iter().enumerate() {
            let (Some(before), Some(text)) =
                (line.get(done..span.start), line.get(span.start..span.end()))
            else {
                return line.into();
            };
            painted += &gap(before);
            // Reverse video is no colour, so brackets are matched under NO_COLOR too.
            painted += &match self.style(*kind, text) {
                _ if partner == Some(index) => Color::On.paint("7", text),
                Some(style) => color.paint(style, text),
                None => text.to_owned(),
            };
            done = span.end();
        }
        (painted + &gap(&line[done..])).into()
    }

    fn highlight_char(&self, line: &str, _: usize, kind: CmdKind) -> bool {
        self.show_partner.set(kind != CmdKind::ForcedRefresh);
        kind == CmdKind::ForcedRefresh || line.len() <= LONGEST_COLOURED
    }
}

/// The bracket that matches the one just before the cursor, or else the one under it.
fn partner(tokens: &[Token], cursor: usize) -> Option<usize> {
    let (mut opens, mut under) = (Vec::new(), None);
    for (index, token) in tokens.iter().enumerate() {
        match token.kind {
            TokenKind::Open => opens.push(index),
            TokenKind::Close => match opens.pop() {
                Some(open) if token.span.end() == cursor => return Some(open),
                Some(open) if token.span.start == cursor => under = Some(open),
                Some(open) if tokens[open].span.start == cursor => under = Some(index),
                _ => {}
            },
            _ => {}
        }
    }
    under
}
