//! Ranks lines by which runs reach them.

use std::cmp::Reverse;
use std::sync::Arc;

use super::usual::Usual;
use super::{Coverage, Line};
use crate::builtins::Builtin;
use crate::judge::hint::{Clue, Listing};
use crate::judge::{DifferenceKind, Failure};
use crate::language::feature::{Feature, Name};

/// Two places that are nearer than this are one.
const NEAR: usize = 3;
/// A line of an endless loop runs at least so often.
const HOT: u64 = 200;
/// A line that more than this share of the passing samples run is no suspect by itself.
const COMMON: f64 = 0.75;

pub(super) struct Spectrum<'a> {
    pub listings: &'a [Arc<Listing>],
    /// The finding's own input comes first.
    pub failing: &'a [Coverage],
    /// The nearest twin, and then all its twins together.
    pub twins: &'a [Coverage],
    /// Inputs that have the error which the failing one should have, and that pass.
    pub same_error: Option<&'a Coverage>,
    /// If a check is lacking: inputs that pass, and do not have the form that should make it.
    pub other_forms: Option<&'a Coverage>,
    /// One in whose place others pass.
    pub builtin: Option<Name>,
    pub usual: &'a Usual,
}

/// The lines of each listing.
struct Text<'a>(Vec<Vec<&'a str>>);

impl<'a> Text<'a> {
    fn of(listings: &'a [Arc<Listing>]) -> Self {
        Self(listings.iter().map(|listing| listing.text.lines().collect()).collect())
    }

    fn line(&self, Line(file, line): Line) -> &'a str {
        line.checked_sub(1).and_then(|index| self.0[file].get(index)).copied().unwrap_or_default()
    }

    fn lines(&self) -> impl Iterator<Item = Line> {
        let files = self.0.iter().enumerate();
        files.flat_map(|(file, lines)| (1..=lines.len()).map(move |line| Line(file, line)))
    }

    fn words(&self, line: Line) -> impl Iterator<Item = &'a str> {
        let code = self.line(line).split("//").next().unwrap_or_default();
        code.split(|next: char| !next.is_alphanumeric() && next != '_')
            .filter(|word| !word.is_empty())
    }

    /// Whether it starts an exception, and does not only pass one on.
    fn throws(&self, line: Line) -> bool {
        self.words(line).skip_while(|word| !["throw", "raise"].contains(word)).count() > 1
    }

    /// Whether it only gives back a constant. The caller of such a helper is what decides.
    fn gives_constant(&self, line: Line) -> bool {
        let words: Vec<_> = self.words(line).map(str::to_lowercase).collect();
        matches!(&words[..], [first, value] if first == "return" && ["true", "false"].contains(&&**value))
    }

    /// What stands between the quotes of a line, unless it is a comment.
    fn strings(&self, line: Line) -> impl Iterator<Item = &'a str> {
        let text = Some(self.line(line).trim_start()).filter(|text| !text.starts_with(['#', '/']));
        let text = text.unwrap_or_default();
        text.split(if text.contains('"') { '"' } else { '\'' }).skip(1).step_by(2)
    }
}

fn spread(lines: impl IntoIterator<Item = Line>) -> Vec<Line> {
    let mut kept: Vec<Line> = Vec::new();
    for line in lines {
        let is_new = kept.iter().all(|other| other.0 != line.0 || other.1.abs_diff(line.1) >= NEAR);
        kept.extend(is_new.then_some(line));
    }
    kept
}

/// The loops that were still going round, the outermost first.
pub(super) fn loops(coverage: &Coverage, listings: &[Arc<Listing>]) -> Vec<Line> {
    let text = Text::of(listings);
    let is_head = |line: Line| {
        let is_comment = text.line(line).trim_start().starts_with(['#', '/', '*']);
        let is_quoted = |word| text.strings(line).any(|string| string.contains(word));
        let is_keyword = |word| ["while", "for", "do"].contains(&word) && !is_quoted(word);
        !is_comment && text.words(line).any(is_keyword)
    };
    // The head of `while (true)` has no code, so the body is counted.
    let rounds = |head: Line| {
        let has_body = text.line(head).trim_end().ends_with([';', '}']);
        let next = || Some(coverage.counts.range(Line(head.0, head.1 + 1)..).next()?.1);
        let &count = if has_body { coverage.counts.get(&head) } else { next() }?;
        (count >= HOT).then_some((count, head))
    };
    let mut hot: Vec<_> = text.lines().filter(|&line| is_head(line)).filter_map(rounds).collect();
    hot.sort_unstable();
    spread(hot.into_iter().map(|(_, head)| head))
}

