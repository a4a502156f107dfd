//! Bare trees: their counts, by recurrences that look back only a step or two, and their reading
//! as types.

use std::ops::RangeInclusive;

use num_bigint::BigUint;

use super::Progress;
use super::grammar::{Grammar, Leaves};
use crate::term::{
    Budget, Builder, Combinator, Exhausted, Layer, Term, Type, TypeBuilder, TypeLayer,
};

/// The type with the shape of a tree: a leaf is `x`, and an application `L R` is `L -> R`.
/// Abstractions are skipped.
pub fn tree_type(tree: &Term) -> Type {
    let mut build = TypeBuilder::default();
    let x = build.var("x");
    let root = tree.fold(|layer| match layer {
        Layer::App(left, right) => build.arrow(left, right),
        Layer::Lam(body) => body,
        _ => x,
    });
    build.finish(root)
}

/// The tree with the shape of a type. It undoes [`tree_type`].
pub fn type_tree(ty: &Type, budget: &Budget) -> Result<Term, Exhausted> {
    let mut build = Builder::new();
    let root = ty.fold(|layer| match layer {
        TypeLayer::Var(_) => build.combinator(Combinator::X),
        TypeLayer::Arrow(left, right) => build.app(left, right),
    });
    build.finish(root, budget)
}

/// The trees of these sizes, of any height.
pub(super) fn count(
    grammar: Grammar,
    sizes: RangeInclusive<u32>,
    budget: &Budget,
    progress: Progress<'_>,
) -> Result<BigUint, Exhausted> {
    let (smallest, largest) = (u64::from(*sizes.start()), u64::from(*sizes.end()));
    budget.check_size(largest)?;
    let counts_leaves = grammar.costs.leaf > 0;
    let (labels, stride) = match grammar.leaves {
        Leaves::Combinators(all) => (all.len() as u64, 1 + usize::from(counts_leaves)),
        _ => (1, 1),
    };
    let mut meter = budget.meter();
    let (mut total, mut before, mut last) = (BigUint::ZERO, BigUint::ZERO, BigUint::ZERO);
    for (n, size) in (0u64..).zip((u64::from(counts_leaves)..=largest).step_by(stride)) {
        let count = match (grammar.leaves, counts_leaves) {
            _ if n == 0 => BigUint::from(labels),
            // Catalan numbers, with a label for each leaf.
            (Leaves::Combinators(_), _) => &last * (labels * (4 * n - 2)) / (n + 1),
            // Motzkin numbers.
            (_, true) => (&last * (2 * n + 1) + &before * (3 * n - 3)) / (n + 2),
            // Large Schröder numbers.
            (_, false) if n == 1 => BigUint::from(2u32),
            (_, false) => (&last * (6 * n - 3) - &before * (n - 2)) / (n + 1),
        };
        meter.spend(1 + count.bits() / 512)?;
        if size >= smallest {
            total += &count;
        }
        if n % 1024 == 1023 {
            progress((size as f64 / largest as f64).powi(2));
        }
        before = std::mem::replace(&mut last, count);
    }
    Ok(total)
}
