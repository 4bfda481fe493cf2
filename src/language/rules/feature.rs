//! The small things that an input asks of an interpreter.
//!
//! A rule is too coarse to tell whether a test would catch a bug: a program can count the arguments of
//! `car` rightly and those of `string<?` wrongly. A feature is one such detail, and has no text of the
//! input in it.

use std::cmp::Ordering;
use std::fmt;

use super::{Rule, RuleSet};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Feature {
    Rule(Rule),

    Word(Spelling),
    /// The name of a built-in is a token.
    Mentions(Name),
    /// Two tokens have nothing between them.
    Touches(Lexeme, Lexeme),
    /// Two tokens of which one gives a list its structure.
    Follows(Lexeme, Lexeme),
    /// The name of a special form comes right before this token.
    Precedes(Name, Lexeme),
    Gap(Gap),
    InString(Character),
    /// A syntax error is about the second token, which comes after the first.
    Refuses(Option<Lexeme>, Lexeme),
    /// This token stands where the `)` after a dotted tail belongs.
    Overruns(Lexeme),
    /// A syntax error drops this token with the rest of its line.
    Drops(Lexeme),
    EndsAfter(Option<Lexeme>),
    /// The form before a syntax error ends with this token.
    FailsAfter(Lexeme),

    /// The name of a built-in is evaluated, and not as the head of a call.
    Names(Name),
    /// A call has so many operands, or more if this is [`MANY`].
    Takes(Owner, u8),
    Holds(Site, Writing),
    /// A form that is no list starts with this.
    Leads(Writing),
    Gets(Site, ValueKind),
    Passes(Writing, ValueKind),
    Gives(Name, ValueKind),
    /// A comparison meets two neighbours in this order.
    Orders(Name, Ordering),
    /// Of two strings that are compared, one starts with the other, and this comes next.
    Extends(Name, Ordering, Spelling),
    /// The last says whether they count as the same.
    Equates(Name, ValueKind, ValueKind, bool),
    /// No value arrives here.
    Lacks(Site),
    Raises(Rule, Owner),
    RaisesAt(Rule, Site),
    /// An error leaves this form, or a procedure.
    Abandons(Owner),
    /// A form is malformed in a part that starts with this token.
    Malformed(Name, Defect, Option<Lexeme>),
    /// Code that would fail is part of a form that does not fail for it.
    Spares(Doom),
    Recurses,
    /// A global gets a new value from its old one.
    Updates,
    /// The name of a built-in is printed as a symbol.
    Prints(Name),
    /// The same in an error.
    Cites(Name),

    /// The session has at least so much of something.
    Size(Measure, u32),
}

pub(crate) const MANY: u8 = 4;

/// The sizes that people choose for a buffer.
const SIZES: [u32; 30] = [
    16, 20, 32, 50, 64, 80, 100, 128, 200, 256, 500, 512, 800, 1000, 1024, 2000, 2048, 4096, 5000,
    8000, 8192, 10_000, 16_384, 20_000, 32_768, 50_000, 65_536, 80_000, 131_072, 262_144,
];

/// The name of a built-in.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Name(pub &'static str);

/// The start of a word, with each run of digits as `9` and each run of letters as `a`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Spelling([u8; 3]);

/// A kind of token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Lexeme {
    Open,
    Close,
    Dot,
    Quote,
    Number,
    String,
    Symbol,
    Nil,
    True,
    OpenString,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Gap {
    Tab,
    /// A line ends inside a datum, after this token.
    LineEnd(Lexeme),
    /// The same for a comment.
    Comment(Lexeme),
    /// A comment holds this.
    InComment(Character),
    EmptyLine,
    /// A comment has a line to itself.
    CommentLine,
    /// A comment has more than its `;`.
    CommentText,
    /// A comment ends the line of the previous datum.
    TrailingComment,
    TrailingSpace,
    /// A datum or a comment follows on the line of the previous datum, which ends with this token.
    LineGoesOn(Lexeme),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Character {
    Escape(char),
    OtherEscape,
    EscapedQuote,
    /// A string ends with an escape.
    LastEscape(char),
    Separator(char),
    Foreign,
    /// A string is empty.
    Nothing,
}

/// What an expression is a call of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Owner {
    Builtin(Name),
    Procedure,
    /// A call whose head is no procedure, or has no value yet.
    Call,
    /// It is no call.
    Nobody,
}

