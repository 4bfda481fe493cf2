//! The rules that a turn depends on through its tokens and their layout.

use super::primitives::{float_rules, integer_rules};
use super::{Turn, tokens};
use crate::builtins::Builtin;
use crate::error::syntax_rule;
use crate::heap::load;
use crate::language::feature::Feature;
use crate::language::{Dialect, Rule, RuleSet};
use crate::source::Source;
use crate::syntax::{After, Atom, Problem, Reading, SyntaxError, Token, TokenKind};

pub(super) struct Text<'a> {
    source: &'a Source,
    dialect: Dialect,
    /// The source adds a last line end if the input has none.
    ends_mid_line: bool,
}

impl<'a> Text<'a> {
    pub fn new(source: &'a Source, input: &[u8], dialect: Dialect) -> Self {
        Self { source, dialect, ends_mid_line: !input.ends_with(b"\n") }
    }

    /// `reads` are the turn's form, and then what it took with `read`.
    pub fn rules(&self, reads: &[Reading], previous: Option<&Turn>) -> RuleSet {
        let mut rules = RuleSet::default();
        for (index, read) in reads.iter().enumerate().filter(|(_, read)| self.is_kept(read)) {
            read.tokens.iter().for_each(|token| rules |= self.token(token));
            rules |= self.layout(read);
            match &read.error {
                Some(error) => rules |= self.error(read, error),
                None => rules |= structure(&read.tokens),
            }
            if index == 0 && read.error.is_none() {
                rules |= self.form(read);
            }
            if index > 0
                && let Some(error) = &read.error
            {
                let ended = matches!(error.problem, Problem::EndOfInput(_));
                rules.insert(if ended { Rule::ReadAtEnd } else { Rule::ReadError });
            }
        }
        let failed = previous.is_some_and(|turn| turn.error.is_some());
        rules.note(Rule::LineSurvivesError, failed && rules.contains(Rule::SeveralOnALine));
        rules
    }

    pub fn features(&self, reads: &[Reading], previous: Option<&Turn>) -> Vec<Feature> {
        let before = previous.map(|turn| turn.form).filter(|form| self.source.keeps(form.start));
        let kept = reads.iter().filter(|read| self.is_kept(read));
        kept.flat_map(|read| tokens::features(read, before, self.source, self.dialect)).collect()
    }

    /// The source lets go of text that is very far back.
    fn is_kept(&self, read: &Reading) -> bool {
        self.source.keeps(read.text.start)
    }

    fn between(&self, start: usize, end: usize) -> &[u8] {
        self.source.text(self.source.span(start, end))
    }

    fn is_at_the_very_end(&self, token: &Token) -> bool {
        self.ends_mid_line && self.source.text_from(token.span.end()) == b"\n"
    }

    fn token(&self, token: &Token) -> RuleSet {
        let (text, mut rules) = (self.source.text(token.span), RuleSet::default());
        let unsigned = text.strip_prefix(b"+").or(text.strip_prefix(b"-")).unwrap_or(text);
        let TokenKind::Atom(atom) = token.kind else { return rules };
        match atom {
            Atom::Integer => {
                rules = integer_rules(load::float(text)) | Rule::Integers.into();
                rules.note(Rule::IntegerPlus, text[0] == b'+');
                rules.note(Rule::IntegerZeros, unsigned[0] == b'0' && text.len() > 1);
            }
            Atom::Float => {
                rules = float_rules(load::float(text)) | Rule::Floats.into();
                rules.note(
                    Rule::ShortFloats,
                    text[0] == b'+' || unsigned[0] == b'.' || text.ends_with(b"."),
                );
            }
            Atom::String => rules = string_rules(text),
            Atom::Nil => rules.note(Rule::NilSpellings, text != b"nil"),
            Atom::True => rules.note(Rule::TrueSpellings, text == b"t"),
            Atom::Symbol => rules = self.symbol(text, unsigned),
        }
        if atom != Atom::String {
            rules.note(Rule::CommentEndsToken, self.source.char_at(token.span.end()) == b";");
            rules.note(Rule::LastToken, self.is_at_the_very_end(token));
        }
        rules
    }

    fn symbol(&self, text: &[u8], unsigned: &[u8]) -> RuleSet {
        let mut rules = RuleSet::from(Rule::Symbols);
        let numeric = unsigned.first().is_some_and(|first| b"0123456789+-".contains(first));
        rules.note(Rule::NumberLookalikes, numeric || text.contains(&b'.'));
        let lower = text.to_ascii_lowercase();
        rules.note(
            Rule::ConstantLookalikes,
            text.contains(&b'#') || lower == b"t" || lower.starts_with(b"nil"),
        );
        rules.note(Rule::SemicolonInSymbol, text.contains(&b';'));
        let builtin = str::from_utf8(text).ok().and_then(Builtin::named);
        rules.note(
            Rule::LaterNames,
            builtin.is_some_and(|builtin| !self.dialect.includes(builtin.since)),
        );
        rules
    }

