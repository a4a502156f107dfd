//! Trees of X as programs.

use std::collections::HashSet;

use lamski::explore::{evaluate_x, inflate_term, inflate_tree};
use lamski::generate::{Family, Measure, Query};
use lamski::infer::principal_type;
use lamski::rank::{Forest, Tree};
use lamski::{Exhausted, Term};

use crate::support::{budget, list, read};

const K: &str = "(X X X)";
const S: &str = "(X (X X))";

fn evaluate(text: &str) -> Result<Term, Exhausted> {
    let (budget, forest) = (budget().with_steps(100_000), &mut Forest::new());
    let tree = forest.x_term(&read(text)).unwrap();
    let value = evaluate_x(forest, tree, &budget)?;
    forest.to_x_term(value, &budget)
}

/// Contracts the leftmost outermost redex, straight from the two rules.
fn step(forest: &mut Forest, tree: Tree, [k, s]: [Tree; 2]) -> Option<Tree> {
    let (fun, z) = forest.children(tree)?;
    match forest.children(fun).map(|(head, y)| (head, forest.children(head), y)) {
        Some((head, _, y)) if head == k => return Some(y),
        Some((_, Some((head, x)), y)) if head == s => {
            let (xz, yz) = (forest.node(x, z), forest.node(y, z));
            return Some(forest.node(xz, yz));
        }
        _ => {}
    }
    match step(forest, fun, [k, s]) {
        Some(fun) => Some(forest.node(fun, z)),
        None => step(forest, z, [k, s]).map(|z| forest.node(fun, z)),
    }
}

#[test]
fn evaluation_follows_the_two_rules() {
    let forest = &mut Forest::new();
    let rules = [K, S].map(|text| forest.x_term(&read(text)).unwrap());
    for term in list(Query::new(Family::X, 9).up_to()) {
        let start = forest.x_term(&term).unwrap();
        let steps = std::iter::successors(Some(start), |&tree| step(forest, tree, rules));
        let normal = steps.take(100).last();
        assert_eq!(evaluate_x(forest, start, &budget()).ok(), normal, "{term}");
    }
}

#[test]
fn evaluation_is_lazy_and_bounded() {
    let i = format!("({S} {K} {K})");
    let omega = format!("({S} {i} {i} ({S} {i} {i}))");
    assert_eq!(evaluate(&format!("{K} X {omega}")), Ok(read("X")));
    // This becomes K only once its second argument has been evaluated.
    assert_eq!(evaluate(&format!("X X ({i} X) X {omega}")), Ok(read("X")));
    assert_eq!(evaluate(&omega), Err(Exhausted::Steps(100_000)));
}

#[test]
fn direct_types_are_those_of_the_lambda_terms() {
    for tree in list(Query::new(Family::X, 7).up_to()) {
        let lambda = tree.expand(&budget()).unwrap();
        assert_eq!(principal_type(&tree, &budget()).ok(), principal_type(&lambda, &budget()).ok());
        assert_eq!(Measure::Inner.size(&lambda), 15 * Measure::Inner.size(&tree) + 14);
    }
}

#[test]
fn the_inflating_maps_are_injective_and_inflate() {
    let (forest, mut trees, mut terms) = (&mut Forest::new(), HashSet::new(), HashSet::new());
    for term in list(Query::new(Family::X, 6).up_to()) {
        let tree = forest.x_term(&term).unwrap();
        let inflated = inflate_tree(forest, tree, &budget()).unwrap();
        assert!(forest.size(inflated) > forest.size(tree) && trees.insert(inflated));
    }
    for term in list(Query::new(Family::Closed, 4).free(1).up_to()) {
        let inflated = inflate_term(&term, &budget()).unwrap();
        assert!(inflated.node_count() > term.node_count() && terms.insert(inflated));
    }
}
