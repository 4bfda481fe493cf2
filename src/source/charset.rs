//! How the bytes of a line group into characters.
//!
//! Text is never converted between these two: it goes out in the bytes that it came in. The
//! character set decides only where characters end, and how a report shows them.

use std::borrow::Cow;

use encoding_rs::BIG5;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Charset {
    #[default]
    Utf8,
    Big5,
}

impl Charset {
    /// The character set of `text`, given that the text before it was in this one.
    pub fn guess(self, text: &[u8]) -> Self {
        // A few Big5 characters also pass for two-byte UTF-8; longer sequences hardly ever do.
        let doubtful = self == Self::Big5 && text.iter().all(|&byte| byte < 0xE0);
        let utf8 = str::from_utf8(text).is_ok();
        if utf8 && !doubtful {
            Self::Utf8
        } else if Self::Big5.chars(text).all(|c| c.len() == 2 || c.is_ascii()) {
            Self::Big5
        } else if utf8 {
            Self::Utf8
        } else {
            self
        }
    }

    /// The length of the first character. A byte that starts none counts as one.
    pub fn char_len(self, text: &[u8]) -> usize {
        match (self, text) {
            (_, []) => 0,
            (_, [0..=0x7F, ..]) => 1,
            (Self::Big5, [0x81..=0xFE, 0x40..=0x7E | 0xA1..=0xFE, ..]) => 2,
            (Self::Big5, _) => 1,
            (Self::Utf8, _) => text[..text.len().min(4)]
                .utf8_chunks()
                .next()
                .and_then(|chunk| chunk.valid().chars().next())
                .map_or(1, char::len_utf8),
        }
    }

    fn chars(self, mut text: &[u8]) -> impl Iterator<Item = &[u8]> {
        std::iter::from_fn(move || {
            let length = self.char_len(text);
            text.split_off(..length).filter(|_| length > 0)
        })
    }

    pub fn encode(self, text: &str) -> Vec<u8> {
        match self {
            Self::Utf8 => text.into(),
            Self::Big5 => BIG5.encode(text).0.into(),
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Utf8 => "UTF-8",
            Self::Big5 => "Big5",
        }
    }

    pub fn decode(self, text: &[u8]) -> Cow<'_, str> {
        match self {
            Self::Utf8 => String::from_utf8_lossy(text),
            Self::Big5 => BIG5.decode_without_bom_handling(text).0,
        }
    }
}

/// Text of unknown origin, for showing to a person.
pub(crate) fn readable(text: &[u8]) -> Cow<'_, str> {
    Charset::Utf8.guess(text).decode(text)
}

/// Like [`readable`], with the character set guessed for each line.
pub(crate) fn readable_lines(text: &[u8]) -> String {
    text.split_inclusive(|&byte| byte == b'\n').map(readable).collect()
}

/// Like [`readable`], with `…` in place of all that follows the first `characters`.
pub(crate) fn abridged(text: &[u8], characters: usize) -> Cow<'_, str> {
    let text = readable_start(text, 4 * characters + 4);
    match text.char_indices().nth(characters) {
        Some((cut, _)) => format!("{}…", &text[..cut]).into(),
        None => text,
    }
}

/// Like [`readable`], for at most `length` bytes. The cut may spoil the last character only.
pub(crate) fn readable_start(text: &[u8], length: usize) -> Cow<'_, str> {
    let start = &text[..text.len().min(length)];
    match str::from_utf8(start) {
        Err(error) if error.error_len().is_some() => {
            // A cut in the middle of a Big5 character must not hide that the text is Big5.
            let whole = start
                .iter()
                .rposition(u8::is_ascii)
                .map_or(start.len() & !1, |last| last + 1 + ((start.len() - last - 1) & !1));
            Charset::Utf8.guess(&start[..whole]).decode(start)
        }
        _ => String::from_utf8_lossy(start),
    }
}

/// The offsets at which the character set changes.
#[derive(Debug, Default)]
pub(crate) struct Charsets(Vec<(usize, Charset)>);

impl Charsets {
    pub fn at(&self, offset: usize) -> Charset {
        let changes = self.0.partition_point(|&(start, _)| start <= offset);
        self.0[..changes].last().map(|change| change.1).unwrap_or_default()
    }

    pub fn switch(&mut self, offset: usize, charset: Charset) {
        if self.at(offset) != charset {
            self.0.push((offset, charset));
        }
    }

    pub fn forget_before(&mut self, offset: usize) {
        let changes = self.0.partition_point(|&(start, _)| start <= offset);
        self.0.drain(..changes.saturating_sub(1));
    }
}
