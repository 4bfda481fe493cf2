//! Absolute positions in the input.

/// Which input a span is in. A script's `read` has its own; a session has only the first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
// Without padding, a span is copied in one move.
#[repr(u32)]
pub(crate) enum SourceId {
    #[default]
    Program,
    Data,
}

/// A range of the decoded text, in bytes from its very beginning.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Span {
    pub source: SourceId,
    pub start: usize,
    length: u32,
}

impl Span {
    /// The longest text that a span can cover. The reader refuses a longer datum.
    pub const MAX_LENGTH: usize = u32::MAX as usize;

    pub fn new(source: SourceId, start: usize, end: usize) -> Self {
        let length = u32::try_from(end - start).unwrap_or(u32::MAX);
        Self { source, start, length }
    }

    pub fn len(self) -> usize {
        self.length as usize
    }

    pub fn end(self) -> usize {
        self.start + self.len()
    }

    /// From the start of this span to the end of `last`.
    pub fn through(self, last: Self) -> Self {
        Self::new(self.source, self.start, last.end())
    }

    pub fn first_byte(self) -> Self {
        Self { length: 1, ..self }
    }

    /// The empty span just past this one.
    pub fn after(self) -> Self {
        Self::new(self.source, self.end(), self.end())
    }

    pub fn contains(self, inner: Self) -> bool {
        self.source == inner.source && self.start <= inner.start && inner.end() <= self.end()
    }
}
