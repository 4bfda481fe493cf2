//! A way to watch what a program does, at the price of running it more slowly.

use crate::builtins::Builtin;
use crate::compiler::{ExprId, Unit};
use crate::heap::Value;

pub(crate) trait Observer {
    /// A top-level form is about to run, or with `call` a datum that this call gave to `eval`.
    fn compiled(&self, unit: &Unit, call: Option<(&Unit, ExprId)>);

    /// A primitive other than `car`, `cdr`, `cons`, `list` and the tests of one value gave `result`.
    fn applied(&self, primitive: &Builtin, arguments: &[Value], result: Value);

    /// The top-level form ended in a definition, with no value and no error.
    fn gave_nothing(&self);
}
