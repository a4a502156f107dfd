//! The examples and theorems of de Bruijn's paper, by their numbers there.

use lamski::Budget;
use lamski::namefree::{Formula, Mapping, Number};
use proptest::prelude::*;

use crate::common::{on_small_stack, term};
use crate::support::{check, lambda_terms};

const CASES: u32 = 400;

fn number(n: u64) -> Number {
    Number::new(n).unwrap()
}

fn var(n: u64) -> Formula {
    Formula::var(number(n))
}

fn mapping(values: &[u64], tail: u64) -> Mapping {
    Mapping::new(&values.iter().copied().map(number).collect::<Vec<Number>>(), number(tail))
}

fn constant(name: &str, arguments: &[Formula]) -> Formula {
    Formula::constant(name, arguments).unwrap()
}

fn rf(z: &Formula) -> Formula {
    z.reduced(&Budget::default()).unwrap()
}

fn subst(omega: impl Fn(Number) -> Formula, z: &Formula) -> Formula {
    z.substitute(omega, &Budget::default()).unwrap()
}

fn eagerly(omega: impl Fn(Number) -> Formula, z: &Formula) -> Formula {
    z.substitute_eagerly(omega, &Budget::default()).unwrap()
}

fn same(x: &Formula, y: &Formula) -> bool {
    x.same_reduced(y, &Budget::default()).unwrap()
}

fn mappings() -> impl Strategy<Value = Mapping> + Clone {
    (prop::collection::vec(1..6_u64, 0..4), 1..6_u64)
        .prop_map(|(values, tail)| mapping(&values, tail))
}

/// Elements of Z, or without mappings of Z₀. A string of formulas is the arguments of a constant.
fn formulas(with_mappings: bool) -> impl Strategy<Value = Formula> {
    let leaves = prop_oneof![4 => (1..5_u64).prop_map(var), 1 => Just(constant("c", &[]))];
    leaves.prop_recursive(5, 20, 2, move |z| {
        prop_oneof![
            z.clone().prop_map(|z| z.lam()),
            prop::collection::vec(z.clone(), 1..4).prop_map(|string| constant("f", &string)),
            (z, mappings()).prop_map(move |(z, θ)| if with_mappings { z.mapped(&θ) } else { z }),
        ]
    })
}

/// The first values of an Ω. From there on it is `n ↦ n`.
fn tables(with_mappings: bool) -> impl Strategy<Value = Vec<Formula>> {
    prop::collection::vec(formulas(with_mappings), 0..4)
}

fn omega(table: &[Formula]) -> impl Fn(Number) -> Formula + Copy {
    |n| table.get(n.get() as usize - 1).cloned().unwrap_or(Formula::var(n))
}

#[test]
fn formula_3_3_has_the_reduced_form_3_4() {
    let (ω, θ) = (mapping(&[1, 2], 5), mapping(&[1, 2, 3, 1], 5));
    let (τ, ψ) = (Mapping::shift(0), Mapping::shift(1));
    let left = constant("f", &[var(3).mapped(&ω), var(5)]).lam().mapped(&θ);
    let right = constant("f", &[var(2), var(1).mapped(&τ)]).lam().mapped(&ψ);
    let z = constant("g", &[left, right]);
    assert_eq!(z.to_string(), "g(⟨1,2,3,1,5…⟩λf(⟨1,2,5…⟩3,5),⟨2…⟩λf(2,⟨1…⟩1))");
    assert_eq!(rf(&z).to_string(), "g(λf(2,2),λf(3,1))");
}

#[test]
fn substitution_follows_section_6_to_the_letter() {
    let z = constant("f", &[var(1), var(2), var(3), var(1).mapped(&Mapping::shift(2))]).lam().lam();
    let substituted = subst(omega(&[constant("c", &[var(1)])]), &z);
    assert_eq!(substituted.to_string(), "λλf(1,⟨2…⟩1,⟨2…⟩⟨2…⟩c(1),⟨2…⟩⟨2…⟩c(1))");
}

#[test]
fn mappings_compose_and_lift_by_their_definitions() {
    check(CASES, (mappings(), mappings()), |(θ, η)| {
        let values = |θ: &Mapping| (1..16).map(|n| θ.at(number(n)).get()).collect::<Vec<u64>>();
        for n in (1..16).map(number) {
            assert_eq!(θ.after(&η).at(n), θ.at(η.at(n)));
            assert_eq!(θ.lifted().at(n.saturating_add(1)), θ.at(n).saturating_add(1));
        }
        assert_eq!(θ.lifted().at(Number::MIN), Number::MIN);
        assert_eq!(θ.after(&η).lifted(), θ.lifted().after(&η.lifted()));
        assert_eq!(θ == η, values(&θ) == values(&η));
        let distinct: std::collections::HashSet<u64> = values(&θ).into_iter().collect();
        assert_eq!(θ.is_injective(), distinct.len() == 15);
    });
}