/// Where an expression stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Site {
    Top,
    Head,
    First(Owner),
    Later(Owner),
    /// In a body, and not last.
    Unused(Owner),
    Last(Owner),
}

/// How an expression is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Writing {
    /// A constant, or quoted data.
    Literal,
    Variable,
    Name,
    Builtin(Name),
    Call,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum ValueKind {
    Zero,
    Positive,
    Negative,
    /// With at most three decimals, and less than a thousand.
    Float,
    WholeFloat,
    /// With more decimals than are printed.
    LongFloat,
    /// With more digits than a C++ stream prints, and with more than a `float` holds.
    LargeFloat,
    HugeFloat,
    String,
    Symbol,
    /// A symbol that is the name of a built-in.
    Name,
    Nil,
    True,
    List,
    Dotted,
    Primitive,
    Procedure,
    ErrorObject,
}

/// What is wrong with a malformed form.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Defect {
    Short,
    Long,
    NotSymbol,
    Reserved,
    NotList,
    ItemNotList,
    ItemLength(u8),
}

/// Why code would fail if it were evaluated.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Doom {
    NonList,
    Count,
    Level,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Measure {
    Answers,
    /// The bytes of one form.
    FormLength,
    LineLength,
    TokenLength,
    /// The lists that are open at once.
    Nesting,
    /// The items of one list.
    Items,
    /// The expressions that one form evaluates.
    Steps,
}

impl Feature {
    pub fn mention(self) -> Option<Name> {
        match self {
            Self::Mentions(name) => Some(name),
            _ => None,
        }
    }
}

impl Measure {
    /// The sizes that `amount` reaches. Small ones are left out.
    pub fn sizes(self, amount: usize) -> impl Iterator<Item = Feature> {
        let least = match self {
            Self::Answers | Self::Nesting | Self::Items => 16,
            Self::TokenLength => 20,
            Self::LineLength => 80,
            Self::FormLength | Self::Steps => 256,
        };
        let sizes = SIZES.into_iter().take_while(move |&size| size as usize <= amount);
        sizes.filter(move |&size| size >= least).map(move |size| Feature::Size(self, size))
    }
}

impl Name {
    /// No built-in, but a name that `cond` knows.
    pub const ELSE: Self = Self("else");
}

impl Spelling {
    pub const SPACE: Self = Self(*b"_  ");

    pub fn of(word: &[u8]) -> Self {
        let class = |byte: &u8| match byte {
            b'0'..=b'9' => b'9',
            b'+' | b'-' | b'.' | b'#' | b'\\' => *byte,
            _ if byte.is_ascii_alphabetic() => b'a',
            b' ' => b'_',
            _ => b'?',
        };
        let mut classes: Vec<_> = word.iter().map(class).collect();
        classes.dedup();
        // No tokenizer looks at the rest of a word that starts with a letter, but for a dot.
        if classes[0] == b'a' && !classes.contains(&b'.') {
            classes.truncate(1);
        }
        classes.resize(3, b' ');
        Self([classes[0], classes[1], classes[2]])
    }
}

impl fmt::Debug for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0)
    }
}

impl fmt::Debug for Spelling {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(String::from_utf8_lossy(&self.0).trim_end())
    }
}

/// A set of features, kept in order.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Features(Vec<Feature>);

impl Features {
    pub fn iter(&self) -> impl Iterator<Item = Feature> + Clone {
        self.0.iter().copied()
    }

    pub fn contains(&self, feature: Feature) -> bool {
        self.0.binary_search(&feature).is_ok()
    }

    /// Those that `other` lacks.
    pub fn beyond(&self, other: &Self) -> impl Iterator<Item = Feature> {
        self.iter().filter(|&feature| !other.contains(feature))
    }

    pub fn rules(&self) -> RuleSet {
        let rule = |feature| match feature {
            Feature::Rule(rule) => Some(rule),
            _ => None,
        };
        self.iter().map_while(rule).collect()
    }
}

impl FromIterator<Feature> for Features {
    fn from_iter<I: IntoIterator<Item = Feature>>(features: I) -> Self {
        let mut features: Vec<_> = features.into_iter().collect();
        features.sort_unstable();
        features.dedup();
        Self(features)
    }
}
