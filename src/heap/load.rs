//! Turns what the grammar built into values on the heap.

use std::io::Write;

use smallvec::SmallVec;

use super::{Heap, Origin, Pair, Value, bignum};
use crate::source::Span;
use crate::syntax::{Atom, Part, ReadError, Reader, Shape};

/// A value as code: with the place where it was written, or else where it was given to `eval`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Located {
    pub value: Value,
    pub span: Span,
}

impl Located {
    /// The items of a list. One that was not read from the source stands in the list's own place.
    pub fn items(self) -> impl Iterator<Item = Self> {
        self.value.pairs().map(move |pair| match pair.origin() {
            Some(origin) => Self { value: pair.car(), span: origin.car },
            None => Self::within(pair.car(), self.span),
        })
    }

    /// `value` with its own place, if it is a list that has one; else with `span`.
    pub fn within(value: Value, span: Span) -> Self {
        let origin = value.as_pair().and_then(Pair::origin);
        Self { value, span: origin.map_or(span, |origin| origin.list) }
    }
}

/// Whether pairs should remember where they were written. Only code needs that, for its errors.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Origins {
    Keep,
    Skip,
}

/// Reads the next datum onto the heap.
pub(crate) fn read(
    reader: &mut Reader,
    output: &mut dyn Write,
    heap: &mut Heap,
    origins: Origins,
) -> Result<Located, ReadError> {
    reader.read(output)?;
    let mut loader = Loader { reader, heap, origins };
    // The values whose list has not ended yet.
    let mut finished = SmallVec::<[Located; 32]>::new();
    for &Part { shape, span } in reader.parts() {
        let first = finished.len() - shape.items();
        let value = match (shape, &finished[first..]) {
            (Shape::Atom(atom), _) => loader.atom(atom, span),
            (Shape::Dotted(_), [items @ .., tail]) => loader.list(items, tail.value, span),
            (Shape::Quoted, &[quoted]) => {
                let quote = Located {
                    value: loader.heap.intern(b"quote").value(),
                    span: span.first_byte(),
                };
                loader.list(&[quote, quoted], Value::NIL, span)
            }
            (_, items) => loader.list(items, Value::NIL, span),
        };
        finished.truncate(first);
        finished.push(Located { value, span });
    }
    Ok(finished[0])
}

struct Loader<'a, 'io> {
    reader: &'a Reader<'io>,
    heap: &'a mut Heap,
    origins: Origins,
}

impl Loader<'_, '_> {
    #[inline(always)]
    fn list(&mut self, items: &[Located], tail: Value, span: Span) -> Value {
        let mut rest = tail;
        for (index, item) in items.iter().enumerate().rev() {
            let list = || if index == 0 { span } else { item.span.through(span) };
            rest = self.cons(item.value, rest, || Origin { car: item.span, list: list() });
        }
        rest
    }

    #[inline(always)]
    fn cons(&mut self, car: Value, cdr: Value, origin: impl FnOnce() -> Origin) -> Value {
        match self.origins {
            Origins::Keep => self.heap.located_cons(car, cdr, origin()).value(),
            Origins::Skip => self.heap.cons(car, cdr).value(),
        }
    }

    fn atom(&mut self, atom: Atom, span: Span) -> Value {
        let text = self.reader.source().text(span);
        match atom {
            Atom::Nil => Value::NIL,
            Atom::True => Value::TRUE,
            Atom::Symbol => self.heap.intern(text).value(),
            Atom::String => self.heap.string(&self.reader.string_value(span)).value(),
            Atom::Float => self.heap.float(float(text)),
            Atom::Integer => parse(text)
                .and_then(Value::small_int)
                .unwrap_or_else(|| self.heap.integer(bignum::parse(text))),
        }
    }
}

fn parse<T: std::str::FromStr>(token: &[u8]) -> Option<T> {
    str::from_utf8(token).ok()?.parse().ok()
}

/// The value of a float token.
pub(crate) fn float(token: &[u8]) -> f64 {
    parse(token).expect("Rust reads every float that the lexer accepts")
}
