//! Writers into memory that a flood of output cannot overfill.

use std::cell::RefCell;
use std::io::{self, Write};

/// A writer that fills a vector up to a length, or as far as the system allows, and then fails.
pub(crate) struct Capped<'a> {
    text: &'a mut Vec<u8>,
    length: usize,
}

impl<'a> Capped<'a> {
    pub fn new(text: &'a mut Vec<u8>, length: usize) -> Self {
        Self { text, length }
    }
}

impl Write for Capped<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let taken = bytes.len().min(self.length.saturating_sub(self.text.len()));
        self.text.try_reserve(taken)?;
        self.text.extend_from_slice(&bytes[..taken]);
        Ok(taken)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Like [`Capped`], for a session whose output is looked at between its answers.
pub(crate) struct Transcript {
    pub text: RefCell<Vec<u8>>,
    length: usize,
}

impl Transcript {
    pub fn new(length: usize) -> Self {
        Self { text: RefCell::default(), length }
    }
}

impl Write for &Transcript {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        Capped::new(&mut self.text.borrow_mut(), self.length).write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
