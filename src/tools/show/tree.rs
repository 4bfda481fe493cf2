//! Each S-expression as a binary tree of cons cells.

use std::io;

use super::{Place, brief, start};
use crate::error::Error;
use crate::heap::load::{self, Origins};
use crate::heap::{Heap, Value, View};
use crate::session::{Config, is_exit};
use crate::source::readable;
use crate::syntax::{Atom, ReadError};

/// The most cons cells of one tree, items of one list, and lists within lists, that are shown.
const CELLS: usize = 300;
const ITEMS: usize = 50;
const LEVELS: usize = 20;

pub(crate) struct Expression {
    pub place: Place,
    /// Its tree, or the prescribed line of its syntax error.
    pub tree: Result<Tree, String>,
}

pub(crate) struct Tree {
    /// The S-expression on one line.
    pub text: String,
    /// The root is first, and a cell comes before its two parts.
    pub nodes: Vec<Node>,
}

pub(crate) enum Node {
    /// The indices of its parts.
    Cons {
        car: usize,
        cdr: usize,
    },
    Atom {
        kind: Atom,
        text: String,
    },
    /// A list, or the rest of one, that is left out. It has this many items.
    Abridged(usize),
}

/// Gives `show` each S-expression as soon as it is read.
pub(crate) fn trees(
    config: &Config,
    input: &[u8],
    show: &mut dyn FnMut(Expression) -> io::Result<()>,
) -> io::Result<()> {
    let (mut interpreter, _) = start(config, input, io::sink())?;
    loop {
        interpreter.tidy();
        let (reader, output, heap) = interpreter.reading();
        let read = load::read(reader, output, heap, Origins::Skip);
        let place = Place::of(reader.last_read(), reader.source());
        let (tree, is_last) = match read {
            Ok(form) => (Ok(Tree::of(form.value, heap)), is_exit(form.value)),
            Err(ReadError::Syntax(error)) => match Error::syntax(error, config.dialect) {
                error if error.is_clean_end() => return Ok(()),
                error => (Err(readable(&error.line()).into_owned()), error.is_end_of_input()),
            },
            Err(ReadError::Interrupted) => return Ok(()),
            Err(ReadError::Io(error)) => return Err(error),
        };
        show(Expression { place, tree })?;
        if is_last {
            return Ok(());
        }
    }
}

impl Tree {
    fn of(value: Value, heap: &Heap) -> Self {
        let mut tree = Self { text: brief(value, heap), nodes: Vec::new() };
        tree.add(value, heap, 0, 0);
        tree
    }

    /// `value` stands `level` lists deep, after `items` items of its list.
    fn add(&mut self, value: Value, heap: &Heap, level: usize, items: usize) -> usize {
        let index = self.nodes.len();
        let kind = match value.view() {
            View::Pair(pair) => {
                self.nodes.push(Node::Abridged(0));
                self.nodes[index] = if index >= 2 * CELLS || level == LEVELS || items == ITEMS {
                    Node::Abridged(value.pairs().count())
                } else {
                    Node::Cons {
                        car: self.add(pair.car(), heap, level + 1, 0),
                        cdr: self.add(pair.cdr(), heap, level, items + 1),
                    }
                };
                return index;
            }
            View::Int(_) | View::Big(_) => Atom::Integer,
            View::Float(_) => Atom::Float,
            View::Text(_) => Atom::String,
            View::Nil => Atom::Nil,
            View::True => Atom::True,
            _ => Atom::Symbol,
        };
        self.nodes.push(Node::Atom { kind, text: brief(value, heap) });
        index
    }
}
