//! The few lines that a report shows, made safe and short, as source code for miette.
//!
//! miette is never given the real source: it would scan all of it for each label, print a line of
//! any length, pass control characters through, and count columns in bytes.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::ops::Range;

use miette::{LabeledSpan, MietteError, MietteSpanContents, SourceCode, SourceSpan, SpanContents};
use unicode_width::UnicodeWidthStr;

use super::{Label, visible};
use crate::source::{Position, Source, SourceId, Span};

/// A line with more characters than this is shown in windows around its labels.
const WHOLE_LINE: usize = 120;
/// In a window, the characters before and after a label, and the most of the label itself.
const MARGIN: usize = 24;
const LONGEST_LABEL: usize = 48;
/// Enough bytes for a whole line of the widest characters.
const REACH: usize = 4 * WHOLE_LINE;
/// Labelled lines with at most this many between them are shown as one block.
const BRIDGE: usize = 3;

/// What is known of one line: the characters within reach of its labels, by column.
#[derive(Default)]
struct Line<'a> {
    chars: BTreeMap<usize, (usize, Cow<'a, str>)>,
    /// The position of its `\n`, or of the end of what has arrived, if that is within reach.
    end: Option<Position>,
    /// Each label's rank, columns and text.
    labels: Vec<(usize, Range<usize>, String)>,
}

/// A run of consecutive lines in the excerpt's text.
struct Block {
    name: String,
    first_line: usize,
    range: Range<usize>,
}

#[derive(Default)]
pub(super) struct Excerpt {
    text: String,
    blocks: Vec<Block>,
    /// The columns that a line may take, if there is a bound.
    room: Option<usize>,
    /// The true column of each label, by its offset in `text`.
    columns: BTreeMap<usize, usize>,
    pub labels: Vec<LabeledSpan>,
}

impl Excerpt {
    pub fn new<'a>(
        labels: &[Label],
        room: Option<usize>,
        source_of: impl Fn(SourceId) -> &'a Source,
    ) -> Self {
        let mut lines: BTreeMap<(SourceId, usize), Line> = BTreeMap::new();
        for (rank, Label { span, text }) in labels.iter().enumerate() {
            let source = source_of(span.source);
            if let Some(start) = source.locate(span.start) {
                let line = lines.entry((span.source, start.line)).or_default();
                line.gather(source, start);
                line.add_label(rank, start.column, *span, text);
            }
        }

        let mut excerpt = Self { room, ..Self::default() };
        let mut previous: Option<(SourceId, Position)> = None;
        for ((id, number), mut line) in lines {
            let source = source_of(id);
            let (name, first_line) = source.origin(number);
            let mut end = previous
                .filter(|(before, end)| *before == id && number - end.line <= BRIDGE + 1)
                .filter(|(_, end)| source.origin(end.line).1 + (number - end.line) == first_line)
                .map(|(_, end)| end);
            while let Some(before) = end.filter(|end| end.line + 1 < number) {
                let mut between = Line::default();
                between.gather(source, source.advance(before, before.offset + 1));
                excerpt.push(&between);
                end = between.end;
            }
            if end.is_none() {
                let start = excerpt.text.len();
                excerpt.blocks.push(Block { name: visible(name), first_line, range: start..start });
            }
            line.separate_labels();
            excerpt.push(&line);
            previous = line.end.map(|end| (id, end));
        }
        excerpt
    }

    fn push(&mut self, line: &Line) {
        let width = || {
            line.chars
                .values()
                .map(|(_, text)| if text == "\t" { 4 } else { text.width() })
                .sum::<usize>()
        };
        let whole = line.end.is_some_and(|end| end.column <= WHOLE_LINE + 1)
            && self.room.is_none_or(|room| width() <= room);
        // The windows share the room, in characters of this line's average width.
        let share = self.room.map_or(usize::MAX, |room| {
            room * line.chars.len() / width().max(1) / line.labels.len().max(1)
        });
        let (margin, longest) =
            (MARGIN.min(share.saturating_sub(2) / 4), LONGEST_LABEL.min(share / 2).max(1));
        let in_window = |column: usize| match line.labels.as_slice() {
            [] => column <= 2 * margin + longest,
            labels => labels.iter().any(|(_, columns, _)| {
                (columns.start.saturating_sub(margin)
                    ..columns.end.min(columns.start + longest) + margin)
                    .contains(&column)
            }),
        };
        // Where each shown column starts and ends in the text.
        let mut shown = BTreeMap::new();
        let mut next = 1;
        for (&column, (_, character)) in
            line.chars.iter().filter(|(column, _)| whole || in_window(**column))
        {
            if column != next {
                self.text.push('…');
            }
            shown.insert(column, self.text.len()..self.text.len() + character.len());
            self.text.push_str(character);
            next = column + 1;
        }
        let end = self.text.len();
        if line.end.is_none_or(|end| end.column != next) {
            self.text.push('…');
        }
        self.text.push('\n');
        if let Some(block) = self.blocks.last_mut() {
            block.range.end = self.text.len();
        }

        for (rank, columns, text) in &line.labels {
            let start = shown.get(&columns.start).map_or(end, |range| range.start);
            let last = if whole { columns.end } else { columns.end.min(columns.start + longest) };
            let length = shown
                .range(columns.start..last)
                .next_back()
                .map_or(0, |(_, range)| range.end - start);
            let label = if *rank == 0 {
                LabeledSpan::new_primary_with_span
            } else {
                LabeledSpan::new_with_span
            };
            self.labels.push(label(Some(visible(text)), (start, length)));
            self.columns.insert(start, columns.start);
        }
    }
}

