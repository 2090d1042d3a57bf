//! Spectra by name, from a speed and a height.

use std::fmt;
use std::str::FromStr;

use super::poseidon::Turbulence;
use super::{
    BuschPanofsky, Davenport, Froya, Hino, Kaimal, OchiShin, Poseidon, SingerBuschFrizzola, Site,
    Spectrum, VonKarman,
};
use crate::DomainError;
use crate::wind::{POSEIDON_HEIGHT, Validity, drag, intensity};

/// A published spectrum, with what it takes for the parameters that a [`Site`] lacks.
///
/// Below, `σ² = 6 K U₁₀²`, `U` is the speed at the site's height `z`, and `Λ = 0.7 min(z, 60 m)`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Model {
    /// [`Poseidon`], by its paper's own laws (eqs. 6, 12, C.22), whatever the site's drag.
    /// Its gust factor falls with speed, and is likely too low above 20 m/s; see `docs/laws.md`.
    Poseidon,
    /// [`Davenport`].
    Davenport,
    /// [`Hino`].
    Hino,
    /// [`OchiShin`], with `u* = √K U₁₀`.
    OchiShin,
    /// [`Kaimal`], with `σ` and `L = 8.1 Λ`.
    Kaimal,
    /// [`VonKarman`], with `σ` and `L = 3.5 Λ`.
    VonKarman,
    /// [`Froya`], whatever the site's drag.
    Froya,
    /// [`BuschPanofsky`], with the variance `σ²/4` and its peak at `0.3 U/z`.
    BuschPanofsky,
    /// [`SingerBuschFrizzola`], with the variance `σ²/4` and its peak at `0.3 U/z`.
    SingerBuschFrizzola,
}

impl Model {
    /// Every model, the along-wind ones first.
    pub const ALL: &[Self] = &[
        Self::Poseidon,
        Self::Davenport,
        Self::Hino,
        Self::OchiShin,
        Self::Kaimal,
        Self::VonKarman,
        Self::Froya,
        Self::BuschPanofsky,
        Self::SingerBuschFrizzola,
    ];

    /// The name that parses to this model.
    pub fn name(self) -> &'static str {
        match self {
            Self::Poseidon => "poseidon",
            Self::Davenport => "davenport",
            Self::Hino => "hino",
            Self::OchiShin => "ochi-shin",
            Self::Kaimal => "kaimal",
            Self::VonKarman => "von-karman",
            Self::Froya => "froya",
            Self::BuschPanofsky => "busch-panofsky",
            Self::SingerBuschFrizzola => "singer-busch-frizzola",
        }
    }

    /// Whether it describes the vertical wind, whose mean is zero, and not the along-wind one.
    pub fn is_vertical(self) -> bool {
        matches!(self, Self::BuschPanofsky | Self::SingerBuschFrizzola)
    }

    /// Where one of the five papers held it against measurements.
    pub fn validity(self) -> Validity {
        match self {
            Self::Poseidon => Validity::POSEIDON,
            Self::Davenport | Self::Hino | Self::BuschPanofsky | Self::SingerBuschFrizzola => {
                Validity::KIYOMIYA
            }
            Self::OchiShin => {
                Validity::unstated("Tanaka compares it with one record, at 11.55 m/s")
            }
            Self::Kaimal | Self::VonKarman | Self::Froya => {
                Validity::unstated("a design standard's spectrum, which none of the papers tests")
            }
        }
    }

    /// The model's spectrum at `site`.
    ///
    /// # Errors
    /// [`DomainError`] if a number of the site is not positive.
    pub fn at(self, site: &Site) -> Result<Box<dyn Spectrum>, DomainError> {
        let Site { speed_10m, height, drag, .. } = site.checked()?;
        let speed = site.speed()?;
        let variance = intensity::davenport_variance(speed_10m, drag)?;
        let scale = 0.7 * height.min(60.0);
        let (vertical, peak) = (0.25 * variance, 0.3 * speed / height);
        Ok(match self {
            Self::Poseidon => Box::new(poseidon_at(site)?),
            Self::Davenport => Box::new(Davenport::new(speed_10m, drag)?),
            Self::Hino => Box::new(Hino::at(site)?),
            Self::OchiShin => {
                Box::new(OchiShin::new(drag::friction_velocity(drag, speed_10m)?, height, speed)?)
            }
            Self::Kaimal => Box::new(Kaimal::new(variance.sqrt(), 8.1 * scale, speed)?),
            Self::VonKarman => Box::new(VonKarman::new(variance.sqrt(), 3.5 * scale, speed)?),
            Self::Froya => Box::new(Froya::new(speed_10m, height)?),
            Self::BuschPanofsky => Box::new(BuschPanofsky::new(vertical, peak)?),
            Self::SingerBuschFrizzola => Box::new(SingerBuschFrizzola::new(vertical, peak)?),
        })
    }
}

/// The drag law holds at the platform's height; the friction velocity is the same at all heights.
pub(crate) fn poseidon_at(site: &Site) -> Result<Poseidon, DomainError> {
    let at_platform = Site { height: POSEIDON_HEIGHT, ..*site }.speed()?;
    let friction = drag::friction_velocity(drag::poseidon(at_platform)?, at_platform)?;
    let speed = site.speed()?;
    let drag = drag::from_friction_velocity(friction, speed)?;
    let intensity = intensity::from_drag(drag)?;
    Poseidon::new(intensity * speed, Turbulence::new(speed, intensity, drag)?.peak(site.height)?)
}

impl fmt::Display for Model {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}

impl FromStr for Model {
    type Err = DomainError;

    /// Ignores case and punctuation, and takes `npd` for `froya`.
    fn from_str(name: &str) -> Result<Self, DomainError> {
        let letters = |name: &str| {
            let plain = name.to_lowercase().replace('ø', "o").replace('á', "a");
            plain.replace(|letter: char| !letter.is_alphanumeric(), "")
        };
        let wanted = letters(name);
        let found = Self::ALL.iter().copied().find(|model| letters(model.name()) == wanted);
        found.or((wanted == "npd").then_some(Self::Froya)).ok_or_else(|| {
            let names: Vec<_> = Self::ALL.iter().map(|model| model.name()).collect();
            DomainError::degenerate(format!(
                "no spectrum is named {name:?}; use {}",
                names.join(", ")
            ))
        })
    }
}
