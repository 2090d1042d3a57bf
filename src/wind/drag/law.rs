//! The published drag laws on one footing.

use crate::DomainError;
use crate::numerics::roots::bracketed;
use crate::wind::profile::LogLaw;
use crate::wind::{POSEIDON_HEIGHT, REFERENCE_HEIGHT, Validity};

/// A published law of drag against speed.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Law {
    /// [`poseidon`](super::poseidon).
    Poseidon,
    /// [`kato`](super::kato).
    Kato,
    /// [`honda_mitsuyasu`](super::honda_mitsuyasu).
    HondaMitsuyasu,
    /// [`geernaert`](super::geernaert).
    Geernaert,
    /// [`charnock`](super::charnock), with [`Law::CHARNOCK_CONSTANT`].
    Charnock,
    /// [`Coare`](super::Coare), at its default temperature and latitude.
    Coare,
}

impl Law {
    /// Every law.
    pub const ALL: &[Self] = &[
        Self::Poseidon,
        Self::Kato,
        Self::HondaMitsuyasu,
        Self::Geernaert,
        Self::Charnock,
        Self::Coare,
    ];

    /// The usual value for the open sea. None of the five papers prints one.
    pub const CHARNOCK_CONSTANT: f64 = 0.011;

    /// The law's name.
    pub fn name(self) -> &'static str {
        match self {
            Self::Poseidon => "POSEIDON",
            Self::Kato => "Kato",
            Self::HondaMitsuyasu => "Honda-Mitsuyasu",
            Self::Geernaert => "Geernaert",
            Self::Charnock => "Charnock",
            Self::Coare => "COARE 3.5",
        }
    }

    /// Where it was measured.
    pub fn validity(self) -> Validity {
        match self {
            Self::Poseidon => Validity::POSEIDON,
            Self::Kato => Validity {
                speed: Some([5.0, 25.0]),
                basis: "the POSEIDON platform; the speeds are assumed, around the join at 17 m/s",
                ..Validity::POSEIDON
            },
            Self::HondaMitsuyasu => Validity::unstated("a laboratory; Tanaka quotes no range"),
            Self::Geernaert => Validity::unstated("the North Sea; Tanaka quotes no range"),
            Self::Charnock => Validity::unstated("a similarity law, with an assumed constant"),
            Self::Coare => Validity::unstated("NOAA's code, which enforces no range"),
        }
    }

    /// The speed at 10 m (m/s) above which the law gave clearly less drag than a tower at sea
    /// measured, and so errs on the unsafe side. `docs/laws.md` has the evidence, which ends at 18 m/s.
    pub fn too_low_above(self) -> Option<f64> {
        match self {
            Self::Poseidon => Some(10.0),
            Self::HondaMitsuyasu | Self::Charnock => Some(12.0),
            Self::Kato => Some(13.0),
            Self::Geernaert | Self::Coare => None,
        }
    }

    /// The drag coefficient at 10 m for the mean speed at 10 m (m/s). The laws stated at 19.5 m are
    /// brought down along the logarithmic profile that they imply.
    ///
    /// # Errors
    /// [`DomainError`] unless the speed is positive, or if the law has no profile with that speed.
    pub fn at_10m(self, speed: f64) -> Result<f64, DomainError> {
        match self {
            Self::Poseidon => converted_to_10m(super::poseidon, speed),
            Self::Kato => converted_to_10m(super::kato, speed),
            Self::HondaMitsuyasu => super::honda_mitsuyasu(speed),
            Self::Geernaert => super::geernaert(speed),
            Self::Charnock => super::charnock(Self::CHARNOCK_CONSTANT, REFERENCE_HEIGHT, speed),
            Self::Coare => super::Coare::default().drag(speed),
        }
    }
}

fn converted_to_10m(
    law: fn(f64) -> Result<f64, DomainError>,
    speed: f64,
) -> Result<f64, DomainError> {
    let loss = (POSEIDON_HEIGHT / REFERENCE_HEIGHT).ln() / crate::VON_KARMAN;
    let friction = |aloft: f64| super::friction_velocity(law(aloft)?, aloft);
    let excess =
        |aloft| friction(aloft).map_or(f64::NAN, |friction| aloft - loss * friction - speed);
    let aloft = bracketed(excess, super::mean_speed(speed)?, 2.0 * speed + 2.0)?;
    let roughness = super::roughness_length(POSEIDON_HEIGHT, law(aloft)?)?;
    LogLaw::new(friction(aloft)?, roughness)?.drag(REFERENCE_HEIGHT)
}
