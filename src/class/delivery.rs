//! What `--class` names: a folder or one zip, with plain submissions or with those of Moodle.

use std::collections::BTreeMap;
use std::io;
use std::path::{Path, PathBuf};

use super::moodle::{Content, Id, Prefix};
use crate::files::{self, Scratch};
use crate::submission::find::archive::{Allowance, Format, Unpacker};
use crate::submission::find::executable;
use crate::submission::find::language::{self, Language};
use crate::text;

#[derive(Default)]
pub(crate) struct Delivery {
    /// Each is one submission.
    pub(super) plain: Vec<PathBuf>,
    pub(super) moodle: BTreeMap<Id, Uploads>,
    /// The names of the files that are nobody's program.
    pub(super) strays: Vec<String>,
    pub(super) unpacked: Option<Scratch>,
}

/// What one student has in Moodle's download.
pub(super) struct Uploads {
    pub student: String,
    /// Each with the name that the student gave it. There are none if they only wrote a text.
    pub files: Vec<(String, PathBuf)>,
}

fn is_of_moodle(path: &Path) -> bool {
    Prefix::of(&files::file_name(path)).is_some()
}

impl Delivery {
    pub fn open(path: &Path) -> io::Result<Self> {
        let (mut own, refusal) = (Self::default(), |why: String| files::refusal(path, &why));
        let mut entries = if is_of_moodle(path) && path.exists() {
            vec![path.to_owned()]
        } else if path.is_file() && Format::of(path).is_some() {
            let folder = own.unpacked.insert(Scratch::new()?).path();
            let mut unpacker = Unpacker::new(Allowance::CLASS);
            unpacker.unpack(path, folder).map_err(|why| refusal(text::recipe::closed(&why)))?;
            files::entries(folder)?
        } else {
            files::entries(path)?
        };
        // A zip often has one folder around everything, and so has a download that Windows unpacked.
        while let [only] = &entries[..]
            && only.is_dir()
            && !is_of_moodle(only)
            && let inner = files::entries(only)?
            && (own.unpacked.is_some() || inner.iter().any(|path| is_of_moodle(path)))
        {
            entries = inner;
        }
        entries.into_iter().try_for_each(|path| own.add(path))?;
        if own.plain.is_empty() && own.moodle.is_empty() {
            return Err(refusal(text!("file-no-submissions").into()));
        }
        Ok(own)
    }

    fn add(&mut self, path: PathBuf) -> io::Result<()> {
        let name = files::file_name(&path);
        let Some(Prefix { student, id, content }) = Prefix::of(&name) else {
            if is_submission(&path) {
                self.plain.push(path)
            } else {
                self.strays.push(name)
            }
            return Ok(());
        };
        let new = || Uploads { student: student.into(), files: Vec::new() };
        let files = &mut self.moodle.entry(id).or_insert_with(new).files;
        match content {
            Content::Folder => files.extend(
                files::entries(&path)?.into_iter().map(|own| (files::file_name(&own), own)),
            ),
            Content::File(own) => files.push((own.into(), path)),
            Content::Text => {}
        }
        Ok(())
    }
}

fn is_submission(path: &Path) -> bool {
    let is_for_windows = language::extension(path).is_some_and(|extension| extension == "exe");
    path.is_dir()
        || Language::of(path).is_some()
        || Language::of_text_file(path).is_some()
        || Format::of(path).is_some()
        || is_for_windows
        || executable::is_program(path)
}
