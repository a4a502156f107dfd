//! Recomputes the numbers that `proofs/Tie/Agreement.agda` states of the proved functions.

use lamski::compile::Compiler;
use lamski::translate::{Algorithm, translate};
use lamski::{Budget, CombTerm, Exhausted, Term};

use crate::digest::digest;
use crate::{formulas, terms};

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

/// The line of Agda which states that `function`, of `operation` and `list`, is this digest.
fn statement(
    function: &str,
    operation: &str,
    list: &str,
    output: impl Fn(&Term) -> Term,
) -> String {
    let value = digest(&terms::named(list), output);
    format!("{operation}-on-{list} : {function} {operation} {list} ≡ {value}")
}

fn assert_stated(mut statements: Vec<String>) {
    statements.retain(|statement| !AGREEMENT.lines().any(|line| line == statement));
    assert!(
        statements.is_empty(),
        "Rust's output is not that of the proved functions. If a rule was meant to change, change \
         it in proofs/ too, put these lines in proofs/Tie/Agreement.agda, and run proofs/check:\n{}",
        statements.join("\n")
    );
}

fn assert_agrees(translator: Translator) {
    let budget = Budget::default();
    let mut statements: Vec<String> = Vec::new();
    for (algorithm, lists) in TIES {
        let output =
            |term: &Term| translator(term, algorithm, &budget).unwrap().to_term(&budget).unwrap();
        statements
            .extend(lists.iter().map(|list| statement("digest", algorithm.name(), list, output)));
    }
    assert_stated(statements);
}

#[test]
fn translate_agrees_with_the_proved_functions() {
    assert_agrees(translate);
}

#[test]
fn a_shared_translation_agrees_with_the_proved_functions() {
    assert_agrees(|term, algorithm, budget| {
        Compiler::new(algorithm).shared(true).compile(term, budget)
    });
}

#[test]
fn namefree_agrees_with_the_proved_functions() {
    let mut statements: Vec<String> = Vec::new();
    for (name, operation) in formulas::OPERATIONS {
        let output = |term: &Term| {
            let result = operation(&formulas::formula_of(0, term.root())).unwrap();
            result.to_term(&Budget::default()).unwrap()
        };
        statements.extend(
            ["small", "typable"].map(|list| statement("formula-digest", name, list, output)),
        );
    }
    assert_stated(statements);
}

#[test]
fn no_statement_is_hidden_from_agda_in_a_block_comment() {
    assert!(!AGREEMENT.contains("{-"));
}
