//! Tests that run the real binary.
#![cfg(feature = "harness")]

mod audit;
mod conform;
mod floater;
mod projects;
mod records;
mod support;
