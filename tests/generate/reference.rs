//! The sequences and examples of Tarau's paper, as recomputed in `tests/data/tarau.json`.

use std::collections::HashSet;

use lamski::generate::Family::*;
use lamski::generate::{BigUint, Fit, Measure, Query, siblings, tree_type};
use lamski::syntax::{Format, Reader};
use lamski::{Budget, Term, Type};
use serde_json::Value;

use crate::support::{count, list, ty};

pub fn section(name: &str) -> Vec<Value> {
    let all: Value = serde_json::from_str(include_str!("../data/tarau.json")).unwrap();
    all[name].as_array().unwrap().clone()
}

/// Each size of a sequence, with its value.
pub fn values(sequence: &Value) -> Vec<(u32, BigUint)> {
    let first = sequence["first_size"].as_u64().unwrap() as u32;
    let small = sequence["values"].as_array().unwrap().iter();
    let large = sequence["large_values"].as_object().into_iter().flatten();
    (first..)
        .zip(small.map(|value| value.as_u64().unwrap().into()))
        .chain(
            large.map(|(n, value)| (n.parse().unwrap(), value.as_str().unwrap().parse().unwrap())),
        )
        .collect()
}

/// The query behind a sequence at size `n`, and the largest size that is quick to test.
fn query_of(sequence: &Value, n: u32) -> Option<(Query, u32)> {
    const ALL: u32 = u32::MAX;
    let of = |family| Query::new(family, n);
    let name = sequence["name"].as_str().unwrap();
    let requested = || ty(sequence["type"].as_str().unwrap());
    Some(match name {
        "closed_terms" => (of(Closed), ALL),
        "closed_terms_var1" => (of(Closed).measure(Measure::Nodes), ALL),
        "closed_terms_natural" => (of(Closed).measure(Measure::Natural), ALL),
        "closed_terms_blc" => (of(Closed).measure(Measure::Blc), ALL),
        "closed_normal_forms" => (of(Normal), ALL),
        "closed_linear" => (of(Linear), ALL),
        "closed_affine" => (of(Affine), ALL),
        "closed_affine_var1" => (of(Affine).measure(Measure::Nodes), ALL),
        "closed_affine_natural" => (of(Affine).measure(Measure::Natural), ALL),
        "closed_unary_height_le_1" => (of(Closed).height(1), ALL),
        "closed_unary_height_le_2" => (of(Closed).height(2), ALL),
        "closed_unary_height_le_3" => (of(Closed).height(3), ALL),
        "closed_typable" => (of(Typed), 10),
        "closed_typable_normal_forms" => (of(TypedNormal), 10),
        "closed_typable_natural" => (of(Typed).measure(Measure::Natural), 15),
        "closed_typable_normal_forms_natural" => (of(TypedNormal).measure(Measure::Natural), 17),
        "typable_one_free" => (of(Typed).free(1), 9),
        "sk_terms" => (of(Sk), ALL),
        "sk_typable" => (of(TypedSk), ALL),
        "x_typable" => (of(TypedX), ALL),
        "binary_trees" => (of(Tree), ALL),
        "binary_trees_by_depth" => (Query::new(Tree, (1 << n) - 1).up_to().height(n), ALL),
        "motzkin_trees" => (of(Motzkin).measure(Measure::Nodes), ALL),
        "schroeder_trees" => (of(Motzkin), ALL),
        "inhabits[(x -> x) -> x]" | "ground_type_is[(x -> x) -> x]" => {
            (of(Typed).of_type(&requested()), ALL)
        }
        _ if name.starts_with("inhabits[") => (of(Typed).of_type(&requested()), 8),
        _ if name.starts_with("ground_type_is[") => (of(Typed).of_ground_type(&requested()), 8),
        _ => return None,
    })
}

#[test]
fn every_sequence_of_a_family_is_counted_and_listed() {
    let mut others = Vec::new();
    for sequence in section("sequences") {
        let name = sequence["name"].as_str().unwrap();
        if query_of(&sequence, 0).is_none() {
            others.push(name.to_owned());
            continue;
        }
        for (size, expected) in values(&sequence) {
            let (query, largest) = query_of(&sequence, size).unwrap();
            if size <= largest {
                assert_eq!(count(&query), expected, "{name} at {size}");
            }
            if size <= largest && expected < BigUint::from(5000u32) {
                assert_eq!(BigUint::from(list(&query).len()), expected, "list of {name} at {size}");
            }
        }
    }
    // What is left is not a count of a family.
    others.retain(|name| !name.contains("by_type_size") && !name.starts_with("x_self_typed"));
    assert_eq!(others, ["distinct_ground_types", "sk_trunk_total", "x_iterated_type_steps_total"]);
}

pub fn read(text: &str) -> Term {
    let format = if text.contains('λ') { Format::DeBruijn } else { Format::Text };
    Reader::new(format).read(text, &Budget::default()).unwrap().into_term()
}

