//! Every compiler keeps its promise: by its own check, by normal forms, and by evaluation.

use lamski::compile::{Compiler, Keeps};
use lamski::generate::{Family, Query};
use lamski::infer::principal_type;
use lamski::reduce::{Equality, Outcome, Steps, Strategy as Order, Verdict, equiv, normalize};
use lamski::search::Search;
use lamski::testing::{closed_terms, comb_terms, config, open_terms, terms_of_type, typed_terms};
use lamski::translate::{Algorithm, Basis, translate};
use lamski::typed::{Fun, HNil, Indexed};
use lamski::{Budget, Combinator, Term};
use proptest::prelude::*;
use proptest::sample::select;

use crate::common::term;

fn by_rules() -> Vec<Compiler> {
    let with_bases = |&algorithm: &Algorithm| {
        let plain = Compiler::new(algorithm);
        Basis::ALL.iter().map(move |&basis| plain.basis(basis)).chain([plain])
    };
    Algorithm::ALL.iter().flat_map(with_bases).collect()
}

fn searches() -> Vec<Compiler> {
    let search = |untyped: bool| Compiler::smallest(Search::new().effort(1).untyped(untyped));
    Basis::ALL
        .iter()
        .flat_map(|&basis| [false, true].map(|untyped| search(untyped).basis(basis)))
        .collect()
}

/// Holds a result to the promise without `Compiler::check`, then asks that too.
pub fn assert_promise(compiler: Compiler, source: &Term) {
    let budget = Budget::default().with_size(200_000).with_steps(200_000);
    let Ok(result) = compiler.compile(source, &budget) else {
        return assert_eq!(compiler.name(), "ski", "only `ski` is exponential: {source}");
    };
    let (written, promise) = (result.to_term(&budget).unwrap(), compiler.promise());
    let case = format!("{compiler:?} on {source}");

    let verdict = equiv(source, &written, promise.equality, &budget.clone().with_steps(5_000));
    assert!(!matches!(verdict, Verdict::Different(_)), "{case}: {verdict:?}");
    if let Ok(ty) = principal_type(source, &budget) {
        assert_eq!(
            equiv(source, &written, promise.equality, &Budget::default()),
            Verdict::Equal,
            "{case}"
        );
        match (promise.typing, principal_type(&written, &budget)) {
            (Keeps::Nothing, _) => {}
            (Keeps::Type, Ok(kept)) => assert!(ty.is_instance_of(&kept), "{case}"),
            (_, kept) => assert_eq!(kept, Ok(ty), "{case}"),
        }
    }
    if compiler.name() != "smallest" || verdict == Verdict::Equal {
        let checked = compiler.check(source, &result, &Budget::default());
        assert!(checked.is_ok(), "{case}: {checked:?}");
    }
}

fn closed_terms_up_to(size: u32) -> Vec<Term> {
    let all = Query::new(Family::Closed, size)
        .up_to()
        .list(&Budget::default())
        .unwrap()
        .collect::<Result<_, _>>();
    all.unwrap()
}

#[test]
fn every_algorithm_on_every_small_closed_term() {
    let terms = closed_terms_up_to(5);
    assert_eq!(terms.len(), 1 + 3 + 14 + 82 + 579);
    for &algorithm in Algorithm::ALL {
        terms.iter().for_each(|source| assert_promise(Compiler::new(algorithm), source));
    }
}

#[test]
fn every_basis_on_every_smaller_closed_term() {
    let terms = closed_terms_up_to(3);
    for compiler in by_rules().into_iter().chain(searches()) {
        terms.iter().for_each(|source| assert_promise(compiler, source));
    }
}

#[test]
fn variables_far_apart() {
    // Strides that cross the blocks in which sets of variables are kept.
    let binders: String = (0..300).map(|n| format!("x{n} ")).collect();
    let uses = |from: usize, step: usize| {
        (from..300).step_by(step).map(|n| format!("x{n} ")).collect::<String>()
    };
    let source = term(&format!(
        "λ{binders}. {} ({}) ({} ({}))",
        uses(3, 67),
        uses(0, 64),
        uses(120, 5),
        uses(63, 65)
    ));
    for algorithm in [Algorithm::Kiselyov, Algorithm::Bulk] {
        assert_promise(Compiler::new(algorithm), &source);
    }
}

#[test]
fn by_value_the_z_combinator_ends_only_under_the_safe_algorithms() {
    let z = r"(\f. (\x. f (\v. x x v)) (\x. f (\v. x x v)))";
    // Counts a Scott numeral down to zero.
    let countdown =
        term(&format!(r"{z} (\r n. n (\u. done) (\p u. r p) I) (\z s. s (\z s. s (\z s. z)))"));
    let budget = Budget::default().with_steps(20_000).with_size(100_000);
    for algorithm in [Algorithm::Ski, Algorithm::SkiValue, Algorithm::SkiK, Algorithm::SkiEta] {
        let code = translate(&countdown, algorithm, &budget).unwrap().to_term(&budget).unwrap();
        let outcome = Steps::new(&code, Order::ByValue, Equality::Beta, &budget).finish();
        assert_eq!(
            outcome == Outcome::Normal(term("done")),
            algorithm.is_safe_by_value(),
            "{algorithm}"
        );
    }
}

fn with_combinators() -> impl Strategy<Value = Term> {
    use Combinator::*;
    let bulk = |width: u32| lamski::term::Width::new(width).unwrap();
    let all =
        [S, K, I, B, C, W, SPrime, BPrime, CPrime, BStar, X, Sn(bulk(2)), Bn(bulk(3)), Cn(bulk(2))];
    (comb_terms(&all, 9), comb_terms(&all, 5)).prop_map(|(left, right)| {
        let [left, right] = [left, right].map(|part| part.to_string());
        term(&format!(r"\x y. {left} (y free) ({right} x) y"))
    })
}

proptest! {
    #![proptest_config(config(400))]

    #[test]
    fn large_and_open_terms(
        compiler in select(by_rules()),
        source in prop_oneof![closed_terms(120), open_terms(80, 3), typed_terms(80), with_combinators()],
    ) {
        assert_promise(compiler, &source);
    }
}

proptest! {
    #![proptest_config(config(100))]

    #[test]
    fn the_search(
        compiler in select(searches()),
        source in prop_oneof![closed_terms(25), open_terms(20, 2), typed_terms(30), with_combinators()],
    ) {
        assert_promise(compiler, &source);
    }

    #[test]
    fn sharing_changes_no_result(source in open_terms(20, 2), algorithm in select(Algorithm::ALL)) {
        let budget = Budget::default();
        prop_assert_eq!(lamski::compile::Compiler::new(algorithm).shared(true).compile(&source, &budget), translate(&source, algorithm, &budget));
    }

    #[test]
    fn results_compute_what_the_typed_core_does(
        compiler in select([by_rules(), searches()].concat()),
        source in terms_of_type(&"(a -> a) -> a -> a".parse().unwrap(), 24),
    ) {
        let budget = Budget::default();
        let typed = Indexed::<HNil, Fun<Fun<u64, u64>, Fun<u64, u64>>>::check(&source, &budget).unwrap();
        let expected: u64 = typed.eval(&budget).unwrap().call(|n: u64| n + 1).unwrap().call(0).unwrap();
        let result = compiler.compile(&source, &budget).unwrap().to_term(&budget).unwrap();
        let applied = normalize(&result.apply(&term("f")).apply(&term("x")), Equality::Beta, &budget);
        prop_assert_eq!(applied.into_result().unwrap().node_count() as u64, 2 * expected + 1);
    }
}
