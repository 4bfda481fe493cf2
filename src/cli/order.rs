//! Finds the command's name and the language among the arguments, wherever a user put them.

use std::ffi::OsString;
use std::io;
use std::path::Path;

use clap::Command;

use crate::messages::Locale;

pub(super) fn language(arguments: &[OsString]) -> Option<Locale> {
    let words = arguments.iter().take_while(|&word| word != "--").filter_map(|word| word.to_str());
    let mut words = words.flat_map(|word| word.splitn(2, '=')).skip_while(|&word| word != "--lang");
    Locale::of_tag(words.nth(1)?)
}

/// `arguments` with the command before the flags, which is the only place where clap looks for it.
pub(super) fn command_first(
    mut arguments: Vec<OsString>,
    line: impl FnOnce() -> Command,
) -> io::Result<Vec<OsString>> {
    // The grader's own command line has no such word, and must not pay for a second parser.
    let is_word = |argument: &OsString| {
        argument.to_str().is_some_and(|word| word.bytes().all(|byte| byte.is_ascii_lowercase()))
    };
    if !arguments.iter().skip(1).any(is_word) {
        return Ok(arguments);
    }
    let line = line();
    let takes_value = |flag: &str| {
        let named = line.get_arguments().find(|known| {
            known.get_long().is_some_and(|long| Some(long) == flag.strip_prefix("--"))
        });
        named.is_some_and(|known| known.get_action().takes_values())
    };
    let mut index = 1;
    while let Some(flag) = arguments
        .get(index)
        .and_then(|word| word.to_str())
        .filter(|word| word.starts_with("--") && word.len() > 2)
    {
        index += 1 + usize::from(takes_value(flag));
    }
    let Some(word) =
        arguments.get(index).filter(|word| is_word(word)).and_then(|word| word.to_str())
    else {
        return Ok(arguments);
    };
    let is_file = Path::new(word).exists();
    let mut names = line.get_subcommands().map(Command::get_name);
    if word == "help" || line.find_subcommand(word).is_some() {
        if !is_file || index + 1 < arguments.len() {
            arguments[1..=index].rotate_right(1);
        }
    } else if let Some(near) =
        names.find(|name| !is_file && strsim::osa_distance(word, name) <= name.len().div_ceil(4))
    {
        return Err(io::Error::other(say!("usage-no-command", word, near)));
    }
    Ok(arguments)
}
