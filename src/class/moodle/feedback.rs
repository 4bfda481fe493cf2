//! The zip of feedback files that Moodle takes.

use std::io::{self, Cursor, Write};

use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

use super::{Id, student_of};

pub(in crate::class) struct FeedbackZip(ZipWriter<Cursor<Vec<u8>>>);

impl FeedbackZip {
    pub fn new() -> Self {
        Self(ZipWriter::new(Cursor::default()))
    }

    /// Moodle splits the name of the folder at `_`, and takes the second part for the student.
    pub fn add(&mut self, row: &str, id: Id, page: &str) -> io::Result<()> {
        let name = format!("{}_{}_assignsubmission_file/feedback.html", student_of(row), id.0);
        let options = SimpleFileOptions::DEFAULT.compression_method(CompressionMethod::Deflated);
        self.0.start_file(name, options)?;
        self.0.write_all(page.as_bytes())
    }

    pub fn finish(self) -> io::Result<Vec<u8>> {
        Ok(self.0.finish()?.into_inner())
    }
}
