//! Keeps a hunt fair. A session is run and watched, and refused if it touches anything that the
//! language reference marks as our decision, an integer beyond 32 bits, or a float on a rounding
//! edge. Shrinking can turn a fair session into any other, so care in generating is not enough.

use std::cell::{Cell, RefCell};
use std::time::Duration;

use rustc_hash::FxHashSet;

use super::Trial;
use crate::builtins::{Action, Builtin, Operator};
use crate::compiler::{Kind, LocalId, Unit};
use crate::error::ErrorKind;
use crate::heap::{TextRole, Value, View, load};
use crate::language::Dialect;
use crate::machine::Observer;
use crate::session::Config;
use crate::source::Span;
use crate::syntax::{Atom, TokenKind, tokenize};
use crate::tools::grade::{Ending, Transcript, Turn};

/// A student's interpreter is a slow tree walker on the C stack.
const MAX_OPERATIONS: usize = 5000;
const MAX_DEPTH: usize = 100;
const MAX_OUTPUT: usize = 64 << 10;

impl Trial {
    /// The trial of `input`, or the offset of a form that makes it unfair.
    pub(super) fn new(input: String, dialect: Dialect) -> Result<Self, usize> {
        let auditor = Auditor { has_tabs: input.contains('\t'), ..Auditor::default() };
        let config = Config::new(dialect)
            .max_depth(MAX_DEPTH)
            .max_memory(16 << 20)
            .timeout(Duration::from_millis(250));
        let transcript = Transcript::record(&config, input.as_bytes(), Some(&auditor));
        let Transcript { turns, attempt, .. } = &transcript;

        let ends = turns.iter().skip(1).map(|turn| turn.prompt - 1).chain([attempt.output.len()]);
        let unfair_turn = turns
            .iter()
            .zip(ends)
            .find(|&(turn, end)| end > MAX_OUTPUT || !auditor.allows(turn, &input));
        let last = turns.last().filter(|_| attempt.ending != Ending::Finished);
        let culprit = unfair_token(&input, dialect)
            .or(auditor.culprit.get())
            .or(unfair_turn.map(|(turn, _)| turn).or(last).map(|turn| turn.form));
        if let Some(culprit) = culprit {
            return Err(culprit.start);
        }
        let forms = turns
            .iter()
            .map(|turn| turn.form)
            .filter(|form| form.len() > 0)
            .map(|form| form.start)
            .collect();
        let expected = attempt.output.clone();
        drop(transcript);
        Ok(Self { input, expected, forms, dialect })
    }
}

/// A number out of bounds, or a name that only a later dialect has.
fn unfair_token(input: &str, dialect: Dialect) -> Option<Span> {
    let rules = dialect.rules();
    let unfair = tokenize(input, rules.edition).into_iter().find(|token| {
        let text = &input[token.span.start..token.span.end()];
        match token.kind {
            TokenKind::Atom(Atom::Integer) => !is_fair_integer(load::float(text.as_bytes())),
            TokenKind::Atom(Atom::Float) => !is_fair_float(load::float(text.as_bytes())),
            TokenKind::Atom(Atom::Symbol) => {
                rules.evaluates
                    && Builtin::named(text).is_some_and(|builtin| !dialect.includes(builtin.since))
            }
            _ => false,
        }
    });
    unfair.map(|token| token.span)
}

fn is_fair_integer(number: f64) -> bool {
    number.abs() <= f64::from(i32::MAX)
}

/// Prints the same however it is rounded, and not as `-0.000`.
fn is_fair_float(number: f64) -> bool {
    let thousandths = (number * 1000.0).abs();
    thousandths < 1e10
        && (thousandths.fract() - 0.5).abs() > 0.02
        && !(number.is_sign_negative() && thousandths < 1.0)
}

/// Whether the token that a syntax error quotes reads the same as typed and as printed.
fn quotes_plain_token(message: &[u8]) -> bool {
    let message = String::from_utf8_lossy(message);
    let Some(token) = message.split_once(" is >>").and_then(|(_, rest)| rest.strip_suffix("<<"))
    else {
        return true;
    };
    match tokenize(token, Dialect::Full.rules().edition).first().map(|token| token.kind) {
        Some(TokenKind::Atom(Atom::Integer)) => {
            token.parse::<i32>().is_ok_and(|number| number.to_string() == token)
        }
        Some(TokenKind::Atom(Atom::Float)) => {
            format!("{:.3}", load::float(token.as_bytes())) == token
        }
        _ => !["t", "#f"].contains(&token) && !token.contains('\\'),
    }
}

#[derive(Default)]
struct Auditor {
    has_tabs: bool,
    /// The top-level form that is running.
    form: Cell<Span>,
    /// The top-level forms that used `eval`.
    evaluating: RefCell<FxHashSet<Span>>,
    operations: Cell<usize>,
    culprit: Cell<Option<Span>>,
}

