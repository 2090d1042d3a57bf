//! Appendix A: the corrections for the platform's motion, and exact kinematics to hold them against.

use crate::audit::{Failure, Inputs, Output, Registry};
use crate::numerics::derivative;
use crate::signal::platform::{Mast, Motion, rigid_body_wind};

pub(super) fn register(registry: &mut Registry) {
    const FILE: &str = "src/signal/platform.rs";
    for (axis, [velocity, wind]) in
        [["mast_x", "true_u"], ["mast_y", "true_v"], ["mast_z", "true_w"]].into_iter().enumerate()
    {
        registry.bind(&format!("poseidon/{velocity}"), FILE, move |x| {
            let [starboard, height] = given(x, ["l", "h"]);
            let motion = Motion {
                velocity: given(x, ["xi_dot", "eta_dot", "zeta_dot"]),
                angle_rates: given(x, ["phi_dot", "theta_dot", "psi_dot"]),
                ..Motion::default()
            };
            Ok(Mast { starboard, height }.velocity(&motion)?[axis])
        });
        registry.bind(&format!("poseidon/{wind}"), FILE, move |x| {
            let motion = Motion {
                velocity: given(x, ["x_dot", "y_dot", "z_dot"]),
                angles: given(x, ["phi", "theta", "psi"]),
                ..Motion::default()
            };
            let mast = Mast { starboard: 0.0, height: 0.0 };
            Ok(mast.true_wind(given(x, ["u_obs", "v_obs", "w_obs"]), &motion)?[axis])
        });
    }
    registry.experiment("poseidon/rigid-body", file!(), rigid_body);
}

/// Each equation names only the symbols that it needs; the others are zero.
fn given<const N: usize>(inputs: &Inputs, names: [&str; N]) -> [f64; N] {
    names.map(|name| inputs.number(name).unwrap_or(0.0))
}

fn rigid_body(inputs: &Inputs) -> Result<Output, Failure> {
    let [astern] = given(inputs, ["astern"]);
    let position = [-astern, -inputs.number("l")?, inputs.number("h")?];
    let wind = |size: f64| {
        let scaled = |names| given(inputs, names).map(|value| size * value);
        let motion = Motion {
            velocity: scaled(["surge", "sway", "heave"]),
            angles: scaled(["roll", "pitch", "yaw"]),
            angle_rates: scaled(["roll_rate", "pitch_rate", "yaw_rate"]),
        };
        rigid_body_wind(given(inputs, ["u", "v", "w"]), position, &motion)
    };
    let mut output = Output::new().number("exact_u", wind(1.0)?[0]);
    for (axis, name) in ["linear_u", "linear_v", "linear_w"].into_iter().enumerate() {
        let slope = derivative(|size| wind(size).map_or(f64::NAN, |wind| wind[axis]), 0.0)?;
        output = output.number(name, wind(0.0)?[axis] + slope);
    }
    Ok(output)
}
