//! Reads the part of Fluent's syntax that the messages use: attributes, indented lines and `{ $name }`.

use std::fmt::Display;

use rustc_hash::FxHashMap;

/// The text of each message by its id, and of each attribute by `id.attribute`.
pub(super) type Catalogue = FxHashMap<String, String>;

const INDENT: &str = "    ";

pub(super) fn parse(files: &[&str]) -> Catalogue {
    let mut entries: Vec<(String, String)> = Vec::new();
    let mut message = "";
    for line in files.iter().flat_map(|file| file.lines()).filter(|line| !line.starts_with('#')) {
        let (name, text) = line.split_once(" =").unwrap_or_default();
        if let Some(attribute) = name.strip_prefix(INDENT).filter(|name| name.starts_with('.')) {
            entries.push((format!("{message}{attribute}"), text.into()));
        } else if !name.is_empty() && !line.starts_with(INDENT) {
            message = name;
            entries.push((name.into(), text.into()));
        } else if let Some((_, text)) = entries.last_mut() {
            text.extend(["\n", line.strip_prefix(INDENT).unwrap_or(line)]);
        }
    }
    let count = entries.len();
    let catalogue: Catalogue =
        entries.into_iter().map(|(id, text)| (id, text.trim_ascii().into())).collect();
    debug_assert_eq!(catalogue.len(), count, "an id is repeated");
    catalogue
}

/// `pattern` with each argument in its places. An argument's own text is never read as a pattern.
pub(super) fn fill(pattern: &str, arguments: &[(&str, &dyn Display)]) -> String {
    let mut pieces = pattern.split("{ $");
    let mut text = String::from(pieces.next().unwrap_or_default());
    for (name, rest) in pieces.filter_map(|piece| piece.split_once(" }")) {
        let argument = arguments.iter().find(|(given, _)| *given == name);
        text += &argument.map_or(name.into(), |(_, value)| value.to_string());
        text += rest;
    }
    text
}
