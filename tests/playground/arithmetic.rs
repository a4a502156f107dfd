//! Arithmetic on trees: against `BigUint` where that can follow, and against the laws beyond.

use std::cmp::Ordering;

use lamski::generate::{Family, Query};
use lamski::rank::{BigUint, Forest, RankError, Tree};
use lamski::testing::{config, terms};
use lamski::{Exhausted, Term};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::support::{budget, numbers, power_of_two, tower, tree};

/// Numbers with long blocks of equal digits, through which carries run.
fn blocky() -> impl Strategy<Value = BigUint> {
    let append = |number: BigUint, (length, is_ones): (u64, bool)| {
        (number << length) + (power_of_two(length) - 1u32) * u32::from(is_ones)
    };
    let blocks = vec((prop_oneof![1..4u64, 1..90u64], any::<bool>()), 0..8);
    prop_oneof![
        numbers(200),
        blocks.prop_map(move |all| all.into_iter().fold(BigUint::ZERO, append))
    ]
}

fn giants() -> impl Strategy<Value = [Term; 3]> {
    [(); 3].map(|()| terms(Query::new(Family::Tree, 60)))
}

#[test]
fn counting_on_trees_is_counting() {
    let (mut forest, mut counter) = (Forest::new(), Tree::LEAF);
    assert_eq!(forest.predecessor(counter), None);
    for number in 0..5000u32 {
        assert_eq!(forest.to_number(counter, &budget()), Ok(number.into()));
        assert_eq!(forest.is_odd(counter), number % 2 == 1);
        counter = forest.successor(counter);
    }
    // A forest of its own, since this one remembers the way back.
    let mut forest = Forest::new();
    let mut counter = tree(&mut forest, 5000u32);
    for number in (0..5000u32).rev() {
        counter = forest.predecessor(counter).unwrap();
        assert_eq!(counter, tree(&mut forest, number));
    }
}

#[test]
fn arithmetic_agrees_with_big_integers() {
    proptest!(config(1000), |(a in blocky(), b in blocky())| {
        let forest = &mut Forest::new();
        let (x, y) = (tree(forest, a.clone()), tree(forest, b.clone()));
        prop_assert_eq!(&forest.to_number(x, &budget())?, &a);
        prop_assert_eq!(forest.compare(x, y, &budget())?, a.cmp(&b));
        prop_assert_eq!(forest.successor(x), tree(forest, &a + 1u32));
        prop_assert_eq!(forest.predecessor(y), (b.bits() > 0).then(|| tree(forest, &b - 1u32)));
        prop_assert_eq!(forest.add(x, y, &budget())?, tree(forest, &a + &b));
        prop_assert_eq!(forest.subtract(x, y, &budget())?, (a >= b).then(|| tree(forest, &a - &b)));
        // Numbers of the same length, which only their digits tell apart.
        let top = power_of_two(1000);
        let (x, y) = (tree(forest, &top + &a), tree(forest, &top + &b));
        prop_assert_eq!(forest.compare(x, y, &budget())?, a.cmp(&b));
    });
}

#[test]
fn giant_numbers_obey_the_laws() {
    proptest!(config(300), |(trees in giants())| {
        let (budget, forest) = (&budget(), &mut Forest::new());
        let [a, b, c] = trees.map(|term| forest.x_term(&term).unwrap());
        let (ab, bc) = (forest.add(a, b, budget)?, forest.add(b, c, budget)?);
        prop_assert_eq!(forest.add(b, a, budget)?, ab);
        prop_assert_eq!(forest.add(ab, c, budget)?, forest.add(a, bc, budget)?);
        prop_assert_eq!(forest.subtract(ab, b, budget)?, Some(a));
        prop_assert_eq!(forest.compare(ab, bc, budget)?, forest.compare(a, c, budget)?);
        let (next, one) = (forest.successor(a), tree(forest, 1u32));
        prop_assert_eq!(forest.add(a, one, budget)?, next);
        prop_assert_eq!(forest.compare(a, next, budget)?, Ordering::Less);
    });
}

/// `2^n - 1` grows with `n`, so the order of lengths that `BigUint` holds gives that of the towers.
#[test]
fn towers_compare_as_their_exponents_at_every_boundary_of_magnitude() {
    let near =
        |bits: u64| [power_of_two(bits) - 1u32, power_of_two(bits), power_of_two(bits) + 1u32];
    let exponents: Vec<BigUint> =
        [0, 6, 62, 63, 64, 127, 128, 129, 300].into_iter().flat_map(near).collect();
    let forest = &mut Forest::new();
    let mut trees: Vec<Tree> = exponents.iter().map(|n| tree(forest, n.clone())).collect();
    for _storey in 0..4 {
        for (&x, a) in trees.iter().zip(&exponents) {
            for (&y, b) in trees.iter().zip(&exponents) {
                assert_eq!(forest.compare(x, y, &budget()), Ok(a.cmp(b)), "{a}, {b}");
            }
        }
        trees = trees.iter().map(|&tree| forest.node(tree, Tree::LEAF)).collect();
    }
}

#[test]
fn many_shorter_blocks_outweigh_one_longer() {
    let forest = &mut Forest::new();
    for bits in [62, 63, 100] {
        let (short, long) =
            (tree(forest, power_of_two(bits)), tree(forest, power_of_two(bits + 2)));
        let mut many = (0..9).fold(Tree::LEAF, |above, _| forest.node(short, above));
        let mut one = forest.node(long, Tree::LEAF);
        for _storey in 0..3 {
            assert_eq!(forest.compare(many, one, &budget()), Ok(Ordering::Greater));
            (many, one) = (forest.node(many, Tree::LEAF), forest.node(one, Tree::LEAF));
        }
    }
}

#[test]
fn a_number_that_no_memory_holds_is_refused() {
    let forest = &mut Forest::new();
    let sizes = [4, 5, 6].map(|storeys| tower(forest, storeys));
    assert_eq!(forest.to_number(sizes[0], &budget()), Ok(65535u32.into()));
    assert_eq!(forest.to_number(sizes[1], &budget()), Ok(power_of_two(65536) - 1u32));
    let refusal = forest.to_number(sizes[1], &budget().with_size(65535));
    assert!(matches!(refusal, Err(RankError::TooManyBits { bits: 65536, limit: 65535, .. })));
    assert_eq!(forest.to_number(sizes[2], &lamski::Budget::unlimited()), Err(RankError::Tower));

    let (high, higher) = (tower(forest, 500), tower(forest, 501));
    assert_eq!(forest.add(high, higher, &budget().with_steps(100)), Err(Exhausted::Steps(100)));
}
