//! The rule of the rulebook that asks for each error.

use super::{Binding, Callee, Error, ErrorKind, Flaw, Namesake, Role};
use crate::builtins::Form;
use crate::language::{Dialect, Edition, Rule};
use crate::syntax::{Problem, SyntaxError, TokenKind};

impl Error {
    /// None for a limit, which is no rule of the language.
    pub(crate) fn rule(&self) -> Option<Rule> {
        let dialect = self.0.dialect;
        Some(match &self.0.kind {
            ErrorKind::Syntax(error) => return syntax_rule(error, dialect),
            ErrorKind::Limit { .. } => return None,
            ErrorKind::Unbound(unbound) => match unbound.namesake {
                Some(Namesake::Uncaptured(_)) => Rule::NoCapture,
                Some(Namesake::Undefined(_)) => Rule::InnerDefine,
                None if unbound.name.0 == b"else" => Rule::ElseElsewhere,
                _ => Rule::UnboundSymbol,
            },
            ErrorKind::NonList(_) => Rule::NonList,
            ErrorKind::NotProcedure { .. } => Rule::NonFunction,
            ErrorKind::Level(form) => match form.form() {
                Some(Form::Define) => Rule::LevelOfDefine,
                Some(Form::Exit) => Rule::LevelOfExit,
                _ => Rule::LevelOfCleanEnvironment,
            },
            ErrorKind::Format { form, flaw, header, .. } => match (form.form(), flaw) {
                (_, Flaw::NoProcedures) => Rule::NoProcedures,
                (_, Flaw::Reserved(_, Binding::Local)) => Rule::ReservedLocal,
                (_, Flaw::Reserved(_, Binding::Global)) => Rule::ReservedGlobal,
                (Some(Form::Cond), _) => Rule::CondFormat,
                (Some(Form::Lambda), _) => Rule::LambdaFormat,
                (Some(Form::Let), _) => Rule::LetFormat,
                (Some(Form::Set), _) => Rule::SetFormat,
                _ if header.is_some() => Rule::DefineProcedureFormat,
                _ => Rule::DefineFormat,
            },
            ErrorKind::Count { callee: Callee::Procedure { .. }, .. } => Rule::ProcedureCount,
            ErrorKind::Count { callee: Callee::Builtin(builtin), .. } => {
                builtin.form().map_or(Rule::ArgumentCount, |_| Rule::FormCount)
            }
            ErrorKind::Type { .. } => Rule::ArgumentType,
            ErrorKind::NoValue { role, .. } => match role {
                Role::TopLevel => Rule::NoValueAtTop,
                Role::Binding => Rule::NoValueBinding,
                Role::Head => Rule::NoValueHead,
                _ if !dialect.rules().names_missing_values => Rule::NoValueInProject2,
                Role::Argument => Rule::NoValueArgument,
                Role::Test => Rule::NoValueTest,
                Role::Condition => Rule::NoValueOperand,
            },
            ErrorKind::DivisionByZero { .. } => Rule::DivisionByZero,
        })
    }

    /// The rule by which this error comes before the later arguments of its call are evaluated.
    pub(crate) fn rule_of_order(&self) -> Option<Rule> {
        match &self.0.kind {
            ErrorKind::NotProcedure { .. } => Some(Rule::HeadFirst),
            // `quote` would never evaluate its operands anyway.
            ErrorKind::Count { callee: Callee::Builtin(builtin), .. }
                if builtin.form() == Some(Form::Quote) =>
            {
                None
            }
            ErrorKind::Count { .. } => Some(Rule::CountBeforeArguments),
            ErrorKind::Type { .. } => Some(Rule::TypeBeforeNextArgument),
            _ => None,
        }
    }
}

pub(crate) fn syntax_rule(error: &SyntaxError, dialect: Dialect) -> Option<Rule> {
    Some(match error.problem {
        Problem::TooDeep(_) | Problem::TooLarge(_) => return None,
        Problem::EndOfInput(None) => Rule::EndOfInput,
        Problem::EndOfInput(Some(_)) => Rule::EndInsideExpression,
        _ if dialect.rules().edition == Edition::Of2017 => Rule::UnexpectedCharacter,
        Problem::ExpectedDatum { found: TokenKind::Dot, .. } => Rule::UnexpectedDot,
        Problem::ExpectedDatum { .. } => Rule::UnexpectedClose,
        Problem::ExpectedClose { .. } => Rule::ExpectedClose,
        Problem::OpenString => Rule::NoClosingQuote,
    })
}
