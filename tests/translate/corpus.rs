//! The standard terms and their published sizes.

use lamski::compile::Compiler;
use lamski::translate::{Algorithm, translate};
use lamski::{Budget, Term};

use crate::common::term;

pub struct Row {
    pub name: &'static str,
    pub term: Term,
    sizes: Vec<(Algorithm, u64)>,
}

pub fn rows() -> Vec<Row> {
    let mut lines = include_str!("../data/corpus.tsv").lines().map(|line| line.split('\t'));
    let columns: Vec<Algorithm> =
        lines.next().unwrap().skip(2).map(|name| Algorithm::from_name(name).unwrap()).collect();
    let row = |mut cells: std::str::Split<'static, char>| Row {
        name: cells.next().unwrap(),
        term: term(cells.next().unwrap()),
        sizes: columns.iter().copied().zip(cells.map(|size| size.parse().unwrap())).collect(),
    };
    lines.map(row).collect()
}

#[test]
fn sizes_equal_the_reference_and_bulk_does_no_worse() {
    let rows = rows();
    assert_eq!(rows.len(), 39);
    for Row { name, term, sizes } in rows {
        for (algorithm, reference) in sizes {
            let size = translate(&term, algorithm, &Budget::default()).unwrap().size();
            let is_better = algorithm == Algorithm::Bulk && size < reference;
            assert!(
                size == reference || is_better,
                "{name} by {algorithm}: {size}, not {reference}"
            );
        }
    }
}

#[test]
fn the_check_decides_every_term_though_many_have_no_normal_form() {
    // So few steps that no verdict can come from normalising the terms.
    let budget = Budget::default().with_steps(100);
    for Row { name, term, .. } in rows() {
        for &algorithm in Algorithm::ALL {
            let compiler = Compiler::new(algorithm).shared(algorithm == Algorithm::Ski);
            let result = compiler.compile(&term, &budget).unwrap();
            compiler
                .check(&term, &result, &budget)
                .unwrap_or_else(|error| panic!("{name} by {algorithm}: {error}"));
        }
    }
}
