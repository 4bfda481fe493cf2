//! The input read so far, and the true line and column of any part of it.

use std::cell::RefCell;
use std::collections::VecDeque;

use super::{Charset, Charsets, Encoding, Feed, SourceId, Span};

/// Bytes between two remembered positions: the most that finding a position has to scan.
const STRIDE: usize = 256;

/// How many of the latest top-level forms are remembered.
const FORMS: usize = 1 << 16;

/// A character's place in the file. Lines and columns count from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Position {
    pub offset: usize,
    pub line: usize,
    pub column: usize,
}

impl Position {
    /// `offset` as the place where a count starts.
    pub fn first(offset: usize) -> Self {
        Self { offset, line: 1, column: 1 }
    }

    fn past(self, character: &[u8]) -> Self {
        let offset = self.offset + character.len();
        match character {
            b"\n" => Self { offset, line: self.line + 1, column: 1 },
            _ => Self { offset, column: self.column + 1, ..self },
        }
    }
}

/// How much text to keep once it has been read.
#[derive(Clone, Copy, Debug)]
pub(crate) enum History {
    /// None, and no positions either: nothing will be reported.
    Forget,
    /// At least this many bytes.
    Keep(usize),
}

pub(crate) struct Source {
    id: SourceId,
    name: String,
    text: Vec<u8>,
    /// The offset of `text[0]`; what came before is forgotten.
    start: usize,
    charsets: Charsets,
    history: History,
    /// Extended only when a report needs it, so input without errors pays nothing.
    landmarks: RefCell<Vec<Position>>,
    forms: VecDeque<Span>,
    /// The parts that came from elsewhere, as a file that the REPL loads does.
    sections: Vec<Section>,
}

struct Section {
    name: String,
    /// Its first line in the whole text, and in its own file.
    line: usize,
    own_line: usize,
}

impl Source {
    pub fn new(id: SourceId, name: &str, history: History) -> Self {
        Self {
            id,
            name: name.to_owned(),
            text: Vec::new(),
            start: 0,
            charsets: Charsets::default(),
            history,
            landmarks: RefCell::new(vec![Position::first(0)]),
            forms: VecDeque::new(),
            sections: Vec::new(),
        }
    }

    /// All of `bytes`, decoded.
    pub fn whole(name: &str, bytes: &[u8], encoding: Encoding) -> Self {
        let mut source = Self::new(SourceId::Program, name, History::Keep(usize::MAX));
        let mut feed = Feed::new(bytes, encoding);
        while !feed.ended() {
            feed.pull(&mut source).expect("reading from memory cannot fail");
        }
        source
    }

    /// All that it holds, with each line read in its own character set.
    pub fn unicode(&self) -> String {
        let (mut text, mut offset) = (String::new(), self.start);
        for line in self.text.split_inclusive(|&byte| byte == b'\n') {
            text += &self.charsets.at(offset + line.len() - 1).decode(line);
            offset += line.len();
        }
        text
    }

