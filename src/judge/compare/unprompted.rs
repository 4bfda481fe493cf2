//! Finds the answers that a program printed without their prompt.

use rustc_hash::FxHashSet;

use super::answers::{Answers, Piece};
use super::difference::{body, gist};

impl Answers<'_> {
    /// Parts the answers that lack a prompt from those before them, so that the outputs stay in step.
    /// Such an answer opens a paragraph, with the first line of one of `wanted`. If the whole line of its
    /// prompt is missing, it opens with the second.
    pub fn part_unprompted(&mut self, wanted: &Self) {
        if self.answers.is_empty() || self.answers.len() >= wanted.answers.len() {
            return;
        }
        let heading = |piece: &Piece| gist(piece.first_line());
        let mut headings: FxHashSet<_> = wanted.answers.iter().map(heading).collect();
        let second_line = |piece: &Piece| piece.text.split(|&byte| byte == b'\n').nth(1).map(gist);
        headings
            .extend(wanted.answers.iter().filter_map(second_line).filter(|line| !line.is_empty()));
        // A form may print an empty line itself.
        for own in wanted.answers.iter().flat_map(|right| right.paragraphs()) {
            headings.remove(&heading(&own));
        }
        let mut parted = Vec::new();
        for mut answer in [self.banner].into_iter().chain(self.answers.drain(..)) {
            for rest in answer.paragraphs().filter(|rest| headings.contains(&heading(rest))) {
                parted.push(Piece { text: &answer.text[..rest.offset - answer.offset], ..answer });
                answer = rest;
            }
            parted.push(answer);
        }
        self.banner = parted.remove(0);
        // The answer to `(exit)` is nothing but its prompt.
        if let [.., before, exit] = &wanted.answers[..]
            && parted.len() + 1 == wanted.answers.len()
            && parted.last().is_some_and(|last| body(last.text) == body(before.text))
            && body(exit.text).is_empty()
            && !body(before.text).is_empty()
            && !self.farewell.text.is_empty()
        {
            parted.push(Piece { text: b"", ..self.farewell });
        }
        self.answers = parted;
    }
}

impl<'a> Piece<'a> {
    fn first_line(&self) -> &'a [u8] {
        &self.text[..memchr::memchr(b'\n', self.text).unwrap_or(self.text.len())]
    }

    /// What is left of it from each later line on that follows an empty line or is an error.
    fn paragraphs(self) -> impl Iterator<Item = Self> {
        let (mut start, mut was_empty) = (0, false);
        let lines = self.text.split_inclusive(|&byte| byte == b'\n').zip(self.line..);
        lines.filter_map(move |(text, line)| {
            let rest = Self { text: &self.text[start..], offset: self.offset + start, line };
            let is_empty = text.trim_ascii().is_empty();
            let is_new = !is_empty && (was_empty || text.starts_with(b"ERROR ("));
            (start, was_empty) = (start + text.len(), is_empty);
            is_new.then_some(rest)
        })
    }
}
