use lamski::typed::{Comb, Fun, HNil};

fn main() {
    let identity: Comb<HNil, Fun<i64, i64>> = Comb::i();
    let other: Comb<HNil, Fun<bool, bool>> = Comb::i();
    let _ = identity.app(other);
}
