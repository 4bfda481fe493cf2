//! Values, and how they print.

use std::cell::RefCell;
use std::fmt;
use std::rc::Rc;

use num_bigint::BigInt;

#[derive(Clone)]
pub enum Value {
    Nil,
    True,
    Int(BigInt),
    Float(f64),
    Text(Rc<str>),
    ErrorObject(Rc<str>),
    Symbol(Rc<str>),
    Pair(Rc<(Value, Value)>),
    Builtin(&'static str),
    Procedure(Rc<Procedure>),
}

/// Innermost last.
pub type Locals = Vec<(Rc<str>, Rc<RefCell<Value>>)>;

#[derive(Clone)]
pub struct Procedure {
    pub name: Rc<str>,
    pub parameters: Vec<Rc<str>>,
    pub body: Vec<Value>,
    pub captured: Locals,
}

impl Value {
    pub fn boolean(truth: bool) -> Self {
        if truth { Self::True } else { Self::Nil }
    }

    pub fn is_true(&self) -> bool {
        !matches!(self, Self::Nil)
    }

    pub fn list(items: Vec<Self>, tail: Self) -> Self {
        items.into_iter().rfold(tail, |rest, item| Self::Pair(Rc::new((item, rest))))
    }

    fn parts(&self) -> (Vec<Self>, &Self) {
        let (mut items, mut rest) = (Vec::new(), self);
        while let Self::Pair(pair) = rest {
            items.push(pair.0.clone());
            rest = &pair.1;
        }
        (items, rest)
    }

    /// The items of a proper list.
    pub fn items(&self) -> Option<Vec<Self>> {
        let (items, tail) = self.parts();
        (!tail.is_true()).then_some(items)
    }

    pub fn text(&self) -> Option<&Rc<str>> {
        match self {
            Self::Text(text) | Self::ErrorObject(text) => Some(text),
            _ => None,
        }
    }

    fn layout(&self, margin: &str) -> String {
        match self {
            Self::Nil => "nil".into(),
            Self::True => "#t".into(),
            Self::Int(number) => number.to_string(),
            Self::Float(number) => format!("{number:.3}").to_lowercase(),
            Self::Text(text) | Self::ErrorObject(text) => format!("\"{text}\""),
            Self::Symbol(name) => name.to_string(),
            Self::Builtin(name) => format!("#<procedure {name}>"),
            Self::Procedure(procedure) => format!("#<procedure {}>", procedure.name),
            Self::Pair(_) => {
                let ((items, tail), inner) = (self.parts(), format!("{margin}  "));
                let mut lines: Vec<_> = items.iter().map(|item| item.layout(&inner)).collect();
                if tail.is_true() {
                    lines.extend([".".into(), tail.layout(&inner)]);
                }
                format!("( {}\n{margin})", lines.join(&format!("\n{inner}")))
            }
        }
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.layout(""))
    }
}
