//! The keys of a case file, as they are written. All numbers are in SI.

use serde::Deserialize;

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct CaseSpec {
    pub(super) format: u32,
    pub(super) title: Option<String>,
    pub(super) water: WaterSpec,
    pub(super) body: BodySpec,
    #[serde(default)]
    pub(super) springs: Vec<SpringSpec>,
    pub(super) wind: WindSpec,
    #[serde(default)]
    pub(super) windage: WindageSpec,
    #[serde(default)]
    pub(super) hydrodynamics: EachMotion<RadiationSpec>,
    pub(super) coupling: Option<RadiationSpec>,
    #[serde(default)]
    pub(super) damping_ratio: EachMotion<f64>,
    #[serde(default)]
    pub(super) run: RunSpec,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct WaterSpec {
    pub(super) depth: f64,
    pub(super) density: Option<f64>,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct BodySpec {
    pub(super) length: f64,
    pub(super) beam: f64,
    pub(super) height: f64,
    pub(super) mass: Option<f64>,
    pub(super) draft: Option<f64>,
    pub(super) centre_of_gravity: Option<f64>,
    pub(super) radii_of_gyration: Option<[f64; 3]>,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct SpringSpec {
    pub(super) name: Option<String>,
    pub(super) at: [f64; 3],
    pub(super) to: Option<[f64; 3]>,
    pub(super) count: Option<usize>,
    pub(super) direction: [f64; 3],
    pub(super) stiffness: Option<f64>,
    pub(super) curve: Option<Vec<[f64; 2]>>,
    pub(super) unloading: Option<Vec<[f64; 2]>>,
    #[serde(default)]
    pub(super) gap: f64,
    #[serde(default)]
    pub(super) one_sided: bool,
}

#[derive(Debug, Clone, Copy, Deserialize)]
pub(super) enum Direction {
    #[serde(rename = "x", alias = "+x")]
    Forward,
    #[serde(rename = "-x")]
    Aft,
    #[serde(rename = "y", alias = "+y")]
    ToPort,
    #[serde(rename = "-y")]
    ToStarboard,
    #[serde(rename = "z", alias = "+z")]
    Up,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct WindSpec {
    pub(super) direction: Direction,
    pub(super) speed: Option<f64>,
    pub(super) last_speed: Option<f64>,
    pub(super) segments: Option<usize>,
    pub(super) gusts: Option<GustSpec>,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct GustSpec {
    pub(super) spectrum: String,
    pub(super) height: Option<f64>,
    pub(super) height_share: Option<f64>,
    pub(super) surface_drag: Option<f64>,
    pub(super) shear_exponent: Option<f64>,
    #[serde(default)]
    pub(super) independent: bool,
    pub(super) coherence_decay: Option<f64>,
    pub(super) frequencies: Option<FrequencySpec>,
    #[serde(default)]
    pub(super) amplitudes: Amplitudes,
}

#[derive(Debug, Clone, Copy, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct FrequencySpec {
    pub(super) from: f64,
    pub(super) to: f64,
    pub(super) count: usize,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Amplitudes {
    #[default]
    Random,
    Fixed,
}

#[derive(Debug, Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct WindageSpec {
    pub(super) air_density: Option<f64>,
    pub(super) drag: Option<f64>,
    pub(super) drag_level: Option<f64>,
    pub(super) friction: Option<f64>,
    pub(super) vertical_drag: Option<f64>,
}

#[derive(Debug, Clone, Copy, Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct RadiationSpec {
    pub(super) added_mass: f64,
    pub(super) damping: f64,
}

#[derive(Debug, Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct EachMotion<T> {
    surge: Option<T>,
    sway: Option<T>,
    heave: Option<T>,
    roll: Option<T>,
    pitch: Option<T>,
    yaw: Option<T>,
}

impl<T: Copy> EachMotion<T> {
    pub(super) fn in_order(&self) -> [Option<T>; 6] {
        [self.surge, self.sway, self.heave, self.roll, self.pitch, self.yaw]
    }
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Method {
    #[default]
    Wilson,
    WilsonExtrapolated,
    Newmark,
}

#[derive(Debug, Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct RunSpec {
    pub(super) duration: Option<f64>,
    pub(super) step: Option<f64>,
    pub(super) ramp: Option<f64>,
    pub(super) stop: Option<f64>,
    #[serde(default)]
    pub(super) discard: f64,
    #[serde(default)]
    pub(super) method: Method,
    pub(super) theta: Option<f64>,
    pub(super) seeds: Option<usize>,
    pub(super) seed: Option<u64>,
}
