//! The compiler's own copy of a form, which no program can change.
//!
//! Compiled code keeps this and nothing else of its analysis. Errors find their code and their spans
//! in it, and late code is compiled from it. The nodes lie in one vector, each before its items.
//!
//! Each node also points at its datum. The pairs of a definition would take more memory than its code,
//! so its tree forgets them, and makes them anew if an error or late code ever asks.

use std::ops::Range;

use super::MAX_PARTS;
use super::unit::Few;
use crate::builtins::{Builtin, Form};
use crate::heap::load::Located;
use crate::heap::{Heap, Pair, Row, Symbol, Table, Value};
use crate::language::{Limit, Meter, descend};
use crate::source::{SourceId, Span};

/// A node in a vector that may be half full, and its lasting copy.
const BYTES_PER_NODE: usize = 3 * size_of::<Row<Entry>>();

/// The value in a `let` is three lists further in, and no expression is further from its parent.
const LISTS_PER_LEVEL: usize = 3;

/// Stands for the pairs of a list that the tree has let go.
const FORGOTTEN: Value = Value::UNBOUND;

pub(crate) type Tree = Table<Entry>;

/// A node's span, shape and end, in two words: trees are much of the memory that code takes.
#[derive(Clone, Copy)]
pub(crate) struct Entry {
    start: usize,
    length: u32,
    /// From the top: the index after its last item, two bits of shape, and one of the source.
    bits: u32,
}

impl Entry {
    const SHAPES: [Shape; 4] = [Shape::Atom, Shape::List, Shape::Improper, Shape::Quoted];
    const SOURCES: [SourceId; 2] = [SourceId::Program, SourceId::Data];

    #[inline]
    fn new(span: Span, shape: Shape, end: usize) -> Self {
        let bits = (end as u32) << 3 | (shape as u32) << 1 | span.source as u32;
        Self { start: span.start, length: span.len() as u32, bits }
    }

    fn span(self) -> Span {
        let source = Self::SOURCES[self.bits as usize & 1];
        Span::new(source, self.start, self.start + self.length as usize)
    }

    fn shape(self) -> Shape {
        Self::SHAPES[self.bits as usize >> 1 & 0b11]
    }

    fn end(self) -> u32 {
        self.bits >> 3
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Shape {
    Atom,
    /// A proper list of one item or more.
    List,
    /// Pairs that do not end in nil.
    Improper,
    /// A pair after `quote`. It is data, of any size, so it is not copied.
    Quoted,
}

/// A node, for keeping beside its tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct NodeId(u32);

#[derive(Clone, Copy)]
pub(crate) struct Node {
    pub(super) tree: Tree,
    pub id: NodeId,
}

/// Copies `code` by way of `rows`, and gives the root.
pub(super) fn copy(
    code: Located,
    rows: &mut Vec<Row<Entry>>,
    heap: &mut Heap,
    meter: Meter,
    nesting: usize,
) -> Result<Node, Limit> {
    let mut copier = Copier { rows: std::mem::take(rows), meter, nesting };
    copier.code(code, nesting.saturating_mul(LISTS_PER_LEVEL))?;
    let tree = heap.table(copier.rows.as_slice().into());
    *rows = copier.rows;
    rows.clear();
    Ok(Node { tree, id: NodeId(0) })
}

struct Copier<'a> {
    rows: Vec<Row<Entry>>,
    meter: Meter<'a>,
    nesting: usize,
}

impl Copier<'_> {
    #[inline(always)]
    fn code(&mut self, code: Located, levels: usize) -> Result<(), Limit> {
        match code.value.as_pair() {
            None => self.add(code, Shape::Atom),
            Some(first) => descend(move || self.list(code, first, levels)),
        }
    }

    fn list(&mut self, code: Located, first: Pair, levels: usize) -> Result<(), Limit> {
        if !code.value.is_list() {
            return self.add(code, Shape::Improper);
        }
        let levels = levels.checked_sub(1).ok_or(Limit::Nesting(self.nesting))?;
        let quotes = is_quotation(first);
        let index = self.rows.len();
        self.add(code, Shape::List)?;
        for item in code.items() {
            match item.value.as_pair() {
                Some(_) if quotes => self.add(item, Shape::Quoted)?,
                _ => self.code(item, levels)?,
            }
        }
        self.rows[index].data = Entry::new(code.span, Shape::List, self.rows.len());
        self.meter.step(self.rows.len() * BYTES_PER_NODE)
    }

