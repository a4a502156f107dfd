//! The schemes are bijections, keep their meaning, and refuse what does not fit.

use lamski::compile::Compiler;
use lamski::explore::{Filter, Unranked};
use lamski::generate::{Family, Query, Random, tree_type};
use lamski::infer::{check_type, keeps_type};
use lamski::rank::{BigUint, Forest, Parentheses, RankError, Scheme, rank, rank_tuple, rank_type};
use lamski::rank::{unrank, unrank_type};
use lamski::testing::{assert_equiv, config, terms, types};
use lamski::translate::Algorithm;
use lamski::typed::{Fun, HNil, Indexed};
use lamski::{Exhausted, Term};
use proptest::prelude::*;

use crate::common::term;
use crate::support::{budget, list, numbers, power_of_two, read, tower};

fn open_terms(size: u32) -> impl Strategy<Value = Term> {
    terms(Query::new(Family::Closed, size).free(3))
}

/// The values are those of Tarau's Prolog program.
#[test]
fn ranks_keep_their_meaning() {
    let pinned = [
        ("0", "0", "0"),
        ("1", "1", "3"),
        ("λ0", "3", "1"),
        ("λλ1", "36", "13"),
        ("λλ1 (1 0)", "89679", "4226"),
    ];
    for (text, cantor, tree) in pinned {
        let found = Scheme::ALL.iter().map(|&scheme| rank(&read(text), scheme, &budget()).unwrap());
        assert_eq!(found.map(|n| n.to_string()).collect::<Vec<_>>(), [cantor, tree], "{text}");
    }
    assert_eq!(rank(&read("λ2 (λ0) 3"), Scheme::Cantor, &budget()), Ok(5390688u32.into()));
    let large = BigUint::from(10u32).pow(24);
    let term =
        "(λ0 (0 (λ0) (0 (0 0 0 0)) 2 ((λ1 (0 0 0) 0) (0 0 0) (0 ((λ0) (λλ0)))))) (0 (0 (0 0))) 1";
    assert_eq!(unrank(&large, Scheme::Cantor, &budget()), Ok(read(term)));
}

#[test]
fn terms_come_back_from_their_ranks() {
    proptest!(config(200), |(term in open_terms(30))| {
        let number = rank(&term, Scheme::Cantor, &budget())?;
        prop_assert_eq!(&unrank(&number, Scheme::Cantor, &budget())?, &term);
        let mut forest = Forest::new();
        let tree = forest.rank(&term, &budget())?;
        prop_assert_eq!(&forest.unrank(tree, &budget())?, &term);
        // Printing names the free indices, and the names have the same rank.
        prop_assert_eq!(rank(&term.to_string().parse()?, Scheme::Cantor, &budget())?, number);
    });
}

#[test]
fn numbers_come_back_from_their_terms() {
    proptest!(config(150), |(number in numbers(1200))| {
        for &scheme in Scheme::ALL {
            let term = unrank(&number, scheme, &budget())?;
            prop_assert_eq!(&rank(&term, scheme, &budget())?, &number);
        }
        prop_assert_eq!(rank_type(&unrank_type(&number, &budget())?, &budget())?, number);
    });
    for (number, &scheme) in (0..2000u32).map(BigUint::from).zip(Scheme::ALL.iter().cycle()) {
        assert_eq!(
            rank(&unrank(&number, scheme, &budget()).unwrap(), scheme, &budget()),
            Ok(number)
        );
    }
}

#[test]
fn types_come_back_as_their_shapes() {
    proptest!(config(200), |(ty in types(80))| {
        prop_assert_eq!(unrank_type(&rank_type(&ty, &budget())?, &budget())?, ty.ground());
    });
}

#[test]
fn words_are_ranked_by_length_and_then_in_lexicographic_order() {
    let mut forest = Forest::new();
    let word = |tree: &Term| {
        let tree = forest.x_term(tree).unwrap();
        forest.to_parentheses(tree, &budget()).unwrap()
    };
    let mut words: Vec<Parentheses> =
        list(Query::new(Family::Tree, 7).up_to()).iter().map(word).collect();
    words.sort_by_key(|word| (word.size(), word.to_string()));
    for (position, word) in (0u32..).map(BigUint::from).zip(words) {
        assert_eq!(Parentheses::unrank(&position, &budget()).as_ref(), Ok(&word));
        assert_eq!(word.rank(&budget()), Ok(position));
    }
}

#[test]
fn a_tree_is_the_same_in_every_reading_and_is_stored_once() {
    proptest!(config(100), |(term in terms(Query::new(Family::X, 60)))| {
        let mut forest = Forest::new();
        let tree = forest.x_term(&term).unwrap();
        let (stored, word) = (forest.stored(), forest.to_parentheses(tree, &budget())?);
        prop_assert_eq!(word.as_bytes().len(), (term.node_count() + 1).div_ceil(8));
        let followed = [word.as_bytes(), &[0xa5]].concat();
        prop_assert_eq!(&Parentheses::from_bytes(&followed)?, &word);
        prop_assert_eq!(forest.unpack(&word.to_string().parse()?), tree);
        prop_assert_eq!(forest.to_type(tree), tree_type(&term));
        prop_assert_eq!(forest.shape_of_type(&tree_type(&term)), tree);
        prop_assert_eq!(forest.to_x_term(tree, &budget())?, term);
        prop_assert_eq!(forest.stored(), stored);
    });
}

