//! The hash of `proofs/Tie/Digest.agda`.

use lamski::term::Layer;
use lamski::{Combinator, Term};

const MODULUS: u128 = (1 << 61) - 1;
const MULTIPLIER: u128 = 1_181_783_497_276_652_981;

/// Each term is fed before its output, so the two sides must agree on the terms too.
pub fn digest(terms: &[Term], output: impl Fn(&Term) -> Term) -> u128 {
    let mut hash = Hash(1);
    for term in terms {
        hash.feed_term(term);
        hash.feed_term(&output(term));
    }
    hash.0
}

struct Hash(u128);

impl Hash {
    fn feed(&mut self, token: u32) {
        self.0 = (self.0 * MULTIPLIER + u128::from(token)) % MODULUS;
    }

    /// Feeds the nodes in prefix order.
    fn feed_term(&mut self, term: &Term) {
        let mut pending = vec![term.root()];
        while let Some(place) = pending.pop() {
            self.feed(match place.layer() {
                Layer::Var(index) => 8 * index,
                Layer::Lam(body) => {
                    pending.push(body);
                    1
                }
                Layer::App(fun, arg) => {
                    pending.extend([arg, fun]);
                    2
                }
                Layer::Combinator(combinator) => token(combinator),
                Layer::Free(_) => 9,
            });
        }
    }
}

fn token(combinator: Combinator) -> u32 {
    match combinator {
        Combinator::I => 3,
        Combinator::K => 4,
        Combinator::S => 8 + 5,
        Combinator::B => 8 + 6,
        Combinator::C => 8 + 7,
        Combinator::Sn(width) => 8 * width.get() + 5,
        Combinator::Bn(width) => 8 * width.get() + 6,
        Combinator::Cn(width) => 8 * width.get() + 7,
        other => panic!("no proved translation emits {other}"),
    }
}
