//! From data to instructions, in two passes: `analyze` resolves, and `emit` generates.
//!
//! The language was specified for a tree walker, and two of its rules shape this compiler. An error
//! is raised only when evaluation reaches it, so a malformed form compiles to an instruction that
//! raises. And primitives and forms are values, so any call may turn out to be a `car` or an `if`:
//! the machine then has the call compiled again, as a detour that runs in the same frame.

mod analyze;
mod chunk;
mod emit;
mod forms;
mod op;
mod scope;
mod unit;

pub(crate) use analyze::{analyze, head_name};
pub(crate) use chunk::{CallSite, Check, Chunk, Demand, Head, Note, Site, Want};
pub(crate) use op::{Branch, Need, Offset, Op, Reg};
pub(crate) use unit::{ExprId, Kind, LocalId, Place, ProcedureId, Unit};

use crate::builtins::{Builtin, Runtime};
use crate::heap::Code;
use crate::heap::load::Located;
use crate::language::Limit;
use emit::Setting;

pub(crate) struct Compiled {
    pub code: Code,
    /// The registers that the code itself needs, and the most that a procedure in it needs.
    pub own_frame: usize,
    pub inner_frame: usize,
}

/// Compiles a top-level form, as a procedure without parameters.
pub(crate) fn compile(form: Located, runtime: &mut Runtime) -> Result<Compiled, Limit> {
    let setting = Setting { free: Reg::ARGUMENTS, want: Want::Tail, rejoin: None };
    Ok(emit::emit(analyze(form, runtime)?, setting, runtime))
}

/// Compiles what `call` of `chunk` does when its head is `builtin`.
pub(crate) fn compile_detour(
    chunk: &Chunk,
    call: CallSite,
    builtin: &'static Builtin,
    runtime: &mut Runtime,
) -> Result<Compiled, Limit> {
    let unit = analyze::analyze_again(&chunk.unit, chunk.procedure, call.expr, builtin, runtime)?;
    let setting =
        Setting { free: call.free, want: call.want, rejoin: Some(chunk.address(call.end)) };
    Ok(emit::emit(unit, setting, runtime))
}