#[test]
fn unbalanced_words_are_refused_where_they_go_wrong() {
    for (text, at) in [("", 0), ("10", 0), ("001", 3), ("0101", 2), ("0λ1", 1)] {
        assert_eq!(text.parse::<Parentheses>(), Err(RankError::Unbalanced(at)), "{text}");
    }
    assert_eq!(Parentheses::from_bytes(&[0, 1]), Err(RankError::Unbalanced(2)));
    assert_eq!("(())".parse::<Parentheses>(), "0011".parse());
}

#[test]
fn unranked_typable_terms_compile_and_check_against_the_typed_core() {
    type Endo = Fun<i64, i64>;
    let (budget, numeral) = (&budget(), "(a -> a) -> a -> a".parse().unwrap());
    let mut numerals = 0;
    for &scheme in Scheme::ALL {
        for found in Unranked::new(0u32.into()..=20_000u32.into(), scheme, Filter::Typed, budget) {
            let (_, term) = found.unwrap();
            let compiled = Compiler::new(Algorithm::BcksEta).compile(&term, budget).unwrap();
            let compiled = compiled.to_term(budget).unwrap();
            assert_eq!(keeps_type(&term, &compiled, budget), Ok(true));
            assert_equiv(&term, &compiled);

            // The core has its types from Rust: `K 1 term` has this one if `term` has any.
            let one = self::term(r"(\n t. n) (\f x. f x)").apply(&term);
            let checked = Indexed::<HNil, Fun<Endo, Endo>>::check(&one, budget).unwrap();
            let code = checked.compile(Algorithm::Bcks, budget).unwrap().erase();
            assert_equiv(&code.to_term(budget).unwrap(), &one);

            let checked = Indexed::<HNil, Fun<Endo, Endo>>::check(&term, budget);
            assert_eq!(checked.is_ok(), check_type(&term, &numeral, budget).is_ok(), "{term}");
            let Ok(checked) = checked else { continue };
            let code = checked.compile(Algorithm::BcksEta, budget).unwrap();
            let [source, target] = [checked.eval(budget), code.eval(budget)]
                .map(|value| value.unwrap().call(|n: i64| 2 * n).unwrap().call(1).unwrap());
            assert_eq!(source, target, "{term}");
            numerals += 1;
        }
    }
    assert!(numerals >= 10, "only {numerals} terms were run");
}

#[test]
fn random_terms_have_ranks_of_the_asked_length() {
    let random = &mut Random::new(1);
    let mut closed =
        Unranked::random(20, random, Scheme::Cantor, Filter::Closed, &budget()).unwrap();
    let (number, term) = closed.next().unwrap().unwrap();
    assert!(term.is_closed() && (21..=22).contains(&number.bits()), "{number}: {term}");

    let few_steps = budget().with_steps(100_000);
    let mut typed =
        Unranked::random(500, random, Scheme::Cantor, Filter::Typed, &few_steps).unwrap();
    assert_eq!(typed.next(), Some(Err(Exhausted::Steps(100_000).into())));
    assert_eq!(typed.next(), None);
}

/// The Cantor rank of one variable under so many binders.
fn lone_variable(binders: BigUint, index: BigUint) -> BigUint {
    let labels = rank_tuple(&[binders, index], &budget()).unwrap();
    rank_tuple(&[BigUint::ZERO, labels], &budget()).unwrap()
}

#[test]
fn ranks_of_terms_that_cannot_be_held_are_refused() {
    let small = budget().with_size(1000);
    let unranked = |binders: u64, index: u64| {
        unrank(&lone_variable(binders.into(), index.into()), Scheme::Cantor, &small)
    };
    assert_eq!(unranked(999, 0).map(|term| term.node_count()), Ok(1000));
    assert_eq!(unranked(1000, 0), Err(Exhausted::Size(1000).into()));
    assert_eq!(unranked(1001, 0), Err(RankError::TooManyBinders(1000)));
    assert_eq!(unranked(1, (1 << 31) - 1), Ok(read("λ2147483647")));
    assert_eq!(unranked(1, 1 << 31), Err(RankError::IndexTooLarge));
    let vast = lone_variable(power_of_two(5000), BigUint::ZERO);
    assert_eq!(unrank(&vast, Scheme::Cantor, &small), Err(RankError::LabelTooLarge(1000)));

    let mut forest = Forest::new();
    let index = tower(&mut forest, 50);
    assert_eq!(forest.unrank(index, &small), Err(RankError::IndexTooLarge));
    let doubling = (0..100).fold(index, |tree, _| forest.node(tree, tree));
    assert!(forest.unrank(doubling, &small).is_err());
    assert_eq!(forest.to_x_term(doubling, &small), Err(Exhausted::Size(1000)));
}

#[test]
fn terms_whose_ranks_cannot_be_held_are_refused() {
    let uneven = read(&format!("2000000000{}", " 0".repeat(3000)));
    let refusal = rank(&uneven, Scheme::Cantor, &budget().with_size(100_000).with_steps(1));
    assert!(matches!(refusal, Err(RankError::TooManyBits { limit: 100_000, .. })), "{refusal:?}");
    assert_eq!(rank(&read("λ0 0 0 0 0 0 0 0"), Scheme::Tree, &budget()), Err(RankError::Tower));
    for name in ["y", "v", "v01", "v1x"] {
        let refusal = rank(&term(name), Scheme::Cantor, &budget());
        assert_eq!(refusal, Err(RankError::NamedVariable(name.to_owned())));
    }
    for text in [r"\x. v2147483647", "v99999999999"] {
        assert_eq!(rank(&term(text), Scheme::Tree, &budget()), Err(RankError::IndexTooLarge));
    }
}
