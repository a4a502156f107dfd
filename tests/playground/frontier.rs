//! The frontier, against its definition.

use lamski::Combinator::{B, I, K, S, W, X};
use lamski::Term;
use lamski::explore::{ExploreError, Frontier, graft};
use lamski::generate::Family;
use lamski::infer::principal_type;
use lamski::reduce::normalize_weakly;
use lamski::term::Layer;
use lamski::testing::{comb_terms, config};
use proptest::prelude::*;

use crate::common::term;
use crate::support::{budget, sample};

/// A subterm, its parts, and its failing applications: by typing every subterm.
type Cut = (Term, Vec<Term>, Vec<Term>);

fn by_definition(whole: &Term) -> Cut {
    whole.fold(|layer: Layer<'_, Cut>| {
        let leaf = match layer {
            Layer::Combinator(combinator) => Term::from(combinator),
            Layer::Free(name) => term(name),
            Layer::App(fun, arg) => {
                let both = fun.0.apply(&arg.0);
                if principal_type(&both, &budget()).is_ok() {
                    return (both.clone(), vec![both], vec![]);
                }
                let below = [fun.2, arg.2].concat();
                let failures = if below.is_empty() { vec![both.clone()] } else { below };
                return (both, [fun.1, arg.1].concat(), failures);
            }
            _ => panic!("not a combinator term"),
        };
        (leaf.clone(), vec![leaf], vec![])
    })
}

fn check(whole: &Term) {
    let (frontier, (_, parts, failures)) =
        (Frontier::of(whole, &budget()).unwrap(), by_definition(whole));
    assert_eq!(frontier.parts().map(|part| part.to_term()).collect::<Vec<_>>(), parts);
    assert_eq!(frontier.failures().map(|at| at.to_term()).collect::<Vec<_>>(), failures);
    assert_eq!(frontier.trunk_size() + 1, parts.len());
    assert_eq!(graft(&frontier.trunk(), &parts, &budget()).as_ref(), Ok(whole));

    let normal =
        |part: &Term| normalize_weakly(&part.to_comb().unwrap(), &budget()).into_result().unwrap();
    let normal: Vec<Term> = parts.iter().map(normal).collect();
    let simplified = frontier.simplify(&budget()).unwrap();
    assert_eq!(Ok(simplified), graft(&frontier.trunk(), &normal, &budget()));
}

#[test]
fn the_frontier_is_the_largest_typable_subterms() {
    // The second basis is mostly typable, so its parts are large.
    for basis in [&[S, K, I, W, X][..], &[K, K, K, B, B, I, I, S]] {
        proptest!(config(100), |(term in comb_terms(basis, 201))| check(&term.to_term(&budget())?));
    }
    (0..5).for_each(|seed| check(&sample(Family::X, 300, seed)));
}

#[test]
fn each_part_has_its_own_types_for_free_variables() {
    let whole = term("f x (x f)");
    check(&whole);
    let frontier = Frontier::of(&whole, &budget()).unwrap();
    assert_eq!(frontier.parts().map(|part| part.position()).collect::<Vec<_>>(), [1, 4]);
}

#[test]
fn lambdas_and_wrong_numbers_of_parts_are_refused() {
    assert_eq!(Frontier::of(&term(r"S (\x. x)"), &budget()).err(), Some(ExploreError::HasLambda));
    assert_eq!(graft(&term(r"\x. x"), &[term("S")], &budget()), Err(ExploreError::HasLambda));
    assert_eq!(
        graft(&term("_ _"), &[term("S")], &budget()),
        Err(ExploreError::WrongNumberOfParts(2))
    );
}
