//! The names in Moodle's download of all submissions.

use super::Id;

/// Each entry starts with `NAME_ID_assignsubmission_PLUGIN`.
#[derive(Debug, PartialEq)]
pub(in crate::class) struct Prefix<'a> {
    pub student: &'a str,
    pub id: Id,
    pub content: Content<'a>,
}

#[derive(Debug, PartialEq)]
pub(in crate::class) enum Content<'a> {
    /// A folder with all the student's files.
    Folder,
    /// One of them, with its own name, in a download without folders.
    File(&'a str),
    /// Online text, or anything else that is no upload.
    Text,
}

impl<'a> Prefix<'a> {
    pub fn of(entry: &'a str) -> Option<Self> {
        let (owner, rest) = entry.split_once("_assignsubmission_")?;
        let (student, id) = owner.rsplit_once('_')?;
        let content = match rest.split_once('_').unwrap_or((rest, "")) {
            // Before Moodle 4.1, the name of a folder ended in `_`.
            ("file", "") => Content::Folder,
            ("file", name) => Content::File(name),
            // An assistant may have packed one student's folder.
            _ if rest.starts_with("file.") => Content::File(rest),
            _ => Content::Text,
        };
        Some(Self { student, id: Id::parse(id)?, content })
    }
}

#[cfg(test)]
mod tests {
    use super::{Content, Id, Prefix};

    #[test]
    fn every_layout_names_the_student() {
        for (end, content) in [
            ("file", Content::Folder),
            ("file_", Content::Folder),
            ("file_my_main.cpp", Content::File("my_main.cpp")),
            ("file.zip", Content::File("file.zip")),
            ("onlinetext", Content::Text),
            ("onlinetext_onlinetext.html", Content::Text),
        ] {
            let entry = format!("10827101 王小明_311_assignsubmission_{end}");
            let expected = Prefix { student: "10827101 王小明", id: Id(311), content };
            assert_eq!(Prefix::of(&entry), Some(expected));
        }
        assert_eq!(["a_311", "a_b_assignsubmission_file"].map(Prefix::of), [None, None]);
    }
}
