//! What joins the physics to the claims: a module a paper.

mod comparison;
mod ensemble;
mod kiyomiya;
mod mitsuta;
mod naito;
mod poseidon;
mod sea;
mod tanaka;

use crate::audit::Registry;

/// The library bindings and experiments of the built-in papers.
pub(crate) fn registry() -> Registry {
    let mut registry = Registry::default();
    registry.allow_caching();
    comparison::register(&mut registry);
    kiyomiya::register(&mut registry);
    mitsuta::register(&mut registry);
    naito::register(&mut registry);
    poseidon::register(&mut registry);
    sea::register(&mut registry);
    tanaka::register(&mut registry);
    registry
}
