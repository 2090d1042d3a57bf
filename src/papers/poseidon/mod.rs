//! The POSEIDON paper: its relations' library functions, and its experiments.

mod bindings;
mod gusts;
mod hours;
mod normality;
mod platform;
mod records;
mod storms;

use crate::audit::Registry;

pub(super) fn register(registry: &mut Registry) {
    bindings::register(registry);
    gusts::register(registry);
    normality::register(registry);
    platform::register(registry);
    records::register(registry);
    storms::register(registry);
}
