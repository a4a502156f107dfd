//! Indexed terms: the constructors, compilation, and agreement with the static layer.

use lamski::translate::Algorithm;
use lamski::typed::{
    Compiled, Fun, HCons, HList, HNil, Indexed, Scope, StaticTerm, TypedError, fun, hlist, term,
};
use lamski::{Budget, Builder, Combinator, Term};
use rand_core::{Rng, SeedableRng};
use rand_pcg::Pcg32;

use crate::{Endo, Numeral, type_keeping_algorithms};

#[test]
fn a_static_term_converts_and_compiles_to_the_same_combinators() {
    let budget = Budget::default();
    let sub = |a: i64, b: i64| a - b;
    let source = term!([n: i64, f: Endo<i64>] |x| sub (f x) (sub n 1));
    let indexed = source.to_indexed();
    let compile = |algorithm| indexed.compile(algorithm, &budget).unwrap();
    assert_eq!(compile(Algorithm::Ski).erase(), source.to_ski().erase());
    assert_eq!(compile(Algorithm::Bcks).erase(), source.to_bcks().erase());
    assert_eq!(compile(Algorithm::BcksEta).erase(), Compiled::from(source.to_bcks_eta()).erase());
    for algorithm in type_keeping_algorithms() {
        let value = compile(algorithm).eval_in(hlist![10, fun(|n: i64| n * n)], &budget).unwrap();
        assert_eq!(value.call(7), Ok(40), "{algorithm}");
    }
}

#[test]
fn an_algorithm_that_may_lose_the_type_is_refused() {
    let second = term!(|x: u8, y: bool| y).to_indexed();
    let error = second.compile(Algorithm::Tromp, &Budget::default()).unwrap_err();
    assert_eq!(error.to_string(), "`tromp` may lose the type, so it cannot compile a typed term");
}

#[test]
fn constants_with_one_name_keep_their_own_values() {
    let budget = Budget::default();
    let sub = Indexed::<HNil, _>::constant("c", |a: i64, b: i64| a - b);
    let difference = sub.app(Indexed::constant("c", 5)).app(Indexed::constant("c", 3));
    assert_eq!(difference.eval(&budget), Ok(2));
    assert_eq!(difference.compile(Algorithm::Turner, &budget).unwrap().eval(&budget), Ok(2));
}

#[test]
fn any_label_prints_as_a_variable_of_its_own() {
    let mut sum: Indexed<HNil, u8> = Indexed::constant("_S", 0);
    for label in ["", "S", "3", "let", "a b", "λ", ")\n", "c1"] {
        let add = Indexed::constant("add", |a: u8, b: u8| a + b);
        sum = add.app(sum).app(Indexed::constant(label, 0));
    }
    let text = sum.to_string();
    assert_eq!(text.parse::<Term>().unwrap(), sum.erase());
    assert!(text.ends_with("add _S _) c2) _3) _let) c3) c4) c5) c1"), "{text}");
}

#[test]
fn compiled_terms_are_applied_and_are_terms_again() {
    let budget = Budget::default();
    let compile = |text| Indexed::<HNil, Numeral<i64>>::parse(text, &budget).unwrap();
    let three = compile("3").compile(Algorithm::Kiselyov, &budget).unwrap();
    let double = Compiled::from(term!({ |n: i64| 2 * n }).to_ski());
    let eight = Indexed::from(three.app(double)).app(Indexed::constant("one", 1));
    assert_eq!(eight.eval(&budget), Ok(8));
}

