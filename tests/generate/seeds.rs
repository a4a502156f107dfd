//! Seeds, ranks and shards keep their meaning in every release. If a test here fails, the code is
//! wrong, not the test.

use lamski::Budget;
use lamski::generate::Family::*;
use lamski::generate::{Measure, Query, Random, Shard};

use crate::support::{count, list, ty};

/// FNV-1a of the text, since most samplers need large terms to be reached at all.
fn digest(terms: impl IntoIterator<Item = lamski::Term>) -> u32 {
    let tokens = terms.into_iter().flat_map(|term| {
        let bytes = lamski::convert::Converter::new(lamski::syntax::Format::DeBruijn);
        bytes.write(&term, &Budget::default()).unwrap()
    });
    tokens.fold(0x811c_9dc5, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193))
}

#[test]
fn each_sampler() {
    let budget = Budget::default();
    let samplers = [
        Query::new(Closed, 30).sampler(&budget),
        Query::new(Affine, 30).measure(Measure::Natural).sampler(&budget),
        Query::new(Sk, 100).sampler(&budget),
        Query::new(Closed, 300).measure(Measure::Natural).sampler(&budget),
        Query::new(Closed, 6000).measure(Measure::Blc).sampler(&budget),
        Query::new(Typed, 40).measure(Measure::Natural).uniform_sampler(&budget),
        Query::new(Typed, 500).sampler(&budget),
        Query::new(Typed, 500).of_type(&ty("(a -> b) -> (b -> c) -> a -> c")).sampler(&budget),
        Query::new(TypedNormal, 500).free(2).sampler(&budget),
        Query::new(TypedSk, 200).sampler(&budget),
    ];
    let digests = samplers.map(|sampler| {
        let mut sampler = sampler.unwrap();
        digest(
            (0..3).map(|stream| sampler.sample(&mut Random::stream(7, stream), &budget).unwrap()),
        )
    });
    assert_eq!(
        format!("{digests:?}"),
        "[3797242687, 1678396328, 4190782062, 3078162511, 2592788966, 3159404213, 2803068350, 3879364994, 2484341969, 1458674682]"
    );
}

#[test]
fn the_order_of_lists() {
    let texts: Vec<String> =
        list(&Query::new(Closed, 2).up_to()).iter().map(|term| term.to_string()).collect();
    assert_eq!(texts, ["λa. a", "λa b. b", "λa b. a", "λa. a a"]);
    let digests =
        [Closed, Normal, Linear, Affine, Sk, X].map(|family| digest(list(&Query::new(family, 5))));
    assert_eq!(
        format!("{digests:?}"),
        "[641808468, 3784718350, 1100383597, 113601088, 3569908037, 3502247977]"
    );
}

#[test]
fn the_shards_of_a_typed_count() {
    let first_of_three = |query: Query| count(&query.shard(Shard::new(1, 3).unwrap())).to_string();
    let counts = [Query::new(Typed, 7), Query::new(Typed, 11)].map(first_of_three);
    assert_eq!(counts.join(" "), "3706 32393828");
}
