use lamski::typed::{Comb, HNil, StaticTerm, term};

fn main() {
    let _: Comb<HNil, i64, _> = term!([x: i64] x).to_bcks();
}
