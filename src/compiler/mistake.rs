//! What analysis finds wrong with a form. It is an error only if evaluation gets there.

use super::{Node, Shape};
use crate::builtins::{Builtin, Runtime};
use crate::error::{Callee, Error, ErrorKind, Flaw, Shown};
use crate::source::Span;

#[derive(Clone, Copy)]
pub(crate) enum Mistake {
    NonList,
    Level(&'static Builtin),
    Count(&'static Builtin, usize),
    Format { form: &'static Builtin, flaw: Flaw, part: Span },
}

impl Mistake {
    pub fn error(self, code: Node, runtime: &Runtime) -> Error {
        let shown = || Shown::new(code.value(), runtime);
        let kind = match self {
            Self::NonList => ErrorKind::NonList(shown()),
            Self::Level(form) => ErrorKind::Level(form),
            Self::Count(builtin, given) => {
                ErrorKind::Count { callee: Callee::Builtin(builtin), given }
            }
            Self::Format { form, flaw, part } => {
                let header = code.items().nth(1).filter(|first| first.shape() != Shape::Atom);
                ErrorKind::Format {
                    form,
                    code: shown(),
                    flaw,
                    part,
                    header: header.map(Node::span),
                }
            }
        };
        Error::new(kind, code.span(), runtime.dialect)
    }
}
