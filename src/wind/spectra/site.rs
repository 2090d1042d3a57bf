//! The wind and the surface that a spectrum is wanted for.

use crate::DomainError;
use crate::error::positive;
use crate::wind::REFERENCE_HEIGHT;
use crate::wind::profile::PowerLaw;

/// What a [`Model`](super::Model) needs to know of the wind. The defaults are those of Kiyomiya's section 7.1.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Site {
    /// Mean speed at 10 m (m/s).
    pub speed_10m: f64,
    /// The height at which the spectrum is wanted (m).
    pub height: f64,
    /// The surface's drag coefficient at 10 m; by default 0.0025. That is on the safe side up to
    /// about 22 m/s, and below today's laws beyond; see `docs/laws.md`.
    pub drag: f64,
    /// The exponent of the power-law profile; by default 1/7.
    pub shear_exponent: f64,
    /// Hino's `m`; by default 2, his value for storms.
    pub stability_factor: f64,
}

impl Site {
    /// The site with this mean speed at 10 m (m/s), at `height` (m).
    pub fn new(speed_10m: f64, height: f64) -> Self {
        Self { speed_10m, height, drag: 0.0025, shear_exponent: 1.0 / 7.0, stability_factor: 2.0 }
    }

    /// The site whose mean `speed` (m/s) was measured at `height` (m).
    ///
    /// # Errors
    /// [`DomainError`] unless both are positive.
    pub fn measured(speed: f64, height: f64) -> Result<Self, DomainError> {
        let site = Self::new(speed, height);
        let speed_10m =
            PowerLaw::new(speed, height, site.shear_exponent)?.speed(REFERENCE_HEIGHT)?;
        Ok(Self { speed_10m, ..site })
    }

    /// The mean speed (m/s) at the site's height.
    ///
    /// # Errors
    /// [`DomainError`] unless speed and height are positive.
    pub fn speed(&self) -> Result<f64, DomainError> {
        PowerLaw::new(self.speed_10m, REFERENCE_HEIGHT, self.shear_exponent)?.speed(self.height)
    }

    pub(super) fn checked(&self) -> Result<Self, DomainError> {
        positive("mean speed (m/s)", self.speed_10m)?;
        positive("height (m)", self.height)?;
        positive("drag coefficient", self.drag)?;
        positive("shear exponent", self.shear_exponent)?;
        positive("stability factor", self.stability_factor)?;
        Ok(*self)
    }
}
