//! The logic of the commands. A tool touches no file, process or terminal: a front end does that.

pub(crate) mod calc;
pub(crate) mod check;
pub(crate) mod grade;
pub(crate) mod hunt;
