//! Ranks lines by which runs reach them.

use std::cmp::Reverse;
use std::collections::BTreeMap;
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

    /// The line without its comment.
    fn code(&self, line: Line) -> &'a str {
        let text =
            Some(self.line(line).trim_start()).filter(|text| !text.starts_with(['#', '/', '*']));
        text.and_then(|text| text.split("//").next()).unwrap_or_default()
    }

    fn words(&self, line: Line) -> impl Iterator<Item = &'a str> {
        self.code(line)
            .split(|next: char| !next.is_alphanumeric() && next != '_')
            .filter(|word| !word.is_empty())
    }

    /// Whether it starts an exception, and does not only pass one on.
    fn throws(&self, line: Line) -> bool {
        self.words(line).skip_while(|word| !["throw", "raise"].contains(word)).count() > 1
    }

    /// What stands between the quotes of a line.
    fn strings(&self, line: Line) -> impl Iterator<Item = &'a str> {
        let text = self.code(line);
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
        let is_quoted = |word| text.strings(line).any(|string| string.contains(word));
        let is_keyword = |word| ["while", "for", "do"].contains(&word) && !is_quoted(word);
        text.words(line).any(is_keyword)
    };
    // The head of `while (true)` has no code, and a body may have none, so both are counted.
    let rounds = |head: Line| {
        let has_body = text.line(head).trim_end().ends_with([';', '}']);
        let next = || Some(coverage.counts.range(Line(head.0, head.1 + 1)..).next()?.1);
        let &count = coverage.counts.get(&head).max(next().filter(|_| !has_body))?;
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
        let [wrong, missed] = self.throws(failure, &text);
        // An error that other forms get rightly is thrown in the right place, and only comes too early.
        let (early, undue) =
            wrong.into_iter().partition(|&line| self.other_forms.is_some_and(|own| own.ran(line)));
        let lists = [
            (Clue::Throw, undue),
            (Clue::Throw, missed),
            (Clue::Handler, self.handler()),
            (Clue::Throw, early),
            (Clue::OnlyFailing, self.mostly_failing()),
        ];
        let (is_suspect, rows) =
            (self.usual.filter(failure, &self.failing[0]), self.rows(failure, &text));
        let lists = lists.map(|(clue, mut lines)| {
            lines.retain(|&line| is_suspect(line));
            (clue, lines)
        });
        let lists: Vec<_> = [(Clue::Table, rows)].into_iter().chain(lists).collect();
        let clue = lists
            .iter()
            .find(|(_, lines)| !lines.is_empty())
            .map_or(Clue::OnlyFailing, |own| own.0.clone());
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
        let having = |is_name: &dyn Fn(&str) -> bool| {
            Vec::from_iter(text.lines().filter(|&line| text.strings(line).any(is_name)))
        };
        let is_misspelt = |own: &str| {
            strsim::osa_distance(own, name) == 1 && own.len() > 2 && Builtin::named(own).is_none()
        };
        let mut rows = having(&|own| own == name);
        rows.retain(|line| !self.failing[0].counts.contains_key(line));
        if rows.is_empty() { having(&is_misspelt) } else { rows }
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
            lines.sort_by_cached_key(|&line| self.usual.all().filter(|one| one.ran(line)).count());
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

    /// The share of the failing runs that do something, less those of the twins and of the other passing
    /// runs, in percent.
    fn suspicion(&self, does: impl Fn(&Coverage) -> bool) -> isize {
        fn share<'a>(
            runs: impl Iterator<Item = &'a Coverage>,
            does: impl Fn(&Coverage) -> bool,
        ) -> isize {
            let (all, some) =
                runs.fold((0, 0), |(all, some), run| (all + 1, some + isize::from(does(run))));
            100 * some / all.max(1)
        }
        share(self.failing.iter(), &does)
            - share(self.twins.iter(), &does)
            - share(self.usual.all(), &does)
    }

    /// The lines that failing inputs run, or jump from, more than passing ones.
    fn mostly_failing(&self) -> Vec<Line> {
        let own = &self.failing[0];
        if self.twins.iter().chain(self.usual.all()).next().is_none() {
            return Vec::new();
        }
        let of_line = |line: Line| (line, self.suspicion(|run| run.ran(line)));
        let lines: BTreeMap<_, _> = own.lines().map(of_line).collect();
        let mut functions = BTreeMap::<_, Vec<_>>::new();
        for (&line, &suspicion) in &lines {
            functions.entry(own.function(line)).or_default().push(suspicion);
        }
        let jumps = own.branches.iter();
        let jumps = jumps.map(|jump| (jump.0, self.suspicion(|run| run.branches.contains(jump))));
        let mut all: Vec<_> = jumps.chain(lines.clone()).filter(|&(_, own)| own >= 0).collect();
        // Of two that are as suspect, that one wins whose whole line is, or whose function has more such lines.
        all.sort_by_cached_key(|&(line, suspicion)| {
            let peers = functions.get(&own.function(line)).into_iter().flatten();
            let peers = peers.filter(|&&other| other >= suspicion).count();
            (Reverse((suspicion, lines.get(&line), peers)), line)
        });
        all.into_iter().map(|(line, _)| line).collect()
    }
}
