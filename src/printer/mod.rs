//! The last stage: values as text.

mod capped;
mod walk;

use std::io::{self, Write};

use crate::heap::{Heap, Value, View, bignum};
use crate::language::{Limit, Meter, Watch};
pub(crate) use capped::{Capped, Transcript};
use walk::{Piece, Walk};

/// What stands for a pair that cyclic data has already shown.
const CYCLE: &[u8] = b"#<cycle>";

#[derive(Debug)]
pub(crate) enum PrintError {
    Limit(Limit),
    Io(io::Error),
}

impl From<io::Error> for PrintError {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}

impl From<Limit> for PrintError {
    fn from(limit: Limit) -> Self {
        Self::Limit(limit)
    }
}

/// Writes `value` in the course's layout, with no line end after it.
pub(crate) fn print(
    out: &mut impl Write,
    value: Value,
    heap: &Heap,
    watch: &Watch,
) -> Result<(), PrintError> {
    let mut depth = 0;
    let mut fresh_line = false;
    let meter = &mut heap.meter(watch);
    let mut walk = Walk::new(value, heap, meter)?;
    while let Some(piece) = walk.next() {
        meter.step(walk.bytes())?;
        depth -= usize::from(matches!(piece, Piece::Close));
        if fresh_line {
            new_line(out, 2 * depth)?;
        }
        fresh_line = !matches!(piece, Piece::Open);
        match piece {
            Piece::Open => {
                out.write_all(b"( ")?;
                depth += 1;
            }
            Piece::Close => out.write_all(b")")?,
            Piece::Dot => out.write_all(b".")?,
            Piece::Cycle => out.write_all(CYCLE)?,
            Piece::Atom(atom) => print_atom(out, atom, heap, meter)?,
        }
    }
    Ok(())
}

/// The start of `value` on one line, as it would be typed: all of it, or a bit over `length` bytes.
pub(crate) fn sketch(value: Value, heap: &Heap, length: usize) -> Vec<u8> {
    let mut text = Vec::new();
    let mut spaced = false;
    for piece in Walk::unchecked(value) {
        if text.len() > length {
            break;
        }
        if spaced && !matches!(piece, Piece::Close) {
            text.push(b' ');
        }
        spaced = !matches!(piece, Piece::Open);
        match piece {
            Piece::Open => text.push(b'('),
            Piece::Close => text.push(b')'),
            Piece::Dot => text.push(b'.'),
            Piece::Cycle => text.extend_from_slice(CYCLE),
            Piece::Atom(atom) => match atom.view() {
                View::Big(big) if big.number().bits() > 1 << 12 => {
                    text.extend_from_slice(b"#<huge integer>")
                }
                // Three decimals would make another number of it.
                View::Float(number)
                    if number.is_finite() && format!("{number:.3}").parse() != Ok(number) =>
                {
                    text.extend_from_slice(number.to_string().as_bytes())
                }
                // The only way to fail is to fill the room, and then the text is long enough.
                _ => drop(print(
                    &mut Capped::new(&mut text, 2 * length),
                    atom,
                    heap,
                    &Watch::default(),
                )),
            },
        }
    }
    text
}

fn new_line(out: &mut impl Write, mut indent: usize) -> io::Result<()> {
    const SPACES: [u8; 1024] = [b' '; 1024];
    out.write_all(b"\n")?;
    while indent > 0 {
        let run = indent.min(SPACES.len());
        out.write_all(&SPACES[..run])?;
        indent -= run;
    }
    Ok(())
}

fn print_atom(
    out: &mut impl Write,
    atom: Value,
    heap: &Heap,
    meter: &mut Meter,
) -> Result<(), PrintError> {
    let mut enclosed = |parts: [&[u8]; 3]| parts.iter().try_for_each(|part| out.write_all(part));
    match atom.view() {
        View::Text(text) => enclosed([b"\"", text.bytes(), b"\""]),
        View::Closure(closure) => {
            enclosed([b"#<procedure ", closure.code().signature().name(), b">"])
        }
        View::Builtin(id) => enclosed([b"#<procedure ", heap.reserved_name(id).name(), b">"]),
        View::Nil => out.write_all(b"nil"),
        View::True => out.write_all(b"#t"),
        View::Symbol(symbol) => out.write_all(symbol.name()),
        View::Int(number) => out.write_all(itoa::Buffer::new().format(number).as_bytes()),
        View::Float(number) if number.is_nan() => out.write_all(b"nan"),
        View::Float(number) => write!(out, "{number:.3}"),
        View::Big(big) => {
            meter.step(bignum::working_space(big.number().bits()))?;
            let digits = bignum::watched([big.number()], meter.watch(), |[big]| big.to_string())?;
            out.write_all(digits.as_bytes())
        }
        View::Pair(_) | View::Internal => {
            unreachable!("a walk gives only the atoms of a program's data")
        }
    }?;
    Ok(())
}
