//! The stores differ in speed only.

use super::*;
use crate::term::NodeId;

/// A term of this many nodes, rich in the `B` and `I` that Turner's rules look for.
fn random(nodes: u64, depth: u64, seed: &mut u64) -> String {
    *seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
    let roll = *seed >> 33;
    match nodes {
        1 if depth == 0 || roll.is_multiple_of(5) => {
            ["B", "B", "I", "K", "S2", "free"][roll as usize / 5 % 6].to_owned()
        }
        1 => format!("x{}", depth - 1 - roll / 5 % depth.min(4)),
        _ if nodes == 2 || roll.is_multiple_of(3) => {
            format!("(λx{depth}. {})", random(nodes - 1, depth + 1, seed))
        }
        _ => {
            let left = 1 + roll / 3 % (nodes - 2);
            format!("({} {})", random(left, depth, seed), random(nodes - 1 - left, depth, seed))
        }
    }
}

#[test]
fn the_fast_stores_give_the_derived_term_and_nothing_else() {
    let (budget, mut seed) = (Budget::default(), 0);
    for nodes in (1..60).cycle().take(600).chain([400; 10]) {
        let source: Term = random(nodes, 0, &mut seed).parse().unwrap();
        for &algorithm in Algorithm::ALL.iter().filter(|&&algorithm| algorithm != Algorithm::Ski) {
            let Derivation { nodes, translations, .. } =
                derive(&source, algorithm, false, Detail::Translations, &budget).unwrap();
            let derived = CombTerm::new(nodes, translations[0], source.names());
            let derived = basis::confine(derived, |known| algorithm.emits(known), &budget).unwrap();
            let result = translate(&source, algorithm, &budget).unwrap();
            assert_eq!(result, derived, "{algorithm} on {source}");
            assert_eq!(result.node_count(), derived.node_count(), "{algorithm} on {source}");

            let root = NodeId::at(result.nodes().len() - 1);
            let reached = CombTerm::new(result.nodes().to_vec(), root, source.names());
            assert_eq!(result.nodes(), reached.nodes(), "garbage from {algorithm} on {source}");
        }
    }
}

#[test]
fn a_huge_result_is_refused_by_size_long_before_it_is_built() {
    let names: Vec<String> = (0..5_000).map(|number| format!("x{number}")).collect();
    let reversed: Vec<&str> = names.iter().rev().map(String::as_str).collect();
    let source: Term = format!("λ{}. {}", names.join(" "), reversed.join(" ")).parse().unwrap();
    let budget = Budget::default().with_size(100_000).with_memory(32 << 20);
    for &algorithm in Algorithm::ALL.iter().filter(|&&algorithm| algorithm != Algorithm::Bulk) {
        let refusal = translate(&source, algorithm, &budget).err();
        assert_eq!(refusal, Some(Exhausted::Size(100_000)), "{algorithm}");
    }
}

#[test]
fn tromp_finds_equal_subterms_that_are_stored_apart() {
    let tromp = |source: &str| {
        translate(&source.parse().unwrap(), Algorithm::Tromp, &Budget::default()).unwrap()
    };
    assert_eq!(tromp(r"\x. m (x a b) (n (x a b))"), tromp(r"\x. S m n (x a b)"));
    assert_ne!(tromp(r"\x. m (x a b) (n (x c b))"), tromp(r"\x. S m n (x c b)"));
    assert_ne!(tromp(r"\x. m (x a b) (n (x c b))"), tromp(r"\x. S m n (x a b)"));
}

#[test]
fn what_tromps_rules_remember_counts_as_memory() {
    let side = format!("{}x{}", "x (".repeat(50_000), ")".repeat(50_000));
    let with = |bytes: u64| {
        let source: Term = format!("λx. m ({side}) (n ({side}))").parse().unwrap();
        translate(&source, Algorithm::Tromp, &Budget::default().with_memory(bytes)).err()
    };
    // The cells alone take 3.6 MB.
    assert_eq!(with(4_000_000), Some(Exhausted::Memory(4_000_000)));
    assert_eq!(with(6_000_000), None);
}
