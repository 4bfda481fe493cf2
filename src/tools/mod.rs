//! The logic of the commands. A tool touches no file, process or terminal, and gives plain data,
//! which `words` can turn into text.

pub(crate) mod calc;
pub(crate) mod check;
pub(crate) mod explain;
pub(crate) mod grade;
pub(crate) mod hunt;
pub(crate) mod judge;
pub(crate) mod show;
pub(crate) mod study;
pub(crate) mod words;
