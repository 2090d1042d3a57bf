//! Integrals, roots, peaks and derivatives, each right or else unsolved.

mod corners;
mod curve;
mod derivative;
mod integral;
mod methods;
mod peak;
mod root;
