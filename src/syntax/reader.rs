//! Reads one datum at a time, and drops the rest of the line after an error.

use std::borrow::Cow;
use std::io::{self, Write};

use super::error::{Origin, Problem, SyntaxError};
use super::grammar;
use super::lexer::{self, Lexer, LexerContext, is_space};
use super::tokens::Parse;
use super::{After, Part, Reading, Token, TokenKind};
use crate::language::{Allowance, Interrupt, Limit, Limits, Rules};
use crate::source::{Feed, Source, Span};

/// What a token comes to cost by the time it is a datum, a pair and a span.
const BYTES_PER_TOKEN: usize = 160;

/// The most tokens that are made at a time. Those after a syntax error are made in vain.
const BATCH: usize = 64;

/// A token that is still unfinished at this length is not lexed again until its line ends.
const LONG_TOKEN: usize = 4096;

/// The buffers of a read with more tokens than this are not kept for the next.
const LARGE: usize = 1 << 12;

#[derive(Debug)]
pub(crate) enum ReadError {
    Syntax(Box<SyntaxError>),
    Interrupted,
    Io(io::Error),
}

/// Why no more text can be had for this read.
enum InputError {
    TooLarge(Limit),
    Failed(ReadError),
}

pub(crate) struct Reader<'io> {
    source: Source,
    feed: Feed<'io>,
    rules: Rules,
    limits: Limits,
    allowance: Allowance,
    interrupt: Interrupt,
    /// Where the lexer goes on.
    cursor: usize,
    origin: Origin,
    /// The line at the cursor is to be dropped; its end may not have arrived yet.
    dropping: bool,
    last: Parse,
    /// If a log is kept: the reads that have not been taken, and what the next one comes after.
    log: Option<(Vec<Reading>, After)>,
}

impl<'io> Reader<'io> {
    pub fn new(
        source: Source,
        feed: Feed<'io>,
        rules: Rules,
        limits: Limits,
        interrupt: Interrupt,
    ) -> Self {
        Self {
            source,
            feed,
            rules,
            limits,
            allowance: Allowance::new(limits.memory),
            interrupt,
            cursor: 0,
            origin: Origin::LineStart(0),
            dropping: false,
            last: Parse::default(),
            log: None,
        }
    }

    pub fn source(&self) -> &Source {
        &self.source
    }

    pub fn source_mut(&mut self) -> &mut Source {
        &mut self.source
    }

    /// The text that the last read went through, from its first token.
    pub fn last_read(&self) -> Span {
        let start = self.last.tokens.first().map_or(self.cursor, |token| token.span.start);
        self.source.span(start, self.cursor)
    }

    /// The parts of the datum that was read last.
    pub fn parts(&self) -> &[Part] {
        &self.last.parts
    }

    pub fn parts_mut(&mut self) -> &mut Vec<Part> {
        &mut self.last.parts
    }

