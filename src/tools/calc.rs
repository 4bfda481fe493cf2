//! The four-operator calculator: the same reader, with the arithmetic of a pocket calculator.

use std::fmt;

use num_bigint::BigInt;
use num_traits::Zero;

use crate::builtins::{Action, Builtin, Operator};
use crate::error::Name;
use crate::heap::{bignum, load};
use crate::language::descend;
use crate::report::{Code, Report};
use crate::source::Source;
use crate::syntax::{Atom, Datum, Shape};

pub(crate) enum Number {
    Exact(BigInt),
    Inexact(f64),
}

/// The value of `datum`, which was just read from `source`.
pub(crate) fn calculate(datum: &Datum, source: &Source) -> Result<Number, Report> {
    let text = source.text(datum.span);
    let refuse = |label: &str, help: &str| {
        let headline = say!("calc-not-number-or-call", text = Name(text.to_vec()));
        Err(Report::new(Code::NotANumber, headline).label(datum.span, label).help(help))
    };
    let number = match &datum.shape {
        Shape::Atom(Atom::Integer) => Number::Exact(bignum::parse(text)),
        Shape::Atom(Atom::Float) => Number::Inexact(load::float(text)),
        Shape::List(_) => descend(|| call(datum, &datum.items[0], &datum.items[1..], source))?,
        Shape::Atom(Atom::Symbol) if text.iter().any(u8::is_ascii_digit) => {
            return refuse(text!("calc-invalid-numeral"), text!("calc-number-has-only-sign"));
        }
        Shape::Atom(Atom::Nil) if text.starts_with(b"(") => {
            return refuse(text!("calc-there-no-operator"), text!("calc-call-looks-like"));
        }
        _ => {
            return refuse(text!("calc-calculator-has-no-use"), text!("calc-write-number-or-call"));
        }
    };
    match number {
        Number::Inexact(float) if !float.is_finite() => {
            let report = Report::new(Code::NotANumber, text!("calc-this-too-large-number"));
            Err(report
                .label(datum.span, text!("calc-beyond-about"))
                .help(text!("calc-only-whole-numbers-have")))
        }
        number => Ok(number),
    }
}

fn call(
    whole: &Datum,
    head: &Datum,
    operands: &[Datum],
    source: &Source,
) -> Result<Number, Report> {
    let name = Name(source.text(head.span).to_vec());
    let Some(Action::Arithmetic(operator)) =
        str::from_utf8(&name.0).ok().and_then(Builtin::named).map(|builtin| builtin.action)
    else {
        let report = Report::new(Code::UnknownOperator, say!("calc-not-operator", name));
        return Err(report
            .label(head.span, text!("calc-call-starts-operator"))
            .help(text!("calc-operators")));
    };
    let identity = || {
        Number::Exact(u8::from(matches!(operator, Operator::Multiply | Operator::Divide)).into())
    };
    let (first, rest) = match operands {
        [] if matches!(operator, Operator::Subtract | Operator::Divide) => {
            let report =
                Report::new(Code::ArgumentCount, say!("calc-takes-at-least-argument", name));
            return Err(report
                .label(whole.span, text!("calc-called-arguments"))
                .help(text!("calc-negates-inverts")));
        }
        [] | [_] => (identity(), operands),
        [first, rest @ ..] => (calculate(first, source)?, rest),
    };
    rest.iter().try_fold(first, |result, operand| {
        result.combine(operator, calculate(operand, source)?).ok_or_else(|| {
            Report::division_by_zero(Some(operand.span), whole.span)
                .help(text!("calc-nothing-can-divided-by"))
        })
    })
}

impl Number {
    /// `None` for a division by zero.
    fn combine(self, operator: Operator, other: Self) -> Option<Self> {
        let (Self::Exact(a), Self::Exact(b)) = (&self, &other) else {
            return operator.on_floats(self.float(), other.float()).map(Self::Inexact);
        };
        Some(match operator {
            Operator::Add => Self::Exact(a + b),
            Operator::Subtract => Self::Exact(a - b),
            Operator::Multiply => Self::Exact(a * b),
            Operator::Divide if b.is_zero() => return None,
            Operator::Divide if (a % b).is_zero() => Self::Exact(a / b),
            Operator::Divide => Self::Inexact(bignum::quotient(a, b)),
        })
    }

    fn float(&self) -> f64 {
        match self {
            Self::Exact(integer) => bignum::to_float(integer),
            Self::Inexact(float) => *float,
        }
    }
}

/// The fewest digits that read back as the same number.
impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Exact(integer) => integer.fmt(f),
            // Adding zero turns -0 into 0.
            Self::Inexact(float) => (float + 0.0).fmt(f),
        }
    }
}
