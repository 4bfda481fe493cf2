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
    let report = Report::new(Code::UnboundSymbol, say!("unbound-not-bound", name));
    match unbound.namesake {
        Some(Namesake::Uncaptured(local)) => report.uncaptured(name, span, local, dialect),
        Some(Namesake::Undefined(local)) => report
            .label(span, text!("unbound-used-before-has-value"))
            .label(local, text!("unbound-this-define-has-not"))
            .help(say!("unbound-body-s-definitions-run", name)),
        Some(Namesake::Failed(define)) => report
            .label(span, text!("unbound-never-got-value"))
            .label(define, text!("unbound-this-define-ended-in"))
            .help(text!("unbound-fix-error-first-define")),
        Some(Namesake::Cleaned(form)) => report
            .label(span, text!("unbound-was-defined-earlier"))
            .label(form, text!("unbound-clean-environment-removed-here"))
            .help(text!("unbound-clean-environment-removes-every")),
        Some(Namesake::Later(define)) => report
            .label(span, text!("unbound-needed-here"))
            .label(define, text!("unbound-but-gets-value-only"))
            .help(text!("unbound-forms-run-from-top")),
        None => report.label(span, text!("unbound-no-local-global-or")).help(
            advice(unbound, dialect).unwrap_or_else(|| say!("unbound-define-first-or-write", name)),
        ),
    }
}

impl Report {
    /// Explains that the `lambda` around `span` does not see `local`.
    pub fn uncaptured(self, name: &Name, span: Span, local: Span, dialect: Dialect) -> Self {
        self.label(span, text!("unbound-looked-up-global"))
            .label(local, say!("unbound-this-not-visible-inside", name))
            .help(say!("unbound-in-lambda-captures-no", dialect, name))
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
        let how = builtin.since.flag().map_or(text!("unbound-without-project").into(), |project| {
            say!("unbound-project", project)
        });
        return Some(say!("unbound-has-no-comes-run", dialect, text, since = builtin.since, how));
    }
    let bound = unbound.in_scope.iter().map(|name| name.0.as_slice());
    let builtins = Builtin::all(dialect).map(|(_, builtin)| builtin.name.as_bytes());
    let known = bound.chain(builtins).chain(["nil", "t", "#t", "#f"].map(str::as_bytes));
    let is_known = |word: &str| known.clone().any(|known| known == word.as_bytes());
    if is_known(&format!("{text},")) {
        return Some(say!("unbound-name-bound", text, commas = names::commas()));
    }
    let near = known.clone().filter(|known| could_be_close(&name.0, known));
    if let Some(known) = near.clone().find(|known| known.eq_ignore_ascii_case(&name.0)) {
        return Some(say!("unbound-case-matters-did-you", known = Name(known.to_vec())));
    }
    names::foreign(text).or_else(|| names::notation(text, is_known)).or_else(|| {
        let marked =
            ["?", "!"].into_iter().find_map(|mark| Builtin::named(&format!("{text}{mark}")));
        let known =
            marked.map(|builtin| builtin.name.as_bytes()).or_else(|| closest(&name.0, near))?;
        let known = Name(known.to_vec());
        let about =
            Builtin::named(&known.to_string()).map(|builtin| format!(" {}", usage(builtin)));
        Some(say!("unbound-did-you-mean", known, about = about.unwrap_or_default()))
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
