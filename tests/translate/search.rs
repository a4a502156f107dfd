//! The search for a smallest term.

use lamski::compile::Compiler;
use lamski::reduce::{Equality, Verdict, equiv};
use lamski::search::Search;
use lamski::translate::{Algorithm, Basis};
use lamski::{Budget, CombTerm, Term};

use crate::common::term;
use crate::corpus::{Row, rows};

fn smallest(source: &Term, basis: Basis, effort: u32) -> CombTerm {
    Search::new().untyped(true).effort(effort).smallest(source, basis, &Budget::default()).unwrap()
}

#[test]
fn even_a_short_search_beats_the_fixed_algorithms_and_is_never_worse() {
    for (basis, best_fixed) in [(Basis::Sk, 2078), (Basis::Skibc, 879), (Basis::Turner, 666)] {
        let mut total = 0;
        for Row { name, term, .. } in rows() {
            let found = smallest(&term, basis, 2);
            for &algorithm in Algorithm::ALL {
                let fixed = Compiler::new(algorithm)
                    .basis(basis)
                    .shared(true)
                    .compile(&term, &Budget::default());
                assert!(
                    found.size() <= fixed.unwrap().size(),
                    "{name} in {basis}, against {algorithm}"
                );
            }
            // Without a normal form, the two are compared as far as the steps go.
            let budget = Budget::default().with_steps(20_000);
            let verdict =
                equiv(&term, &found.to_term(&budget).unwrap(), Equality::BetaEta, &budget);
            assert!(!matches!(verdict, Verdict::Different(_)), "{name} in {basis}");
            total += found.size();
        }
        assert!(total * 100 <= best_fixed * 90, "{basis}: {total}");
    }
}

#[test]
fn a_recursive_function_still_computes() {
    let factorial = rows().into_iter().find(|row| row.name == "fact_y").unwrap().term;
    for &basis in Basis::ALL {
        let budget = Budget::default();
        let code = smallest(&factorial, basis, 3).to_term(&budget).unwrap();
        assert_eq!(
            equiv(&code.apply(&term("3")), &term("6"), Equality::BetaEta, &budget),
            Verdict::Equal,
            "{basis}"
        );
    }
}

#[test]
fn the_result_does_not_depend_on_earlier_searches() {
    let predecessor = term(r"\n f x. n (\g h. h (g f)) (\u. x) (\u. u)");
    let first = smallest(&predecessor, Basis::Skibc, 3);
    smallest(&term("9"), Basis::Skibc, 3);
    assert_eq!(smallest(&predecessor, Basis::Skibc, 3), first);
}

#[test]
fn a_huge_term_is_searched_in_bounded_work() {
    for binders in [9_000, 100_000] {
        let constant = term(&format!("{}K", r"\x.".repeat(binders)));
        assert!(smallest(&constant, Basis::Skibc, 10).size() <= binders as u64 + 1);
    }
}

#[test]
fn the_steps_bound_any_effort() {
    let (source, budget) = (term("9"), Budget::default().with_steps(10_000));
    let found = Search::new().effort(u32::MAX).smallest(&source, Basis::Skibc, &budget).unwrap();
    assert!(found.size() <= smallest(&source, Basis::Skibc, 0).size());
}

#[test]
fn the_type_is_given_up_only_on_request() {
    let zero = term(r"\x y. y");
    assert_eq!(smallest(&zero, Basis::Sk, 1).to_string(), "S K");
    assert_eq!(
        Search::new().effort(1).smallest(&zero, Basis::Sk, &Budget::default()).unwrap().size(),
        4
    );
}
