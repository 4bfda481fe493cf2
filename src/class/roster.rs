//! The submissions of a class, in a folder or in one zip.

use std::io;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;

use crate::files::{self, Scratch};
use crate::submission::find::archive::{Allowance, Format, Unpacker};
use crate::submission::find::executable;
use crate::submission::find::language::{self, Language};
use crate::text;

pub(crate) struct Roster {
    /// Each with its name. No two have the same.
    pub submissions: Vec<(String, PathBuf)>,
    /// The names of the files that are nobody's program.
    pub strays: Vec<String>,
    _unpacked: Option<Scratch>,
}

impl Roster {
    pub fn open(path: &Path) -> io::Result<Self> {
        let refusal = |why: String| files::refusal(path, &why);
        let (mut entries, mut unpacked) = (Vec::new(), None);
        if path.is_file() && Format::of(path).is_some() {
            let folder = unpacked.insert(Scratch::new()?).path();
            let mut unpacker = Unpacker::new(Allowance::CLASS);
            unpacker.unpack(path, folder).map_err(|why| refusal(text::recipe::closed(&why)))?;
            entries.push(folder.to_owned());
            // A zip often has one folder around everything.
            while let [only] = &entries[..]
                && only.is_dir()
            {
                entries = files::entries(only)?;
            }
        } else {
            entries = files::entries(path)?;
        }
        let (submissions, strays): (Vec<_>, Vec<_>) =
            entries.into_iter().partition(|path| is_submission(path));
        if submissions.is_empty() {
            return Err(refusal(text!("file-no-submissions").into()));
        }
        let strays = strays.iter().map(|path| files::file_name(path)).collect();
        Ok(Self { submissions: named(submissions), strays, _unpacked: unpacked })
    }

    /// Gives a submission the spelling of a `known` name that differs only in case, as Windows sees no difference.
    pub fn spell_as(&mut self, known: &[String]) {
        for (name, _) in &mut self.submissions {
            let earlier = known.iter().find(|own| own.to_lowercase() == name.to_lowercase());
            earlier.inspect(|own| name.clone_from(own));
        }
    }
}

/// A name in Big5 and one in UTF-8 can read the same, and Windows ignores case.
fn named(paths: Vec<PathBuf>) -> Vec<(String, PathBuf)> {
    let mut taken = FxHashSet::default();
    let with_name = |path: PathBuf| {
        let own = files::file_name(&path);
        let mut names =
            [own.clone()].into_iter().chain((2..).map(|count| format!("{own} ({count})")));
        (
            names.find(|name| taken.insert(name.to_lowercase())).expect("the numbers do not end"),
            path,
        )
    };
    paths.into_iter().map(with_name).collect()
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
