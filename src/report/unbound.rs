//! The report of an unbound symbol, with a guess at what was meant.

use super::{Code, Report, usage};
use crate::builtins::Builtin;
use crate::error::{Error, ErrorKind, Name, Namesake, Unbound};
use crate::heap::Symbol;
use crate::language::Dialect;
use crate::source::{Span, readable_start};

/// Bounds the search for a close name, so that many errors among many globals stay linear.
const LATEST_GLOBALS: usize = 1000;
const MEASURED_NAMES: usize = 100;
const LONGEST_NAME: usize = 64;

/// What an input method or a word processor types, and what was meant.
const LOOKALIKES: &[(&[char], &str)] = &[
    (&['（'], "`(`"),
    (&['）'], "`)`"),
    (&['“', '”', '＂', '「', '」', '〝', '〞'], "`\"`"),
    (&['‘', '’', '＇'], "`'`"),
    (&['；'], "`;`"),
    (&['\u{3000}', '\u{a0}'], "a plain space"),
    (&['－', '−', '–'], "`-`"),
    (&['＋'], "`+`"),
];

/// Standard Scheme that OurScheme lacks, and what to use instead.
const STANDARD: &[(&[&str], &str)] = &[
    (&["display", "print", "printf"], "use `write` or `display-string`, from Project 4 on"),
    (&["eq?"], "use `eqv?`"),
    (&["modulo", "remainder"], "for integers, write `(- a (* (/ a b) b))`"),
    (&["quotient"], "`/` on two integers is the quotient"),
    (&["zero?", "positive?", "negative?"], "compare with 0, as in `(= n 0)`"),
    (
        &["cadr", "cddr", "caar", "cdar", "caddr", "cdddr", "first", "second", "rest"],
        "combine `car` and `cdr`",
    ),
    (&["let*", "letrec", "letrec*"], "nest one `let` in another, or define a global procedure"),
    (&["when", "unless", "case"], "use `if` or `cond`"),
    (&["do", "while", "for-each"], "write the loop as a procedure that calls itself"),
    (&["true", "#true"], "write `#t`"),
    (&["false", "#false", "null", "empty"], "write `nil`"),
    (&["quit"], "write `(exit)`"),
    (&["error"], "use `create-error-object`, from Project 4 on"),
    (
        &[
            "length",
            "append",
            "reverse",
            "map",
            "filter",
            "apply",
            "assoc",
            "assq",
            "assv",
            "member",
            "memq",
            "list-ref",
            "list-tail",
            "abs",
            "min",
            "max",
            "expt",
            "sqrt",
            "gcd",
            "even?",
            "odd?",
        ],
        "define it yourself",
    ),
    (
        &[
            "procedure?",
            "string-length",
            "substring",
            "string->symbol",
            "string->number",
            "vector",
            "make-vector",
            "vector-ref",
            "call/cc",
            "call-with-current-continuation",
            "define-syntax",
            "load",
            "values",
        ],
        "there is nothing like it",
    ),
];

/// Lets the report of an unbound symbol choose among `globals` too, which are oldest first.
pub(crate) fn offer_globals(error: &mut Error, globals: &[Symbol]) {
    if let ErrorKind::Unbound(Unbound { name, in_scope, .. }) = &mut error.details_mut().kind {
        let latest = globals.iter().rev().take(LATEST_GLOBALS);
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
        None => report
            .label(span, "no local, global or primitive has this name")
            .help(advice(unbound, dialect)),
    }
}

impl Report {
    /// Explains that the `lambda` around `span` does not see `local`.
    pub fn uncaptured(self, name: &Name, span: Span, local: Span, dialect: Dialect) -> Self {
        self.label(span, "looked up as a global")
            .label(local, format!("this `{name}` is not visible inside the lambda"))
            .help(format!("in {dialect} a lambda captures no locals; pass `{name}` as an argument"))
    }
}

fn advice(unbound: &Unbound, dialect: Dialect) -> String {
    let name = &unbound.name;
    let text = &*readable_start(&name.0, 4 * LONGEST_NAME);
    let lookalike = text
        .chars()
        .find_map(|c| Some((c, LOOKALIKES.iter().find(|(typed, _)| typed.contains(&c))?.1)));
    if let Some((typed, meant)) = lookalike {
        return format!(
            "`{typed}` (U+{:04X}) is part of a symbol, and not {meant}; switch the input method to plain ASCII",
            u32::from(typed)
        );
    }
    if let Some(builtin) = Builtin::named(text) {
        let how = builtin
            .since
            .flag()
            .map_or("without `--project`".into(), |project| format!("with `--project {project}`"));
        return format!("{dialect} has no `{text}`; it comes with {}, so run {how}", builtin.since);
    }
    if text == "else" {
        return "`else` is special only as the test of the last clause of a `cond`; move that clause to the end".into();
    }
    let bound = unbound.in_scope.iter().map(|name| name.0.as_slice());
    let builtins = Builtin::all(dialect).map(|(_, builtin)| builtin.name.as_bytes());
    let known = bound
        .chain(builtins)
        .chain(["nil", "t", "#t", "#f"].map(str::as_bytes))
        .filter(|known| could_be_close(&name.0, known));
    if let Some(known) = known.clone().find(|known| known.eq_ignore_ascii_case(&name.0)) {
        return format!("case matters: did you mean `{}`?", Name(known.to_vec()));
    }
    if let Some((_, instead)) = STANDARD.iter().find(|(names, _)| names.contains(&text)) {
        return format!("other Schemes have `{text}`, but OurScheme does not: {instead}");
    }
    if let Some(hint) = notation(text) {
        return hint.into();
    }
    match closest(&name.0, known) {
        Some(known) => {
            let known = Name(known.to_vec());
            let about =
                Builtin::named(&known.to_string()).map(|builtin| format!(" {}", usage(builtin)));
            format!("did you mean `{known}`?{}", about.unwrap_or_default())
        }
        None => format!("define it first, or write `'{name}` for the symbol itself"),
    }
}

/// Words that are symbols here, but other syntax elsewhere.
fn notation(text: &str) -> Option<&'static str> {
    match text.trim_start_matches(['+', '-']).as_bytes() {
        [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => {
            Some("this is a symbol, not a number: a number has only a sign, digits and one point")
        }
        [b'#', b'\\', ..] => Some("OurScheme has no characters; use a string"),
        [b'`' | b',', ..] => {
            Some("OurScheme has no quasiquote; build the list with `list` and `cons`")
        }
        word if word.iter().any(|byte| b"[]{}".contains(byte)) => {
            Some("only round brackets make lists; the others are part of a symbol")
        }
        _ => None,
    }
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
