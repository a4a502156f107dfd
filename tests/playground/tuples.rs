//! Cantor's tupling, against its formula.

use lamski::Exhausted;
use lamski::rank::{
    BigUint, RankError, list_to_set, rank_subset, rank_tuple, set_to_list, unrank_subset,
    unrank_tuple,
};
use lamski::testing::config;
use proptest::collection::vec;
use proptest::prelude::*;

use crate::support::{budget, numbers, power_of_two};

/// The sum of `C(k - 1 + s_k, k)` over the prefix sums `s_k`, with each binomial from scratch.
fn by_the_formula(tuple: &[BigUint]) -> BigUint {
    let mut sum = BigUint::ZERO;
    let binomial = |(k, entry): (u32, &BigUint)| {
        sum += entry;
        (1..=k).fold(BigUint::from(1u32), |product, i| product * (&sum + i - 1u32) / i)
    };
    (1..).zip(tuple).map(binomial).sum()
}

fn big(numbers: &[u64]) -> Vec<BigUint> {
    numbers.iter().map(|&number| number.into()).collect()
}

#[test]
fn tuples_have_the_rank_of_the_formula_and_come_back() {
    // The three kinds take the short walk, the jump by floats, and Newton's steps.
    let entries =
        prop_oneof![vec(numbers(3), 0..60), vec(numbers(40), 0..30), vec(numbers(900), 0..8)];
    proptest!(config(300), |(tuple in entries)| {
        let rank = rank_tuple(&tuple, &budget())?;
        prop_assert_eq!(&rank, &by_the_formula(&tuple));
        prop_assert_eq!(&unrank_tuple(tuple.len(), &rank, &budget())?, &tuple);
        prop_assert_eq!(set_to_list(&list_to_set(&tuple))?, tuple);
    });
}

#[test]
fn every_number_is_the_rank_of_a_tuple_of_every_length() {
    proptest!(config(300), |(rank in numbers(1500), k in prop_oneof![1..10usize, 10..400usize])| {
        let tuple = unrank_tuple(k, &rank, &budget())?;
        prop_assert_eq!(tuple.len(), k);
        prop_assert_eq!(rank_tuple(&tuple, &budget())?, rank);
    });
}

#[test]
fn ranks_next_to_a_binomial_fall_on_the_right_side() {
    for (k, bits) in
        [2, 3, 7, 40].into_iter().flat_map(|k| [0, 5, 30, 51, 52, 53, 64, 200, 700].map(|b| (k, b)))
    {
        let mut first = vec![BigUint::ZERO; k];
        first[k - 1] = power_of_two(bits);
        let mut last = vec![BigUint::ZERO; k];
        last[0] = power_of_two(bits) - 1u32;
        let rank = by_the_formula(&first);
        assert_eq!(unrank_tuple(k, &rank, &budget()), Ok(first));
        assert_eq!(unrank_tuple(k, &(rank - 1u32), &budget()), Ok(last));
    }
}

#[test]
fn uneven_tuples_are_out_of_proportion_and_then_refused() {
    let uneven = |zeros: usize| [vec![power_of_two(64)], vec![BigUint::ZERO; zeros]].concat();
    assert_eq!(rank_tuple(&uneven(99), &budget()).unwrap().bits(), 5876);
    // The steps show that the refusal comes before the work.
    let refusal = rank_tuple(&uneven(99), &budget().with_size(5000).with_steps(1));
    assert!(
        matches!(refusal, Err(RankError::TooManyBits { bits: 5875, limit: 5000, .. })),
        "{refusal:?}"
    );
}

#[test]
fn what_is_no_set_or_no_tuple_is_refused() {
    for set in [[1, 1], [2, 1]] {
        assert_eq!(rank_subset(&big(&set), &budget()), Err(RankError::NotIncreasing));
        assert_eq!(set_to_list(&big(&set)), Err(RankError::NotIncreasing));
    }
    assert_eq!(unrank_subset(0, &1u32.into(), &budget()), Err(RankError::EmptyTuple));
    let refusal = unrank_subset(usize::MAX, &1u32.into(), &budget().with_size(9));
    assert_eq!(refusal, Err(Exhausted::Size(9).into()));
}
