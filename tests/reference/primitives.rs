//! The built-in names: their projects, counts, types and results.

use std::cmp::Ordering;
use std::rc::Rc;

use num_traits::{Signed, Zero};

use super::eval::{Evaluator, Level, Outcome, Stop, cited, error};
use super::value::{Locals, Value};
use super::{Fault, Project};

const NUMERIC: &str = "+ - * / < <= = >= >";
const TEXTUAL: &str = "string-append string<? string=? string>?";
const BY_PROJECT: [(u8, &str); 6] = [
    (2, NUMERIC),
    (2, TEXTUAL),
    (
        2,
        "quote if cond and or begin define clean-environment exit cons list car cdr atom? pair? list? null? \
         not integer? real? number? string? boolean? symbol? eqv? equal?",
    ),
    (3, "lambda let verbose verbose?"),
    (
        4,
        "set! create-error-object error-object? read write display-string newline symbol->string number->string eval",
    ),
    (5, "set-car! set-cdr!"),
];

fn among(names: &str, name: &str) -> bool {
    names.split(' ').any(|listed| listed == name)
}

pub fn builtin(name: &str, project: Project) -> Option<&'static str> {
    let lists = BY_PROJECT.iter().filter(|(since, _)| Project(*since) <= project);
    lists.flat_map(|(_, names)| names.split(' ')).find(|listed| *listed == name)
}

pub fn takes(name: &str, count: usize) -> bool {
    match name {
        "list" => true,
        "begin" => count >= 1,
        "if" => count == 2 || count == 3,
        "cons" | "eqv?" | "equal?" | "set-car!" | "set-cdr!" => count == 2,
        "exit" | "clean-environment" | "verbose?" | "read" | "newline" => count == 0,
        _ if among(NUMERIC, name) || among(TEXTUAL, name) || among("and or", name) => count >= 2,
        _ => count == 1,
    }
}

pub fn admits(name: &str, index: usize, value: &Value) -> bool {
    match name {
        "car" | "cdr" => matches!(value, Value::Pair(_)),
        "set-car!" | "set-cdr!" => index > 0 || matches!(value, Value::Pair(_)),
        "symbol->string" => matches!(value, Value::Symbol(_)),
        "verbose" if Fault::VerboseTakesOnlyBooleans.is_on() => {
            matches!(value, Value::Nil | Value::True)
        }
        _ if among(NUMERIC, name) || name == "number->string" => float(value).is_some(),
        _ if among(TEXTUAL, name) || among("create-error-object display-string", name) => {
            value.text().is_some()
        }
        _ => true,
    }
}

fn float(value: &Value) -> Option<f64> {
    match value {
        Value::Int(number) => number.to_string().parse().ok(),
        Value::Float(number) => Some(*number),
        _ => None,
    }
}

fn order(a: &Value, b: &Value) -> Option<Ordering> {
    match (a, b) {
        (Value::Int(a), Value::Int(b)) => a.partial_cmp(b),
        _ if a.text().is_some() && Fault::StringsCompareWithQuotes.is_on() => {
            a.to_string().partial_cmp(&b.to_string())
        }
        _ if a.text().is_some() => a.text().partial_cmp(&b.text()),
        _ => float(a).partial_cmp(&float(b)),
    }
}

impl Evaluator {
    pub fn apply(
        &mut self,
        name: &str,
        arguments: &[Value],
        locals: &Locals,
    ) -> Result<Outcome, Stop> {
        let chain = |holds: fn(Ordering) -> bool| {
            Value::boolean(
                arguments.windows(2).all(|two| order(&two[0], &two[1]).is_some_and(holds)),
            )
        };
        let joined = || {
            Rc::<str>::from(
                arguments.iter().filter_map(Value::text).map(|text| &**text).collect::<String>(),
            )
        };
        Ok(Outcome::Value(match (name, arguments) {
            ("eval", [code]) => {
                return self.eval(
                    code,
                    &if self.project == Project(4) && !Fault::EvalSeesOnlyGlobals.is_on() {
                        locals.clone()
                    } else {
                        Vec::new()
                    },
                    if Fault::EvalIsNotTopLevel.is_on() { Level::Inner } else { Level::Top },
                );
            }
            ("cons", [car, cdr]) => Value::list(vec![car.clone()], cdr.clone()),
            ("list", _) => Value::list(arguments.to_vec(), Value::Nil),
            ("car", [Value::Pair(pair)]) => pair.car.borrow().clone(),
            ("cdr", [Value::Pair(pair)]) => pair.cdr.borrow().clone(),
            ("set-car!" | "set-cdr!", [target @ Value::Pair(pair), value]) => {
                let part = if name == "set-car!" { &pair.car } else { &pair.cdr };
                let old = part.replace(value.clone());
                if !target.is_small(&mut 500) {
                    part.replace(old);
                    return Err(Stop::Exhausted);
                }
                value.clone()
            }
            ("/", [Value::Int(first), rest @ ..])
                if Fault::DivisionWidensFirst.is_on()
                    && rest.iter().any(|number| matches!(number, Value::Float(_))) =>
            {
                let first = Value::Float(first.to_string().parse().unwrap());
                rest.iter().try_fold(first, |a, b| self.arithmetic(name, &a, b))?
            }
            ("+" | "-" | "*" | "/", [first, rest @ ..]) => {
                rest.iter().try_fold(first.clone(), |a, b| self.arithmetic(name, &a, b))?
            }
            ("<" | "string<?", _) => chain(Ordering::is_lt),
            ("<=", _) => chain(Ordering::is_le),
            ("=" | "string=?", _) => chain(Ordering::is_eq),
            (">=", _) => chain(Ordering::is_ge),
            (">" | "string>?", _) => chain(Ordering::is_gt),
            ("string-append", _) if joined().len() > 10_000 => return Err(Stop::Exhausted),
            ("string-append", _) => Value::Text(joined()),
            ("create-error-object", _) => Value::ErrorObject(joined()),
            ("symbol->string" | "number->string", [value]) => Value::Text(value.to_string().into()),
            ("eqv?", [a, b]) => Value::boolean(
                eqv(a, b) || (Fault::EqvComparesText.is_on() && a.text().is_some() && equal(a, b)),
            ),
            ("equal?", [Value::Nil, Value::Nil]) if Fault::NilNotEqualToNil.is_on() => Value::Nil,
            ("equal?", [a, b]) => Value::boolean(equal(a, b)),
            ("verbose" | "verbose?", _) => {
                self.verbose = arguments.first().map_or(self.verbose, Value::is_true);
                Value::boolean(self.verbose)
            }
            ("read", _) => {
                let wrap = if Fault::ReadGivesPlainString.is_on() {
                    Value::Text
                } else {
                    Value::ErrorObject
                };
                self.reader.read().unwrap_or_else(|message| wrap(message.into()))
            }
            ("write", [value]) => self.show(&value.to_string(), value),
            ("display-string", [value]) => self.show(&joined(), value),
            ("newline", _) => self.show("\n", &Value::Nil),
            (_, [value]) => Value::boolean(self.test(name, value)),
            _ => unreachable!("{name}"),
        }))
    }

