//! The mistakes of programs that passed the course, hidden tests included.
//!
//! They are the only evidence of what the hidden tests leave alone, and they make no answer right.
//! The programs are by grant1004 (Projects 1 and 2) and johnny65423 (Projects 1, 2 and 4).

use std::cmp::Ordering::Less;

use super::feature::Feature::{
    self, Abandons, Drops, EndsAfter, Equates, Extends, FailsAfter, Follows, Gets, Holds, InString,
    Malformed, Overruns, Precedes, Prints, Raises, Refuses, Rule as Also, Size, Touches,
};
use super::feature::Site::{First, Head, Later, Top};
use super::feature::{
    Character, Defect, Features, Lexeme, Measure, Name, Owner, Spelling, ValueKind, Writing,
};
use super::{Probe, Rule};
use crate::language::Dialect::{self, Project1, Project2, Project3, Project4};

pub(crate) struct Tolerated {
    pub rule: Rule,
    /// The first project in which it was tolerated.
    pub since: Dialect,
    /// One of the programs answers this wrongly. It is written as a probe is.
    input: &'static str,
    /// What an answer needs, besides the rule, to count as one that could show the mistake.
    needs: &'static [Feature],
}

const fn call(name: &'static str) -> Owner {
    Owner::Builtin(Name(name))
}

macro_rules! tolerated {
    ($($since:ident {$($rule:ident, $input:literal, $needs:tt;)*})*) => {
        &[$($(Tolerated { rule: Rule::$rule, since: $since, input: $input, needs: &$needs },)*)*]
    };
}