impl Auditor {
    fn require(&self, fair: bool) {
        self.culprit.set(self.culprit.get().or((!fair).then(|| self.form.get())));
    }

    fn allows(&self, turn: &Turn, input: &str) -> bool {
        let Some(error) = &turn.error else { return true };
        match &error.details().kind {
            _ if error.limit().is_some() => false,
            ErrorKind::Syntax(_) if error.is_end_of_input() => true,
            ErrorKind::Syntax(syntax) => {
                let line = input[..syntax.span.end()].rsplit('\n').next().unwrap_or_default();
                !line.contains('\t') && quotes_plain_token(&syntax.message())
            }
            // Where a missing value of `eval` is blamed is our decision.
            ErrorKind::NoValue { .. } => !self.evaluating.borrow().contains(&turn.form),
            _ => true,
        }
    }
}

impl Auditor {
    /// `environment` has the locals around a call of `eval`. That it sees them is our decision.
    fn inspect(&self, unit: &Unit, environment: Value) {
        let distinct = |locals: Vec<LocalId>| {
            locals.iter().map(|&local| unit[local].symbol()).collect::<FxHashSet<_>>().len()
                == locals.len()
        };
        self.require(unit.exprs.iter().all(|expr| match &expr.kind {
            Kind::Constant(value) => {
                value.as_builtin().is_none_or(|id| Builtin::of(id).form().is_none())
            }
            Kind::Global { name, .. }
            | Kind::Free(name)
            | Kind::SetGlobal(name, _)
            | Kind::SetFree(name, _) => environment.binding(*name).is_none(),
            Kind::Late => false,
            Kind::Lambda { procedure, .. } => distinct(unit[*procedure].parameters.to_vec()),
            Kind::Let { bindings, .. } => {
                distinct(bindings.iter().map(|&(local, _)| local).collect())
            }
            _ => true,
        }));
    }
}

impl Observer for Auditor {
    fn starting(&self, unit: &Unit) {
        self.form.set(unit[unit.root()].code.span());
        self.inspect(unit, Value::NIL);
    }

    fn evaluating(&self, unit: &Unit, environment: Value) {
        self.evaluating.borrow_mut().insert(self.form.get());
        self.inspect(unit, environment);
    }

    fn applied(&self, primitive: &Builtin, arguments: &[Value], result: Value) {
        self.operations.set(self.operations.get() + 1);
        self.require(self.operations.get() <= MAX_OPERATIONS);
        self.require(match (primitive.action, result.view()) {
            (Action::Arithmetic(operator), result) => {
                is_fair_arithmetic(operator, arguments, result)
            }
            (Action::Compare(_), _) => arguments.windows(2).all(|two| {
                let distance = (number(two[0]) - number(two[1])).abs();
                distance == 0.0 || distance > 1e-4
            }),
            (Action::Eqv | Action::Equal, _) => {
                compares_fairly(arguments[0], arguments[1], MAX_DEPTH)
            }
            (_, View::Text(text))
                if text.role() == TextRole::ErrorObject && arguments.is_empty() =>
            {
                !self.has_tabs
                    && quotes_plain_token(text.bytes())
                    && !text.bytes().starts_with(b"ERROR (no more input)")
            }
            _ => true,
        });
    }

    fn gave_nothing(&self) {
        self.require(!self.evaluating.borrow().contains(&self.form.get()));
    }
}

fn number(value: Value) -> f64 {
    match value.view() {
        View::Int(integer) => integer as f64,
        View::Float(float) => float,
        _ => f64::NAN,
    }
}

fn is_fair_arithmetic(operator: Operator, arguments: &[Value], result: View) -> bool {
    let mut partial = Some(number(arguments[0]));
    let steps_fit = arguments[1..].iter().all(|&argument| {
        partial = partial.and_then(|partial| operator.on_floats(partial, number(argument)));
        partial.is_some_and(is_fair_integer)
    });
    // Others make every number a float first, where we would divide the first two as integers.
    let rounds_early = operator == Operator::Divide
        && arguments[..2].iter().all(|argument| argument.as_small_int().is_some());
    steps_fit
        && if let View::Float(float) = result {
            is_fair_float(float) && !rounds_early
        } else {
            true
        }
}

/// Whether the comparison never sets an integer against a float, or a procedure against another.
fn compares_fairly(a: Value, b: Value, depth: usize) -> bool {
    match (a.view(), b.view()) {
        (View::Pair(a), View::Pair(b)) => {
            depth > 0
                && compares_fairly(a.car(), b.car(), depth / 2)
                && compares_fairly(a.cdr(), b.cdr(), depth - 1)
        }
        (View::Int(_), View::Float(_)) | (View::Float(_), View::Int(_)) => number(a) != number(b),
        (View::Float(a), View::Float(b)) => a == b || (a - b).abs() > 1e-4,
        (View::Closure(_), View::Closure(_)) | (View::Builtin(_), View::Builtin(_)) => false,
        _ => true,
    }
}
