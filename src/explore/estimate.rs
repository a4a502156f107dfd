//! Estimates with confidence intervals, from independent runs.

use std::f64::consts::LN_10;

use crate::generate::Random;

/// The samples are shared among so many runs, whose spread gives the interval.
const RUNS: u32 = 10;
/// Student's t for 95%, with `RUNS - 1` degrees of freedom.
const STUDENT: f64 = 2.262;

/// How much chance an estimate uses, and which.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sampling {
    samples: u32,
    seed: u64,
}

impl Sampling {
    /// The work of drawing this many terms, rounded up to a multiple of ten.
    pub fn new(samples: u32, seed: u64) -> Sampling {
        Sampling { samples, seed }
    }

    pub(super) fn samples_per_run(self) -> u32 {
        self.samples.div_ceil(RUNS).max(1)
    }

    /// Makes every run, each with a stream of its own. No two sizes share one.
    pub(super) fn runs<E>(
        self,
        size: u32,
        mut run: impl FnMut(&mut Random) -> Result<f64, E>,
    ) -> Result<Runs, E> {
        let stream = |number: u32| u64::from(size) << 32 | u64::from(number);
        let results = (0..RUNS).map(|number| run(&mut Random::stream(self.seed, stream(number))));
        let results: Vec<f64> = results.collect::<Result<_, E>>()?;
        let mean = results.iter().sum::<f64>() / f64::from(RUNS);
        let squares: f64 = results.iter().map(|result| (result - mean).powi(2)).sum();
        Ok(Runs { mean, variance: squares / f64::from(RUNS - 1) })
    }
}

/// The results of all the runs.
pub(super) struct Runs {
    pub(super) mean: f64,
    /// Of one run.
    pub(super) variance: f64,
}

impl Runs {
    /// How far the 95% interval reaches to either side of the mean.
    pub(super) fn margin(&self) -> f64 {
        STUDENT * (self.variance / f64::from(RUNS)).sqrt()
    }
}

/// A share from 0 to 1, and its 95% confidence interval.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Estimate {
    /// The natural logarithms of the low end, the share and the high end.
    ln: [f64; 3],
}

impl Estimate {
    pub(super) fn around(share: f64, margin: f64) -> Estimate {
        Estimate { ln: [share - margin, share, share + margin].map(|x| x.clamp(0.0, 1.0).ln()) }
    }

    pub(super) fn around_ln(ln: f64, margin: f64) -> Estimate {
        Estimate { ln: [ln - margin, ln, ln + margin].map(|ln| ln.min(0.0)) }
    }

    /// The share. Below 10⁻³⁰⁸, only [`Estimate::log10`] can tell it from 0.
    pub fn share(&self) -> f64 {
        self.ln[1].exp()
    }

    /// The low and the high end of the interval.
    pub fn interval(&self) -> (f64, f64) {
        (self.ln[0].exp(), self.ln[2].exp())
    }

    /// The common logarithm of the share.
    pub fn log10(&self) -> f64 {
        self.ln[1] / LN_10
    }

    /// The common logarithms of the ends of the interval.
    pub fn log10_interval(&self) -> (f64, f64) {
        (self.ln[0] / LN_10, self.ln[2] / LN_10)
    }
}
