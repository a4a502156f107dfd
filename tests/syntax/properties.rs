//! What is written reads back, in every format, and no input makes a reader panic.

use lamski::convert::Converter;
use lamski::generate::{Family, Query};
use lamski::reduce::{Equality, Verdict, equiv};
use lamski::syntax::{Definitions, Format, Lets, ReadError, Reader};
use lamski::testing::{closed_terms, comb_terms, config, terms, typed_terms, types};
use lamski::translate::Basis;
use lamski::{Budget, Term, Type};
use proptest::prelude::*;
use proptest::sample::select;

fn round_trip(term: &Term, format: Format) -> Term {
    let budget = Budget::default();
    let written = Converter::new(format).write(term, &budget).unwrap();
    Reader::new(format).read(written, &budget).unwrap().into_term()
}

/// Text with few names, so that they hide each other, and `let`, so that binders must be renamed.
fn crowded_text() -> impl Strategy<Value = String> {
    let name = || select(&["x", "y", "x1", "a", "K", "2", "v0"][..]);
    name().prop_map(String::from).prop_recursive(6, 40, 2, move |inner| {
        prop_oneof![
            (name(), inner.clone()).prop_map(|(x, body)| format!("(λ{x}. {body})")),
            (inner.clone(), inner.clone()).prop_map(|(fun, arg)| format!("({fun} {arg})")),
            (name(), inner.clone(), inner)
                .prop_map(|(x, value, body)| format!("(let {x} = {value} in {body})")),
        ]
    })
}

/// Pieces of every notation, in any order.
fn debris() -> impl Strategy<Value = Vec<u8>> {
    const PIECES: &str = "λ|\\|.|(|)|x|y|let |in |=|;|:|->|↦| |\n|\n |0|1|00|10|S|K|B*|S2|X|'|`|*|i|s|k|#|--|l(|a(|v(|free(|,|é|\u{301}|½|\0";
    let pieces: Vec<&[u8]> = PIECES.split('|').map(str::as_bytes).chain([&b"\xff"[..]]).collect();
    prop::collection::vec(select(pieces), 0..14).prop_map(|pieces| pieces.concat())
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn printed_text_reads_back_without_capture(source in crowded_text()) {
        let term: Term = source.parse().unwrap();
        for format in [Format::Text, Format::Shared, Format::DeBruijn, Format::Prolog] {
            prop_assert_eq!(&round_trip(&term, format), &term, "{}", format);
        }
    }

    #[test]
    fn closed_terms_read_back_exactly(term in closed_terms(60)) {
        for format in [Format::Text, Format::Lam, Format::Shared, Format::Blc, Format::Blc8] {
            prop_assert_eq!(&round_trip(&term, format), &term, "{}", format);
        }
    }

    #[test]
    fn free_indices_read_back_exactly(term in terms(Query::new(Family::Closed, 20).free(3))) {
        for format in [Format::DeBruijn, Format::Prolog, Format::Compressed] {
            prop_assert_eq!(&round_trip(&term, format), &term, "{}", format);
        }
    }

    #[test]
    fn combinator_terms_read_back_exactly(term in comb_terms(Basis::Sk.combinators(), 60)) {
        let term = term.to_term(&Budget::default()).unwrap();
        for format in [Format::Bcl, Format::LazyK, Format::Unlambda, Format::Iota, Format::Jot, Format::Prolog] {
            prop_assert_eq!(&round_trip(&term, format), &term, "{}", format);
        }
    }

    #[test]
    fn every_format_keeps_the_meaning(term in typed_terms(16)) {
        for &format in Format::ALL.iter().filter(|&&format| format != Format::Haskell) {
            let verdict = equiv(&round_trip(&term, format), &term, Equality::BetaEta, &Budget::default());
            prop_assert_eq!(verdict, Verdict::Equal, "{}", format);
        }
    }

    #[test]
    fn types_read_back(ty in types(30)) {
        prop_assert_eq!(ty.to_string().parse::<Type>().unwrap(), ty);
    }
}

proptest! {
    #![proptest_config(config(4000))]

    #[test]
    fn debris_is_read_or_refused_at_a_place_within_it(input in debris(), letters: bool, lets in select(Lets::ALL)) {
        let budget = Budget::default().with_size(10_000);
        for &format in Format::ALL {
            let reader = Reader::new(format).letters(letters).lets(lets).definitions(Definitions::prelude());
            match reader.read(&input, &budget) {
                Ok(parsed) => prop_assert!(parsed.term().to_string().parse::<Term>().is_ok()),
                Err(ReadError::Syntax(error)) => prop_assert!(input.get(error.span()).is_some()),
                Err(_) => {}
            }
        }
    }
}