    pub fn id(&self) -> SourceId {
        self.id
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    /// The text that arrives from now on is line `own_line` of `name`.
    pub fn start_section(&mut self, name: &str, own_line: usize) {
        let line = self.locate(self.end()).map_or(1, |end| end.line);
        self.sections.push(Section { name: name.into(), line, own_line });
    }

    /// The file that `line` of the whole text came from, and its number there.
    pub fn origin(&self, line: usize) -> (&str, usize) {
        let started = self.sections.partition_point(|section| section.line <= line);
        self.sections[..started].last().map_or((&self.name, line), |section| {
            (&section.name, section.own_line + line - section.line)
        })
    }

    pub fn remember_form(&mut self, form: Span) {
        if let History::Keep(_) = self.history {
            if self.forms.len() == FORMS {
                self.forms.pop_front();
            }
            self.forms.push_back(form);
        }
    }

    /// The top-level form that holds `span`, unless it is forgotten.
    pub fn form_around(&self, span: Span) -> Option<Span> {
        let index = self.forms.partition_point(|form| form.start <= span.start).checked_sub(1)?;
        Some(self.forms[index]).filter(|form| form.contains(span) && form.start >= self.start)
    }

    pub fn charsets(&self) -> &Charsets {
        &self.charsets
    }

    pub fn end(&self) -> usize {
        self.start + self.text.len()
    }

    pub fn span(&self, start: usize, end: usize) -> Span {
        Span::new(self.id, start, end)
    }

    pub fn text(&self, span: Span) -> &[u8] {
        &self.text_from(span.start)[..span.len()]
    }

    pub fn text_from(&self, offset: usize) -> &[u8] {
        &self.text[offset - self.start..]
    }

    /// The offset of the next `\n`, if it has arrived.
    pub fn line_end(&self, offset: usize) -> Option<usize> {
        memchr::memchr(b'\n', self.text_from(offset)).map(|length| offset + length)
    }

    pub(super) fn ends_mid_line(&self) -> bool {
        self.text.last().is_some_and(|&byte| byte != b'\n')
    }

    pub(super) fn push(&mut self, text: &[u8]) {
        self.text.extend_from_slice(text);
    }

    pub(super) fn switch_charset(&mut self, charset: Charset) {
        self.charsets.switch(self.end(), charset);
    }

    /// Each character from `from` on, with its position counted from `from`'s.
    pub fn chars(&self, mut from: Position) -> impl Iterator<Item = (Position, &[u8])> {
        std::iter::from_fn(move || {
            let character = self.char_at(from.offset);
            let position = from;
            from = from.past(character);
            (!character.is_empty()).then_some((position, character))
        })
    }

    pub fn char_at(&self, offset: usize) -> &[u8] {
        match self.text_from(offset) {
            rest @ [0..=0x7F, ..] => &rest[..1],
            rest => &rest[..self.charsets.at(offset).char_len(rest)],
        }
    }

    /// The position of `offset`, counted on from `from`.
    pub fn advance(&self, from: Position, offset: usize) -> Position {
        self.chars(from)
            .take_while(|(position, _)| position.offset < offset)
            .last()
            .map_or(from, |(position, character)| position.past(character))
    }

    /// Whether the text at `offset` can still be located.
    pub fn keeps(&self, offset: usize) -> bool {
        offset >= self.start && !matches!(self.history, History::Forget)
    }

    /// The position of the first character at or after `offset`, unless that text is forgotten.
    pub fn locate(&self, offset: usize) -> Option<Position> {
        if !self.keeps(offset) {
            return None;
        }
        let mut landmarks = self.landmarks.borrow_mut();
        while let Some(&last) = landmarks.last()
            && last.offset + STRIDE <= offset.min(self.end())
        {
            landmarks.push(self.advance(last, last.offset + STRIDE));
        }
        let passed = landmarks.partition_point(|landmark| landmark.offset <= offset);
        Some(self.advance(landmarks[passed - 1], offset))
    }

    /// The position up to `bytes` before `offset`, as far back as the text is remembered.
    pub fn locate_before(&self, offset: usize, bytes: usize) -> Option<Position> {
        self.locate(offset.saturating_sub(bytes).max(self.start))
    }

    /// Lets go of text before `offset`, as far as the history allows.
    pub fn release(&mut self, offset: usize) {
        let keep = match self.history {
            History::Forget => 1,
            History::Keep(bytes) => bytes,
        };
        let mut start = offset.saturating_sub(keep).max(self.start);
        // Waiting until half can go keeps the copying linear.
        if start - self.start <= self.text.len() / 2 {
            return;
        }
        if let Some(position) = self.locate(start) {
            start = position.offset;
            *self.landmarks.get_mut() = vec![position];
        }
        self.text.drain(..start - self.start);
        self.text.shrink_to((2 * self.text.len()).max(1 << 17));
        self.charsets.forget_before(start);
        self.start = start;
    }
}