#[test]
fn every_kind_of_combinator_evaluates() {
    let budget = Budget::default();
    let scope = Scope::new()
        .constant("pair", |a: String, b: String| format!("<{a},{b}>"))
        .constant("f", |a: String| format!("f{a}"))
        .constant("g", |a: String| format!("g{a}"))
        .constant("x", "x".to_owned())
        .constant("y", "y".to_owned());
    for (text, expected) in [
        ("W pair x", "<x,x>"),
        ("S' pair f g x", "<fx,gx>"),
        ("B' pair y g x", "<y,gx>"),
        ("C' pair f y x", "<fx,y>"),
        ("B* f g f x", "fgfx"),
        ("B2 f pair x y", "f<x,y>"),
        ("C2 (B2 pair pair) x x y", "<<x,y>,x>"),
        ("S2 (B2 pair pair) K x y", "<<x,y>,x>"),
    ] {
        let term = scope.parse::<String>(text, &budget).unwrap();
        assert_eq!(term.eval(&budget).unwrap(), expected, "{text}");
    }
    // X has no spelling in text. X (K (K (K x))) = K (K (K x)) K S K = x, with types.
    let mut build = Builder::new();
    let rosser = build.combinator(Combinator::X);
    let rosser = build.finish(rosser, &budget).unwrap();
    let applied = rosser.apply(&"K (K (K x))".parse().unwrap());
    assert_eq!(scope.check::<String>(&applied, &budget).unwrap().eval(&budget).unwrap(), "x");
}

#[test]
fn a_function_without_its_budget_is_a_plain_closure() -> Result<(), TypedError> {
    let budget = Budget::default().with_steps(10);
    let thousand = Indexed::<HNil, Numeral<i64>>::parse("1000", &budget)?.eval(&budget)?;
    assert_eq!(thousand.unlimited().call(|n: i64| n + 1)(0), 1000);
    Ok(())
}

/// A context in which [`random`] can build sums, with the value that each variable has.
trait Sums: Sized {
    /// A variable, or a weakened term; with its value.
    fn leaf(random: &mut Pcg32, values: &[i64], fuel: u32) -> (Indexed<Self, i64>, i64);
}

impl Sums for HNil {
    fn leaf(random: &mut Pcg32, _: &[i64], _: u32) -> (Indexed<HNil, i64>, i64) {
        let value = i64::from(random.next_u32());
        (Indexed::constant("n", value), value)
    }
}

impl<G: Sums> Sums for HCons<i64, G> {
    fn leaf(random: &mut Pcg32, values: &[i64], fuel: u32) -> (Indexed<Self, i64>, i64) {
        if random.next_u32().is_multiple_of(2) {
            return (Indexed::top(), values[0]);
        }
        // λx. M is applied at once, so that M can stand under a weakening and a binder in turn.
        let (arg, arg_value) = G::leaf(random, &values[1..], fuel);
        if fuel == 0 {
            return (arg.weaken(), arg_value);
        }
        let inner = [&[arg_value], &values[1..]].concat();
        let (body, value) = self::random::<Self>(random, &inner, fuel - 1);
        (body.lam().app(arg).weaken(), value)
    }
}

fn random<G: Sums>(random: &mut Pcg32, values: &[i64], fuel: u32) -> (Indexed<G, i64>, i64) {
    let mix = |a: i64, b: i64| a.wrapping_mul(31).wrapping_sub(b);
    let [(left, a), (right, b)] = [(); 2].map(|()| G::leaf(random, values, fuel));
    (Indexed::constant("mix", mix).app(left).app(right), mix(a, b))
}

#[test]
fn weakenings_and_binders_in_any_order_pick_the_right_variables() {
    let budget = Budget::default();
    for seed in 0..200 {
        let (term, expected) =
            random::<HList![i64, i64, i64]>(&mut Pcg32::seed_from_u64(seed), &[3, 5, 7], 2);
        assert_eq!(term.eval_in(hlist![3, 5, 7], &budget), Ok(expected), "{term}");
        let closed: Indexed<HNil, Fun<i64, Fun<i64, Endo<i64>>>> = term.lam().lam().lam();
        for algorithm in type_keeping_algorithms() {
            let value = closed.compile(algorithm, &budget).unwrap().eval(&budget).unwrap();
            assert_eq!(value.unlimited()(7)(5)(3), expected, "{algorithm} on {closed}");
        }
    }
}
