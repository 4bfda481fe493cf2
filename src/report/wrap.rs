//! Breaks a sentence into lines.

use textwrap::core::Word;
use textwrap::{Options, WordSeparator, WordSplitter};
use unicode_width::UnicodeWidthChar;

/// Code between backquotes stays on one line, unless it is longer than this.
const LONGEST_CODE: usize = 28;
const OPENING: &str = "（「";
const CLOSING: [char; 9] = ['，', '。', '、', '；', '：', '？', '！', '）', '」'];

/// Lines of at most `width` columns that break only between words, if those allow.
pub(crate) fn wrapping(width: usize) -> Options<'static> {
    Options::new(width)
        .word_separator(WordSeparator::Custom(words))
        .word_splitter(WordSplitter::NoHyphenation)
}

/// Chinese has no spaces, so a line may break after any wide character, but not before a closing mark.
fn words(mut rest: &str) -> Box<dyn Iterator<Item = Word<'_>> + '_> {
    Box::new(std::iter::from_fn(move || {
        let code = rest
            .strip_prefix('`')
            .and_then(|code| code.find('`'))
            .filter(|&end| end <= LONGEST_CODE);
        let from = code.map_or(0, |end| end + 1);
        let end = rest[from..].char_indices().find_map(|(at, character)| {
            let next = from + at + character.len_utf8();
            let is_wide = character.width() == Some(2) && !OPENING.contains(character);
            match character {
                ' ' => Some(from + at),
                _ => (is_wide && !rest[next..].starts_with(CLOSING)).then_some(next),
            }
        });
        let after = rest[end.unwrap_or(rest.len())..].trim_start_matches(' ');
        let word = &rest[..rest.len() - after.len()];
        rest = after;
        (!word.is_empty()).then(|| Word::from(word))
    }))
}
