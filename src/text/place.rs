//! The lines of a student's source that a finding points at.

use super::cause::clipped;
use super::{WIDTH, paragraph};
use crate::judge::hint::{Clue, Hint, Mishap, Role, Spot};
use crate::judge::locate::Lack;
use crate::report::{Color, visible};

pub(crate) fn headline(clue: &Clue) -> String {
    let why = match clue {
        Clue::OnlyFailing => return text!("place-only-failing").into(),
        Clue::Throw => return text!("place-throw").into(),
        Clue::Handler => return text!("place-handler").into(),
        Clue::Table => return text!("place-table").into(),
        Clue::Words => return text!("place-words").into(),
        Clue::Loop => return text!("place-loop").into(),
        Clue::Allocation => return text!("place-allocation").into(),
        Clue::Crash(Mishap::Unknown) => return text!("place-crash-unknown").into(),
        Clue::Misuse(_) => return text!("place-misuse").into(),
        Clue::Crash(Mishap::NullPointer) => text!("mishap-null").into(),
        Clue::Crash(Mishap::FreedMemory) => text!("mishap-freed").into(),
        Clue::Crash(Mishap::OutOfBounds) => text!("mishap-bounds").into(),
        Clue::Crash(Mishap::Recursion) => text!("mishap-recursion").into(),
        Clue::Crash(Mishap::DivisionByZero) => text!("mishap-division").into(),
        Clue::Crash(Mishap::Exception(what)) => say!("mishap-exception", what = visible(what)),
    };
    say!("place-crash", why)
}

/// In the form that an editor can open.
fn line(spot: &Spot) -> String {
    format!("   {}:{}: {}\n", visible(&spot.file.path), spot.line, function(spot))
}

/// A line for each place, best first.
pub(super) fn lines(hint: Option<&Hint>) -> Vec<String> {
    hint.iter().flat_map(|hint| &hint.spots).map(line).collect()
}

pub(crate) fn function(spot: &Spot) -> String {
    match (spot.function.as_deref().filter(|name| !name.is_empty()).map(visible), spot.role) {
        (Some(function), Role::Suspect) => say!("place-in", function),
        (Some(function), Role::Caller) => say!("place-called-by", function),
        (None, _) => text!("place-here").into(),
    }
}

/// The same, with the reason, and each place between its neighbours.
pub(super) fn excerpts(hint: Option<&Hint>, color: Color) -> String {
    let Some(Hint { clue, spots }) = hint else { return String::new() };
    let excerpt = |spot: &Spot| {
        let near = (1..)
            .zip(spot.file.text.lines())
            .filter(|(number, _)| spot.line.abs_diff(*number) <= 1);
        let rows = near.map(|(number, code)| {
            let code = visible(code.replace('\t', "  ").trim_end());
            let mark = if number == spot.line { '>' } else { ' ' };
            let row = clipped(format!("   {mark}{number:5} │ {code}").trim_end(), WIDTH);
            if number == spot.line { color.paint("1", &row) + "\n" } else { row + "\n" }
        });
        line(spot) + &String::from_iter(rows)
    };
    paragraph("   ", &headline(clue)) + &String::from_iter(spots.iter().map(excerpt))
}

pub(crate) fn lack(lack: Option<Lack>) -> String {
    let why = lack.map(|lack| match lack {
        Lack::Tool(tool) => say!("place-lacks-tool", tool),
        Lack::Instruments => text!("place-lacks-instruments").into(),
        Lack::Checks => text!("place-lacks-checks").into(),
        Lack::Sanitizer => text!("place-lacks-sanitizer").into(),
        Lack::Unfinished => text!("place-lacks-unfinished").into(),
        Lack::Time => text!("place-lacks-time").into(),
    });
    why.map(|why| paragraph("", &why)).unwrap_or_default()
}