impl Spectrum<'_> {
    pub fn suspects(&self, failure: &Failure) -> (Clue, Vec<Line>) {
        let text = Text::of(self.listings);
        let worded = self.worded(failure, &text);
        if !worded.is_empty() {
            return (Clue::Words, worded);
        }
        let ([wrong, missed], only) =
            (self.throws(failure, &text), self.only_failing(failure, &text));
        // An error that other forms get rightly is thrown in the right place, and only comes too early.
        let (early, undue) =
            wrong.into_iter().partition(|&line| self.other_forms.is_some_and(|own| own.ran(line)));
        let partings = if only.is_empty() { self.partings() } else { Vec::new() };
        let lists = [
            (Clue::Throw, undue),
            (Clue::Throw, missed),
            (Clue::Handler, self.handler()),
            (Clue::Throw, early),
            (Clue::OnlyFailing, only),
            (Clue::Parting, partings),
            (Clue::OnlyFailing, self.forks()),
        ];
        let (is_suspect, rows) =
            (self.usual.filter(failure, &self.failing[0]), self.rows(failure, &text));
        let lists = lists.map(|(clue, mut lines)| {
            lines.retain(|&line| is_suspect(line) && !text.gives_constant(line));
            (clue, lines)
        });
        let lists: Vec<_> = [(Clue::Table, rows)].into_iter().chain(lists).collect();
        let clue = lists
            .iter()
            .find(|(_, lines)| !lines.is_empty())
            .map_or(Clue::Parting, |own| own.0.clone());
        (clue, spread(lists.into_iter().flat_map(|(_, lines)| lines)))
    }

    /// The rows of tables that have the built-in, if only its name or its count is wrong. One that is not
    /// known may be misspelt there.
    fn rows(&self, failure: &Failure, text: &Text) -> Vec<Line> {
        let is_count = |error: &Option<String>| {
            error.as_ref().is_some_and(|own| own.contains("number of arguments"))
        };
        let name = match failure.kind() {
            DifferenceKind::UnknownName(name) => Some(*name),
            DifferenceKind::Content([wanted, got]) if wanted == got => None,
            DifferenceKind::Content([_, got]) if is_count(got) => {
                self.builtin.or(failure.features().iter().find_map(Feature::mention))
            }
            DifferenceKind::Content([wanted, _]) if is_count(wanted) => self.builtin,
            DifferenceKind::Content([None, Some(got)]) if got.contains("unbound symbol") => {
                self.builtin
            }
            _ => None,
        };
        let Some(Name(name)) = name else { return Vec::new() };
        let rows: Vec<_> =
            text.lines().filter(|line| !self.failing[0].counts.contains_key(line)).collect();
        let having = |is_name: &dyn Fn(&str) -> bool| {
            Vec::from_iter(rows.iter().copied().filter(|&line| text.strings(line).any(is_name)))
        };
        let is_misspelt = |own: &str| {
            strsim::osa_distance(own, name) == 1 && own.len() > 2 && Builtin::named(own).is_none()
        };
        Some(having(&|own| own == name))
            .filter(|lines| !lines.is_empty())
            .unwrap_or_else(|| having(&is_misspelt))
    }

    /// The first line that only this form runs in each function, from the one with the most such lines.
    fn handler(&self) -> Vec<Line> {
        let (own, Some(others)) = (&self.failing[0], self.other_forms) else { return Vec::new() };
        let lines: Vec<_> = own.lines().filter(|&line| !others.ran(line)).collect();
        let mut functions: Vec<_> =
            lines.chunk_by(|&a, &b| own.function(a) == own.function(b)).collect();
        functions.sort_by_key(|lines| Reverse(lines.len()));
        functions.into_iter().map(|lines| lines[0]).collect()
    }

    fn commonness(&self, line: Line) -> usize {
        self.usual.all().filter(|sample| sample.ran(line)).count()
    }

    /// Where the wrong error is thrown, and where other inputs get the right one.
    fn throws(&self, failure: &Failure, text: &Text) -> [Vec<Line>; 2] {
        let (own, DifferenceKind::Content([wanted, got])) = (&self.failing[0], failure.kind())
        else {
            return Default::default();
        };
        let thrown_in = |run: &Coverage| {
            let mut lines: Vec<_> = run.lines().filter(|&line| text.throws(line)).collect();
            // Some programs leave their main loop by an exception.
            lines.retain(|&line| !self.usual.plain.iter().any(|sample| sample.ran(line)));
            lines.sort_by_cached_key(|&line| self.commonness(line));
            lines
        };
        // A program that meets the end of its input too early has read past the place at fault.
        let is_at_fault = got.as_ref().is_some_and(|got| !got.contains("END-OF-FILE"));
        let wrong = if is_at_fault { thrown_in(own) } else { Vec::new() };
        let is_entered =
            |line: &Line| own.lines().any(|other| own.function(other) == own.function(*line));
        let missed = self.same_error.filter(|_| wanted != got).map(thrown_in);
        [wrong, missed.into_iter().flatten().filter(is_entered).collect()]
    }

    /// The strings that have words which the program printed and should not have.
    fn worded(&self, failure: &Failure, text: &Text) -> Vec<Line> {
        let mismatch = &failure.mismatch;
        let line_of = |lines: &[Vec<u8>]| {
            String::from_utf8_lossy(lines.get(mismatch.wrong).map_or(&[], |line| line)).into_owned()
        };
        let (expected, actual) = (line_of(&mismatch.expected), line_of(&mismatch.actual));
        let is_misspelt = |word: &str| {
            let is_like = |right: &str| (1..=2).contains(&strsim::osa_distance(right, word));
            word.len() > 3 && !expected.contains(word) && expected.split(' ').any(is_like)
        };
        let wrong = match failure.kind() {
            DifferenceKind::Wording([_, got]) => Some(got.as_str()),
            // Another error has other words with good reason.
            DifferenceKind::Content([Some(wanted), Some(got)]) if wanted != got => None,
            DifferenceKind::Frame(_) => Some(actual.trim()).filter(|line| line.len() > 3),
            _ => actual
                .split(' ')
                .find(|word| is_misspelt(word) && word.contains(char::is_alphabetic)),
        };
        let Some(wrong) = wrong.filter(|wrong| wrong.len() > 2) else { return Vec::new() };
        // A string may go on from a line above, or be a constant, and then its line has no code.
        let own = &self.failing[0];
        let found = text.lines().filter(|line| own.counts.get(line) != Some(&0));
        let printed = |line: Line| {
            let strings = text.strings(line).filter(|string| string.contains(wrong));
            let words = strings.flat_map(|string| string.split([' ', '\\']));
            words.filter(|word| !word.is_empty() && actual.contains(word)).count()
        };
        let mut found: Vec<_> = found.filter(|&line| printed(line) > 0).collect();
        found.sort_by_cached_key(|&line| (!own.ran(line), Reverse(printed(line))));
        spread(found)
    }

    /// The first lines of the stretches that the failing input runs, and passing ones do not.
    fn only_failing(&self, failure: &Failure, text: &Text) -> Vec<Line> {
        let own = &self.failing[0];
        let is_own = |line: Line| match self.twins.first() {
            Some(twin) => own.ran(line) && !twin.ran(line),
            None => own.ran(line) && !self.usual.plain.is_empty() && self.commonness(line) == 0,
        };
        let names: Vec<_> = failure.features().iter().filter_map(Feature::mention).collect();
        let rank = |line: Line| {
            let misses = self.failing.iter().filter(|run| !run.ran(line)).count();
            let above = (line.1.saturating_sub(NEAR)..=line.1)
                .flat_map(|other| text.strings(Line(line.0, other)));
            let is_named =
                above.into_iter().any(|string| names.iter().any(|name| name.0 == string));
            (misses, self.twins.iter().any(|twin| twin.ran(line)), self.commonness(line), !is_named)
        };
        let is_rare = |line: Line| {
            let is_common = self.commonness(line) as f64 > COMMON * self.usual.all().count() as f64;
            !(is_common && self.twins.iter().any(|twin| twin.ran(line)))
        };
        let mut starts = Vec::new();
        let mut previous: Option<Line> = None;
        for &line in own.counts.keys() {
            let goes_on = previous.is_some_and(|last| {
                is_own(last) && own.function(last) == own.function(line) && rank(last) <= rank(line)
            });
            starts.extend((is_own(line) && !goes_on && is_rare(line)).then_some((line, previous)));
            previous = Some(line).filter(|&line| own.ran(line)).or(previous);
        }
        // The first line of a function is no decision. Its caller's line is.
        starts.retain(|&(line, _)| !text.gives_constant(line));
        // Of lines that are as rare, that one wins whose function has the most of them.
        let weight = |line: Line| {
            let is_peer =
                |&other: &Line| is_own(other) && own.function(other) == own.function(line);
            own.lines().filter(is_peer).filter(|&other| rank(other) <= rank(line)).count()
        };
        starts.sort_by_cached_key(|&(line, _)| {
            (rank(line), Reverse(weight(line)), own.functions.contains_key(&line))
        });
        // The line that ran before a stretch chose it, and may be far above, as an `if` is from its `else`.
        let with_choice = |(line, before): (Line, Option<Line>)| {
            [line]
                .into_iter()
                .chain(before.filter(|&before| own.function(before) == own.function(line)))
        };
        starts.into_iter().flat_map(with_choice).collect()
    }

    /// The lines in which the failing input jumps where its twin does not.
    fn forks(&self) -> Vec<Line> {
        let (own, Some(twin)) = (&self.failing[0], self.twins.first()) else { return Vec::new() };
        let mut forks: Vec<_> = own.branches.difference(&twin.branches).collect();
        forks.sort_by_cached_key(|fork| {
            self.usual.all().filter(|sample| sample.branches.contains(fork)).count()
        });
        forks.into_iter().map(|&(line, _)| line).collect()
    }

    /// The last shared lines before the stretches that only the twin runs.
    fn partings(&self) -> Vec<Line> {
        let (own, Some(twin)) = (&self.failing[0], self.twins.first()) else { return Vec::new() };
        let lines: Vec<_> = twin.lines().collect();
        let parts = lines.array_windows().filter(|&&[last, next]| {
            own.ran(last) && !own.ran(next) && twin.function(last) == twin.function(next)
        });
        let mut parts: Vec<_> = parts
            .map(|&[last, next]| (self.commonness(last), self.commonness(next), last))
            .collect();
        parts.sort_unstable();
        parts.into_iter().map(|(.., last)| last).collect()
    }
}