impl Tolerated {
    pub const ALL: &[Self] = tolerated! {
        Project1 {
            LastToken, "23∎", [];
            OpenStringAtEnd, "\"abc∎", [];
            LineAfterTestNumber, ")", [];
            FloatPrecision, "1234567.891", [];
            OtherBackslashes, "\"a\\'b\"", [InString(Character::EscapedQuote)];
            Lists, "`(a b c d e f g h i j k l m n o p q r s u v w x y z A B C D E F)", [Size(Measure::Items, 20)];
            LineCount, "\"a\n\n)", [FailsAfter(Lexeme::OpenString)];
            ListAfterDot, "`(2 . '3)", [Follows(Lexeme::Dot, Lexeme::Quote)];
            UnexpectedDot, "(2 . . 3)", [Refuses(Some(Lexeme::Dot), Lexeme::Dot)];
            ExpectedClose, "(2 . 3 '4)", [Overruns(Lexeme::Quote)];
            ExpectedClose, "(2 . 3 ())", [Overruns(Lexeme::Open), Drops(Lexeme::Close), Follows(Lexeme::Dot, Lexeme::Number)];
            ExpectedClose, "(2 . (3)(4))", [Overruns(Lexeme::Open), Touches(Lexeme::Close, Lexeme::Open)];
        }
        Project2 {
            LineCount, ")\n\n)", [Also(Rule::LineAfterError)];
            UnexpectedClose, "(2 ')", [Refuses(Some(Lexeme::Quote), Lexeme::Close)];
            UnexpectedDot, "(2 ' . 3)", [Refuses(Some(Lexeme::Quote), Lexeme::Dot)];
            QuoteForm, "'exit", [Prints(Name("exit")), Gets(Top, ValueKind::Name)];
            NonList, "(list 2 (cons 3 . 4))", [Abandons(call("list"))];
            NonList, "((2 . 3))", [Abandons(Owner::Call)];
            CondFormat, "(list 2 (cond 3))", [Abandons(call("list"))];
            CondFormat, "((cond))", [Abandons(Owner::Call)];
            QuotedName, "('+ 2 3)", [Gets(Head, ValueKind::Name)];
            ArgumentCount, "(equal?)", [Raises(Rule::ArgumentCount, call("equal?"))];
            ArgumentCount, "(number?)", [Raises(Rule::ArgumentCount, call("number?"))];
            FormCount, "(quote)", [Raises(Rule::FormCount, call("quote"))];
            FormCount, "(clean-environment 2)", [Raises(Rule::FormCount, call("clean-environment"))];
            ArgumentType, "(car cdr)", [Also(Rule::PrintProcedure)];
            ArgumentType, "(- 'a 2)", [Gets(First(call("-")), ValueKind::Symbol)];
            TypeBeforeNextArgument, "(string>? 2 nope)", [Raises(Rule::ArgumentType, call("string>?"))];
            AndForm, "(and 2 3)", [Precedes(Name("and"), Lexeme::Number)];
            DivisionByZero, "(/ 2 0.0)", [Gets(Later(call("/")), ValueKind::WholeFloat)];
            FloatArithmetic, "(* (/ 1.0 3) 3000)", [Gets(First(call("*")), ValueKind::LongFloat)];
            StringComparisons, "(string<? \"a\" \"a b\")", [Extends(Name("string<?"), Less, Spelling::SPACE)];
            EqvAtoms, "(eqv? car 'car)", [Equates(Name("eqv?"), ValueKind::Primitive, ValueKind::Name, false)];
            EqvIdentity, "(define v '(2 3))\n(eqv? (cdr v) (cdr v))", [Also(Rule::CarAndCdr)];
        }
        Project3 {
            LevelOfDefine, "(define (f) (define v 2) 3)\n(f)", [Abandons(Owner::Procedure)];
            LevelOfExit, "((lambda () (exit)))", [Abandons(Owner::Procedure)];
            LevelOfExit, "(let ((x (exit))) 2)", [Abandons(call("let"))];
            DefineProcedureFormat, "(define (f 2) 3)", [Malformed(Name("define"), Defect::NotSymbol, Some(Lexeme::Number))];
            DefineProcedureFormat, "(define (f . x) x)", [Also(Rule::DottedPairs)];
            LetFormat, "(let ((x . 2)) x)", [Also(Rule::DottedPairs)];
            LambdaFormat, "(lambda (x . y) x)", [Also(Rule::DottedPairs)];
            ReservedLocal, "(lambda (cons) 2)", [Raises(Rule::ReservedLocal, call("lambda"))];
            NoValueTest, "(if (if nil 2) 3 4)", [];
            LocalHides, "(define (f x) x)\n(let ((f (lambda (x) 2)) (g f)) (g (f 3)))",
                [Gets(Later(call("let")), ValueKind::Procedure)];
        }
        Project4 {
            EndInsideExpression, "'\n∎", [EndsAfter(Some(Lexeme::Quote))];
            FloatRounding, "0.9999", [];
            SetFormat, "(set! v)", [];
            ReservedGlobal, "(set! car 2)", [Raises(Rule::ReservedGlobal, call("set!"))];
            DisplayOutput, "(display-string \"a\")", [Holds(Top, Writing::Builtin(Name("display-string")))];
            DisplayOutput, "(display-string (create-error-object \"a\"))",
                [Gets(First(call("display-string")), ValueKind::ErrorObject)];
            ReadError, "(read) )", [];
        }
    };

    pub fn example(&self) -> String {
        Probe::new(self.input, self.since).text
    }

    pub fn shows_in(&self, features: &Features) -> bool {
        features.contains(Feature::Rule(self.rule))
            && self.needs.iter().all(|&need| features.contains(need))
    }

    /// Whether one answer with these `features` could show any of the mistakes.
    pub fn covers(features: &Features, dialect: Dialect) -> bool {
        Self::ALL
            .iter()
            .any(|mistake| dialect.includes(mistake.since) && mistake.shows_in(features))
    }
}

impl Rule {
    /// The mistakes on this rule that did not stop a program from passing the course.
    pub fn tolerated(self) -> impl Iterator<Item = &'static Tolerated> {
        Tolerated::ALL.iter().filter(move |mistake| mistake.rule == self)
    }
}

#[cfg(test)]
mod tests {
    use super::{Rule, Tolerated};
    use crate::oracle::Study;
    use crate::session::Config;

    #[test]
    fn each_mistake_shows_in_its_example() {
        for mistake in Tolerated::ALL {
            let opening = if mistake.rule == Rule::LineAfterTestNumber { "1\n" } else { "1\n0\n" };
            let input = opening.to_owned() + &mistake.example();
            let ours = Study::traced(&Config::new(mistake.since), input.as_bytes(), usize::MAX);
            assert!(ours.turns.iter().any(|turn| mistake.shows_in(&turn.features)), "{input}");
        }
    }
}