    /// The characters of a string in the datum that was read last.
    pub fn string_value(&self, token: Span) -> Cow<'_, [u8]> {
        lexer::string_value(self.source.text(token), &self.context(token.start))
    }

    /// Gives the reads since the last call, and keeps a log from now on.
    pub fn take_log(&mut self) -> Vec<Reading> {
        std::mem::take(&mut self.log.get_or_insert((Vec::new(), After::Start)).0)
    }

    /// Reads the next datum, and gives its place. `output` is flushed before any wait for input.
    pub fn read(&mut self, output: &mut dyn Write) -> Result<Span, ReadError> {
        let result = self.parse(output);
        let first = self.last_read().start;
        // The tokens of a large datum are freed before it is put on the heap.
        let shed = (self.last.tokens.len() > LARGE).then(|| {
            let only_first = self.last.tokens[..1].to_vec();
            std::mem::replace(&mut self.last.tokens, only_first)
        });
        if let Some((log, after)) = &mut self.log {
            let mut tokens = shed.unwrap_or_else(|| self.last.tokens.clone());
            tokens.retain(|token| token.kind != TokenKind::End);
            let error = match &result {
                Err(ReadError::Syntax(error)) => Some((**error).clone()),
                _ => None,
            };
            let next = if error.is_some() { After::Error } else { After::Datum };
            log.push(Reading {
                tokens,
                text: self.source.span(self.origin.offset(), self.cursor),
                after: std::mem::replace(after, next),
                count_from: self.origin.count_from(&self.source, first),
                error,
            });
        }
        if let Ok(datum) = result {
            self.source.remember_form(datum);
            self.origin = Origin::AfterDatum(self.cursor);
        }
        result
    }

    fn parse(&mut self, output: &mut dyn Write) -> Result<Span, ReadError> {
        self.allowance = Allowance::new(self.limits.memory);
        self.origin = self.origin.moved_to(self.cursor);
        self.source.release(self.cursor);

        let mut last = std::mem::take(&mut self.last);
        if last.tokens.capacity().max(last.parts.capacity()) > LARGE {
            last = Parse::default();
        }
        let (max_nesting, mut failure, mut open_lists) = (self.limits.nesting, None, 0);
        let supply = |tokens: &mut Vec<_>| {
            self.supply(tokens, &mut open_lists, output).unwrap_or_else(|reason| {
                failure = Some(reason);
                tokens.push(self.end_token());
            })
        };
        let parsed = grammar::parse(supply, &mut last, max_nesting);
        self.cursor = last.tokens.last().map_or(self.cursor, |token| token.span.end());
        self.last = last;
        let refusal = match (parsed, failure) {
            (Ok(datum), _) => return Ok(datum),
            (_, Some(InputError::Failed(error))) => return Err(error),
            (_, Some(InputError::TooLarge(limit))) => return Err(self.give_up(limit)),
            (Err(refusal), None) => refusal,
        };
        self.dropping = true;
        let error = SyntaxError::new(
            refusal,
            &self.last.tokens,
            &self.source,
            self.origin,
            self.rules.edition,
            self.limits,
        );
        Err(ReadError::Syntax(Box::new(error)))
    }

    /// Drops a first line of digits, which blanks or a comment may follow, and gives their span.
    pub fn skip_test_number(&mut self, output: &mut dyn Write) -> io::Result<Option<Span>> {
        let blanks = self.rules.blanks_before_test_number;
        let start = self.skip_while(0, |byte| blanks && is_space(byte), output)?;
        let digits = self.skip_while(start, |byte| byte.is_ascii_digit(), output)?;
        if digits == start {
            return Ok(None);
        }
        let end = self.skip_while(digits, |byte| is_space(byte) && byte != b'\n', output)?;
        self.dropping = matches!(self.source.char_at(end), b"\n" | b";");
        if self.dropping {
            self.cursor = end;
        }
        Ok(self.dropping.then(|| self.source.span(start, digits)))
    }

    /// Drops a first line that starts with `#!`.
    pub fn skip_shebang(&mut self, output: &mut dyn Write) -> io::Result<()> {
        let hashes = self.skip_while(0, |byte| byte == b'#', output)?;
        self.dropping = hashes == 1 && self.source.char_at(1) == b"!";
        Ok(())
    }

    /// Whether no token is left. This waits for input, so it is for text that is all there.
    pub fn is_exhausted(&mut self) -> bool {
        matches!(self.peek(), Ok(TokenKind::End))
    }

    /// Whether a token has arrived, for an input that fails instead of waiting. It may go on after its end.
    pub fn has_token(&mut self) -> bool {
        if self.dropping && self.drop_line(&mut io::sink()).is_err() {
            return false;
        }
        self.feed.reopen();
        let next = self.peek();
        self.feed.reopen();
        match next {
            Ok(kind) => kind != TokenKind::End,
            // The next read will report that.
            Err(failure) => matches!(failure, InputError::TooLarge(_)),
        }
    }

    fn peek(&mut self) -> Result<TokenKind, InputError> {
        let (cursor, mut tokens) = (self.cursor, Vec::new());
        let supplied = self.supply(&mut tokens, &mut 0, &mut io::sink());
        self.cursor = cursor;
        supplied.map(|()| tokens[0].kind)
    }

    /// Drops all the input that has arrived but not been read.
    pub fn drop_pending(&mut self) {
        self.cursor = self.source.end();
        self.origin = Origin::LineStart(self.cursor);
        self.dropping = false;
    }

    /// The offset of the first byte from `offset` on that `skipped` refuses.
    fn skip_while(
        &mut self,
        mut offset: usize,
        skipped: impl Fn(u8) -> bool,
        output: &mut dyn Write,
    ) -> io::Result<usize> {
        loop {
            offset +=
                self.source.text_from(offset).iter().take_while(|&&byte| skipped(byte)).count();
            if offset < self.source.end() || self.feed.ended() {
                return Ok(offset);
            }
            match self.pull(0, output) {
                Err(InputError::Failed(ReadError::Io(error))) => return Err(error),
                Err(_) => return Ok(offset),
                Ok(()) => {}
            }
        }
    }

    fn context(&self, base: usize) -> LexerContext<'_> {
        LexerContext {
            source: self.source.id(),
            base,
            edition: self.rules.edition,
            charsets: self.source.charsets(),
        }
    }

    /// Adds one token or more to those of this read, and waits for input only if there is none.
    fn supply(
        &mut self,
        tokens: &mut Vec<Token>,
        open_lists: &mut isize,
        output: &mut dyn Write,
    ) -> Result<(), InputError> {
        if self.dropping {
            self.drop_line(output)?;
        }
        let count = tokens.len();
        // Text is counted as it arrives, and a few tokens cannot matter.
        if count >= BATCH {
            self.check_size(self.cursor, count)?;
        }
        loop {
            self.scan(tokens, open_lists);
            if tokens.len() > count {
                return Ok(());
            }
            if self.feed.ended() {
                tokens.push(self.end_token());
                return Ok(());
            }
            let mut seen = self.source.end();
            self.pull(count, output)?;
            while seen - self.cursor > LONG_TOKEN && self.source.line_end(seen).is_none() {
                seen = self.source.end();
                self.pull(count, output)?;
            }
        }
    }

    /// Adds a batch of the tokens that have arrived, but none after the list that ends this read.
    fn scan(&mut self, tokens: &mut Vec<Token>, open_lists: &mut isize) {
        let mut lexer = Lexer::new(self.source.text_from(self.cursor), self.context(self.cursor));
        for token in lexer.by_ref().take(BATCH) {
            tokens.push(token);
            *open_lists += isize::from(token.kind == TokenKind::Open);
            *open_lists -= isize::from(token.kind == TokenKind::Close);
            if *open_lists <= 0 {
                break;
            }
        }
        self.cursor = lexer.offset();
    }

    fn end_token(&self) -> Token {
        Token { kind: TokenKind::End, span: self.source.span(self.cursor, self.cursor) }
    }

    fn drop_line(&mut self, output: &mut dyn Write) -> Result<(), InputError> {
        loop {
            let end = self.source.line_end(self.cursor);
            self.cursor = end.map_or(self.source.end(), |end| end + 1);
            self.origin = Origin::LineStart(self.cursor);
            if end.is_some() || self.feed.ended() {
                self.dropping = false;
                return Ok(());
            }
            self.source.release(self.cursor);
            // A dropped line still has its say in the guess at the character set, if it fits.
            if self.check_size(self.cursor + self.feed.held_bytes(), 0).is_err() {
                self.feed.skip_line();
            }
            self.pull(0, output)?;
        }
    }

    /// Refuses to go on if this read, with its text up to `end` and so many `tokens`, would not fit.
    #[inline]
    fn check_size(&mut self, end: usize, tokens: usize) -> Result<(), InputError> {
        // The text is held once here and once more as strings and symbols.
        let text = end - self.origin.offset();
        let bytes = 2 * text + BYTES_PER_TOKEN * tokens;
        if text > Span::MAX_LENGTH / 2 {
            return Err(InputError::TooLarge(Limit::CodeSize(Span::MAX_LENGTH / 2)));
        }
        self.allowance.admit(0, bytes).map_err(InputError::TooLarge)
    }

    fn pull(&mut self, tokens: usize, output: &mut dyn Write) -> Result<(), InputError> {
        self.check_size(self.source.end() + self.feed.held_bytes(), tokens)?;
        match output.flush().and_then(|()| self.feed.pull(&mut self.source)) {
            Err(error) if error.kind() != io::ErrorKind::Interrupted => {
                Err(InputError::Failed(ReadError::Io(error)))
            }
            Err(_) if self.interrupt.take() => Err(InputError::Failed(ReadError::Interrupted)),
            _ => Ok(()),
        }
    }

    fn give_up(&mut self, limit: Limit) -> ReadError {
        self.dropping = true;
        let error =
            SyntaxError::about(Problem::TooLarge(limit), self.last_read(), self.rules.edition);
        ReadError::Syntax(Box::new(error))
    }
}
