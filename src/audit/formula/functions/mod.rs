//! What a formula can call, other than relations.

mod catalogue;
mod definition;
mod forms;

pub(crate) use catalogue::{FUNCTIONS, greatest, is_reserved, least, ln};
pub(crate) use definition::{Arithmetic, Function, Notation, Shape, Units};
pub(crate) use forms::{Aggregate, Calculus, FORMS, Form};
