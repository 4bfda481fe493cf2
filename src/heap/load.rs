//! Turns what the grammar built into values on the heap.

use std::io::Write;
use std::slice;

use super::{Heap, Origin, Pair, Value, bignum};
use crate::language::descend;
use crate::source::Span;
use crate::syntax::{Atom, Part, ReadError, Reader, Shape};

/// A value as code: with the place where it was written, or else where it was given to `eval`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Located {
    pub value: Value,
    pub span: Span,
}

impl Located {
    /// The items of a list that ends. One that was not read from the source stands in the list's own place.
    pub fn items(self) -> impl Iterator<Item = Self> {
        let pairs = std::iter::successors(self.value.as_pair(), |pair| pair.cdr().as_pair());
        pairs.map(move |pair| match pair.origin() {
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
    /// But not in what stands after a `'`, for a reader that will evaluate nothing.
    OfCode,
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
    Ok(last(reader, heap, origins))
}

/// Puts the datum that was read last on the heap.
pub(crate) fn last(reader: &Reader, heap: &mut Heap, origins: Origins) -> Located {
    Loader { parts: reader.parts().iter(), reader, heap, origins }.datum()
}

/// Takes the parts from the last to the first, which is the order in which a list is built.
struct Loader<'a, 'io> {
    parts: slice::Iter<'a, Part>,
    reader: &'a Reader<'io>,
    heap: &'a mut Heap,
    origins: Origins,
}

impl Loader<'_, '_> {
    #[inline(always)]
    fn datum(&mut self) -> Located {
        let part = self.parts.next_back().expect("a list comes after its items");
        let value = match part.shape {
            Shape::Atom(atom) => self.atom(atom, part.span),
            _ => descend(move || self.list(part)),
        };
        Located { value, span: part.span }
    }

    fn list(&mut self, &Part { shape, span }: &Part) -> Value {
        let (count, mut rest) = match shape {
            Shape::Dotted(count) => (count as usize - 1, self.datum().value),
            _ => (shape.items(), Value::NIL),
        };
        let quotes = matches!(shape, Shape::Quoted);
        for index in (0..count).rev() {
            let origins = self.origins;
            if quotes && origins == Origins::OfCode {
                self.origins = Origins::Skip;
            }
            let item = self.datum();
            self.origins = origins;
            let list = || if index == 0 && !quotes { span } else { item.span.through(span) };
            rest = self.cons(item.value, rest, || Origin { car: item.span, list: list() });
        }
        if quotes {
            let quote = self.heap.intern(b"quote").value();
            rest = self.cons(quote, rest, || Origin { car: span.first_byte(), list: span });
        }
        rest
    }

    #[inline(always)]
    fn cons(&mut self, car: Value, cdr: Value, origin: impl FnOnce() -> Origin) -> Value {
        match self.origins {
            Origins::Keep | Origins::OfCode => self.heap.located_cons(car, cdr, origin()).value(),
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
