//! Deep terms on a small stack. Budgets, not clocks, show that the work is near linear.

use std::cmp::Ordering;

use lamski::Term;
use lamski::explore::{Frontier, evaluate_x};
use lamski::generate::Family;
use lamski::rank::{Forest, Scheme, rank, unrank};

use crate::common::{on_small_stack, term};
use crate::support::{budget, read, sample, tower};

const DEPTH: usize = 30_000;

/// `head (head (… last))`
fn nest(head: &str, last: &str) -> String {
    format!("{}{last}{}", format!("{head} (").repeat(DEPTH), ")".repeat(DEPTH))
}

#[test]
fn the_tree_scheme_stores_a_few_trees_for_each_node() {
    on_small_stack(|| {
        let spines = [format!("0{}", " 0".repeat(DEPTH)), nest("λ1", "0"), "λ".repeat(DEPTH) + "7"];
        let random = sample(Family::Sk, 3000, 0).expand(&budget()).unwrap();
        for term in spines.iter().map(|text| read(text)).chain([random]) {
            let forest = &mut Forest::new();
            let tree = forest.rank(&term, &budget()).unwrap();
            assert!(forest.stored() < 8 * term.node_count(), "{} trees", forest.stored());

            // A forest that remembers no predecessor.
            let fresh = &mut Forest::new();
            let copy = fresh.unpack(&forest.to_parentheses(tree, &budget()).unwrap());
            assert_eq!(fresh.unrank(copy, &budget()).as_ref(), Ok(&term));
            assert!(fresh.stored() < 8 * term.node_count(), "{} trees", fresh.stored());
            assert_eq!(fresh.shape_of_type(&forest.to_type(tree)), copy);
        }
    });
}

#[test]
fn towers_are_counted_and_compared() {
    on_small_stack(|| {
        let forest = &mut Forest::new();
        let tower = tower(forest, DEPTH as u32);
        let next = forest.successor(tower);
        let before = forest.predecessor(tower).unwrap();
        // A step at the top of the tower changes every storey.
        let (low, high) = (0..DEPTH).fold((before, next), |(low, high), _| {
            (
                forest.node(low, lamski::rank::Tree::LEAF),
                forest.node(high, lamski::rank::Tree::LEAF),
            )
        });
        let linear = budget().with_steps(1000 * DEPTH as u64);
        assert_eq!(forest.compare(low, high, &linear), Ok(Ordering::Less));
    });
}

#[test]
fn the_cantor_scheme_takes_deep_terms() {
    on_small_stack(|| {
        for term in [read(&("λ".repeat(DEPTH) + "0")), Term::numeral(3000, &budget()).unwrap()] {
            let number = rank(&term, Scheme::Cantor, &budget()).unwrap();
            assert_eq!(unrank(&number, Scheme::Cantor, &budget()), Ok(term));
        }
    });
}

#[test]
fn frontiers_are_found_in_near_linear_steps() {
    on_small_stack(|| {
        // Typing fails at the bottom, at the top, and half way, where the type has grown long.
        let cases = [
            (nest("K", "S I I"), DEPTH + 1),
            (format!("S I I ({})", nest("K", "I")), 2),
            (nest("K", &format!("S I (K ({})) (W I) I", nest("K", "I"))), DEPTH + 3),
            (nest("K", &format!("S I (K f ({})) f", nest("K", "I"))), DEPTH + 1),
        ];
        for (text, trunk) in cases {
            let term = term(&text);
            let budget = budget().with_steps(25 * term.node_count() as u64);
            assert_eq!(Frontier::of(&term, &budget).unwrap().trunk_size(), trunk);
        }
    });
}

#[test]
fn deep_trees_are_evaluated() {
    on_small_stack(|| {
        let forest = &mut Forest::new();
        let [deep, value] = ["X X X X X", "X"].map(|last| forest.x_term(&read(&nest("X", last))));
        assert_eq!(evaluate_x(forest, deep.unwrap(), &budget()).ok(), value);
    });
}
