//! What works on a Scheme program. A tool touches no file, process or terminal, and gives plain data.

pub(crate) mod calc;
pub(crate) mod check;
pub(crate) mod explain;
pub(crate) mod search;
pub(crate) mod show;
