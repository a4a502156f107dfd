use lamski::typed::typenum::U0;
use lamski::typed::{Comb, StaticTerm, term};

fn main() {
    let _: Comb<_, i64, U0> = term!([x: i64] x).to_bcks();
}
