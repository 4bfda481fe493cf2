//! Writes a document a piece at a time, in the layout of `serde_json`'s pretty printer.

use std::io::{self, Write};

use serde_json::Value;

pub(crate) struct Stream<W> {
    out: W,
    depth: usize,
    /// The innermost object or array has no member yet.
    is_empty: bool,
}

/// The key of a member of an object. An item of an array, and the document itself, have none.
type Key<'a> = Option<&'a str>;

impl<W: Write> Stream<W> {
    /// Writes an object, whose members `fill` gives, and a line end.
    pub fn document(out: W, fill: impl FnOnce(&mut Self) -> io::Result<()>) -> io::Result<()> {
        let mut stream = Self { out, depth: 0, is_empty: true };
        stream.object(None, fill)?;
        writeln!(stream.out).and_then(|()| stream.out.flush())
    }

    pub fn object(
        &mut self,
        key: Key,
        fill: impl FnOnce(&mut Self) -> io::Result<()>,
    ) -> io::Result<()> {
        self.nest(key, ['{', '}'], fill)
    }

    pub fn array(
        &mut self,
        key: &str,
        fill: impl FnOnce(&mut Self) -> io::Result<()>,
    ) -> io::Result<()> {
        self.nest(Some(key), ['[', ']'], fill)
    }

    pub fn value(&mut self, key: Key, value: &Value) -> io::Result<()> {
        self.start(key)?;
        // A line end within a string is escaped, so each one here is layout.
        let text = serde_json::to_string_pretty(value)?;
        self.out.write_all(text.replace('\n', &self.new_line()).as_bytes())
    }

    fn nest(
        &mut self,
        key: Key,
        [open, close]: [char; 2],
        fill: impl FnOnce(&mut Self) -> io::Result<()>,
    ) -> io::Result<()> {
        self.start(key)?;
        write!(self.out, "{open}")?;
        (self.depth, self.is_empty) = (self.depth + 1, true);
        fill(self)?;
        self.depth -= 1;
        let gap = if std::mem::take(&mut self.is_empty) { String::new() } else { self.new_line() };
        write!(self.out, "{gap}{close}")
    }

    fn start(&mut self, key: Key) -> io::Result<()> {
        if self.depth > 0 {
            let comma = if std::mem::take(&mut self.is_empty) { "" } else { "," };
            write!(self.out, "{comma}{}", self.new_line())?;
        }
        key.map_or(Ok(()), |key| write!(self.out, "\"{key}\": "))
    }

    fn new_line(&self) -> String {
        format!("\n{}", "  ".repeat(self.depth))
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::Stream;

    #[test]
    fn the_layout_is_that_of_a_whole_document() {
        let (item, mut written) = (json!({ "text": "a\nb", "list": [1, []] }), Vec::new());
        Stream::document(&mut written, |stream| {
            stream.array("none", |_| Ok(()))?;
            stream.array("some", |stream| {
                stream.value(None, &item)?;
                stream.object(None, |stream| stream.value(Some("inner"), &item))
            })
        })
        .unwrap();
        let whole = json!({ "none": [], "some": [item, { "inner": item }] });
        assert_eq!(String::from_utf8(written).unwrap(), format!("{whole:#}\n"));
    }
}
