//! Choosing vector instructions at run time.

use pulp::{Arch, Simd, WithSimd};

/// Runs `work`, which must be `#[inline(always)]`, compiled for the processor's widest vectors.
pub(crate) fn vectorised<T>(work: impl FnMut() -> T) -> T {
    // pulp takes closures too, but calls them through a shim that is not always inlined.
    struct Work<F>(F);
    impl<T, F: FnMut() -> T> WithSimd for Work<F> {
        type Output = T;
        #[inline(always)]
        fn with_simd<S: Simd>(mut self, _: S) -> T {
            (self.0)()
        }
    }
    Arch::new().dispatch(Work(work))
}
