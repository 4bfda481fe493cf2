//! Reads the line and the cause of a crash from what a runtime says of it.

use crate::judge::hint::{Clue, Hint, Mishap, Role, Spot};
use crate::judge::locate::PLACES;
use crate::submission::build::blueprint::Blueprint;

const LONGEST_MESSAGE: usize = 160;
/// Words by which each runtime tells a cause. The first that is there decides.
const SIGNS: [(Mishap, &[&str]); 5] = [
    (
        Mishap::Recursion,
        &["@@cause recursion", "stack-overflow", "StackOverflowError", "RecursionError"],
    ),
    (Mishap::FreedMemory, &["@@cause freed", "use-after-", "double-free"]),
    (Mishap::NullPointer, &["@@cause null", "zero page", "NullPointerException", "'NoneType'"]),
    (
        Mishap::OutOfBounds,
        &[
            "@@cause bounds",
            "-buffer-",
            "Assertion '",
            "Sanitizer: ILL",
            "OutOfBounds",
            "IndexError",
            "std::out_of_range",
        ],
    ),
    (
        Mishap::DivisionByZero,
        &["@@cause division", "Sanitizer: FPE", "/ by zero", "ZeroDivisionError"],
    ),
];

fn mishap(said: &str, exception: Option<&str>) -> Mishap {
    let known = SIGNS.into_iter().find(|(_, signs)| signs.iter().any(|sign| said.contains(sign)));
    let thrown = exception
        .map(|text| Mishap::Exception(text.trim().chars().take(LONGEST_MESSAGE).collect()));
    known.map(|(mishap, _)| mishap).or(thrown).unwrap_or(Mishap::Unknown)
}

/// The first of `frames` and then its callers, which may have passed the wrong value. A recursion runs out of
/// room anywhere, so there it is only the frame that repeats most.
pub(super) fn hint(mishap: Mishap, mut frames: Vec<Spot>) -> Option<Hint> {
    let repeats = |spot: &&Spot| {
        frames
            .iter()
            .filter(|other| (other.line, &other.file.name) == (spot.line, &spot.file.name))
            .count()
    };
    if mishap == Mishap::Recursion {
        frames = Vec::from_iter(frames.iter().rev().max_by_key(repeats).cloned());
    }
    frames.dedup_by(|outer, inner| outer.function == inner.function);
    let named_callers = frames.iter().skip(1).take_while(|caller| caller.function.is_some());
    frames.truncate(PLACES.min(1 + named_callers.count()));
    let (_, callers) = frames.split_first_mut()?;
    callers.iter_mut().for_each(|caller| caller.role = Role::Caller);
    Some(Hint { clue: Clue::Crash(mishap), spots: frames })
}

pub(super) fn mishap_of_runtime(said: &str) -> Mishap {
    // The first words are those of GCC's library, and the others those of Clang's.
    let after = |words| said.split_once(words).and_then(|(_, rest)| rest.lines().next());
    let thrown = after("throwing an instance of '").and_then(|rest| rest.split('\'').next());
    let thrown = thrown.or_else(|| after("uncaught exception of type ")?.split(": ").next());
    mishap(said, thrown)
}

/// Its frames are `#1 0x4011f6 in Eval(Node*) main.cpp:12`, perhaps with a column.
pub(super) fn of_sanitizer(said: &str, blueprint: &Blueprint) -> Option<Hint> {
    // An assertion of the standard library speaks before the sanitizer does.
    let (assertion, report) = said.split_once("ERROR: AddressSanitizer")?;
    let report = report.split("\n\n").next()?;
    let spot = |line: &str| {
        let (function, place) = line
            .split_once(" in ")?
            .1
            .rsplit_once(" /")
            .or(line.split_once(" in ")?.1.rsplit_once(' '))?;
        let mut parts = place.split(':');
        blueprint.spot(parts.next()?, parts.next()?, function)
    };
    let headline = format!("{assertion}Sanitizer{}", report.split("#0").next()?);
    hint(mishap(&headline, None), report.lines().filter_map(spot).collect())
}

/// Its frames are `at course.Main.eval(Main.java:12)`, the innermost first.
pub(super) fn of_java(said: &str, blueprint: &Blueprint) -> Option<Hint> {
    let (_, report) = said.split_once("Exception in thread ")?;
    let report = report.rsplit_once("\nCaused by:").map_or(report, |(_, cause)| cause);
    let (_, headline) = report.lines().next()?.split_once(' ')?;
    let spot = |line: &str| {
        let (method, place) =
            line.trim().strip_prefix("at ")?.strip_suffix(')')?.split_once('(')?;
        let (file, line) = place
            .split_once(':')
            .filter(|_| !method.contains('/') && !method.starts_with("java."))?;
        let name = blueprint.names.iter().find(|name| name.rsplit('/').next() == Some(file))?;
        blueprint.spot(name, line, method.rsplit('.').next()?)
    };
    hint(mishap(headline, Some(headline)), report.lines().filter_map(spot).collect())
}

/// Its frames are `File "main.py", line 12, in evaluate`, the innermost last.
pub(super) fn of_python(said: &str, blueprint: &Blueprint) -> Option<Hint> {
    let (_, report) = said.rsplit_once("Traceback (most recent call last):")?;
    let headline = report.lines().find(|line| !line.is_empty() && !line.starts_with(' '))?;
    let spot = |line: &str| {
        let (path, rest) = line.strip_prefix("  File \"")?.rsplit_once("\", line ")?;
        let (line, function) = rest.split_once(", in ").unwrap_or((rest, ""));
        blueprint.spot(path, line, function)
    };
    hint(mishap(headline, Some(headline)), report.lines().rev().filter_map(spot).collect())
}
