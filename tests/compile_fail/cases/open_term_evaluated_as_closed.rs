use lamski::typed::{StaticTerm, term};

fn main() {
    term!([x: i64] x).eval();
}
