//! The springs of a case file.

use super::error::at;
use super::spec::SpringSpec;
use crate::floater::mooring::{Law, MOST_SPRINGS, Spring};
use crate::input::InputError;
use crate::input::yaml::Place;

/// Every spring's name, and the springs, with each row written out.
pub(super) fn read(
    specs: &[SpringSpec],
    list: &Place,
) -> Result<(Vec<String>, Vec<Spring>), InputError> {
    let (mut names, mut springs) = (Vec::new(), Vec::new());
    for (index, spec) in specs.iter().enumerate() {
        let place = list.index(index);
        let law = law(spec, &place)?;
        let (end, count) = match (spec.to, spec.count) {
            (None, None) => (spec.at, 1),
            (Some(end), Some(count @ 2..)) => (end, count),
            _ => {
                let problem = "a row of springs needs both `to` and a `count` of 2 or more";
                return Err(place.error(problem, "give both, or neither for a single spring"));
            }
        };
        if count > MOST_SPRINGS - springs.len() {
            let problem = format!("the case has more than the limit of {MOST_SPRINGS} springs");
            return Err(place.error(problem, "join neighbours into one stiffer spring"));
        }
        for member in 0..count {
            let name = match &spec.name {
                Some(name) if count == 1 => name.clone(),
                Some(name) => format!("{name} {}", member + 1),
                None => format!("spring {}", springs.len() + 1),
            };
            if names.contains(&name) {
                let problem = format!("two springs are named `{name}`");
                return Err(place.key("name").error(problem, "give each a name of its own"));
            }
            let (done, gaps) = (member as f64, (count - 1).max(1) as f64);
            // In this form a symmetric row is symmetric to the last bit.
            let position = [0, 1, 2].map(|i| (spec.at[i] * (gaps - done) + end[i] * done) / gaps);
            springs.push(Spring::new(position, spec.direction, law.clone()).map_err(at(&place))?);
            names.push(name);
        }
    }
    Ok((names, springs))
}

fn law(spec: &SpringSpec, place: &Place) -> Result<Law, InputError> {
    let mut law = match (spec.stiffness, &spec.curve) {
        (Some(stiffness), None) => Law::linear(stiffness).map_err(at(&place.key("stiffness")))?,
        (None, Some(curve)) => Law::piecewise(curve).map_err(at(&place.key("curve")))?,
        _ => {
            let remedy = "give `stiffness` in N/m, or `curve` as [[m, N], ...], not both";
            return Err(place.error("a spring needs one of `stiffness` and `curve`", remedy));
        }
    };
    if let Some(unloading) = &spec.unloading {
        law = law.with_unloading(unloading).map_err(at(&place.key("unloading")))?;
    }
    let law = law.with_gap(spec.gap).map_err(at(&place.key("gap")))?;
    Ok(if spec.one_sided { law.one_sided() } else { law })
}
