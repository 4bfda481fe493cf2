//! The compiler's own copy of a form, which no program can change.
//!
//! Compiled code keeps this and nothing else of its analysis. Errors find their code and their spans
//! in it, and late code is compiled from it. The nodes lie in one vector, each before its items.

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

/// Whether a program can hold the pairs of some code.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sharing {
    /// It is a top-level form, straight from the reader.
    Private,
    Shared,
}

/// Copies `code` by way of `rows`, and gives the root.
pub(super) fn copy(
    code: Located,
    rows: &mut Vec<Row<Entry>>,
    heap: &mut Heap,
    meter: Meter,
    nesting: usize,
    sharing: Sharing,
) -> Result<Node, Limit> {
    let mut copier = Copier { rows: std::mem::take(rows), meter, nesting };
    copier.code(code, nesting.saturating_mul(LISTS_PER_LEVEL))?;
    let defines =
        copier.rows.get(1).and_then(|head| builtin_of(head.value)?.form()) == Some(Form::Define);
    if sharing == Sharing::Private
        && defines
        && code.value.as_pair().and_then(Pair::origin).is_some()
    {
        drop_origins(&mut copier.rows, heap);
    }
    let tree = heap.table(copier.rows.as_slice().into());
    *rows = copier.rows;
    rows.clear();
    Ok(Node { tree, id: NodeId(0) })
}

/// Gives each list plain pairs. The rows have the spans now, and pairs with spans are three times as large.
fn drop_origins(rows: &mut [Row<Entry>], heap: &mut Heap) {
    for index in (0..rows.len()).rev() {
        if rows[index].data.shape() != Shape::List {
            continue;
        }
        let end = rows[index].data.end() as usize;
        let next = |&item: &usize| Some(rows[item].data.end() as usize).filter(|&next| next < end);
        let items: Few<_> =
            std::iter::successors(Some(index + 1), next).map(|item| rows[item].value).collect();
        rows[index].value = heap.list(&items);
    }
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
        self.rows.push(Row { value, data: Entry::new(span, shape, count + 1) });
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

    /// The datum that this is a copy of. Its pairs may have changed since.
    pub fn value(self) -> Value {
        self.tree[self.id.0 as usize].value
    }

    pub fn span(self) -> Span {
        self.entry().span()
    }

    pub fn located(self) -> Located {
        Located { value: self.value(), span: self.span() }
    }

    pub fn shape(self) -> Shape {
        self.entry().shape()
    }

    pub fn symbol(self) -> Option<Symbol> {
        self.value().as_symbol()
    }

    pub fn builtin(self) -> Option<&'static Builtin> {
        builtin_of(self.value())
    }

    /// The form that this list starts with, by its own name.
    pub fn form(self) -> Option<Form> {
        self.items().next()?.builtin()?.form()
    }

    /// Whether it is a proper list, which may be empty.
    pub(super) fn is_list(self) -> bool {
        self.shape() == Shape::List || self.value().is_nil()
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
