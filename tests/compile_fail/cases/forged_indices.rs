use lamski::typed::{Comb, Fun, HNil};

fn main() {
    let identity: Comb<HNil, Fun<i64, i64>> = Comb::i();
    let _: Comb<HNil, bool> = Comb::assume(identity.code);
}
