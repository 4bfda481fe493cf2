//! The grammar's input: a place in a stream of tokens that are made only when asked for.

use std::cell::{Cell, RefCell};
use std::iter::{Enumerate, Map};
use std::ops::Range;

use nom::{Input, Needed};

use super::{Part, Shape, Token, TokenKind};
use crate::language::descend;

/// Adds one token or more to those of the current read. May wait for input, but only for the first.
type Supply<'a> = dyn FnMut(&mut Vec<Token>) + 'a;

/// The tokens of one read, and the parts that the grammar has made of them.
pub(super) struct TokenStream<'a> {
    tokens: RefCell<Vec<Token>>,
    supply: RefCell<&'a mut Supply<'a>>,
    /// The grammar tries a token against several rules in a row, so the latest is kept at hand.
    latest: Cell<(u32, TokenKind)>,
    parts: RefCell<Vec<Part>>,
    levels_left: Cell<usize>,
}

/// What one read has come to. It is kept for the next, to save allocating.
#[derive(Default)]
pub(super) struct Parse {
    /// Those that the grammar has asked for.
    pub tokens: Vec<Token>,
    pub parts: Vec<Part>,
}

impl<'a> TokenStream<'a> {
    pub fn new(supply: &'a mut Supply<'a>, spare: Parse, max_nesting: usize) -> Self {
        let Parse { mut tokens, mut parts } = spare;
        tokens.clear();
        parts.clear();
        Self {
            tokens: tokens.into(),
            supply: supply.into(),
            latest: (u32::MAX, TokenKind::End).into(),
            parts: parts.into(),
            levels_left: max_nesting.into(),
        }
    }

    pub fn start(&'a self) -> Tokens<'a> {
        Tokens { stream: self, index: 0, end: u32::MAX }
    }

    pub fn finish(&self) -> Parse {
        let mut tokens = self.tokens.take();
        tokens.truncate(self.latest.get().0 as usize + 1);
        Parse { tokens, parts: self.parts.take() }
    }

    #[inline(always)]
    fn kind(&self, index: u32) -> TokenKind {
        if let (latest, kind) = self.latest.get()
            && latest == index
        {
            return kind;
        }
        loop {
            if let Some(token) = self.tokens.borrow().get(index as usize) {
                self.latest.set((index, token.kind));
                return token.kind;
            }
            self.extend();
        }
    }

    #[cold]
    fn extend(&self) {
        self.supply.borrow_mut()(&mut self.tokens.borrow_mut());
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
    pub fn next(self) -> (Self, TokenKind) {
        (self.take_from(1), self.stream.kind(self.index))
    }

    /// Adds a part that is made of the tokens from here up to `rest`.
    #[inline(always)]
    pub fn add(self, shape: Shape, rest: Self) {
        let tokens = self.stream.tokens.borrow();
        let first = tokens[self.index as usize].span;
        let span = first.through(tokens[rest.index as usize - 1].span);
        self.stream.parts.borrow_mut().push(Part { shape, span });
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
    type Item = TokenKind;
    type Iter = Map<Range<u32>, Box<dyn Fn(u32) -> TokenKind + 'a>>;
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

    fn position<P: Fn(TokenKind) -> bool>(&self, predicate: P) -> Option<usize> {
        self.iter_elements().position(predicate)
    }

    fn iter_elements(&self) -> Self::Iter {
        let stream = self.stream;
        (self.index..self.end).map(Box::new(move |index| stream.kind(index)))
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
