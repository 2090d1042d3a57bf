//! A number that the physics refuses, as an error of the case file.

use crate::DomainError;
use crate::input::error::InputError;
use crate::input::yaml::Place;

/// Puts a refused number at its place in the file.
pub(super) fn at(place: &Place) -> impl Fn(DomainError) -> InputError {
    move |error| place.error(error.to_string(), "correct it here; a case is in m, kg, N and s")
}
