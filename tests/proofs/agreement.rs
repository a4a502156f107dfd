//! Recomputes the numbers that `proofs/Tie/Agreement.agda` states of the proved functions.

use lamski::translate::{Algorithm, translate, translate_shared};
use lamski::{Budget, CombTerm, Exhausted, Term};

use crate::digest::Digest;
use crate::terms;

const AGREEMENT: &str = include_str!("../../proofs/Tie/Agreement.agda");

/// Each proved algorithm, and the lists of terms on which it is compared.
const TIES: [(Algorithm, &[&str]); 8] = [
    (Algorithm::Ski, &["small", "typable"]),
    (Algorithm::SkiValue, &["small", "typable", "wide"]),
    (Algorithm::SkiK, &["small", "typable", "wide"]),
    (Algorithm::SkiEta, &["small", "typable", "wide"]),
    (Algorithm::Bcks, &["small", "typable", "wide"]),
    (Algorithm::BcksEta, &["small", "typable", "wide"]),
    (Algorithm::Kiselyov, &["small", "typable", "wide", "deep"]),
    (Algorithm::Bulk, &["small", "typable", "wide", "deep"]),
];

type Translator = fn(&Term, Algorithm, &Budget) -> Result<CombTerm, Exhausted>;

/// The line of Agda that would state this translator's digest.
fn statement(translator: Translator, algorithm: Algorithm, list: &str) -> String {
    let budget = Budget::default();
    let mut digest = Digest::new();
    for term in terms::named(list) {
        let output = translator(&term, algorithm, &budget).unwrap();
        digest.feed_term(&term);
        digest.feed_term(&output.to_term(&budget).unwrap());
    }
    format!("{algorithm}-on-{list} : digest {algorithm} {list} ≡ {}", digest.value())
}

fn assert_agrees(translator: Translator) {
    let missing: Vec<String> = TIES
        .iter()
        .flat_map(|&(algorithm, lists)| lists.iter().map(move |&list| (algorithm, list)))
        .map(|(algorithm, list)| statement(translator, algorithm, list))
        .filter(|statement| !AGREEMENT.lines().any(|line| line == statement))
        .collect();
    assert!(
        missing.is_empty(),
        "Rust's output is not that of the proved functions. If a rule was meant to change, change \
         it in proofs/Algorithm too, put these lines in proofs/Tie/Agreement.agda, and run \
         proofs/check:\n{}",
        missing.join("\n")
    );
}

#[test]
fn translate_agrees_with_the_proved_functions() {
    assert_agrees(translate);
}

#[test]
fn translate_shared_agrees_with_the_proved_functions() {
    assert_agrees(translate_shared);
}

#[test]
fn no_statement_is_hidden_from_agda_in_a_block_comment() {
    assert!(!AGREEMENT.contains("{-"));
}