#[test]
fn theorem_8_1() {
    check(CASES, formulas(true), |z| {
        assert!(rf(&z).is_reduced());
        assert_eq!(rf(&rf(&z)), rf(&z));
    });
}

#[test]
fn theorem_8_2() {
    check(CASES, formulas(false), |z| assert_eq!(rf(&z), z));
}

#[test]
fn theorem_8_3() {
    check(CASES, (mappings(), formulas(true)), |(θ, z)| {
        assert_eq!(rf(&z.mapped(&θ)), rf(&rf(&z).mapped(&θ)));
    });
}

#[test]
fn theorem_8_4() {
    check(CASES, formulas(true), |z| assert_eq!(rf(&z.mapped(&Mapping::shift(0))), rf(&z)));
}

#[test]
fn theorem_9_1() {
    check(CASES, (tables(true), mappings(), formulas(true)), |(table, θ, z)| {
        let ω = omega(&table);
        assert_eq!(rf(&subst(ω, &rf(&z.mapped(&θ)))), rf(&subst(|n| ω(θ.at(n)), &rf(&z))));
    });
}

#[test]
fn theorem_9_2() {
    check(CASES, (tables(true), formulas(true)), |(table, z)| {
        let ω = omega(&table);
        assert_eq!(rf(&subst(ω, &z)), rf(&subst(|n| rf(&ω(n)), &rf(&z))));
    });
}

#[test]
fn theorem_9_3() {
    check(CASES, (mappings(), formulas(true)), |(θ, z)| {
        assert_eq!(rf(&subst(|n| Formula::var(θ.at(n)), &z)), rf(&z.mapped(&θ)));
    });
}

#[test]
fn theorem_9_4() {
    check(CASES, (tables(true), mappings(), formulas(true)), |(table, θ, z)| {
        let ω = omega(&table);
        assert_eq!(rf(&subst(|n| ω(n).mapped(&θ), &z)), rf(&subst(ω, &z).mapped(&θ)));
    });
}

#[test]
fn theorem_9_5() {
    check(CASES, (tables(true), tables(true), formulas(true)), |(outer, inner, z)| {
        let (ω, σ) = (omega(&outer), omega(&inner));
        assert_eq!(rf(&subst(ω, &subst(σ, &z))), rf(&subst(|n| subst(ω, &σ(n)), &z)));
    });
}

#[test]
fn theorem_10_1() {
    check(CASES, (mappings(), formulas(false)), |(θ, z)| {
        assert_eq!(rf(&z.mapped(&θ)), eagerly(|n| Formula::var(θ.at(n)), &z));
    });
}

#[test]
fn theorem_10_2() {
    check(CASES, (tables(false), formulas(false)), |(table, z)| {
        assert_eq!(eagerly(omega(&table), &z), rf(&subst(omega(&table), &z)));
    });
}

#[test]
fn section_11_decides_the_equality_of_reduced_forms() {
    check(CASES, (formulas(true), mappings(), mappings(), mappings()), |(z, θ, η, ψ)| {
        assert!(same(&z, &rf(&z)));
        let [x, y] = [η, ψ].map(|inner| rf(&z.mapped(&inner)).mapped(&θ));
        assert_eq!(same(&x, &y), rf(&x) == rf(&y));
    });
    check(CASES, (formulas(true), formulas(true)), |(x, y)| {
        assert_eq!(same(&x, &y), rf(&x) == rf(&y));
    });
}

#[test]
fn a_common_mapping_that_is_not_injective_is_kept() {
    let θ = mapping(&[1], 1);
    assert!(same(&var(1).mapped(&θ), &var(2).mapped(&θ)));
    assert!(!same(&var(1), &var(2)));
}

#[test]
fn terms_become_formulas_and_come_back() {
    assert_eq!(Formula::from(&term(r"\x y. x (a S)")).to_string(), "λλA(2,A(a,S))");
    let pair = constant("f", &[var(1), constant("c", &[])]).lam();
    assert_eq!(pair.to_term(&Budget::default()), Ok(term(r"\x. f x c")));
    assert_eq!(Formula::constant("S", &[]), None);
    check(CASES, lambda_terms(), |source| {
        assert_eq!(Formula::from(&source).to_term(&Budget::default()), Ok(source));
    });
}

#[test]
fn deep_formulas_need_no_stack() {
    on_small_stack(|| {
        let z = Formula::from(&term("50000")).mapped(&Mapping::shift(3));
        assert!(same(&z, &subst(Formula::var, &z)) && rf(&z) == eagerly(Formula::var, &z));
        assert!(z.clone().to_string().ends_with("))"));
    });
}