/// The terms of an example's output.
pub fn expected_terms(example: &Value) -> HashSet<Term> {
    let output = example["output"].as_array().unwrap().iter();
    output.map(|item| read(item.as_str().or(item["term"].as_str()).unwrap())).collect()
}

#[test]
fn the_examples_list_the_same_terms() {
    let mut tested = 0;
    for example in section("examples") {
        let input = &example["input"];
        let number = |value: &Value| value.as_u64().unwrap() as u32;
        let sized = |family| Query::new(family, number(input));
        let typed = |key: &str| Query::new(Typed, number(&input[key]));
        let requested = || ty(input["type"].as_str().unwrap());
        let query = match example["operation"].as_str().unwrap() {
            "closed_terms_up_to_size" => sized(Closed).up_to(),
            "closed_terms_of_size" => sized(Closed),
            "closed_normal_forms_of_size" => sized(Normal),
            "closed_linear_terms_of_size" => sized(Linear),
            "closed_affine_terms_of_size" => sized(Affine),
            "closed_terms_of_blc_length" => sized(Closed).measure(Measure::Blc),
            "closed_typable_terms_of_size" | "closed_typable_terms_with_ground_types" => {
                sized(Typed)
            }
            "sk_terms_up_to_size" => sized(Sk).up_to(),
            "sk_typable_with_ground_types" => sized(TypedSk),
            "closed_terms_with_bounded_unary_height" => {
                Query::new(Closed, number(&input["max_size"]))
                    .up_to()
                    .height(number(&input["max_height"]))
            }
            "closed_terms_with_ground_type" => typed("size").of_ground_type(&requested()),
            "closed_inhabitants_of_size" => typed("size").of_type(&requested()),
            "closed_inhabitants_up_to_size" => typed("max_size").up_to().of_type(&requested()),
            _ => continue,
        };
        let listed: HashSet<Term> = list(&query).into_iter().collect();
        assert_eq!(listed, expected_terms(&example), "{}", example["place"]);
        tested += 1;
    }
    assert_eq!(tested, 15);
}

#[test]
fn trees_are_the_types_of_examples_7_and_8() {
    let by_operation = [
        ("types_of_depth_at_most", Query::new(Tree, 3).up_to().height(2)),
        ("types_of_size", Query::new(Tree, 3)),
    ];
    for (operation, query) in by_operation {
        let example = example(operation);
        let output = example["output"].as_array().unwrap().iter();
        let expected: Vec<Type> = output.map(|text| ty(text.as_str().unwrap())).collect();
        assert_eq!(list(&query).iter().map(tree_type).collect::<Vec<_>>(), expected);
    }
}

#[test]
fn pairs_by_type_size_are_counted_and_listed() {
    let budget = Budget::default();
    let sequences = section("sequences");
    for (name, family, fit) in [
        ("lambda_by_type_size_ground", Typed, Fit::Ground),
        ("lambda_by_type_size_instance", Typed, Fit::Instance),
        ("sk_by_type_size_ground", TypedSk, Fit::Ground),
        ("sk_by_type_size_instance", TypedSk, Fit::Instance),
    ] {
        let sequence = sequences.iter().find(|sequence| sequence["name"] == name).unwrap();
        for (size, expected) in values(sequence).into_iter().take(5) {
            let pairs = Query::new(family, size).by_type_size(fit);
            assert_eq!(pairs.count(&budget).unwrap(), expected, "{name} at {size}");
            assert_eq!(BigUint::from(pairs.list(&budget).unwrap().count()), expected);
        }
    }
}

fn example(operation: &str) -> Value {
    section("examples").into_iter().find(|example| example["operation"] == operation).unwrap()
}

#[test]
fn the_pairs_of_examples_43_and_47() {
    for (operation, family, fit) in [
        ("lambda_by_type_size_ground", Typed, Fit::Ground),
        ("sk_by_type_size_instance", TypedSk, Fit::Instance),
    ] {
        let example = example(operation);
        let pair = |item: &Value| {
            (read(item["term"].as_str().unwrap()), ty(item["type"].as_str().unwrap()))
        };
        let expected: HashSet<_> = example["output"].as_array().unwrap().iter().map(pair).collect();
        let pairs = Query::new(family, example["input"].as_u64().unwrap() as u32).by_type_size(fit);
        let listed = pairs.list(&Budget::default()).unwrap().map(Result::unwrap);
        assert_eq!(listed.collect::<HashSet<_>>(), expected);
    }
}

#[test]
fn the_siblings_of_example_42() {
    let example = example("same_ground_type_no_larger");
    let term = read(example["input"].as_str().unwrap());
    let query = siblings(&term, Fit::Ground, &Budget::default()).unwrap();
    assert_eq!(list(&query).into_iter().collect::<HashSet<_>>(), expected_terms(&example));
}
