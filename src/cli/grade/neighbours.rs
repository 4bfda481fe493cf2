//! Finds the answer file of an input. Each folder is listed once, however many inputs it has.

use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;

use crate::files::{entries, file_name};
use crate::judge::grade::{
    answer_folder_rank, answer_names, is_session, names_in_answer_folder, weak_answer_name,
};
use crate::source::{Encoding, decode_all};

/// The files of a folder, by their names in lower case.
type Listing = FxHashMap<String, PathBuf>;

#[derive(Default)]
pub(super) struct Neighbours {
    /// For each folder of inputs, its own files, and those of the folders of answers beside it.
    folders: FxHashMap<PathBuf, (Listing, Vec<Listing>)>,
}

/// What is in `folder`, with paths that start as `folder` does, even if that is empty.
fn listed(folder: &Path) -> impl Iterator<Item = PathBuf> {
    let paths = entries(&Path::new(".").join(folder)).unwrap_or_default();
    paths.into_iter().map(|path| folder.join(path.file_name().unwrap_or_default()))
}

fn listing(folder: &Path) -> Listing {
    let files = listed(folder).filter(|path| path.is_file());
    files.map(|path| (file_name(&path).to_lowercase(), path)).collect()
}

fn answer_folders(folder: &Path) -> Vec<Listing> {
    let outer = folder.file_name().and(folder.parent()).map_or(folder.join(".."), Path::to_owned);
    let own = file_name(&Path::new(".").join(folder).canonicalize().unwrap_or_default());
    let ranked = |other: PathBuf| Some((answer_folder_rank(&own, &file_name(&other))?, other));
    let mut folders: Vec<_> = listed(&outer).filter_map(ranked).collect();
    folders.sort();
    folders.iter().map(|(_, other)| listing(other)).collect()
}

fn has_session(path: &&PathBuf) -> bool {
    std::fs::read(path).is_ok_and(|bytes| is_session(&decode_all(&bytes, Encoding::Auto)))
}

impl Neighbours {
    pub fn answer_file(&mut self, input: &Path) -> Option<PathBuf> {
        let (folder, name) = (input.parent()?, file_name(input));
        let known = self.folders.entry(folder.to_owned());
        let (own, others) = &*known.or_insert_with(|| (listing(folder), answer_folders(folder)));
        let beside = answer_names(&name).into_iter().find_map(|name| own.get(&name));
        let elsewhere = |other: &'_ Listing| {
            names_in_answer_folder(&name)
                .into_iter()
                .find_map(|name| other.get(&name))
                .filter(has_session)
                .cloned()
        };
        (beside.or_else(|| own.get(&weak_answer_name(&name)?).filter(has_session)).cloned())
            .or_else(|| others.iter().find_map(elsewhere))
    }
}
