//! The moored floater: chapters 2, 6 and 7, and appendix A.

mod cases;
mod coherent;
mod common;
mod endings;
mod readings;
mod relations;
mod response;
mod results;
mod strips;
#[cfg(test)]
mod tests;
mod wilson;

use crate::audit::Registry;

pub(super) fn register(registry: &mut Registry) {
    relations::register(registry);
    cases::register(registry);
    coherent::register(registry);
    endings::register(registry);
    response::register(registry);
    strips::register(registry);
    wilson::register(registry);
}
