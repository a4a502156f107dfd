//! The estimates, against exact counts and against plain sampling.

use lamski::Exhausted;
use lamski::explore::{
    Alphabet, Census, Estimate, Sampling, frontier_limit, frontier_share, typable_share,
};
use lamski::generate::{Family, Query, Random};
use lamski::infer::principal_type;

use crate::support::budget;

/// Sizes that can be counted, and that the estimator does not count for itself.
const BOTH_WAYS: [(Alphabet, u32); 2] = [(Alphabet::Sk, 9), (Alphabet::X, 14)];

fn covers(estimate: &Estimate, share: f64) -> bool {
    let (low, high) = estimate.interval();
    (low..=high).contains(&share)
}

/// Of twenty 95% intervals, at least 17 hold the truth, and none is useless.
fn assert_calibrated(truth: f64, estimate: impl Fn(Sampling) -> Estimate) {
    let estimates: Vec<Estimate> = (0..20).map(|seed| estimate(Sampling::new(500, seed))).collect();
    let covering = estimates.iter().filter(|estimate| covers(estimate, truth)).count();
    assert!(covering >= 17, "{covering} intervals hold {truth}");
    assert!(estimates.iter().all(|e| !covers(e, 0.75 * truth) && !covers(e, 1.25 * truth)));
    let mean = estimates.iter().map(Estimate::share).sum::<f64>() / 20.0;
    assert!((mean / truth - 1.0).abs() < 0.015, "{mean} is not {truth}");
}

#[test]
fn intervals_hold_the_exact_shares() {
    for (alphabet, size) in BOTH_WAYS {
        let counts = Census::new(alphabet).counts(size, &budget()).unwrap();
        assert_calibrated(counts.typable as f64 / counts.terms as f64, |sampling| {
            typable_share(alphabet, size, sampling, &budget()).unwrap()
        });
        let trunk = counts.trunk as f64 / counts.terms as f64;
        assert_calibrated(1.0 - trunk / f64::from(size), |sampling| {
            frontier_share(alphabet, size, sampling, &budget()).unwrap()
        });
    }
}

#[test]
fn the_typable_share_agrees_with_plain_sampling_far_beyond_the_counts() {
    const DRAWS: u32 = 6000;
    for (alphabet, family, size) in [(Alphabet::Sk, Family::Sk, 30), (Alphabet::X, Family::X, 60)] {
        let mut sampler = Query::new(family, size).uniform_sampler(&budget()).unwrap();
        let random = &mut Random::new(3);
        let draws = (0..DRAWS).map(|_| sampler.sample(random, &budget()).unwrap());
        let hits = draws.filter(|term| principal_type(term, &budget()).is_ok()).count() as f64;
        let estimate = typable_share(alphabet, size, Sampling::new(5000, 3), &budget()).unwrap();
        let expected = estimate.share() * f64::from(DRAWS);
        assert!((hits - expected).abs() < 4.0 * expected.sqrt(), "{hits} against {expected}");
    }
}

#[test]
fn the_sampled_frontier_comes_close_to_the_limit() {
    for &alphabet in Alphabet::ALL {
        let sampled = frontier_share(alphabet, 2000, Sampling::new(60, 0), &budget()).unwrap();
        let limit = frontier_limit(alphabet, Sampling::new(100, 0), &budget()).unwrap();
        assert!((sampled.share() - limit.share()).abs() < 0.01, "{sampled:?}, {limit:?}");
    }
}

#[test]
fn a_seed_keeps_its_meaning() {
    let sampling = Sampling::new(100, 42);
    let typable = typable_share(Alphabet::Sk, 200, sampling, &budget()).unwrap();
    let frontier = frontier_share(Alphabet::X, 200, sampling, &budget()).unwrap();
    assert_eq!(format!("{:.4} {:.4}", typable.log10(), frontier.share()), "-8.1387 0.7473");
}

#[test]
fn the_smallest_and_the_largest_sizes_end_well() {
    let sampling = Sampling::new(0, 0);
    for size in [0, 1] {
        assert!(covers(&typable_share(Alphabet::X, size, sampling, &budget()).unwrap(), 1.0));
        assert_eq!(frontier_share(Alphabet::Sk, size, sampling, &budget()).unwrap().share(), 1.0);
    }
    let few = budget().with_steps(1000);
    assert_eq!(typable_share(Alphabet::Sk, u32::MAX, sampling, &few), Err(Exhausted::Steps(1000)));
    assert!(frontier_share(Alphabet::Sk, u32::MAX, sampling, &few).is_err());
    assert_eq!(Census::new(Alphabet::X).counts(u32::MAX, &few), Err(Exhausted::Steps(1000)));
}
