//! The untyped translators give exactly the static core's output.

mod source;

use std::collections::HashSet;

use lamski::translate::{Algorithm, translate};
use lamski::typed::{Fun as F, StaticTerm, term};
use lamski::{Budget, CombTerm, Term};

type N = u8;

/// A static term and its translations, erased.
struct Row {
    term: Term,
    outputs: [CombTerm; 3],
}

impl Row {
    fn of(term: impl StaticTerm) -> Row {
        let outputs = [term.to_ski().erase(), term.to_bcks().erase(), term.to_bcks_eta().erase()];
        Row { term: term.erase(), outputs }
    }

    fn assert_agreement(&self) {
        let algorithms = [Algorithm::Ski, Algorithm::Bcks, Algorithm::BcksEta];
        for (algorithm, expected) in algorithms.into_iter().zip(&self.outputs) {
            let untyped = translate(&self.term, algorithm, &Budget::default()).unwrap();
            assert_eq!(&untyped, expected, "{algorithm} on {}", self.term);
        }
    }

    /// Abstractions plus applications.
    fn size(&self) -> usize {
        self.term.fold(|layer| match layer {
            lamski::term::Layer::Lam(body) => 1 + body,
            lamski::term::Layer::App(fun, arg) => 1 + fun + arg,
            _ => 0,
        })
    }
}

/// A function for each term, because rustc checks many small bodies faster than one large one.
macro_rules! rows {
    ($($term:tt)*) => {
        [$({ fn row() -> Row { Row::of(term!($term)) } row as fn() -> Row }),*]
            .iter()
            .map(|row| row())
            .collect::<Vec<Row>>()
    };
}

fn rows() -> Vec<Row> {
    include!("terms.in")
}

#[test]
fn on_all_290_closed_typable_terms_up_to_size_5() {
    let small: Vec<Row> = rows().into_iter().filter(|row| row.size() <= 5).collect();
    // OEIS A220471. rustc has shown that each is closed and typable, so distinct ones are all.
    let count = |size| {
        let of_size = small.iter().filter(|row| row.size() == size);
        of_size.map(|row| &row.term).collect::<HashSet<_>>().len()
    };
    assert_eq!([1, 2, 3, 4, 5].map(count), [1, 2, 9, 40, 238]);
    small.iter().for_each(Row::assert_agreement);
}

#[test]
fn on_random_terms_of_size_6_to_30() {
    let grown: Vec<Row> = rows().into_iter().filter(|row| row.size() > 5).collect();
    assert!(grown.iter().map(Row::size).eq(6..6 + source::GROWN));
    grown.iter().for_each(Row::assert_agreement);
}

#[test]
fn on_open_terms_with_constants_and_reused_terms() {
    let add = |a: N, b: N| a + b;
    let twice = term!(|f, x: N| f (f x));
    Row::of(term!([n, f: F<N, N>] |x| twice (add n) (f (add x 1)))).assert_agreement();
    Row::of(term!([unused: N, n: N] |f: F<N, N>, _: N| twice (|y| f y) n)).assert_agreement();
}

/// There is no `recursion_limit` attribute in this crate, so these also show that none is needed.
#[test]
fn on_terms_of_100_nodes_under_6_binders() {
    for row in include!("hundred.in") {
        assert!(row.term.node_count() >= 100);
        row.assert_agreement();
    }
}

/// `REWRITE=1 cargo test --test typed` writes the file anew.
#[test]
fn the_terms_are_those_that_the_generator_writes() {
    if std::env::var_os("REWRITE").is_some() {
        let path = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/typed/agreement/terms.in");
        std::fs::write(path, source::text()).unwrap();
    }
    assert!(source::text().lines().eq(include_str!("terms.in").lines()), "terms.in is out of date");
}
