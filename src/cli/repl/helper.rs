//! What the line editor knows of OurScheme, all of it from the real lexer.

use std::borrow::Cow;
use std::cell::Cell;

use rustyline::Context;
use rustyline::completion::Completer;
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::Hinter;
use rustyline::validate::Validator;

use super::keys::Shared;
use crate::report::{Color, Highlight, parentheses};
use crate::session::Config;
use crate::syntax::{Token, tokenize};

/// A longer line is not drawn again for each character, so that a paste takes linear time.
const LONGEST_COLOURED: usize = 160;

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
}

impl rustyline::Helper for Helper {}

impl Validator for Helper {}

impl Hinter for Helper {
    type Hint = String;
}

fn ansi_style(highlight: Highlight) -> &'static str {
    match highlight {
        Highlight::String => "32",
        Highlight::OpenString => "31",
        Highlight::Form => "35",
        Highlight::Primitive => "36",
        Highlight::Constant => "33",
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
        for Token { kind, span } in tokens {
            let (Some(before), Some(text)) =
                (line.get(done..span.start), line.get(span.start..span.end()))
            else {
                return line.into();
            };
            painted += &gap(before);
            // Reverse video is no colour, so parentheses are matched under NO_COLOR too.
            painted += &match Highlight::of(kind, text, self.config.dialect) {
                _ if partner == Some(span.start) => Color::On.paint("7", text),
                Some(highlight) => color.paint(ansi_style(highlight), text),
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

/// The offset of the parenthesis that matches the one just before the cursor, or else the one under it.
fn partner(tokens: &[Token], cursor: usize) -> Option<usize> {
    let mut under = None;
    for [open, close] in parentheses(tokens) {
        if close + 1 == cursor {
            return Some(open);
        } else if close == cursor || open == cursor {
            under = Some(open + close - cursor);
        }
    }
    under
}
