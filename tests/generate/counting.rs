//! The ways to count agree, whatever the threads, shards and memory.

use std::sync::Mutex;

use lamski::generate::{BigUint, Family, GenerateError, Measure, Query, Shard};
use lamski::{Budget, Exhausted};

use crate::common::on_small_stack;
use crate::support::{count, list, ty};

#[test]
fn counting_by_typings_agrees_with_visiting_every_term() {
    for (family, inner, nodes) in [
        (Family::Typed, 6, 10),
        (Family::TypedNormal, 6, 11),
        (Family::TypedSk, 6, 13),
        (Family::TypedX, 9, 17),
    ] {
        let most_free = if matches!(family, Family::Typed | Family::TypedNormal) { 3 } else { 0 };
        for (measure, largest) in [(Measure::Inner, inner), (Measure::Nodes, nodes)] {
            for (size, free) in
                (0..=largest).flat_map(|size| (0..=most_free).map(move |free| (size, free)))
            {
                let query = Query::new(family, size).measure(measure).free(free);
                // Any bound on height calls for the plain search.
                assert_eq!(count(&query), count(&query.clone().height(100)), "{query:?}");
            }
        }
    }
}

#[test]
fn many_free_variables_cost_no_more_than_a_few() {
    // `λx. x`, `λx. v`, and `u v` for two different variables.
    let free = 1_000_000u64;
    assert_eq!(count(&Query::new(Family::Typed, 1).free(free as u32)), (1 + free * free).into());
}

#[test]
fn threads_and_short_memory_change_nothing() {
    let query = Query::new(Family::Typed, 10);
    assert_eq!(count(&query.clone().threads(3)), 9_006_364u32.into());
    assert_eq!(query.count(&Budget::default().with_memory(1 << 20)), Ok(9_006_364u32.into()));
}

fn assert_balanced(query: &Query, parts: u32, total: u64) {
    let shard = |number| count(&query.clone().shard(Shard::new(number, parts).unwrap()));
    let counts: Vec<u64> = (1..=parts).map(|number| shard(number).try_into().unwrap()).collect();
    assert_eq!(counts.iter().sum::<u64>(), total, "{query:?}");
    let mean = total / u64::from(parts);
    assert!(
        counts.iter().all(|&count| count.abs_diff(mean) <= mean / 5),
        "{counts:?} for {query:?}"
    );
}

#[test]
fn shards_are_balanced() {
    assert_balanced(&Query::new(Family::Closed, 12), 7, 12_188_927_818);
    assert_balanced(&Query::new(Family::Typed, 8), 4, 98_529);
    assert_balanced(&Query::new(Family::Typed, 8), 16, 98_529);
    assert_balanced(&Query::new(Family::TypedSk, 7), 5, 63_567);
    // These are large enough to be shared out by typing.
    assert_balanced(&Query::new(Family::TypedNormal, 11), 4, 22_640_259);
    assert_balanced(
        &Query::new(Family::TypedSk, 11),
        3,
        count(&Query::new(Family::TypedSk, 11)).try_into().unwrap(),
    );
}

#[test]
fn progress_rises_towards_one() {
    let natural = Query::new(Family::Typed, 13).measure(Measure::Natural);
    for query in [Query::new(Family::Typed, 9), natural, Query::new(Family::Closed, 40)] {
        let seen = Mutex::new(Vec::new());
        query
            .count_with_progress(&|done| seen.lock().unwrap().push(done), &Budget::default())
            .unwrap();
        let seen = seen.into_inner().unwrap();
        assert!(seen.is_sorted() && seen.len() > 20, "{query:?}");
        assert!(seen[0] < 0.1 && (0.8..=1.0).contains(&seen[seen.len() - 1]), "{query:?}");
    }
}

#[test]
fn budgets_end_a_count_and_a_list() {
    let few_steps = Budget::default().with_steps(100);
    for family in [Family::Closed, Family::Typed, Family::TypedSk] {
        for query in [Query::new(family, 14), Query::new(family, 14).height(9).threads(2)] {
            assert_eq!(query.count(&few_steps), Err(Exhausted::Steps(100).into()), "{query:?}");
        }
    }
    for family in [Family::Closed, Family::Linear, Family::Typed, Family::TypedX] {
        let refusal = Query::new(family, 1_000_001).count(&Budget::default());
        assert!(matches!(refusal, Err(GenerateError::Exhausted(Exhausted::Memory(_)))), "{family}");
    }
    let rare = Query::new(Family::Typed, 9)
        .of_ground_type(&ty("x -> (x -> x -> x -> x -> x -> x -> x) -> x"));
    let mut terms = rare.list(&Budget::default().with_steps(20)).unwrap();
    assert_eq!((terms.next(), terms.next()), (Some(Err(Exhausted::Steps(20))), None));
}

#[test]
fn lists_are_lazy_and_flat() {
    on_small_stack(|| {
        for &family in Family::ALL {
            let size = if family == Family::TypedX { 21 } else { 20_001 };
            let query = Query::new(family, size);
            let first: Vec<_> = query.list(&Budget::default()).unwrap().take(3).collect();
            for term in first {
                assert_eq!(
                    query.contains(&term.unwrap(), &Budget::default()),
                    Ok(true),
                    "{family}"
                );
            }
        }
    });
}

#[test]
fn sets_with_few_terms_or_none_are_not_searched_at_length() {
    assert_eq!(list(&Query::new(Family::Linear, 1000)), []);
    assert_eq!(list(&Query::new(Family::Sk, 1000).measure(Measure::Nodes)), []);
    assert_eq!(list(&Query::new(Family::Tree, 1000).height(9)), []);
    assert_eq!(list(&Query::new(Family::Typed, 1000).of_type(&ty("(a -> a) -> a"))), []);
    let numerals = Query::new(Family::TypedNormal, 60).of_type(&ty("(a -> a) -> a -> a"));
    assert_eq!(list(&numerals), [lamski::Term::numeral(58, &Budget::default()).unwrap()]);
}

#[test]
fn ranks_of_large_terms_go_both_ways() {
    let budget = Budget::default();
    for (family, measure) in [
        (Family::Closed, Measure::Inner),
        (Family::Affine, Measure::Blc),
        (Family::Linear, Measure::Inner),
    ] {
        let mut ranking = Query::new(family, 61).measure(measure).ranking(&budget).unwrap();
        for seventh in 0..7u32 {
            let rank: BigUint = ranking.count() * seventh / 7u32;
            let term = ranking.unrank(&rank, &budget).unwrap();
            assert_eq!(ranking.rank(&term), Ok(rank));
        }
    }
}
