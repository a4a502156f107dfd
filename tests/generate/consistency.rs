//! For every mix of family, measure and filter, all the operations speak of the same set.

use std::collections::HashSet;

use lamski::generate::{BigUint, Family, GenerateError, Measure, Query, Random, Shard};
use lamski::{Budget, Term};

use crate::support::{count, list, ty};

/// Small queries with every option, each beside a query for a set that holds it.
fn queries() -> Vec<(Query, Query)> {
    let options: [fn(Query) -> Query; 9] = [
        |query| query,
        |query| query.up_to(),
        |query| query.free(1),
        |query| query.free(2).height(1).up_to(),
        |query| query.height(3),
        |query| query.of_type(&ty("(a -> b) -> a -> b")).up_to(),
        |query| query.of_type(&ty("a -> b")).free(2),
        |query| query.of_ground_type(&ty("x -> x -> x")).up_to(),
        |query| query.of_ground_type(&ty("x -> x")).free(1),
    ];
    let sizes =
        [(Measure::Inner, 4), (Measure::Nodes, 6), (Measure::Natural, 7), (Measure::Blc, 15)];
    let mut queries = Vec::new();
    for &family in Family::ALL {
        for (measure, size) in sizes {
            // Trees of combinators have an odd number of nodes.
            let size =
                size + u32::from(measure == Measure::Nodes && family.name().ends_with(['k', 'x']));
            let all = match family {
                Family::Sk | Family::TypedSk => Query::new(Family::Sk, size),
                Family::X | Family::TypedX | Family::Tree => Query::new(Family::X, size),
                Family::Motzkin => Query::new(Family::Motzkin, size),
                _ => Query::new(Family::Closed, size).free(2),
            };
            let base = Query::new(family, size).measure(measure);
            let valid = options.iter().map(|option| option(base.clone()));
            let valid = valid.filter(|query| query.list(&Budget::default()).is_ok());
            queries.extend(valid.map(|query| (query, all.clone().measure(measure).up_to())));
        }
    }
    queries
}

#[test]
fn a_list_is_what_the_definition_keeps_of_a_larger_set() {
    for (query, all) in queries() {
        let mut kept = list(&all);
        kept.retain(|term| query.contains(term, &Budget::default()).unwrap());
        let listed = list(&query);
        assert_eq!(listed.len(), kept.len(), "{query:?}");
        assert_eq!(count(&query), listed.len().into(), "{query:?}");
        assert_eq!(HashSet::<Term>::from_iter(listed), HashSet::from_iter(kept), "{query:?}");
    }
}

#[test]
fn shards_partition_a_list_and_count_their_own_terms() {
    for (query, _) in queries() {
        let mut union = Vec::new();
        for number in 1..=3 {
            let shard = query.clone().shard(Shard::new(number, 3).unwrap());
            let listed = list(&shard);
            assert_eq!(count(&shard.threads(number as usize)), listed.len().into(), "{query:?}");
            union.extend(listed);
        }
        let whole = list(&query);
        assert_eq!(union.len(), whole.len(), "{query:?}");
        assert_eq!(HashSet::<Term>::from_iter(union), HashSet::from_iter(whole), "{query:?}");
    }
}

#[test]
fn ranks_follow_the_list_and_refuse_every_other_term() {
    let budget = Budget::default();
    for (query, all) in queries() {
        let mut ranking = match query.ranking(&budget) {
            Err(GenerateError::NoRecurrence) => continue,
            ranking => ranking.unwrap(),
        };
        let listed = list(&query);
        for (position, term) in listed.iter().enumerate() {
            assert_eq!(ranking.rank(term), Ok(position.into()), "{term} in {query:?}");
            assert_eq!(ranking.unrank(&position.into(), &budget).as_ref(), Ok(term), "{query:?}");
        }
        let end = BigUint::from(listed.len());
        assert_eq!(ranking.unrank(&end, &budget), Err(GenerateError::RankTooLarge(end)));
        let ranked = list(&all).iter().filter(|term| ranking.rank(term).is_ok()).count();
        assert_eq!(ranked, listed.len(), "{query:?}");
    }
}

#[test]
fn samples_come_from_the_list() {
    let (budget, mut random) = (Budget::default(), Random::new(1));
    for (query, _) in queries() {
        let listed = list(&query);
        match query.sampler(&budget).and_then(|mut sampler| sampler.sample(&mut random, &budget)) {
            Ok(term) => assert!(listed.contains(&term), "{term} in {query:?}"),
            Err(error) => assert_eq!((error, listed.len()), (GenerateError::Empty, 0), "{query:?}"),
        }
    }
}
