//! Breaks a sentence into lines.

use textwrap::core::Word;
use textwrap::{Options, WordSeparator, WordSplitter};

/// Code between backquotes stays on one line, unless it is longer than this.
const LONGEST_CODE: usize = 28;

/// Lines of at most `width` columns that break only at spaces, if the words allow.
pub(crate) fn wrapping(width: usize) -> Options<'static> {
    Options::new(width)
        .word_separator(WordSeparator::Custom(words))
        .word_splitter(WordSplitter::NoHyphenation)
}

fn words(mut rest: &str) -> Box<dyn Iterator<Item = Word<'_>> + '_> {
    Box::new(std::iter::from_fn(move || {
        let code = rest
            .strip_prefix('`')
            .and_then(|code| code.find('`'))
            .filter(|&end| end <= LONGEST_CODE);
        let from = code.map_or(0, |end| end + 1);
        let end = rest[from..].find(' ').map_or(rest.len(), |space| from + space);
        let (word, after) = rest.split_at(rest.len() - rest[end..].trim_start_matches(' ').len());
        rest = after;
        (!word.is_empty()).then(|| Word::from(word))
    }))
}
