//! A way to watch what a program does, at the price of running it more slowly.

use crate::builtins::Builtin;
use crate::compiler::Unit;
use crate::heap::Value;

pub(crate) trait Observer {
    /// A top-level form is about to run.
    fn starting(&self, unit: &Unit);

    /// What was given to `eval` is about to run, with the locals in `environment`.
    fn evaluating(&self, unit: &Unit, environment: Value);

    /// A primitive gave `result`. `car`, `cdr`, `cons`, `list` and the tests of one value may not tell.
    fn applied(&self, primitive: &Builtin, arguments: &[Value], result: Value);

    /// The top-level form ended in a definition, with no value and no error.
    fn gave_nothing(&self);
}
