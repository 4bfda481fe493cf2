//! The rules that one application of a primitive depends on.

use crate::builtins::{Action, Builtin, Class, Operator};
use crate::heap::{TextRole, Value, View};
use crate::language::{Rule, RuleSet};

/// Two floats this close may or may not be equal in another interpreter.
const NEAR: f64 = 1e-4;
/// The most pairs of two values that are looked through for numbers of different kinds.
const COMPARED_PAIRS: usize = 200;

pub(super) fn integer_rules(number: f64) -> RuleSet {
    (number.abs() > f64::from(i32::MAX)).then_some(Rule::LargeIntegers).into_iter().collect()
}

pub(super) fn float_rules(number: f64) -> RuleSet {
    let (mut rules, thousandths) = (RuleSet::default(), (number * 1000.0).abs());
    let from_a_tie = (thousandths.fract() - 0.5).abs();
    let plain = thousandths < 1e13
        && from_a_tie > 0.02
        && !(number.is_sign_negative() && thousandths < 1.0);
    rules.note(Rule::FloatEdges, !plain);
    rules.note(Rule::FloatRounding, from_a_tie < 0.49);
    // A 32-bit float has about seven digits.
    rules.note(Rule::FloatPrecision, thousandths >= 1e7);
    rules
}

pub(super) fn number(value: Value) -> Option<f64> {
    match value.view() {
        View::Int(integer) => Some(integer as f64),
        View::Big(_) => Some(f64::INFINITY),
        View::Float(float) => Some(float),
        _ => None,
    }
}

fn is_float(value: Value) -> bool {
    matches!(value.view(), View::Float(_))
}

pub(super) fn rules(primitive: &Builtin, arguments: &[Value], result: Value) -> RuleSet {
    let mut rules = RuleSet::default();
    let first = arguments.first().copied().unwrap_or(Value::NIL);
    match primitive.action {
        Action::Arithmetic(operator) => rules = arithmetic(operator, arguments, result),
        Action::Compare(_) | Action::CompareStrings(_) => {
            rules.insert(if first.is_number() {
                Rule::Comparisons
            } else {
                Rule::StringComparisons
            });
            rules.note(Rule::ComparisonChain, arguments.len() > 2);
            rules.note(Rule::FloatEdges, arguments.array_windows().any(|&[a, b]| are_near(a, b)));
        }
        Action::Test(class) => rules = test(class, first),
        Action::Cons | Action::List => rules.insert(Rule::Constructors),
        Action::Car | Action::Cdr => rules.insert(Rule::CarAndCdr),
        Action::Eqv | Action::Equal => {
            let by_identity =
                |value: &Value| value.as_pair().is_some() || value.as_text().is_some();
            rules = equality(first, arguments[1]);
            rules.insert(match primitive.action {
                Action::Equal => Rule::Equality,
                _ if arguments.iter().all(by_identity) => Rule::EqvIdentity,
                _ => Rule::EqvAtoms,
            });
        }
        Action::Pure(_) | Action::Effect(_) => rules.insert(function(primitive, first)),
        Action::Form(_) | Action::Eval => {}
    }
    let is_error =
        |value: &Value| value.as_text().is_some_and(|text| text.role() == TextRole::ErrorObject);
    let as_string = match primitive.action {
        Action::Test(Class::String) | Action::CompareStrings(_) | Action::Equal => true,
        _ => ["string-append", "create-error-object"].contains(&primitive.name),
    };
    if arguments.iter().any(is_error) {
        rules.note(Rule::ErrorObjectIsString, as_string);
        rules.note(Rule::ErrorObjects, !as_string);
    }
    rules
}

fn function(primitive: &Builtin, first: Value) -> Rule {
    match primitive.name {
        "list?" if first.is_nil() => Rule::EmptyListTest,
        "list?" => Rule::ListTest,
        "string-append" => Rule::StringJoining,
        "verbose" | "verbose?" => Rule::VerboseSetting,
        "create-error-object" => Rule::ErrorObjects,
        "read" => Rule::ReadInput,
        "write" => Rule::WriteOutput,
        "display-string" => Rule::DisplayOutput,
        "newline" => Rule::NewlineOutput,
        "symbol->string" | "number->string" => Rule::Conversions,
        "set-car!" | "set-cdr!" => Rule::PairMutation,
        other => unreachable!("`{other}` has no rule"),
    }
}

fn test(class: Class, value: Value) -> RuleSet {
    let is_procedure = matches!(value.view(), View::Closure(_) | View::Builtin(_));
    RuleSet::from(match class {
        Class::Nil => Rule::NullTests,
        Class::Pair | Class::Atom | Class::Boolean | Class::Symbol if value.is_nil() => {
            Rule::NilTests
        }
        Class::Symbol if is_procedure => Rule::ProcedureIsNoSymbol,
        Class::Pair | Class::Atom => Rule::PairTests,
        Class::Integer | Class::Number => Rule::NumberTests,
        Class::Boolean | Class::String | Class::Symbol => Rule::AtomTests,
        Class::ErrorObject => Rule::ErrorObjects,
    })
}

fn arithmetic(operator: Operator, arguments: &[Value], result: Value) -> RuleSet {
    let mut rules = RuleSet::from(Rule::Arithmetic);
    let mut integers =
        arguments.iter().take_while(|&&value| !is_float(value)).filter_map(|&value| number(value));
    let mut partial = integers.next().unwrap_or_default();
    for operand in integers {
        let exact = operator.on_floats(partial, operand).unwrap_or_default();
        partial = exact.trunc();
        rules |= integer_rules(partial);
        if partial != exact {
            rules.insert(if exact < 0.0 { Rule::NegativeDivision } else { Rule::IntegerDivision });
            rules.note(Rule::DivisionInSteps, is_float(result));
        }
    }
    if let View::Float(float) = result.view() {
        rules |= float_rules(float) | Rule::FloatArithmetic.into();
    }
    rules
}

fn are_near(a: Value, b: Value) -> bool {
    number(a).zip(number(b)).is_some_and(|(a, b)| a != b && (a - b).abs() < NEAR)
}

/// The unsettled rules that comparing `a` with `b` touches.
fn equality(a: Value, b: Value) -> RuleSet {
    let (mut rules, mut pending) = (RuleSet::default(), vec![(a, b)]);
    for _ in 0..COMPARED_PAIRS {
        let Some((a, b)) = pending.pop() else { break };
        rules.note(Rule::FloatEdges, are_near(a, b));
        match (a.view(), b.view()) {
            (View::Pair(a), View::Pair(b)) => {
                pending.extend([(a.cdr(), b.cdr()), (a.car(), b.car())])
            }
            (View::Int(_), View::Float(_)) | (View::Float(_), View::Int(_)) => {
                rules.note(Rule::EqualityAcrossTypes, number(a) == number(b))
            }
            (View::Closure(_), View::Closure(_)) | (View::Builtin(_), View::Builtin(_)) => {
                rules.insert(Rule::EqualityAcrossTypes)
            }
            _ => {}
        }
    }
    rules
}
