use lamski::typed::{Comb, Fun, HNil, StaticTerm, term};

fn main() {
    let _: Comb<HNil, Fun<i64, bool>> = term!(|x: i64| x).to_bcks();
}
