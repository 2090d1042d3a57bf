//! A simulation's results as JSON, in SI and at full precision.

use serde_json::{Value, json};

use super::outcome::Outcome;
use crate::floater::Motion;
use crate::floater::response::{Spread, Summary};

fn each_motion<T: Copy>(values: &[T; 6], entry: impl Fn(T) -> Value) -> Value {
    Motion::ALL.iter().map(|motion| (motion.name(), entry(values[motion.index()]))).collect()
}

fn statistics(summary: Summary<Spread>) -> Value {
    let [mean, std_dev, min, max] = [summary.mean, summary.std_dev, summary.min, summary.max].map(
        |Spread { mean, std_dev, low, high }| {
            json!({"mean": mean, "std_dev": std_dev, "p05": low, "p95": high})
        },
    );
    json!({"mean": mean, "std_dev": std_dev, "min": min, "max": max})
}

pub(crate) fn json(outcome: &Outcome) -> Value {
    let Outcome { case, simulation, ensemble, stationary, warnings, .. } = outcome;
    let springs = case.spring_names.iter().enumerate().map(|(index, name)| {
        json!({
            "name": name,
            "deflection": statistics(ensemble.spread.deflections[index]),
            "force": statistics(ensemble.spread.forces[index]),
        })
    });
    let resonances = each_motion(&simulation.resonances(), |found| {
        json!(found.map(|found| json!({
            "period": found.period,
            "stiffness": found.stiffness,
            "added_mass": found.radiation.added_mass,
            "damping": found.radiation.damping,
            "damping_ratio": found.damping_ratio,
        })))
    });
    let stationary = stationary.map(|found| {
        json!({
            "loads": each_motion(&found.loads, Value::from),
            "motions": each_motion(&found.motions, Value::from),
        })
    });
    json!({
        "format": 1,
        "title": case.title,
        "seeds": case.seeds,
        "seed": case.seed,
        "duration": case.timing.duration,
        "step": case.timing.step,
        "draft": case.floater.hull.draft(),
        "resonances": resonances,
        "mean_offset": each_motion(&simulation.mean_offset(), Value::from),
        "loads": each_motion(&ensemble.spread.loads, statistics),
        "motions": each_motion(&ensemble.spread.motions, statistics),
        "springs": springs.collect::<Value>(),
        "spectral_std_dev": stationary,
        "warnings": warnings,
    })
}
