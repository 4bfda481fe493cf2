//! Moves input into a [`Source`] on demand.
//!
//! ASCII is passed on as it arrives, so a datum is answered without waiting for its line to end.
//! From its first other byte a line is held until it is whole, because only the whole line shows
//! its character set. Either way the text does not depend on how the input was cut into chunks.

use std::io::{self, Read};

use super::decoder::{Decoder, END_MARK, without_end_mark};
use super::{Encoding, Source};

const CHUNK: usize = 32 << 10;

pub(crate) struct Feed<'io> {
    input: Box<dyn Read + 'io>,
    decoder: Decoder,
    chunk: Vec<u8>,
    /// The end of an unfinished line.
    held: Vec<u8>,
    skipping_line: bool,
    ended: bool,
}

impl<'io> Feed<'io> {
    pub fn new(input: impl Read + 'io, encoding: Encoding) -> Self {
        Self {
            input: Box::new(input),
            decoder: Decoder::new(encoding),
            chunk: Vec::new(),
            held: Vec::new(),
            skipping_line: false,
            ended: false,
        }
    }

    /// Whether the source has all of the input. Its text then ends in `\n`.
    pub fn ended(&self) -> bool {
        self.ended
    }

    /// A terminal goes on after Ctrl-D.
    pub fn reopen(&mut self) {
        self.ended = false;
    }

    pub fn held_bytes(&self) -> usize {
        self.held.len()
    }

    /// Throws away the rest of the unfinished line as it arrives, but for its `\n`.
    pub fn skip_line(&mut self) {
        self.held = Vec::new();
        self.skipping_line = true;
    }

    /// Reads once, which may block, and appends to `source` what is ready.
    pub fn pull(&mut self, source: &mut Source) -> io::Result<()> {
        self.chunk.resize(CHUNK, 0);
        let length = self.input.read(&mut self.chunk)?;
        let seen = self.held.len();
        self.decoder.decode(&self.chunk[..length], &mut self.held);
        if self.skipping_line {
            let end = memchr::memchr(b'\n', &self.held);
            self.skipping_line = end.is_none();
            self.held.drain(..end.unwrap_or(self.held.len()));
        }
        if length == 0 {
            self.ended = true;
            if self.held.last().map_or(source.ends_mid_line(), |&byte| byte != b'\n') {
                self.held.push(b'\n');
            }
        }

        let lines = memchr::memrchr(b'\n', &self.held[seen..]).map_or(0, |end| seen + end + 1);
        self.release_lines(lines, source);
        // After a full chunk more is on its way, and reports read better with whole lines.
        if lines == 0 || length < CHUNK {
            let plain = self.held.iter().take_while(|&&byte| is_plain(byte)).count();
            source.push(&self.held[..plain]);
            self.held.drain(..plain);
        }
        Ok(())
    }

    fn release_lines(&mut self, length: usize, source: &mut Source) {
        let lines = &self.held[..length];
        if lines.is_ascii() && memchr::memchr(END_MARK, lines).is_none() {
            source.push(lines);
        } else {
            for line in lines[..length - 1].split(|&byte| byte == b'\n') {
                if !line.is_ascii() {
                    let guess = || source.charsets().at(source.end()).guess(line);
                    source.switch_charset(self.decoder.charset().unwrap_or_else(guess));
                }
                source.push(without_end_mark(line));
                source.push(b"\n");
            }
        }
        self.held.drain(..length);
    }
}

fn is_plain(byte: u8) -> bool {
    byte.is_ascii() && byte != END_MARK
}
