//! The `ERROR` line that the grader expects for each error.

use std::borrow::Cow;
use std::io::{self, Write};

use super::{Error, ErrorKind, Role};

impl Error {
    /// Writes the line without a line end. Symbols and strings are in the bytes that they came in.
    pub(crate) fn write_line(&self, out: &mut impl Write) -> io::Result<()> {
        let (kind, culprit): (Cow<str>, &[u8]) = match &self.0.kind {
            ErrorKind::Syntax(error) => return out.write_all(&error.message()),
            ErrorKind::Level(form) => {
                return write!(out, "ERROR (level of {})", form.name.to_uppercase());
            }
            ErrorKind::Limit { name, .. } => {
                return out.write_all(&[b"ERROR : ", name.0.as_slice()].concat());
            }
            ErrorKind::Unbound(unbound) => ("unbound symbol".into(), &unbound.name.0),
            ErrorKind::NonList(code) => ("non-list".into(), &code.printed),
            ErrorKind::NotProcedure { value, .. } => {
                ("attempt to apply non-function".into(), &value.printed)
            }
            ErrorKind::Format { form, code, .. } => {
                (format!("{} format", form.name.to_uppercase()).into(), &code.printed)
            }
            ErrorKind::Count { callee, .. } => {
                ("incorrect number of arguments".into(), &callee.name().0)
            }
            ErrorKind::Type { primitive, value, .. } => {
                (format!("{} with incorrect argument type", primitive.name).into(), &value.printed)
            }
            ErrorKind::NoValue { role, code, .. } => {
                (self.missing_value(*role).into(), &code.printed)
            }
            ErrorKind::DivisionByZero { .. } => ("division by zero".into(), b"/"),
        };
        write!(out, "ERROR ({kind}) : ")?;
        out.write_all(culprit)
    }

    pub(crate) fn line(&self) -> Vec<u8> {
        let mut line = Vec::new();
        self.write_line(&mut line).expect("writing to memory cannot fail");
        line
    }

    fn missing_value(&self, role: Role) -> &'static str {
        let named = self.0.dialect.rules().names_missing_values;
        match role {
            Role::Argument if named => "unbound parameter",
            Role::Test if named => "unbound test-condition",
            Role::Condition if named => "unbound condition",
            _ => "no return value",
        }
    }
}
