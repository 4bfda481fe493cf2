//! The code around an error, as it was typed.

use crate::language::Dialect;
use crate::source::{Source, Span};
use crate::syntax::{Atom, Datum, Shape, TokenKind, datum_in, tokens_in};

/// Each report reads its form again, so a larger or deeper one gets no advice of this kind.
const LARGEST: usize = 8 << 10;
const DEEPEST: usize = 200;

pub(super) struct Part {
    pub span: Span,
    pub kind: PartKind,
    /// The text of an atom; empty for any other part.
    pub word: String,
    pub items: Vec<Part>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum PartKind {
    Atom(Atom),
    List,
    Quoted,
}

impl Part {
    /// The top-level form that holds `span`.
    pub fn form_around(span: Span, source: &Source, dialect: Dialect) -> Option<Self> {
        let form = source.form_around(span).filter(|form| form.len() <= LARGEST)?;
        Some(Self::of(&datum_in(source, form, dialect.rules().edition, DEEPEST)?, source))
    }

    fn of(&Datum { shape, span, ref items }: &Datum, source: &Source) -> Self {
        let kind = match shape {
            Shape::Atom(atom) => {
                let word = source.charsets().at(span.start).decode(source.text(span)).into_owned();
                return Self { span, kind: PartKind::Atom(atom), word, items: Vec::new() };
            }
            Shape::List(_) | Shape::Dotted(_) => PartKind::List,
            Shape::Quoted => PartKind::Quoted,
        };
        let items = items.iter().map(|item| Self::of(item, source)).collect();
        Self { span, kind, word: String::new(), items }
    }

    /// This part and each one within it that holds `span`, outermost first.
    pub fn path_to(&self, span: Span) -> Vec<&Self> {
        std::iter::successors(Some(self), |part| {
            part.items.iter().find(|item| item.span.contains(span))
        })
        .collect()
    }

    /// This part and all the code within it, which leaves out what is quoted.
    pub fn code(&self) -> Vec<&Self> {
        let mut parts = vec![self];
        if self.kind == PartKind::List && self.head() != "quote" {
            parts.extend(self.items.iter().flat_map(Self::code));
        }
        parts
    }

    /// The word that a list starts with, or an empty one.
    pub fn head(&self) -> &str {
        self.items.first().filter(|_| self.kind == PartKind::List).map_or("", |head| &head.word)
    }

    pub fn is_symbol(&self) -> bool {
        self.kind == PartKind::Atom(Atom::Symbol)
    }

    /// Whether `next` follows it without a space.
    pub fn touches(&self, next: &Self) -> bool {
        self.span.end() == next.span.start
    }

    /// The locals that it declares, if it is a `let`, a `lambda` or a procedure's `define`.
    pub fn locals(&self) -> Vec<&Self> {
        let listed = self.items.get(1).map_or(&[][..], |list| &list.items);
        match self.head() {
            "let" => listed.iter().filter_map(|binding| binding.items.first()).collect(),
            "lambda" => listed.iter().collect(),
            "define" => listed.iter().skip(1).collect(),
            _ => Vec::new(),
        }
    }
}

/// The name after `(define` or `(define (`, in a form that may have any error later on.
pub(crate) fn defined_name(form: Span, source: &Source, dialect: Dialect) -> Option<Span> {
    source.locate(form.start)?;
    let mut tokens = tokens_in(source, form, dialect.rules().edition);
    let (open, define) = (tokens.next()?, tokens.next()?);
    let name = tokens.take(2).find(|token| token.kind != TokenKind::Open)?;
    let is_define = open.kind == TokenKind::Open && source.text(define.span) == b"define";
    (is_define && name.kind == TokenKind::Atom(Atom::Symbol)).then_some(name.span)
}
