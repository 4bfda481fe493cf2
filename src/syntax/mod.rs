//! From text to data: the lexer, the grammar and the recovery that `grammar.md` describes.

mod again;
mod datum;
mod error;
mod grammar;
mod lexer;
mod log;
mod openness;
mod reader;
mod token;
mod tokens;
mod unfinished;

pub(crate) use again::{datum_in, tokens_in};
pub(crate) use datum::{Datum, Part, Shape};
pub(crate) use error::{Problem, SyntaxError};
pub(crate) use lexer::tokenize;
pub(crate) use log::{After, Reading};
pub(crate) use openness::Openness;
pub(crate) use reader::{ReadError, Reader};
pub(crate) use token::{Atom, Token, TokenKind};
pub(crate) use unfinished::Unfinished;
