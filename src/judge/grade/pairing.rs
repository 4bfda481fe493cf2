//! The ways in which people keep an input and its expected output.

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

/// Whether `text` starts as a session's output does.
pub(crate) fn is_session(text: &[u8]) -> bool {
    text.trim_ascii_start().starts_with(b"Welcome")
}

/// The input and the expected output of a file that has both, with a line of dashes between them.
pub(super) fn divided(text: &[u8]) -> Option<(&[u8], &[u8])> {
    let mut start = 0;
    text.split_inclusive(|&byte| byte == b'\n').find_map(|line| {
        let (input, rest) = (&text[..start], &text[start + line.len()..]);
        start += line.len();
        let dashes = line.trim_ascii();
        let is_divider = dashes.len() >= 3 && dashes.iter().all(|&byte| byte == b'-');
        (is_divider && is_session(rest)).then(|| (input, rest.trim_ascii_start()))
    })
}

/// As `2-1a.txt` for `2-1.txt`. That could also be another input, so its text has to decide.
pub(crate) fn weak_answer_name(name: &str) -> Option<String> {
    Some(format!("{}a.txt", name.to_lowercase().strip_suffix(".txt")?))
}

/// How likely the folder `other` is to have the answers for its neighbour `inputs`, the likeliest
/// first. A folder of mere outputs may have the student's own.
pub(crate) fn answer_folder_rank(inputs: &str, other: &str) -> Option<usize> {
    let [inputs, other] = [inputs, other].map(str::to_lowercase);
    let has_inputs = inputs.contains("input") || ["in", "test", "tests"].contains(&&*inputs);
    let rank = ["expect", "ans", "out"].iter().position(|word| other.contains(word));
    rank.filter(|_| has_inputs && inputs != other)
}

/// Like [`answer_names`], for a file in a folder of answers.
pub(crate) fn names_in_answer_folder(name: &str) -> Vec<String> {
    let mut names = answer_names(name);
    if !names.is_empty() {
        let name = name.to_lowercase();
        let prefixes = ["_", "-", ""]
            .iter()
            .flat_map(|joint| ANSWER_WORDS.map(|word| format!("{word}{joint}")));
        names.extend(prefixes.chain([String::new()]).map(|prefix| prefix + &name));
    }
    names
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
