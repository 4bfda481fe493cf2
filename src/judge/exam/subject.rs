//! What a test can have or lack: a rule, a built-in, or a detail.
//!
//! Students fix their programs until the course's tests pass, so their bugs begin where those tests end.
//! The details are therefore fine enough to follow that edge. They ignore only what a program could hardly
//! depend on, such as which of two numbers it gets.

use crate::builtins::Builtin;
use crate::language::feature::{Feature, Gap, Name, Owner, Site, ValueKind, Writing};
use crate::language::{Edition, Rule};
use crate::oracle::{Study, Turn};
use crate::syntax::{Atom, Token, TokenKind, tokenize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Subject {
    Rule(Rule),
    Builtin(Name),
    Detail(Detail),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum SubjectKind {
    Rule,
    Builtin,
    Detail,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Detail {
    Is(Feature),
    /// How a number or a constant is written, and whether it is all of its form.
    Number(Numeral, Standing),
    Constant(&'static str, Standing),
    /// How a float of the answer is written.
    PrintsFloat(Numeral),
    /// A symbol has this character first, or later.
    Starts(char),
    Has(char),
    /// A symbol starts like a constant.
    Resembles(&'static str),
    /// Three tokens in a row, of the input and of the answer.
    Reads([Piece; 3]),
    Prints([Piece; 3]),
    /// An expression of this kind stands there.
    Holds(Place, Code),
    /// An error shows a value that starts so.
    Shows(Rule, Option<Piece>),
    /// A syntax error comes after an error or a value, and then this.
    Counts(Previous, Between),
    /// An error arises in this place, which is in the next.
    Fails(Rule, [Option<Place>; 2]),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Previous {
    Datum,
    SyntaxError,
}

/// What stands between two tokens.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Between {
    Nothing,
    Spaces,
    LineEnd,
    Comment,
    EmptyLine,
    CommentLine,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Standing {
    Bare,
    Inside,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Numeral(Option<char>, Whole, Fraction);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Whole {
    Absent,
    Zero,
    LeadingZero,
    Short,
    /// With more digits than a C++ stream prints in all.
    Long,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Fraction {
    Absent,
    Dot,
    Zeros,
    Printed,
    RoundsDown,
    RoundsUp,
    Carries,
}

/// A token, as far as it gives a datum its shape.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Piece {
    /// Before the first token, or after the last.
    Edge,
    Open,
    Close,
    Dot,
    Quote,
    /// `()`.
    Empty(Between),
    Nil,
    /// The name of a special form, or `else`.
    Keyword(Name),
    Primitive,
    Atom,
    Procedure,
    OpenString,
}

/// A [`Site`], with all primitives as one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Place {
    Primitive,
    In(Site),
}

/// A [`Writing`], with all primitives as one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Code {
    Primitive,
    As(Writing),
}

impl Subject {
    /// Those of the turn at `index` of `ours`, which is our session on `input`. They may repeat.
    pub fn all_of(ours: &Study, index: usize, input: &str) -> Vec<Self> {
        let turn = &ours.turns[index];
        let mut details = Vec::new();
        let form = turn.text(input);
        let tokens = tokenize(form, Edition::Current);
        words(form, &tokens, &mut details);
        // Without evaluation, no name is special.
        let is_code = turn.features.iter().any(|feature| feature.mention().is_some());
        let mut pieces = pieces(form, &tokens);
        pieces
            .iter_mut()
            .filter(|own| !is_code && own.is_name())
            .for_each(|own| *own = Piece::Atom);
        details.extend(pieces.array_windows().copied().map(Detail::Reads));
        if let Some(before) = ours.turns[..index].last().filter(|_| is_syntax_error(turn)) {
            let previous =
                if is_syntax_error(before) { Previous::SyntaxError } else { Previous::Datum };
            let gap = input.get(before.end()..turn.form.start).unwrap_or_default();
            details.push(Detail::Counts(previous, Between::of(gap)));
        }
        answer(turn, &String::from_utf8_lossy(ours.answer(index)), &mut details);
        // What follows a form on its line is read with the next form, but is written with this one.
        let is_trailing = |feature: &Feature| matches!(feature, Feature::Gap(Gap::LineGoesOn(_)));
        let next = ours.turns.get(index + 1).into_iter().flat_map(|next| next.features.iter());
        let own = turn.features.iter().filter(|feature| !is_trailing(feature));
        let of_features = own.chain(next.filter(is_trailing)).map(Self::of_feature);
        of_features.chain(details.into_iter().map(Self::Detail)).collect()
    }

    pub fn of_feature(feature: Feature) -> Self {
        Self::Detail(match feature {
            Feature::Rule(rule) => return Self::Rule(rule),
            Feature::Mentions(name) => return Self::Builtin(name),
            Feature::Holds(site, writing) if site != Site::Top => {
                Detail::Holds(Place::of(site), Code::of(writing))
            }
            Feature::Gets(site, kind) => Detail::Is(Feature::Gets(site, coarse(kind))),
            Feature::Passes(writing, kind) => Detail::Is(Feature::Passes(writing, coarse(kind))),
            other => Detail::Is(other),
        })
    }

    pub(super) fn kind(self) -> SubjectKind {
        match self {
            Self::Rule(_) => SubjectKind::Rule,
            Self::Builtin(_) => SubjectKind::Builtin,
            Self::Detail(_) => SubjectKind::Detail,
        }
    }

    /// Its kind and its name in the syllabus.
    pub(super) fn key(self) -> [String; 2] {
        match self {
            Self::Rule(rule) => ["rule".into(), rule.id().into()],
            Self::Builtin(name) => ["built-in".into(), name.0.into()],
            Self::Detail(Detail::Is(feature)) => ["detail".into(), format!("{feature:?}")],
            Self::Detail(detail) => ["detail".into(), format!("{detail:?}")],
        }
    }
}

/// The size of a number matters where it is made, and not where it is passed on.
fn coarse(kind: ValueKind) -> ValueKind {
    use ValueKind::*;
    match kind {
        Zero | Negative => Positive,
        WholeFloat | LongFloat | LargeFloat | HugeFloat => Float,
        other => other,
    }
}

fn is_primitive(name: Name) -> bool {
    Builtin::named(name.0).is_some_and(|builtin| builtin.form().is_none())
}

impl Place {
    fn of(site: Site) -> Self {
        match site {
            Site::First(Owner::Builtin(name)) | Site::Later(Owner::Builtin(name))
                if is_primitive(name) =>
            {
                Self::Primitive
            }
            Site::Later(Owner::Procedure) => Self::In(Site::First(Owner::Procedure)),
            other => Self::In(other),
        }
    }
}

impl Code {
    fn of(writing: Writing) -> Self {
        match writing {
            Writing::Builtin(name) if is_primitive(name) => Self::Primitive,
            other => Self::As(other),
        }
    }
}

fn is_syntax_error(turn: &Turn) -> bool {
    turn.error.is_some() && turn.error_path.is_empty()
}

impl Between {
    fn of(text: &str) -> Self {
        let lines: Vec<_> = text.split('\n').collect();
        match lines[..] {
            [""] => Self::Nothing,
            [_] => Self::Spaces,
            [first, _] if first.contains(';') => Self::Comment,
            [_, _] => Self::LineEnd,
            _ if lines[1..].iter().any(|line| line.contains(';')) => Self::CommentLine,
            _ => Self::EmptyLine,
        }
    }
}

impl Piece {
    fn of_symbol(word: &str) -> Self {
        match Builtin::named(word) {
            Some(builtin) if builtin.form().is_some() => Self::Keyword(Name::of(builtin)),
            Some(_) => Self::Primitive,
            None if word == Name::ELSE.0 => Self::Keyword(Name::ELSE),
            None if word == "#<procedure" => Self::Procedure,
            None => Self::Atom,
        }
    }

    fn is_name(self) -> bool {
        matches!(self, Self::Keyword(_) | Self::Primitive)
    }
}

impl Numeral {
    fn of(word: &str) -> Self {
        let sign = word.chars().next().filter(|first| "+-".contains(*first));
        let digits = word.trim_start_matches(['+', '-']);
        let (whole, decimals) =
            digits.split_once('.').map_or((digits, None), |(a, b)| (a, Some(b)));
        let fraction = match decimals.map(str::as_bytes) {
            None => Fraction::Absent,
            Some([]) => Fraction::Dot,
            Some(all) if all.iter().all(|&digit| digit == b'0') => Fraction::Zeros,
            Some([_, _, b'9', b'5'..=b'9', ..]) => Fraction::Carries,
            Some([_, _, _, b'5'..=b'9', ..]) => Fraction::RoundsUp,
            Some([_, _, _, _, ..]) => Fraction::RoundsDown,
            Some(_) => Fraction::Printed,
        };
        let whole = match whole.as_bytes() {
            [] => Whole::Absent,
            b"0" => Whole::Zero,
            [b'0', ..] => Whole::LeadingZero,
            all if all.len() + decimals.map_or(0, |_| 3) > 6 => Whole::Long,
            _ => Whole::Short,
        };
        Self(sign, whole, fraction)
    }
}

const CONSTANTS: [&str; 4] = ["nil", "#f", "#t", "t"];

fn words(form: &str, tokens: &[Token], details: &mut Vec<Detail>) {
    let standing = if tokens.len() == 1 { Standing::Bare } else { Standing::Inside };
    for token in tokens {
        let word = &form[token.span.start..token.span.end()];
        match token.kind {
            TokenKind::Atom(Atom::Integer | Atom::Float) => {
                details.push(Detail::Number(Numeral::of(word), standing))
            }
            TokenKind::Atom(Atom::Nil | Atom::True) => {
                let constant = CONSTANTS.into_iter().find(|&own| own == word);
                details.extend(constant.map(|own| Detail::Constant(own, standing)))
            }
            TokenKind::Atom(Atom::Symbol) if Builtin::named(word).is_none() => {
                let signs = word.char_indices().filter(|(_, one)| !one.is_ascii_alphanumeric());
                details.extend(
                    signs.map(
                        |(at, one)| if at == 0 { Detail::Starts(one) } else { Detail::Has(one) },
                    ),
                );
                let lower = word.to_lowercase();
                let is_like = |&own: &&str| lower == own || (own != "t" && lower.contains(own));
                details.extend(CONSTANTS.into_iter().filter(is_like).map(Detail::Resembles));
            }
            _ => {}
        }
    }
}

fn pieces(text: &str, tokens: &[Token]) -> Vec<Piece> {
    let (mut pieces, mut end) = (vec![Piece::Edge], 0);
    for token in tokens {
        let word = &text[token.span.start..token.span.end()];
        let gap = &text[std::mem::replace(&mut end, token.span.end())..token.span.start];
        let piece = match token.kind {
            TokenKind::Close if pieces.pop_if(|last| *last == Piece::Open).is_some() => {
                Piece::Empty(Between::of(gap))
            }
            TokenKind::Open => Piece::Open,
            TokenKind::Close | TokenKind::End => Piece::Close,
            TokenKind::Dot => Piece::Dot,
            TokenKind::Quote => Piece::Quote,
            TokenKind::OpenString => Piece::OpenString,
            TokenKind::Atom(Atom::Nil) => Piece::Nil,
            TokenKind::Atom(Atom::Symbol) => Piece::of_symbol(word),
            TokenKind::Atom(_) => Piece::Atom,
        };
        pieces.push(piece);
    }
    pieces.push(Piece::Edge);
    pieces
}

fn answer(turn: &Turn, text: &str, details: &mut Vec<Detail>) {
    let rule = turn.error.and_then(|error| error.rule);
    let value = match rule {
        // A syntax error shows no value.
        Some(_) if is_syntax_error(turn) => return,
        Some(_) => text.split_once(") : ").map_or("", |(_, value)| value),
        None => text.trim_start_matches('>'),
    };
    // A string prints without escapes, so what follows one cannot be cut into tokens.
    let data = value.split('"').next().unwrap_or_default();
    let tokens = tokenize(data, Edition::Current);
    let floats = tokens.iter().filter(|token| token.kind == TokenKind::Atom(Atom::Float));
    let numerals = floats.map(|token| Numeral::of(&data[token.span.start..token.span.end()]));
    details.extend(numerals.map(Detail::PrintsFloat));
    let mut shown = pieces(data, &tokens);
    shown.iter_mut().filter(|own| own.is_name()).for_each(|own| *own = Piece::Atom);
    let whole = &shown[..shown.len() - usize::from(value.contains('"'))];
    details.extend(whole.array_windows().copied().map(Detail::Prints));
    if let Some(rule) = rule {
        let mut places: Vec<_> = turn.error_path.iter().rev().copied().map(Place::of).collect();
        places.dedup();
        details.push(Detail::Shows(rule, whole.get(1).copied()));
        let pairs = places.array_windows().map(|&[inner, outer]| [Some(inner), Some(outer)]);
        details.extend(
            pairs.chain([[places.first().copied(), None]]).map(|pair| Detail::Fails(rule, pair)),
        );
    }
}
