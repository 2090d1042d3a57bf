//! Mass, damping and stiffness, and what follows from them without stepping.

use std::f64::consts::TAU;

use nalgebra::{DMatrix, DVector};
use num_complex::Complex64;

use crate::DomainError;
use crate::error::{finite, non_negative, positive, within};
use crate::numerics::quadrature;

const MOST_DEGREES_OF_FREEDOM: usize = 1000;

/// The matrices of `M ẍ + C ẋ + K x = F`, in any consistent units.
#[derive(Debug, Clone, PartialEq)]
pub struct LinearSystem {
    pub(super) mass: DMatrix<f64>,
    pub(super) damping: DMatrix<f64>,
    pub(super) stiffness: DMatrix<f64>,
    pub(super) inverse_mass: DMatrix<f64>,
}

/// A free swing as it dies away.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Decay {
    /// Of the amplitude (1/s).
    pub(crate) rate: f64,
    /// The degree of freedom with the most kinetic energy in the nearest undamped mode.
    pub(crate) dominant: usize,
}

/// The inverse of a matrix whose rows and columns may be in very different units.
pub(super) fn invert(matrix: &DMatrix<f64>, name: &str) -> Result<DMatrix<f64>, DomainError> {
    let scales = matrix.map_diagonal(|entry| if entry == 0.0 { 1.0 } else { entry.abs().sqrt() });
    let rescale =
        |m: &DMatrix<f64>| m.map_with_location(|i, j, entry| entry / (scales[i] * scales[j]));
    let inverse = rescale(matrix).full_piv_lu().try_inverse();
    inverse
        .filter(|inverse| inverse.iter().all(|entry| entry.abs() < 1e13))
        .map(|inverse| rescale(&inverse))
        .ok_or_else(|| DomainError::degenerate(format!("the {name} matrix is singular")))
}

impl LinearSystem {
    /// A system from its three matrices, which need not be symmetric.
    ///
    /// # Errors
    /// [`DomainError`] unless they are square, finite and of one size from 1 to 1,000, and the
    /// mass can be inverted.
    pub fn new(
        mass: DMatrix<f64>,
        damping: DMatrix<f64>,
        stiffness: DMatrix<f64>,
    ) -> Result<Self, DomainError> {
        let size = mass.nrows();
        within(
            "the number of degrees of freedom",
            size as f64,
            1.0,
            MOST_DEGREES_OF_FREEDOM as f64,
        )?;
        for matrix in [&mass, &damping, &stiffness] {
            if matrix.shape() != (size, size) {
                return Err(DomainError::degenerate(format!(
                    "mass, damping and stiffness must all be {size} by {size}, but one is {} by {}",
                    matrix.nrows(),
                    matrix.ncols()
                )));
            }
            matrix.iter().try_for_each(|&entry| finite("a matrix entry", entry).map(drop))?;
        }
        let inverse_mass = invert(&mass, "mass")?;
        Ok(Self { mass, damping, stiffness, inverse_mass })
    }

    /// A system of one degree of freedom.
    ///
    /// # Errors
    /// As [`LinearSystem::new`].
    pub fn oscillator(mass: f64, damping: f64, stiffness: f64) -> Result<Self, DomainError> {
        let [mass, damping, stiffness] =
            [mass, damping, stiffness].map(|v| DMatrix::from_element(1, 1, v));
        Self::new(mass, damping, stiffness)
    }

    /// The number of degrees of freedom.
    pub fn size(&self) -> usize {
        self.mass.nrows()
    }

    /// The undamped natural frequencies (Hz), rising. A mode that nothing restores gives zero.
    ///
    /// # Errors
    /// [`DomainError`] unless mass and stiffness are symmetric and the mass is positive definite.
    pub fn natural_frequencies(&self) -> Result<Vec<f64>, DomainError> {
        let (angular, _shapes) = self.modes()?;
        let mut frequencies: Vec<f64> = angular.iter().map(|angular| angular / TAU).collect();
        frequencies.sort_by(f64::total_cmp);
        Ok(frequencies)
    }

    /// The undamped angular frequencies, and in columns their shapes, each of unit modal mass.
    fn modes(&self) -> Result<(DVector<f64>, DMatrix<f64>), DomainError> {
        let is_symmetric = |m: &DMatrix<f64>| (m - m.transpose()).amax() <= 1e-12 * m.amax();
        // With M = L Lᵀ, the problem K φ = ω² M φ is the symmetric one of L⁻¹ K L⁻ᵀ.
        let solved = || {
            let factor = self.mass.clone().cholesky()?.l();
            let half = factor.solve_lower_triangular(&self.stiffness)?;
            let reduced = factor.solve_lower_triangular(&half.transpose())?;
            let usable = is_symmetric(&self.mass)
                && is_symmetric(&self.stiffness)
                && reduced.iter().all(|entry| entry.is_finite());
            let found = usable.then(|| reduced.try_symmetric_eigen(f64::EPSILON, 100_000))??;
            Some((found.eigenvalues, factor.tr_solve_lower_triangular(&found.eigenvectors)?))
        };
        let (values, shapes) = solved().ok_or_else(|| {
            DomainError::degenerate(
                "natural frequencies need symmetric matrices and a positive mass",
            )
        })?;
        Ok((values.map(|value| value.max(0.0).sqrt()), shapes))
    }

