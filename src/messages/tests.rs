//! Checks that the two languages and the code have the same messages and arguments.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use super::Locale;
use crate::builtins::Builtin;
use crate::language::{Dialect, Rule};
use crate::report::Code;

type Arguments = BTreeSet<String>;

fn name(text: &str) -> String {
    text.chars().take_while(|&next| next.is_ascii_alphanumeric() || "-_".contains(next)).collect()
}

/// The arguments of each message and of each attribute, but for those that only one language needs.
fn messages(locale: Locale) -> BTreeMap<String, Arguments> {
    let mut found = locale.catalogue().clone();
    let help = super::catalogue::parse(&[include_str!("zh-TW/help.ftl")]);
    found.retain(|id, _| !help.contains_key(id) && !id.ends_with(".one"));
    found
        .into_iter()
        .map(|(id, text)| (id, text.split("{ $").skip(1).map(name).collect()))
        .collect()
}

fn source(path: &Path) -> String {
    match path.read_dir() {
        Ok(entries) => entries.map(|entry| source(&entry.unwrap().path())).collect(),
        Err(_)
            if path.extension().is_some_and(|ending| ending == "rs")
                && !path.ends_with("tests.rs") =>
        {
            std::fs::read_to_string(path).unwrap()
        }
        Err(_) => String::new(),
    }
}

/// The id and the names of the arguments in the text after `say!(`.
fn call(text: &str) -> (String, Arguments) {
    let (mut depth, mut quoted, mut arguments) = (0, false, Arguments::new());
    for (at, character) in text.char_indices() {
        match character {
            '"' => quoted = !quoted,
            _ if quoted => {}
            '(' | '[' | '{' => depth += 1,
            ')' if depth == 0 => break,
            ')' | ']' | '}' => depth -= 1,
            ',' if depth == 0 => arguments
                .extend(Some(name(text[at + 1..].trim_start())).filter(|name| !name.is_empty())),
            _ => {}
        }
    }
    (name(&text.trim_start()[1..]), arguments)
}

#[test]
fn both_languages_have_the_same_messages_and_arguments() {
    let (english, chinese) = (messages(Locale::English), messages(Locale::Chinese));
    let differing: Vec<_> = english
        .keys()
        .chain(chinese.keys())
        .filter(|id| english.get(*id) != chinese.get(*id))
        .collect();
    assert_eq!(differing, [""; 0]);
}

#[test]
fn the_code_uses_each_message_with_its_arguments() {
    let (known, code) =
        (messages(Locale::English), source(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src")));
    let calls = ["say!(", "text!("].into_iter().flat_map(|start| code.split(start).skip(1));
    for (id, arguments) in calls.filter(|call| call.trim_start().starts_with('"')).map(call) {
        assert_eq!(known.get(&id), Some(&arguments), "{id}");
    }
    for noun in
        code.split("counted(").skip(1).filter_map(|call| call.lines().next()?.split('"').nth(1))
    {
        assert!(known.contains_key(&format!("count-{}", noun.replace(' ', "-"))), "{noun}");
    }
    let is_computed =
        |id: &str| ["rule-", "code-", "count-"].iter().any(|start| id.starts_with(start));
    let unused: Vec<_> = known
        .keys()
        .map(|id| id.trim_end_matches(".page"))
        .filter(|id| !is_computed(id) && !code.contains(&format!("\"{id}\"")))
        .collect();
    assert_eq!(unused, [""; 0]);
}

#[test]
fn each_row_of_a_table_has_its_sentences() {
    let rules = Rule::all().flat_map(|rule| {
        [rule.topic(), rule.statement(), rule.check(), rule.dispute().unwrap_or("none")]
    });
    let builtins = Builtin::all(Dialect::Full).map(|(_, builtin)| builtin.help());
    assert!(
        rules
            .chain(builtins)
            .chain(Code::ALL.iter().map(|code| code.meaning()))
            .all(|text| !text.is_empty())
    );
}

#[test]
fn a_catalogue_has_attributes_and_lines_and_keeps_an_argument_as_text() {
    let catalogue = super::catalogue::parse(&[
        "# c\na = x = { $b }!\n    .one = y\n\nc =\n    d\n\n      e = f\n",
    ]);
    assert_eq!([&catalogue["a.one"], &catalogue["c"]], ["y", "d\n\n  e = f"]);
    assert_eq!(super::catalogue::fill(&catalogue["a"], &[("b", &"{ $b }")]), "x = { $b }!");
}
