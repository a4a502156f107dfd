//! The lists of terms on which the two sides are compared.

use std::collections::HashSet;

use lamski::infer::principal_type;
use lamski::syntax::{Format, Reader};
use lamski::term::{Layer, Part};
use lamski::{Budget, Builder, Term};

const SAMPLES: &str = include_str!("../../proofs/Tie/Samples.agda");

/// The list that has this name in `proofs/Tie`.
pub fn named(name: &str) -> Vec<Term> {
    match name {
        "small" => small(),
        "deep" => samples(name).iter().map(stretch).collect(),
        _ => samples(name),
    }
}

/// Every closed term up to size 6, in the order of `proofs/Tie/Small.agda`.
fn small() -> Vec<Term> {
    let mut build = Builder::new();
    let roots: Vec<Part> = (0..=6).flat_map(|size| each(&mut build, size, 0)).collect();
    roots.into_iter().map(|root| build.finish(root, &Budget::default()).unwrap()).collect()
}

fn each(build: &mut Builder, size: u32, scope: u32) -> Vec<Part> {
    let Some(below) = size.checked_sub(1) else {
        return (0..scope).map(|index| build.var(index)).collect();
    };
    let mut found: Vec<Part> =
        each(build, below, scope + 1).into_iter().map(|body| build.lam(body)).collect();
    for left in 0..=below {
        let args = each(build, below - left, scope);
        for fun in each(build, left, scope) {
            found.extend(args.iter().map(|&arg| build.app(fun, arg)));
        }
    }
    found
}

fn samples(name: &str) -> Vec<Term> {
    let (_, rest) = SAMPLES
        .split_once(&format!("\n{name} = "))
        .unwrap_or_else(|| panic!("proofs/Tie/Samples.agda has no list named {name}"));
    let texts = rest.lines().skip(1).map_while(|line| line.split('"').nth(1));
    let read = |text: &str| Reader::new(Format::DeBruijn).read(text.as_bytes(), &Budget::default());
    texts.map(|text| read(text).unwrap().term().clone()).collect()
}

/// Each binder becomes 16, of which only the innermost can be used.
fn stretch(term: &Term) -> Term {
    let mut build = Builder::new();
    let root = term.fold(|layer| match layer {
        Layer::Var(index) => build.var(16 * index),
        Layer::Lam(body) => (0..16).fold(body, |body, _| build.lam(body)),
        Layer::App(fun, arg) => build.app(fun, arg),
        Layer::Free(_) | Layer::Combinator(_) => panic!("{term} is not a pure closed term"),
    });
    build.finish(root, &Budget::default()).unwrap()
}

/// Abstractions plus applications.
fn size(term: &Term) -> u32 {
    term.fold(|layer| match layer {
        Layer::Lam(body) => 1 + body,
        Layer::App(fun, arg) => 1 + fun + arg,
        _ => 0,
    })
}

/// Asserts that the terms are closed and distinct, and counts the typable ones.
fn count_typable(terms: &[Term]) -> usize {
    assert!(terms.iter().all(Term::is_closed));
    assert_eq!(terms.iter().collect::<HashSet<&Term>>().len(), terms.len());
    terms.iter().filter(|term| principal_type(term, &Budget::default()).is_ok()).count()
}

#[test]
fn the_small_terms_are_all_there_are() {
    let terms = small();
    assert!(terms.iter().all(|term| size(term) <= 6));
    // A220894 and A220471 in the OEIS.
    assert_eq!(terms.len(), 1 + 3 + 14 + 82 + 579 + 4741);
    assert_eq!(count_typable(&terms), 1 + 2 + 9 + 40 + 238 + 1564);
}

#[test]
fn the_samples_are_as_the_docs_describe_them() {
    for (name, count, typable) in [("typable", 300, 300), ("wide", 200, 166), ("deep", 12, 7)] {
        let terms = named(name);
        assert!(terms.iter().all(|term| size(term) > 6), "{name}");
        assert_eq!((terms.len(), count_typable(&terms)), (count, typable), "{name}");
    }
}