    /// The free swing that lasts longest, if there is one. Damping can mix two modes of nearly one
    /// period into a swing that outlasts both, so this takes the damped eigenvalues.
    pub(crate) fn slowest_decay(&self) -> Option<Decay> {
        let ((angular, shapes), size) = (self.modes().ok()?, self.size());
        // In modal coordinates the state [ω q, q̇] has the matrix [0, ω; -ω, -ΦᵀCΦ], all in 1/s.
        let mut state = DMatrix::zeros(2 * size, 2 * size);
        state.view_mut((0, size), (size, size)).set_diagonal(&angular);
        state.view_mut((size, 0), (size, size)).set_diagonal(&-&angular);
        let damping = shapes.transpose() * &self.damping * &shapes;
        state.view_mut((size, size), (size, size)).copy_from(&-damping);
        let roots = state.try_schur(f64::EPSILON, 100_000)?.complex_eigenvalues();
        let swings = roots.iter().filter(|root| root.im > 0.0);
        let slowest = swings.max_by(|a, b| a.re.total_cmp(&b.re))?;
        let shape = shapes.column(angular.map(|own| (own - slowest.im).abs()).imin());
        Some(Decay {
            rate: -slowest.re,
            dominant: shape.component_mul(&(&self.mass * shape)).imax(),
        })
    }

    /// The complex amplitude of each displacement under the force `pattern × cos(2π f t)`, or NaN
    /// at an undamped resonance.
    pub(crate) fn harmonic_response(&self, pattern: &[f64], frequency: f64) -> DVector<Complex64> {
        let angular = TAU * frequency;
        let dynamic = DMatrix::from_fn(self.size(), self.size(), |i, j| {
            let real = self.stiffness[(i, j)] - angular * angular * self.mass[(i, j)];
            Complex64::new(real, angular * self.damping[(i, j)])
        });
        let mut response =
            DVector::from_iterator(pattern.len(), pattern.iter().map(Complex64::from));
        if !dynamic.lu().solve_mut(&mut response) {
            response.fill(f64::NAN.into());
        }
        response
    }

    /// The integral of `density` over `band` (Hz), with the resonances marked for the quadrature.
    pub(crate) fn integrate_over(
        &self,
        [from, to]: [f64; 2],
        density: impl FnMut(f64) -> f64,
    ) -> Result<f64, DomainError> {
        non_negative("the lowest frequency (Hz)", from)?;
        if to != f64::INFINITY {
            positive("the width of the band (Hz)", to - from)?;
        }
        let mut peaks = self.natural_frequencies().unwrap_or_default();
        peaks.retain(|&peak| from < peak && peak < to);
        peaks.dedup();
        Ok(quadrature::integrate_with(density, from, to, &peaks, 1e-10)?.value)
    }

    /// The stationary variance of each displacement under the force `pattern × f(t)`, where `f`
    /// has the `one_sided_density` (per Hz) within `band` (Hz) and none outside it.
    ///
    /// # Errors
    /// [`DomainError`] if `pattern` is of the wrong size, the band is empty, or the integral does
    /// not converge, as at an undamped resonance.
    ///
    /// ```
    /// use seawind::floater::dynamics::LinearSystem;
    ///
    /// // White noise of density S gives the variance S / (4 c k).
    /// let system = LinearSystem::oscillator(3.0, 0.5, 20.0)?;
    /// let variances = system.variances(&[1.0], |_| 8.0, [0.0, f64::INFINITY])?;
    /// approx::assert_relative_eq!(variances[0], 0.2, max_relative = 1e-8);
    /// # Ok::<(), seawind::DomainError>(())
    /// ```
    pub fn variances(
        &self,
        pattern: &[f64],
        one_sided_density: impl Fn(f64) -> f64,
        band: [f64; 2],
    ) -> Result<Vec<f64>, DomainError> {
        self.check_size("the force pattern", pattern.len())?;
        (0..self.size())
            .map(|degree| {
                self.integrate_over(band, |frequency| {
                    self.harmonic_response(pattern, frequency)[degree].norm_sqr()
                        * one_sided_density(frequency)
                })
            })
            .collect()
    }

    pub(super) fn check_size(&self, what: &str, found: usize) -> Result<(), DomainError> {
        if found == self.size() {
            return Ok(());
        }
        Err(DomainError::degenerate(format!(
            "{what} is for {found} degrees of freedom, but the system has {}",
            self.size()
        )))
    }
}
