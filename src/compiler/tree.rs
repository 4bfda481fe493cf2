//! The compiler's own copy of a form, which no program can change.
//!
//! Compiled code keeps this and nothing else of its analysis. Errors find their code and their spans
//! in it, and late code is compiled from it. The nodes lie in one vector, each before its items.

use std::ops::Range;

use super::MAX_PARTS;
use super::unit::Few;
use crate::builtins::{Builtin, Form};
use crate::heap::load::Located;
use crate::heap::{Heap, Held, Pool, Record, Symbol, Value};
use crate::language::{Limit, Meter, descend};
use crate::source::Span;

/// A node, its place in the pool, and room for the vector to grow.
const BYTES_PER_NODE: usize = 2 * size_of::<Entry>() + 16;

/// The value in a `let` is three lists further in, and no expression is further from its parent.
const LISTS_PER_LEVEL: usize = 3;

pub(crate) struct Tree(Box<[Entry]>);

struct Entry {
    value: Held<Value>,
    span: Span,
    /// The index after its last item.
    end: u32,
    shape: Shape,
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
    pub(super) tree: Record<Tree>,
    pub id: NodeId,
}

impl Tree {
    /// Copies `code`, and gives the root.
    pub(super) fn build(
        code: Located,
        heap: &mut Heap,
        meter: &mut Meter,
        nesting: usize,
    ) -> Result<Node, Limit> {
        let entries = Vec::with_capacity(32);
        let mut copier = Copier { entries, pool: Pool::default(), heap, meter, nesting };
        copier.code(code, nesting.saturating_mul(LISTS_PER_LEVEL))?;
        let Copier { entries, pool, .. } = copier;
        let bytes = size_of_val(entries.as_slice());
        Ok(Node { tree: heap.record(Self(entries.into()), pool, bytes), id: NodeId(0) })
    }
}

struct Copier<'a, 'w> {
    entries: Vec<Entry>,
    pool: Pool,
    heap: &'a mut Heap,
    meter: &'a mut Meter<'w>,
    nesting: usize,
}

impl Copier<'_, '_> {
    fn code(&mut self, code: Located, levels: usize) -> Result<(), Limit> {
        let Some(first) = code.value.as_pair() else {
            return self.leaf(code, Shape::Atom);
        };
        if !code.value.is_list() {
            return self.leaf(code, Shape::Improper);
        }
        let levels = levels.checked_sub(1).ok_or(Limit::Nesting(self.nesting))?;
        let quotes = builtin(first.car()).and_then(Builtin::form) == Some(Form::Quote)
            && first.cdr().as_pair().is_some_and(|second| second.cdr().is_nil());
        let index = self.entries.len();
        self.leaf(code, Shape::List)?;
        for item in code.items() {
            match item.value.as_pair() {
                None => self.leaf(item, Shape::Atom)?,
                Some(_) if quotes => self.leaf(item, Shape::Quoted)?,
                Some(_) => descend(|| self.code(item, levels))?,
            }
        }
        self.entries[index].end = self.entries.len() as u32;
        Ok(())
    }

    #[inline(always)]
    fn leaf(&mut self, Located { value, span }: Located, shape: Shape) -> Result<(), Limit> {
        // Code that shares structure can have far more nodes than it has pairs.
        let count = self.entries.len() + 1;
        if count > MAX_PARTS {
            return Err(Limit::CodeSize(MAX_PARTS));
        }
        let value = self.pool.hold(self.heap, value);
        self.entries.push(Entry { value, span, end: count as u32, shape });
        self.meter.step(count * BYTES_PER_NODE)
    }
}

/// The built-in that `code` names or is.
fn builtin(code: Value) -> Option<&'static Builtin> {
    code.as_symbol().and_then(Symbol::builtin).or(code.as_builtin()).map(Builtin::of)
}

impl Node {
    fn entry(&self) -> &Entry {
        &self.tree.0[self.id.0 as usize]
    }

    /// Another node of the same tree.
    pub(super) fn at(self, id: NodeId) -> Self {
        Self { id, ..self }
    }

    /// The datum that this is a copy of. Its pairs may have changed since.
    pub fn value(self) -> Value {
        *self.entry().value
    }

    pub fn span(self) -> Span {
        self.entry().span
    }

    pub fn located(self) -> Located {
        Located { value: self.value(), span: self.span() }
    }

    pub fn shape(self) -> Shape {
        self.entry().shape
    }

    pub fn symbol(self) -> Option<Symbol> {
        self.value().as_symbol()
    }

    pub fn builtin(self) -> Option<&'static Builtin> {
        builtin(self.value())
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
            start = item.entry().end;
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
        self.id.0 + 1..self.entry().end
    }
}
