//! Testing someone else's program against a relation.
//!
//! A [`Trial`] has the `points` to ask at, each with its `allowance`. An [`Outcome`] has the
//! `region` in which the answers differ, the likely `cause`, and the `errata` behind it. A join is
//! where a formula changes branch.

mod allowance;
mod cause;
mod errata;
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
