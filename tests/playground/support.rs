use lamski::generate::{Family, Query, Random};
use lamski::rank::{BigUint, Forest, Tree};
use lamski::syntax::{Format, Reader};
use lamski::{Budget, Term};
use proptest::prelude::{Strategy, any};
use serde_json::Value;

pub fn budget() -> Budget {
    Budget::default()
}

/// A section of Tarau's paper, as recomputed.
pub fn reference(section: &str) -> Value {
    let mut all: Value = serde_json::from_str(include_str!("../data/tarau.json")).unwrap();
    all[section].take()
}

/// A term as the reference writes it: with indices, or with combinators.
pub fn read(text: &str) -> Term {
    let has_indices = text.contains(|c: char| c.is_ascii_digit());
    let format = if has_indices { Format::DeBruijn } else { Format::X };
    Reader::new(format).read(text, &budget()).unwrap().into_term()
}

pub fn list(query: Query) -> Vec<Term> {
    query.list(&budget()).unwrap().map(Result::unwrap).collect()
}

/// A uniform term of a family.
pub fn sample(family: Family, size: u32, seed: u64) -> Term {
    let mut sampler = Query::new(family, size).uniform_sampler(&budget()).unwrap();
    sampler.sample(&mut Random::new(seed), &budget()).unwrap()
}

pub fn power_of_two(exponent: u64) -> BigUint {
    BigUint::from(1u32) << exponent
}

/// Numbers of every length up to `bits`.
pub fn numbers(bits: u64) -> impl Strategy<Value = BigUint> {
    (0..=bits, any::<u64>())
        .prop_map(|(bits, seed)| Random::new(seed).below_big(&power_of_two(bits)))
}

pub fn tree(forest: &mut Forest, number: impl Into<BigUint>) -> Tree {
    forest.number(&number.into(), &budget()).unwrap()
}

/// `2^(2^(…)) - 1`, or nearly, with so many storeys.
pub fn tower(forest: &mut Forest, storeys: u32) -> Tree {
    (0..storeys).fold(Tree::LEAF, |tree, _| forest.node(tree, Tree::LEAF))
}
