//! Entries kept between runs. If the file cannot be used, they last for the session.

use std::path::PathBuf;

use rustyline::Editor;
use rustyline::history::FileHistory;

use super::Helper;

pub(super) struct History(Option<PathBuf>);

impl History {
    pub fn load(editor: &mut Editor<Helper, FileHistory>) -> Self {
        let chosen = std::env::var_os("OURSCHEME_HISTORY").map(PathBuf::from);
        let path = chosen.or_else(|| Some(std::env::home_dir()?.join(".ourscheme_history")));
        if let Some(path) = &path {
            let _ = editor.load_history(path);
        }
        Self(path)
    }

    /// Saves at once, so that a session that is killed loses nothing.
    pub fn add(&self, editor: &mut Editor<Helper, FileHistory>, entry: &str) {
        if let (Ok(true), Some(path)) = (editor.add_history_entry(entry), &self.0) {
            let _ = editor.append_history(path);
        }
    }
}
