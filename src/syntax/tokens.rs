//! The grammar's input: a place in a stream of tokens that are made only when asked for.

use std::cell::{Cell, RefCell};
use std::iter::{Enumerate, Map};
use std::ops::Range;

use nom::{Input, Needed};

use super::Token;

/// Makes the token at an index of the current read. May wait for input.
type Supply<'a> = dyn FnMut(usize) -> Token + 'a;

/// The grammar tries a token against several rules in a row, so the latest is kept at hand.
pub(super) struct TokenStream<S: ?Sized> {
    latest: Cell<Option<(usize, Token)>>,
    supply: RefCell<S>,
}

impl<S> TokenStream<S> {
    pub fn new(supply: S) -> Self {
        Self { latest: Cell::new(None), supply: RefCell::new(supply) }
    }
}

impl TokenStream<Supply<'_>> {
    #[inline(always)]
    fn get(&self, index: usize) -> Token {
        match self.latest.get() {
            Some((latest, token)) if latest == index => token,
            _ => {
                let token = self.supply.borrow_mut()(index);
                self.latest.set(Some((index, token)));
                token
            }
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Tokens<'a> {
    stream: &'a TokenStream<Supply<'a>>,
    index: usize,
    /// The stream has no known length, so a whole one ends at `usize::MAX`.
    end: usize,
    levels_left: usize,
}

impl<'a> Tokens<'a> {
    pub fn new(stream: &'a TokenStream<Supply<'a>>, max_nesting: usize) -> Self {
        Self { stream, index: 0, end: usize::MAX, levels_left: max_nesting }
    }

    #[inline(always)]
    pub fn next(self) -> (Self, Token) {
        (self.take_from(1), self.stream.get(self.index))
    }

    pub fn deeper(self) -> Option<Self> {
        let levels_left = self.levels_left.checked_sub(1)?;
        Some(Self { levels_left, ..self })
    }

    pub fn shallower(self) -> Self {
        Self { levels_left: self.levels_left + 1, ..self }
    }
}

impl<'a> Input for Tokens<'a> {
    type Item = Token;
    type Iter = Map<Range<usize>, Box<dyn Fn(usize) -> Token + 'a>>;
    type IterIndices = Enumerate<Self::Iter>;

    fn input_len(&self) -> usize {
        self.end - self.index
    }

    fn take(&self, count: usize) -> Self {
        Self { end: self.index + count, ..*self }
    }

    fn take_from(&self, count: usize) -> Self {
        Self { index: self.index + count, ..*self }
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