    fn layout(&self, read: &Reading) -> RuleSet {
        let mut rules = RuleSet::default();
        let first = read.tokens.first().map_or(read.text.end(), |token| token.span.start);
        let lead = self.between(read.text.start, first);
        let follows = read.after == After::Datum && !read.tokens.is_empty();
        rules.note(Rule::SeveralOnALine, follows && !lead.contains(&b'\n'));
        let trail =
            self.source.text_from(read.text.end()).iter().find(|byte| !b" \t".contains(byte));
        rules.note(Rule::Comments, lead.contains(&b';') || trail == Some(&b';'));
        for [before, after] in read.tokens.array_windows() {
            let gap = self.between(before.span.end(), after.span.start);
            rules.note(Rule::Comments, gap.contains(&b';'));
            rules.note(Rule::SeveralLines, gap.contains(&b'\n'));
            let usual = matches!(before.kind, TokenKind::Open | TokenKind::Quote)
                || after.kind == TokenKind::Close;
            rules.note(Rule::Separators, gap.is_empty() && !usual);
        }
        rules
    }

    /// What depends on the top-level form as a whole.
    fn form(&self, read: &Reading) -> RuleSet {
        let mut rules = RuleSet::default();
        let words: Vec<_> = read.tokens.iter().map(|token| self.source.text(token.span)).collect();
        match words[..] {
            [b"(", b"exit", b")"]
            | [b"(", b"exit", b".", b"nil" | b"#f", b")"]
            | [b"(", b"exit", b".", b"(", b")", b")"] => {
                let text = self.between(read.tokens[0].span.start, read.text.end());
                rules.insert(Rule::ExitEndsSession);
                rules.note(Rule::ExitIsAList, text != b"(exit)");
            }
            _ => {
                let kind = read.tokens[0].kind;
                rules.note(Rule::ExitLookalikes, words.contains(&&b"exit"[..]));
                let evaluates = matches!(
                    kind,
                    TokenKind::Open | TokenKind::Quote | TokenKind::Atom(Atom::Symbol)
                );
                rules.note(Rule::NoEvaluation, evaluates);
            }
        }
        rules
    }

    fn error(&self, read: &Reading, error: &SyntaxError) -> RuleSet {
        let mut rules: RuleSet = syntax_rule(error, self.dialect).into_iter().collect();
        let Some(last) = read.tokens.last().filter(|_| error.line > 0) else { return rules };
        rules.insert(Rule::ErrorColumn);
        rules.insert(match read.after {
            After::Start => Rule::LineAfterTestNumber,
            After::Error => Rule::LineAfterError,
            After::Datum if read.count_from == read.text.start => Rule::ColumnAfterExpression,
            After::Datum => Rule::LineAfterExpression,
        });
        rules.note(Rule::LineCount, error.line > 1);
        rules.note(Rule::RestOfLine, error.dropped.is_some());
        rules.note(
            Rule::OpenStringAtEnd,
            last.kind == TokenKind::OpenString && self.is_at_the_very_end(last),
        );
        let mut line = self.source.text(read.text).iter().rev().take_while(|&&byte| byte != b'\n');
        rules.note(Rule::ColumnWidth, line.any(|&byte| byte == b'\t' || !byte.is_ascii()));
        rules.note(Rule::TokenAsTyped, !prints_as_typed(last.kind, self.source.text(last.span)));
        rules
    }
}

fn string_rules(token: &[u8]) -> RuleSet {
    let mut rules = RuleSet::from(Rule::Strings);
    let mut bytes = token.iter();
    while let Some(byte) = bytes.next() {
        match byte {
            b'\\' if bytes.next().is_some_and(|next| b"nt\"\\".contains(next)) => {
                rules.insert(Rule::StringEscapes)
            }
            b'\\' => rules.insert(Rule::OtherBackslashes),
            b'(' | b')' | b'\'' | b';' => rules.insert(Rule::SeparatorsInStrings),
            _ => {}
        }
    }
    rules
}

fn structure(tokens: &[Token]) -> RuleSet {
    let rule = |[token, next]: &[Token; 2]| match (token.kind, next.kind) {
        (TokenKind::Open, TokenKind::Close) => Some(Rule::NilSpellings),
        (TokenKind::Open, _) => Some(Rule::Lists),
        (TokenKind::Quote, _) => Some(Rule::QuoteShorthand),
        (TokenKind::Dot, TokenKind::Open | TokenKind::Quote | TokenKind::Atom(Atom::Nil)) => {
            Some(Rule::ListAfterDot)
        }
        (TokenKind::Dot, _) => Some(Rule::DottedPairs),
        _ => None,
    };
    tokens.array_windows().filter_map(rule).collect()
}

fn prints_as_typed(kind: TokenKind, text: &[u8]) -> bool {
    match kind {
        TokenKind::Atom(Atom::Integer) => format!("{}", load::float(text) + 0.0).as_bytes() == text,
        TokenKind::Atom(Atom::Float) => format!("{:.3}", load::float(text)).as_bytes() == text,
        TokenKind::Atom(Atom::String) => !text.contains(&b'\\'),
        _ => text != b"t" && text != b"#f",
    }
}