impl<'a> Line<'a> {
    fn gather(&mut self, source: &'a Source, around: Position) {
        let from = source.locate_before(around.offset, REACH).unwrap_or(around);
        let near =
            source.chars(from).take_while(|(position, _)| position.offset <= around.offset + REACH);
        for (position, character) in near.filter(|(position, _)| {
            position.line == around.line && position.column.abs_diff(around.column) <= WHOLE_LINE
        }) {
            let text = match character {
                b"\n" => return self.end = Some(position),
                [b'\t' | b' '..=b'~'] => String::from_utf8_lossy(character),
                _ => visible(&source.charsets().at(position.offset).decode(character)).into(),
            };
            self.chars.insert(position.column, (position.offset, text));
            if position.offset + character.len() == source.end() {
                self.end = Some(source.advance(position, source.end()));
            }
        }
    }

    /// A span over several lines is marked on its first.
    fn add_label(&mut self, rank: usize, column: usize, span: Span, text: &str) {
        let covered =
            self.chars.range(column..).take_while(|(_, (offset, _))| *offset < span.end());
        let end = covered.last().map_or(column, |(last, _)| last + 1);
        self.labels.push((rank, column..end, text.to_owned()));
    }

    /// miette cannot draw labels that overlap. One that holds another is cut short before it, and
    /// of two that start together only the more important stays.
    fn separate_labels(&mut self) {
        self.labels.sort_by_key(|(rank, columns, _)| (columns.start, *rank));
        self.labels.dedup_by_key(|(_, columns, _)| columns.start);
        for index in 0..self.labels.len() {
            let next =
                self.labels.get(index + 1).map_or(usize::MAX, |(_, columns, _)| columns.start);
            let columns = &mut self.labels[index].1;
            columns.end = columns.end.min(next);
            while columns.len() > 1
                && self
                    .chars
                    .get(&(columns.end - 1))
                    .is_some_and(|(_, character)| character.trim().is_empty())
            {
                columns.end -= 1;
            }
        }
    }
}

impl SourceCode for Excerpt {
    /// Gives whole lines. miette tries to join each label with the next as long as the line
    /// count reaches it, and starts a new box when that fails; so the count here is endless.
    fn read_span<'a>(
        &'a self,
        span: &SourceSpan,
        _: usize,
        _: usize,
    ) -> Result<Box<dyn SpanContents<'a> + 'a>, MietteError> {
        let (start, end) = (span.offset(), span.offset() + span.len());
        let holds = |block: &&Block| block.range.contains(&start) && end < block.range.end;
        let block = self.blocks.iter().find(holds).ok_or(MietteError::OutOfBounds)?;
        let first = self.text[..start].rfind('\n').map_or(0, |newline| newline + 1);
        let last = self.text[end..].find('\n').map_or(self.text.len(), |newline| end + newline + 1);
        let line = block.first_line - 1 + self.text[block.range.start..first].matches('\n').count();
        let column = self.columns.get(&start).map_or(0, |column| column - 1);
        let data = &self.text.as_bytes()[first..last];
        Ok(Box::new(MietteSpanContents::new_named(
            block.name.clone(),
            data,
            (first..last).into(),
            line,
            column,
            usize::MAX / 2,
        )))
    }
}
