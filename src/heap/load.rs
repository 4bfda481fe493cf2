//! Turns what the grammar built into values on the heap.

use std::io::Write;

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

/// Moves the datum that was read last to the heap.
pub(crate) fn last(reader: &mut Reader, heap: &mut Heap, origins: Origins) -> Located {
    let parts = std::mem::take(reader.parts_mut());
    let mut loader = Loader { parts, reader, heap, origins };
    let datum = loader.datum();
    *reader.parts_mut() = loader.parts;
    datum
}

/// The parts of a large datum are freed as its pairs are made, so many at a time.
const FREED_AT_ONCE: usize = 1 << 16;

/// Takes the parts from the last to the first, which is the order in which a list is built.
struct Loader<'a, 'io> {
    parts: Vec<Part>,
    reader: &'a Reader<'io>,
    heap: &'a mut Heap,
    origins: Origins,
}

impl Loader<'_, '_> {
    #[inline(always)]
    fn datum(&mut self) -> Located {
        let part = self.parts.pop().expect("a list comes after its items");
        if self.parts.len() % FREED_AT_ONCE == FREED_AT_ONCE - 1 {
            std::hint::cold_path();
            self.parts.shrink_to_fit();
        }
        let value = match part.shape {
            Shape::Atom(atom) => self.atom(atom, part.span),
            _ => descend(move || self.list(part)),
        };
        Located { value, span: part.span }
    }

    fn list(&mut self, Part { shape, span }: Part) -> Value {
        let (count, mut rest) = match shape {
            Shape::Quoted => return self.quotation(span),
            Shape::Dotted(count) => (count as usize - 1, self.datum().value),
            _ => (shape.items(), Value::NIL),
        };
        for index in (0..count).rev() {
            let item = self.datum();
            let list = || if index == 0 { span } else { item.span.through(span) };
            rest = self.cons(item.value, rest, || Origin { car: item.span, list: list() });
        }
        rest
    }

    #[inline(never)]
    fn quotation(&mut self, span: Span) -> Value {
        let origins = self.origins;
        if origins == Origins::OfCode {
            self.origins = Origins::Skip;
        }
        let item = self.datum();
        self.origins = origins;
        let list = item.span.through(span);
        let rest = self.cons(item.value, Value::NIL, || Origin { car: item.span, list });
        let quote = self.heap.intern(b"quote").value();
        self.cons(quote, rest, || Origin { car: span.first_byte(), list: span })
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
            Atom::Integer => few_digits(text)
                .and_then(|digits| Value::small_int(if text[0] == b'-' { -digits } else { digits }))
                .unwrap_or_else(|| self.heap.integer(bignum::parse(text))),
        }
    }
}

/// The digits of a number's token as an integer, if they are so few that a float holds that exactly.
#[inline]
fn few_digits(token: &[u8]) -> Option<i64> {
    let digits = token.iter().filter(|byte| byte.is_ascii_digit());
    (token.len() <= 15).then(|| digits.fold(0, |sum, digit| 10 * sum + i64::from(digit - b'0')))
}

/// The value of a number's token, as a float.
pub(crate) fn float(token: &[u8]) -> f64 {
    let Some(digits) = few_digits(token) else {
        let number = str::from_utf8(token).ok().and_then(|text| text.parse().ok());
        return number.expect("Rust reads every float that the lexer accepts");
    };
    // Both are exact, so their quotient is rounded correctly.
    let decimals = token.iter().rev().position(|&byte| byte == b'.').unwrap_or(0);
    let magnitude = digits as f64 / 10_i64.pow(decimals as u32) as f64;
    if token[0] == b'-' { -magnitude } else { magnitude }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_short_float_is_read_as_rust_reads_it() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..20_000 {
            let mut token: String = (0..random.usize(1..18)).map(|_| random.digit(10)).collect();
            token.insert_str(random.usize(..=token.len()), [".", ""][random.usize(..2)]);
            token.insert_str(0, ["", "+", "-"][random.usize(..3)]);
            let expected: f64 = token.parse().unwrap();
            assert_eq!(super::float(token.as_bytes()).to_bits(), expected.to_bits(), "{token}");
        }
    }
}
