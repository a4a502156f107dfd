//! The samplers: uniformity, sizes, types, and the quality of directed terms.

use std::collections::HashMap;
use std::hash::Hash;

use lamski::generate::Family::*;
use lamski::generate::{GenerateError, Measure, Profile, Query, Random, Sampler};
use lamski::{Budget, Exhausted, Term};

use crate::common::on_small_stack;
use crate::support::{list, ty};

fn draw(mut sampler: Sampler, number: u64) -> impl Iterator<Item = Term> {
    (0..number).map(move |stream| {
        sampler.sample(&mut Random::stream(1, stream), &Budget::default()).unwrap()
    })
}

/// Pearson's test. The bound is four standard deviations, and the seeds are fixed.
fn assert_fits<T: Eq + Hash>(drawn: impl Iterator<Item = T>, chances: HashMap<T, f64>, what: &str) {
    let mut seen: HashMap<T, f64> = HashMap::new();
    drawn.for_each(|outcome| *seen.entry(outcome).or_default() += 1.0);
    assert!(seen.keys().all(|outcome| chances.contains_key(outcome)), "a stranger in {what}");
    let total: f64 = seen.values().sum();
    let deviation = |(outcome, chance): (&T, &f64)| {
        (seen.get(outcome).unwrap_or(&0.0) - chance * total).powi(2) / (chance * total)
    };
    let (statistic, freedom) =
        (chances.iter().map(deviation).sum::<f64>(), chances.len() as f64 - 1.0);
    assert!(statistic < freedom + 4.0 * (2.0 * freedom).sqrt(), "χ² = {statistic} for {what}");
}

#[test]
fn uniform_samplers_pass_a_chi_squared_test() {
    for query in [
        Query::new(Closed, 4),
        Query::new(Closed, 7).measure(Measure::Natural).up_to(),
        Query::new(Normal, 3).free(1),
        Query::new(Linear, 5),
        Query::new(Affine, 18).measure(Measure::Blc),
        Query::new(Motzkin, 4),
        Query::new(Sk, 3),
        Query::new(X, 11).measure(Measure::Nodes),
        Query::new(Tree, 6).height(3),
        Query::new(Typed, 5),
        Query::new(Typed, 8).measure(Measure::Natural).up_to(),
        Query::new(TypedNormal, 5),
        Query::new(Typed, 5).of_type(&ty("a -> a")),
        Query::new(TypedSk, 3),
    ] {
        let terms = list(&query);
        let drawn =
            draw(query.uniform_sampler(&Budget::default()).unwrap(), 50 * terms.len() as u64);
        let chance = 1.0 / terms.len() as f64;
        assert_fits(
            drawn,
            terms.into_iter().map(|term| (term, chance)).collect(),
            &format!("{query:?}"),
        );
    }
}

#[test]
fn ranges_are_uniform() {
    let mut random = Random::new(3);
    // Without the retry, a third of these numbers would be twice as likely as the rest.
    let residues = (0..6000).map(|_| random.below(3 << 62) % 3);
    assert_fits(residues, [0, 1, 2].map(|residue| (residue, 1.0 / 3.0)).into(), "ranges");
    assert_eq!(random.below(0), 0);
}

#[test]
fn directed_terms_have_the_exact_size_and_type() {
    let budget = Budget::default().with_steps(300_000);
    let options: [fn(Query) -> Query; 6] = [
        |query| query,
        |query| query.free(3),
        |query| query.of_type(&ty("(a -> a) -> (a -> a -> a) -> a -> a")),
        |query| query.of_type(&ty("((a -> b) -> b) -> (b -> a -> b) -> b -> b")),
        |query| query.of_type(&ty("a -> b")).free(2),
        |query| query.up_to(),
    ];
    for (family, option) in
        [Typed, TypedNormal].into_iter().flat_map(|family| options.map(|option| (family, option)))
    {
        for &measure in Measure::ALL {
            let sizes = [30, 31, 32, 57, 400, 3000, 3001, 3002];
            let is_reached = |&size: &u32| {
                let query = option(Query::new(family, size).measure(measure));
                let mut sampler = query.sampler(&budget).unwrap();
                let term = sampler.sample(&mut Random::new(size.into()), &budget);
                term.inspect(|term| {
                    assert_eq!(query.contains(term, &budget), Ok(true), "{query:?}")
                })
                .is_ok()
            };
            // The sizes of a type's normal forms may go in twos or threes.
            let least = if family == Typed { sizes.len() } else { 2 };
            let reached: Vec<u32> = sizes.into_iter().filter(is_reached).collect();
            assert!(reached.len() >= least, "{reached:?} for {family} by {measure}");
        }
    }
}

