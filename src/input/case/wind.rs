//! The wind of a case file.

use super::error::at;
use super::spec::{Amplitudes, Direction, FrequencySpec, GustSpec, WindSpec};
use crate::DomainError;
use crate::error::{non_negative, positive, within};
use crate::floater::Heading;
use crate::floater::response::{FASTEST_WIND, Gusts, MOST_SEGMENTS};
use crate::input::InputError;
use crate::input::yaml::Place;
use crate::wind::REFERENCE_HEIGHT;
use crate::wind::spectra::{Model, Site};
use crate::wind::synthesis::{Bands, Coherence};

/// Cramer's constant, at the value that Kiyomiya quotes for strong wind.
const COHERENCE_DECAY: f64 = 7.0;

#[derive(Debug, Clone)]
pub(crate) struct CaseWind {
    pub(crate) heading: Heading,
    /// 1 if the wind blows along its axis, -1 if against it.
    pub(crate) sign: f64,
    /// Each segment's mean speed along the axis; none if the file gives no speed.
    pub(crate) means: Vec<f64>,
    pub(crate) gusts: Option<Gusts>,
    /// The gusts' spectrum, by name.
    pub(crate) model: Option<Model>,
    /// The speed, height and surface for which that spectrum is taken.
    pub(crate) site: Option<Site>,
}

impl CaseWind {
    /// `freeboard` (m) is that of the body on which the wind blows.
    pub(super) fn read(spec: &WindSpec, freeboard: f64, place: &Place) -> Result<Self, InputError> {
        let (heading, sign) = match spec.direction {
            Direction::Forward => (Heading::X, 1.0),
            Direction::Aft => (Heading::X, -1.0),
            Direction::ToPort => (Heading::Y, 1.0),
            Direction::ToStarboard => (Heading::Y, -1.0),
            Direction::Up => (Heading::Z, 1.0),
        };
        let mut wind =
            Self { heading, sign, means: Vec::new(), gusts: None, model: None, site: None };
        let Some(first) = spec.speed else { return Ok(wind) };
        let last = spec.last_speed.unwrap_or(first);
        for (key, speed) in [("speed", first), ("last_speed", last)] {
            within("the wind speed (m/s)", speed, 0.0, FASTEST_WIND)
                .map_err(at(&place.key(key)))?;
        }
        let segments = spec.segments.unwrap_or(1);
        within("the number of segments", segments as f64, 1.0, MOST_SEGMENTS as f64)
            .map_err(at(&place.key("segments")))?;
        let is_vertical = heading == Heading::Z;
        if spec.last_speed.is_some() && (segments == 1 || is_vertical) {
            let problem = "`last_speed` needs a horizontal wind of two or more segments";
            return Err(place.key("last_speed").error(problem, "set `segments`, or remove it"));
        }
        let mean = |i: usize| first + (last - first) * i as f64 / (segments - 1).max(1) as f64;
        wind.means =
            (0..segments).map(|i| if is_vertical { 0.0 } else { sign * mean(i) }).collect();
        if let Some(gusts) = &spec.gusts {
            positive("a gusty wind's speed (m/s)", first).map_err(at(&place.key("speed")))?;
            let place = place.key("gusts");
            wind.add_gusts(gusts, Site::new(first, height(gusts, freeboard, &place)?), &place)?;
        } else if is_vertical {
            let problem = "a vertical wind has no mean, so without gusts it is no wind";
            return Err(place.error(problem, "add `gusts: {spectrum: busch-panofsky}`"));
        }
        Ok(wind)
    }

    fn add_gusts(
        &mut self,
        spec: &GustSpec,
        mut site: Site,
        place: &Place,
    ) -> Result<(), InputError> {
        let named = place.key("spectrum");
        let model: Model = (spec.spectrum.parse())
            .map_err(|error: DomainError| named.error(error.to_string(), "write one of those"))?;
        let is_vertical = self.heading == Heading::Z;
        if model.is_vertical() != is_vertical {
            let fitting = Model::ALL.iter().filter(|other| other.is_vertical() == is_vertical);
            let names: Vec<_> = fitting.map(|other| other.name()).collect();
            let kind = if is_vertical { "vertical" } else { "horizontal" };
            let problem = format!("{model} is not a spectrum of {kind} wind");
            return Err(named.error(problem, format!("use one of {}", names.join(", "))));
        }
        site.drag = spec.surface_drag.unwrap_or(site.drag);
        site.shear_exponent = spec.shear_exponent.unwrap_or(site.shear_exponent);
        within("the surface's drag coefficient", site.drag, 1e-5, 0.1)
            .map_err(at(&place.key("surface_drag")))?;
        let mut gusts = Gusts::new(model.at(&site).map_err(at(place))?.into());
        gusts.gaussian = spec.amplitudes == Amplitudes::Random;
        gusts.bands =
            spec.frequencies.map(bands).transpose().map_err(at(&place.key("frequencies")))?;
        match (spec.independent, spec.coherence_decay) {
            (true, None) => {}
            (true, Some(_)) => {
                let problem = "independent segments have no coherence";
                return Err(place.key("coherence_decay").error(problem, "remove one of the two"));
            }
            (false, decay) => {
                let decay = non_negative("the coherence's decay", decay.unwrap_or(COHERENCE_DECAY))
                    .map_err(at(&place.key("coherence_decay")))?;
                gusts.coherence = Coherence::Lateral { decay, speed: site.speed_10m };
            }
        }
        (self.gusts, self.model, self.site) = (Some(gusts), Some(model), Some(site));
        Ok(())
    }
}

/// The height (m) for which the spectrum is taken.
fn height(spec: &GustSpec, freeboard: f64, place: &Place) -> Result<f64, InputError> {
    let place = place.key("height_share");
    match (spec.height, spec.height_share) {
        (height, None) => Ok(height.unwrap_or(REFERENCE_HEIGHT)),
        (None, Some(share)) => within("the height, as a share of the freeboard,", share, 0.01, 1.0)
            .map(|share| share * freeboard)
            .map_err(at(&place)),
        (Some(_), Some(_)) => {
            let problem = "`height` and `height_share` both set the height of the spectrum";
            Err(place.error(problem, "remove one of the two"))
        }
    }
}

fn bands(FrequencySpec { from, to, count }: FrequencySpec) -> Result<Bands, DomainError> {
    let gaps = within("the number of frequencies", count as f64, 2.0, 1e6)? - 1.0;
    Bands::new([from, to + (to - from) / gaps], count, 0.0)
}
