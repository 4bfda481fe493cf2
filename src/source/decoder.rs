//! From a file's bytes to text with `\n` line ends, however the bytes are cut into chunks.

use encoding_rs::{UTF_16BE, UTF_16LE};

use super::Charset;

/// How the input is encoded.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Encoding {
    /// Follow a byte-order mark; without one, tell UTF-8 from Big5 line by line.
    #[default]
    Auto,
    /// UTF-8. Other bytes pass through unchanged.
    Utf8,
    /// Big5.
    Big5,
    /// Little-endian UTF-16, answered in UTF-8.
    Utf16Le,
    /// Big-endian UTF-16, answered in UTF-8.
    Utf16Be,
}

const MARKS: [(&[u8], Encoding); 3] = [
    (b"\xEF\xBB\xBF", Encoding::Utf8),
    (b"\xFF\xFE", Encoding::Utf16Le),
    (b"\xFE\xFF", Encoding::Utf16Be),
];

enum Stage {
    /// The bytes so far could still be the start of a byte-order mark.
    Sniffing(Vec<u8>),
    Bytes,
    Utf16(encoding_rs::Decoder),
}

pub(super) struct Decoder {
    encoding: Encoding,
    stage: Stage,
    /// A `\r` ends its line at once, so a dialogue never waits to see whether `\n` follows.
    after_return: bool,
}

impl Decoder {
    pub fn new(encoding: Encoding) -> Self {
        let stage = Stage::Sniffing(Vec::new());
        Self { encoding, stage, after_return: false }
    }

    /// The character set of the decoded text, unless it has to be guessed.
    pub fn charset(&self) -> Option<Charset> {
        match self.encoding {
            Encoding::Auto => None,
            Encoding::Big5 => Some(Charset::Big5),
            Encoding::Utf8 | Encoding::Utf16Le | Encoding::Utf16Be => Some(Charset::Utf8),
        }
    }

    /// Appends what `chunk` decodes to. An empty chunk is the end of the input.
    pub fn decode(&mut self, chunk: &[u8], text: &mut Vec<u8>) {
        let last = chunk.is_empty();
        let Stage::Sniffing(head) = &mut self.stage else {
            return self.convert(chunk, last, text);
        };
        head.extend_from_slice(chunk);
        if !last && MARKS.iter().any(|(mark, _)| mark.len() > head.len() && mark.starts_with(head))
        {
            return;
        }
        let head = std::mem::take(head);
        let body = self.strip_mark(&head);
        self.stage = match self.encoding {
            Encoding::Utf16Le => Stage::Utf16(UTF_16LE.new_decoder_without_bom_handling()),
            Encoding::Utf16Be => Stage::Utf16(UTF_16BE.new_decoder_without_bom_handling()),
            _ => Stage::Bytes,
        };
        self.convert(body, last, text);
    }

    fn strip_mark<'a>(&mut self, head: &'a [u8]) -> &'a [u8] {
        for (mark, encoding) in MARKS {
            if let Some(body) = head.strip_prefix(mark)
                && [Encoding::Auto, encoding].contains(&self.encoding)
            {
                self.encoding = encoding;
                return body;
            }
        }
        head
    }

    fn convert(&mut self, chunk: &[u8], last: bool, text: &mut Vec<u8>) {
        let Stage::Utf16(decoder) = &mut self.stage else {
            return self.unify_line_ends(chunk, text);
        };
        let room = decoder.max_utf8_buffer_length(chunk.len());
        let mut utf8 = String::with_capacity(room.unwrap_or_default());
        // With that much room the decoder takes the whole chunk.
        let _ = decoder.decode_to_string(chunk, &mut utf8, last);
        self.unify_line_ends(utf8.as_bytes(), text);
    }

    fn unify_line_ends(&mut self, mut chunk: &[u8], text: &mut Vec<u8>) {
        while !chunk.is_empty() {
            if std::mem::take(&mut self.after_return) {
                chunk = chunk.strip_prefix(b"\n").unwrap_or(chunk);
            }
            let Some(end) = memchr::memchr(b'\r', chunk) else {
                return text.extend_from_slice(chunk);
            };
            text.extend_from_slice(&chunk[..end]);
            text.push(b'\n');
            self.after_return = true;
            chunk = &chunk[end + 1..];
        }
    }
}

impl Encoding {
    /// The encoding of what [`decode_all`] makes of text in this one.
    pub(crate) fn decoded(self) -> Self {
        if matches!(self, Self::Utf16Le | Self::Utf16Be) { Self::Utf8 } else { self }
    }
}

/// A whole file as text: no byte-order mark, no UTF-16, no Ctrl-Z, and `\n` line ends.
pub(crate) fn decode_all(bytes: &[u8], encoding: Encoding) -> Vec<u8> {
    // Without a mark, UTF-16 shows by the zero beside each of its first ASCII characters.
    let encoding = match (encoding, bytes) {
        (Encoding::Auto, [1..=0x7F, 0] | [1..=0x7F, 0, _, 0, ..]) => Encoding::Utf16Le,
        (Encoding::Auto, [0, 1..=0x7F] | [0, 1..=0x7F, 0, ..]) => Encoding::Utf16Be,
        _ => encoding,
    };
    let mut decoder = Decoder::new(encoding);
    let mut text = Vec::new();
    if !bytes.is_empty() {
        decoder.decode(bytes, &mut text);
        decoder.decode(&[], &mut text);
    }
    text.truncate(without_end_mark(&text).len());
    text
}

/// DOS editors and `copy` end a text file with this byte, Ctrl-Z.
pub(super) const END_MARK: u8 = 0x1A;

pub(super) fn without_end_mark(mut line: &[u8]) -> &[u8] {
    while let [rest @ .., END_MARK] = line {
        line = rest;
    }
    line
}