    fn show(&mut self, text: &str, result: &Value) -> Value {
        self.output += text;
        result.clone()
    }

    fn test(&self, name: &str, value: &Value) -> bool {
        match name {
            "list?" if !value.is_true() && Fault::NilIsNoList.is_on() => false,
            "string?" if Fault::ErrorObjectIsNoString.is_on() => matches!(value, Value::Text(_)),
            "symbol?" if matches!(value, Value::Builtin(_) | Value::Procedure(_)) => {
                Fault::ProcedureIsSymbol.is_on()
            }
            "atom?" => !matches!(value, Value::Pair(_)),
            "pair?" => matches!(value, Value::Pair(_)),
            "list?" => value.items().is_some(),
            "null?" | "not" => !value.is_true(),
            "integer?" => matches!(value, Value::Int(_)),
            "real?" | "number?" => float(value).is_some(),
            "string?" => value.text().is_some(),
            "boolean?" => matches!(value, Value::Nil | Value::True),
            "symbol?" => {
                matches!(value, Value::Symbol(_))
                    || (!value.is_true() && Fault::NilIsSymbol.is_on())
            }
            "error-object?" => matches!(value, Value::ErrorObject(_)),
            _ => unreachable!("{name}"),
        }
    }

    fn arithmetic(&self, name: &str, a: &Value, b: &Value) -> Result<Value, Stop> {
        let (x, y) = (float(a).unwrap(), float(b).unwrap());
        Ok(match (name, a, b) {
            ("/", ..) if y == 0.0 => return error("division by zero", cited("/")),
            (_, Value::Int(a), _) if a.bits() > 10_000 => return Err(Stop::Exhausted),
            ("+", Value::Int(_), Value::Int(_)) if Fault::IntegersWrap.is_on() => {
                Value::Int(((x + y) as i64 as i32).into())
            }
            ("*", Value::Int(_), Value::Int(_))
                if Fault::ProductsGiveMinusZero.is_on() && (x * y).to_string() == "-0" =>
            {
                Value::Symbol("-0".into())
            }
            ("+", Value::Float(_), _) | ("+", _, Value::Float(_))
                if Fault::WholeFloatsBecomeIntegers.is_on() && (x + y).fract() == 0.0 =>
            {
                Value::Int(((x + y) as i64).into())
            }
            ("+", Value::Int(a), Value::Int(b)) => Value::Int(a + b),
            ("-", Value::Int(a), Value::Int(b)) => Value::Int(a - b),
            ("*", Value::Int(a), Value::Int(b)) => Value::Int(a * b),
            ("/", Value::Int(a), Value::Int(b)) => {
                let rounds_down = Fault::DivisionRoundsDown.is_on()
                    && a.is_negative() != b.is_negative()
                    && !(a % b).is_zero();
                Value::Int(a / b - u8::from(rounds_down))
            }
            ("+", ..) => Value::Float(x + y),
            ("-", ..) => Value::Float(x - y),
            ("*", ..) => Value::Float(x * y),
            _ => Value::Float(x / y),
        })
    }
}

fn eqv(a: &Value, b: &Value) -> bool {
    match (a, b) {
        (Value::Nil, Value::Nil) | (Value::True, Value::True) => true,
        (Value::Int(a), Value::Int(b)) => a == b,
        (Value::Float(a), Value::Float(b)) => a == b,
        (Value::Symbol(a), Value::Symbol(b)) => a == b,
        (Value::Builtin(a), Value::Builtin(b)) => a == b,
        (Value::Pair(a), Value::Pair(b)) => Rc::ptr_eq(a, b),
        (Value::Procedure(a), Value::Procedure(b)) => Rc::ptr_eq(a, b),
        _ => a.text().zip(b.text()).is_some_and(|(a, b)| Rc::ptr_eq(a, b)),
    }
}

fn equal(a: &Value, b: &Value) -> bool {
    eqv(a, b)
        || match (a, b) {
            (Value::Pair(a), Value::Pair(b)) => {
                equal(&a.car.borrow(), &b.car.borrow()) && equal(&a.cdr.borrow(), &b.cdr.borrow())
            }
            _ => a.text().is_some() && a.text() == b.text(),
        }
}
