//! The primitives that are plain functions. The machine has checked counts and types already.

use std::io::Write;

use super::{Failure, Runtime};
use crate::heap::load::{self, Origins};
use crate::heap::{Pair, Text, TextRole, Value, View, bignum};
use crate::language::Limit;
use crate::printer;
use crate::syntax::ReadError;

type Outcome = Result<Value, Failure>;

fn text(argument: Value) -> Text {
    argument.as_text().expect("the table asks for a string")
}

pub(super) fn pair(argument: Value) -> Pair {
    argument.as_pair().expect("the table asks for a pair")
}

pub(super) fn is_list(_: &mut Runtime, arguments: &[Value]) -> Outcome {
    Ok(Value::boolean(arguments[0].is_list()))
}

pub(super) fn string_append(runtime: &mut Runtime, arguments: &[Value]) -> Outcome {
    join(runtime, TextRole::Plain, arguments)
}

pub(super) fn create_error_object(runtime: &mut Runtime, arguments: &[Value]) -> Outcome {
    join(runtime, TextRole::ErrorObject, arguments)
}

fn join(runtime: &mut Runtime, role: TextRole, strings: &[Value]) -> Outcome {
    let parts = strings.iter().copied().map(text);
    runtime.afford(parts.clone().map(|part| part.bytes().len()).sum())?;
    Ok(runtime.heap.text(role, parts).value())
}

pub(super) fn set_verbose(runtime: &mut Runtime, arguments: &[Value]) -> Outcome {
    runtime.verbose = !arguments[0].is_nil();
    is_verbose(runtime, &[])
}

pub(super) fn is_verbose(runtime: &mut Runtime, _: &[Value]) -> Outcome {
    Ok(Value::boolean(runtime.verbose))
}

pub(super) fn read(runtime: &mut Runtime, _: &[Value]) -> Outcome {
    let Runtime { input, output, heap, watch, .. } = runtime;
    match watch.pause(|| load::read(input, output, heap, Origins::Keep)) {
        Ok(datum) => Ok(datum.value),
        Err(ReadError::Syntax(error)) => match error.limit() {
            Some(limit) => Err(Failure::Limit(limit)),
            None => Ok(heap.text(TextRole::ErrorObject, [error.message()].iter()).value()),
        },
        Err(ReadError::Interrupted) => Err(Failure::Limit(Limit::Interrupt)),
        Err(ReadError::Io(error)) => Err(Failure::Io(error)),
    }
}

pub(super) fn write(runtime: &mut Runtime, arguments: &[Value]) -> Outcome {
    runtime.print(arguments[0])?;
    runtime.show_output()?;
    Ok(arguments[0])
}

pub(super) fn display_string(runtime: &mut Runtime, arguments: &[Value]) -> Outcome {
    runtime.output.write_all(text(arguments[0]).bytes())?;
    runtime.show_output()?;
    Ok(arguments[0])
}

pub(super) fn newline(runtime: &mut Runtime, _: &[Value]) -> Outcome {
    runtime.output.write_all(b"\n")?;
    runtime.show_output()?;
    Ok(Value::NIL)
}

/// A symbol or a number, as it prints.
pub(super) fn to_string(runtime: &mut Runtime, arguments: &[Value]) -> Outcome {
    let string = match arguments[0].view() {
        View::Symbol(symbol) => {
            runtime.afford(symbol.name().len())?;
            runtime.heap.string(symbol.name())
        }
        View::Int(number) => runtime.heap.string(itoa::Buffer::new().format(number).as_bytes()),
        view => {
            if let View::Big(big) = view {
                runtime.afford(bignum::working_space(big.number().bits()))?;
            }
            let mut digits = Vec::new();
            printer::print(&mut digits, arguments[0], &runtime.heap, &runtime.watch)?;
            runtime.heap.string(&digits)
        }
    };
    Ok(string.value())
}

pub(super) fn set_car(runtime: &mut Runtime, arguments: &[Value]) -> Outcome {
    runtime.heap.set_car(pair(arguments[0]), arguments[1]);
    Ok(arguments[1])
}

pub(super) fn set_cdr(runtime: &mut Runtime, arguments: &[Value]) -> Outcome {
    runtime.heap.set_cdr(pair(arguments[0]), arguments[1]);
    Ok(arguments[1])
}
