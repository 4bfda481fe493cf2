//! The first stage: bytes, as people save them, become text with absolute positions.

mod charset;
mod decoder;
mod feed;
mod span;
mod text;

pub(crate) use charset::{Charset, Charsets, abridged, readable, readable_lines, readable_start};
pub use decoder::Encoding;
pub(crate) use decoder::decode_all;
pub(crate) use feed::Feed;
pub(crate) use span::{SourceId, Span};
pub(crate) use text::{History, Position, Source};
