//! The names under which people keep an input and its expected output.

/// What an answer file ends in, in place of `.in` or `.in.txt`.
const ENDINGS: [&str; 9] = [
    ".out",
    ".ans",
    ".expected",
    ".exp",
    ".output",
    ".out.txt",
    ".ans.txt",
    ".expected.txt",
    ".output.txt",
];
/// A word of an input's name, and what stands for it in the answer file's name.
const INPUT_WORDS: [&str; 3] = ["input", "in", "test"];
const ANSWER_WORDS: [&str; 5] = ["output", "out", "ans", "answer", "expected"];

/// Whether a file of this name is an input even without an answer file.
pub(crate) fn is_input_name(name: &str) -> bool {
    stem_of_input(&name.to_lowercase()).is_some()
}

fn stem_of_input(name: &str) -> Option<&str> {
    name.strip_suffix(".in").or(name.strip_suffix(".in.txt"))
}

/// The names that the answer file of `name` could have, in lower case, the likeliest first.
pub(crate) fn answer_names(name: &str) -> Vec<String> {
    let name = name.to_lowercase();
    let (stem, own_ending) = match stem_of_input(&name) {
        Some(stem) => (stem, &name[stem.len()..]),
        None => name.split_at(name.rfind('.').unwrap_or(name.len())),
    };
    if !["", ".txt", ".in", ".in.txt", ".scm"].contains(&own_ending) {
        return Vec::new();
    }
    let is_letter =
        |side: Option<char>| side.is_some_and(|character| character.is_ascii_alphabetic());
    let mut stems = Vec::new();
    for word in INPUT_WORDS {
        for (at, _) in stem.match_indices(word) {
            let (before, after) = (&stem[..at], &stem[at + word.len()..]);
            if word == "input"
                || !(is_letter(before.chars().next_back()) || is_letter(after.chars().next()))
            {
                stems.extend(ANSWER_WORDS.map(|answer| format!("{before}{answer}{after}")));
            }
        }
    }
    stems.extend(
        ["", "_", "-"]
            .iter()
            .flat_map(|joint| ANSWER_WORDS.map(|answer| format!("{stem}{joint}{answer}"))),
    );

    let beside = ENDINGS.iter().map(|ending| format!("{stem}{ending}"));
    let renamed = stems.iter().flat_map(|stem| {
        [own_ending, ".txt"].into_iter().chain(ENDINGS).map(move |ending| format!("{stem}{ending}"))
    });
    beside.chain(renamed).collect()
}