#[test]
fn directed_terms_are_not_padding() {
    let plain = Query::new(Typed, 2000).measure(Measure::Nodes);
    for query in [
        plain.clone().of_type(&ty("a -> a")),
        plain.clone().of_type(&ty("(a -> b) -> (b -> c) -> a -> c")),
        plain,
    ] {
        let mut all = Profile::default();
        draw(query.sampler(&Budget::default()).unwrap(), 10)
            .for_each(|term| all += Profile::of(&term));
        assert!(
            all.used * 100 > all.abstractions * 70 && all.shared * 100 > all.abstractions * 10,
            "{all:?}"
        );
        assert!(
            all.redexes * 100 > all.applications * 12 && all.identity_redexes * 10 < all.redexes,
            "{all:?}"
        );
        assert!(all.function_arguments * 100 > all.applications * 12, "{all:?}");
    }
}

#[test]
fn a_profile_counts_what_it_says() {
    let profile = Profile::of(&crate::common::term("λf u. (λx. x) (f (λy. f)) ((λz. f) f)"));
    let Profile { nodes, abstractions, used, shared, applications, .. } = profile;
    assert_eq!((nodes, abstractions, used, shared, applications), (14, 5, 2, 1, 4));
    assert_eq!((profile.redexes, profile.identity_redexes, profile.function_arguments), (2, 1, 1));
}

#[test]
fn large_samples_need_no_stack() {
    on_small_stack(|| {
        let budget = Budget::default();
        for query in [
            Query::new(Sk, 100_001).measure(Measure::Nodes),
            Query::new(Typed, 100_000).measure(Measure::Nodes),
            Query::new(TypedNormal, 20_000).of_type(&ty("(a -> a) -> a -> a")),
            Query::new(TypedSk, 5000),
            Query::new(TypedX, 5000),
        ] {
            let term = draw(query.sampler(&budget).unwrap(), 1).next().unwrap();
            assert_eq!(query.contains(&term, &budget), Ok(true), "{query:?}");
        }
        for term in
            draw(Query::new(Closed, 100_000).measure(Measure::Natural).sampler(&budget).unwrap(), 3)
        {
            assert!(term.is_closed() && Measure::Natural.size(&term).abs_diff(100_000) <= 5000);
        }
        let query = Query::new(Typed, 100).measure(Measure::Natural);
        let term = draw(query.uniform_sampler(&budget).unwrap(), 1).next().unwrap();
        assert_eq!(query.contains(&term, &budget), Ok(true));
    });
}

#[test]
fn empty_sets_and_hopeless_sizes_are_reported() {
    let budget = Budget::default().with_steps(100_000);
    let sample = |query: Query| query.sampler(&budget)?.sample(&mut Random::new(0), &budget);
    for query in [
        Query::new(Closed, 0),
        Query::new(Linear, 4),
        Query::new(X, 0).measure(Measure::Nodes),
        Query::new(TypedSk, 1000).measure(Measure::Nodes),
        Query::new(Typed, 2).of_type(&ty("a -> a")),
        Query::new(Typed, 1000).of_type(&ty("(a -> a) -> a")),
        Query::new(TypedNormal, 50).of_type(&ty("a -> b -> a")),
    ] {
        assert_eq!(sample(query.clone()), Err(GenerateError::Empty), "{query:?}");
    }
    let small = Budget::default().with_memory(1 << 20);
    let large =
        Query::new(Typed, 100_000).sampler(&small).unwrap().sample(&mut Random::new(0), &small);
    assert_eq!(large, Err(Exhausted::Memory(1 << 20).into()));
    assert_eq!(sample(Query::new(Typed, 50).height(50)), Err(Exhausted::Steps(100_000).into()));
    assert_eq!(sample(Query::new(Sk, u32::MAX)), Err(Exhausted::Size(Budget::DEFAULT_SIZE).into()));
}
