//! The grammar's input: a place in a stream of tokens that are made only when asked for.

use std::cell::{Cell, RefCell};
use std::iter::{Enumerate, Map};
use std::ops::Range;

use nom::{Input, Needed};

use super::{Part, Token};
use crate::language::descend;

/// Makes the token at an index of the current read. May wait for input.
type Supply<'a> = dyn FnMut(usize) -> Token + 'a;

/// The tokens of one read, and the parts that the grammar has made of them.
pub(super) struct TokenStream<'a> {
    /// The grammar tries a token against several rules in a row, so the latest is kept at hand.
    latest: Cell<(u32, Token)>,
    supply: RefCell<&'a mut Supply<'a>>,
    parts: RefCell<&'a mut Vec<Part>>,
    levels_left: Cell<usize>,
}

impl<'a> TokenStream<'a> {
    pub fn new(supply: &'a mut Supply<'a>, parts: &'a mut Vec<Part>, max_nesting: usize) -> Self {
        let first = supply(0);
        Self {
            latest: Cell::new((0, first)),
            supply: supply.into(),
            parts: parts.into(),
            levels_left: max_nesting.into(),
        }
    }

    pub fn start(&'a self) -> Tokens<'a> {
        Tokens { stream: self, index: 0, end: u32::MAX }
    }

    #[inline(always)]
    fn get(&self, index: u32) -> Token {
        if self.latest.get().0 != index {
            self.latest.set((index, self.supply.borrow_mut()(index as usize)));
        }
        self.latest.get().1
    }
}

/// Every combinator copies this, so it is only two words. The reader's limit on the length of a datum
/// keeps the index small enough.
#[derive(Clone, Copy)]
pub(super) struct Tokens<'a> {
    stream: &'a TokenStream<'a>,
    index: u32,
    /// The stream has no known length, so a whole one ends at `u32::MAX`.
    end: u32,
}

impl Tokens<'_> {
    #[inline(always)]
    pub fn next(self) -> (Self, Token) {
        (self.take_from(1), self.stream.get(self.index))
    }

    #[inline(always)]
    pub fn add(self, part: Part) {
        self.stream.parts.borrow_mut().push(part);
    }

    /// Runs `parse` one level deeper, unless that is too deep.
    #[inline(always)]
    pub fn deeper<T>(self, parse: impl FnOnce() -> T) -> Option<T> {
        let levels = &self.stream.levels_left;
        let outer = levels.replace(levels.get().checked_sub(1)?);
        let parsed = descend(parse);
        levels.set(outer);
        Some(parsed)
    }
}

impl<'a> Input for Tokens<'a> {
    type Item = Token;
    type Iter = Map<Range<u32>, Box<dyn Fn(u32) -> Token + 'a>>;
    type IterIndices = Enumerate<Self::Iter>;

    fn input_len(&self) -> usize {
        (self.end - self.index) as usize
    }

    fn take(&self, count: usize) -> Self {
        Self { end: self.index + count as u32, ..*self }
    }

    fn take_from(&self, count: usize) -> Self {
        Self { index: self.index + count as u32, ..*self }
    }

    fn take_split(&self, count: usize) -> (Self, Self) {
        (self.take_from(count), self.take(count))
    }

    fn position<P: Fn(Token) -> bool>(&self, predicate: P) -> Option<usize> {
        self.iter_elements().position(predicate)
    }

    fn iter_elements(&self) -> Self::Iter {
        let stream = self.stream;
        (self.index..self.end).map(Box::new(move |index| stream.get(index)))
    }

    fn iter_indices(&self) -> Self::IterIndices {
        self.iter_elements().enumerate()
    }

    fn slice_index(&self, count: usize) -> Result<usize, Needed> {
        match count.checked_sub(self.input_len()) {
            Some(missing @ 1..) => Err(Needed::new(missing)),
            _ => Ok(count),
        }
    }
}
