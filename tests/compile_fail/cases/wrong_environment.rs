use lamski::typed::{StaticTerm, hlist, term};

fn main() {
    let environment = hlist![true];
    term!([x: i64] x).eval_in(environment);
}
