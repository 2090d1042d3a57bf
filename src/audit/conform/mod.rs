//! Holding someone else's program to a relation: where to ask it, and what its answers show.

mod allowance;
mod blame;
mod cause;
mod factor;
mod outcome;
mod points;
mod region;
mod trial;

pub(crate) use allowance::tolerance;
pub(crate) use cause::Cause;
pub(crate) use factor::Factor;
pub(crate) use outcome::Outcome;
pub(crate) use points::MOST_JOINS;
pub(crate) use region::Span;
pub(crate) use trial::Trial;
