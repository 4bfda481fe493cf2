//! The lines of a student's source that a finding points at.

use std::sync::Arc;

use super::paragraph;
use crate::judge::locate::{Clue, Hint, Lack, Mishap, Spot};
use crate::report::{Code, Color, Renderer, Report, Severity, visible};
use crate::source::{Encoding, Source};

fn headline(clue: &Clue) -> String {
    let why = match clue {
        Clue::OnlyFailing => return text!("place-only-failing").into(),
        Clue::Parting => return text!("place-parting").into(),
        Clue::Words => return text!("place-words").into(),
        Clue::Loop => return text!("place-loop").into(),
        Clue::Allocation => return text!("place-allocation").into(),
        Clue::Crash(Mishap::Unknown) => return text!("place-crash-unknown").into(),
        Clue::Crash(Mishap::NullPointer) => text!("mishap-null").into(),
        Clue::Crash(Mishap::FreedMemory) => text!("mishap-freed").into(),
        Clue::Crash(Mishap::OutOfBounds) => text!("mishap-bounds").into(),
        Clue::Crash(Mishap::Recursion) => text!("mishap-recursion").into(),
        Clue::Crash(Mishap::DivisionByZero) => text!("mishap-division").into(),
        Clue::Crash(Mishap::Exception(what)) => say!("mishap-exception", what = visible(what)),
    };
    say!("place-crash", why)
}

/// A line for each place, best first, in the form that an editor can open.
pub(super) fn lines(hint: Option<&Hint>) -> String {
    let line =
        |spot: &Spot| format!("   {}:{}: {}\n", visible(&spot.file.name), spot.line, place(spot));
    hint.iter().flat_map(|hint| &hint.spots).map(line).collect()
}

fn place(spot: &Spot) -> String {
    match spot.function.as_ref().filter(|name| !name.is_empty()) {
        Some(function) => say!("place-in", function = visible(function)),
        None => text!("place-here").into(),
    }
}

/// One excerpt for each file, with the places numbered from the best.
pub(super) fn hint(hint: Option<&Hint>, color: Color) -> String {
    let Some(Hint { clue, spots }) = hint else { return String::new() };
    let is_beside = |spot: &Spot, other: &Spot| Arc::ptr_eq(&spot.file, &other.file);
    let firsts = spots
        .iter()
        .enumerate()
        .filter(|(index, spot)| !spots[..*index].iter().any(|other| is_beside(spot, other)));
    let excerpt = |(_, first): (usize, &Spot)| {
        let (name, text) = (&first.file.name, &first.file.text);
        let source = Source::whole(name, text.as_bytes(), Encoding::Utf8);
        let mut report = Report::new(Code::WrongAnswer, headline(clue)).severity(Severity::Warning);
        for (number, spot) in (1..).zip(spots).filter(|(_, spot)| is_beside(spot, first)) {
            let mut lines = text.split_inclusive('\n');
            let start: usize = lines.by_ref().take(spot.line - 1).map(str::len).sum();
            let line = lines.next().unwrap_or_default().trim_end();
            let span =
                source.span(start + line.len() - line.trim_start().len(), start + line.len());
            let place = place(spot);
            report = report
                .label(span, if spots.len() > 1 { format!("{number}. {place}") } else { place });
        }
        Renderer::new(&source, color).report(&report)
    };
    firsts.map(excerpt).collect()
}

pub(super) fn lack(lack: Option<Lack>) -> String {
    let why = lack.map(|lack| match lack {
        Lack::Tool(tool) => say!("place-lacks-tool", tool),
        Lack::Instruments => text!("place-lacks-instruments").into(),
        Lack::Time => text!("place-lacks-time").into(),
    });
    why.map(|why| paragraph("", &why)).unwrap_or_default()
}
