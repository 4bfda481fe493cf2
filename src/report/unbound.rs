//! The report of an unbound symbol, with a guess at what was meant.

use super::advice::names;
use super::{Code, Report, usage};
use crate::builtins::Builtin;
use crate::error::{Error, ErrorKind, Name, Namesake, Unbound};
use crate::heap::Symbol;
use crate::language::{Dialect, Rule};
use crate::source::{Span, readable_start};

/// Bounds the search for a close name, so that many errors among many globals stay linear.
const LATEST_GLOBALS: usize = 1000;
const MEASURED_NAMES: usize = 100;
const LONGEST_NAME: usize = 64;

/// Lets the report of an unbound symbol choose among `globals` too, which are oldest first.
pub(crate) fn offer_globals(error: &mut Error, globals: &[Symbol]) {
    if let ErrorKind::Unbound(Unbound { name, in_scope, .. }) = &mut error.details_mut().kind {
        let latest = globals.iter().rev().take(LATEST_GLOBALS);
        // In `n-1`, it matters whether `n` is bound.
        let pieces = || name.0.split(|byte| names::OPERATORS.as_bytes().contains(byte)).take(3);
        let operands = latest.clone().filter(|global| pieces().any(|piece| piece == global.name()));
        in_scope.extend(operands.map(|&global| Name::from(global)));
        let names = latest.map(Symbol::name).filter(|global| could_be_close(&name.0, global));
        let other_case = names.clone().find(|global| global.eq_ignore_ascii_case(&name.0));
        in_scope.extend(
            other_case.or_else(|| closest(&name.0, names)).map(|global| Name(global.to_vec())),
        );
    }
}

pub(super) fn report(unbound: &Unbound, span: Span, dialect: Dialect) -> Report {
    let name = &unbound.name;
    let report = Report::new(Code::UnboundSymbol, format!("`{name}` is not bound"));
    match unbound.namesake {
        Some(Namesake::Uncaptured(local)) => report.uncaptured(name, span, local, dialect),
        Some(Namesake::Undefined(local)) => report
            .label(span, "used before it has a value")
            .label(local, "this `define` has not finished yet")
            .help(format!("a body's definitions run in order, and this `{name}` hides any other in the whole body")),
        Some(Namesake::Failed(define)) => report
            .label(span, "it never got a value")
            .label(define, "this `define` ended in an error")
            .help("fix that error first, and define it again"),
        Some(Namesake::Cleaned(form)) => report
            .label(span, "it was defined earlier")
            .label(form, "`clean-environment` removed it here")
            .help("`clean-environment` removes every definition; make this one again after it"),
        Some(Namesake::Later(define)) => report
            .label(span, "it is needed here")
            .label(define, "but it gets its value only here")
            .help("forms run from the top down; it needs a value before this use"),
        None => report
            .label(span, "no local, global or primitive has this name")
            .help(advice(unbound, dialect).unwrap_or_else(|| {
                format!("define it first, or write `'{name}` for the symbol itself")
            })),
    }
}

impl Report {
    /// Explains that the `lambda` around `span` does not see `local`.
    pub fn uncaptured(self, name: &Name, span: Span, local: Span, dialect: Dialect) -> Self {
        self.label(span, "looked up as a global")
            .label(local, format!("this `{name}` is not visible inside the lambda"))
            .help(format!("in {dialect} a lambda captures no locals; pass `{name}` as an argument"))
            .rule(Rule::NoCapture)
    }
}

/// What the name alone suggests.
pub(super) fn advice(unbound: &Unbound, dialect: Dialect) -> Option<String> {
    let name = &unbound.name;
    let text = &*readable_start(&name.0, 4 * LONGEST_NAME);
    if let Some(advice) = names::punctuation(text) {
        return Some(advice);
    }
    if let Some(builtin) = Builtin::named(text) {
        let how = builtin
            .since
            .flag()
            .map_or("without `--project`".into(), |project| format!("with `--project {project}`"));
        return Some(format!(
            "{dialect} has no `{text}`; it comes with {}, so run {how}",
            builtin.since
        ));
    }
    let bound = unbound.in_scope.iter().map(|name| name.0.as_slice());
    let builtins = Builtin::all(dialect).map(|(_, builtin)| builtin.name.as_bytes());
    let known = bound.chain(builtins).chain(["nil", "t", "#t", "#f"].map(str::as_bytes));
    let is_known = |word: &str| known.clone().any(|known| known == word.as_bytes());
    if is_known(&format!("{text},")) {
        return Some(format!("the name that is bound is `{text},`: {}", names::COMMAS));
    }
    let near = known.clone().filter(|known| could_be_close(&name.0, known));
    if let Some(known) = near.clone().find(|known| known.eq_ignore_ascii_case(&name.0)) {
        return Some(format!("case matters: did you mean `{}`?", Name(known.to_vec())));
    }
    names::foreign(text).or_else(|| names::notation(text, is_known)).or_else(|| {
        let marked =
            ["?", "!"].into_iter().find_map(|mark| Builtin::named(&format!("{text}{mark}")));
        let known =
            marked.map(|builtin| builtin.name.as_bytes()).or_else(|| closest(&name.0, near))?;
        let known = Name(known.to_vec());
        let about =
            Builtin::named(&known.to_string()).map(|builtin| format!(" {}", usage(builtin)));
        Some(format!("did you mean `{known}`?{}", about.unwrap_or_default()))
    })
}

/// One slip for every three characters, so that short names match nothing.
fn slips_allowed(name: &[u8]) -> usize {
    (name.len() / 3).min(3)
}

fn could_be_close(name: &[u8], known: &[u8]) -> bool {
    name.len() <= LONGEST_NAME
        && name != known
        && name.len().abs_diff(known.len()) <= slips_allowed(name)
}

fn closest<'a>(name: &[u8], known: impl Iterator<Item = &'a [u8]>) -> Option<&'a [u8]> {
    let allowed = slips_allowed(name);
    let text = readable_start(name, LONGEST_NAME);
    // Each slip brings in or loses at most one byte value, which is quick to count.
    let bytes = |name: &[u8]| name.iter().fold(0_u128, |set, byte| set | 1 << (byte % 128));
    let own = bytes(name);
    known
        .filter(|known| {
            let other = bytes(known);
            (other & !own).count_ones().max((own & !other).count_ones()) as usize <= allowed
        })
        .take(MEASURED_NAMES)
        .map(|known| (strsim::osa_distance(&text, &readable_start(known, 2 * LONGEST_NAME)), known))
        .filter(|&(slips, _)| slips <= allowed.min(text.chars().count() / 2))
        .min_by_key(|&(slips, _)| slips)
        .map(|(_, known)| known)
}
