//! An xtask of one's own: it audits a small, invented paper with one binding and one experiment.
//!
//! ```sh
//! cargo run --example pendulum -- reproduce --root examples/pendulum --out target/pendulum
//! cargo test --example pendulum
//! ```

use std::f64::consts::{FRAC_PI_2, TAU};
use std::process::ExitCode;

use seawind::audit::{Failure, Inputs, Output, Registry};

/// The library function under audit: the period (s) of small swings.
fn small_swing_period(length: f64, gravity: f64) -> f64 {
    TAU * (length / gravity).sqrt()
}

/// Releases a pendulum from rest, and times its fall to the vertical, a quarter of a period.
fn swing(inputs: &Inputs) -> Result<Output, Failure> {
    const STEP: f64 = 1e-4;
    let stiffness = inputs.number("gravity")? / inputs.number("length")?;
    let mut angle = inputs.number("degrees")?.to_radians();
    if !(0.01..=FRAC_PI_2).contains(&angle) || !(0.01..=1e4).contains(&stiffness) {
        return Err("give 1 to 90 degrees, and a length from 1 mm to 900 m".into());
    }
    // The leapfrog scheme keeps the rate half a step ahead of the angle.
    let (mut time, mut rate) = (0.0, -stiffness * angle.sin() * STEP / 2.0);
    while angle + rate * STEP > 0.0 {
        (time, angle) = (time + STEP, angle + rate * STEP);
        rate -= stiffness * angle.sin() * STEP;
    }
    Ok(Output::new().number("period", 4.0 * (time - angle / rate)))
}

fn registry() -> Registry {
    let mut registry = Registry::default();
    registry.bind("pendulum/period", "main.rs", |at| {
        Ok(small_swing_period(at.number("L")?, at.number("g")?))
    });
    registry.experiment("swing", "main.rs", swing);
    registry
}

fn main() -> ExitCode {
    seawind::cli::run_with(std::env::args_os(), &registry())
}

#[test]
fn the_gate_passes() {
    seawind::audit::assert_passes("examples/pendulum", &registry());
}