    #[inline(always)]
    fn add(&mut self, Located { value, span }: Located, shape: Shape) -> Result<(), Limit> {
        let count = self.rows.len();
        if count == self.rows.capacity() {
            self.grow()?;
        }
        self.rows.push(Row::new(value, Entry::new(span, shape, count + 1)));
        Ok(())
    }

    /// Code that shares structure can have far more nodes than it has pairs.
    #[cold]
    fn grow(&mut self) -> Result<(), Limit> {
        let count = self.rows.len();
        if count == MAX_PARTS {
            return Err(Limit::CodeSize(MAX_PARTS));
        }
        self.meter.step(count * BYTES_PER_NODE)?;
        self.rows.reserve_exact(count.max(64).min(MAX_PARTS - count));
        Ok(())
    }
}

/// Whether the list that starts at `first` is `(quote datum)`.
pub(crate) fn is_quotation(first: Pair) -> bool {
    builtin_of(first.car()).and_then(Builtin::form) == Some(Form::Quote)
        && first.cdr().as_pair().is_some_and(|second| second.cdr().is_nil())
}

/// The built-in that `code` names or is.
pub(crate) fn builtin_of(code: Value) -> Option<&'static Builtin> {
    code.as_symbol().and_then(Symbol::builtin).or(code.as_builtin()).map(Builtin::of)
}

impl Node {
    fn entry(self) -> Entry {
        self.tree[self.id.0 as usize].data
    }

    /// Another node of the same tree.
    pub(super) fn at(self, id: NodeId) -> Self {
        Self { id, ..self }
    }

    fn datum(self) -> Value {
        self.tree[self.id.0 as usize].value()
    }

    /// The datum that this is a copy of. Its pairs may have changed since.
    pub fn value(self) -> Value {
        debug_assert!(self.datum() != FORGOTTEN, "the lists must be restored first");
        self.datum()
    }

    fn lists(self) -> impl DoubleEndedIterator<Item = Self> {
        let nodes = (0..self.tree.len() as u32).map(move |index| self.at(NodeId(index)));
        nodes.filter(|node| node.shape() == Shape::List)
    }

    /// Lets the pairs of the whole tree die. No program may hold them.
    pub fn forget_lists(self, heap: &mut Heap) {
        self.lists().for_each(|list| heap.set_row(self.tree, list.id.0 as usize, FORGOTTEN));
    }

    /// Gives the whole tree pairs again, once, so that late code that quotes them finds the same each time.
    pub fn restored(self, heap: &mut Heap) -> Self {
        if self.at(NodeId(0)).datum() == FORGOTTEN {
            for list in self.lists().rev() {
                let items: Few<_> = list.items().map(Self::value).collect();
                let value = heap.list(&items);
                heap.set_row(self.tree, list.id.0 as usize, value);
            }
        }
        self
    }

    /// The first item of a list or a pair; else the datum itself. It is given only if it is a symbol.
    pub fn head_symbol(self) -> Option<Symbol> {
        let head = || self.datum().as_pair().map_or(self.datum(), Pair::car);
        self.items().next().map_or_else(head, Self::datum).as_symbol()
    }

    pub fn span(self) -> Span {
        self.entry().span()
    }

    pub fn located(self, heap: &mut Heap) -> Located {
        Located { value: self.restored(heap).value(), span: self.span() }
    }

    pub fn shape(self) -> Shape {
        self.entry().shape()
    }

    pub fn symbol(self) -> Option<Symbol> {
        self.datum().as_symbol()
    }

    pub fn builtin(self) -> Option<&'static Builtin> {
        builtin_of(self.datum())
    }

    /// The form that this list starts with, by its own name.
    pub fn form(self) -> Option<Form> {
        self.items().next()?.builtin()?.form()
    }

    /// Whether it is a proper list, which may be empty.
    pub(super) fn is_list(self) -> bool {
        self.shape() == Shape::List || self.datum().is_nil()
    }

    /// The items of a list; none for any other node.
    pub fn items(self) -> impl Iterator<Item = Self> + Clone {
        let Range { mut start, end } = self.inside();
        std::iter::from_fn(move || {
            let item = (start < end).then(|| self.at(NodeId(start)))?;
            start = item.entry().end();
            Some(item)
        })
    }

    pub(super) fn list(self) -> Few<Self> {
        let mut items = Few::new();
        self.items().for_each(|item| items.push(item));
        items
    }

    /// This node and all that are in it, at any depth.
    pub(super) fn subtree(self) -> impl Iterator<Item = Self> {
        (self.id.0..self.inside().end).map(move |index| self.at(NodeId(index)))
    }

    fn inside(self) -> Range<u32> {
        self.id.0 + 1..self.entry().end()
    }
}
