//! Every figure of the reference, and every sequence that does not just count a family.
//! One that nothing here knows fails the test. The large ones are cut short.

use lamski::explore::{Alphabet, Census, Counts, Orbit, TypeTally, iteration_means, self_typed};
use lamski::generate::{Family, Fit, Measure, Query};
use lamski::{Term, Type};
use serde_json::Value;

use crate::support::{budget, read, reference};

/// How the names of the sequences begin that `tests/generate/reference.rs` checks. That test fails
/// in its turn on such a name that it does not know.
const OF_A_FAMILY: [&str; 8] = [
    "closed_",
    "typable_one_free",
    "ground_type_is[",
    "inhabits[",
    "binary_trees",
    "motzkin_trees",
    "schroeder_trees",
    "sk_terms",
];

fn counts(alphabet: Alphabet, size: u32) -> Counts {
    Census::new(alphabet).counts(size, &budget()).unwrap()
}

fn tally(query: Query) -> TypeTally {
    TypeTally::of(&query, &budget()).unwrap()
}

fn pairs(family: Family, arrows: u32, fit: Fit) -> u64 {
    Query::new(family, arrows).by_type_size(fit).count(&budget()).unwrap().try_into().unwrap()
}

fn own_type(size: u32, fit: Fit) -> u64 {
    self_typed(size, fit, &budget()).unwrap().len() as u64
}

#[test]
fn every_sequence_is_reproduced() {
    for sequence in reference("sequences").as_array().unwrap() {
        let name = sequence["name"].as_str().unwrap();
        let (largest, value): (u32, fn(u32) -> u64) = match name {
            "distinct_ground_types" => {
                (7, |n| tally(Query::new(Family::Typed, n)).distinct_types() as u64)
            }
            "lambda_by_type_size_ground" => (7, |n| pairs(Family::Typed, n, Fit::Ground)),
            "lambda_by_type_size_instance" => (6, |n| pairs(Family::Typed, n, Fit::Instance)),
            "sk_by_type_size_ground" => (6, |n| pairs(Family::Sk, n, Fit::Ground)),
            "sk_by_type_size_instance" => (6, |n| pairs(Family::Sk, n, Fit::Instance)),
            "sk_typable" => (9, |n| counts(Alphabet::Sk, n).typable),
            "sk_trunk_total" => (9, |n| counts(Alphabet::Sk, n).trunk),
            "x_typable" => (14, |n| counts(Alphabet::X, n).typable),
            "x_self_typed_instance" => (9, |n| own_type(n, Fit::Instance)),
            "x_self_typed_ground" => (9, |n| own_type(n, Fit::Ground)),
            "x_iterated_type_steps_total" => (9, |n| iteration_means(n, &budget()).unwrap().steps),
            _ if OF_A_FAMILY.iter().any(|start| name.starts_with(start)) => continue,
            _ => panic!("nothing reproduces {name}"),
        };
        let sizes = sequence["first_size"].as_u64().unwrap() as u32..=largest;
        for (size, expected) in sizes.zip(sequence["values"].as_array().unwrap()) {
            assert_eq!(value(size), *expected, "{name} at {size}");
        }
    }
}

#[test]
fn every_figure_is_reproduced() {
    for (name, figure) in reference("figures").as_object().unwrap() {
        match name.as_str() {
            "fig2" => rows(figure, 8, |size, row| popular(Query::new(Family::Typed, size), row)),
            "fig3" => {
                let size = figure["max_size"].as_u64().unwrap() as u32;
                popular(Query::new(Family::Typed, size).up_to(), figure);
            }
            "fig5" => rows(figure, 8, |size, row| {
                let Counts { trunk, terms, .. } = counts(Alphabet::Sk, size);
                assert_close(trunk as f64 / terms as f64, &row["mean_trunk"]);
                assert_close(f64::from(size) - trunk as f64 / terms as f64, &row["mean_frontier"]);
            }),
            "fig7" => rows(figure, 10, |size, row| {
                let means = iteration_means(size, &budget()).unwrap();
                assert_close(means.steps as f64 / means.trees as f64, &row["mean_steps"]);
                assert_close(means.mean_size, &row["mean_size"]);
            }),
            "fig8" | "fig9" => orbit(figure),
            _ => panic!("nothing reproduces {name}"),
        }
    }
}

fn rows(figure: &Value, largest: u32, check: impl Fn(u32, &Value)) {
    let sized = figure.as_array().unwrap().iter().map(|row| (row["size"].as_u64().unwrap(), row));
    sized
        .filter(|&(size, _)| size <= largest.into())
        .for_each(|(size, row)| check(size as u32, row));
}

#[track_caller]
fn assert_close(found: f64, expected: &Value) {
    assert!((found - expected.as_f64().unwrap()).abs() < 1e-6, "{found} is not {expected}");
}

fn popular(query: Query, expected: &Value) {
    let entry = |entry: &Value| -> (Type, u64) {
        (entry["type"].as_str().unwrap().parse().unwrap(), entry["count"].as_u64().unwrap())
    };
    let most: Vec<_> = expected["most_frequent"].as_array().unwrap().iter().map(entry).collect();
    let tally = tally(query);
    assert_eq!(tally.terms(), expected["terms"]);
    assert_eq!(tally.distinct_types(), expected["distinct_ground_types"]);
    assert_eq!(tally.most_frequent(most.len()), most);
}

fn orbit(figure: &Value) {
    let term = |text: &Value| read(text.as_str().unwrap());
    let expected = figure["sizes_from_step_0"].as_array().unwrap();
    let mut orbit = Orbit::new(&term(&figure["start"]), &budget()).unwrap();
    let terms: Vec<Term> = orbit.by_ref().take(expected.len()).map(Result::unwrap).collect();
    assert_eq!(terms.iter().map(|term| Measure::Inner.size(term)).collect::<Vec<_>>(), *expected);

    let cycle = orbit.found_cycle();
    assert_eq!(Value::from(cycle.map(|cycle| cycle.first_step)), figure["first_step_on_cycle"]);
    assert_eq!(Value::from(cycle.map(|cycle| cycle.period)), figure["period"]);
    match cycle {
        Some(cycle) => {
            let expected: Vec<Term> =
                figure["cycle"].as_array().unwrap().iter().map(term).collect();
            assert_eq!(terms[cycle.first_step..][..cycle.period], expected);
        }
        None => assert_eq!(term(&figure["start_as_sk"]).expand(&budget()).unwrap(), terms[0]),
    }
}
